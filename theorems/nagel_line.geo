# The lines from the vertices of a triangle to the points where the excircles touch the opposite sides
# meet on the line through the incentre and the centroid.
theorem "Nagel line"
triangle A, B, C
D = foot(excenter(A, B, C), BC)
E = foot(excenter(B, C, A), CA)
F = foot(excenter(C, A, B), AB)
N = intersect(AD, BE)
prove collinear(C, N, F)
prove collinear(incenter(A, B, C), centroid(A, B, C), N)
