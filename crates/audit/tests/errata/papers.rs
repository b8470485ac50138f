//! Errors in the five papers that an independent audit found. No correction is given to the engine.

use crate::models::{ALJUBOURI, PAL, RAJAWAT, REDDY, SARWARDI};
use crate::{checked_formulas, checked_theorems, correction};
use audit::findings::{Rigour, Slip};

#[test]
fn a_factor_is_missing_from_sarwardis_c12() {
    let found = checked_formulas(
        SARWARDI,
        r#"
formulas:
  - {id: wrong-c12, at: any, printed: -x/K - beta*alpha*x/(alpha + y)^2, equals: "deriv(x, y)"}
  - {id: c23, at: any, printed: -n*y^2/(c*z + y)^2, equals: "deriv(y, z)"}
  - {id: b120, printed: beta*alpha/(alpha + y)^3, equals: "taylor(x, x, y, y)"}
  - {id: wrong-equal-parameters, printed: e2*m*a*z/((a + x)^2*(b + z)), equals: "deriv(z, x(t - tau))"}
  - at: interior
    with: {tau: 0}
    hopf: beta
    symbols: {S1: char_coeff(2), S2: char_coeff(1), S3: char_coeff(0)}
    formulas:
      - {id: frequency, printed: sqrt(S2), equals: omega}
      - {id: slope, printed: "(total(S3, beta) - total(S1*S2, beta))/(2*(S1^2 + S2))", equals: re(root_slope(beta))}
"#,
    );
    assert_eq!(correction(&found[0]), "-r*x/K - beta*alpha*x/(alpha + y)^2");
    assert_eq!(found[0].corrected.as_ref().unwrap().slip, Slip::Factor);
    assert_eq!(correction(&found[3]), "e1*m*a*z/((a + x)^2*(b + z))");
}

#[test]
fn reddy_drops_a_term_and_adds_a_factor() {
    let found = checked_formulas(
        REDDY,
        r#"
formulas:
  - {id: wrong-J22, at: interior, printed: -delta1 + beta*x/(1 + y)^2, equals: "deriv(y, y)"}
  - {id: wrong-z, symbol: z*, at: interior, printed: (alpha*(mu1*delta1 + r*mu2) + (r - beta)*mu2*delta2)/(mu1*delta2), equals: z}
  - {id: y, symbol: y*, at: interior, printed: (beta*delta2 - alpha*(mu1*delta1 + r*mu2))/(alpha*(mu1*delta1 + r*mu2)), equals: y}
"#,
    );
    assert_eq!(correction(&found[0]), "-delta1 + beta*x/(1 + y)^2 - mu2*z");
    assert_eq!(
        correction(&found[1]),
        "(alpha*(mu1*delta1 + r*mu2) + (r - beta)*delta2)/(mu1*delta2)"
    );
    let shifted = &found[0].impact.as_ref().unwrap().thresholds[0];
    assert!((shifted.truth.unwrap() - 0.220283203179).abs() < 1e-9);
}

#[test]
fn aljubouris_a22_is_wrong_only_where_there_is_infection() {
    let found = checked_formulas(
        ALJUBOURI,
        r#"
formulas:
  - {id: wrong-a22, at: any, printed: e*k*X + 2*e*b*X*S + 2*e*b*X*I - d2, equals: "deriv(S, S)"}
  - {id: a22-hat, at: E2, printed: e*k*X + 2*e*b*X*S - d2, equals: "deriv(S, S)"}
  - at: E2
    symbols: {quartic: "with(percapita(X), X = d2/(e*(k + b*S)), I = 0)*(1 + a*S)*e*(k + b*S)"}
    formulas:
      - {id: A1, printed: -a*b^2*e, equals: "coeff(quartic, S, 4)"}
      - {id: A4, printed: e*r*b - (e*b*d1 + e*a*k*d1 + a*c*d2 + e*k^2), equals: "coeff(quartic, S, 1)"}
      - {id: wrong-branch, hopf: tau, printed: arccos((d2 + d3)/(m*S))/sqrt((m*S)^2 - (d2 + d3)^2), equals: tau}
"#,
    );
    assert_eq!(
        correction(&found[0]),
        "e*k*X + 2*e*b*X*S + 2*e*b*X*I - d2 - m*I"
    );
}

#[test]
fn pals_feasibility_condition_is_reversed() {
    let found = checked_formulas(PAL, "
formulas:
  - {id: wrong-E4, at: E4, printed: e*c1 > d and 4*e*r*(1 - m)*(e*c1 - d) < 27*d^2, equals: exists, condition: sufficient}
  - {id: E4, at: E4, printed: e*c1 > d and 4*e*r*(1 - m)*(e*c1 - d) > 27*a*d^2, equals: exists}
");
    assert_eq!(found[0].witness.as_ref().unwrap().truth, "false");
}

#[test]
fn rajawats_rare_interior_state_is_sampled_and_a_slightly_wrong_boundary_is_seen() {
    let formulas = "
formulas:
  - {id: Y, at: interior, printed: gamma1*I*X/(gamma2 + d2), equals: Y}
  - {id: wrong-E3, at: E3, printed: alpha1 > d1*b1 + b1/K, equals: exists}
  - {id: E3, at: E3, printed: alpha1 > d1*b1 + d1/K, equals: exists}
";
    assert!(checked_formulas(RAJAWAT, formulas)[0].samples >= 30);
    // Here the paper's own set has no interior state to start from.
    checked_formulas(&RAJAWAT.replace("beta: 0.065", "beta: 0.08"), formulas);
}

#[test]
fn rajawats_solutions_turn_negative() {
    let found = checked_theorems(
        RAJAWAT,
        "theorems: [{id: wrong-positive, then: positive, histories: [{S: 1, I: 1, X: 1, Y: 1}]}, {id: wrong-from-any-start, then: positive}]",
    );
    assert!(
        found[0]
            .evidence
            .iter()
            .any(|line| line.contains("Y turns negative at t = 10.2138")),
        "{:?}",
        found[0].evidence
    );
}

#[test]
fn reddys_noise_conditions_allow_growing_moments() {
    let found = checked_theorems(REDDY, "
theorems:
  - id: wrong-noise
    at: interior
    if: [sigma1^2 <= 2*(mu1*z + beta*y/(1 + y) - r), sigma1^2 <= 2*(delta1 - beta*x/(1 + y)^2), sigma3^2 <= 2*delta2]
    then: mean_square_stable
");
    let instance = &found[0].counterexample.as_ref().unwrap().instance;
    assert_eq!(
        (instance.parameters["sigma1"], instance.changed.len()),
        (0.0, 1)
    );
}

#[test]
fn aljubouris_theorem_is_vacuous_and_there_are_more_than_four_equilibria() {
    let found = checked_theorems(
        ALJUBOURI,
        r#"
symbols: {a11: "deriv(X, X)", a33: "deriv(I, I)", b33: "deriv(I, I(t - tau))"}
theorems:
  - {id: vacuous-5, at: interior, if: [a11 < 0, a33 + b33 < 0], then: stable_undelayed}
  - {id: wrong-count, then: count <= 4}
"#,
    );
    assert_eq!(found[0].blocked_by.as_ref().unwrap().text, "a33 + b33 < 0");
    assert!(matches!(&found[1].rigour, Rigour::Proved(proofs) if proofs.len() >= 5));
}

#[test]
fn pals_interior_state_is_not_globally_stable() {
    let found = checked_theorems(
        PAL,
        "theorems: [{id: wrong-global, at: interior, with: {tau: 0}, then: globally_stable}]",
    );
    assert!(found[0].counterexample.as_ref().unwrap().own_parameters);
}

#[test]
fn a_slip_moves_a_threshold_past_a_stabilising_crossing() {
    let found = checked_formulas(
        &ALJUBOURI
            .replace("r: 1,", "r: 2,")
            .replace("b: 0.1", "b: 0.2"),
        r#"
formulas:
  - {id: wrong-a22, symbol: a22, at: interior, printed: e*k*X + 2*e*b*X*(S + I) - d2, equals: "deriv(S, S)"}
  - {id: heir, at: interior, hopf: tau, printed: "tau*a22/deriv(S, S)", equals: tau}
"#,
    );
    // From NumPy, by the roots of the frequency polynomial.
    assert!(
        (found[0].impact.as_ref().unwrap().thresholds[0]
            .with_slip
            .unwrap()
            - 6.296256)
            .abs()
            < 1e-6
    );
}

#[test]
fn a_slip_moves_a_hopf_point_without_delay() {
    let found = checked_formulas(
        PAL,
        "
experiments:
  refuge: {threshold: {at: interior, vary: m, range: [0.5, 0.78]}}
formulas:
  - {id: wrong-A3, at: interior, with: {tau: 0}, printed: 1.1*char_coeff(0), equals: char_coeff(0)}
",
    );
    let shifted = &found[0].impact.as_ref().unwrap().thresholds[0];
    assert!((shifted.truth.unwrap() - 0.633095083172).abs() < 1e-10);
    // There the true A₁A₂ must be 1.1·A₃.
    let spec = crate::spec(
        &PAL.replace("m: 0.7", &format!("m: {}", shifted.with_slip.unwrap())),
        "",
    );
    let parameters = spec.values_under(&Default::default());
    let state = audit::select::equilibrium(&spec, Some("interior"), &parameters).unwrap();
    let system = analysis::Linearisation::at(&spec.model, &parameters, &state).unwrap();
    let polynomial = analysis::characteristic::QuasiPolynomial::of(&system)
        .unwrap()
        .undelayed();
    assert!((polynomial[2] * polynomial[1] / polynomial[0] - 1.1).abs() < 1e-9);
}

#[test]
fn rare_failures_are_found_by_aiming_at_them() {
    checked_theorems(
        RAJAWAT,
        "theorems: [{id: wrong-bounded, with: {tau: 50}, then: bounded}]",
    );
    checked_theorems(
        PAL,
        "theorems: [{id: wrong-once, at: interior, if: [loses_stability], then: single_switch}]",
    );
    checked_formulas(
        SARWARDI,
        "formulas: [{id: wrong-branch, at: interior, hopf: tau, printed: arctan(tan(omega*tau))/omega, equals: tau}]",
    );
}

#[test]
fn the_slip_of_an_heir_does_not_enter_the_impact() {
    let found = checked_formulas(REDDY, "
symbols: {s: mu1*x + mu2*y, a1: p_coeff(2), a2: p_coeff(1), a3: p_coeff(0), b1: q_coeff(2), b3: q_coeff(0)}
formulas:
  - {id: wrong-b2, symbol: b2, printed: alpha*s*(beta*x/(1 + y)^2 - beta*y/(1 + y) + z - mu1*z + r - delta1), equals: q_coeff(1)}
  - {id: wrong-P2, printed: (a2^2 - 2*a1*a3 + 2*b1*b3 - b2^2)^2, equals: freq_coeff(2)}
");
    // From NumPy, by the roots of the frequency polynomial.
    assert!(
        (found[0].impact.as_ref().unwrap().thresholds[0]
            .with_slip
            .unwrap()
            - 0.4036541)
            .abs()
            < 1e-7
    );
}
