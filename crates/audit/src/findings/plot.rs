//! Figures as data. Labels are plain text, with Greek letters and subscripts in Unicode.

/// A figure.
#[derive(Debug, Clone, PartialEq)]
pub struct Figure {
    /// Unique in its paper, and safe as the name of a file.
    pub id: String,
    /// The paper's own number for it; empty if the figure is ours.
    pub place: String,
    /// The caption.
    pub caption: String,
    /// Sentences that follow the caption: the initial data that we chose, or what is missing.
    pub remarks: Vec<String>,
    /// Its panels; none if it cannot be drawn.
    pub panels: Vec<Panel>,
    /// The experiments that it is drawn from.
    pub experiments: Vec<String>,
}

/// One panel of a figure.
#[derive(Debug, Clone, PartialEq)]
pub struct Panel {
    /// A short title, which may be empty.
    pub title: String,
    /// What it shows, for a reader who cannot see it.
    pub alt: String,
    /// Its content.
    pub plot: Plot,
}

/// The content of a panel.
#[derive(Debug, Clone, PartialEq)]
pub enum Plot {
    /// Curves and points on two axes.
    Plane(Plane),
    /// Curves on three axes.
    Space(Space),
    /// Intervals along one parameter.
    Regimes(RegimeBars),
    /// Named values.
    Bars(Bars),
    /// Nothing to draw, for this reason.
    Unavailable(String),
}

/// An axis.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Axis {
    /// Its label.
    pub label: String,
    /// Its ends; `None` to fit the data and the marks.
    pub range: Option<[f64; 2]>,
}

/// Curves and points on two axes.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Plane {
    /// The horizontal and the vertical axis.
    pub axes: [Axis; 2],
    /// The data.
    pub series: Vec<Series<2>>,
    /// Confidence bands, behind the data.
    pub bands: Vec<Band>,
    /// Shaded regions, behind the data.
    pub regions: Vec<Region>,
    /// Reference lines.
    pub marks: Vec<Mark>,
}

/// Curves on three axes.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Space {
    /// The axes; the last is vertical.
    pub axes: [Axis; 3],
    /// The data.
    pub series: Vec<Series<3>>,
}

/// A curve or a set of points. Series with one name and stroke share an entry in the legend.
#[derive(Debug, Clone, PartialEq)]
pub struct Series<const N: usize> {
    /// Its name in the legend; empty for none.
    pub name: String,
    /// Its place in the palette.
    pub colour: usize,
    /// How it is drawn.
    pub stroke: Stroke,
    /// Its points, often many more than can be seen. One that is not finite breaks a line.
    pub points: Vec<[f64; N]>,
}

/// How a series is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stroke {
    /// A line; of a branch, where it is stable.
    Solid,
    /// A dashed line; of a branch, where it is unstable.
    Dashed,
    /// Many small dots.
    Dots,
    /// A few filled markers.
    Filled,
    /// A few hollow markers.
    Hollow,
}

/// The area between two curves.
#[derive(Debug, Clone, PartialEq)]
pub struct Band {
    /// Its name in the legend.
    pub name: String,
    /// Its place in the palette.
    pub colour: usize,
    /// Each abscissa with the lower and the upper value.
    pub points: Vec<[f64; 3]>,
}

/// A shaded part of the plane.
#[derive(Debug, Clone, PartialEq)]
pub struct Region {
    /// Its name in the legend.
    pub name: String,
    /// Its place in the palette.
    pub colour: usize,
    /// The rectangles that make it up, as `[left, right, bottom, top]`.
    pub cells: Vec<[f64; 4]>,
}

/// A reference line.
#[derive(Debug, Clone, PartialEq)]
pub enum Mark {
    /// A threshold on the horizontal axis.
    Threshold {
        /// Where it stands.
        value: f64,
        /// Whose it is.
        origin: Origin,
        /// Its text, such as `printed 0.23`.
        label: String,
    },
    /// A faint horizontal line at this height.
    Horizontal(f64),
    /// A faint vertical line at this abscissa.
    Vertical(f64),
    /// The faint unit circle.
    UnitCircle,
}

/// Whose value something is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The paper's.
    Printed,
    /// Ours.
    Recomputed,
}

/// The attractors along one parameter, the printed ones above ours.
#[derive(Debug, Clone, PartialEq)]
pub struct RegimeBars {
    /// The parameter, with its range.
    pub axis: Axis,
    /// The bars. Those that overlap show bistability, and need separate rows.
    pub bars: Vec<RegimeBar>,
}

/// The interval of one attractor.
#[derive(Debug, Clone, PartialEq)]
pub struct RegimeBar {
    /// Whose it is.
    pub origin: Origin,
    /// Its ends.
    pub range: [f64; 2],
    /// The attractor.
    pub label: String,
    /// Its place in the palette, the same for the same label.
    pub colour: usize,
}

/// Named values, as bars from zero.
#[derive(Debug, Clone, PartialEq)]
pub struct Bars {
    /// The axis of the values.
    pub axis: Axis,
    /// Each name with its value.
    pub values: Vec<(String, f64)>,
}

/// The frames behind the slider of a delay threshold.
#[derive(Debug, Clone, PartialEq)]
pub struct Slider {
    /// The `threshold` experiment.
    pub experiment: String,
    /// The label of the parameter.
    pub parameter: String,
    /// The labels of the states.
    pub states: Vec<String>,
    /// A sentence on what the frames show.
    pub caption: String,
    /// The printed and the recomputed thresholds.
    pub marks: Vec<Mark>,
    /// The times at which every frame holds the solution.
    pub times: Vec<f64>,
    /// The frames, ascending in the parameter.
    pub frames: Vec<Frame>,
    /// The frame to show first, and without scripts.
    pub first: usize,
}

/// The roots and a solution at one value of the parameter.
#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    /// The parameter's value.
    pub value: f64,
    /// The rightmost roots as `[re, im]`, conjugates included.
    pub roots: Vec<[f64; 2]>,
    /// How many roots lie in the right half-plane.
    pub unstable: usize,
    /// Each state's values at the slider's times; shorter if the run ended early.
    pub solution: Vec<Vec<f64>>,
}
