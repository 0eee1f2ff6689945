# The segment between the midpoints of two sides of a triangle is parallel to the third side, and half
# as long.
theorem "Midline theorem"
triangle A, B, C
M = midpoint(A, B)
N = midpoint(A, C)
prove parallel(MN, BC)
prove 2 * MN = BC
