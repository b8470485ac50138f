//! Runs experiments. Each kind has a file, which turns its options into calls on `analysis`.

mod chart;
mod cycles;
mod draw;
mod equilibria;
mod lyapunov;
mod orbit;
mod outcome;
mod proving;
mod quantities;
mod record;
mod regimes;

mod reproduction;
mod scene;
mod sensitivity;
mod simulate;
mod spectrum;
mod start;
mod stochastic;
mod sweep;
mod threshold;

pub use outcome::Failure;
pub(crate) use outcome::Outcome;
pub(crate) use record::{Done, Record, View};
pub(crate) use scene::{Depth, Job, Replacement, Scene, Shortcuts, Supposition};
pub(crate) use simulate::label;
pub(crate) use start::round_up;
pub(crate) use threshold::slider;

use crate::findings::ExperimentFinding;
use crate::spec::{Experiment, Kind, Subject};
use crate::{Spec, format};
use indexmap::IndexMap;
use rayon::prelude::*;
use serde_json::json;
use std::sync::Arc;

fn run(job: &Job<'_>, kind: &Kind) -> Result<Box<dyn Outcome>, Failure> {
    fn boxed(found: Result<impl Outcome, Failure>) -> Result<Box<dyn Outcome>, Failure> {
        Ok(Box::new(found?))
    }
    match kind {
        Kind::Equilibria => boxed(equilibria::run(job)),
        Kind::Spectrum { at, count } => boxed(spectrum::run(job, at.as_deref(), *count)),
        Kind::Threshold { at, variation } => boxed(threshold::run(job, at.as_deref(), *variation)),
        Kind::Simulate {
            starts,
            accuracy,
            times,
        } => boxed(simulate::run(job, starts, accuracy, times)),
        Kind::Orbit {
            start,
            accuracy,
            at,
            vary,
        } => boxed(orbit::run(job, start, accuracy, at.as_deref(), *vary)),
        Kind::Cycles { at, variation } => boxed(cycles::run(job, at.as_deref(), *variation)),
        Kind::Lyapunov {
            start,
            accuracy,
            count,
        } => boxed(lyapunov::run(job, start, accuracy, *count)),
        Kind::Sweep {
            start,
            accuracy,
            variation,
            points,
        } => boxed(sweep::run(job, start, accuracy, *variation, *points)),
        Kind::Regimes {
            starts,
            accuracy,
            variation,
        } => boxed(regimes::run(job, starts, accuracy, *variation)),
        Kind::Chart { at, x, y, points } => {
            boxed(chart::run(job, at.as_deref(), [*x, *y], *points))
        }
        Kind::Reproduction { at, new } => boxed(reproduction::run(job, at.as_deref(), new)),
        Kind::Sensitivity { at, of, parameters } => {
            boxed(sensitivity::run(job, at.as_deref(), of, parameters))
        }
        &Kind::Stochastic {
            ref at,
            ref start,
            until,
            paths,
            step,
            seed,
        } => boxed(stochastic::run(
            job,
            at.as_deref(),
            start,
            &stochastic::Size {
                until,
                paths,
                step,
                seed,
            },
        )),
        Kind::Quantities { at, of } => boxed(quantities::run(job, at.as_deref(), of)),
    }
}

fn attempt(scene: &Scene<'_>, name: &str) -> (String, Result<Arc<Done>, Failure>) {
    let experiment = &scene.spec.experiments[name];
    let job = scene.job(name);
    let confirmed = |failure| match (&failure, &experiment.kind) {
        (
            Failure::Absent(reason),
            Kind::Spectrum { at: Some(at), .. } | Kind::Threshold { at: Some(at), .. },
        ) => job
            .confirm_absence(at)
            .map(|clause| Failure::Absent(format!("{reason}, and {clause}")))
            .unwrap_or(failure),
        _ => failure,
    };
    (
        name.to_owned(),
        run(&job, &experiment.kind)
            .map(|outcome| Arc::new(Done::new(outcome)))
            .map_err(confirmed),
    )
}

/// Runs these experiments one after another.
pub(crate) fn run_each<'a>(scene: &Scene<'_>, names: impl IntoIterator<Item = &'a str>) -> Record {
    Record(names.into_iter().map(|name| attempt(scene, name)).collect())
}

/// Runs these experiments in parallel, and reports each as it ends.
pub(crate) fn run_all(
    scene: &Scene<'_>,
    names: &[&str],
    progress: &(dyn Fn(&str) + Sync),
) -> Record {
    let attempts = names
        .par_iter()
        .with_max_len(1)
        .map(|name| attempt(scene, name))
        .inspect(|(name, _)| progress(name));
    Record(attempts.collect::<Vec<_>>().into_iter().collect())
}

/// Roughly the milliseconds that an experiment takes. Searches budget by this and not by a clock, so that they repeat.
pub(crate) fn cost(spec: &Spec, experiment: &Experiment) -> f64 {
    let model = &spec.model;
    let for_three_states = match &experiment.kind {
        Kind::Spectrum { .. }
        | Kind::Reproduction { .. }
        | Kind::Quantities { .. }
        | Kind::Sensitivity {
            of: Subject::Expression(_),
            ..
        } => 0.2,
        Kind::Threshold { variation, .. }
            if !model.sets_a_coefficient(variation.parameter) && model.slots() == 2 =>
        {
            0.3
        }
        Kind::Equilibria => 1.0,
        Kind::Threshold { .. } => 2.0,
        Kind::Simulate { starts, .. } => 5.0 * starts.len() as f64,
        Kind::Sensitivity { .. } | Kind::Orbit { .. } => 30.0,
        Kind::Lyapunov { .. } | Kind::Cycles { .. } | Kind::Stochastic { .. } => 200.0,
        Kind::Sweep { .. } | Kind::Regimes { .. } | Kind::Chart { .. } => 1000.0,
    };
    for_three_states * (model.dimension() as f64 / 3.0).powi(2).max(0.3)
}

/// A sentence on how an experiment was computed, led by the parameters that it changes.
pub(crate) fn method(spec: &Spec, name: &str, how: &str) -> String {
    let experiment = &spec.experiments[name];
    let parameters = spec
        .parameters_under(&experiment.setting)
        .into_iter()
        .enumerate();
    let changed = parameters.filter(|(place, value)| {
        value.value != spec.parameters[*place].value && !experiment.kind.varied().contains(place)
    });
    let changed = format::listed(changed.map(|(place, value)| {
        format!(
            "{} = {}",
            expr::name_to_unicode(&spec.model.parameters()[place]),
            value.text
        )
    }));
    format::sentence(&if changed.is_empty() {
        how.to_owned()
    } else {
        format!("with {changed}: {how}")
    })
}

/// The experiments of a record as findings.
pub(crate) fn findings(spec: &Spec, record: &Record) -> IndexMap<String, ExperimentFinding> {
    record
        .0
        .iter()
        .map(|(name, attempt)| (name.clone(), finding(spec, name, attempt.as_deref())))
        .collect()
}

fn finding(spec: &Spec, name: &str, attempt: Result<&Done, &Failure>) -> ExperimentFinding {
    let kind = spec.experiments[name].kind.name();
    match attempt {
        Ok(done) => {
            let (outcome, mut result) = (&done.outcome, done.results[0].clone());
            if let Some(fields) = result
                .as_object_mut()
                .filter(|_| !outcome.proofs().is_empty())
            {
                fields.insert("proofs".to_owned(), outcome.proofs().into());
            }
            let method = method(spec, name, &outcome.method());
            ExperimentFinding {
                kind,
                method,
                summary: outcome.summary(),
                tables: outcome.tables(),
                error: None,
                absent: false,
                result,
            }
        }
        Err(failure) => {
            let (error, absent) = (
                format::sentence(&failure.to_string()),
                matches!(failure, Failure::Absent(_)),
            );
            let method = method(spec, name, &format!("the {kind} experiment “{name}”"));
            ExperimentFinding {
                kind,
                method,
                summary: Vec::new(),
                tables: Vec::new(),
                result: json!({"error": error, "absent": absent}),
                error: Some(error),
                absent,
            }
        }
    }
}
