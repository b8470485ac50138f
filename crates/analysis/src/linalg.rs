//! Dense linear algebra that always returns.

use crate::random::Random;
use crate::{Error, Result};
use nalgebra::{DMatrix, Schur};
use num_complex::Complex64;

/// All eigenvalues of a real square matrix, in no particular order.
///
/// Each irreducible block is solved alone, so that a cascade of equal stages keeps its repeated
/// eigenvalue, which rounding would scatter.
pub fn eigenvalues(matrix: &DMatrix<f64>) -> Result<Vec<Complex64>> {
    if matrix.iter().any(|entry| !entry.is_finite()) {
        return Err(Error::Undefined(
            "a matrix has an entry that is not a finite number".into(),
        ));
    }
    let mut values = Vec::with_capacity(matrix.nrows());
    for block in components(matrix) {
        match block[..] {
            [only] => values.push(matrix[(only, only)].into()),
            _ => values.extend(by_qr(matrix.select_rows(&block).select_columns(&block))?),
        }
    }
    Ok(values)
}

/// The largest modulus of an eigenvalue.
pub fn spectral_radius(matrix: &DMatrix<f64>) -> Result<f64> {
    Ok(eigenvalues(matrix)?
        .iter()
        .map(|value| value.norm())
        .fold(0.0, f64::max))
}

/// The strongly connected components of the graph of non-zero entries, by their first members.
pub(crate) fn components(matrix: &DMatrix<f64>) -> Vec<Vec<usize>> {
    let n = matrix.nrows();
    let reached =
        |start: usize, entry: &dyn Fn(usize, usize) -> f64| {
            let (mut seen, mut pending) = (vec![false; n], vec![start]);
            seen[start] = true;
            while let Some(from) = pending.pop() {
                pending.extend((0..n).filter(|&to| {
                    entry(from, to) != 0.0 && !std::mem::replace(&mut seen[to], true)
                }));
            }
            seen
        };
    let mut found: Vec<Vec<usize>> = Vec::new();
    for first in 0..n {
        if !found.iter().any(|component| component.contains(&first)) {
            let (forward, back) = (
                reached(first, &|i, j| matrix[(i, j)]),
                reached(first, &|i, j| matrix[(j, i)]),
            );
            found.push((0..n).filter(|&i| forward[i] && back[i]).collect());
        }
    }
    found
}

/// The QR iteration can stall on a symmetric pattern of entries; a random reflection, which keeps
/// the eigenvalues, then breaks the pattern.
fn by_qr(matrix: DMatrix<f64>) -> Result<Vec<Complex64>> {
    let size = matrix.nrows();
    let mut similar = balanced(matrix);
    // Near 1, so that the squares in a 2 × 2 block neither overflow nor vanish.
    let scale = similar.amax().log2().floor().exp2();
    similar /= scale;
    let mut random = Random::new(1, 0);
    for tolerance in [1e-15, 1e-14, 1e-14, 1e-13, 1e-12] {
        if let Some(schur) = Schur::try_new(similar.clone(), tolerance, 100 + 30 * size) {
            let values: Vec<Complex64> = schur
                .complex_eigenvalues()
                .iter()
                .map(|value| value * scale)
                .collect();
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

/// The unitary Q and the upper triangular T with `matrix` = QTQᴴ.
pub(crate) fn complex_schur(
    matrix: DMatrix<Complex64>,
) -> Result<(DMatrix<Complex64>, DMatrix<Complex64>)> {
    let (size, scale) = (matrix.nrows(), matrix.camax());
    let mut random = Random::new(1, 0);
    let attempt = |tolerance: f64| {
        let normal = DMatrix::from_fn(size, 1, |_, _| Complex64::from(random.normal())).normalize();
        let reflected = |matrix: DMatrix<Complex64>| {
            let image = (&normal * normal.ad_mul(&matrix)).scale(2.0);
            matrix - image
        };
        let similar = reflected(reflected(matrix.unscale(scale)).adjoint()).adjoint();
        let (basis, triangle) = Schur::try_new(similar, tolerance, 100 + 30 * size)?.unpack();
        Some((reflected(basis), triangle.scale(scale)))
    };
    [1e-15, 1e-14, 1e-13]
        .into_iter()
        .filter(|_| scale.is_normal() && matrix.iter().all(|entry| entry.is_finite()))
        .find_map(attempt)
        .ok_or_else(|| {
            Error::NotConverged(format!(
                "the eigenvalues of a {size} × {size} matrix did not converge"
            ))
        })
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
