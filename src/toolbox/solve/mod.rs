//! Solving a system: how many solutions there are, and which of them are real.
//!
//! The degrevlex basis tells none from finitely and infinitely many. Finitely many become the roots of one
//! polynomial in `representation`, and `point` reads each real root back as coordinates.

mod lift;
mod point;
mod representation;

use std::sync::Arc;

use super::basis::{Basis, least};
use super::error::{Error, guarded, invalid};
use super::real::Real;
use super::ring::Ring;
use super::system::System;
use crate::algebra::Poly;
use crate::groebner::{Certainty, Order};
use crate::limit::{Stop, tick};
pub(super) use point::{Point, rank_between};
use representation::Representation;

/// The solutions of a system.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// What they are.
    pub set: SolutionSet,
    /// Whether it is proved that these are they.
    pub certainty: Certainty,
}

/// A set of solutions over the complex numbers. With parameters, it holds for almost all of their values.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SolutionSet {
    /// The equations contradict each other.
    Empty,
    /// Finitely many, of a system over Q.
    #[non_exhaustive]
    Finite {
        /// The number of distinct solutions, real or not.
        complex: u64,
        /// Their number if each counts as often as its multiplicity.
        with_multiplicity: u64,
        /// The real ones, in lexicographic order, in boxes that do not meet.
        real: Vec<Vec<Real>>,
    },
    /// Finitely many, of a system with parameters or in characteristic p.
    #[non_exhaustive]
    Triangular {
        /// Their number, with multiplicities, in the algebraic closure.
        with_multiplicity: u64,
        /// The lexicographic basis, which can be solved one variable at a time.
        basis: Basis,
    },
    /// Infinitely many.
    #[non_exhaustive]
    Infinite {
        /// As many variables as the dimension, which can be given almost any values.
        free: Vec<String>,
        /// The degrevlex basis, which has the same solutions.
        basis: Basis,
    },
}

impl System {
    /// Solves the equations, which may divide by variables.
    ///
    /// ```
    /// use porism::toolbox::{SolutionSet, System};
    ///
    /// let solutions = System::parse("x^2 = y + 1, x = y")?.solve()?;
    /// let SolutionSet::Finite { real, .. } = solutions.set else { panic!("a parabola meets a line twice") };
    /// assert_eq!(real[1][0].exact(), Some("(1 + sqrt(5))/2"));
    /// # Ok::<(), porism::toolbox::Error>(())
    /// ```
    pub fn solve(&self) -> Result<Solutions, Error> {
        if self.ring.unknowns().is_empty() {
            return invalid("there is no variable to solve for");
        }
        guarded(|| {
            let ring = Arc::new(self.ring.for_solving());
            let (basis, equations) = if self.poles.is_empty() {
                (ring.basis(&self.ideal()?), self.numerators())
            } else {
                let basis = ring.eliminate(self.numerators(), &self.poles, Vec::new());
                let equations = basis.inner.polynomials();
                (basis, equations)
            };
            let mut certainty = basis.certainty;
            let set = match basis.inner.staircase().independent_set() {
                None => SolutionSet::Empty,
                Some(free) if !free.is_empty() => {
                    SolutionSet::Infinite { free: ring.named(&free).into_iter().map(String::from).collect(), basis }
                }
                Some(_) => {
                    let with_multiplicity = basis.count().ok_or(Stop::Size("the number of solutions"))?;
                    if ring.field().is_some() || !ring.parameters().is_empty() {
                        SolutionSet::Triangular { with_multiplicity, basis: basis.change_order(Order::lex())? }
                    } else {
                        let representation = Representation::new(equations, basis);
                        certainty = least(certainty, representation.certainty);
                        let complex = representation.count();
                        let real = isolated(&mut Point::all(representation), ring.names.len(), ring.digits);
                        SolutionSet::Finite { complex, with_multiplicity, real }
                    }
                }
            };
            Ok(Solutions { set, certainty })
        })
    }
}

impl Ring {
    /// The real solutions of equations over Q, unless there are infinitely many complex ones. The order is degrevlex.
    pub fn real_points(self: &Arc<Self>, equations: Vec<Poly>) -> Option<(Vec<Point>, Certainty)> {
        let basis = self.basis(&self.ideal(equations.clone()));
        if basis.count()? == 0 {
            return Some((Vec::new(), basis.certainty));
        }
        let representation = Representation::new(equations, basis);
        let certainty = representation.certainty;
        Some((Point::all(representation), certainty))
    }
}

/// The coordinates of each point, to at least so many digits and to as many as it takes to tell the points apart.
fn isolated(points: &mut [Point], variables: usize, mut digits: u32) -> Vec<Vec<Real>> {
    loop {
        let coordinates = |point: &mut Point| (0..variables).map(|variable| point.real(variable, digits)).collect();
        let mut boxes: Vec<Vec<Real>> = points.iter_mut().map(coordinates).collect();
        boxes.sort_by(|a, b| a.iter().map(|x| (&x.low, &x.high)).cmp(b.iter().map(|x| (&x.low, &x.high))));
        let meets_another = |(i, one): (usize, &Vec<Real>)| {
            tick(4 * boxes.len());
            let meets = |(k, other): (usize, &Vec<Real>)| k != i && one.iter().zip(other).all(|(x, y)| x.may_equal(y));
            !one.iter().all(Real::is_rational) && boxes.iter().enumerate().any(meets)
        };
        if !boxes.iter().enumerate().any(meets_another) {
            return boxes;
        }
        digits *= 2;
    }
}
