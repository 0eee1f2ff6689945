# The square of the area of a convex quadrilateral in a circle is (s − a)(s − b)(s − c)(s − d), where
# s is half its perimeter.
theorem "Brahmagupta's formula"
triangle A, B, C
D on circle(A, B, C)
assume convex(A, B, C, D)
s = (AB + BC + CD + DA) / 2
prove area(A, B, C, D)^2 = (s - AB) * (s - BC) * (s - CD) * (s - DA)
