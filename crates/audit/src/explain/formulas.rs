//! Whether a printed threshold is what the paper's own wrong formulas give.

use super::rejudge::Baseline;
use super::weigh;
use crate::claims::digits::{agreement, window};
use crate::findings::{Cause, Explanation, Support};
use crate::format;
use crate::formulas::Slipped;
use crate::results::Path;
use crate::spec::Printed;

/// The slips, alone or all together, under which a claim's threshold has its printed digits.
pub(super) fn explanations(
    baseline: Baseline<'_>,
    claim: usize,
    slips: &[Slipped],
) -> Vec<Explanation> {
    let spec = baseline.spec;
    let best = &baseline.judgements[claim].best;
    let (Some(Printed::Number(printed)), expr::Kind::Path(experiment, steps)) = (
        &spec.claims[claim].printed,
        &spec.claims[claim].values[best.reading].kind,
    ) else {
        return Vec::new();
    };
    let path = Path { experiment, steps };
    let is_threshold = matches!(
        (path.field(0), path.field(1)),
        (Some("value"), None) | (Some("loss"), Some("value"))
    );
    let tried: Vec<&Slipped> = slips
        .iter()
        .filter(|slip| is_threshold && slip.threshold.experiment.as_ref() == Some(experiment))
        .collect();
    // Slips scatter a threshold about as far as the printed one lies from ours.
    let [low, high] = window(printed);
    let scatter = best.computed.as_f64().map_or(printed.value.abs(), |ours| {
        2.0 * (ours - printed.value).abs().min(printed.value.abs())
    });
    let near = tried
        .iter()
        .filter(|slip| {
            slip.threshold
                .with_slip
                .is_some_and(|value| (value - printed.value).abs() <= scatter)
        })
        .count();
    let chance = near as f64 * ((high - low) / (2.0 * scatter)).min(1.0);
    let support = if chance <= weigh::CLEAR {
        Support::Supported
    } else {
        weigh::thin_support(chance)
    };
    let explain = |slip: &&Slipped| {
        let value = slip
            .threshold
            .with_slip
            .filter(|&value| agreement(printed, value).is_some())?;
        let which = slip
            .formula
            .as_ref()
            .map_or("all the wrong formulas".to_owned(), |id| {
                format!("the formula “{id}”")
            });
        let says = format!(
            "With {which} as printed, the threshold is {}.{}",
            format::number(value),
            weigh::odds(tried.len(), chance, support)
        );
        Some(Explanation::of_claims(
            baseline.ids(&[claim]),
            Cause::Formula,
            says,
            tried.len(),
            format::round(chance, 2),
            support,
        ))
    };
    // One slip is the smaller cause, so all together are named only if none suffices alone.
    let alone: Vec<Explanation> = tried
        .iter()
        .filter(|slip| slip.formula.is_some())
        .filter_map(explain)
        .collect();
    if alone.is_empty() {
        tried.iter().filter_map(explain).collect()
    } else {
        alone
    }
}
