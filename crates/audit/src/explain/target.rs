//! The printed numbers that the search tries to hit, and what a supposition gives for them.

use crate::Spec;
use crate::claims::{Judgement, computed_numbers, digits, printed_numbers};
use crate::experiments::{self, Depth, Record, Scene, Shortcuts, Supposition, View};
use crate::results::{Path, evaluate, paths};
use crate::spec::{Decimal, Experiment, Kind};
use expr::Expr;
use indexmap::IndexSet;

/// One reading of a claim whose printed numbers we do not reproduce.
pub(super) struct Target<'a> {
    /// The claim's place in the spec.
    pub claim: usize,
    pub value: &'a Expr,
    pub printed: Vec<&'a Decimal>,
    /// Our numbers, if the thing claimed exists.
    pub ours: Option<Vec<f64>>,
    limit: Option<Limit>,
    /// The results at the printed parameters.
    record: &'a Record,
}

/// The end of a run that settles. Newton's method finds it far sooner than another run would.
struct Limit {
    guess: Vec<f64>,
    coordinate: Option<usize>,
}

/// What a supposition gives for each target.
pub(super) type Effect = Vec<Option<Vec<f64>>>;

impl<'a> Target<'a> {
    /// Every reading of every discrepancy that has printed numbers.
    pub fn all(spec: &'a Spec, record: &'a Record, judgements: &[Judgement]) -> Vec<Self> {
        let mut targets = Vec::new();
        for (place, (claim, judgement)) in spec.claims.iter().zip(judgements).enumerate() {
            let printed: Vec<&Decimal> = claim.printed.iter().flat_map(printed_numbers).collect();
            if !judgement.best.comparison.verdict.is_discrepancy() || printed.is_empty() {
                continue;
            }
            for trial in judgement.trials.iter().filter(|trial| trial.history == 0) {
                let value = &claim.values[trial.reading];
                let ours = Some(computed_numbers(&trial.computed))
                    .filter(|ours| ours.len() == printed.len());
                targets.push(Self {
                    claim: place,
                    value,
                    ours,
                    limit: limit(spec, record, value, &printed),
                    printed: printed.clone(),
                    record,
                });
            }
        }
        targets
    }

    /// The names of the experiments that it cites.
    pub fn cited(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        paths(self.value).map(|path| path.experiment)
    }

    /// Those experiments.
    pub fn experiments(&self, spec: &'a Spec) -> impl Iterator<Item = &'a Experiment> + use<'a> {
        self.cited().filter_map(|name| spec.experiments.get(name))
    }

    /// The experiments that must run to evaluate it.
    pub fn needs(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.cited()
            .take(if self.limit.is_some() { 0 } else { usize::MAX })
    }

    /// Whether `values` give the printed number at `place`.
    pub fn agrees(&self, place: usize, values: Option<&Vec<f64>>) -> bool {
        values.is_some_and(|values| digits::agreement(self.printed[place], values[place]).is_some())
    }

    /// Whether `values` give every printed number.
    pub fn is_met(&self, values: Option<&Vec<f64>>) -> bool {
        (0..self.printed.len()).all(|place| self.agrees(place, values))
    }
}

fn limit(spec: &Spec, record: &Record, value: &Expr, printed: &[&Decimal]) -> Option<Limit> {
    let expr::Kind::Path(experiment, steps) = &value.kind else {
        return None;
    };
    let path = Path { experiment, steps };
    let settles = record.done(experiment)?.results[0]
        .get("limit")
        .map(computed_numbers)
        .filter(|limit| !limit.is_empty());
    match (
        &spec.experiments.get(experiment)?.kind,
        path.field(0)?,
        path.field(1),
    ) {
        (Kind::Simulate { .. }, "limit", None) => Some(Limit {
            guess: printed.iter().map(|number| number.value).collect(),
            coordinate: None,
        }),
        (Kind::Simulate { .. }, "limit", Some(state)) => Some(Limit {
            guess: settles?,
            coordinate: spec.model.state_index(state),
        }),
        _ => None,
    }
    .filter(|limit| limit.guess.len() == spec.model.dimension())
}

/// The targets' numbers under `supposition`. Those that it cannot touch are not computed again.
pub(super) fn effect(spec: &Spec, targets: &[&Target<'_>], supposition: &Supposition) -> Effect {
    let Some(first) = targets.first() else {
        return Vec::new();
    };
    let wanted: Vec<&Expr> = targets.iter().map(|target| target.value).collect();
    let scene = Scene::supposing(spec, supposition, Depth::Glance).with(Shortcuts {
        printed: first.record,
        wanted: &wanted,
    });
    let is_touched = |target: &Target<'_>| {
        target
            .experiments(spec)
            .any(|experiment| scene.touches(experiment))
    };
    let needed: IndexSet<&str> = targets
        .iter()
        .filter(|target| is_touched(target))
        .flat_map(|target| target.needs())
        .collect();
    let record = experiments::run_each(&scene, needed);
    let numbers = |target: &Target<'_>| match &target.limit {
        Some(limit) => {
            let parameters = scene.parameters(&target.experiments(spec).next()?.setting);
            let state = analysis::equilibria::refine(&spec.model, &parameters, &limit.guess)
                .ok()?
                .state;
            Some(
                limit
                    .coordinate
                    .map_or_else(|| state.clone(), |coordinate| vec![state[coordinate]]),
            )
        }
        None => evaluate(
            target.value,
            &View {
                spec,
                record: &record,
                history: 0,
            },
        )
        .ok()
        .map(|value| computed_numbers(&value)),
    };
    targets
        .iter()
        .map(|target| {
            if is_touched(target) {
                numbers(target).filter(|numbers| numbers.len() == target.printed.len())
            } else {
                target.ours.clone()
            }
        })
        .collect()
}
