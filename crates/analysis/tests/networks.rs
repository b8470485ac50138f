//! Networks of 30 states, against the scalar equations of their modes or against a second method.

mod common;

use analysis::Domain::{self, Nonnegative, Real};
use analysis::threshold::{EveryDelay, Threshold, follow, rightmost_along};
use analysis::{Linearisation, equilibria, spectrum};
use common::*;
use num_complex::Complex64;
use std::f64::consts::{FRAC_PI_2, TAU};

const N: usize = 30;

/// The parameters are p and tau.
fn network(rate: impl Fn(usize) -> String, values: [f64; 2], domain: Domain) -> Case {
    let texts: Vec<_> = (0..N).map(|i| (format!("x{i}"), rate(i))).collect();
    let equations: Vec<_> = texts.iter().map(|(x, rate)| (&x[..], &rate[..])).collect();
    Case::new(&equations, &[("p", values[0]), ("tau", values[1])], domain)
}

/// Logistic species with growth rates p(1 + `spread`·sin i²), each helped by the next.
fn ring(spread: f64) -> (Case, Vec<f64>) {
    let rate = |i: usize| {
        let own = 1.0 + spread * ((i * i) as f64).sin();
        format!("x{i}*(p*{own} - x{i}(t - tau) + 0.1*x{})", (i + 1) % N)
    };
    let case = network(rate, [1.0, 1.0], Nonnegative);
    let found = equilibria::refine(&case.model, &case.parameters, &[1.1; N]).unwrap();
    (case, found.state)
}

#[track_caller]
fn along((case, state): &(Case, Vec<f64>), vary: &str, range: [f64; 2]) -> Threshold {
    let found = follow(
        &case.model,
        &case.parameters,
        state,
        case.index(vary),
        range,
    )
    .unwrap();
    assert_eq!(found.failure(), None);
    found
}

/// The first delay at which each mode λ = x*(0.1e^(2πik/N) − e^(−λτ)) of the uniform ring crosses.
fn ring_delays() -> Vec<f64> {
    let first = |k: usize| {
        let coupling = Complex64::from_polar(0.1, TAU * k as f64 / N as f64);
        0.9 * coupling.re.acos() / (coupling.im + (1.0 - coupling.re.powi(2)).sqrt())
    };
    let mut delays: Vec<f64> = (0..N).map(first).collect();
    delays.sort_by(f64::total_cmp);
    delays
}

#[test]
fn every_mode_of_a_ring_crosses_in_the_delay_and_in_the_growth_rate() {
    // Only the product of the two matters.
    for vary in ["tau", "p"] {
        let found = along(&ring(0.0), vary, [0.5, 3.0]);
        assert_eq!(found.crossings.len(), N);
        for (k, (crossing, expected)) in found.crossings.iter().zip(ring_delays()).enumerate() {
            assert_near(crossing.value, expected, 1e-10);
            assert_eq!(crossing.unstable_after, 2 * k + 2);
        }
    }
}

#[test]
fn a_ring_that_is_not_quite_uniform_crosses_where_the_uniform_one_does() {
    let found = along(&ring(1e-9), "tau", [0.0, 3.0]);
    assert_eq!(found.crossings.len(), N);
    for (crossing, expected) in found.crossings.iter().zip(ring_delays()) {
        assert_near(crossing.value, expected, 1e-8);
    }
}

#[test]
fn the_clustered_roots_of_an_uneven_ring_agree_with_its_frequencies() {
    let uneven = ring(0.02);
    let (found, (case, state)) = (along(&uneven, "tau", [0.0, 1.5]), &uneven);
    let first = found.first_loss().unwrap();
    for delay in [0.01, 0.3, first.value] {
        let system = Linearisation::at(&case.model, &[1.0, delay], state).unwrap();
        let roots = spectrum::rightmost(&system, 40).unwrap();
        assert_eq!(roots.len(), 40);
        if delay == first.value {
            assert!((roots[0] - Complex64::new(0.0, first.omega)).norm() < 1e-10);
        }
    }
    let roots = rightmost_along(&case.model, &case.parameters, 1, &found.branch).unwrap();
    for (sample, root) in found.branch.iter().zip(roots) {
        assert_eq!(root.re > 1e-10, sample.unstable > 0, "at {}", sample.value);
    }
    let by_growth = along(&uneven, "p", [0.9, first.value + 1e-3]);
    assert_near(by_growth.first_loss().unwrap().value, first.value, 1e-10);
}

#[test]
fn equal_modes_of_a_diffusive_ring_cross_together() {
    let rate = |i: usize| {
        let (next, last) = ((i + 1) % N, (i + N - 1) % N);
        format!("p*x{i}*(1 - x{i}(t - tau)) + 0.1*(x{next} + x{last} - 2*x{i})")
    };
    let ring = (network(rate, [1.0, 1.0], Nonnegative), vec![1.0; N]);
    let found = along(&ring, "tau", [0.0, 3.0]);
    assert_eq!(found.crossings.len(), N / 2 + 1);
    for (k, crossing) in found.crossings.iter().enumerate() {
        let loss = 0.2 * (1.0 - (TAU * k as f64 / N as f64).cos());
        assert_near(
            crossing.value,
            (-loss).acos() / (1.0 - loss * loss).sqrt(),
            1e-10,
        );
        assert_eq!(crossing.unstable_after, (4 * k + 2).min(2 * N));
    }
    let by_growth = along(&ring, "p", [0.5, 1.7]);
    assert_near(by_growth.first_loss().unwrap().value, FRAC_PI_2, 1e-10);
}

#[test]
fn a_dense_network_is_stable_for_every_delay_only_if_weakly_coupled() {
    let rate = |i: usize| {
        let input = |j: usize| {
            let weight = ((7 * i * i + 3 * j * j * j + i * j) as f64).sin();
            format!("({weight})*tanh(x{j}(t - tau))")
        };
        let inputs: Vec<String> = (0..N).map(input).collect();
        format!(
            "-{}*x{i} + p*({})",
            1.0 + 0.01 * i as f64,
            inputs.join(" + ")
        )
    };
    let origin = |gain: f64| (network(rate, [gain, 1.0], Real), vec![0.0; N]);
    let weak = along(&origin(0.1), "tau", [0.0, 5.0]);
    assert_eq!(weak.every_delay, Some(EveryDelay::Stable));
    let strong = origin(0.4);
    let found = along(&strong, "tau", [0.0, 5.0]);
    assert!(!found.crossings.is_empty());
    for crossing in &found.crossings {
        let system = Linearisation::at(&strong.0.model, &[0.4, crossing.value + 1e-6], &strong.1);
        let counted = spectrum::stability(&system.unwrap()).unwrap();
        assert_eq!(counted.unstable, crossing.unstable_after);
    }
}

#[test]
fn all_to_all_inhibition_has_one_crossing_for_all_but_the_uniform_mode() {
    let rate = |i: usize| {
        let others = (0..N).filter(|&j| j != i);
        let inputs: Vec<String> = others.map(|j| format!("tanh(x{j}(t - tau))")).collect();
        format!("-x{i} - p*({})", inputs.join(" + "))
    };
    let origin = (network(rate, [0.1, 0.5], Real), vec![0.0; N]);
    let found = along(&origin, "p", [0.0, 1.1]);
    let steady: Vec<_> = found
        .crossings
        .iter()
        .filter(|one| one.omega == 0.0)
        .collect();
    assert_eq!(steady.len(), 1);
    assert_near(steady[0].value, 1.0, 1e-10);
    assert_eq!(steady[0].unstable_after - steady[0].unstable_before, N - 1);
}
