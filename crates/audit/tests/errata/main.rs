//! The audit of formulas and theorems, through specs.

mod faults;
mod formulas;
mod models;
mod papers;
mod rearranged;
mod theorems;
mod truths;

use audit::findings::{FormulaFinding, TheoremFinding};
use audit::{Spec, Verdict};

#[track_caller]
fn spec(model: &str, rest: &str) -> Spec {
    audit::spec::from_text(&format!("{model}\n{rest}")).unwrap_or_else(|faults| panic!("{faults}"))
}

/// The findings on some formulas, none of which may have a failing correction.
#[track_caller]
fn formulas(model: &str, rest: &str) -> Vec<FormulaFinding> {
    let errata = audit::formulas::judge(&spec(model, rest), None);
    assert_eq!(audit::diagnostic::render(&errata.faults, false), "");
    errata.formulas
}

/// The findings on some theorems. Each counterexample's own spec must run, and show it at its own parameters.
#[track_caller]
fn theorems(model: &str, rest: &str) -> Vec<TheoremFinding> {
    let findings = audit::theorems::judge(&spec(model, rest), None);
    for counterexample in findings
        .iter()
        .filter_map(|finding| finding.counterexample.as_ref())
    {
        let again = audit::theorems::judge(&spec(&counterexample.spec, ""), None).remove(0);
        assert!(
            again
                .counterexample
                .is_some_and(|again| again.own_parameters),
            "{}\n{}",
            again.reason,
            counterexample.spec
        );
    }
    findings
}

/// The verdict that an id announces by its first word.
fn announced(id: &str, otherwise: Verdict) -> Verdict {
    match id.split('-').next() {
        Some("wrong") => Verdict::Contradicted,
        Some("vacuous") => Verdict::Vacuous,
        Some("open") => Verdict::Inconclusive,
        Some("cut") => Verdict::Untestable,
        _ => otherwise,
    }
}

/// Judges formulas, each of which must be reproduced unless its id announces another verdict.
#[track_caller]
fn checked_formulas(model: &str, rest: &str) -> Vec<FormulaFinding> {
    let findings = formulas(model, rest);
    let surprises: Vec<String> = findings
        .iter()
        .filter(|finding| finding.verdict != announced(&finding.heading.id, Verdict::Reproduced))
        .map(|finding| {
            format!(
                "{}: {} {:?}",
                finding.heading.id, finding.reason, finding.evidence
            )
        })
        .collect();
    assert!(
        !findings.is_empty() && surprises.is_empty(),
        "{surprises:#?}"
    );
    findings
}

/// Judges theorems, none of which may have a counterexample unless its id announces another verdict.
#[track_caller]
fn checked_theorems(model: &str, rest: &str) -> Vec<TheoremFinding> {
    let findings = theorems(model, rest);
    let surprises: Vec<String> = findings
        .iter()
        .filter(|finding| {
            finding.verdict != announced(&finding.heading.id, Verdict::NoCounterexample)
        })
        .map(|finding| {
            format!(
                "{}: {} {:?}",
                finding.heading.id, finding.reason, finding.evidence
            )
        })
        .collect();
    assert!(
        !findings.is_empty() && surprises.is_empty(),
        "{surprises:#?}"
    );
    findings
}

fn correction(finding: &FormulaFinding) -> &str {
    finding
        .corrected
        .as_ref()
        .map_or("none", |corrected| &corrected.formula.text)
}
