//! Claims, formulas and theorems, in one shape.

use super::anchor;
use crate::escape;
use audit::{Findings, Spec, Verdict};
use serde::{Deserialize, Serialize};

/// The kinds of finding.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Claim,
    Formula,
    Theorem,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Claim, Self::Formula, Self::Theorem];

    pub fn name(self) -> &'static str {
        match self {
            Self::Claim => "claim",
            Self::Formula => "formula",
            Self::Theorem => "theorem",
        }
    }

    /// The ids of a spec's items of this kind.
    pub fn ids(self, spec: &Spec) -> Vec<&str> {
        let mathematics = &spec.mathematics;
        match self {
            Self::Claim => spec.claims.iter().map(|it| &*it.heading.id).collect(),
            Self::Formula => mathematics
                .formulas
                .iter()
                .map(|it| &*it.heading.id)
                .collect(),
            Self::Theorem => mathematics
                .theorems
                .iter()
                .map(|it| &*it.heading.id)
                .collect(),
        }
    }
}

/// One finding.
#[derive(Debug, Clone, Serialize)]
pub struct Finding {
    pub kind: Kind,
    pub id: String,
    /// Its id, with its kind in front if another kind has the same.
    pub name: String,
    pub anchor: String,
    /// Where the paper says it, which may be empty.
    pub place: String,
    /// Its place, or else its id.
    pub title: String,
    pub says: String,
    /// The symbol that a formula defines.
    pub symbol: Option<String>,
    pub verdict: Verdict,
    /// The verdict in words.
    pub label: &'static str,
    /// Whether our result differs from the paper's.
    pub differs: bool,
    /// Whether it differs, and a conclusion of the paper rests on it.
    pub affects_conclusion: bool,
    /// Whether it differs, and damage from text extraction could explain that.
    pub damaged: bool,
    /// `proved` or `computed`; `None` if nothing could be computed.
    pub rigour: Option<&'static str>,
    /// What is compared: printed and recomputed, printed and corrected, or hypothesis and conclusion.
    pub sides: Vec<Side>,
    /// Whether formulas are too wide to stand side by side.
    pub wide: bool,
    /// Whether our value gives the printed digits only when it is cut off, and not rounded.
    pub truncated: bool,
    pub reason: String,
    /// What follows for the paper, in short.
    pub upshot: String,
    /// What every reader needs.
    pub notes: Vec<Note>,
    /// What a reader who doubts it needs.
    pub details: Vec<Note>,
    pub related: Vec<Related>,
    pub counterexample: Option<Runnable>,
    /// The command that repeats it alone.
    pub command: String,
}

/// One side of a comparison.
#[derive(Debug, Clone, Serialize)]
pub struct Side {
    pub label: &'static str,
    pub lines: Vec<Line>,
}

/// A value, or a formula with its LaTeX.
#[derive(Debug, Clone, Serialize)]
pub struct Line {
    pub text: String,
    pub latex: Option<String>,
}

/// Sentences under a label.
#[derive(Debug, Clone, Serialize)]
pub struct Note {
    pub label: &'static str,
    pub sentences: Vec<String>,
}

/// Links under a label.
#[derive(Debug, Clone, Serialize)]
pub struct Related {
    pub label: &'static str,
    pub links: Vec<Link>,
}

/// A link within the page.
#[derive(Debug, Clone, Serialize)]
pub struct Link {
    pub id: String,
    pub anchor: String,
}

/// A spec that shows a counterexample.
#[derive(Debug, Clone, Serialize)]
pub struct Runnable {
    pub spec: String,
    /// Its file, once the page has one for it.
    pub path: String,
}

impl Link {
    pub fn to(kind: &str, id: &str) -> Self {
        Self {
            id: id.to_owned(),
            anchor: anchor(kind, id),
        }
    }
}

/// `hopfcheck show` with its target. It names no path, which would mean nothing to another reader.
pub fn show_command(findings: &Findings) -> String {
    format!("hopfcheck show {}", escape::shell(&findings.id))
}

pub fn verdict_label(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::NoCounterexample => "no counterexample found",
        other => other.name(),
    }
}
