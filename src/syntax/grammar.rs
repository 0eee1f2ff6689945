//! The grammar of `.geo` statements, on nom.
//!
//! From loose to tight: `and`, `not`, relations, `+ -`, `* /`, signs, `^`, and then `² °` and `other than`.
//! No word is reserved: a keyword counts only where what follows it could not follow a name.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{not, opt, peek, value};
use nom::multi::many0;
use nom::sequence::preceded;

use super::ast::{Expr, Form, Name, Operator, Question, Relation, Statement};
use super::diagnostic::Fault;
use super::functions::Function;
use super::token::{
    Miss, Parsed, between, expected, fail, fraction, keyword, miss, name, need, number, skip, superscript, symbol,
};
use super::{advice, bounds, plain};

/// Cuts off the first statement, which ends with its line, or at `;`, unless a bracket is open. Returns it and the
/// rest. The text starts with the statement's first character.
pub(super) fn cut_statement(text: &str) -> Result<(&str, &str), Fault<'_>> {
    let mut open = Vec::new();
    let mut in_comment = false;
    for (at, c) in text.char_indices() {
        in_comment = c == '#' || (in_comment && c != '\n');
        let end = at + c.len_utf8();
        match plain(c) {
            _ if in_comment => {}
            '(' if open.len() == bounds::NESTING => return Err(too_deep(&text[at..end])),
            '(' => open.push(&text[at..end]),
            ')' if open.pop().is_none() => return Err(Fault::new(&text[at..end], "this `)` closes nothing")),
            '\n' | ';' if open.is_empty() => return Ok((&text[..at], &text[end..])),
            _ => {}
        }
    }
    match open.first() {
        Some(bracket) => Err(Fault::new(bracket, "this `(` is never closed by a `)`")),
        None => Ok((text, &text[text.len()..])),
    }
}

/// Parses one whole statement.
pub(super) fn parse(text: &str) -> Result<Statement<'_>, Fault<'_>> {
    let fault = match statement(text) {
        Ok((rest, statement)) if skip(rest).is_empty() => return Ok(statement),
        Ok((rest, _)) => expected("the end of the statement", rest),
        Err(nom::Err::Failure(Miss(Some(fault)))) => *fault,
        Err(_) => expected("a statement", text),
    };
    Err(if is_claim(text) {
        Fault::new(text.trim_end(), "this claim is neither a hypothesis nor a goal")
            .hint("put `assume` or `prove` before it")
    } else {
        advice::explain(text, fault)
    })
}

/// Whether the whole text has the form of a predicate. A keyword or a bullet could pass for a part of one, and
/// `D on (ABC)` is meant to define D.
fn is_claim(text: &str) -> bool {
    !advice::KEYWORDS.iter().any(|word| keyword(word)(text).is_ok())
        && symbol("-")(text).is_err()
        && (name, on).parse(text).is_err()
        && expression(0)(text).is_ok_and(|(rest, claim)| {
            skip(rest).is_empty()
                && match &claim.form {
                    Form::Call(name, _) => Function::find(&name.text).is_some_and(Function::is_predicate),
                    form => matches!(form, Form::Relations(..) | Form::Not(_) | Form::And(_)),
                }
        })
}

fn too_deep(span: &str) -> Fault<'_> {
    Fault::new(span, format!("this is nested deeper than the limit of {}", bounds::NESTING))
}

fn statement(input: &str) -> Parsed<'_, Statement<'_>> {
    if let (rest, Some(definition)) = opt(definition).parse(input)? {
        return Ok((rest, definition));
    }
    let (rest, first) = name(input)?;
    let (rest, _) = opt(symbol(":")).parse(rest)?;
    let names = || need("a name", list(name));
    match first.text.to_ascii_lowercase().as_str() {
        "point" | "points" => alt((definition, names().map(Statement::Points))).parse(rest),
        "number" | "numbers" => alt((definition, names().map(Statement::Numbers))).parse(rest),
        "triangle" => names().map(Statement::Triangle).parse(rest),
        "assume" => expression(0).map(Statement::Assume).parse(rest),
        "prove" => expression(0).map(Statement::Prove).parse(rest),
        "discover" => question(rest).map(|(end, question)| (end, Statement::Discover(between(rest, end), question))),
        "pin" => (arithmetic(0), need("`at`", keyword("at")), arithmetic(0))
            .map(|(point, _, at)| Statement::Pin(point, at))
            .parse(rest),
        _ if symbol(",")(rest).is_ok() => fail(expected("`=` or `on`", names()(input)?.0)),
        _ => fail(advice::no_statement(&first, rest)),
    }
}

/// `names = expression` or `names on curve`.
fn definition(input: &str) -> Parsed<'_, Statement<'_>> {
    let (rest, names) = list(name)(input)?;
    if let Ok((rest, _)) = alt((symbol(":="), symbol("=="), symbol("="))).parse(rest) {
        return expression(0)(rest).map(|(rest, value)| (rest, Statement::Define(names, value)));
    }
    let (rest, _) = (on, peek(name)).parse(rest)?;
    arithmetic(0)(rest).map(|(rest, curve)| (rest, Statement::On(names, curve)))
}

fn on(input: &str) -> Parsed<'_, &str> {
    alt((keyword("on"), symbol("∈"))).parse(input)
}

fn question(input: &str) -> Parsed<'_, Question<'_>> {
    let condition = opt(preceded(keyword("where"), expression(0)));
    let from = opt(preceded(keyword("from"), list(arithmetic(0))));
    alt((
        (keyword("locus"), keyword("of"), arithmetic(0), condition)
            .map(|(_, _, point, condition)| Question::Locus(point, condition)),
        (keyword("envelope"), keyword("of"), arithmetic(0)).map(|(_, _, curve)| Question::Envelope(curve)),
        (keyword("facts"), not(keyword("from"))).map(|_| Question::Facts),
        (arithmetic(0), from).map(|(wanted, from)| Question::Formula(wanted, from.unwrap_or_default())),
    ))
    .parse(input)
}

/// One or more items with commas between them.
fn list<'a, T>(item: impl Fn(&'a str) -> Parsed<'a, T>) -> impl Fn(&'a str) -> Parsed<'a, Vec<T>> {
    move |input| {
        let (rest, first) = item(input)?;
        let (rest, mut items) = many0(preceded(symbol(","), need("a name", &item))).parse(rest)?;
        items.insert(0, first);
        Ok((rest, items))
    }
}

fn spanned<'a>(input: &'a str, rest: &'a str, form: Form<'a>) -> Parsed<'a, Expr<'a>> {
    Ok((rest, Expr { span: between(input, rest), form }))
}

/// An object or a predicate, inside `depth` others.
fn expression<'a>(depth: usize) -> impl Fn(&'a str) -> Parsed<'a, Expr<'a>> {
    move |input| {
        let (rest, first) = negation(input, depth)?;
        let and = alt((keyword("and"), symbol("&&"), symbol("∧")));
        let (rest, mut parts) = many0(preceded(and, |input| negation(input, depth))).parse(rest)?;
        if parts.is_empty() {
            return Ok((rest, first));
        }
        parts.insert(0, first);
        spanned(input, rest, Form::And(parts))
    }
}

fn negation(input: &str, depth: usize) -> Parsed<'_, Expr<'_>> {
    let operand = satisfy_next(|c| c.is_alphanumeric() || "_(-.√∠|".contains(c));
    if let Ok((rest, (word, ()))) = (alt((keyword("not"), symbol("¬"))), operand).parse(input) {
        if depth >= bounds::NESTING {
            return fail(too_deep(word));
        }
        let (rest, inner) = negation(rest, depth + 1)?;
        return spanned(input, rest, Form::Not(Box::new(inner)));
    }
    let (rest, first) = arithmetic(depth)(input)?;
    let (rest, others) = many0((relation, arithmetic(depth))).parse(rest)?;
    if others.is_empty() { Ok((rest, first)) } else { spanned(input, rest, Form::Relations(Box::new(first), others)) }
}

/// Looks at the next character without taking it.
fn satisfy_next<'a>(test: impl Fn(char) -> bool) -> impl Fn(&'a str) -> Parsed<'a, ()> {
    move |input| if skip(input).starts_with(|c| test(plain(c))) { Ok((input, ())) } else { miss() }
}

fn relation(input: &str) -> Parsed<'_, Relation> {
    not(satisfy_next(|c| c == ',' || c == ')')).parse(input)?;
    alt((
        value(Relation::Equal, alt((symbol("=="), symbol("=")))),
        value(Relation::Unequal, alt((symbol("!="), symbol("<>"), symbol("≠")))),
        value(Relation::AtMost, alt((symbol("<="), symbol("≤")))),
        value(Relation::AtLeast, alt((symbol(">="), symbol("≥")))),
        value(Relation::Less, symbol("<")),
        value(Relation::Greater, symbol(">")),
        value(Relation::On, on),
        value(Relation::Off, alt((preceded(keyword("not"), on), symbol("∉")))),
        value(Relation::Parallel, alt((symbol("||"), symbol("∥")))),
        value(Relation::Perpendicular, symbol("⊥")),
    ))
    .parse(input)
}

fn chain<'a>(
    input: &'a str,
    rest: &'a str,
    first: Expr<'a>,
    others: Vec<(Operator, Expr<'a>)>,
) -> Parsed<'a, Expr<'a>> {
    if others.is_empty() { Ok((rest, first)) } else { spanned(input, rest, Form::Chain(Box::new(first), others)) }
}

fn arithmetic<'a>(depth: usize) -> impl Fn(&'a str) -> Parsed<'a, Expr<'a>> {
    move |input| {
        let (rest, first) = product(input, depth)?;
        let operator = alt((value(Operator::Add, symbol("+")), value(Operator::Sub, symbol("-"))));
        let (rest, others) = many0((operator, |input| product(input, depth))).parse(rest)?;
        chain(input, rest, first, others)
    }
}

fn product(input: &str, depth: usize) -> Parsed<'_, Expr<'_>> {
    let (mut rest, first) = signed(input, depth)?;
    let mut others: Vec<(Operator, Expr)> = Vec::new();
    loop {
        let written = alt((value(Operator::Mul, symbol("*")), value(Operator::Div, symbol("/")))).parse(rest);
        let (before, last) = others.last().map_or((Operator::Mul, &first), |(operator, last)| (*operator, last));
        let implied = written.is_err() && implies_product(last, rest);
        if written.is_err() && !implied {
            return chain(input, rest, first, others);
        }
        let (start, operator) = written.unwrap_or((rest, Operator::Mul));
        let (end, factor) = signed(start, depth)?;
        if implied && before == Operator::Div {
            let fault = Fault::new(between(input, end), "it is unclear how much of this is the divisor");
            return fail(fault.hint("write `a / b * c` or `a / (b * c)`"));
        }
        others.push((operator, factor));
        rest = end;
    }
}

/// Whether a factor follows `last` with no sign between, as in `2AB`, `2√3`, `a²b` or `(AB)(CD)`. Two bare
/// names never make a product, since a missing comma is the likelier cause.
fn implies_product(last: &Expr<'_>, rest: &str) -> bool {
    let last = if let Form::Negative(inner) = &last.form
        && symbol("-")(last.span).is_ok()
    {
        inner
    } else {
        last
    };
    let in_brackets = symbol("(")(last.span).is_ok();
    if satisfy_next(|c| "(√∠".contains(c))(rest).is_ok() {
        return in_brackets || !matches!(last.form, Form::Name(_)) || symbol("√")(rest).is_ok();
    }
    let is_word = |next: &Name| {
        ["and", "or", "on", "not", "from", "where", "at", "other"]
            .iter()
            .any(|word| next.text.eq_ignore_ascii_case(word))
    };
    (in_brackets || matches!(last.form, Form::Number(_) | Form::Power(_)))
        && name(rest).is_ok_and(|(_, next)| !is_word(&next))
}

fn signed(input: &str, depth: usize) -> Parsed<'_, Expr<'_>> {
    if depth > bounds::NESTING {
        return fail(too_deep(skip(input)));
    }
    if let Ok((rest, _)) = symbol("+")(input) {
        return signed(rest, depth + 1);
    }
    if let Ok((rest, _)) = symbol("-")(input) {
        let (rest, inner) = signed(rest, depth + 1)?;
        return spanned(input, rest, Form::Negative(Box::new(inner)));
    }
    if let Ok((rest, span)) = symbol("√")(input) {
        let (rest, inner) = signed(rest, depth + 1)?;
        return spanned(input, rest, Form::Call(Name { span, text: "sqrt".into() }, vec![inner]));
    }
    power(input, depth)
}

fn power(input: &str, depth: usize) -> Parsed<'_, Expr<'_>> {
    let (mut rest, mut base) = atom(input, depth)?;
    if let Ok((after, _)) = keyword("other")(rest) {
        let (after, point) = preceded(need("`than`", keyword("than")), |input| atom(input, depth)).parse(after)?;
        (rest, base) = spanned(input, after, Form::OtherThan(Box::new([base, point])))?;
    }
    if let Ok((after, _)) = alt((symbol("°"), keyword("degrees"), keyword("deg"))).parse(rest) {
        (rest, base) = spanned(input, after, Form::Degrees(Box::new(base)))?;
    }
    let (rest, exponent) = if let Ok((after, raised)) = superscript(rest) {
        spanned(rest, after, Form::Number(raised))?
    } else if let Ok((after, _)) = alt((symbol("^"), symbol("**"))).parse(rest) {
        signed(after, depth + 1)?
    } else {
        return Ok((rest, base));
    };
    spanned(input, rest, Form::Power(Box::new([base, exponent])))
}

fn atom(input: &str, depth: usize) -> Parsed<'_, Expr<'_>> {
    if let Ok((rest, (function, exponent))) = raised_function(input) {
        let (rest, arguments) = bracketed(rest, depth)?;
        let (_, call) = spanned(input, rest, Form::Call(function, arguments))?;
        return spanned(input, rest, Form::Power(Box::new([call, exponent])));
    }
    if let (rest, Some(name)) = opt(name).parse(input)? {
        return match opt(|input| bracketed(input, depth)).parse(rest)? {
            (rest, Some(arguments)) => spanned(input, rest, Form::Call(name, arguments)),
            (rest, None) => spanned(input, rest, Form::Name(name)),
        };
    }
    if let (rest, Some(number)) = opt(alt((number, fraction))).parse(input)? {
        return spanned(input, rest, Form::Number(number));
    }
    if let Ok((rest, span)) = symbol("∠")(input) {
        let run = |input| name(input).and_then(|(rest, name)| spanned(input, rest, Form::Name(name)));
        let (rest, arguments) =
            need("three points", alt((|input| bracketed(input, depth), run.map(|run| vec![run]))))(rest)?;
        return spanned(input, rest, Form::Call(Name { span, text: "angle".into() }, arguments));
    }
    if let Ok((rest, span)) = symbol("|")(input) {
        let (rest, (inner, _)) = (arithmetic(depth + 1), need("`|`", symbol("|"))).parse(rest)?;
        return spanned(input, rest, Form::Call(Name { span, text: "abs".into() }, vec![inner]));
    }
    let (rest, items) = need("a name, a number or `(`", |input| bracketed(input, depth))(input)?;
    match <[Expr; 1]>::try_from(items) {
        Ok([inner]) => spanned(input, rest, inner.form),
        Err(items) => spanned(input, rest, Form::Tuple(items)),
    }
}

/// The `sin²` or `sin^2` of `sin²(α)`. `sin⁻¹` is not one, since it means the inverse function.
fn raised_function(input: &str) -> Parsed<'_, (Name<'_>, Expr<'_>)> {
    let (start, (_, function)) = (peek(alt((keyword("sin"), keyword("cos"), keyword("tan")))), name).parse(input)?;
    let raised = alt((preceded(not(symbol("⁻")), superscript), preceded(symbol("^"), number)));
    let (rest, (exponent, _)) = (raised, peek(symbol("("))).parse(start)?;
    spanned(start, rest, Form::Number(exponent)).map(|(rest, exponent)| (rest, (function, exponent)))
}

fn bracketed(input: &str, depth: usize) -> Parsed<'_, Vec<Expr<'_>>> {
    let (rest, _) = symbol("(")(input)?;
    let (rest, items) = list(expression(depth + 1))(rest)?;
    let (rest, _) = need("`,` or `)`", symbol(")"))(rest)?;
    Ok((rest, items))
}
