# The radical axes of three circles pass through one point, or are parallel.
theorem "Radical centre"
triangle A, B, C
point P, Q, R
a = circle(A, P)
b = circle(B, Q)
c = circle(C, R)
prove concurrent(radical_axis(a, b), radical_axis(b, c), radical_axis(c, a))
