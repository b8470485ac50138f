//! Which attractors exist on which intervals of one parameter.
//!
//! Equilibria and cycles are followed by continuation, so their boundaries do not depend on a grid.
//! Simulations look for what continuation cannot reach: isolated branches, tori and chaos. The
//! search is no proof, and misses an attractor that no branch leads to and no run falls into.

mod boundary;
mod cycles;
mod runs;
mod steady;
mod trail;

pub use boundary::{Boundary, BoundaryKind};

use crate::attractor::Label;
use crate::simulate::{History, Tolerance};
use crate::threshold::check_range;
use crate::{Model, Result};

/// How to simulate. Starts of our own are added to those given.
#[derive(Debug, Clone)]
pub struct Search {
    /// Histories to run at each value of a grid.
    pub histories: Vec<History>,
    /// The least length of a run; by default a few of the model's own time scales. A run that has
    /// not settled by then is continued.
    pub until: Option<f64>,
    /// The error allowed in one step.
    pub tolerance: Tolerance,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            histories: Vec::new(),
            until: None,
            tolerance: Tolerance {
                relative: 1e-8,
                absolute: None,
            },
        }
    }
}

/// One attractor, and the interval on which it attracts.
#[derive(Debug, Clone, PartialEq)]
pub struct Regime {
    /// Its kind, which is never `Undecided`.
    pub kind: Label,
    /// Whether each state is other than zero on it.
    pub present: Vec<bool>,
    /// A value of the parameter within the interval.
    pub value: f64,
    /// A state on the attractor at that value.
    pub state: Vec<f64>,
    /// The period at that value, if it is a cycle.
    pub period: Option<f64>,
    /// Where it starts.
    pub lower: Boundary,
    /// Where it ends.
    pub upper: Boundary,
    /// Whether only simulation shows it. Its interval may then hold narrow windows of other
    /// behaviour, and ends where the runs stop reaching it.
    pub simulated: bool,
}

impl Regime {
    /// Whether `value` lies in the interval, its ends included.
    pub fn covers(&self, value: f64) -> bool {
        (self.lower.value..=self.upper.value).contains(&value)
    }
}

/// A part of the range with the same attractors throughout.
#[derive(Debug, Clone, PartialEq)]
pub struct Interval {
    /// Its ends.
    pub range: [f64; 2],
    /// Places in [`Regimes::attractors`]: several where they coexist, none where none was found.
    pub attractors: Vec<usize>,
}

/// A point of a bifurcation diagram.
#[derive(Debug, Clone, PartialEq)]
pub struct CurvePoint {
    /// The parameter.
    pub value: f64,
    /// The equilibrium, or each state's least value on the cycle.
    pub min: Vec<f64>,
    /// The equilibrium, or each state's greatest value on the cycle.
    pub max: Vec<f64>,
    /// The period of a cycle.
    pub period: Option<f64>,
    /// Whether the branch is stable from here to the next point, or at the last point up to it.
    pub stable: Option<bool>,
    /// The bifurcation at this point, if any.
    pub bifurcation: Option<BoundaryKind>,
}

/// A branch of equilibria or of cycles, stable or not.
#[derive(Debug, Clone, PartialEq)]
pub struct Curve {
    /// Whether it consists of cycles.
    pub periodic: bool,
    /// Whether each state is other than zero on it.
    pub present: Vec<bool>,
    /// The points in order along it.
    pub points: Vec<CurvePoint>,
}

/// The attractors along one parameter.
#[derive(Debug, Clone, PartialEq)]
pub struct Regimes {
    /// The attractors, by their lower and then their upper boundary.
    pub attractors: Vec<Regime>,
    /// The range, cut at every boundary.
    pub intervals: Vec<Interval>,
    /// The branches, for a bifurcation diagram.
    pub curves: Vec<Curve>,
    /// What could not be followed or decided, each a sentence without its capital and full stop.
    pub notes: Vec<String>,
}

impl Regimes {
    /// The attractors at a value of the parameter.
    pub fn at(&self, value: f64) -> impl Iterator<Item = &Regime> {
        self.attractors
            .iter()
            .filter(move |regime| regime.covers(value))
    }
}

/// A model with one parameter free.
#[derive(Debug, Clone, Copy)]
struct Line<'a> {
    model: &'a Model,
    parameters: &'a [f64],
    parameter: usize,
    range: [f64; 2],
}

impl Line<'_> {
    fn at(&self, value: f64) -> Vec<f64> {
        let mut parameters = self.parameters.to_vec();
        parameters[self.parameter] = value;
        parameters
    }

    fn width(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    /// The size against which a change of the parameter near `value` is small or large.
    fn unit(&self, value: f64) -> f64 {
        self.width().min(value.abs() + 1e-3 * self.width())
    }

    fn contains(&self, value: f64) -> bool {
        (self.range[0]..=self.range[1]).contains(&value)
    }

    /// The midpoints of `count` equal parts of the range, and where the range spans decades, a
    /// value in each of the lower ones.
    fn grid(&self, count: usize) -> Vec<f64> {
        let [low, high] = self.range;
        let even = (0..count).map(|k| low + self.width() * (k as f64 + 0.5) / count as f64);
        let decades = if low > 0.0 { 12 } else { 1 };
        let small = (1..=decades)
            .map(|k| high / (count as f64 * 10f64.powi(k)))
            .filter(|&value| low >= 0.0 && value > low);
        even.chain(small).collect()
    }

    /// The stated accuracy of a bifurcation of equilibria, which no boundary betters.
    fn accuracy(&self, value: f64) -> f64 {
        1e-10 * value.abs().max(self.unit(value))
    }

    /// `name = value`, for notes.
    fn place(&self, value: f64) -> String {
        format!(
            "{} = {}",
            self.model.parameters()[self.parameter],
            crate::simulate::rounded(value, 6)
        )
    }
}

/// The branches found so far.
struct Atlas<'a> {
    line: Line<'a>,
    steady: steady::Steady<'a>,
    cycles: cycles::Cycles<'a>,
}

impl Atlas<'_> {
    /// Follows the cycles that any new branch of equilibria leads to.
    fn complete(&mut self) {
        for hopf in self.steady.take_hopf_points() {
            self.cycles.add_from_hopf(&hopf);
        }
    }

    fn trails(&self) -> Vec<trail::Trail> {
        self.steady.trails().chain(self.cycles.trails()).collect()
    }

    fn stretches(&self) -> Vec<trail::Stretch> {
        let mut distinct: Vec<trail::Stretch> = Vec::new();
        for stretch in self
            .trails()
            .iter()
            .flat_map(|trail| trail.stretches(&self.line))
        {
            if !distinct
                .iter()
                .any(|known| known.repeats(&stretch, &self.line))
            {
                distinct.push(stretch);
            }
        }
        distinct
    }
}

/// The attractors of `model` as `parameter` moves over `range`.
pub fn regimes(
    model: &Model,
    parameters: &[f64],
    parameter: usize,
    range: [f64; 2],
    search: &Search,
) -> Result<Regimes> {
    model.delays(parameters)?;
    check_range(model, parameters, parameter, range)?;
    let line = Line {
        model,
        parameters,
        parameter,
        range,
    };
    let mut atlas = Atlas {
        line,
        steady: steady::Steady::explore(line)?,
        cycles: cycles::Cycles::new(line)?,
    };
    atlas.complete();
    let (mut attractors, run_notes) = runs::explore(&mut atlas, search)?;
    let (slivers, stretches): (Vec<_>, Vec<_>) = atlas
        .stretches()
        .into_iter()
        .partition(|stretch| stretch.is_sliver(&line));
    attractors.extend(stretches.into_iter().map(|stretch| stretch.regime));
    boundary::reconcile(&mut attractors, &line);
    attractors.sort_by(|a, b| {
        a.lower
            .value
            .total_cmp(&b.lower.value)
            .then(a.upper.value.total_cmp(&b.upper.value))
    });
    let intervals = boundary::intervals(&attractors, range);
    let curves = atlas
        .trails()
        .into_iter()
        .map(trail::Trail::into_curve)
        .collect();
    let mut notes = [atlas.steady.notes, atlas.cycles.notes, run_notes].concat();
    if let Some(first) = slivers.first() {
        notes.push(format!(
            "very narrow periodic windows, such as the one at {}, are not listed",
            line.place(first.regime.value)
        ));
    }
    for gap in intervals
        .iter()
        .filter(|interval| interval.attractors.is_empty())
    {
        notes.push(format!(
            "no attractor was identified from {} to {}",
            line.place(gap.range[0]),
            line.place(gap.range[1])
        ));
    }
    let mut seen = std::collections::BTreeSet::new();
    notes.retain(|note| seen.insert(note.clone()));
    Ok(Regimes {
        attractors,
        intervals,
        curves,
        notes,
    })
}
