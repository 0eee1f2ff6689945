# A line divides the sides of a triangle in signed ratios whose product is −1.
theorem "Menelaus' theorem"
triangle A, B, C
D on BC
E on CA
F = intersect(DE, AB)
prove ratio(B, D, D, C) * ratio(C, E, E, A) * ratio(A, F, F, B) = -1
