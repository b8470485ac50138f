//! The judgement of a numerical claim.

use super::Verdict;
use crate::spec::Heading;
use serde::Serialize;

/// A claim, with what we get for it.
#[derive(Debug, Clone, Serialize)]
pub struct ClaimFinding {
    /// Its id, place and statement.
    #[serde(flatten)]
    pub heading: Heading,
    /// The verdict.
    pub verdict: Verdict,
    /// What the paper prints, as typed.
    pub printed: String,
    /// Our value; null where there is none.
    pub computed: serde_json::Value,
    /// Our value in short, to stand beside the printed one.
    #[serde(skip)]
    pub computed_text: String,
    /// How a reproduced number matches its printed digits.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub agreement: Option<Agreement>,
    /// One sentence on why the verdict is what it is.
    pub reason: String,
    /// Sentences on how we got our value.
    pub evidence: Vec<String>,
    /// Whether our value is proved.
    #[serde(flatten)]
    pub rigour: Rigour,
    /// For a discrepancy, sentences on where the printed value may have come from.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub explanation: Vec<String>,
    /// The experiments that it rests on.
    pub experiments: Vec<String>,
    /// Whether the paper's conclusions rest on it.
    pub conclusion: bool,
}

/// How our value gives the printed digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Agreement {
    /// By rounding.
    Rounded,
    /// Only by cutting off the further digits.
    Truncated,
}

/// What stands behind a value.
#[derive(Debug, Clone, PartialEq, Eq, Default, Serialize)]
#[serde(tag = "rigour", content = "proof", rename_all = "kebab-case")]
pub enum Rigour {
    /// Floating-point computation.
    #[default]
    Computed,
    /// Interval arithmetic, with the exact statements that were proved.
    Proved(Vec<String>),
}
