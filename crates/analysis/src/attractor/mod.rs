//! Where a run ends up.
//!
//! The tail of the run is compared with the nearest equilibrium and its characteristic roots, then
//! with its own returns to a section, and last with its Lyapunov exponents. A run that is too short
//! to tell is continued in rounds of doubling length, within a fixed number of steps. Like any
//! finite computation, this can take a very long transient for the attractor.

mod cycle;
mod exponents;
mod rest;
mod returns;
pub(crate) mod study;
mod tail;

use crate::simulate::stepper::Stepper;
use crate::simulate::system::System;
use crate::simulate::track::Track;
use crate::simulate::{Escape, History, Run, Simulation};
use crate::{Model, Result};
use study::Study;
use tail::Series;

/// The most maxima, and minima, of a state that are reported for a run that does not repeat.
const MOST_EXTREMA: usize = 100;

/// The kinds of long-run behaviour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Label {
    /// The run comes to rest.
    Equilibrium,
    /// It approaches a cycle.
    Periodic,
    /// It winds round a torus.
    Quasiperiodic,
    /// It is bounded, does not repeat, and has a clearly positive exponent.
    Chaotic,
    /// It leaves every bound.
    Unbounded,
    /// None of these could be established.
    Undecided,
}

/// One state's local extrema on an attractor.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Extrema {
    /// The maxima.
    pub maxima: Vec<f64>,
    /// The minima.
    pub minima: Vec<f64>,
}

impl Extrema {
    fn constant(value: f64) -> Self {
        Self {
            maxima: vec![value],
            minima: vec![value],
        }
    }
}

/// The long-run behaviour of one run.
#[derive(Debug, Clone, PartialEq)]
pub struct Attractor {
    /// Its kind.
    pub label: Label,
    /// Why, as a sentence without its capital and its full stop.
    pub evidence: String,
    /// The period of a cycle.
    pub period: Option<f64>,
    /// The maxima in one period, of the oscillating state that has fewest.
    pub peaks: Option<usize>,
    /// Each state's least value: the equilibrium's, or over a period, or else over the tail.
    pub min: Vec<f64>,
    /// Each state's greatest value, likewise.
    pub max: Vec<f64>,
    /// For each state, the points of a bifurcation diagram: the equilibrium, the extrema of one
    /// period, or the latest hundred.
    pub extrema: Vec<Extrema>,
    /// The equilibrium approached, polished by Newton's method.
    pub equilibrium: Option<Vec<f64>>,
    /// Whether the attractor is stable in the whole space, where that was established.
    pub stable: Option<bool>,
    /// The states that started at zero and stayed there, so that the run never tried their directions.
    pub confined: Vec<usize>,
    /// For each state, whether it stays away from zero or keeps leaving it.
    pub survivors: Vec<bool>,
    /// The largest Lyapunov exponent and its error, if the label needed them.
    pub exponent: Option<(f64, f64)>,
    /// How the run escaped, if it did, which may be after its own end.
    pub escape: Option<Escape>,
    /// How far the run was followed.
    pub horizon: f64,
}

impl Attractor {
    /// What can be said from the ranges and the turning points alone.
    fn of_tail(label: Label, evidence: String, track: &Track, tail: &[Series]) -> Self {
        let survives = |(series, size): (&Series, f64)| {
            let (early, late) = (series.early().reach(0.0), series.late().reach(0.0));
            late > 1e-9 * size && (late > 1e-4 * size || late > 0.1 * early)
        };
        Self {
            label,
            evidence,
            period: None,
            peaks: None,
            min: tail.iter().map(|series| series.range().low).collect(),
            max: tail.iter().map(|series| series.range().high).collect(),
            extrema: tail
                .iter()
                .map(|series| series.extrema(0.0..f64::INFINITY, MOST_EXTREMA))
                .collect(),
            equilibrium: None,
            stable: None,
            confined: Vec::new(),
            survivors: tail
                .iter()
                .zip(track.components.iter().map(|component| component.size))
                .map(survives)
                .collect(),
            exponent: None,
            escape: None,
            horizon: track.time,
        }
    }

    /// Takes the ranges and the peaks from the extrema of one period.
    fn summarise_period(&mut self) {
        for (state, extrema) in self.extrema.iter().enumerate() {
            let values = || extrema.maxima.iter().chain(&extrema.minima).copied();
            self.min[state] = values().reduce(f64::min).unwrap_or(self.min[state]);
            self.max[state] = values().reduce(f64::max).unwrap_or(self.max[state]);
        }
        let oscillating = (0..self.min.len()).filter(|&state| self.min[state] < self.max[state]);
        self.peaks = oscillating
            .map(|state| self.extrema[state].maxima.len())
            .min();
    }

    fn note_confinement(&mut self, track: &Track, confined: Vec<usize>) {
        if !confined.is_empty() {
            let names: Vec<String> = confined
                .iter()
                .map(|&state| format!("`{}`", track.system.name(state)))
                .collect();
            self.evidence += &format!(
                "; the run never leaves the face on which {} = 0",
                names.join(" = ")
            );
            if self.stable == Some(false) {
                self.evidence += ", and what it reaches is unstable in the whole space";
            }
        }
        self.confined = confined;
    }
}

/// Runs `model` as [`simulate`](crate::simulate::simulate) does, with the same result, and labels
/// where the solution is going. A low [`Run::max_steps`] also shortens the continuation.
pub fn attractor(
    model: &Model,
    parameters: &[f64],
    history: &History,
    run: &Run,
) -> Result<(Simulation, Attractor)> {
    let system = System::of(model);
    let mut track = Track::new(&system, parameters, history, run)?;
    let (mut study, mut stepper) = (Study::new(&track, history, run), Stepper::single(&track));
    loop {
        while track.is_running() {
            stepper.attempt(&mut [Some(&mut track)]);
            study.observe(&track);
        }
        if let Some(result) = study.review(&mut track) {
            return result;
        }
    }
}
