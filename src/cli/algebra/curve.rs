//! `porism algebra curve`: the critical points and arcs of a plane curve, and its plot.

use std::path::PathBuf;

use porism::Drawing;
use porism::toolbox::{Arc, CriticalPoint, End, Error, PointKind, Real};
use serde_json::{Value, json};

use super::answer::{Answer, counted};
use super::solutions::assignments;
use super::source::{Flags, Inputs};
use crate::cli::{files, output};

/// Find a real plane curve's critical points and the arcs that join them, and plot it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  porism algebra curve 'y^2 = x^2*(1 + x)' -o node.svg")]
pub struct Curve {
    #[command(flatten)]
    inputs: Inputs,
    /// Write a plot, whose extension gives the format: .svg, .png or .tex (TikZ)
    #[arg(long, short, value_name = "PLOT", value_parser = plot)]
    output: Option<Plot>,
    /// The part to plot [default: one that holds every critical point]
    #[arg(long, value_name = "XMIN,XMAX,YMIN,YMAX", value_parser = view, requires = "output")]
    view: Option<[[f64; 2]; 2]>,
}

#[derive(Clone)]
struct Plot {
    path: PathBuf,
    bytes: fn(&Drawing) -> Vec<u8>,
}

fn plot(text: &str) -> Result<Plot, &'static str> {
    let path = PathBuf::from(text);
    let bytes: fn(&Drawing) -> Vec<u8> = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("svg") => |drawing| drawing.svg().into(),
        Some("png") => Drawing::png,
        Some("tex" | "tikz") => |drawing| drawing.tikz().into(),
        _ => return Err("expected a file name that ends in .svg, .png or .tex"),
    };
    Ok(Plot { path, bytes })
}

fn view(text: &str) -> Result<[[f64; 2]; 2], &'static str> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|number| number.trim().parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[left, right, bottom, top]) if left < right && bottom < top => Ok([[left, right], [bottom, top]]),
        _ => Err("expected two ranges, each from low to high, such as -2,2,-1,3"),
    }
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
        if let Some(Plot { path, bytes }) = &self.output {
            // A plot that fails does not cost the analysis.
            let drawing = curve.plot(self.view).map_err(|error| format!("there is no plot: {error}"));
            if let Err(message) = drawing.and_then(|drawing| files::write_whole(path, &bytes(&drawing))) {
                answer.status = output::fail(message);
            }
        }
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
