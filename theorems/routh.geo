# The lines from the vertices of a triangle to points a third of the way along the opposite sides
# enclose a seventh of its area.
theorem "One-seventh triangle"
triangle A, B, C
D = divide(B, C, 1/3)
E = divide(C, A, 1/3)
F = divide(A, B, 1/3)
prove 7 * area(intersect(AD, BE), intersect(BE, CF), intersect(CF, AD)) = area(A, B, C)
