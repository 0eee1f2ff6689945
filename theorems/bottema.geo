# Build squares on the sides CA and CB of a triangle. The midpoint of their corners opposite C does
# not depend on C.
theorem "Bottema's theorem"
point A, B, C, C'
M = midpoint(rotate(C, A, 90), rotate(C, B, -90))
prove M = midpoint(rotate(C', A, 90), rotate(C', B, -90))
