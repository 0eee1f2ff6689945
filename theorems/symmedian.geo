# The tangents to the circumcircle at two vertices of a triangle meet on the mirror image of the
# third's median in its angle bisector.
theorem "Symmedian"
triangle A, B, C
c = circle(A, B, C)
T = intersect(tangent(B, c), tangent(C, c))
M = midpoint(B, C)
prove angle(AB, AT) = angle(AM, AC)
