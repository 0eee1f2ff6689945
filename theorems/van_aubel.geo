# The segments between the centres of opposite squares on the sides of a quadrilateral are equal and
# perpendicular.
theorem "Van Aubel's theorem"
point A, B, C, D
P = midpoint(A, rotate(A, B, 90))
Q = midpoint(B, rotate(B, C, 90))
R = midpoint(C, rotate(C, D, 90))
S = midpoint(D, rotate(D, A, 90))
prove PR = QS
prove perpendicular(PR, QS)
