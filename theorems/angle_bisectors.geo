# The bisectors of the angles of a triangle pass through one point, equally far from the sides.
theorem "Angle bisectors"
triangle A, B, C
I = intersect(angle_bisector(B, A, C), angle_bisector(A, B, C))
prove I on angle_bisector(A, C, B)
prove dist(I, AB) = dist(I, BC)
