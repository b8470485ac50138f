//! Mistakes in a spec's formulas and theorems.

use crate::models::PREDATION;
use crate::spec;

#[test]
fn every_mistake_is_reported_once_and_at_its_place() {
    let faults = audit::spec::from_text(&format!(
        r#"{PREDATION}
ranges: {{r: [2, 3]}}
symbols: {{x: 1, S: rr}}
formulas:
  - {{id: a, symbol: a11, at: boht, printed: -r*x/k, equals: "deriv(x, z)"}}
  - {{id: b, printed: a11 + S + later, equals: "deriv(x, y(t - 2*tau))"}}
  - {{id: c, symbol: later, printed: [1, 2], equals: jacobian}}
  - {{id: d, printed: x, equals: "hassard(2, 0)"}}
  - {{id: e, printed: x(1 - x)}}
  - id: f
    each: true
    printed: [[1, 2], [3, q]]
    equals: jacobian
    corrected: {{13: 0}}
theorems:
  - {{id: g, if: [x + 1], then: stabel}}
  - {{id: h, after: z, then: mean_square_stable}}
"#
    ))
    .unwrap_err();
    insta::assert_snapshot!(faults);
}

#[test]
fn a_correction_that_fails_is_a_fault_at_its_line() {
    let spec = spec(
        PREDATION,
        "formulas:\n  - id: x\n    at: both\n    printed: b/d\n    equals: x\n    corrected: d*b\n",
    );
    let findings = audit::run(
        spec.into(),
        &audit::Options {
            extent: audit::Extent::Lock,
            progress: None,
        },
    );
    assert!(findings.formulas[0].corrected.is_none());
    insta::assert_snapshot!(audit::diagnostic::render(&findings.faults, false));
}

#[test]
fn symbols_that_double_at_each_step_or_nest_without_end_are_survived() {
    let doubling: String = (1..60)
        .map(|k| format!("  s{k}: s{0}*s{0} - s{0}\n", k - 1))
        .collect();
    crate::formulas(
        PREDATION,
        &format!("symbols:\n  s0: x\n{doubling}formulas: [{{id: a, printed: s59, equals: y}}]"),
    );
    let long = vec!["x"; 1500].join(" + ");
    assert!(
        audit::spec::from_text(&format!(
            "{PREDATION}\nformulas: [{{id: a, printed: {long}, equals: y}}]"
        ))
        .unwrap_err()
        .contains("limit")
    );
}
