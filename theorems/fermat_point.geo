# Build equilateral triangles on the sides of a triangle. The segments from their tips to the opposite
# vertices are equal, and their lines pass through one point.
theorem "Fermat point"
triangle A, B, C
D = rotate(B, C, 60)
E = rotate(C, A, 60)
F = rotate(A, B, 60)
prove AD = BE = CF
prove concurrent(AD, BE, CF)
