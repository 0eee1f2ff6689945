//! The one translation of a problem into arithmetic.
//!
//! Steps become gates of a circuit over free parameters and branches. The figures of the problem are exactly the
//! values of these at which every [`Requirement`] holds. Where no [`Proviso`] is violated, every step depends
//! continuously on the parameters and the figure is a limit of figures in general position, so an identity proved
//! in general position holds there too.

mod angles;
mod chart;
mod curves;
mod numbers;
mod parameters;
mod placed;
mod points;
mod predicates;
mod unknowns;

use super::circuit::{Builder, Circuit, Expr, Wire};
use super::condition::Degeneracy;
use super::formula::{Draft, Formula};
use super::plan::{Chart, Plan};
use super::problem::Problem;
use super::step::{AngleOp, CircleId, Extent, Id, LineId, NumberId, Op, PointId, Predicate};
use super::symmetry::Symmetry;
use super::vector::{Vector, orientation};
use numbers::Number;

/// An angle that square roots and trisections do not construct, or whose multiples are past the limit.
#[derive(Clone, Debug, thiserror::Error)]
#[error("the angle {0} has no exact form here; use a multiple of 3 degrees, or halves and thirds")]
pub(crate) struct UnsupportedAngle(String);

type Translated<T> = Result<T, UnsupportedAngle>;

/// The wires that hold a step's result.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    Point([Wire; 2]),
    /// `base + t · direction`. For a ray or segment AB, the base is A and the direction is B − A.
    Line {
        base: [Wire; 2],
        direction: [Wire; 2],
    },
    Circle {
        center: [Wire; 2],
        radius_squared: Wire,
    },
    Number {
        value: Wire,
        square: Wire,
    },
    /// An angle, or a step outside the translation.
    Nothing,
}

/// What a parameter stands for, which tells a sampler where to look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The x (0) or y (1) of a point.
    Coordinate(usize),
    Number,
    /// The t of `base + t · direction`; the wire holds the squared length of the direction.
    Along(Extent, Wire),
    /// The cotangent of any angle.
    Cotangent,
    /// The cotangent of a triangle's angle divided by this many parts.
    AnglePart(u32),
    /// The positive unit of length.
    Scale,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    pub step: Id,
    pub role: Role,
    pub wire: Wire,
}

/// What a branch chooses between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fork {
    /// The two results of a step.
    Step(Id),
    /// The two roots for a solved parameter.
    Root(usize),
}

/// What a requirement or proviso comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The chart, or the formula for a solved parameter.
    Chart,
    Step(Id),
    Assumption(usize),
    Claim(usize),
}

/// Something that holds in every figure: a step exists, or an assumption is met.
#[derive(Clone, Debug)]
pub(crate) struct Requirement {
    pub origin: Origin,
    pub formula: Formula,
}

/// A special position, at which all of `wires` vanish.
#[derive(Clone, Debug)]
pub(crate) struct Proviso {
    pub origin: Origin,
    pub position: Degeneracy,
    pub wires: Vec<Wire>,
    /// Whether a step is undefined there, so that it is no figure at all.
    pub undefined: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Translation {
    /// The plan, with the symmetry and the chart that the statement allows.
    pub plan: Plan,
    pub circuit: Circuit,
    pub parameters: Vec<Parameter>,
    pub branches: Vec<Fork>,
    /// In an order in which each one's wires are defined if the earlier ones hold.
    pub requirements: Vec<Requirement>,
    pub provisos: Vec<Proviso>,
    /// For each known point of the plan, wires that must vanish for the translation of its step to be right.
    pub lemmas: Vec<(PointId, Wire)>,
    pub claims: Vec<Formula>,
    /// The cotangents of the thirds of the chart's angles, which spare a `Third` gate its cubic.
    pub thirds: Vec<Wire>,
    /// For each step, the number of gates up to its end.
    pub ends: Vec<usize>,
    values: Vec<Value>,
}

impl Translation {
    /// Translates the named steps, the assumptions, the `claims` and the `extra` steps.
    pub fn new(problem: &Problem, claims: &[&Predicate], extra: &[Id], plan: &Plan) -> Translated<Self> {
        let named = problem.nodes().filter(|(_, node)| node.name.is_some()).map(|(id, _)| id);
        let assumed = problem.assumptions.iter().map(|statement| &statement.predicate);
        let stated = assumed.clone().chain(claims.iter().copied()).flat_map(Predicate::operands);
        let used = problem.ancestors(named.chain(stated).chain(extra.iter().copied()));

        let mut plan = plan.clone();
        plan.symmetry = plan.symmetry.and(Symmetry::of(problem, &used, claims));
        if !plan.symmetry.motion || !plan.chart.fits(problem) {
            plan.chart = Chart::Plane;
        }
        let builder = Builder::default();
        let mut translator = Translator::new(problem, &builder, plan);
        translator.place_chart();
        for (id, node) in problem.nodes() {
            if used[id.index()] && matches!(translator.objects[id.index()], Object::Nothing) {
                translator.origin = Origin::Step(id);
                translator.objects[id.index()] = translator.step(id, &node.op)?;
            }
            translator.out.ends.push(builder.len());
        }
        for (index, predicate) in assumed.enumerate() {
            translator.origin = Origin::Assumption(index);
            let draft = translator.predicate(predicate, true)?;
            translator.require(draft);
        }
        for (index, predicate) in claims.iter().enumerate() {
            translator.origin = Origin::Claim(index);
            let formula = translator.predicate(predicate, true)?.finish();
            translator.out.claims.push(formula);
        }
        let values = translator.objects.iter().map(Object::value).collect();
        Ok(Self { values, circuit: builder.finish(), ..translator.out })
    }

    pub fn value(&self, id: impl Into<Id>) -> Value {
        self.values[id.into().index()]
    }

    /// The coordinates of a point, if it is part of the translation.
    pub fn point(&self, id: PointId) -> Option<[Wire; 2]> {
        if let Value::Point(wires) = self.value(id) { Some(wires) } else { None }
    }
}

/// Whether the problem states equations, beyond those that construct its points.
pub(crate) fn states_equations(problem: &Problem, claim: &Predicate) -> bool {
    let has_equation = |plain: Translation| plain.requirements.iter().any(|r| !r.formula.equations().is_empty());
    !problem.assumptions.is_empty()
        && Translation::new(problem, &[claim], &[], &Plan::new(Chart::Plane)).is_ok_and(has_equation)
}

#[derive(Clone, Copy)]
struct Line<'c> {
    base: Vector<'c>,
    direction: Vector<'c>,
    extent: Extent,
}

impl<'c> Line<'c> {
    fn new(base: Vector<'c>, direction: Vector<'c>) -> Self {
        Self { base, direction, extent: Extent::Line }
    }

    /// Zero on the line, and positive to its left.
    fn side(self, point: Vector<'c>) -> Expr<'c> {
        self.direction.cross(point - self.base)
    }

    fn foot(self, point: Vector<'c>) -> Vector<'c> {
        point - self.direction.perp() * (self.side(point) / self.direction.norm())
    }

    /// The common point, and the determinant that must not vanish.
    fn meet(self, other: Self) -> (Vector<'c>, Expr<'c>) {
        let determinant = self.direction.cross(other.direction);
        (self.base + self.direction * (other.side(self.base) / determinant), determinant)
    }
}

#[derive(Clone, Copy)]
struct Circle<'c> {
    center: Vector<'c>,
    radius: Expr<'c>,
    radius_squared: Expr<'c>,
    /// Some point of the circle, as simple as the construction offers.
    through: Vector<'c>,
}

impl<'c> Circle<'c> {
    fn new(center: Vector<'c>, through: Vector<'c>) -> Self {
        let radius_squared = (through - center).norm();
        Self { center, radius: radius_squared.sqrt(), radius_squared, through }
    }

    /// The power of a point: zero on the circle, and positive outside it.
    fn power(self, point: Vector<'c>) -> Expr<'c> {
        (point - self.center).norm() - self.radius_squared
    }
}

#[derive(Clone, Copy)]
enum Object<'c> {
    Point(Vector<'c>),
    Line(Line<'c>),
    Circle(Circle<'c>),
    Number(Number<'c>),
    Nothing,
}

impl Object<'_> {
    fn value(&self) -> Value {
        match *self {
            Self::Point(point) => Value::Point(point.wires()),
            Self::Line(Line { base, direction, .. }) => {
                Value::Line { base: base.wires(), direction: direction.wires() }
            }
            Self::Circle(c) => Value::Circle { center: c.center.wires(), radius_squared: c.radius_squared.wire },
            Self::Number(number) => Value::Number { value: number.value.wire, square: number.square.wire },
            Self::Nothing => Value::Nothing,
        }
    }
}

struct Translator<'c> {
    problem: &'c Problem,
    builder: &'c Builder,
    objects: Vec<Object<'c>>,
    /// The values of the solved parameters, once they are translated.
    solved: Vec<(usize, Expr<'c>)>,
    origin: Origin,
    out: Translation,
}

/// Reads the result of an earlier step, whose kind the type of its reference guarantees.
macro_rules! accessors {
    ($($method:ident($id:ty) -> $kind:ident $result:ident;)*) => {$(
        fn $method(&self, id: $id) -> $result<'c> {
            match self.objects[id.0.index()] {
                Object::$kind(object) => object,
                _ => unreachable!("a step is translated before those that refer to it"),
            }
        }
    )*};
}

impl<'c> Translator<'c> {
    fn new(problem: &'c Problem, builder: &'c Builder, plan: Plan) -> Self {
        let out = Translation {
            plan,
            circuit: Circuit::default(),
            parameters: Vec::new(),
            branches: Vec::new(),
            requirements: Vec::new(),
            provisos: Vec::new(),
            lemmas: Vec::new(),
            claims: Vec::new(),
            thirds: Vec::new(),
            ends: Vec::new(),
            values: Vec::new(),
        };
        Self {
            problem,
            builder,
            objects: vec![Object::Nothing; problem.nodes().len()],
            solved: Vec::new(),
            origin: Origin::Chart,
            out,
        }
    }

    accessors! {
        point(PointId) -> Point Vector;
        line(LineId) -> Line Line;
        circle(CircleId) -> Circle Circle;
        number(NumberId) -> Number Number;
    }

    fn step(&mut self, id: Id, op: &Op) -> Translated<Object<'c>> {
        Ok(match op {
            Op::Point(op) if self.out.plan.has_unknowns(op) && self.problem.node(id).name.is_some() => {
                Object::Point(self.unknown_point(PointId(id), op)?)
            }
            Op::Point(op) => Object::Point(self.point_step(PointId(id), op)?),
            Op::Line(op) => Object::Line(self.line_step(id, op)?),
            Op::Circle(op) => Object::Circle(self.circle_step(id, op)?),
            Op::Number(op) => Object::Number(self.number_step(id, op)?),
            Op::Angle(op) => {
                if let AngleOp::School(points) = *op {
                    self.arms(points);
                }
                Object::Nothing
            }
        })
    }

    fn require(&mut self, draft: Draft<'c>) {
        self.out.requirements.push(Requirement { origin: self.origin, formula: draft.finish() });
    }

    /// Notes a special position at which figures may exist.
    fn beware(&mut self, position: Degeneracy, values: &[Expr<'c>]) {
        let wires = values.iter().map(|value| value.wire).collect();
        self.out.provisos.push(Proviso { origin: self.origin, position, wires, undefined: false });
    }

    /// The step is undefined where all of `values` vanish.
    fn exclude(&mut self, position: Degeneracy, values: &[Expr<'c>]) {
        self.require(Draft::zeros(values.iter().copied()).negated());
        let wires = values.iter().map(|value| value.wire).collect();
        let undefined = self.origin != Origin::Chart;
        self.out.provisos.push(Proviso { origin: self.origin, position, wires, undefined });
    }

    /// The root of a value that the step needs to be at least zero.
    fn root(&mut self, value: Expr<'c>, at_zero: Degeneracy) -> Expr<'c> {
        self.require(Draft::non_negative(value));
        self.beware(at_zero, &[value]);
        value.sqrt()
    }

    /// B − A, for a step that needs two different points.
    fn apart(&mut self, a: PointId, b: PointId) -> Vector<'c> {
        let difference = self.point(b) - self.point(a);
        self.exclude(Degeneracy::coincide(a, b), &[difference.x, difference.y]);
        difference
    }

    /// The arms of the angle at the middle point.
    fn arms(&mut self, [a, b, c]: [PointId; 3]) -> [Vector<'c>; 2] {
        [self.apart(b, a), self.apart(b, c)]
    }

    /// The vertices, for a step that needs a true triangle.
    fn triangle(&mut self, ids: [PointId; 3]) -> [Vector<'c>; 3] {
        let vertices = ids.map(|id| self.point(id));
        self.exclude(Degeneracy::collinear(ids), &[orientation(vertices)]);
        vertices
    }
}
