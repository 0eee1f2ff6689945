//! Mutants of good `.geo` and JGEX files are read or refused, and never crash a reader or the prover behind it.
//!
//! `PORISM_FUZZ_SECONDS=600 cargo test --release --test suite fuzz::at_length -- --ignored --nocapture`

use std::time::{Duration, Instant};

use fastrand::Rng;
use porism::{Limits, Options, Reader};

/// What is put into a file, besides pieces of the others.
const PIECES: &str = "( ) , ; = ? | @ _ # \" “ ' ′ \\ + - − * / ^ ** ² ⁻ √ ∠ ° ½ ⊥ ∥ ∈ ≠ ≤ < ¬ . : 0 1 360 1e9 2.5 1/3 \
                      30o 1pi/6 é Ω А ₁ ǆ ﬁ İ ͺ ＃ ； （ ， \u{301} \u{a0} \u{200b} \u{2028} \u{feff} \u{85} \x0c \x1b[ \r \n \
                      \t on not and other than at of from where theorem prove assume discover pin point number let \
                      that locus facts sin sqrt( abs( angle( A_ k1 x e";

/// The bundled theorems, and the examples and tested lines of the language.
fn geo_files() -> Vec<String> {
    let mut paths: Vec<_> = std::fs::read_dir("theorems").unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let strip = |text: String| text.lines().filter(|line| !line.starts_with('#')).collect::<Vec<_>>().join("\n");
    let theorems = paths.iter().map(|path| strip(std::fs::read_to_string(path).unwrap()));
    let rows = include_str!("language.rs").lines().filter(|row| row.contains("prove ") || row.contains('«'));
    theorems.chain(rows.map(first_reading)).collect()
}

/// A row of the tables in language.rs as a file: `{right|wrong}` is `right`, and a mistake has no marks.
fn first_reading(row: &str) -> String {
    let row = row.trim().trim_matches(['"', ',']).split(" => ").next().unwrap();
    let kept: String = row.split(['{', '}']).map(|part| part.split('|').next().unwrap()).collect();
    format!("{}{}", crate::language::FIGURE, kept.replace(['«', '»'], ""))
}

fn jgex_files() -> Vec<String> {
    let rows = include_str!("meanings.txt").lines().filter(|row| !row.starts_with('#'));
    rows.map(|row| format!("name\n{}{}\n", crate::jgex::GIVEN.replace("d =", "d@1.5_-2 ="), row.replace(" !", ";")))
        .collect()
}

fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    for part in text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
        let (word, sign) = part.split_at(part.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '_').len());
        tokens.extend([word, sign].into_iter().filter(|token| !token.is_empty()));
    }
    tokens
}

fn mutant(files: &[String], rng: &mut Rng) -> Vec<u8> {
    let pieces: Vec<_> = PIECES.split(' ').chain([" "]).collect();
    let [mut text, other] = [(); 2].map(|()| tokens(&files[rng.usize(..files.len())]));
    for _ in 0..rng.usize(1..=3) {
        let (at, from) = (rng.usize(..text.len()), rng.usize(..other.len()));
        let (end, old) = (text.len().min(at + rng.usize(1..6)), text[at]);
        match rng.u8(..9) {
            0 if end - at < text.len() => drop(text.drain(at..end)),
            1 => text.insert(at, pieces[rng.usize(..pieces.len())]),
            2 => text[at] = pieces[rng.usize(..pieces.len())],
            3 => drop(text.splice(at..at, other[from..].iter().take(rng.usize(1..12)).copied())),
            4 => drop(text.splice(at..at, text[at..end].repeat([1, 2, 150][rng.usize(..3)]))),
            // Renaming all through, or swapping in a word of the same length, often leaves a problem that can be read.
            5 => {
                let new = pieces[rng.usize(..pieces.len())];
                text.iter_mut().filter(|token| **token == old).for_each(|token| *token = new);
            }
            _ => {
                let is_word = |token: &str| token.starts_with(char::is_alphanumeric);
                let alike = text
                    .iter()
                    .chain(&other)
                    .filter(|new| is_word(new) == is_word(old) && (new.len() < 3) == (old.len() < 3));
                text[at] = rng.choice(alike.copied().collect::<Vec<_>>()).unwrap();
            }
        }
    }
    let text = text.concat();
    let mut bytes =
        if rng.u8(..20) == 0 { text.encode_utf16().flat_map(u16::to_le_bytes).collect() } else { text.into_bytes() };
    match (rng.u8(..20), rng.usize(..bytes.len())) {
        (0, at) => bytes[at] = rng.u8(..),
        (1, at) => bytes.truncate(at),
        _ => {}
    }
    bytes
}

/// How many problems could be read. With `prove`, each goal also gets a moment of the prover.
fn check(bytes: &[u8], prove: bool) -> usize {
    let mut options = Options::default();
    options.limits = Limits::default().time(Duration::from_millis(10));
    let mut readable = 0;
    for source in Reader::new(bytes) {
        match (source.parse(), porism::decode(bytes)) {
            (Ok(problem), _) => {
                let again = porism::parse(&source.to_geo().unwrap()).unwrap();
                assert_eq!((again.len(), again[0].goal_count()), (1, problem.goal_count()));
                (0..problem.goal_count())
                    .filter(|_| prove)
                    .for_each(|goal| drop(porism::prove(&problem, goal, &options)));
                readable += 1;
            }
            (Err(error), Ok(text)) => {
                let line = text.lines().nth(error.line() - 1).unwrap();
                assert!(error.column() + error.width() <= line.chars().count() + 2, "{error}");
                assert!(error.to_string().chars().count() < 1000, "{error}");
            }
            (Err(_), Err(_)) => {}
        }
    }
    readable
}

fn fuzz(files: &[String], seed: u64, goes_on: impl Fn(usize) -> bool) {
    let (mut rng, mut count, mut readable, mut findings) = (Rng::with_seed(seed), 0, 0, Vec::new());
    while goes_on(count) && findings.len() < 20 {
        let bytes = mutant(files, &mut rng);
        match std::panic::catch_unwind(|| check(&bytes, count % 32 == 0)) {
            Ok(problems) => readable += problems,
            Err(_) => findings.push(String::from_utf8_lossy(&bytes).into_owned()),
        }
        count += 1;
    }
    println!("{count} mutants, {readable} readable problems");
    assert!(findings.is_empty(), "{findings:#?}");
    assert!(readable > count / 50, "too few mutants get past the grammar");
}

#[test]
fn a_few_thousand_mutants() {
    for files in [geo_files(), jgex_files()] {
        fuzz(&files, 1, |count| count < 3000);
    }
}

fn for_seconds(files: &[String]) {
    let seconds = std::env::var("PORISM_FUZZ_SECONDS").map_or(2, |seconds| seconds.parse().unwrap());
    let start = Instant::now();
    fuzz(files, seconds, |_| start.elapsed().as_secs() < seconds);
}

#[test]
#[ignore = "fuzzes for PORISM_FUZZ_SECONDS"]
fn at_length_geo() {
    for_seconds(&geo_files());
}

#[test]
#[ignore = "fuzzes for PORISM_FUZZ_SECONDS"]
fn at_length_jgex() {
    for_seconds(&jgex_files());
}
