# The base angles of an isosceles triangle are equal.
theorem "Pons asinorum"
triangle A, B, C
assume AB = AC
prove angle(A, B, C) = angle(A, C, B)
