//! Real polynomials, as their coefficients from the constant term up.

use crate::elimination::solve;
use crate::linalg::eigenvalues;
use crate::{Error, Result};
use nalgebra::DMatrix;
use num_complex::Complex64;

/// The polynomial's value and its derivative at `point`.
pub(super) fn evaluate(coefficients: &[f64], point: Complex64) -> (Complex64, Complex64) {
    let horner = |(value, slope): (Complex64, Complex64), coefficient| {
        (value * point + coefficient, slope * point + value)
    };
    coefficients
        .iter()
        .rev()
        .fold((Complex64::ZERO, Complex64::ZERO), horner)
}

/// The roots of c₀ + c₁x + …, rightmost first: eigenvalues of the companion matrix, polished by
/// Newton's method. A root of multiplicity m has about 16/m correct digits, but one at zero is exact.
pub fn polynomial_roots(coefficients: &[f64]) -> Result<Vec<Complex64>> {
    let is_present = |coefficient: &f64| *coefficient != 0.0;
    let (Some(low), Some(high)) = (
        coefficients.iter().position(is_present),
        coefficients.iter().rposition(is_present),
    ) else {
        return Err(Error::Invalid(
            "every number is a root of the zero polynomial".into(),
        ));
    };
    let (reduced, degree) = (&coefficients[low..=high], high - low);
    let companion = DMatrix::from_fn(degree, degree, |i, j| match i {
        0 => -reduced[degree - 1 - j] / reduced[degree],
        _ => f64::from(i == j + 1),
    });
    let mut roots = eigenvalues(&companion)?;
    for root in &mut roots {
        for _ in 0..4 {
            let (value, slope) = evaluate(reduced, *root);
            let next = *root - value / slope;
            if evaluate(reduced, next).0.norm() < 0.1 * value.norm() {
                *root = next;
            }
        }
    }
    roots.resize(high, Complex64::ZERO);
    roots.sort_by(|a, b| b.re.total_cmp(&a.re).then(b.im.total_cmp(&a.im)));
    Ok(roots)
}

/// The Hurwitz determinants Δ₁, …, Δₙ of c₀ + c₁x + … + cₙxⁿ.
///
/// With cₙ > 0, all roots lie in the left half-plane exactly if all of these are positive.
/// For x³ + a₁x² + a₂x + a₃ they are a₁, a₁a₂ − a₃ and a₃(a₁a₂ − a₃).
pub fn hurwitz(coefficients: &[f64]) -> Vec<f64> {
    let descending = |place: Option<usize>| {
        place
            .and_then(|place| coefficients.iter().rev().nth(place))
            .map_or(0.0, |&value| value)
    };
    let minor = |order: usize| {
        let row = |i: usize| {
            (0..order)
                .map(move |j| descending((2 * j + 1).checked_sub(i)))
                .chain([0.0])
        };
        let mut rows: Vec<f64> = (0..order).flat_map(row).collect();
        solve(&mut rows, order).map_or(f64::NAN, |solution| solution.determinant)
    };
    (1..coefficients.len()).map(minor).collect()
}
