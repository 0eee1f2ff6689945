# Two lines through a point cut a circle so that the products of the distances are equal.
theorem "Intersecting chords"
triangle A, B, C
D on circle(A, B, C)
P = intersect(AB, CD)
prove PA * PB = PC * PD
