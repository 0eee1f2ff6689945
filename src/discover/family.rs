//! Says which figures satisfy which relation.
//!
//! Conditions of order that separate the sampled figures are a guess. The prover then tries to show that the relation
//! holds in every figure that meets them, and the answer says whether it did.

use super::Discovery;
use super::horner::Arithmetic;
use super::search::Search;
use crate::algebra::{Int, Poly, Rat};
use crate::figure::evaluate::Figure;
use crate::geometry::condition::Condition;
use crate::geometry::problem::{Place, Problem};
use crate::geometry::step::{Extent, Id, LineOp, NumberId, NumberOp, Op, PointId, PointOp, Predicate};
use crate::geometry::translate::Translation;
use crate::limit::with_budget;
use crate::prove::{holds, separating};
use crate::syntax::assuming;

/// The work, in ticks, for one description or one proof.
const BUDGET: u64 = 20_000_000;
/// Longer relations are not put to the prover.
const TERM_LIMIT: usize = 200;
/// Only so many named points are tried for parallels.
const POINT_LIMIT: usize = 8;
/// More conditions than this say less than one figure.
const CONDITION_LIMIT: usize = 3;
/// How many descriptions of one family are put to the prover.
const PROOFS: usize = 2;

/// Conditions, and for each sampled figure whether it meets them.
struct Description {
    texts: Vec<String>,
    truth: Vec<bool>,
    /// Whether it was fitted to the samples, and so may separate them by chance.
    fitted: bool,
}

impl Description {
    fn opposite(&self) -> Option<Self> {
        let [only] = &self.texts[..] else { return None };
        let text = only.strip_prefix("not ").map_or(format!("not {only}"), str::to_owned);
        Some(Self { texts: vec![text], truth: self.truth.iter().map(|meets| !meets).collect(), ..*self })
    }

    fn covered(&self) -> usize {
        self.truth.iter().filter(|&&meets| meets).count()
    }
}

/// `about` is what the query names. `numbers` is the problem with a number for each variable, where its coordinates
/// allow that. Returns a rank for each relation, which is low if its family is a usual one.
pub(super) fn describe(
    search: &Search,
    about: &[Id],
    numbers: Option<(&Problem, &[NumberId])>,
    out: &mut Discovery,
) -> Vec<usize> {
    (search.context.progress)("telling the families apart");
    let members =
        |index: usize| search.figures.iter().map(|(_, sheet)| search.sheets[*sheet].contains(&index)).collect();
    let members: Vec<Vec<bool>> = (0..search.found.len()).map(members).collect();
    out.relations.iter_mut().zip(&members).for_each(|(relation, members)| relation.partial = members.contains(&false));
    let (descriptions, mut ranks) = (descriptions(search, about, &members), Vec::new());
    for ((found, relation), members) in search.found.iter().zip(&mut out.relations).zip(members) {
        let is_within = |d: &Description| d.truth.iter().zip(&members).all(|(&meets, &member)| member || !meets);
        let mut best: Vec<_> = descriptions.iter().enumerate().filter(|(_, d)| is_within(d)).collect();
        let most = best.iter().map(|(_, d)| d.covered()).max().unwrap_or(0);
        best.retain(|(_, d)| most > 0 && d.covered() == most);
        best.truncate(if relation.partial { PROOFS } else { 1 });
        let proof = |description: &Description| {
            let (problem, ids) = numbers.filter(|_| found.polynomial.len() <= TERM_LIMIT)?;
            let problem = assuming(problem, &description.texts).ok()?;
            with_budget(BUDGET, || throughout(problem, &found.polynomial, ids, search.context.options.seed))?
        };
        let is_exact = most == members.iter().filter(|&&member| member).count();
        let proved = best.iter().find_map(|&(rank, d)| Some((rank, d, Some(proof(d)?))));
        let seen = best.first().filter(|(_, d)| !d.fitted || is_exact && d.texts.len() == 1);
        let chosen = proved.or(seen.map(|&(rank, d)| (rank, d, None)));
        ranks.push(chosen.as_ref().map_or(usize::MAX, |(rank, ..)| *rank));
        if let Some((_, description, provisos)) = chosen {
            (relation.family, relation.conditions) = (conditions(search.problem, &description.texts), provisos);
        }
    }
    ranks
}

/// The likely descriptions of the families, the most telling first.
fn descriptions(search: &Search, about: &[Id], members: &[Vec<bool>]) -> Vec<Description> {
    let problem = search.problem;
    let tested = |texts: Vec<String>, fitted| Some(Description { truth: truth(search, &texts)?, texts, fitted });
    let with_opposites = |mut list: Vec<Description>| {
        list.extend(list.iter().filter_map(Description::opposite).collect::<Vec<_>>());
        list
    };
    let mut found: Vec<_> = tested(Vec::new(), false).into_iter().collect();
    if members.iter().flatten().any(|member| !member) {
        let triangle = problem.free_points().first_chunk().map(|&points| Predicate::Acute(points));
        let usual = triangle.map(|acute| vec![problem.predicate_text(&acute)]).into_iter();
        let usual = absolutes(problem, about).into_iter().chain(usual).chain(polygons(problem));
        let equations: Vec<_> = parallels(problem).into_iter().filter_map(|texts| tested(texts, false)).collect();
        let inequations: Vec<_> = equations.iter().filter_map(Description::opposite).collect();
        found.extend(equations);
        found.extend(with_opposites(usual.filter_map(|texts| tested(texts, false)).collect()));
        let open = members.iter().filter(|&members| found.iter().all(|description| description.truth != *members));
        let guesses = open.filter_map(|members| guess(search, about, members));
        found.extend(with_opposites(guesses.filter_map(|texts| tested(texts, true)).collect()));
        found.extend(inequations);
    }
    found.sort_by_key(|description| description.texts.len());
    found
}

/// The signs of the numbers whose absolute values are taken.
fn absolutes(problem: &Problem, about: &[Id]) -> Vec<Vec<String>> {
    let (near, mut wider) = (problem.ancestors(about.iter().copied()), problem.clone());
    let zero = wider.add(NumberOp::Constant(Rat::ZERO.to_big()), Place::default());
    let inner = problem.nodes().filter_map(|(id, node)| match node.op {
        Op::Number(NumberOp::Abs(inner)) if near[id.index()] => Some(inner),
        _ => None,
    });
    let signs = inner.flat_map(|inner| [Predicate::Less(zero, inner), Predicate::Less(inner, zero)]);
    signs.map(|sign| vec![wider.predicate_text(&sign)]).collect()
}

/// That a polygon whose area is measured is convex, or the one of all the free points and points on curves.
fn polygons(problem: &Problem) -> Vec<Vec<String>> {
    let measured = problem.nodes().filter_map(|(_, node)| match &node.op {
        Op::Number(NumberOp::Area(points) | NumberOp::SignedArea(points)) => Some(points.clone()),
        _ => None,
    });
    let is_placed = |&id: &PointId| matches!(problem.node(id).op, Op::Point(PointOp::Free | PointOp::On(_)));
    let placed = problem.points().map(|(id, _)| id).filter(is_placed).collect();
    let polygons = measured.chain([placed]).filter(|points| (4..=POINT_LIMIT).contains(&points.len()));
    polygons.map(|points| vec![problem.predicate_text(&Predicate::Convex(points))]).collect()
}

/// Conditions of order that some members meet, and no other figure.
fn guess(search: &Search, about: &[Id], members: &[bool]) -> Option<Vec<String>> {
    let side = |wanted: bool| -> Vec<(&Translation, &Figure)> {
        let chosen = search.figures.iter().zip(members).filter(|(_, member)| **member == wanted);
        chosen.map(|((figure, _), _)| (search.translation, figure)).collect()
    };
    let sides = Some([side(true), side(false)]).filter(|[_, others]| !others.is_empty())?;
    with_budget(BUDGET, || separating(search.problem, about.to_vec(), sides))?
        .filter(|texts| texts.len() <= CONDITION_LIMIT)
}

/// Families on different components are often told apart by an equation, such as a linkage that is a parallelogram.
fn parallels(problem: &Problem) -> Vec<Vec<String>> {
    let points: Vec<PointId> = problem.points().map(|(id, _)| id).take(POINT_LIMIT).collect();
    let pairs: Vec<_> =
        points.iter().enumerate().flat_map(|(i, &b)| points[..i].iter().map(move |&a| [a, b])).collect();
    let mut problem = problem.clone();
    let lines: Vec<_> =
        pairs.iter().map(|&[a, b]| problem.add(LineOp::Through(Extent::Line, a, b), Place::default())).collect();
    let couples = (0..pairs.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    let apart = couples.filter(|&(i, j)| pairs[i].iter().all(|point| !pairs[j].contains(point)));
    apart.map(|(i, j)| vec![problem.predicate_text(&Predicate::Parallel(lines[i], lines[j]))]).collect()
}

/// For each sampled figure, whether it meets the conditions.
fn truth(search: &Search, texts: &[String]) -> Option<Vec<bool>> {
    if texts.is_empty() {
        return Some(vec![true; search.figures.len()]);
    }
    let (problem, own) = (assuming(search.problem, texts).ok()?, search.translation);
    let targets: Vec<_> = own.parameters.iter().map(|parameter| parameter.step).collect();
    let translation = Translation::new(&problem, &[], &targets, &own.plan).ok()?;
    let same = translation.plan == own.plan && translation.branches == own.branches;
    let meets = |(figure, _): &(Figure, usize)| {
        Figure::new(&translation, figure.parameters.clone(), figure.branches.clone()).exists(&translation)
    };
    same.then(|| search.figures.iter().map(meets).collect())
}

fn conditions(problem: &Problem, texts: &[String]) -> Vec<Condition> {
    let extended = assuming(problem, texts).unwrap_or_default();
    extended
        .assumptions
        .iter()
        .skip(problem.assumptions.len())
        .map(|added| extended.condition(&added.predicate))
        .collect()
}

/// The conditions under which the prover shows the relation for every figure of the problem.
fn throughout(problem: Problem, relation: &Poly, ids: &[NumberId], seed: u64) -> Option<Vec<Condition>> {
    let steps = Steps(problem.into());
    let claim = Predicate::EqualNumbers(steps.evaluate(relation, ids), steps.int(&Int::ZERO));
    holds(&steps.0.into_inner(), &claim, seed)
}

/// Arithmetic that adds steps to a problem.
struct Steps(std::cell::RefCell<Problem>);

impl Steps {
    fn add(&self, op: NumberOp) -> NumberId {
        self.0.borrow_mut().add(op, Place::default())
    }
}

impl Arithmetic for Steps {
    type Number = NumberId;

    fn int(&self, value: &Int) -> NumberId {
        self.add(NumberOp::Constant(Rat::from(value.clone()).to_big()))
    }

    fn sum(&self, a: &NumberId, b: &NumberId) -> NumberId {
        self.add(NumberOp::Add(*a, *b))
    }

    fn product(&self, a: &NumberId, b: &NumberId) -> NumberId {
        self.add(NumberOp::Mul(*a, *b))
    }
}
