//! Periodic orbits, their Floquet multipliers, and their branches in one parameter.
//!
//! An orbit is a piecewise polynomial of degree 6 that meets the equations at the Radau points of
//! an adaptive mesh. States that their equations keep positive are held by their logarithms. The
//! equations must be smooth along the orbit for the stated accuracy, the orbit must be isolated,
//! and a delay may span up to 200 periods.

mod algebra;
mod basis;
mod branch;
mod collocation;
mod coordinates;
mod cycle;
mod ending;
mod floquet;
mod flow;
mod locate;
mod newton;
mod onset;
mod profile;
mod refine;
mod run;
mod scout;
mod tracer;

pub use branch::{
    Bifurcation, BifurcationKind, Branch, BranchPoint, End, EndKind, Hopf, at_parameter,
    branch_from_hopf, branch_through,
};
pub use run::from_run;
pub(crate) use scout::Scout;

use crate::{Error, Model, Result};
use cycle::Cycle;
use num_complex::Complex64;

/// The relative error of the period up to which an orbit counts as accurate.
pub const PERIOD_TOLERANCE: f64 = 1e-8;

/// A periodic orbit.
#[derive(Debug, Clone, PartialEq)]
pub struct Orbit {
    /// The least period.
    pub period: f64,
    /// How much the period changed when every interval of the mesh was last halved.
    pub period_error: f64,
    /// Whether that change is within [`PERIOD_TOLERANCE`].
    pub accurate: bool,
    /// Whether each state is other than zero throughout.
    pub present: Vec<bool>,
    /// Each state's least value.
    pub min: Vec<f64>,
    /// Each state's greatest value.
    pub max: Vec<f64>,
    /// Each state's local maxima within a period, in order from the highest on.
    pub peaks: Vec<Vec<f64>>,
    /// The leading Floquet multipliers, largest first, with conjugates, the trivial one and the
    /// transverse ones. All of modulus above 0.5 are there, or above 0.97 if those are dozens; a
    /// multiple one may be listed only twice.
    pub multipliers: Vec<Complex64>,
    /// The place of the trivial multiplier, which is as computed and would be 1 without errors.
    pub trivial: usize,
    /// The error of the leading multipliers, from the trivial one and from halving the mesh.
    pub multiplier_error: f64,
    /// What becomes of the absent states when a little of them is added.
    pub transverse: Vec<Transverse>,
    /// Whether the orbit attracts; `None` if a multiplier is too near the unit circle to tell.
    pub stable: Option<bool>,
    cycle: Cycle,
}

/// The growth of absent states along an orbit that lies in a face of the orthant.
#[derive(Debug, Clone, PartialEq)]
pub struct Transverse {
    /// States that feed one another, and so invade together.
    pub states: Vec<usize>,
    /// Their leading multiplier: they invade if its modulus is above 1. `None` if the model has no
    /// Jacobian on the face, or the multiplier overflows.
    pub multiplier: Option<Complex64>,
}

impl Orbit {
    /// The parameters at which this is an orbit.
    pub fn parameters(&self) -> &[f64] {
        &self.cycle.parameters
    }

    /// The state at any time.
    pub fn state(&self, time: f64) -> Vec<f64> {
        self.cycle.state(time / self.period)
    }

    /// Times from 0 to the period with their states: at least `count`, and closest together where
    /// the orbit changes fastest.
    pub fn sample(&self, count: usize) -> Vec<(f64, Vec<f64>)> {
        let parts = count.div_ceil(self.cycle.profile.intervals()).max(1);
        let phases = self.cycle.profile.subdivided_mesh(|_| parts);
        phases
            .into_iter()
            .map(|phase| (phase * self.period, self.cycle.state(phase)))
            .collect()
    }
}

/// The periodic orbit, stable or not, near the curve that `guess` gives for times from 0 to
/// `period`. A state that is zero throughout the guess stays so if its equation allows.
pub fn from_guess(
    model: &Model,
    parameters: &[f64],
    period: f64,
    guess: impl Fn(f64) -> Vec<f64>,
) -> Result<Orbit> {
    refine::finish(
        model,
        refine::converge(
            model,
            parameters,
            period,
            &|phase| guess(phase * period),
            &vec![false; model.dimension()],
        )?,
    )
}

/// As [`from_guess`], for states at equal steps through one period, the first not repeated.
pub fn from_samples(
    model: &Model,
    parameters: &[f64],
    period: f64,
    samples: &[Vec<f64>],
) -> Result<Orbit> {
    if samples.len() < 3 {
        return Err(Error::Invalid(
            "a guessed cycle needs at least three samples".into(),
        ));
    }
    from_guess(model, parameters, period, |time| {
        let place = time / period * samples.len() as f64;
        let [before, after] = [0, 1].map(|step| &samples[(place as usize + step) % samples.len()]);
        before
            .iter()
            .zip(after)
            .map(|(a, b)| a + place.fract() * (b - a))
            .collect()
    })
}
