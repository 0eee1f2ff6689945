# Mark a point on each side of a triangle. The three circles through a vertex and the two marks next
# to it have a common point.
theorem "Miquel's theorem"
triangle A, B, C
D on BC
E on CA
F on AB
M = intersect(circle(A, E, F), circle(B, F, D)) other than F
prove concyclic(C, D, E, M)
