# Neighbouring trisectors of the angles of a triangle meet in the vertices of an equilateral triangle.
theorem "Morley's trisector theorem"
triangle A, B, C
ab, ac = trisectors(B, A, C)
bc, ba = trisectors(C, B, A)
ca, cb = trisectors(A, C, B)
X = intersect(bc, cb)
Y = intersect(ca, ac)
Z = intersect(ab, ba)
prove XY = YZ = ZX
