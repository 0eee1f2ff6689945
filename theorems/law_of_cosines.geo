# The square on a side of a triangle is b² + c² − 2bc cos α.
theorem "Law of cosines"
triangle A, B, C
prove BC^2 = AB^2 + AC^2 - 2 * AB * AC * cos(angle(B, A, C))
