# The mirror images of three concurrent lines through the vertices of a triangle in its angle
# bisectors are concurrent too.
theorem "Isogonal conjugate"
triangle A, B, C
point P
a = line_at_angle(A, AC, angle(AP, AB))
b = line_at_angle(B, BA, angle(BP, BC))
c = line_at_angle(C, CB, angle(CP, CA))
prove concurrent(a, b, c)
