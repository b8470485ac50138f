//! The `stochastic` experiment: a seeded ensemble, and mean-square stability.

use super::draw::{self, series};
use super::outcome::{stability_word, table, to_json};
use super::start::{self, Origin};
use super::{Failure, Job, Outcome};
use crate::findings::{Band, Plane, Plot, Stroke, Table};
use crate::lock::Tolerance;
use crate::results::{ByState, EnsembleSample, MeanSquare, Path, Stochastic};
use crate::spec::{Panel, Start};
use crate::{Spec, format};
use analysis::Model;
use analysis::stochastic::{self, Ensemble, Initial, Settings, Snapshot};
use serde_json::Value;

/// `results.json` keeps about this many of the output times.
const SAMPLES: usize = 20;

/// The options that size an ensemble.
pub(super) struct Size {
    pub until: Option<f64>,
    pub paths: Option<usize>,
    pub step: Option<f64>,
    pub seed: Option<u64>,
}

pub(super) struct Found {
    result: Stochastic,
    ensemble: Ensemble,
    origin: Origin,
}

pub(super) fn run(
    job: &Job<'_>,
    at: Option<&str>,
    start: &Start,
    size: &Size,
) -> Result<Found, Failure> {
    let (model, parameters) = (job.model(), &job.parameters);
    let is_needed = at.is_some() || stochastic::needs_equilibrium(model);
    let state = job
        .equilibrium(at)
        .map(Some)
        .or_else(|failure| if is_needed { Err(failure) } else { Ok(None) })?;
    let origin = job.origin(start)?;
    let first = origin.history.start(parameters);
    let defaults = Settings::default();
    let settings = Settings {
        until: size.until.unwrap_or_else(|| job.default_length(&first)),
        paths: size.paths.unwrap_or(defaults.paths),
        step: size.step,
        seed: size.seed.unwrap_or(defaults.seed),
        ..defaults
    };
    let history =
        |time: f64, state: &mut [f64]| state.copy_from_slice(&origin.history.at(parameters, time));
    let ensemble = stochastic::ensemble(
        model,
        parameters,
        state.as_deref(),
        Initial {
            history: &history,
            start: &first,
        },
        &settings,
    )?;
    let stride = (ensemble.snapshots.len() / SAMPLES).max(1);
    let result = Stochastic {
        paths: settings.paths,
        lost: ensemble.lost.len(),
        seed: settings.seed,
        samples: ensemble
            .snapshots
            .iter()
            .step_by(stride)
            .map(|snapshot| sample(model, snapshot))
            .collect(),
        last: ensemble
            .snapshots
            .last()
            .map(|snapshot| sample(model, snapshot)),
        mean_square: state.and_then(|state| mean_square(model, parameters, &state)),
    };
    Ok(Found {
        result,
        ensemble,
        origin,
    })
}

fn sample(model: &Model, snapshot: &Snapshot) -> EnsembleSample {
    let each = |bands: &[stochastic::Band], part: fn(&stochastic::Band) -> f64| {
        ByState::new(model, &bands.iter().map(part).collect::<Vec<_>>())
    };
    EnsembleSample {
        t: snapshot.t,
        mean: each(&snapshot.mean, |band| band.centre),
        confidence: each(&snapshot.mean, |band| band.high - band.centre),
        lower: each(&snapshot.quantiles, |band| band.low),
        upper: each(&snapshot.quantiles, |band| band.high),
    }
}

/// `None` where the noise does not vanish at the equilibrium, which is then no solution.
fn mean_square(model: &Model, parameters: &[f64], state: &[f64]) -> Option<MeanSquare> {
    let moments = stochastic::mean_square(model, parameters, state).ok()?;
    let limits = stochastic::intensity_limits(model, parameters, state)
        .ok()
        .flatten();
    Some(MeanSquare {
        state: ByState::new(model, state),
        rate: moments.growth_rate,
        stable: moments.stable,
        limits: limits
            .as_ref()
            .map(|limits| ByState::new(model, &limits.alone)),
        limit_all_equal: limits.map(|limits| limits.equal),
    })
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        let Stochastic { paths, seed, .. } = self.result;
        format!(
            "{paths} Itô paths with step {} and seed {seed}, {}",
            format::significant(self.ensemble.step, 3),
            start::describe([&self.origin])
        )
    }

    fn summary(&self) -> Vec<String> {
        let moments = self.result.mean_square.iter().map(|moments| {
            let (rate, word) = (format::number(moments.rate), stability_word(moments.stable));
            format!("Without delay, the second moments of the linearisation change at the exact rate {rate}: in mean square the equilibrium is {word}.")
        });
        let lost = self.ensemble.lost.first().map(|first| {
            format!("{} of the paths blew up or became undefined, the first at t = {}; the statistics are those of the others.", self.result.lost, format::significant(first.time, 3))
        });
        moments.chain(lost).collect()
    }

    fn tables(&self) -> Vec<Table> {
        let Some(MeanSquare {
            limits: Some(limits),
            limit_all_equal: Some(equal),
            ..
        }) = &self.result.mean_square
        else {
            return Vec::new();
        };
        let alone = limits.0.iter().map(|(state, &limit)| {
            vec![
                format!("{} alone", expr::name_to_unicode(state)),
                format::number(limit),
            ]
        });
        let rows = alone.chain([vec![
            "all states equally".to_owned(),
            format::number(*equal),
        ]]);
        vec![table(
            "Mean-square limits on noise σ(x − x*)",
            &["Noise on", "Largest σ"],
            rows,
        )]
    }

    fn uncertainty(&self, path: Path<'_>, _: usize) -> f64 {
        let (sample, depth) = match path.field(0) {
            Some("final") => (self.result.last.as_ref(), 2),
            Some("samples") => (
                path.index(1, self.result.samples.len())
                    .map(|place| &self.result.samples[place]),
                3,
            ),
            _ => (None, 0),
        };
        let halves = sample.iter().flat_map(|sample| &sample.confidence.0);
        // Twice the 95% interval also covers a quantile, whose sampling error is larger than the mean's.
        2.0 * halves
            .filter(|(state, _)| path.field(depth).is_none_or(|named| named == *state))
            .map(|(_, &half)| half)
            .fold(0.0, f64::max)
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        match path.field(0) {
            Some("samples") => None,
            Some("final") => Some(Tolerance::new(1e-3, 0.05 * self.uncertainty(path, 0))),
            _ => Some(Tolerance::ROOT),
        }
    }

    fn draw(&self, spec: &Spec, panel: &Panel) -> Plot {
        let (model, snapshots) = (&spec.model, &self.ensemble.snapshots);
        let states = draw::shown_states(model, panel);
        let mut plane = Plane {
            axes: [
                crate::findings::Axis {
                    range: panel.window,
                    ..draw::axis("t")
                },
                draw::states_axis(model, &states),
            ],
            ..Plane::default()
        };
        for state in states {
            plane.series.push(series(
                &draw::state_name(model, state),
                state,
                Stroke::Solid,
                snapshots.iter().map(|at| [at.t, at.mean[state].centre]),
            ));
            for bands in [
                |at: &Snapshot| at.quantiles.clone(),
                |at: &Snapshot| at.mean.clone(),
            ] {
                let points = snapshots
                    .iter()
                    .map(|at| (at.t, bands(at)[state]))
                    .map(|(t, band)| [t, band.low, band.high])
                    .collect();
                plane.bands.push(Band {
                    name: String::new(),
                    colour: state,
                    points,
                });
            }
        }
        Plot::Plane(plane)
    }

    fn remarks(&self, _: &[&Panel]) -> Vec<String> {
        vec![format!(
            "Lines are means of {}. The inner band is the mean's 95% confidence interval, and the outer one holds 90% of the paths.",
            self.method()
        )]
    }
}
