//! One sample path, by Strang splitting: half a step of drift, a step of noise, half of drift.
//!
//! The drift takes the midpoint rule, since Euler's would feed a weakly damped oscillation at the
//! rate ω²h/2. The noise takes Milstein's term in each state's own process.

use super::Noise;
use crate::Model;
use crate::random::Random;
use expr::Evaluator;

/// Past this size a path has blown up. Sums of its squares are still finite.
const BLOW_UP: f64 = 1e100;

/// Where every path begins.
#[derive(Clone, Copy)]
pub struct Initial<'a> {
    /// Writes the state at a time t ≤ 0.
    pub history: &'a (dyn Fn(f64, &mut [f64]) + Sync),
    /// The state at t = 0, which may differ from the history's.
    pub start: &'a [f64],
}

/// Why a path ended early.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Loss {
    /// It passed 1e100.
    BlewUp,
    /// It reached a state at which the equations have no value, such as the root of a negative.
    Undefined,
}

/// A path that ended early.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LostPath {
    /// When it ended.
    pub time: f64,
    /// Why.
    pub cause: Loss,
}

/// What all paths of an ensemble share.
pub(super) struct Plan<'a> {
    pub model: &'a Model,
    pub noise: &'a Noise,
    pub parameters: &'a [f64],
    pub delays: &'a [f64],
    pub equilibrium: &'a [f64],
    pub initial: Initial<'a>,
    pub step: f64,
    pub steps_per_output: usize,
    /// The number of output times after t = 0.
    pub outputs: usize,
}

impl Plan<'_> {
    /// How many past steps the delays can reach.
    pub fn window(&self) -> usize {
        let longest = self.delays.iter().copied().fold(0.0, f64::max);
        ((longest / self.step) as usize).min(self.steps_per_output * self.outputs) + 3
    }

    /// The states at the output times, one after another.
    pub fn sample(&self, mut random: Random) -> Result<Vec<f64>, LostPath> {
        let mut path = Path::new(self);
        let mut samples = self.initial.start.to_vec();
        for _ in 0..self.outputs {
            for _ in 0..self.steps_per_output {
                path.advance(&mut random).map_err(|cause| LostPath {
                    time: (path.steps + 1) as f64 * self.step,
                    cause,
                })?;
            }
            samples.extend_from_slice(&path.state);
        }
        Ok(samples)
    }
}

struct Path<'a> {
    plan: &'a Plan<'a>,
    drift: Evaluator<'a, f64>,
    noise: Evaluator<'a, f64>,
    steps: usize,
    state: Vec<f64>,
    /// A ring of the states after the last `window` steps.
    past: Vec<f64>,
    window: usize,
    /// The slots, then the equilibrium.
    arguments: Vec<f64>,
    values: Vec<f64>,
}

impl<'a> Path<'a> {
    fn new(plan: &'a Plan<'a>) -> Self {
        let (start, window) = (plan.initial.start, plan.window());
        Self {
            plan,
            drift: plan.model.rate_tape().bind(plan.parameters),
            noise: plan.noise.coefficients.bind(plan.parameters),
            steps: 0,
            state: start.to_vec(),
            past: start.repeat(window),
            window,
            arguments: [&start.repeat(plan.model.slots()), plan.equilibrium].concat(),
            values: vec![0.0; 2 * start.len()],
        }
    }

    fn advance(&mut self, random: &mut Random) -> Result<(), Loss> {
        self.half_drift(0.0)?;
        self.kick(random)?;
        self.half_drift(0.5)?;
        self.steps += 1;
        let n = self.state.len();
        self.past[self.steps % self.window * n..][..n].copy_from_slice(&self.state);
        Ok(())
    }

    /// Moves by the drift over half a step, from `offset` steps after the last whole one.
    fn half_drift(&mut self, offset: f64) -> Result<(), Loss> {
        let (n, step) = (self.state.len(), self.plan.step);
        self.arguments[..n].copy_from_slice(&self.state);
        self.recall(offset);
        self.drift.evaluate(&self.arguments, &mut self.values[..n]);
        for (argument, rate) in self.arguments[..n].iter_mut().zip(&self.values) {
            *argument += 0.25 * step * rate;
        }
        check(&self.arguments[..n])?;
        self.recall(offset + 0.25);
        self.drift.evaluate(&self.arguments, &mut self.values[..n]);
        for (x, rate) in self.state.iter_mut().zip(&self.values) {
            *x += 0.5 * step * rate;
        }
        check(&self.state)
    }

    fn kick(&mut self, random: &mut Random) -> Result<(), Loss> {
        let (n, step) = (self.state.len(), self.plan.step);
        self.arguments[..n].copy_from_slice(&self.state);
        self.recall(0.5);
        self.noise.evaluate(&self.arguments, &mut self.values);
        let (sizes, slopes) = self.values.split_at(n);
        for ((x, &size), slope) in self.state.iter_mut().zip(sizes).zip(slopes) {
            let increment = step.sqrt() * random.normal();
            // Noise such as sqrt(x) has no slope where it vanishes.
            if size != 0.0 {
                *x += size * (increment + 0.5 * slope * (increment * increment - step));
            }
        }
        check(&self.state)
    }

    /// Fills the delayed slots for the time `offset` steps after the last whole one, linearly.
    fn recall(&mut self, offset: f64) {
        let (n, step) = (self.state.len(), self.plan.step);
        let (current, delayed) = self.arguments.split_at_mut(n);
        let stored = |index: usize| &self.past[index % self.window * n..][..n];
        for (slot, delay) in delayed.chunks_mut(n).zip(self.plan.delays) {
            let ahead = offset - delay / step;
            let place = self.steps as f64 + ahead;
            if place < 0.0 {
                (self.plan.initial.history)(place * step, slot);
                continue;
            }
            let (before, after, share) = if ahead > 0.0 {
                (stored(self.steps), &*current, ahead / offset)
            } else {
                (
                    stored(place as usize),
                    stored(place as usize + 1),
                    place.fract(),
                )
            };
            for ((value, a), b) in slot.iter_mut().zip(before).zip(after) {
                *value = (1.0 - share) * a + share * b;
            }
        }
    }
}

fn check(state: &[f64]) -> Result<(), Loss> {
    if state.iter().all(|x| x.abs() <= BLOW_UP) {
        Ok(())
    } else if state.iter().any(|x| x.abs() > BLOW_UP) {
        Err(Loss::BlewUp)
    } else {
        Err(Loss::Undefined)
    }
}
