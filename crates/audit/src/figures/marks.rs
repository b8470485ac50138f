//! The printed and the recomputed thresholds, to mark on a parameter's axis.

use crate::experiments::Record;
use crate::findings::{ClaimFinding, Mark, Origin};
use crate::results::Path;
use crate::spec::{Claim, Kind, Printed};
use crate::{Spec, format};

/// The threshold experiment whose crossing a claim prints, with the printed number's digits.
fn printed_threshold<'a>(
    spec: &Spec,
    claim: &'a Claim,
) -> Option<(&'a str, &'a crate::spec::Decimal)> {
    let (expr::Kind::Path(experiment, steps), Some(Printed::Number(printed))) =
        (&claim.values.first()?.kind, &claim.printed)
    else {
        return None;
    };
    let path = Path { experiment, steps };
    let is_value =
        path.field(steps.len() - 1) == Some("value") || path.field(0) == Some("switches");
    (is_value
        && matches!(
            spec.experiments.get(experiment)?.kind,
            Kind::Threshold { .. }
        ))
    .then_some((experiment, printed))
}

/// The thresholds that claims print along the parameter that `name` varies, with ours.
pub(crate) fn thresholds(
    spec: &Spec,
    record: &Record,
    claims: &[ClaimFinding],
    name: &str,
) -> Vec<Mark> {
    let line_of = |name: &str| {
        let experiment = &spec.experiments[name];
        let (varied, mut values) = (
            experiment.kind.varied(),
            spec.values_under(&experiment.setting),
        );
        varied.iter().for_each(|&parameter| values[parameter] = 0.0);
        (varied, values)
    };
    // A threshold's own plots show its own claims; other plots on its line show those that conclusions rest on.
    let is_threshold = matches!(spec.experiments[name].kind, Kind::Threshold { .. });
    let is_major =
        |claim: &Claim| claim.conclusion || spec.claims.iter().all(|other| !other.conclusion);
    let belongs = |claim: &Claim, other: &str| {
        other == name || (!is_threshold && is_major(claim) && line_of(other) == line_of(name))
    };
    let ours = |value: f64| Mark::Threshold {
        value,
        origin: Origin::Recomputed,
        label: format!("recomputed {}", format::significant(value, 4)),
    };
    let mut marks = Vec::new();
    for (claim, finding) in spec.claims.iter().zip(claims) {
        if let Some((_, printed)) =
            printed_threshold(spec, claim).filter(|(experiment, _)| belongs(claim, experiment))
        {
            marks.push(Mark::Threshold {
                value: printed.value,
                origin: Origin::Printed,
                label: format!("printed {}", printed.text),
            });
            marks.extend(finding.computed.as_f64().map(ours));
        }
    }
    let own_loss = record
        .done(name)
        .and_then(|done| done.results[0].get("value")?.as_f64());
    marks.extend(own_loss.filter(|_| marks.is_empty()).map(ours));
    let mut distinct = Vec::new();
    for mark in marks {
        if !distinct.contains(&mark) {
            distinct.push(mark);
        }
    }
    distinct
}
