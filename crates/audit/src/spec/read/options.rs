//! The options of each kind of experiment.

use super::history::INITIAL_DATA;
use super::setting::{SETTING, VARIATION};
use super::table::{Key, NAMED_SCALARS, SCALARS, Shape, Table, optional, required};
use crate::spec::limits;

/// The largest seed, which every tool that reads JSON still holds exactly.
pub(super) const LARGEST_SEED: usize = u32::MAX as usize;

const AT: &[Key] = &[optional(
    "at",
    Shape::Scalar,
    "The name of an equilibrium; by default the one with the most non-zero states.",
)];
const UNTIL: &[Key] = &[optional("until", Shape::Scalar, "The end of the run.")];
const TOLERANCES: &[Key] = &[
    optional("rtol", Shape::Scalar, "The relative tolerance of a step."),
    optional("atol", Shape::Scalar, "The absolute tolerance of a step."),
];

pub(super) const AXIS: Table = Table {
    what: "an axis",
    groups: &[VARIATION],
};
pub(super) const QUANTITY: Table = Table {
    what: "`of`",
    groups: &[&[required(
        "quantity",
        Shape::Scalar,
        "A quantity of the paper's crate.",
    )]],
};

/// A kind of experiment, with the groups of options that it takes besides `set` and `with`.
macro_rules! kind {
    ($name:literal, $doc:literal $(, $group:expr)*) => {
        optional($name, Shape::Table(&Table { what: concat!("`", $name, "`"), groups: &[$($group,)* SETTING] }), $doc)
    };
}

pub(super) const EXPERIMENT: Table = Table {
    what: "an experiment",
    groups: &[&[
        kind!(
            "equilibria",
            "Every isolated equilibrium, with its stability."
        ),
        kind!(
            "spectrum",
            "The rightmost characteristic roots of an equilibrium.",
            AT,
            SPECTRUM
        ),
        kind!(
            "threshold",
            "Every bifurcation of one branch of equilibria.",
            AT,
            VARIATION
        ),
        kind!(
            "simulate",
            "Solutions in time.",
            UNTIL,
            SIMULATE,
            TOLERANCES,
            INITIAL_DATA
        ),
        kind!(
            "orbit",
            "A periodic orbit, with its Floquet multipliers.",
            AT,
            ORBIT,
            UNTIL,
            TOLERANCES,
            INITIAL_DATA
        ),
        kind!(
            "cycles",
            "The branches of periodic orbits born at Hopf points.",
            AT,
            VARIATION
        ),
        kind!(
            "lyapunov",
            "The leading Lyapunov exponents.",
            LYAPUNOV,
            UNTIL,
            TOLERANCES,
            INITIAL_DATA
        ),
        kind!(
            "sweep",
            "A run for each of many parameter values.",
            VARIATION,
            SWEEP,
            UNTIL,
            TOLERANCES,
            INITIAL_DATA
        ),
        kind!(
            "regimes",
            "The attractors along one parameter.",
            VARIATION,
            UNTIL,
            TOLERANCES,
            INITIAL_DATA
        ),
        kind!("chart", "Stability in two parameters.", AT, CHART),
        kind!(
            "reproduction",
            "R₀, by the next-generation matrix.",
            AT,
            REPRODUCTION
        ),
        kind!(
            "sensitivity",
            "Elasticities with respect to the parameters.",
            AT,
            SENSITIVITY
        ),
        kind!(
            "stochastic",
            "An ensemble under `model.noise`, and mean-square stability.",
            AT,
            UNTIL,
            STOCHASTIC,
            INITIAL_DATA
        ),
        kind!(
            "quantities",
            "The quantities of the paper's crate, and named expressions.",
            AT,
            QUANTITIES
        ),
    ]],
};

const SPECTRUM: &[Key] = &[optional(
    "count",
    Shape::Count(1, limits::ROOTS),
    "How many roots to give.",
)];
const SIMULATE: &[Key] = &[optional(
    "times",
    SCALARS,
    "The times at which to give the state.",
)];
const ORBIT: &[Key] = &[optional(
    "vary",
    Shape::Scalar,
    "Take the orbit born at the nearest Hopf point in this parameter, not the one that a run approaches.",
)];
const LYAPUNOV: &[Key] = &[optional(
    "count",
    Shape::Count(1, limits::EXPONENTS),
    "How many exponents to give.",
)];
const SWEEP: &[Key] = &[optional(
    "points",
    Shape::Count(2, limits::SWEEP_POINTS),
    "How many evenly spaced values to run, both ends included.",
)];
const CHART: &[Key] = &[
    required(
        "x",
        Shape::Table(&AXIS),
        "The horizontal axis, as `{vary: tau, range: [0, 3]}`.",
    ),
    required(
        "y",
        Shape::Table(&AXIS),
        "The vertical axis, as `{vary: r, range: [0.5, 2]}`.",
    ),
    optional(
        "points",
        Shape::Count(2, limits::CHART_POINTS),
        "The resolution along each axis.",
    ),
];
const REPRODUCTION: &[Key] = &[required(
    "new",
    NAMED_SCALARS,
    "Each infected state with its rate of new infections.",
)];
const SENSITIVITY: &[Key] = &[
    required(
        "of",
        Shape::Either(&[Shape::Scalar, Shape::Table(&QUANTITY)]),
        "An expression, a `threshold` or `reproduction` experiment, or `{quantity: name}`.",
    ),
    optional(
        "parameters",
        SCALARS,
        "The parameters to differentiate by; by default all.",
    ),
];
const STOCHASTIC: &[Key] = &[
    optional(
        "paths",
        Shape::Count(1, limits::PATHS),
        "How many sample paths to run.",
    ),
    optional("step", Shape::Scalar, "The time step."),
    optional(
        "seed",
        Shape::Count(0, LARGEST_SEED),
        "The seed of the noise.",
    ),
];
const QUANTITIES: &[Key] = &[optional(
    "of",
    NAMED_SCALARS,
    "Named expressions, in the language of formulas.",
)];
