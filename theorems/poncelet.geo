# The distance d between the centres of two circles, when a triangle is inscribed in one and drawn around the other.
theorem "Euler and Poncelet"
triangle A, B, C
R = radius(circle(A, B, C))
r = radius(incircle(A, B, C))
d = dist(circumcenter(A, B, C), incenter(A, B, C))
discover d from R, r
