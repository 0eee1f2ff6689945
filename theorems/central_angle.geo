# The angle at the centre is twice the angle at a point of the greater arc.
theorem "Central angle theorem"
triangle A, B, C
O = circumcenter(A, B, C)
assume same_side(C, O, AB)
prove angle(A, O, B) = 2 * angle(A, C, B)
