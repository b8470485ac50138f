//! A run that approaches a cycle, described from its last period, by extrapolation or by collocation.

use super::returns::{Recurrence, Returns};
use super::tail::Tail;
use super::{Attractor, Extrema, Label};
use crate::orbit::{self, Orbit};
use crate::simulate::track::Track;
use crate::simulate::{Run, Window, rounded, simulate};

/// A run has reached a cycle when it is within this share of its swing.
pub const REACHED: f64 = 1e-6;
/// Within this share, extrapolation usually serves.
pub const NEARLY: f64 = 1e-3;
/// Collocation of one loop of up to four states takes about as long as this many steps.
const COLLOCATION_COST: usize = 4_000;
/// Extrapolation compares periods whose distances from the cycle are in this ratio, or as near
/// to it as the tail allows.
const LAG_RATIO: f64 = 0.5;
/// The most that an extrapolated value may be uncertain, as a share of the swing or the period.
const EXTRAPOLATION_ERROR: f64 = 2e-5;

/// The cycle as the last period of the run shows it; `None` while a rare state is on its way up.
pub fn observed(
    track: &Track,
    tail: &Tail,
    returns: &Returns,
    recurrence: Recurrence,
) -> Option<Attractor> {
    let Recurrence {
        count,
        period,
        remaining,
        contraction,
    } = recurrence;
    let approach = contraction.map_or(String::new(), |factor| {
        format!(
            ", and loses a share {} of its distance from the cycle in each period",
            rounded(1.0 - factor, 2)
        )
    });
    let evidence = format!(
        "by t = {} the run repeats every {} to a share {} of its swing{approach}",
        rounded(track.time, 4),
        rounded(period, 6),
        rounded(remaining.max(1e-15), 1)
    );
    let mut attractor = Attractor {
        period: Some(period),
        stable: contraction.map(|_| true),
        ..Attractor::of_tail(Label::Periodic, evidence, track, &tail.series)
    };
    for (state, (series, component)) in tail.series.iter().zip(&track.components).enumerate() {
        let followed = component.coordinate.chart.is_logarithmic()
            || component.floor < 1e-6 * component.coordinate.value.abs();
        if state != tail.section.lead
            && followed
            && series.late().reach(0.0) < 0.01 * component.size
        {
            let [earlier, later] = returns.trends(state, count);
            if later > 1e-3 {
                return None;
            }
            attractor.survivors[state] = !(later < -1e-3 && later < 0.8 * earlier);
        }
        // A period that ends midway between two turns holds each turn once, despite rounding.
        let gaps = series
            .turns
            .windows(2)
            .rev()
            .take_while(|pair| pair[1].time > track.time - period);
        let widest =
            gaps.max_by(|a, b| (a[1].time - a[0].time).total_cmp(&(b[1].time - b[0].time)));
        let extrema = match widest.map(|pair| 0.5 * (pair[0].time + pair[1].time)) {
            _ if !attractor.survivors[state] => Extrema::constant(0.0),
            Some(end) => series.extrema(end - period..end, usize::MAX),
            None => Extrema::constant(component.coordinate.natural()),
        };
        attractor.extrema[state] = extrema;
    }
    attractor.summarise_period();
    Some(attractor)
}

/// The cycle that a run closes in on geometrically, by Aitken's extrapolation of its period and
/// its extrema. It is given only if extrapolating from earlier periods gives nearly the same.
pub fn extrapolated(
    track: &Track,
    tail: &Tail,
    seen: &Attractor,
    recurrence: Recurrence,
) -> Option<Attractor> {
    let Recurrence { count, period, .. } = recurrence;
    let (section, n) = (&tail.section, tail.series.len());
    // Periods that are this far apart differ by much more than the solver's error.
    let last = section.times.len() - 1;
    let lag = ((LAG_RATIO.ln() / recurrence.contraction?.ln()).ceil() as usize)
        .min((last / count - 1) / 3);
    let place = |back: usize| last - back * lag * count;
    let swings = [0, 1, 2, 3].map(|back| section.points[place(back) * n + section.lead].value);
    let ratios = [0, 1]
        .map(|back| (swings[back] - swings[back + 1]) / (swings[back + 1] - swings[back + 2]));
    if !ratios.iter().all(|ratio| (0.0..0.95).contains(ratio)) {
        return None;
    }
    let mut error = 0.0f64;
    let mut limit = |value: &dyn Fn(usize) -> f64, unit: f64| {
        let [latest, earlier] = [0, 1].map(|back| {
            value(back) + (value(back) - value(back + 1)) * ratios[back] / (1.0 - ratios[back])
        });
        // What extrapolation leaves is of second order in the distance, so it shrinks by the ratio squared.
        error = error.max((latest - earlier).abs() / unit / (ratios[0].max(0.5).powi(-2) - 1.0));
        latest
    };
    let mut attractor = seen.clone();
    attractor.period = Some(limit(
        &|back| section.times[place(back)] - section.times[place(back) - count],
        period,
    ));
    for (state, series) in tail
        .series
        .iter()
        .enumerate()
        .filter(|&(state, _)| seen.survivors[state])
    {
        let (turns, each) = (&series.turns, 2 * seen.extrema[state].maxima.len());
        if each == 0 || turns.len() < each * (2 * lag + 1) {
            return None;
        }
        let mut extrema = Extrema::default();
        for turn in turns.len() - each..turns.len() {
            let value = limit(
                &|back| turns[turn - back * lag * each].value,
                series.late().width(),
            );
            if turns[turn].is_maximum {
                &mut extrema.maxima
            } else {
                &mut extrema.minima
            }
            .push(value);
        }
        attractor.extrema[state] = extrema;
    }
    attractor.summarise_period();
    attractor.evidence = format!(
        "at t = {} the run is within a share {} of a cycle of period {}, and loses a steady share {} of that distance in each period",
        rounded(track.time, 4),
        rounded(recurrence.remaining, 1),
        rounded(attractor.period?, 6),
        rounded(1.0 - recurrence.contraction?, 2)
    );
    (error <= EXTRAPOLATION_ERROR).then_some(attractor)
}

/// Whether collocation is likely to be quicker than running on.
pub fn is_worth_collocating(track: &Track, recurrence: Recurrence) -> bool {
    let Recurrence {
        count,
        period,
        remaining,
        contraction,
    } = recurrence;
    let goal = if remaining > NEARLY { NEARLY } else { REACHED };
    let periods = contraction.map_or(0.0, |factor| (goal / remaining).ln() / factor.ln());
    let steps = periods * period * track.steps.work() as f64 / track.time;
    steps > (COLLOCATION_COST * count * track.components.len().pow(2).div_ceil(16)) as f64
}

/// The cycle that a run is slow to reach, by collocation from its last period.
///
/// It must be stable, lie where the run's returns extrapolate to, and attract at the rate seen.
pub fn collocated(track: &Track, seen: Attractor, recurrence: Recurrence) -> Option<Attractor> {
    let Recurrence {
        period, remaining, ..
    } = recurrence;
    if seen.survivors.contains(&false) {
        return None;
    }
    let orbit = from_next_period(track, recurrence)?;
    let others = orbit
        .multipliers
        .iter()
        .enumerate()
        .filter(|&(place, _)| place != orbit.trivial);
    let multiplier = others
        .map(|(_, multiplier)| multiplier.norm())
        .fold(0.0, f64::max);
    let is_near = |state: usize| {
        let gap = (orbit.min[state] - seen.min[state])
            .abs()
            .max((orbit.max[state] - seen.max[state]).abs());
        gap <= (3.0 * remaining + 1e-4)
            * (seen.max[state] - seen.min[state]).max(0.01 * track.components[state].size)
    };
    let fits = (0..seen.min.len()).all(is_near)
        && (orbit.period / period - 1.0).abs() < 0.05
        && (0.3..3.0).contains(&(recurrence.contraction?.ln() / multiplier.ln()));
    if !fits || orbit.stable != Some(true) {
        return None;
    }
    let evidence = format!(
        "at t = {} the run is within a share {} of a cycle of period {} found by collocation, and closes in as the cycle's largest Floquet multiplier, {}, predicts",
        rounded(track.time, 4),
        rounded(remaining, 1),
        rounded(orbit.period, 6),
        rounded(multiplier, 6)
    );
    let extrema = (0..seen.min.len())
        .map(|state| extrema(&orbit, state))
        .collect();
    let mut attractor = Attractor {
        evidence,
        extrema,
        period: Some(orbit.period),
        ..seen
    };
    attractor.summarise_period();
    Some(attractor)
}

fn from_next_period(track: &Track, Recurrence { period, count, .. }: Recurrence) -> Option<Orbit> {
    let model = track.system.model;
    let run = Run {
        traces: vec![Window {
            from: 0.0,
            to: period,
            points: 4000 * count,
        }],
        tolerance: track.tolerance,
        ..Run::until(period)
    };
    let trace = simulate(model, &track.parameters, &track.as_history(), &run)
        .ok()?
        .traces
        .pop()?;
    let guess = |time: f64| {
        let next = trace
            .times
            .partition_point(|&known| known < time)
            .clamp(1, trace.times.len() - 1);
        let share = (time - trace.times[next - 1]) / (trace.times[next] - trace.times[next - 1]);
        trace
            .states
            .iter()
            .map(|values| values[next - 1] + share * (values[next] - values[next - 1]))
            .collect()
    };
    orbit::from_guess(model, &track.parameters, period, guess).ok()
}

fn extrema(orbit: &Orbit, state: usize) -> Extrema {
    if orbit.peaks[state].len() < 2 {
        return Extrema {
            maxima: vec![orbit.max[state]],
            minima: vec![orbit.min[state]],
        };
    }
    let mut values: Vec<f64> = orbit
        .sample(8000)
        .iter()
        .map(|(_, point)| point[state])
        .collect();
    values.push(values[1]);
    let troughs = values
        .windows(3)
        .filter(|three| three[1] < three[0] && three[1] <= three[2]);
    Extrema {
        maxima: orbit.peaks[state].clone(),
        minima: troughs.map(|three| three[1]).collect(),
    }
}
