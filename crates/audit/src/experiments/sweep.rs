//! The `sweep` experiment: a run for each of many values of a parameter.

use super::draw::{self, series};
use super::outcome::to_json;
use super::simulate::{label, run_tolerance};
use super::start::{self, Origin};
use super::{Failure, Job, Outcome};
use crate::findings::{Plane, Plot, Stroke};
use crate::lock::Tolerance;
use crate::results::{Attractor, ByState, Path, Shares, Sweep, SweepPoint};
use crate::spec::{Accuracy, Panel, Start, Variation};
use crate::{Spec, format};
use analysis::attractor::Extrema;
use analysis::simulate::Run;
use serde_json::Value;

/// The number of runs without the option `points`.
const POINTS: usize = 101;
/// The most stretches of one label that a summary spells out.
const MOST_STRETCHES: usize = 8;

pub(super) struct Found {
    result: Sweep,
    /// For each point and state, if figures are wanted.
    extrema: Vec<Vec<Extrema>>,
    variation: Variation,
    symbol: String,
    origin: Origin,
    run: Run,
}

pub(super) fn run(
    job: &Job<'_>,
    start: &Start,
    accuracy: &Accuracy,
    variation: Variation,
    points: Option<usize>,
) -> Result<Found, Failure> {
    let (model, origin) = (job.model(), job.origin(start)?);
    let run = job.run(accuracy, &origin);
    let (count, [low, high]) = (points.unwrap_or(POINTS), variation.range);
    // Rounded, so that a point such as 0.3 is the very number that a single run would be given.
    let values: Vec<f64> = (0..count)
        .map(|step| {
            format::round(
                low + (high - low) * step as f64 / (count - 1).max(1) as f64,
                15,
            )
        })
        .collect();
    let (mut points, mut extrema) = (Vec::new(), Vec::new());
    for (&value, outcome) in values.iter().zip(analysis::sweep::sweep(
        model,
        &job.parameters,
        &origin.history,
        &run,
        variation.parameter,
        &values,
    )) {
        let found = outcome.as_ref().ok();
        points.push(SweepPoint {
            value,
            last: found.map(|(simulation, _)| ByState::new(model, &simulation.final_state)),
            attractor: found.map_or(Attractor::Undecided, |(_, attractor)| {
                label(attractor.label)
            }),
            min: found.map(|(_, attractor)| ByState::new(model, &attractor.min)),
            max: found.map(|(_, attractor)| ByState::new(model, &attractor.max)),
            period: found.and_then(|(_, attractor)| attractor.period),
            error: outcome
                .as_ref()
                .err()
                .map(|error| format::sentence(&error.to_string())),
        });
        extrema.push(
            outcome
                .ok()
                .filter(|_| job.draws())
                .map(|(_, attractor)| attractor.extrema)
                .unwrap_or_default(),
        );
    }
    let share = |wanted| {
        points
            .iter()
            .filter(|point: &&SweepPoint| point.attractor == wanted)
            .count() as f64
            / count as f64
    };
    let [equilibrium, periodic, quasiperiodic, chaotic, unbounded] = Attractor::DECIDED.map(share);
    let share = Shares {
        equilibrium,
        periodic,
        quasiperiodic,
        chaotic,
        unbounded,
        undecided: share(Attractor::Undecided),
    };
    let symbol = expr::name_to_unicode(&model.parameters()[variation.parameter]);
    Ok(Found {
        result: Sweep { points, share },
        extrema,
        variation,
        symbol,
        origin,
        run,
    })
}

impl Found {
    fn point(&self, path: Path<'_>) -> Option<&SweepPoint> {
        path.index(1, self.result.points.len())
            .map(|place| &self.result.points[place])
    }
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        let ([low, high], until) = (
            self.variation.range.map(format::number),
            format::number(self.run.until),
        );
        format!(
            "{} runs to t = {until} for {} from {low} to {high}, each {}",
            self.result.points.len(),
            self.symbol,
            start::describe([&self.origin])
        )
    }

    fn summary(&self) -> Vec<String> {
        let points = &self.result.points;
        let stretches: Vec<&[SweepPoint]> =
            points.chunk_by(|a, b| a.attractor == b.attractor).collect();
        let stretch = |points: &&[SweepPoint]| match points {
            [first, .., last] => format!(
                "{} from {} to {}",
                first.attractor.name(),
                format::significant(first.value, 4),
                format::significant(last.value, 4)
            ),
            _ => format!(
                "{} at {}",
                points[0].attractor.name(),
                format::significant(points[0].value, 4)
            ),
        };
        let tally = Attractor::DECIDED
            .into_iter()
            .chain([Attractor::Undecided])
            .map(|kind| {
                (
                    kind,
                    points
                        .iter()
                        .filter(|point| point.attractor == kind)
                        .count(),
                )
            });
        let labels = match stretches.len() <= MOST_STRETCHES {
            true => format::listed(stretches.iter().map(stretch)),
            false => format::listed(tally.filter(|&(_, count)| count > 0).map(|(kind, count)| {
                format!(
                    "{} at {}",
                    kind.name(),
                    format::counted(count, "point", "points")
                )
            })),
        };
        let failed = points.iter().find_map(|point| {
            Some(format!(
                "The first run that failed was at {} = {}. {}",
                self.symbol,
                format::number(point.value),
                point.error.as_ref()?
            ))
        });
        [format!(
            "On this grid of {} the label is {labels}.",
            self.symbol
        )]
        .into_iter()
        .chain(failed)
        .collect()
    }

    fn absence(&self, path: Path<'_>, _: usize, _: &[f64]) -> Failure {
        match self.point(path) {
            Some(point)
                if path.field(2) == Some("period") && point.attractor != Attractor::Undecided =>
            {
                Failure::Absent(format!("the run's label is {}", point.attractor.name()))
            }
            point => Failure::Failed(
                point
                    .and_then(|point| point.error.clone())
                    .unwrap_or_else(|| format!("we have no value for `{path}`")),
            ),
        }
    }

    fn uncertainty(&self, path: Path<'_>, _: usize) -> f64 {
        match (self.point(path).map(|point| point.attractor), path.field(2)) {
            (None, _) => self.result.share.undecided,
            (Some(Attractor::Chaotic | Attractor::Unbounded), Some("final"))
            | (Some(Attractor::Undecided), Some("min" | "max")) => f64::INFINITY,
            _ => 0.0,
        }
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        // Near chaos a label can turn on the last bit, so there only the shares are held, and loosely.
        let is_irregular = |point: &SweepPoint| {
            matches!(
                point.attractor,
                Attractor::Chaotic | Attractor::Quasiperiodic | Attractor::Undecided
            )
        };
        let points = &self.result.points;
        let Some(place) = path.index(1, points.len()) else {
            return Some(if points.iter().any(is_irregular) {
                Tolerance::new(1e-3, 0.02 + 2.0 / points.len() as f64)
            } else {
                Tolerance::ROOT
            });
        };
        let point = Some(&points[place]).filter(|point| !is_irregular(point))?;
        let size = point
            .max
            .iter()
            .chain(&point.min)
            .flat_map(|state| state.0.values())
            .map(|value| value.abs())
            .fold(0.0, f64::max);
        match path.field(2) {
            Some("value" | "attractor") => Some(Tolerance::ROOT),
            Some("min" | "max" | "period") => run_tolerance(point.attractor, &self.run, size)
                .map(|tolerance| tolerance.looser(Tolerance::new(1e-5, 0.0))),
            _ => None,
        }
    }

    fn draw(&self, spec: &Spec, panel: &Panel) -> Plot {
        let (model, states) = (&spec.model, draw::shown_states(&spec.model, panel));
        let dots = |&state: &usize| {
            let bounded = self
                .result
                .points
                .iter()
                .zip(&self.extrema)
                .filter(|(point, _)| point.attractor != Attractor::Unbounded);
            let turns =
                bounded.filter_map(|(point, extrema)| Some((point.value, extrema.get(state)?)));
            let points = turns.flat_map(|(value, extrema)| {
                extrema
                    .maxima
                    .iter()
                    .chain(&extrema.minima)
                    .map(move |&height| [value, height])
            });
            series(&draw::state_name(model, state), state, Stroke::Dots, points)
        };
        let axes = [
            draw::parameter_axis(model, self.variation.parameter, self.variation.range),
            draw::states_axis(model, &states),
        ];
        Plot::Plane(Plane {
            axes,
            series: states.iter().map(dots).collect(),
            ..Plane::default()
        })
    }

    fn remarks(&self, _: &[&Panel]) -> Vec<String> {
        vec![format!(
            "Dots are the local extrema on the attractor reached {}.",
            start::describe([&self.origin])
        )]
    }
}
