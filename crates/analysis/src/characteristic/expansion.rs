//! det(λI − A − zB) as a polynomial in λ and z.

use crate::{Error, Linearisation, Result};
use nalgebra::DMatrix;
use std::collections::BTreeMap;

/// The most minors of one order that are kept: enough for 14 states that all interact.
const MOST_MINORS: usize = 4000;

/// Coefficients by the powers of z and λ, each with the sum of the sizes of its terms.
type Terms = BTreeMap<(usize, usize), (f64, f64)>;

/// The matrices A and B of a system u′ = Au + Bu(t − τ).
pub(super) fn one_delay(system: &Linearisation) -> Result<(DMatrix<f64>, DMatrix<f64>)> {
    let acting = || {
        system
            .delayed
            .iter()
            .filter(|(_, matrix)| matrix.iter().any(|&entry| entry != 0.0))
    };
    let delay = acting().map(|lag| lag.0).fold(0.0, f64::max);
    let (mut current, mut delayed) = (system.current.clone(), &system.current * 0.0);
    for (other, matrix) in acting() {
        if *other == delay {
            delayed += matrix;
        } else if *other == 0.0 {
            current += matrix;
        } else {
            return Err(Error::Invalid(
                "the characteristic equation has more than one delay".into(),
            ));
        }
    }
    Ok((current, delayed))
}

/// The coefficients of det Δ for one delay: `[k][j]` belongs to λʲ·e^(−kλτ), for j up to the number of states.
///
/// A sole delay counts as the delay even when it is zero; beside a positive one, a zero delay is no
/// delay. The determinant is expanded by minors, so a coefficient whose terms cancel up to rounding
/// is exactly zero. It fails beyond 14 states that all interact; sparse systems may be much larger.
pub fn coefficients(system: &Linearisation) -> Result<Vec<Vec<f64>>> {
    let (mut current, delayed) = one_delay(system)?;
    // A per-capita rate, which vanishes at the equilibrium, leaves rounding on the diagonal.
    let noise = 1e-14 * current.diagonal().amax().max(delayed.diagonal().amax());
    current.set_diagonal(
        &current
            .diagonal()
            .map(|entry| if entry.abs() < noise { 0.0 } else { entry }),
    );
    let n = system.dimension();
    let is_present =
        |i: usize, j: usize| i == j || current[(i, j)] != 0.0 || delayed[(i, j)] != 0.0;
    let last_row: Vec<usize> = (0..n)
        .map(|j| (0..n).rfind(|&i| is_present(i, j)).unwrap_or(j))
        .collect();
    // The minors of the first rows, by the columns that they use.
    let mut minors = BTreeMap::from([(vec![false; n], Terms::from([((0, 0), (1.0, 1.0))]))]);
    for i in 0..n {
        let mut larger: BTreeMap<Vec<bool>, Terms> = BTreeMap::new();
        for (used, minor) in &minors {
            for j in (0..n).filter(|&j| !used[j] && is_present(i, j)) {
                let mut columns = used.clone();
                columns[j] = true;
                if (0..n).all(|k| columns[k] || last_row[k] > i) {
                    let sign = if used[j..].iter().filter(|&&used| used).count() % 2 == 0 {
                        1.0
                    } else {
                        -1.0
                    };
                    let entry = [
                        ((0, 1), f64::from(i == j)),
                        ((0, 0), -current[(i, j)]),
                        ((1, 0), -delayed[(i, j)]),
                    ];
                    add_product(larger.entry(columns).or_default(), minor, &entry, sign);
                }
            }
        }
        if larger.len() > MOST_MINORS {
            return Err(Error::Limit(
                "too many states interact to expand the characteristic determinant".into(),
            ));
        }
        minors = larger;
    }
    let mut table = vec![vec![0.0; n + 1]];
    for ((k, j), (value, size)) in minors.into_values().flatten() {
        if value.abs() > 4.0 * n as f64 * f64::EPSILON * size {
            table.resize(table.len().max(k + 1), vec![0.0; n + 1]);
            table[k][j] = value;
        }
    }
    Ok(table)
}

fn add_product(sum: &mut Terms, minor: &Terms, entry: &[((usize, usize), f64)], sign: f64) {
    for &((k, j), factor) in entry.iter().filter(|term| term.1 != 0.0) {
        for (&(minor_k, minor_j), &(value, size)) in minor {
            let total = sum.entry((k + minor_k, j + minor_j)).or_default();
            total.0 += sign * factor * value;
            total.1 += factor.abs() * size;
        }
    }
}
