//! Awkward branches with closed-form bifurcations.

mod common;

use analysis::Domain;
use analysis::Domain::{Nonnegative, Real};
use analysis::threshold::Kind::{Fold, Hopf, Transcritical};
use analysis::threshold::{End, EveryDelay, Kind, Threshold, follow};
use common::*;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// Follows `state` from p = `start`.
#[track_caller]
fn branch(
    equations: &[(&str, &str)],
    domain: Domain,
    start: f64,
    state: &[f64],
    range: [f64; 2],
) -> Threshold {
    let case = Case::new(equations, &[("p", start)], domain);
    follow(&case.model, &case.parameters, state, 0, range).unwrap()
}

#[track_caller]
fn assert_crossings(found: &Threshold, expected: &[(Kind, f64, [usize; 2])]) {
    let listed: Vec<_> = found
        .crossings
        .iter()
        .map(|point| {
            (
                point.kind,
                point.value,
                [point.unstable_before, point.unstable_after],
            )
        })
        .collect();
    let agree = listed.iter().zip(expected).all(|(a, b)| {
        (a.0, a.2) == (b.0, b.2)
            && (a.1 - b.1).abs() <= 1e-10 * if b.1 == 0.0 { 1.0 } else { b.1.abs() }
    });
    assert!(
        agree && listed.len() == expected.len() && found.failure().is_none(),
        "{listed:?}, not {expected:?}; {:?}",
        found.ends
    );
}

#[test]
fn an_s_curve_is_the_same_from_every_start() {
    let expected = [(Fold, -2.0, [1, 0]), (Fold, 2.0, [0, 1])];
    for (start, state) in [
        (0.0, 0.0),
        (18.0, 3.0),
        (-2.0, 1.0),
        (2.0, -1.0),
        (-970.0, -10.0),
    ] {
        let found = branch(
            &[("x", "p + 3*x - x^3")],
            Real,
            start,
            &[state],
            [-5.0, 5.0],
        );
        assert_crossings(&found, &expected);
        assert_eq!(found.covered, Some([-5.0, 5.0]));
    }
    assert_crossings(
        &branch(&[("x", "p + 3*x - x^3")], Real, 0.0, &[0.0], [-2.0, 2.0]),
        &expected,
    );
    assert_crossings(
        &branch(&[("x", "p + 3*x - x^3")], Real, 0.0, &[0.0], [1.999, 2.001]),
        &expected[1..],
    );
}

#[test]
fn a_tiny_s_curve_is_not_stepped_over() {
    let found = branch(
        &[("x", "p + 0.0003*(x - 5) - (x - 5)^3")],
        Real,
        -8.0,
        &[3.0],
        [-10.0, 10.0],
    );
    assert_eq!(
        found
            .crossings
            .iter()
            .map(|point| point.kind)
            .collect::<Vec<_>>(),
        [Fold, Fold]
    );
    assert_near(found.crossings[1].value, 2e-6, 1e-14);
}

#[test]
fn a_closed_loop_is_followed_once() {
    for (start, state) in [(3.0, 3.0), (4.0, 2.0)] {
        let found = branch(
            &[("x", "1 - (x - 2)^2 - (p - 3)^2")],
            Nonnegative,
            start,
            &[state],
            [0.0, 9.0],
        );
        assert_crossings(&found, &[(Fold, 2.0, [1, 0]), (Fold, 4.0, [0, 1])]);
        assert_eq!(found.ends, [End::Closed, End::Closed]);
    }
}

#[test]
fn branch_points_are_located_from_either_branch() {
    let pitchfork = [("x", "(p - 1)*sin(x) - x^3")];
    for start in [0.0, 1.0, 2.0, 7.0] {
        assert_crossings(
            &branch(&pitchfork, Real, start, &[0.0], [0.0, 2.0]),
            &[(Transcritical, 1.0, [0, 1])],
        );
    }
    assert_crossings(
        &branch(&pitchfork, Real, 2.0, &[0.9], [0.0, 3.0]),
        &[(Transcritical, 1.0, [0, 0])],
    );
    assert_crossings(
        &branch(&pitchfork, Nonnegative, 2.0, &[0.9], [0.0, 3.0]),
        &[(Transcritical, 1.0, [1, 0])],
    );
    let curved = [("x", "(x - exp(p))*(3 - p^2/5 - x - 1/(1 + p) + p^2/5)")];
    let crossing = branch(&curved, Real, 0.0, &[2.0], [0.0, 2.0])
        .crossings
        .remove(0);
    assert_eq!((crossing.kind, crossing.is_loss()), (Transcritical, true));
    assert_near(
        crossing.value.exp(),
        3.0 - 1.0 / (1.0 + crossing.value),
        1e-11,
    );
    for range in [[1.0, 2.0], [0.0, 1.0]] {
        assert_crossings(
            &branch(&pitchfork, Real, 0.5, &[0.0], range),
            &[(Transcritical, 1.0, [0, 1])],
        );
    }
}

#[test]
fn several_states_can_leave_the_orthant_at_once() {
    let seir = [
        ("S", "2e4 - 1e-4*S - p*S*I"),
        ("E", "p*S*I - p*S(t - 3)*I(t - 3)*exp(-0.0003) - 1e-4*E"),
        ("I", "p*S(t - 3)*I(t - 3)*exp(-0.0003) - 0.2*I"),
    ];
    let critical = 0.2 * 0.0003f64.exp() / 2e8;
    let found = branch(&seir, Nonnegative, 2e-9, &[1e8, 3e4, 5e4], [0.0, 2e-9]);
    assert_crossings(&found, &[(Transcritical, critical, [1, 0])]);
    assert_eq!(found.crossings[0].state[1..], [0.0, 0.0]);
    assert_crossings(
        &branch(&seir, Nonnegative, 2e-9, &[2e8, 0.0, 0.0], [0.0, 4e-9]),
        &[(Transcritical, critical, [0, 1])],
    );
    // At p = 1 there would be 10⁸ unstable roots.
    let too_far = branch(&seir, Nonnegative, 2e-9, &[2e8, 0.0, 0.0], [0.0, 1.0]);
    assert_near(too_far.first_loss().unwrap().value / critical, 1.0, 1e-7);
    assert!(too_far.failure().is_some());
}

#[test]
fn a_branch_can_end_without_a_bifurcation() {
    let found = branch(&[("x", "p - x")], Nonnegative, 1.0, &[1.0], [-1.0, 2.0]);
    assert_eq!((found.crossings.len(), &found.ends[0]), (0, &End::Boundary));
    assert_near(found.covered.unwrap()[0], 0.0, 1e-14);
    let found = branch(&[("x", "p - x")], Nonnegative, 0.0, &[0.0], [0.0, 2.0]);
    assert_eq!(found.branch.last().unwrap().state, [2.0]);
    let found = branch(
        &[("x", "1 - (p - 1)*x")],
        Nonnegative,
        2.0,
        &[1.0],
        [0.0, 3.0],
    );
    assert_eq!(
        (found.crossings.len(), &found.ends[0]),
        (0, &End::Unbounded)
    );
    let found = branch(
        &[("x", "sqrt(p - 1) + 1 - x")],
        Nonnegative,
        2.0,
        &[2.0],
        [0.0, 3.0],
    );
    assert!(found.failure().is_some());
}

#[test]
fn a_range_may_begin_where_the_model_has_no_value() {
    let found = branch(
        &[("x", "x*(1 - x(t - 1)/p)")],
        Nonnegative,
        5.0,
        &[5.0],
        [0.0, 10.0],
    );
    assert!(
        found.failure().is_none() && found.covered.unwrap()[0] < 1e-5,
        "{:?} {:?}",
        found.ends,
        found.crossings
    );
    let found = branch(
        &[("x", "(1 - 2*x(t - 0.1) + x^2/100)/(1 + 1/p)")],
        Nonnegative,
        5.0,
        &[0.5],
        [0.0, 10.0],
    );
    assert!(
        found.failure().is_none() && found.covered.unwrap()[0] < 1e-5,
        "{:?} {:?}",
        found.ends,
        found.crossings
    );
}

#[test]
fn bad_requests_are_errors() {
    let exchange = Case::new(
        &[("x", "y - p*x(t - d)"), ("y", "p*x(t - d) - y")],
        &[("p", 1.0), ("d", 1.0)],
        Nonnegative,
    );
    let refused = |vary, range| {
        follow(
            &exchange.model,
            &exchange.parameters,
            &[1.0, 1.0],
            vary,
            range,
        )
        .unwrap_err()
        .to_string()
    };
    assert!(refused(0, [0.5, 2.0]).contains("not isolated"));
    assert!(refused(1, [-1.0, 2.0]).contains("negative"));
    assert!(refused(2, [0.0, 1.0]).contains("2 parameters"));
    for range in [
        [1.0, 1.0],
        [2.0, 1.0],
        [0.0, f64::INFINITY],
        [f64::NAN, 1.0],
    ] {
        assert!(refused(1, range).contains("ascending"));
    }
    assert_crossings(
        &branch(&[("x", "p*x")], Real, 0.0, &[0.0], [-1.0, 1.0]),
        &[(Transcritical, 0.0, [0, 1])],
    );
}

#[test]
fn close_crossings_are_told_apart() {
    let found = branch(
        &[("x", "(1e-10 - (p - 3)^2)*x - y"), ("y", "x")],
        Real,
        0.0,
        &[0.0; 2],
        [0.0, 10.0],
    );
    assert_eq!(found.crossings.len(), 2);
    assert_near(found.crossings[0].value, 3.0 - 1e-5, 1e-10);
    let swap = [
        ("x", "(p - 1)*x - y"),
        ("y", "x"),
        ("u", "(1.0001 - p)*u - 3*v"),
        ("v", "3*u"),
    ];
    assert_crossings(
        &branch(&swap, Real, 0.3, &[0.0; 4], [0.0, 10.0]),
        &[(Hopf, 1.0, [2, 4]), (Hopf, 1.0001, [4, 2])],
    );
    assert_crossings(
        &branch(
            &[("x", "-(p - 3)^2*x - y"), ("y", "x")],
            Real,
            0.0,
            &[0.0; 2],
            [0.0, 6.0],
        ),
        &[],
    );
}

#[test]
fn symmetry_makes_roots_cross_together() {
    let ring = |coupling: &dyn Fn(&str) -> String, range| {
        let rates = [("x", "y", "z"), ("y", "z", "x"), ("z", "x", "y")]
            .map(|(own, a, b)| (own, format!("-{own} + {} + {}", coupling(a), coupling(b))));
        branch(
            &rates.each_ref().map(|(own, rate)| (*own, &rate[..])),
            Real,
            0.1,
            &[0.0; 3],
            range,
        )
    };
    // The modes have gains 2c and, twice, −c.
    let delay = |gain: f64| (-1.0 / gain).acos() / (gain * gain - 1.0).sqrt();
    let by_delay = ring(&|other| format!("2*tanh({other}(t - p))"), [0.0, 1.22]);
    assert_crossings(&by_delay, &[(Hopf, delay(2.0), [1, 5])]);
    assert_eq!(by_delay.every_delay, Some(EveryDelay::Unstable));
    let by_gain = ring(
        &|other| format!("p*tanh({other}(t - {}))", delay(2.0)),
        [-1.0 + 1e-3, 2.1],
    );
    assert_crossings(
        &by_gain,
        &[(Transcritical, 0.5, [0, 1]), (Hopf, 2.0, [1, 5])],
    );
    assert_crossings(
        &ring(&|other| format!("p*tanh({other})"), [-2.0, 0.0]),
        &[(Transcritical, -1.0, [2, 0])],
    );
}

#[test]
fn delays_may_be_multiples_sums_or_several() {
    let one = |rate, range| branch(&[("x", rate)], Real, 1.0, &[0.0], range);
    assert_crossings(
        &one("-x(t - 2*p - 0.5)", [0.0, 1.0]),
        &[(Hopf, (FRAC_PI_2 - 0.5) / 2.0, [0, 2])],
    );
    assert_crossings(
        &one("-x(t - p^2)", [0.0, 2.0]),
        &[(Hopf, FRAC_PI_2.sqrt(), [0, 2])],
    );
    assert_crossings(
        &one("-x(t - 1/p)", [0.2, 2.0]),
        &[(Hopf, 1.0 / FRAC_PI_2, [2, 0])],
    );
    assert_crossings(
        &one("-x(t - p) - x(t - 2*p)", [0.0, 1.0]),
        &[(Hopf, PI / 27f64.sqrt(), [0, 2])],
    );
    let many: Vec<_> = (0..16)
        .map(|k| (Hopf, FRAC_PI_2 + TAU * k as f64, [2 * k, 2 * k + 2]))
        .collect();
    assert_crossings(&one("-p*x(t - 1)", [1.0, 100.0]), &many);
    assert_eq!(
        one("-x - 0.5*x(t - p) - 0.4*x(t - 2*p)", [0.0, 1.0]).every_delay,
        Some(EveryDelay::Stable)
    );
    assert_eq!(
        one("-x - 0.5*x(t - p) - 0.4*x(t - 3)", [0.0, 1.0]).every_delay,
        Some(EveryDelay::Stable)
    );
    let full_rank = [("x", "-2*x + y(t - p)"), ("y", "-2*y - x(t - p)")];
    assert_eq!(
        branch(&full_rank, Real, 1.0, &[0.0; 2], [0.0, 1.0]).every_delay,
        Some(EveryDelay::Stable)
    );
}

#[test]
fn a_root_that_stays_on_the_axis_hides_nothing() {
    let equations = [
        ("x", "-p*x(t - 1)"),
        ("y", "-y^3 + x^2"),
        ("u", "v"),
        ("v", "-p*u"),
    ];
    assert_crossings(
        &branch(&equations, Real, 1.0, &[0.0; 4], [0.5, 2.0]),
        &[(Hopf, FRAC_PI_2, [0, 2])],
    );
    // The root at zero stays, and a second real root passes through it.
    let passing = branch(
        &[("x", "x - x(t - p) - x^3")],
        Real,
        0.5,
        &[0.0],
        [0.0, 2.0],
    );
    assert_eq!(passing.crossings.len(), 1, "{:?}", passing.crossings);
    assert_near(passing.first_loss().unwrap().value, 1.0, 1e-6);
}

#[test]
fn goodwins_loop_of_thirty_obeys_the_secant_condition() {
    for n in [3, 8, 30] {
        let rate = |i: usize| {
            if i == 0 {
                format!("2/(1 + x{}^p) - x0", n - 1)
            } else {
                format!("x{} - x{i}", i - 1)
            }
        };
        let equations: Vec<(String, String)> = (0..n).map(|i| (format!("x{i}"), rate(i))).collect();
        let equations: Vec<(&str, &str)> = equations
            .iter()
            .map(|(state, rate)| (&state[..], &rate[..]))
            .collect();
        let critical = 2.0 / (PI / n as f64).cos().powi(n as i32);
        assert_crossings(
            &branch(
                &equations,
                Nonnegative,
                1.0,
                &vec![1.0; n],
                [1.0, 1.2 * critical],
            ),
            &[(Hopf, critical, [0, 2])],
        );
    }
}

#[test]
fn units_do_not_matter() {
    for (x, y, rate) in [(1.0, 1.0, 1.0), (1e9, 1e-6, 1e-5), (1e-7, 1e8, 1e6)] {
        let equations = [
            ("x", "r*x*(1 - x/p - y/Y/(1 + x/X))"),
            ("y", "r*y*(x/(X + x) - 0.5)"),
        ];
        let case = Case::new(
            &equations,
            &[("p", 2.0 * x), ("X", x), ("Y", y), ("r", rate)],
            Nonnegative,
        );
        let found = follow(
            &case.model,
            &case.parameters,
            &[x, y],
            0,
            [0.1 * x, 1e4 * x],
        )
        .unwrap();
        assert_crossings(
            &found,
            &[(Transcritical, x, [1, 0]), (Hopf, 3.0 * x, [0, 2])],
        );
    }
}

#[test]
fn a_branch_is_followed_back_into_the_range_round_a_fold() {
    // The outer arms have Hopf points where 3x² − 1 = π/2.
    let s_curve = [("x", "p + x(t - 1) - x(t - 1)^3")];
    let x = ((1.0 + FRAC_PI_2) / 3.0).sqrt();
    let (hopf, fold) = (x - x.powi(3), 2.0 / 27f64.sqrt());
    let lower = branch(&s_curve, Real, 0.0, &[-1.0], [-0.2, 0.0]);
    assert_crossings(&lower, &[(Hopf, -hopf, [0, 2])]);
    assert!(lower.crossings[0].state[0] > 0.0);
    let found = branch(&s_curve, Real, 0.0, &[-1.0], [0.2, 1.0]);
    assert_crossings(&found, &[(Fold, fold, [0, 1])]);
    assert_eq!(found.covered, Some([0.2, 1.0]));
}

#[test]
fn the_mirror_image_beyond_a_pitchfork_outside_the_range_is_left_out() {
    let found = branch(&[("x", "p*x - x(t - 1)^3")], Real, 0.25, &[0.5], [0.1, 1.0]);
    let hopf = (1.0f64 / 3.0).acos() / 8f64.sqrt();
    assert_crossings(&found, &[(Hopf, hopf, [0, 2])]);
}

#[test]
fn a_branch_that_enters_the_orthant_unstable_loses_no_stability() {
    let found = branch(&[("x", "x*(x - p)")], Nonnegative, 1.0, &[1.0], [-1.0, 2.0]);
    assert_crossings(&found, &[(Transcritical, 0.0, [0, 1])]);
    assert_eq!(found.first_loss(), None);
}

#[test]
fn the_side_branches_of_a_symmetric_ring_turn_at_its_double_zero() {
    let ring = [
        ("x", "-x + p*tanh(y(t - 1)) + p*tanh(z(t - 1))"),
        ("y", "-y + p*tanh(z(t - 1)) + p*tanh(x(t - 1))"),
        ("z", "-z + p*tanh(x(t - 1)) + p*tanh(y(t - 1))"),
    ];
    for (state, unstable) in [([1.915, -1.915, 0.0], 0), ([2.488, -0.728, -0.728], 1)] {
        let found = branch(&ring, Real, -2.0, &state, [-3.0, 0.0]);
        assert_crossings(&found, &[(Transcritical, -1.0, [unstable; 2])]);
    }
}

#[test]
fn a_delay_of_a_thousand_time_scales_is_followed_past_its_first_crossings() {
    let found = branch(
        &[("x", "-x - p*x(t - 1000)")],
        Real,
        0.5,
        &[0.0],
        [0.0, 1.0002],
    );
    let expected = [0, 1, 2].map(|k| {
        let phase = PI + TAU * k as f64;
        let omega = (0..9).fold(0.0f64, |omega, _| (phase - omega.atan()) / 1000.0);
        (Hopf, omega.hypot(1.0), [2 * k, 2 * k + 2])
    });
    assert_crossings(&found, &expected);
}

#[test]
fn a_subcritical_pitchfork_is_found_between_its_two_folds() {
    let found = branch(
        &[("x", "p*x + x^3 - x^5")],
        Real,
        0.5,
        &[1.169],
        [-1.0, 1.0],
    );
    let fold = (Fold, -0.25, [1, 0]);
    assert_crossings(&found, &[fold, fold, (Transcritical, 0.0, [1, 1])]);
}

#[test]
fn a_double_zero_at_a_turn_is_a_fold_from_either_side() {
    for state in [0.724, 0.276] {
        let harvested = [("x", "x*(1 - x(t - 2)) - p")];
        let found = branch(&harvested, Nonnegative, 0.2, &[state], [0.1, 0.3]);
        assert_crossings(&found, &[(Fold, 0.25, [1, 2])]);
    }
}

#[test]
fn stable_roots_that_merge_as_a_coupling_vanishes_do_not_stop_the_branch() {
    let toggle = [
        ("x", "p/(1 + y(t - 1)^2) - x"),
        ("y", "p/(1 + x(t - 1)^2) - y"),
    ];
    let found = branch(&toggle, Nonnegative, 3.0, &[1.213; 2], [0.0, 5.0]);
    assert_crossings(&found, &[(Transcritical, 2.0, [0, 1])]);
}
