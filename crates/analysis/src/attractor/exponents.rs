//! What the Lyapunov exponents say of a run that goes on from its tail.

use super::tail::Tail;
use super::{Attractor, Label};
use crate::lyapunov::{self, Lyapunov};
use crate::simulate::track::Track;
use crate::simulate::{Run, Tolerance, rounded};

/// The most steps of one measurement.
const MOST_STEPS: usize = 400_000;

/// The exponents of the `free` states over a further `length` of the run.
fn measure(
    track: &Track,
    free: impl Fn(usize) -> bool,
    length: f64,
    count: usize,
) -> Option<Lyapunov> {
    let run = Run {
        tolerance: Tolerance {
            relative: 1e-7,
            absolute: None,
        },
        max_steps: MOST_STEPS.min(track.max_steps),
        ..Run::until(length.max(20.0 * track.longest))
    };
    let free: Vec<bool> = (0..track.components.len()).map(free).collect();
    lyapunov::along(
        &free,
        track.system.model,
        &track.parameters,
        &track.as_history(),
        &run,
        count,
    )
    .ok()
}

/// Whether the `confined` states would die out again if a little of them were added.
pub fn resists(track: &Track, confined: &[usize], length: f64) -> Option<bool> {
    let across = measure(track, |state| confined.contains(&state), length, 1)?;
    let (&exponent, &error) = across.exponents.first().zip(across.errors.first())?;
    (exponent.abs() > error).then_some(exponent < 0.0)
}

/// Chaos, or a torus if the run's wandering has been `steady` for long.
pub fn aperiodic(
    track: &Track,
    tail: &Tail,
    confined: &[usize],
    length: f64,
    steady: bool,
) -> Option<Attractor> {
    // A rare state on its way up has a positive exponent without any chaos.
    let invades = tail
        .series
        .iter()
        .zip(&track.components)
        .any(|(series, component)| {
            let late = series.late().reach(0.0);
            let is_rare = late < 1e-6 * component.size || late > 100.0 * series.early().reach(0.0);
            is_rare
                && component.floor < 1e-6 * component.coordinate.value.abs()
                && component.coordinate.level() > series.first.level() + 1.0
        });
    if invades {
        return None;
    }
    let found = measure(
        track,
        |state| !confined.contains(&state),
        length,
        if steady { 2 } else { 1 },
    )?;
    let stated = |k: usize| {
        format!(
            "{} ± {}",
            rounded(found.exponents[k], 3),
            rounded(found.errors[k], 2)
        )
    };
    let neutral = found
        .exponents
        .iter()
        .zip(&found.errors)
        .filter(|(exponent, error)| exponent.abs() <= **error);
    let (label, evidence) = if found.positive {
        (
            Label::Chaotic,
            format!(
                "the run does not repeat, and its largest Lyapunov exponent is {}",
                stated(0)
            ),
        )
    } else if neutral.count() == 2 {
        (
            Label::Quasiperiodic,
            format!(
                "up to t = {} the run neither repeats nor settles, and two Lyapunov exponents are zero: {} and {}",
                rounded(track.time, 4),
                stated(0),
                stated(1)
            ),
        )
    } else {
        return None;
    };
    Some(Attractor {
        exponent: Some((found.exponents[0], found.errors[0])),
        ..Attractor::of_tail(label, evidence, track, &tail.series)
    })
}
