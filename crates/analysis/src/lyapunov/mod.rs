//! The leading Lyapunov exponents, by Benettin's method on the variational equation.
//!
//! Perturbations are integrated beside the solution with exact derivatives, and orthonormalised as
//! functions over the last delay. The first fifth of the run is a transient. An exponent is the
//! least-squares slope of a perturbation's logarithmic growth over the rest, which suppresses the
//! bounded wobble that a plain average keeps.

mod tangents;

use crate::simulate::stepper::Stepper;
use crate::simulate::system::System;
use crate::simulate::track::{Halt, Track};
use crate::simulate::{History, Run, rounded};
use crate::{Error, Model, Result};
use tangents::Frame;

/// The most exponents that can be asked for.
pub const MAX_EXPONENTS: usize = 64;

/// The equal intervals of the transient, and of the rest, after each of which the growth is noted.
const INTERVALS: [usize; 2] = [64, 256];
/// The stretches whose separate slopes give the error.
const BLOCKS: usize = 8;
/// Student's t for 95% confidence with that many stretches.
const CONFIDENCE: f64 = 2.36;

/// The leading exponents of one solution.
#[derive(Debug, Clone, PartialEq)]
pub struct Lyapunov {
    /// Descending. There are fewer than were asked for if the others are −∞ or too negative to
    /// follow, as without a delay.
    pub exponents: Vec<f64>,
    /// For each, the 95% half-width from eight stretches of the run, plus 2/(time measured) for
    /// growth slower than exponential.
    pub errors: Vec<f64>,
    /// Whether the first is more than twice its error, and was still positive at the end.
    /// A solution that rests on an unstable equilibrium or cycle passes this test too.
    pub positive: bool,
}

/// The `count` leading exponents of the solution from `history`, in the whole state space.
///
/// Of `run`, only the length, the tolerance and the limit of steps are used.
pub fn lyapunov(
    model: &Model,
    parameters: &[f64],
    history: &History,
    run: &Run,
    count: usize,
) -> Result<Lyapunov> {
    along(
        &vec![true; model.dimension()],
        model,
        parameters,
        history,
        run,
        count,
    )
}

/// As [`lyapunov`], for perturbations of the `free` states alone.
pub(crate) fn along(
    free: &[bool],
    model: &Model,
    parameters: &[f64],
    history: &History,
    run: &Run,
    count: usize,
) -> Result<Lyapunov> {
    if !(1..=MAX_EXPONENTS).contains(&count) {
        return Err(Error::Limit(format!(
            "from 1 to {MAX_EXPONENTS} exponents can be computed, not {count}"
        )));
    }
    let plain = System::of(model);
    let base = Track::new(&plain, parameters, history, run)?;
    if run.until < 5.0 * base.longest {
        return Err(Error::Invalid(format!(
            "exponents need a run of at least five delays, which is {}, and settle only over many more",
            rounded(5.0 * base.longest, 6)
        )));
    }
    let count = if base.longest > 0.0 {
        count
    } else {
        count.min(free.iter().filter(|&&free| free).count())
    };
    let sizes = |track: &Track| {
        track.components[..free.len()]
            .iter()
            .map(|component| component.size)
            .collect::<Vec<f64>>()
    };
    let scales: Vec<f64> = sizes(&base)
        .iter()
        .zip(free)
        .map(|(size, &free)| size * f64::from(free))
        .collect();
    let system = tangents::system(model, count, free);
    let history = tangents::history(history, parameters, base.longest, count, &scales);
    let mut track = Track::new(&system, parameters, &history, run)?;
    let (mut stepper, mut frame) = (Stepper::single(&track), Frame::new(sizes(&base), count));
    let (mut last, mut wait) = (0.0, 0.0);
    let (mut notes, total) = (vec![Vec::new(); count], INTERVALS[0] + INTERVALS[1]);
    for interval in 1..=total {
        track.target = run.until * (interval as f64 / total as f64);
        while track.is_running() {
            stepper.attempt(&mut [Some(&mut track)]);
            let due = track.time >= last + wait || track.time == track.target;
            if track.stepped && track.halt.is_none() && due && track.time >= track.longest {
                // The units follow the solution's size through the transient only.
                if interval < INTERVALS[0] {
                    frame.scales = sizes(&track);
                }
                let elapsed = if last == 0.0 {
                    0.01 * track.time
                } else {
                    track.time - last
                };
                wait =
                    (2.0 * elapsed / frame.orthonormalise(&mut track)).min(2.0 * elapsed.max(wait));
                last = track.time;
            }
        }
        check(&track)?;
        if interval > INTERVALS[0] {
            notes
                .iter_mut()
                .zip(&frame.growth)
                .for_each(|(notes, &growth)| notes.push(growth));
        }
    }
    notes.truncate(frame.growth.len());
    Ok(fit(
        &notes,
        run.until / total as f64,
        run.tolerance.relative,
    ))
}

fn check(track: &Track) -> Result<()> {
    match &track.halt {
        None => Ok(()),
        Some(Halt::Failed(error)) => Err(error.clone()),
        Some(Halt::Escaped(escape)) => Err(Error::Undefined(format!(
            "the solution has no exponents, since `{}` leaves every bound at t = {}",
            track.system.name(escape.state),
            rounded(escape.time, 6)
        ))),
    }
}

/// The exponents from each perturbation's growth, noted every `spacing`.
fn fit(notes: &[Vec<f64>], spacing: f64, tolerance: f64) -> Lyapunov {
    let slope = |values: &[f64]| {
        let offset = |place: usize| place as f64 - 0.5 * (values.len() - 1) as f64;
        let moment: f64 = values
            .iter()
            .enumerate()
            .map(|(place, value)| offset(place) * (value - values[0]))
            .sum();
        moment
            / (0..values.len())
                .map(|place| offset(place).powi(2))
                .sum::<f64>()
            / spacing
    };
    let estimate = |growth: &Vec<f64>| {
        let (exponent, blocks) = (slope(growth), BLOCKS as f64);
        let scatter: f64 = growth
            .chunks(growth.len() / BLOCKS)
            .map(|block| (slope(block) - exponent).powi(2))
            .sum();
        let statistical = CONFIDENCE * (scatter / (blocks * (blocks - 1.0))).sqrt();
        let error = statistical
            + 2.0 / (spacing * growth.len() as f64)
            + 100.0 * tolerance * exponent.abs();
        (exponent, error, slope(&growth[3 * growth.len() / 4..]))
    };
    let mut estimates: Vec<(f64, f64, f64)> = notes.iter().map(estimate).collect();
    estimates.sort_by(|a, b| b.0.total_cmp(&a.0));
    Lyapunov {
        exponents: estimates.iter().map(|estimate| estimate.0).collect(),
        errors: estimates.iter().map(|estimate| estimate.1).collect(),
        positive: estimates.first().is_some_and(|&(exponent, error, late)| {
            exponent > 2.0 * error && late > 0.25 * exponent
        }),
    }
}
