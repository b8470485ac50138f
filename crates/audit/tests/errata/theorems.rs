//! How theorems are judged.

use crate::models::{EPIDEMIC, HARVEST, LOGISTIC, NEURONS, PAL, PREDATION};
use crate::{checked_theorems, spec};

#[test]
fn stability_is_judged_at_sampled_delays_unless_the_statement_says_otherwise() {
    let found = checked_theorems(
        LOGISTIC,
        "
theorems:
  - {id: exact, at: capacity, if: [r*tau < pi/2], then: stable, iff: true}
  - {id: wrong-just-past, at: capacity, if: [r*tau < 1.58], then: stable}
  - {id: wrong-converse, at: capacity, if: [r*tau < 1], then: stable, iff: true}
  - {id: wrong-always, at: capacity, then: stable}
  - {id: wrong-every-delay, at: capacity, then: stable_for_every_delay}
  - {id: undelayed, at: capacity, then: stable_undelayed}
  - {id: either-reading, at: capacity, then: stable, or: [{then: stable_undelayed}]}
  - {id: once, at: capacity, then: single_switch}
  - {id: origin, at: extinct, then: unstable}
  - {id: no-place, if: [r*tau > 2], then: unstable}
  - {id: transversal, hopf: tau, then: [re(root_slope(tau)) > 0, re(normal_c1) < 0]}
  - {id: wrong-subcritical, hopf: tau, then: re(normal_c1) > 0}
  - {id: cut-off, missing: the conclusion}
",
    );
    let simple = found[3].counterexample.as_ref().unwrap();
    assert_eq!(simple.instance.changed.len(), 1);
    assert!(found[0].reason.contains("no proof") && found[0].qualifying >= 100);
}

#[test]
fn rare_hypotheses_and_equalities_are_reached_and_impossible_ones_are_vacuous() {
    let found = checked_theorems(
        PREDATION,
        "
theorems:
  - {id: rare, at: both, if: [30 < r < 30.3, 0.002 < a < 0.00201], then: stable_undelayed}
  - {id: wrong-rare, at: both, if: [30 < r < 30.3, 0.002 < a < 0.00201], then: unstable_undelayed}
  - {id: equality, at: both, if: [b*K = 2*d], then: x = K/2}
  - {id: wrong-equality, at: both, if: [b*K = 2*d], then: x = K/3}
  - {id: zero-delay, at: both, if: [tau = 0], then: stable}
  - {id: vacuous-sign, at: both, if: [r > 0, x > K], then: stable}
  - {id: vacuous-zero, at: both, if: [b*x - d < 0], then: stable}
  - {id: vacuous-together, at: both, if: [a > 3*b, r > 2*K, K > r], then: stable}
  - {id: far-away, at: both, if: [r > 1e7], then: stable_undelayed}
  - {id: at-times-too-small-to-see, at: both, then: x + exp(-r)*y > x}
  - {id: wrong-identity, at: both, then: b*x - d < 0}
",
    );
    assert_eq!(found[5].blocked_by.as_ref().unwrap().text, "x > K");
    assert_ne!(found[7].blocked_by.as_ref().unwrap().text, "a > 3*b");
}

#[test]
fn existence_and_counts_are_judged_where_nothing_exists_too() {
    checked_theorems(
        HARVEST,
        "
theorems:
  - {id: fold, at: either, if: [4*h < r*K], then: exists, iff: true}
  - {id: wrong-fold, at: either, if: [3.9*h < r*K], then: exists}
  - {id: wrong-unique, at: either, if: [4*h < r*K], then: unique}
  - {id: two, then: count <= 2}
  - {id: one-of-two-is-stable, at: either, then: stable}
  - {id: wrong-upper, at: upper, then: unstable}
",
    );
}

#[test]
fn runs_decide_positivity_bounds_and_global_stability() {
    checked_theorems(
        EPIDEMIC,
        r#"
formulas:
  - {id: R0, symbol: R0, at: free, printed: beta*A*k/(mu*(mu + k)*(mu + gamma)), equals: "reproduction(E = beta*S*I, I = 0)"}
theorems:
  - {id: positive, then: [positive, bounded]}
  - {id: bound, then: limsup(S + E + I) <= A/mu}
  - {id: wrong-from-the-start, then: sup(S) <= A/mu}
  - {id: global, at: free, if: [R0 < 1], then: globally_stable}
  - {id: wrong-global, at: free, if: [R0 < 10], then: globally_stable}
"#,
    );
    checked_theorems(
        LOGISTIC,
        "theorems: [{id: wrong-bound, then: limsup(N) <= K}, {id: bound, then: limsup(N) <= K*exp(r*tau)}]",
    );
}

#[test]
fn a_blow_up_refutes_every_bound() {
    let allee = "model: {equations: {x: r*x*(x(t - tau)*x - a)}, parameters: {r: 1, a: 1, tau: 1}}";
    checked_theorems(
        allee,
        "theorems: [{id: wrong-bounded, then: bounded}, {id: wrong-limit, then: limsup(x) <= 2*sqrt(a)}]",
    );
}

#[test]
fn signs_and_limits_of_parameters_are_kept() {
    checked_theorems(
        PAL,
        "theorems: [{id: refuge, then: m < 1}, {id: wrong-conversion, then: e < 1}]",
    );
    checked_theorems(
        PAL,
        "ranges: {e: [0, 1]}\ntheorems: [{id: conversion, then: e < 1}]",
    );
    checked_theorems(
        NEURONS,
        "theorems: [{id: wrong-stated-sign, at: origin, if: [b > 0], then: stable}, {id: stated-sign, at: origin, if: [a < 0, a*b > 1], then: unstable}]",
    );
    let small_gain = "{id: small-gain, at: origin, if: [abs(a*b) < 1], then: stable}";
    checked_theorems(
        NEURONS,
        &format!("theorems: [{small_gain}, {{id: undelayed, at: origin, then: stable_undelayed}}]"),
    );
    checked_theorems(
        NEURONS,
        &format!(
            "ranges: {{b: [-3, 3]}}\ntheorems: [{small_gain}, {{id: wrong-undelayed, at: origin, then: stable_undelayed}}]"
        ),
    );
}

#[test]
fn findings_do_not_depend_on_threads_or_on_the_other_theorems() {
    let spec = spec(
        PREDATION,
        "theorems: [{id: a, at: both, then: stable}, {id: b, at: both, if: [r > 3], then: stable}, {id: c, at: both, then: x < K}]",
    );
    let on = |threads: usize, only: Option<&str>| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        serde_json::to_value(pool.install(|| audit::theorems::judge(&spec, only))).unwrap()
    };
    let all = on(1, None);
    assert_eq!((&all, &all[1]), (&on(3, None), &on(1, Some("b"))[0]));
}
