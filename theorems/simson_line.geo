# The feet of the perpendiculars from a point of the circumcircle to the sides of a triangle lie on
# one line.
theorem "Simson line"
triangle A, B, C
P on circle(A, B, C)
D = foot(P, BC)
E = foot(P, CA)
F = foot(P, AB)
prove collinear(D, E, F)
