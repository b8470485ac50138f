//! A model linearised at an equilibrium, and its characteristic matrix.

use crate::{Error, Model, Result};
use nalgebra::DMatrix;
use num_complex::Complex64;

/// The linear system u′(t) = A₀ u(t) + Σₖ Aₖ u(t − τₖ).
#[derive(Debug, Clone, PartialEq)]
pub struct Linearisation {
    /// A₀.
    pub current: DMatrix<f64>,
    /// Each τₖ with its Aₖ, in the model's order. A delay may be zero, or equal to another.
    pub delayed: Vec<(f64, DMatrix<f64>)>,
}

impl Linearisation {
    /// Linearises `model` at a constant `state`. It fails where the model has no Jacobian.
    pub fn at(model: &Model, parameters: &[f64], state: &[f64]) -> Result<Self> {
        let n = model.dimension();
        let delays = model.delays(parameters)?;
        let entries = model
            .jacobian_tape()
            .evaluate(parameters, &state.repeat(model.slots()));
        if entries.iter().any(|entry| !entry.is_finite()) {
            return Err(Error::Undefined(
                "the model has no Jacobian at this state".into(),
            ));
        }
        let block =
            |slot: usize| DMatrix::from_column_slice(n, n, &entries[slot * n * n..][..n * n]);
        Ok(Self {
            current: block(0),
            delayed: delays.into_iter().zip((1..).map(block)).collect(),
        })
    }

    /// The number of states.
    pub fn dimension(&self) -> usize {
        self.current.nrows()
    }

    /// A₀ + Σₖ Aₖ: the Jacobian with every delay set to zero.
    pub fn undelayed(&self) -> DMatrix<f64> {
        self.delayed
            .iter()
            .fold(self.current.clone(), |sum, (_, matrix)| sum + matrix)
    }

    /// The characteristic matrix Δ(λ) = λI − A₀ − Σₖ Aₖ e^(−λτₖ).
    pub fn characteristic(&self, lambda: Complex64) -> DMatrix<Complex64> {
        let mut matrix = self.current.map(|entry| Complex64::from(-entry));
        for i in 0..self.dimension() {
            matrix[(i, i)] += lambda;
        }
        self.add_delayed(matrix, |delay| -(-lambda * delay).exp())
    }

    /// Δ′(λ) = I + Σₖ τₖ Aₖ e^(−λτₖ).
    pub fn characteristic_slope(&self, lambda: Complex64) -> DMatrix<Complex64> {
        let n = self.dimension();
        self.add_delayed(DMatrix::identity(n, n), |delay| {
            delay * (-lambda * delay).exp()
        })
    }

    fn add_delayed(
        &self,
        mut sum: DMatrix<Complex64>,
        weight: impl Fn(f64) -> Complex64,
    ) -> DMatrix<Complex64> {
        for (delay, matrix) in &self.delayed {
            let weight = weight(*delay);
            sum.zip_apply(matrix, |total, entry| *total += weight * entry);
        }
        sum
    }
}
