//! The first orbit of a branch that is born at a bifurcation.

use super::branch::{Bifurcation, BifurcationKind, Branch, BranchPoint, End, EndKind, Hopf};
use super::coordinates::Coordinates;
use super::cycle::{Change, Cycle};
use super::floquet::eigenfunction;
use super::newton::{Effort, correct};
use super::profile::{MIN_INTERVALS, Profile, uniform_mesh};
use super::tracer::Tracer;
use crate::{Error, Linearisation, Result};
use nalgebra::DVector;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// The branch born at a Hopf point.
pub(super) fn from_hopf(tracer: &Tracer, parameters: &[f64], hopf: &Hopf) -> Result<Branch> {
    let model = tracer.model;
    if parameters.len() != model.parameters().len()
        || hopf.state.len() != model.dimension()
        || !(hopf.omega.is_finite() && hopf.omega > 0.0)
    {
        return Err(Error::Invalid(
            "a Hopf point needs every parameter, every state and a positive frequency".into(),
        ));
    }
    tracer.admit(hopf.value)?;
    let mut parameters = parameters.to_vec();
    parameters[hopf.parameter] = hopf.value;
    let mode = critical_mode(
        &Linearisation::at(model, &parameters, &hopf.state)?,
        hopf.omega,
    )?;
    let bounds: Vec<[f64; 2]> = hopf
        .state
        .iter()
        .zip(&mode)
        .map(|(&x, q)| {
            if x == 0.0 && q.norm() > 1e-13 {
                [-q.norm(), q.norm()]
            } else {
                [x, x]
            }
        })
        .collect();
    let coordinates = Coordinates::choose(model, &parameters, &bounds);
    let along = |function: &dyn Fn(f64) -> Vec<f64>| {
        Profile::from_fn(
            uniform_mesh(MIN_INTERVALS),
            coordinates.states.len(),
            function,
        )
    };
    let wave = along(&|phase| {
        let value = |&i: &usize| {
            (mode[i] * Complex64::cis(TAU * phase)).re
                / if coordinates.logarithmic[i] {
                    hopf.state[i]
                } else {
                    1.0
                }
        };
        coordinates.states.iter().map(value).collect()
    });
    let centre = Cycle {
        profile: along(&|_| coordinates.components(&hopf.state)),
        coordinates: coordinates.clone(),
        period: TAU / hopf.omega,
        parameters,
    };
    let origin = Bifurcation {
        kind: BifurcationKind::Hopf,
        value: hopf.value,
        error: 0.0,
        period: centre.period,
        multiplier: Complex64::ONE,
        states: Vec::new(),
        unstable: [0; 2],
    };
    let (first, direction) = displace(tracer, &centre, wave, 0.02)?;
    grow(
        tracer,
        BranchPoint::at_bifurcation(centre, tracer.parameter, origin),
        EndKind::Hopf,
        first,
        &direction,
    )
}

/// The branch that splits off from a branch of orbits at `point`.
pub(super) fn offshoot(tracer: &Tracer, point: &BranchPoint) -> Result<Branch> {
    let cycle = &point.cycle;
    let mode =
        |states: &[usize], multiplier| eigenfunction(tracer.model, cycle, states, multiplier);
    tracer.admit(point.value)?;
    let (kind, (first, direction)) = match &point.bifurcation {
        Some(Bifurcation {
            kind: BifurcationKind::PeriodDoubling,
            ..
        }) => {
            let twice = Cycle {
                period: 2.0 * cycle.period,
                ..cycle.with_profile(repeated(&cycle.profile, 1.0))
            };
            let size = 0.03 * cycle.amplitude(&cycle.units()).min(1.0);
            (
                EndKind::PeriodHalving,
                displace(
                    tracer,
                    &twice,
                    repeated(&mode(&cycle.coordinates.states, -1.0)?, -1.0),
                    size,
                )?,
            )
        }
        Some(Bifurcation {
            kind: BifurcationKind::Transverse,
            states,
            multiplier,
            ..
        }) if (multiplier - 1.0).norm() < 1e-3 => (
            EndKind::Face,
            invade(tracer, cycle, states, &mode(states, 1.0)?)?,
        ),
        _ => {
            return Err(Error::Invalid(
                "only a period doubling or an invasion starts another branch of orbits".into(),
            ));
        }
    };
    grow(tracer, point.clone(), kind, first, &direction)
}

/// The branch from `origin` through its `first` orbit.
fn grow(
    tracer: &Tracer,
    mut origin: BranchPoint,
    kind: EndKind,
    first: Cycle,
    direction: &Change,
) -> Result<Branch> {
    let (mut points, last) = tracer.follow(first, direction)?;
    let mut start = End {
        kind,
        value: origin.value,
        error: 0.0,
    };
    origin.unstable = points[0].unstable;
    if let Some(bifurcation) = &mut origin.bifurcation {
        (bifurcation.unstable, start.error) = ([origin.unstable; 2], bifurcation.error);
    }
    points.retain(|point| tracer.contains(point.value));
    points.insert(0, origin);
    Ok(Branch {
        parameter: tracer.parameter,
        points,
        ends: [start, last],
    })
}

/// The null vector of Δ(iω), by inverse iteration.
fn critical_mode(linearisation: &Linearisation, omega: f64) -> Result<Vec<Complex64>> {
    let lambda = Complex64::new(1e-11, 1.0) * omega;
    let (factors, slope) = (
        linearisation.characteristic(lambda).lu(),
        linearisation.characteristic_slope(lambda),
    );
    let mut mode = DVector::from_fn(linearisation.dimension(), |i, _| {
        Complex64::cis((i * i) as f64)
    });
    let mut growth = 0.0;
    for _ in 0..4 {
        let image = factors.solve(&(&slope * &mode)).unwrap_or(mode);
        growth = image.norm();
        mode = image.unscale(growth);
    }
    // The growth is the reciprocal of the distance to the nearest root.
    if growth * omega > 100.0 {
        Ok(mode.iter().copied().collect())
    } else {
        Err(Error::Invalid(format!(
            "the equilibrium has no characteristic root at {omega}i, so it is no Hopf point"
        )))
    }
}

/// A function over two periods, the second being `sign` times the first.
fn repeated(profile: &Profile, sign: f64) -> Profile {
    let second = profile.values[profile.width..]
        .iter()
        .map(|value| sign * value);
    Profile {
        mesh: profile.doubled_mesh(),
        width: profile.width,
        values: profile.values.iter().copied().chain(second).collect(),
    }
}

/// The first orbit in the direction of `mode` from `base`, trying `size` units first.
fn displace(tracer: &Tracer, base: &Cycle, mode: Profile, size: f64) -> Result<(Cycle, Change)> {
    let factor = size / mode.largest(&base.units());
    let guess = |scale: f64| base.with_profile(base.profile.plus(scale * factor, &mode));
    let direction = Change::of_profile(mode.clone());
    Ok((
        first_orbit(tracer, guess, |_| direction.clone())?,
        direction,
    ))
}

/// The first orbit on which a little of the absent `states` is present, in the shape of `mode`.
fn invade(
    tracer: &Tracer,
    face: &Cycle,
    states: &[usize],
    mode: &Profile,
) -> Result<(Cycle, Change)> {
    let (low, high) = (face.extremes(-1.0), face.extremes(1.0));
    let typical = high
        .iter()
        .copied()
        .filter(|&value| value > 0.0)
        .reduce(f64::min)
        .unwrap_or(1.0);
    let factor = 1e-3 * typical
        / mode
            .largest(&vec![1.0; states.len()])
            .copysign(mode.mean(0));
    let mut bounds: Vec<[f64; 2]> = low
        .into_iter()
        .zip(high)
        .map(|(low, high)| [low, high])
        .collect();
    // The states that the invaders feed come with them, and Newton's method finds how much.
    for (c, &state) in states.iter().enumerate() {
        let [a, b] = mode.bounds(c).map(|bound| factor * bound);
        bounds[state] = [a.min(b), a.max(b)];
    }
    let coordinates = Coordinates::choose(tracer.model, &face.parameters, &bounds);
    let profile = |scale: f64| {
        Profile::from_fn(
            face.profile.mesh.clone(),
            coordinates.states.len(),
            |phase| {
                let mut state = face.state(phase);
                states
                    .iter()
                    .zip(mode.at(phase))
                    .for_each(|(&i, value)| state[i] = scale * factor * value);
                coordinates.components(&state)
            },
        )
    };
    let guess = |scale: f64| Cycle {
        coordinates: coordinates.clone(),
        ..face.with_profile(profile(scale))
    };
    let direction =
        |scale: f64| Change::of_profile(profile(2.0 * scale).plus(-1.0, &profile(scale)));
    Ok((first_orbit(tracer, guess, direction)?, direction(1.0)))
}

/// Corrects the guess of some scale, chosen so that the parameter moves a little but noticeably:
/// nothing else tells what is small in the model's units.
fn first_orbit(
    tracer: &Tracer,
    guess: impl Fn(f64) -> Cycle,
    normal: impl Fn(f64) -> Change,
) -> Result<Cycle> {
    let (mut scale, mut may_grow) = (1.0, true);
    let mut best = Err(Error::NotConverged(
        "no orbit was found beside the bifurcation, which may be degenerate".into(),
    ));
    for _ in 0..24 {
        let start = guess(scale);
        let metric = tracer.metric(&start, start.units());
        let (value, period) = (tracer.value(&start), start.period);
        let mut too_large = true;
        if let Ok(cycle) = correct(
            tracer.model,
            start,
            &metric,
            Some(&normal(scale)),
            Effort::STEP,
        ) {
            let (moved, slowed) = (
                (tracer.value(&cycle) - value).abs() / metric.value_unit(),
                (cycle.period / period).ln().abs(),
            );
            too_large = moved > 4e-3
                || slowed > 0.02
                || (moved > 1e-10 && !tracer.contains(tracer.value(&cycle)));
            let too_small = may_grow && moved.max(slowed) < 1e-6;
            if !too_large && !too_small {
                return Ok(cycle);
            }
            if !too_large && best.is_err() {
                best = Ok(cycle);
            }
        }
        may_grow &= !too_large;
        scale *= if too_large { 0.25 } else { 8.0 };
    }
    best
}
