# A triangle with two equal medians is isosceles.
theorem "Equal medians"
triangle A, B, C
E = midpoint(C, A)
F = midpoint(A, B)
assume BE = CF
prove AB = AC
