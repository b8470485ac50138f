//! Which values a lock holds.

use super::{Tolerance, Values};
use crate::Findings;
use crate::experiments::{Failure, Record};
use crate::findings::Rigour;
use crate::results::{Path, paths};
use expr::Step;
use serde_json::Value;

/// Calls `visit` with each number, label, truth value and null inside `value`, and the steps to it.
fn leaves(value: &Value, steps: &mut Vec<Step>, visit: &mut dyn FnMut(&[Step], &Value)) {
    let mut descend = |step, inner| {
        steps.push(step);
        leaves(inner, steps, visit);
        steps.pop();
    };
    match value {
        Value::Array(items) => (0..)
            .zip(items)
            .for_each(|(place, item)| descend(Step::Index(place), item)),
        Value::Object(fields) => fields
            .iter()
            .for_each(|(name, item)| descend(Step::Field(name.clone()), item)),
        leaf => visit(steps, leaf),
    }
}

impl Values {
    /// Adds the leaves of `value` for which `tolerance` gives one.
    fn add(&mut self, name: &str, value: &Value, tolerance: impl Fn(&[Step]) -> Option<Tolerance>) {
        leaves(value, &mut Vec::new(), &mut |steps, leaf| {
            if let Some(tolerance) = tolerance(steps) {
                self.0.insert(
                    Path {
                        experiment: name,
                        steps,
                    }
                    .to_string(),
                    (leaf.clone(), tolerance),
                );
            }
        });
    }

    fn add_label(&mut self, name: String, label: &str) {
        self.0.insert(name, (label.into(), Tolerance::ROOT));
    }
}

/// The values of these findings that are the same on every machine, up to their tolerances.
pub(crate) fn collect(findings: &Findings, record: &Record) -> Values {
    let mut values = Values::default();
    for (claim, finding) in findings.spec.claims.iter().zip(&findings.claims) {
        let name = format!("claims.{}", claim.heading.id);
        values.add_label(format!("{name}.verdict"), finding.verdict.name());
        if finding.rigour != Rigour::Computed {
            values.add_label(format!("{name}.rigour"), "proved");
        }
        let tolerance =
            claim
                .values
                .iter()
                .flat_map(paths)
                .try_fold(Tolerance::ROOT, |loosest, path| {
                    match record.done(path.experiment) {
                        Some(done) => Some(loosest.looser(done.outcome.tolerance(path)?)),
                        None => Some(loosest),
                    }
                });
        values.add(&format!("{name}.computed"), &finding.computed, |_| {
            tolerance
        });
    }
    let formulas = findings
        .formulas
        .iter()
        .map(|formula| ("formulas", &formula.heading, formula.verdict));
    let theorems = findings
        .theorems
        .iter()
        .map(|theorem| ("theorems", &theorem.heading, theorem.verdict));
    for (list, heading, verdict) in formulas.chain(theorems) {
        values.add_label(format!("{list}.{}.verdict", heading.id), verdict.name());
    }
    for (experiment, attempt) in &record.0 {
        let name = format!("experiments.{experiment}");
        match attempt {
            Ok(done) => values.add(&name, &done.results[0], |steps| {
                done.outcome.tolerance(Path { experiment, steps })
            }),
            Err(Failure::Absent(_)) => values.add_label(format!("{name}.error"), "absent"),
            Err(Failure::Failed(_)) => values.add_label(format!("{name}.error"), "failed"),
        }
    }
    values
}
