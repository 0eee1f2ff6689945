//! An exact proof that a polynomial F vanishes at rational functions, without expanding it.
//!
//! F at the functions, times a common denominator, is a polynomial P over Z in the parameters, with degrees and
//! coefficients that can be bounded beforehand. If P vanishes modulo a prime on a grid with more nodes than each
//! degree, it is zero modulo that prime; if it does so for primes whose product exceeds its coefficients, it is zero.
//! Nothing here is left to chance. Each function is substituted in the outermost loop that fixes its parameters.

use fastrand::Rng;

use crate::algebra::modular::{Field, primes};
use crate::algebra::{Exponents, Fraction, Int, Poly, factor};
use crate::discover::Context;
use crate::limit::tick;

/// Each of [`primes`] has more than this many bits.
const PRIME_BITS: u64 = 61;

pub(super) struct Grid {
    /// The number of nodes of each loop, outermost first.
    nodes: Vec<usize>,
    primes: usize,
    /// F, with its variables in the order in which they become known.
    relation: Poly,
    /// For each of those, the loop that fixes it, and its numerator and denominator in the variables of the loops.
    values: Vec<(usize, [Poly; 2])>,
}

impl Grid {
    pub fn new(relation: &Poly, values: &[Fraction]) -> Self {
        let depends = |value: &Fraction, var: usize| value.numer().degree(var) + value.denom().degree(var) > 0;
        let width = values.iter().map(|v| v.numer().var_count().max(v.denom().var_count())).fold(1, usize::max);
        let bounds = Bounds::new(relation, values, width);

        // From the inside out, the parameter that the fewest of the remaining values need. A single node costs nothing.
        let (mut order, mut open): (Vec<usize>, Vec<&Fraction>) = (Vec::new(), values.iter().collect());
        let cost = |var: usize, open: &[&Fraction]| {
            (bounds.nodes[var] == 1, open.iter().filter(|value| depends(value, var)).count())
        };
        while let Some(var) = (0..width).filter(|var| !order.contains(var)).min_by_key(|&var| cost(var, &open)) {
            open.retain(|value| !depends(value, var));
            order.insert(0, var);
        }
        let level = |value: &Fraction| order.iter().rposition(|&var| depends(value, var)).unwrap_or(0);
        let mut sorted: Vec<usize> = (0..values.len()).collect();
        sorted.sort_by_key(|&index| level(&values[index]));
        let renamed = |poly: &Poly, order: &[usize]| poly.rename(|var| order.iter().take_while(|&&o| o != var).count());
        let parts = |value: &Fraction| (level(value), [value.numer(), value.denom()].map(|part| renamed(part, &order)));
        Self {
            nodes: order.iter().map(|&var| bounds.nodes[var]).collect(),
            primes: (bounds.bits / PRIME_BITS + 1) as usize,
            relation: renamed(relation, &sorted),
            values: sorted.iter().map(|&index| parts(&values[index])).collect(),
        }
    }

    fn points(&self) -> u64 {
        self.nodes.iter().fold(1, |points: u64, &nodes| points.saturating_mul(nodes as u64))
    }

    /// The work, in ticks.
    pub fn cost(&self) -> u64 {
        self.points().saturating_mul(self.primes as u64).saturating_mul(100 + self.relation.len() as u64 / 32)
    }

    pub fn describe(&self) -> String {
        format!("at {} points modulo {} of the primes below 2^62", self.points(), self.primes)
    }

    /// True only if F vanishes identically.
    pub fn vanishes(&self, context: Context) -> bool {
        let mut random = Rng::with_seed(context.options.seed);
        primes().take(self.primes).enumerate().all(|(index, prime)| {
            let field = Field::new(prime);
            let parts =
                |(level, parts): &(usize, [Poly; 2])| parts.each_ref().map(|p| Cascade::new(p, level + 1, field));
            let mut walk = Walk {
                grid: self,
                field,
                starts: self.nodes.iter().map(|_| random.u64(1..prime / 2)).collect(),
                relation: Cascade::new(&self.relation, self.values.len(), field),
                parts: self.values.iter().map(parts).collect(),
                powers: Vec::new(),
                progress: &|done| {
                    let share = 100.0 * (index as f64 + done) / self.primes as f64;
                    (context.progress)(&format!("proving a relation of {} terms: {share:.0}%", self.relation.len()));
                },
            };
            walk.vanishes(0, (0.0, 1.0))
        })
    }
}

/// What is known of P beforehand.
struct Bounds {
    /// For each parameter, one more than the difference of its greatest and least exponent.
    nodes: Vec<usize>,
    /// The sum of the absolute values of the coefficients has at most so many bits.
    bits: u64,
}

impl Bounds {
    fn new(relation: &Poly, values: &[Fraction], width: usize) -> Self {
        // Each value is a product of powers of the bases. Numerators have power 1, and factors of denominators less.
        let mut bases: Vec<(Poly, Vec<i64>)> = Vec::new();
        for (index, value) in values.iter().enumerate() {
            let denom = factor(value.denom());
            let below =
                denom.factors.into_iter().chain([(denom.unit.into(), 1)]).map(|(base, e)| (base, -i64::from(e)));
            for (base, power) in below.chain([(value.numer().clone(), 1)]) {
                let known = bases.iter().position(|(known, _)| *known == base).unwrap_or(bases.len());
                bases.extend((known == bases.len()).then(|| (base, vec![0; values.len()])));
                bases[known].1[index] += power;
            }
        }
        let power = |exponents: &Exponents, powers: &[i64]| -> i64 {
            exponents.iter().zip(powers).map(|(&exponent, power)| i64::from(exponent) * power).sum()
        };
        let least = |powers: &[i64]| relation.terms().map(|(e, _)| power(&e, powers)).min().unwrap_or(0);
        let facts = bases.iter().map(|(base, powers)| {
            let norm = base.terms().fold(Int::ZERO, |sum, (_, c)| sum + c.abs());
            (powers, least(powers), norm, base.monomial_content().0, base.degrees())
        });
        let facts: Vec<_> = facts.collect();

        let (mut height, mut spans) = (Int::ZERO, vec![(i64::MAX, 0); width]);
        for (exponents, coefficient) in relation.terms() {
            tick(40 * bases.len());
            let (mut size, mut span) = (coefficient.abs(), vec![(0, 0); width]);
            for (powers, least, norm, low, high) in &facts {
                let power = power(&exponents, powers) - least;
                size *= norm.pow(power as u32);
                span.iter_mut().zip(low).for_each(|(span, &low)| span.0 += power * i64::from(low));
                span.iter_mut().zip(high).for_each(|(span, &high)| span.1 += power * i64::from(high));
            }
            height += size;
            spans.iter_mut().zip(span).for_each(|(all, (low, high))| *all = (all.0.min(low), all.1.max(high)));
        }
        Self {
            nodes: spans.into_iter().map(|(low, high)| (high - low).max(0) as usize + 1).collect(),
            bits: height.bits(),
        }
    }
}

/// A polynomial whose variables are given values one after the other, so that a later one can change alone.
struct Cascade {
    /// The coefficients before each variable is substituted, and the value after the last.
    stages: Vec<Vec<u64>>,
    /// For each variable, its exponent in each term, and where the runs of terms end that then merge.
    plans: Vec<(Vec<usize>, Vec<usize>)>,
    degrees: Vec<u32>,
}

impl Cascade {
    fn new(poly: &Poly, width: usize, field: Field) -> Self {
        let reversed = |e: &Exponents| (0..width).rev().map(|var| e.get(var).map_or(0, |&e| e as usize)).collect();
        let mut terms: Vec<(Vec<usize>, u64)> = poly.terms().map(|(e, c)| (reversed(&e), field.int(c))).collect();
        terms.extend(terms.is_empty().then(|| (vec![0; width], 0)));
        terms.sort();
        let (mut monomials, coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let (mut stages, mut plans) = (vec![coefficients], Vec::new());
        for _ in 0..width {
            let exponents = monomials.iter_mut().filter_map(Vec::pop).collect();
            let ends = (1..=monomials.len()).filter(|&end| monomials.get(end) != monomials.get(end - 1)).collect();
            monomials.dedup();
            plans.push((exponents, ends));
            stages.push(vec![0; monomials.len()]);
        }
        Self { stages, plans, degrees: (0..width).map(|var| poly.degree(var)).collect() }
    }

    fn substitute(&mut self, var: usize, value: u64, powers: &mut Vec<u64>, field: Field) {
        powers.clear();
        powers.extend(field.powers(value, self.degrees[var] as usize));
        let ((exponents, ends), (done, next)) = (&self.plans[var], self.stages.split_at_mut(var + 1));
        tick(4 + exponents.len() / 2);
        let mut start = 0;
        for (sum, &end) in next[0].iter_mut().zip(ends) {
            *sum = field.dot(done[var][start..end].iter().zip(&exponents[start..end]).map(|(&c, &e)| (c, powers[e])));
            start = end;
        }
    }

    fn value(&self) -> u64 {
        self.stages[self.plans.len()][0]
    }
}

/// The grid modulo one prime. The nodes of a loop are consecutive and not zero.
struct Walk<'a> {
    grid: &'a Grid,
    field: Field,
    starts: Vec<u64>,
    relation: Cascade,
    parts: Vec<[Cascade; 2]>,
    powers: Vec<u64>,
    progress: &'a dyn Fn(f64),
}

impl Walk<'_> {
    /// Runs the loops from `level` inwards, which make up the part `(from, size)` of the whole.
    fn vanishes(&mut self, level: usize, (from, size): (f64, f64)) -> bool {
        let Some(&nodes) = self.grid.nodes.get(level) else { return self.relation.value() == 0 };
        let (field, values) = (self.field, &self.grid.values);
        let open = values.partition_point(|(fixed, _)| *fixed < level);
        let known = values.partition_point(|(fixed, _)| *fixed <= level);
        let (mut bottoms, size) = (Vec::new(), size / nodes as f64);
        (0..nodes).all(|node| {
            for part in self.parts[open..].iter_mut().flatten() {
                part.substitute(level, self.starts[level] + node as u64, &mut self.powers, field);
            }
            bottoms.clear();
            bottoms.extend(self.parts[open..known].iter().map(|[_, denom]| denom.value()));
            if bottoms.contains(&0) {
                return false;
            }
            field.inv_all(&mut bottoms);
            for (var, &inverse) in (open..known).zip(&bottoms) {
                self.relation.substitute(var, field.mul(self.parts[var][0].value(), inverse), &mut self.powers, field);
            }
            let from = from + size * node as f64;
            if size > 1e-4 {
                (self.progress)(from);
            }
            self.vanishes(level + 1, (from, size))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::prove::Options;

    fn vanishes(relation: &Poly, values: &[Fraction]) -> bool {
        Grid::new(relation, values).vanishes(Context { options: &Options::default(), progress: &|_| {} })
    }

    /// The unit sphere, by stereographic projection.
    fn sphere() -> (Poly, Vec<Fraction>) {
        let (u, v, one) = (Poly::var(0), Poly::var(1), Poly::one());
        let norm = &u * &u + &v * &v;
        let values = [&u + &u, &v + &v, &norm - &one].map(|top| Fraction::new(top, &norm + &one));
        ((0..3).fold(-one, |sum, var| sum + Poly::var_power(var, 2)), values.to_vec())
    }

    #[test]
    fn an_identity_passes_and_its_near_twin_fails() {
        let (relation, values) = sphere();
        assert!(vanishes(&relation, &values));
        assert!(!vanishes(&(relation + Poly::var(2)), &values));
    }

    #[test]
    fn an_error_that_the_first_primes_divide_is_caught() {
        let (relation, values) = sphere();
        let hidden = primes().take(3).fold(Poly::var(0), |error, prime| error.scale(&Int::from(prime as i64)));
        assert!(!vanishes(&(relation + hidden), &values));
    }

    #[test]
    fn the_grid_has_more_nodes_than_the_degree_of_the_numerator() {
        let (relation, values) = sphere();
        let grid = Grid::new(&(relation * Poly::var(0) + Poly::var(1)), &values);
        assert_eq!(grid.nodes, [6, 6]);
    }
}
