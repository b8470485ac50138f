//! A parameter that only sets the one delay: the equilibrium stays, and the crossing frequencies give every switch.

use super::{Crossing, End, EveryDelay, Kind, Sample, Threshold};
use crate::characteristic::{Direction, Frequency, frequencies};
use crate::spectrum::{self, Stability};
use crate::{Error, Linearisation, Model, Result};
use expr::Tape;
use nalgebra::DMatrix;
use std::f64::consts::TAU;

/// The most switches that a range may hold.
const MOST_SWITCHES: f64 = 20_000.0;

/// The delay `offset` + `gain`·p.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(super) struct Line {
    pub offset: f64,
    pub gain: f64,
}

/// The system u′ = Au + Bu(t − τ), with τ growing along a line.
pub(super) struct PureDelay {
    system: Linearisation,
    offset: f64,
    gain: f64,
}

/// A delay at which roots cross, with the counts below and above it.
struct Switch {
    delay: f64,
    omega: f64,
    counts: [usize; 2],
}

impl PureDelay {
    /// `None` unless there is just one delay, apart from zero, and it grows with the parameter.
    pub fn of(system: &Linearisation, lines: &[Line]) -> Option<Self> {
        let (mut current, mut delayed, mut only) =
            (system.current.clone(), &system.current * 0.0, None);
        for ((_, matrix), &line) in system.delayed.iter().zip(lines) {
            if line == Line::default() {
                current += matrix;
            } else if line.gain > 0.0 && *only.get_or_insert(line) == line {
                delayed += matrix;
            } else {
                return None;
            }
        }
        let Line { offset, gain } = only.unwrap_or(Line {
            offset: 0.0,
            gain: 1.0,
        });
        Some(Self {
            system: Linearisation {
                current,
                delayed: vec![(0.0, delayed)],
            },
            offset,
            gain,
        })
    }

    fn stability(&self, delay: f64) -> Result<Stability> {
        let mut system = self.system.clone();
        system.delayed[0].0 = delay;
        spectrum::stability(&system)
    }

    /// `None` if the frequencies cannot be had, or do not account for the counts by the argument principle.
    pub fn threshold(&self, state: &[f64], range: [f64; 2]) -> Result<Option<Threshold>> {
        let Ok(frequencies) = frequencies(&self.system) else {
            return Ok(None);
        };
        let delays = range.map(|value| self.offset + self.gain * value);
        if frequencies
            .iter()
            .map(|frequency| frequency.omega * delays[1] / TAU)
            .sum::<f64>()
            > MOST_SWITCHES
        {
            return Err(Error::Limit(format!(
                "the range holds more than {MOST_SWITCHES} crossings"
            )));
        }
        let undelayed = self.stability(0.0)?;
        let leaving = frequencies
            .iter()
            .filter(|frequency| {
                frequency.angle == 0.0 && frequency.direction == Direction::Stabilising
            })
            .count();
        let below_zero = undelayed.unstable + 2 * leaving;
        let horizon = horizon(&frequencies);
        let Some(switches) = switches(
            &frequencies,
            below_zero,
            delays[1].max(horizon.unwrap_or(0.0)),
        ) else {
            return Ok(None);
        };
        let count_at = |delay: f64| {
            switches[..switches.partition_point(|switch| switch.delay <= delay)]
                .last()
                .map_or(below_zero, |switch| switch.counts[1])
        };
        // A delay well between two switches, but not so long that counting is slow.
        let probe = delays[1].min(
            switches
                .get(40)
                .map_or(f64::INFINITY, |switch| switch.delay),
        ) * 0.987;
        let check = self.stability(probe)?;
        if !(check.unstable..=check.unstable + check.on_axis).contains(&count_at(probe)) {
            return Ok(None);
        }
        let crossing = |switch: &Switch| Crossing {
            value: (switch.delay - self.offset) / self.gain,
            kind: Kind::Hopf,
            omega: switch.omega,
            state: state.to_vec(),
            unstable_before: switch.counts[0],
            unstable_after: switch.counts[1],
            outside: [false; 2],
            slope: None,
        };
        let (inside, beyond): (Vec<Crossing>, Vec<Crossing>) = switches
            .iter()
            .map(crossing)
            .filter(|crossing| crossing.value >= range[0] - super::slack(range))
            .partition(|crossing| crossing.value <= range[1] + super::slack(range));
        let every_delay = if frequencies.is_empty() && undelayed.is_stable() == Some(true) {
            Some(EveryDelay::Stable)
        } else {
            // A real root can pass through zero as the delay grows only if one lies at zero.
            let is_settled = horizon.is_some() && (undelayed.on_axis == 0 || check.on_axis == 0);
            let stays = count_at(0.0) > 0 && switches.iter().all(|switch| switch.counts[1] > 0);
            (is_settled && stays).then_some(EveryDelay::Unstable)
        };
        Ok(Some(Threshold {
            branch: samples(state, range, &inside, |value| {
                count_at(self.offset + self.gain * value)
            }),
            start: 0,
            crossings: inside,
            covered: Some(range),
            ends: [End::Range, End::Range],
            every_delay,
            loss_beyond: beyond.into_iter().find(Crossing::is_loss),
        }))
    }
}

/// Each delay of `system` as a line in `vary`; zero for one whose matrix vanishes.
///
/// `None` unless `vary` sets nothing but delays, and those linearly.
pub(super) fn lines(
    model: &Model,
    parameters: &[f64],
    system: &Linearisation,
    vary: usize,
) -> Option<Vec<Line>> {
    if model.sets_a_coefficient(vary) || !model.sets_a_delay(vary) {
        return None;
    }
    let mut graph = model.graph().clone();
    let slopes = graph.derivatives(model.delay_nodes(), vary);
    let gains = Tape::new(&graph, &slopes, parameters.len()).evaluate(parameters, &[]);
    let offsets = model
        .delay_tape()
        .evaluate(&super::with_value(parameters, vary, 0.0), &[]);
    let line = |(k, (_, matrix)): (usize, &(f64, DMatrix<f64>))| match matrix.amax() {
        0.0 => Some(Line::default()),
        _ => (!graph.inputs_of(&slopes[k..=k]).contains(&vary)).then_some(Line {
            offset: offsets[k],
            gain: gains[k],
        }),
    };
    system.delayed.iter().enumerate().map(line).collect()
}

fn change(frequency: &Frequency) -> f64 {
    match frequency.direction {
        Direction::Destabilising => 2.0,
        Direction::Stabilising => -2.0,
        Direction::Tangent => 0.0,
    }
}

/// A delay beyond which stability never returns, unless it is too far off: by then the
/// destabilising crossings, which come more often, have outnumbered the others for good.
fn horizon(frequencies: &[Frequency]) -> Option<f64> {
    let crossing = || {
        frequencies
            .iter()
            .filter(|frequency| change(frequency) != 0.0)
    };
    if crossing().next().is_none() {
        return Some(0.0);
    }
    let growth: f64 = crossing()
        .map(|frequency| change(frequency) * frequency.omega / TAU)
        .sum();
    let delay = 2.0 * (crossing().count() + 1) as f64 / growth;
    (growth > 0.0
        && crossing()
            .map(|frequency| frequency.omega * delay / TAU)
            .sum::<f64>()
            < MOST_SWITCHES)
        .then_some(delay)
}

/// The switches up to `until`, ascending. `None` if they would make a count negative.
fn switches(frequencies: &[Frequency], mut count: usize, until: f64) -> Option<Vec<Switch>> {
    let mut events: Vec<(f64, &Frequency)> = Vec::new();
    for frequency in frequencies
        .iter()
        .filter(|frequency| change(frequency) != 0.0)
    {
        events.extend(
            (0..)
                .map(|k| (frequency.delay(k), frequency))
                .take_while(|event| event.0 <= until * (1.0 + 1e-9)),
        );
    }
    events.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut switches: Vec<Switch> = Vec::new();
    for (delay, frequency) in events {
        let next = count.checked_add_signed(change(frequency) as isize)?;
        match switches.last_mut() {
            Some(last)
                if delay - last.delay <= 1e-11 * delay
                    && (last.omega / frequency.omega - 1.0).abs() < 1e-11 =>
            {
                last.counts[1] = next
            }
            _ => switches.push(Switch {
                delay,
                omega: frequency.omega,
                counts: [count, next],
            }),
        }
        count = next;
    }
    Some(switches)
}

/// The ends of the range and the crossings, with evenly spaced samples between them.
fn samples(
    state: &[f64],
    range: [f64; 2],
    crossings: &[Crossing],
    count_at: impl Fn(f64) -> usize,
) -> Vec<Sample> {
    // Whoever draws the roots along the branch pays the cube of the dimension for each sample.
    let across_range = if state.len() > 10 { 30.0 } else { 150.0 };
    let sample = |value: f64, unstable: usize| Sample {
        value,
        state: state.to_vec(),
        unstable,
    };
    let mut marks: Vec<Sample> = crossings
        .iter()
        .map(|crossing| {
            sample(
                crossing.value.clamp(range[0], range[1]),
                crossing.unstable_before.min(crossing.unstable_after),
            )
        })
        .collect();
    marks.extend(range.map(|value| sample(value, count_at(value))));
    marks.sort_by(|a, b| a.value.total_cmp(&b.value));
    marks.dedup_by_key(|mark| mark.value);
    let mut samples = vec![marks[0].clone()];
    for pair in marks.windows(2) {
        let width = pair[1].value - pair[0].value;
        let parts = (across_range * width / (range[1] - range[0]))
            .ceil()
            .max(2.0);
        let count = count_at(pair[0].value + 0.5 * width);
        samples.extend(
            (1..parts as u32).map(|k| sample(pair[0].value + width * f64::from(k) / parts, count)),
        );
        samples.push(pair[1].clone());
    }
    samples
}
