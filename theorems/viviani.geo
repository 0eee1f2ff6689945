# The distances from a point inside an equilateral triangle to its sides add up to its height.
theorem "Viviani's theorem"
point A, B, P
C = rotate(B, A, 60)
assume inside(P, A, B, C)
prove dist(P, AB) + dist(P, BC) + dist(P, CA) = dist(C, AB)
