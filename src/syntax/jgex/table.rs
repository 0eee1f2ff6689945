//! What each JGEX construction and goal means, as `.geo` text.
//!
//! In a template, `$a` to `$h` are the given points, `$1` to `$5` the new ones, `$n` the constant, `$*` all the given
//! points, and `$k`, `$l` fresh names for curves. The meanings are those of AlphaGeometry's and Newclid's definitions.

use super::constant::Constant;

/// A template's arguments, read off its placeholders.
pub(super) struct Arity {
    pub new: usize,
    /// With `$*`, the least number.
    pub given: usize,
    pub constant: Option<Constant>,
}

#[derive(Clone, Copy)]
pub(super) struct Meaning {
    pub name: &'static str,
    pub template: &'static str,
}

impl Meaning {
    /// The meaning of `word` in a table, whose entries may have several names.
    pub fn find(table: &[(&[&'static str], &'static str)], word: &str) -> Option<Self> {
        table.iter().find_map(|&(names, template)| {
            names.iter().find(|name| name.eq_ignore_ascii_case(word)).map(|name| Self { name, template })
        })
    }

    pub fn arity(self) -> Arity {
        let mut arity = Arity { new: 0, given: 0, constant: None };
        for part in self.template.split('$').skip(1) {
            match part.as_bytes() {
                [digit @ b'1'..=b'5', ..] => arity.new = arity.new.max(usize::from(digit - b'0')),
                [letter @ b'a'..=b'h', ..] => arity.given = arity.given.max(usize::from(letter - b'a') + 1),
                [b'*', ..] => arity.given = if self.name == "cyclic" { 4 } else { 3 },
                [b'n', ..] if part.starts_with("n°") => arity.constant = Some(Constant::Degrees),
                [b'n', ..] => arity.constant = Some(Constant::Number),
                _ => {}
            }
        }
        arity
    }
}

/// Curves. One gives a free point on it, and two give their common point.
pub(super) const LOCI: &[(&[&str], &str)] = &[
    (&["on_line"], "line($a, $b)"),
    (&["on_opline"], "ray($a, reflect($b, $a))"),
    (&["between_bound"], "segment($a, $b)"),
    (&["on_bline", "iso_triangle_vertex", "iso_triangle_vertex_angle"], "perpendicular_bisector($a, $b)"),
    (&["on_pline", "on_pline0"], "parallel_through($a, line($b, $c))"),
    (&["on_tline"], "perpendicular_through($a, line($b, $c))"),
    (&["lc_tangent"], "perpendicular_through($a, line($a, $b))"),
    (&["angle_bisector"], "angle_bisector($a, $b, $c)"),
    (&["angle_mirror"], "line_at_angle($b, line($b, $c), angle(line($b, $a), line($b, $c)))"),
    (&["on_aline"], "line_at_angle($a, line($a, $b), angle(line($d, $e), line($d, $c)))"),
    (&["on_aline0"], "line_at_angle($g, line($e, $f), angle(line($a, $b), line($c, $d)))"),
    (&["s_angle"], "line_at_angle($b, line($b, $a), $n°)"),
    (&["aconst"], "line_at_angle($c, line($a, $b), $n°)"),
    (&["on_circle"], "circle($a, $b)"),
    (&["eqdistance"], "circle($a, dist($b, $c))"),
    (&["lconst"], "circle($a, $n)"),
    (&["l2const"], "circle($a, sqrt($n))"),
    (&["rconst"], "circle($c, dist($a, $b) / $n)"),
    (&["r2const"], "circle($c, dist($a, $b) / sqrt($n))"),
    (&["eqratio"], "circle($g, dist($e, $f) * dist($c, $d) / dist($a, $b))"),
    (&["on_dia"], "circle_on_diameter($a, $b)"),
    (&["on_circum"], "circle($a, $b, $c)"),
    (&["on_aline2"], "circle_of_angle($a, $b, angle(line($d, $c), line($d, $e)))"),
    (&["eqangle3"], "circle_of_angle($a, $b, angle(line($c, $d), line($c, $e)))"),
    (&["eqratio6"], "apollonius($a, $b, dist($c, $d) / dist($e, $f))"),
    (&["rconst2"], "apollonius($a, $b, $n)"),
];

/// Constructions that stand alone in their clause, as statements with `; ` between them.
pub(super) const FIGURES: &[(&[&str], &str)] = &[
    (&["eqangle2"], "$1 on equal_angles($a, $b, $c)"),
    (&["midpoint"], "$1 = midpoint($a, $b)"),
    (&["foot"], "$1 = foot($a, line($b, $c))"),
    (&["reflect"], "$1 = reflect($a, line($b, $c))"),
    (&["mirror"], "$1 = reflect($a, $b)"),
    (&["circle", "circumcenter"], "$1 = circumcenter($a, $b, $c)"),
    (&["orthocenter"], "$1 = orthocenter($a, $b, $c)"),
    (&["incenter"], "$1 = incenter($a, $b, $c)"),
    (&["excenter"], "$1 = excenter($a, $b, $c)"),
    (&["parallelogram"], "$1 = translate($a, $b, $c)"),
    (&["shift"], "$1 = translate($a, $c, $b)"),
    (&["psquare"], "$1 = rotate($b, $a, 90)"),
    (&["nsquare"], "$1 = rotate($b, $a, -90)"),
    (&["eq_triangle"], "$1 = intersect(circle($a, $b), circle($b, $a))"),
    (&["square"], "$1 = rotate($a, $b, -90); $2 = rotate($b, $a, 90)"),
    (&["iso_trapezoid2"], "$1 = reflect($c, perpendicular_bisector($a, $b))"),
    (&["intersection_ll"], "$1 = intersect(line($a, $b), line($c, $d))"),
    (&["intersection_lp"], "$1 = intersect(line($a, $b), parallel_through($c, line($d, $e)))"),
    (&["intersection_lt"], "$1 = intersect(line($a, $b), perpendicular_through($c, line($d, $e)))"),
    (&["intersection_pp"], "$1 = intersect(parallel_through($a, line($b, $c)), parallel_through($d, line($e, $f)))"),
    (
        &["intersection_tt"],
        "$1 = intersect(perpendicular_through($a, line($b, $c)), perpendicular_through($d, line($e, $f)))",
    ),
    (&["intersection_lc"], "$1 = intersect(line($a, $c), circle($b, $c)) other than $c"),
    (&["intersection_cc"], "$1 = intersect(circle($a, $c), circle($b, $c)) other than $c"),
    (&["trisegment"], "$1 = divide($a, $b, 1/3); $2 = divide($a, $b, 2/3)"),
    (
        &["incenter2"],
        "$4 = incenter($a, $b, $c); $1 = foot($4, line($b, $c)); $2 = foot($4, line($c, $a)); $3 = foot($4, line($a, $b))",
    ),
    (
        &["excenter2"],
        "$4 = excenter($a, $b, $c); $1 = foot($4, line($b, $c)); $2 = foot($4, line($c, $a)); $3 = foot($4, line($a, $b))",
    ),
    (&["centroid"], "$1 = midpoint($b, $c); $2 = midpoint($c, $a); $3 = midpoint($a, $b); $4 = centroid($a, $b, $c)"),
    (
        &["ninepoints"],
        "$1 = midpoint($b, $c); $2 = midpoint($c, $a); $3 = midpoint($a, $b); $4 = circumcenter($1, $2, $3)",
    ),
    (&["tangent"], "$1, $2 = intersect(circle($b, $c), circle_on_diameter($a, $b))"),
    (&["cc_tangent0"], "$k, $l = outer_tangents(circle($a, $b), circle($c, $d)); $1 = foot($a, $k); $2 = foot($c, $k)"),
    (
        &["cc_tangent"],
        "$k, $l = outer_tangents(circle($a, $b), circle($c, $d)); \
         $1 = foot($a, $k); $2 = foot($c, $k); $3 = foot($a, $l); $4 = foot($c, $l)",
    ),
    (
        &["cc_itangent"],
        "$k, $l = tangents(divide($a, $c, dist($a, $b) / (dist($a, $b) + dist($c, $d))), circle($a, $b)); \
         $1 = foot($a, $k); $2 = foot($c, $k); $3 = foot($a, $l); $4 = foot($c, $l)",
    ),
    (
        &["trisect"],
        "$1 = intersect(trisector($a, $b, $c), line($a, $c)); $2 = intersect(trisector($c, $b, $a), line($a, $c))",
    ),
    (&["e5128"], "$2 = midpoint($a, $b); $1 = intersect(line($d, $2), circle($c, $d)) other than $d"),
    (
        &["3peq"],
        "$3 on line($b, $c); $1 = intersect(line($a, $b), parallel_through(reflect($a, $3), line($a, $c))); \
         $2 = reflect($1, $3)",
    ),
    (
        &["2l1c"],
        "$k = circle_in_angle($a, $c, $b, circle($d, $a)); $4 = center($k); $1 = foot($4, line($c, $a)); \
         $2 = foot($4, line($c, $b)); $3 = foot($4, radical_axis($k, circle($d, $a)))",
    ),
    (
        &["simtri"],
        "$1 = intersect(line_at_angle($d, line($d, $e), angle(line($a, $b), line($a, $c))), \
         line_at_angle($e, line($d, $e), angle(line($a, $b), line($b, $c))))",
    ),
    (
        &["simtrir"],
        "$1 = intersect(line_at_angle($d, line($d, $e), angle(line($a, $c), line($a, $b))), \
         line_at_angle($e, line($d, $e), angle(line($b, $c), line($a, $b))))",
    ),
    (
        &["contri"],
        "$1 on circle($d, dist($a, $b)); $2 = intersect(line_at_angle($d, line($d, $1), \
         angle(line($a, $b), line($a, $c))), line_at_angle($1, line($d, $1), angle(line($a, $b), line($b, $c))))",
    ),
    (
        &["contrir"],
        "$1 on circle($d, dist($a, $b)); $2 = intersect(line_at_angle($d, line($d, $1), \
         angle(line($a, $c), line($a, $b))), line_at_angle($1, line($d, $1), angle(line($b, $c), line($a, $b))))",
    ),
    (&["free"], "point $1"),
    (&["segment"], "point $1, $2"),
    (&["triangle"], "triangle $1, $2, $3"),
    (&["quadrangle"], "point $1, $2, $3, $4"),
    (&["pentagon"], "point $1, $2, $3, $4, $5"),
    (&["between"], "point $2, $3; $1 on segment($2, $3)"),
    (&["acute_triangle"], "triangle $1, $2, $3; assume acute($1, $2, $3)"),
    (&["iso_triangle", "iso_triangle0"], "point $1, $2; $3 on circle($1, $2); assume not collinear($1, $2, $3)"),
    (&["triangle12"], "point $1, $2; $3 on circle($1, 2 * dist($1, $2)); assume not collinear($1, $2, $3)"),
    (&["r_triangle"], "point $1, $2; $3 on perpendicular_through($1, line($1, $2)); assume not collinear($1, $2, $3)"),
    (&["risos"], "point $1, $2; $3 = intersect(perpendicular_through($1, line($1, $2)), circle($1, $2))"),
    (&["ieq_triangle"], "point $1, $2; $3 = intersect(circle($1, $2), circle($2, $1))"),
    (
        &["isquare"],
        "point $1, $2; $3 = intersect(perpendicular_through($2, line($1, $2)), circle($2, $1)); \
         $4 = translate($1, $2, $3)",
    ),
    (
        &["rectangle"],
        "point $1, $2; $3 on perpendicular_through($2, line($1, $2)); assume not collinear($1, $2, $3); \
         $4 = translate($1, $2, $3)",
    ),
    (&["trapezoid"], "triangle $1, $2, $3; $4 on ray($3, translate($3, $2, $1))"),
    (&["eq_trapezoid", "iso_trapezoid"], "triangle $1, $2, $3; $4 = reflect($3, perpendicular_bisector($1, $2))"),
    (
        &["r_trapezoid"],
        "point $1, $2; $4 on perpendicular_through($1, line($1, $2)); assume not collinear($1, $2, $4); \
         $3 on ray($4, translate($4, $1, $2))",
    ),
    (&["eq_quadrangle"], "triangle $1, $2, $3; $4 on circle($1, dist($2, $3))"),
    (&["eqdia_quadrangle"], "triangle $1, $2, $3; $4 on circle($2, dist($1, $3))"),
];

pub(super) const GOALS: &[(&[&str], &str)] = &[
    (&["coll"], "collinear($*)"),
    (&["ncoll"], "not collinear($*)"),
    (&["cyclic"], "concyclic($*)"),
    (&["para"], "parallel(line($a, $b), line($c, $d))"),
    (&["npara"], "not parallel(line($a, $b), line($c, $d))"),
    (&["perp"], "perpendicular(line($a, $b), line($c, $d))"),
    (&["nperp"], "not perpendicular(line($a, $b), line($c, $d))"),
    (&["cong"], "dist($a, $b) = dist($c, $d)"),
    (&["diff"], "$a != $b"),
    (&["midp"], "$a = midpoint($b, $c)"),
    (&["circle", "circumcenter"], "$a = circumcenter($b, $c, $d)"),
    (&["eqangle", "eqangle6"], "angle(line($a, $b), line($c, $d)) = angle(line($e, $f), line($g, $h))"),
    (&["eqratio", "eqratio6"], "dist($a, $b) * dist($g, $h) = dist($c, $d) * dist($e, $f)"),
    (&["simtri", "simtri*"], "similar($a, $b, $c, $d, $e, $f)"),
    (&["contri", "contri*"], "congruent($a, $b, $c, $d, $e, $f)"),
    (
        &["simtrir", "simtri2"],
        "angle(line($a, $b), line($a, $c)) = angle(line($d, $f), line($d, $e)) and \
         angle(line($a, $b), line($b, $c)) = angle(line($e, $f), line($d, $e)) and similar($a, $b, $c, $d, $e, $f)",
    ),
    (
        &["contrir", "contri2"],
        "angle(line($a, $b), line($a, $c)) = angle(line($d, $f), line($d, $e)) and \
         angle(line($a, $b), line($b, $c)) = angle(line($e, $f), line($d, $e)) and congruent($a, $b, $c, $d, $e, $f)",
    ),
    (&["aconst"], "angle(line($a, $b), line($c, $d)) = $n°"),
    (&["s_angle"], "angle(line($b, $a), line($b, $c)) = $n°"),
    (&["rconst"], "dist($a, $b) = $n * dist($c, $d)"),
    (&["r2const"], "dist($a, $b)^2 = $n * dist($c, $d)^2"),
    (&["lconst"], "dist($a, $b) = $n"),
    (&["l2const"], "dist($a, $b)^2 = $n"),
    (&["obtuse_angle"], "angle($a, $b, $c) > 90"),
    (
        &["sameside"],
        "(dist($a, $b)^2 + dist($a, $c)^2 - dist($b, $c)^2) * \
         (dist($d, $e)^2 + dist($d, $f)^2 - dist($e, $f)^2) > 0",
    ),
    (
        &["nsameside"],
        "(dist($a, $b)^2 + dist($a, $c)^2 - dist($b, $c)^2) * \
         (dist($d, $e)^2 + dist($d, $f)^2 - dist($e, $f)^2) < 0",
    ),
    (&["sameclock"], "signed_area($a, $b, $c) * signed_area($d, $e, $f) > 0"),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_is_in_the_manual_and_has_a_tested_meaning() {
        let (manual, meanings) =
            (include_str!("../../../docs/jgex.md"), include_str!("../../../tests/suite/meanings.txt"));
        for name in [LOCI, FIGURES, GOALS].concat().into_iter().flat_map(|(names, _)| names) {
            assert!(manual.contains(&format!("`{name}`")), "{name}");
            assert!(
                ["free", "triangle"].contains(name) || meanings.split([' ', ';']).any(|word| word == *name),
                "{name}"
            );
        }
    }
}
