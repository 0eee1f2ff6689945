# The three altitudes of a triangle pass through one point.
theorem "Altitudes"
triangle A, B, C
H = intersect(perpendicular_through(A, BC), perpendicular_through(B, CA))
prove perpendicular(CH, AB)
