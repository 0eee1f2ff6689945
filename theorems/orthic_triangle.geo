# The orthocentre of a triangle is the incentre of the feet of its altitudes, but only if the triangle
# is acute.
theorem "Orthic triangle"
triangle A, B, C
H = orthocenter(A, B, C)
D = foot(A, BC)
E = foot(B, CA)
F = foot(C, AB)
prove H = incenter(D, E, F)  # partly
