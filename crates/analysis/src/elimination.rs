//! Gaussian elimination for the inner loops: small matrices, stored by rows, that may be singular.

use num_complex::Complex64;

/// What [`solve`] found.
pub(crate) struct Solution {
    /// The unknowns. Those that the equations leave free are zero.
    pub values: Vec<f64>,
    /// The least pivot, with every row scaled to a largest entry of 1; zero if unknowns were free.
    pub least_pivot: f64,
    /// The determinant of a square matrix.
    pub determinant: f64,
}

/// Solves a system given as rows of `unknowns` coefficients and a right-hand side, by complete
/// pivoting. Surplus rows are ignored. `None` if an entry is not finite.
pub(crate) fn solve(rows: &mut [f64], unknowns: usize) -> Option<Solution> {
    if rows.iter().any(|entry| !entry.is_finite()) {
        return None;
    }
    let width = unknowns + 1;
    let height = rows.len() / width;
    let mut determinant = 1.0;
    for row in rows.chunks_exact_mut(width) {
        let size = largest(&row[..unknowns]);
        determinant *= size;
        if size > 0.0 {
            row.iter_mut().for_each(|entry| *entry /= size);
        }
    }
    let mut order: Vec<usize> = (0..unknowns).collect();
    let (mut rank, mut least_pivot) = (0, 1.0f64);
    while rank < unknowns.min(height) {
        let (mut size, mut row, mut column) = (0.0, rank, rank);
        for i in rank..height {
            for j in rank..unknowns {
                if rows[i * width + j].abs() > size {
                    (size, row, column) = (rows[i * width + j].abs(), i, j);
                }
            }
        }
        if size < 1e-200 {
            break;
        }
        if row != rank {
            (0..width).for_each(|j| rows.swap(rank * width + j, row * width + j));
            determinant = -determinant;
        }
        if column != rank {
            (0..height).for_each(|i| rows.swap(i * width + rank, i * width + column));
            order.swap(rank, column);
            determinant = -determinant;
        }
        let (above, below) = rows.split_at_mut((rank + 1) * width);
        let pivot = &above[rank * width + rank..];
        for row in below.chunks_exact_mut(width).filter(|row| row[rank] != 0.0) {
            let factor = row[rank] / pivot[0];
            for (entry, source) in row[rank..].iter_mut().zip(pivot) {
                *entry -= factor * source;
            }
        }
        determinant *= pivot[0];
        least_pivot = least_pivot.min(size);
        rank += 1;
    }
    let mut values = vec![0.0; unknowns];
    for i in (0..rank).rev() {
        let row = &rows[i * width..][..width];
        let known: f64 = (i + 1..rank).map(|j| row[j] * values[order[j]]).sum();
        values[order[i]] = (row[unknowns] - known) / row[i];
    }
    if rank < unknowns {
        (least_pivot, determinant) = (0.0, 0.0);
    }
    let finite = values.iter().all(|value| value.is_finite());
    finite.then_some(Solution {
        values,
        least_pivot,
        determinant,
    })
}

/// The largest absolute value.
pub(crate) fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |size, value| size.max(value.abs()))
}

/// Inverts a square matrix in place, and gives a positive multiple of its determinant.
///
/// A zero pivot is replaced by `tiny`, so that the inverse of a singular matrix is a huge multiple
/// of the product of its null vectors. `swaps` is working space, one place for each row.
pub(crate) fn invert(matrix: &mut [Complex64], swaps: &mut [usize], tiny: f64) -> Complex64 {
    let n = swaps.len();
    let mut phase = Complex64::ONE;
    for k in 0..n {
        let size = |i: usize| matrix[i * n + k].l1_norm();
        let best = (k + 1..n).fold(k, |best, i| if size(i) > size(best) { i } else { best });
        swaps[k] = best;
        if best != k {
            (0..n).for_each(|j| matrix.swap(k * n + j, best * n + j));
            phase = -phase;
        }
        let (above, rest) = matrix.split_at_mut(k * n);
        let (row, below) = rest.split_at_mut(n);
        let pivot = if row[k].l1_norm() < tiny {
            tiny.into()
        } else {
            row[k]
        };
        let shrink = pivot.l1_norm().recip();
        phase *= pivot * shrink;
        let reciprocal = (pivot * shrink).inv() * shrink;
        row[k] = Complex64::ONE;
        row.iter_mut().for_each(|entry| *entry *= reciprocal);
        for other in above.chunks_exact_mut(n).chain(below.chunks_exact_mut(n)) {
            let factor = std::mem::take(&mut other[k]);
            if factor != Complex64::ZERO {
                for (entry, source) in other.iter_mut().zip(&*row) {
                    *entry -= factor * source;
                }
            }
        }
    }
    for k in (0..n).rev().filter(|&k| swaps[k] != k) {
        (0..n).for_each(|i| matrix.swap(i * n + k, i * n + swaps[k]));
    }
    phase
}
