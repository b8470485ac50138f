//! The audit of one spec, from its experiments to its findings.

use crate::experiments::{self, Depth, Scene};
use crate::explain::{self, Baseline};
use crate::findings::{ClaimFinding, Findings, TheoremFinding};
use crate::formulas::{self, Errata};
use crate::results::{Lookup, Path, evaluate};
use crate::spec::FORMAT;
use crate::{Spec, claims, figures, lock, survey, theorems};
use serde_json::Value;
use std::sync::Arc;

/// How much of an audit is wanted.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub enum Extent {
    /// Everything that a report shows.
    #[default]
    Report,
    /// What a lock holds: no figures and no explanations.
    Lock,
    /// What the claims, formulas and theorems with this id need.
    Finding(String),
}

/// How to run an audit.
#[derive(Default)]
pub struct Options<'a> {
    /// How much of it is wanted.
    pub extent: Extent,
    /// Called from any thread as each of the audit's [`steps`] ends, with its name.
    pub progress: Option<&'a (dyn Fn(&str) + Sync)>,
}

/// The most sliders on one page, which keeps it small.
const MOST_SLIDERS: usize = 6;
/// The steps that follow the experiments.
const LATER_STEPS: [&str; 3] = ["formulas and theorems", "explanations", "figures"];

/// How many steps the audit of `spec` reports, at most. A survey counts as one.
pub fn steps(spec: &Spec) -> usize {
    spec.experiments.len().max(1) + LATER_STEPS.len()
}

/// Audits a spec. An experiment that fails is part of the findings, and the others still run.
pub fn run(spec: Arc<Spec>, options: &Options<'_>) -> Findings {
    let progress = |step: &str| options.progress.into_iter().for_each(|report| report(step));
    let written = spec;
    let is_surveyed =
        written.experiments.is_empty() && !matches!(options.extent, Extent::Finding(_));
    let spec = if is_surveyed {
        Arc::new(survey::with_survey(&written))
    } else {
        written.clone()
    };
    let is_report = options.extent == Extent::Report;
    let names = needed(&spec, &options.extent);
    let scene = Scene::printed(
        &spec,
        if is_report {
            Depth::Figures
        } else {
            Depth::Proofs
        },
    );
    let (record, (errata, theorems)) = rayon::join(
        || experiments::run_all(&scene, &names, &progress),
        || mathematics(&written, &options.extent),
    );
    let experiments = experiments::findings(&spec, &record);
    let judgements: Vec<_> = spec
        .claims
        .iter()
        .map(|claim| claims::judge(&spec, claim, &record))
        .collect();
    let mut claims: Vec<_> = spec
        .claims
        .iter()
        .zip(&judgements)
        .map(|(claim, judgement)| claims::finding(claim, judgement, &record, &experiments))
        .collect();
    progress(LATER_STEPS[0]);

    let baseline = Baseline {
        spec: &spec,
        record: &record,
        judgements: &judgements,
    };
    let is_asked_for = |claim: &ClaimFinding| {
        is_report || options.extent == Extent::Finding(claim.heading.id.clone())
    };
    let (explanations, explanation_search) = match claims
        .iter()
        .any(|claim| is_asked_for(claim) && claim.verdict.is_discrepancy())
    {
        true => explain::explain(baseline, &errata.thresholds, &mut claims),
        false => Default::default(),
    };
    let readings = if claims.iter().any(is_asked_for) {
        explain::readings(baseline)
    } else {
        Vec::new()
    };
    progress(LATER_STEPS[1]);

    let slider = |name: &&str| {
        experiments::slider(
            &spec,
            name,
            record.done(name)?,
            figures::thresholds(&spec, &record, &claims, name),
        )
    };
    let (figures, sliders) = match is_report {
        true => rayon::join(
            || figures::figures(&spec, &record, &claims),
            || names.iter().filter_map(slider).take(MOST_SLIDERS).collect(),
        ),
        false => Default::default(),
    };
    progress(LATER_STEPS[2]);

    let mut findings = Findings {
        format: FORMAT,
        id: spec.id.clone(),
        provenance: provenance(&spec),
        spec: spec.clone(),
        experiments,
        claims,
        formulas: errata.formulas,
        theorems,
        faults: errata.faults,
        explanations,
        explanation_search,
        readings,
        figures,
        sliders,
        locked: Default::default(),
    };
    findings.locked = lock::collect(&findings, &record);
    findings
}

/// The formulas and the theorems that this extent needs.
fn mathematics(spec: &Spec, extent: &Extent) -> (Errata, Vec<TheoremFinding>) {
    let only = match extent {
        Extent::Finding(id) => Some(id.as_str()),
        Extent::Report | Extent::Lock => None,
    };
    rayon::join(
        || formulas::judge(spec, only),
        || theorems::judge(spec, only),
    )
}

/// The experiments that this extent needs.
fn needed<'a>(spec: &'a Spec, extent: &Extent) -> Vec<&'a str> {
    let is_needed = |name: &&str| match extent {
        // A claim's explanation weighs every other claim, so one claim needs what all of them cite.
        Extent::Finding(id) => {
            spec.claims.iter().any(|claim| claim.heading.id == *id)
                && spec
                    .claims
                    .iter()
                    .any(|claim| claims::cited(claim).contains(name))
        }
        Extent::Report | Extent::Lock => true,
    };
    spec.experiments
        .keys()
        .map(String::as_str)
        .filter(is_needed)
        .collect()
}

fn provenance(spec: &Spec) -> Vec<(String, String)> {
    let step = analysis::simulate::Tolerance::default().relative;
    let path = if spec.model.compiled().is_some() {
        "the paper's crate, checked against the spec at random points"
    } else {
        "the spec's own expressions"
    };
    [
        ("Roots and thresholds", "1e-10".to_owned()),
        (
            "Integration",
            format!("relative tolerance {step:e} a step, unless an experiment sets its own"),
        ),
        ("Simulations run on", path.to_owned()),
        (
            "Seeds",
            "fixed by this version of hopfcheck; an ensemble's seed is given with its experiment"
                .to_owned(),
        ),
    ]
    .map(|(name, value)| (name.to_owned(), value))
    .into()
}

impl Findings {
    /// The value of an expression that [`crate::results::check_value`] accepts; null where it has none.
    pub fn value(&self, expr: &expr::Expr) -> Value {
        evaluate(expr, self).unwrap_or_default()
    }
}

impl Lookup for Findings {
    fn path(&self, path: Path<'_>) -> Option<Value> {
        path.follow(&self.experiments.get(path.experiment)?.result)
            .cloned()
    }

    fn parameter(&self, name: &str) -> Option<f64> {
        self.spec.parameter(name)
    }
}
