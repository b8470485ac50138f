//! Everything that an audit found. Reports show it and add nothing to it.
//!
//! All text here is plain text, never markup, unless a field says that it is LaTeX.

mod claim;

mod experiment;

mod explanation;

mod formula;

mod plot;

mod theorem;

mod verdict;

pub use claim::{Agreement, ClaimFinding, Rigour};
pub use experiment::{ExperimentFinding, Table};
pub use explanation::{
    Cause, ClaimUnderReading, Explanation, ExplanationSearch, NeededValue, ReadingFinding, Support,
};
pub use formula::{
    Corrected, CorrectionOrigin, FormulaFinding, Impact, Instance, ShiftedThreshold, Slip, Typeset,
    Witness,
};
pub use plot::{
    Axis, Band, Bars, Figure, Frame, Mark, Origin, Panel, Plane, Plot, RegimeBar, RegimeBars,
    Region, Series, Slider, Space, Stroke,
};
pub use theorem::{Counterexample, TheoremFinding};
pub use verdict::Verdict;

use crate::Spec;
use indexmap::IndexMap;
use serde::{Serialize, Serializer};
use std::sync::Arc;

/// The audit of one spec. Serialised, it is `results.json`.
#[derive(Debug, Clone, Serialize)]
pub struct Findings {
    /// The version of the format.
    pub format: u32,
    /// The paper's id.
    pub id: String,
    /// The spec, with the survey's experiments if it had none of its own.
    #[serde(skip)]
    pub spec: Arc<Spec>,
    /// The experiments, by name.
    #[serde(serialize_with = "results_only")]
    pub experiments: IndexMap<String, ExperimentFinding>,
    /// The claims, in the spec's order.
    pub claims: Vec<ClaimFinding>,
    /// The formulas, in the spec's order.
    pub formulas: Vec<FormulaFinding>,
    /// The theorems, in the spec's order.
    pub theorems: Vec<TheoremFinding>,
    /// Errors in the spec that only computing shows: each `corrected` that fails. They make it unusable.
    #[serde(skip)]
    pub faults: Vec<crate::Diagnostic>,
    /// Possible causes of the discrepancies, best first.
    pub explanations: Vec<Explanation>,
    /// The size of the search for those causes.
    pub explanation_search: ExplanationSearch,
    /// The claims under each of the spec's own readings.
    pub readings: Vec<ReadingFinding>,
    /// The spec's figures; where it has none, one for each experiment that can be drawn.
    #[serde(skip)]
    pub figures: Vec<Figure>,
    /// The interactive view of each delay threshold.
    #[serde(skip)]
    pub sliders: Vec<Slider>,
    /// The tolerances and seeds in force, each with its value.
    #[serde(skip)]
    pub provenance: Vec<(String, String)>,
    /// What a lock holds.
    #[serde(skip)]
    pub locked: crate::lock::Values,
}

fn results_only<S: Serializer>(
    experiments: &IndexMap<String, ExperimentFinding>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(
        experiments
            .iter()
            .map(|(name, experiment)| (name, &experiment.result)),
    )
}
