//! Causes in how a number was obtained or written down, with the parameters as printed.

use super::misprint::{FARTHEST_SHIFT, Slip, variants};
use super::rejudge::Baseline;
use super::weigh;
use crate::claims::digits::{agreement, last_digit};
use crate::findings::{Cause, Explanation, Support};
use crate::results::Path;
use crate::spec::{Decimal, Kind, Printed};
use crate::{Spec, format};
use analysis::{Linearisation, equilibria, spectrum};

/// A transient that outlasts this many of its own periods is easily taken for a cycle.
const LINGERING_PERIODS: f64 = 20.0;

/// The explanations of one claim that need no other parameters.
pub(super) fn explanations(baseline: Baseline<'_>, claim: usize) -> Vec<Explanation> {
    let best = &baseline.judgements[claim].best;
    let ids = || baseline.ids(&[claim]);
    let spec_claim = &baseline.spec.claims[claim];
    let path = match &spec_claim.values[best.reading].kind {
        expr::Kind::Path(experiment, steps) => Some(Path { experiment, steps }),
        _ => None,
    };
    let mut found = Vec::new();
    let plausible =
        |cause, says| Explanation::of_claims(ids(), cause, says, 1, 1.0, Support::Possible);
    match (&spec_claim.printed, best.computed.as_f64()) {
        (Some(Printed::Number(printed)), Some(ours)) => {
            found.extend(misprinted(printed, ours).map(|(says, tried, chance)| {
                let support = weigh::thin_support(chance);
                Explanation::of_claims(
                    ids(),
                    Cause::ClaimedNumber,
                    says + &weigh::odds(tried, chance, support),
                    tried,
                    format::round(chance, 2),
                    support,
                )
            }));
            if let Some((path, parameter)) =
                path.and_then(|path| Some((path, threshold_parameter(baseline.spec, path)?)))
            {
                found.extend(off_a_grid(printed, ours).map(|says| plausible(Cause::Grid, says)));
                let state = path.steps.split_last().map(|(_, parent)| {
                    if parent.is_empty() {
                        vec![expr::Step::Field("loss".into())]
                    } else {
                        parent.to_vec()
                    }
                });
                let is_near = (printed.value - ours).abs() <= 0.25 * ours.abs();
                let says = state.filter(|_| is_near).and_then(|steps| {
                    lingering(
                        baseline,
                        Path {
                            steps: &steps,
                            ..path
                        },
                        "state",
                        Some((parameter, printed.value)),
                    )
                });
                found.extend(says.map(|says| plausible(Cause::FiniteRun, format!("At the printed value {says}, so a run of ordinary length cannot place the threshold more closely."))));
            }
        }
        (Some(Printed::Label(label)), _)
            if label == "periodic" && best.computed == "equilibrium" =>
        {
            let says = path
                .and_then(|path| lingering(baseline, Path { steps: &[], ..path }, "limit", None));
            found.extend(says.map(|says| {
                plausible(
                    Cause::FiniteRun,
                    format!("There {says}, so a run of ordinary length looks periodic."),
                )
            }));
        }
        _ => {}
    }
    found
}

/// The varied parameter, if `path` leads to the value of a crossing.
fn threshold_parameter(spec: &Spec, path: Path<'_>) -> Option<usize> {
    match &spec.experiments.get(path.experiment)?.kind {
        Kind::Threshold { variation, .. } if path.field(path.steps.len() - 1) == Some("value") => {
            Some(variation.parameter)
        }
        _ => None,
    }
}

/// If one slip turns our number into the printed one: a sentence, the slips as simple, and their chance of doing so.
pub(super) fn misprinted(printed: &Decimal, ours: f64) -> Option<(String, usize, f64)> {
    // Read as typed: a number without a point has no hidden decimals to misprint.
    let unit = if printed.text.contains('.') {
        last_digit(printed)?
    } else {
        return None;
    };
    let variants: Vec<(Slip, Decimal)> = variants(&printed.text)
        .into_iter()
        .filter_map(|(slip, text)| {
            Some((
                slip,
                Decimal {
                    value: text.parse().ok()?,
                    text,
                },
            ))
        })
        .collect();
    let (slip, meant) = variants
        .iter()
        .find(|(_, meant)| agreement(meant, ours).is_some())?;
    let as_simple: Vec<&Decimal> = variants
        .iter()
        .filter(|(other, _)| other <= slip)
        .map(|(_, variant)| variant)
        .collect();
    // Had our number fallen anywhere as far from the printed one, this share would have matched a variant.
    let chance = if *slip == Slip::ShiftedPoint {
        1.5 * unit / printed.value.abs() * as_simple.len() as f64
            / (2.0 * f64::from(FARTHEST_SHIFT) * std::f64::consts::LN_10)
    } else {
        let reach = 2.0 * (ours - printed.value).abs();
        1.5 * unit
            * as_simple
                .iter()
                .filter(|variant| (variant.value - printed.value).abs() <= reach)
                .count() as f64
            / (2.0 * reach)
    };
    let says = format!(
        "The printed {} and our {} differ by {}.",
        printed.text,
        format::significant(meant.value, 12),
        slip.describe()
    );
    (chance < 0.3).then_some((says, as_simple.len(), chance))
}

/// If the printed threshold is the point of a round grid next to ours.
fn off_a_grid(printed: &Decimal, ours: f64) -> Option<String> {
    let unit = last_digit(printed)?;
    let is_on_grid =
        |step: f64| ((printed.value / step).round() * step - printed.value).abs() < 1e-6 * unit;
    let steps = [1.0, 2.0, 5.0, 10.0, 20.0, 25.0, 50.0, 100.0].map(|multiple| multiple * unit);
    let step = steps.into_iter().find(|&step| {
        is_on_grid(step) && (printed.value - ours).abs() < step && step <= 0.25 * ours.abs()
    })?;
    let side = if printed.value > ours {
        "first point above"
    } else {
        "last point below"
    };
    Some(format!(
        "On a grid of step {}, the printed value is the {side} the threshold, so it may have been read off such a grid.",
        format::number(step)
    ))
}

/// A clause on how slowly oscillations change near the equilibrium in `field` of `path`, if they linger.
fn lingering(
    baseline: Baseline<'_>,
    path: Path<'_>,
    field: &str,
    change: Option<(usize, f64)>,
) -> Option<String> {
    let (spec, model) = (baseline.spec, &baseline.spec.model);
    let guess = crate::claims::computed_numbers(
        path.follow(&baseline.record.done(path.experiment)?.results[0])?
            .get(field)?,
    );
    let mut parameters = spec.values_under(&spec.experiments.get(path.experiment)?.setting);
    change
        .into_iter()
        .for_each(|(parameter, value)| parameters[parameter] = value);
    let state = equilibria::refine(
        model,
        &parameters,
        Some(&guess).filter(|guess| guess.len() == model.dimension())?,
    )
    .ok()?
    .state;
    let root = *spectrum::rightmost(&Linearisation::at(model, &parameters, &state).ok()?, 1)
        .ok()?
        .first()?;
    let (time, period) = (1.0 / root.re.abs(), std::f64::consts::TAU / root.im.abs());
    let verb = if root.re < 0.0 { "decay" } else { "grow" };
    (time.is_finite() && time > LINGERING_PERIODS * period).then(|| {
        format!(
            "oscillations {verb} on a time scale of {}, which is {} of their periods",
            format::significant(time, 4),
            format::significant(time / period, 2)
        )
    })
}
