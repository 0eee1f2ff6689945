# The altitude from a vertex cuts the opposite side into two parts that add up to it, unless an angle
# at that side is obtuse.
theorem "Projection formula"
triangle A, B, C
F = foot(A, BC)
prove BF + FC = BC  # partly
