//! Characteristic roots against Lambert's W function and against collocation.

mod common;

use analysis::Linearisation;
use analysis::equilibria::refine;
use analysis::linalg::eigenvalues;
use analysis::random::Random;
use analysis::spectrum::{Stability, Tracker, rightmost, stability};
use common::*;
use nalgebra::DMatrix;
use num_complex::Complex64;
use std::f64::consts::{E, FRAC_PI_2, PI, TAU};

fn square(rows: &[f64]) -> DMatrix<f64> {
    let n = rows.len().isqrt();
    DMatrix::from_row_slice(n, n, rows)
}

fn scalar(a: f64, b: f64, delay: f64) -> Linearisation {
    Linearisation {
        current: square(&[a]),
        delayed: vec![(delay, square(&[b]))],
    }
}

/// The roots a + Wₖ(bτe^(−aτ))/τ of λ = a + b·e^(−λτ), from w + log w = log z + 2πik.
fn lambert_roots(a: f64, b: Complex64, delay: f64) -> Vec<Complex64> {
    let log_z = (b * delay).ln() - a * delay;
    let mut roots: Vec<Complex64> = Vec::new();
    let far = (-12..=12)
        .map(|k| log_z + Complex64::new(0.0, TAU * f64::from(k)))
        .map(|l| l - l.ln());
    for mut w in far.chain([
        Complex64::ZERO,
        Complex64::new(-1.0, 1.0),
        Complex64::new(-1.0, -1.0),
        Complex64::new(-3.0, 0.0),
        (log_z.re - log_z.re.abs().ln()).into(),
    ]) {
        for _ in 0..200 {
            let term = (log_z - w).exp();
            w -= (w - term) / (1.0 + term);
        }
        let root = a + w / delay;
        let solves = (w - (log_z - w).exp()).norm() < 1e-9 * w.norm();
        if solves
            && roots
                .iter()
                .all(|other| (other - root).norm() > 1e-7 * root.norm())
        {
            roots.push(root);
        }
    }
    roots
}

#[track_caller]
fn assert_rightmost(
    system: &Linearisation,
    mut expected: Vec<Complex64>,
    count: usize,
    tolerance: f64,
) {
    let found = rightmost(system, count).unwrap_or_else(|error| panic!("{error}: {system:?}"));
    expected.sort_by(|a, b| b.re.total_cmp(&a.re));
    assert_eq!(found.len(), count.min(expected.len()));
    for (root, other) in found.iter().zip(&expected) {
        let allowed = tolerance * (1.0 + root.norm());
        let is_expected = expected
            .iter()
            .any(|other| (other - root).norm() <= allowed);
        assert!(
            is_expected && (root.re - other.re).abs() <= allowed,
            "{found:?}, not {:?}: {system:?}",
            &expected[..found.len()]
        );
    }
}

#[test]
fn scalar_roots_are_lamberts_from_tiny_to_long_delays() {
    for delay in [1e-9, 1e-6, 0.01, 0.3, 1.0, 7.0, 100.0, 3000.0] {
        for (a, b) in [
            (0.0, -1.0),
            (-1.0, -2.0),
            (-1.0, 0.5),
            (0.01, 3.0),
            (-50.0, 1e-3),
        ] {
            assert_rightmost(
                &scalar(a, b, delay),
                lambert_roots(a, b.into(), delay),
                7,
                1e-10,
            );
        }
    }
}

#[test]
fn a_symmetric_ring_has_double_roots() {
    for n in [3, 6, 30] {
        let ring = DMatrix::from_fn(n, n, |i, j| {
            if (i + 1) % n == j || (j + 1) % n == i {
                -0.9
            } else {
                0.0
            }
        });
        let system = Linearisation {
            current: -DMatrix::identity(n, n),
            delayed: vec![(2.0, ring)],
        };
        let modes = (0..n).map(|k| -1.8 * (TAU * k as f64 / n as f64).cos());
        let expected: Vec<Complex64> = modes
            .flat_map(|b| lambert_roots(-1.0, b.into(), 2.0))
            .collect();
        assert_eq!(
            stability(&system).unwrap().unstable,
            expected.iter().filter(|root| root.re > 0.0).count()
        );
        assert_rightmost(&system, expected, 10, 1e-10);
    }
}

#[test]
fn defective_roots_and_identical_components_are_repeated() {
    assert_rightmost(
        &scalar(0.0, -1.0 / E, 1.0),
        vec![(-1.0).into(); 2],
        2,
        1e-10,
    );
    assert_rightmost(&scalar(1.0, -1.0, 1.0), vec![Complex64::ZERO; 2], 2, 1e-10);
    assert_eq!(
        stability(&scalar(1.0, -1.0, 1.0)).unwrap(),
        Stability {
            unstable: 0,
            on_axis: 2
        }
    );
    let twins = Linearisation {
        current: DMatrix::zeros(2, 2),
        delayed: vec![(1.0, -DMatrix::identity(2, 2))],
    };
    assert_rightmost(
        &twins,
        lambert_roots(0.0, (-1.0).into(), 1.0).repeat(2),
        8,
        1e-10,
    );
    let cubed = Linearisation {
        current: square(&[0.0, 1.0, 0.0, 0.0, 0.0, 1.0, -1.0, -3.0, -3.0]),
        delayed: vec![],
    };
    assert_rightmost(&cubed, vec![(-1.0).into(); 3], 5, 1e-10);
}

#[test]
fn a_finite_spectrum_has_fewer_roots_than_asked_for() {
    for coupling in [
        square(&[0.0, 1.0, 0.0, 0.0]),
        square(&[1.0, -1.0, 1.0, -1.0]),
    ] {
        let system = Linearisation {
            current: -DMatrix::identity(2, 2),
            delayed: vec![(3.0, coupling)],
        };
        assert_rightmost(&system, vec![(-1.0).into(); 2], 6, 1e-10);
    }
    assert_rightmost(&scalar(1.0, -3.0, 0.0), vec![(-2.0).into()], 4, 0.0);
}

#[test]
fn roots_on_the_axis_leave_stability_undecided() {
    let verdict = |gain: f64| stability(&scalar(0.0, -gain, 1.0)).unwrap().is_stable();
    assert_eq!(
        [
            verdict(FRAC_PI_2 - 1e-8),
            verdict(FRAC_PI_2),
            verdict(FRAC_PI_2 + 1e-8)
        ],
        [Some(true), None, Some(false)]
    );
    assert_eq!(stability(&scalar(0.0, 0.0, 1.0)).unwrap().is_stable(), None);
    // A pair crosses at each τ = π/2 + 2πk.
    assert_eq!(
        stability(&scalar(0.0, -1.0, 1e4)).unwrap().unstable,
        2 * 1592
    );
}

#[test]
fn the_papers_roots_are_reproduced() {
    let case = sarwardi().with(&[("beta", 0.12), ("tau", 50.0)]);
    let found = analysis::equilibria::find_on_face(
        &case.model,
        &case.parameters,
        &[0, 1, 2],
        Default::default(),
    )
    .unwrap();
    let system = Linearisation::at(&case.model, &case.parameters, &found.points[0].state).unwrap();
    assert_eq!(stability(&system).unwrap().is_stable(), Some(true));
    let case = reddy().with(&[("tau", 0.220283203179)]);
    let state = refine(&case.model, &case.parameters, &[14.0, 6.5, 7.9])
        .unwrap()
        .state;
    let root = rightmost(
        &Linearisation::at(&case.model, &case.parameters, &state).unwrap(),
        1,
    )
    .unwrap()[0];
    assert_near(
        (root - Complex64::new(0.0, 0.599319405407)).norm(),
        0.0,
        1e-11,
    );
}

#[test]
fn rajawats_predator_free_state_is_unstable_on_the_set_of_figure_2() {
    let case = rajawat().with(&[
        ("alpha", 0.2),
        ("d1", 0.05),
        ("gamma2", 0.05),
        ("b", 0.02),
        ("d", 0.05),
        ("b1", 0.05),
        ("alpha1", 0.01),
        ("d2", 0.02),
        ("beta", 0.4),
        ("r", 1.8),
        ("K", 6.0),
        ("gamma1", 0.095),
        ("gamma", 0.35),
        ("tau", 0.0),
    ]);
    let state = refine(&case.model, &case.parameters, &[0.1, 4.0, 0.0, 0.0])
        .unwrap()
        .state;
    let system = Linearisation::at(&case.model, &case.parameters, &state).unwrap();
    assert_near(rightmost(&system, 1).unwrap()[0].re, 0.0858599364, 1e-10);
}

/// The eigenvalues of the generator, collocated at Chebyshev points.
fn collocation(system: &Linearisation, degree: usize) -> Vec<Complex64> {
    let (n, span) = (
        system.dimension(),
        system.delayed.iter().map(|lag| lag.0).fold(0.0, f64::max),
    );
    let node = |j: usize| 0.5 * span * ((PI * j as f64 / degree as f64).cos() - 1.0);
    let others = |j: usize| (0..=degree).filter(move |&k| k != j);
    let weight = |j: usize| others(j).map(|k| node(j) - node(k)).product::<f64>();
    let mut generator = DMatrix::zeros(n * (degree + 1), n * (degree + 1));
    for j in 0..=degree {
        let basis = |time: f64| others(j).map(|k| time - node(k)).product::<f64>() / weight(j);
        let top = system
            .delayed
            .iter()
            .fold(&system.current * basis(0.0), |sum, (delay, matrix)| {
                sum + matrix * basis(-delay)
            });
        generator.view_mut((0, j * n), (n, n)).copy_from(&top);
        for i in 1..=degree {
            let slope = if i == j {
                others(j).map(|k| 1.0 / (node(j) - node(k))).sum()
            } else {
                weight(i) / weight(j) / (node(i) - node(j))
            };
            generator
                .view_mut((i * n, j * n), (n, n))
                .fill_diagonal(slope);
        }
    }
    eigenvalues(&generator)
        .unwrap()
        .into_iter()
        .filter(|root| root.norm() * span < 1.2 * degree as f64)
        .collect()
}

#[test]
fn random_systems_agree_with_collocation_in_any_units() {
    let mut random = Random::new(7, 0);
    let mut tracker = Tracker::default();
    for trial in 0..90 {
        let n = 1 + trial % 3;
        let mut matrix = || DMatrix::from_fn(n, n, |_, _| random.normal());
        let (current, first, second) = (matrix(), matrix(), matrix());
        let mut system = Linearisation {
            current,
            delayed: vec![
                (random.uniform(0.5, 2.0), first),
                (random.uniform(0.0, 0.5), second),
            ],
        };
        let expected = collocation(&system, 28);
        let units: Vec<f64> = (0..n).map(|_| random.log_uniform(1e-8, 1e8)).collect();
        for matrix in system
            .delayed
            .iter_mut()
            .map(|lag| &mut lag.1)
            .chain([&mut system.current])
        {
            *matrix = DMatrix::from_fn(n, n, |i, j| matrix[(i, j)] * units[i] / units[j]);
        }
        assert_eq!(
            stability(&system).unwrap().unstable,
            expected.iter().filter(|root| root.re > 0.0).count()
        );
        assert_near(
            tracker.rightmost(&system, 1).unwrap()[0].re,
            expected.iter().map(|root| root.re).fold(f64::MIN, f64::max),
            1e-8,
        );
        assert_rightmost(&system, expected, 4, 1e-7);
    }
}

#[test]
fn bad_input_is_an_error() {
    assert!(rightmost(&scalar(f64::NAN, 1.0, 1.0), 2).is_err());
    assert!(stability(&scalar(0.0, 1.0, -1.0)).is_err());
    assert!(rightmost(&scalar(0.0, 1.0, 1.0), usize::MAX).is_err());
    assert!(rightmost(&scalar(0.0, 1.0, 1.0), 0).unwrap().is_empty());
}
