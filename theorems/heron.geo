# The square of the area of a triangle is s(s − a)(s − b)(s − c), where s is half its perimeter.
theorem "Heron's formula"
triangle A, B, C
a = BC
b = CA
c = AB
s = (a + b + c) / 2
prove area(A, B, C)^2 = s * (s - a) * (s - b) * (s - c)
