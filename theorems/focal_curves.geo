# The points whose distances from two foci have a fixed sum, ratio or product.
theorem "Ellipse, Apollonius' circle and Cassini's oval"
number a, c
F = (c, 0)
G = (-c, 0)
point P
discover locus of P where PF + PG = 2 * a
discover locus of P where PF = 2 * PG
discover locus of P where PF * PG = a^2
