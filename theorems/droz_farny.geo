# Two perpendicular lines through the orthocentre cut a segment from each side of a triangle. The
# three midpoints lie on one line.
theorem "Droz-Farny line"
triangle A, B, C
H = orthocenter(A, B, C)
P on BC
k = line(H, P)
l = perpendicular_through(H, k)
X = midpoint(P, intersect(l, BC))
Y = midpoint(intersect(k, CA), intersect(l, CA))
Z = midpoint(intersect(k, AB), intersect(l, AB))
prove collinear(X, Y, Z)
