# Three lines from the vertices of a triangle through one point divide the sides in ratios whose
# product is 1.
theorem "Ceva's theorem"
triangle A, B, C
point P
D = intersect(AP, BC)
E = intersect(BP, CA)
F = intersect(CP, AB)
prove ratio(B, D, D, C) * ratio(C, E, E, A) * ratio(A, F, F, B) = 1
