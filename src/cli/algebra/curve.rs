//! `porism algebra curve`: the critical points and arcs of a plane curve, and its plot.

use porism::toolbox::{Arc, CriticalPoint, End, Error, PointKind, Real};
use serde_json::{Value, json};

use super::answer::{Answer, counted};
use super::solutions::assignments;
use super::source::{Flags, Inputs};

/// Find a real plane curve's critical points and the arcs that join them, and plot it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  porism algebra curve 'y^2 = x^2*(1 + x)' -o node.svg")]
pub struct Curve {
    #[command(flatten)]
    inputs: Inputs,
}

impl Curve {
    pub fn run(&self, flags: &Flags) -> Result<Answer, Error> {
        let system = self.inputs.system(flags)?;
        let (curve, mut answer) = (system.curve()?, Answer::new(&system));
        let counts =
            [(curve.components(), "component"), (curve.points.len(), "critical point"), (curve.arcs.len(), "arc")];
        if curve.components() == 0 {
            answer.line("the curve has no real point");
        } else {
            answer.line(counts.map(|(count, noun)| counted(count, noun)).join(", "));
        }
        for (CriticalPoint { at, kind, branches, .. }, number) in curve.points.iter().zip(1..) {
            let branches = if *kind == PointKind::Singular { format!(", {branches} arc ends") } else { String::new() };
            answer.line(format_args!(
                "  P{number}  {}  ({}{branches})",
                assignments(&curve.axes, at),
                kind_name(*kind)
            ));
        }
        for Arc { ends, through: [x, y], .. } in &curve.arcs {
            let [from, to] = ends.map(|end| end_name(end, &curve.axes));
            answer.line(format_args!("  arc from {from} to {to}, through ({}, {})", short(*x), short(*y)));
        }
        answer.field("components", curve.components());
        answer.field("points", curve.points.iter().map(point_record).collect::<Value>());
        answer.field("arcs", curve.arcs.iter().map(arc_record).collect::<Value>());
        answer.rest_on(curve.certainty);
        Ok(answer)
    }
}

fn kind_name(kind: PointKind) -> &'static str {
    match kind {
        PointKind::VerticalTangent => "vertical tangent",
        PointKind::Isolated => "isolated",
        _ => "singular",
    }
}

fn end_name(end: End, [x, y]: &[String; 2]) -> String {
    match end {
        End::Point(point) => format!("P{}", point + 1),
        End::Left => format!("{x} = -∞"),
        End::Down(at) => format!("{y} = -∞ at {x} = {}", short(at)),
        End::Up(at) => format!("{y} = +∞ at {x} = {}", short(at)),
        _ => format!("{x} = +∞"),
    }
}

/// A number to six significant digits.
fn short(number: f64) -> f64 {
    format!("{number:.5e}").parse().unwrap_or(number)
}

fn point_record(CriticalPoint { at, kind, branches, .. }: &CriticalPoint) -> Value {
    let (near, exact, intervals) =
        (at.each_ref().map(Real::to_f64), at.each_ref().map(Real::exact), at.each_ref().map(Real::interval));
    json!({"at": near, "exact": exact, "intervals": intervals, "kind": kind_name(*kind), "branches": branches})
}

fn arc_record(Arc { ends, through, .. }: &Arc) -> Value {
    let [from, to] = ends.map(|end| match end {
        End::Point(point) => json!({"point": point + 1}),
        End::Left => json!({"infinity": "left"}),
        End::Down(x) => json!({"infinity": "down", "at": x}),
        End::Up(x) => json!({"infinity": "up", "at": x}),
        _ => json!({"infinity": "right"}),
    });
    json!({"from": from, "to": to, "through": through})
}
