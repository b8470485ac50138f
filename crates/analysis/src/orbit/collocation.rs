//! The collocation equations at a cycle, with their derivatives.
//!
//! At each collocation point of an interval of length h, the slope of its polynomial must equal
//! h·T·F, where T is the period and F the rate of the coordinates.

use super::basis::{DEGREE, NODES, Nodal, SLOPES, combine, lagrange};
use super::coordinates::{Entry, Equations};
use super::cycle::Cycle;
use super::profile::Profile;
use crate::{Error, Model, Result};
use std::sync::Arc;

/// The most periods in a delay.
const MAX_PERIODS: f64 = 200.0;

/// Where a collocation point finds a delayed value.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tap {
    /// The interval, counted on into earlier periods, where it is negative.
    pub interval: isize,
    /// The weight of each of that interval's nodes.
    pub weights: Nodal,
}

impl Tap {
    fn new(profile: &Profile, interval: usize, node: usize, lag: f64) -> Self {
        let within = NODES[node] - lag / profile.length(interval);
        if within >= 0.0 {
            return Self {
                interval: interval as isize,
                weights: lagrange(within),
            };
        }
        let phase = profile.mesh[interval] + within * profile.length(interval);
        let periods = phase.floor();
        let source = profile.interval_of(phase - periods);
        Self {
            interval: source as isize + periods as isize * profile.intervals() as isize,
            weights: lagrange((phase - periods - profile.mesh[source]) / profile.length(source)),
        }
    }

    fn wrapped(&self, profile: &Profile) -> usize {
        self.interval.rem_euclid(profile.intervals() as isize) as usize
    }

    /// The weights that give the slope by the phase.
    fn slopes(&self, profile: &Profile) -> Nodal {
        let length = profile.length(self.wrapped(profile));
        std::array::from_fn(|k| {
            (0..=DEGREE)
                .map(|j| self.weights[j] * SLOPES[j][k])
                .sum::<f64>()
                / length
        })
    }
}

/// The equations' values and derivatives, each listed point by point.
#[derive(Debug)]
pub(super) struct Collocation {
    pub equations: Arc<Equations>,
    pub intervals: usize,
    pub delays: usize,
    pub taps: Vec<Tap>,
    /// h·T·∂F for each entry of the Jacobian.
    pub gains: Vec<f64>,
    /// h·T·F less the slope, for each component.
    pub residual: Vec<f64>,
    /// The residual's derivative by the logarithm of the period.
    pub by_period: Vec<f64>,
    /// The residual's derivative by the parameter that varies, per unit of that.
    pub by_value: Vec<f64>,
}

impl Collocation {
    /// Evaluates the equations. `varying` is the parameter that varies, with its unit.
    pub fn new(model: &Model, cycle: &Cycle, varying: Option<(usize, f64)>) -> Result<Self> {
        let delays = model.delays(&cycle.parameters)?;
        if !delays
            .iter()
            .all(|delay| delay / cycle.period <= MAX_PERIODS)
        {
            return Err(Error::Limit(format!(
                "a delay is longer than the limit of {MAX_PERIODS} periods"
            )));
        }
        let profile = &cycle.profile;
        let mut taps = Vec::with_capacity(profile.intervals() * DEGREE * delays.len());
        for (interval, node) in points(profile.intervals()) {
            taps.extend(
                delays
                    .iter()
                    .map(|delay| Tap::new(profile, interval, node, delay / cycle.period)),
            );
        }
        let mut collocation = Self {
            equations: model.derived(),
            intervals: profile.intervals(),
            delays: delays.len(),
            taps,
            gains: Vec::new(),
            residual: Vec::new(),
            by_period: Vec::new(),
            by_value: Vec::new(),
        };
        // Newton's method needs this one derivative only roughly, so a difference serves.
        let mut nudged = cycle.parameters.clone();
        if let Some((parameter, unit)) = varying {
            nudged[parameter] += NUDGE * unit;
        }
        collocation.evaluate(model, cycle, &nudged);
        collocation.add_delay_terms(cycle, &delays, &model.delay_tape().evaluate(&nudged, &[]));
        if collocation
            .residual
            .iter()
            .chain(&collocation.by_period)
            .any(|value| !value.is_finite())
        {
            return Err(Error::Undefined(
                "the model or its Jacobian has no value at a point of the cycle".into(),
            ));
        }
        Ok(collocation)
    }

    /// The taps of one collocation point, by delay.
    pub fn taps_at(&self, point: usize) -> &[Tap] {
        &self.taps[point * self.delays..][..self.delays]
    }

    /// The gains of one collocation point, by entry.
    pub fn gains_at(&self, point: usize) -> &[f64] {
        let count = self.equations.entries.len();
        &self.gains[point * count..][..count]
    }

    fn evaluate(&mut self, model: &Model, cycle: &Cycle, nudged: &[f64]) {
        let equations = Arc::clone(&self.equations);
        let (n, profile, coordinates) = (model.dimension(), &cycle.profile, &cycle.coordinates);
        let mut evaluator = equations.rates_and_entries.bind(&cycle.parameters);
        let mut nudged_evaluator =
            (nudged != cycle.parameters).then(|| equations.rates.bind(nudged));
        let mut arguments = vec![0.0; n * model.slots()];
        let (mut outputs, mut nudged_rates) =
            (vec![0.0; n + equations.entries.len()], vec![0.0; n]);
        let mut factors = vec![0.0; n];
        for (point, (interval, node)) in points(self.intervals).enumerate() {
            self.gather(cycle, point, &mut arguments);
            evaluator.evaluate(&arguments, &mut outputs);
            match &mut nudged_evaluator {
                Some(evaluator) => evaluator.evaluate(&arguments, &mut nudged_rates),
                None => nudged_rates.copy_from_slice(&outputs[..n]),
            }
            // h·T·F is the tape's rate times a factor: a power of the state, whose exponent this is.
            let exponent = |i: usize| {
                i32::from(equations.proportional[i]) - i32::from(coordinates.logarithmic[i])
            };
            let time = profile.length(interval) * cycle.period;
            for (i, factor) in factors.iter_mut().enumerate() {
                *factor = match exponent(i) {
                    0 => time,
                    1 => time * arguments[i],
                    _ => time / arguments[i],
                };
            }
            let first = self.gains.len();
            self.gains.extend(
                equations
                    .entries
                    .iter()
                    .zip(&outputs[n..])
                    .map(|(entry, slope)| {
                        let chain = if coordinates.logarithmic[entry.column] {
                            arguments[entry.slot * n + entry.column]
                        } else {
                            1.0
                        };
                        // On a face the factor is zero, and the slope beside it need not exist.
                        if factors[entry.row] == 0.0 {
                            0.0
                        } else {
                            factors[entry.row] * chain * slope
                        }
                    }),
            );
            for i in 0..n {
                self.gains[first + i] += match exponent(i) {
                    0 => 0.0,
                    1 => time * outputs[i],
                    _ => -factors[i] * outputs[i],
                };
            }
            for (c, &i) in coordinates.states.iter().enumerate() {
                self.residual.push(
                    factors[i] * outputs[i]
                        - combine(&SLOPES[node], profile.piece(interval, c), profile.width),
                );
                self.by_period.push(factors[i] * outputs[i]);
                self.by_value
                    .push(factors[i] * (nudged_rates[i] - outputs[i]) / NUDGE);
            }
        }
    }

    /// Writes the current and delayed states at a collocation point.
    fn gather(&self, cycle: &Cycle, point: usize, arguments: &mut [f64]) {
        let (profile, coordinates) = (&cycle.profile, &cycle.coordinates);
        for (c, &state) in coordinates.states.iter().enumerate() {
            arguments[state] =
                coordinates.value(c, profile.values[(point + 1) * profile.width + c]);
        }
        for &(slot, state) in &self.equations.delayed {
            if let Ok(c) = coordinates.states.binary_search(&state) {
                let tap = &self.taps_at(point)[slot - 1];
                let coordinate = combine(
                    &tap.weights,
                    profile.piece(tap.wrapped(profile), c),
                    profile.width,
                );
                arguments[slot * coordinates.logarithmic.len() + state] =
                    coordinates.value(c, coordinate);
            }
        }
    }

    /// Adds what the period and the parameter do by moving the taps.
    fn add_delay_terms(&mut self, cycle: &Cycle, delays: &[f64], nudged: &[f64]) {
        let profile = &cycle.profile;
        let mut couplings = couplings(&self.equations.entries, &cycle.coordinates.states);
        couplings.retain(|(_, entry)| entry.slot > 0);
        // The entries are ordered by slot, so each tap's slopes are found once.
        for group in couplings.chunk_by(|a, b| a.1.slot == b.1.slot) {
            let k = group[0].1.slot - 1;
            for point in 0..self.intervals * DEGREE {
                let tap = self.taps_at(point)[k];
                let slopes = tap.slopes(profile);
                for &(place, entry) in group {
                    let slope = combine(
                        &slopes,
                        profile.piece(tap.wrapped(profile), entry.column),
                        profile.width,
                    );
                    let effect = self.gains_at(point)[place] * slope / cycle.period;
                    self.by_period[point * profile.width + entry.row] += effect * delays[k];
                    self.by_value[point * profile.width + entry.row] -=
                        effect * (nudged[k] - delays[k]) / NUDGE;
                }
            }
        }
    }
}

/// The step of the difference by the parameter, in its unit.
const NUDGE: f64 = 1e-7;

/// The interval and the node of each collocation point.
fn points(intervals: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..intervals).flat_map(|interval| (1..=DEGREE).map(move |node| (interval, node)))
}

/// The entries among `states`, each with its place among all, and numbered by place in `states`.
pub(super) fn couplings(entries: &[Entry], states: &[usize]) -> Vec<(usize, Entry)> {
    let within = |(place, entry): (usize, &Entry)| {
        let (row, column) = (
            states.binary_search(&entry.row).ok()?,
            states.binary_search(&entry.column).ok()?,
        );
        Some((
            place,
            Entry {
                row,
                column,
                slot: entry.slot,
            },
        ))
    };
    entries.iter().enumerate().filter_map(within).collect()
}
