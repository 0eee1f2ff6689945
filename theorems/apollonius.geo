# The squares on two sides of a triangle add up to twice the squares on the median and on half the
# third side.
theorem "Apollonius' theorem"
triangle A, B, C
M = midpoint(B, C)
prove AB^2 + AC^2 = 2 * (AM^2 + BM^2)
