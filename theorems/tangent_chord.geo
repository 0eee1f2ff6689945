# The angle between a tangent and a chord equals the inscribed angle on that chord.
theorem "Tangent-chord angle"
triangle A, B, C
t = tangent(A, circle(A, B, C))
prove angle(t, AB) = angle(CA, CB)
