//! Shows that the signs of a case cannot occur, where linear algebra over GF(2) does not.
//!
//! Random points pick out the few atoms that are at odds. An identity among them ends the argument; failing that,
//! it splits on a sign, if need be on that of a polynomial with one variable eliminated. Identities are kept, and
//! serve the later cases at no cost.

mod cloud;
mod decompose;
mod identities;
mod relations;
mod simplex;

use rustc_hash::FxHashMap;

use self::cloud::{Cloud, atoms_of, on_atoms};
use self::decompose::decompose;
use self::identities::{Terms, contradiction, projections};
use self::relations::three_term;
pub(in crate::prove) use self::simplex::cancelling;
use super::outline::split_node;
use crate::algebra::Poly;
use crate::certificate::case::Case;
use crate::certificate::cells::Cells;
use crate::certificate::format::{Clash, Node};
use crate::certificate::tower::product::{AtomId, Atoms, Product};
use crate::certificate::tower::signs::{Facts, Sign, Symbol};
use crate::figure::evaluate::Figure;
use crate::limit::{spent, tick, with_budget};

/// The work for all the arguments of one part: some tenths of a second.
const WORK_LIMIT: u64 = 60_000_000;
/// The work for one decomposition, and for one pass over its cells.
const CELL_WORK: u64 = 10_000_000;
const MANY_PARAMETERS: usize = 4;
/// The most splits on the way to a leaf.
const DEPTH_LIMIT: usize = 14;
/// Degrees beyond those of the atoms in which an identity is looked for.
const EXTRA_DEGREES: u32 = 2;

pub(super) struct Arguments {
    cloud: Cloud,
    identities: Vec<Terms>,
    /// The atoms among which short identities have been looked for.
    related: Vec<AtomId>,
    /// For each core that has been tried, its decomposition.
    decompositions: FxHashMap<Vec<AtomId>, Option<Cells>>,
    /// The count of work at which the search gives up.
    end: u64,
    /// The work that is left for later arguments.
    left: u64,
}

fn written(terms: &Terms, atoms: &Atoms) -> Clash {
    let factors = |term: &Product| {
        let powers =
            term.powers.iter().flat_map(|&(atom, k)| std::iter::repeat_n(atoms.poly(atom).clone(), k as usize));
        [Poly::constant(term.scale.numer().clone())].into_iter().chain(powers).collect()
    };
    Clash::Identity(terms.iter().map(factors).collect())
}

fn is_open(atom: AtomId, facts: &Facts) -> bool {
    facts.reduce(Symbol::Atom(atom).into()).known().is_none()
}

/// The products of the first term's sign with each other's that the facts leave open, unless one is negative.
fn open_signs(terms: &Terms, facts: &Facts) -> Option<Vec<Sign>> {
    let relative = terms[1..].iter().map(|term| facts.reduce(&term.sign() * &terms[0].sign()));
    let open = relative.filter(|sign| sign.known() != Some(true));
    open.map(|sign| sign.known().is_none().then_some(sign)).collect()
}

/// Identities with the sign that would make the terms of each alike, up to one whose terms are alike already.
fn forcing<'t>(mut identities: Vec<&'t Terms>, facts: &Facts) -> Option<Vec<(&'t Terms, Option<Sign>)>> {
    let (mut facts, mut chain) = (facts.clone(), Vec::new());
    loop {
        let (before, mut waiting) = (chain.len(), Vec::new());
        for terms in identities {
            tick(10 * facts.0.len());
            match open_signs(terms, &facts).as_deref() {
                Some([]) => return Some([chain, vec![(terms, None)]].concat()),
                Some([sign, others @ ..]) if others.iter().all(|other| other == sign) => {
                    chain.extend(facts.add(-sign.clone()).then(|| (terms, Some(sign.clone()))));
                }
                Some(_) => waiting.push(terms),
                None => {}
            }
        }
        identities = Some(waiting).filter(|_| chain.len() > before)?;
    }
}

impl Arguments {
    pub fn new(parameters: usize) -> Self {
        let (identities, related, decompositions) = Default::default();
        Self { cloud: Cloud::new(parameters), identities, related, decompositions, end: 0, left: WORK_LIMIT }
    }

    /// A figure at which the facts of the case hold, if one is found. Its requirements may fail.
    pub fn inhabitant(&mut self, case: &Case) -> Option<Figure> {
        let (tower, translation) = (&case.values.tower, case.layout.translation);
        let point = self.cloud.find(&on_atoms(&tower.facts), tower.atoms)?;
        let mut branches = vec![true; translation.branches.len()];
        for fact in tower.facts.0.iter().rev() {
            let Some(&Symbol::Branch(last)) = fact.symbols.last() else { continue };
            let is_negative = |symbol: &&Symbol| match **symbol {
                Symbol::Atom(atom) => self.cloud.signs(atom, tower.atoms)[point],
                Symbol::Branch(index) => !branches[index as usize],
            };
            let negatives = fact.symbols.iter().filter(is_negative).count();
            branches[last as usize] = fact.negative == (negatives % 2 == 1);
        }
        Some(Figure::new(translation, self.cloud.points[point].iter().map(|&value| value.into()).collect(), branches))
    }

    /// An argument by an identity that is known already.
    pub fn recall(&self, facts: &Facts, atoms: &Atoms) -> Option<Node<Clash>> {
        let known = self.identities.iter().find(|terms| open_signs(terms, facts).is_some_and(|open| open.is_empty()));
        known.map(|terms| Node::Leaf(written(terms, atoms)))
    }

    pub fn refute(&mut self, case: &mut Case) -> Option<Vec<Node<Clash>>> {
        let (tower, mut tree) = (&mut case.values.tower, Vec::new());
        self.end = spent().saturating_add(self.left);
        let facts = Facts(on_atoms(&tower.facts));
        self.relate(&facts, tower.atoms);
        let done = self.argue(&facts, tower.atoms, 0, &mut tree);
        self.left = self.end.saturating_sub(spent());
        done.map(|()| tree)
    }

    /// Learns the short identities among the atoms so far, where there are too many parameters for cells.
    fn relate(&mut self, facts: &Facts, atoms: &mut Atoms) {
        let before = self.related.len();
        for atom in facts.0.iter().flat_map(atoms_of) {
            self.related.extend((!self.related.contains(&atom)).then_some(atom));
        }
        if self.related.len() > before && self.cloud.points[0].len() >= MANY_PARAMETERS {
            let mut fresh = three_term(&self.related, atoms);
            fresh.retain(|terms| !self.identities.contains(terms));
            self.identities.extend(fresh);
        }
    }

    /// An argument by known identities, each of which forces one sign, until one is contradicted.
    fn propagate(&self, facts: &Facts, atoms: &Atoms) -> Option<Vec<Node<Clash>>> {
        let mut chain = forcing(self.identities.iter().collect(), facts)?;
        for index in (0..chain.len()).rev() {
            let fewer = chain.iter().enumerate().filter(|&(other, _)| other != index).map(|(_, link)| link.0);
            chain = forcing(fewer.collect(), facts).unwrap_or(chain);
        }
        let nodes = chain.into_iter().flat_map(|(terms, sign)| {
            // The side on which the terms are alike comes first.
            sign.map(|sign| split_node(&sign, atoms)).into_iter().chain([Node::Leaf(written(terms, atoms))])
        });
        Some(nodes.collect())
    }

    fn argue(&mut self, facts: &Facts, atoms: &mut Atoms, depth: usize, tree: &mut Vec<Node<Clash>>) -> Option<()> {
        if let Some(nodes) = self.propagate(facts, atoms) {
            tree.extend(nodes);
            return Some(());
        }
        let core = (depth < DEPTH_LIMIT && spent() < self.end).then(|| self.cloud.core(&facts.0, atoms))??;
        // A sum of squares is dealt with on its own, before it burdens an identity.
        let constant = core.iter().find(|&&atom| is_open(atom, facts) && !self.cloud.varies(atom, atoms));
        if let Some(&atom) = constant.filter(|_| core.len() > 1) {
            return self.split(Symbol::Atom(atom).into(), facts, atoms, depth, tree);
        }
        if let Some(terms) = (0..=EXTRA_DEGREES).find_map(|extra| contradiction(&core, facts, extra, atoms)) {
            tree.push(Node::Leaf(written(&terms, atoms)));
            self.identities.push(terms);
            return Some(());
        }
        let decomposition = self.decompositions.entry(core.clone()).or_insert_with(|| {
            with_budget(CELL_WORK, || decompose(core.iter().map(|&atom| atoms.poly(atom).clone()).collect())).flatten()
        });
        if let Some(cells) = decomposition.take() {
            let found = with_budget(CELL_WORK, || cells.inhabitant(facts, atoms));
            *decomposition = found.as_ref().map(|_| cells.clone());
            match found {
                Some(None) => {
                    tree.push(Node::Leaf(Clash::Cells(cells)));
                    return Some(());
                }
                // The random points have missed a small region.
                Some(Some(values)) => {
                    self.cloud.add(cells.0.iter().zip(values).map(|(level, value)| (level.variable, value.to_f64())));
                    return self.argue(facts, atoms, depth + 1, tree);
                }
                None => {}
            }
        }
        let sign = self.choose(&core, facts, atoms)?;
        self.split(sign, facts, atoms, depth + 1, tree)
    }

    fn split(
        &mut self,
        sign: Sign,
        facts: &Facts,
        atoms: &mut Atoms,
        depth: usize,
        tree: &mut Vec<Node<Clash>>,
    ) -> Option<()> {
        tree.push(split_node(&sign, atoms));
        [sign.clone(), -sign].into_iter().try_for_each(|side| {
            let mut narrower = facts.clone();
            narrower.add(side).then(|| self.argue(&narrower, atoms, depth, tree))?
        })
    }

    /// The sign to split on: one of the core's atoms, or else one in a projection.
    fn choose(&mut self, core: &[AtomId], facts: &Facts, atoms: &mut Atoms) -> Option<Sign> {
        if let Some(&atom) = core.iter().find(|&&atom| is_open(atom, facts)) {
            return Some(Symbol::Atom(atom).into());
        }
        let projections = projections(core, atoms);
        let size = |sign: &Sign| atoms_of(sign).map(|atom| atoms.poly(atom).len()).sum::<usize>();
        let open = projections.iter().filter_map(|terms| open_signs(terms, facts));
        let nearest = open.min_by_key(Vec::len);
        self.identities.extend(projections);
        nearest?.into_iter().min_by_key(size)
    }
}
