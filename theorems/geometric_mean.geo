# The altitude on the hypotenuse of a right triangle is the geometric mean of the two parts that it
# makes.
theorem "Geometric mean theorem"
point A, B
C on circle_on_diameter(A, B)
F = foot(C, AB)
prove CF^2 = AF * FB
