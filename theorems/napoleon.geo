# The centres of equilateral triangles on the sides of a triangle, all outward or all inward, form an
# equilateral triangle.
theorem "Napoleon's theorem"
triangle A, B, C
X = centroid(B, C, rotate(B, C, 60))
Y = centroid(C, A, rotate(C, A, 60))
Z = centroid(A, B, rotate(A, B, 60))
prove XY = YZ = ZX
