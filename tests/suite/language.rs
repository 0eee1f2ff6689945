//! Each word of `.geo` means what the manual says, and each mistake is placed and explained.

use porism::Verdict;

use crate::theorems::decide;

pub const FIGURE: &str = "triangle A, B, C\npoint P\nnumber t\nc = circle(A, B, C)\n";

fn verdict(statements: &str) -> Verdict {
    decide(&format!("{FIGURE}{statements}")).pop().unwrap().verdict
}

/// Lines of statements, in which `{right|wrong}` gives a true goal and its false twin.
fn check_twins(table: &str) {
    let mut wrong = Vec::new();
    for line in table.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let ((head, rest), expected) = (line.split_once('{').unwrap(), [Verdict::Proved, Verdict::Refuted]);
        let (choices, tail) = rest.split_once('}').unwrap();
        for (choice, expected) in <[_; 2]>::from(choices.split_once('|').unwrap()).into_iter().zip(expected) {
            let text = format!("{head}{choice}{tail}");
            wrong.extend(Some(verdict(&text)).filter(|&got| got != expected).map(|got| format!("{got}: {text}")));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn points() {
    check_twins(
        "prove midpoint((0, 0), (2, 6)) = {(1, 3)|(3, 1)}
        prove divide((1, 0), (4, 3), 1/3) = {(2, 1)|(3, 2)}
        prove perpendicular(line(P, foot(P, AB)), {AB|AC})
        prove intersect(AB, {BC|CP}) = B
        prove intersect(AB, c) other than A = {B|C}
        X, Y = intersect(circle(A, B), circle(B, A)); prove midpoint(X, Y) = midpoint(A, {B|C})
        prove midpoint(P, reflect(P, {A|AB})) = A
        prove midpoint(P, reflect(P, {AB|AC})) = foot(P, AB)
        prove rotate((2, 1), (1, 1), {90|-90}) = (1, 2)
        prove translate((5, 5), {(0, 0), (1, 2)|(1, 2), (0, 0)}) = (6, 7)
        prove invert((4, 0), circle((0, 0), {2|4})) = (1, 0)
        prove center(c) = {circumcenter|orthocenter}(A, B, C)
        prove CENTRE(incircle(A, B, C)) = {Incentre|excentre}(A, B, C)
        prove excenter({(0, 0), (4, 0)|(4, 0), (0, 0)}, (0, 3)) = (6, 6)
        prove centroid(A, B, C) = divide(A, midpoint(B, C), {2/3|1/3})
        X on equal_angles(A, B, C); prove angle(AB, AX) = angle({CX, CB|CB, CX})",
    );
}

#[test]
fn lines_and_circles() {
    check_twins(
        "prove divide(A, B, 2) on {ray|segment}(A, B)
        prove divide(A, B, -1) on {line|ray}(A, B)
        X on segment(A, B); prove AX {+|-} XB = AB
        prove parallel({parallel|perpendicular}_through(P, AB), AB)
        prove angle(AB, line_at_angle(P, AB, {30|-30})) = 30
        X on perpendicular_bisector(A, {B|C}); prove XA = XB
        prove incenter(A, B, C) on {angle|external}_bisector(A, B, C)
        prove excenter(A, B, C) on {external|angle}_bisector(A, B, C)
        {k, l|l, k} = trisectors(A, B, C); prove 3 * angle(A, B, intersect(k, AC)) = angle(A, B, C)
        prove 3 * angle(BA, trisector({A, B, C|C, B, A})) = angle(BA, BC)
        prove touches({tangent(A, c)|AB}, c)
        k, l = tangents(P, c); prove P on k and touches({l|PA}, c)
        k, l = outer_tangents(circle(A, 1), circle(B, 1)); prove {parallel|perpendicular}(k, l)
        prove {B|C} on radical_axis(c, circle(A, B, P))
        prove radius(circle(A, {BC|B})) = BC
        prove foot(A, BC) on circle_on_diameter(A, {B|P})
        prove P on circumcircle(A, B, {P|C})
        prove C on circle_of_angle(A, B, angle({CA, CB|CB, CA}))
        X on apollonius(A, B, {2|1/2}); prove XA = 2 * XB
        prove touches({AB|AC}, circle_in_angle(A, B, C, c))
        k = circle_in_angle(A, B, C, c); prove dist(center(k), center(c)) = radius(c) {-|+} radius(k)",
    );
}

#[test]
fn numbers_and_angles() {
    check_twins(
        "prove 0.1 + 0.2 = {0.3|0.30000000000000004}
        prove 25e-2 = {.25|2.5}
        prove 1000 = {1e3|1e30}
        prove -2^2 + 2^3^2 - 8/4/2 - 1 - 1 = {505|57}
        prove (t + 1)^-2 * (t + 1)^{2|3} = 1
        prove sqrt(t^2) = {abs(t)|t^2}
        prove (AB^2)^(1/2) = {AB|-AB}
        prove dist(C, AB) * AB = {2|1} * area(A, B, C)
        prove signed_area((0, 0), (1, 0), (1, 1), (0, 1)) = {1|-1}
        prove ratio(A, B, {midpoint(A, B), A|A, midpoint(A, B)}) = -2
        x = 3; prove x((x, 4)) = {x|y((x, 4))}
        prove {sin|cos}(30) = 1/2
        prove tan(angle(line((0, 0), (1, 0)), line((0, 0), (1, 2)))) = {2|-2}
        prove 4 * cos({36|72}) = 1 + sqrt(5)
        prove angle((1, 0), (0, 0), (-1, -1)) = {135|45}
        prove angle(AB, AC) {+|-} angle(AC, AB) = 180
        prove angle(B, A, incenter(A, B, C)) = angle(B, A, C) / {2|3}",
    );
}

#[test]
fn predicates() {
    check_twins(
        "prove collinear(A, B, midpoint(A, B), {divide(A, B, t)|C})
        D, E on c; prove concyclic(A, B, C, D, {E|P})
        prove concurrent(AB, parallel_through(C, AB), parallel_through(P, {AB|AC}))
        prove similar(A, B, C, A, {midpoint(A, B), midpoint(A, C)|midpoint(A, C), midpoint(A, B)})
        prove congruent(A, B, C, A, B, reflect(C, {AB|A}))
        prove between({midpoint(A, B), A|A, midpoint(A, B)}, B)
        prove same_side(C, {midpoint|reflect}(C, A), AB)
        prove inside({centroid|excenter}(A, B, C), A, B, C)
        prove convex(A, B, {C, translate(A, B, C)|translate(A, B, C), C})
        prove acute(A, B, rotate(B, A, {60|120}))
        prove {not |}A = B
        prove A != B and C not on {AB|AC}
        prove 0 <= t^2 {<|>} t^2 + 1",
    );
}

#[test]
fn forms_pasted_from_a_book() {
    check_twins(
        "M = midpoint(AB); prove AB == {2|3}AM
        M = midpoint(AB); prove AM = {½|¼}AB
        prove (AB)(BC) = BC × {AB|AC}
        prove −(t + 1)t = −t² {−|+} t
        prove AB**2 · 2√3 = √{12|6} * AB²
        prove ∣AB∣ + ∣t∣ = AB + abs({-t|2t})
        prove sin²(∠ABC) {+|-} cos^2(∠(A, B, C)) = 1
        prove ∠ABC + ∠BCA + ∠CAB = {180|90}°
        A′ = reflect(A, BC); prove AA' {⊥|∥} BC
        M₁ = midpoint(A, B); Ω = midpoint(A, C); prove similar(AM1Ω, {ABC|ACB})
        PROVE: ratio(AB, BA) = {-1|1}
        prove {A|P} ∈ c ∧ B ∉ AC ∧ A ≠ B",
    );
}

#[test]
fn no_word_is_reserved() {
    let text = "point prove, on, not\nnumber triangle\ntheorem = midpoint(prove, on)\nprove theorem on line(on, prove)";
    assert_eq!(decide(text)[0].verdict, Verdict::Proved);
}

#[test]
fn a_goal_keeps_its_text_and_its_first_line() {
    let problems = porism::parse("point A, B\n\nprove (AB  # the length\n  + 1) = BA + 10").unwrap();
    assert_eq!(problems[0].goals().collect::<Vec<_>>(), [(3, "(AB + 1) = BA + 10")]);
}

/// Each line is a mistake with its underlined part in `«»`, and after ` => ` a part of the message or the hint.
pub fn check_mistakes(prelude: &str, table: &str) {
    let mut wrong = Vec::new();
    for row in table.lines().map(str::trim) {
        let (line, wanted) = row.rsplit_once(" => ").unwrap();
        let (before, marked) = line.split_once('«').unwrap();
        let width = marked.split_once('»').unwrap().0.chars().count().max(1);
        let error = porism::parse(&format!("{prelude}{}", line.replace(['«', '»'], ""))).map(drop).expect_err(row);
        let said = format!("{}\n{}", error.message(), error.hint().unwrap_or_default());
        let place = (prelude.lines().count() + 1, before.chars().count() + 1, width);
        if !said.contains(wanted) || (error.line(), error.column(), error.width()) != place {
            wrong.push(format!("{row}\n{error}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn mistakes_are_placed_and_explained() {
    check_mistakes(
        FIGURE,
        "M = «midpont»(A, B) => did you mean `midpoint`?
        M = «intersection»(AB, c) => did you mean `intersect`?
        «prvoe» AB = BA => did you mean `prove`?
        «let» M = midpoint(A, B) => starts with its name
        point Mid; prove A = «Mdi» => did you mean `Mid`?
        prove «AZ» = AB => needs a point `Z`
        prove «АB» = AB => another alphabet
        point AA, AAA; prove «AAAA» = 1 => splits as A, AAA and as AA, AA
        prove t = 0«,»5 => decimal comma
        M = «divide(A, B, 0,5)» => decimal comma
        number e; prove t = «2e-3» => ambiguous
        prove «1/2t» = t => how much of this is the divisor
        prove 1/«t(t + 1)» = t => how far this product reaches
        prove «sin»⁻¹(t) = 1 => in brackets
        prove AB «BC» = t => a product needs `*`
        M = midpoint «A» B => write `midpoint(A, B)`
        M = «midpoint(A, B, C)» => write `midpoint(A, B)`
        M = midpoint(A, «c») => is a circle
        «B» = midpoint(A, C) => already defined, on line 1
        prove collinear«(»A, B, C => never closed
        prove A = B«)» => closes nothing
        prove AB =«» => only while a bracket is open
        prove «AB» => expected a predicate
        k = «parallel(P, AB)» => parallel_through
        k = «tangents(P, c)» => name both
        X, Y = «intersect(AB, CP)» => one value
        X = «intersect(AB, CP) other than A» => only once
        prove «c» = c => to compare curves
        prove «angle(AB, AC)» < 90 => no order
        prove «angle(AB, AC)» / 2 = 0 => no fractions
        prove sin(«angle(AB, AC)») = 0 => two values
        prove angle(A, B, C) = «t» => expected an angle
        prove t / «(1 - 1)» = 1 => divides by zero
        prove t^«t» = 1 => an exponent must be a constant
        prove A = B «or» A = C => not (not p and not q)
        discover «AB + 1» from t => name this first
        discover t from «t» => listed twice
        pin A at («t», 1) => two constants
        theorem «\"open» => no closing quotation mark",
    );
}

#[test]
fn a_claim_without_its_keyword_is_never_taken_for_a_definition() {
    check_mistakes(
        FIGURE,
        "«AB» = AC => `assume AB = …`
        «BA» = 5 => stands for the distance `dist(B, A)`
        «ABC» = 90 => `assume angle(A, B, C) = …`
        «ABC» = angle(A, P, C) => cannot be given a value
        «AB ⊥ AC» => put `assume` or `prove` before it
        «∠ABC = 90°» => put `assume` or `prove` before it
        «collinear(A, B, P)» => put `assume` or `prove` before it
        «P» on AB => needs no `point` line",
    );
    let honest = "AB = dist(B, A); BC = line(B, C); AC = midpoint(A, C); ABC = angle(A, B, C); ABP = area(A, B, P)";
    assert_eq!(verdict(&format!("{honest}; prove AB = BA")), Verdict::Proved);
}

#[test]
fn the_words_of_a_book_are_answered_with_ours() {
    check_mistakes(
        FIGURE,
        "«Let» M be the midpoint of BC => `midpoint(A, B)`
        «M» is the midpoint of BC => `midpoint(A, B)`
        M = midpoint «of» BC => `midpoint(A, B)`
        M = («B» + C) / 2 => points have no arithmetic
        «D» lies on BC => write `P on AB`
        «D» on (ABC) => `P on circle(A, B, C)`
        «-» D = midpoint(A, B) => the bullet
        assume P «in» triangle(A, B, C) => `inside(P, A, B, C)`
        «D»(1, 2) => `A = (1, 2)`
        point D«(»1, 2) => `A = (1, 2)`
        point DE; prove «D» = A => `DE` is the name of one point
        «square» D, E, F, G => rotate(B, A, 90)
        «1». D = midpoint(A, B) => leave out the number
        D on segment «BC» => `segment(A, B)`
        D on BC «such» that AD = AB => after `assume`
        D on BC «and» on c => intersect(k, l)
        D = AB «∩» CP => intersect(k, l)
        D = «intersect(AP, c) ≠ A» => other than A
        D = foot(«BC», A) => `foot(P, line)`
        D = foot(A, BC)«,» E = foot(B, CA) => one statement a line
        k = perpendicular «bisector»(A, B) => `perpendicular_bisector(A, B)`
        k = «excircle»(A, B, C) => circle(excenter(A, B, C)
        k = circle(A, 3 «cm») => no unit
        assume «∠A» = 90° => the vertex in the middle
        prove «a» = BC => as in `a = BC`
        D on «P» => `circle(O, A)`
        assume «<»ABC = 90 => an angle is
        assume AB /«/» CP => `AB || CD`
        assume AB «is» parallel to CP => `parallel(line, line)`
        assume tangent(«AB», c) => `touches(curve, circle)`
        prove that «AB» = AC => leave out `that`
        prove A«,» B, P are collinear => `collinear(A, B, C, …)`
        prove AB = AC =«>» AB = BC => the converse is a second problem
        prove AB«.»AC = 1 => a product with `*`
        prove AB = AC«.» => no full stop
        prove «AB2» = 1 => `AB^2`
        prove AB^«{»2} = 1 => TeX
        discover AB «in» terms of t => discover s from",
    );
}

#[test]
fn a_slip_across_lines_names_its_cause() {
    for (lines, hint) in [
        ("prove AB^2 + AC^2\n  = BC^2", "only while a bracket is open"),
        ("prove BC^2 = AB^2\n  + AC^2", "only while a bracket is open"),
        ("M = midpoint(B, C\nN = midpoint(A, C))", "on an earlier line is still open"),
        ("prove AB = BA\ntriangle A, B, C", "if a new problem starts"),
    ] {
        let error = porism::parse(&format!("{FIGURE}{lines}")).map(drop).unwrap_err();
        assert!(error.hint().is_some_and(|said| said.contains(hint)), "{error}");
    }
}

#[test]
fn a_message_shows_the_line_and_underlines_the_place() {
    let error = porism::parse("triangle A, B, C\nΩ = midpont(A, B)").unwrap_err().in_file("a.geo");
    let shown = "a.geo:2:5: error: there is no function `midpont`\n 2 | Ω = midpont(A, B)\n   |     ^^^^^^^\n   \
                 = hint: did you mean `midpoint`?";
    assert_eq!(error.to_string(), shown);
}

#[test]
fn the_examples_of_the_manual_can_be_read() {
    let pages = [include_str!("../../docs/language.md"), include_str!("../../docs/jgex.md")];
    let blocks = pages.iter().flat_map(|page| page.split("```").filter_map(|block| block.split_once('\n')));
    let examples: Vec<_> = blocks.filter(|(language, _)| ["geo", "jgex"].contains(language)).collect();
    assert!(examples.len() >= 4);
    for (_, text) in examples {
        assert!(decide(text).iter().all(|report| report.verdict == Verdict::Proved), "{text}");
    }
}
