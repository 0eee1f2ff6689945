# A side of a triangle is the diameter of the circumcircle times the sine of the opposite angle.
theorem "Law of sines"
triangle A, B, C
R = radius(circle(A, B, C))
prove BC = 2 * R * sin(angle(B, A, C))
