//! Proofs of independently known results, and refusals of false ones.
//!
//! Sixteen-digit values come from mpmath at 30 digits.

mod common;

use analysis::Domain;
use analysis::interval::Interval;
use analysis::proof::{Census, Crossing, CrossingKind, Equilibrium, Proof, Unproved};
use common::Case;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

const REDDY: [f64; 3] = [14.092914287235601, 6.507687392676011, 7.907425949103046];
const PAL: [f64; 3] = [0.6948846169231165, 0.1572745286945007, 0.5727602581934];
const PAL_SADDLE: [f64; 3] = [0.25964160226330574, 0.3907138402934497, 0.3047483849622578];
const SARWARDI: [f64; 3] = [0.7824804, 0.2872064, 3.292585];
const SARWARDI_HEALTHY: [f64; 3] = [9.56872996354767, 0.0, 3.301365216145363];
const ALJUBOURI: [f64; 3] = [0.3794819, 0.6666667, 1.120897];
const RAJAWAT: [f64; 4] = [33.5049847703, 4.8456022561, 12.0260113525, 2.3404837044];

fn enclosed(case: &Case) -> Vec<Interval> {
    case.parameters
        .iter()
        .copied()
        .map(Interval::decimal)
        .collect()
}

fn equilibrium<'a>(case: &'a Case, guess: &[f64]) -> Proof<Equilibrium<'a>> {
    Equilibrium::enclose(&case.model, &enclosed(case), guess)
}

fn crossing<'a>(
    case: &'a Case,
    vary: &str,
    value: f64,
    omega: f64,
    state: &[f64],
) -> Proof<Crossing<'a>> {
    Crossing::enclose(
        &case.model,
        &enclosed(case),
        case.index(vary),
        value,
        omega,
        state,
    )
}

/// The counts of unstable roots over a range.
fn counts(
    case: &Case,
    state: &[f64],
    vary: &str,
    range: [f64; 2],
    crossings: &[Crossing<'_>],
) -> Proof<Vec<usize>> {
    Ok(equilibrium(case, state)?
        .over_range(case.index(vary), range, crossings)?
        .unstable()
        .to_vec())
}

fn real(equations: &[(&str, &str)], parameters: &[(&str, f64)]) -> Case {
    Case::new(equations, parameters, Domain::Real)
}

#[track_caller]
fn assert_encloses(boxes: &[Interval], values: &[f64]) {
    for (side, &value) in boxes.iter().zip(values) {
        assert!(
            side.contains(value) && side.width() <= 1e-9 * value.abs(),
            "{side:?} for {value}"
        );
    }
}

#[track_caller]
fn assert_crossing(crossing: &Crossing<'_>, kind: CrossingKind, value: f64, omega: f64) {
    assert_eq!(crossing.kind(), kind);
    assert_encloses(&[crossing.value(), crossing.omega()], &[value, omega]);
}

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
fn reddy_first_loses_stability_at_its_threshold() {
    let case = common::reddy();
    let hopf = crossing(&case, "tau", 0.220283, 0.59932, &REDDY).unwrap();
    assert_crossing(
        &hopf,
        CrossingKind::Hopf,
        0.22028320317908634,
        0.599319405407208,
    );
    assert_encloses(hopf.state(), &REDDY);
    let proved = equilibrium(&case, &REDDY)
        .unwrap()
        .up_to(case.index("tau"), 0.0, std::slice::from_ref(&hopf))
        .unwrap();
    assert_eq!(proved.first_loss(), Some(hopf.value()));
    assert!(
        proved
            .to_string()
            .contains("asymptotically stable before tau ∈ [0.220283203"),
        "{proved}"
    );
}

#[test]
fn pal_is_stable_up_to_its_threshold_and_no_further() {
    let case = common::pal();
    let proved = equilibrium(&case, &PAL)
        .unwrap()
        .over_range(case.index("tau"), [0.0, 1.9], &[])
        .unwrap();
    assert_eq!(
        proved.to_string(),
        "For every tau in [0, 1.9] the equilibrium is asymptotically stable."
    );
    assert!(matches!(
        counts(&case, &PAL, "tau", [0.0, 1.933], &[]),
        Err(Unproved::RootOnAxis { .. })
    ));
    let hopf = crossing(&case, "tau", 1.932954, 0.1115088, &PAL).unwrap();
    assert_crossing(
        &hopf,
        CrossingKind::Hopf,
        1.9329535265494722,
        0.11150878494553136,
    );
    assert_eq!(
        counts(&case, &PAL, "tau", [0.0, 10.0], &[hopf]),
        Ok(vec![0, 2])
    );
}

#[test]
fn pal_has_its_thresholds_on_a_moving_branch() {
    let case = common::pal();
    let in_m = crossing(
        &case,
        "m",
        0.633095,
        0.1107093,
        &[0.7561966, 0.1178879, 0.553164],
    )
    .unwrap();
    assert_crossing(
        &in_m,
        CrossingKind::Hopf,
        0.6330950831717985,
        0.11070932403831053,
    );
    assert_eq!(
        counts(&case, &PAL, "m", [0.4, 0.78], &[in_m]),
        Ok(vec![2, 0])
    );
    let in_e = crossing(
        &case,
        "e",
        0.854184,
        0.1120123,
        &[0.7487985, 0.1227064, 0.5937752],
    )
    .unwrap();
    assert_crossing(
        &in_e,
        CrossingKind::Hopf,
        0.8541836808053708,
        0.11201232631181554,
    );
    let in_e = [in_e];
    assert_eq!(counts(&case, &PAL, "e", [0.7, 1.0], &in_e), Ok(vec![0, 2]));
    assert!(counts(&case, &PAL_SADDLE, "e", [0.8, 0.9], &in_e).is_err());
    assert!(counts(&case, &PAL, "m", [0.7, 0.9], &in_e).is_err());
    let fold = crossing(&case, "m", 0.788167, 0.0, &[0.451049, 0.2996524, 0.5249103]).unwrap();
    assert_crossing(&fold, CrossingKind::Fold, 0.7881668622331293, 0.0);
    assert!(counts(&case, &PAL, "m", [0.7, 0.8], &[]).is_err());
}

#[test]
fn sarwardi_has_its_thresholds_in_beta() {
    let case = common::sarwardi();
    let hopf = crossing(
        &case,
        "beta",
        0.389679,
        0.0810266,
        &[0.2250681, 0.07131383, 1.176669],
    )
    .unwrap();
    assert_crossing(
        &hopf,
        CrossingKind::Hopf,
        0.38967932092934005,
        0.08102656976819632,
    );
    assert_eq!(
        counts(&case, &SARWARDI, "beta", [0.05, 0.6], &[hopf]),
        Ok(vec![0, 2])
    );
    let invasion = crossing(&case, "beta", 0.00836057, 0.0, &[9.56873, 1e-13, 3.301365]).unwrap();
    assert_crossing(
        &invasion,
        CrossingKind::Transcritical,
        0.00836056616758568,
        0.0,
    );
    assert_eq!(
        counts(&case, &SARWARDI_HEALTHY, "beta", [0.0, 1.0], &[invasion]),
        Ok(vec![0, 1])
    );
}

#[test]
fn aljubouri_switches_twelve_times() {
    let case = common::aljubouri_49();
    let gain_spacing = 11.226895046487 - 0.565229709575;
    let families = [
        (0.565229709575, TAU / gain_spacing),
        (9.605033050491, 0.648201644008),
    ];
    let guesses = (0..6)
        .flat_map(|k| families.map(|(first, omega)| (first + f64::from(k) * TAU / omega, omega)));
    let mut switches: Vec<Crossing<'_>> = guesses
        .map(|(tau, omega)| crossing(&case, "tau", tau, omega, &ALJUBOURI).unwrap())
        .collect();
    let proved = equilibrium(&case, &ALJUBOURI)
        .unwrap()
        .over_range(case.index("tau"), [0.0, 60.0], &switches)
        .unwrap();
    assert_eq!(proved.unstable(), [2, 0, 2, 0, 2, 0, 2, 0, 2, 0, 2, 0, 2]);
    common::assert_near(proved.first_loss().unwrap().middle(), 9.605033050491, 1e-11);
    // The state is stable at both ends of this range, and not in between.
    assert!(counts(&case, &ALJUBOURI, "tau", [9.0, 12.0], &[]).is_err());
    switches.remove(7);
    assert!(counts(&case, &ALJUBOURI, "tau", [0.0, 60.0], &switches).is_err());
}

#[test]
fn some_states_keep_their_stability_for_every_delay() {
    let every =
        |case: Case, state: &[f64]| equilibrium(&case, state)?.for_every_delay(case.index("tau"));
    assert!(every(common::sarwardi(), &SARWARDI).unwrap().is_stable());
    assert!(!every(common::rajawat(), &RAJAWAT).unwrap().is_stable());
    assert!(!every(common::pal(), &PAL_SADDLE).unwrap().is_stable());
    assert!(
        every(common::pal(), &PAL).is_err() && every(common::aljubouri_49(), &ALJUBOURI).is_err()
    );
    let scalar = |rate| every(real(&[("x", rate)], &[("tau", 1.0)]), &[0.0]);
    assert!(
        scalar("-x - 0.5*x(t - tau) + 0.49*x(t - 2*tau)")
            .unwrap()
            .is_stable()
    );
    // Here the fixed delay's phase matters: the undelayed term alone does not outweigh the others.
    assert!(scalar("-2*x(t - 0.1) + x(t - tau)").unwrap().is_stable());
    assert!(
        scalar("-x - 1.000001*x(t - tau)").is_err() && scalar("-2*x - tau*x(t - tau)").is_err()
    );
}

#[test]
fn classic_models_have_their_crossings() {
    let wright = common::wright();
    let hopf = crossing(&wright, "a", FRAC_PI_2, FRAC_PI_2, &[0.0]).unwrap();
    assert_crossing(&hopf, CrossingKind::Hopf, FRAC_PI_2, FRAC_PI_2);
    assert_eq!(
        counts(&wright, &[0.0], "a", [0.1, 7.0], &[hopf]),
        Ok(vec![0, 2])
    );

    let (glass, omega) = (common::mackey_glass(2.0, 1.0, 0.1), 15f64.sqrt());
    let hopf = crossing(&glass, "tau", 0.47082, omega, &[1.0]).unwrap();
    assert_crossing(&hopf, CrossingKind::Hopf, (-0.25f64).acos() / omega, omega);
    assert_eq!(
        counts(&glass, &[1.0], "tau", [0.0, 2.0], &[hopf]),
        Ok(vec![0, 2])
    );

    let neurons = common::neurons();
    let hopf = crossing(&neurons, "a", 0.80712, 0.781965, &[0.0; 2]).unwrap();
    let pitchfork = crossing(&neurons, "a", 2.25, 0.0, &[0.0; 2]).unwrap();
    assert_crossing(&pitchfork, CrossingKind::Transcritical, 2.25, 0.0);
    assert_eq!(
        counts(&neurons, &[0.0; 2], "a", [0.0, 2.3], &[hopf, pitchfork]),
        Ok(vec![0, 2, 1])
    );

    let oscillator = common::stabilised_oscillator();
    let window = [(0.1001682685, 1.0025126), (1.7178581783, 1.7277052)]
        .map(|(tau, omega)| crossing(&oscillator, "tau", tau, omega, &[0.0; 2]).unwrap());
    assert_eq!(
        counts(&oscillator, &[0.0; 2], "tau", [0.0, 3.0], &window),
        Ok(vec![2, 0, 2])
    );
}

#[test]
fn an_equilibrium_may_move_with_the_delay() {
    let case = common::blowflies();
    let state = |delay: f64| 80f64.ln() - delay;
    let window = [0.8496250212246599, 1.7686250135471947].map(|delay| {
        let omega = ((state(delay) - 1.0).powi(2) - 1.0).sqrt();
        let hopf = crossing(&case, "T", delay, omega, &[state(delay)]).unwrap();
        assert_encloses(&[hopf.value()], &[delay]);
        hopf
    });
    assert_eq!(
        counts(&case, &[state(0.5)], "T", [0.0, 4.0], &window),
        Ok(vec![0, 2, 0])
    );
}

#[test]
fn sines_and_cosines_are_proved_too() {
    // At x = π/3 the slopes are −√3/2 now and −3/2·√3 delayed.
    let case = real(
        &[(
            "x",
            "cos(x) - 1/2 + 3*sqrt(3)*(sqrt(3)/2 - sin(x(t - tau)))",
        )],
        &[("tau", 0.1)],
    );
    let (state, omega) = ([PI / 3.0], 6f64.sqrt());
    let hopf = crossing(&case, "tau", 0.780013, omega, &state).unwrap();
    assert_crossing(
        &hopf,
        CrossingKind::Hopf,
        (-1.0 / 3f64).acos() / omega,
        omega,
    );
    assert_eq!(
        counts(&case, &state, "tau", [0.0, 3.0], &[hopf]),
        Ok(vec![0, 2])
    );
}

#[test]
fn units_do_not_matter() {
    for (rate, size) in [(1e-9, 1e12), (1e7, 1e-12)] {
        let case = real(
            &[("x", "r*x*(1 - x(t - tau)/K)")],
            &[("r", rate), ("K", size), ("tau", 0.0)],
        );
        let hopf = crossing(&case, "tau", FRAC_PI_2 / rate, rate, &[size]).unwrap();
        assert_crossing(&hopf, CrossingKind::Hopf, FRAC_PI_2 / rate, rate);
        assert_eq!(
            counts(&case, &[size], "tau", [0.0, 5.0 / rate], &[hopf]),
            Ok(vec![0, 2])
        );
    }
}

#[test]
fn a_brief_loss_of_stability_is_not_missed() {
    let case = real(
        &[("x", "(1e-12 - (p - 0.3)^2)*x - y"), ("y", "x")],
        &[("p", 0.0)],
    );
    assert!(counts(&case, &[0.0; 2], "p", [0.0, 1.0], &[]).is_err());
    let [loss, gain] =
        [0.299999, 0.300001].map(|p| crossing(&case, "p", p, 1.0, &[0.0; 2]).unwrap());
    assert!(
        counts(
            &case,
            &[0.0; 2],
            "p",
            [0.0, 1.0],
            std::slice::from_ref(&loss)
        )
        .is_err()
    );
    assert_eq!(
        counts(&case, &[0.0; 2], "p", [0.0, 1.0], &[loss, gain]),
        Ok(vec![0, 2, 0])
    );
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
