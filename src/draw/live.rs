//! The data with which `live.js` draws a figure again while its points are dragged.
//!
//! The script replays the circuit that the prover reads, so it knows no construction and cannot get one wrong.

use serde_json::{Value as Json, json};

use super::canvas::{DASH, Shape, TINT, dot_radius, solid};
use super::plane::Rect;
use super::plot::FONT_FAMILY;
use super::scene::Tone;
use super::sketch::Sketch;
use super::stage::Placed;
use super::trace::Family;
use crate::discover::{Symbol, Trace};
use crate::figure::approx::Approx;
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::formula::Formula;
use crate::geometry::translate::{Fork, Value};

/// What is drawn besides the sketch.
pub(super) struct Backdrop<'b> {
    /// Shapes that no drag moves.
    pub still: &'b [Shape],
    pub traces: &'b [Trace],
    pub family: Option<&'b Family>,
}

pub(super) fn model(placed: Placed, sketch: &Sketch, backdrop: &Backdrop, frame: Rect) -> Json {
    let (problem, translation) = (&placed.stage.scene.problem, &placed.stage.translation);
    let parameters = translation.parameters.iter().zip(&placed.figure.parameters).map(|(parameter, value)| {
        json!({"step": parameter.step, "name": problem.node(parameter.step).name, "value": value.to_f64()})
    });
    let branches = translation.branches.iter().zip(&placed.figure.branches).map(|(fork, &positive)| {
        json!({"step": if let Fork::Step(step) = fork { Some(step) } else { None }, "positive": positive})
    });
    let tones = Tone::ALL.map(|tone| {
        let (width, mark) = (tone.pen().width, tone.mark_pen().width);
        let style =
            json!({"line": tone.colour(), "solid": solid(tone), "width": width, "mark": mark, "dot": dot_radius(tone)});
        (format!("{tone:?}"), style)
    });
    let required = || translation.requirements.iter().flat_map(|requirement| requirement.formula.conjuncts());
    json!({
        "gates": translation.circuit.gates().map(|(_, known)| gate(known)).collect::<Json>(),
        "parameters": parameters.collect::<Json>(),
        "branches": branches.collect::<Json>(),
        "equations": indices(required().flat_map(Formula::equations)),
        "conditions": required().filter(|part| !matches!(part, Formula::Zero(_))).map(formula).collect::<Json>(),
        "steps": problem.nodes().map(|(id, _)| wires(translation.value(id))).collect::<Json>(),
        "names": problem.points().map(|(point, name)| json!([point, name])).collect::<Json>(),
        "map": placed.map,
        "frame": frame,
        "sketch": sketch,
        "still": backdrop.still.iter().filter_map(still).collect::<Json>(),
        "traces": backdrop.traces.iter().filter(|trace| !trace.is_fixed()).map(trace).collect::<Json>(),
        "unitFrame": translation.plan.symmetry.scale,
        "family": backdrop.family,
        "style": {"tones": Json::from_iter(tones), "dash": DASH, "tint": TINT, "font": FONT_FAMILY},
    })
}

fn indices(wires: impl IntoIterator<Item = Wire>) -> Vec<usize> {
    wires.into_iter().map(Wire::index).collect()
}

fn gate(gate: &Gate) -> Json {
    let name = match gate {
        Gate::Constant(value) => return json!(["constant", Approx::from(value).to_f64()]),
        Gate::Parameter(index) => return json!(["parameter", index]),
        Gate::Branch(index) => return json!(["branch", index]),
        Gate::Add(..) => "+",
        Gate::Sub(..) => "-",
        Gate::Mul(..) => "*",
        Gate::Div(..) => "/",
        Gate::Neg(_) => "neg",
        Gate::Sqrt(_) => "sqrt",
        Gate::Abs(_) => "abs",
        Gate::Sign(_) => "sign",
        Gate::Third(_) => "third",
        Gate::IfZero { .. } => "ifZero",
    };
    std::iter::once(json!(name)).chain(gate.inputs().map(|wire| json!(wire.index()))).collect()
}

fn formula(known: &Formula) -> Json {
    match known {
        Formula::Zero(wire) => json!(["=", wire.index()]),
        Formula::NonZero(wire) => json!(["!=", wire.index()]),
        Formula::Positive(wire) => json!([">", wire.index()]),
        Formula::NonNegative(wire) => json!([">=", wire.index()]),
        Formula::All(parts) => json!(["all", parts.iter().map(formula).collect::<Json>()]),
        Formula::Any(parts) => json!(["any", parts.iter().map(formula).collect::<Json>()]),
    }
}

/// The number of wires tells the kind: 1 for a number, 2 for a point, 3 for a circle and 4 for a line.
fn wires(value: Value) -> Vec<usize> {
    match value {
        Value::Number { value, .. } => indices([value]),
        Value::Point(point) => indices(point),
        Value::Circle { center: [x, y], radius_squared } => indices([x, y, radius_squared]),
        Value::Line { base, direction, .. } => indices([base, direction].concat()),
        Value::Nothing => Vec::new(),
    }
}

fn still(shape: &Shape) -> Option<Json> {
    match shape {
        Shape::Path(points, pen) => Some(json!({"points": points, "tone": pen.tone})),
        Shape::Text(at, text, tone) => Some(json!({"at": at, "text": text, "tone": tone})),
        _ => None,
    }
}

fn trace(trace: &Trace) -> Json {
    let symbols = trace.symbols.iter().map(|symbol| match symbol {
        Symbol::Number(id) => json!([id]),
        Symbol::Coordinate(point, axis) => json!([point, axis]),
    });
    let terms = trace.polynomial.terms().map(|(powers, coefficient)| json!([coefficient.to_f64(), &powers[..]]));
    json!({"frame": trace.frame, "symbols": symbols.collect::<Json>(), "terms": terms.collect::<Json>()})
}
