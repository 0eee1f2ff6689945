//! Hints for what people write who know geometry, or another language, but not yet this one.

use super::plain;

/// Capitals and small letters of Greek and Cyrillic, and the Latin ones that they cannot be told from.
const FOREIGN: &str = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕКМНОРСТХаеорсух";
const LATIN: &str = "ABEZHIKMNOPTYXoABEKMHOPCTXaeopcyx";

/// What to write instead of the unexpected `word`.
pub(super) fn for_unexpected(word: &str) -> Option<&'static str> {
    Some(match plain(word.chars().next()?) {
        '[' | '{' => "only round brackets group; an area is `area(A, B, C)`",
        '/' | '%' => "a comment starts with `#`",
        ':' => "write a ratio with `/`",
        '.' => "a statement ends with its line, and takes no full stop",
        '`' => "leave out the lines of backquotes",
        '$' | '\\' => "this looks like TeX: write plain text, such as `angle(A, B, C)`",
        '|' => "write a product with `*`",
        '△' | '∆' | '∼' | '~' | '≅' => {
            "triangles are compared by `similar(ABC, DEF)` and `congruent(ABC, DEF)`"
        }
        '\u{fffd}' => "a character was lost when this text was converted: type it again",
        _ if word.eq_ignore_ascii_case("or") => "write `p or q` as `not (not p and not q)`",
        first if first.is_ascii_digit() => "a number holds no spaces, a product needs `*`, and a call needs brackets",
        first if first.is_alphabetic() => "a list needs commas, a product needs `*`, and a call needs brackets",
        _ => return None,
    })
}

/// What to write instead of a statement that starts with `word`.
pub(super) fn for_statement(word: &str) -> &'static str {
    match word.to_ascii_lowercase().as_str() {
        "let" | "define" | "line" | "circle" | "ray" | "segment" => {
            "a definition starts with its name: `c = circle(O, A)`"
        }
        "given" | "suppose" | "if" | "hypothesis" => "a hypothesis starts with `assume`",
        "show" | "goal" | "then" | "check" | "claim" | "assert" => "a goal starts with `prove`",
        "quadrilateral" | "polygon" => "write `point A, B, C, D`, and `assume convex(A, B, C, D)` if it is convex",
        "problem" | "lemma" | "title" => "a new problem starts with `theorem \"its name\"`",
        _ => {
            "a statement is `name = …`, `P on …`, or starts with point, triangle, number, assume, prove, discover or pin"
        }
    }
}

/// The text with Latin letters for their Greek and Cyrillic doubles.
pub(super) fn in_latin(text: &str) -> String {
    let latin = |c| FOREIGN.chars().zip(LATIN.chars()).find(|&(foreign, _)| foreign == c).map_or(c, |(_, latin)| latin);
    text.chars().map(latin).collect()
}
