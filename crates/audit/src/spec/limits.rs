//! The largest specs that are read. Each limit lies far above real use.

/// The bytes in one file, and in a spec with all that it includes.
pub const FILE_BYTES: usize = 4 << 20;
/// The files that one spec includes.
pub const INCLUDES: usize = 64;
/// Lists and maps inside one another.
pub const NESTING: usize = 32;
/// The values in one file, once its aliases are written out.
pub const VALUES: usize = 250_000;
/// The states of a model.
pub const STATES: usize = 200;
/// The parameters of a model, and its shorthands.
pub const PARAMETERS: usize = 2_000;
/// The experiments of a spec, and likewise its sets, equilibria, readings and figures.
pub const NAMED: usize = 2_000;
/// The claims of a spec, and likewise its formulas and theorems.
pub const ITEMS: usize = 10_000;
/// The characters in a name or an id.
pub const NAME_LENGTH: usize = 100;
/// The `histories` of one experiment, and the panels of one figure.
pub const HISTORIES: usize = 100;
/// The `times` of a simulation.
pub const TIMES: usize = 100_000;
/// The `count` of characteristic roots.
pub const ROOTS: usize = 500;
/// The `count` of Lyapunov exponents.
pub const EXPONENTS: usize = 64;
/// The `points` of a sweep.
pub const SWEEP_POINTS: usize = 20_000;
/// The `points` along each side of a chart.
pub const CHART_POINTS: usize = 1_000;
/// The `paths` of an ensemble.
pub const PATHS: usize = 100_000;
/// The diagnostics shown for one spec.
pub const DIAGNOSTICS: usize = 200;
