//! Drawings of problems.
//!
//! The steps and statements make a `scene`, which its translation puts on a `stage`. A figure is found for it
//! (`choose`, by `score`), and the scene is fitted to that figure as a `sketch`, with `marks` and `labels`. Its `ink`
//! is painted on a `canvas`: SVG or PNG (`plot`), or `tikz`. A locus is a `trace` of an `implicit` curve, and `live`
//! hands a sketch to the script that redraws it. Nothing here bears on a verdict.

mod canvas;
mod choose;
mod compose;
mod graph;
mod implicit;
mod ink;
mod labels;
mod live;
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
mod trace;

use self::canvas::Picture;
pub(crate) use self::graph::Graph;
use crate::discover::{Discovery, discover};
use crate::geometry::problem::{Problem, Query, Question};
use crate::limit::{Limits, Stop};
use crate::prove::Options;

/// The settings of [`draw`]. Start from the default and change fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// The index of the one goal to highlight, from 0. By default all are.
    pub goal: Option<usize>,
    /// The index of the query whose answer to draw, from 0, in place of the goals. By default it is the first locus or
    /// envelope, unless `goal` or `counterexample` is set.
    pub query: Option<usize>,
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
    /// [`DrawOptions::query`] is past the last query, or a discovery is not of this problem.
    #[error("the problem has no such query")]
    NoSuchQuery,
    /// A limit was reached.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// A finished drawing, which can be written in any format.
#[derive(Clone, Debug)]
pub struct Drawing {
    picture: Picture,
    points: Vec<(String, [f64; 2])>,
    notes: Vec<String>,
    model: serde_json::Value,
}

impl Drawing {
    /// The JavaScript that makes each [`Drawing::html`] of a page draggable. A page holds it once, in a `<script>`.
    pub const SCRIPT: &str = include_str!("live.js");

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

    /// A `<figure>` element for an HTML page: the SVG, and the data with which [`Drawing::SCRIPT`] moves it.
    pub fn html(&self) -> String {
        if self.model.is_null() {
            // A plot has nothing to drag.
            return format!("<figure>\n{}</figure>\n", self.svg());
        }
        let model = self.model.to_string().replace('<', "\\u003c");
        format!(
            "<figure class=\"porism\">\n{}<script type=\"application/json\">{model}</script>\n</figure>\n",
            self.svg()
        )
    }

    /// The coordinates of the named points in the figure that is drawn, with y upwards.
    pub fn points(&self) -> &[(String, [f64; 2])] {
        &self.points
    }

    /// What the picture does not show as asked: a goal that fails in it, a pin that it misses, a curve not found.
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
    let is_curve = |query: &Query| matches!(query.question, Question::Locus { .. } | Question::Envelope(_));
    let of_goals = options.goal.is_some() || options.counterexample;
    let query = options.query.or_else(|| problem.queries.iter().position(is_curve).filter(|_| !of_goals));
    options.limits.run(|| match query {
        Some(index) => {
            let query = problem.queries.get(index).ok_or(DrawError::NoSuchQuery)?;
            // If the curve is not found in time, the figure is still drawn.
            let settings = Options { seed: options.seed, limits: Limits::part_of_time(0.8), ..Options::default() };
            let answer = is_curve(query).then(|| discover(problem, index, &settings));
            compose::query(problem, query, answer.as_ref(), options)
        }
        None => draw_goals(problem, options),
    })?
}

/// Draws the figure of a query that [`discover`](crate::discover()) has answered, with the locus or envelope found.
pub fn draw_discovery(problem: &Problem, discovery: &Discovery, options: &DrawOptions) -> Result<Drawing, DrawError> {
    let asked = |query: &&Query| (query.place.line, &query.text) == (discovery.line, &discovery.query);
    let query = problem.queries.iter().find(asked).ok_or(DrawError::NoSuchQuery)?;
    options.limits.run(|| compose::query(problem, query, Some(discovery), options))?
}

fn draw_goals(problem: &Problem, options: &DrawOptions) -> Result<Drawing, DrawError> {
    let goals = match options.goal {
        Some(index) => problem.goals.get(index).map(std::slice::from_ref).ok_or(DrawError::NoSuchGoal)?,
        None if options.counterexample && problem.goals.is_empty() => return Err(DrawError::NoSuchGoal),
        None => &problem.goals[..],
    };
    match compose::goals(problem, goals, options) {
        // The fault may be in a goal alone, and then the picture helps to find it.
        Err(DrawError::NoFigure(fault)) if !goals.is_empty() && !options.counterexample => {
            let mut drawing = compose::goals(problem, &[], options)?;
            drawing.notes.push(format!("no goal is drawn: {fault}"));
            Ok(drawing)
        }
        Err(DrawError::NoCounterexample) if !problem.pins.is_empty() => {
            let mut unpinned = problem.clone();
            unpinned.pins.clear();
            let mut drawing = compose::goals(&unpinned, goals, options)?;
            drawing.notes.push("the pins are set aside: no counterexample was found that meets them".to_owned());
            Ok(drawing)
        }
        drawn => drawn,
    }
}
