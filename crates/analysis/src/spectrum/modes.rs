//! Splitting a network into its modes, where one change of basis makes all its matrices triangular.
//!
//! Rings and networks of identical units split so. Their roots come in tight clusters or coincide,
//! which makes the whole block slow and delicate, while each mode has one or two states.

use super::block::Block;
use crate::Linearisation;
use nalgebra::{DMatrix, Schur};

/// Smaller blocks are quick as they are.
const LEAST_STATES: usize = 6;

/// An entry below this part of its matrix's norm is rounding from the change of basis.
const ROUNDING: f64 = 5e-14;

/// The system of `block` in the Schur basis of a generic sum of its matrices, with rounding removed.
///
/// `None` for a small block, and for a stiff one, whose slow roots a change of basis would blur.
pub(super) fn in_modes(block: &Block) -> Option<Linearisation> {
    let n = block.dimension();
    if n < LEAST_STATES || block.lags.is_empty() {
        return None;
    }
    let delayed: Vec<DMatrix<f64>> = (0..block.lags.len()).map(|k| block.delayed(k)).collect();
    let sizes = delayed
        .iter()
        .fold(block.current.abs(), |sum, matrix| sum + matrix.abs());
    if sizes.column_sum().min() < 1e-3 * block.radius {
        return None;
    }
    let basis = schur_basis(delayed.iter().chain([&block.current]), n)?;
    let transformed = |matrix: &DMatrix<f64>| {
        let noise = ROUNDING * matrix.norm();
        basis
            .tr_mul(&(matrix * &basis))
            .map(|entry| if entry.abs() <= noise { 0.0 } else { entry })
    };
    Some(Linearisation {
        current: transformed(&block.current),
        delayed: block
            .lags
            .iter()
            .zip(&delayed)
            .map(|(lag, matrix)| (lag.0, transformed(matrix)))
            .collect(),
    })
}

/// The Schur vectors of a sum in which each matrix has its say, however small it is.
fn schur_basis<'a>(
    matrices: impl Iterator<Item = &'a DMatrix<f64>>,
    n: usize,
) -> Option<DMatrix<f64>> {
    let identity = DMatrix::<f64>::identity(n, n);
    let mut mixture = DMatrix::zeros(n, n);
    for (matrix, k) in matrices.filter(|matrix| matrix.norm() > 0.0).zip(1..) {
        mixture += matrix * ((0.3 + f64::from(k)).sqrt() / matrix.norm());
    }
    // The QR iteration stalls on a cyclic pattern, which the reflection breaks, and on a multiple
    // eigenvalue near zero, which the shift moves away.
    let normal = DMatrix::from_fn(n, 1, |i, _| ((i * i + 1) as f64).sin()).normalize();
    let reflection = &identity - &normal * normal.transpose() * 2.0;
    let shifted = &reflection * &mixture * &reflection + identity * (1.3 * mixture.norm());
    Some(reflection * Schur::try_new(shifted, 1e-15, 30 * n)?.unpack().0)
}
