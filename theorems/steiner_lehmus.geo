# A triangle with two equal internal angle bisectors is isosceles.
theorem "Steiner-Lehmus theorem"
triangle A, B, C
E = intersect(angle_bisector(A, B, C), CA)
F = intersect(angle_bisector(A, C, B), AB)
assume BE = CF
prove AB = AC
