//! Bifurcations against the reference values of the papers and of classic models.

mod common;

use analysis::equilibria::{Effort, find_on_face};
use analysis::normal_form::{Criticality, hopf};
use analysis::threshold::{End, EveryDelay, Kind, Threshold, follow, polish, rightmost_along};
use common::*;
use std::f64::consts::FRAC_PI_2;

/// The branch through the last equilibrium of a face.
fn on_face(case: &Case, face: &[usize], vary: &str, range: [f64; 2]) -> Threshold {
    let found = find_on_face(&case.model, &case.parameters, face, Effort::Thorough).unwrap();
    let found = follow(
        &case.model,
        &case.parameters,
        &found.points.last().unwrap().state,
        case.index(vary),
        range,
    )
    .unwrap();
    assert_eq!(found.failure(), None);
    found
}

fn interior(case: &Case, vary: &str, range: [f64; 2]) -> Threshold {
    on_face(
        case,
        &(0..case.model.dimension()).collect::<Vec<_>>(),
        vary,
        range,
    )
}

fn values(found: &Threshold, kind: Kind) -> Vec<f64> {
    found
        .crossings
        .iter()
        .filter(|crossing| crossing.kind == kind)
        .map(|crossing| crossing.value)
        .collect()
}

#[track_caller]
fn assert_among(found: &Threshold, kind: Kind, value: f64, tolerance: f64) {
    assert!(
        values(found, kind)
            .iter()
            .any(|other| (other - value).abs() <= tolerance),
        "{:?}",
        found.crossings
    );
}

/// Checks the value, ω and l1 of the first loss of stability.
#[track_caller]
fn assert_loss(
    case: &Case,
    vary: &str,
    found: &Threshold,
    [value, omega, l1]: [f64; 3],
    tolerances: [f64; 2],
) {
    let (loss, vary) = (found.first_loss().unwrap(), case.index(vary));
    assert_near(loss.value, value, tolerances[0]);
    assert_near(loss.omega, omega, 20.0 * tolerances[0]);
    let form = hopf(
        &case.model,
        &loss.parameters(&case.parameters, vary),
        &loss.state,
        loss.omega,
        vary,
    )
    .unwrap();
    assert_near(form.l1.unwrap() / l1, 1.0, tolerances[1]);
}

#[test]
fn sarwardi_is_stable_for_every_delay_and_has_its_hopf_point_in_beta() {
    let case = sarwardi();
    let found = interior(&case, "tau", [0.0, 10.0]);
    assert_eq!(
        (found.every_delay, found.crossings.len()),
        (Some(EveryDelay::Stable), 0)
    );
    let found = interior(&case, "beta", [0.0, 2.0]);
    assert_loss(
        &case,
        "beta",
        &found,
        [0.389679320929, 0.081026569768, -0.35357298],
        [1e-11, 1e-7],
    );
    assert_eq!(found.ends[0], End::Boundary);
    assert_near(found.covered.unwrap()[0], 0.00836056616759, 1e-12);
    let found = on_face(&case, &[0, 2], "beta", [0.0, 0.1]);
    assert_near(found.first_loss().unwrap().value, 0.00836056616759, 1e-12);
}

#[test]
fn reddy_loses_stability_at_its_first_crossing() {
    let case = reddy();
    let found = interior(&case, "tau", [0.0, 1.0]);
    assert_loss(
        &case,
        "tau",
        &found,
        [0.220283203179, 0.599319405407, -3.1262073e-4],
        [1e-11, 1e-7],
    );
    assert_near(found.crossings[0].slope.unwrap(), 0.13584754268, 1e-10);
    let roots = rightmost_along(
        &case.model,
        &case.parameters,
        case.index("tau"),
        &found.branch,
    )
    .unwrap();
    assert!(
        found
            .branch
            .iter()
            .zip(roots)
            .all(|(sample, root)| (root.re > 1e-12) == (sample.unstable > 0))
    );
    let short = interior(&case, "tau", [0.0, 0.1]);
    assert_eq!(
        (short.first_loss(), short.loss_beyond.as_ref()),
        (None, found.first_loss())
    );
}

#[test]
fn reddys_disease_free_state_has_imaginary_roots_without_delay() {
    let found = on_face(&reddy(), &[0, 2], "tau", [0.0, 1.0]);
    let first = &found.crossings[0];
    assert_eq!(
        (first.value, first.unstable_after - first.unstable_before),
        (0.0, 2)
    );
    assert_near(first.omega, (1.5f64 * 0.47).sqrt(), 1e-12);
}

#[test]
fn pal_has_hopf_points_and_folds() {
    let case = pal();
    assert_loss(
        &case,
        "tau",
        &interior(&case, "tau", [0.0, 5.0]),
        [1.932953526549, 0.111508784946, -5.7196984],
        [1e-10, 1e-7],
    );
    let found = interior(&case, "m", [0.3, 1.0]);
    assert_among(&found, Kind::Hopf, 0.633095083172, 1e-11);
    assert_among(&found, Kind::Fold, 0.78816686223, 1e-10);
    assert_eq!(found.first_loss().unwrap().kind, Kind::Fold);
    let found = interior(&case, "e", [0.5, 1.0]);
    assert_among(&found, Kind::Fold, 0.69061281642, 1e-10);
    assert_near(found.first_loss().unwrap().value, 0.854183680805, 1e-11);
}

#[test]
fn aljubouri_switches_twelve_times() {
    let case = aljubouri_49();
    let found = interior(&case, "tau", [0.0, 60.0]);
    assert_eq!(
        (found.crossings.len(), found.crossings[0].unstable_before),
        (12, 2)
    );
    assert_loss(
        &case,
        "tau",
        &found,
        [9.605033050491, 0.648201644008, -0.027771003],
        [1e-10, 1e-7],
    );
    assert_near(found.crossings[0].value, 0.565229709575, 1e-10);
    let (regained, tau) = (&found.crossings[2], case.index("tau"));
    assert_near(regained.value, 11.226895046487, 1e-10);
    let form = hopf(
        &case.model,
        &regained.parameters(&case.parameters, tau),
        &regained.state,
        regained.omega,
        tau,
    )
    .unwrap();
    assert_eq!(
        (regained.unstable_after, form.criticality),
        (0, Criticality::Subcritical)
    );
}

#[test]
fn aljubouris_boundaries_in_r_and_folds_in_k() {
    let case = aljubouri();
    assert_among(
        &on_face(&case, &[], "r", [0.0, 3.0]),
        Kind::Transcritical,
        0.05,
        1e-12,
    );
    let prey = on_face(&case, &[0], "r", [0.0, 3.0]);
    assert_among(&prey, Kind::Transcritical, 0.05, 1e-12);
    assert_near(prey.first_loss().unwrap().value, 0.17, 1e-12);
    let found = interior(&case, "r", [0.0, 3.0]);
    assert_among(&found, Kind::Transcritical, 0.5692374728, 1e-10);
    assert_near(found.first_loss().unwrap().value, 2.7048849, 1e-7);
    let found = on_face(&case, &[0, 1], "k", [0.0, 1.0]);
    let folds = [
        values(&found, Kind::Fold),
        values(&interior(&case, "k", [0.0, 1.0]), Kind::Fold),
    ]
    .concat();
    for fold in [0.0050937, 0.0069203] {
        assert!(
            folds.iter().any(|other| (other - fold).abs() < 1e-7),
            "{folds:?}"
        );
    }
}

#[test]
fn rajawats_interior_state_is_never_stable_and_lives_in_a_narrow_window() {
    let case = rajawat();
    assert_eq!(
        interior(&case, "tau", [0.0, 30.0]).every_delay,
        Some(EveryDelay::Unstable)
    );
    let found = interior(&case, "beta", [0.0, 1.0]);
    assert_near(found.covered.unwrap()[0], 0.0643582, 1e-7);
    assert_near(found.covered.unwrap()[1], 0.0650778, 1e-7);
    assert_eq!(found.ends, [End::Boundary, End::Boundary]);
    let (found, tau) = (
        on_face(&case, &[0, 2], "tau", [0.0, 40.0]),
        case.index("tau"),
    );
    let crossing = &found.crossings[0];
    let form = hopf(
        &case.model,
        &crossing.parameters(&case.parameters, tau),
        &crossing.state,
        crossing.omega,
        tau,
    )
    .unwrap();
    assert_eq!(
        (form.l1, form.criticality),
        (Some(0.0), Criticality::Degenerate)
    );
}

#[test]
fn classic_models() {
    let at_origin = |case: &Case, vary, range| {
        follow(
            &case.model,
            &case.parameters,
            &vec![0.0; case.model.dimension()],
            case.index(vary),
            range,
        )
        .unwrap()
    };
    let omega = FRAC_PI_2;
    let l1 = (1.0 - 3.0 * omega) / (5.0 * (1.0 + omega * omega));
    assert_loss(
        &wright(),
        "a",
        &at_origin(&wright(), "a", [0.1, 3.0]),
        [omega, omega, l1],
        [1e-12, 1e-10],
    );
    let case = mackey_glass(2.0, 1.0, 2.0);
    assert_loss(
        &case,
        "tau",
        &interior(&case, "tau", [0.0, 2.0]),
        [0.4708196292, 3.8729833446, -13.3425],
        [5e-10, 1e-5],
    );
    assert_loss(
        &neurons(),
        "a",
        &at_origin(&neurons(), "a", [0.0, 3.0]),
        [0.80712, 0.78197, -0.39616],
        [1e-5, 1e-4],
    );
    let switches = values(
        &at_origin(&stabilised_oscillator(), "tau", [0.0, 3.0]),
        Kind::Hopf,
    );
    assert_near(switches[0], 0.1001682685, 1e-10);
    assert_near(switches[1], 1.7178581783, 1e-10);
    let found = interior(&blowflies(), "T", [0.0, 6.0]);
    assert_eq!(found.crossings.len(), 3);
    for (crossing, value) in found
        .crossings
        .iter()
        .zip([0.8496250211, 1.7686250136, 80f64.ln()])
    {
        assert_near(crossing.value, value, 1e-9);
    }
}

#[test]
fn polishing_agrees_with_following() {
    let cases = [
        (pal(), "m", [0.3, 1.0], "d"),
        (pal(), "tau", [0.0, 5.0], "r"),
        (aljubouri(), "r", [0.0, 3.0], "c"),
        (rajawat(), "beta", [0.0, 1.0], "K"),
    ];
    for (mut case, vary, range, other) in cases {
        let (before, other) = (interior(&case, vary, range), case.index(other));
        case.parameters[other] *= 1.002;
        let after = interior(&case, vary, range);
        assert_eq!(before.crossings.len(), after.crossings.len());
        for (known, expected) in before.crossings.iter().zip(&after.crossings) {
            let polished = polish(&case.model, &case.parameters, case.index(vary), known).unwrap();
            assert_near(polished.value, expected.value, 1e-10);
            assert_near(polished.omega, expected.omega, 1e-10);
        }
    }
}
