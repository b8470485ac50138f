//! The basic reproduction number, by the next-generation matrix (van den Driessche and Watmough).

use crate::{Error, Linearisation, Result, linalg};
use nalgebra::DMatrix;

/// R₀ with the matrix that it is the spectral radius of.
#[derive(Debug, Clone, PartialEq)]
pub struct NextGeneration {
    /// The spectral radius of `matrix`.
    pub number: f64,
    /// F V⁻¹, over the infected states.
    pub matrix: DMatrix<f64>,
}

/// R₀ at a disease-free state, from the linearisations of the whole model and of its new infections.
///
/// A delay changes when infections happen and not how many, so delayed terms count as current ones;
/// survival factors such as e^(−μτ) stay. It fails unless F is non-negative and V is a non-singular
/// M-matrix, since the spectral radius is otherwise no threshold.
pub fn next_generation(
    whole: &Linearisation,
    new_infections: &Linearisation,
    infected: &[usize],
) -> Result<NextGeneration> {
    let block = |linearisation: &Linearisation| {
        linearisation
            .undelayed()
            .select_rows(infected)
            .select_columns(infected)
    };
    let gains = block(new_infections);
    let transitions = &gains - block(whole);
    let is_negative = |matrix: &DMatrix<f64>| matrix.min() < -1e-12 * matrix.amax();
    if is_negative(&gains) {
        return Err(Error::Invalid(
            "the rate of new infections falls as an infected state grows".into(),
        ));
    }
    let outflows = DMatrix::from_diagonal(&transitions.diagonal().abs());
    let residence = transitions.clone().try_inverse().filter(|inverse| {
        !is_negative(inverse) && !is_negative(&(&outflows + &outflows - &transitions))
    });
    let residence = residence.ok_or_else(|| Error::Invalid("without new infections the infected states do not simply decay, so this split defines no R₀".into()))?;
    let matrix = gains * residence;
    let number = linalg::spectral_radius(&matrix)?;
    Ok(NextGeneration { number, matrix })
}
