# Opposite angles of a convex quadrilateral in a circle add up to two right angles.
theorem "Opposite angles of a cyclic quadrilateral"
triangle A, B, C
D on circle(A, B, C)
assume convex(A, B, C, D)
prove angle(A, B, C) + angle(C, D, A) = 180
