//! What a spec asks to have computed. States and parameters are held by their places in the model.

use super::Changes;
use expr::Expr;
use indexmap::IndexMap;

/// One experiment.
#[derive(Debug, Clone, PartialEq)]
pub struct Experiment {
    /// Its parameters.
    pub setting: Setting,
    /// Its kind, with the options of that kind.
    pub kind: Kind,
}

/// The options `set` and `with`.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Setting {
    /// The name of a parameter set.
    pub set: Option<String>,
    /// Changes on top of that set.
    pub with: Changes,
}

/// Initial data, as expressions in `t` and the parameters.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct History {
    /// `history`: some states' values for t ≤ 0. `model.history` gives every state or none.
    pub past: Vec<(usize, Expr)>,
    /// `start`: the states whose value at 0 differs.
    pub start: Vec<(usize, Expr)>,
}

/// Where a run starts.
#[derive(Debug, Clone, PartialEq)]
pub enum Start {
    /// The options `history` and `start`, on top of the model's.
    Given(History),
    /// A map under `histories`: our choice, where the paper gives no initial data.
    Chosen(History),
    /// A name under `histories`: our choice, a little off that equilibrium.
    Near(String),
}

/// The options `vary` and `range`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Variation {
    /// The parameter.
    pub parameter: usize,
    /// Its first and last value, ascending.
    pub range: [f64; 2],
}

/// The options `until`, `rtol` and `atol`, where given.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Accuracy {
    /// The end of the run.
    pub until: Option<f64>,
    /// The relative tolerance of a step.
    pub rtol: Option<f64>,
    /// The absolute tolerance of a step.
    pub atol: Option<f64>,
}

/// What a `sensitivity` experiment differentiates: its option `of`.
#[derive(Debug, Clone, PartialEq)]
pub enum Subject {
    /// An expression in the parameters, and in the states at `at`.
    Expression(Expr),
    /// The `value` of this `threshold` or `reproduction` experiment.
    Experiment(String),
    /// `{quantity: name}`: a quantity of the paper's crate.
    Quantity(String),
}

/// The kinds of experiment.
///
/// `at` names an equilibrium; without it, the one with the most non-zero states is meant.
/// `starts` is never empty, and holds more than one start only under `histories`.
#[derive(Debug, Clone, PartialEq)]
#[allow(
    missing_docs,
    reason = "each field is the option of that name in docs/spec.md"
)]
pub enum Kind {
    /// Every isolated equilibrium.
    Equilibria,
    /// The rightmost characteristic roots.
    Spectrum {
        at: Option<String>,
        count: Option<usize>,
    },
    /// Every bifurcation of one branch of equilibria.
    Threshold {
        at: Option<String>,
        variation: Variation,
    },
    /// Solutions in time.
    Simulate {
        starts: Vec<Start>,
        accuracy: Accuracy,
        times: Vec<f64>,
    },
    /// The periodic orbit that a run approaches, or with `at` and `vary` the one born at the nearest Hopf point.
    Orbit {
        start: Start,
        accuracy: Accuracy,
        at: Option<String>,
        vary: Option<usize>,
    },
    /// The branches of periodic orbits born at the Hopf points of an equilibrium.
    Cycles {
        at: Option<String>,
        variation: Variation,
    },
    /// The leading Lyapunov exponents.
    Lyapunov {
        start: Start,
        accuracy: Accuracy,
        count: Option<usize>,
    },
    /// A run for each of many parameter values.
    Sweep {
        start: Start,
        accuracy: Accuracy,
        variation: Variation,
        points: Option<usize>,
    },
    /// The attractors along one parameter.
    Regimes {
        starts: Vec<Start>,
        accuracy: Accuracy,
        variation: Variation,
    },
    /// Stability in two parameters: `x: {vary, range}` and `y: {vary, range}`.
    Chart {
        at: Option<String>,
        x: Variation,
        y: Variation,
        points: Option<usize>,
    },
    /// R₀. `new` gives each infected state's rate of new infections, in the model's own terms.
    Reproduction {
        at: Option<String>,
        new: Vec<(usize, Expr)>,
    },
    /// Elasticities by `parameters`; by all of them if that is empty.
    Sensitivity {
        at: Option<String>,
        of: Subject,
        parameters: Vec<usize>,
    },
    /// An ensemble under `model.noise`, and mean-square stability at `at`.
    Stochastic {
        at: Option<String>,
        start: Start,
        until: Option<f64>,
        paths: Option<usize>,
        step: Option<f64>,
        seed: Option<u64>,
    },
    /// The quantities of the paper's crate, and the named expressions under `of`, in the language of formulas.
    Quantities {
        at: Option<String>,
        of: IndexMap<String, Expr>,
    },
}

impl Kind {
    /// The parameters that it runs through, whatever their values in its set.
    pub fn varied(&self) -> Vec<usize> {
        match self {
            Self::Threshold { variation, .. }
            | Self::Cycles { variation, .. }
            | Self::Sweep { variation, .. }
            | Self::Regimes { variation, .. } => vec![variation.parameter],
            Self::Chart { x, y, .. } => vec![x.parameter, y.parameter],
            _ => Vec::new(),
        }
    }

    /// The key that names this kind in a spec.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Equilibria => "equilibria",
            Self::Spectrum { .. } => "spectrum",
            Self::Threshold { .. } => "threshold",
            Self::Simulate { .. } => "simulate",
            Self::Orbit { .. } => "orbit",
            Self::Cycles { .. } => "cycles",
            Self::Lyapunov { .. } => "lyapunov",
            Self::Sweep { .. } => "sweep",
            Self::Regimes { .. } => "regimes",
            Self::Chart { .. } => "chart",
            Self::Reproduction { .. } => "reproduction",
            Self::Sensitivity { .. } => "sensitivity",
            Self::Stochastic { .. } => "stochastic",
            Self::Quantities { .. } => "quantities",
        }
    }
}
