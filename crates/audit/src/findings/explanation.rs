//! Where a printed number may have come from. None of this changes a verdict.

use super::Verdict;
use indexmap::IndexMap;
use serde::Serialize;

/// A possible cause of some discrepancies.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Explanation {
    /// The parameter values that it supposes; empty if the cause lies elsewhere.
    pub changes: IndexMap<String, f64>,
    /// The ids of the claims that it accounts for.
    pub fixes: Vec<String>,
    /// The ids of the reproduced claims that it would spoil.
    pub breaks: Vec<String>,
    /// The ids of the claims of which it accounts for some printed numbers, but not all.
    pub partly: Vec<String>,
    /// Its kind.
    pub cause: Cause,
    /// The cause and its effect, in a sentence or two.
    pub says: String,
    /// How many candidates as simple as this one were tried.
    pub tried: usize,
    /// How many of those would fit as well by chance.
    pub chance: f64,
    /// How far it beats chance.
    pub support: Support,
    /// Whether `support` is `supported`.
    pub supported: bool,
}

/// The kinds of cause.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Cause {
    /// One or two parameters were misprinted.
    Parameter,
    /// The claimed number itself was misprinted.
    ClaimedNumber,
    /// The parameters were rounded for print.
    Rounding,
    /// The number was read off a grid.
    Grid,
    /// The number was read off a run that had not settled.
    FiniteRun,
    /// The number came from one of the paper's wrong formulas.
    Formula,
}

/// How an explanation compares with chance.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Support {
    /// Chance is very unlikely to fit so well.
    Supported,
    /// It fits, and chance seldom would, but the evidence is thin.
    Suggestive,
    /// It fits, as chance could.
    Possible,
}

/// The extent of the search for explanations.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
pub struct ExplanationSearch {
    /// How many single misprints were tried.
    pub singles: usize,
    /// How many pairs of misprints were tried.
    pub pairs: usize,
    /// For each claim that is one number, the value that each single parameter would need.
    pub needed: Vec<NeededValue>,
}

/// The value at which one parameter alone gives a claim's printed number.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct NeededValue {
    /// The claim's id.
    pub claim: String,
    /// The parameter.
    pub parameter: String,
    /// Its printed value.
    pub printed: f64,
    /// The value that it would need.
    pub needed: f64,
}

/// The claims under one of the spec's readings.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct ReadingFinding {
    /// The reading's name.
    pub name: String,
    /// Why it is worth trying.
    pub says: String,
    /// Its parameter values.
    pub changes: IndexMap<String, f64>,
    /// Each claim, in the spec's order.
    pub claims: Vec<ClaimUnderReading>,
}

/// One claim under a reading.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct ClaimUnderReading {
    /// The claim's id.
    pub id: String,
    /// The verdict that it would have.
    pub verdict: Verdict,
    /// The value that we would get.
    pub computed: serde_json::Value,
    /// The same, in short.
    #[serde(skip)]
    pub computed_text: String,
}
