//! From results to the verdict on a claim.

use super::compare::{Comparison, compare, printed_numbers, severity};
use crate::experiments::{Failure, Record, View};
use crate::results::{Gap, Lookup, Path, evaluate, paths};
use crate::spec::{Claim, Printed};
use crate::{Spec, Verdict, format};
use expr::Expr;
use serde_json::Value;

/// The verdict under one reading of a claim, from one history.
#[derive(Debug, Clone)]
pub(crate) struct Trial {
    pub comparison: Comparison,
    pub computed: Value,
    /// The place in the claim's `values`.
    pub reading: usize,
    pub history: usize,
}

/// Every trial of a claim, and the one that decides it.
#[derive(Debug, Clone)]
pub(crate) struct Judgement {
    pub best: Trial,
    pub trials: Vec<Trial>,
}

/// Tries every reading from every history, and lets the one kindest to the paper decide.
pub(crate) fn judge(spec: &Spec, claim: &Claim, record: &Record) -> Judgement {
    let mut trials = Vec::new();
    if let (None, Some(printed)) = (&claim.heading.missing, &claim.printed) {
        for (reading, value) in claim.values.iter().enumerate() {
            let histories = paths(value)
                .filter_map(|path| record.done(path.experiment))
                .map(|done| done.results.len())
                .max();
            for history in 0..histories.unwrap_or(1) {
                let (comparison, computed) = try_value(
                    &View {
                        spec,
                        record,
                        history,
                    },
                    value,
                    claim,
                    printed,
                );
                trials.push(Trial {
                    comparison,
                    computed,
                    reading,
                    history,
                });
            }
        }
    }
    let best = trials
        .iter()
        .min_by_key(|trial| severity(trial.comparison.verdict))
        .cloned()
        .unwrap_or_else(|| {
            let missing = claim.heading.missing.as_deref().unwrap_or("a value");
            let comparison = Comparison::new(
                Verdict::Untestable,
                format!("the test needs what the paper omits: {missing}"),
            );
            Trial {
                comparison,
                computed: Value::Null,
                reading: 0,
                history: 0,
            }
        });
    Judgement { best, trials }
}

fn try_value(
    view: &View<'_>,
    value: &Expr,
    claim: &Claim,
    printed: &Printed,
) -> (Comparison, Value) {
    match evaluate(value, view) {
        Ok(computed) => {
            let mut comparison = with_uncertainty(view, value, claim, printed, &computed);
            if computed.is_boolean() && comparison.verdict == Verdict::Contradicted {
                comparison.reason = format!(
                    "{}{}.",
                    comparison.reason.trim_end_matches('.'),
                    ingredients(view, value)
                );
            }
            (comparison, computed)
        }
        Err(Gap::Undefined(reason)) => {
            (Comparison::new(Verdict::Inconclusive, reason), Value::Null)
        }
        Err(Gap::Nothing(path)) => (of_nothing(view, value, path, printed), Value::Null),
    }
}

/// The values that a condition is made of, after a colon; nothing for a bare path.
fn ingredients(view: &View<'_>, condition: &Expr) -> String {
    let of_path = |path: Path<'_>| {
        Some(format!(
            "`{path}` is {}",
            format::value(&view.path(path)?, 4)
        ))
    };
    let each: indexmap::IndexSet<String> = paths(condition).filter_map(of_path).collect();
    if each.is_empty() || matches!(condition.kind, expr::Kind::Path(..)) {
        String::new()
    } else {
        format!(": {}", format::listed(each))
    }
}

/// The verdict when `path` leads to nothing.
fn of_nothing(view: &View<'_>, value: &Expr, path: Path<'_>, printed: &Printed) -> Comparison {
    // Only the bare path is in the units of the printed numbers.
    let is_bare = matches!(value.kind, expr::Kind::Path(..));
    let numbers: Vec<f64> = printed_numbers(printed)
        .iter()
        .filter(|_| is_bare)
        .map(|number| number.value)
        .collect();
    let failure = match view.record.0.get(path.experiment) {
        Some(Ok(done)) => done
            .outcome
            .absence(path, done.own_history(view.history), &numbers),
        Some(Err(Failure::Failed(cause))) => Failure::Failed(format!(
            "the experiment `{}` failed: {cause}",
            path.experiment
        )),
        Some(Err(absent)) => absent.clone(),
        None => Failure::Failed(format!("the experiment `{}` was not run", path.experiment)),
    };
    match (failure, printed) {
        (Failure::Absent(reason), Printed::Nothing) => Comparison::new(Verdict::Reproduced, reason),
        (Failure::Absent(reason), _) => Comparison::new(Verdict::Contradicted, reason),
        (Failure::Failed(reason), _) => Comparison::new(Verdict::Inconclusive, reason),
    }
}

/// A view in which one path's numbers are moved.
struct Shifted<'a> {
    view: &'a View<'a>,
    path: Path<'a>,
    by: f64,
}

impl Lookup for Shifted<'_> {
    fn path(&self, path: Path<'_>) -> Option<Value> {
        fn shift(value: Value, by: f64) -> Value {
            match value {
                Value::Number(number) => number.as_f64().map(|number| number + by).into(),
                Value::Array(items) => items.into_iter().map(|item| shift(item, by)).collect(),
                Value::Object(fields) => fields
                    .into_iter()
                    .map(|(name, item)| (name, shift(item, by)))
                    .collect(),
                other => other,
            }
        }
        self.view.path(path).map(|value| {
            if path == self.path {
                shift(value, self.by)
            } else {
                value
            }
        })
    }

    fn parameter(&self, name: &str) -> Option<f64> {
        self.view.parameter(name)
    }
}

/// The comparison, withdrawn where our own uncertainty could account for a contradiction.
fn with_uncertainty(
    view: &View<'_>,
    value: &Expr,
    claim: &Claim,
    printed: &Printed,
    computed: &Value,
) -> Comparison {
    const STEPS: i32 = 20;
    let comparison = compare(printed, computed, claim.tolerance);
    for path in paths(value) {
        let uncertainty = view.record.done(path.experiment).map_or(0.0, |done| {
            done.outcome
                .uncertainty(path, done.own_history(view.history))
        });
        if uncertainty.is_infinite() {
            return Comparison::new(
                Verdict::Inconclusive,
                format!("our value of `{path}` is not reliable enough to judge by"),
            );
        }
        if uncertainty == 0.0 || comparison.verdict != Verdict::Contradicted {
            continue;
        }
        let shifted = |step: i32| {
            evaluate(
                value,
                &Shifted {
                    view,
                    path,
                    by: uncertainty * f64::from(step) / f64::from(STEPS),
                },
            )
            .ok()
        };
        let could_agree = (-STEPS..=STEPS).filter_map(shifted).any(|moved| {
            compare(printed, &moved, claim.tolerance).verdict != Verdict::Contradicted
        });
        let straddles = || match (
            printed,
            shifted(-STEPS).and_then(|low| low.as_f64()),
            shifted(STEPS).and_then(|high| high.as_f64()),
        ) {
            (Printed::Number(number), Some(low), Some(high)) => {
                (low - number.value) * (high - number.value) <= 0.0
            }
            _ => false,
        };
        if could_agree || straddles() {
            let reason = format!(
                "`{path}` is uncertain by {}, which could account for the difference",
                format::significant(uncertainty, 2)
            );
            return Comparison::new(Verdict::Inconclusive, reason);
        }
    }
    comparison
}
