//! A result in both its forms: lines for a person, and one JSON record.

use std::fmt::{Display, Write};
use std::time::Duration;

use porism::toolbox::{Basis, Certainty, System};
use serde_json::{Value, json};

use super::source::Flags;
use crate::cli::output::{self, Status};

/// Bytes of a basis that are gathered for one write.
const CHUNK: usize = 1 << 16;

pub struct Answer {
    text: String,
    fields: Vec<(&'static str, Value)>,
    /// A basis, which comes last. It can be huge, so its text is made while it is printed.
    basis: Option<Basis>,
    ring: String,
    /// The order of the result, if it is not the one that the flags ask for.
    order: Option<String>,
    certainty: Certainty,
    pub status: Status,
}

impl Answer {
    /// An exact answer about a system, with nothing in it yet.
    pub fn new(system: &System) -> Self {
        let (variables, parameters) = (system.variables(), system.parameters());
        let mut fields = vec![("variables", json!(variables))];
        let field = if !parameters.is_empty() {
            fields.push(("parameters", json!(parameters)));
            format!("Q({})", parameters.join(", "))
        } else if system.characteristic() != 0 {
            fields.push(("characteristic", json!(system.characteristic())));
            format!("GF({})", system.characteristic())
        } else {
            "Q".into()
        };
        let ring = format!("{field}[{}]", variables.join(", "));
        let (certainty, status) = (Certainty::Exact, Status::Success);
        Self { text: String::new(), fields, basis: None, ring, order: None, certainty, status }
    }

    pub fn line(&mut self, line: impl Display) {
        writeln!(self.text, "{line}").expect("a string takes any text");
    }

    pub fn field(&mut self, name: &'static str, value: impl Into<Value>) {
        self.fields.push((name, value.into()));
    }

    /// Makes the answer no more certain than this.
    pub fn rest_on(&mut self, certainty: Certainty) {
        if certainty != Certainty::Exact {
            self.certainty = certainty;
        }
    }

    pub fn with_basis(mut self, basis: Basis) -> Self {
        self.rest_on(basis.certainty());
        Self { basis: Some(basis), ..self }
    }

    pub fn in_order(self, order: &str) -> Self {
        Self { order: Some(order.into()), ..self }
    }

    pub fn print(mut self, flags: &Flags, time: Duration) -> Status {
        let exact = self.certainty == Certainty::Exact;
        let count = if flags.common.json {
            self.field("certainty", if exact { "exact" } else { "probabilistic" });
            self.field("seconds", (time.as_secs_f64() * 1e3).round() / 1e3);
            self.print_record()
        } else {
            self.print_text()
        };
        if flags.common.explain {
            output::note(format_args!("ring:      {}", self.ring));
            output::note(format_args!(
                "order:     {}",
                self.order.as_deref().or(flags.order.as_deref()).unwrap_or("degrevlex")
            ));
            if self.basis.is_some() {
                output::note(format_args!("elements:  {count}"));
            }
            output::note(format_args!("time:      {:.3} s", time.as_secs_f64()));
            output::note(if exact {
                "certainty: exact"
            } else {
                "certainty: probabilistic: found with random choices or modulo primes; --certify checks it exactly"
            });
        }
        self.status
    }

    /// Returns the size of the basis.
    fn print_text(&mut self) -> usize {
        let (mut text, mut count) = (std::mem::take(&mut self.text), 0);
        for line in self.basis.iter().flat_map(Basis::lines) {
            text.extend([&line, "\n"]);
            count += 1;
            if text.len() >= CHUNK {
                output::print(&text);
                text.clear();
            }
        }
        output::print(&text);
        if self.basis.is_some() && count == 0 {
            output::note("note: the result is the zero ideal, whose basis is empty");
        }
        count
    }

    /// Returns the size of the basis.
    fn print_record(&mut self) -> usize {
        let lines: Option<Vec<String>> = self.basis.as_ref().map(|basis| basis.lines().collect());
        let count = lines.as_ref().map_or(0, Vec::len);
        self.fields.extend(lines.map(|lines| ("basis", lines.into())));
        let fields: Vec<String> = self.fields.drain(..).map(|(name, value)| format!("\"{name}\":{value}")).collect();
        output::print(&format!("{{{}}}\n", fields.join(",")));
        count
    }
}

/// Each item as text.
pub fn texts(items: impl IntoIterator<Item = impl Display>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// As in `1 arc` or `2 arcs`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
