//! The irreducible diagonal blocks of a linearisation, whose determinants multiply to det Δ.

use super::modes::in_modes;
use crate::elimination::invert;
use crate::linalg::components;
use crate::{Error, Linearisation, Result};
use nalgebra::DMatrix;
use num_complex::Complex64;

/// A delay, and the non-zero entries (row, column, value) of its matrix.
pub(crate) type Lag = (f64, Vec<(usize, usize, f64)>);

/// States that all influence each other, in units that balance their matrices.
#[derive(Debug, Clone)]
pub(crate) struct Block {
    /// A₀, with the matrices of zero delays added.
    pub current: DMatrix<f64>,
    /// The distinct positive delays that det Δ depends on, longest first.
    pub lags: Vec<Lag>,
    /// No root with Re λ ≥ 0 is larger than this.
    pub radius: f64,
}

/// Splits a linearisation into its blocks, and those into their modes if they have any.
pub(crate) fn blocks(system: &Linearisation) -> Result<Vec<Block>> {
    let mut found = Vec::new();
    for block in irreducible(system)? {
        match in_modes(&block).as_ref().map(irreducible) {
            Some(Ok(modes)) if modes.len() > 1 => found.extend(modes),
            _ => found.push(block),
        }
    }
    Ok(found)
}

fn irreducible(system: &Linearisation) -> Result<Vec<Block>> {
    let mut current = system.current.clone();
    let mut delayed: Vec<(f64, DMatrix<f64>)> = Vec::new();
    for (delay, matrix) in &system.delayed {
        if !(0.0..f64::INFINITY).contains(delay) || matrix.shape() != current.shape() {
            return Err(Error::Invalid(
                "a delay must be finite and not negative, and its matrix of the system's size"
                    .into(),
            ));
        }
        match delayed.iter_mut().find(|(other, _)| other == delay) {
            Some((_, sum)) => *sum += matrix,
            None if *delay == 0.0 => current += matrix,
            None => delayed.push((*delay, matrix.clone())),
        }
    }
    delayed.sort_by(|a, b| b.0.total_cmp(&a.0));
    let sizes = delayed
        .iter()
        .fold(current.abs(), |sum, (_, matrix)| sum + matrix.abs());
    if sizes.iter().any(|size| !size.is_finite()) {
        return Err(Error::Undefined(
            "the linearisation has an entry that is not a finite number".into(),
        ));
    }
    Ok(components(&sizes)
        .iter()
        .map(|states| Block::new(states, &sizes, &current, &delayed))
        .collect())
}

/// Entry (i, j) says whether state j influences state i, through any chain of non-zero entries.
pub(crate) fn influence(sizes: &DMatrix<f64>) -> DMatrix<bool> {
    let n = sizes.nrows();
    let mut reaches = DMatrix::from_fn(n, n, |i, j| i == j || sizes[(i, j)] != 0.0);
    for k in 0..n {
        for j in 0..n {
            if reaches[(k, j)] {
                (0..n).for_each(|i| reaches[(i, j)] |= reaches[(i, k)]);
            }
        }
    }
    reaches
}

/// One sweep of Osborne's balancing, which lowers Σ entryᵢⱼ·weightⱼ/weightᵢ. Says whether it settled.
pub(super) fn balance(entries: &[f64], weights: &mut [f64]) -> bool {
    let n = weights.len();
    let mut settled = true;
    for i in 0..n {
        let (mut row, mut column) = (0.0, 0.0);
        for j in (0..n).filter(|&j| j != i) {
            row += entries[i * n + j] * weights[j];
            column += entries[j * n + i] / weights[j];
        }
        let weight = (row / column).sqrt();
        if weight.is_normal() {
            settled &= (0.9..1.1).contains(&(weight / weights[i]));
            weights[i] = weight;
        }
    }
    settled
}

impl Block {
    fn new(
        states: &[usize],
        sizes: &DMatrix<f64>,
        current: &DMatrix<f64>,
        delayed: &[(f64, DMatrix<f64>)],
    ) -> Self {
        let n = states.len();
        let places = || (0..n * n).map(|place| (place / n, place % n));
        let entries: Vec<f64> = places()
            .map(|(i, j)| sizes[(states[i], states[j])])
            .collect();
        let mut weights = vec![1.0; n];
        for _ in 0..20 * n {
            if balance(&entries, &mut weights) {
                break;
            }
        }
        // Powers of two scale without rounding.
        weights
            .iter_mut()
            .for_each(|weight| *weight = weight.log2().round().exp2());
        let entry = |matrix: &DMatrix<f64>, i: usize, j: usize| {
            matrix[(states[i], states[j])] * (weights[j] / weights[i])
        };
        let sparse = |matrix| {
            places()
                .map(|(i, j)| (i, j, entry(matrix, i, j)))
                .filter(|entry| entry.2 != 0.0)
                .collect()
        };
        let mut block = Self {
            current: DMatrix::from_fn(n, n, |i, j| entry(current, i, j)),
            lags: delayed
                .iter()
                .map(|(delay, matrix)| (*delay, sparse(matrix)))
                .filter(|lag: &Lag| !lag.1.is_empty())
                .collect(),
            radius: (0..n)
                .map(|i| (0..n).map(|j| entry(sizes, i, j)).sum())
                .fold(0.0, f64::max),
        };
        if n > 1 && !block.lags.is_empty() && block.delays_cancel() {
            block.current = block.undelayed();
            block.lags.clear();
        }
        block
    }

    pub fn dimension(&self) -> usize {
        self.current.nrows()
    }

    /// More than the multiplicity of any root in practice. A higher estimate is rounding noise.
    pub fn most_coincident(&self) -> f64 {
        ((self.dimension() + 1) * (self.lags.len() + 2)) as f64
    }

    /// The longest delay, or zero.
    pub fn longest_delay(&self) -> f64 {
        self.lags.first().map_or(0.0, |lag| lag.0)
    }

    /// The matrix of the lag in place `k`.
    pub fn delayed(&self, k: usize) -> DMatrix<f64> {
        let mut matrix = DMatrix::zeros(self.dimension(), self.dimension());
        for &(i, j, value) in &self.lags[k].1 {
            matrix[(i, j)] = value;
        }
        matrix
    }

    /// The Jacobian with every delay set to zero.
    pub fn undelayed(&self) -> DMatrix<f64> {
        let mut sum = self.current.clone();
        for &(i, j, value) in self.lags.iter().flat_map(|lag| &lag.1) {
            sum[(i, j)] += value;
        }
        sum
    }

    /// Whether the exponentials drop out of det Δ, which leaves a finite spectrum.
    fn delays_cancel(&self) -> bool {
        let mut resolvent = Resolvent::new(self);
        self.lags.iter().zip(1..).all(|((scale, _), k)| {
            let angle = 0.8 * f64::from(k) / scale;
            resolvent.invert_with(Complex64::new(1.3, 0.7) * self.radius, |delay| {
                Complex64::cis(angle * delay)
            });
            let terms = || {
                self.lags
                    .iter()
                    .zip(&resolvent.factors)
                    .flat_map(|((delay, entries), &factor)| {
                        let resolvent = &resolvent;
                        entries.iter().map(move |&(i, j, value)| {
                            resolvent.entry(j, i) * factor * value * *delay
                        })
                    })
            };
            terms().sum::<Complex64>().l1_norm()
                <= 1e-14 * terms().map(|term| term.l1_norm()).sum::<f64>()
        })
    }
}

/// Δ(λ)⁻¹ of a block, at one λ after another.
pub(crate) struct Resolvent<'a> {
    pub block: &'a Block,
    /// The inverse, by rows.
    pub inverse: Vec<Complex64>,
    /// e^(−λτ) for each lag.
    pub factors: Vec<Complex64>,
    swaps: Vec<usize>,
}

impl<'a> Resolvent<'a> {
    pub fn new(block: &'a Block) -> Self {
        let n = block.dimension();
        Self {
            block,
            inverse: vec![Complex64::ZERO; n * n],
            factors: vec![Complex64::ZERO; block.lags.len()],
            swaps: vec![0; n],
        }
    }

    /// Inverts Δ(λ), and gives a positive multiple of its determinant.
    pub fn invert(&mut self, lambda: Complex64) -> Complex64 {
        self.invert_with(lambda, |delay| (-lambda * delay).exp())
    }

    /// As [`Resolvent::invert`], with `factor(τ)` in place of e^(−λτ).
    pub fn invert_with(
        &mut self,
        lambda: Complex64,
        factor: impl Fn(f64) -> Complex64,
    ) -> Complex64 {
        let n = self.swaps.len();
        for (i, row) in self.inverse.chunks_exact_mut(n).enumerate() {
            for (j, entry) in row.iter_mut().enumerate() {
                *entry = (-self.block.current[(i, j)]).into();
            }
            row[i] += lambda;
        }
        for ((delay, entries), kept) in self.block.lags.iter().zip(&mut self.factors) {
            *kept = factor(*delay);
            for &(i, j, value) in entries {
                self.inverse[i * n + j] -= *kept * value;
            }
        }
        invert(
            &mut self.inverse,
            &mut self.swaps,
            (1e-40 * self.block.radius).max(1e-140),
        )
    }

    pub fn entry(&self, row: usize, column: usize) -> Complex64 {
        self.inverse[row * self.swaps.len() + column]
    }

    /// tr Δ⁻¹.
    pub fn trace(&self) -> Complex64 {
        self.inverse.iter().step_by(self.swaps.len() + 1).sum()
    }

    /// tr(Δ⁻¹Aₖ)·e^(−λτₖ).
    pub fn lag_trace(&self, k: usize) -> Complex64 {
        let terms = self.block.lags[k]
            .1
            .iter()
            .map(|&(i, j, value)| self.entry(j, i) * value);
        terms.sum::<Complex64>() * self.factors[k]
    }

    /// The derivative of log det Δ, at the λ last inverted.
    pub fn log_slope(&self) -> Complex64 {
        let lags = self.block.lags.iter().enumerate();
        lags.fold(self.trace(), |sum, (k, (delay, _))| {
            sum + self.lag_trace(k) * delay
        })
    }
}
