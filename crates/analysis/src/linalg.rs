//! Dense linear algebra that always returns.

use crate::random::Random;
use crate::{Error, Result};
use nalgebra::{DMatrix, Schur};
use num_complex::Complex64;

/// All eigenvalues of a real square matrix, in no particular order.
///
/// The QR iteration can stall on a symmetric pattern of entries; a random reflection, which keeps
/// the eigenvalues, then breaks the pattern.
pub fn eigenvalues(matrix: &DMatrix<f64>) -> Result<Vec<Complex64>> {
    if matrix.iter().any(|entry| !entry.is_finite()) {
        return Err(Error::Undefined(
            "a matrix has an entry that is not a finite number".into(),
        ));
    }
    let size = matrix.nrows();
    if matrix.iter().all(|&entry| entry == 0.0) {
        return Ok(vec![Complex64::ZERO; size]);
    }
    let mut similar = balanced(matrix.clone());
    let mut random = Random::new(1, 0);
    for tolerance in [1e-15, 1e-14, 1e-14, 1e-13, 1e-12] {
        if let Some(schur) = Schur::try_new(similar.clone(), tolerance, 100 + 30 * size) {
            let values: Vec<Complex64> = schur.complex_eigenvalues().iter().copied().collect();
            if values.iter().all(|value| value.is_finite()) {
                return Ok(values);
            }
        }
        let normal = DMatrix::from_fn(size, 1, |_, _| random.normal()).normalize();
        let reflection = DMatrix::identity(size, size) - &normal * normal.transpose() * 2.0;
        similar = &reflection * similar * &reflection;
    }
    Err(Error::NotConverged(format!(
        "the eigenvalues of a {size} × {size} matrix did not converge"
    )))
}

/// Scales rows and columns by powers of two until their norms agree (Parlett and Reinsch).
fn balanced(mut matrix: DMatrix<f64>) -> DMatrix<f64> {
    for _ in 0..20 {
        let mut changed = false;
        for i in 0..matrix.nrows() {
            let diagonal = matrix[(i, i)].abs();
            let column = matrix
                .column(i)
                .iter()
                .map(|entry| entry.abs())
                .sum::<f64>()
                - diagonal;
            let row = matrix.row(i).iter().map(|entry| entry.abs()).sum::<f64>() - diagonal;
            let factor = (0.5 * (row / column).log2()).round().exp2();
            if factor.is_normal() && column * factor + row / factor < 0.95 * (column + row) {
                matrix.column_mut(i).scale_mut(factor);
                matrix.row_mut(i).unscale_mut(factor);
                changed = true;
            }
        }
        if !changed {
            break;
        }
    }
    matrix
}
