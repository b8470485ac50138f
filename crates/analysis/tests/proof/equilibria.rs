//! Enclosures, counts of roots and censuses at fixed parameters.

use super::*;

#[test]
fn equilibria_are_enclosed_with_exact_zeros() {
    for (case, state) in [
        (common::reddy(), REDDY),
        (common::pal(), PAL_SADDLE),
        (common::sarwardi(), SARWARDI_HEALTHY),
        (common::reddy(), [0.0; 3]),
    ] {
        let rough = state.map(|x| x * (1.0 + 3e-6) + 1e-14);
        assert_encloses(equilibrium(&case, &rough).unwrap().state(), &state);
    }
}

#[test]
fn false_boxes_and_guesses_are_rejected() {
    let case = common::reddy();
    let around = |shift: f64| REDDY.map(|x| Interval::new(x + shift - 1e-9, x + shift + 1e-9));
    let within =
        |state: &[Interval]| Equilibrium::within(&case.model, &enclosed(&case), state).is_ok();
    assert!(within(&around(0.0)));
    assert!(!within(&around(1.1e-9)) && !within(&[Interval::UNDEFINED; 3]));
    assert!(equilibrium(&case, &[14.0, 6.5, 7.9]).is_err());
    assert!(equilibrium(&case, &[f64::NAN; 3]).is_err() && equilibrium(&case, &[1.0]).is_err());
    assert!(crossing(&case, "tau", 0.23, 0.5993194, &REDDY).is_err());
    let two = real(&[("x", "x^2 - 1")], &[]);
    assert!(Equilibrium::within(&two.model, &[], &[Interval::new(-1.5, 3.0)]).is_err());
    let inflow = real(&[("x", "1e-30 - x")], &[]);
    assert!(Equilibrium::within(&inflow.model, &[], &[Interval::ZERO]).is_err());
    assert_encloses(equilibrium(&inflow, &[0.0]).unwrap().state(), &[1e-30]);
}

#[test]
fn points_without_a_value_or_a_derivative_prove_nothing() {
    assert!(equilibrium(&common::sarwardi(), &[10.0, 0.0, 0.0]).is_err());
    assert!(equilibrium(&real(&[("x", "(x - 1)^2 + 1e-40")], &[]), &[1.0]).is_err());
    for (rate, state) in [
        ("-x + 3*abs(x)", 0.0),
        ("1 - x + 3*abs(x - x(t - 1))", 1.0),
        ("sqrt(x) - x", 0.0),
    ] {
        let case = real(&[("x", rate)], &[]);
        assert!(
            equilibrium(&case, &[state])
                .and_then(|point| point.roots())
                .is_err(),
            "{rate}"
        );
    }
    let advanced = common::reddy().with(&[("tau", -0.1)]);
    assert!(equilibrium(&advanced, &REDDY).unwrap().roots().is_err());
}

#[test]
fn roots_are_counted() {
    let count = |case: Case, state: &[f64]| Ok(equilibrium(&case, state)?.roots()?.unstable());
    // A pair crosses at each a = π/2 + 2kπ, and a real root at a = 0.
    for (a, expected) in [
        (-1.0, 1),
        (1.57, 0),
        (1.571, 2),
        (7.85, 2),
        (7.86, 4),
        (100.0, 32),
    ] {
        assert_eq!(
            count(common::wright().with(&[("a", a)]), &[0.0]),
            Ok(expected)
        );
    }
    assert_eq!(count(common::pal(), &PAL_SADDLE), Ok(1));
    assert_eq!(
        count(common::reddy().with(&[("tau", 0.220283203)]), &REDDY),
        Ok(0)
    );
    assert_eq!(
        count(common::reddy().with(&[("tau", 0.220283204)]), &REDDY),
        Ok(2)
    );
    assert_eq!(
        count(real(&[("x", "-x + y(t - 3)"), ("y", "-y")], &[]), &[0.0; 2]),
        Ok(0)
    );
    let centre = count(
        common::reddy().with(&[("tau", 0.0)]),
        &[0.47 / 0.0255, 0.0, 1.5 / 0.102],
    );
    assert!(matches!(centre, Err(Unproved::RootOnAxis { .. })));
}

#[test]
fn regions_hold_only_their_equilibria() {
    let census = |case: &Case, region: &[[f64; 2]], known: &[&[f64]]| {
        let known: Vec<Equilibrium<'_>> = known
            .iter()
            .map(|state| equilibrium(case, state).unwrap())
            .collect();
        Census::of(&case.model, &enclosed(case), region, &known)
    };
    let wide = [1e-6, 1e6];
    assert_eq!(
        census(&common::rajawat().with(&[("beta", 0.075)]), &[wide; 4], &[])
            .unwrap()
            .count(),
        0
    );
    assert!(census(&common::rajawat(), &[wide; 4], &[]).is_err());
    assert_eq!(
        census(&common::rajawat(), &[wide; 4], &[&RAJAWAT])
            .unwrap()
            .count(),
        1
    );
    assert_eq!(
        census(&common::pal(), &[wide; 3], &[&PAL, &PAL_SADDLE])
            .unwrap()
            .count(),
        2
    );
    assert!(census(&common::pal(), &[wide; 3], &[&PAL]).is_err());
    assert!(census(&common::pal(), &[wide; 3], &[&PAL, &PAL, &PAL_SADDLE]).is_err());
    let face = census(
        &common::sarwardi(),
        &[wide, [0.0; 2], wide],
        &[&SARWARDI_HEALTHY],
    )
    .unwrap();
    assert_eq!(
        face.to_string(),
        "There is exactly one equilibrium with x ∈ [1e-6, 1000000], y = 0, z ∈ [1e-6, 1000000]."
    );
}

/// Thirty states, each drawn to 1 and to those that `neighbours` gives.
fn network(neighbours: impl Fn(usize) -> Vec<usize>) -> Case {
    let equation = |i: usize| {
        let pull: String = neighbours(i)
            .iter()
            .map(|j| format!(" + 0.01*(x{j}(t - tau) - x{i})"))
            .collect();
        (format!("x{i}"), format!("1 - x{i}^2{pull}"))
    };
    let equations: Vec<(String, String)> = (0..30).map(equation).collect();
    real(
        &equations
            .iter()
            .map(|(x, rate)| (x.as_str(), rate.as_str()))
            .collect::<Vec<_>>(),
        &[("tau", 1.0)],
    )
}

#[test]
fn large_models_are_proved_or_given_up() {
    let dense = network(|_| (0..30).collect());
    let point = equilibrium(&dense, &[1.0; 30]).unwrap();
    assert_encloses(point.state(), &[1.0; 30]);
    assert_eq!(point.roots(), Err(Unproved::TooMuchWork));
    let ring = network(|i| vec![(i + 1) % 30]);
    assert_eq!(
        equilibrium(&ring, &[1.0; 30])
            .unwrap()
            .roots()
            .map(|count| count.unstable()),
        Ok(0)
    );
}
