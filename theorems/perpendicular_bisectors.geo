# The perpendicular bisectors of the sides of a triangle pass through one point, equally far from the
# vertices.
theorem "Perpendicular bisectors"
triangle A, B, C
O = intersect(perpendicular_bisector(A, B), perpendicular_bisector(B, C))
prove O on perpendicular_bisector(C, A)
prove OA = OB = OC
