//! Crossings, and stability as a parameter varies.

use super::*;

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
    assert_eq!(
        counts(&case, &PAL_SADDLE, "e", [0.8, 0.9], &in_e),
        Ok(vec![1])
    );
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
    assert!(
        !every(common::rajawat(), &[100.0, 0.0, 0.0, 0.0])
            .unwrap()
            .is_stable()
    );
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
fn a_branch_is_followed_to_just_short_of_its_end() {
    let case = common::pal();
    let fold = crossing(&case, "m", 0.788167, 0.0, &[0.451049, 0.2996524, 0.5249103]).unwrap();
    let proved = equilibrium(&case, &PAL)
        .unwrap()
        .up_to(case.index("m"), 0.65, &[fold])
        .unwrap();
    assert_eq!(
        proved.to_string(),
        "For every m in [0.65, 0.7881667] the equilibrium is asymptotically stable."
    );
    let case = real(
        &[("x", "x*(1 - x - y)"), ("y", "y*(x(t - 0.1) - d)")],
        &[("d", 0.5)],
    );
    let extinction = [crossing(&case, "d", 1.0, 0.0, &[1.0, 0.0]).unwrap()];
    let proved = equilibrium(&case, &[0.5, 0.5])
        .unwrap()
        .up_to(case.index("d"), 0.2, &extinction)
        .unwrap();
    assert_eq!(
        (proved.range(), proved.unstable()),
        ([0.2, 0.9999998], &[0][..])
    );
}

#[test]
fn only_the_crossings_of_this_branch_are_reported() {
    let case = common::pal();
    let both = [
        crossing(&case, "m", 0.788167, 0.0, &[0.451049, 0.2996524, 0.5249103]).unwrap(),
        crossing(
            &case,
            "m",
            0.633095,
            0.1107093,
            &[0.7561966, 0.1178879, 0.553164],
        )
        .unwrap(),
    ];
    for (state, unstable) in [(PAL, &[2, 0][..]), (PAL_SADDLE, &[1])] {
        let proved = equilibrium(&case, &state)
            .unwrap()
            .along_branch(case.index("m"), [0.5, 1.0], &both)
            .unwrap();
        assert_eq!(
            (proved.range(), proved.unstable()),
            ([0.5, 0.7881667], unstable)
        );
    }
}
