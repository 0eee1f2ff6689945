//! Traces the zeros of a polynomial in x and y, with its cusps and crossings.
//!
//! A square is dropped if the polynomial's Taylor expansion about its centre shows that it has no zero, and is crossed
//! by one chord if the gradient hardly turns in it. Any other is quartered (Taubin 1994; Plantinga and Vegter 2004), so
//! the squares shrink far below a pixel around a singular point, and nowhere else.

use rustc_hash::FxHashMap;

use super::plane::{Rect, V};
use crate::limit::tick;

/// In pixels: the largest square that one chord may cross, and the smallest of all.
const COARSEST: f64 = 6.0;
const FINEST: f64 = 0.004;
/// The squares of one size beyond which none is quartered, as along two branches that run together.
const CROWD: usize = 30_000;

/// `self.0[i][j]` is the coefficient of xⁱ yʲ.
#[derive(Clone, Debug, Default)]
pub(super) struct Implicit(Vec<Vec<f64>>);

enum Square {
    Empty,
    Smooth,
    Unclear,
}

impl Implicit {
    pub fn new(terms: &[([usize; 2], f64)]) -> Self {
        let size = |axis: usize| terms.iter().map(|(powers, _)| powers[axis] + 1).max().unwrap_or(0).max(2);
        let mut table = vec![vec![0.0; size(1)]; size(0)];
        terms.iter().for_each(|&([i, j], coefficient)| table[i][j] += coefficient);
        Self(table)
    }

    fn at(&self, V(x, y): V) -> f64 {
        self.0.iter().rev().fold(0.0, |sum, row| sum * x + row.iter().rev().fold(0.0, |sum, c| sum * y + c))
    }

    /// The polynomial in coordinates whose origin is `center`.
    fn shifted(&self, center: V) -> Self {
        let (mut table, rows, columns) = (self.0.clone(), self.0.len(), self.0[0].len());
        tick(rows * columns * (rows + columns));
        for i in (1..rows).flat_map(|done| (done..rows).rev()) {
            let (lower, upper) = table.split_at_mut(i);
            lower[i - 1].iter_mut().zip(&upper[0]).for_each(|(low, high)| *low += center.0 * high);
        }
        for row in &mut table {
            (1..columns).flat_map(|done| (done..columns).rev()).for_each(|j| row[j - 1] += center.1 * row[j]);
        }
        Self(table)
    }

    fn classify(&self, center: V, half: f64) -> Square {
        let table = self.shifted(center).0;
        let (mut change, mut bend) = (0.0, 0.0);
        for (i, row) in table.iter().enumerate() {
            for (j, coefficient) in row.iter().enumerate().filter(|&(j, _)| i + j > 0) {
                let size = coefficient.abs() * half.powi((i + j) as i32);
                change += size;
                bend += if i + j > 1 { size * (i + j) as f64 } else { 0.0 };
            }
        }
        if table[0][0].abs() > change || !change.is_normal() {
            Square::Empty
        } else if bend < 0.2 * half * V(table[1][0], table[0][1]).length() {
            Square::Smooth
        } else {
            Square::Unclear
        }
    }

    /// The zero between two points of opposite signs.
    fn crossing(&self, mut a: V, mut b: V) -> V {
        let negative = self.at(a) < 0.0;
        for _ in 0..24 {
            let middle = a.towards(b, 0.5);
            if (self.at(middle) < 0.0) == negative { a = middle } else { b = middle }
        }
        a
    }

    fn chords(&self, square: Rect, chords: &mut Vec<[V; 2]>) {
        let corners = square.corners();
        let negative = corners.map(|corner| self.at(corner) < 0.0);
        let sides = (0..4).filter(|&side| negative[side] != negative[(side + 1) % 4]);
        let zeros: Vec<V> = sides.map(|side| self.crossing(corners[side], corners[(side + 1) % 4])).collect();
        chords.extend(zeros.chunks_exact(2).map(|pair| [pair[0], pair[1]]));
    }

    /// The curve in a square that covers `window`, as paths. `pixel` is the length of a pixel.
    pub fn trace(&self, window: Rect, pixel: f64) -> Vec<Vec<V>> {
        // An odd offset keeps the grid off the axes of symmetry, along which cusps like to lie.
        let mut half = 0.51 * window.longer_side();
        let origin = window.center() + V(0.003_141, 0.002_718) * half;
        let (local, mut centers, mut chords) = (self.shifted(origin), vec![V::default()], Vec::new());
        while !centers.is_empty() {
            let last = 2.0 * half <= FINEST * pixel || centers.len() > CROWD;
            for center in std::mem::take(&mut centers) {
                match local.classify(center, half) {
                    Square::Empty => {}
                    kind if last || matches!(kind, Square::Smooth) && 2.0 * half <= COARSEST * pixel => {
                        local.chords(Rect::around(center, V(half, half)), &mut chords);
                    }
                    _ => centers.extend(Rect::around(center, V(half, half) / 2.0).corners()),
                }
            }
            half /= 2.0;
        }
        let finish = |path: Vec<V>| thinned(&path, 0.03 * pixel).into_iter().map(|point| point + origin).collect();
        let is_visible = |path: &Vec<V>| Rect::of(path.iter().copied()).longer_side() > 0.3 * pixel;
        joined(&chords, 1e-4 * pixel).into_iter().filter(is_visible).map(finish).collect()
    }
}

/// Chords joined into paths wherever their ends agree to within `tolerance`.
fn joined(chords: &[[V; 2]], tolerance: f64) -> Vec<Vec<V>> {
    let key = |point: V| [point.0, point.1].map(|coordinate| (coordinate / tolerance).round() as i64);
    let mut ends: FxHashMap<[i64; 2], Vec<(usize, V)>> = FxHashMap::default();
    for (index, &[a, b]) in chords.iter().enumerate() {
        ends.entry(key(a)).or_default().push((index, b));
        ends.entry(key(b)).or_default().push((index, a));
    }
    let (mut used, mut paths) = (vec![false; chords.len()], Vec::new());
    for (index, chord) in chords.iter().enumerate() {
        if std::mem::replace(&mut used[index], true) {
            continue;
        }
        let mut path = chord.to_vec();
        for _ in 0..2 {
            loop {
                let [x, y] = key(path[path.len() - 1]);
                let near = (0..9).filter_map(|cell| ends.get(&[x + cell % 3 - 1, y + cell / 3 - 1]));
                let Some(&(next, far_end)) = near.flatten().find(|(next, _)| !used[*next]) else { break };
                used[next] = true;
                path.push(far_end);
            }
            path.reverse();
        }
        paths.push(path);
    }
    paths
}

/// A path without the points that it can spare (Douglas and Peucker 1973).
fn thinned(path: &[V], tolerance: f64) -> Vec<V> {
    let (mut kept, mut pending) = (vec![path[0]], vec![(0, path.len() - 1)]);
    while let Some((first, last)) = pending.pop() {
        tick(last - first);
        let strays = (first + 1..last).map(|index| (index, path[index].distance_to_segment([path[first], path[last]])));
        match strays.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((index, stray)) if stray > tolerance => pending.extend([(index, last), (first, index)]),
            _ => kept.push(path[last]),
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    const PIXEL: f64 = 0.005;

    /// The largest distance, in pixels, from a point of a parametrised curve to what is traced of its equation.
    fn worst_gap(terms: &[([usize; 2], f64)], curve: impl Fn(f64) -> V) -> f64 {
        let paths = Implicit::new(terms).trace(Rect::around(V::default(), V(1.5, 1.5)), PIXEL);
        let gap = |point: V| {
            let pieces = paths.iter().flat_map(|path| path.windows(2));
            pieces.map(|pair| point.distance_to_segment([pair[0], pair[1]])).fold(f64::INFINITY, f64::min)
        };
        (-400..=400).map(|step| gap(curve(f64::from(step) / 400.0)) / PIXEL).fold(0.0, f64::max)
    }

    #[test]
    fn cusps_crossings_and_contacts_are_traced_to_their_points() {
        let cusp = worst_gap(&[([0, 2], 1.0), ([3, 0], -1.0)], |t| V(t * t, t * t * t));
        let node = [([0, 2], 1.0), ([3, 0], -1.0), ([2, 0], -1.0)];
        let node = worst_gap(&node, |t| V(1.7 * t * t - 1.0, 1.7_f64.sqrt() * t * (1.7 * t * t - 1.0)));
        let contact = worst_gap(&[([0, 2], 1.0), ([4, 0], -1.0)], |t| V(t, t * t));
        assert!(cusp < 0.5 && node < 0.2 && contact < 1.0, "{cusp} {node} {contact}");
    }

    #[test]
    fn a_small_oval_is_one_closed_path() {
        let oval = Implicit::new(&[([2, 0], 1.0), ([0, 2], 1.0), ([0, 0], -1e-4)]);
        let paths = oval.trace(Rect::around(V(0.3, 0.1), V(1.5, 1.5)), PIXEL);
        let [path] = &paths[..] else { panic!("{} paths", paths.len()) };
        assert!(path[0].distance(path[path.len() - 1]) < 1e-6);
        assert!(path.iter().all(|point| (point.length() - 0.01).abs() < 1e-6));
    }
}
