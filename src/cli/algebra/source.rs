//! Where the polynomials come from: files, standard input, or the arguments themselves.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use porism::toolbox::{Error, Setup, System};

use crate::cli::flags::Common;
use crate::cli::output;

/// Bytes read from one input: just past the library's limit, so that it is the one to refuse.
const LONGEST: u64 = (256 << 20) + 1;

#[derive(clap::Args)]
#[command(
    next_help_heading = "Options of every subcommand",
    mut_arg("json", |flag| flag.global(true).help("Print one JSON record")),
    mut_arg("explain", |flag| flag.global(true).help("Report the ring, the time and how certain the result is")),
    mut_arg("timeout", |flag| flag.global(true).help("Time after which the result is unknown; 0 for no limit")),
    mut_arg("memory", |flag| flag.global(true).help("Memory after which the result is unknown; 0 for no limit")),
    mut_arg("jobs", |flag| flag.global(true)),
    mut_arg("seed", |flag| flag.global(true).hide(true))
)]
pub struct Flags {
    /// The variables, greatest first [default: those of the file's header, or in alphabetical order]
    #[arg(long = "vars", visible_alias = "variables", value_name = "X,Y", global = true)]
    variables: Option<String>,
    /// Names that stand for coefficients: the field is Q(parameters)
    #[arg(long = "params", visible_alias = "parameters", value_name = "A,B", global = true)]
    parameters: Option<String>,
    /// 0 or a prime [default: that of the file's header, or 0]
    #[arg(long, visible_alias = "mod", value_name = "P", global = true)]
    characteristic: Option<u64>,
    /// lex, deglex, degrevlex, lex:y,x, block:x,y/z, weighted:2,1 or matrix:1,1/0,-1 [default: degrevlex]
    #[arg(long, global = true)]
    pub order: Option<String>,
    /// Prove the result exactly, even where work modulo primes would be much quicker
    #[arg(long, global = true)]
    certify: bool,
    /// Digits of an irrational number, after its point and any zeros there
    #[arg(long, value_name = "N", default_value_t = 15, global = true)]
    digits: u32,
    #[command(flatten)]
    pub common: Common,
}

#[derive(clap::Args)]
pub struct Inputs {
    /// A file, - for standard input, or polynomials and equations with commas between them
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<OsString>,
}

impl Inputs {
    /// One system for each input, and then one for each flag that has polynomials as its value.
    pub fn each(&self, flags: &Flags, values: &[(&str, &OsStr)]) -> Result<Vec<System>, Error> {
        let labels: Vec<String> = (1..=self.inputs.len()).map(|number| format!("argument {number}")).collect();
        let arguments = labels.iter().zip(&self.inputs).map(|(label, input)| (label.as_str(), input.as_os_str()));
        let texts: Vec<_> = arguments.chain(values.iter().copied()).map(load).collect::<Result<_, _>>()?;
        let texts: Vec<(&str, &str)> = texts.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
        let systems = flags.setup().parse_together(&texts)?;
        if let [(word, product), others @ ..] = systems[0].guessed_products() {
            let more = if others.is_empty() { "" } else { ", and other words likewise" };
            output::note(format_args!("note: `{word}` is read as {product}{more}; --vars names the variables"));
        }
        Ok(systems)
    }

    /// All the inputs as one system.
    pub fn system(&self, flags: &Flags) -> Result<System, Error> {
        joined(self.each(flags, &[])?)
    }

    /// All the inputs as one system, and the value of a flag as another.
    pub fn system_and(&self, flags: &Flags, flag: &str, value: &OsStr) -> Result<(System, System), Error> {
        let mut systems = self.each(flags, &[(flag, value)])?;
        let last = systems.pop().expect("each text gives a system");
        Ok((joined(systems)?, last))
    }
}

impl Flags {
    fn setup(&self) -> Setup {
        let setup = Setup::default().threads(self.common.jobs()).certify(self.certify).digits(self.digits);
        let setup = self.variables.as_deref().into_iter().fold(setup, Setup::variables);
        let setup = self.parameters.as_deref().into_iter().fold(setup, Setup::parameters);
        let setup = self.characteristic.into_iter().fold(setup, Setup::characteristic);
        self.order.as_deref().into_iter().fold(setup, Setup::order)
    }
}

fn joined(systems: Vec<System>) -> Result<System, Error> {
    let mut systems = systems.into_iter();
    let first = systems.next().expect("clap requires an input");
    systems.try_fold(first, |all, system| all.and(&system))
}

/// The name and the text of an input. It is a file if there is one, or if it could not be a polynomial.
fn load((label, input): (&str, &OsStr)) -> Result<(String, String), Error> {
    let path = Path::new(input);
    let is_named_like_a_file = |text: &str| {
        let has_extension = |(stem, extension): (&str, &str)| {
            extension.starts_with(char::is_alphabetic) && !stem.trim_start().starts_with(|c: char| c.is_ascii_digit())
        };
        text.starts_with(['/', '~']) || text.contains("./") || text.rsplit_once('.').is_some_and(has_extension)
    };
    let (name, bytes) = match input.to_str() {
        Some("-") => ("<stdin>".into(), read(io::stdin())),
        Some(text) if !path.exists() && !is_named_like_a_file(text) => {
            if text.len() > 3
                && text.split(['/', '_']).all(|part| part.len() > 1 && part.chars().all(char::is_alphabetic))
            {
                output::note(format_args!("note: there is no file `{text}`, so this is read as a polynomial"));
            }
            let unshielded = text.strip_prefix(' ').filter(|rest| rest.starts_with('-')).unwrap_or(text);
            (format!("<{label}>"), Ok(unshielded.into()))
        }
        _ => (path.display().to_string(), File::open(path).and_then(read)),
    };
    let bytes = bytes.map_err(|error| Error::Invalid(format!("cannot read {name}: {error}")))?;
    let text = porism::decode(&bytes).map_err(|diagnostic| diagnostic.in_file(&name))?;
    Ok((name, text))
}

fn read(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(LONGEST).read_to_end(&mut bytes).map(|_| bytes)
}

/// Puts a blank before each polynomial such as `-x + 1`, which would otherwise be taken for flags.
pub fn shield_minus_signs(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments: Vec<OsString> = arguments.collect();
    if arguments.get(1).is_some_and(|command| command == "algebra") {
        for argument in &mut arguments[2..] {
            let Some(rest) = argument.to_str().and_then(|text| text.strip_prefix('-')) else { continue };
            let is_flag = matches!(rest, "" | "h" | "o")
                || rest.starts_with('-')
                || rest.strip_prefix('j').is_some_and(|jobs| jobs.bytes().all(|byte| byte.is_ascii_digit()));
            if !is_flag {
                *argument = format!(" -{rest}").into();
            }
        }
    }
    arguments
}
