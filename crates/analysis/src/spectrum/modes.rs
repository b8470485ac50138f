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
    let (mut mixture, mut sizes) = (block.current.clone(), block.current.abs());
    for (matrix, k) in delayed.iter().zip(1..) {
        mixture += matrix * (0.3 + f64::from(k)).sqrt();
        sizes += matrix.abs();
    }
    if sizes.column_sum().min() < 1e-3 * block.radius {
        return None;
    }
    // The reflection breaks the cyclic pattern on which the QR iteration stalls.
    let normal = DMatrix::from_fn(n, 1, |i, _| ((i * i + 1) as f64).sin()).normalize();
    let reflection = DMatrix::identity(n, n) - &normal * normal.transpose() * 2.0;
    let reflected = &reflection * mixture * &reflection / block.radius;
    let basis = reflection * Schur::try_new(reflected, 1e-15, 30 * n)?.unpack().0;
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
