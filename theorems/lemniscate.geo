# The middle of the bar CD traces Bernoulli's lemniscate while the linkage is crossed, and a circle while it is not.
theorem "Lemniscate linkage"
A = (-1, 0)
B = (1, 0)
C on circle(A, sqrt(2))
D = intersect(circle(B, sqrt(2)), circle(C, 2))
M = midpoint(C, D)
discover locus of M
