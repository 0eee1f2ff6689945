# The bisector of an angle of a triangle meets the circumcircle again at a point equally far from the
# other two vertices, the incentre and the excentre.
theorem "Trillium theorem"
triangle A, B, C
I = incenter(A, B, C)
J = excenter(A, B, C)
M = intersect(AI, circle(A, B, C)) other than A
prove MB = MC = MI = MJ
