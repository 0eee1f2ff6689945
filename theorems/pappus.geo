# If the vertices of a hexagon lie on two lines in turn, its opposite sides meet in three points of a
# line.
theorem "Pappus' hexagon theorem"
point A, B, D, E
C on AB
F on DE
X = intersect(AE, BD)
Y = intersect(AF, CD)
Z = intersect(BF, CE)
prove collinear(X, Y, Z)
