# In an acute triangle, the distances from the circumcentre to the sides add up to the circumradius
# plus the inradius.
theorem "Carnot's theorem"
triangle A, B, C
assume acute(A, B, C)
O = circumcenter(A, B, C)
prove dist(O, AB) + dist(O, BC) + dist(O, CA) = OA + radius(incircle(A, B, C))
