//! The judgement of a printed formula.

use super::Verdict;
use crate::spec::Heading;
use indexmap::IndexMap;
use serde::Serialize;

/// A formula, with what the model gives for it.
#[derive(Debug, Clone, Serialize)]
pub struct FormulaFinding {
    /// Its id, place and statement.
    #[serde(flatten)]
    pub heading: Heading,
    /// The symbol that it defines, as typed.
    pub symbol: Option<String>,
    /// The verdict.
    pub verdict: Verdict,
    /// The formula as printed; `None` where the text is missing.
    pub printed: Option<Typeset>,
    /// For a contradicted formula, a form that passes the same test, if one is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub corrected: Option<Corrected>,
    /// One sentence on why the verdict is what it is.
    pub reason: String,
    /// Sentences on how it was tested.
    pub evidence: Vec<String>,
    /// How many samples it was compared at.
    pub samples: usize,
    /// At how many of those it fails.
    pub failures: usize,
    /// For a contradicted formula, one case in which it fails.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
    /// The ids of the later formulas whose values this slip spoils.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inherited_by: Vec<String>,
    /// The ids of the earlier formulas whose slips spoil this one's value.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inherits: Vec<String>,
    /// For a contradicted formula, what the slip does to the paper.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub impact: Option<Impact>,
}

/// An expression as text and as LaTeX. `results.json` has the text alone.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(into = "String")]
pub struct Typeset {
    /// In the language of specs, without the symbol.
    pub text: String,
    /// LaTeX without delimiters, with `symbol =` in front where there is one. The parts in which a
    /// printed and a corrected formula differ stand in `{\color{red}\underline{…}}`.
    pub latex: String,
}

impl From<Typeset> for String {
    fn from(typeset: Typeset) -> Self {
        typeset.text
    }
}

/// A correction.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Corrected {
    /// The corrected formula.
    pub formula: Typeset,
    /// Where it came from.
    pub origin: CorrectionOrigin,
    /// How the printed formula differs from it.
    pub slip: Slip,
}

/// The kinds of slip.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Slip {
    /// A wrong sign.
    Sign,
    /// A term is missing or extra.
    Term,
    /// A factor is missing, extra or the wrong number.
    Factor,
    /// One symbol stands for another.
    Symbol,
    /// A wrong exponent.
    Exponent,
    /// An inequality is reversed.
    Inequality,
    /// Several of these, or none.
    Other,
}

/// Where a correction came from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum CorrectionOrigin {
    /// The spec's `corrected`.
    Spec,
    /// A search over small edits of the printed formula.
    Proposed,
    /// The expression that the model gives.
    Derived,
}

/// Parameter values with the point that belongs to them.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
pub struct Instance {
    /// Every parameter.
    pub parameters: IndexMap<String, f64>,
    /// The parameters that differ from the spec's `model.parameters`.
    pub changed: Vec<String>,
    /// The equilibrium or other state; empty if none is involved.
    pub state: IndexMap<String, f64>,
    /// Further values, such as ω or a free variable, as text.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub variables: IndexMap<String, String>,
}

/// A case in which a formula fails.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Witness {
    /// Where.
    #[serde(flatten)]
    pub instance: Instance,
    /// The printed formula's value: a real or complex number, a list, `true` or `false`.
    pub printed: String,
    /// The true value.
    pub truth: String,
}

/// What a slip does to the paper.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Impact {
    /// The slip's place among the paper's slips, from 1 for the gravest.
    pub rank: usize,
    /// Whether it changes a conclusion at the paper's own parameters.
    pub changes_conclusion: bool,
    /// The effect, in a sentence or two.
    pub says: String,
    /// Each threshold that it moves.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub thresholds: Vec<ShiftedThreshold>,
}

/// A threshold, computed with slips in place of true values.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct ShiftedThreshold {
    /// The `threshold` experiment; `None` for the spec's own parameters where it has none.
    pub experiment: Option<String>,
    /// The delay, or the parameter that is varied without delay.
    pub parameter: String,
    /// The first delay at which stability is lost, or the Hopf point in that parameter; `None` if there is none.
    pub truth: Option<f64>,
    /// The same with the slips.
    pub with_slip: Option<f64>,
}
