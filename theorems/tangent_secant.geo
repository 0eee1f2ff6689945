# The square of the tangent from a point to a circle is the product of the distances along any secant.
theorem "Tangent-secant theorem"
triangle A, B, T
P = intersect(AB, tangent(T, circle(A, B, T)))
prove PT^2 = PA * PB
