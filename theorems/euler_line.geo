# The circumcentre, the centroid and the orthocentre of a triangle lie on one line, and the centroid
# is twice as far from the orthocentre as from the circumcentre.
theorem "Euler line"
triangle A, B, C
O = circumcenter(A, B, C)
G = centroid(A, B, C)
H = orthocenter(A, B, C)
prove collinear(O, G, H)
prove GH = 2 * OG
