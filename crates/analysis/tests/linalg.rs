//! Eigenvalues of the matrices on which a plain QR iteration stalls or overflows.

use analysis::linalg::eigenvalues;
use nalgebra::DMatrix;
use num_complex::Complex64;
use std::f64::consts::{PI, TAU};

#[track_caller]
fn assert_spectrum(
    matrix: &DMatrix<f64>,
    expected: impl IntoIterator<Item = Complex64>,
    tolerance: f64,
) {
    let mut found = eigenvalues(matrix).unwrap();
    for value in expected {
        let place = found
            .iter()
            .position(|other| (other - value).norm() <= tolerance);
        found.swap_remove(
            place.unwrap_or_else(|| panic!("{value} is not among {found:?} for {matrix}")),
        );
    }
    assert!(found.is_empty());
}

#[test]
fn chains_and_rings() {
    for n in 1..=30 {
        let chain = DMatrix::from_fn(n, n, |i, j| f64::from(i.abs_diff(j) == 1));
        assert_spectrum(
            &chain,
            (1..=n).map(|k| (2.0 * (k as f64 * PI / (n + 1) as f64).cos()).into()),
            1e-12,
        );
        let ring = DMatrix::from_fn(n, n, |i, j| f64::from((i + 1) % n == j));
        let turns = (0..n).map(|k| Complex64::cis(TAU * k as f64 / n as f64));
        assert_spectrum(&ring, turns.clone(), 1e-12);
        assert_spectrum(
            &(&ring + ring.transpose()),
            turns.clone().map(|z| z + z.conj()),
            1e-12,
        );
        assert_spectrum(
            &(&ring - ring.transpose()),
            turns.map(|z| z - z.conj()),
            1e-12,
        );
    }
}

#[test]
fn identical_components() {
    let pair = [Complex64::new(-0.1, 2.0), Complex64::new(-0.1, -2.0)];
    for copies in 1..=15 {
        let (block, identity) = (
            DMatrix::from_row_slice(2, 2, &[-0.1, 4.0, -1.0, -0.1]),
            DMatrix::identity(copies, copies),
        );
        assert_spectrum(&identity.kronecker(&block), pair.repeat(copies), 1e-12);
        assert_spectrum(&block.kronecker(&identity), pair.repeat(copies), 1e-12);
        let all_to_all = DMatrix::from_element(copies, copies, 1.0);
        assert_spectrum(
            &all_to_all,
            (0..copies).map(|k| (f64::from(k == 0) * copies as f64).into()),
            1e-12,
        );
    }
}

#[test]
fn a_cascade_keeps_its_repeated_eigenvalue() {
    // A chain of equal stages, as stands for a gamma kernel. Rounding would scatter it by ε^(1/n).
    for n in [2, 3, 10, 30] {
        let cascade = DMatrix::from_fn(n, n, |i, j| f64::from(i == j + 1) - f64::from(i == j));
        assert_spectrum(&cascade, vec![(-1.0).into(); n], 1e-12);
        assert_spectrum(&cascade.transpose(), vec![(-1.0).into(); n], 1e-12);
    }
}

#[test]
fn any_scale() {
    let pair = [Complex64::new(-1.0, 1.0), Complex64::new(-1.0, -1.0)];
    for scale in [1e-200, 1e-20, 1e20, 1e200] {
        assert_spectrum(
            &(DMatrix::from_row_slice(2, 2, &[-1.0, 1.0, -1.0, -1.0]) * scale),
            pair.map(|z| z * scale),
            1e-14 * scale,
        );
    }
    for unit in [1e-100, 1e-20, 1e20] {
        assert_spectrum(
            &DMatrix::from_row_slice(2, 2, &[-1.0, unit, -1.0 / unit, -1.0]),
            pair,
            1e-14,
        );
        let one_way =
            DMatrix::from_row_slice(3, 3, &[-1.0, 1.0, 0.0, -1.0, -1.0, 0.0, unit, unit, -3.0]);
        assert_spectrum(&one_way, [pair[0], pair[1], (-3.0).into()], 1e-14);
    }
}

#[test]
fn empty_zero_and_undefined_matrices() {
    assert_spectrum(&DMatrix::zeros(0, 0), [], 0.0);
    assert_spectrum(&DMatrix::zeros(3, 3), [Complex64::ZERO; 3], 0.0);
    assert!(eigenvalues(&DMatrix::from_row_slice(2, 2, &[1.0, f64::NAN, 0.0, 1.0])).is_err());
}
