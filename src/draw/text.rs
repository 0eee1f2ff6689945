//! Names set as mathematics: an italic stem, primes and a subscript, measured in the embedded font.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef};

use super::plane::{Rect, V};

/// The em of a point's label, in pixels.
pub(super) const LABEL_SIZE: f64 = 18.0;

/// The Greek letters that people spell out, by their names in TeX.
pub(super) const GREEK: [(&str, char); 33] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("phi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Xi", 'Ξ'),
    ("Pi", 'Π'),
    ("Sigma", 'Σ'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
    ("upsilon", 'υ'),
];

pub(super) fn font(italic: bool) -> &'static FontRef<'static> {
    static FONTS: LazyLock<[FontRef<'static>; 2]> = LazyLock::new(|| {
        [dejavu::serif::regular(), dejavu::serif::italic()]
            .map(|bytes| FontRef::try_from_slice(bytes).expect("the embedded fonts are well formed"))
    });
    &FONTS[usize::from(italic)]
}

/// A name in its parts. A stem that does not start with a letter is a number or a sign, and stands upright.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Symbol {
    pub stem: String,
    pub primes: usize,
    pub subscript: String,
}

impl Symbol {
    /// `A1`, `A_1` and `Ma` have subscripts, and `omega` is ω. With `capital`, `ma` is read as `Ma`.
    pub fn new(name: &str, capital: bool) -> Self {
        let primes = name.matches('\'').count();
        let mut bare = name.replace('\'', "");
        if let Some(first) = bare.chars().next().filter(|_| capital) {
            bare.replace_range(..first.len_utf8(), &first.to_uppercase().to_string());
        }
        let letters = bare.trim_end_matches(|c: char| c.is_ascii_digit());
        let second = bare.char_indices().nth(1).map_or(bare.len(), |(index, _)| index);
        let indexed = bare.starts_with(char::is_uppercase)
            && bare[second..].chars().count() <= 2
            && bare[second..].chars().all(|c| c.is_lowercase() || c.is_ascii_digit());
        let (stem, subscript) = match bare.split_once('_') {
            Some((stem, subscript)) if !stem.is_empty() && !subscript.is_empty() => (stem, subscript),
            _ if indexed => bare.split_at(second),
            _ => bare.split_at(letters.len()),
        };
        let greek = GREEK.iter().find(|(spelt, _)| *spelt == stem && stem.len() > 2);
        let stem = greek.map_or_else(|| stem.to_owned(), |(_, letter)| letter.to_string());
        Self { stem, primes, subscript: subscript.to_owned() }
    }

    pub fn plain(text: impl Into<String>) -> Self {
        Self { stem: text.into(), ..Self::default() }
    }
}

/// Letters of one size and slant.
#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Run {
    pub text: String,
    /// The left end of its baseline, from the centre of the whole text.
    pub start: V,
    pub width: f64,
    pub size: f64,
    pub italic: bool,
    /// Whether it is a stem. In a narrower font a stem keeps its right end, so that it stays with its subscript.
    pub leads: bool,
}

impl Run {
    /// The run, and the bounds of its ink.
    fn new(text: &str, start: V, size: f64, leads: bool) -> (Self, Rect) {
        let italic = text.starts_with(|c: char| c.is_alphabetic() || c == '_');
        let (font, mut width, mut ink) = (font(italic), 0.0, Rect::EMPTY);
        let scale = size / f64::from(font.units_per_em().unwrap_or(2048.0));
        for glyph in text.chars().map(|letter| font.glyph_id(letter)) {
            let corners = font.outline(glyph).into_iter().flat_map(|outline| [outline.bounds.min, outline.bounds.max]);
            ink = ink.union(Rect::of(corners.map(|at| start + V(width, 0.0) + V(at.x.into(), at.y.into()) * scale)));
            width += f64::from(font.h_advance_unscaled(glyph)) * scale;
        }
        // Another font may stand in for this one, and fill more of the letters' width.
        let ink =
            if ink.is_empty() { ink } else { ink.union(Rect::of([0.0, width].map(|x| V(start.0 + x, ink.low.1)))) };
        (Self { text: text.to_owned(), start, width, size, italic, leads }, ink)
    }
}

#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Text {
    #[serde(skip)]
    pub symbols: Vec<Symbol>,
    pub runs: Vec<Run>,
    /// Half the width and height of its ink.
    pub half: V,
    pub size: f64,
}

impl Text {
    pub fn new(symbols: Vec<Symbol>, size: f64) -> Self {
        let (mut runs, mut ink, mut x) = (Vec::new(), Rect::EMPTY, 0.0);
        for Symbol { stem, primes, subscript } in &symbols {
            let mut add = |text: &str, start: V, size: f64, leads: bool| {
                let (run, bounds) = Run::new(text, start, size, leads);
                let end = start.0 + run.width;
                ink = ink.union(bounds);
                runs.extend((!text.is_empty()).then_some(run));
                end
            };
            let joint = add(stem, V(x, 0.0), size, true);
            let raised = add(&"′".repeat(*primes), V(joint + 0.08 * size, 0.04 * size), size, false);
            x = raised.max(add(subscript, V(joint, -0.2 * size), 0.7 * size, false)) + 0.15 * size;
        }
        let ink = if ink.is_empty() { Rect::around(V::default(), V::default()) } else { ink };
        runs.iter_mut().for_each(|run| run.start = run.start - ink.center());
        Self { symbols, runs, half: ink.size() / 2.0, size }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_split_as_a_textbook_sets_them() {
        let parts = |name, capital| {
            let Symbol { stem, primes, subscript } = Symbol::new(name, capital);
            format!("{stem}|{primes}|{subscript}")
        };
        let names = ["A", "A''", "B12'", "I_a", "Ma", "omega1", "AB", "nine", "_", "_1", "Ж2"];
        let expected =
            ["A|0|", "A|2|", "B|1|12", "I|0|a", "M|0|a", "ω|0|1", "AB|0|", "nine|0|", "_|0|", "_|0|1", "Ж|0|2"];
        assert_eq!(names.map(|name| parts(name, false)), expected);
        assert_eq!([parts("o1", true), parts("ib", true)], ["O|0|1", "I|0|b"]);
    }
}
