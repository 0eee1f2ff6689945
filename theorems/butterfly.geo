# Two chords AB and CD pass through the midpoint M of a chord PQ. Then AD and BC cut PQ equally far
# from M.
theorem "Butterfly theorem"
triangle P, Q, A
c = circle(P, Q, A)
C on c
M = midpoint(P, Q)
B = intersect(AM, c) other than A
D = intersect(CM, c) other than C
X = intersect(AD, PQ)
Y = intersect(BC, PQ)
prove M = midpoint(X, Y)
