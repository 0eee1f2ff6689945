# Robbins' polynomial: the area s of a pentagon in a circle and the squares of its sides. It takes some seconds.
theorem "Area of a cyclic pentagon"
triangle A, B, C
D, E on circle(A, B, C)
a = AB^2
b = BC^2
c = CD^2
d = DE^2
e = EA^2
s = area(A, B, C, D, E)
discover s from a, b, c, d, e
