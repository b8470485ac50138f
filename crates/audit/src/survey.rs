//! The experiments for a spec that has none: what anyone would ask of a model first.

use crate::experiments::round_up;
use crate::spec::{Accuracy, Experiment, History, Kind, Selector, Start, Variation};
use crate::{Spec, select};
use analysis::equilibria::{Effort, find_all};
use analysis::{Domain, threshold};

/// The most equilibria that get experiments of their own.
const MOST_EQUILIBRIA: usize = 6;
/// Past this many equilibria, only the one with the most states does.
const TOO_MANY: usize = 16;
/// The most delay parameters that are varied.
const MOST_DELAYS: usize = 3;

/// `spec` with its equilibria, their spectra and delay thresholds, and a simulation.
pub(crate) fn with_survey(spec: &Spec) -> Spec {
    let (model, parameters) = (&spec.model, spec.values_under(&Default::default()));
    let mut surveyed = spec.clone();
    let mut kinds = vec![("equilibria".to_owned(), Kind::Equilibria)];
    let found = find_all(model, &parameters, Effort::Thorough).unwrap_or_default();
    let delays: Vec<usize> = (0..parameters.len())
        .filter(|&parameter| model.sets_a_delay(parameter))
        .take(MOST_DELAYS)
        .collect();
    let smooth = found
        .points
        .iter()
        .enumerate()
        .filter(|(_, point)| point.has_jacobian);
    for (place, point) in smooth
        .rev()
        .take(if found.points.len() > TOO_MANY {
            1
        } else {
            MOST_EQUILIBRIA
        })
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
    {
        let own_name = spec.equilibria.iter().find(|(_, selector)| {
            select::meant(spec, Some(selector), &found) == [point.state.clone()]
        });
        let name = own_name.map(|(name, _)| name.clone()).unwrap_or_else(|| {
            let mut name = format!("E{place}");
            while surveyed.equilibria.contains_key(&name) {
                name.push('a');
            }
            let positive =
                (model.domain() == Domain::Nonnegative).then(|| select::support(&point.state));
            surveyed.equilibria.insert(
                name.clone(),
                Selector {
                    positive,
                    near: point.state.iter().copied().enumerate().collect(),
                },
            );
            name
        });
        kinds.push((
            format!("roots-{name}"),
            Kind::Spectrum {
                at: Some(name.clone()),
                count: None,
            },
        ));
        for &parameter in &delays {
            let variation = Variation {
                parameter,
                range: delay_range(spec, &parameters, &point.state, parameter),
            };
            kinds.push((
                format!("{}-{name}", model.parameters()[parameter]),
                Kind::Threshold {
                    at: Some(name.clone()),
                    variation,
                },
            ));
        }
    }
    kinds.push((
        "run".to_owned(),
        Kind::Simulate {
            starts: vec![Start::Given(History::default())],
            accuracy: Accuracy::default(),
            times: Vec::new(),
        },
    ));
    surveyed.experiments = kinds
        .into_iter()
        .map(|(name, kind)| {
            (
                name,
                Experiment {
                    setting: Default::default(),
                    kind,
                },
            )
        })
        .collect();
    surveyed
}

/// From no delay to well past both the spec's own delay and the first loss of stability.
fn delay_range(spec: &Spec, parameters: &[f64], state: &[f64], parameter: usize) -> [f64; 2] {
    let own = parameters[parameter].abs();
    let first_guess = round_up(if own > 0.0 { 3.0 * own } else { 10.0 });
    let followed = threshold::follow(
        &spec.model,
        parameters,
        state,
        parameter,
        [0.0, first_guess],
    )
    .ok();
    let beyond = followed
        .and_then(|followed| followed.loss_beyond)
        .map(|loss| round_up(1.5 * loss.value));
    [0.0, beyond.unwrap_or(first_guess)]
}
