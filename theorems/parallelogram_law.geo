# The diagonals of a parallelogram bisect each other, and their squares add up to the squares of the
# four sides.
theorem "Parallelogram law"
triangle A, B, C
point D
assume parallel(AB, DC)
assume parallel(AD, BC)
prove midpoint(A, C) = midpoint(B, D)
prove AC^2 + BD^2 = AB^2 + BC^2 + CD^2 + DA^2
