//! The plot of a plane curve: a view that holds all that its analysis found, and the equation in that view.

use super::curve::{Curve, End, PointKind};
use super::error::{Error, guarded, invalid};
use super::real::Real;
use crate::algebra::{Exponents, Int, Poly, Rat};
use crate::draw::{Drawing, Graph};

impl Curve {
    /// Plots the curve, with equal scales on both axes and its critical points labelled from P₁ on.
    ///
    /// The view has the ranges of the two coordinates, each from low to high. By default it holds every critical
    /// point, every turning point and part of every arc.
    ///
    /// ```
    /// let folium = porism::toolbox::System::parse("x^3 + y^3 = 3*x*y")?.curve()?;
    /// assert!(folium.plot(Some([[-3.0, 3.0], [-2.0, 2.0]]))?.svg().starts_with("<svg"));
    /// # Ok::<(), porism::toolbox::Error>(())
    /// ```
    pub fn plot(&self, view: Option<[[f64; 2]; 2]>) -> Result<Drawing, Error> {
        if view.is_some_and(|view| view.iter().any(|[low, high]| low >= high)) {
            return invalid("each range of a view must run from a lower number to a higher one");
        }
        let view = view.unwrap_or_else(|| self.view());
        let (center, half) = (view.map(|[low, high]| low.midpoint(high)), view.map(|[low, high]| (high - low) / 2.0));
        let unit = half[0].max(half[1]);
        if !(1e-100..1e100).contains(&unit) || !center.iter().all(|at| at.abs() < 1e9 * unit) {
            return invalid("this view is over the limit of what floating point can plot");
        }
        let marked = self
            .points
            .iter()
            .map(|point| (point.at.each_ref().map(Real::to_f64), point.kind != PointKind::VerticalTangent));
        guarded(|| {
            let graph = Graph {
                title: format!("{} = 0", self.equation.display(&self.axes)),
                axes: self.axes.each_ref().map(String::as_str),
                center,
                half,
                terms: self.terms_about(center, unit),
                points: marked.collect(),
            };
            Ok(graph.draw())
        })
    }

    fn view(&self) -> [[f64; 2]; 2] {
        let mut seen = self.summits.clone();
        seen.extend(self.points.iter().map(|point| point.at.each_ref().map(Real::to_f64)));
        let is_point = |end: &End| matches!(end, End::Point(_));
        seen.extend(self.arcs.iter().filter(|arc| !arc.ends.iter().any(is_point)).map(|arc| arc.through));
        let first = seen.first().copied().unwrap_or_default();
        for end in self.arcs.iter().flat_map(|arc| arc.ends) {
            if let End::Down(asymptote) | End::Up(asymptote) = end {
                seen.push([asymptote, first[1]]);
            }
        }
        let bounds = [0, 1].map(|axis| {
            let along = seen.iter().map(|point| point[axis]);
            [along.clone().fold(first[axis], f64::min), along.fold(first[axis], f64::max)]
        });
        let side = bounds.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
        let side = if side > 0.0 { side } else { 4.0_f64.max(1e-6 * first[0].hypot(first[1])) };
        // An arc that leaves needs room to show its direction.
        let margin = side * if self.arcs.iter().flat_map(|arc| &arc.ends).all(is_point) { 0.1 } else { 0.6 };
        bounds.map(|[low, high]| {
            let half = (high - low).max(0.5 * side) / 2.0 + margin;
            [low.midpoint(high) - half, low.midpoint(high) + half]
        })
    }

    /// The terms of the equation in (x − center) / unit. The shift is exact, so a small curve far from the origin
    /// loses no digits.
    fn terms_about(&self, center: [f64; 2], unit: f64) -> Vec<([usize; 2], f64)> {
        let bits = (60 - unit.log2() as i32).max(0);
        let whole = |value: f64| -> Int { format!("{:.0}", value * 2f64.powi(bits)).parse().expect("a finite number") };
        let mut moved = self.equation.clone();
        for (axis, middle) in center.into_iter().enumerate() {
            let line = Poly::var(axis).scale(&whole(unit)) + Poly::from(whole(middle));
            let horner = |sum: Poly, (c, k): (&Poly, u64)| sum * &line + c.scale(&(&Int::ONE << (k * bits as u64)));
            moved = moved.coefficients(axis).iter().rev().zip(0..).fold(Poly::zero(), horner);
        }
        let largest = &Int::ONE << moved.coefficient_bits();
        let term = |(powers, c): (Exponents, &Int)| {
            (
                [0, 1].map(|axis| powers.get(axis).map_or(0, |&k| k as usize)),
                Rat::new(c.clone(), largest.clone()).to_f64(),
            )
        };
        moved.terms().map(term).collect()
    }
}
