//! Reading polynomials: what other solvers misread, what people paste, mistakes, limits and random text.

use std::time::{Duration, Instant};

use porism::{Limits, decode};

use super::*;

fn read(text: &str) -> Vec<String> {
    texts(parse(text).polynomials())
}

fn basis(text: &str) -> Vec<String> {
    lines(parse(text).basis())
}

#[test]
fn a_divisor_after_a_variable_divides() {
    assert_eq!(basis("x,y\n0\nx/2 - y"), ["x - 2*y"]);
    assert_eq!(basis("x,y\n7\nx/2 - y"), ["x + 5*y"]);
}

#[test]
fn like_terms_are_added() {
    assert_eq!(basis("x,y\n0\n2*x + 3*y - x"), ["x + 3*y"]);
}

#[test]
fn brackets_group() {
    assert_eq!(basis("x\n0\nx - (3 + 1)"), ["x - 4"]);
}

#[test]
fn decimals_are_exact() {
    assert_eq!(basis("x,y\n0\n0.1*x - 0.3,\ny - 1.25e-2"), ["80*y - 1", "x - 3"]);
    assert_eq!(basis("x\n0\nx - 0.333333333333333333333"), ["1000000000000000000000*x - 333333333333333333333"]);
    assert_eq!(basis("x\n7\nx - 0.5"), ["x + 3"]);
}

#[test]
fn a_zero_generator_adds_nothing() {
    assert_eq!(basis("x,y\n0\n0,\nx - y,\ny - y"), ["x - y"]);
    assert!(basis("x,y\n0\n0").is_empty());
    assert!(basis("x,y\n5\n5*x").is_empty());
}

#[test]
fn a_name_is_not_confused_with_its_beginning() {
    assert_eq!(basis("x1,x12,x2\n0\nx12 - 2,\nx1 - 1,\nx2 - x1*x12"), ["x2 - 2", "x12 - 2", "x1 - 1"]);
    assert_eq!(parse("x12 + x2 + x1").variables(), ["x1", "x2", "x12"]);
}

#[test]
fn coefficients_above_the_characteristic_are_reduced() {
    assert_eq!(basis("x,y\n7\n7*x^2 + 15*x - 100000000000000000000000*y"), ["x + 2*y"]);
    assert_eq!(basis("x\n2\n3*x + 5"), ["x + 1"]);
    assert_eq!(basis("x\n9223372036854775783\nx - 9223372036854775784"), ["x + 9223372036854775782"]);
}

#[test]
fn expressions_mean_what_they_do_in_mathematics() {
    for (text, meaning) in [
        ("-x^2", "-x^2"),
        ("2^3^2*x", "512*x"),
        ("x - -y", "x + y"),
        ("x^2/3*y", "1/3*x^2*y"),
        ("x/2/3", "1/6*x"),
        ("2^-1*x", "1/2*x"),
        ("3xy^2", "3*x*y^2"),
        ("x y (x + 1)", "x^2*y + x*y"),
        ("(x - 1)(x + 1)", "x^2 - 1"),
        ("x^{10} + x**2", "x^10 + x^2"),
        ("(x + y)^0", "1"),
        ("x == 1.", "x - 1"),
        ("2e3*x", "2000*x"),
        ("x₁·x₂ − α²", "x1*x2 - α^2"),
        ("width*height - phi", "height*width - phi"),
        ("x[1]*x[2]", "x[1]*x[2]"),
    ] {
        assert_eq!(read(text), [meaning], "{text}");
    }
}

#[test]
fn lists_are_cut_where_their_authors_mean() {
    for text in [
        "x - 1, -y + 2",
        "x - 1; -y + 2;",
        "[x - 1, -y + 2]",
        "{x = 1, 2 = y}",
        "x-1,2-y",
        "x = 1\n-y = -2",
        "x -\n1\n2 - y",
        "x\n- 1,\n-y\n+ 2,",
        "# a comment\nx, y # the variables\n\n0\nx\n-1,\n2-y",
    ] {
        assert_eq!(read(text), ["x - 1", "-y + 2"], "{text:?}");
    }
    assert_eq!(read("x = y = 1"), ["x - 1", "y - 1"]);
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = "x,é\n0\nx^2 - 2*é, # côté\né^2 - 3\n";
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    for bytes in [
        format!("\u{feff}{clean}").into_bytes(),
        utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{clean}"), u16::to_be_bytes),
        clean.replace("^2", "²").replace('*', "×").chars().map(|c| c as u8).collect(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        format!("\n\n{}", clean.replace('\n', " \n\n\t").trim()).into_bytes(),
        clean.replace("^2", "²").replace('-', "−").replace('*', "·").replace(' ', "\u{a0}").into_bytes(),
        clean.replace('^', "**").replace("2*é", "2e\u{301}").replace("- 3", "== 3").into_bytes(),
    ] {
        assert_eq!(basis(&decode(&bytes).unwrap()), ["é^2 - 3", "x^2 - 2*é"], "{bytes:?}");
    }
}

fn refusal(text: &str) -> porism::Diagnostic {
    match System::parse(text).and_then(|system| system.basis()) {
        Err(Error::Text(diagnostic)) => diagnostic,
        other => panic!("{text:.80}: {other:?}"),
    }
}

#[test]
fn a_mistake_is_named_with_its_place() {
    for (text, place, words) in [
        ("", (1, 1), "no polynomial"),
        ("x,y\n0\n", (2, 2), "no polynomial"),
        ("x,y\n0\nx + z", (3, 5), "not one of the variables"),
        ("x1,x2\n0\nx12", (3, 1), "not one of the variables"),
        ("x,x\n0\nx", (1, 3), "twice"),
        ("x,y\n6\nx", (2, 1), "prime"),
        ("x,y\nx + y", (2, 1), "characteristic"),
        ("x,y\n7\nx/14", (3, 3), "zero in characteristic 7"),
        ("x\n5\n0.2*x", (3, 1), "zero in characteristic 5"),
        ("x/(y - y)", (1, 3), "zero"),
        ("x + 1/y", (1, 7), "divide by a variable"),
        ("(x^2 - 1)/(x - 1)", (1, 11), "divide by a variable"),
        ("x^y", (1, 3), "whole number"),
        ("x^0.5", (1, 3), "whole number"),
        ("x + (y", (1, 5), "never closed"),
        ("x + y)", (1, 6), "closes nothing"),
        ("(x + y]", (1, 7), "cannot close"),
        ("x +", (1, 3), "after `+`"),
        ("x,, y", (1, 3), "before this comma"),
        ("x 2", (1, 3), "expected an operator"),
        ("x - 0,5", (1, 5), "decimal comma"),
        ("1,5*x", (1, 1), "decimal comma"),
        ("x + 1,5*y", (1, 5), "decimal comma"),
        ("1/2x", (1, 1), "divisor"),
        ("a,b,ab,c,bc\n0\nabc", (3, 1), "splits in two ways"),
        ("d,e\n0\n2e-1", (3, 1), "power of ten"),
        ("x^2 - 1\n-y + 2", (2, 1), "may continue"),
        ("x(1) + x(2)", (1, 1), "index"),
        ("f(x, y) = x - y", (1, 1), "function or a factor"),
        ("sqrt(2)*x", (1, 1), "function"),
        ("x + \u{37a}1", (1, 5), "cannot be the name"),
        ("x < 1", (1, 3), "cannot stand"),
    ] {
        let error = refusal(text);
        assert!((error.line(), error.column()) == place && error.message().contains(words), "{text:?}: {error}");
    }
}

#[test]
fn inputs_past_the_limits_are_refused() {
    let many: Vec<String> = (0..3000).map(|i| format!("x{i}")).collect();
    for text in [
        format!("{}x{}", "(".repeat(200_000), ")".repeat(200_000)),
        format!("x{}", "^1".repeat(200_000)),
        "x - 9^99999999999999".into(),
        "x - 1e999999999999".into(),
        "x - (9^9999)^9999".into(),
        "x^10001".into(),
        "x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹".into(),
        "x^9000*x^9000".into(),
        "((x + 1)^200)^200".into(),
        "(a + b + c + d + e + f)^1000".into(),
        format!("x - {}", "9".repeat(100_001)),
        "x".repeat(101),
        many.join(" + "),
        format!("{}\n0\nx1", many.join(",")),
        "x\n99999999999999999999999\nx".into(),
    ] {
        let error = refusal(&text).to_string();
        assert!(error.contains("limit") && error.len() < 1000, "{error}");
    }
    assert_eq!(read(&format!("{}x", "-".repeat(200_000))), ["x"]);
    assert_eq!(read(&format!("{}x^10000{}", "(".repeat(99), ")".repeat(99))), ["x^10000"]);
}

/// An expression in many spellings, and its value at x = 2, y = −3 modulo 101.
fn random_expression(rng: &mut Rng, depth: u32) -> (String, i64) {
    if depth == 0 {
        let number = rng.i64(0..300);
        return [("x".into(), 2), ("y".into(), -3), (number.to_string(), number)][rng.usize(..3)].clone();
    }
    let [(a, u), (b, v)] = [rng.u32(..depth), depth - 1].map(|depth| random_expression(rng, depth));
    let (text, value) = match rng.u8(..6) {
        0 => (format!("{a} + {b}"), u + v),
        1 => (format!("{a} {} ({b})", ["-", "−"][rng.usize(..2)]), u - v),
        2 => (format!("({a}){}({b})", ["*", "·", "", " × "][rng.usize(..4)]), u * v),
        3 => (format!("-({b}){}", ["^2", "²", "**2"][rng.usize(..3)]), -v * v),
        4 => (format!("({b})/2"), v * 51),
        _ => (format!("0.25[{b}]"), v * 76),
    };
    (text, value % 101)
}

#[test]
fn random_expressions_have_their_values_and_print_as_they_read() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let (text, value) = random_expression(&mut rng, 4);
        let at_point = in_xyz().characteristic(101).parse(&format!("{text} = {value}, x = 2, y = -3")).unwrap();
        assert!(at_point.divide(false).unwrap().remainder.is_zero(), "{text}");
        for setup in [in_xyz(), in_xyz().parameters("y").order("lex")] {
            let system = setup.parse(&text).unwrap();
            let printed = system.polynomials()[0].monic().to_string();
            assert_eq!(setup.parse(&printed).unwrap().polynomials(), [system.polynomials()[0].monic()], "{text}");
        }
    }
}

/// Reads a mutant of a valid file. It must be refused with a place in it, or print as text that reads the same.
fn read_a_mutant(rng: &mut Rng) {
    const SEEDS: [&str; 5] = [
        "x,y\n0\nx^2 - 0.5*y,\n(x + y)^3/2 - 1e2",
        "a1, b\n7\n8a1b² = b = 3; a1**2",
        "{x = (1 − t²)/(1 + t²), y = 2t/(1 + t^2)}",
        "xy - 1 # é\nx[1]^{2}\n-α' + x_1",
        "x\n2\n(x + 1)^-2*x^2",
    ];
    const PIECES: &str = "\n|\r|,|;|(|)|[|]|{|}|^|**|/|*|-|+|=|.|0|1|7|99999|e|E|x|y|_|'|²|⁻|₁|−|×|√|#| |\u{feff}|\u{301}|，|ｘ|ﬁ|⟨|⟩|\0";
    let mut bytes = SEEDS[rng.usize(..SEEDS.len())].as_bytes().to_vec();
    let pieces: Vec<&str> = PIECES.split('|').collect();
    for _ in 0..rng.usize(1..6) {
        let (start, from) = (rng.usize(..=bytes.len()), rng.usize(..=bytes.len()));
        let end = bytes.len().min(start + rng.usize(..3));
        let inserted = match rng.u8(..10) {
            0 => vec![rng.u8(..)],
            1 => bytes[from..].iter().copied().take(rng.usize(..12)).collect(),
            2 => Vec::new(),
            3 => rng.char('\u{a0}'..'\u{3400}').to_string().into_bytes(),
            _ => pieces[rng.usize(..pieces.len())].into(),
        };
        bytes.splice(start..end, inserted);
    }
    let raw = String::from_utf8_lossy(&bytes).into_owned();
    let text = if rng.bool() { decode(&bytes).unwrap_or(raw) } else { raw };
    let check = || match System::parse(&text) {
        Ok(system) => {
            let printed = texts(system.polynomials()).join(", ") + ",";
            match system.parse_in_ring(&format!("0 + 0, {printed}")) {
                Ok(again) => assert_eq!(&again.polynomials()[1..], system.polynomials(), "{text:?}"),
                Err(error) => assert!(error.to_string().contains("limit"), "{text:?}: {error}"),
            }
        }
        Err(Error::Text(error)) => assert!(error.line() <= 1 + text.matches('\n').count(), "{text:?}: {error}"),
        Err(error) => assert!(matches!(error, Error::Stopped(_)), "{text:?}: {error}"),
    };
    let outcome = std::panic::catch_unwind(|| Limits::default().time(Duration::from_millis(200)).run(check));
    assert!(outcome.is_ok(), "{text:?}");
}

#[test]
fn mutated_files_are_read_or_refused() {
    let mut rng = Rng::with_seed(2);
    (0..5000).for_each(|_| read_a_mutant(&mut rng));
}

#[test]
#[ignore = "fuzzes for PORISM_FUZZ_SECONDS, by default 5"]
fn fuzz_the_polynomial_reader() {
    let seconds = std::env::var("PORISM_FUZZ_SECONDS").map_or(5, |seconds| seconds.parse().unwrap());
    let (start, mut rng) = (Instant::now(), Rng::with_seed(seconds));
    let mutants =
        (0..).take_while(|_| start.elapsed().as_secs() < seconds).inspect(|_| read_a_mutant(&mut rng)).count();
    println!("{mutants} mutants");
}
