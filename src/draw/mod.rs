//! Drawings of problems.
//!
//! The steps and statements make a `scene`, which its translation puts on a `stage`. A figure is found for it
//! (`choose`, by `score`), and the scene is fitted to that figure as a `sketch`, with `marks` and `labels`. Its `ink`
//! is painted on a `canvas`: SVG or PNG (`plot`), or `tikz`. Nothing here bears on a verdict.

mod canvas;
mod choose;
mod ink;
mod labels;
mod marks;
mod plane;
mod plot;
mod pose;
mod scene;
mod score;
mod sketch;
mod stage;
mod text;
mod tikz;

use self::canvas::{Picture, Shape};
use self::plane::{Rect, V};
use self::scene::Scene;
use self::sketch::Sketch;
use self::stage::{Placed, Stage};
use crate::geometry::problem::Problem;
use crate::geometry::step::Predicate;
use crate::limit::{Limits, Stop};

/// The pixels that lines and circles may run past what must be seen, and the white space around it all.
const BLEED: f64 = 24.0;
const MARGIN: f64 = 8.0;

/// The settings of [`draw`]. Start from the default and change fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// The index of the one goal to highlight, from 0. By default all are.
    pub goal: Option<usize>,
    /// Whether to show a figure in which a highlighted goal fails.
    pub counterexample: bool,
    /// Whether to start each point's label with a capital, as suits the lower-case names of JGEX.
    pub capitals: bool,
    /// Seeds the search for a figure. The same seed gives the same drawing.
    pub seed: u64,
    /// The bounds on the work.
    pub limits: Limits,
}

/// Why there is no drawing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// The search found no figure. The text names the step or hypothesis that it could not meet.
    #[error("{0}")]
    NoFigure(String),
    /// A counterexample was asked for, and the search found none.
    #[error("no figure was found in which the goal fails")]
    NoCounterexample,
    /// [`DrawOptions::goal`] is past the last goal, or a counterexample was asked of a problem without goals.
    #[error("the problem has no such goal")]
    NoSuchGoal,
    /// A limit was reached.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// A finished drawing, which can be written in any format.
#[derive(Clone, Debug)]
pub struct Drawing {
    picture: Picture,
    notes: Vec<String>,
}

impl Drawing {
    /// The text of an SVG file.
    pub fn svg(&self) -> String {
        plot::svg(&self.picture)
    }

    /// The bytes of a PNG file, at 192 dots an inch. It needs no font of the system.
    pub fn png(&self) -> Vec<u8> {
        plot::png(&self.picture)
    }

    /// A `tikzpicture` environment, for a LaTeX document that loads TikZ.
    pub fn tikz(&self) -> String {
        tikz::tikz(&self.picture)
    }

    /// What the picture does not show as asked: a goal that fails in it, or a pin that it does not meet.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// Draws a problem, in a figure that meets every hypothesis and, if the search finds one, every goal.
///
/// ```
/// let problems = porism::parse("triangle A, B, C\nM = midpoint(B, C)\nprove area(A, B, M) = area(A, M, C)")?;
/// let drawing = porism::draw(&problems[0], &porism::DrawOptions::default())?;
/// assert!(drawing.svg().starts_with("<svg") && drawing.notes().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn draw(problem: &Problem, options: &DrawOptions) -> Result<Drawing, DrawError> {
    let goals = match options.goal {
        Some(index) => problem.goals.get(index..=index).ok_or(DrawError::NoSuchGoal)?,
        None if options.counterexample && problem.goals.is_empty() => return Err(DrawError::NoSuchGoal),
        None => &problem.goals[..],
    };
    options.limits.run(|| {
        let predicates: Vec<&Predicate> = goals.iter().map(|goal| &goal.predicate).collect();
        let failure = Predicate::All(goals.iter().map(|goal| goal.predicate.clone()).collect()).negated();
        let claims = if options.counterexample { vec![&failure] } else { predicates.clone() };
        let stage = Stage::new(Scene::new(problem, &predicates, None), &claims)?;
        let figure = choose::choose(&stage, &claims, options.seed)?;
        let unmet = stage.translation.claims.iter().zip(goals).filter(|(claim, _)| figure.holds(claim) != Some(true));
        let notes: Vec<_> = unmet.map(|(_, goal)| format!("`{}` fails in this figure", goal.text)).collect();
        if options.counterexample && !notes.is_empty() {
            return Err(DrawError::NoCounterexample);
        }
        Ok(Drawing { picture: compose(stage.place(&figure), options), notes })
    })?
}

fn compose(placed: Placed, options: &DrawOptions) -> Picture {
    let edge = placed.view.grown(BLEED);
    let mut sketch = Sketch::new(placed);
    let mut shapes = if placed.stage.has_axes() { ink::axes(placed, edge) } else { Vec::new() };
    shapes.extend(sketch.shapes(placed, edge));
    sketch.label(placed, &shapes, options.capitals);
    for label in &sketch.labels {
        shapes.push(Shape::Text(label.bounds(&sketch, placed).center(), label.text.clone(), label.tone));
    }
    shapes.sort_by_key(Shape::layer);
    let texts = shapes.iter().filter_map(|shape| match shape {
        Shape::Text(center, text, _) => Some(Rect::around(*center, text.half)),
        _ => None,
    });
    let Rect { low, high } = texts.fold(edge, Rect::union).grown(MARGIN);
    let frame = Rect { low: V(low.0.floor(), low.1.floor()), high: V(high.0.ceil(), high.1.ceil()) };
    Picture { title: placed.stage.scene.problem.name.clone(), frame, shapes }
}
