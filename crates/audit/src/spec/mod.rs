//! A checked spec: every name in it is known, and every expression has been parsed.

mod claim;

mod experiment;

mod figure;

mod mathematics;

pub mod limits;

mod read;

pub use claim::{Claim, Decimal, Heading, Printed, Tolerance};
pub use experiment::{Accuracy, Experiment, History, Kind, Setting, Start, Subject, Variation};
pub use figure::{Figure, Panel, PlotKind, PrintedRegime};
pub use mathematics::{
    Context, Convention, Correction, Formula, Hopf, Implication, Mathematics, Meaning, Place,
    Sight, Strength, Symbol, Theorem, is_condition, signature,
};

pub use read::{File, Glance, Input, Outcome, decode, from_text, glance, read, schema};

use crate::Source;
use analysis::Model;
use analysis::model::Definition;
use indexmap::IndexMap;
use std::sync::Arc;

/// The newest spec format, which is also that of `results.json` and of locks.
pub const FORMAT: u32 = 1;

/// New values for some parameters, each by its place in the model.
pub type Changes = Vec<(usize, Decimal)>;

/// A paper, as its spec gives it.
#[derive(Debug, Clone)]
pub struct Spec {
    /// The paper's id, which is safe as the name of a folder.
    pub id: String,
    /// The title.
    pub title: Option<String>,
    /// The authors.
    pub authors: Vec<String>,
    /// The year of publication.
    pub year: Option<u32>,
    /// The DOI.
    pub doi: Option<String>,
    /// `transcription`: who wrote the spec and from what, for the report's statement of fairness.
    pub transcription: Option<String>,
    /// The SHA-256 of the spec's decoded text, included files too, in hexadecimal.
    pub hash: String,
    /// The model as it was written, for typesetting.
    pub definition: Definition,
    /// The model, with the paper's crate attached if the spec names one.
    pub model: Arc<Model>,
    /// `model.parameters`, in the model's order.
    pub parameters: Vec<Decimal>,
    /// `model.history` and `model.start`.
    pub history: History,
    /// Named parameter sets.
    pub sets: IndexMap<String, Changes>,
    /// Named equilibria.
    pub equilibria: IndexMap<String, Selector>,
    /// Named experiments. A spec with none is given a survey of its model when it is run.
    pub experiments: IndexMap<String, Experiment>,
    /// The numerical claims.
    pub claims: Vec<Claim>,
    /// The formulas and theorems.
    pub mathematics: Mathematics,
    /// `headline`: the id of the claim that the index shows; by default the first.
    pub headline: Option<String>,
    /// The paper's figures.
    pub figures: Vec<Figure>,
    /// Other readings of the printed parameters, under which the claims are judged as well.
    pub readings: IndexMap<String, Reading>,
    /// The notes beside the spec.
    pub notes: Option<Arc<Source>>,
}

/// How a named equilibrium is picked out. At least one of the two is given.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Selector {
    /// The states that are positive, ascending; the others are zero.
    pub positive: Option<Vec<usize>>,
    /// Rough values of some states.
    pub near: Vec<(usize, f64)>,
}

/// Parameter values that the paper may have meant. A reading never changes a verdict.
#[derive(Debug, Clone, PartialEq)]
pub struct Reading {
    /// Why it is worth trying.
    pub says: String,
    /// `with`: values that replace those in `model.parameters`.
    pub changes: Changes,
}

impl Spec {
    /// The value of a parameter in `model.parameters`.
    pub fn parameter(&self, name: &str) -> Option<f64> {
        Some(
            self.parameters
                .get(self.model.parameter_index(name)?)?
                .value,
        )
    }

    /// The parameters under a setting: the model's, then the set's, then the setting's own.
    pub fn parameters_under(&self, setting: &Setting) -> Vec<Decimal> {
        let mut parameters = self.parameters.clone();
        let set = setting.set.as_ref().and_then(|name| self.sets.get(name));
        for (place, value) in set.into_iter().flatten().chain(&setting.with) {
            parameters[*place] = value.clone();
        }
        parameters
    }

    /// As [`Spec::parameters_under`], without the digits.
    pub fn values_under(&self, setting: &Setting) -> Vec<f64> {
        self.parameters_under(setting)
            .iter()
            .map(|parameter| parameter.value)
            .collect()
    }
}
