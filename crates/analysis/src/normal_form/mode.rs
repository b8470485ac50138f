//! A characteristic root with its null vectors, and how it moves with a parameter.

use super::forms::{Forms, apply};
use crate::elimination::{invert, largest, solve};
use crate::equilibria::units;
use crate::spectrum::block::influence;
use crate::{Error, Linearisation, Model, Result};
use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

/// A root λ at an equilibrium, with Δ(λ)q = 0, pᵀΔ(λ) = 0, |q|₂ = 1 and pᵀΔ′(λ)q = 1.
pub(super) struct Mode<'a> {
    model: &'a Model,
    state: &'a [f64],
    /// The parameters, then the state in each slot.
    pub inputs: Vec<f64>,
    pub system: Linearisation,
    pub lambda: Complex64,
    pub q: DVector<Complex64>,
    pub p: DVector<Complex64>,
}

impl<'a> Mode<'a> {
    pub fn new(
        model: &'a Model,
        parameters: &[f64],
        state: &'a [f64],
        lambda: Complex64,
    ) -> Result<Self> {
        if state.len() != model.dimension() {
            return Err(Error::Invalid(format!(
                "the model has {} states, not {}",
                model.dimension(),
                state.len()
            )));
        }
        let system = Linearisation::at(model, parameters, state)?;
        // Near a root the inverse is nearly a multiple of qpᵀ.
        let inverse = inverse(&system, lambda);
        let inverse = inverse.unscale(inverse.camax());
        let slope = system.characteristic_slope(lambda);
        let (row, column) = inverse.icamax_full();
        let mut q = &inverse * (&slope * inverse.column(column));
        let mut p = inverse.tr_mul(&slope.tr_mul(&inverse.row(row).transpose()));
        // Only states downstream of the root's block take part in q, and only those upstream in p.
        let inside = p.component_mul(&q).icamax();
        let reaches = influence(
            &system
                .delayed
                .iter()
                .fold(system.current.abs(), |sum, (_, matrix)| sum + matrix.abs()),
        );
        for i in 0..state.len() {
            q[i] *= f64::from(reaches[(i, inside)]);
            p[i] *= f64::from(reaches[(inside, i)]);
        }
        // The largest component of q is made real and positive.
        let q = (&q / q[q.icamax()]).normalize();
        let p = &p / p.dot(&(slope * &q));
        let inputs = [parameters, &state.repeat(model.slots())].concat();
        Ok(Self {
            model,
            state,
            inputs,
            system,
            lambda,
            q,
            p,
        })
    }

    /// The arguments of the model for the history `vector`·e^(λθ).
    pub fn history(&self, vector: &DVector<Complex64>, lambda: Complex64) -> Vec<Complex64> {
        let delays = [0.0]
            .into_iter()
            .chain(self.system.delayed.iter().map(|lag| lag.0));
        delays
            .flat_map(|delay| {
                vector
                    .iter()
                    .map(move |entry| entry * (-lambda * delay).exp())
            })
            .collect()
    }

    /// dλ/dp along the branch of equilibria, or `None` where that branch turns or splits.
    pub fn slope(&self, vary: usize) -> Option<Complex64> {
        let forms = self.model.derived::<Forms>();
        let slopes = forms.by_parameter(self.model, vary);
        let values = slopes.values.evaluate(&self.inputs, &[]);
        let (of_rates, of_delays) = values.split_at(self.state.len());
        let own = self.history(&self.q, self.lambda);
        let mut change = apply(&slopes.linear, &self.inputs, &[&own]);
        if of_rates.iter().any(|&slope| slope != 0.0) {
            let drift = self.history(&self.drift(of_rates)?, Complex64::ZERO);
            change += apply(&forms.second, &self.inputs, &[&own, &drift]);
        }
        for ((delay, matrix), slope) in self.system.delayed.iter().zip(of_delays) {
            change -= matrix.map(Complex64::from)
                * &self.q
                * (self.lambda * slope * (-self.lambda * delay).exp());
        }
        Some(self.p.dot(&change)).filter(|slope| slope.is_finite())
    }

    /// The derivative of the equilibrium: within its face if it can stay there, since the whole
    /// Jacobian is singular where another branch meets the face.
    fn drift(&self, of_rates: &[f64]) -> Option<DVector<Complex64>> {
        let (n, jacobian, units) = (self.state.len(), self.system.undelayed(), units(self.state));
        let present: Vec<usize> = (0..n).filter(|&i| self.state[i] != 0.0).collect();
        let stays = |i: usize| {
            self.state[i] != 0.0
                || (of_rates[i] == 0.0 && present.iter().all(|&j| jacobian[(i, j)] == 0.0))
        };
        let free = if (0..n).all(stays) {
            present
        } else {
            (0..n).collect()
        };
        let mut rows = Vec::new();
        for &i in &free {
            rows.extend(
                free.iter()
                    .map(|&j| jacobian[(i, j)] * units[j])
                    .chain([-of_rates[i]]),
            );
        }
        let is_flat = |row: &[f64]| {
            self.lambda.im == 0.0 && largest(&row[..free.len()]) < 1e-9 * row[free.len()].abs()
        };
        if rows.chunks_exact(free.len() + 1).any(is_flat) {
            return None;
        }
        let least = if self.lambda.im == 0.0 { 1e-9 } else { 0.0 };
        let solution =
            solve(&mut rows, free.len()).filter(|solution| solution.least_pivot > least)?;
        let mut drift = DVector::zeros(n);
        for (&j, value) in free.iter().zip(solution.values) {
            drift[j] = (value * units[j]).into();
        }
        Some(drift)
    }
}

/// Δ(λ)⁻¹, which is huge but finite at a root.
pub(super) fn inverse(system: &Linearisation, lambda: Complex64) -> DMatrix<Complex64> {
    let mut matrix = system.characteristic(lambda);
    let tiny = (1e-60 * matrix.camax()).max(1e-120);
    invert(
        matrix.as_mut_slice(),
        &mut vec![0; system.dimension()],
        tiny,
    );
    matrix
}

/// dλ/dp of the root `lambda` as the parameter `vary` moves along the branch of equilibria through
/// `state`, from exact derivatives. `None` where the branch turns or splits.
pub fn root_slope(
    model: &Model,
    parameters: &[f64],
    state: &[f64],
    lambda: Complex64,
    vary: usize,
) -> Result<Option<Complex64>> {
    crate::threshold::check_parameter(model, vary)?;
    Ok(Mode::new(model, parameters, state, lambda)?.slope(vary))
}
