//! Files as people save them, the stated limits, and properties of the readers on arbitrary input.

use std::io::Read;

use porism::{Reader, Verdict};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::theorems::decide;

const CLEAN: &str = "theorem \"Médiane\"\ntriangle A, B, C\nM = midpoint(B, C)  # côté\nprove MB = MC\n";

/// All that a caller can see of each problem, or of its error.
fn read(input: impl Read) -> Vec<(String, usize, Result<String, String>)> {
    let sources = Reader::new(input);
    sources
        .map(|source| (source.name().to_owned(), source.line(), source.to_geo().map_err(|e| e.to_string())))
        .collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// A stream that comes a few bytes at a time, as from a pipe.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..self.1])
    }
}

#[test]
fn every_way_to_save_a_file_reads_the_same() {
    let marked = format!("\u{feff}{CLEAN}");
    let saved = [
        ("byte-order mark", marked.clone().into_bytes()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(CLEAN, u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(CLEAN, u16::to_be_bytes)),
        ("Windows-1252", CLEAN.chars().map(|c| c as u8).collect()),
        ("decomposed accents", CLEAN.replace('é', "e\u{301}").into_bytes()),
        ("CRLF", CLEAN.replace('\n', "\r\n").into_bytes()),
        ("CR", CLEAN.replace('\n', "\r").into_bytes()),
        ("Unicode line ends", CLEAN.replace('\n', "\u{2028}").into_bytes()),
        ("no last line end", CLEAN.trim_end().into()),
        ("DOS end of file", format!("{CLEAN}\x1a").into_bytes()),
        ("zero-width spaces", CLEAN.replace("mid", "\u{200b}mid\u{ad}").into_bytes()),
        ("curly quotes", CLEAN.replace("\"M", "“M").replace('"', "”").into_bytes()),
        ("colour codes", CLEAN.replace("prove", "\x1b[1;31m\x1b[Kprove\x1b[m").into_bytes()),
    ];
    let clean = vec![("Médiane".to_owned(), 1, Ok(CLEAN.to_owned()))];
    for (name, bytes) in saved {
        assert_eq!(read(&bytes[..]), clean, "{name}");
        assert_eq!(read(Trickle(&bytes, 1)), clean, "{name}, byte by byte");
    }
}

#[test]
fn a_file_that_is_not_text_is_named_for_what_it_is() {
    let files: [(&[u8], _); 6] = [
        (b"%PDF-1.7\n", "PDF"),
        (b"{\\rtf1 point A}", "RTF"),
        (b"PK\x03\x04\x14\0", "zip"),
        (b"\x1f\x8b\x08\0\0", "gzip"),
        (b"\xff\xfe\0\0p\0\0\0", "UTF-32"),
        (b"\x7fELF\x02\x01\x01\0\0", "not a text file"),
    ];
    for (bytes, word) in files {
        assert!(matches!(&read(bytes)[..], [(_, _, Err(message))] if message.contains(word)), "{word}");
    }
}

fn list(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// A stated limit, and a problem that needs this much of it.
type Limit = (usize, fn(usize) -> String);

#[test]
fn each_limit_admits_its_figure_and_refuses_more() {
    let limits: [Limit; 11] = [
        (100, |n| format!("number t\nprove {}t{} = t", "(".repeat(n), ")".repeat(n))),
        (100, |n| format!("number t\nprove {}t = t", "-".repeat(n))),
        (100, |n| format!("number t\nprove {}t = t", "not ".repeat(n))),
        (100, |n| format!("point {}", "A".repeat(n))),
        (1000, |n| format!("number t\nprove t^{n} = 1")),
        (1000, |n| format!("t = {}", "9".repeat(n))),
        (1000, |n| format!("point {}", list(n, ", ", |i| format!("P{i}")))),
        (1000, |n| format!("p\n{}", list(n, "; ", |i| format!("p{i} = free")))),
        (360, |n| format!("triangle A, B, C\nprove {n} * angle(A, B, C) = 0")),
        (20_000, |n| format!("number {}", list(n, ", ", |i| format!("t{i}")))),
        (1 << 20, |n| format!("point A\n#{}\n", " ".repeat(n - 10))),
    ];
    for (limit, text) in limits {
        porism::parse(&text(limit)).unwrap();
        for excess in [limit + 1, limit + 300_000] {
            let error = porism::parse(&text(excess)).map(drop).unwrap_err();
            assert!(error.message().contains("limit") && error.to_string().len() < 500, "{error}");
        }
    }
}

#[test]
fn constants_cannot_grow_past_the_limit() {
    let squarings = list(40, "\n", |i| format!("a{} = a{i} * a{i}", i + 1));
    for text in ["t = 9^99999999999999", "t = (9^999)^999", "t = 1e99999999999", &format!("a0 = 9\n{squarings}")] {
        assert!(porism::parse(text).unwrap_err().message().contains("limit"), "{text}");
    }
}

#[test]
fn a_construction_of_200_points_is_decided() {
    let steps = list(197, "\n", |i| match i % 2 {
        0 => format!("P{} = midpoint(P{}, P{})", i + 3, i + 2, i),
        _ => format!("P{} = translate(P{}, P{}, P{})", i + 3, i, i + 1, i + 2),
    });
    let text = format!("triangle P0, P1, P2\n{steps}\nprove collinear(P196, P198, P199)\nprove P0P199 = P1P199");
    assert_eq!(
        decide(&text).iter().map(|report| report.verdict).collect::<Vec<_>>(),
        [Verdict::Proved, Verdict::Refuted]
    );
}

/// Words of both languages in any order, after a start that lets some of them make sense.
fn word_soup() -> impl Strategy<Value = String> {
    let words = "A B C AB a b c t k = == != < on not and other than prove assume discover from locus of where pin at \
                 theorem point number ( ( ) ) , , ; ? | @ _ # \" “ ' + - * / ^ ² ⁻ √ ∠ ° ½ 0 1 2.5 1e3 30o 1pi/6 \
                 midpoint( intersect( circle( angle( sin sqrt( collinear( midpoint on_line s_angle lequation coll é";
    let word = prop::sample::select(words.split(' ').chain(["\n", "\r", "\u{a0}"]).collect::<Vec<_>>());
    let starts =
        ["", "triangle A, B, C; number t\n", "triangle A, B, C; number t\nprove ", "p\na b c = triangle; k = "];
    let words = prop::collection::vec((word, prop::sample::select(&["", " "])), 0..12);
    (prop::sample::select(starts.to_vec()), words)
        .prop_map(|(start, words)| words.into_iter().fold(start.to_owned(), |text, (word, gap)| text + word + gap))
}

/// An expression with the fewest brackets that its meaning needs, how tightly it binds, and its value at t = 3.
fn expression() -> impl Strategy<Value = (String, u8, i128)> {
    let leaf = prop_oneof![(0..10i128).prop_map(|n| (n.to_string(), 4, n)), Just(("t".to_owned(), 4, 3))];
    leaf.prop_recursive(3, 16, 2, |inner| {
        (inner.clone(), 0..5, inner).prop_map(|(left, operator, right)| {
            let at = |(text, binds, _): &(String, u8, _), level| {
                if *binds < level { format!("({text})") } else { text.clone() }
            };
            match operator {
                0 => (format!("{} + {}", at(&left, 0), at(&right, 1)), 0, left.2 + right.2),
                1 => (format!("{} - {}", at(&left, 0), at(&right, 1)), 0, left.2 - right.2),
                2 => (format!("{} * {}", at(&left, 1), at(&right, 2)), 1, left.2 * right.2),
                3 => (format!("-{}", at(&left, 2)), 2, -left.2),
                _ => (format!("{}^2", at(&left, 4)), 3, left.2 * left.2),
            }
        })
    })
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_bytes_read_the_same_in_pieces(bytes in prop::collection::vec(any::<u8>(), 0..60), piece in 1..8usize) {
        prop_assert_eq!(read(Trickle(&bytes, piece)), read(&bytes[..]));
    }

    #[test]
    fn any_words_give_a_problem_that_converts_or_an_error_inside_the_text(text in word_soup()) {
        let decoded = porism::decode(text.as_bytes()).unwrap();
        for source in Reader::new(text.as_bytes()) {
            match source.parse() {
                Ok(problem) => {
                    let again = porism::parse(&source.to_geo().unwrap()).unwrap();
                    prop_assert_eq!((again.len(), again[0].name()), (1, problem.name()));
                    prop_assert_eq!(again[0].goal_count(), problem.goal_count());
                }
                Err(error) => {
                    let line = decoded.lines().nth(error.line() - 1).unwrap();
                    prop_assert!(error.column() + error.width() <= line.chars().count() + 2, "{}", error);
                }
            }
        }
    }

    #[test]
    fn arithmetic_has_its_usual_precedence_in_any_typography((text, _, value) in expression(), pasted: bool) {
        let text = if pasted { text.replace('-', "−").replace(" * ", "·").replace("^2", "²") } else { text };
        let reports = decide(&format!("t = 3\nprove {text} = {value}"));
        prop_assert_eq!(reports[0].verdict, Verdict::Proved, "{}", text);
    }
}
