# In a convex quadrilateral in a circle, the product of the diagonals is the sum of the products of
# opposite sides.
theorem "Ptolemy's theorem"
triangle A, B, C
D on circle(A, B, C)
assume convex(A, B, C, D)
prove AC * BD = AB * CD + AD * BC
