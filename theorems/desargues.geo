# If two triangles are in perspective from a point, their corresponding sides meet in three points of
# a line.
theorem "Desargues' theorem"
triangle A, B, C
point O
A' on OA
B' on OB
C' on OC
X = intersect(BC, B'C')
Y = intersect(CA, C'A')
Z = intersect(AB, A'B')
prove collinear(X, Y, Z)
