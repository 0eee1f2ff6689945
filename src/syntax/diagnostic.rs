//! Input errors as data: a place, a message, a hint, and enough of the line to underline.

use std::fmt::{self, Display};
use std::ops::Range;

use nom::Offset;

/// Characters of a long line that are shown before the fault, and at most from it on.
const WINDOW: (usize, usize) = (40, 70);

/// Why some input cannot be read, and where. It displays as `FILE:LINE:COLUMN`, the message, the underlined line
/// and the hint.
///
/// ```
/// let error = porism::parse("triangle A, B, C\nM = midpont(A, B)").unwrap_err();
/// assert_eq!((error.line(), error.column()), (2, 5));
/// assert_eq!(error.hint(), Some("did you mean `midpoint`?"));
/// assert!(error.in_file("a.geo").to_string().starts_with("a.geo:2:5: error: there is no function `midpont`"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Details {
    file: Option<String>,
    line: usize,
    column: usize,
    width: usize,
    message: String,
    hint: Option<String>,
    /// The line around the fault, and the characters of it to underline.
    excerpt: Option<(String, Range<usize>)>,
}

impl Diagnostic {
    /// A fault in the bytes `span` of `text`, which is a whole file. The span may be empty.
    pub(crate) fn new(text: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        let (before, rest) = text.split_at(text.floor_char_boundary(span.start));
        let lead = before.rsplit('\n').next().unwrap_or_default();
        let tail = rest.split('\n').next().unwrap_or_default();
        let width = tail[..tail.floor_char_boundary(span.len())].chars().count().max(1);
        let column = lead.chars().count();

        let skipped = column.saturating_sub(WINDOW.0);
        let mut shown = String::from(if skipped > 0 { "…" } else { "" });
        shown.extend(lead.chars().skip(skipped));
        let from = shown.chars().count();
        shown.extend(tail.chars().take(WINDOW.1));
        shown.extend(tail.chars().nth(WINDOW.1).map(|_| '…'));
        let shown = shown.chars().map(|c| if c.is_control() { ' ' } else { c }).collect();

        let mut diagnostic = Self::on_line(before.matches('\n').count() + 1, message);
        (diagnostic.0.column, diagnostic.0.width) = (column + 1, width);
        diagnostic.0.excerpt = Some((shown, from..from + width.min(WINDOW.1)));
        diagnostic
    }

    /// A fault of a whole line, which is not shown.
    pub(crate) fn on_line(line: usize, message: impl Into<String>) -> Self {
        Self(Box::new(Details { line, column: 1, width: 1, message: message.into(), ..Details::default() }))
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Names the file that the input came from.
    #[must_use]
    pub fn in_file(mut self, file: impl Into<String>) -> Self {
        self.0.file = Some(file.into());
        self
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// How many characters of the line are at fault.
    pub fn width(&self) -> usize {
        self.0.width
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to write instead, where that is known.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, line, column, message, hint, excerpt, .. } = &*self.0;
        if let Some(file) = file {
            write!(f, "{file}:")?;
        }
        write!(f, "{line}:{column}: error: {message}")?;
        let gutter = " ".repeat(line.to_string().len());
        if let Some((shown, marked)) = excerpt {
            write!(f, "\n {line} | {}", shown.trim_end())?;
            write!(f, "\n {gutter} | {}{}", " ".repeat(marked.start), "^".repeat(marked.len()))?;
        }
        hint.iter().try_for_each(|hint| write!(f, "\n {gutter} = hint: {hint}"))
    }
}

impl std::error::Error for Diagnostic {}

/// A diagnostic in the making. Its span is a slice of the text being read.
#[derive(Debug)]
pub(super) struct Fault<'a> {
    pub span: &'a str,
    pub message: String,
    pub hint: Option<String>,
}

impl<'a> Fault<'a> {
    pub fn new(span: &'a str, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), hint: None }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Hints at the candidate nearest to the span, if one is near enough to be a slip.
    pub fn suggest<'n>(self, candidates: impl IntoIterator<Item = &'n str>) -> Self {
        let word = self.span.to_lowercase();
        let slack = (word.chars().count() + 1) / 3;
        let distances = candidates
            .into_iter()
            .filter(|name| name.len().abs_diff(word.len()) <= 4 * slack)
            .map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name));
        match distances.min() {
            Some((distance, name)) if distance <= slack => self.hint(format!("did you mean `{name}`?")),
            _ => self,
        }
    }

    /// Places the fault in `text`, which holds its span and starts at line `first_line` of its file.
    pub fn locate(self, text: &str, first_line: usize) -> Diagnostic {
        let start = text.offset(self.span);
        let mut diagnostic = Diagnostic::new(text, start..start + self.span.len(), self.message);
        diagnostic.0.line += first_line - 1;
        self.hint.into_iter().fold(diagnostic, Diagnostic::with_hint)
    }
}

/// The user's text in backquotes, cut short if it is long.
pub(super) fn quote(text: &str) -> String {
    let mut shown: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    shown.extend(text.chars().nth(40).map(|_| '…'));
    format!("`{shown}`")
}
