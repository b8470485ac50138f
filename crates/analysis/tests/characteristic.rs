//! The characteristic equation against closed forms and against the matrices that it comes from.

mod common;

use analysis::Linearisation;
use analysis::characteristic::{
    Direction, QuasiPolynomial, coefficients, frequencies, hurwitz, polynomial_roots,
};
use analysis::equilibria::refine;
use analysis::random::Random;
use analysis::spectrum::stability;
use common::*;
use nalgebra::DMatrix;
use num_complex::Complex64;

fn linearised(case: &Case, guess: &[f64]) -> Linearisation {
    Linearisation::at(
        &case.model,
        &case.parameters,
        &refine(&case.model, &case.parameters, guess).unwrap().state,
    )
    .unwrap()
}

#[test]
fn the_closed_form_route_gives_the_papers_thresholds() {
    let equation = QuasiPolynomial::of(&linearised(&reddy(), &[14.0, 6.5, 7.9])).unwrap();
    let first = equation.first_crossing().unwrap().unwrap();
    assert_near(first.delay(0), 0.220283203179, 1e-11);
    assert_near(
        equation.slope(first.omega, first.delay(0)).re,
        0.13584754268,
        1e-10,
    );
    assert_near(
        equation
            .value(Complex64::new(0.0, first.omega), first.delay(3))
            .norm(),
        0.0,
        1e-12,
    );
    let equation = QuasiPolynomial::of(&linearised(&pal(), &[0.7, 0.16, 0.57])).unwrap();
    assert_eq!(equation.p[0], 0.0);
    assert_near(
        equation.first_crossing().unwrap().unwrap().delay(0),
        1.932953526549,
        1e-10,
    );
}

#[test]
fn a_delay_can_stabilise() {
    let equation = QuasiPolynomial::new([2.0, -0.1, 1.0], [-1.0]);
    assert_eq!(equation.undelayed(), [1.0, -0.1, 1.0]);
    assert_eq!(equation.frequency_polynomial(), [3.0, -3.99, 1.0]);
    let [fast, slow] = equation.crossings().unwrap()[..] else {
        panic!()
    };
    assert_eq!(
        (fast.direction, slow.direction),
        (Direction::Destabilising, Direction::Stabilising)
    );
    assert_near(slow.delay(0), 0.1001682685, 1e-10);
    assert_near(fast.delay(0), 1.7178581783, 1e-10);
}

#[test]
fn degenerate_frequencies_are_not_crossings() {
    // λ + 1 + e^(−λτ) has only ω = 0, and λ² + λ + 1 + (√3/2)e^(−λτ) a double ω² = 1/2.
    assert!(
        QuasiPolynomial::new([1.0, 1.0], [1.0])
            .crossings()
            .unwrap()
            .is_empty()
    );
    let minus_one = DMatrix::from_element(1, 1, -1.0);
    assert!(
        frequencies(&Linearisation {
            current: minus_one.clone(),
            delayed: vec![(1.0, minus_one)]
        })
        .unwrap()
        .is_empty()
    );
    let gain = 0.75f64.sqrt();
    let system = Linearisation {
        current: DMatrix::from_row_slice(2, 2, &[0.0, 1.0, -1.0, -1.0]),
        delayed: vec![(1.0, DMatrix::from_row_slice(2, 2, &[0.0, 0.0, -gain, 0.0]))],
    };
    for found in [
        QuasiPolynomial::new([1.0, 1.0, 1.0], [gain])
            .crossings()
            .unwrap(),
        frequencies(&system).unwrap(),
    ] {
        assert_eq!(
            found
                .iter()
                .map(|frequency| frequency.direction)
                .collect::<Vec<_>>(),
            [Direction::Tangent]
        );
    }
}

#[test]
fn random_systems_of_any_rank_agree_with_their_determinants_and_counts() {
    let mut random = Random::new(11, 0);
    for trial in 0..200 {
        let n = 1 + trial % 4;
        let rank = 1 + random.below(n);
        let mut matrix = |rows, columns| DMatrix::from_fn(rows, columns, |_, _| random.normal());
        let (current, delayed) = (matrix(n, n), matrix(n, rank) * matrix(rank, n));
        let delay = random.uniform(0.1, 12.0);
        let system = Linearisation {
            current,
            delayed: vec![(delay, delayed)],
        };
        let table = coefficients(&system).unwrap();
        assert_eq!(table.len(), rank + 1);
        let lambda = Complex64::new(0.01, 0.8);
        let expanded: Complex64 = table
            .iter()
            .zip(0..)
            .map(|(row, k)| {
                QuasiPolynomial::new(&row[..], []).value(lambda, 0.0)
                    * (-lambda * delay).exp().powi(k)
            })
            .sum();
        assert_near(
            (expanded / system.characteristic(lambda).determinant() - 1.0).norm(),
            0.0,
            1e-10,
        );

        let found = frequencies(&system).unwrap();
        let mut count = stability(&Linearisation {
            current: system.undelayed(),
            delayed: vec![],
        })
        .unwrap()
        .unstable as isize;
        for frequency in &found {
            let passed = (0..).take_while(|&k| frequency.delay(k) < delay).count() as isize;
            count += passed
                * if frequency.direction == Direction::Destabilising {
                    2
                } else {
                    -2
                };
        }
        assert_eq!(
            count,
            stability(&system).unwrap().unstable as isize,
            "{system:?}"
        );
        if let Ok(equation) = QuasiPolynomial::of(&system) {
            let others = equation.crossings().unwrap();
            assert_eq!(others.len(), found.len());
            for (a, b) in others.iter().zip(&found) {
                assert_near(a.delay(0) / b.delay(0), 1.0, 1e-9);
                assert_eq!(a.direction, b.direction);
            }
        }
    }
}

#[test]
fn a_long_loop_is_expanded_and_two_delays_are_refused() {
    let chain = DMatrix::from_fn(30, 30, |i, j| f64::from(i == j + 1) - f64::from(i == j));
    let feedback = DMatrix::from_fn(30, 30, |i, j| if (i, j) == (0, 29) { -2.0 } else { 0.0 });
    let mut system = Linearisation {
        current: chain,
        delayed: vec![(1.0, feedback.clone())],
    };
    let equation = QuasiPolynomial::of(&system).unwrap();
    assert_eq!((equation.p[15], equation.q[0]), (155117520.0, 2.0));
    assert_near(
        frequencies(&system).unwrap()[0].omega,
        (2f64.powf(1.0 / 15.0) - 1.0).sqrt(),
        1e-12,
    );
    system.delayed.push((2.0, feedback));
    assert!(coefficients(&system).is_err());
}

#[test]
fn polynomials() {
    for (found, expected) in hurwitz(&[5.0, 3.0, 2.0, 1.0])
        .into_iter()
        .zip([2.0, 1.0, 5.0])
    {
        assert_near(found, expected, 1e-14);
    }
    // x(x − 1e6)(x + 1e-6), with a zero leading coefficient.
    let roots = polynomial_roots(&[0.0, -1.0, 1e-6 - 1e6, 1.0, 0.0]).unwrap();
    assert_eq!((roots.len(), roots[1]), (3, Complex64::ZERO));
    assert_near(roots[0].re, 1e6, 1e-8);
    assert_near(roots[2].re, -1e-6, 1e-20);
    assert!(polynomial_roots(&[0.0]).is_err() && polynomial_roots(&[f64::NAN, 1.0]).is_err());
    assert!(polynomial_roots(&[3.0]).unwrap().is_empty());
}
