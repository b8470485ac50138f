//! The bifurcations of one branch of equilibria, as one parameter moves.
//!
//! If the parameter only sets the one delay, the crossing frequencies give every switch. Otherwise
//! the branch is followed by pseudo-arclength continuation, and with it the roots near the axis.

mod continuation;
mod curve;
mod delay;
mod nearby;
mod roots;
mod scan;
mod symmetry;
mod torus;
mod trace;

pub use nearby::{carry, polish};

use crate::equilibria::refine;
use crate::normal_form::root_slope;
use crate::spectrum::{Tracker, stability};
use crate::{Error, Linearisation, Model, Result};
use continuation::by_continuation;
use delay::PureDelay;
use num_complex::Complex64;

/// The kind of a bifurcation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A pair of roots crosses the imaginary axis.
    Hopf,
    /// The branch turns back.
    Fold,
    /// The branch meets another: a transcritical point, a pitchfork or any other branch point.
    Transcritical,
}

impl Kind {
    /// The kind's name in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hopf => "hopf",
            Self::Fold => "fold",
            Self::Transcritical => "transcritical",
        }
    }
}

/// A bifurcation.
///
/// *Before* and *after* mean at smaller and at larger values of the parameter. Where the branch
/// exists on one side only, it counts as less stable on the other. At a fold, the side with the two
/// arms has the lesser of their counts, and the empty side the greater. Beyond the boundary of the
/// orthant, the count is that with the vanishing root's sign reversed.
#[derive(Debug, Clone, PartialEq)]
pub struct Crossing {
    /// The parameter, to 1e-10.
    pub value: f64,
    /// What happens there.
    pub kind: Kind,
    /// The frequency at a Hopf point, and else zero.
    pub omega: f64,
    /// The equilibrium.
    pub state: Vec<f64>,
    /// The number of unstable roots before.
    pub unstable_before: usize,
    /// The number of unstable roots after.
    pub unstable_after: usize,
    /// Whether the branch lies outside the orthant before, and after.
    pub outside: [bool; 2],
    /// d Re λ/dp. At a transcritical point it is taken within the face of `state`. `None` at a fold,
    /// and where two branches cross within one face.
    pub slope: Option<f64>,
}

impl Crossing {
    /// Whether stability is lost here as the parameter grows.
    pub fn is_loss(&self) -> bool {
        self.unstable_before == 0 && self.unstable_after > 0 && !self.outside[0]
    }

    /// Whether stability is gained here as the parameter grows.
    pub fn is_gain(&self) -> bool {
        self.unstable_before > 0 && self.unstable_after == 0 && !self.outside[1]
    }

    /// `parameters`, with `vary` set to this point's value.
    pub fn parameters(&self, parameters: &[f64], vary: usize) -> Vec<f64> {
        with_value(parameters, vary, self.value)
    }

    fn with_slope(self, model: &Model, parameters: &[f64], vary: usize) -> Self {
        let slope = || {
            root_slope(
                model,
                &self.parameters(parameters, vary),
                &self.state,
                Complex64::new(0.0, self.omega),
                vary,
            )
        };
        let slope = (self.kind != Kind::Fold)
            .then(|| slope().ok().flatten())
            .flatten();
        Self {
            slope: slope.map(|slope| slope.re),
            ..self
        }
    }
}

/// A point of the branch. Between two samples, the number of unstable roots is the greater of theirs.
#[derive(Debug, Clone, PartialEq)]
pub struct Sample {
    /// The parameter.
    pub value: f64,
    /// The equilibrium.
    pub state: Vec<f64>,
    /// The number of unstable roots.
    pub unstable: usize,
}

/// Why a branch ends.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum End {
    /// It leaves the range for good, or never reaches it.
    Range,
    /// It leaves the orthant.
    Boundary,
    /// It closes on itself.
    Closed,
    /// A state grows without bound.
    Unbounded,
    /// It could not be followed, for this reason: nothing is known of what lies beyond.
    Failed(String),
}

/// What holds for every delay, within the range and beyond it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EveryDelay {
    /// Stable without delay, and there is no crossing frequency.
    Stable,
    /// Some root is unstable at every positive delay.
    Unstable,
}

/// A branch of equilibria with its bifurcations.
#[derive(Debug, Clone, PartialEq)]
pub struct Threshold {
    /// The bifurcations in the range, ascending.
    pub crossings: Vec<Crossing>,
    /// The branch within the range, in order along it, the bifurcations included.
    pub branch: Vec<Sample>,
    /// The place in `branch` of the sample nearest, along the branch, to where it was started.
    pub start: usize,
    /// The part of the range over which the branch exists, if any.
    pub covered: Option<[f64; 2]>,
    /// Why it ends before its first sample, and after its last.
    pub ends: [End; 2],
    /// Known only if the parameter sets nothing but delays; of several delays, only if no root ever crosses.
    pub every_delay: Option<EveryDelay>,
    /// The first loss of stability above the range. Known only if the parameter sets the one delay and nothing else.
    pub loss_beyond: Option<Crossing>,
}

impl Threshold {
    /// The first bifurcation in the range at which stability is lost as the parameter grows.
    pub fn first_loss(&self) -> Option<&Crossing> {
        self.crossings.iter().find(|crossing| crossing.is_loss())
    }

    /// Why `crossings` may be incomplete, if the branch could not be followed to its ends.
    pub fn failure(&self) -> Option<&str> {
        self.ends.iter().find_map(|end| {
            if let End::Failed(reason) = end {
                Some(&reason[..])
            } else {
                None
            }
        })
    }
}

/// Follows the equilibrium `state` of `parameters` both ways as the parameter `vary` moves over `range`.
///
/// The start may lie outside the range. A branch that leaves the range is followed back into it
/// round a fold that lies within four times the range's size; the samples at which it leaves and
/// returns are then neighbours.
pub fn follow(
    model: &Model,
    parameters: &[f64],
    state: &[f64],
    vary: usize,
    range: [f64; 2],
) -> Result<Threshold> {
    follow_to(Extent::Returning, model, parameters, state, vary, range)
}

/// How much of a branch is followed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// Up to where it first leaves the range.
    Connected,
    /// Also what comes back into the range.
    Returning,
}

/// As [`follow`], to the given extent.
pub(crate) fn follow_to(
    extent: Extent,
    model: &Model,
    parameters: &[f64],
    state: &[f64],
    vary: usize,
    range: [f64; 2],
) -> Result<Threshold> {
    check_range(model, parameters, vary, range)?;
    let state = refine(model, parameters, state)?.state;
    let system = Linearisation::at(model, parameters, &state)?;
    let lines = delay::lines(model, parameters, &system, vary);
    let pure = lines
        .as_ref()
        .and_then(|lines| PureDelay::of(&system, lines));
    let mut found = match pure
        .map(|pure| pure.threshold(&state, range))
        .transpose()?
        .flatten()
    {
        Some(found) => found,
        None => {
            let mut found = by_continuation(extent, model, parameters, &state, vary, range)?;
            if let Some(lines) = lines
                && found.crossings.is_empty()
                && torus::has_no_crossing(&system, &lines)?
            {
                found.every_delay = stability(&system)?.is_stable().map(|stable| {
                    if stable {
                        EveryDelay::Stable
                    } else {
                        EveryDelay::Unstable
                    }
                });
            }
            found
        }
    };
    let with_slope = |crossing: Crossing| crossing.with_slope(model, parameters, vary);
    found.crossings = found.crossings.into_iter().map(with_slope).collect();
    found.loss_beyond = found.loss_beyond.map(with_slope);
    Ok(found)
}

/// The rightmost root at each sample of a branch.
pub fn rightmost_along(
    model: &Model,
    parameters: &[f64],
    vary: usize,
    branch: &[Sample],
) -> Result<Vec<Complex64>> {
    check_parameter(model, vary)?;
    let mut tracker = Tracker::default();
    let mut roots = Vec::with_capacity(branch.len());
    for (place, sample) in branch.iter().enumerate() {
        let at = |sample: &Sample| {
            Linearisation::at(
                model,
                &with_value(parameters, vary, sample.value),
                &sample.state,
            )
        };
        // An end on the boundary may have no Jacobian; its neighbour is all but the same point.
        let system = at(sample).or_else(|error| {
            branch
                .get(if place == 0 { 1 } else { place - 1 })
                .map_or(Err(error), at)
        })?;
        roots.extend(tracker.rightmost(&system, 1)?);
    }
    Ok(roots)
}

fn with_value(parameters: &[f64], vary: usize, value: f64) -> Vec<f64> {
    parameters
        .iter()
        .enumerate()
        .map(|(place, &own)| if place == vary { value } else { own })
        .collect()
}

/// How far outside the range rounding may put a point that lies on its end.
fn slack(range: [f64; 2]) -> f64 {
    1e-12 * range[0].abs().max(range[1].abs())
}

pub(crate) fn check_parameter(model: &Model, vary: usize) -> Result<()> {
    let count = model.parameters().len();
    if vary < count {
        Ok(())
    } else {
        Err(Error::Invalid(format!(
            "the model has only {count} parameters"
        )))
    }
}

pub(crate) fn check_range(
    model: &Model,
    parameters: &[f64],
    vary: usize,
    range: [f64; 2],
) -> Result<()> {
    check_parameter(model, vary)?;
    if !(range[0] < range[1] && (range[1] - range[0]).is_finite()) {
        return Err(Error::Invalid(
            "a range must be finite and ascending".into(),
        ));
    }
    if model.sets_a_delay(vary) {
        for value in range {
            // A delay such as 1/p may be infinite at an end, which the branch then only approaches.
            let moved = with_value(parameters, vary, value);
            if moved.len() != model.parameters().len()
                || model
                    .delay_tape()
                    .evaluate(&moved, &[])
                    .iter()
                    .any(|&delay| delay < 0.0)
            {
                model.delays(&moved)?;
            }
        }
    }
    Ok(())
}
