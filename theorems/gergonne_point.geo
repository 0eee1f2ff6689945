# The lines from the vertices of a triangle to the points where the incircle touches the opposite
# sides pass through one point.
theorem "Gergonne point"
triangle A, B, C
I = incenter(A, B, C)
D = foot(I, BC)
E = foot(I, CA)
F = foot(I, AB)
prove concurrent(AD, BE, CF)
