//! Implicit equations, singular points and envelopes (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms",
//! chapter 3).

use std::collections::BTreeMap;
use std::sync::Arc;

use super::basis::Basis;
use super::error::{Error, guarded, invalid};
use super::ring::Ring;
use super::solve::Solutions;
use super::system::System;
use crate::algebra::{Fraction, Poly};
use crate::limit::tick;

impl System {
    /// The equations of the smallest variety that holds a polynomial or rational parametrisation.
    ///
    /// Each coordinate is given as `x = …`, and any other equation constrains the parameters. If all are bare
    /// expressions, the coordinates are called x, y, z and w, or x1, x2 and so on.
    ///
    /// ```
    /// let cusp = porism::toolbox::System::parse("t^2, t^3")?.implicitize()?;
    /// assert_eq!(cusp.lines().collect::<Vec<_>>(), ["x^3 - y^2"]);
    /// # Ok::<(), porism::toolbox::Error>(())
    /// ```
    pub fn implicitize(&self) -> Result<Basis, Error> {
        guarded(|| {
            let mut parameters = self.ring.unknowns();
            if self.defined.iter().any(Option::is_some) {
                let coordinates = self.coordinates()?;
                parameters.retain(|variable| !coordinates.contains(variable));
                return Ok(self.ring.eliminate(self.numerators(), &self.poles, parameters));
            }
            let names = [&self.ring.names[..], &fresh_names(self.polynomials.len(), &self.ring.names)].concat();
            let graph = self.polynomials.iter().zip(self.ring.names.len()..);
            let graph = graph.map(|(f, x)| Poly::var(x) * f.value.denom() - f.value.numer()).collect();
            Ok(Arc::new(Ring { names, ..Ring::clone(&self.ring) }).eliminate(graph, &self.poles, parameters))
        })
    }

    /// The variables that are defined once, and used in no definition.
    fn coordinates(&self) -> Result<Vec<usize>, Error> {
        let mut coordinates = Vec::new();
        for (f, x) in self.polynomials.iter().zip(&self.defined).filter_map(|(f, x)| Some((f, (*x)?))) {
            let holds = |value: &Fraction| value.numer().degree(x) > 0 || value.denom().degree(x) > 0;
            let uses = self.polynomials.iter().filter(|g| holds(&g.value)).count();
            if uses == 1 && !holds(&self.ring.element(&f.value - Fraction::var(x)).value) {
                coordinates.push(x);
            } else {
                let x = &self.ring.names[x];
                return invalid(format!("`{x}` is a coordinate, so it may stand only on the left of `{x} = …`"));
            }
        }
        Ok(coordinates)
    }

    /// The points where the Jacobian matrix has less than the rank that the dimension asks for. For one polynomial,
    /// these are the points where it vanishes with all its partial derivatives.
    pub fn singular_points(&self) -> Result<Solutions, Error> {
        guarded(|| {
            let (ideal, unknowns) = (self.ideal()?, self.ring.unknowns());
            let basis = self.ring.with_order(Default::default()).basis(&ideal);
            let rank = unknowns.len() - basis.dimension().unwrap_or(0);
            let mut equations = self.numerators();
            equations.extend(jacobian_minors(&equations, &unknowns, rank));
            let solutions = Self::new(&self.ring, equations).solve()?;
            Ok(Solutions { certainty: super::basis::least(solutions.certainty, basis.certainty), ..solutions })
        })
    }

    /// The envelope of a family of curves or surfaces in which these variables vary. The first equation is the
    /// family, and any others tie the varying variables together.
    ///
    /// ```
    /// let parabola = porism::toolbox::System::parse("y = 2*t*x - t^2")?.envelope(&["t"])?;
    /// assert_eq!(parabola.lines().collect::<Vec<_>>(), ["x^2 - y"]);
    /// # Ok::<(), porism::toolbox::Error>(())
    /// ```
    pub fn envelope(&self, varying: &[impl AsRef<str>]) -> Result<Basis, Error> {
        let (varying, mut equations) = (self.ring.find(varying)?, self.numerators());
        if varying.len() < equations.len() {
            return invalid("an envelope needs at least as many varying variables as equations");
        }
        guarded(|| {
            equations.extend(jacobian_minors(&equations, &varying, equations.len()));
            Ok(self.ring.eliminate(equations, &self.poles, varying))
        })
    }
}

/// Names for so many coordinates that are not `taken`.
fn fresh_names(count: usize, taken: &[String]) -> Vec<String> {
    let letters = ["x", "y", "z", "w"].get(..count).map(|letters| letters.iter().map(|&x| x.to_owned()).collect());
    let numbered = (0..).map(|bars| (1..=count).map(|i| format!("x{}{i}", "_".repeat(bars))).collect());
    let is_free = |names: &Vec<String>| names.iter().all(|name| !taken.contains(name));
    letters.into_iter().chain(numbered).find(is_free).expect("finitely many names are taken")
}

/// The minors of this size of the matrix of partial derivatives.
fn jacobian_minors(polys: &[Poly], variables: &[usize], size: usize) -> Vec<Poly> {
    // For each choice of rows so far, its size and its minor for each choice of columns.
    let mut choices = vec![(0, BTreeMap::from([(Vec::new(), Poly::one())]))];
    for (row, poly) in polys.iter().enumerate() {
        let slopes: Vec<Poly> = variables.iter().map(|&variable| poly.derivative(variable)).collect();
        let open = choices.iter().filter(|(rows, _)| *rows < size);
        let longer: Vec<_> = open.map(|(rows, minors)| (rows + 1, with_row(minors, &slopes))).collect();
        choices.extend(longer);
        choices.retain(|(rows, _)| rows + polys.len() - row > size);
    }
    choices.into_iter().flat_map(|(_, minors)| minors.into_values()).collect()
}

/// The minors with one more row, by Laplace's expansion along it.
fn with_row(minors: &BTreeMap<Vec<usize>, Poly>, row: &[Poly]) -> BTreeMap<Vec<usize>, Poly> {
    let mut longer = BTreeMap::<_, Poly>::new();
    for (columns, minor) in minors {
        tick(20 * row.len());
        for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            let Err(place) = columns.binary_search(&column) else { continue };
            let term = if (columns.len() - place) % 2 == 0 { minor * entry } else { -(minor * entry) };
            *longer.entry([&columns[..place], &[column], &columns[place..]].concat()).or_default() += term;
        }
    }
    longer
}
