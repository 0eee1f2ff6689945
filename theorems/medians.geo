# The three medians of a triangle pass through one point, which cuts each in the ratio 2 : 1.
theorem "Medians"
triangle A, B, C
D = midpoint(B, C)
E = midpoint(C, A)
F = midpoint(A, B)
G = intersect(AD, BE)
prove collinear(C, G, F)
prove AG = 2 * GD
