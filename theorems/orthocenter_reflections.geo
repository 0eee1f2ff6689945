# The mirror images of the orthocentre in a side and in the midpoint of a side lie on the
# circumcircle.
theorem "Reflections of the orthocentre"
triangle A, B, C
H = orthocenter(A, B, C)
prove reflect(H, BC) on circle(A, B, C)
prove reflect(H, midpoint(B, C)) on circle(A, B, C)
