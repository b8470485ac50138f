//! The Hopf normal form against closed forms. The papers' values of l1 are tested with their thresholds.

mod common;

use analysis::Domain::Real;
use analysis::Linearisation;
use analysis::equilibria::refine;
use analysis::normal_form::{Criticality, Hopf, hopf};
use analysis::spectrum::rightmost;
use analysis::threshold::follow;
use common::*;
use num_complex::Complex64;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

fn at_origin(case: &Case, omega: f64) -> Hopf {
    hopf(
        &case.model,
        &case.parameters,
        &vec![0.0; case.model.dimension()],
        omega,
        0,
    )
    .unwrap()
}

#[track_caller]
fn assert_same(found: Complex64, expected: Complex64) {
    assert!(
        (found - expected).norm() < 1e-11,
        "found {found}, expected {expected}"
    );
}

#[test]
fn the_normal_form_itself_has_its_exact_orbit() {
    // The orbit has radius √(m/2) and frequency 3 + m/2.
    let equations = [
        ("x", "m*x - 3*y - (2*x + y)*(x^2 + y^2)"),
        ("y", "3*x + m*y + (x - 2*y)*(x^2 + y^2)"),
    ];
    let form = at_origin(&Case::new(&equations, &[("m", 0.0)], Real), 3.0);
    assert_eq!(
        (form.criticality, form.orbit_stable),
        (Criticality::Supercritical, Some(true))
    );
    assert_near(form.amplitude(0.08).unwrap()[1], 0.2, 1e-14);
    assert_eq!(form.amplitude(-0.08), None);
    assert_near(form.period_slope().unwrap(), -TAU / 18.0, 1e-14);
    assert_near(form.period(1e-4).unwrap(), TAU / 3.00005, 1e-9);
}

#[test]
fn wrights_orbit_has_its_known_amplitude_and_period() {
    let form = at_origin(&wright().with(&[("a", FRAC_PI_2)]), FRAC_PI_2);
    assert_near(
        form.amplitude(1.0).unwrap()[0],
        (40.0 / (3.0 * PI - 2.0)).sqrt(),
        1e-12,
    );
    assert_near(
        form.period_slope().unwrap(),
        16.0 / (PI * (3.0 * PI - 2.0)),
        1e-12,
    );
}

#[test]
fn hassards_terms_are_those_worked_by_hand_for_hutchinsons_equation() {
    let case = Case::new(&[("x", "-x(t - tau)*(1 + x)")], &[("tau", FRAC_PI_2)], Real);
    let (tau, i) = (FRAC_PI_2, Complex64::I);
    let found = at_origin(&case, 1.0).hassard(tau).unwrap();
    let d_bar = (1.0 + i * tau).inv();
    assert_same(found.adjoint.as_ref().unwrap().normaliser.conj(), d_bar);
    assert_same(found.g20, 2.0 * i * tau * d_bar);
    assert_same(found.g11, Complex64::ZERO);
    assert_same(found.g02, -2.0 * i * tau * d_bar);
    assert_same(found.e1[0], 2.0 * i / (2.0 * i - 1.0));
    let (w20, w11) = (|theta| found.w20(theta)[0], |theta| found.w11(theta)[0]);
    assert_same(
        found.g21,
        -tau * d_bar * (w20(-1.0) + i * w20(0.0) + 2.0 * w11(-1.0) - 2.0 * i * w11(0.0)),
    );
    let slope = (1.0 + i * tau).inv();
    assert_near(found.mu2.unwrap(), -found.c1.re / slope.re, 1e-12);
    assert_near(
        found.t2.unwrap(),
        -(found.c1.im + found.mu2.unwrap() * slope.im) / tau,
        1e-12,
    );
}

#[test]
fn hassards_terms_fit_a_system_whose_eigenvector_is_not_real() {
    // The only nonlinear term is −x·y(t − τ), in the second equation.
    let case = Case::new(
        &[
            ("x", "-x + 0.5*y"),
            ("y", "-0.2*y - 3*x(t - tau) - x*y(t - tau)"),
        ],
        &[("tau", 0.1)],
        Real,
    );
    let point = follow(&case.model, &case.parameters, &[0.0, 0.0], 0, [0.0, 5.0])
        .unwrap()
        .crossings
        .remove(0);
    let found = hopf(&case.model, &[point.value], &point.state, point.omega, 0)
        .unwrap()
        .hassard(point.value)
        .unwrap();
    let (adjoint, lag) = (
        found.adjoint.clone().unwrap(),
        Complex64::cis(-found.frequency),
    );
    assert_same(found.q[1], 2.0 * Complex64::new(1.0, point.omega));
    assert_same(adjoint.vector[1], 0.5 / Complex64::new(0.2, -point.omega));
    assert_same(
        adjoint.normaliser.conj().inv(),
        1.0 + adjoint.vector[1].conj() * (found.q[1] - 3.0 * point.value * lag),
    );
    let (factor, late) = (
        -point.value * (adjoint.normaliser * adjoint.vector[1]).conj(),
        found.q[1] * lag,
    );
    assert_same(found.g20, factor * 2.0 * late);
    assert_same(found.g11, factor * 2.0 * late.re);
    assert_same(found.g02, factor * 2.0 * late.conj());
    assert_same(
        found.g21,
        factor
            * (found.w20(-1.0)[1]
                + found.w20(0.0)[0] * late.conj()
                + 2.0 * (found.w11(-1.0)[1] + found.w11(0.0)[0] * late)),
    );
}

#[test]
fn the_slope_follows_the_moving_equilibrium() {
    for (case, guess, name, range) in [
        (blowflies(), &[3.9][..], "T", [0.0, 1.0]),
        (
            pal().with(&[("tau", 1.0)]),
            &[0.7, 0.16, 0.57],
            "e",
            [0.75, 1.0],
        ),
    ] {
        let vary = case.index(name);
        let point = follow(&case.model, &case.parameters, guess, vary, range)
            .unwrap()
            .first_loss()
            .unwrap()
            .clone();
        let mut parameters = point.parameters(&case.parameters, vary);
        let slope = hopf(&case.model, &parameters, &point.state, point.omega, vary)
            .unwrap()
            .slope
            .unwrap();
        let [below, above] = [-1e-5, 1e-5].map(|shift| {
            parameters[vary] = point.value + shift;
            let state = refine(&case.model, &parameters, &point.state)
                .unwrap()
                .state;
            rightmost(
                &Linearisation::at(&case.model, &parameters, &state).unwrap(),
                1,
            )
            .unwrap()[0]
        });
        assert_near((slope - (above - below) / 2e-5).norm(), 0.0, 1e-8);
    }
}

#[test]
fn a_centre_and_a_resonance_are_degenerate() {
    let centre = Case::new(
        &[("x", "x*(a - 0.3*y)"), ("y", "y*(0.7*x - 2)")],
        &[("a", 2.0)],
        Real,
    );
    let form = hopf(&centre.model, &[2.0], &[2.0 / 0.7, 2.0 / 0.3], 2.0, 0).unwrap();
    assert_eq!(
        (form.l1, form.criticality, form.orbit_stable),
        (Some(0.0), Criticality::Degenerate, None)
    );
    let doubled = [
        ("x", "m*x - y + u*x"),
        ("y", "x"),
        ("u", "-2*v + x^2"),
        ("v", "2*u"),
    ];
    let form = at_origin(&Case::new(&doubled, &[("m", 0.0)], Real), 1.0);
    assert_eq!((form.l1, form.criticality), (None, Criticality::Degenerate));
}

#[test]
fn a_late_crossing_has_unstable_orbits() {
    let omega = FRAC_PI_2 + 100.0 * TAU;
    let form = at_origin(&wright().with(&[("a", omega)]), omega);
    assert_near(
        form.l1.unwrap(),
        (1.0 - 3.0 * omega) / (5.0 * (1.0 + omega * omega)),
        1e-12,
    );
    assert_eq!(form.orbit_stable, Some(false));
}

#[test]
fn a_point_that_is_no_hopf_point_is_refused() {
    let case = wright();
    for omega in [1.0, 0.0, -1.0, f64::NAN] {
        assert!(hopf(&case.model, &case.parameters, &[0.0], omega, 0).is_err());
    }
    assert!(hopf(&case.model, &[FRAC_PI_2], &[0.0], FRAC_PI_2, 5).is_err());
}
