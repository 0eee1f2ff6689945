//! Geometric names for what the algebra finds: for a polynomial that must not vanish, and for a family of figures.

use super::search::atoms;
use super::setup::{Position, Setup};
use crate::algebra::Poly;
use crate::certificate::witness::read_conditions;
use crate::figure::evaluate::Figure;
use crate::geometry::condition::Condition;
use crate::geometry::plan::Chart;
use crate::geometry::problem::{Place, Problem};
use crate::geometry::step::{Extent, LineOp, NumberOp, PointId, Predicate};
use crate::geometry::translate::{Role, Translation};

/// Predicates are tried on so many points.
const POINT_LIMIT: usize = 8;
/// A longer polynomial is of no use as a condition.
const SPELLED_TERMS: usize = 30;
/// The most conditions that together mark out a family.
const CONDITION_LIMIT: usize = 3;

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
    /// Negated equations, and with `order` also the predicates of order and their negations.
    fn new(problem: &Problem, points: &[PointId], forced: &[Position], order: bool) -> Self {
        let mut problem = problem.clone();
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

        let mut ordered = Vec::new();
        for triple in subsets(&points, 3).into_iter().filter(|_| order) {
            let [a, b, c] = triple[..] else { continue };
            ordered.extend([[a, b, c], [b, a, c], [c, a, b]].map(Predicate::Between));
            ordered.push(Predicate::Acute([a, b, c]));
        }
        for four in subsets(&points, 4).into_iter().filter(|_| order) {
            let [a, b, c, d] = four[..] else { continue };
            ordered.extend([vec![a, b, c, d], vec![a, b, d, c], vec![a, c, b, d]].map(Predicate::Convex));
        }
        for (ends, line, _) in sides.iter().filter(|_| order) {
            let others: Vec<_> = points.iter().copied().filter(|point| !ends.contains(point)).collect();
            ordered.extend(subsets(&others, 2).into_iter().map(|pair| Predicate::SameSide(pair[0], pair[1], *line)));
        }
        let negated = |predicates: Vec<Predicate>| predicates.into_iter().map(Predicate::negated).collect();
        Self { problem, predicates: [ordered.clone(), negated(equations), negated(ordered)].concat() }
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
        let (problem, special) = read_conditions(&self.problem, &special).ok()?;
        let mut vocabulary = Vocabulary::new(&problem, &points, forced, false);
        vocabulary.predicates.extend(special);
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

    /// Lists of conditions that hold in some good figure and together fail in every bad one, each with that figure;
    /// those that leave the most good figures come first.
    pub fn descriptions(&self, good: &[Figure], bad: &[Figure], forced: &[Position]) -> Vec<(Vec<Condition>, usize)> {
        let steps = self.problem.assumptions.iter().map(|statement| &statement.predicate).chain([&self.claim]);
        let steps = self.problem.ancestors(steps.flat_map(Predicate::operands));
        let points: Vec<_> = self.problem.points().map(|(id, _)| id).filter(|id| steps[id.0.index()]).collect();
        let vocabulary = Vocabulary::new(&self.problem, &points, forced, true);
        let Some(table) = vocabulary.table(self, &[good, bad].concat()) else { return Vec::new() };
        // How many good and how many bad figures a list leaves.
        let left = |list: &[usize]| {
            let count = |range: std::ops::Range<usize>| range.filter(|&i| list.iter().all(|&p| table[p][i])).count();
            (count(0..good.len()), count(good.len()..good.len() + bad.len()))
        };
        let merit = |list: &Vec<usize>| {
            let (good, bad) = left(list);
            std::cmp::Reverse(good * 1_000 / (1 + 2 * bad))
        };
        let (mut lists, mut complete) = (vec![Vec::new()], Vec::new());
        for _ in 0..CONDITION_LIMIT {
            let longer = lists.iter().flat_map(|list| (0..table.len()).map(|next| [&list[..], &[next]].concat()));
            let helps = |list: &Vec<usize>| left(list).0 > 0 && left(list).1 < left(&list[..list.len() - 1]).1;
            let mut longer: Vec<_> = longer.filter(helps).collect();
            longer.sort_by_cached_key(merit);
            complete.extend(longer.extract_if(.., |list| left(list).1 == 0).collect::<Vec<_>>().into_iter().take(3));
            longer.truncate(3);
            lists = longer;
        }
        complete.sort_by_cached_key(merit);
        let describe = |list: Vec<usize>| {
            let example = (0..good.len()).find(|&i| list.iter().all(|&p| table[p][i]))?;
            Some((list.iter().map(|&p| vocabulary.problem.condition(&vocabulary.predicates[p])).collect(), example))
        };
        complete.into_iter().filter_map(describe).collect()
    }
}
