# The feet of P on the sides of a triangle are not always collinear. The locus says what must be assumed of P.
theorem "A missing hypothesis"
A = (0, 0)
B = (4, 0)
C = (1, 3)
point P
discover locus of P where collinear(foot(P, AB), foot(P, BC), foot(P, CA))
