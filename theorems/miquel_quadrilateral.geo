# The circumcircles of the four triangles that four lines make have a common point.
theorem "Miquel point of a complete quadrilateral"
point A, B, C, D
E = intersect(AB, CD)
F = intersect(AD, BC)
M = intersect(circle(E, A, D), circle(E, B, C)) other than E
prove concyclic(F, A, B, M) and concyclic(F, C, D, M)
