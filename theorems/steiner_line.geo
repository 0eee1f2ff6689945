# The mirror images of a point of the circumcircle in the sides of a triangle lie on a line through
# the orthocentre.
theorem "Steiner line"
triangle A, B, C
P on circle(A, B, C)
H = orthocenter(A, B, C)
prove collinear(reflect(P, BC), reflect(P, CA), reflect(P, AB), H)
