# In a right triangle, the square on the hypotenuse is the sum of the squares on the legs.
theorem "Pythagoras' theorem"
point A, C
B on perpendicular_through(C, AC)
prove AB^2 = AC^2 + BC^2
