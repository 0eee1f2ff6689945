//! Random values of the parameters, which suggest whether some signs can occur together, and which few cannot.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::certificate::tower::product::{AtomId, Atoms};
use crate::certificate::tower::signs::{Facts, Sign, Symbol};
use crate::limit::tick;

const FIRST_POINTS: usize = 192;
/// The points that are made of one with values for only some parameters.
const COMPLETIONS: usize = 6;
/// Starts of the search for a point in a small region, and steps from each.
const CLIMBS: usize = 3;
const STEPS: usize = 150;

/// An atom in floating point, with its sign at each point so far.
struct Gauge {
    terms: Vec<(f64, Vec<(usize, i32)>)>,
    negative: Vec<bool>,
}

impl Gauge {
    /// The value over the sum of the sizes of the terms.
    fn at(&self, point: &[f64]) -> f64 {
        tick(2 * self.terms.len());
        let terms =
            self.terms.iter().map(|(c, powers)| powers.iter().fold(*c, |term, &(k, e)| term * point[k].powi(e)));
        let (sum, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        sum / size
    }
}

pub(super) struct Cloud {
    random: Rng,
    pub points: Vec<Vec<f64>>,
    gauges: FxHashMap<AtomId, Gauge>,
}

pub(super) fn atoms_of(sign: &Sign) -> impl Iterator<Item = AtomId> {
    sign.symbols.iter().filter_map(|symbol| if let Symbol::Atom(atom) = symbol { Some(*atom) } else { None })
}

/// What the facts say of the atoms alone.
pub(super) fn on_atoms(facts: &Facts) -> Vec<Sign> {
    facts.0.iter().filter(|fact| matches!(fact.symbols.last(), Some(Symbol::Atom(_)))).cloned().collect()
}

/// What the facts say without one atom.
fn without(facts: &[Sign], atom: AtomId) -> Vec<Sign> {
    let has = |fact: &&Sign| fact.symbols.contains(&Symbol::Atom(atom));
    let first = facts.iter().filter(has).min_by_key(|fact| fact.symbols.len());
    let others = facts.iter().filter(|&fact| Some(fact) != first);
    others.map(|fact| first.filter(|_| has(&fact)).map_or(fact.clone(), |first| fact * first)).collect()
}

impl Cloud {
    pub fn new(parameters: usize) -> Self {
        let mut random = Rng::with_seed(parameters as u64);
        let mut coordinate = |index: usize| {
            let value = (std::f64::consts::PI * (random.f64() - 0.5)).tan();
            [value, value / 2.0 + 0.5, value.abs() * 3.0][index % 3]
        };
        let points = (0..FIRST_POINTS).map(|index| (0..parameters).map(|_| coordinate(index)).collect()).collect();
        Self { random, points, gauges: FxHashMap::default() }
    }

    /// Adds some points that have these values.
    pub fn add(&mut self, values: impl Iterator<Item = (usize, f64)>) {
        let first = self.points.len();
        self.points.extend_from_within(..COMPLETIONS);
        for (variable, value) in values {
            self.points[first..].iter_mut().for_each(|point| point[variable] = value);
        }
    }

    /// Whether the atom is negative, at each point.
    pub fn signs(&mut self, atom: AtomId, atoms: &Atoms) -> &[bool] {
        let gauge = self.gauges.entry(atom).or_insert_with(|| {
            let powers =
                |exponents: &[u32]| (0..).zip(exponents).filter(|p| *p.1 > 0).map(|(k, &e)| (k, e as i32)).collect();
            let terms = atoms.poly(atom).terms().map(|(exponents, c)| (c.to_f64(), powers(&exponents))).collect();
            Gauge { terms, negative: Vec::new() }
        });
        for point in &self.points[gauge.negative.len()..] {
            gauge.negative.push(gauge.at(point) < 0.0);
        }
        &gauge.negative
    }

    pub fn varies(&mut self, atom: AtomId, atoms: &Atoms) -> bool {
        self.signs(atom, atoms).windows(2).any(|pair| pair[0] != pair[1])
    }

    /// For each point, how many of the facts fail there.
    fn failures(&mut self, facts: &[Sign], atoms: &Atoms) -> Vec<usize> {
        let mut failures = vec![0; self.points.len()];
        for fact in facts {
            let mut negative = vec![fact.negative; failures.len()];
            for atom in atoms_of(fact) {
                negative.iter_mut().zip(self.signs(atom, atoms)).for_each(|(product, sign)| *product ^= sign);
            }
            tick(failures.len() / 4);
            failures.iter_mut().zip(negative).for_each(|(count, fails)| *count += usize::from(fails));
        }
        failures
    }

    /// Zero where the facts hold, and otherwise less the nearer an atom is to mending each.
    fn distance(&self, facts: &[Sign], point: &[f64]) -> f64 {
        let miss = |fact: &Sign| {
            let values = atoms_of(fact).map(|atom| self.gauges[&atom].at(point));
            let (negative, least) = values.fold((fact.negative, 1.0_f64), |(n, l), v| (n ^ (v < 0.0), l.min(v.abs())));
            if negative || least < 1e-9 { 0.05 + least } else { 0.0 }
        };
        facts.iter().map(miss).sum()
    }

    /// The index of a point at which the facts hold, from the cloud or from a search that starts in it.
    pub fn find(&mut self, facts: &[Sign], atoms: &Atoms) -> Option<usize> {
        let failures = self.failures(facts, atoms);
        let mut order: Vec<_> = (0..failures.len()).collect();
        order.sort_by_key(|&index| failures[index]);
        for &start in &order[..CLIMBS] {
            let mut point = self.points[start].clone();
            let mut distance = self.distance(facts, &point);
            if distance == 0.0 {
                return Some(start);
            }
            for _ in 0..STEPS {
                let (random, mut next) = (&mut self.random, point.clone());
                let stride = 2.0 * 0.005_f64.powf(random.f64());
                next.iter_mut().for_each(|x| *x += (random.f64() - 0.5) * 2.0 * stride * (x.abs() + 0.3));
                let nearer = self.distance(facts, &next);
                if nearer == 0.0 {
                    self.points.push(next);
                    return Some(self.points.len() - 1);
                } else if nearer <= distance {
                    (point, distance) = (next, nearer);
                }
            }
        }
        None
    }

    /// Few and short atoms on which the facts seem to be impossible, shortest first. `None` if they are possible.
    pub fn core(&mut self, facts: &[Sign], atoms: &Atoms) -> Option<Vec<AtomId>> {
        let mut all: Vec<_> = facts.iter().flat_map(atoms_of).collect();
        all.sort_by_key(|&atom| (atoms.poly(atom).total_degree(), atoms.poly(atom)));
        all.dedup();
        for _ in 0..2 * all.len() {
            let (mut left, mut core) = (facts.to_vec(), Vec::new());
            if !self.failures(&left, atoms).contains(&0) {
                for &atom in all.iter().rev() {
                    let fewer = without(&left, atom);
                    if self.failures(&fewer, atoms).contains(&0) { core.insert(0, atom) } else { left = fewer }
                }
            }
            match self.find(&left, atoms) {
                None => return Some(core),
                Some(_) if left == facts => return None,
                Some(_) => {}
            }
        }
        None
    }
}
