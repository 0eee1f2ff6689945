//! Newclid's goals `lequation` and `aequation`: terms with rational coefficients, and last the constant that they sum to.

use super::Writer;
use super::clause::Call;
use super::constant::Constant;
use crate::syntax::diagnostic::Fault;
use crate::syntax::token::symbol;

impl Writer {
    /// `2 a b * c d -1 e f 0` is 2·ab·cd − ef = 0.
    pub(super) fn length_equation<'a>(&self, call: &Call<'a>) -> Result<String, Fault<'a>> {
        self.equation(call, Constant::Number, |words, term| {
            let mut rest = words;
            loop {
                let (pair, after) = rest.split_at_checked(2).ok_or_else(|| incomplete(call))?;
                *term += &format!(" * dist({})", self.given(pair, &[])?.join(", "));
                match after {
                    [sign, more @ ..] if matches!(symbol("*")(sign), Ok(("", _))) => rest = more,
                    _ => return Ok(words.len() - after.len()),
                }
            }
        })
    }

    /// `2 a b c d -1 e f g h 90o` is 2∠(ab, cd) − ∠(ef, gh) = 90°.
    pub(super) fn angle_equation<'a>(&self, call: &Call<'a>) -> Result<String, Fault<'a>> {
        self.equation(call, Constant::Degrees, |words, term| {
            let points = self.given(words.get(..4).ok_or_else(|| incomplete(call))?, &[])?;
            *term += &format!(" * angle(line({}), line({}))", points[..2].join(", "), points[2..].join(", "));
            Ok(4)
        })
    }

    /// `factors` adds to a term what follows its coefficient, and says how many words that took.
    fn equation<'a>(
        &self,
        call: &Call<'a>,
        kind: Constant,
        factors: impl Fn(&[&'a str], &mut String) -> Result<usize, Fault<'a>>,
    ) -> Result<String, Fault<'a>> {
        let (total, mut rest) =
            call.arguments.split_last().filter(|(_, terms)| !terms.is_empty()).ok_or_else(|| incomplete(call))?;
        let read = |kind: Constant, word: &'a str| kind.signed(word).ok_or_else(|| kind.expected(word));
        let mut terms = Vec::new();
        while let [coefficient, words @ ..] = rest {
            let mut term = format!("({})", read(Constant::Number, coefficient)?);
            rest = &words[factors(words, &mut term)?..];
            terms.push(term);
        }
        Ok(format!("{} = {}", terms.join(" + "), read(kind, total)?))
    }
}

fn incomplete<'a>(call: &Call<'a>) -> Fault<'a> {
    Fault::new(call.span, "this equation is incomplete")
        .hint("each term is a coefficient and its points, and a constant comes last")
}
