//! Whether a run comes to rest.

use super::tail::{Tail, Turn};
use super::{Attractor, Extrema, Label};
use crate::equilibria::refine_in;
use crate::simulate::rounded;
use crate::simulate::track::Track;
use crate::{Domain, Linearisation, spectrum};
use num_complex::Complex64;
use std::f64::consts::PI;

/// A run that is this near to a stable equilibrium, and closing in, has arrived.
const NEAR: f64 = 1e-4;

/// An equilibrium near the tail of a run.
#[derive(Debug, Clone)]
pub struct Rest {
    state: Vec<f64>,
    /// The rightmost roots of the perturbations that the run can have: none without a Jacobian.
    roots: Vec<Complex64>,
    /// Whether those decay.
    attracts: Option<bool>,
}

/// How the tail of a run lies to a point, as a share of each state's scale.
struct Approach {
    early: f64,
    late: f64,
    /// The distance that the solver's error can account for.
    noise: f64,
    /// Whether every state is nearer in the late part than in the early one, or within the noise.
    closing: bool,
}

/// The unit in which a state's distance from `value` is measured.
fn scale(track: &Track, state: usize, value: f64) -> f64 {
    let size = track.components[state].size;
    if value.abs() > 1e-9 * size {
        value.abs()
    } else {
        size
    }
}

fn approach(track: &Track, tail: &Tail, point: &[f64]) -> Approach {
    let mut total = Approach {
        early: 0.0,
        late: 0.0,
        noise: 0.0,
        closing: true,
    };
    for (state, (series, &value)) in tail.series.iter().zip(point).enumerate() {
        let unit = scale(track, state, value);
        let (early, late) = (
            series.early().reach(value) / unit,
            series.late().reach(value) / unit,
        );
        let floor = track.tolerance.floor(track.components[state].size);
        let noise = (300.0 * (track.tolerance.relative + floor / unit)).min(NEAR);
        total = Approach {
            early: total.early.max(early),
            late: total.late.max(late),
            noise: total.noise.max(noise),
            closing: total.closing && (late < early || late <= noise),
        };
    }
    total
}

/// Whether a state that is small for its size has grown over the tail, as on the way out of a dip,
/// or one near a wall has moved off it.
fn is_recovering(track: &Track, tail: &Tail) -> bool {
    track
        .components
        .iter()
        .zip(&tail.series)
        .any(|(component, series)| {
            let (now, before) = (component.coordinate, series.first);
            if now.chart.is_shifted() {
                return now.chart == before.chart && now.value > before.value + 1e-7;
            }
            let followed = now.chart.is_logarithmic() || component.floor < 1e-3 * now.value.abs();
            followed
                && now.natural().abs() < NEAR * component.size
                && now.level() > before.level() + 1e-7
        })
}

impl Rest {
    /// The equilibrium nearest to the tail, on the face of its fading states or off it.
    /// `known` saves finding the same roots again.
    pub fn near(
        track: &Track,
        tail: &Tail,
        confined: &[usize],
        known: Option<Self>,
    ) -> Option<Self> {
        let model = track.system.model;
        let centre: Vec<f64> = tail
            .series
            .iter()
            .map(|series| series.late().centre())
            .collect();
        let without = |ratio: f64| -> Vec<f64> {
            let states = tail.series.iter().zip(&track.components).zip(&centre);
            let guess = states.map(|((series, component), &centre)| {
                let size = series.late().reach(0.0);
                if size < ratio * series.early().reach(0.0) || size < 1e-9 * component.size {
                    0.0
                } else {
                    centre
                }
            });
            guess.collect()
        };
        let mut guesses = vec![without(0.98), without(0.7), without(0.0), centre.clone()];
        guesses.dedup();
        let found = guesses.iter().filter_map(|guess| {
            let domain = if guess.iter().any(|&value| value < 0.0) {
                Domain::Real
            } else {
                model.domain()
            };
            let state = refine_in(domain, model, &track.parameters, guess)
                .ok()?
                .state;
            confined
                .iter()
                .all(|&zero| state[zero] == 0.0)
                .then(|| (approach(track, tail, &state), state))
        });
        // Among those that the run has reached, the first has the most exact zeros.
        let distance = |approach: &Approach| {
            if approach.late <= approach.noise {
                0.0
            } else {
                approach.late
            }
        };
        let (_, state) = found.min_by(|a, b| distance(&a.0).total_cmp(&distance(&b.0)))?;
        let same = |known: &Self| {
            known
                .state
                .iter()
                .zip(&state)
                .all(|(a, b)| (a - b).abs() <= 1e-10 * b.abs())
        };
        known
            .filter(same)
            .or_else(|| Some(Self::at(track, state, confined)))
    }

    fn at(track: &Track, state: Vec<f64>, confined: &[usize]) -> Self {
        let analyse = || {
            let whole = Linearisation::at(track.system.model, &track.parameters, &state).ok()?;
            let restrict = |matrix: nalgebra::DMatrix<f64>| {
                matrix.remove_rows_at(confined).remove_columns_at(confined)
            };
            let face = Linearisation {
                current: restrict(whole.current),
                delayed: whole
                    .delayed
                    .into_iter()
                    .map(|(delay, matrix)| (delay, restrict(matrix)))
                    .collect(),
            };
            (face.dimension() > 0).then_some(())?;
            let (roots, margin) = (
                spectrum::rightmost(&face, 1).ok()?,
                spectrum::margin(&face).ok()?,
            );
            let rate = roots.first()?.re;
            Some((roots, (rate.abs() > margin).then_some(rate < 0.0)))
        };
        let (roots, attracts) = analyse().unwrap_or_default();
        Self {
            state,
            roots,
            attracts,
        }
    }

    /// The real part of the rightmost root, if it is clearly positive.
    pub fn growth_rate(&self) -> Option<f64> {
        self.roots
            .first()
            .filter(|_| self.attracts == Some(false))
            .map(|root| root.re)
    }

    /// Whether an oscillation of this period may be a decay too slow to show, at under `rate`.
    pub fn may_be_decay(&self, period: f64, rate: f64) -> bool {
        let alike = |root: &Complex64| {
            -root.re < rate && (root.im * period / (2.0 * PI) - 1.0).abs() < 0.01
        };
        self.attracts == Some(true) && self.roots.iter().any(alike)
    }

    /// Why the run tends to this equilibrium, if it can be seen to. `start` is where it began.
    pub fn evidence(&self, track: &Track, tail: &Tail, start: &[f64]) -> Option<String> {
        let Approach {
            early,
            late,
            noise,
            closing,
        } = approach(track, tail, &self.state);
        let (time, root) = (rounded(track.time, 4), self.roots.first());
        let rate = root.map_or(String::new(), |root| {
            format!(
                ", where the rightmost root has real part {}",
                rounded(root.re, 3)
            )
        });
        let arrived = || {
            format!(
                "by t = {time} the run is within a share {} of an equilibrium{rate}",
                rounded(late.max(1e-15), 1)
            )
        };
        if let Some(growth) = self.growth_rate() {
            let away = |(state, (from, to)): (usize, (&f64, &f64))| {
                (from - to).abs() / scale(track, state, *to)
            };
            let began = start
                .iter()
                .zip(&self.state)
                .enumerate()
                .map(away)
                .fold(0.0, f64::max);
            // The solver's error can hold back a growth that starts below it.
            let stays = (began < 1e-14 && early.max(late) < 1e-14)
                || (began > 1e-3 && growth * tail.length() > 40.0 && early.max(late) <= noise);
            return (stays && !is_recovering(track, tail)).then(|| {
                format!(
                    "{}: it stays only because it lies exactly on a set that leads there",
                    arrived()
                )
            });
        }
        let decided = self.attracts.is_some();
        if decided && (late <= noise || (closing && late < NEAR && late < 0.7 * early)) {
            return Some(arrived());
        }
        if !decided && closing && late < 1e-6 && late < 0.9 * early && !is_recovering(track, tail) {
            return Some(format!("{}, and is still closing in", arrived()));
        }
        let decay = decay_rate(&tail.series[tail.section.lead].turns, tail.start(), *root?)
            .filter(|_| closing && late < 0.5)?;
        Some(format!(
            "at t = {time} the run still oscillates, but shrinks at the rate {} towards an equilibrium{rate}",
            rounded(-decay, 3)
        ))
    }

    /// This equilibrium as the run's attractor.
    pub fn attractor(&self, track: &Track, confined: &[usize], evidence: String) -> Attractor {
        let in_whole_space = || {
            let system =
                Linearisation::at(track.system.model, &track.parameters, &self.state).ok()?;
            spectrum::stability(&system).ok()?.is_stable()
        };
        let stable = if confined.is_empty() {
            self.attracts
        } else {
            in_whole_space()
        };
        let present = |state: usize| self.state[state].abs() > 1e-13 * track.components[state].size;
        Attractor {
            stable,
            min: self.state.clone(),
            max: self.state.clone(),
            extrema: self
                .state
                .iter()
                .map(|&value| Extrema::constant(value))
                .collect(),
            survivors: (0..self.state.len()).map(present).collect(),
            equilibrium: Some(self.state.clone()),
            ..Attractor::of_tail(Label::Equilibrium, evidence, track, &[])
        }
    }

    /// Where a run has stopped moving although no root says why, as on a line of equilibria.
    /// Gives how far it moved over the tail, and the point.
    pub fn standstill(track: &Track, tail: &Tail, nearest: Option<&Self>) -> Option<(f64, Self)> {
        let is_at = |point: &[f64]| {
            let Approach {
                early, late, noise, ..
            } = approach(track, tail, point);
            (early.max(late) <= noise).then_some(early.max(late))
        };
        let state = track.state();
        let moved = is_at(&state).filter(|_| !is_recovering(track, tail))?;
        match nearest.filter(|rest| is_at(&rest.state).is_some()) {
            Some(rest) if rest.attracts.is_some() => None,
            Some(rest) => Some((moved, rest.clone())),
            None => Some((
                moved,
                Self {
                    state,
                    roots: Vec::new(),
                    attracts: None,
                },
            )),
        }
    }
}

/// The rate at which the swings after `time` shrink, if they are those of `root` dying out.
///
/// Near an equilibrium the rate is Re λ plus a multiple of the squared amplitude. Extrapolating it
/// to no amplitude must therefore give Re λ, which an approach to a cycle does not.
fn decay_rate(turns: &[Turn], time: f64, root: Complex64) -> Option<f64> {
    let turns = &turns[turns.partition_point(|turn| turn.time < time)..];
    let swings: Vec<(f64, f64)> = turns
        .chunks_exact(2)
        .map(|pair| (pair[0].time, (pair[1].value - pair[0].value).abs()))
        .collect();
    if swings.len() < 7 || swings.windows(2).any(|pair| pair[1].1 >= pair[0].1) {
        return None;
    }
    let [first, middle, last] = [0, swings.len() / 2, swings.len() - 1].map(|place| swings[place]);
    let period = (last.0 - first.0) / (swings.len() - 1) as f64;
    let rate =
        |from: (f64, f64), to: (f64, f64)| ((to.1 / from.1).ln() / (to.0 - from.0), from.1 * to.1);
    let ((early, early_square), (late, late_square)) = (rate(first, middle), rate(middle, last));
    let at_rest = late - late_square * (early - late) / (early_square - late_square);
    let linear = [early, late]
        .iter()
        .all(|rate| (rate - root.re).abs() <= -0.05 * root.re);
    let extrapolated = (at_rest - root.re).abs() <= -0.3 * root.re - 0.03 * late;
    ((root.im * period / (2.0 * PI) - 1.0).abs() < 0.1 && (linear || extrapolated)).then_some(late)
}
