//! Looking names up, and splitting an undefined one such as `AB` or `A'B'C'` into points.

use super::calls::is_function;
use super::value::{Kind, Value};
use super::{Checked, Resolver};
use crate::geometry::step::{AngleOp, NumberOp, Op, PointId};
use crate::syntax::advice::in_latin;
use crate::syntax::ast::{Expr, Form, Name};
use crate::syntax::diagnostic::{Fault, quote};
use crate::syntax::functions::is_among;

impl Resolver {
    pub(super) fn look_up<'a>(&self, name: &Name<'a>) -> Checked<'a, Value> {
        if let Some(&id) = self.scope.get(&*name.text) {
            return Ok(Value::Step(id));
        }
        match self.split(name, 2)?.as_deref() {
            Some(&[a, b]) => Ok(Value::Pair([a, b])),
            _ => Err(self.undefined(name)),
        }
    }

    /// The `count` points whose names spell this undefined name. It is a fault if there are several ways.
    pub(super) fn split<'a>(&self, name: &Name<'a>, count: usize) -> Checked<'a, Option<Vec<PointId>>> {
        if self.scope.contains_key(&*name.text) {
            return Ok(None);
        }
        let text = &*name.text;
        // `ways[end]` holds up to two ways to spell `text[..end]` with the points taken so far.
        let mut ways = vec![Vec::new(); text.len() + 1];
        ways[0].push(Vec::new());
        for _ in 0..count {
            let mut longer = vec![Vec::new(); text.len() + 1];
            for (start, heads) in ways.iter().enumerate().filter(|(_, heads)| !heads.is_empty()) {
                for (end, found) in longer.iter_mut().enumerate().skip(start + 1) {
                    let Some(point) = text.get(start..end).and_then(|part| self.named_point(part)) else { continue };
                    found.extend(heads.iter().map(|head| [head, &[point][..]].concat()));
                    found.truncate(2);
                }
            }
            ways = longer;
        }
        let mut ways = ways.pop().unwrap_or_default();
        if let [first, second] = &ways[..] {
            let [first, second] = [first, second].map(|points| self.spell(points));
            let message = format!("{} is ambiguous: it splits as {first} and as {second}", quote(name.span));
            return Err(Fault::new(name.span, message)
                .hint(format!("list the points, as in `line({first})` or `dist({first})`")));
        }
        Ok(ways.pop())
    }

    /// The points that these arguments spell, if each is the name of a point or a run of them.
    pub(super) fn runs<'a>(&self, items: &[Expr<'a>]) -> Checked<'a, Option<Vec<PointId>>> {
        let mut points = Vec::new();
        for item in items {
            let Form::Name(name) = &item.form else { return Ok(None) };
            let run = self.split(name, letters(name).len())?;
            let Some(run) = run.or_else(|| self.named_point(&name.text).map(|point| vec![point])) else {
                return Ok(None);
            };
            points.extend(run);
        }
        Ok(Some(points))
    }

    /// `AB = AC` or `ABC = 90` on a line of its own is meant as a hypothesis. As a definition it would change what
    /// the name means, and every later verdict would be about another problem.
    pub(super) fn refuse_disguised_claim<'a>(&self, name: &Name<'a>, value: &Value) -> Checked<'a, ()> {
        let spelt = |count| self.split(name, count).ok().flatten().unwrap_or_default();
        let (kind, op, typed) = (self.kind(value), self.op(value), &name.text);
        let ends = match op {
            Some(&Op::Number(NumberOp::Distance(a, b))) => Some([a, b]),
            _ => self.as_pair(value),
        };
        let is_own_angle = |run: &[PointId]| matches!(op, Some(Op::Angle(AngleOp::School(points))) if points.iter().eq(run) || points.iter().rev().eq(run));
        let (meaning, claim) = match (kind, &spelt(2)[..], &spelt(3)[..]) {
            (Kind::Number, &[a, b], _) if ends != Some([a, b]) && ends != Some([b, a]) => {
                (format!("the distance `dist({})`", self.spell(&[a, b])), typed.to_string())
            }
            (_, _, run @ [_, _, _])
                if self.as_constant(value).is_some() || (kind == Kind::Angle && !is_own_angle(run)) =>
            {
                (format!("the points {}", self.spell(run)), format!("angle({})", self.spell(run)))
            }
            _ => return Ok(()),
        };
        Err(Fault::new(name.span, format!("{} stands for {meaning}, so it cannot be given a value", quote(name.span)))
            .hint(format!("to state a fact, write `assume {claim} = …` or `prove {claim} = …`")))
    }

    /// An undefined name among these, and a defined one in another alphabet that looks the same.
    fn double<'n>(&'n self, names: impl IntoIterator<Item = &'n str>) -> Option<(&'n str, &'n str)> {
        names.into_iter().find_map(|name| {
            let latin = in_latin(name);
            Some((name, self.scope.keys().filter(|known| in_latin(known) == latin).min()?.as_str()))
        })
    }

    fn named_point(&self, name: &str) -> Option<PointId> {
        self.scope.get(name).filter(|&&id| matches!(self.problem.node(id).op, Op::Point(_))).map(|&id| PointId(id))
    }

    fn spell(&self, points: &[PointId]) -> String {
        points.iter().filter_map(|&point| self.problem.node(point).name.as_deref()).collect::<Vec<_>>().join(", ")
    }

    fn undefined<'a>(&self, name: &Name<'a>) -> Fault<'a> {
        let fault = Fault::new(name.span, format!("{} is not defined", quote(name.span)));
        let parts = letters(name);
        let unknown: Vec<_> = parts.iter().filter(|part| !self.scope.contains_key(&*part.text)).collect();
        if let Some((typed, known)) = self.double(unknown.iter().map(|part| &*part.text).chain([&*name.text])) {
            let code =
                |text: &str| text.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect::<Vec<_>>().join(" ");
            let (new, old) = (code(typed), code(known));
            return fault
                .hint(format!("`{typed}` ({new}) is from another alphabet than the defined `{known}` ({old})"));
        }
        let runs = self.scope.keys().filter(|known| self.named_point(known).is_some() && known.len() > 1);
        let run = runs.filter(|known| known.chars().all(char::is_uppercase) && known.contains(&*parts[0].text)).min();
        let squared = name.text.strip_suffix(['2', '3']).filter(|_| unknown.len() == 1 && parts.len() == 2);
        match (&parts[..], &unknown[..]) {
            _ if name.text.len() > 1 && is_function(name) => fault.hint("a function takes its arguments in brackets"),
            _ if matches!(&*name.text, "pi" | "π") => fault.hint("angles are in degrees: write 180"),
            _ if is_among(&name.text, "mm cm km units") => fault.hint("lengths take no unit"),
            _ if let Some(run) = run.filter(|_| unknown.len() == parts.len() && parts.len() < 3) => {
                fault.hint(format!("`{run}` is the name of one point; several need commas, as in `point A, B`"))
            }
            ([_], _)
                if matches!(&*name.text, "a" | "b" | "c") && self.named_point(&name.text.to_uppercase()).is_some() =>
            {
                fault.hint(format!(
                    "did you mean `{}`? A side must be named first, as in `a = BC`",
                    name.text.to_uppercase()
                ))
            }
            ([_, _], [missing]) if let Some(base) = squared => fault.hint(format!(
                "as a pair, it needs a point `{}`; a power is `{base}^{}`",
                missing.text,
                &name.text[base.len()..]
            )),
            ([_, _], [missing]) => fault.hint(format!("as a pair, it needs a point `{}`", missing.text)),
            ([_, _, ..], []) if parts.iter().all(|part| self.named_point(&part.text).is_some()) => fault
                .hint("put commas between the points, as in `angle(A, B, C)`, `area(A, B, C)` or `circle(A, B, C)`"),
            ([_, _, ..], []) => fault.hint("write a product with `*`"),
            _ => {
                fault.hint("a name must be defined above its first use").suggest(self.scope.keys().map(String::as_str))
            }
        }
    }
}

/// A name cut before each letter: `A'B1C` gives `A'`, `B1` and `C`.
pub(super) fn letters<'a>(name: &Name<'a>) -> Vec<Name<'a>> {
    let mut parts: Vec<Name> = Vec::new();
    for c in name.text.chars() {
        match parts.last_mut() {
            Some(last) if !c.is_alphabetic() || last.text.ends_with('_') => last.text.to_mut().push(c),
            _ => parts.push(Name { span: name.span, text: c.to_string().into() }),
        }
    }
    parts
}
