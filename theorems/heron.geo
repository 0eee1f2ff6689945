# The area s of a triangle in terms of its sides. `discover` finds the formula, and `prove` checks its usual form.
theorem "Heron"
triangle A, B, C
a = BC
b = CA
c = AB
s = area(A, B, C)
discover s from a, b, c
p = (a + b + c) / 2
prove s^2 = p * (p - a) * (p - b) * (p - c)
