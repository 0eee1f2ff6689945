# The opposite sides of a hexagon in a circle meet in three points of a line.
theorem "Pascal's theorem"
triangle A, B, C
D, E, F on circle(A, B, C)
X = intersect(AB, DE)
Y = intersect(BC, EF)
Z = intersect(CD, FA)
prove collinear(X, Y, Z)
