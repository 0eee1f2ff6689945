//! The entry to the checker: what each verdict needs.

use super::format::{Certificate, Proof};
use super::rejection::Rejection;
use super::verdict::Verdict;
use super::witness::{Witness, assuming};
use crate::geometry::problem::Problem;
use crate::geometry::step::Predicate;
use crate::limit::Limits;

impl Certificate {
    /// Checks the certificate against the problem that it names, which it translates anew.
    ///
    /// # Errors
    /// The first fault, if the certificate does not establish its verdict within the limits.
    pub fn verify(&self, problem: &Problem, limits: &Limits) -> Result<(), Rejection> {
        let goal = problem.goals.iter().find(|goal| goal.text == self.goal && problem.name == self.problem);
        let goal = goal.ok_or_else(|| Rejection::NoSuchGoal(self.goal.clone()))?;
        limits.run(|| self.check(problem, &goal.predicate))?
    }

    fn check(&self, problem: &Problem, claim: &Predicate) -> Result<(), Rejection> {
        let refutes = |witness: &Witness| witness.refutes(problem, &witness.translate(problem, &[claim])?);
        let unconditional = self.holds_when.is_empty();
        let used = match (self.verdict, &self.proof) {
            (verdict, Proof::Ideal(proof)) => {
                return super::ideal::check(problem, claim, (verdict, &self.conditions, &self.holds_when), proof);
            }
            (Verdict::Refuted, Proof::Counterexample(witness)) => return refutes(witness),
            (verdict @ (Verdict::Proved | Verdict::Partly), Proof::Cases { cases, example, counterexample })
                if verdict == Verdict::Partly || unconditional && counterexample.is_none() =>
            {
                counterexample.iter().try_for_each(refutes)?;
                example.meets(problem, claim, &[&self.conditions[..], &self.holds_when].concat())?;
                cases.replay(&assuming(problem, &self.holds_when)?, claim, &self.conditions)?
            }
            (Verdict::Partly, Proof::Family { family, example, counterexample }) if unconditional => {
                counterexample.iter().try_for_each(refutes)?;
                example.meets(problem, claim, &self.conditions)?;
                family.replay(problem, claim, example)?
            }
            _ => return Err(Rejection::Malformed("its proof is not of the kind that its verdict needs".into())),
        };
        if used.contains(&false) { Err(Rejection::FalseIdentity("a listed factor divides nothing")) } else { Ok(()) }
    }
}
