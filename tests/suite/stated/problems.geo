# Problems with stated hypotheses. The verdicts are model-labelled. A blank line ends a problem.

theorem "Diagonals bisect each other"
point A, B, C, D
assume midpoint(A, C) = midpoint(B, D)
prove parallel(AB, DC)  # expect: proved
prove AB = AD  # expect: refuted

theorem "Opposite sides equal"
point A, B, C, D
assume AB = CD
assume AD = BC
prove parallel(AB, DC)  # expect: partly

theorem "Opposite sides equal, convex"
point A, B, C, D
assume convex(A, B, C, D)
assume AB = CD
assume AD = BC
prove parallel(AB, DC)  # expect: proved

theorem "Parallelogram with equal diagonals"
point A, B, C, D
assume parallel(AB, DC)
assume parallel(AD, BC)
assume AC = BD
prove perpendicular(AB, AD)  # expect: proved
prove AB = AD  # expect: refuted

theorem "Orthodiagonal"
point A, B, C, D
assume AB^2 + CD^2 = BC^2 + DA^2
prove perpendicular(AC, BD)  # expect: proved

theorem "Trapezoid with equal diagonals"
point A, B, C, D
assume parallel(AB, DC)
assume AC = BD
prove concyclic(A, B, C, D)  # expect: partly

theorem "Cyclic trapezoid"
point A, B, C, D
assume parallel(AB, DC)
assume concyclic(A, B, C, D)
prove AD = BC  # expect: proved

theorem "Euler quadrilateral converse"
point A, B, C, D
assume AB^2 + BC^2 + CD^2 + DA^2 = AC^2 + BD^2
prove parallel(AB, DC)  # expect: proved

theorem "Converse of Ptolemy"
point A, B, C, D
assume AC * BD = AB * CD + AD * BC
prove concyclic(A, B, C, D)  # expect: proved

theorem "Converse of Menelaus"
triangle A, B, C
D on BC
E on CA
F on AB
assume ratio(B, D, D, C) * ratio(C, E, E, A) * ratio(A, F, F, B) = -1
prove collinear(D, E, F)  # expect: proved

theorem "Converse of the power of a point"
point A, B, C, D
P = intersect(AB, CD)
assume PA * PB = PC * PD
prove concyclic(A, B, C, D)  # expect: partly

theorem "Equal altitudes"
triangle A, B, C
assume dist(B, AC) = dist(C, AB)
prove AB = AC  # expect: proved
prove AB = BC  # expect: refuted

theorem "Equal base angles"
triangle A, B, C
assume angle(A, B, C) = angle(A, C, B)
prove AB = AC  # expect: proved

theorem "Incentre is centroid"
triangle A, B, C
assume incenter(A, B, C) = centroid(A, B, C)
prove AB = AC  # expect: proved

theorem "Incentre on the Euler line"
triangle A, B, C
assume collinear(incenter(A, B, C), centroid(A, B, C), orthocenter(A, B, C))
prove (AB - AC) * (AB - BC) * (AC - BC) = 0  # expect: proved
prove AB = AC  # expect: partly

theorem "Double angle"
triangle A, B, C
assume angle(B, A, C) = 2 * angle(A, B, C)
prove BC^2 = AC * (AC + AB)  # expect: proved

theorem "Sides in progression"
triangle A, B, C
assume AB + AC = 2 * BC
I = incenter(A, B, C)
prove parallel(line(I, centroid(A, B, C)), BC)  # expect: proved
prove perpendicular(AI, line(I, circumcenter(A, B, C)))  # expect: proved
prove AB = AC  # expect: refuted

theorem "AH is the circumradius"
triangle A, B, C
H = orthocenter(A, B, C)
O = circumcenter(A, B, C)
assume AH = AO
prove angle(B, A, C) = 60  # expect: partly

theorem "Three, four, five"
point A, B, C
assume AB = 3
assume BC = 4
assume CA = 5
prove area(A, B, C) = 6  # expect: proved
prove radius(incircle(A, B, C)) = 1  # expect: proved
prove signed_area(A, B, C) = 6  # expect: partly

theorem "One, two, five"
point A, B, C
assume AB = 1
assume BC = 2
assume CA = 5
prove collinear(A, B, C)  # expect: inconsistent

theorem "Two right angles"
triangle A, B, C
assume perpendicular(AB, BC)
assume perpendicular(AC, BC)
prove AB = AC  # expect: inconsistent

theorem "Four equidistant points"
point A, B, C, D
assume AB = 1
assume AC = 1
assume AD = 1
assume BC = 1
assume BD = 1
assume CD = 1
prove collinear(A, B, C)  # expect: inconsistent

theorem "Equidistant from two lines"
triangle A, B, C
point P
assume dist(P, AB) = dist(P, AC)
prove P on angle_bisector(B, A, C)  # expect: partly

theorem "Pitot converse"
point A, B, C, D
assume convex(A, B, C, D)
assume AB + CD = BC + DA
prove concurrent(angle_bisector(D, A, B), angle_bisector(A, B, C), angle_bisector(B, C, D))  # expect: proved

theorem "Equal symmedians"
triangle A, B, C
D = divide(A, C, AB^2 / (AB^2 + BC^2))
E = divide(A, B, AC^2 / (AC^2 + BC^2))
assume BD = CE
prove AB = AC  # expect: proved

theorem "Point in a square"
point A, B, P
C = rotate(A, B, -90)
D = rotate(B, A, 90)
assume PA = 1
assume PB = 2
assume PC = 3
prove PD^2 = 6  # expect: proved
prove angle(A, P, B) = 135  # expect: partly

theorem "Desargues converse"
triangle A, B, C
triangle D, E, F
assume collinear(intersect(AB, DE), intersect(BC, EF), intersect(CA, FD))
prove concurrent(AD, BE, CF)  # expect: proved

theorem "Three equal areas"
triangle A, B, C
point P
assume area(P, A, B) = area(P, B, C)
assume area(P, B, C) = area(P, C, A)
prove P = centroid(A, B, C)  # expect: partly

theorem "Weitzenboeck equality"
triangle A, B, C
assume AB^2 + BC^2 + CA^2 = 4 * sqrt(3) * area(A, B, C)
prove AB = AC  # expect: proved

theorem "Sum of cubes converse"
number a, b, c
assume a^3 + b^3 + c^3 = 3 * a * b * c
prove a + b + c = 0  # expect: partly

theorem "Sum of cubes positive"
number a, b, c
assume a > 0
assume b > 0
assume c > 0
assume a^3 + b^3 + c^3 = 3 * a * b * c
prove a = b  # expect: proved

theorem "Power sums"
number a, b, c
assume a + b + c = 3
assume a^2 + b^2 + c^2 = 9
assume a^3 + b^3 + c^3 = 24
prove a^4 + b^4 + c^4 = 69  # expect: proved
prove a^4 + b^4 + c^4 = 70  # expect: refuted

theorem "Power sums complex"
number a, b, c
assume a + b + c = 1
assume a^2 + b^2 + c^2 = 2
assume a^3 + b^3 + c^3 = 3
prove a^5 + b^5 + c^5 = 6  # expect: inconsistent

theorem "Cube root"
number t
assume t^3 = 2
prove t > 1.25  # expect: proved
prove t^6 = 4  # expect: proved
prove t = 1.26  # expect: refuted

theorem "Three real roots"
number t
assume t^3 - 3 * t + 1 = 0
prove t > 0  # expect: partly
prove (t^2 - 2)^3 - 3 * (t^2 - 2) + 1 = 0  # expect: proved
prove t < 2  # expect: proved

theorem "Quintic"
number t
assume t^5 + t + 1 = 0
prove t^3 - t^2 + 1 = 0  # expect: proved
prove t = -1  # expect: refuted

theorem "Monotone quintic"
number u, v
assume u^5 + u = v^5 + v
prove u = v  # expect: proved

theorem "Product zero"
number u, v
assume u * v = 0
prove u = 0  # expect: partly

theorem "Cyclic cubic"
number u, v
assume u^3 = 2 * v + 1
assume v^3 = 2 * u + 1
prove u = v  # expect: proved

theorem "Fermat cubic"
number u, v
assume u^3 + v^3 = 1
prove u + v > 0  # expect: proved
prove u + v = 1  # expect: refuted

theorem "Cubes of the sides"
triangle A, B, C
assume AB^3 + AC^3 = BC^3
prove angle(B, A, C) < 90  # expect: proved
prove AB = AC  # expect: refuted

theorem "Line and a point"
number u, v
assume u * ((u - 1)^2 + v^2) = 0
prove u = 0  # expect: partly

theorem "Lemniscate"
point F, G, P
M = midpoint(F, G)
assume PF * PG = MF^2
prove (PF - PG)^2 = 2 * PM^2  # expect: proved
prove PF = PG  # expect: refuted

theorem "Triangle equality"
point A, B, P
assume AP + PB = AB
prove collinear(A, P, B)  # expect: proved
prove between(P, A, B)  # expect: proved

theorem "Quartic without roots"
number t
assume t^4 - t + 1 = 0
prove t = 0  # expect: inconsistent

theorem "Equal inradii"
triangle A, B, C
M = midpoint(B, C)
assume radius(incircle(A, B, M)) = radius(incircle(A, C, M))
prove AB = AC  # expect: proved

theorem "Langley's angles"
point B, C
A = intersect(line(B, rotate(C, B, 80)), line(C, rotate(B, C, -80)))
D = intersect(line(B, rotate(C, B, 60)), AC)
E = intersect(line(C, rotate(B, C, -50)), AB)
prove angle(B, D, E) = 30  # expect: proved
prove angle(B, D, E) = 36  # expect: refuted

theorem "Four points on a line, or two that coincide"
point A, B, C, D
assume collinear(A, B, C)
assume collinear(B, C, D)
prove collinear(A, B, D)  # expect: proved
prove AB = CD  # expect: refuted

theorem "Two lines through one point share another"
point A, B, D, F
assume collinear(A, D, F)
assume collinear(B, D, F)
prove collinear(A, B, D)  # expect: proved
prove AF = AD  # expect: refuted
