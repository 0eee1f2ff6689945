//! From what is asked to a finished drawing: the figure, the curves in it, and the notes on what it falls short of.

use super::canvas::{Picture, Shape};
use super::choose::choose;
use super::live::{self, Backdrop};
use super::plane::{Rect, V};
use super::scene::Scene;
use super::sketch::Sketch;
use super::stage::{Placed, Stage};
use super::trace::Family;
use super::{DrawError, DrawOptions, Drawing, ink};
use crate::discover::{Discovery, Trace};
use crate::geometry::problem::{Problem, Query, Question, Statement};
use crate::geometry::step::{Curve, Predicate};

/// The pixels that lines and circles may run past what must be seen, and the white space around it all.
const BLEED: f64 = 26.0;
const MARGIN: f64 = 6.0;

/// A figure with these goals highlighted.
pub(super) fn goals(problem: &Problem, goals: &[Statement], options: &DrawOptions) -> Result<Drawing, DrawError> {
    let predicates: Vec<&Predicate> = goals.iter().map(|goal| &goal.predicate).collect();
    let failure = Predicate::All(predicates.iter().copied().cloned().collect()).negated();
    let claims = if options.counterexample { vec![&failure] } else { predicates.clone() };
    let stage = Stage::new(Scene::new(problem, &predicates, None), &claims)?;
    let figure = choose(&stage, &claims, options.seed)?;
    let unmet = stage.translation.claims.iter().zip(goals).filter(|(claim, _)| figure.holds(claim) != Some(true));
    let notes: Vec<_> = unmet.map(|(_, goal)| format!("`{}` fails in this figure", goal.text)).collect();
    if options.counterexample && !notes.is_empty() {
        return Err(DrawError::NoCounterexample);
    }
    Ok(finish(stage.place(&figure), &[], None, notes, options))
}

/// A figure with the locus or the envelope that answers a query. For another query, the plain figure.
pub(super) fn query(
    problem: &Problem,
    query: &Query,
    answer: Option<&Discovery>,
    options: &DrawOptions,
) -> Result<Drawing, DrawError> {
    let mut problem = problem.clone();
    let (traced, moving) = match &query.question {
        Question::Locus { point, condition } => {
            let stated = |predicate: &Predicate| Statement {
                text: problem.predicate_text(predicate),
                predicate: predicate.clone(),
                place: query.place,
            };
            let condition = condition.as_ref().map(stated);
            problem.assumptions.extend(condition);
            (Some(point.0), None)
        }
        Question::Envelope(curve) => (Some((*curve).into()), Some(*curve)),
        _ => (None, None),
    };
    let traces: Vec<Trace> =
        answer.iter().flat_map(|answer| &answer.relations).filter_map(|relation| relation.trace.clone()).collect();
    let mut scene = Scene::new(&problem, &[], traced);
    if let Question::Formula { wanted, .. } = query.question {
        scene.highlight(wanted);
    }
    let mut stage = Stage::new(scene, &[])?;
    let mut figure = choose(&stage, &[], options.seed)?;
    stage.extent = traces.iter().flat_map(|trace| trace.extent(stage.place(&figure))).collect();
    if !stage.extent.is_empty() && traces.iter().all(Trace::is_fixed) {
        // Now that the view is known, another position may suit it better.
        figure = choose(&stage, &[], options.seed)?;
    }
    let why = answer.and_then(|answer| answer.reason.as_deref()).unwrap_or("it is a single point");
    let missing =
        traced.filter(|_| traces.is_empty()).map(|_| format!("no curve is drawn for `{}`: {why}", query.text));
    Ok(finish(stage.place(&figure), &traces, moving, missing.into_iter().collect(), options))
}

fn finish(
    placed: Placed,
    traces: &[Trace],
    moving: Option<Curve>,
    mut notes: Vec<String>,
    options: &DrawOptions,
) -> Drawing {
    let (stage, edge) = (placed.stage, placed.view.grown(BLEED));
    let curves = |fixed: bool| {
        traces.iter().filter(move |trace| trace.is_fixed() == fixed).flat_map(move |trace| trace.shapes(placed, edge))
    };
    let family = moving.and_then(|curve| Family::new(placed, curve, traces, edge));
    let (mut still, mut sketch): (Vec<Shape>, _) = (curves(true).collect(), Sketch::new(placed));
    let members = family.iter().flat_map(|family| &family.shapes);
    let mut shapes: Vec<Shape> = still.iter().chain(members).cloned().chain(curves(false)).collect();
    shapes.extend(sketch.shapes(placed, edge));
    if stage.has_axes() {
        let axes = ink::axes(placed.map, ["x", "y"], edge, &shapes);
        shapes.extend_from_slice(&axes);
        still.splice(..0, axes);
    }
    sketch.label(placed, &shapes, options.capitals);
    for label in &sketch.labels {
        shapes.push(Shape::Text(sketch.anchor(placed, &label.anchor) + label.offset, label.text.clone(), label.tone));
    }
    shapes.sort_by_key(Shape::layer);
    let frame = frame(&shapes, if shapes.is_empty() { Rect::around(V::default(), V::default()) } else { edge });
    notes.extend(shapes.is_empty().then(|| "the problem has no point, line or circle to draw".to_owned()));

    let (problem, pose) = (&stage.scene.problem, stage.pose(placed.figure));
    let missed = stage.missed_pins(placed.figure).into_iter().map(|point| problem.text(point));
    notes.extend(missed.map(|name| format!("no figure was found with {name} at its pin")));
    let located = problem.points().map(|(point, name)| (name, pose.point(stage.position(placed.figure, point))));
    Drawing {
        points: located.map(|(name, V(x, y))| (name.to_owned(), [x, y])).collect(),
        model: live::model(placed, &sketch, &Backdrop { still: &still, traces, family: family.as_ref() }, frame),
        picture: Picture { title: problem.name.clone(), frame, shapes },
        notes,
    }
}

/// The paper that holds all the ink, in whole pixels.
pub(super) fn frame(shapes: &[Shape], edge: Rect) -> Rect {
    let texts = shapes.iter().filter_map(|shape| match shape {
        Shape::Text(center, text, _) => Some(Rect::around(*center, text.half)),
        _ => None,
    });
    let Rect { low, high } = texts.fold(edge, Rect::union).grown(MARGIN);
    Rect { low: V(low.0.floor(), low.1.floor()), high: V(high.0.ceil(), high.1.ceil()) }
}
