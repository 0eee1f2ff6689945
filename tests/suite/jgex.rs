//! Each JGEX construction and goal has its meaning, and keeps it when converted to `.geo`.

use porism::{Format, Reader, Verdict};

use crate::language::check_mistakes;
use crate::theorems::decide;

/// The points that the rows of meanings.txt may use.
pub const GIVEN: &str = "a b c = triangle; d = free; e = free; f = free; g = free; ";

#[test]
fn each_word_has_its_meaning_before_and_after_conversion() {
    let mut wrong = Vec::new();
    for row in include_str!("meanings.txt").lines().filter(|row| !row.starts_with('#')) {
        let (clauses, goals) = row.split_once(" ? ").unwrap();
        let (right, false_twin) = goals.split_once(" ! ").unwrap();
        for (goal, expected) in [(right, Verdict::Proved), (false_twin, Verdict::Refuted)] {
            let text = format!("name\n{GIVEN}{clauses} ? {goal}");
            let converted = Reader::new(text.as_bytes()).next().unwrap().to_geo().unwrap_or_else(|e| panic!("{e}"));
            let verdicts = [&text, &converted].map(|text| decide(text)[0].verdict);
            if verdicts != [expected; 2] {
                wrong.push(format!("{verdicts:?}: {clauses} ? {goal}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn converted(text: &str) -> Vec<String> {
    Reader::new(text.as_bytes()).map(|source| source.to_geo().unwrap()).collect()
}

#[test]
fn the_ways_to_write_a_problem_agree() {
    let plain = converted("p 1\na b = segment a b; m = midpoint m a b; x = s_angle a b x 30 ? cong m a m b");
    for text in [
        "p 1\na b = segment; m = midpoint a b; x = s_angle a b 30o ? cong m a m b",
        "p 1\n\na b = segment a b;m = midpoint a b m | x = s_angle a b x 1pi/6?cong m a m b;\n\n",
        "p 1\na b = segment a b;\n  m = Midpoint m a b;\n  x = s_angle a b x 30° ?\n  cong m a m b  # wrapped",
        "\u{feff}p 1\r\na\tb\u{a0}= segment a b; m = midpoint m a b; x = s_angle a b x π/6 ? cong m a m b\r\n",
    ] {
        assert_eq!(converted(text), plain, "{text}");
    }
}

#[test]
fn a_hint_becomes_a_pin() {
    let text = converted("\"p\" \\\na@1.5_-2 b = segment a b ? diff a b").remove(0);
    assert_eq!(text, "theorem \"\\\"p\\\" \\\\\"\npoint a, b\npin a at (1.5, -2)\nprove a != b\n");
    assert_eq!(porism::parse(&text).unwrap()[0].name(), "\"p\" \\");
}

#[test]
fn a_point_may_have_the_name_of_a_keyword() {
    let text = converted("p\na b = segment; theorem = on_line a b; not = midpoint a b ? coll theorem not a").remove(0);
    assert_eq!(decide(&text)[0].verdict, Verdict::Proved);
}

#[test]
fn the_format_is_told_by_content() {
    let format = |text: &str| Reader::new(text.as_bytes()).next().unwrap().format();
    assert_eq!(format("theorem 1\na = free a ? diff a a"), Format::Jgex);
    assert_eq!(format("point A, B\na = free a ? diff a a"), Format::Jgex);
    assert_eq!(format("a b = segment a b"), Format::Jgex);
    assert_eq!(format("theorem \"x = free x ? why\"\npoint A"), Format::Geo);
    assert_eq!(format("point A, B\nM = midpoint A B"), Format::Geo);
}

#[test]
fn a_broken_problem_leaves_its_neighbours() {
    let text = "one\na = free a ? nonsense a\nlonely name\nthree\na b = segment a b ? diff a b\n";
    let read: Vec<_> = Reader::new(text.as_bytes()).map(|source| (source.line(), source.parse().is_ok())).collect();
    assert_eq!(read, [(1, false), (3, false), (4, true)]);
}

#[test]
fn mistakes_are_placed_and_explained() {
    check_mistakes(
        "name\na b c = triangle a b c;\n",
        "m = «midpont» m a b ? diff a m => did you mean `midpoint`?
        m = «on_parabola» m a b ? diff a m => `on_parabola` is not supported
        m = free m ? «acompute» a b a m => `acompute` is not supported
        m = «midpoint m a» ? diff a m => takes 2 points besides the new, not 1
        m n = «midpoint a b» ? diff a m => makes 1 point, not 2
        m = midpoint m a «z» ? diff a m => `z` is not defined
        «a» = midpoint a b c ? diff a b => already defined
        m = «midpoint» a b, on_line a c ? diff a m => must stand alone
        m = on_line a b, on_line a c, «on_line b c» ? diff a m => a third
        m = s_angle a b m 22«,»5 ? diff a m => decimal comma
        m = s_angle a b m «1/6» ? diff a m => expected an angle
        m = lconst m a «-1» ? diff a m => a positive number
        m = free m n «=» free n ? diff a m => put `;` between clauses
        m = midpoint«(»a, b) ? diff a m => only spaces between points
        m = on_line a b «on_line» a c ? diff a m => put `,` between two loci
        m = «coll» m a b ? diff a m => a goal, not a construction
        m = free m ? «collinear» m a b => did you mean `coll`?
        m = free m ? cong «ma» mb => put spaces between the points
        m = free m ? «cyclic a b c» => at least 4 points
        m = free m ? «lequation 1 a b * c 0» => incomplete
        m = free m ? aequation «a» b c m a 0 => expected a number",
    );
}
