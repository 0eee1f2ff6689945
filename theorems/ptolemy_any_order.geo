# Ptolemy's equation for four points of a circle, with nothing said of their order. It holds only when
# AC and BD are the diagonals.
theorem "Ptolemy's theorem, in any order"
triangle A, B, C
D on circle(A, B, C)
prove AC * BD = AB * CD + AD * BC  # partly
