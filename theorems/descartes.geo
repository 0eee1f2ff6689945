# The curvatures of four circles that touch each other from outside.
theorem "Descartes' circles"
point A, B, C, D
number a, b, c, d
assume a > 0 and b > 0 and c > 0 and d > 0
assume AB = 1/a + 1/b and BC = 1/b + 1/c and CA = 1/c + 1/a
assume AD = 1/a + 1/d and BD = 1/b + 1/d and CD = 1/c + 1/d
discover d from a, b, c
