# An angle in a semicircle is a right angle.
theorem "Thales' theorem"
point A, B
O = midpoint(A, B)
C on circle(O, A)
prove perpendicular(CA, CB)
