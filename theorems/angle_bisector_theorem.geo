# The bisector of an angle of a triangle divides the opposite side in the ratio of the other two
# sides.
theorem "Angle bisector theorem"
triangle A, B, C
D = intersect(angle_bisector(B, A, C), BC)
prove BD * AC = DC * AB
