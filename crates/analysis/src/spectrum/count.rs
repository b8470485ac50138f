//! Counting the roots to the right of a vertical line, by the argument principle.
//!
//! A step from λ to λ + ih multiplies Δ by I + E. Steps are so short that ‖E‖ ≤ 0.9 in a balanced
//! Frobenius norm. Then Δ is regular all along the step, and the argument of its determinant turns
//! by Im tr E, give or take less than π: no turn is missed, however near the roots lie.

use super::block::{Block, Resolvent, balance};
use crate::{Error, Result};
use num_complex::Complex64;
use std::f64::consts::{PI, TAU};

const REACH: f64 = 0.9;

/// The number of steps on one line, times the square of the number of states, may not pass this.
const MOST_WORK: usize = 20_000_000;

/// What a walk up a line found.
pub(crate) struct Walk {
    /// The number of roots to the right of the line.
    pub count: usize,
    /// Each point visited, with the derivative of log det Δ there.
    pub samples: Vec<(Complex64, Complex64)>,
}

/// Walks up the line Re λ = `line`. `None` if a root may lie within `clearance` of it.
pub(crate) fn walk(block: &Block, line: f64, clearance: f64) -> Result<Option<Walk>> {
    let n = block.dimension();
    let top = norm_bound(block, line) / REACH;
    let mut resolvent = Resolvent::new(block);
    let mut stepper = Stepper::new(block);
    let mut lambda = Complex64::from(line);
    let mut phase = resolvent.invert(lambda);
    let (mut turned, mut samples, mut short_steps) = (0.0, Vec::new(), 0);
    while lambda.norm_sqr() <= top * top {
        let step = stepper.longest(&resolvent);
        // Steps stay short for long only beside a defective root, which is better stepped around.
        short_steps += usize::from(step < 1e5 * clearance);
        if step.is_nan() || step <= clearance.max(1e-15 * lambda.im) || short_steps > 3000 {
            return Ok(None);
        }
        if samples.len() * (n * n + 9) > MOST_WORK {
            return Err(Error::Limit("too many characteristic roots lie near the imaginary axis: the delay is too long for the model's rates".into()));
        }
        samples.push((lambda, resolvent.log_slope()));
        let mut expected = step * resolvent.trace().re;
        for (k, (delay, _)) in block.lags.iter().enumerate() {
            expected -= (resolvent.lag_trace(k) * (Complex64::cis(-step * delay) - 1.0)).im;
        }
        lambda.im += step;
        let next = resolvent.invert(lambda);
        turned += nearest_angle((next * phase.conj()).arg(), expected);
        phase = next;
    }
    // Further out, det Δ = λⁿ det(I − M/λ) with ‖M/λ‖ ≤ 0.9, which fixes its argument.
    let mut trace = Complex64::from(block.current.trace());
    for ((_, entries), factor) in block.lags.iter().zip(&resolvent.factors) {
        trace += factor
            * entries
                .iter()
                .filter(|(i, j, _)| i == j)
                .map(|entry| entry.2)
                .sum::<f64>();
    }
    let outer = nearest_angle(phase.arg(), n as f64 * lambda.arg() - (trace / lambda).im);
    let count = ((outer - turned) / PI).round();
    Ok((count >= 0.0).then_some(Walk {
        count: count as usize,
        samples,
    }))
}

/// The angle that equals `angle` up to whole turns and lies nearest to `expected`.
fn nearest_angle(angle: f64, expected: f64) -> f64 {
    angle + TAU * ((expected - angle) / TAU).round()
}

/// A bound on the Frobenius norm of A₀ + Σ Aₖe^(−λτₖ) for Re λ ≥ `line`.
fn norm_bound(block: &Block, line: f64) -> f64 {
    let norm = |entries: &[(usize, usize, f64)]| {
        entries
            .iter()
            .map(|entry| entry.2 * entry.2)
            .sum::<f64>()
            .sqrt()
    };
    block
        .lags
        .iter()
        .fold(block.current.norm(), |sum, (delay, entries)| {
            sum + norm(entries) * (-line * delay).exp()
        })
}

/// Working space for the norms that bound the length of a step.
pub(crate) struct Stepper {
    /// The squared entries of Δ⁻¹, and then of each Δ⁻¹Aₖe^(−λτₖ).
    squares: Vec<f64>,
    product: Vec<Complex64>,
    combined: Vec<f64>,
    weights: Vec<f64>,
    norms: Vec<f64>,
    last: f64,
}

impl Stepper {
    pub fn new(block: &Block) -> Self {
        let (n, terms) = (block.dimension(), block.lags.len() + 1);
        Self {
            squares: vec![0.0; terms * n * n],
            product: vec![Complex64::ZERO; n * n],
            combined: vec![0.0; n * n],
            weights: vec![1.0; n],
            norms: vec![0.0; terms],
            last: 0.0,
        }
    }

    /// The longest h with h‖Δ⁻¹‖ + Σ min(2, hτₖ)‖Δ⁻¹Aₖe^(−λτₖ)‖ ≤ [`REACH`].
    fn longest(&mut self, resolvent: &Resolvent) -> f64 {
        self.measure(resolvent);
        let lags = || {
            resolvent
                .block
                .lags
                .iter()
                .map(|lag| lag.0)
                .zip(&self.norms[1..])
        };
        let with_saturated = |count: usize| {
            let spent: f64 = lags().take(count).map(|(_, norm)| 2.0 * norm).sum();
            let rate: f64 = lags().skip(count).map(|(delay, norm)| delay * norm).sum();
            (REACH - spent) / (self.norms[0] + rate)
        };
        self.last = (1..self.norms.len())
            .map(with_saturated)
            .fold(with_saturated(0), f64::max);
        self.last
    }

    /// ‖Δ⁻¹‖ and then each ‖Δ⁻¹Aₖe^(−λτₖ)‖, in one balanced Frobenius norm.
    pub fn measure(&mut self, resolvent: &Resolvent) -> &[f64] {
        let n = self.weights.len();
        let (own, delayed) = self.squares.split_at_mut(n * n);
        for (square, entry) in own.iter_mut().zip(&resolvent.inverse) {
            *square = entry.norm_sqr();
        }
        self.combined.copy_from_slice(own);
        let lags = resolvent.block.lags.iter().zip(&resolvent.factors);
        for (squares, ((delay, entries), factor)) in delayed.chunks_exact_mut(n * n).zip(lags) {
            self.product.fill(Complex64::ZERO);
            for (row, source) in self
                .product
                .chunks_exact_mut(n)
                .zip(resolvent.inverse.chunks_exact(n))
            {
                entries
                    .iter()
                    .for_each(|&(i, j, value)| row[j] += source[i] * value);
            }
            let importance = delay.min(2.0 / self.last).powi(2);
            for ((square, sum), entry) in squares
                .iter_mut()
                .zip(&mut self.combined)
                .zip(&self.product)
            {
                *square = (entry * factor).norm_sqr();
                *sum += importance * *square;
            }
        }
        balance(&self.combined, &mut self.weights);
        for (norm, squares) in self.norms.iter_mut().zip(self.squares.chunks_exact(n * n)) {
            let weighted = |row: &[f64]| {
                row.iter()
                    .zip(&self.weights)
                    .map(|(square, weight)| square * weight)
                    .sum::<f64>()
            };
            *norm = squares
                .chunks_exact(n)
                .zip(&self.weights)
                .map(|(row, weight)| weighted(row) / weight)
                .sum::<f64>()
                .sqrt();
        }
        &self.norms
    }
}
