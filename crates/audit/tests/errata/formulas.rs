//! How formulas are judged, corrected and weighed.

use crate::models::{HARVEST, PREDATION};
use crate::{checked_formulas, correction, spec};
use audit::Verdict;
use audit::findings::{CorrectionOrigin, Slip};

#[test]
fn a_slip_counts_once_and_its_heirs_are_listed() {
    let text = r#"
formulas:
  - {id: wrong-a12, symbol: a12, at: both, printed: -2*a*x, equals: "deriv(x, y)"}
  - {id: b21, symbol: b21, at: both, printed: b*y, equals: "deriv(y, x(t - tau))"}
  - {id: q0, symbol: q0, at: both, printed: -a12*b21 - d*r*x/K, equals: q_coeff(0)}
  - {id: f0, at: both, printed: p_coeff(0)^2 - q0^2, equals: freq_coeff(0)}
  - {id: untouched, at: both, printed: b21/y, equals: b}
  - {id: wrong-idle, at: prey, printed: r, equals: "deriv(x, x)"}
"#;
    let found = checked_formulas(PREDATION, text);
    assert_eq!(
        (found[0].inherited_by.join(" "), found[3].inherits.join(" ")),
        ("q0 f0".to_owned(), "wrong-a12".to_owned())
    );
    let (grave, idle) = (
        found[0].impact.as_ref().unwrap(),
        found[5].impact.as_ref().unwrap(),
    );
    assert_eq!(
        (
            grave.rank,
            grave.changes_conclusion,
            idle.rank,
            idle.changes_conclusion
        ),
        (1, true, 2, false)
    );
    // By hand, from λ² + 0.75λ + 0.125 + (−0.5λ + q₀)e^(−λτ), with q₀ = 0.25 and with q₀ = 0.625.
    let delay = |q0: f64| {
        let square =
            0.5 * (-0.0625 + (0.0625f64.powi(2) - 4.0 * (0.125f64.powi(2) - q0 * q0)).sqrt());
        ((q0 * (square - 0.125) + 0.375 * square) / (q0 * q0 + 0.25 * square)).acos()
            / square.sqrt()
    };
    let shifted = &grave.thresholds[0];
    assert!(
        (shifted.truth.unwrap() - delay(0.25)).abs() < 1e-10
            && (shifted.with_slip.unwrap() - delay(0.625)).abs() < 1e-10,
        "{shifted:?}"
    );
    let together = audit::formulas::judge(&spec(PREDATION, text), None)
        .thresholds
        .pop()
        .unwrap();
    assert!(
        together.formula.is_none()
            && (together.threshold.with_slip.unwrap() - delay(0.625)).abs() < 1e-10
    );
}

#[test]
fn equal_printed_parameters_hide_nothing_and_the_witness_stays_near_them() {
    let found = checked_formulas(
        PREDATION,
        "formulas: [{id: wrong-x, symbol: x*, at: both, printed: a/b, equals: x}]",
    )
    .remove(0);
    assert_eq!(correction(&found), "d/b");
    let witness = found.witness.unwrap();
    assert_eq!(witness.instance.changed.len(), 1);
    assert_ne!(witness.printed, witness.truth);
    assert_eq!(
        found.printed.unwrap().latex,
        r"x^{\ast} = \frac{{\color{red}\underline{a}}}{b}"
    );
}

#[test]
fn a_tiny_wrong_term_is_seen_and_cancellation_convicts_nothing() {
    checked_formulas(
        PREDATION,
        "
formulas:
  - {id: wrong-tiny, at: both, printed: d/b + 1e-9*r, equals: x}
  - {id: cancelling, at: both, printed: (d/b + 1e7*K) - 1e7*K, equals: x}
  - {id: zero, at: both, printed: b*x - d, equals: 0}
  - {id: open-undefined, at: both, printed: 1/(b*x - d), equals: x}
",
    );
}

#[test]
fn symbols_are_reused_and_each_equilibrium_keeps_its_own() {
    checked_formulas(
        PREDATION,
        r#"
formulas:
  - {id: first, symbol: A, at: prey, printed: -r, equals: "deriv(x, x)"}
  - {id: second, symbol: A, at: both, printed: -r*x/K, equals: "deriv(x, x)"}
  - {id: at-prey, at: prey, printed: A, equals: -r}
  - {id: at-both, at: both, printed: A, equals: -r*d/(b*K)}
  - {id: third, symbol: A, at: both, printed: 2*A, equals: "2*deriv(x, x)"}
  - {id: unplaced, printed: A/2, equals: -r*d/(b*K)}
"#,
    );
}

#[test]
fn readings_conventions_and_gaps_have_their_verdicts() {
    let found = checked_formulas(
        PREDATION,
        r#"
formulas:
  - at: both
    formulas:
      - {id: reading, printed: d*b, or: [d/b], equals: x}
      - {id: wrong-readings, printed: d*b, or: [b/d, d], equals: x}
      - {id: sign, symbol: Q, printed: d, equals: q_coeff(1), up_to: sign}
      - {id: in-that-sign, printed: Q/b, equals: x}
      - {id: wrong-in-a-convention, symbol: W, printed: -d*b, equals: x, up_to: sign}
      - {id: open-heir, printed: -W, equals: x}
      - {id: constant, printed: 3*d/b, equals: x, up_to: constant}
      - {id: wrong-constant, printed: r*d/b, equals: x, up_to: constant}
      - {id: factor, printed: [d, b*y], equals: [x, y], up_to: factor}
      - {id: wrong-factor, printed: [d, a*y], equals: [x, y], up_to: factor}
      - {id: positive, printed: r, equals: x, up_to: positive-factor}
      - {id: wrong-negative, printed: -r, equals: x, up_to: positive-factor}
      - {id: assumed, assume: r > 5*K, printed: abs(r - 5*K), equals: r - 5*K}
      - {id: cut-off, symbol: s, missing: the end of the line, equals: x}
      - {id: after-the-cut, printed: b*s, equals: d}
"#,
    );
    assert_eq!(found[0].printed.as_ref().unwrap().text, "d/b");
}

#[test]
fn a_formula_for_one_of_two_roots_is_not_held_against_the_other() {
    checked_formulas(
        HARVEST,
        "
formulas:
  - {id: plus, at: either, printed: K/2*(1 + sqrt(1 - 4*h/(r*K))), equals: x}
  - {id: minus, at: either, printed: K/2*(1 - sqrt(1 - 4*h/(r*K))), equals: x}
  - {id: upper, at: upper, printed: K/2*(1 + sqrt(1 - 4*h/(r*K))), equals: x}
  - {id: wrong-lower, at: upper, printed: K/2*(1 - sqrt(1 - 4*h/(r*K))), equals: x}
  - {id: wrong-both, at: either, printed: K/2*(1 + sqrt(1 - 2*h/(r*K))), equals: x}
",
    );
}

#[test]
fn corrections_are_proposed_and_classified_or_else_derived() {
    let found = checked_formulas(
        PREDATION,
        r#"
formulas:
  - at: anywhere
    formulas:
      - {id: wrong-sign, printed: r - 2*r*x/K + a*y, equals: "deriv(x, x)"}
      - {id: wrong-exponent, printed: r - 2*r*x^2/K - a*y, equals: "deriv(x, x)"}
      - {id: wrong-term, printed: r - 2*r*x/K, equals: "deriv(x, x)"}
      - {id: wrong-twice, printed: r + 2*r*x/K - b*y, equals: "deriv(x, x)"}
      - {id: wrong-beyond-repair, printed: K + x^3 + y, equals: "deriv(x, x)"}
  - {id: wrong-reversed, at: both, printed: b*K < d, equals: exists}
  - {id: wrong-equation, at: both, printed: r*(1 + x/K) = a*y}
"#,
    );
    let slips: Vec<Slip> = found
        .iter()
        .map(|finding| finding.corrected.as_ref().unwrap().slip)
        .collect();
    assert_eq!(
        slips,
        [
            Slip::Sign,
            Slip::Exponent,
            Slip::Term,
            Slip::Other,
            Slip::Other,
            Slip::Inequality,
            Slip::Sign
        ]
    );
    assert!(
        found[..4]
            .iter()
            .all(|finding| correction(finding) == "r - 2*r*x/K - a*y")
    );
    assert_eq!(
        found[4].corrected.as_ref().unwrap().origin,
        CorrectionOrigin::Derived
    );
}

#[test]
fn the_examples_of_the_manual_run_as_it_says() {
    let manual = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../docs/formulas.md"
    ))
    .unwrap();
    let mut blocks = manual
        .split("```yaml\n")
        .skip(1)
        .map(|block| block.split("```").next().unwrap());
    let (head, _) = blocks.next().unwrap().split_once("\ntheorems:").unwrap();
    for block in blocks {
        let spec = spec(head, block.strip_prefix("formulas:\n").unwrap_or(block));
        let errata = audit::formulas::judge(&spec, None);
        let wrong: Vec<&str> = errata
            .formulas
            .iter()
            .filter(|finding| finding.verdict != Verdict::Reproduced)
            .map(|finding| finding.heading.id.as_str())
            .collect();
        assert!(
            errata.faults.is_empty()
                && wrong
                    == if block.contains("each: true") {
                        vec!["J-12"]
                    } else {
                        vec![]
                    },
            "{wrong:?}"
        );
        assert!(
            audit::theorems::judge(&spec, None)
                .iter()
                .all(|finding| finding.verdict == Verdict::NoCounterexample)
        );
    }
}
