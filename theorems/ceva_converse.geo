# If three points divide the sides of a triangle in ratios whose product is 1, the lines to them from
# the opposite vertices are concurrent or parallel.
theorem "Converse of Ceva's theorem"
triangle A, B, C
D on BC
E on CA
F on AB
assume ratio(B, D, D, C) * ratio(C, E, E, A) * ratio(A, F, F, B) = 1
prove concurrent(AD, BE, CF)
