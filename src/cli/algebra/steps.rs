//! The subcommands that show their working: `divide` and `basis --steps`.

use porism::toolbox::{Error, Fate, Pair, Polynomial, Rewrite, Steps, System};
use serde_json::{Value, json};

use super::answer::{Answer, texts};
use super::source::{Flags, Inputs};

/// Divide the first polynomial by the others, and print the quotients and the remainder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  porism algebra divide --order lex 'x^2*y + x*y^2 + y^2' 'x*y - 1' 'y^2 - 1'")]
pub struct Divide {
    #[command(flatten)]
    inputs: Inputs,
    /// Show each step
    #[arg(long)]
    steps: bool,
}

impl Divide {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let system = self.inputs.system(flags)?;
        let (division, mut answer) = (system.divide(self.steps)?, Answer::new(&system));
        if self.steps {
            list_rules(&mut answer, &system.polynomials()[1..]);
            answer.line(format_args!("\n  f = {}", system.polynomials()[0]));
            list_rewrites(&mut answer, &division.rewrites);
            answer.line("");
            answer.field("rewrites", rewrite_records(&division.rewrites));
        }
        for (quotient, number) in division.quotients.iter().zip(1..) {
            answer.line(format_args!("q{number} = {quotient}"));
        }
        answer.line(format_args!("r = {}", division.remainder));
        answer.field("quotients", texts(&division.quotients));
        answer.field("remainder", division.remainder.to_string());
        Ok(answer)
    }
}

pub fn buchberger(system: &System) -> Result<Answer, Error> {
    let (Steps { elements, inputs, pairs, basis, .. }, mut answer) = (system.steps()?, Answer::new(system));
    list_rules(&mut answer, &elements[..inputs]);
    let mut records = Vec::new();
    for Pair { elements: (i, j), lcm, fate, .. } in &pairs {
        answer.line(format_args!("\npair (g{}, g{}), lcm {lcm}", i + 1, j + 1));
        let mut record = json!({"elements": [i + 1, j + 1], "lcm": lcm.to_string()});
        match fate {
            Fate::Coprime => {
                answer.line("  dropped by the product criterion: the leading monomials are coprime");
                record["dropped"] = "product".into();
            }
            Fate::Chain(k) => {
                answer.line(format_args!(
                    "  dropped by the chain criterion: the leading monomial of g{} divides the lcm, and its pairs \
                     with both are done",
                    k + 1
                ));
                (record["dropped"], record["through"]) = ("chain".into(), (k + 1).into());
            }
            Fate::Reduced { multipliers: [u, v], s_polynomial, rewrites, added, .. } => {
                answer.line(format_args!("  S = {} - {}", multiple(u, *i), multiple(v, *j)));
                answer.line(format_args!("    = {s_polynomial}"));
                list_rewrites(&mut answer, rewrites);
                match added {
                    Some(new) => answer.line(format_args!("  new {}", rule(*new, &elements[*new]))),
                    None => answer.line("  reduces to zero"),
                }
                record["multipliers"] = texts([u, v]).into();
                record["s_polynomial"] = s_polynomial.to_string().into();
                (record["rewrites"], record["added"]) = (rewrite_records(rewrites), added.map(|new| new + 1).into());
            }
            _ => {}
        }
        records.push(record);
    }
    answer.line("\nreduced basis");
    basis.iter().for_each(|element| answer.line(format_args!("  {element}")));
    answer.field("elements", texts(&elements));
    answer.field("pairs", records);
    answer.field("basis", texts(&basis));
    Ok(answer)
}

fn rule(place: usize, element: &Polynomial) -> String {
    let rule = element.rule().map(|(lead, rest)| format!("    rule {lead} → {rest}"));
    format!("g{} = {element}{}", place + 1, rule.unwrap_or_default())
}

fn list_rules(answer: &mut Answer, elements: &[Polynomial]) {
    elements.iter().enumerate().for_each(|(place, element)| answer.line(rule(place, element)));
}

fn list_rewrites(answer: &mut Answer, rewrites: &[Rewrite]) {
    for Rewrite { rule, factor, result, .. } in rewrites {
        answer.line(format_args!("    → {result}    subtracting {}", multiple(factor, *rule)));
    }
}

/// A term times an element, as `g1`, `x*g1` or `(-2*x)*g1`.
fn multiple(term: &Polynomial, place: usize) -> String {
    let (term, number) = (term.to_string(), place + 1);
    match &*term {
        "1" => format!("g{number}"),
        _ if term.contains(['-', '/']) => format!("({term})*g{number}"),
        _ => format!("{term}*g{number}"),
    }
}

fn rewrite_records(rewrites: &[Rewrite]) -> Value {
    let record = |step: &Rewrite| {
        let [factor, result] = [&step.factor, &step.result].map(Polynomial::to_string);
        json!({"rule": step.rule + 1, "factor": factor, "result": result})
    };
    rewrites.iter().map(record).collect()
}
