//! One real solution of a polynomial system, enclosed by Krawczyk's test (Krawczyk 1969; Moore 1977).
//!
//! Some variables have rational values. If, for some matrix C, the map x ↦ x − C·f(x) sends a box of the others into
//! its interior, the box holds a root of the equations f. A polynomial then has the sign of its interval there, and is
//! zero if it reduces to zero by f.

use serde::{Deserialize, Serialize};

use crate::algebra::{Int, Poly, Rat};
use crate::certificate::ball::Ball;
use crate::certificate::rejection::Rejection;
use crate::geometry::clause::{Clause, Signs};
use crate::limit::tick;

/// The box has this radius, as a negative power of two.
pub(crate) const RADIUS_BITS: usize = 160;
const BITS: usize = 4 * RADIUS_BITS;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Root {
    /// The value of each variable; for an unknown, the centre of its interval.
    pub values: Vec<Rat>,
    /// Each unknown with an equation in the unknowns alone. Reduction takes them from the last to the first.
    pub unknowns: Vec<(usize, Poly)>,
    /// Roughly the inverse of the Jacobian matrix.
    pub inverse: Vec<Vec<Rat>>,
}

/// A box that holds a root.
pub(crate) struct Enclosure<'r> {
    root: &'r Root,
    balls: Vec<Ball>,
}

fn ball(value: &Rat) -> Ball {
    Ball::new(value, BITS)
}

fn evaluate(poly: &Poly, point: &[Ball]) -> Ball {
    poly.terms().fold(ball(&Rat::ZERO), |sum, (exponents, coefficient)| {
        let factors = exponents.iter().zip(point).flat_map(|(&power, x)| std::iter::repeat_n(x, power as usize));
        sum.add(&factors.fold(ball(&coefficient.clone().into()), |product, factor| {
            tick(40 + (product.size() / 64) * (factor.size() / 64));
            product.mul(factor)
        }))
    })
}

impl Root {
    pub fn enclose(&self, variables: usize) -> Result<Enclosure<'_>, Rejection> {
        let count = self.unknowns.len();
        let fits = |(i, (unknown, equation)): (usize, &(usize, Poly))| {
            let is_new = self.unknowns[..i].iter().all(|(earlier, _)| earlier != unknown);
            is_new && *unknown < variables && equation.var_count() <= variables
        };
        let square = self.inverse.len() == count && self.inverse.iter().all(|row| row.len() == count);
        if self.values.len() != variables || !square || !self.unknowns.iter().enumerate().all(fits) {
            return Err(Rejection::WrongFigure("it does not fit the construction"));
        }
        let centre: Vec<_> = self.values.iter().map(ball).collect();
        let (mut balls, radius) = (centre.clone(), ball(&Rat::new(1, &Int::ONE << RADIUS_BITS as u64)));
        self.unknowns.iter().for_each(|&(unknown, _)| balls[unknown] = centre[unknown].widened(&radius));

        let column = |value: &dyn Fn(&Poly) -> Ball| self.unknowns.iter().map(|(_, f)| value(f)).collect::<Vec<_>>();
        let residuals = column(&|f| evaluate(f, &centre));
        let slopes: Vec<_> =
            self.unknowns.iter().map(|&(x, _)| column(&|f| evaluate(&f.derivative(x), &balls))).collect();
        for (i, row) in self.inverse.iter().enumerate() {
            tick(100 * count * count);
            let row: Vec<_> = row.iter().map(ball).collect();
            let times =
                |column: &[Ball]| row.iter().zip(column).fold(ball(&Rat::ZERO), |sum, (c, x)| sum.add(&c.mul(x)));
            let mut slack = radius.sub(&times(&residuals).abs());
            for (j, column) in slopes.iter().enumerate() {
                slack = slack.sub(&times(column).sub(&ball(&i64::from(i == j).into())).abs().mul(&radius));
            }
            if slack.sign() != Some(1) {
                return Err(Rejection::WrongFigure("its intervals are not shown to hold a solution"));
            }
        }
        Ok(Enclosure { root: self, balls })
    }
}

impl Enclosure<'_> {
    /// Whether the clause certainly holds at the root.
    pub fn meets(&self, clause: &Clause) -> bool {
        let exactly = |poly: &Poly| match self.signs(poly) {
            Signs::ANY if poly.var_count() <= self.balls.len() && self.vanishes(poly) => Signs::ZERO,
            signs => signs,
        };
        clause.truth(&mut |poly| self.signs(poly)).or_else(|| clause.truth(&mut |poly| exactly(poly))) == Some(true)
    }

    fn signs(&self, poly: &Poly) -> Signs {
        let sign = (poly.var_count() <= self.balls.len()).then(|| evaluate(poly, &self.balls).sign());
        sign.flatten().map_or(Signs::ANY, Signs::of)
    }

    fn vanishes(&self, poly: &Poly) -> bool {
        let Root { values, unknowns, .. } = self.root;
        let known = poly.variables().into_iter().filter(|x| unknowns.iter().all(|(unknown, _)| unknown != x));
        let mut rest = poly.specialised(known.map(|x| (x, &values[x])));
        if unknowns.iter().any(|(_, equation)| rest.div_exact(equation).is_some()) {
            return true;
        }
        for (unknown, equation) in unknowns.iter().rev() {
            if equation.coefficients(*unknown).last().is_some_and(|lead| self.signs(lead).within(Signs::NON_ZERO)) {
                rest = rest.pseudo_div_rem(equation, *unknown).1;
            }
        }
        rest.is_zero()
    }
}
