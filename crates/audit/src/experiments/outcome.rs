//! What the rest of the audit asks of an experiment that ran.

use crate::Spec;
use crate::findings::{Plot, Table};
use crate::lock::Tolerance;
use crate::results::Path;
use crate::spec::Panel;
use serde::Serialize;
use serde_json::Value;
use std::any::Any;

/// Why an experiment has no result.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Failure {
    /// The equilibrium that it names does not exist, which counts against a claim on it.
    #[error("{0}")]
    Absent(String),
    /// Our methods gave no answer, which counts against nobody.
    #[error("{0}")]
    Failed(String),
}

impl From<analysis::Error> for Failure {
    fn from(error: analysis::Error) -> Self {
        Self::Failed(error.to_string())
    }
}

/// An experiment's result, with what only its kind knows about it.
pub(crate) trait Outcome: Any + Send + Sync {
    /// The result for `results.json`.
    fn result(&self) -> Value;

    /// The result as each further history of ours gives it.
    fn alternatives(&self) -> Vec<Value> {
        Vec::new()
    }

    /// How it was computed, as a clause that the parameters can follow.
    fn method(&self) -> String;

    /// Sentences on what came out.
    fn summary(&self) -> Vec<String>;

    /// The result in tables.
    fn tables(&self) -> Vec<Table> {
        Vec::new()
    }

    /// What it means for a claim that `path` leads to nothing, given the numbers that the paper prints.
    fn absence(&self, path: Path<'_>, _history: usize, _printed: &[f64]) -> Failure {
        Failure::Failed(format!("we have no value for `{path}`"))
    }

    /// How far the number at `path` may be off, where that is more than rounding; infinite if it is unreliable.
    fn uncertainty(&self, _path: Path<'_>, _history: usize) -> f64 {
        0.0
    }

    /// The statements proved about the value at `path`, if they settle it.
    fn proof(&self, _path: Path<'_>) -> Option<Vec<String>> {
        None
    }

    /// Every statement proved.
    fn proofs(&self) -> Vec<String> {
        Vec::new()
    }

    /// How closely the value at `path` must keep to a lock, or `None` if it is not to be locked.
    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance>;

    /// One of the plots that this kind offers.
    fn draw(&self, _spec: &Spec, _panel: &Panel) -> Plot {
        Plot::Unavailable("This experiment has no plot.".to_owned())
    }

    /// Sentences for the caption of a figure that shows it in these panels.
    fn remarks(&self, _panels: &[&Panel]) -> Vec<String> {
        Vec::new()
    }
}

/// A result as JSON. Numbers that are not finite become null.
pub(super) fn to_json(result: &impl Serialize) -> Value {
    serde_json::to_value(result).unwrap_or_default()
}

/// A table from its parts.
pub(super) fn table(
    caption: &str,
    header: &[&str],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> Table {
    Table {
        caption: caption.to_owned(),
        header: header.iter().map(|&title| title.to_owned()).collect(),
        rows: rows.into_iter().collect(),
    }
}

/// Stability in words.
pub(super) fn stability_word(stable: Option<bool>) -> &'static str {
    match stable {
        Some(true) => "stable",
        Some(false) => "unstable",
        None => "undecided",
    }
}
