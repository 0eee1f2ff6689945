//! One result, and its two forms: a JSON line, and the rows that a person reads.

use std::fmt::Write;

use clap::builder::styling::Style;
use serde::Serialize;

use super::output::{Status, paint};
use super::report::Finding;

/// A JSON object that keeps its keys in order.
#[derive(Default)]
pub struct Fields(Vec<String>);

impl Fields {
    pub fn add(&mut self, key: &str, value: impl Serialize) {
        self.add_raw(key, &serde_json::to_string(&value).unwrap_or_else(|_| "null".into()));
    }

    /// Adds a value that is JSON already.
    pub fn add_raw(&mut self, key: &str, json: &str) {
        self.0.push(format!("{}: {json}", serde_json::Value::from(key)));
    }

    pub fn append(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    pub fn to_json(&self) -> String {
        format!("{{{}}}", self.0.join(", "))
    }
}

/// What a command has to say of one goal or query.
pub struct Answer {
    /// The verdict or status, such as `proved` or `found`.
    pub label: &'static str,
    pub status: Status,
    /// What a person sees after the label, if not the statement itself. It may have several lines.
    pub headline: Option<String>,
    /// The rows under the headline: a short caption, which may be empty, and a text of one or more lines.
    pub rows: Vec<(&'static str, String)>,
    /// The JSON fields between the label and `seconds`.
    pub fields: Fields,
    /// The text of a certificate, for the batch to file.
    pub certificate: Option<String>,
    /// The result in full, if the batch makes a report.
    pub finding: Option<Finding>,
}

impl Answer {
    pub fn new(label: &'static str, status: Status) -> Self {
        Self {
            label,
            status,
            headline: None,
            rows: Vec::new(),
            fields: Fields::default(),
            certificate: None,
            finding: None,
        }
    }

    /// Adds a row. One with no text is not shown.
    pub fn row(&mut self, caption: &'static str, text: impl Into<String>) {
        self.rows.push((caption, text.into()));
    }

    /// The label, the headline, and the rows aligned under it.
    pub fn to_text(&self, statement: &str, colour: bool) -> String {
        let width = self.label.len().max(6) + 2;
        let mut text =
            format!("  {}{:pad$}", paint(self.label, self.status.style(), colour), "", pad = width - self.label.len());
        let indent = " ".repeat(2 + width);
        text += &self.headline.as_deref().unwrap_or(statement).trim_end().replace('\n', &format!("\n{indent}"));
        text.push('\n');
        let captions = self.rows.iter().map(|(caption, _)| caption.chars().count()).max().unwrap_or(0).max(10);
        for (caption, row) in &self.rows {
            for (index, line) in row.lines().enumerate() {
                let shown = format!("{:captions$}  ", if index == 0 { caption } else { "" });
                let shown =
                    if caption.is_empty() { String::new() } else { paint(&shown, Style::new().dimmed(), colour) };
                let _ = writeln!(text, "{}", format!("{indent}{shown}{line}").trim_end());
            }
        }
        text
    }
}
