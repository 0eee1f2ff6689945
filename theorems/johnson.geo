# Three equal circles through one point meet again in three points of a fourth circle of the same
# size.
theorem "Johnson's theorem"
point H, P
Q, R on circle(H, P)
A = intersect(circle(Q, H), circle(R, H)) other than H
B = intersect(circle(R, H), circle(P, H)) other than H
C = intersect(circle(P, H), circle(Q, H)) other than H
prove radius(circle(A, B, C)) = HP
