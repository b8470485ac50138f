//! Planted misprints must come first, and invented numbers must find no support.

use crate::{LOGISTIC, run};
use analysis::random::Random;
use audit::findings::{Cause, Findings};
use audit::format::significant;

const TRUE_VALUES: [(&str, &str); 6] = [
    ("r", "1.3"),
    ("K", "12"),
    ("a", "0.47"),
    ("h", "0.06"),
    ("e", "0.58"),
    ("d", "0.85"),
];

/// The predator–prey equilibrium and the crossing of x′ = rx(1 − x/K) − axy/(1 + hx), y′ = e·a·x_τ·y_τ/(1 + hx_τ) − dy.
fn closed_form([r, capacity, a, h, e, d]: [f64; 6]) -> [f64; 4] {
    let x = d / (e * a - d * h);
    let y = r * (1.0 - x / capacity) * (1.0 + h * x) / a;
    let own = -r * x / capacity + a * h * x * y / (1.0 + h * x).powi(2);
    // λ² + p₁λ + p₀ + (q₁λ + q₀)e^(−λτ) = 0
    let (p1, p0, q1, q0) = (
        d - own,
        -own * d,
        -d,
        own * d + e * a * a * x * y / (1.0 + h * x).powi(3),
    );
    let middle = (q1 * q1 + 2.0 * p0 - p1 * p1) / 2.0;
    let omega = (middle + (middle * middle + q0 * q0 - p0 * p0).sqrt()).sqrt();
    let turn = -num_complex::Complex64::new(q0, q1 * omega)
        / num_complex::Complex64::new(p0 - omega * omega, p1 * omega);
    [
        x,
        y,
        omega,
        turn.arg().rem_euclid(std::f64::consts::TAU) / omega,
    ]
}

fn true_results() -> [f64; 4] {
    closed_form(TRUE_VALUES.map(|(_, text)| text.parse().unwrap()))
}

/// A paper with these misprinted parameters that prints `results` to `digits` digits.
fn paper(misprints: &[(&str, &str)], results: [f64; 4], digits: usize) -> Findings {
    let printed = TRUE_VALUES.map(|(name, text)| {
        format!(
            "{name}: {}",
            misprints
                .iter()
                .find(|(other, _)| *other == name)
                .map_or(text, |(_, text)| text)
        )
    });
    let [x, y, omega, tau] = results.map(|value| {
        format!(
            "{value:.*}",
            (digits as f64 - 1.0 - value.log10().floor()) as usize
        )
    });
    run(&format!(
        "
model:
  equations:
    x: r*x*(1 - x/K) - a*x*y/(1 + h*x)
    y: e*a*x(t - tau)*y(t - tau)/(1 + h*x(t - tau)) - d*y
  parameters: {{{}, tau: 0}}
equilibria:
  both: {{positive: [x, y]}}
experiments:
  onset: {{threshold: {{at: both, vary: tau, range: [0, 10]}}}}
claims:
  - {{id: state, value: onset.state, printed: [{x}, {y}]}}
  - {{id: omega, value: onset.loss.omega, printed: {omega}}}
  - {{id: tau, value: onset.value, printed: {tau}}}
",
        printed.join(", ")
    ))
}

#[test]
fn the_true_parameters_leave_nothing_to_explain() {
    let findings = paper(&[], true_results(), 4);
    assert!(
        findings
            .claims
            .iter()
            .all(|claim| claim.verdict == audit::Verdict::Reproduced),
        "{:#?}",
        findings.claims
    );
    assert!(findings.explanations.is_empty());
}

#[test]
fn a_planted_misprint_comes_first_and_is_supported() {
    let planted: [&[(&str, &str)]; 9] = [
        &[("r", "13")],
        &[("K", "1.2")],
        &[("h", "0.006")],
        &[("a", "0.74")],
        &[("d", "0.65")],
        &[("e", "0.85"), ("d", "0.58")],
        &[("r", "1.8"), ("h", "0.09")],
        &[("K", "21"), ("e", "0.53")],
        &[("r", "13"), ("a", "0.74")],
    ];
    for misprints in planted {
        let findings = paper(misprints, true_results(), 4);
        let best = findings
            .explanations
            .first()
            .unwrap_or_else(|| panic!("nothing found for {misprints:?}"));
        let mut found: Vec<(&str, String)> = best
            .changes
            .iter()
            .map(|(name, &value)| (name.as_str(), significant(value, 6)))
            .collect();
        found.sort_by_key(|(name, _)| TRUE_VALUES.iter().position(|(other, _)| other == name));
        let truth = TRUE_VALUES
            .into_iter()
            .filter(|(name, _)| misprints.iter().any(|(other, _)| other == name));
        assert_eq!(
            found,
            truth
                .map(|(name, text)| (name, text.to_owned()))
                .collect::<Vec<_>>(),
            "{}",
            best.says
        );
        assert!(best.supported && best.breaks.is_empty(), "{}", best.says);
        assert!(
            findings
                .claims
                .iter()
                .any(|claim| claim.verdict.is_discrepancy()),
            "an explanation changed the verdicts"
        );
    }
}

#[test]
fn invented_numbers_find_no_support() {
    let mut random = Random::new(7, 0);
    for trial in 0..24 {
        let spread: f64 = [1.05, 1.3, 3.0][trial % 3];
        let invented = true_results().map(|value| value * random.log_uniform(1.0 / spread, spread));
        let findings = paper(&[], invented, 2 + trial / 8);
        assert!(
            findings.explanations.iter().all(|one| !one.supported),
            "{:#?}",
            findings.explanations
        );
    }
}

fn causes(parameters: &str, printed: &str) -> Vec<Cause> {
    let model = LOGISTIC.replace("r: 1,", parameters);
    let findings = run(&format!(
        "{model}experiments:\n  onset: {{threshold: {{at: full, vary: tau, range: [0, 30]}}}}\nclaims:\n  - {{id: c, value: onset.value, printed: {printed}}}\n"
    ));
    findings.explanations.iter().map(|one| one.cause).collect()
}

#[test]
fn causes_outside_the_parameters_are_named() {
    assert!(causes("r: 1,", "15.708").contains(&Cause::ClaimedNumber));
    assert!(causes("r: 1,", "1.517").contains(&Cause::ClaimedNumber));
    assert!(causes("r: 1,", "1.60").contains(&Cause::Grid));
    assert!(causes("r: 1,", "1.58").contains(&Cause::FiniteRun));
    // π/(2·0.333) is 4.717, and π/(2/3) is 4.712.
    assert!(causes("r: 0.333,", "4.712").contains(&Cause::Rounding));
    assert!(!causes("r: 0.333,", "4.612").contains(&Cause::Rounding));
}

#[test]
fn each_parameter_gets_the_value_that_it_would_need_and_a_reading_its_verdicts() {
    let findings = run(&format!(
        "{LOGISTIC}experiments:\n  onset: {{threshold: {{at: full, vary: tau, range: [0, 3]}}}}\nclaims:\n  - {{id: c, value: onset.value, printed: 1.2345}}\nreadings:\n  faster: {{says: A guess., with: {{r: 1.2724}}}}\n"
    ));
    let needed: Vec<_> = findings
        .explanation_search
        .needed
        .iter()
        .map(|needed| (needed.parameter.as_str(), needed.needed))
        .collect();
    assert_eq!(needed, [("r", 1.272)]);
    assert_eq!(
        (
            findings.claims[0].verdict,
            findings.readings[0].claims[0].verdict
        ),
        (audit::Verdict::Contradicted, audit::Verdict::Reproduced)
    );
}

#[test]
fn a_threshold_from_a_wrong_formula_is_traced_to_it() {
    // With q = 2r in λ + q·e^(−λτ) the threshold is π/(4r), here 0.60415.
    let findings = run(&format!(
        "{}experiments:
  onset: {{threshold: {{at: full, vary: tau, range: [0, 3]}}}}
claims:
  - {{id: c, value: onset.value, printed: 0.60415}}
formulas:
  - {{id: q, symbol: q, at: full, printed: 2*r, equals: q_coeff(0)}}
",
        LOGISTIC.replace("r: 1,", "r: 1.3,")
    ));
    let found = findings
        .explanations
        .iter()
        .find(|one| one.cause == Cause::Formula)
        .expect("no formula is blamed");
    assert!(
        found.supported && found.says.contains("“q”"),
        "{}",
        found.says
    );
}

#[test]
fn a_misprint_that_explains_only_part_of_what_another_does_is_dropped() {
    // The equilibrium depends on b/g alone, so b = 0.27 gives it too; only g = 1.3 gives the threshold.
    let findings = run("
model:
  equations: {x: b*x(t - tau)/(1 + x(t - tau)^n) - g*x}
  parameters: {b: 2.7, g: 0.13, n: 9.65, tau: 0.1}
experiments:
  onset: {threshold: {vary: tau, range: [0, 10]}}
claims:
  - {id: state, value: onset.state.x, printed: 1.0077}
  - {id: delay, value: onset.value, printed: 0.3618}
");
    let changes: Vec<_> = findings
        .explanations
        .iter()
        .map(|one| Vec::from_iter(one.changes.clone()))
        .collect();
    assert_eq!(changes, [[("g".to_owned(), 1.3)]]);
}
