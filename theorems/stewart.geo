# The length of a segment from a vertex of a triangle to the opposite side follows from the sides and
# the two parts.
theorem "Stewart's theorem"
triangle A, B, C
D on segment(B, C)
prove AC^2 * BD + AB^2 * DC = BC * (AD^2 + BD * DC)
