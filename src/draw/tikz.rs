//! A `tikzpicture` that needs no TikZ library, with its labels in the document's own mathematics.

use super::canvas::{Canvas, DASH, Pen, Picture, TINT, dot_radius, solid};
use super::plane::V;
use super::scene::Tone;
use super::text::{GREEK, LABEL_SIZE, Symbol, Text};

/// Centimetres to a pixel, at which a label of 10 pt takes no more room than the layout gave it.
const UNIT: f64 = 0.019;
const POINTS_TO_A_PIXEL: f64 = UNIT * 72.27 / 2.54;

struct Tikz(String);

pub(super) fn tikz(picture: &Picture) -> String {
    let mut out = Tikz(format!("% {}\n", escaped(&picture.title, false)));
    out.0 += "\\begin{tikzpicture}[line cap=round, line join=round, every node/.style={inner sep=0pt}]\n";
    for tone in Tone::ALL.into_iter().filter(|&tone| picture.shapes.iter().any(|shape| shape.layer().1 == tone)) {
        for (suffix, [red, green, blue]) in [("", tone.colour()), ("Ink", solid(tone))] {
            out.add(format!("\\definecolor{{porism{tone:?}{suffix}}}{{RGB}}{{{red},{green},{blue}}}"));
        }
    }
    out.add(format!("\\useasboundingbox (0,0) rectangle {};", at(picture.frame.size())));
    picture.paint(&mut out);
    out.0 + "\\end{tikzpicture}\n"
}

fn at(point: V) -> String {
    format!("({:.3},{:.3})", point.0 * UNIT, point.1 * UNIT)
}

fn through(points: &[V]) -> String {
    let line = |points: &[V]| points.iter().map(|&point| at(point)).collect::<Vec<_>>().join(" -- ");
    points.chunks(5).map(line).collect::<Vec<_>>().join("\n    -- ")
}

fn style(pen: Pen) -> String {
    let [width, on, off] = [pen.width, DASH[0], DASH[1]].map(|pixels| pixels * POINTS_TO_A_PIXEL);
    let dashes = if pen.dashed { format!(", dash pattern=on {on:.1}pt off {off:.1}pt") } else { String::new() };
    format!("porism{:?}, line width={width:.2}pt{dashes}", pen.tone)
}

/// Text in which no character is special to TeX.
fn escaped(text: &str, math: bool) -> String {
    let one = |letter: char| match (letter, GREEK.iter().find(|(_, greek)| math && *greek == letter)) {
        (_, Some((name, _))) => format!("\\{name} "),
        ('°', _) if math => "^\\circ".to_owned(),
        ('−', _) if math => "-".to_owned(),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{letter}"),
        ('\\', _) => "\\textbackslash{}".to_owned(),
        ('^', _) => "\\textasciicircum{}".to_owned(),
        ('~', _) => "\\textasciitilde{}".to_owned(),
        _ if letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}') => " ".to_owned(),
        _ if math && !letter.is_ascii() => format!("\\textit{{{letter}}}"),
        _ => letter.to_string(),
    };
    text.chars().map(one).collect()
}

fn mathematics(Symbol { stem, primes, subscript }: &Symbol) -> String {
    let word = stem.chars().filter(|letter| letter.is_alphabetic()).count() > 1;
    let stem = if word { format!("\\mathit{{{}}}", escaped(stem, true)) } else { escaped(stem, true) };
    let subscript = if subscript.is_empty() { String::new() } else { format!("_{{{}}}", escaped(subscript, true)) };
    format!("{stem}{}{subscript}", "'".repeat(*primes))
}

impl Tikz {
    fn add(&mut self, line: String) {
        self.0 += &format!("  {line}\n");
    }
}

impl Canvas for Tikz {
    fn path(&mut self, points: &[V], pen: Pen) {
        self.add(format!("\\draw[{}] {};", style(pen), through(points)));
    }

    fn circle(&mut self, center: V, radius: f64, pen: Pen) {
        self.add(format!("\\draw[{}] {} circle[radius={:.3}];", style(pen), at(center), radius * UNIT));
    }

    fn tint(&mut self, points: &[V], tone: Tone) {
        self.add(format!("\\fill[porism{tone:?}, opacity={TINT}] {} -- cycle;", through(points)));
    }

    fn dot(&mut self, center: V, tone: Tone) {
        self.add(format!("\\fill[porism{tone:?}Ink] {} circle[radius={:.3}];", at(center), dot_radius(tone) * UNIT));
    }

    fn text(&mut self, center: V, text: &Text, tone: Tone) {
        let font = if text.size < 0.8 * LABEL_SIZE { ", font=\\scriptsize" } else { "" };
        let formula: String = text.symbols.iter().map(mathematics).collect();
        self.add(format!("\\node[text=porism{tone:?}Ink{font}] at {} {{${formula}$}};", at(center)));
    }
}
