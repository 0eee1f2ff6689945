# If the feet of the perpendiculars from a point to the sides of a triangle lie on one line, the point
# lies on the circumcircle.
theorem "Converse of Simson's theorem"
triangle A, B, C
point P
assume collinear(foot(P, BC), foot(P, CA), foot(P, AB))
prove concyclic(A, B, C, P)
