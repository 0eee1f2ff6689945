# A chord is seen under the same directed angle from every point of its circle. The angles as measured
# at school are equal only from points on the same arc.
theorem "Inscribed angle theorem"
triangle A, B, C
D on circle(A, B, C)
prove angle(CA, CB) = angle(DA, DB)
prove angle(A, C, B) = angle(A, D, B)  # partly
