//! Periodic orbits against closed forms, published values and simulations.

mod common;

use analysis::equilibria::{Effort, find_on_face};
use analysis::orbit::{Hopf, Orbit, at_parameter, from_guess, from_run, from_samples};
use analysis::simulate::{History, Run, simulate};
use analysis::threshold::follow;
use analysis::{Domain, Result, normal_form};
use common::*;
use std::f64::consts::{FRAC_PI_2, TAU};

fn run(case: &Case, history: &[f64], until: f64) -> Result<Orbit> {
    from_run(
        &case.model,
        &case.parameters,
        &History::constant(history),
        &Run::until(until),
    )
}

/// Integrates for one period from the orbit itself, which must lead back to it.
#[track_caller]
fn assert_returns(case: &Case, orbit: &Orbit) {
    let past = orbit.clone();
    let history = History::function(orbit.min.len(), move |time, state| {
        state.copy_from_slice(&past.state(time))
    });
    let end = simulate(
        &case.model,
        &case.parameters,
        &history,
        &Run::until(orbit.period),
    )
    .unwrap()
    .final_state;
    for (i, start) in orbit.state(0.0).into_iter().enumerate() {
        assert_near(end[i], start, 1e-6 * (orbit.max[i] - orbit.min[i]));
    }
    assert!(orbit.accurate);
    assert_near(orbit.multipliers[orbit.trivial].re, 1.0, 1e-6);
}

/// r′ = r(m − r²) and θ′ = w, with a species that grows at the rate x² − d.
fn circle(m: f64, w: f64) -> Case {
    let equations = [
        ("x", "x*(m - x^2 - y^2) - w*y"),
        ("y", "y*(m - x^2 - y^2) + w*x"),
        ("z", "z*(x^2 - d - z)"),
    ];
    Case::new(&equations, &[("m", m), ("w", w), ("d", 0.1)], Domain::Real)
}

#[test]
fn a_circle_has_its_closed_form_from_a_rough_guess() {
    let case = circle(0.25, 2.0);
    let square = [
        [0.7, 0.1, 0.0],
        [0.0, 0.4, 0.0],
        [-0.6, 0.0, 0.0],
        [0.1, -0.7, 0.0],
    ]
    .map(Vec::from);
    let orbit = from_samples(&case.model, &case.parameters, 3.6, &square).unwrap();
    let period = TAU / 2.0;
    assert_near(orbit.period, period, 1e-11);
    assert_near(orbit.max[0], 0.5, 1e-9);
    assert_near(orbit.min[1], -0.5, 1e-9);
    assert_eq!((orbit.multipliers.len(), orbit.trivial), (3, 1));
    assert_near(orbit.multipliers[2].re, (-0.5 * period).exp(), 1e-9);
    assert_eq!(orbit.transverse[0].states, [2]);
    assert_near(
        orbit.transverse[0].multiplier.unwrap().re,
        (0.025 * period).exp(),
        1e-9,
    );
    assert_eq!(
        (orbit.stable, orbit.present),
        (Some(false), vec![true, true, false])
    );
}

#[test]
fn a_multiplier_on_the_circle_decides_nothing() {
    let orbit = run(&circle(0.2, 2.0), &[1.0, 0.0, 0.0], 100.0).unwrap();
    assert_eq!(orbit.stable, None);
}

#[test]
fn a_multiple_of_the_period_is_reduced() {
    let case = circle(1.0, 1.0);
    let orbit = from_guess(&case.model, &case.parameters, 3.0 * TAU, |t| {
        vec![t.cos(), t.sin(), 0.0]
    })
    .unwrap();
    assert_near(orbit.period, TAU, 1e-10);
}

/// With an odd feedback, x′ = −a·f(x(t − τ)) has an orbit of period 4τ/(4k + 1) (Kaplan and Yorke).
#[test]
fn a_delay_may_be_longer_than_the_period() {
    for turns in [1.0, 5.0, 13.0] {
        let case = Case::new(
            &[("x", "-a*tanh(x(t - tau))")],
            &[("a", 2.0), ("tau", turns)],
            Domain::Real,
        );
        let orbit = from_guess(&case.model, &case.parameters, 4.0, |t| {
            vec![(FRAC_PI_2 * t).cos()]
        })
        .unwrap();
        assert_near(orbit.period, 4.0, 1e-9);
        assert_eq!(orbit.stable, Some(turns == 1.0));
        assert_returns(&case, &orbit);
    }
}

#[test]
fn the_neuron_demo_has_its_published_period() {
    let case = neurons().with(&[("a", 0.8072)]);
    let hopf = Hopf {
        parameter: 0,
        value: 0.80712,
        state: vec![0.0; 2],
        omega: 0.78197,
    };
    let orbit = at_parameter(&case.model, &case.parameters, &hopf).unwrap();
    assert_near(orbit.period, 8.0354, 1e-4);
    assert_eq!(orbit.stable, Some(true));
    assert_returns(&case, &orbit);
}

#[test]
fn the_cycles_of_the_papers_have_their_reference_periods() {
    let figure_14 = aljubouri_49().with(&[("b", 0.1), ("c", 0.1), ("tau", 10.0)]);
    for (case, history, period, tolerance, peaks) in [
        (
            pal().with(&[("m", 0.5)]),
            vec![0.7, 0.16, 0.57],
            153.0168,
            1e-4,
            2,
        ),
        (figure_14, vec![0.5; 3], 30.8446, 1e-4, 3),
        (rajawat(), vec![30.0, 5.0, 12.0, 2.0], 16.02, 5e-3, 1),
    ] {
        let orbit = run(&case, &history, 4000.0).unwrap();
        assert_near(orbit.period, period, tolerance);
        assert_eq!((orbit.stable, orbit.peaks[0].len()), (Some(true), peaks));
        assert_returns(&case, &orbit);
    }
}

#[test]
fn a_dying_species_is_left_out() {
    let orbit = run(&aljubouri().with(&[("b", 0.92)]), &[0.5; 3], 2000.0).unwrap();
    assert_eq!(
        (orbit.stable, orbit.present),
        (Some(true), vec![true, true, false])
    );
}

/// The mean of x is 1, since that of (ln x)′ is 0. At r = 8 the troughs are below 1e-1000.
#[test]
fn deep_troughs_keep_their_accuracy() {
    for r in [3.5, 8.0] {
        let case = Case::new(
            &[("x", "r*x*(1 - x(t - 1))")],
            &[("r", r)],
            Domain::Nonnegative,
        );
        let orbit = run(&case, &[0.5], 400.0 * r).unwrap();
        let area: f64 = orbit
            .sample(200_000)
            .windows(2)
            .map(|pair| (pair[1].0 - pair[0].0) * (pair[0].1[0] + pair[1].1[0]) / 2.0)
            .sum();
        assert_near(area / orbit.period, 1.0, 1e-6);
        assert_eq!((orbit.accurate, orbit.stable), (true, Some(true)));
    }
}

#[test]
fn van_der_pol_has_its_published_periods() {
    for (mu, period) in [
        (1.0, 6.663_286_859_323),
        (10.0, 19.078_369_566_939),
        (100.0, 162.837_071_092_37),
    ] {
        let case = Case::new(
            &[("x", "y"), ("y", "mu*(1 - x^2)*y - x")],
            &[("mu", mu)],
            Domain::Real,
        );
        let orbit = run(&case, &[2.0, 0.0], 10.0 * period).unwrap();
        assert_near(orbit.period, period, 1e-9 * period);
        assert_eq!(orbit.stable, Some(true));
    }
}

#[test]
fn units_do_not_matter() {
    let wright = run(&wright().with(&[("a", 2.0)]), &[0.1], 100.0).unwrap();
    for (size, time) in [(1e9, 1e-6), (1e-12, 1e5)] {
        let case = Case::new(
            &[("x", "-2/tau*x(t - tau)*(1 + x/K)")],
            &[("K", size), ("tau", time)],
            Domain::Real,
        );
        let orbit = run(&case, &[0.1 * size], 100.0 * time).unwrap();
        assert_near(orbit.period / time, wright.period, 1e-9);
        assert_near(orbit.max[0] / size, wright.max[0], 1e-7);
    }
}

#[test]
fn a_run_without_a_cycle_is_an_error() {
    let blow_up = Case::new(&[("x", "x^2*x(t - 12)")], &[], Domain::Real);
    for (case, history, until) in [
        (wright().with(&[("a", 1.56)]), 0.1, 500.0),
        (wright(), 0.1, 500.0),
        (mackey_glass(0.2, 0.1, 30.0), 0.5, 4000.0),
        (blow_up, 1.0, 9.0),
    ] {
        let message = run(&case, &[history], until).unwrap_err().to_string();
        assert!(
            message.starts_with("the run approaches no periodic orbit"),
            "{message}"
        );
    }
    assert_eq!(
        run(&wright().with(&[("a", 1.58)]), &[0.1], 500.0)
            .unwrap()
            .stable,
        Some(true)
    );
}

#[test]
fn bad_guesses_are_errors() {
    let Case { model, parameters } = wright();
    assert!(
        from_guess(&model, &parameters, 4.0, |t| vec![
            0.1 * (FRAC_PI_2 * t).cos()
        ])
        .is_err()
    );
    assert!(from_guess(&model, &parameters, -1.0, |t| vec![t]).is_err());
    assert!(from_guess(&model, &parameters, 4.0, |_| vec![1.0]).is_err());
    assert!(from_guess(&model, &parameters, 4.0, |t| vec![t, f64::NAN]).is_err());
    assert!(from_guess(&model, &parameters, 1e-9, |t| vec![(1e9 * TAU * t).cos()]).is_err());
    assert!(from_guess(&model, &[], 4.0, |t| vec![t]).is_err());
}

/// The errors of the normal form are of the next order in the offset from the Hopf point.
#[test]
fn the_normal_form_predicts_small_orbits_stable_or_not() {
    for (case, range, offset, stable) in [
        (reddy(), [0.0, 1.0], 1e-4, true),
        (aljubouri_49(), [9.0, 10.0], 1e-4, true),
        (aljubouri_49(), [11.0, 12.0], 1e-5, false),
    ] {
        let tau = case.index("tau");
        let interior = &find_on_face(&case.model, &case.parameters, &[0, 1, 2], Effort::Thorough)
            .unwrap()
            .points[0]
            .state;
        let crossing = follow(&case.model, &case.parameters, interior, tau, range)
            .unwrap()
            .crossings
            .remove(0);
        let form = normal_form::hopf(
            &case.model,
            &crossing.parameters(&case.parameters, tau),
            &crossing.state,
            crossing.omega,
            tau,
        )
        .unwrap();
        let hopf = Hopf {
            parameter: tau,
            value: crossing.value,
            state: crossing.state,
            omega: crossing.omega,
        };
        let case = case.with(&[("tau", hopf.value + offset)]);
        let orbit = at_parameter(&case.model, &case.parameters, &hopf).unwrap();
        assert_eq!(orbit.stable, Some(stable));
        for (i, amplitude) in form.amplitude(offset).unwrap().into_iter().enumerate() {
            assert_near(
                0.5 * (orbit.max[i] - orbit.min[i]),
                amplitude,
                5e-3 * amplitude,
            );
        }
        let change = form.period(offset).unwrap() - TAU / hopf.omega;
        assert_near(orbit.period - TAU / hopf.omega, change, 0.01 * change.abs());
    }
}

/// In step, a ring of equal patches has one patch's period, and its modes come in mirror pairs.
#[test]
fn a_symmetric_ring_has_double_multipliers() {
    let patch = |i: usize| {
        (
            format!("x{i}"),
            format!(
                "2*x{i}*(1 - x{i}(t - 1)) + 0.1*(x{} + x{} - 2*x{i})",
                (i + 1) % 6,
                (i + 5) % 6
            ),
        )
    };
    let patches: Vec<(String, String)> = (0..6).map(patch).collect();
    let equations: Vec<(&str, &str)> = patches
        .iter()
        .map(|(state, rate)| (state.as_str(), rate.as_str()))
        .collect();
    let ring = run(
        &Case::new(&equations, &[], Domain::Nonnegative),
        &[0.5; 6],
        100.0,
    )
    .unwrap();
    assert_near(
        ring.period,
        run(&wright().with(&[("a", 2.0)]), &[0.1], 100.0)
            .unwrap()
            .period,
        1e-9,
    );
    assert_near(ring.multipliers[0].re, ring.multipliers[1].re, 1e-6);
    assert_eq!((ring.stable, ring.trivial), (Some(false), 4));
}

#[test]
fn a_fast_state_adds_no_multiplier() {
    let stiff = Case::new(
        &[("x", "-2*y(t - 1)*(1 + x)"), ("y", "1e7*(x - y)")],
        &[],
        Domain::Real,
    );
    let (fast, plain) = (
        run(&stiff, &[0.1; 2], 100.0).unwrap(),
        run(&wright().with(&[("a", 2.0)]), &[0.1], 100.0).unwrap(),
    );
    assert_near(fast.period, plain.period, 1e-5);
    assert_near(fast.multipliers[1].re, plain.multipliers[1].re, 1e-5);
}

#[test]
fn a_run_too_short_for_the_period_is_lengthened() {
    let hutchinson = [("x", "r*x*(1 - x(t - 1))")];
    let case = Case::new(&hutchinson, &[("r", 5.0)], Domain::Nonnegative);
    let orbit = run(&case, &[0.5], 100.0).unwrap();
    // Nussbaum's asymptotic period for large r.
    assert_near(orbit.period, (5f64.exp() + 1.0) / 5.0, 1.0);
    assert_eq!(orbit.stable, Some(true));
}
