mod generator;
mod random;
mod verdicts;

use super::outline::{Aim, Scruples};
use super::search::Search;
use super::{charts, oracle};
use crate::geometry::plan::Plan;
use crate::geometry::problem::Problem;
use crate::limit::{Limits, with_budget};
use crate::prove::{Method, Options, Report, prove};
use crate::{Certificate, parse};

fn problem(text: &str) -> Problem {
    parse(text).unwrap_or_else(|error| panic!("{error}")).remove(0)
}

/// The report on the first goal, whose certificate, if it has one, is checked.
fn checked(problem: &Problem) -> Report {
    let report = prove(problem, 0, &Options { method: Method::Constructive, certificate: true, ..Options::default() });
    if let Some(text) = &report.certificate {
        let verified = Certificate::read(text).and_then(|certificate| certificate.verify(problem, &Limits::default()));
        assert_eq!(verified, Ok(()), "{report:?}");
    }
    report
}

/// Whether the exact search claims a proof in some chart, when no sampled figure warns it off.
fn is_proved_blindly(problem: &Problem, charts: usize) -> bool {
    let claim = &problem.goals[0].predicate;
    let Ok(pool) = super::sample(problem, claim, 0) else {
        return false;
    };
    let scruples = Scruples { forced: pool.forced.clone(), kept: Vec::new() };
    charts::candidates(&pool).into_iter().take(charts).any(|chart| {
        let (plan, mut atoms) = (Plan { known: pool.known.clone(), ..pool.plan(chart) }, oracle::atoms());
        let mut search = Search::new(problem, Aim::Claim(claim), &scruples, &mut atoms);
        let done = with_budget(3_000_000, || search.run(&plan, &[claim]).is_ok()) == Some(true);
        // A condition that a whole family fails is refused later, by the samples.
        done && !search.outline.listed.iter().any(|position| pool.meets(position))
    })
}
