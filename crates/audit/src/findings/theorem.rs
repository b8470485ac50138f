//! The judgement of a theorem.

use super::{Instance, Rigour, Typeset, Verdict};
use crate::spec::Heading;
use serde::Serialize;

/// A theorem, with what a search for a counterexample found.
#[derive(Debug, Clone, Serialize)]
pub struct TheoremFinding {
    /// Its id, place and statement.
    #[serde(flatten)]
    pub heading: Heading,
    /// The verdict.
    pub verdict: Verdict,
    /// The conditions under `if`.
    pub hypothesis: Vec<Typeset>,
    /// `then`; `None` where the text is missing.
    pub conclusion: Option<Typeset>,
    /// Whether the converse is asserted too.
    pub converse: bool,
    /// One sentence on why the verdict is what it is.
    pub reason: String,
    /// Sentences on the search and on the second method.
    pub evidence: Vec<String>,
    /// How many samples were tried.
    pub samples: usize,
    /// How many of those meet the hypothesis and have a decided conclusion.
    pub qualifying: usize,
    /// For a vacuous theorem, the condition that no sample meets.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blocked_by: Option<Typeset>,
    /// For a contradicted theorem, the case against it; else null.
    pub counterexample: Option<Counterexample>,
    /// Whether the failure of the conclusion is proved.
    #[serde(flatten)]
    pub rigour: Rigour,
}

/// A case in which a theorem's hypothesis holds and its conclusion fails.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Counterexample {
    /// Where.
    #[serde(flatten)]
    pub instance: Instance,
    /// Whether the parameters are one of the paper's own sets.
    pub own_parameters: bool,
    /// The history of the run, each state as an expression in `t`; empty if no run is involved.
    #[serde(skip_serializing_if = "indexmap::IndexMap::is_empty")]
    pub history: indexmap::IndexMap<String, String>,
    /// A small spec, in YAML, that runs by itself and shows the failure.
    pub spec: String,
}
