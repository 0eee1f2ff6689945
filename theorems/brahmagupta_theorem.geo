# If the diagonals of a cyclic quadrilateral are perpendicular, the perpendicular to a side through
# their common point bisects the opposite side.
theorem "Brahmagupta's theorem"
triangle A, B, C
D = intersect(perpendicular_through(B, AC), circle(A, B, C)) other than B
P = intersect(AC, BD)
prove midpoint(A, D) on perpendicular_through(P, BC)
