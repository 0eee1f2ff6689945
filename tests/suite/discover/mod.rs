//! `discover`, through the library and the binary.

mod commands;
mod curves;
mod facts;
mod formulas;
mod singular;

use std::fs;
use std::path::Path;
use std::time::Duration;

use porism::{Discovery, Limits, Options, Outcome, Verdict};

use crate::theorems::decide;

const TRIANGLE: &str = "triangle A, B, C; a = BC; b = CA; c = AB; s = area(A, B, C)
                        R = radius(circle(A, B, C)); r = radius(incircle(A, B, C))";

/// The deadline only turns a hang into a failure.
fn options() -> Options {
    let mut options = Options::default();
    options.limits = Limits::default().time(Duration::from_secs(120));
    options
}

fn answers(text: &str, options: &Options) -> Vec<Discovery> {
    let problem = porism::parse(text).unwrap_or_else(|error| panic!("{error}\nin\n{text}")).remove(0);
    (0..problem.query_count()).map(|query| porism::discover(&problem, query, options)).collect()
}

fn ask(figure: &str, query: &str) -> Discovery {
    answers(&format!("{figure}\ndiscover {query}"), &options()).remove(0)
}

/// The formulas of an answer, in alphabetical order.
#[track_caller]
fn formulas(discovery: &Discovery) -> Vec<&str> {
    assert_eq!(discovery.outcome, Outcome::Found, "{discovery:#?}");
    let mut formulas: Vec<_> = discovery.relations.iter().map(|relation| relation.formula.as_str()).collect();
    formulas.sort_unstable();
    formulas
}

fn is_proved(figure: &str, claim: &str) -> bool {
    decide(&format!("{figure}\nprove {claim}")).pop().is_some_and(|report| report.verdict == Verdict::Proved)
}

fn example(stem: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("theorems/{stem}.geo"))).unwrap()
}

#[test]
fn the_bundled_examples_get_their_answers() {
    for (stem, expected) in [
        ("heron", &["s² = (a + b + c)(a + b − c)(a − b + c)(−a + b + c) / 16"][..]),
        ("poncelet", &["d² = R(R − 2r)"]),
        ("fuss", &["d² = R² + r² ± r√(4R² + r²)", "s² = AB·BC·CD·DA", "DA = AB − BC + CD"]),
        ("descartes", &["d = a + b + c ± 2√(ab + ac + bc)"]),
        ("golden_ratio", &["φ = (1 + √5) / 2"]),
        ("limacon", &["(x² + y²)² − 4x(x² + y²) + 3x² − y² = 0"]),
        ("missing_hypothesis", &["(x − 2)² + (y − 1)² = 5"]),
        ("astroid", &["(x² + y²)³ − 3x⁴ + 21x²y² − 3y⁴ + 3(x² + y²) − 1 = 0"]),
        ("deltoid", &["(x² + y²)² − 10x³ + 20x²y + 6xy² − 12y³ + 32x² − 84xy + 39y² − 30x + 8y − 9 = 0"]),
        (
            "focal_curves",
            &["x²/a² + y²/(a² − c²) = 1", "(x + 5c / 3)² + y² = 16c² / 9", "(x² + y²)² − 2c²x² + 2c²y² − a⁴ + c⁴ = 0"],
        ),
    ] {
        let found = answers(&example(stem), &options());
        assert!(found.iter().all(|discovery| discovery.outcome == Outcome::Found), "{found:#?}");
        let relations = found.iter().flat_map(|discovery| &discovery.relations);
        assert_eq!(relations.map(|relation| &relation.formula).collect::<Vec<_>>(), expected, "{stem}");
    }
}
