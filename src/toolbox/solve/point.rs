//! One real solution: a real root of the representation, from which each coordinate is read to any precision.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::lift::{lift, reduced};
use super::representation::Representation;
use crate::algebra::modular::Field;
use crate::algebra::{Int, Poly, Rat, RealRoot, real_roots};
use crate::toolbox::real::{Real, enclose, surd};

/// What one coordinate is at all the roots of an irreducible factor.
enum Form {
    Rational(Rat),
    /// `centre ± √square`.
    Quadratic {
        centre: Rat,
        square: Rat,
    },
    /// Of degree three or more.
    Higher,
}

pub(in crate::toolbox) struct Point {
    representation: Rc<Representation>,
    forms: Rc<[Form]>,
    root: RealRoot,
    /// The precision that has been needed so far.
    bits: u64,
}

impl Point {
    pub(super) fn all(representation: Representation) -> Vec<Self> {
        let (representation, mut known) = (Rc::new(representation), BTreeMap::<Poly, Rc<[Form]>>::new());
        let point = |root: RealRoot| {
            let factor = root.minimal_polynomial();
            let Representation { numerators, denominator, .. } = &*representation;
            let forms = || numerators.iter().map(|numerator| form(numerator, denominator, factor)).collect();
            let forms = known.entry(factor.clone()).or_insert_with(forms).clone();
            Self { representation: representation.clone(), forms, root, bits: 128 }
        };
        real_roots(&representation.roots_of).into_iter().map(point).collect()
    }

    /// A coordinate to so many digits.
    pub fn real(&mut self, variable: usize, digits: u32) -> Real {
        let exact = match &self.forms.clone()[variable] {
            Form::Rational(number) => return Real::rational(number.clone(), digits),
            Form::Quadratic { centre, square } => {
                let is_above = self.rank(variable, std::slice::from_ref(centre)) == 1;
                Some(surd(centre, if is_above { 1 } else { -1 }, square))
            }
            Form::Higher => None,
        };
        self.narrow(variable, |low, high| Real::between(low, high, digits, exact.as_ref()))
    }

    /// How many of the ascending `marks` lie below a coordinate, which equals none of them.
    pub fn rank(&mut self, variable: usize, marks: &[Rat]) -> usize {
        self.narrow(variable, |low, high| rank_between(marks, low, high))
    }

    /// Shows `decide` ever closer bounds on a coordinate until it has an answer.
    fn narrow<T>(&mut self, variable: usize, decide: impl Fn(&Rat, &Rat) -> Option<T>) -> T {
        let Representation { numerators, denominator, .. } = &*self.representation;
        loop {
            self.root.refine(&Rat::new(1, &Int::ONE << self.bits));
            let [above, below] =
                [&numerators[variable], denominator].map(|f| enclose(f, self.root.interval(), self.bits));
            if below.0.signum() * below.1.signum() > 0 {
                // Quotients are rounded outwards to binary fractions, which spares long gcds.
                let quotient = |a: &Int, b: &Int| (a << self.bits).div_rem(b).0;
                let mut corners = [&above.0, &above.1].map(|a| [quotient(a, &below.0), quotient(a, &below.1)]).concat();
                corners.sort();
                let ends = [&corners[0] - Int::ONE, &corners[3] + Int::ONE];
                let [low, high] = ends.map(|end| Rat::new(end, &Int::ONE << self.bits));
                if let Some(answer) = decide(&low, &high) {
                    return answer;
                }
            }
            self.bits *= 2;
        }
    }
}

/// How many of the ascending `marks` lie below an interval, if none lies in it.
pub(in crate::toolbox) fn rank_between(marks: &[Rat], low: &Rat, high: &Rat) -> Option<usize> {
    let rank = marks.partition_point(|mark| mark < low);
    marks.get(rank).is_none_or(|mark| mark > high).then_some(rank)
}

/// The form of x = `above / below` modulo an irreducible `factor`. A relation among 1, x and x² is found modulo
/// primes and checked by division. If there is none modulo one prime, there is none.
fn form(above: &Poly, below: &Poly, factor: &Poly) -> Form {
    if let [constant, linear] = &factor.coefficients(0)[..] {
        let root = [Rat::new(-constant.leading_coefficient(), linear.leading_coefficient().clone())];
        return Form::Rational(above.eval_rat(&root) / below.eval_rat(&root));
    }
    let relation = |field: Field| {
        let modulus = Some(reduced(factor, field)).filter(|dense| dense.len() > factor.degree(0) as usize)?;
        let product = |a: &[u64], b: &[u64]| field.poly_rem(&field.poly_mul(a, b), &modulus);
        let inverse = field.poly_inv(&field.poly_rem(&reduced(below, field), &modulus), &modulus)?;
        let x = product(&reduced(above, field), &inverse);
        if x.len() <= 1 {
            return Some(vec![x.first().copied().unwrap_or(0)]);
        }
        let square = product(&x, &x);
        let slope = field.div(square.get(x.len() - 1).copied().unwrap_or(0), x[x.len() - 1]);
        Some(match field.poly_add_scaled(&square, &x, field.neg(slope))[..] {
            [] => vec![0, slope],
            [constant] => vec![constant, slope],
            _ => vec![0; 3],
        })
    };
    lift(relation, |numbers, common| {
        let holds = |relation: Poly| relation.div_exact(factor).is_some();
        let fraction = |number: &Int| Rat::new(number.clone(), common.clone());
        match numbers {
            [value] => holds(above.scale(common) - below.scale(value)).then(|| Form::Rational(fraction(value))),
            [constant, slope] => {
                let centre = fraction(slope) * Rat::new(1, 2);
                let square = &centre * &centre + fraction(constant);
                let relation = above * (above.scale(common) - below.scale(slope)) - (below * below).scale(constant);
                holds(relation).then_some(Form::Quadratic { centre, square })
            }
            _ => Some(Form::Higher),
        }
    })
}
