//! Computer-assisted proofs about equilibria and their characteristic roots.
//!
//! Floating-point results come in as guesses and are never trusted. Each type here can be made only
//! by a proof that closed, and displays as the statement that was proved. A statement holds for
//! every choice of parameters within the intervals given, and so for the decimals as printed.
//! Every proof stops after a fixed count of operations.

mod axis;
mod branch;
mod census;
mod characteristic;
mod crossing;
mod equilibrium;
mod every_delay;
mod face;
mod krawczyk;
mod range;
mod scan;
mod symbolic;

pub use census::Census;
pub use crossing::{Crossing, CrossingKind};
pub use equilibrium::{Equilibrium, RootCount};
pub use every_delay::EveryDelay;
pub use range::RangeStability;

use crate::Model;
use crate::interval::Interval;
use expr::Tape;
use std::cell::Cell;

/// The interval operations that one proof may take, roughly counted.
const WORK: usize = 20_000_000;

/// A statement that was proved, or why the proof did not close.
pub type Proof<T> = Result<T, Unproved>;

/// Why a proof did not close. It says nothing about whether the statement is true.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
pub enum Unproved {
    /// The request does not fit the model.
    #[error("{0}")]
    Invalid(&'static str),
    /// The Krawczyk test failed.
    #[error(
        "no single solution could be enclosed there: there is none, or it is degenerate, or the model is not smooth there"
    )]
    NoEnclosure,
    /// The branch could not be followed, as at a fold or where it meets another.
    #[error("the equilibrium could not be followed past {value}")]
    BranchLost {
        /// The parameter's value there.
        value: f64,
    },
    /// A characteristic root is on the imaginary axis, or too near it to tell.
    #[error("a characteristic root near {omega}i could not be kept off the imaginary axis")]
    RootOnAxis {
        /// Its frequency.
        omega: f64,
    },
    /// A part of a region could not be cleared of equilibria.
    #[error("a further equilibrium could not be ruled out")]
    NotExcluded,
    /// The work would pass the limit.
    #[error("the proof would take more than its limit of work")]
    TooMuchWork,
}

/// What is left of one proof's work.
#[derive(Debug)]
struct Budget(Cell<usize>);

impl Budget {
    fn new() -> Self {
        Self(Cell::new(WORK))
    }

    /// Counts work. The loops of a proof stop at their next [`Budget::check`].
    fn spend(&self, operations: usize) {
        self.0.set(self.0.get().saturating_sub(operations));
    }

    fn check(&self) -> Proof<()> {
        if self.0.get() == 0 {
            Err(Unproved::TooMuchWork)
        } else {
            Ok(())
        }
    }

    /// The outputs of a tape, if all are defined.
    fn evaluate(
        &self,
        tape: &Tape,
        parameters: &[Interval],
        varying: &[Interval],
    ) -> Option<Vec<Interval>> {
        self.spend(tape.operation_count() + tape.output_count() + 50);
        let values = tape.evaluate(parameters, varying);
        values
            .iter()
            .all(|value| value.is_defined())
            .then_some(values)
    }
}

/// A model with its parameters enclosed.
#[derive(Debug, Clone)]
struct Subject<'a> {
    model: &'a Model,
    parameters: Vec<Interval>,
}

impl<'a> Subject<'a> {
    fn new(model: &'a Model, parameters: &[Interval], states: usize) -> Proof<Self> {
        if parameters.len() != model.parameters().len() || states != model.dimension() {
            return Err(Unproved::Invalid(
                "the numbers of parameters and states are not the model's",
            ));
        }
        if !parameters.iter().all(|parameter| parameter.is_defined()) {
            return Err(Unproved::Invalid("a parameter could not be enclosed"));
        }
        Ok(Self {
            model,
            parameters: parameters.to_vec(),
        })
    }

    fn check_parameter(&self, parameter: usize) -> Proof<()> {
        if parameter < self.parameters.len() {
            Ok(())
        } else {
            Err(Unproved::Invalid("the model has no such parameter"))
        }
    }

    /// The parameters with one changed.
    fn with(&self, parameter: usize, value: Interval) -> Vec<Interval> {
        let mut parameters = self.parameters.clone();
        parameters[parameter] = value;
        parameters
    }

    fn describe_state(&self, state: &[Interval]) -> String {
        let parts: Vec<String> = self
            .model
            .states()
            .iter()
            .zip(state)
            .map(|(name, &value)| membership(name, value))
            .collect();
        parts.join(", ")
    }

    fn parameter_name(&self, parameter: usize) -> &str {
        &self.model.parameters()[parameter]
    }
}

/// `x ∈ [1.4, 1.5]`, or `x = 0`.
fn membership(name: &str, value: Interval) -> String {
    let text = value.to_string();
    format!(
        "{name} {} {text}",
        if text.starts_with('[') { '∈' } else { '=' }
    )
}

/// What a number of roots in the right half-plane, with none on the axis, means.
fn describe_count(unstable: usize) -> String {
    match unstable {
        0 => "asymptotically stable".to_owned(),
        1 => "unstable with exactly 1 root in the right half-plane".to_owned(),
        _ => format!("unstable with exactly {unstable} roots in the right half-plane"),
    }
}

fn encloses(outer: &[Interval], inner: &[Interval]) -> bool {
    outer
        .iter()
        .zip(inner)
        .all(|(outer, &inner)| outer.encloses(inner))
}

fn points(values: &[f64]) -> Vec<Interval> {
    values.iter().copied().map(Interval::point).collect()
}

fn middles(values: &[Interval]) -> Vec<f64> {
    values.iter().map(|value| value.middle()).collect()
}

/// Applies `join` to the coordinates of two boxes.
fn combined(
    a: &[Interval],
    b: &[Interval],
    join: impl Fn(Interval, Interval) -> Interval,
) -> Vec<Interval> {
    a.iter().zip(b).map(|(&a, &b)| join(a, b)).collect()
}
