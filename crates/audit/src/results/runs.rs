//! Results about solutions in time.

use super::{ByState, Complex};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Attractor {
    Equilibrium,
    Periodic,
    Quasiperiodic,
    Chaotic,
    Unbounded,
    Undecided,
}

impl Attractor {
    pub const DECIDED: [Self; 5] = [
        Self::Equilibrium,
        Self::Periodic,
        Self::Quasiperiodic,
        Self::Chaotic,
        Self::Unbounded,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Equilibrium => "equilibrium",
            Self::Periodic => "periodic",
            Self::Quasiperiodic => "quasiperiodic",
            Self::Chaotic => "chaotic",
            Self::Unbounded => "unbounded",
            Self::Undecided => "undecided",
        }
    }
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Simulation {
    /// The run from the first history.
    #[serde(flatten)]
    pub first: Run,
    /// The run from each history, where there are several.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub runs: Vec<Run>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Run {
    pub samples: Vec<Sample>,
    #[serde(rename = "final")]
    pub last: ByState,
    pub attractor: Attractor,
    pub period: Option<f64>,
    pub min: ByState,
    pub max: ByState,
    /// The state at t = 0.
    pub start: ByState,
    /// The time at which the run ended: `until`, unless it blew up.
    pub end: f64,
    pub peaks: Option<usize>,
    /// The equilibrium that the run approaches.
    pub limit: Option<ByState>,
    /// Whether the attractor is stable against every small change, off an invariant face too.
    pub stable: Option<bool>,
    /// How many states do not die out.
    pub survivors: Option<usize>,
    pub exponent: Option<f64>,
    pub positive: bool,
    pub first_negative: Option<FirstNegative>,
    pub bounded: Option<bool>,
    pub lowest: ByState,
    pub highest: ByState,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Sample {
    pub t: f64,
    pub state: ByState,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct FirstNegative {
    pub state: String,
    pub t: f64,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Orbit {
    pub period: f64,
    pub multipliers: Vec<Complex>,
    pub stable: Option<bool>,
    pub min: ByState,
    pub max: ByState,
    pub period_error: f64,
    pub accurate: bool,
    pub peaks: usize,
    /// The multipliers of the states that are absent on the orbit.
    pub transverse: Vec<Complex>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Cycles {
    pub branches: Vec<CycleBranch>,
    /// The bifurcations of all branches, ascending.
    pub bifurcations: Vec<CycleBifurcation>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CycleBranch {
    /// The Hopf point that it starts from.
    pub hopf: f64,
    pub end: String,
    pub points: Vec<CyclePoint>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CyclePoint {
    pub value: f64,
    pub period: f64,
    pub stable: Option<bool>,
    pub min: ByState,
    pub max: ByState,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CycleBifurcation {
    pub value: f64,
    pub kind: Bifurcation,
    pub period: f64,
    pub error: f64,
}

/// What happens where an attractor or a branch of orbits changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Bifurcation {
    Hopf,
    Fold,
    Transcritical,
    BranchPoint,
    PeriodDoubling,
    Torus,
    Transverse,
    InfinitePeriod,
    Unbounded,
    /// The range ends, and nothing happens.
    Range,
    /// Only simulation shows a change.
    Simulated,
    /// Continuation stopped, and the attractor may go on.
    Unresolved,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Lyapunov {
    pub exponents: Vec<f64>,
    pub errors: Vec<f64>,
    pub positive: bool,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Sweep {
    pub points: Vec<SweepPoint>,
    /// The share of the points that have each label.
    pub share: Shares,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Shares {
    pub equilibrium: f64,
    pub periodic: f64,
    pub quasiperiodic: f64,
    pub chaotic: f64,
    pub unbounded: f64,
    pub undecided: f64,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SweepPoint {
    pub value: f64,
    #[serde(rename = "final")]
    pub last: Option<ByState>,
    pub attractor: Attractor,
    pub min: Option<ByState>,
    pub max: Option<ByState>,
    pub period: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Regimes {
    pub attractors: Vec<Regime>,
    /// The intervals of each attractor, by its name.
    pub ranges: ByAttractor,
    /// The values at which the set of attractors changes.
    pub boundaries: Vec<f64>,
    /// The intervals with more than one attractor.
    pub bistable: Vec<Piece>,
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[schemars(title = "by attractor")]
pub(crate) struct ByAttractor(pub IndexMap<String, Option<Extent>>);

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Extent {
    pub from: f64,
    pub to: f64,
    /// Its intervals, of which `from` and `to` are the outermost ends.
    pub pieces: Vec<Piece>,
    /// The share of the range that they cover.
    pub share: f64,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct Piece {
    pub from: f64,
    pub to: f64,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Regime {
    pub name: String,
    pub attractor: Attractor,
    pub present: Vec<String>,
    pub from: Boundary,
    pub to: Boundary,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct Boundary {
    pub value: f64,
    pub kind: Bifurcation,
    pub uncertainty: f64,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Stochastic {
    pub paths: usize,
    pub lost: usize,
    pub seed: u64,
    pub samples: Vec<EnsembleSample>,
    #[serde(rename = "final")]
    pub last: Option<EnsembleSample>,
    pub mean_square: Option<MeanSquare>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct EnsembleSample {
    pub t: f64,
    pub mean: ByState,
    /// Half the width of the 95% confidence interval of the mean.
    pub confidence: ByState,
    pub lower: ByState,
    pub upper: ByState,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct MeanSquare {
    pub state: ByState,
    pub rate: f64,
    pub stable: Option<bool>,
    /// The limit on the intensity of each state's noise, with the others at zero.
    pub limits: Option<ByState>,
    pub limit_all_equal: Option<f64>,
}
