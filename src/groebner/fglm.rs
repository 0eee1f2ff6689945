//! Change of order for zero-dimensional ideals (Faugère, Gianni, Lazard and Mora, "Efficient computation of
//! zero-dimensional Gröbner bases by change of ordering").
//!
//! Monomials are taken in the new order, and their normal forms in the old. The first linear relation among the
//! normal forms that involves a monomial is the element of the new basis that leads with it.

use super::basis::Certainty;
use super::domain::{Domain, Integers};
use super::exact::{Form, Reducer, System};
use super::f4::{Conversion, Visit};
use super::lift::{Sizes, lift};
use super::modular::{assemble, images, primes_for};
use super::monomials::{Mono, Monomials, ONE, Sparse};
use crate::algebra::Int;
use crate::algebra::modular::Field;
use crate::limit::tick;

/// A combination of the new standard monomials, then its normal form in the old ones, as one dense vector.
struct Row<V> {
    pivot: usize,
    values: Vec<V>,
}

/// The new basis, and how it was found.
struct Walk<D: Domain> {
    basis: System<D>,
    visits: Vec<Visit>,
    /// The old standard monomials.
    staircase: Vec<Mono>,
}

impl<D: Domain> System<D> {
    /// The reduced basis in the order of `target`, from a basis with `count` standard monomials in the `unknowns`.
    pub fn fglm(&mut self, target: Monomials, unknowns: &[usize], count: usize) -> Self {
        self.walk(target, unknowns, count).basis
    }

    fn walk(&mut self, mut target: Monomials, unknowns: &[usize], count: usize) -> Walk<D> {
        let mut visits = Vec::new();
        let domain = self.domain.clone();
        let (zero, one) = (D::Value::default(), Form::one(&domain));
        let mut reducer = Reducer::new(domain.clone(), false);
        let mut position = rustc_hash::FxHashMap::default();
        let mut rows: Vec<Row<D::Value>> = Vec::new();
        let mut basis: Vec<Sparse<D::Value>> = Vec::new();
        let mut standard: Vec<(Mono, Form<D::Value>)> = Vec::new();
        // A candidate is a variable, in the old table, times a standard monomial. The least is last.
        let mut candidates: Vec<(Mono, Mono, Option<usize>)> = vec![(ONE, ONE, None)];
        while let Some((monomial, variable, parent)) = candidates.pop() {
            if basis.iter().any(|element| target.divides(element.lead(), monomial)) {
                continue;
            }
            let form = parent.map_or(&one, |parent| &standard[parent].1);
            let form = reducer.multiple(&mut self.table, &self.polynomials, variable, form);
            let mut values = vec![zero.clone(); 2 * count + 1];
            values[standard.len()] = form.scale.clone();
            for (old, value) in form.remainder.terms() {
                let next = count + 1 + position.len();
                values[*position.entry(old).or_insert(next)] = value.clone();
            }
            rows.iter().for_each(|row| eliminate(&domain, &mut values, row));
            let pivot = (count + 1..values.len()).find(|&i| values[i] != zero);
            visits.push(Visit { variable, parent, is_standard: pivot.is_some() });
            if let Some(pivot) = pivot {
                values.swap(0, pivot);
                domain.normalize(&mut values);
                values.swap(0, pivot);
                rows.push(Row { pivot, values });
                for &unknown in unknowns {
                    let factor = target.intern([(unknown, 1)]);
                    let product = target.product(monomial, factor);
                    if let Err(place) = candidates.binary_search_by(|other| target.compare(product, other.0)) {
                        candidates.insert(place, (product, self.table.intern([(unknown, 1)]), Some(standard.len())));
                    }
                }
                standard.push((monomial, form));
            } else {
                let monomials: Vec<Mono> = standard.iter().map(|entry| entry.0).chain([monomial]).collect();
                let mut element: Sparse<_> =
                    monomials.into_iter().zip(values).rev().filter(|term| term.1 != zero).collect();
                domain.normalize(&mut element.coefficients);
                basis.push(element);
            }
        }
        let basis = Self { domain, table: target, polynomials: basis };
        Walk { basis, visits, staircase: position.into_keys().collect() }
    }
}

fn eliminate<D: Domain>(domain: &D, values: &mut [D::Value], row: &Row<D::Value>) {
    let zero = D::Value::default();
    if values[row.pivot] != zero {
        tick(values.len());
        let (scale, quotient) = domain.cancel(&values[row.pivot], &row.values[row.pivot]);
        if let Some(scale) = scale {
            values.iter_mut().for_each(|value| *value = domain.multiply(value, &scale));
        }
        domain.subtract_multiple(values, &quotient, &row.values);
    }
}

impl System<Integers> {
    /// The same over Q, from images modulo primes. If it is `wanted` exact, the result is checked to lie in the
    /// ideal; as it has `count` standard monomials too, it is then the basis.
    pub fn lifted_fglm(
        &mut self,
        target: &Monomials,
        (unknowns, count): (&[usize], usize),
        wanted: Certainty,
        threads: usize,
    ) -> Self {
        if count == 0 {
            return self.fglm(target.clone(), unknowns, count);
        }
        let source = &self.polynomials;
        let mut primes = primes_for(source, source.iter().map(|f| &f.coefficients[0]));
        while let Some(field) = primes.next().map(|prime| Field::new(prime.into())) {
            let image = |f: &Sparse<Int>| {
                let mut image = f.filter_map(|c| Some(field.int(c)).filter(|&residue| residue != 0));
                field.normalize(&mut image.coefficients);
                image
            };
            let mut system =
                System { domain: field, table: self.table.clone(), polynomials: source.iter().map(image).collect() };
            let Walk { basis: shape, visits, staircase } = system.walk(target.clone(), unknowns, count);
            let conversion = Conversion::new(&mut system.table, source, staircase, visits);
            let supports: Vec<Vec<Mono>> = shape.polynomials.into_iter().map(|f| f.monomials).collect();
            let image = |primes| {
                let basis = conversion.replay(primes, images(source, primes))?;
                basis.iter().map(Vec::len).eq(supports.iter().map(Vec::len)).then_some(basis)
            };
            let Some(lifted) = lift(&mut primes, threads, Sizes::default(), image) else { continue };
            let result = Self { domain: Integers, table: shape.table, polynomials: assemble(supports, lifted) };
            if wanted == Certainty::Probabilistic || self.contains_all(&result) {
                return result;
            }
        }
        unreachable!("only finitely many primes are unlucky")
    }
}
