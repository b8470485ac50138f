//! Continuing a bifurcation point in two parameters.

use super::{Axis, Curve, Point};
use crate::Model;
use crate::threshold::{Crossing, Kind, polish};
use nalgebra::Vector2;

/// Steps are measured with the chart as the unit square.
const LONGEST_STEP: f64 = 1.0 / 60.0;
const SHORTEST_STEP: f64 = 2e-5;
const MOST_POINTS: usize = 2000;

/// A bifurcation point in the plane of the chart.
#[derive(Debug, Clone)]
pub(super) struct Mark {
    /// The values of the two parameters.
    pub at: Vector2<f64>,
    pub crossing: Crossing,
}

/// The curves found so far.
pub(super) struct Curves<'a> {
    pub model: &'a Model,
    pub parameters: &'a [f64],
    pub axes: [Axis; 2],
    pub found: Vec<Vec<Mark>>,
}

impl Curves<'_> {
    /// Adds the curve through `seed`, a crossing along the axis numbered `along`, unless it is known.
    pub fn add(&mut self, seed: Mark, along: usize) {
        if self
            .found
            .iter()
            .flat_map(|curve| curve.windows(2))
            .any(|pair| self.lies_on(&seed, &pair[0], &pair[1]))
        {
            return;
        }
        let beside = [1e-6, -1e-6].into_iter().find_map(|shift| {
            let mut guess = seed.clone();
            guess.at[1 - along] += shift * self.widths()[1 - along];
            self.correct(guess, along)
        });
        let Some(beside) = beside else { return };
        let (mut curve, closed) = self.arm(&beside, &seed);
        if !closed {
            let mirrored = extrapolate(&beside, &seed, 1.0);
            curve.reverse();
            curve.extend(self.arm(&mirrored, &seed).0.into_iter().skip(1));
        }
        if curve.len() > 1 {
            self.found.push(curve);
        }
    }

    pub fn finish(self) -> Vec<Curve> {
        let point = |mark: &Mark| Point {
            x: mark.at.x,
            y: mark.at.y,
            omega: mark.crossing.omega,
            state: mark.crossing.state.clone(),
        };
        self.found
            .iter()
            .map(|marks| Curve {
                kind: marks[0].crossing.kind,
                points: marks.iter().map(point).collect(),
            })
            .collect()
    }

    fn widths(&self) -> Vector2<f64> {
        self.axes.map(|axis| axis.range[1] - axis.range[0]).into()
    }

    fn offset(&self, from: &Mark, to: &Mark) -> Vector2<f64> {
        (to.at - from.at).component_div(&self.widths())
    }

    fn lies_on(&self, mark: &Mark, a: &Mark, b: &Mark) -> bool {
        let (chord, offset) = (self.offset(a, b), self.offset(a, mark));
        let part = (offset.dot(&chord) / chord.norm_squared()).clamp(0.0, 1.0);
        let (first, second) = (a.crossing.omega, b.crossing.omega);
        let omega_miss = (mark.crossing.omega - first - part * (second - first)).abs();
        mark.crossing.kind == a.crossing.kind
            && (offset - chord * part).norm() <= 0.05 * chord.norm() + SHORTEST_STEP
            && omega_miss <= 0.5 * (second - first).abs() + 1e-2 * first
    }

    /// The exact point beside `guess`, moving only along the axis numbered `along`.
    fn correct(&self, mut guess: Mark, along: usize) -> Option<Mark> {
        let mut parameters = self.parameters.to_vec();
        parameters[self.axes[1 - along].parameter] = guess.at[1 - along];
        guess.crossing.value = guess.at[along];
        guess.crossing = polish(
            self.model,
            &parameters,
            self.axes[along].parameter,
            &guess.crossing,
        )
        .ok()?;
        guess.at[along] = guess.crossing.value;
        Some(guess)
    }

    /// The curve from `seed` on, away from `behind`, and whether it closes.
    fn arm(&self, behind: &Mark, seed: &Mark) -> (Vec<Mark>, bool) {
        let mut marks = vec![behind.clone(), seed.clone()];
        let (mut step, mut closed) = (LONGEST_STEP / 8.0, false);
        while step > SHORTEST_STEP && marks.len() < MOST_POINTS && !closed {
            let (previous, last) = (&marks[marks.len() - 2], &marks[marks.len() - 1]);
            match self.step(previous, last, step) {
                Some(next) => {
                    closed = marks.len() > 5 && self.lies_on(seed, last, &next);
                    marks.push(if closed { seed.clone() } else { next });
                    step = (1.5 * step).min(LONGEST_STEP);
                }
                None => step /= 2.0,
            }
        }
        (marks.split_off(1), closed)
    }

    /// The next point, which lies exactly on the chart's edge if the step would pass it.
    fn step(&self, previous: &Mark, last: &Mark, length: f64) -> Option<Mark> {
        let chord = self.offset(previous, last);
        let mut guess = extrapolate(previous, last, length / chord.norm());
        let mut along = chord.iamin();
        for (k, Axis { range, .. }) in self.axes.iter().enumerate() {
            let edge = guess.at[k].clamp(range[0], range[1]);
            if edge != guess.at[k] {
                guess = extrapolate(
                    previous,
                    last,
                    (edge - last.at[k]) / (last.at[k] - previous.at[k]),
                );
                (guess.at[k], along) = (edge, 1 - k);
            }
        }
        let length = Some(self.offset(last, &guess).norm()).filter(|&length| length > 1e-12)?;
        let next = self.correct(guess.clone(), along)?;
        let [low, high] = self.axes[along].range;
        let is_steady = last.crossing.kind != Kind::Hopf
            || (next.crossing.omega - guess.crossing.omega).abs() < 0.05 * last.crossing.omega;
        (is_steady
            && self.offset(&guess, &next).norm() < 0.1 * length
            && (low..=high).contains(&next.at[along]))
        .then_some(next)
    }
}

/// The point `factor` times as far beyond `last` as that is from `previous`.
fn extrapolate(previous: &Mark, last: &Mark, factor: f64) -> Mark {
    let beyond = |from: f64, to: f64| to + factor * (to - from);
    let mut next = last.clone();
    next.at = previous.at.zip_map(&last.at, beyond);
    next.crossing.omega = beyond(previous.crossing.omega, last.crossing.omega);
    for (x, &from) in next.crossing.state.iter_mut().zip(&previous.crossing.state) {
        // A state keeps its sign, and with it its face.
        *x = Some(beyond(from, *x))
            .filter(|moved| moved * *x > 0.0)
            .unwrap_or(*x);
    }
    next
}
