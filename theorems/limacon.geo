# The foot of the perpendicular from a fixed point to a tangent of a circle traces Pascal's limaçon.
theorem "Limaçon"
A = (0, 0)
O = (2, 0)
c = circle(O, 1)
P on c
F = foot(A, tangent(P, c))
discover locus of F
