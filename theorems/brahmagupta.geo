# The area s of a quadrilateral in a circle, in terms of its sides. A crossed one has a formula of its own.
theorem "Brahmagupta"
triangle A, B, C
D on circle(A, B, C)
a = AB
b = BC
c = CD
d = DA
s = area(A, B, C, D)
discover s from a, b, c, d
