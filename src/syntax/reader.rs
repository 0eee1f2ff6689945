//! Cuts a stream into problems, one at a time, so that memory does not grow with the file and one problem's mistake
//! does not reach the next.

use std::collections::VecDeque;
use std::io::Read;

use super::decode::{Line, Lines};
use super::diagnostic::{Diagnostic, Fault};
use super::token::{expected, keyword, skip, symbol};
use super::{bounds, grammar, jgex, plain, resolve};
use crate::geometry::problem::{Place, Problem};

/// Lines with content that are looked at to tell the format: a title, a name and a problem.
const LOOKAHEAD: usize = 3;

/// Every problem in a `.geo` or JGEX text, or the first error. [`Reader`] goes on after an error.
///
/// ```
/// let problems = porism::parse("theorem \"Thales\"\npoint A, B\nC on circle_on_diameter(A, B)\nprove CA ⊥ CB")?;
/// assert_eq!(problems[0].name(), "Thales");
/// # Ok::<(), porism::Diagnostic>(())
/// ```
pub fn parse(text: &str) -> Result<Vec<Problem>, Diagnostic> {
    Reader::new(text.as_bytes()).map(|source| source.parse()).collect()
}

/// A language of problems.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Porism's own language.
    Geo,
    /// The format of AlphaGeometry and Newclid.
    Jgex,
}

/// The text of one problem, not yet parsed.
#[derive(Clone, Debug)]
pub struct Source {
    format: Format,
    name: String,
    line: usize,
    /// The line at which the body starts, and the body: all but the line with the name.
    body: Result<(usize, String), Diagnostic>,
}

impl Source {
    /// The problem's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line at which the problem starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The language that the problem is written in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The problem, or its first mistake.
    pub fn parse(&self) -> Result<Problem, Diagnostic> {
        let (first_line, text) = self.body.as_ref().map_err(Clone::clone)?;
        let read = match self.format {
            Format::Geo => resolve::problem(text, *first_line),
            Format::Jgex => jgex::problem(text, *first_line),
        };
        let mut problem = read.map_err(|fault| fault.locate(text, *first_line))?;
        problem.name.clone_from(&self.name);
        problem.place = Place { line: self.line, column: 1 };
        Ok(problem)
    }

    /// The problem as `.geo` text, which parses to the same steps.
    ///
    /// ```
    /// let text = "half\na b = segment a b; m = midpoint m a b ? cong m a m b";
    /// let source = porism::Reader::new(text.as_bytes()).next().unwrap();
    /// assert_eq!(source.to_geo()?, "theorem \"half\"\npoint a, b\nm = midpoint(a, b)\nprove dist(m, a) = dist(m, b)\n");
    /// # Ok::<(), porism::Diagnostic>(())
    /// ```
    pub fn to_geo(&self) -> Result<String, Diagnostic> {
        self.parse()?;
        let (first_line, text) = self.body.as_ref().map_err(Clone::clone)?;
        let body = match self.format {
            Format::Geo => text.clone(),
            Format::Jgex => jgex::to_geo(text).map_err(|fault| fault.locate(text, *first_line))?,
        };
        Ok(format!("theorem \"{}\"\n{}\n", self.name.replace('\\', "\\\\").replace('"', "\\\""), body.trim()))
    }

    fn push(&mut self, line: &Line) {
        let Ok((first_line, text)) = &mut self.body else { return };
        if text.is_empty() {
            *first_line = line.number;
        }
        text.push_str(&line.text);
        text.push('\n');
        if text.len() > bounds::PROBLEM_BYTES {
            let message = format!("this problem is over the limit of {} MiB", bounds::PROBLEM_BYTES >> 20);
            self.body = Err(Diagnostic::on_line(line.number, message));
        }
    }
}

/// The problems of a `.geo` or JGEX stream, in any common encoding. It holds one problem at a time.
///
/// ```
/// let text = "theorem \"bad\"\nprove A = B\ntheorem \"good\"\npoint A\nprove A = A\n";
/// let readable: Vec<bool> = porism::Reader::new(text.as_bytes()).map(|source| source.parse().is_ok()).collect();
/// assert_eq!(readable, [false, true]);
/// ```
pub struct Reader<R> {
    lines: Lines<R>,
    /// Lines that were looked at and put back.
    ahead: VecDeque<Result<Line, Diagnostic>>,
    format: Option<Format>,
    default_name: String,
}

impl<R: Read> Reader<R> {
    /// Reads from `input`, which needs no buffer. The format is told from the first lines.
    pub fn new(input: R) -> Self {
        let lines = Lines::new(input, bounds::PROBLEM_BYTES);
        Self { lines, ahead: VecDeque::new(), format: None, default_name: "untitled".into() }
    }

    /// Sets the name of a problem that states none. It is `untitled` otherwise.
    #[must_use]
    pub fn default_name(mut self, name: impl Into<String>) -> Self {
        self.default_name = name.into();
        self
    }

    fn next_line(&mut self) -> Option<Result<Line, Diagnostic>> {
        self.ahead.pop_front().or_else(|| self.lines.next())
    }

    fn detect(&mut self) -> Format {
        let (mut seen, mut bytes, mut looks_geo) = (0, 0, false);
        while seen < LOOKAHEAD && bytes < bounds::PROBLEM_BYTES {
            let Some(line) = self.lines.next() else { break };
            let text = line.as_ref().map_or("", |line| &line.text);
            // After a `.geo` statement, `M = midpoint A B` is a mistake in `.geo`, unless a JGEX goal follows.
            let is_jgex =
                title(text).is_none() && jgex::is_problem_line(text) && (!looks_geo || jgex::is_complete(text));
            looks_geo |= text.contains([',', '"']) && (title(text).is_some() || grammar::parse(text).is_ok());
            seen += usize::from(!skip(text).is_empty());
            bytes += text.len() + size_of::<Line>();
            self.ahead.push_back(line);
            if is_jgex {
                return Format::Jgex;
            }
        }
        Format::Geo
    }

    fn start(&self, format: Format, name: &str, line: usize) -> Source {
        let name = if name.is_empty() { &self.default_name } else { name };
        let name = name.chars().map(|c| if c.is_whitespace() || c.is_control() { ' ' } else { c }).collect();
        Source { format, name, line, body: Ok((line, String::new())) }
    }

    fn geo(&mut self, first: &Line) -> Source {
        let mut source = self.start(Format::Geo, "", first.number);
        match title(&first.text) {
            Some(Ok(name)) => source = self.start(Format::Geo, name.trim(), first.number),
            Some(Err(fault)) => source.body = Err(fault.locate(&first.text, first.number)),
            None => source.push(first),
        }
        while let Some(line) = self.next_line() {
            match line {
                Ok(line) if title(&line.text).is_none() => source.push(&line),
                Ok(line) => {
                    self.ahead.push_front(Ok(line));
                    break;
                }
                Err(error) => source.body = Err(error),
            }
        }
        source
    }

    /// A name line, unless it is left out, and a problem line, which may be wrapped anywhere before its goals.
    fn jgex(&mut self, first: &Line, comment: &str) -> Source {
        let named = !jgex::is_problem_line(&first.text);
        let mut source = self.start(Format::Jgex, if named { first.text.trim() } else { comment }, first.number);
        let mut last = String::new();
        if !named {
            source.push(first);
            last.clone_from(&first.text);
        }
        // No line is asked for after the goals: a program that feeds a pipe may be waiting for the verdict.
        while !jgex::is_complete(&last)
            && let Some(line) = self.next_line()
        {
            match line {
                Ok(line) if skip(&line.text).is_empty() => source.push(&line),
                Ok(line) if jgex::continues(&last, &line.text) => {
                    source.push(&line);
                    last = line.text;
                }
                Ok(line) => {
                    self.ahead.push_front(Ok(line));
                    break;
                }
                Err(error) => source.body = Err(error),
            }
        }
        if last.is_empty() && source.body.is_ok() {
            let fault = Fault::new(first.text.trim(), "no problem follows this name");
            source.body =
                Err(fault.hint("a JGEX file alternates names and problems").locate(&first.text, first.number));
        }
        source
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Source;

    fn next(&mut self) -> Option<Source> {
        let format = self.format.unwrap_or_else(|| self.detect());
        self.format = Some(format);
        let mut comment = String::new();
        loop {
            match self.next_line()? {
                Err(error) => return Some(Source { body: Err(error.clone()), ..self.start(format, "", error.line()) }),
                Ok(line) if skip(&line.text).is_empty() => comment = line.text,
                Ok(line) if format == Format::Geo => return Some(self.geo(&line)),
                Ok(line) => return Some(self.jgex(&line, comment.trim())),
            }
        }
    }
}

/// The name that a `theorem` line gives; `None` for any other line, also one that defines something called `theorem`.
fn title(line: &str) -> Option<Result<String, Fault<'_>>> {
    let (rest, _) = keyword("theorem")(line).ok()?;
    if ["=", ":=", ","].into_iter().any(|sign| symbol(sign)(rest).is_ok())
        || (keyword("on")(rest).is_ok() && rest.contains('(') && grammar::parse(line).is_ok())
    {
        return None;
    }
    let rest = skip(rest.trim_start().trim_start_matches(':'));
    let Some(open) = rest.chars().next().filter(|&c| matches!(plain(c), '"' | '\'')) else {
        return Some(Ok(rest.split('#').next().unwrap_or_default().to_owned()));
    };
    let mut name = String::new();
    let mut chars = rest[open.len_utf8()..].chars();
    let mut stray = None;
    while let Some(c) = chars.next() {
        let after = chars.as_str();
        if c == '\\' && after.starts_with(['"', '\\']) {
            name.extend(chars.next());
            continue;
        }
        // A quotation mark closes the name only at the end of the line, so that names may hold apostrophes.
        if plain(c) == plain(open) && (c == open || !open.is_ascii() || !after.contains(open)) {
            if skip(after.trim_start().trim_start_matches([';', ':'])).is_empty() {
                return Some(Ok(name));
            }
            stray = Some(after);
        }
        name.push(c);
    }
    Some(Err(stray.map_or_else(
        || Fault::new(rest, "this name has no closing quotation mark"),
        |after| expected("the end of the line", after),
    )))
}
