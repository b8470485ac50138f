//! The figures that a spec asks for.

use super::Kind;

/// A figure, redrawn from experiments.
#[derive(Debug, Clone, PartialEq)]
pub struct Figure {
    /// Unique among the figures, and safe as the name of a file.
    pub id: String,
    /// `where`: the paper's own number, such as `Figure 3`.
    pub place: String,
    /// The caption, in our own words.
    pub says: String,
    /// What the paper omits, so that the figure cannot be drawn.
    pub missing: Option<String>,
    /// Its panels. Empty only where something is missing.
    pub panels: Vec<Panel>,
}

/// One panel of a figure.
#[derive(Debug, Clone, PartialEq)]
pub struct Panel {
    /// `plot`; by default the first that [`PlotKind::offered_by`] gives for the experiment.
    pub plot: PlotKind,
    /// `of`: one experiment or several, drawn together. Each offers `plot`.
    pub experiments: Vec<String>,
    /// A short title.
    pub title: Option<String>,
    /// The states to show; empty for the plot's own choice.
    pub states: Vec<usize>,
    /// The stretch of time to show.
    pub window: Option<[f64; 2]>,
    /// The regimes that the paper prints, drawn above ours.
    pub printed: Vec<PrintedRegime>,
}

/// An interval that a paper assigns to an attractor.
#[derive(Debug, Clone, PartialEq)]
pub struct PrintedRegime {
    /// Its lower end; by default that of the range.
    pub from: Option<f64>,
    /// Its upper end; by default that of the range.
    pub to: Option<f64>,
    /// The attractor's name, as in the `ranges` of a `regimes` experiment.
    pub label: String,
}

/// The ways to draw an experiment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PlotKind {
    /// States against time.
    Series,
    /// Two or three states against each other.
    Phase,
    /// Characteristic roots or Floquet multipliers in the complex plane.
    Roots,
    /// The rightmost root's real part against the parameter.
    Growth,
    /// Equilibria and orbits against the parameter, dashed where unstable.
    Branch,
    /// The extrema of each run against the parameter.
    Diagram,
    /// A bar for each attractor.
    Regimes,
    /// Stability in two parameters.
    Chart,
    /// A bar for each elasticity.
    Bars,
}

impl PlotKind {
    /// Each plot, under its name in a spec.
    pub const NAMED: [(&'static str, Self); 9] = [
        ("series", Self::Series),
        ("phase", Self::Phase),
        ("roots", Self::Roots),
        ("growth", Self::Growth),
        ("branch", Self::Branch),
        ("diagram", Self::Diagram),
        ("regimes", Self::Regimes),
        ("chart", Self::Chart),
        ("bars", Self::Bars),
    ];

    /// The plots of an experiment, the usual one first.
    pub fn offered_by(kind: &Kind) -> &'static [Self] {
        match kind {
            Kind::Spectrum { .. } => &[Self::Roots],
            Kind::Threshold { .. } => &[Self::Growth, Self::Branch],
            Kind::Simulate { .. } => &[Self::Series, Self::Phase],
            Kind::Orbit { .. } => &[Self::Phase, Self::Series, Self::Roots],
            Kind::Cycles { .. } => &[Self::Branch],
            Kind::Sweep { .. } => &[Self::Diagram],
            Kind::Regimes { .. } => &[Self::Regimes, Self::Branch],
            Kind::Chart { .. } => &[Self::Chart],
            Kind::Sensitivity { .. } => &[Self::Bars],
            Kind::Stochastic { .. } => &[Self::Series],
            Kind::Equilibria
            | Kind::Lyapunov { .. }
            | Kind::Reproduction { .. }
            | Kind::Quantities { .. } => &[],
        }
    }
}
