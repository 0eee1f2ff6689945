# Lines through the two common points of two circles cut off parallel chords.
theorem "Reim's theorem"
point A, B, P, Q
j = circle(A, B, P)
k = circle(A, B, Q)
R = intersect(PA, k) other than A
S = intersect(QB, j) other than B
prove parallel(PS, RQ)
