//! `porism verify`: checks certificates against the problems that they name.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use porism::{Certificate, Problem, Rejection};

use super::flags::{Common, Inputs, Selection};
use super::input::Entries;
use super::output::{self, Status};
use super::pool::map_in_order;
use super::record::Fields;

const EXAMPLES: &str = "\
Example:
  porism prove mine.geo --certificates proofs/
  porism verify mine.geo proofs/

The exit code is 0 only if there is at least one certificate and all of them hold.";

/// The largest certificate that is read, in bytes.
const SIZE_LIMIT: u64 = 1 << 30;

/// Check the certificates in a folder against the problems in a file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A file in .geo or JGEX, a folder of them, or - for standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// The folder that `prove --certificates` wrote, or one certificate
    #[arg(value_name = "DIR")]
    certificates: PathBuf,
    /// Only the certificates for the problem of this name; may be repeated
    #[arg(long = "problem", value_name = "NAME")]
    problems: Vec<String>,
    #[command(flatten)]
    common: Common,
}

struct Checked {
    path: PathBuf,
    certificate: Option<Certificate>,
    fault: Option<(Status, String)>,
    seconds: f64,
}

fn listed(path: &Path) -> std::io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return fs::metadata(path).map(|_| vec![path.to_owned()]);
    }
    let mut paths = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")));
    paths.sort();
    Ok(paths)
}

fn read(path: &Path) -> Result<Certificate, String> {
    let unreadable = |error| format!("it cannot be read: {error}");
    match fs::metadata(path).map_err(unreadable)? {
        metadata if !metadata.is_file() => Err("it is not a file".to_owned()),
        metadata if metadata.len() > SIZE_LIMIT => Err("it is over the limit of 1 GiB".to_owned()),
        _ => {
            let text = porism::decode(&fs::read(path).map_err(unreadable)?).map_err(|_| "it is not text")?;
            Certificate::read(&text).map_err(|fault| fault.to_string())
        }
    }
}

/// A certificate holds if it does for one of the problems with its name.
fn check(certificate: &Certificate, namesakes: &[Problem], common: &Common) -> Option<(Status, String)> {
    let mut fault = None;
    for problem in namesakes {
        let rejection = certificate.verify(problem, &common.limits()).err()?;
        fault = fault.filter(|first| !matches!(first, Rejection::NoSuchGoal(_))).or(Some(rejection));
    }
    Some(match fault {
        Some(Rejection::Stopped(stop)) => (Status::Unknown, stop.to_string()),
        Some(rejection) => (Status::Negative, rejection.to_string()),
        None => (Status::Negative, format!("no problem is called {:?}", certificate.problem())),
    })
}

impl Checked {
    fn status(&self) -> Status {
        self.fault.as_ref().map_or(Status::Success, |(status, _)| *status)
    }

    fn text(&self, json: bool) -> String {
        let label = match self.status() {
            Status::Success => "valid",
            Status::Unknown => "unknown",
            Status::Negative | Status::Error => "rejected",
        };
        if json {
            let mut fields = Fields::default();
            fields.add("certificate", self.path.to_string_lossy());
            if let Some(certificate) = &self.certificate {
                fields.add("problem", certificate.problem());
                fields.add("goal", certificate.goal());
                fields.add("verdict", certificate.verdict().to_string());
            }
            fields.add("status", label);
            self.fault.iter().for_each(|(_, message)| fields.add("message", message));
            fields.add("seconds", (self.seconds * 1e6).round() / 1e6);
            return fields.to_json() + "\n";
        }
        let claim = self.certificate.as_ref().map(|c| format!("{}: {} {}", c.problem(), c.verdict(), c.goal()));
        let mut lines = vec![claim.unwrap_or_else(|| "not a certificate".to_owned())];
        lines.extend(self.fault.iter().map(|(_, message)| format!("{}: {message}", self.path.display())));
        // A certificate is anyone's text, and must not steer the terminal.
        let lines: Vec<_> = lines.iter().map(|line| line.replace(char::is_control, " ")).collect();
        let label = output::paint(&format!("{label:10}"), self.status().style(), output::colour_wanted());
        format!("{label}{}\n", lines.join(&format!("\n{:10}", "")))
    }
}

pub fn run(args: &Args) -> Status {
    let paths = match listed(&args.certificates) {
        Ok(paths) => paths,
        Err(error) => return output::fail(format!("cannot read {}: {error}", args.certificates.display())),
    };
    let selection = Selection { problems: args.problems.clone(), shard: None };
    let (mut status, mut problems) = (Status::Success, HashMap::<String, Vec<Problem>>::new());
    for entry in Entries::new(&Inputs { paths: vec![args.file.clone()], selection }, "there is no problem in it") {
        match entry.and_then(|entry| entry.parse()) {
            Ok(problem) => problems.entry(problem.name().to_owned()).or_default().push(problem),
            Err(failure) => {
                output::note(failure);
                status = Status::Error;
            }
        }
    }
    let work = |path: PathBuf| {
        let start = Instant::now();
        let (certificate, fault) = match read(&path) {
            Ok(other) if !args.problems.is_empty() && !args.problems.iter().any(|name| name == other.problem()) => {
                return None;
            }
            Ok(certificate) => {
                let namesakes = problems.get(certificate.problem()).map_or(&[][..], Vec::as_slice);
                let checked = std::panic::AssertUnwindSafe(|| check(&certificate, namesakes, &args.common));
                let fault = std::panic::catch_unwind(checked);
                (Some(certificate), fault.unwrap_or(Some((Status::Error, "the checker failed on it".to_owned()))))
            }
            Err(message) => (None, Some((Status::Negative, message))),
        };
        Some(Checked { path, certificate, fault, seconds: start.elapsed().as_secs_f64() })
    };
    let (mut count, mut valid) = (0, 0);
    map_in_order(args.common.jobs(), paths.into_iter(), work, |checked| {
        if let Some(checked) = checked {
            (count, valid) = (count + 1, valid + usize::from(checked.fault.is_none()));
            status = status.max(checked.status());
            output::print(&checked.text(args.common.json));
        }
    });
    if count == 0 {
        return output::fail(format!("there is no certificate in {}", args.certificates.display()));
    }
    output::note(format_args!("{valid} of {count} {} valid", if count == 1 { "certificate" } else { "certificates" }));
    status
}
