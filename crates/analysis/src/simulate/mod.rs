//! Solutions in time.
//!
//! The method is Dormand and Prince's of order 8, with its dense output of order 7 as the record of
//! the past. Steps end on the times at which a derivative can jump. A step longer than a delay is
//! repeated on its own output until that settles, and stiff stretches are crossed by Radau IIA
//! collocation. A state whose equation is proportional to itself is held as a logarithm while it
//! is small. Nothing is ever clamped.

mod breakpoints;
pub(crate) mod chart;
mod component;
mod explicit;
mod failure;
mod history;
pub(crate) mod past;
pub(crate) mod piece;
pub(crate) mod record;
mod row;
pub(crate) mod stepper;
mod stiff;
pub(crate) mod system;
mod tableau;
mod trace;
pub(crate) mod track;
mod walls;

pub(crate) use failure::rounded;
pub use history::History;
pub use trace::{Trace, Window};

use crate::{Error, Model, Result};
use record::Recorder;
use stepper::Stepper;
use system::System;
use track::Track;

/// The most steps of one run, unless it sets its own limit.
pub const MAX_STEPS: usize = 10_000_000;

/// The error allowed in one step.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tolerance {
    /// As a share of each state, from 1e-15 to 0.1. The default, 1e-10, gives about 1e-8 over an
    /// ordinary run.
    pub relative: f64,
    /// Added to that. By default it is `relative` times a thousandth of the state's largest
    /// magnitude so far, which suits any units. It does not apply to a state that is a factor of
    /// every term of its own equation: such a state is followed however small it becomes.
    pub absolute: Option<f64>,
}

impl Default for Tolerance {
    fn default() -> Self {
        Self {
            relative: 1e-10,
            absolute: None,
        }
    }
}

impl Tolerance {
    /// The absolute tolerance of a state whose largest magnitude has been `size`.
    #[inline(always)]
    pub(crate) fn floor(self, size: f64) -> f64 {
        match self.absolute {
            Some(absolute) if absolute > 0.0 => absolute,
            _ => 1e-3 * self.relative * size + 1e-300,
        }
    }
}

/// How far and how accurately to integrate, and what to keep.
#[derive(Debug, Clone, PartialEq)]
pub struct Run {
    /// The last time. Every run starts at 0.
    pub until: f64,
    /// The error allowed in one step.
    pub tolerance: Tolerance,
    /// The times to sample, in any order, up to `until`.
    pub times: Vec<f64>,
    /// The stretches to draw.
    pub traces: Vec<Window>,
    /// The most steps, counting those rejected or repeated, and an implicit one as twenty.
    pub max_steps: usize,
}

impl Run {
    /// A run to `until` at the default tolerance, with no samples and no traces.
    pub fn until(until: f64) -> Self {
        Self {
            until,
            tolerance: Tolerance::default(),
            times: Vec::new(),
            traces: Vec::new(),
            max_steps: MAX_STEPS,
        }
    }

    pub(crate) fn check(&self) -> Result<()> {
        let Tolerance { relative, absolute } = self.tolerance;
        let message = if !(1e-200..1e200).contains(&self.until) {
            format!(
                "`until` is {}, but must be positive and finite",
                rounded(self.until, 6)
            )
        } else if !(1e-15..=0.1).contains(&relative) {
            format!(
                "`rtol` is {}, but must lie between 1e-15 and 0.1",
                rounded(relative, 6)
            )
        } else if let Some(absolute) =
            absolute.filter(|absolute| !(0.0..f64::INFINITY).contains(absolute))
        {
            format!(
                "`atol` is {}, but must be finite and not negative",
                rounded(absolute, 6)
            )
        } else if let Some(time) = self
            .times
            .iter()
            .find(|&&time| !time.is_finite() || time > self.until)
        {
            format!(
                "the sample at t = {time} lies outside the run, which ends at {}",
                self.until
            )
        } else {
            return Ok(());
        };
        Err(Error::Invalid(message))
    }
}

/// The state at one time.
#[derive(Debug, Clone, PartialEq)]
pub struct Sample {
    /// The time.
    pub time: f64,
    /// The state.
    pub state: Vec<f64>,
}

/// A solution leaving every bound.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Escape {
    /// When the run stopped.
    pub time: f64,
    /// The state that escaped.
    pub state: usize,
    /// Whether it becomes infinite at that time. If not, it has outgrown the range of doubles.
    pub finite_time: bool,
}

/// The work that a run took.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Steps {
    /// The steps taken.
    pub accepted: usize,
    /// The steps tried and given up.
    pub rejected: usize,
    /// The extra passes over steps longer than a delay.
    pub repeated: usize,
    /// How many of the accepted steps were implicit, because the system was stiff.
    pub implicit: usize,
}

impl Steps {
    /// What counts towards [`Run::max_steps`].
    pub fn work(self) -> usize {
        self.accepted + self.rejected + self.repeated + 19 * self.implicit
    }
}

/// What a run gave.
#[derive(Debug, Clone, PartialEq)]
pub struct Simulation {
    /// The time reached: `until`, unless the solution escaped.
    pub end: f64,
    /// The state then.
    pub final_state: Vec<f64>,
    /// How the solution escaped, if it did.
    pub unbounded: Option<Escape>,
    /// The states at the times asked for, in that order, without those after an escape.
    pub samples: Vec<Sample>,
    /// One for each window asked for.
    pub traces: Vec<Trace>,
    /// Each state's least value from 0 to the end.
    pub lowest: Vec<f64>,
    /// Each state's greatest value from 0 to the end.
    pub highest: Vec<f64>,
    /// For each state, when it first crossed zero on the way to a value clearly below the
    /// solver's error.
    pub first_negative: Vec<Option<f64>>,
    /// The work.
    pub steps: Steps,
}

/// Integrates `model` from `history`.
///
/// A solution that blows up is a result, with [`Simulation::unbounded`] set. It is an error if a
/// term has no value on the way, or if the run passes its limit of steps.
pub fn simulate(
    model: &Model,
    parameters: &[f64],
    history: &History,
    run: &Run,
) -> Result<Simulation> {
    let system = System::of(model);
    let mut track = Track::new(&system, parameters, history, run)?;
    let mut recorder = Recorder::new(&track, history, run);
    Stepper::single(&track).run(&mut track, |segment| recorder.observe(segment));
    recorder.finish(&track)
}
