# Twenty points of a triangle, which hide the Euler line, the nine-point circle, Feuerbach's theorem and much else.
theorem "Twenty points of a triangle"
triangle A, B, C
D = midpoint(B, C)
E = midpoint(C, A)
F = midpoint(A, B)
K = foot(A, BC)
L = foot(B, CA)
M = foot(C, AB)
O = circumcenter(A, B, C)
G = centroid(A, B, C)
H = orthocenter(A, B, C)
I = incenter(A, B, C)
N = midpoint(O, H)
P = midpoint(A, H)
Q = midpoint(B, H)
R = midpoint(C, H)
X = foot(I, BC)
Y = foot(I, CA)
Z = foot(I, AB)
discover facts
