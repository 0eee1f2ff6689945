//! Real infeasibility by subdivision, for polynomials in a few variables.
//!
//! Space is cut into simplicial cones, in homogeneous coordinates. On a cone a polynomial is a form in the linear
//! functions that bound it, and has a fixed sign if its coefficients agree (Pólya 1928; these are the coefficients of
//! Bernstein's basis). An edge is cut at the sum of its ends, as in the Stern–Brocot tree, so a rational point at
//! which a polynomial only touches zero ends up as a vertex.

use super::search::Search;
use crate::algebra::{Int, Poly, Rat};
use crate::certificate::ideal::ledger::Term;
use crate::geometry::clause::Signs;
use crate::limit::tick;

/// The most variables that are subdivided together.
pub(super) const CONE_VARIABLES: usize = 4;
/// The most cones of one subdivision, and the most cuts within each other.
const CONES: usize = 4_000;
const CUTS: usize = 70;
/// How many points are made vertices, and their largest denominator.
const TOUCHES: usize = 4;
const DENOMINATOR: i64 = 64;
/// A polynomial of higher degree is left out.
const DEGREE_LIMIT: u32 = 40;

/// `scale · polynomial = form(sides)`, with a positive scale. Variable `i` of the form stands for side `i`.
#[derive(Clone)]
struct Form {
    polynomial: usize,
    scale: Int,
    form: Poly,
    /// Whether its sign matters, beyond its not being zero.
    leads: bool,
}

/// The points at which the sides with a vertex are positive, and the others zero.
#[derive(Clone)]
struct Cone {
    sides: Vec<Poly>,
    /// Roughly the point at which one side is 1 and the others are 0. It only guides the cuts.
    vertices: Vec<Option<Vec<f64>>>,
    /// Those whose sign is still open.
    forms: Vec<Form>,
    depth: usize,
}

/// The course of one subdivision.
struct Walk {
    /// How many more cones it may take.
    left: usize,
    /// The equations that were known before it.
    equations: Vec<usize>,
    /// The simplest point near the cone at which it gave up.
    stuck: Option<Vec<Rat>>,
}

/// The hyperplane on which two sides, each times its positive weight, are equal.
type Cut = [(usize, Int); 2];

/// The polynomial with `a · x` replaced by `value`, times the power of `a` that keeps it whole; and that power.
fn replaced(poly: &Poly, x: usize, a: &Int, value: &Poly) -> (Poly, Int) {
    let (mut result, mut scale) = (Poly::zero(), Int::ONE);
    for (k, coefficient) in poly.coefficients(x).iter().rev().enumerate() {
        scale = if k == 0 { scale } else { scale * a };
        result = result * value + coefficient.scale(&scale);
    }
    (result, scale)
}

impl Form {
    /// The terms that do not vanish on the cone, each with the sides in it and their powers.
    fn live(&self, cone: &Cone) -> Vec<(Vec<(usize, u32)>, Int)> {
        tick(4 * self.form.len());
        let terms = self.form.terms().map(|(exponents, coefficient)| {
            let powers: Vec<_> = exponents.iter().copied().enumerate().filter(|&(_, power)| power > 0).collect();
            (powers, coefficient.clone())
        });
        terms.filter(|(powers, _)| powers.iter().all(|&(side, _)| cone.vertices[side].is_some())).collect()
    }

    fn is_fixed(&self, cone: &Cone) -> bool {
        self.live(cone).windows(2).all(|pair| pair[0].1.signum() == pair[1].1.signum())
    }

    /// For a linear form, a cut along its zeros.
    fn along(&self, cone: &Cone) -> Option<Cut> {
        let terms = (self.form.total_degree() == 1).then(|| self.live(cone))?;
        let side = |sign| terms.iter().find(|(_, c)| c.signum() == sign).map(|(powers, c)| (powers[0].0, c.abs()));
        let [(i, a), (j, b)] = [side(1)?, side(-1)?];
        let common = a.gcd(&b);
        Some([(i, a.div_exact(&common)), (j, b.div_exact(&common))])
    }

    /// If the form has one sign at all vertices: how heavy the terms of the other sign are, and the edge that they
    /// lie along.
    fn flaw(&self, cone: &Cone) -> Option<(f64, [usize; 2])> {
        let terms = self.live(cone);
        let sum = terms.iter().fold(Int::ZERO, |sum, (_, coefficient)| sum + coefficient);
        let sign = if sum.signum() < 0 { -1 } else { 1 };
        let largest = self.form.coefficient_bits() as f64;
        let (mut edges, mut wrong, mut all) = (std::collections::BTreeMap::new(), 0.0, 0.0);
        for (powers, coefficient) in &terms {
            let weight = (coefficient.bits() as f64 - largest).exp2();
            all += weight;
            if coefficient.signum() != sign {
                wrong += weight;
                (powers.len() > 1).then_some(())?;
                for (k, &(j, q)) in powers.iter().enumerate() {
                    powers[..k]
                        .iter()
                        .for_each(|&(i, p)| *edges.entry([i, j]).or_insert(0.0) += weight * f64::from(p * q));
                }
            }
        }
        edges.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(edge, _)| (wrong / all, edge))
    }

    /// Weights that even out the values at the ends of an edge, if these differ very much.
    fn balance(&self, cone: &Cone, [i, j]: [usize; 2]) -> Option<Cut> {
        let terms = self.live(cone);
        let bits = |side| terms.iter().find(|(powers, _)| matches!(powers[..], [(only, _)] if only == side));
        let gap = (bits(i)?.1.bits() as i64 - bits(j)?.1.bits() as i64) / i64::from(self.form.total_degree());
        let weight = |gap: i64| &Int::ONE << gap.max(0).unsigned_abs();
        (gap.abs() > 3).then(|| [(i, weight(gap)), (j, weight(-gap))])
    }
}

impl Cone {
    /// The fractions of least denominator in the box around a bounded cone.
    fn simplest_point(&self) -> Option<Vec<Rat>> {
        let (vertices, last): (Vec<_>, _) = (self.vertices.iter().flatten().collect(), self.sides.len() - 1);
        let coordinate = |k: usize| {
            let values = || vertices.iter().map(|vertex| vertex[k] / vertex[last]);
            let (low, high) = (values().fold(f64::MAX, f64::min) - 1e-9, values().fold(f64::MIN, f64::max) + 1e-9);
            let above = |denominator: i64| (low * denominator as f64).ceil();
            let denominator = (1..=DENOMINATOR).find(|&d| above(d) <= high * d as f64 && high - low < 1.0)?;
            Some(Rat::new(above(denominator) as i64, denominator))
        };
        (0..last).map(coordinate).collect()
    }

    fn longest_edge(&self) -> Option<[usize; 2]> {
        let dot = |u: &[f64], v: &[f64]| u.iter().zip(v).map(|(a, b)| a * b).sum::<f64>();
        let live = self.vertices.iter().enumerate().filter_map(|(side, vertex)| Some((side, vertex.as_ref()?)));
        let live: Vec<_> = live.map(|(side, v)| (side, v, dot(v, v).sqrt())).collect();
        let edges = live.iter().enumerate().flat_map(|(k, &(j, v, q))| {
            let length = move |u: &[f64], p: f64| u.iter().zip(v).map(|(a, b)| (a / p - b / q).powi(2)).sum::<f64>();
            live[..k].iter().map(move |&(i, u, p)| (length(u, p), [i, j]))
        });
        edges.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, edge)| edge)
    }

    /// Along a linear polynomial, or towards fixing the sign that is nearest to it. Every third cut is of the longest
    /// edge, so that cones shrink.
    fn next_cut(&self) -> Option<Cut> {
        let leading = || self.forms.iter().filter(|form| form.leads);
        if let Some(cut) = leading().find_map(|form| form.along(self)) {
            return Some(cut);
        }
        let flaws = leading().filter_map(|form| Some((form.flaw(self)?, form)));
        let (edge, form) = match flaws.min_by(|a, b| a.0.0.total_cmp(&b.0.0)) {
            Some(((_, edge), form)) if self.depth % 3 != 2 => (edge, form),
            _ => (self.longest_edge()?, leading().next()?),
        };
        Some(form.balance(self, edge).unwrap_or(edge.map(|side| (side, Int::ONE))))
    }

    /// The part in which the first weighted side exceeds the second or, if `flat`, equals it.
    fn part(&self, [(i, a), (j, b)]: Cut, flat: bool) -> Self {
        let (mut sides, mut vertices) = (self.sides.clone(), self.vertices.clone());
        sides[i] = sides[i].scale(&a) - sides[j].scale(&b);
        let first: Vec<_> = vertices[i].iter().flatten().map(|x| x / a.to_f64()).collect();
        vertices[j].iter_mut().flatten().zip(&first).for_each(|(x, y)| *x += y * b.to_f64());
        vertices[i] = (!flat).then_some(first);
        let value = Poly::var(i) + Poly::var(j).scale(&b);
        let moved = |old: &Form| {
            let (form, scale) = replaced(&old.form, i, &a, &value);
            Form { scale: scale * &old.scale, form, ..*old }
        };
        Self { sides, vertices, forms: self.forms.iter().map(moved).collect(), depth: self.depth + 1 }
    }
}

impl Search<'_> {
    /// Shows that no values of at `most` so many of these variables meet all that is known of the polynomials in them
    /// alone.
    pub fn by_cones(&mut self, among: &[usize], most: usize) -> bool {
        let mut known = self.factors_where(|signs| signs != Signs::ANY);
        known.retain(|&id| self.poly(id).variables().iter().all(|x| among.contains(x)));
        let leading: Vec<_> = known.iter().copied().filter(|&id| self.leads(id)).collect();
        let mut supports: Vec<_> = leading.iter().map(|&id| self.poly(id).variables()).collect();
        let mut all = supports.concat();
        all.sort_unstable();
        all.dedup();
        supports.push(all);
        supports.retain(|support| (1..=most).contains(&support.len()));
        supports.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        supports.dedup();
        supports.into_iter().any(|support| {
            let fits = |poly: &Poly| {
                poly.total_degree() <= DEGREE_LIMIT && poly.variables().iter().all(|x| support.contains(x))
            };
            let ids = known.iter().filter(|&&id| fits(self.poly(id)));
            let ids: Vec<_> = ids.map(|id| (*id, leading.contains(id))).collect();
            let telling = || ids.iter().filter(|&&(id, leads)| leads && self.poly(id).len() > 1);
            (telling().count() > 1 || telling().any(|&(id, _)| self.poly(id).total_degree() > 1))
                && self.cover(&support, &ids)
        })
    }

    /// Subdivides the space of these variables. Where that is stuck at a rational zero, it starts again with cuts
    /// through that point.
    fn cover(&mut self, support: &[usize], ids: &[(usize, bool)]) -> bool {
        let mut cone = self.whole(support, ids);
        for _ in 0..=TOUCHES {
            let mut walk = Walk { left: CONES, equations: self.equations(), stuck: None };
            if self.attempt(self.effort, |search| search.orthants(cone.clone(), 0, &mut walk)) {
                return true;
            }
            let Some(point) = walk.stuck.map(|point| [point, vec![Rat::ONE]].concat()) else { break };
            let touches =
                |form: &Form| form.leads && form.form.total_degree() > 1 && form.form.eval_rat(&point).is_zero();
            let count = cone.forms.len();
            for (k, at) in point[..support.len()].iter().enumerate().filter(|(_, at)| !at.is_zero()) {
                let offset = |x: &Poly, one: &Poly| x.scale(at.denom()) - one.scale(at.numer());
                let polynomial = self.ledger.number(offset(&cone.sides[k], &Poly::one()));
                if cone.forms.iter().any(touches) && !cone.forms.iter().any(|f| f.polynomial == polynomial && f.leads) {
                    let form = offset(&Poly::var(k), &Poly::var(support.len()));
                    cone.forms.push(Form { polynomial, scale: Int::ONE, form, leads: true });
                }
            }
            if cone.forms.len() == count {
                break;
            }
        }
        false
    }

    /// Whether an irreducible polynomial is a factor of an equation, or a simple one of an inequality.
    fn leads(&self, factor: usize) -> bool {
        self.noted.iter().filter(|id| self.factors[id].contains(&factor)).any(|&id| match self.ledger.signs(id) {
            Signs::ZERO => true,
            Signs::ANY | Signs::NON_ZERO => false,
            _ => id == factor || self.poly(id).div_exact(&self.poly(factor).pow(2)).is_none(),
        })
    }

    /// The positive orthant. A variable that has even powers only is replaced by its square, in which more of the
    /// points that matter are rational.
    fn whole(&mut self, support: &[usize], ids: &[(usize, bool)]) -> Cone {
        let mut ids = ids.to_vec();
        ids.retain(|&(id, _)| self.poly(id).len() > 1);
        let is_even = |x: usize| ids.iter().all(|&(id, _)| self.poly(id).term_exponents(x).all(|power| power % 2 == 0));
        let steps: Vec<u32> = support.iter().map(|&x| if is_even(x) { 2 } else { 1 }).collect();
        let form = |&(polynomial, leads): &(usize, bool)| {
            let powers = |exponents: &[u32]| -> Vec<u32> {
                support.iter().zip(&steps).map(|(&x, step)| exponents.get(x).unwrap_or(&0) / step).collect()
            };
            let terms: Vec<_> = self.poly(polynomial).terms().map(|(e, c)| (powers(&e), c.clone())).collect();
            let degree = terms.iter().map(|(powers, _)| powers.iter().sum::<u32>()).max().unwrap_or(0);
            let filled =
                |(powers, c): (Vec<u32>, Int)| ([&powers[..], &[degree - powers.iter().sum::<u32>()]].concat(), c);
            Form { polynomial, scale: Int::ONE, form: Poly::from_terms(terms.into_iter().map(filled)), leads }
        };
        let (forms, count) = (ids.iter().map(form).collect(), support.len() + 1);
        let mut sides: Vec<_> = support.iter().zip(steps).map(|(&x, step)| Poly::var_power(x, step)).collect();
        for side in &sides {
            self.noting(side);
        }
        sides.push(Poly::one());
        let vertices = (0..count).map(|i| Some((0..count).map(|j| f64::from(i == j)).collect())).collect();
        Cone { sides, vertices, forms, depth: 0 }
    }

    /// Takes the signs of the variables from this one on as cases.
    fn orthants(&mut self, cone: Cone, side: usize, walk: &mut Walk) -> bool {
        if self.settle() {
            return true;
        } else if side + 1 == cone.sides.len() {
            return self.subdivide(cone, walk);
        }
        self.by_cases(&cone.sides[side], |search, sign| {
            let mut part = cone.clone();
            if sign == 0 {
                part.vertices[side] = None;
            } else if sign < 0 {
                part.sides[side] = -&part.sides[side];
                part.vertices[side].iter_mut().flatten().for_each(|x| *x = -*x);
                part.forms.iter_mut().for_each(|form| form.form = form.form.substitute(side, &-Poly::var(side)));
            }
            search.orthants(part, side + 1, walk)
        })
    }

    /// Finds a contradiction for each sign of a polynomial.
    fn by_cases(&mut self, poly: &Poly, mut work: impl FnMut(&mut Self, i32) -> bool) -> bool {
        let (unit, primitive) = poly.primitive();
        let id = self.ledger.number(primitive);
        [1, -1, 0].into_iter().all(|sign| {
            let signs = Signs::of(sign * unit.signum());
            !signs.within(self.ledger.signs(id)) || self.rule_out(id, signs, |search| work(search, sign))
        })
    }

    fn subdivide(&mut self, mut cone: Cone, walk: &mut Walk) -> bool {
        let (fixed, open): (Vec<_>, _) = std::mem::take(&mut cone.forms).into_iter().partition(|f| f.is_fixed(&cone));
        cone.forms = open;
        let is_new = !fixed.is_empty();
        fixed.into_iter().for_each(|form| self.fix_sign(form, &cone.sides));
        if is_new && self.settle() {
            return true;
        } else if walk.left == 0 || cone.depth == CUTS {
            walk.stuck = cone.simplest_point();
            return false;
        }
        walk.left -= 1;
        let Some([first, second]) = cone.next_cut() else { return self.on_face(&cone, &walk.equations) };
        let gap = cone.sides[first.0].scale(&first.1) - cone.sides[second.0].scale(&second.1);
        self.by_cases(&gap, |search, sign| {
            let cut = if sign < 0 { [second.clone(), first.clone()] } else { [first.clone(), second.clone()] };
            search.subdivide(cone.part(cut, sign == 0), walk)
        })
    }

    /// A face that the signs allow has equations of its own, which the rest of the search may use.
    fn on_face(&mut self, cone: &Cone, known: &[usize]) -> bool {
        let flat = cone.sides.iter().zip(&cone.vertices).filter(|(_, vertex)| vertex.is_none());
        let flat: Vec<_> = flat.map(|(side, _)| self.noting(side)).collect();
        !self.on_a_face
            && flat.iter().any(|id| self.factors[id].iter().any(|factor| !known.contains(factor)))
            && self.attempt(self.effort, |search| {
                search.on_a_face = true;
                search.refute()
            })
    }

    fn fix_sign(&mut self, Form { polynomial, scale, form, .. }: Form, sides: &[Poly]) {
        let sides: Vec<_> = sides.iter().map(|side| self.term(&Poly::one(), side)).collect();
        let term = |(exponents, coefficient): (crate::algebra::Exponents, &Int)| {
            let powers = || sides.iter().zip(exponents.iter().copied()).filter(|&(_, power)| power > 0);
            let multiplier: Poly = powers().map(|(side, power)| side.0.pow(power)).product();
            Term(multiplier.scale(coefficient), powers().map(|(side, power)| (side.1[0].0, power)).collect())
        };
        tick(30 * form.len());
        let whole = Term(Poly::from(-scale), vec![(polynomial, 1)]);
        self.conclude(polynomial, form.terms().map(term).chain([whole]).collect());
    }
}
