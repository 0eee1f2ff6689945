# The nine-point circle of a triangle touches its incircle and its excircles.
theorem "Feuerbach's theorem"
triangle A, B, C
nine = circle(midpoint(B, C), midpoint(C, A), midpoint(A, B))
J = excenter(A, B, C)
prove touches(nine, incircle(A, B, C))
prove touches(nine, circle(J, foot(J, BC)))
