//! A problem: the steps that build a figure, and what is assumed, claimed and asked of it.
//!
//! The steps form a list in which each refers only to earlier ones. A named step belongs to every figure of the
//! problem. An unnamed one is a subexpression, and belongs only to the statements that mention it; the same
//! unnamed expression is always the same step, so it denotes the same branch wherever it is written.

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::step::{AngleId, AngleOp, Curve, Id, NumberId, NumberOp, Op, PointId, PointOp, Predicate, Step};

/// A place in the source, from 1. Line 0 marks what no source line states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place {
    pub line: usize,
    pub column: usize,
}

/// One step, with the name and the place that the source gives it.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub op: Op,
    pub name: Option<String>,
    pub place: Place,
}

/// An `assume` or a `prove`. The source's `triangle A, B, C` also assumes `not collinear(A, B, C)`.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub predicate: Predicate,
    /// The predicate as the user wrote it, on one line.
    pub text: String,
    pub place: Place,
}

/// What a `discover` asks for.
#[derive(Clone, Debug)]
pub(crate) enum Question {
    /// The relations between `wanted` and `from`; with no `from`, the value of a constant.
    Formula {
        wanted: NumberId,
        from: Vec<NumberId>,
    },
    Locus {
        point: PointId,
        condition: Option<Predicate>,
    },
    Envelope(Curve),
    Facts,
}

/// A `discover` statement.
#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub question: Question,
    /// What follows `discover`, as the user wrote it.
    pub text: String,
    pub place: Place,
}

/// Where a drawing should put a point. It never changes what is claimed.
#[derive(Clone, Debug)]
pub(crate) struct Pin {
    pub point: PointId,
    pub at: [BigRational; 2],
}

/// A figure's construction with its hypotheses, goals and queries.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub(crate) name: String,
    pub(crate) place: Place,
    pub(crate) assumptions: Vec<Statement>,
    pub(crate) goals: Vec<Statement>,
    pub(crate) queries: Vec<Query>,
    pub(crate) pins: Vec<Pin>,
    nodes: Vec<Node>,
    unnamed: FxHashMap<Op, Id>,
}

impl Problem {
    /// The name after `theorem`, or a JGEX problem's name line.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How many `prove` statements there are.
    pub fn goal_count(&self) -> usize {
        self.goals.len()
    }

    /// How many `discover` statements there are.
    pub fn query_count(&self) -> usize {
        self.queries.len()
    }

    /// Adds a named step. Free objects must be named.
    pub(crate) fn define<S: Step>(&mut self, name: &str, step: S, place: Place) -> S::Id {
        S::id(self.push(step.into(), Some(name.to_owned()), place))
    }

    /// The unnamed step for this expression, added if it is new.
    pub(crate) fn add<S: Step>(&mut self, step: S, place: Place) -> S::Id {
        let op = step.into();
        if let Some(&id) = self.unnamed.get(&op) {
            return S::id(id);
        }
        let id = self.push(op.clone(), None, place);
        self.unnamed.insert(op, id);
        S::id(id)
    }

    fn push(&mut self, op: Op, name: Option<String>, place: Place) -> Id {
        self.nodes.push(Node { op, name, place });
        Id::new(self.nodes.len() - 1)
    }

    pub(crate) fn node(&self, id: impl Into<Id>) -> &Node {
        &self.nodes[id.into().index()]
    }

    /// Every step, in order.
    pub(crate) fn nodes(&self) -> impl DoubleEndedIterator<Item = (Id, &Node)> + ExactSizeIterator {
        self.nodes.iter().enumerate().map(|(index, node)| (Id::new(index), node))
    }

    /// The named points, in order.
    pub(crate) fn points(&self) -> impl Iterator<Item = (PointId, &str)> {
        self.nodes().filter_map(|(id, node)| match (&node.op, &node.name) {
            (Op::Point(_), Some(name)) => Some((PointId(id), name.as_str())),
            _ => None,
        })
    }

    /// Whether the angle has a directed part, and so counts modulo 180.
    pub(crate) fn is_directed(&self, angle: AngleId) -> bool {
        match &self.node(angle).op {
            Op::Angle(AngleOp::Sum { terms, .. }) => terms.iter().any(|&(_, term)| self.is_directed(term)),
            op => matches!(op, Op::Angle(AngleOp::Directed(..))),
        }
    }

    /// Whether the point is the X of `X, Y = intersect(k, l)`.
    pub(crate) fn has_second(&self, point: PointId) -> bool {
        self.nodes.iter().any(|node| node.op == Op::Point(PointOp::Second(point)))
    }

    /// The problem with these points free and, if there are any, with only the steps and assumptions that lead to the
    /// claim. Each figure of this problem gives one of that, and the steps keep their positions.
    pub(crate) fn with_free(&self, points: &[PointId], claim: &Predicate) -> Self {
        let mut wider = self.clone();
        for (id, node) in wider.nodes.iter_mut().enumerate() {
            let first = if let Op::Point(PointOp::Second(first)) = node.op { first } else { PointId(Id::new(id)) };
            if matches!(node.op, Op::Point(_)) && (points.contains(&PointId(Id::new(id))) || points.contains(&first)) {
                node.op = Op::Point(PointOp::Free);
            }
        }
        if !points.is_empty() {
            let near = wider.ancestors(claim.operands());
            let mut assumptions = std::mem::take(&mut wider.assumptions);
            assumptions.retain(|stated| {
                let needed = wider.ancestors(stated.predicate.operands());
                wider.nodes().all(|(id, node)| near[id.index()] || !needed[id.index()] || node.name.is_none())
            });
            let kept = wider.ancestors(assumptions.iter().flat_map(|stated| stated.predicate.operands()));
            for (index, node) in wider.nodes.iter_mut().enumerate() {
                if !near[index] && !kept[index] {
                    (node.op, node.name) = (NumberOp::Free.into(), None);
                }
            }
            wider.assumptions = assumptions;
        }
        wider
    }

    /// For each step, whether one of `roots` depends on it or is it.
    pub(crate) fn ancestors(&self, roots: impl IntoIterator<Item = Id>) -> Vec<bool> {
        let mut marked = vec![false; self.nodes.len()];
        roots.into_iter().for_each(|id| marked[id.index()] = true);
        for (id, node) in self.nodes().rev() {
            if marked[id.index()] {
                node.op.operands().into_iter().for_each(|operand| marked[operand.index()] = true);
            }
        }
        marked
    }
}
