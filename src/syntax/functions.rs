//! The functions of the language with their signatures, and what to write for those that it lacks.

use super::diagnostic::{Fault, quote};

/// Each function with its forms of arguments, which also give its arity. `…` allows more of the last.
const OBJECTS: &[(&str, &[&str])] = &[
    ("midpoint", &["A, B"]),
    ("divide", &["A, B, t"]),
    ("foot", &["P, line"]),
    ("intersect", &["curve, curve"]),
    ("reflect", &["P, point or line"]),
    ("rotate", &["P, O, degrees"]),
    ("translate", &["P, A, B"]),
    ("invert", &["P, circle"]),
    ("center", &["circle"]),
    ("circumcenter", &["A, B, C"]),
    ("orthocenter", &["A, B, C"]),
    ("centroid", &["A, B, C"]),
    ("incenter", &["A, B, C"]),
    ("excenter", &["A, B, C"]),
    ("line", &["A, B"]),
    ("ray", &["A, B"]),
    ("segment", &["A, B"]),
    ("parallel_through", &["P, line"]),
    ("perpendicular_through", &["P, line"]),
    ("line_at_angle", &["P, line, angle"]),
    ("perpendicular_bisector", &["A, B"]),
    ("angle_bisector", &["A, B, C"]),
    ("external_bisector", &["A, B, C"]),
    ("trisector", &["A, B, C"]),
    ("tangent", &["P, circle"]),
    ("radical_axis", &["circle, circle"]),
    ("tangents", &["P, circle"]),
    ("outer_tangents", &["circle, circle"]),
    ("trisectors", &["A, B, C"]),
    ("circle", &["O, point or radius", "A, B, C"]),
    ("circumcircle", &["A, B, C"]),
    ("circle_on_diameter", &["A, B"]),
    ("incircle", &["A, B, C"]),
    ("circle_of_angle", &["A, B, angle"]),
    ("apollonius", &["A, B, ratio"]),
    ("circle_in_angle", &["A, B, C, circle"]),
    ("equal_angles", &["A, B, C"]),
    ("sqrt", &["number"]),
    ("abs", &["number"]),
    ("dist", &["P, point or line"]),
    ("radius", &["circle"]),
    ("signed_area", &["A, B, C, …"]),
    ("area", &["A, B, C, …"]),
    ("ratio", &["A, B, C, D"]),
    ("x", &["P"]),
    ("y", &["P"]),
    ("sin", &["angle"]),
    ("cos", &["angle"]),
    ("tan", &["angle"]),
    ("angle", &["line, line", "A, B, C"]),
];

const PREDICATES: &[(&str, &[&str])] = &[
    ("collinear", &["A, B, C, …"]),
    ("concyclic", &["A, B, C, D, …"]),
    ("concurrent", &["line, line, line, …"]),
    ("parallel", &["line, line"]),
    ("perpendicular", &["line, line"]),
    ("touches", &["curve, circle"]),
    ("similar", &["A, B, C, D, E, F"]),
    ("congruent", &["A, B, C, D, E, F"]),
    ("between", &["P, A, B"]),
    ("same_side", &["P, Q, line"]),
    ("inside", &["P, A, B, C"]),
    ("convex", &["A, B, C, …"]),
    ("acute", &["A, B, C"]),
];

/// Words that people try, and the functions that they mean.
const SYNONYMS: &[(&str, &str)] = &[
    ("intersection meet", "intersect"),
    ("distance length", "dist"),
    ("cyclic", "concyclic"),
    ("coll aligned", "collinear"),
    ("perp orthogonal", "perpendicular"),
    ("para", "parallel"),
    ("mid middle", "midpoint"),
    ("bisector", "angle_bisector"),
    ("projection project", "foot"),
    ("mirror reflection symmetric", "reflect"),
    ("rotation", "rotate"),
    ("translation", "translate"),
    ("inverse inversion", "invert"),
    ("barycenter", "centroid"),
];

/// Functions that a book has and the language lacks: their names, what they are, and how to write that.
const RECIPES: &[(&str, &str, &str)] = &[
    ("altitude height", "the altitude from A", "perpendicular_through(A, BC)"),
    ("median", "the median from A", "line(A, midpoint(B, C))"),
    ("symmedian", "the symmedian from A", "line(A, reflect(midpoint(B, C), angle_bisector(B, A, C)))"),
    ("polar", "the polar of P", "perpendicular_through(invert(P, c), line(P, center(c)))"),
    ("excircle", "the excircle opposite A", "circle(excenter(A, B, C), dist(excenter(A, B, C), BC))"),
    ("nine_point_circle", "the nine-point circle", "circle(midpoint(B, C), midpoint(C, A), midpoint(A, B))"),
    ("homothety dilate dilation", "the image of P about A with ratio t", "divide(A, P, t)"),
    ("antipode", "the point of c opposite A", "reflect(A, center(c))"),
    ("second_intersect second_intersection", "the second common point", "intersect(AP, c) other than A"),
    ("power pow", "the power of P", "dist(P, center(c))^2 - radius(c)^2"),
    ("perimeter", "the perimeter", "AB + BC + CA"),
    ("inradius", "the inradius", "radius(incircle(A, B, C))"),
    ("circumradius", "the circumradius", "radius(circle(A, B, C))"),
    ("cot ctg cotan", "a cotangent", "cos(∠ABC) / sin(∠ABC)"),
    ("tg", "a tangent", "tan(∠ABC)"),
    ("arc", "the claim that P is on the arc BAC", "P on circle(A, B, C) and same_side(P, A, BC)"),
    ("isosceles", "an isosceles triangle", "AB = AC"),
    ("equilateral", "an equilateral triangle", "AB = BC = CA"),
    ("parallelogram", "a parallelogram ABCP", "P = translate(A, B, C)"),
];

#[derive(Clone, Copy)]
pub(super) struct Function {
    /// In its standard spelling.
    pub name: &'static str,
    pub forms: &'static [&'static str],
}

impl Function {
    pub fn find(word: &str) -> Option<Self> {
        let known = |word: &str| OBJECTS.iter().chain(PREDICATES).find(|(name, _)| name.eq_ignore_ascii_case(word));
        let &(name, forms) = known(word).or_else(|| known(&word.to_ascii_lowercase().replace("centre", "center")))?;
        Some(Self { name, forms })
    }

    pub fn is_predicate(self) -> bool {
        PREDICATES.iter().any(|&(name, _)| name == self.name)
    }

    /// A hint that shows each way to call it.
    pub fn usage(self) -> String {
        let calls: Vec<_> = self.forms.iter().map(|form| format!("`{}({form})`", self.name)).collect();
        let aside = match self.name {
            "tangent" => " for the line at a point of the circle; the claim is `touches(curve, circle)`",
            "midpoint" => "; the claim is `M = midpoint(A, B)`",
            "foot" | "reflect" | "intersect" | "parallel" | "perpendicular" => "; a line is `AB` or `line(A, B)`",
            _ => "",
        };
        format!("write {}{aside}", calls.join(" or "))
    }
}

/// Whether `word` is one of these, which have spaces between them, in any case.
pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}

fn synonym(word: &str) -> Option<Function> {
    SYNONYMS.iter().find(|(words, _)| is_among(word, words)).and_then(|(_, name)| Function::find(name))
}

fn recipe(word: &str) -> Option<String> {
    let (_, what, how) = RECIPES.iter().find(|(words, ..)| is_among(word, words))?;
    Some(format!("for {what}, write `{how}`"))
}

/// How to write what `word` names, if it is a function here or in books.
pub(super) fn how_to_write(word: &str) -> Option<String> {
    Function::find(word).or_else(|| synonym(word)).map(Function::usage).or_else(|| recipe(word))
}

/// The fault of calling `word`, which is no function.
pub(super) fn unknown(word: &str) -> Fault<'_> {
    let fault = Fault::new(word, format!("there is no function {}", quote(word)));
    match synonym(word).map(|function| format!("did you mean `{}`?", function.name)).or_else(|| recipe(word)) {
        Some(hint) => fault.hint(hint),
        None => fault
            .hint("`porism examples --all` shows the functions in use")
            .suggest(OBJECTS.iter().chain(PREDICATES).map(|&(name, _)| name)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Options, Verdict};

    #[test]
    fn every_function_is_in_the_manual() {
        for (function, _) in OBJECTS.iter().chain(PREDICATES) {
            assert!(include_str!("../../docs/language.md").contains(&format!("{function}(")), "{function}");
        }
        assert!(SYNONYMS.iter().all(|(_, name)| Function::find(name).is_some()));
    }

    #[test]
    fn every_recipe_makes_what_it_says() {
        let claims = [
            "k = @; prove orthocenter(A, B, C) on k",
            "k = @; prove centroid(A, B, C) on k",
            "k = @; prove concurrent(k, tangent(B, c), tangent(C, c))",
            "k = @; X = intersect(circle_on_diameter(P, center(c)), c); prove X on k",
            "k = @; prove touches(AB, k)",
            "k = @; prove foot(A, BC) on k",
            "X = @; prove ratio(A, X, A, P) = t",
            "X = @; prove BX ⊥ BA",
            "X = @; prove X on c",
            "X = intersect(AP, c) other than A; prove @ = ratio(P, X, P, A) * PA^2",
            "prove (@) * radius(incircle(A, B, C)) = 2 * area(A, B, C)",
            "prove @ = dist(incenter(A, B, C), AB)",
            "prove @ = dist(A, circumcenter(A, B, C))",
            "prove @ * 4 * area(A, B, C) = AB^2 + BC^2 - AC^2",
            "prove @ * cos(∠ABC) = sin(∠ABC)",
            "assume @; prove ∠BPC = ∠BAC",
            "assume @; prove ∠ABC = ∠BCA",
            "assume @; prove ∠ABC = 60",
            "assume @; prove AB ∥ CP and BC ∥ AP",
        ];
        assert_eq!(claims.len(), RECIPES.len());
        for (claim, (_, _, how)) in claims.iter().zip(RECIPES) {
            let text = format!("triangle ABC; point P; number t; c = circle(ABC); {}", claim.replace('@', how));
            let report = crate::prove(&crate::parse(&text).unwrap()[0], 0, &Options::default());
            assert_eq!(report.verdict, Verdict::Proved, "{text}");
        }
    }
}
