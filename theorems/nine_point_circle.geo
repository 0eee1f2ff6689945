# The midpoints of the sides of a triangle, the feet of its altitudes, and the midpoints between its
# vertices and its orthocentre lie on one circle.
theorem "Nine-point circle"
triangle A, B, C
H = orthocenter(A, B, C)
nine = circle(midpoint(B, C), midpoint(C, A), midpoint(A, B))
prove foot(A, BC) on nine and foot(B, CA) on nine and foot(C, AB) on nine
prove midpoint(A, H) on nine and midpoint(B, H) on nine and midpoint(C, H) on nine
