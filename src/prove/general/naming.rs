//! Geometric names for what the algebra finds: for a polynomial that must not vanish, and for a family of figures.

use super::search::atoms;
use super::setup::{Position, Setup};
use crate::algebra::{Poly, factor};
use crate::certificate::witness::read_conditions;
use crate::figure::evaluate::Figure;
use crate::geometry::condition::Condition;
use crate::geometry::plan::Chart;
use crate::geometry::problem::{Place, Problem};
use crate::geometry::step::{Extent, LineOp, NumberOp, PointId, Predicate};
use crate::geometry::translate::{Role, Translation};
use crate::prove::separating;

/// Predicates are tried on so many points.
const POINT_LIMIT: usize = 8;
/// A longer polynomial is of no use as a condition.
const SPELLED_TERMS: usize = 30;
/// The most negated equations that together mark out a family.
const CONDITION_LIMIT: usize = 3;

/// Conditions that fail in every bad figure, and the good figures in which they hold.
pub(super) struct Description {
    pub conditions: Vec<Condition>,
    pub figures: Vec<Figure>,
}

/// Predicates on some points, simplest first, and the problem with their steps.
struct Vocabulary {
    problem: Problem,
    predicates: Vec<Predicate>,
}

/// The ascending lists of `size` different items.
fn subsets<T: Copy>(items: &[T], size: usize) -> Vec<Vec<T>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let ending =
        |last: usize| subsets(&items[..last], size - 1).into_iter().map(move |head| [head, vec![items[last]]].concat());
    (0..items.len()).flat_map(ending).collect()
}

impl Vocabulary {
    /// Negated equations on the points, and then these further conditions.
    fn new(problem: &Problem, points: &[PointId], forced: &[Position], further: &[String]) -> Option<Self> {
        let (mut problem, further) = read_conditions(problem, further).ok()?;
        let distinct = |&&point: &&PointId| !points.iter().any(|&earlier| forced.contains(&vec![earlier, point]));
        let points: Vec<_> = points.iter().filter(distinct).copied().take(POINT_LIMIT).collect();
        let sides: Vec<_> = subsets(&points, 2)
            .into_iter()
            .map(|pair| {
                let line = problem.add(LineOp::Through(Extent::Line, pair[0], pair[1]), Place::default());
                ([pair[0], pair[1]], line, problem.add(NumberOp::Distance(pair[0], pair[1]), Place::default()))
            })
            .collect();
        let mut equations: Vec<_> = subsets(&points, 3).into_iter().map(Predicate::Collinear).collect();
        for pair in subsets(&sides, 2) {
            let [(ends, k, a), (others, l, b)] = pair[..] else { continue };
            if !ends.iter().any(|end| others.contains(end)) {
                equations.push(Predicate::Parallel(k, l));
            }
            equations.extend([Predicate::Perpendicular(k, l), Predicate::EqualNumbers(a, b)]);
        }
        equations.extend(subsets(&points, 4).into_iter().map(Predicate::Concyclic));
        Some(Self { problem, predicates: equations.into_iter().map(Predicate::negated).chain(further).collect() })
    }

    /// For each predicate, whether it holds in each figure.
    fn table(&self, setup: &Setup, figures: &[Figure]) -> Option<Vec<Vec<bool>>> {
        let claims: Vec<_> = [&setup.claim].into_iter().chain(&self.predicates).collect();
        let translation = Translation::new(&self.problem, &claims, &[], &setup.translation.plan).ok()?;
        let mut table = vec![Vec::new(); self.predicates.len()];
        for figure in figures {
            let figure = Figure::new(&translation, figure.parameters.clone(), figure.branches.clone());
            let truths = translation.claims[1..].iter().map(|claim| figure.holds(claim) == Some(true));
            table.iter_mut().zip(truths).for_each(|(row, truth)| row.push(truth));
        }
        Some(table)
    }
}

impl Setup {
    /// A condition that holds in all the figures and keeps the polynomial from zero.
    pub fn name(&self, poly: &Poly, figures: &[Figure], forced: &[Position]) -> Option<Condition> {
        let is_own = |(atom, _): &(Poly, _)| atom.div_exact(poly).is_some() && !atom.is_zero();
        if matches!(self.claim, Predicate::Not(_)) && atoms(&self.system.claims[0]).iter().any(is_own) {
            return Some(self.problem.condition(&self.claim));
        }
        // The points whose coordinates have no variable that the polynomial lacks.
        let variables = poly.variables();
        let shares = |id: PointId| {
            let coordinates = self.translation.point(id).into_iter().flatten().filter_map(|w| self.system.fraction(w));
            let own: Vec<_> = coordinates.flat_map(|[numer, _]| numer.variables()).collect();
            own.is_empty() || own.iter().any(|x| variables.contains(x)) || self.frame.base.is_some_and(|b| b[1] == id)
        };
        let points: Vec<_> = self.problem.points().map(|(id, _)| id).filter(|&id| shares(id)).collect();
        let special = self.translation.provisos.iter().filter(|proviso| !proviso.undefined);
        let special: Vec<_> = special.map(|proviso| proviso.position.excluded(&self.problem).text).collect();
        let vocabulary = Vocabulary::new(&self.problem, &points, forced, &special)?;
        let table = vocabulary.table(self, figures)?;
        let general = vocabulary.predicates.iter().zip(table).filter(|(_, row)| !row.contains(&false));
        let general: Vec<_> = general.map(|(predicate, _)| predicate.clone()).collect();
        let (_, system) = self.frame.translate(&vocabulary.problem, &self.claim, &general).ok()?;
        let fitting = general.iter().zip(&system.claims[1..]).filter_map(|(predicate, clause)| {
            let [(atom, _)] = clause.facts()[..] else { return None };
            atom.div_exact(poly).map(|rest| (rest.total_degree(), predicate))
        });
        fitting.min_by_key(|(excess, _)| *excess).map(|(_, predicate)| vocabulary.problem.condition(predicate))
    }

    /// The polynomial as a `.geo` expression that is not zero.
    pub fn spell(&self, poly: &Poly) -> Option<Condition> {
        if poly.len() > SPELLED_TERMS {
            return None;
        }
        let (problem, mut names) = (&self.problem, vec![String::new(); poly.var_count()]);
        for variable in poly.variables() {
            let parameter = self.translation.parameters.get(variable)?;
            let (point, name) = (PointId(parameter.step), problem.text(parameter.step));
            names[variable] = match (parameter.role, self.translation.plan.chart) {
                (Role::Number, _) => name,
                (Role::Coordinate(axis), Chart::Plane) => format!("{}({name})", ["x", "y"][axis]),
                (Role::Coordinate(axis), Chart::Base([a, b])) if self.translation.plan.symmetry.scale => {
                    let [ab, ap, bp] = [(a, b), (a, point), (b, point)].map(|(p, q)| problem.pair_text("dist", p, q));
                    match axis {
                        0 => format!("(({ab}^2 + {ap}^2 - {bp}^2) / (2 * {ab}^2))"),
                        _ => format!("(2 * signed_area({}) / {ab}^2)", problem.list(&[a, b, point])),
                    }
                }
                _ => return None,
            };
        }
        let expression = poly.display(&names);
        Some(Condition { text: format!("{expression} != 0"), words: format!("{expression} is not 0") })
    }

    /// The conditions with these texts, and those of the figures that meet them.
    pub fn description(&self, texts: &[String], figures: &[Figure]) -> Option<Description> {
        let (problem, predicates) = read_conditions(&self.problem, texts).ok()?;
        let vocabulary = Vocabulary { problem, predicates };
        let table = vocabulary.table(self, figures)?;
        let figures = figures.iter().enumerate().filter(|&(i, _)| table.iter().all(|row| row[i]));
        let condition = |(predicate, text): (&Predicate, &String)| {
            let Condition { words, text: own } = vocabulary.problem.condition(predicate);
            Condition { words: if words == own { text.clone() } else { words }, text: text.clone() }
        };
        Some(Description {
            conditions: vocabulary.predicates.iter().zip(texts).map(condition).collect(),
            figures: figures.map(|(_, figure)| figure.clone()).collect(),
        })
    }

    /// Ways to tell good figures from bad ones; those that leave the most good figures come first. Components are told
    /// apart by equations, and their parts by order.
    pub fn descriptions(&self, good: &[Figure], bad: &[Figure], forced: &[Position]) -> Vec<Description> {
        let by_order = |good: &[Figure], bad: &[Figure]| {
            let sides = [good, bad].map(|side| side.iter().map(|figure| (&self.translation, figure)).collect());
            separating(&self.problem, self.claim.operands(), sides)
        };
        let mut lists = Vec::from_iter(by_order(good, bad));
        if let Some(unequal) = self.unequal(good, bad, forced).filter(|texts| !texts.is_empty())
            && let Some(rest) = self.description(&unequal, bad)
        {
            lists.extend(by_order(good, &rest.figures).map(|order| [unequal, order].concat()));
        }
        lists.extend(good.chunks(1).take(2).filter_map(|one| by_order(one, bad)));
        let new = lists.iter().enumerate().filter(|&(i, list)| !list.is_empty() && !lists[..i].contains(list));
        let mut found: Vec<_> = new.filter_map(|(_, list)| self.description(list, good)).collect();
        found.retain(|description| !description.figures.is_empty());
        found.sort_by_key(|found| (std::cmp::Reverse(found.figures.len()), found.conditions.len()));
        found
    }

    /// Negated equations that all good figures meet, and that leave few bad ones.
    fn unequal(&self, good: &[Figure], bad: &[Figure], forced: &[Position]) -> Option<Vec<String>> {
        let steps = self.problem.assumptions.iter().map(|statement| &statement.predicate).chain([&self.claim]);
        let steps = self.problem.ancestors(steps.flat_map(Predicate::operands));
        let points: Vec<_> = self.problem.points().map(|(id, _)| id).filter(|id| steps[id.0.index()]).collect();
        let vocabulary = Vocabulary::new(&self.problem, &points, forced, &self.unequal_numbers())?;
        let table = vocabulary.table(self, &[good, bad].concat())?;
        let (mut left, mut texts): (Vec<_>, _) = ((good.len()..good.len() + bad.len()).collect(), Vec::new());
        while texts.len() < CONDITION_LIMIT {
            let general =
                vocabulary.predicates.iter().zip(&table).filter(|(_, row)| !row[..good.len()].contains(&false));
            let kept = |row: &[bool]| left.iter().filter(|&&i| row[i]).count();
            let best = general.min_by_key(|(_, row)| kept(row)).filter(|(_, row)| kept(row) < left.len());
            let Some((predicate, row)) = best else { break };
            left.retain(|&i| row[i]);
            texts.push(vocabulary.problem.predicate_text(predicate));
        }
        Some(texts)
    }

    /// That two free numbers differ, or that a factor of an equation in numbers alone is not zero.
    fn unequal_numbers(&self) -> Vec<String> {
        let is_number = |&x: &usize| self.translation.parameters.get(x).is_some_and(|p| p.role == Role::Number);
        let numbers: Vec<_> = (0..self.translation.parameters.len()).filter(is_number).take(POINT_LIMIT).collect();
        let name = |x: usize| self.problem.text(self.translation.parameters[x].step);
        let pairs = subsets(&numbers, 2).into_iter().map(|pair| format!("{} != {}", name(pair[0]), name(pair[1])));
        let equations = self.system.equations().into_iter().filter(|f| f.variables().iter().all(is_number));
        let factors = equations.flat_map(|equation| factor(&equation).factors).filter_map(|(f, _)| self.spell(&f));
        let zeros = numbers.iter().map(|&x| format!("{} != 0", name(x)));
        zeros.chain(pairs).chain(factors.map(|condition| condition.text)).collect()
    }
}
