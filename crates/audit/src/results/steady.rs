//! Results about equilibria.

use super::{ByState, Complex};
use schemars::JsonSchema;
use serde::Serialize;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Equilibria {
    pub count: usize,
    pub points: Vec<Point>,
    /// How many points have no zero coordinate.
    pub interior: usize,
    pub isolated: bool,
    /// One point of each continuum of equilibria.
    pub continua: Vec<ByState>,
    pub complete: bool,
    /// For each named equilibrium, how many points it could mean.
    pub named: ByEquilibrium,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[schemars(title = "by equilibrium")]
pub(crate) struct ByEquilibrium(pub indexmap::IndexMap<String, usize>);

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Point {
    pub state: ByState,
    pub stable: Option<bool>,
    pub unstable: Option<usize>,
    pub enclosure: Option<ByState<[f64; 2]>>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Spectrum {
    pub state: ByState,
    pub roots: Vec<Complex>,
    pub unstable: usize,
    pub on_axis: usize,
    pub stable: Option<bool>,
    pub enclosure: Option<ByState<[f64; 2]>>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Threshold {
    pub crossings: Vec<Crossing>,
    pub value: Option<f64>,
    /// The crossing at `value`.
    pub loss: Option<Crossing>,
    /// The first crossing at which stability is gained.
    pub gain: Option<Crossing>,
    pub count: usize,
    /// The values at which stability changes, either way.
    pub switches: Vec<f64>,
    pub stable_intervals: Vec<[f64; 2]>,
    /// The equilibrium at the set's own value.
    pub state: ByState,
    /// The part of the range in which the branch exists.
    pub covers: Option<[f64; 2]>,
    pub stable_for_every_delay: Option<bool>,
    pub unstable_for_every_delay: Option<bool>,
    pub loss_beyond_range: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Crossing {
    pub value: f64,
    pub kind: CrossingKind,
    pub omega: f64,
    pub state: ByState,
    pub unstable_before: usize,
    pub unstable_after: usize,
    pub l1: Option<f64>,
    pub enclosure: Option<Enclosure>,
    /// dRe λ/dp.
    pub transversality: Option<f64>,
    pub period: Option<f64>,
    pub criticality: Option<Criticality>,
    /// The side of `value` on which the orbits exist.
    pub direction: Option<Direction>,
    pub orbit_stable: Option<bool>,
    /// d(period)/dp along the orbits.
    pub period_slope: Option<f64>,
    /// Half the peak-to-peak amplitude, divided by √|p − value|.
    pub amplitude: Option<ByState>,
    pub c1: Option<Complex>,
    pub hassard: Option<Hassard>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CrossingKind {
    Hopf,
    Fold,
    Transcritical,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Criticality {
    Supercritical,
    Subcritical,
    Degenerate,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Direction {
    Forward,
    Backward,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Enclosure {
    pub value: [f64; 2],
    pub omega: [f64; 2],
    pub state: ByState<[f64; 2]>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Hassard {
    pub g20: Complex,
    pub g11: Complex,
    pub g02: Complex,
    pub g21: Complex,
    pub c1: Complex,
    pub mu2: Option<f64>,
    pub beta2: f64,
    pub t2: Option<f64>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Chart {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    /// The number of unstable roots, by row of `y`; null where the equilibrium does not exist.
    pub unstable: Vec<Vec<Option<usize>>>,
    pub curves: Vec<Curve>,
    pub stable_share: f64,
    pub unknown_share: f64,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Curve {
    pub kind: CrossingKind,
    pub points: Vec<[f64; 2]>,
}
