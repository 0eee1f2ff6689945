//! The subcommands whose answer is a Gröbner basis.

use std::ffi::OsString;

use porism::toolbox::{self, Error, Polynomial, System};

use super::answer::{Answer, texts};
use super::source::{Flags, Inputs};
use super::steps;

/// Print the reduced Gröbner basis, one polynomial a line
#[derive(clap::Args)]
#[command(after_help = "Example:\n  porism algebra basis --steps --order deglex 'x^3 - 2*x*y' 'x^2*y - 2*y^2 + x'")]
pub struct Basis {
    #[command(flatten)]
    inputs: Inputs,
    /// Make each leading coefficient 1, where the default clears denominators
    #[arg(long)]
    monic: bool,
    /// Run Buchberger's algorithm and show each critical pair
    #[arg(long)]
    steps: bool,
}

impl Basis {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let system = self.inputs.system(flags)?;
        if self.steps {
            return steps::buchberger(&system);
        }
        let basis = system.basis()?;
        Ok(if self.monic { monic(&system, &basis) } else { Answer::new(&system).with_basis(basis) })
    }
}

fn monic(system: &System, basis: &toolbox::Basis) -> Answer {
    let (mut answer, lines) =
        (Answer::new(system), texts(basis.to_system().polynomials().iter().map(Polynomial::monic)));
    lines.iter().for_each(|line| answer.line(line));
    answer.field("basis", lines);
    answer.rest_on(basis.certainty());
    answer
}

/// Convert a basis with finitely many solutions to --order, which is lex here unless it is given
#[derive(clap::Args)]
#[command(after_help = "Example:\n  porism algebra fglm --from lex:y,x --order lex 'y - 2*x' 'x^2 - 3*x + 2'")]
pub struct Fglm {
    #[command(flatten)]
    inputs: Inputs,
    /// The order to start from. The input is first completed to a basis in it
    #[arg(long, value_name = "ORDER", default_value = "degrevlex")]
    from: String,
}

impl Fglm {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let (system, target) = (self.inputs.system(flags)?, flags.order.as_deref().unwrap_or("lex"));
        let (from, to) = (system.order_named(&self.from)?, system.order_named(target)?);
        let system = system.with_order(from);
        Ok(monic(&system, &system.basis()?.change_order(to)?).in_order(target))
    }
}

/// Eliminate variables
#[derive(clap::Args)]
#[command(after_help = "Example:\n  porism algebra eliminate --drop t 'x = t^2' 'y = t^3'")]
pub struct Eliminate {
    #[command(flatten)]
    inputs: Inputs,
    /// The variables to eliminate
    #[arg(long, value_name = "S,T", required_unless_present = "keep")]
    drop: Vec<String>,
    /// Eliminate all variables but these
    #[arg(long, value_name = "X,Y", conflicts_with = "drop")]
    keep: Vec<String>,
}

impl Eliminate {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let system = self.inputs.system(flags)?;
        let basis = if self.keep.is_empty() { system.eliminate(&self.drop) } else { system.project(&self.keep) };
        Ok(Answer::new(&system).with_basis(basis?))
    }
}

/// Intersect ideals, one for each input
#[derive(clap::Args)]
#[command(after_help = "Example:\n  porism algebra intersect 'x, y' 'x - 1, y - 1'")]
pub struct Intersect {
    #[command(flatten)]
    inputs: Inputs,
}

impl Intersect {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let [first, second, others @ ..] = &self.inputs.each(flags, &[])?[..] else {
            return Err(Error::Invalid("an intersection needs two ideals or more, each as one input".into()));
        };
        let (mut basis, mut answer) = (first.intersect(second)?, Answer::new(first));
        for other in others {
            answer.rest_on(basis.certainty());
            basis = basis.to_system().intersect(other)?;
        }
        Ok(answer.with_basis(basis))
    }
}

/// Saturate an ideal: drop its components on which some polynomials vanish
#[derive(clap::Args)]
#[command(after_help = "Example:\n  porism algebra saturate --by x 'x^2*y, x*z'")]
pub struct Saturate {
    #[command(flatten)]
    inputs: Inputs,
    /// A polynomial, or the generators of an ideal
    #[arg(long, value_name = "INPUT")]
    by: OsString,
}

impl Saturate {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let (system, by) = self.inputs.system_and(flags, "--by", &self.by)?;
        Ok(Answer::new(&system).with_basis(system.saturate(&by)?))
    }
}

/// Find the equations of a curve or surface from a polynomial or rational parametrisation
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  porism algebra implicitize 't + u' 't^2 + 2*t*u' 't^3 + 3*t^2*u'
  porism algebra implicitize 'x = c^3' 'y = s^3' 'c^2 + s^2 = 1'")]
pub struct Implicitize {
    #[command(flatten)]
    inputs: Inputs,
}

impl Implicitize {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let basis = self.inputs.system(flags)?.implicitize()?;
        Ok(Answer::new(&basis.to_system()).with_basis(basis))
    }
}

/// Find the envelope of a family of curves or surfaces
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  porism algebra envelope '(x - t)^2 + (y - t^2)^2 = 4'
  porism algebra envelope --vary a,b 'x/a + y/b = 1' 'a^2 + b^2 = 1'")]
pub struct Envelope {
    #[command(flatten)]
    inputs: Inputs,
    /// The variables that pick a member of the family. Equations after the first tie them together [default: all
    /// but x, y and z if there is one for each equation, or else t]
    #[arg(long, value_name = "S,T")]
    vary: Vec<String>,
}

impl Envelope {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let system = self.inputs.system(flags)?;
        let mut others = system.variables();
        others.retain(|name| !["x", "y", "z"].contains(name));
        let basis = if !self.vary.is_empty() {
            system.envelope(&self.vary)
        } else if others.len() == system.polynomials().len() {
            system.envelope(&others)
        } else if others.contains(&"t") {
            system.envelope(&["t"])
        } else {
            Err(Error::Invalid("name the variables that pick a member of the family, as in --vary t".into()))
        };
        Ok(Answer::new(&system).with_basis(basis?))
    }
}
