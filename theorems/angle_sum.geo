# The angles of a triangle add up to two right angles.
theorem "Angle sum"
triangle A, B, C
prove angle(B, A, C) + angle(A, B, C) + angle(A, C, B) = 180
