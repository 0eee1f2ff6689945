//! Runs the cases of a constructive proof again, with its factors and splits given.

use super::case::{Case, Layout, Reach};
use super::cover::Restriction;
use super::format::{Cases, Clash, End, Leaf, Node};
use super::rejection::Rejection;
use super::tower::product::{Atoms, Product};
use super::tower::signs::{Sign, Symbol};
use super::tower::{Halt, Term, Tower};
use super::witness::{Witness, read_conditions, translate};
use crate::algebra::{Poly, Rat};
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Formula;
use crate::geometry::plan::Plan;
use crate::geometry::problem::Problem;
use crate::geometry::step::{PointId, Predicate};
use crate::geometry::translate::Proviso;

type Checked<T = ()> = Result<T, Rejection>;

fn product(atoms: &mut Atoms, factors: &[Poly]) -> Checked<Product> {
    factors.iter().try_fold(Product::constant(Rat::ONE), |product, factor| match factor.is_zero() {
        true => Err(Rejection::Malformed("a factor is zero".into())),
        false => Ok(product.times(&atoms.product(factor))),
    })
}

/// The leaves of a tree, each with the signs that are positive on the way to it.
fn leaves<'t, L>(tree: &'t [Node<L>], atoms: &mut Atoms) -> Checked<Vec<(Vec<Sign>, &'t L)>> {
    let (mut open, mut leaves) = (vec![Vec::new()], Vec::new());
    for node in tree {
        let path: Vec<Sign> = open.pop().ok_or(Rejection::Malformed("a tree goes on past its end".into()))?;
        crate::limit::tick(100 * path.len());
        match node {
            Node::Split { branches, polynomials } => {
                let start = product(atoms, polynomials)?.sign();
                let sign = branches.iter().fold(start, |sign, &branch| &sign * &Symbol::Branch(branch).into());
                open.extend([-sign.clone(), sign].map(|last| path.iter().cloned().chain([last]).collect()));
            }
            Node::Leaf(leaf) => leaves.push((path, leaf)),
        }
    }
    if open.is_empty() { Ok(leaves) } else { Err(Rejection::MissingCase("a split has only one of its two sides")) }
}

/// Checks that the facts of a tower cannot all hold.
fn refute_signs(tower: &mut Tower, argument: &[Node<Clash>]) -> Checked {
    let facts = tower.facts.clone();
    for (path, clash) in leaves(argument, tower.atoms)? {
        tower.facts = facts.clone();
        let entered = path.into_iter().try_for_each(|sign| tower.assume(sign));
        let impossible = match clash {
            Clash::Identity(identity) => {
                let terms = identity.iter().map(|term| product(tower.atoms, term)).collect::<Checked<Vec<_>>>()?;
                if tower.atoms.sum(terms.clone()).is_some() {
                    return Err(Rejection::FalseIdentity("the terms of a sign argument do not add up to zero"));
                }
                let terms: Vec<Term> = terms.into_iter().map(Term::from).collect();
                matches!(entered.and_then(|()| tower.termwise_sign(&terms)), Ok(Some(_)) | Err(Halt::Empty))
            }
            Clash::Cells(cells) => {
                cells.check()?;
                entered.is_err() || cells.inhabitant(&tower.facts, tower.atoms).is_none()
            }
        };
        if !impossible {
            return Err(Rejection::Unproved("the signs of a case are not contradictory"));
        }
    }
    Ok(())
}

fn halted(halt: &Halt) -> Rejection {
    match halt {
        Halt::Split(_) => Rejection::MissingCase("a result depends on a branch or sign that is not split"),
        Halt::Empty => Rejection::WrongFigure("the example lies in an empty case"),
        Halt::Beyond(what) => Rejection::Unproved(what),
    }
}

/// Runs a check with the factors as the first atoms, and tells which of them it divided by.
fn with_factors(factors: &[Poly], check: impl FnOnce(&mut Atoms) -> Checked) -> Checked<Vec<bool>> {
    let mut atoms = Atoms::default();
    for (index, factor) in factors.iter().enumerate() {
        if product(&mut atoms, std::slice::from_ref(factor))? != Product::power(index as u32, 1) {
            return Err(Rejection::FalseIdentity("a factor is constant, not primitive, or a multiple of another"));
        }
    }
    check(&mut atoms)?;
    Ok(atoms.list[..factors.len()].iter().map(|atom| atom.used).collect())
}

/// The conditions of a certificate.
struct Conditions<'a> {
    problem: &'a Problem,
    texts: &'a [String],
    positions: Vec<Degeneracy>,
}

impl Conditions<'_> {
    fn exclude(&self, layout: &Layout, position: &Degeneracy) -> Checked {
        let text = position.excluded(self.problem).text;
        let listed = self.texts.contains(&text) || layout.rules_out(position, &self.positions);
        if listed { Ok(()) } else { Err(Rejection::MissingCondition(text)) }
    }

    /// Checks one case. Returns the parts that it leaves to others, each with the fault if there is no such part.
    fn case(&self, mut case: Case, signs: &[Sign], end: &End) -> Checked<Vec<(Restriction, Rejection)>> {
        let (layout, mut parts, mut fault) = (case.layout, Vec::new(), None);
        let entered = case.enter(signs, &mut |case, proviso: &Proviso| {
            if let Err(missing) = self.exclude(layout, &proviso.position) {
                match (!layout.omits(proviso)).then(|| case.cover(&proviso.wires, true)) {
                    Some(Ok(cover)) => parts.extend(cover.into_iter().map(|part| (part, missing.clone()))),
                    _ => fault = fault.take().or(Some(missing)),
                }
            }
            Ok(())
        });
        fault.map_or(Ok(()), Err)?;
        let ended = match end {
            End::Signs(argument) if entered != Err(Halt::Empty) => {
                return refute_signs(&mut case.values.tower, argument).map(|()| parts);
            }
            End::Degenerate(points) => {
                let named = points.iter().all(|point| layout.problem.points().any(|(id, _)| id == *point));
                let position = Degeneracy::of(points).filter(|_| named && case.reach == Reach::Whole);
                self.exclude(
                    layout,
                    &position.ok_or(Rejection::Malformed("a degenerate case names no points".into()))?,
                )?;
                entered.and_then(|()| case.is_degenerate(points))
            }
            End::Thin if !case.equations.is_empty() => case.cover(&case.equations.clone(), true).map(|cover| {
                let missing = Rejection::MissingCase("some solutions of a stated equation have no part");
                parts.extend(cover.into_iter().map(|part| (part, missing.clone())));
                true
            }),
            _ => entered.and_then(|()| case.holds(&layout.translation.claims[0])),
        };
        match ended {
            Ok(true) | Err(Halt::Empty) => Ok(parts),
            Ok(false) => Err(Rejection::Unproved("the goal does not hold in one of the cases")),
            Err(halt) => Err(halted(&halt)),
        }
    }
}

impl Cases {
    /// Checks that the claim holds in every figure that meets the conditions. Tells which factors were of use.
    pub fn replay(&self, problem: &Problem, claim: &Predicate, conditions: &[String]) -> Checked<Vec<bool>> {
        let denied = |predicate| match predicate {
            Predicate::Not(inner) => Ok(Degeneracy::Holds(*inner)),
            _ => Err(Rejection::Malformed("a condition does not have the form \"not …\"".into())),
        };
        let positions = read_conditions(problem, conditions)?.1.into_iter().map(denied).collect::<Checked<_>>()?;
        let (conditions, problem) =
            (Conditions { problem, texts: conditions, positions }, problem.with_free(&self.freed, claim));
        let whole = Plan { solved: Vec::new(), poles: Vec::new(), ..self.plan.clone() };
        with_factors(&self.factors, |atoms| {
            let (mut due, mut next) =
                (vec![(Vec::new(), Rejection::MissingCase("there is no part for all figures"))], 0);
            while let Some((restrictions, missing)) = due.get(next).cloned() {
                let part = self.parts.iter().find(|part| part.restrictions == restrictions).ok_or(missing)?;
                let plan = restrictions.iter().fold(whole.clone(), |plan, restriction| restriction.apply(&plan));
                let translation = translate(&problem, &[claim], &plan)?;
                let layout = Layout::new(&problem, Some(claim), &translation);
                for (signs, Leaf { reach, end }) in leaves(&part.tree, atoms)? {
                    for (further, missing) in conditions.case(Case::new(&layout, atoms, *reach), &signs, end)? {
                        let narrower = [&restrictions[..], &[further]].concat();
                        if due.iter().all(|(known, _)| *known != narrower) {
                            due.push((narrower, missing));
                        }
                    }
                }
                next += 1;
            }
            Ok(())
        })
    }
}

/// Checks that the claim holds in all figures near the example, with these known points.
pub(crate) fn replay_family(
    problem: &Problem,
    claim: &Predicate,
    example: &Witness,
    known: &[(PointId, PointId)],
    atoms: &mut Atoms,
) -> Checked {
    let plain = example.translate(problem, &[claim])?;
    let mut figure = example.figure(&plain)?;
    example.is_general(problem, &plain, &mut figure)?;
    // What holds at the example by an equation, or at a boundary, must be seen to hold all around it.
    let (mut on_edge, mut reach) = (Vec::new(), Reach::Claim);
    for proviso in plain.provisos.iter().filter(|proviso| !proviso.undefined) {
        if figure.confirms(&Formula::All(proviso.wires.iter().map(|&wire| Formula::Zero(wire)).collect()), true)? {
            (on_edge, reach) = ([on_edge, vec![&proviso.position]].concat(), Reach::Whole);
        }
    }
    for formula in plain.requirements.iter().flat_map(|requirement| requirement.formula.conjuncts()) {
        let mut openly =
            |atom: &Formula, _| Ok::<_, Rejection>(atom.equations().is_empty() && figure.confirms(atom, true)?);
        match formula {
            Formula::Zero(_) => reach = Reach::Whole,
            _ if formula.decide(&mut openly)? => {}
            _ => return Err(Rejection::WrongFigure("the example is not in general position")),
        }
    }
    let translation = translate(problem, &[claim], &Plan { known: known.to_vec(), ..example.plan.clone() })?;
    let (layout, mut signs) = (Layout::new(problem, Some(claim), &translation), Vec::new());
    let is_plus = |fork| plain.branches.iter().zip(&example.branches).any(|(other, &plus)| *other == fork && plus);
    loop {
        let mut case = Case::new(&layout, atoms, reach);
        let entered = case.enter(&signs, &mut |case, proviso| {
            let left_out =
                layout.omits(proviso) && proviso.position.points().is_some_and(|p| example.forced.contains(&p));
            let wires = if on_edge.contains(&&proviso.position) { &proviso.wires[..] } else { &[] };
            let throughout = wires.iter().try_fold(true, |all, &wire| Ok(all && case.values.is_zero(wire)?))?;
            (throughout && !left_out).then_some(()).ok_or(Halt::Beyond("an example that is not in general position"))
        });
        let sign = match entered.and_then(|()| case.holds(&translation.claims[0])) {
            Ok(_) if case.unsure => case.open.pop().unwrap_or_default(),
            Ok(true) if case.equations.is_empty() => return Ok(()),
            Ok(_) => return Err(Rejection::Unproved("the goal does not hold around the example")),
            Err(Halt::Split(sign)) => sign,
            Err(halt) => return Err(halted(&halt)),
        };
        let mut at_example = if sign.negative { -1 } else { i32::from(!sign.symbols.is_empty()) };
        for symbol in &sign.symbols {
            at_example *= match *symbol {
                Symbol::Branch(index) => 2 * i32::from(is_plus(translation.branches[index as usize])) - 1,
                Symbol::Atom(atom) => atoms.poly(atom).eval_rat(&example.parameters).signum(),
            };
        }
        match at_example {
            0 => return Err(Rejection::WrongFigure("the example is not in general position")),
            side => signs.push(if side > 0 { sign } else { -sign }),
        }
    }
}

impl super::format::Family {
    /// Tells which factors were of use.
    pub fn replay(&self, problem: &Problem, claim: &Predicate, example: &Witness) -> Checked<Vec<bool>> {
        with_factors(&self.factors, |atoms| replay_family(problem, claim, example, &self.known, atoms))
    }
}
