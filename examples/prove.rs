//! Decides a theorem through the library, and checks each certificate: `cargo run --example prove`.

use std::error::Error;
use std::time::Duration;

use porism::{Certificate, Limits, Options};

const PTOLEMY: &str = r#"
theorem "Ptolemy"
triangle A, B, C
D on circle(A, B, C)
prove angle(CA, CB) = angle(DA, DB)
prove AC * BD = AB * CD + AD * BC
prove AC = BD
"#;

fn main() -> Result<(), Box<dyn Error>> {
    let mut options = Options::default();
    options.limits = Limits::default().time(Duration::from_secs(10));
    options.certificate = true;

    for problem in porism::parse(PTOLEMY)? {
        for goal in 0..problem.goal_count() {
            let report = porism::prove(&problem, goal, &options);
            println!("{}: {}", report.verdict, report.goal);
            for condition in report.holds_when.iter().chain(&report.conditions) {
                println!("  if {}", condition.words);
            }
            if let Some(figure) = &report.counterexample {
                println!("  fails at {:?}", figure.points);
            }
            if let Some(text) = &report.certificate {
                Certificate::read(text)?.verify(&problem, &options.limits)?;
                println!("  its certificate of {} bytes holds", text.len());
            }
        }
    }
    Ok(())
}
