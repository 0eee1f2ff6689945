//! Finds formulas, a locus and facts through the library: `cargo run --example discover`.

use std::error::Error;
use std::time::Duration;

use porism::{Limits, Options};

const FIGURE: &str = r#"
theorem "A quadrilateral in a circle"
triangle A, B, C
D on circle(A, B, C)
H = orthocenter(A, B, C)
K = orthocenter(A, B, D)
s = area(A, B, C, D)
discover s from AB, BC, CD, DA
discover s from AC, BD
discover locus of K
discover facts
"#;

fn main() -> Result<(), Box<dyn Error>> {
    let mut options = Options::default();
    options.limits = Limits::default().time(Duration::from_secs(10));

    for problem in porism::parse(FIGURE)? {
        for query in 0..problem.query_count() {
            let discovery = porism::discover(&problem, query, &options);
            println!("{}: {}", discovery.outcome, discovery.query);
            for relation in &discovery.relations {
                println!("  {}", relation.formula);
                relation.shape.iter().for_each(|shape| println!("    a {shape}"));
                relation.family.iter().for_each(|condition| println!("    when {}", condition.words));
            }
            discovery.facts.iter().flatten().for_each(|fact| println!("  {}", fact.words));
            discovery.notes.iter().chain(&discovery.reason).for_each(|note| println!("  ({note})"));
        }
    }
    Ok(())
}
