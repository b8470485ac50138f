//! When a claim is held against a paper, and when it is not.

use crate::{LOGISTIC, run_to};
use audit::findings::{ClaimFinding, Rigour};
use audit::{Extent, Verdict};

fn judge(model: &str, experiment: &str, claim: &str) -> ClaimFinding {
    let text =
        format!("{model}experiments:\n  my-test: {experiment}\nclaims:\n  - {{id: c, {claim}}}\n");
    run_to(Extent::Lock, &text).claims.remove(0)
}

#[track_caller]
fn assert_verdict(model: &str, experiment: &str, claim: &str, expected: Verdict) {
    let finding = judge(model, experiment, claim);
    assert_eq!(finding.verdict, expected, "{claim}: {}", finding.reason);
}

const ONSET: &str = "{threshold: {at: full, vary: tau, range: [0, 3]}}";
const SHORT: &str = "{threshold: {at: full, vary: tau, range: [0, 1]}}";
const BISTABLE: &str = "
model:
  equations: {x: x*(1 - x)*(x(t - tau) - a), y: y*(x - 2*a - y)}
  parameters: {a: 0.3, tau: 0.1}
equilibria:
  alone: {positive: [x], near: {x: 1}}
  either: {positive: [x]}
  both: {near: {x: 1, y: 0.4}}
";

#[test]
fn paths_expressions_lists_and_labels_are_judged() {
    for (claim, expected) in [
        ("value: my-test.value, printed: 1.571", Verdict::Reproduced),
        ("value: my-test.value, printed: 1.5700", Verdict::Close),
        ("value: my-test.value, printed: 1.20", Verdict::Contradicted),
        (
            "value: '2*pi/my-test.crossings[0].omega', printed: 6.283",
            Verdict::Reproduced,
        ),
        (
            "value: my-test.crossings.0.kind, printed: Hopf",
            Verdict::Reproduced,
        ),
        (
            "value: my-test.loss.criticality, printed: subcritical",
            Verdict::Contradicted,
        ),
        (
            "value: [my-test.value, my-test.loss.omega], printed: [1.57, 1.04]",
            Verdict::Close,
        ),
        (
            "value: my-test.value*r > pi/2, printed: true",
            Verdict::Contradicted,
        ),
        (
            "value: my-test.stable_for_every_delay, printed: true",
            Verdict::Contradicted,
        ),
        ("value: my-test.value, printed: none", Verdict::Contradicted),
        (
            "value: my-test.loss.omega, or: [my-test.loss.period], printed: 6.28",
            Verdict::Reproduced,
        ),
        ("missing: the carrying capacity", Verdict::Untestable),
    ] {
        assert_verdict(LOGISTIC, ONSET, claim, expected);
    }
}

#[test]
fn a_threshold_is_missing_only_where_we_looked() {
    assert_verdict(
        LOGISTIC,
        SHORT,
        "value: my-test.value, printed: 0.5",
        Verdict::Contradicted,
    );
    assert_verdict(
        LOGISTIC,
        SHORT,
        "value: my-test.value, printed: 1.571",
        Verdict::Inconclusive,
    );
    assert_verdict(
        LOGISTIC,
        SHORT,
        "value: my-test.loss.omega, printed: 1.0",
        Verdict::Inconclusive,
    );
    let damped = "model:\n  equations: {x: 1 - 2*x + x(t - tau)}\n  parameters: {tau: 1}\n";
    let finding = judge(
        damped,
        "{threshold: {vary: tau, range: [0, 1]}}",
        "value: my-test.value, printed: 40",
    );
    assert_eq!(finding.verdict, Verdict::Contradicted);
    assert!(
        matches!(&finding.rigour, Rigour::Proved(statements) if statements[0].contains("every")),
        "{:?}",
        finding.rigour
    );
}

#[test]
fn a_threshold_is_found_although_the_set_lies_where_the_equilibrium_is_absent() {
    let experiment = "{threshold: {at: both, vary: a, range: [0.1, 0.9], with: {a: 0.8}}}";
    assert_verdict(
        BISTABLE,
        experiment,
        "value: my-test.value, printed: 0.500",
        Verdict::Reproduced,
    );
}

#[test]
fn an_absent_equilibrium_contradicts_and_an_ambiguous_one_does_not() {
    let stable = "value: my-test.stable, printed: stable";
    assert_verdict(
        BISTABLE,
        "{spectrum: {at: both}}",
        stable,
        Verdict::Reproduced,
    );
    // The nearest equilibrium left is (1, 0), which is stable but is not the one meant.
    assert_verdict(
        BISTABLE,
        "{spectrum: {at: both, with: {a: 0.6}}}",
        stable,
        Verdict::Contradicted,
    );
    let finding = judge(BISTABLE, "{spectrum: {at: either}}", stable);
    assert_eq!(finding.verdict, Verdict::Inconclusive);
    assert!(
        finding.reason.contains("(0.3, 0) or (1, 0)"),
        "{}",
        finding.reason
    );
}

#[test]
fn a_claim_without_initial_data_holds_if_one_of_our_histories_bears_it_out() {
    let runs = "{simulate: {until: 200, histories: [{x: 0.1, y: 0.1}, both]}}";
    let finding = judge(BISTABLE, runs, "value: my-test.limit, printed: [1, 0.4]");
    assert_eq!(finding.verdict, Verdict::Reproduced);
    assert!(
        finding
            .evidence
            .iter()
            .any(|sentence| sentence.contains("1 of the 2 histories")),
        "{:?}",
        finding.evidence
    );
    assert_verdict(
        BISTABLE,
        runs,
        "value: my-test.period, printed: 12",
        Verdict::Contradicted,
    );
}

#[test]
fn a_start_on_an_invariant_face_does_not_hide_instability() {
    let confined = "{simulate: {until: 200, history: {x: 0.9, y: 0}}}";
    assert_verdict(
        BISTABLE,
        confined,
        "value: my-test.limit, printed: [1, 0]",
        Verdict::Reproduced,
    );
    assert_verdict(
        BISTABLE,
        confined,
        "value: my-test.stable, printed: true",
        Verdict::Contradicted,
    );
}

#[test]
fn what_we_cannot_compute_is_never_held_against_the_paper() {
    let undefined = "model:\n  equations: {x: -sqrt(x(t - 1))}\n  history: {x: 1}\n";
    assert_verdict(
        undefined,
        "{simulate: {until: 5}}",
        "value: my-test.final.x, printed: 0.5",
        Verdict::Inconclusive,
    );
    let chaotic =
        "model:\n  equations: {x: 0.2*x(t - 30)/(1 + x(t - 30)^10) - 0.1*x}\n  history: {x: 0.5}\n";
    assert_verdict(
        chaotic,
        "{simulate: {until: 9000}}",
        "value: my-test.final.x, printed: 9.9",
        Verdict::Inconclusive,
    );
    let neutral = "model:\n  equations: {x: y, y: -x}\n  domain: real\n";
    assert_verdict(
        neutral,
        "{spectrum: {}}",
        "value: my-test.stable, printed: true",
        Verdict::Inconclusive,
    );
}

#[test]
fn a_claim_that_cannot_be_compared_is_an_error_in_the_spec() {
    let fault = |claim: &str| {
        audit::spec::from_text(&format!(
            "{LOGISTIC}experiments:\n  run: {{simulate: {{}}}}\nclaims:\n  - {{id: c, {claim}}}\n"
        ))
        .unwrap_err()
    };
    assert!(fault("value: run.attractor, printed: periodc").contains("did you mean `periodic`?"));
    assert!(fault("value: run.perod, printed: 4").contains("did you mean `period`?"));
    assert!(fault("value: run.final.M, printed: 4").contains("has no field `M`"));
    assert!(fault("value: run.final, printed: [1, 2]").contains("a list of 1"));
    assert!(fault("value: run.samples.t, printed: 4").contains("run.samples[0].t"));
}
