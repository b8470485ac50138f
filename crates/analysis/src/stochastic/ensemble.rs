//! Seeded ensembles of sample paths, and their statistics.

use super::path::{Initial, Loss, LostPath, Plan};
use super::{Noise, check_state};
use crate::linalg::spectral_radius;
use crate::random::Random;
use crate::{Error, Linearisation, Model, Result};
use rayon::prelude::*;

/// The most numbers held: all paths' outputs, or one path's delay window.
const MAX_VALUES: f64 = 1e7;
/// The most steps of all paths together.
const MAX_STEPS: f64 = 5e8;
/// The default step, as a share of the shortest time scale.
const STEP_SHARE: f64 = 0.1;
/// The fewest steps of a path by default.
const MIN_STEPS: f64 = 400.0;
/// How many whole paths an ensemble keeps to show.
const SHOWN_PATHS: usize = 2;
/// The normal quantile of a two-sided 95% interval.
const Z_95: f64 = 1.959_963_984_540_054;

/// The size of an ensemble.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settings {
    /// The final time.
    pub until: f64,
    /// The number of paths.
    pub paths: usize,
    /// The longest step. By default it is a tenth of the shortest time scale of drift and noise,
    /// judged at the start and at the equilibrium.
    pub step: Option<f64>,
    /// The seed. Path k takes its stream k.
    pub seed: u64,
    /// The number of evenly spaced output times, both ends included.
    pub points: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            until: 100.0,
            paths: 200,
            step: None,
            seed: 1,
            points: 401,
        }
    }
}

/// A central value between two bounds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Band {
    /// The lower bound.
    pub low: f64,
    /// The central value.
    pub centre: f64,
    /// The upper bound.
    pub high: f64,
}

/// The surviving paths at one time.
#[derive(Debug, Clone, PartialEq)]
pub struct Snapshot {
    /// The time.
    pub t: f64,
    /// Each state's mean, with its 95% confidence interval by the normal approximation.
    pub mean: Vec<Band>,
    /// Each state's median, between its 5% and 95% quantiles.
    pub quantiles: Vec<Band>,
    /// E|x − x*|² with its 95% confidence interval, if an equilibrium was given. Rare paths carry
    /// this moment under strong noise, and a sample then underestimates it.
    pub second_moment: Option<Band>,
    /// The states of the first two surviving paths.
    pub samples: Vec<Vec<f64>>,
}

/// The statistics of an ensemble.
#[derive(Debug, Clone, PartialEq)]
pub struct Ensemble {
    /// The statistics at each output time, over the paths that reach the final time.
    pub snapshots: Vec<Snapshot>,
    /// The number of paths that reach the final time.
    pub survivors: usize,
    /// The other paths, earliest first. If there are any, the statistics are conditional on
    /// survival and must be reported so.
    pub lost: Vec<LostPath>,
    /// The step taken.
    pub step: f64,
}

/// Samples the model under its noise. `equilibrium` gives `star(x)` and centres the second moment.
///
/// The step is fixed. The drift is of second order and the whole of weak order one at least.
/// It fails if fewer than two paths survive.
pub fn ensemble(
    model: &Model,
    parameters: &[f64],
    equilibrium: Option<&[f64]>,
    initial: Initial<'_>,
    settings: &Settings,
) -> Result<Ensemble> {
    let (noise, delays) = (Noise::of(model)?, model.delays(parameters)?);
    if noise.uses_equilibrium && equilibrium.is_none() {
        return Err(Error::Invalid(
            "the noise uses `star`, which needs an equilibrium: name one with `at`".into(),
        ));
    }
    let centre = equilibrium.unwrap_or(initial.start);
    check_state(model, initial.start)?;
    check_state(model, centre)?;
    let rate = [initial.start, centre]
        .map(|state| fastest_rate(model, &noise, parameters, state, centre))
        .into_iter()
        .fold(0.0, f64::max);
    let steps_per_output = settings.steps_per_output(rate)?;
    let outputs = settings.points - 1;
    let plan = Plan {
        model,
        noise: &noise,
        parameters,
        delays: &delays,
        equilibrium: centre,
        initial,
        step: settings.until / (outputs * steps_per_output) as f64,
        steps_per_output,
        outputs,
    };
    if plan.window().max(settings.paths * settings.points) as f64 * centre.len() as f64 > MAX_VALUES
    {
        return Err(Error::Limit(format!(
            "the ensemble would hold more than the limit of {MAX_VALUES:e} numbers; take fewer paths or a longer step"
        )));
    }
    let (paths, lost) = sample_all(&plan, settings)?;
    let n = model.dimension();
    let snapshot_at = |output: usize| {
        let states: Vec<&[f64]> = paths.iter().map(|path| &path[output * n..][..n]).collect();
        snapshot(
            settings.until * output as f64 / outputs as f64,
            &states,
            equilibrium,
        )
    };
    Ok(Ensemble {
        snapshots: (0..=outputs).map(snapshot_at).collect(),
        survivors: paths.len(),
        lost,
        step: plan.step,
    })
}

impl Settings {
    fn steps_per_output(&self, fastest_rate: f64) -> Result<usize> {
        let positive = |value: f64| value > 0.0 && value.is_finite();
        if !positive(self.until)
            || !self.step.is_none_or(positive)
            || self.paths < 2
            || self.points < 2
        {
            return Err(Error::Invalid("an ensemble needs a positive `until` and `step`, and at least two paths and two output times".into()));
        }
        let longest = self
            .step
            .unwrap_or((STEP_SHARE / fastest_rate).min(self.until / MIN_STEPS));
        let outputs = (self.points - 1) as f64;
        // The factor keeps a step that divides the spacing from being shortened by rounding.
        let steps = (self.until / outputs / longest * (1.0 - 1e-12))
            .ceil()
            .max(1.0);
        if self.until / (outputs * steps) * fastest_rate > 1.0 {
            return Err(Error::Invalid(format!(
                "the step {longest} is longer than the model's shortest time scale, {:.2e}",
                fastest_rate.recip()
            )));
        }
        if steps * outputs * self.paths as f64 > MAX_STEPS {
            return Err(Error::Limit(format!(
                "steps of {longest:.2e} would pass the limit of {MAX_STEPS:e} for all paths together; take fewer paths or a shorter run"
            )));
        }
        Ok(steps as usize)
    }
}

/// A bound on the rates of drift and noise near `state`, whatever the units of the states.
/// A part that has no derivative there counts as zero.
fn fastest_rate(
    model: &Model,
    noise: &Noise,
    parameters: &[f64],
    state: &[f64],
    equilibrium: &[f64],
) -> f64 {
    let drift = Linearisation::at(model, parameters, state).and_then(|linear| {
        spectral_radius(
            &linear
                .delayed
                .iter()
                .fold(linear.current.abs(), |sum, (_, matrix)| sum + matrix.abs()),
        )
    });
    let noise = spectral_radius(
        &noise
            .gradient_at(model, parameters, state, equilibrium)
            .map(|slope| slope * slope),
    );
    drift.unwrap_or(0.0) + noise.unwrap_or(0.0)
}

/// The surviving paths in their order, and the lost ones by time.
fn sample_all(plan: &Plan<'_>, settings: &Settings) -> Result<(Vec<Vec<f64>>, Vec<LostPath>)> {
    let outcomes: Vec<_> = (0..settings.paths)
        .into_par_iter()
        .map(|path| plan.sample(Random::new(settings.seed, path as u64)))
        .collect();
    let (mut paths, mut lost) = (Vec::new(), Vec::new());
    for outcome in outcomes {
        match outcome {
            Ok(path) => paths.push(path),
            Err(loss) => lost.push(loss),
        }
    }
    lost.sort_by(|a, b| a.time.total_cmp(&b.time));
    if paths.len() < 2 {
        let blown = lost
            .iter()
            .filter(|path| path.cause == Loss::BlewUp)
            .count();
        return Err(Error::Undefined(format!(
            "of {} paths, {blown} blew up and {} reached a state where the model has no value, the first at t = {:.4}",
            settings.paths,
            lost.len() - blown,
            lost[0].time
        )));
    }
    Ok((paths, lost))
}

fn snapshot(t: f64, states: &[&[f64]], equilibrium: Option<&[f64]>) -> Snapshot {
    let columns: Vec<Vec<f64>> = (0..states[0].len())
        .map(|i| states.iter().map(|state| state[i]).collect())
        .collect();
    let second_moment = equilibrium.map(|centre| {
        let distance =
            |state: &&[f64]| state.iter().zip(centre).map(|(x, c)| (x - c).powi(2)).sum();
        let band = mean(&states.iter().map(distance).collect::<Vec<f64>>());
        Band {
            low: band.low.max(0.0),
            ..band
        }
    });
    Snapshot {
        t,
        mean: columns.iter().map(|column| mean(column)).collect(),
        quantiles: columns.into_iter().map(quantiles).collect(),
        second_moment,
        samples: states
            .iter()
            .take(SHOWN_PATHS)
            .map(|state| state.to_vec())
            .collect(),
    }
}

fn mean(values: &[f64]) -> Band {
    let count = values.len() as f64;
    let centre = values.iter().sum::<f64>() / count;
    // Scaled, since the squares of a second moment can overflow.
    let scale = values
        .iter()
        .map(|value| (value - centre).abs())
        .fold(f64::MIN_POSITIVE, f64::max);
    let squares: f64 = values
        .iter()
        .map(|value| ((value - centre) / scale).powi(2))
        .sum();
    let radius = Z_95 * scale * (squares / (count * (count - 1.0))).sqrt();
    Band {
        low: centre - radius,
        centre,
        high: centre + radius,
    }
}

fn quantiles(mut values: Vec<f64>) -> Band {
    values.sort_unstable_by(f64::total_cmp);
    let [low, centre, high] = [0.05, 0.5, 0.95].map(|share| {
        let place = share * (values.len() - 1) as f64;
        let below = place as usize;
        values[below] + place.fract() * (values[below + 1] - values[below])
    });
    Band { low, centre, high }
}
