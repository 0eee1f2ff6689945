//! The grammar of a JGEX problem line, on nom: `clause; clause | clause ? goal; goal`.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while1;
use nom::combinator::{not, opt, recognize};
use nom::multi::{many0, many1, separated_list0, separated_list1};
use nom::sequence::preceded;

use crate::syntax::ast::Name;
use crate::syntax::diagnostic::Fault;
use crate::syntax::plain;
use crate::syntax::token::{Miss, Parsed, between, expected, fail, name, need, number, skip, symbol};

/// A construction or a goal: a word and its arguments.
pub(super) struct Call<'a> {
    pub span: &'a str,
    pub word: &'a str,
    pub arguments: Vec<&'a str>,
}

pub(super) struct NewPoint<'a> {
    pub name: Name<'a>,
    /// The coordinates after `@`.
    pub hint: Option<[&'a str; 2]>,
}

pub(super) struct Clause<'a> {
    pub span: &'a str,
    pub points: Vec<NewPoint<'a>>,
    pub calls: Vec<Call<'a>>,
}

pub(super) struct Statement<'a> {
    pub clauses: Vec<Clause<'a>>,
    pub goals: Vec<Call<'a>>,
    pub goal_span: &'a str,
}

pub(super) fn parse(text: &str) -> Result<Statement<'_>, Fault<'_>> {
    let fault = match statement(text) {
        Ok((rest, statement)) if skip(rest).is_empty() => return Ok(statement),
        Ok((rest, statement)) if statement.goals.is_empty() => expected("`;` or `?`", rest),
        Ok((rest, _)) => expected("`;` or the end of the line", rest),
        Err(nom::Err::Failure(Miss(Some(fault)))) => *fault,
        Err(_) => expected("a clause", text),
    };
    Err(match fault.span {
        "" => fault.hint("a clause is `m = midpoint m a b`, and the goal follows `?`"),
        _ if fault.hint.is_some() => fault,
        "(" | ")" | "," => fault.hint("JGEX has only spaces between points, as in `m = midpoint m a b`"),
        "=" => fault.hint("a goal is a word and its points, as in `cong a b c d`"),
        "?" => fault.hint("one `?` stands before all the goals, and `;` between them"),
        _ => fault,
    })
}

fn statement(input: &str) -> Parsed<'_, Statement<'_>> {
    let separator = || many1(alt((symbol(";"), symbol("|"))));
    let (rest, (clauses, _)) = (separated_list1(separator(), clause), opt(separator())).parse(input)?;
    let (start, Some(_)) = opt(symbol("?")).parse(rest)? else {
        return Ok((rest, Statement { clauses, goals: Vec::new(), goal_span: &rest[..0] }));
    };
    let (end, goals) = separated_list0(alt((symbol(";"), symbol(","))), call).parse(start)?;
    let (rest, _) = opt(symbol(";")).parse(end)?;
    Ok((rest, Statement { clauses, goals, goal_span: between(start, end) }))
}

fn clause(input: &str) -> Parsed<'_, Clause<'_>> {
    let (rest, points) = many1(new_point).parse(input)?;
    let (rest, _) = need("`=`", symbol("="))(rest)?;
    let (rest, calls) = separated_list1(symbol(","), need("a construction", call)).parse(rest)?;
    if let Ok((_, sign)) = symbol("=")(rest) {
        return fail(Fault::new(sign, "this clause has a second `=`").hint("put `;` between clauses"));
    }
    Ok((rest, Clause { span: between(input, rest), points, calls }))
}

fn new_point(input: &str) -> Parsed<'_, NewPoint<'_>> {
    let coordinate = || need("a hint such as `@1.5_-2`", recognize((opt(alt((symbol("-"), symbol("+")))), number)));
    let hint = (coordinate(), need("`_` (a decimal comma must be a point)", symbol("_")), coordinate());
    let (rest, (name, hint)) = (name, opt(preceded(symbol("@"), hint))).parse(input)?;
    Ok((rest, NewPoint { name, hint: hint.map(|(x, _, y)| [x, y]) }))
}

fn call(input: &str) -> Parsed<'_, Call<'_>> {
    let (rest, (word, arguments)) = (word, many0(word)).parse(input)?;
    if let (Some(last), Ok((after, _))) = (arguments.last(), nom::character::complete::char::<_, Miss>(',')(rest))
        && last.ends_with(|c: char| c.is_ascii_digit())
        && not(name).parse(last).is_ok()
        && after.starts_with(|c: char| c.is_ascii_digit())
    {
        return fail(Fault::new(&rest[..1], "this is a decimal comma").hint("write a point, as in `22.5`"));
    }
    Ok((rest, Call { span: between(input, rest), word, arguments }))
}

fn word(input: &str) -> Parsed<'_, &str> {
    take_while1(|c: char| !c.is_whitespace() && !";,?|=#()".contains(plain(c))).parse(skip(input))
}
