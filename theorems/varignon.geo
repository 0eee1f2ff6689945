# The midpoints of the sides of a quadrilateral form a parallelogram of half its area.
theorem "Varignon's theorem"
point A, B, C, D
P = midpoint(A, B)
Q = midpoint(B, C)
R = midpoint(C, D)
S = midpoint(D, A)
prove parallel(PQ, SR) and parallel(QR, PS)
prove 2 * signed_area(P, Q, R, S) = signed_area(A, B, C, D)
