# The distance d between the centres of a quadrilateral that has both a circumcircle and an incircle, and its area s.
theorem "Fuss"
triangle A, B, C
D on circle(A, B, C)
assume convex(A, B, C, D)
assume AB + CD = BC + DA
I = intersect(angle_bisector(D, A, B), angle_bisector(A, B, C))
R = radius(circle(A, B, C))
r = dist(I, AB)
d = dist(I, circumcenter(A, B, C))
s = area(A, B, C, D)
discover d from R, r
discover s from AB, BC, CD, DA
