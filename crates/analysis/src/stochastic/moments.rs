//! Exact mean-square stability of the undelayed linearisation du = Au dt + Σᵢ eᵢ (bᵢ·u) dWᵢ.

use super::{Noise, check_state};
use crate::linalg::{eigenvalues, spectral_radius};
use crate::{Error, Linearisation, Model, Result};
use nalgebra::DMatrix;

/// The most states: the moment equations have n(n + 1)/2 unknowns.
const MAX_STATES: usize = 40;
/// Rates below this share of the fastest one cannot be told from zero.
const MARGIN: f64 = 1e-11;

/// How the second moments of small deviations from an equilibrium behave.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MeanSquare {
    /// E|u|² grows like exp(`growth_rate`·t).
    pub growth_rate: f64,
    /// Whether the second moments decay; `None` if the rate cannot be told from zero.
    pub stable: Option<bool>,
}

/// The intensities below which noise σᵢ(xᵢ − xᵢ*) dWᵢ leaves an equilibrium mean-square stable.
#[derive(Debug, Clone, PartialEq)]
pub struct IntensityLimits {
    /// The limit on each σᵢ when the others are zero.
    pub alone: Vec<f64>,
    /// The limit when all are equal.
    pub equal: f64,
}

/// The growth of second moments under the model's noise, with every delay set to zero.
///
/// It is the rightmost eigenvalue of M′ = AM + MAᵀ + diag(bᵢᵀMbᵢ) on symmetric matrices. It fails
/// if the noise does not vanish at the equilibrium, which is then no solution.
pub fn mean_square(model: &Model, parameters: &[f64], equilibrium: &[f64]) -> Result<MeanSquare> {
    let drift = undelayed_jacobian(model, parameters, equilibrium)?;
    let noise = Noise::of(model)?;
    let gradient = noise.gradient_at(model, parameters, equilibrium, equilibrium);
    let values = noise
        .coefficients
        .evaluate(parameters, &equilibrium.repeat(model.slots() + 1));
    let mut operator = lyapunov_operator(&drift);
    for (i, name) in model.states().iter().enumerate() {
        let row = gradient.row(i);
        if row.iter().any(|slope| !slope.is_finite()) {
            return Err(Error::Undefined(format!(
                "the noise on `{name}` has no derivative at this equilibrium"
            )));
        }
        let scale: f64 = row
            .iter()
            .zip(equilibrium)
            .map(|(slope, x)| (slope * x).abs())
            .sum();
        if values[i].is_nan() || values[i].abs() > 1e-9 * scale {
            return Err(Error::Invalid(format!(
                "the noise on `{name}` does not vanish at this equilibrium, so mean-square stability is not defined; \
                 noise such as `sigma*({name} - star({name}))` does"
            )));
        }
        for (j, left) in row.iter().enumerate() {
            for (k, right) in row.iter().enumerate() {
                operator[(place(i, i), place(j, k))] += left * right;
            }
        }
    }
    let (growth_rate, stable) = rightmost(&operator)?;
    Ok(MeanSquare {
        growth_rate,
        stable,
    })
}

/// The limits on the intensities of noise σᵢ(xᵢ − xᵢ*) dWᵢ, whatever noise the model states.
///
/// With AXⱼ + XⱼAᵀ = −eⱼeⱼᵀ, second moments decay exactly when the matrix σᵢ²(Xⱼ)ᵢᵢ has spectral
/// radius below 1. It gives `None` if the undelayed equilibrium is not stable even without noise.
pub fn intensity_limits(
    model: &Model,
    parameters: &[f64],
    equilibrium: &[f64],
) -> Result<Option<IntensityLimits>> {
    let drift = undelayed_jacobian(model, parameters, equilibrium)?;
    if rightmost(&drift)?.1 != Some(true) {
        return Ok(None);
    }
    let n = drift.nrows();
    let operator = lyapunov_operator(&drift);
    let sources = DMatrix::from_fn(operator.nrows(), n, |row, j| -f64::from(row == place(j, j)));
    let moments = operator.lu().solve(&sources).ok_or_else(|| {
        Error::NotConverged("the equations of the second moments are singular".into())
    })?;
    let gain = DMatrix::from_fn(n, n, |i, j| moments[(place(i, i), j)]);
    Ok(Some(IntensityLimits {
        alone: gain
            .diagonal()
            .iter()
            .map(|own| own.sqrt().recip())
            .collect(),
        equal: spectral_radius(&gain)?.sqrt().recip(),
    }))
}

fn undelayed_jacobian(
    model: &Model,
    parameters: &[f64],
    equilibrium: &[f64],
) -> Result<DMatrix<f64>> {
    check_state(model, equilibrium)?;
    if model.dimension() > MAX_STATES {
        return Err(Error::Limit(format!(
            "mean-square stability is limited to {MAX_STATES} states"
        )));
    }
    Ok(Linearisation::at(model, parameters, equilibrium)?.undelayed())
}

/// The largest real part of an eigenvalue, and whether it is negative, if rounding lets one tell.
fn rightmost(matrix: &DMatrix<f64>) -> Result<(f64, Option<bool>)> {
    let values = eigenvalues(matrix)?;
    let rate = values
        .iter()
        .map(|value| value.re)
        .fold(f64::NEG_INFINITY, f64::max);
    let decided = values
        .iter()
        .all(|value| rate.abs() > MARGIN * value.norm());
    Ok((rate, decided.then_some(rate < 0.0)))
}

/// The place of entry (i, j) of a symmetric matrix among its distinct entries.
fn place(i: usize, j: usize) -> usize {
    i.max(j) * (i.max(j) + 1) / 2 + i.min(j)
}

/// M ↦ AM + MAᵀ on the distinct entries of a symmetric M.
fn lyapunov_operator(drift: &DMatrix<f64>) -> DMatrix<f64> {
    let n = drift.nrows();
    let mut operator = DMatrix::zeros(place(n, 0), place(n, 0));
    for i in 0..n {
        for j in 0..=i {
            for k in 0..n {
                operator[(place(i, j), place(k, j))] += drift[(i, k)];
                operator[(place(i, j), place(i, k))] += drift[(j, k)];
            }
        }
    }
    operator
}
