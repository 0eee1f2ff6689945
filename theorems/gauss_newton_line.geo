# The midpoints of the three diagonals of a complete quadrilateral lie on one line.
theorem "Gauss-Newton line"
point A, B, C, D
E = intersect(AB, CD)
F = intersect(AD, BC)
L = midpoint(A, C)
M = midpoint(B, D)
N = midpoint(E, F)
prove collinear(L, M, N)
