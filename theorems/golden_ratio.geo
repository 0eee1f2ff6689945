# The ratio of a diagonal of a regular pentagon to its side.
theorem "Golden ratio"
point A, B
C = rotate(A, B, 108)
φ = AC / AB
discover φ
