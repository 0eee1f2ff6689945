//! Hints for what people write who know geometry, or another language, but not yet this one.
//!
//! Nothing here decides what is read: a wrong guess costs only a hint.

use nom::Offset;

use super::ast::Name;
use super::diagnostic::{Fault, quote};
use super::functions::{Function, how_to_write, is_among};
use super::plain;
use super::token::{continues_name, skip};

/// Capitals and small letters of Greek and Cyrillic, and the Latin ones that they cannot be told from.
const FOREIGN: &str = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕКМНОРСТХаеорсух";
const LATIN: &str = "ABEZHIKMNOPTYXoABEKMHOPCTXaeopcyx";

pub(super) const KEYWORDS: [&str; 8] = ["point", "triangle", "number", "assume", "prove", "discover", "pin", "theorem"];

pub(super) const SECOND_POINT: &str = "the second common point is `X = intersect(k, l) other than A`";
pub(super) const WRAPPED: &str = "a statement goes on to the next line only while a bracket is open";
const COMMON_POINT: &str = "a common point is `X = intersect(k, l)`";
const DEFINITION: &str = "a definition starts with its name: `c = circle(O, A)`";
const IMPLICATION: &str = "write the condition after `assume` on a line of its own; the converse is a second problem";

/// Signs at which reading stops, with spaces between them. The first entry that fits counts.
const SIGNS: &[(&str, &str)] = &[
    ("=> -> ⇒ → ⟹ ⇔ ⟺", IMPLICATION),
    ("=/= /= ~=", "\"not equal\" is `!=`"),
    ("=<", "\"at most\" is `<=`"),
    ("//", "a comment starts with `#`, and parallel lines are `AB || CD`"),
    ("% /*", "a comment starts with `#`"),
    ("_|_", "write `perpendicular(AB, CD)`"),
    ("$ \\ ^{ _{", "this looks like TeX: write plain text, such as `angle(A, B, C)`, `AB^2` or `A_1`"),
    ("[ {", "only round brackets group; an area is `area(A, B, C)`"),
    (":", "write a ratio with `/`"),
    ("`", "leave out the lines of backquotes"),
    ("m∠", "leave out the `m`"),
    ("∡ ∢ <", "an angle is `angle(A, B, C)`, and a directed one `angle(BA, BC)`"),
    ("∩", COMMON_POINT),
    ("△ ∆ ▲", "leave out the sign of the triangle; triangles are compared by `similar(ABC, DEF)`"),
    ("∼ ~ ≅ ≡", "triangles are compared by `similar(ABC, DEF)` and `congruent(ABC, DEF)`, and lengths by `=`"),
    ("⊙", "a circle is `circle(A, B, C)` or `circle(O, A)`"),
    ("|", "write a product with `*`"),
    ("\"", "a double prime is two apostrophes, as in `A''`"),
    ("\u{fffd}", "a character was lost when this text was converted: type it again"),
];

/// Words at which reading stops, or that it has just taken for a name.
const WORDS: &[(&str, &str)] = &[
    ("such with where given so", "state the condition on a line of its own, after `assume`"),
    ("that", "leave out `that`"),
    ("if then iff implies", IMPLICATION),
    ("or", "write `p or q` as `not (not p and not q)`"),
    ("locus", "write `discover locus of P`"),
    ("envelope", "write `discover envelope of k`"),
    ("again second except", SECOND_POINT),
];

/// First words that are not keywords.
const OPENINGS: &[(&str, &str)] = &[
    ("define line circle ray segment construct draw", DEFINITION),
    ("given suppose if hypothesis", "a hypothesis starts with `assume`"),
    ("show goal then check claim assert", "a goal starts with `prove`"),
    ("find compute calculate", "a question starts with `discover`, as in `discover s from a, b, c`"),
    ("quadrilateral polygon convex", "write `point A, B, C, D`, and `assume convex(A, B, C, D)` if it is convex"),
    ("acute", "write `triangle A, B, C` and `assume acute(A, B, C)`"),
    ("isosceles", "write `triangle A, B, C` and `assume AB = AC`"),
    ("right", "write `point A, B` and `C on circle_on_diameter(A, B)`"),
    ("equilateral", "write `point A, B` and `C = rotate(B, A, 60)`"),
    ("square", "write `point A, B`, `D = rotate(B, A, 90)` and `C = translate(B, A, D)`"),
    ("rectangle", "write `point A, C`, `B on circle_on_diameter(A, C)` and `D = translate(A, B, C)`"),
    ("rhombus", "write `point A, B`, `C on circle(B, A)` and `D = translate(A, B, C)`"),
    ("parallelogram", "write `triangle A, B, C` and `D = translate(A, B, C)`"),
    ("trapezoid trapezium", "write `triangle A, B, C` and `D on parallel_through(C, AB)`"),
    ("cyclic", "write `triangle A, B, C` and `D on circle(A, B, C)`"),
    ("problem lemma title exercise", "a new problem starts with `theorem \"its name\"`"),
];

fn listed(table: &[(&str, &'static str)], word: &str) -> Option<&'static str> {
    table.iter().find(|(words, _)| is_among(word, words)).map(|&(_, hint)| hint)
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c| !continues_name(c)).filter(|word| !word.is_empty())
}

/// The hint for a sign that covers the first character of `after`, and may start in `before`.
fn for_sign(before: &str, after: &str) -> Option<&'static str> {
    let covers = |sign: &str| {
        sign.char_indices().any(|(at, _)| {
            let (head, tail) = sign.split_at(at);
            before.ends_with(head) && after.chars().map(plain).take(tail.chars().count()).eq(tail.chars())
        })
    };
    SIGNS.iter().find(|(signs, _)| signs.split(' ').any(covers)).map(|&(_, hint)| hint)
}

/// How to call a function that the text names without brackets, as in "M is the midpoint of BC".
fn for_prose(text: &str) -> Option<String> {
    let all: Vec<_> = words(text.split('#').next().unwrap_or_default()).collect();
    let is_called = |word: &str| skip(&text[text.offset(word) + word.len()..]).starts_with('(');
    let joined = all.windows(2).find_map(|pair| Function::find(&pair.join("_")).map(Function::usage));
    joined.or_else(|| all.iter().filter(|word| word.len() > 1 && !is_called(word)).find_map(|word| how_to_write(word)))
}

/// The fault of a statement that starts with the name `first` and goes on with `rest`, but is no definition.
pub(super) fn no_statement<'a>(first: &Name<'a>, rest: &str) -> Fault<'a> {
    let fault = Fault::new(first.span, format!("no statement starts with {}", quote(first.span)));
    let (next, start) = (words(rest).next().unwrap_or_default(), skip(rest));
    let hint = match listed(OPENINGS, &first.text).or_else(|| for_sign(first.span, start)) {
        Some(hint) => hint.into(),
        None if let Some(usage) = for_prose(rest).filter(|_| !rest.contains('=')) => {
            format!("after `name =`, `assume` or `prove`, {usage}")
        }
        None if is_among(&first.text, "let") => DEFINITION.into(),
        None if start.starts_with('(') => "a point with coordinates is `A = (1, 2)`".into(),
        None if is_among(next, "on in lies is belongs") => "write `P on AB` or `P on circle(A, B, C)`".into(),
        None if start.starts_with('*') => "a name holds letters, digits, `_` and `'`".into(),
        None => {
            let forms = "`name = …`, `P on …`, or starts with point, triangle, number, assume, prove, discover or pin";
            return fault.hint(format!("a statement is {forms}")).suggest(KEYWORDS);
        }
    };
    if KEYWORDS.iter().any(|keyword| first.text.len() > 3 && strsim::osa_distance(keyword, &first.text) < 2) {
        return fault.suggest(KEYWORDS);
    }
    fault.hint(hint)
}

/// Gives a hint to a fault in the grammar of this statement, if it has none.
pub(super) fn explain<'a>(statement: &'a str, fault: Fault<'a>) -> Fault<'a> {
    let (before, after) = statement.split_at(statement.offset(fault.span));
    if fault.hint.is_some() || !fault.message.starts_with("expected") {
        return fault;
    }
    let last = words(before).next_back().unwrap_or_default();
    let known = listed(WORDS, fault.span).or_else(|| for_sign(before, after)).or_else(|| listed(WORDS, last));
    let is_query = words(before).next().is_some_and(|word| is_among(word, "discover"));
    let guess = || match after.chars().next().map(plain)? {
        '+' | '=' | '*' if skip(before).is_empty() => Some(WRAPPED),
        _ if skip(before).is_empty() => Some("leave out the number or the bullet; a comment starts with `#`"),
        _ if before.trim_end_matches([' ', '\t']).ends_with('\n') => Some("a `(` on an earlier line is still open"),
        '.' | '?' | '!' if skip(&after[fault.span.len()..]).is_empty() => {
            Some("a statement ends with its line, and takes no full stop or question mark")
        }
        '.' => Some("write a product with `*`"),
        '(' if words(before).count() == 2 => Some("a point with coordinates is `A = (1, 2)`"),
        ';' => Some("put commas between arguments and between coordinates"),
        ',' | 'a' if words(before).nth(1) == Some("on") && (after.starts_with(',') || fault.span == "and") => {
            Some(COMMON_POINT)
        }
        ',' if before.contains("intersect") && (after.contains("!=") || after.contains('≠')) => Some(SECOND_POINT),
        ',' => Some("write one statement a line, or put `;` between statements and `and` between claims"),
        '0'..='9' if before.trim_end().ends_with('°') => Some("write minutes as a fraction of a degree, as in `22.5`"),
        '0'..='9' => Some("a number holds no spaces, a product needs `*`, and a call needs brackets"),
        _ if is_query => Some("write `discover s from a, b, c`"),
        _ if fault.span == "in" => Some("write `P on curve` or `inside(P, A, B, C)`"),
        first if first.is_alphabetic() => Some("a list needs commas, a product needs `*`, and a call needs brackets"),
        _ => None,
    };
    // The first word is a keyword or a new name.
    let body = statement.trim_start_matches(continues_name);
    let hint = known.map(str::to_owned).or_else(|| for_prose(body)).or_else(|| guess().map(str::to_owned));
    hint.into_iter().fold(fault, Fault::hint)
}

/// The text with Latin letters for their Greek and Cyrillic doubles.
pub(super) fn in_latin(text: &str) -> String {
    let latin = |c| FOREIGN.chars().zip(LATIN.chars()).find(|&(foreign, _)| foreign == c).map_or(c, |(_, latin)| latin);
    text.chars().map(latin).collect()
}
