# With the certificates beside it, this file stands for what users stored with version 1. Neither may change.

theorem "euler_line"
triangle A, B, C
O = circumcenter(A, B, C)
H = orthocenter(A, B, C)
prove collinear(O, centroid(A, B, C), H)
prove HA = HB
prove radius(circle(A, B, C)) > 2 * radius(incircle(A, B, C))

theorem "ptolemy"
triangle A, B, C
D on circle(A, B, C)
prove AC * BD = AB * CD + AD * BC

theorem "branches"
point O, A, P, Q
X, Y = intersect(PQ, circle(O, A))
prove midpoint(X, Y) = foot(O, PQ)
prove PX < PY

theorem "cevian"
triangle A, B, C
point P
assume inside(P, A, B, C)
prove between(P, A, intersect(AP, BC))

theorem "angles"
triangle A, B, C
D on circle(A, B, C)
assume same_side(C, D, AB)
E = intersect(circle(A, B), circle(B, A))
prove angle(A, C, B) + angle(A, E, B) = angle(A, D, B) + 60

theorem "trisectors"
triangle A, B, C
a1, a2 = trisectors(B, A, C)
b1, b2 = trisectors(C, B, A)
c1, c2 = trisectors(A, C, B)
prove dist(intersect(a1, b2), intersect(b1, c2)) = dist(intersect(b1, c2), intersect(c1, a2))

theorem "incircle"
triangle A, B, C
I = incenter(A, B, C)
M = intersect(AI, circle(A, B, C)) other than A
prove MI = MB
prove inside(I, A, B, C)

theorem "parallelogram"
point A, B, C, D
assume parallel(AB, DC)
assume parallel(AD, BC)
prove AB = DC
prove AB = AD

theorem "equal_sides"
point A, B, C, D
assume AB = CD
assume AD = BC
prove parallel(AB, DC)

theorem "kite"
point A, B, C, D
assume AB = AD
assume CB = CD
prove AB^2 + CD^2 = BC^2 + DA^2

theorem "quintic"
number u, v
assume u^5 + u = v^5 + v
prove u = v

theorem "cube_root"
number t
assume t^3 = 2
prove t = 1.26

theorem "impossible"
point A, B, C
assume AB = 1
assume BC = 2
assume CA = 5
prove AB = AC

theorem "simson_stated"
point A, B, C, P, D, E, F
assume concyclic(A, B, C, P)
assume collinear(B, C, D) and perpendicular(PD, BC)
assume collinear(A, C, E) and perpendicular(PE, AC)
assume collinear(A, B, F) and perpendicular(PF, AB)
prove collinear(D, E, F)
prove PD = PE

theorem "no_description"
number s, t
prove abs(s^3 - t^2 + s * t - 2) = s^3 - t^2 + s * t - 2

theorem "twenty_degrees"
prove 8 * cos(20) * cos(40) * cos(80) = 1
