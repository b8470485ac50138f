//! From a rough closed curve to an orbit of known accuracy.

use super::coordinates::Coordinates;
use super::cycle::Cycle;
use super::floquet::{Floquet, Wanted};
use super::newton::{Effort, correct};
use super::profile::{Profile, uniform_mesh};
use super::{Orbit, PERIOD_TOLERANCE, Transverse};
use crate::{Error, Model, Result};

/// The mesh's tolerance along a branch, and on the way to a result.
pub(super) const WORKING_TOLERANCE: f64 = 2e-5;

/// A cycle on a working mesh, with its least period, near the curve that `guess` gives by phase.
/// It gives the states marked `as_logarithm` by their logarithms.
pub(super) fn converge(
    model: &Model,
    parameters: &[f64],
    period: f64,
    guess: &dyn Fn(f64) -> Vec<f64>,
    as_logarithm: &[bool],
) -> Result<Cycle> {
    model.delays(parameters)?;
    let mut bounds = bounds_of(model, period, guess)?;
    for i in (0..bounds.len()).filter(|&i| as_logarithm[i]) {
        bounds[i] = bounds[i].map(|bound| bound.exp().max(f64::MIN_POSITIVE));
    }
    let coordinates = Coordinates::choose(model, parameters, &bounds);
    let attempt = |coordinates: &Coordinates, tolerance: f64| {
        let components = |phase: f64| {
            let given = guess(phase);
            let component = |&i: &usize| match (as_logarithm[i], coordinates.logarithmic[i]) {
                (true, false) => given[i].exp(),
                (false, true) => given[i].max(bounds[i][0] * 1e-3).ln(),
                _ => given[i],
            };
            coordinates.states.iter().map(component).collect()
        };
        let start = interpolate(coordinates, parameters, period, &components, tolerance);
        let metric = start.metric();
        correct(model, start, &metric, None, Effort::ROUGH)
            .map(|cycle| adapt(model, cycle, WORKING_TOLERANCE.min(tolerance)))
    };
    let cycle = attempt(&coordinates, 1e-4)
        .or_else(|error| attempt(&coordinates, 1e-7).map_err(|_| error))
        .or_else(|error| {
            // Logarithms magnify the errors in a guess's troughs.
            let plain = Coordinates {
                logarithmic: vec![false; bounds.len()],
                ..coordinates.clone()
            };
            if plain == coordinates {
                Err(error)
            } else {
                attempt(&plain, 1e-4).map_err(|_| error)
            }
        })?;
    with_least_period(model, in_suited_coordinates(model, cycle, &bounds))
}

/// The cycle without the states that have fallen to rounding from their `guessed` bounds, and with
/// logarithms for those that have turned out positive.
fn in_suited_coordinates(model: &Model, cycle: Cycle, guessed: &[[f64; 2]]) -> Cycle {
    let (low, high) = (cycle.extremes(-1.0), cycle.extremes(1.0));
    let was_logarithmic = &cycle.coordinates.logarithmic;
    let has_vanished = |i: usize| {
        !was_logarithmic[i] && high[i].max(-low[i]) <= 1e-8 * guessed[i][1].max(-guessed[i][0])
    };
    let bounds: Vec<[f64; 2]> = (0..low.len())
        .map(|i| {
            if has_vanished(i) {
                [0.0; 2]
            } else {
                [low[i], high[i]]
            }
        })
        .collect();
    let suited = Coordinates::choose(model, &cycle.parameters, &bounds);
    let gains = suited
        .logarithmic
        .iter()
        .zip(was_logarithmic)
        .any(|(&now, &before)| now && !before);
    if suited.states.is_empty() || (suited.states == cycle.coordinates.states && !gains) {
        return cycle;
    }
    resolve(model, cycle.in_coordinates(suited)).map_or(cycle, |converted| {
        adapt(model, converted, WORKING_TOLERANCE)
    })
}

fn bounds_of(model: &Model, period: f64, guess: &dyn Fn(f64) -> Vec<f64>) -> Result<Vec<[f64; 2]>> {
    if !(period.is_finite() && period > 0.0) {
        return Err(Error::Invalid(format!(
            "the guessed period is {period}, but must be positive"
        )));
    }
    let mut bounds = vec![[f64::INFINITY, f64::NEG_INFINITY]; model.dimension()];
    for state in uniform_mesh(509).into_iter().map(guess) {
        if state.len() != bounds.len() || state.iter().any(|value| !value.is_finite()) {
            return Err(Error::Invalid(format!(
                "a guessed cycle needs {} finite numbers at each time",
                bounds.len()
            )));
        }
        for ([low, high], value) in bounds.iter_mut().zip(state) {
            (*low, *high) = (low.min(value), high.max(value));
        }
    }
    if bounds.iter().all(|[low, high]| low == high) {
        return Err(Error::Invalid("the guessed cycle is constant".into()));
    }
    Ok(bounds)
}

/// A guess, which gives the components, on a mesh that suits it.
fn interpolate(
    coordinates: &Coordinates,
    parameters: &[f64],
    period: f64,
    guess: &dyn Fn(f64) -> Vec<f64>,
    tolerance: f64,
) -> Cycle {
    let on = |mesh| Profile::from_fn(mesh, coordinates.states.len(), guess);
    let mut cycle = Cycle {
        coordinates: coordinates.clone(),
        profile: on(uniform_mesh(32)),
        period,
        parameters: parameters.to_vec(),
    };
    for _ in 0..5 {
        let demands: Vec<f64> = cycle
            .demands(tolerance)
            .iter()
            .enumerate()
            .map(|(i, demand)| demand.max(16.0 * cycle.profile.length(i)))
            .collect();
        let resolved = demands.iter().all(|&demand| demand < 1.5);
        cycle.profile =
            on(cycle
                .profile
                .mesh_for(&demands, 0, cycle.most_intervals().min(600) / 2));
        if resolved {
            break;
        }
    }
    cycle
}

/// Corrects a cycle that has just been put on another mesh.
pub(super) fn resolve(model: &Model, cycle: Cycle) -> Result<Cycle> {
    let metric = cycle.metric();
    correct(
        model,
        cycle,
        &metric,
        None,
        Effort {
            patient: true,
            ..Effort::FINAL
        },
    )
}

/// Changes the mesh and corrects until the mesh meets `tolerance`, a few times at most. An
/// orbit that is more sensitive than its shape suggests gets a tighter tolerance.
fn adapt(model: &Model, mut cycle: Cycle, mut tolerance: f64) -> Cycle {
    for _ in 0..5 {
        let Some((mesh, origin)) = cycle.better_mesh(tolerance) else {
            break;
        };
        match resolve(model, cycle.resampled(&mesh, origin)) {
            Ok(moved)
                if mesh.len() > cycle.profile.mesh.len()
                    || (moved.period / cycle.period - 1.0).abs() < 1e-5 =>
            {
                cycle = moved
            }
            _ if tolerance > 1e-8 => tolerance *= 0.03,
            _ => break,
        }
    }
    cycle
}

/// One turn of a cycle that may run through its orbit several times.
fn with_least_period(model: &Model, cycle: Cycle) -> Result<Cycle> {
    let (profile, units) = (&cycle.profile, cycle.units());
    let peaks = (0..profile.width)
        .map(|c| profile.summits(c, 1.0).len())
        .max()
        .unwrap_or(1);
    let repeats = |turns: &usize| {
        profile.change_over(1.0 / *turns as f64).largest(&units) < 1e-4 * cycle.amplitude(&units)
    };
    let Some(turns) = (2..=peaks.min(64)).rev().find(repeats) else {
        return Ok(cycle);
    };
    let turns = turns as f64;
    let once = interpolate(
        &cycle.coordinates,
        &cycle.parameters,
        cycle.period / turns,
        &|phase| profile.at(phase / turns),
        0.1 * WORKING_TOLERANCE,
    );
    resolve(model, once)
}

/// Halves every interval until the period, the profile and the multipliers stand still.
pub(super) fn finish(model: &Model, cycle: Cycle) -> Result<Orbit> {
    let mut coarse = adapt(model, resolve(model, cycle)?, 0.1 * WORKING_TOLERANCE);
    let mut coarse_floquet = Floquet::of(model, &coarse, Wanted::RESULT)?;
    let mut best: Option<Orbit> = None;
    for halvings in 1..=5 {
        let start = coarse.bisected();
        let fine = match resolve(model, start.clone()) {
            Ok(fine) => fine,
            Err(error) => return best.ok_or(error),
        };
        let floquet = Floquet::of(model, &fine, Wanted::RESULT)?;
        let units = fine.units();
        let profile_error =
            fine.profile.plus(-1.0, &start.profile).largest(&units) / fine.amplitude(&units);
        let orbit = describe(
            &fine,
            &floquet,
            (fine.period - coarse.period).abs(),
            disagreement(&coarse_floquet, &floquet),
        );
        let settled = orbit.period_error <= 0.1 * PERIOD_TOLERANCE * fine.period
            && profile_error <= 1e-6
            && (orbit.multiplier_error <= 1e-5 || halvings >= 2);
        best = Some(orbit);
        if settled || 2 * fine.profile.intervals() > fine.most_intervals() {
            break;
        }
        (coarse, coarse_floquet) = (fine, floquet);
    }
    best.filter(|orbit| orbit.period_error <= 1e-3 * orbit.period)
        .ok_or_else(|| {
            Error::NotConverged(
                "the cycle keeps changing as its mesh is refined, so it may not be an orbit".into(),
            )
        })
}

/// The largest change in the modulus of a family's leading multiplier, relative if that is above 1.
fn disagreement(coarse: &Floquet, fine: &Floquet) -> f64 {
    let moduli = coarse
        .families
        .iter()
        .zip(&fine.families)
        .map(|(a, b)| (a.multiplier(0).norm(), b.multiplier(0).norm()));
    moduli
        .map(|(a, b)| (a - b).abs() / b.max(1.0))
        .fold(0.0, f64::max)
}

fn describe(cycle: &Cycle, floquet: &Floquet, period_change: f64, multiplier_change: f64) -> Orbit {
    let mut multipliers: Vec<_> = floquet
        .families
        .iter()
        .flat_map(|family| family.multipliers.iter().flatten().copied())
        .collect();
    multipliers.sort_by(|a, b| b.norm().total_cmp(&a.norm()));
    let trivial =
        multipliers.partition_point(|multiplier| multiplier.norm() > floquet.trivial.abs());
    multipliers.insert(trivial, floquet.trivial.into());
    let transverse = |family: &super::floquet::Family| Transverse {
        states: family.states.clone(),
        multiplier: family.multipliers.is_some().then(|| family.multiplier(0)),
    };
    let (min, max) = (cycle.extremes(-1.0), cycle.extremes(1.0));
    let mut peaks = vec![Vec::new(); min.len()];
    for (c, &state) in cycle.coordinates.states.iter().enumerate() {
        if max[state] - min[state] > 1e-10 * max[state].abs() {
            peaks[state] = cycle
                .profile
                .summits(c, 1.0)
                .into_iter()
                .map(|summit| cycle.coordinates.value(c, summit))
                .collect();
        }
    }
    let period_error = period_change.max(1e-13 * cycle.period);
    Orbit {
        period: cycle.period,
        period_error,
        accurate: period_error <= PERIOD_TOLERANCE * cycle.period,
        present: cycle.coordinates.present(),
        min,
        max,
        peaks,
        multipliers,
        trivial,
        multiplier_error: multiplier_change.max(floquet.defect),
        transverse: floquet.families[1..].iter().map(transverse).collect(),
        stable: floquet.stable(multiplier_change),
        cycle: cycle.clone(),
    }
}
