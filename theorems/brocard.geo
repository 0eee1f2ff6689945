# The centre of a circle is the orthocentre of the three points where opposite sides and diagonals of
# an inscribed quadrilateral meet.
theorem "Brocard's theorem"
point O, A
B, C, D on circle(O, A)
P = intersect(AB, CD)
Q = intersect(BC, DA)
R = intersect(AC, BD)
prove O = orthocenter(P, Q, R)
