# The Simson lines of a triangle are the tangents of a curve with three cusps.
theorem "Steiner's deltoid"
A = (0, 0)
B = (4, 0)
C = (1, 3)
P on circle(A, B, C)
l = line(foot(P, AB), foot(P, AC))
discover envelope of l
