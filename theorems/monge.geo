# The external centres of similitude of three circles, where their outer tangents meet, lie on one
# line.
theorem "Monge's theorem"
triangle A, B, C
number a, b, c  # the radii
X = divide(B, C, b / (b - c))
Y = divide(C, A, c / (c - a))
Z = divide(A, B, a / (a - b))
prove collinear(X, Y, Z)
