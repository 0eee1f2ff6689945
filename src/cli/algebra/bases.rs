//! The subcommands whose answer is a Gröbner basis.

use porism::toolbox::{self, Error, Polynomial, System};

use super::answer::{Answer, texts};
use super::source::{Flags, Inputs};

/// Print the reduced Gröbner basis, one polynomial a line
#[derive(clap::Args)]
pub struct Basis {
    #[command(flatten)]
    inputs: Inputs,
    /// Make each leading coefficient 1, where the default clears denominators
    #[arg(long)]
    monic: bool,
}

impl Basis {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let system = self.inputs.system(flags)?;
        let basis = system.basis()?;
        Ok(if self.monic { monic(&system, &basis) } else { Answer::new(&system).with_basis(basis) })
    }
}

fn monic(system: &System, basis: &toolbox::Basis) -> Answer {
    let (mut answer, lines) = (Answer::new(system), texts(basis.to_system().polynomials().iter().map(Polynomial::monic)));
    lines.iter().for_each(|line| answer.line(line));
    answer.field("basis", lines);
    answer.certainty = basis.certainty();
    answer
}
