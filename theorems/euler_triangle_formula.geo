# The distance d between the circumcentre and the incentre of a triangle satisfies d² = R(R − 2r).
theorem "Euler's triangle formula"
triangle A, B, C
O = circumcenter(A, B, C)
I = incenter(A, B, C)
R = OA
r = dist(I, AB)
prove OI^2 = R * (R - 2 * r)
