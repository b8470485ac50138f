//! A printed value against ours: numbers, lists, labels and truth values.

use super::digits;
use crate::findings::Agreement;
use crate::spec::{Decimal, Printed, Tolerance};
use crate::{Verdict, format};
use serde_json::Value;

/// A verdict with its reason.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Comparison {
    pub verdict: Verdict,
    pub agreement: Option<Agreement>,
    pub reason: String,
}

impl Comparison {
    pub fn new(verdict: Verdict, reason: impl AsRef<str>) -> Self {
        Self {
            verdict,
            agreement: None,
            reason: format::sentence(reason.as_ref()),
        }
    }

    fn of_match(matches: bool, otherwise: impl FnOnce() -> String) -> Self {
        if matches {
            Self::new(Verdict::Reproduced, "we get the same")
        } else {
            Self::new(Verdict::Contradicted, otherwise())
        }
    }
}

/// How much a verdict counts against a paper.
pub(crate) fn severity(verdict: Verdict) -> u8 {
    match verdict {
        Verdict::Reproduced | Verdict::NoCounterexample => 0,
        Verdict::Close => 1,
        Verdict::Inconclusive | Verdict::Untestable => 2,
        Verdict::Contradicted | Verdict::Vacuous => 3,
    }
}

/// The truth value that a word stands for.
pub(crate) fn label_as_truth(label: &str) -> Option<bool> {
    match label.to_ascii_lowercase().as_str() {
        "true" | "yes" | "stable" => Some(true),
        "false" | "no" | "unstable" => Some(false),
        _ => None,
    }
}

/// The items of a list or a state, each with its name.
fn items(computed: &Value) -> Option<Vec<(String, &Value)>> {
    match computed {
        Value::Array(items) => Some(
            items
                .iter()
                .enumerate()
                .map(|(place, item)| (format!("item {} of {}", place + 1, items.len()), item))
                .collect(),
        ),
        Value::Object(fields) => Some(
            fields
                .iter()
                .map(|(name, item)| (expr::name_to_unicode(name), item))
                .collect(),
        ),
        _ => None,
    }
}

/// The printed numbers, in order.
pub(crate) fn printed_numbers(printed: &Printed) -> Vec<&Decimal> {
    match printed {
        Printed::Number(number) => vec![number],
        Printed::List(items) => items.iter().flat_map(printed_numbers).collect(),
        _ => Vec::new(),
    }
}

/// Our numbers, in order.
pub(crate) fn computed_numbers(computed: &Value) -> Vec<f64> {
    items(computed).map_or_else(
        || computed.as_f64().into_iter().collect(),
        |items| {
            items
                .iter()
                .flat_map(|(_, item)| computed_numbers(item))
                .collect()
        },
    )
}

/// Compares `computed` with `printed`. A list takes the worst verdict of its items.
pub(crate) fn compare(
    printed: &Printed,
    computed: &Value,
    tolerance: Option<Tolerance>,
) -> Comparison {
    let ours = || format!("we get {}", format::value(computed, format::DIGITS));
    let mismatch = || {
        Comparison::new(
            Verdict::Inconclusive,
            format!("{}, which cannot be compared with what is printed", ours()),
        )
    };
    match (printed, computed) {
        (_, Value::String(label)) if label == "undecided" => Comparison::new(
            Verdict::Inconclusive,
            "the run does not show which attractor it approaches",
        ),
        (Printed::Nothing, _) => {
            Comparison::of_match(computed.as_array().is_some_and(Vec::is_empty), || {
                format!("there is one: {}", ours())
            })
        }
        (Printed::Number(number), Value::Number(value)) => value
            .as_f64()
            .map_or_else(mismatch, |value| compare_number(number, value, tolerance)),
        (Printed::Truth(truth), Value::Bool(value)) => {
            Comparison::of_match(truth == value, || "we find that this is not so".to_owned())
        }
        (Printed::Label(label), Value::Bool(_)) => label_as_truth(label)
            .map_or_else(mismatch, |truth| {
                compare(&Printed::Truth(truth), computed, tolerance)
            }),
        (Printed::Label(label), Value::String(value)) => {
            Comparison::of_match(label.eq_ignore_ascii_case(value), || {
                format!("our result is “{value}”, where the paper has “{label}”")
            })
        }
        (Printed::List(list), _) => {
            items(computed).map_or_else(mismatch, |items| compare_lists(list, &items, tolerance))
        }
        (Printed::Number(_), _) => match items(computed).as_deref() {
            Some([(_, only)]) => compare(printed, only, tolerance),
            _ => mismatch(),
        },
        _ => mismatch(),
    }
}

fn compare_number(printed: &Decimal, computed: f64, tolerance: Option<Tolerance>) -> Comparison {
    let agreement = digits::agreement(printed, computed);
    let (size, printed_size) = (computed.abs(), printed.value.abs());
    let side = if computed > printed.value {
        "above"
    } else {
        "below"
    };
    let reason = match agreement {
        Some(Agreement::Rounded) => "our value rounds to the printed digits".to_owned(),
        Some(Agreement::Truncated) => {
            "our value gives the printed digits when truncated, not when rounded".to_owned()
        }
        None if computed * printed.value <= 0.0 => format!(
            "our value is {} {side} the printed one",
            format::significant((computed - printed.value).abs(), 3)
        ),
        None if size > 2.0 * printed_size => format!(
            "our value is {} times the printed one",
            format::significant(size / printed_size, 3)
        ),
        None => format!(
            "our value is {}% {side} the printed one",
            format::significant(100.0 * (size / printed_size - 1.0).abs(), 2)
        ),
    };
    Comparison {
        agreement,
        ..Comparison::new(digits::verdict(printed, computed, tolerance), reason)
    }
}

fn compare_lists(
    printed: &[Printed],
    computed: &[(String, &Value)],
    tolerance: Option<Tolerance>,
) -> Comparison {
    if printed.len() != computed.len() {
        let reason = format!(
            "we get {}, and the paper prints {}",
            format::counted(computed.len(), "value", "values"),
            printed.len()
        );
        return Comparison::new(Verdict::Contradicted, reason);
    }
    let each: Vec<Comparison> = printed
        .iter()
        .zip(computed)
        .map(|(printed, (_, item))| compare(printed, item, tolerance))
        .collect();
    let verdict = each
        .iter()
        .map(|one| one.verdict)
        .max_by_key(|&verdict| severity(verdict))
        .unwrap_or(Verdict::Reproduced);
    if verdict == Verdict::Reproduced {
        let truncated = each
            .iter()
            .any(|one| one.agreement == Some(Agreement::Truncated));
        let (agreement, reason) = match truncated {
            true => (
                Agreement::Truncated,
                "our values give the printed digits, at least one only when truncated",
            ),
            false => (Agreement::Rounded, "our values round to the printed digits"),
        };
        return Comparison {
            agreement: Some(agreement),
            ..Comparison::new(verdict, reason)
        };
    }
    let differing = each
        .iter()
        .zip(computed)
        .filter(|(one, _)| one.verdict != Verdict::Reproduced);
    let reasons: Vec<String> = differing
        .map(|(one, (name, _))| {
            format!(
                "for {name}, {}",
                one.reason.trim_end_matches('.').to_lowercase()
            )
        })
        .collect();
    Comparison::new(verdict, reasons.join("; "))
}
