//! The outcomes of a spec's experiments, kept for claims, figures and locks.

use super::{Failure, Outcome};
use crate::Spec;
use crate::results::{Lookup, Path};
use indexmap::IndexMap;
use serde_json::Value;
use std::sync::Arc;

/// An experiment that gave a result.
pub(crate) struct Done {
    pub outcome: Box<dyn Outcome>,
    /// The result from each history; most experiments have one.
    pub results: Vec<Value>,
}

impl Done {
    pub fn new(outcome: Box<dyn Outcome>) -> Self {
        let results = std::iter::once(outcome.result())
            .chain(outcome.alternatives())
            .collect();
        Self { outcome, results }
    }

    /// The outcome as its own type.
    pub fn as_kind<T: Outcome>(&self) -> Option<&T> {
        (self.outcome.as_ref() as &dyn std::any::Any).downcast_ref()
    }

    /// `history`, or the first if this experiment has no such history.
    pub fn own_history(&self, history: usize) -> usize {
        if history < self.results.len() {
            history
        } else {
            0
        }
    }
}

/// Some of a spec's experiments, by name.
#[derive(Clone, Default)]
pub(crate) struct Record(pub IndexMap<String, Result<Arc<Done>, Failure>>);

impl Record {
    /// The experiment called `name`, if it was run and gave a result.
    pub fn done(&self, name: &str) -> Option<&Done> {
        self.0.get(name)?.as_deref().ok()
    }
}

/// A record seen from one history.
pub(crate) struct View<'a> {
    pub spec: &'a Spec,
    pub record: &'a Record,
    pub history: usize,
}

impl Lookup for View<'_> {
    fn path(&self, path: Path<'_>) -> Option<Value> {
        let done = self.record.done(path.experiment)?;
        path.follow(&done.results[done.own_history(self.history)])
            .cloned()
    }

    fn parameter(&self, name: &str) -> Option<f64> {
        self.spec.parameter(name)
    }
}
