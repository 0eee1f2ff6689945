# For a point on the circumcircle of an equilateral triangle, one distance to a vertex is the sum of
# the other two. Which one depends on the arc.
theorem "Van Schooten's theorem"
point B, C
A = rotate(C, B, 60)
P on circle(A, B, C)
prove PA = PB + PC  # partly
