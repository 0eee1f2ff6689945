# The main diagonals of a hexagon whose sides touch a circle pass through one point.
theorem "Brianchon's theorem"
point O, P
c = circle(O, P)
Q, R, S, T, U on c
A = intersect(tangent(P, c), tangent(Q, c))
B = intersect(tangent(Q, c), tangent(R, c))
C = intersect(tangent(R, c), tangent(S, c))
D = intersect(tangent(S, c), tangent(T, c))
E = intersect(tangent(T, c), tangent(U, c))
F = intersect(tangent(U, c), tangent(P, c))
prove concurrent(AD, BE, CF)
