//! The subcommands whose answer is a few polynomials: `member`, `resultant`, `gcd` and `factor`.

use std::ffi::OsString;

use porism::toolbox::{Error, Factors, Membership, Polynomial, System};
use serde_json::{Value, json};

use super::answer::{Answer, texts};
use super::source::{Flags, Inputs};
use crate::cli::output::Status;

/// Decide exactly whether a polynomial lies in an ideal, and give its cofactors. Exits with 1 if it does not
#[derive(clap::Args)]
#[command(after_help = "Example:\n  porism algebra member --radical --goal 'x + y' 'x^2' 'y^2'")]
pub struct Member {
    #[command(flatten)]
    inputs: Inputs,
    /// The polynomial to look for
    #[arg(long, value_name = "INPUT")]
    goal: OsString,
    /// Ask whether a power of it lies in the ideal
    #[arg(long)]
    radical: bool,
    /// Only decide, without the cofactors, which can be huge
    #[arg(long)]
    no_cofactors: bool,
}

impl Member {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let (system, goal) = self.inputs.system_and(flags, "--goal", &self.goal)?;
        let [goal] = goal.polynomials() else { return Err(Error::Invalid("--goal takes one polynomial".into())) };
        let evidence = (!self.no_cofactors).then(|| system.membership(goal, self.radical)).transpose()?;
        let is_member = match &evidence {
            Some(evidence) => matches!(evidence, Membership::Member { .. }),
            None => system.contains(goal, self.radical)?,
        };
        let (mut answer, place) = (Answer::new(&system), if self.radical { "radical" } else { "ideal" });
        answer.line(format_args!("{goal} is {}in the {place}", if is_member { "" } else { "not " }));
        answer.field("member", is_member);
        answer.status = if is_member { Status::Success } else { Status::Negative };
        match evidence {
            Some(Membership::Member { power, cofactors, .. }) => {
                answer.line(if power == 1 { format!("  {goal} =") } else { format!("  ({goal})^{power} =") });
                for (i, (cofactor, generator)) in cofactors.iter().zip(system.polynomials()).enumerate() {
                    answer.line(format_args!("  {} ({cofactor}) * ({generator})", if i == 0 { ' ' } else { '+' }));
                }
                answer.field("power", power);
                answer.field("cofactors", texts(cofactors));
            }
            Some(Membership::Outside(remainder)) => {
                answer.line(format_args!("  its normal form is {remainder}"));
                answer.field("remainder", remainder.to_string());
            }
            _ => {}
        }
        Ok(answer)
    }
}

/// Print the resultant of two polynomials
#[derive(clap::Args)]
#[command(after_help = "Example:\n  porism algebra resultant --in x 'a*x^2 + b*x + c' '2*a*x + b'")]
pub struct Resultant {
    #[command(flatten)]
    inputs: Inputs,
    /// The variable to eliminate; needed if there are several
    #[arg(long = "in", value_name = "X")]
    variable: Option<String>,
}

impl Resultant {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let system = self.inputs.system(flags)?;
        let variable = match (self.variable.as_deref(), &system.variables()[..]) {
            (Some(variable), _) | (None, &[variable]) => variable,
            _ => return Err(Error::Invalid("name the variable to eliminate, as in --in x".into())),
        };
        Ok(single(&system, "resultant", &system.resultant(variable)?))
    }
}

pub fn gcd(system: &System) -> Result<Answer, Error> {
    Ok(single(system, "gcd", &system.gcd()?))
}

fn single(system: &System, name: &'static str, polynomial: &Polynomial) -> Answer {
    let (mut answer, text) = (Answer::new(system), polynomial.to_string());
    answer.line(&text);
    answer.field(name, text);
    answer
}

pub fn factor(system: &System) -> Result<Answer, Error> {
    let (factored, mut answer) = (system.factor()?, Answer::new(system));
    factored.iter().for_each(|factors| answer.line(factors));
    let record = |Factors { unit, factors, .. }: &Factors| {
        let factors: Value =
            factors.iter().map(|(f, power)| json!({"factor": f.to_string(), "power": power})).collect();
        json!({"unit": unit.to_string(), "factors": factors})
    };
    answer.field("factored", factored.iter().map(record).collect::<Value>());
    Ok(answer)
}
