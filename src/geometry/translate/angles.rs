//! Angles, as the arguments of complex numbers.
//!
//! A product adds angles modulo 360. Sums of school angles are real numbers, so to compare them the half turns are
//! counted too, by the signs of the partial products.

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Translated, Translator, UnsupportedAngle};
use crate::geometry::circuit::Expr;
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Draft;
use crate::geometry::step::{AngleId, AngleOp, Op};
use crate::geometry::vector::{Vector, vector};

/// The largest multiple of an angle, and the largest denominator.
const MULTIPLE_LIMIT: u32 = 360;

/// A constant in degrees, and multiples of school and directed angles.
struct Combination {
    degrees: BigRational,
    terms: Vec<(BigRational, AngleId)>,
}

/// The real angle `180° · half_turns + arg(upper)`, with the argument in [0°, 180°).
#[derive(Clone, Copy)]
struct Wound<'c> {
    half_turns: Expr<'c>,
    /// Has the angle as its argument, modulo 180.
    slope: Vector<'c>,
    /// `upper` is `slope` times this ±1.
    flip: Expr<'c>,
}

/// +1 for an argument in [0°, 180°), and −1 for the rest.
fn half_plane(z: Vector<'_>) -> Expr<'_> {
    z.y.if_zero(z.x.sign(), z.y.sign())
}

impl Wound<'_> {
    fn plus(self, other: Self) -> Self {
        let slope = self.slope.turn(other.slope);
        let flip = half_plane(slope);
        let carry = (-(flip * self.flip * other.flip) + 1) / 2;
        Self { half_turns: self.half_turns + other.half_turns + carry, slope, flip }
    }
}

fn whole(value: i64) -> BigRational {
    BigRational::from_integer(value.into())
}

fn small(value: &num_bigint::BigInt) -> Option<u32> {
    value.abs().to_u32().filter(|&size| size <= MULTIPLE_LIMIT)
}

fn modulo(value: &BigRational, period: i64) -> BigRational {
    value - (value / whole(period)).floor() * whole(period)
}

/// An argument in [0°, 180°] divided by `parts`, which must have no prime factors but 2 and 3.
fn divided(z: Vector<'_>, parts: u32) -> Option<Vector<'_>> {
    let (one, flat) = (z.x.int(1), z.x.sign());
    if parts == 1 {
        Some(z)
    } else if parts.is_multiple_of(3) {
        let of_flat = vector(one, (-flat + 1) / 2 * z.x.int(3).sqrt());
        divided(Vector::if_zero(z.y, of_flat, vector((z.x / z.y).third(), one)), parts / 3)
    } else if parts.is_multiple_of(2) {
        divided(Vector::if_zero(z.y, vector(flat + 1, -flat + 1), vector(z.x + z.length(), z.y)), parts / 2)
    } else {
        None
    }
}

impl<'c> Translator<'c> {
    fn combination(&self, angle: AngleId) -> Combination {
        match &self.problem.node(angle).op {
            Op::Angle(AngleOp::Sum { degrees, terms }) => {
                Combination { degrees: degrees.clone(), terms: terms.clone() }
            }
            _ => Combination { degrees: BigRational::zero(), terms: vec![(whole(1), angle)] },
        }
    }

    fn difference(&self, a: AngleId, b: AngleId) -> Combination {
        let (mut first, second) = (self.combination(a), self.combination(b));
        first.degrees -= second.degrees;
        first.terms.extend(second.terms.into_iter().map(|(factor, angle)| (-factor, angle)));
        first
    }

    fn unsupported(&self, angle: AngleId) -> UnsupportedAngle {
        UnsupportedAngle(self.problem.text(angle))
    }

    /// A vector whose argument is a school angle, or a directed angle modulo 180.
    fn opening(&self, angle: AngleId) -> Vector<'c> {
        match self.problem.node(angle).op {
            Op::Angle(AngleOp::School([a, b, c])) => {
                let z = (self.point(a) - self.point(b)).angle_to(self.point(c) - self.point(b));
                vector(z.x, z.y.abs())
            }
            Op::Angle(AngleOp::Directed(k, l)) => self.line(k).direction.angle_to(self.line(l).direction),
            _ => unreachable!("sums of angles are flat"),
        }
    }

    /// The cosine and sine of a constant.
    fn constant(&self, degrees: &BigRational) -> Option<Vector<'c>> {
        let int = |value| self.builder.int(value);
        let degrees = modulo(degrees, 360);
        let steps = &degrees / whole(3);
        let parts = small(steps.denom())?;
        // Whole degrees all rest on one trisection, so that the algebra sees how they are related.
        if parts.is_multiple_of(3) && !parts.is_multiple_of(9) {
            let forty = divided(self.constant(&whole(60))?, 3)?;
            let forty = forty.pow(2) * (int(1) / forty.norm());
            let mut ways = [(forty, &degrees - whole(40)), (forty.conjugate(), &degrees + whole(40))].into_iter();
            let (turn, rest) = ways.find(|(_, rest)| (rest / whole(3)).denom() % 3 != 0.into())?;
            return Some(turn.turn(self.constant(&rest)?));
        } else if parts > 1 {
            let (span, parts) = [(60, 3), (90, 2)].into_iter().find(|&(_, prime)| parts.is_multiple_of(prime))?;
            let rest = modulo(&degrees, span);
            let part = divided(self.constant(&(&rest * whole(parts.into())))?, parts)?;
            return Some(part.unit().turn(self.constant(&(degrees - rest))?));
        }
        // 3° = 7 · 45° + 120° + 4 · 72°, modulo 360°.
        let steps = steps.to_u32()?;
        let (eighths, thirds, fifths) = (7 * steps % 8, steps % 3, 4 * steps % 5);
        let mut unit = vector(int(0), int(1)).pow(eighths / 2);
        if eighths % 2 == 1 {
            unit = unit.turn(vector(int(1), int(1))).half() * int(2).sqrt();
        }
        if thirds > 0 {
            unit = unit.turn(vector(int(-1), int(3).sqrt()).half().pow(thirds));
        }
        if fifths > 0 {
            let root5 = int(5).sqrt();
            unit = unit.turn(vector((root5 - 1) / 4, (root5 * 2 + 10).sqrt() / 4).pow(fifths));
        }
        Some(unit)
    }

    /// The product of the terms alone.
    fn product(&self, terms: &[(BigRational, AngleId)]) -> Option<Vector<'c>> {
        terms.iter().try_fold(vector(self.builder.int(1), self.builder.int(0)), |product, (factor, angle)| {
            let power = divided(self.opening(*angle), small(factor.denom())?)?.pow(small(factor.numer())?);
            Some(product.turn(if factor.is_negative() { power.conjugate() } else { power }))
        })
    }

    /// A vector with this argument, modulo 180.
    fn constant_slope(&self, degrees: &BigRational) -> Option<Vector<'c>> {
        let eighths = modulo(degrees, 180) / whole(45);
        if eighths.is_integer() {
            let (x, y) = [(1, 0), (1, 1), (0, 1), (-1, 1)][eighths.to_usize()?];
            return Some(vector(self.builder.int(x), self.builder.int(y)));
        }
        self.constant(&modulo(degrees, 180))
    }

    /// A vector whose argument is the angle, modulo 180.
    pub(super) fn slope(&self, angle: AngleId) -> Translated<Vector<'c>> {
        let Combination { degrees, terms } = self.combination(angle);
        let slope = || Some(self.product(&terms)?.turn(self.constant_slope(&degrees)?));
        slope().ok_or_else(|| self.unsupported(angle))
    }

    /// The cosine and sine. A directed angle is taken in [0°, 180°).
    pub(super) fn unit(&mut self, angle: AngleId) -> Translated<Vector<'c>> {
        if self.problem.is_directed(angle) {
            let slope = self.slope(angle)?;
            self.beware(Degeneracy::Flat(angle), &[slope.y]);
            return Ok(slope.unit() * half_plane(slope));
        }
        let Combination { degrees, terms } = self.combination(angle);
        let unit = || Some(self.product(&terms)?.unit().turn(self.constant(&degrees)?));
        unit().ok_or_else(|| self.unsupported(angle))
    }

    pub(super) fn equal_angles(&self, a: AngleId, b: AngleId) -> Translated<Draft<'c>> {
        if self.problem.is_directed(a) || self.problem.is_directed(b) {
            return Ok(Draft::Zero(self.slope(a)?.cross(self.slope(b)?)));
        }
        let [left, right] = self.sides(a, b).ok_or_else(|| self.unsupported(a))?;
        let excess = left.half_turns - right.half_turns;
        let same_turn = [excess, -excess].map(Draft::non_negative);
        Ok(Draft::All([Draft::Zero(left.slope.cross(right.slope))].into_iter().chain(same_turn).collect()))
    }

    /// A value with the sign of b − a, and one that vanishes where they are equal.
    pub(super) fn compare_angles(&self, a: AngleId, b: AngleId) -> Translated<[Expr<'c>; 2]> {
        let [left, right] = self.sides(a, b).ok_or_else(|| self.unsupported(a))?;
        let gap = left.slope.cross(right.slope);
        Ok([(right.half_turns - left.half_turns) * 2 + gap.sign() * left.flip * right.flip, gap])
    }

    /// Reordered so that each angle shares an arm with the last where it can, since such products telescope.
    fn chained(&self, mut terms: Vec<(BigRational, AngleId)>) -> Vec<(BigRational, AngleId)> {
        let arms = |angle: AngleId| match self.problem.node(angle).op {
            Op::Angle(AngleOp::School([a, b, c])) => vec![(a.min(b), a.max(b)), (b.min(c), b.max(c))],
            _ => Vec::new(),
        };
        for next in 1..terms.len() {
            let last = arms(terms[next - 1].1);
            let found = terms[next..].iter().position(|term| arms(term.1).iter().any(|arm| last.contains(arm)));
            terms[next..=next + found.unwrap_or(0)].rotate_right(1);
        }
        terms
    }

    /// Two sums with whole positive multiples, whose difference is a positive multiple of a − b.
    fn sides(&self, a: AngleId, b: AngleId) -> Option<[Wound<'c>; 2]> {
        let Combination { degrees, terms } = self.difference(a, b);
        let mut scale = terms.iter().fold(1.into(), |scale: num_bigint::BigInt, (factor, _)| scale.lcm(factor.denom()));
        scale *= (&degrees * &scale / whole(3)).denom();
        let scale = BigRational::from_integer(scale);
        let (zero, one) = (self.builder.int(0), self.builder.int(1));

        let mut sides = [None, None];
        let mut add = |side: usize, next: Wound<'c>| {
            sides[side] = Some(sides[side].map_or(next, |sum: Wound<'c>| sum.plus(next)));
        };
        for (factor, angle) in self.chained(terms) {
            let slope = self.opening(angle);
            let flip = slope.y.if_zero(slope.x.sign(), one);
            for _ in 0..small((&factor * &scale).numer())? {
                add(factor.is_negative().into(), Wound { half_turns: (-flip + 1) / 2, slope, flip });
            }
        }
        let constant = -degrees * scale;
        let half_turns = self.builder.constant((&(&constant / whole(180)).floor()).into());
        add(1, Wound { half_turns, slope: self.constant_slope(&constant)?, flip: one });
        Some(sides.map(|side| side.unwrap_or(Wound { half_turns: zero, slope: vector(one, zero), flip: one })))
    }
}
