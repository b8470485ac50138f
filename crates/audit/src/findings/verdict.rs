//! The answers to "is the paper right?".

use serde::Serialize;

/// The judgement of a claim, a formula or a theorem.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// We get what is printed.
    Reproduced,
    /// We get nearly what is printed.
    Close,
    /// We get something else, or the thing claimed does not exist.
    Contradicted,
    /// The paper omits something that is needed.
    Untestable,
    /// Our numerics cannot decide. It is never held against the paper.
    Inconclusive,
    /// A search found no case against the theorem, which proves nothing.
    NoCounterexample,
    /// No sample meets the theorem's hypothesis.
    Vacuous,
}

impl Verdict {
    /// The verdicts, from those that hold to those that say nothing.
    pub const ALL: [Self; 7] = [
        Self::Reproduced,
        Self::NoCounterexample,
        Self::Close,
        Self::Contradicted,
        Self::Vacuous,
        Self::Untestable,
        Self::Inconclusive,
    ];

    /// The verdict as `results.json` and locks spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reproduced => "reproduced",
            Self::Close => "close",
            Self::Contradicted => "contradicted",
            Self::Untestable => "untestable",
            Self::Inconclusive => "inconclusive",
            Self::NoCounterexample => "no-counterexample",
            Self::Vacuous => "vacuous",
        }
    }

    /// Whether our result differs from the paper's.
    pub fn is_discrepancy(self) -> bool {
        matches!(self, Self::Close | Self::Contradicted | Self::Vacuous)
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}
