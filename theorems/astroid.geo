# A ladder that slides down a wall stays tangent to an astroid.
theorem "Sliding ladder"
P on circle((0, 0), 1)
l = line((x(P), 0), (0, y(P)))
discover envelope of l
