//! Where a moving line or circle meets its neighbours: f = ∂f/∂t = 0. The envelope is the locus of those points.
//!
//! A position at which the curve stands still for a moment also solves these equations, but is no part of the envelope.
//! Solving them on a germ leaves such positions out.

use super::conic::evident_sign;
use super::horner::Arithmetic;
use super::tower::Tower;
use crate::algebra::Fraction;

pub(super) enum Contact {
    /// The real points, which are none where neighbouring circles lie inside each other.
    At(Vec<[Fraction; 2]>),
    /// There is no envelope, for this reason.
    Never(&'static str),
    TooFree,
}

/// From the base and direction of a line to the m and k of y = mx + k, or the x of a vertical line.
pub(super) fn line_coordinates(tower: &Tower, line: &[Fraction]) -> Option<Vec<Fraction>> {
    let [x, y, dx, dy] = line else { return None };
    if dx.is_zero() {
        return Some(vec![x.clone()]);
    }
    let slope = tower.quotient(dy, dx)?;
    let intercept = tower.difference(y, &tower.product(&slope, x));
    Some(vec![slope, intercept])
}

/// `curve` is [`line_coordinates`], or a centre and a squared radius. It moves so that `fixed` do not change.
pub(super) fn contact(tower: &mut Tower, curve: &[Fraction], fixed: &[Fraction]) -> Option<Contact> {
    let values = [fixed, curve].concat();
    let parameters = tower.support(&values).into_iter().filter(|&var| var < tower.parameters);
    let mut motions: Vec<_> = parameters.map(|var| tower.derivatives(&values, var)).collect::<Option<_>>()?;
    let mut velocities = Vec::new();
    for column in 0..values.len() {
        let Some(found) = motions.iter().position(|motion| !motion[column].is_zero()) else { continue };
        let pivot = motions.swap_remove(found);
        for motion in &mut motions {
            let multiple = tower.quotient(&motion[column], &pivot[column])?;
            motion.iter_mut().zip(&pivot).for_each(|(a, b)| *a = tower.difference(a, &tower.product(&multiple, b)));
        }
        velocities.extend((column >= fixed.len()).then(|| pivot[fixed.len()..].to_vec()));
    }
    Some(match (curve, velocities.iter().map(Vec::as_slice).collect::<Vec<_>>().as_slice()) {
        (_, []) => Contact::Never("it does not move"),
        ([m, k], [[dm, dk]]) if !dm.is_zero() => {
            let x = tower.quotient(&-dk, dm)?;
            let y = tower.sum(&tower.product(m, &x), k);
            Contact::At(vec![[x, y]])
        }
        ([_] | [_, _], [_]) => Contact::Never("its positions are parallel"),
        (_, [[dx, dy, _]]) if dx.is_zero() && dy.is_zero() => Contact::Never("its positions are concentric"),
        ([x, y, square], [[dx, dy, growth]]) => on_circle(tower, [x, y, square], [dx, dy, growth])?,
        _ => Contact::TooFree,
    })
}

/// The points c + λ·c′ ± μ·c′⊥ of the circle.
fn on_circle(tower: &mut Tower, [x, y, square]: [&Fraction; 3], velocity: [&Fraction; 3]) -> Option<Contact> {
    let [dx, dy, growth] = velocity;
    let speed = tower.sum(&tower.product(dx, dx), &tower.product(dy, dy));
    let along = tower.quotient(growth, &(&speed * Fraction::from(-2)))?;
    let rest = tower.difference(&tower.quotient(square, &speed)?, &tower.product(&along, &along));
    if tower.sign(&rest)? < 0 {
        let always = evident_sign(&(rest.numer() * rest.denom())) == Some(-1);
        return Some(if always {
            Contact::Never("each position lies inside the next")
        } else {
            Contact::At(Vec::new())
        });
    }
    let across = tower.sqrt(&rest)?;
    let shifted = |start, first, second, across: &Fraction| {
        tower.sum(start, &tower.sum(&tower.product(&along, first), &tower.product(across, second)))
    };
    let point = |across: &Fraction| [shifted(x, dx, dy, &-across), shifted(y, dy, dx, across)];
    Some(Contact::At(vec![point(&-&across), point(&across)]))
}
