# The squared distances from a point to opposite corners of a rectangle have equal sums.
theorem "British flag theorem"
point A, B, P
C on perpendicular_through(B, AB)
D = translate(A, B, C)
prove PA^2 + PC^2 = PB^2 + PD^2
