//! The results of experiments, as `results.json` holds them, and the paths that claims take into them.
//!
//! docs/results.md describes every field.

mod check;
mod derived;
mod runs;
mod steady;
mod value;

pub use check::{check_printed, check_value};
pub(crate) use derived::{Quantities, Reproduction, Sensitivity};
pub(crate) use runs::*;
pub(crate) use steady::*;
pub(crate) use value::{Gap, Lookup, Path, evaluate, paths};

use analysis::Model;
use indexmap::IndexMap;
use num_complex::Complex64;
use schemars::JsonSchema;
use serde::Serialize;

/// A value for each state, by name.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[schemars(title = "by state")]
pub(crate) struct ByState<T = f64>(pub IndexMap<String, T>);

impl<T: Clone> ByState<T> {
    pub fn new(model: &Model, values: &[T]) -> Self {
        Self(
            model
                .states()
                .iter()
                .cloned()
                .zip(values.iter().cloned())
                .collect(),
        )
    }
}

/// A value for some parameters, by name.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[schemars(title = "by parameter")]
pub(crate) struct ByParameter(pub IndexMap<String, f64>);

/// A complex number.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
pub(crate) struct Complex {
    pub re: f64,
    pub im: f64,
}

impl From<Complex64> for Complex {
    fn from(value: Complex64) -> Self {
        // Adding zero turns −0 into 0.
        Self {
            re: value.re + 0.0,
            im: value.im + 0.0,
        }
    }
}
