//! The problems that the paths on a command line hold, as one stream.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::fmt::{self, Display};
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use porism::{Diagnostic, Format, Problem, Reader, Source};

use super::examples;
use super::flags::{Inputs, Selection};

/// A problem's text and the file that it is in.
pub struct Entry {
    pub file: Arc<str>,
    pub source: Source,
    /// How many earlier problems have this name, if [`Entries::counting_namesakes`] asks.
    pub namesakes: u32,
}

impl Entry {
    pub fn parse(&self) -> Result<Problem, Failure> {
        self.source.parse().map_err(|diagnostic| self.failure(diagnostic))
    }

    pub fn failure(&self, diagnostic: Diagnostic) -> Failure {
        let cause = Cause::Text(diagnostic.in_file(&*self.file));
        Failure { file: Some(self.file.clone()), problem: Some(self.source.name().to_owned()), cause }
    }

    /// A complaint about the problem as a whole.
    pub fn refusal(&self, message: impl Into<String>) -> Failure {
        let cause = Cause::Problem(self.source.line(), message.into());
        Failure { file: Some(self.file.clone()), problem: Some(self.source.name().to_owned()), cause }
    }
}

/// Input that cannot be used. It displays as the message for standard error.
pub struct Failure {
    pub file: Option<Arc<str>>,
    pub problem: Option<String>,
    pub cause: Cause,
}

pub enum Cause {
    Text(Diagnostic),
    /// With the line at which the problem starts.
    Problem(usize, String),
    Other(String),
}

impl Failure {
    fn of_path(path: &Path, message: impl Into<String>) -> Self {
        Self { file: Some(shown(path)), problem: None, cause: Cause::Other(message.into()) }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.cause, &self.file) {
            (Cause::Text(diagnostic), _) => diagnostic.fmt(f),
            (Cause::Problem(line, message), Some(file)) => write!(f, "{file}:{line}:1: error: {message}"),
            (Cause::Other(message), Some(file)) => write!(f, "{file}: error: {message}"),
            (Cause::Problem(_, message) | Cause::Other(message), None) => write!(f, "error: {message}"),
        }
    }
}

fn shown(path: &Path) -> Arc<str> {
    if path == "-" { "<stdin>".into() } else { path.to_string_lossy().into() }
}

struct OpenFile {
    name: Arc<str>,
    reader: Reader<Box<dyn Read + Send>>,
    /// A `.txt` file that was only met in a folder may be anything, so it counts only if it is JGEX.
    only_jgex: bool,
}

/// The selected problems, in the order of the paths, with each folder in the order of its names.
pub struct Entries {
    /// The paths still to visit, last first, and whether the command line names them.
    pending: Vec<(PathBuf, bool)>,
    current: Option<OpenFile>,
    /// The path on the command line that has given nothing so far.
    barren: Option<PathBuf>,
    /// What to say of such a path.
    nothing: &'static str,
    selection: Selection,
    /// The names after `--problem` that were not met yet, each with the nearest name that was, and its distance.
    unmet: Vec<(String, Option<(usize, String)>)>,
    position: usize,
    /// How often each name was met, by its hash: the one thing that grows with the input.
    names: Option<(RandomState, HashMap<u64, u32>)>,
}

impl Entries {
    /// `nothing` is the message for a path that holds no problem.
    pub fn new(inputs: &Inputs, nothing: &'static str) -> Self {
        Self {
            pending: inputs.paths.iter().rev().map(|path| (path.clone(), true)).collect(),
            current: None,
            barren: None,
            nothing,
            selection: inputs.selection.clone(),
            unmet: inputs.selection.problems.iter().rev().map(|name| (name.clone(), None)).collect(),
            position: 0,
            names: None,
        }
    }

    /// Fills [`Entry::namesakes`]. Problems that are not selected count too, so all shards agree.
    pub fn counting_namesakes(self, wanted: bool) -> Self {
        Self { names: wanted.then(Default::default), ..self }
    }

    fn open(&mut self, path: &Path, named: bool) -> io::Result<()> {
        let input: Box<dyn Read + Send> = if named && path == "-" {
            Box::new(io::stdin())
        } else if path.is_dir() {
            return self.descend(path);
        } else {
            Box::new(File::open(path)?)
        };
        let stem = path.file_stem().filter(|&stem| stem != "-").map_or("untitled".into(), OsStr::to_string_lossy);
        let only_jgex = !named && has_extension(path, "txt");
        self.current = Some(OpenFile { name: shown(path), reader: Reader::new(input).default_name(stem), only_jgex });
        Ok(())
    }

    /// Links to folders are not followed, so a cycle of them does no harm.
    fn descend(&mut self, folder: &Path) -> io::Result<()> {
        let mut paths = Vec::new();
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let path = entry.path();
            let is_problem = ["geo", "jgex", "txt"].iter().any(|extension| has_extension(&path, extension));
            let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
            if !is_hidden && (entry.file_type()?.is_dir() || (is_problem && (path.is_file() || !path.exists()))) {
                paths.push(path);
            }
        }
        paths.sort();
        self.pending.extend(paths.into_iter().rev().map(|path| (path, false)));
        Ok(())
    }

    fn selects(&mut self, name: &str) -> bool {
        self.unmet.retain(|(wanted, _)| wanted != name);
        for (wanted, nearest) in self.unmet.iter_mut().filter(|_| name.len() < 1000) {
            let (lower, wanted) = (name.to_lowercase(), wanted.to_lowercase());
            let distance = if lower.contains(&wanted) { 0 } else { strsim::levenshtein(&lower, &wanted) };
            if distance <= wanted.len() / 3 && nearest.as_ref().is_none_or(|(best, _)| distance < *best) {
                *nearest = Some((distance, name.to_owned()));
            }
        }
        if !self.selection.problems.is_empty() && !self.selection.problems.iter().any(|wanted| wanted == name) {
            return false;
        }
        self.position += 1;
        self.selection.shard.is_none_or(|shard| shard.takes(self.position - 1))
    }

    fn unmet_name(&mut self) -> Option<Failure> {
        let (wanted, nearest) = self.unmet.pop()?;
        let hint = nearest.map(|(_, name)| format!("; did you mean \"{name}\"?")).unwrap_or_default();
        let cause = Cause::Other(format!("no problem is named \"{wanted}\"{hint}"));
        Some(Failure { file: None, problem: Some(wanted), cause })
    }
}

impl Iterator for Entries {
    type Item = Result<Entry, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(open) = &mut self.current {
                let source = open.reader.next().filter(|source| !open.only_jgex || source.format() == Format::Jgex);
                let Some(source) = source else {
                    self.current = None;
                    continue;
                };
                let namesakes = self.names.as_mut().map_or(0, |(hasher, counts)| {
                    *counts.entry(hasher.hash_one(source.name())).and_modify(|count| *count += 1).or_default()
                });
                let entry = Entry { file: open.name.clone(), source, namesakes };
                self.barren = None;
                if self.selects(entry.source.name()) {
                    return Some(Ok(entry));
                }
            } else if self.pending.last().is_none_or(|&(_, named)| named)
                && let Some(path) = self.barren.take()
            {
                return Some(Err(Failure::of_path(&path, self.nothing)));
            } else if let Some((path, named)) = self.pending.pop() {
                if let Err(error) = self.open(&path, named) {
                    self.barren = None;
                    return Some(Err(Failure::of_path(&path, unreadable(&path, &error))));
                } else if named {
                    self.barren = Some(path);
                }
            } else {
                return self.unmet_name().map(Err);
            }
        }
    }
}

fn unreadable(path: &Path, error: &io::Error) -> String {
    if error.kind() != io::ErrorKind::NotFound {
        return format!("cannot read it: {error}");
    }
    // Some editors add `.txt` to a name, and some file managers hide extensions.
    let near =
        ["geo", "txt", "geo.txt"].iter().map(|extension| path.with_extension(extension)).find(|near| near.is_file());
    let hint = match (near, path.file_stem().and_then(OsStr::to_str)) {
        (Some(near), _) => format!("; did you mean {}?", near.display()),
        (None, Some(stem)) if examples::find(stem).is_ok() => {
            format!("; `porism examples {stem}` prints the bundled one")
        }
        _ => String::new(),
    };
    format!("there is no such file or folder{hint}")
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}
