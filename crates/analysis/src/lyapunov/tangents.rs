//! The variational equation, and the orthonormalisation of its solutions.

use crate::Model;
use crate::lanes::Instructions;
use crate::random::Random;
use crate::simulate::History;
use crate::simulate::system::{Scaling, Structure, System};
use crate::simulate::track::Track;
use expr::Node;
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

/// The model followed by `count` copies of its variational equation, in which only the `free`
/// states are perturbed.
pub fn system<'a>(model: &'a Model, count: usize, free: &[bool]) -> System<'a> {
    let (n, fixed) = (model.dimension(), model.parameters().len());
    let total = n * (count + 1);
    let mut graph = model.graph().clone();
    let base = graph.substitute(model.equations(), |graph, input| {
        model
            .argument(input)
            .map(|(slot, state)| graph.input(fixed + slot * total + state))
    });
    let (mut equations, zero) = (base.clone(), graph.exact(0.0));
    for copy in 1..=count {
        let direction = |input: usize| match input.checked_sub(fixed).map(|place| place % total) {
            Some(state) if state < n && free[state] => graph.input(input + copy * n),
            _ => zero,
        };
        let directions: Vec<Node> = (0..fixed + model.slots() * total).map(direction).collect();
        let rates = graph.directional_derivatives(&base, |input| directions[input]);
        equations.extend(
            rates
                .into_iter()
                .zip(free)
                .map(|(rate, &free)| if free { rate } else { zero }),
        );
    }
    // The perturbation of a state that dips and recovers dips with it, and must not be lost.
    let own = &model.derived::<Structure>().scalings;
    let perturbed = own.iter().map(|&scaling| {
        if scaling == Scaling::General {
            scaling
        } else {
            Scaling::Homogeneous
        }
    });
    let scalings = own
        .iter()
        .copied()
        .chain(perturbed.cycle().take(count * n))
        .collect();
    System {
        model,
        structure: Arc::new(Structure::new(model, &mut graph, &equations, scalings)),
        compiled: None,
        instructions: Instructions::widest(),
    }
}

/// `base` followed by `count` independent perturbations: seeded waves over the `longest` delay.
pub fn history(
    base: &History,
    parameters: &[f64],
    longest: f64,
    count: usize,
    scales: &[f64],
) -> History {
    let (n, mut random) = (scales.len(), Random::new(1, 0));
    let wave = |place: usize| {
        let frequency = if longest > 0.0 {
            PI * (place / n) as f64 / longest
        } else {
            0.0
        };
        (
            scales[place % n] * random.uniform(0.5, 1.5),
            frequency,
            random.uniform(0.0, TAU),
        )
    };
    let waves: Vec<(f64, f64, f64)> = (0..count * n).map(wave).collect();
    let mut start = base.start(parameters);
    start.extend(waves.iter().map(|(size, _, phase)| size * phase.cos()));
    let (base, parameters) = (base.clone(), parameters.to_vec());
    let curve = move |time: f64, values: &mut [f64]| {
        let perturbations = waves
            .iter()
            .map(|(size, frequency, phase)| size * (frequency * time + phase).cos());
        for (value, found) in values
            .iter_mut()
            .zip(base.at(&parameters, time).into_iter().chain(perturbations))
        {
            *value = found;
        }
    };
    History::function(start.len(), curve).starting_at(&start)
}

/// Keeps the perturbations of a trajectory orthonormal as functions over the last delay.
pub struct Frame {
    /// The unit in which each state's perturbation is measured.
    pub scales: Vec<f64>,
    /// The logarithm of each perturbation's growth so far. One that has vanished is dropped.
    pub growth: Vec<f64>,
    /// Each perturbation at equally spaced times, in those units.
    samples: Vec<Vec<f64>>,
    rounds: usize,
}

impl Frame {
    pub fn new(scales: Vec<f64>, count: usize) -> Self {
        Self {
            scales,
            growth: vec![0.0; count],
            samples: vec![Vec::new(); count],
            rounds: 0,
        }
    }

    fn sample(&mut self, track: &Track) {
        let n = self.scales.len();
        let times = if track.longest > 0.0 {
            12 + 3 * self.samples.len()
        } else {
            1
        };
        self.samples.iter_mut().for_each(Vec::clear);
        for part in 0..times {
            let time = track.time - track.longest * part as f64 / times as f64;
            let segment = track.past.around(time);
            let theta = segment.span.fraction(time);
            for (samples, pieces) in self
                .samples
                .iter_mut()
                .zip(segment.pieces.chunks(n).skip(1))
            {
                samples.extend(
                    pieces
                        .iter()
                        .zip(&self.scales)
                        .map(|(piece, scale)| piece.value(theta) / scale),
                );
            }
        }
    }

    /// One round of Gram–Schmidt. Gives the largest change in the logarithm of a length.
    pub fn orthonormalise(&mut self, track: &mut Track) -> f64 {
        self.sample(track);
        self.rounds += 1;
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        // What is left of a perturbation with no exponent is the solver's error.
        let least = if self.rounds > 2 {
            (1e3 * track.tolerance.relative).clamp(1e-9, 1e-3)
        } else {
            1e-100
        };
        let (mut largest, mut copy) = (0.0f64, 0);
        while copy < self.growth.len() {
            let (earlier, rest) = self.samples.split_at_mut(copy);
            for (other, unit) in earlier.iter().enumerate() {
                let share = dot(&rest[0], unit);
                rest[0]
                    .iter_mut()
                    .zip(unit)
                    .for_each(|(value, unit)| *value -= share * unit);
                combine(track, self.scales.len(), [copy, other], [1.0, -share]);
            }
            let length = dot(&rest[0], &rest[0]).sqrt();
            if length > least {
                rest[0].iter_mut().for_each(|value| *value /= length);
                combine(track, self.scales.len(), [copy, copy], [1.0 / length, 0.0]);
                self.growth[copy] += length.ln();
                largest = largest.max(length.ln().abs());
                copy += 1;
            } else {
                (copy..self.growth.len())
                    .for_each(|lost| combine(track, self.scales.len(), [lost, lost], [0.0, 0.0]));
                self.growth.truncate(copy);
            }
        }
        self.resize(track);
        largest
    }

    /// Ties each perturbation's absolute tolerance to its present size.
    fn resize(&self, track: &mut Track) {
        for components in track.components.chunks_mut(self.scales.len()).skip(1) {
            let shares = components
                .iter()
                .zip(&self.scales)
                .map(|(component, scale)| component.coordinate.value.abs() / scale);
            let size = shares.fold(1e-30, f64::max);
            for (component, scale) in components.iter_mut().zip(&self.scales) {
                component.size = size * scale;
            }
        }
        track.restart();
    }
}

/// Replaces the first of two perturbations by a weighted sum of both, now and over the past.
fn combine(track: &mut Track, n: usize, copies: [usize; 2], [own, other]: [f64; 2]) {
    let [target, source] = copies.map(|copy| (copy + 1) * n);
    for state in 0..n {
        let added = other * track.components[source + state].coordinate.value;
        let value = &mut track.components[target + state].coordinate.value;
        *value = own * *value + added;
    }
    for pieces in track.past.all_mut() {
        for state in 0..n {
            let added = pieces[source + state].coefficients;
            for (value, added) in pieces[target + state].coefficients.iter_mut().zip(added) {
                *value = own * *value + other * added;
            }
        }
    }
}
