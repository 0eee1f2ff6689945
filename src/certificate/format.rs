//! What a certificate holds. `docs/certificates.md` describes the JSON, which these types define.

use serde::{Deserialize, Serialize};

use super::case::Reach;
use super::cells::Cells;
use super::cover::Restriction;
use super::rejection::Rejection;
use super::verdict::Verdict;
use super::witness::Witness;
use crate::algebra::Poly;
use crate::geometry::plan::Plan;
use crate::geometry::step::PointId;

/// The version of the format that this release writes.
const VERSION: u32 = 1;

/// The evidence for one verdict, which [`Certificate::verify`] checks against the problem.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    version: u32,
    pub(crate) problem: String,
    pub(crate) goal: String,
    pub(crate) verdict: Verdict,
    pub(crate) conditions: Vec<String>,
    pub(crate) holds_when: Vec<String>,
    pub(crate) proof: Proof,
}

impl Certificate {
    /// A certificate with no conditions, whose problem and goal are still to be named.
    pub(crate) fn new(verdict: Verdict, proof: Proof) -> Self {
        let (problem, goal) = (String::new(), String::new());
        Self { version: VERSION, problem, goal, verdict, conditions: Vec::new(), holds_when: Vec::new(), proof }
    }

    /// Reads the JSON text of a certificate.
    ///
    /// # Errors
    /// If the text is not a certificate, or is one of a later release.
    pub fn read(text: &str) -> Result<Self, Rejection> {
        #[derive(Deserialize)]
        struct Header {
            version: u32,
        }
        let malformed = |error: serde_json::Error| Rejection::Malformed(error.to_string().chars().take(300).collect());
        match serde_json::from_str::<Header>(text).map_err(malformed)?.version {
            VERSION => serde_json::from_str(text).map_err(malformed),
            other => Err(Rejection::Version(other)),
        }
    }

    pub(crate) fn to_json(&self) -> String {
        serde_json::to_string(self).expect("every key is a string")
    }

    /// The name of the problem that it is about.
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// The goal, as the source states it.
    pub fn goal(&self) -> &str {
        &self.goal
    }

    /// The verdict that it claims.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Proof {
    /// The goal holds in every figure that meets the conditions and `holds_when`, and `example` is one.
    Cases {
        cases: Cases,
        example: Witness,
        counterexample: Option<Witness>,
    },
    /// The goal holds in all figures near `example`.
    Family {
        family: Family,
        example: Witness,
        counterexample: Option<Witness>,
    },
    Counterexample(Witness),
    /// Any verdict, by the general route.
    Ideal(Box<super::ideal::Proof>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Cases {
    /// Constructed points that the proof takes to be free.
    pub freed: Vec<PointId>,
    pub plan: Plan,
    /// Polynomials to divide by, which keep the others small.
    pub factors: Vec<Poly>,
    pub parts: Vec<Part>,
}

/// The figures that meet some restrictions; with none, all figures.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Part {
    pub restrictions: Vec<Restriction>,
    pub tree: Vec<Node<Leaf>>,
}

/// A binary tree is the list of its nodes, each before the subtree where its sign is positive and then the other.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Node<L> {
    /// The sign of a product.
    Split {
        branches: Vec<u32>,
        polynomials: Vec<Poly>,
    },
    Leaf(L),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Leaf {
    pub reach: Reach,
    pub end: End,
}

/// Why a case needs no further split.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum End {
    /// The goal holds, or a step or an assumption plainly fails.
    Holds,
    /// These two points coincide or these three are collinear, which a condition excludes.
    Degenerate(Vec<PointId>),
    /// A stated equation does not hold in general position, so the figures lie in parts.
    Thin,
    /// The signs cannot occur together.
    Signs(Vec<Node<Clash>>),
}

/// Why some signs cannot occur together.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Clash {
    /// Products of polynomials that add up to zero, and so cannot all have the same sign.
    Identity(Vec<Vec<Poly>>),
    /// No cell of this decomposition has them.
    Cells(Cells),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Family {
    /// The value of `Plan::known`; the rest of the plan is the example's.
    pub known: Vec<(PointId, PointId)>,
    pub factors: Vec<Poly>,
}
