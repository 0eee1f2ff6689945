//! The JGEX format of AlphaGeometry and Newclid.
//!
//! Each clause is written as `.geo` statements, and those are resolved like any others, with the clause's place.
//! So `porism convert` prints exactly what is proved.

mod clause;
mod constant;
mod equation;
mod table;

use num_traits::One;
use rustc_hash::FxHashSet;

use self::clause::{Call, Clause};
use self::table::{FIGURES, GOALS, LOCI, Meaning};
use super::diagnostic::{Fault, quote};
use super::plain;
use super::resolve::{Cursor, Resolver, one_line};
use super::token::{self, skip};
use crate::geometry::problem::Problem;

/// Reads one problem, whose text starts at line `first_line`.
pub(super) fn problem(text: &str, first_line: usize) -> Result<Problem, Fault<'_>> {
    let mut resolver = Resolver::default();
    let mut cursor = Cursor::new(text, first_line);
    for (span, statement) in lower(text)? {
        resolver.read(&statement, cursor.place_of(span)).map_err(|fault| Fault::new(span, fault.message))?;
        if let Some(goal) = resolver.problem.goals.last_mut() {
            goal.text = one_line(span);
        }
    }
    Ok(resolver.problem)
}

/// The problem's statements in `.geo`, one a line.
pub(super) fn to_geo(text: &str) -> Result<String, Fault<'_>> {
    Ok(lower(text)?.into_iter().map(|(_, statement)| statement + "\n").collect())
}

fn content(line: &str) -> impl DoubleEndedIterator<Item = char> + Clone {
    line.split('#').next().unwrap_or_default().trim().chars().map(plain)
}

/// Whether a line is a JGEX problem, as opposed to a name or a `.geo` statement.
pub(super) fn is_problem_line(line: &str) -> bool {
    let line: String = content(line).collect();
    let Some((_, right)) = line.split_once('=') else { return false };
    let mut words = right.split([' ', '\t', ';', '?']).filter(|word| !word.is_empty());
    let (first, second) = (words.next().unwrap_or_default(), words.next());
    let known = Meaning::find(FIGURES, first).or_else(|| Meaning::find(LOCI, first)).is_some();
    let has_goal = right.split_once('?').is_some_and(|(_, goal)| goal.contains(char::is_alphabetic));
    !right.contains('(') && (has_goal || (known && second.is_none_or(|word| word.starts_with(char::is_alphabetic))))
}

/// Whether a problem ends with this line, since it states a goal.
pub(super) fn is_complete(line: &str) -> bool {
    content(line).any(|c| c == '?') && content(line).next_back() != Some('?')
}

/// Whether `line` belongs to the incomplete problem that ends with `last`, which is empty just after its name.
pub(super) fn continues(last: &str, line: &str) -> bool {
    let first_word = skip(line).split_whitespace().next().unwrap_or_default();
    match content(last).next_back() {
        Some('?') => Meaning::find(GOALS, first_word).is_some() || first_word.ends_with("equation"),
        Some(',' | '=') => true,
        _ => content(line).any(|c| "=?;".contains(c)),
    }
}

/// The `.geo` statements of a problem, each with the clause that it comes from. The goal is last.
fn lower(text: &str) -> Result<Vec<(&str, String)>, Fault<'_>> {
    let statement = clause::parse(text)?;
    let names = statement.clauses.iter().flat_map(|clause| &clause.points).map(|point| point.name.text.to_string());
    let mut writer = Writer { taken: names.collect(), defined: FxHashSet::default(), curves: 0 };
    let mut statements = Vec::new();
    for clause in &statement.clauses {
        statements.extend(writer.clause(clause)?.split("; ").map(|line| (clause.span, line.to_owned())));
    }
    let goals = statement.goals.iter().map(|goal| writer.goal(goal)).collect::<Result<Vec<_>, _>>()?;
    if !goals.is_empty() {
        statements.push((statement.goal_span, format!("prove {}", goals.join(" and "))));
    }
    Ok(statements)
}

struct Writer {
    /// The names of all the problem's points, which a curve's name must avoid.
    taken: FxHashSet<String>,
    defined: FxHashSet<String>,
    curves: usize,
}

impl Writer {
    fn clause<'a>(&mut self, clause: &Clause<'a>) -> Result<String, Fault<'a>> {
        let new: Vec<&str> = clause.points.iter().map(|point| &*point.name.text).collect();
        if let Some(point) = clause.points.iter().find(|point| self.defined.contains(&*point.name.text)) {
            return Err(Fault::new(point.name.span, format!("{} is already defined", quote(point.name.span))));
        }
        let mut text = match (&clause.calls[..], Meaning::find(FIGURES, clause.calls[0].word)) {
            ([call], Some(figure)) => self.fill(figure, call, &new, figure.arity().new)?,
            ([call], None) => format!("{} on {}", new[0], self.locus(call, &new)?),
            ([k, l], _) => format!("{} = intersect({}, {})", new[0], self.locus(k, &new)?, self.locus(l, &new)?),
            (calls, _) => return Err(Fault::new(calls[2].span, "two loci fix a point, and this is a third")),
        };
        for point in &clause.points {
            self.defined.insert(point.name.text.to_string());
            if let Some(hint) = point.hint {
                let [x, y] = hint.map(|coordinate| content(coordinate).collect::<String>());
                text += &format!("; pin {} at ({x}, {y})", point.name.text);
            }
        }
        Ok(text)
    }

    fn locus<'a>(&mut self, call: &Call<'a>, new: &[&str]) -> Result<String, Fault<'a>> {
        if let Some(locus) = Meaning::find(LOCI, call.word) {
            self.fill(locus, call, new, 1)
        } else if Meaning::find(FIGURES, call.word).is_some() {
            Err(Fault::new(call.word, format!("{} must stand alone in its clause", quote(call.word))))
        } else if Meaning::find(GOALS, call.word).is_some() {
            Err(Fault::new(call.word, format!("{} is a goal, not a construction", quote(call.word)))
                .hint("goals follow `?`; a point is placed by loci such as `on_line`, `on_tline` and `on_circle`"))
        } else {
            let known = LOCI.iter().chain(FIGURES).flat_map(|(names, _)| names.iter().copied());
            Err(Fault::new(call.word, format!("the construction {} is not supported", quote(call.word))).suggest(known))
        }
    }

    fn goal<'a>(&mut self, call: &Call<'a>) -> Result<String, Fault<'a>> {
        if call.word.eq_ignore_ascii_case("lequation") {
            return self.length_equation(call);
        } else if call.word.eq_ignore_ascii_case("aequation") {
            return self.angle_equation(call);
        }
        let goal = Meaning::find(GOALS, call.word).ok_or_else(|| {
            let known = GOALS.iter().flat_map(|(names, _)| names.iter().copied());
            let fault = Fault::new(call.word, format!("the goal {} is not supported", quote(call.word)));
            // Most goals are the start of an English word: `coll`, `para`, `perp`, `cong`, `midp`.
            let short = known.clone().find(|name| call.word.to_ascii_lowercase().starts_with(name));
            short.into_iter().fold(fault, |fault, name| fault.hint(format!("did you mean `{name}`?"))).suggest(known)
        })?;
        self.fill(goal, call, &[], 0)
    }

    /// The template with the call's arguments in it. It must make `makes` new points.
    fn fill<'a>(&mut self, meaning: Meaning, call: &Call<'a>, new: &[&str], makes: usize) -> Result<String, Fault<'a>> {
        let arity = meaning.arity();
        if new.len() != makes {
            let message = format!("`{}` makes {}, not {}", meaning.name, count(makes), new.len());
            return Err(Fault::new(call.span, message));
        }
        let numeric = call.arguments.iter().rev().take_while(|word| is_numeric(word)).count();
        let (points, numbers) = call.arguments.split_at(call.arguments.len() - arity.constant.map_or(0, |_| numeric));
        let given = self.given(points, new)?;
        if given.len() < arity.given || (given.len() > arity.given && !meaning.template.contains("$*")) {
            let besides = if makes > 0 { " besides the new" } else { "" };
            let least = if meaning.template.contains("$*") { "at least " } else { "" };
            let message =
                format!("`{}` takes {least}{}{besides}, not {}", meaning.name, count(arity.given), given.len());
            return Err(Fault::new(call.span, message));
        }
        let constant = arity.constant.map(|kind| kind.read(call.span, numbers)).transpose()?.unwrap_or_default();
        // The points at equal distances from two others form a line, which `apollonius` cannot be.
        let equal = match (meaning.name, &given[..]) {
            ("rconst2", _) => constant.is_one(),
            ("eqratio6", [_, _, c, d, e, f]) => (c, d) == (e, f) || (c, d) == (f, e),
            _ => false,
        };
        let template = if equal { "perpendicular_bisector($a, $b)" } else { meaning.template };
        let curves = ["$k", "$l"].map(|mark| if template.contains(mark) { self.curve_name() } else { String::new() });

        let mut parts = template.split('$');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            match part.as_bytes()[0] {
                digit @ b'1'..=b'5' => text += new[usize::from(digit - b'1')],
                letter @ b'a'..=b'h' => text += &given[usize::from(letter - b'a')],
                letter @ (b'k' | b'l') => text += &curves[usize::from(letter - b'k')],
                b'*' => text += &given.join(", "),
                _ if constant.is_integer() => text += &constant.to_string(),
                _ => text += &format!("({constant})"),
            }
            text += &part[1..];
        }
        Ok(text)
    }

    /// The earlier points among the arguments. The new ones may stand before or after them, or be left out.
    fn given<'a>(&self, words: &[&'a str], new: &[&str]) -> Result<Vec<String>, Fault<'a>> {
        let mut names = Vec::new();
        for &word in words {
            match token::name(word) {
                Ok(("", name)) => names.push((word, name.text)),
                _ => return Err(Fault::new(word, format!("expected the name of a point, found {}", quote(word)))),
            }
        }
        let mut rest = &names[..];
        let are_new =
            |part: &[(&str, std::borrow::Cow<str>)]| new.iter().all(|name| part.iter().any(|(_, x)| x == name));
        if let Some(others) = names.len().checked_sub(new.len()) {
            if are_new(&names[..new.len()]) {
                rest = &names[new.len()..];
            } else if are_new(&names[others..]) {
                rest = &names[..others];
            }
        }
        let check = |(word, name): &(&'a str, std::borrow::Cow<str>)| {
            if self.defined.contains(&**name) {
                Ok(name.to_string())
            } else if new.contains(&&**name) {
                Err(Fault::new(word, format!("{} is used in its own construction", quote(word)))
                    .hint("list the new points first, or leave them out"))
            } else {
                Err(self.undefined(word))
            }
        };
        rest.iter().map(check).collect()
    }

    fn undefined<'a>(&self, word: &'a str) -> Fault<'a> {
        let fault = Fault::new(word, format!("{} is not defined", quote(word)));
        if [LOCI, GOALS].iter().any(|table| Meaning::find(table, word).is_some()) {
            fault.hint("put `,` between two loci, `?` before the goals, and `;` between them")
        } else if word.chars().all(|c| self.defined.contains(&c.to_string())) {
            fault.hint("put spaces between the points")
        } else {
            fault.hint("a point must be made before it is used").suggest(self.defined.iter().map(|x| &**x))
        }
    }

    fn curve_name(&mut self) -> String {
        loop {
            self.curves += 1;
            let name = format!("k{}", self.curves);
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }
}

fn count(points: usize) -> String {
    format!("{points} point{}", if points == 1 { "" } else { "s" })
}

fn is_numeric(word: &str) -> bool {
    !matches!(token::name(word), Ok(("", _)))
}
