//! Results that are derived from an equilibrium or from other results.

use super::{ByParameter, ByState};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Reproduction {
    pub value: f64,
    pub state: ByState,
    /// The next-generation matrix, by rows, over the infected states.
    pub matrix: Vec<Vec<f64>>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Sensitivity {
    pub value: f64,
    pub elasticities: ByParameter,
    pub derivatives: ByParameter,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Quantities {
    pub values: IndexMap<String, Option<f64>>,
}
