# If the square on one side of a triangle is the sum of the squares on the other two, those two are
# perpendicular.
theorem "Converse of Pythagoras' theorem"
triangle A, B, C
assume AB^2 = AC^2 + BC^2
prove perpendicular(CA, CB)
