//! The claims under a spec's own readings of its parameters.

use super::rejudge::Baseline;
use super::weigh;
use crate::experiments::{self, Depth, Replacement, Scene, Supposition};
use crate::findings::{ClaimUnderReading, ReadingFinding};
use crate::spec::{Claim, Reading};
use crate::{Spec, claims};
use indexmap::IndexSet;

/// Every claim under every reading.
pub(crate) fn readings(baseline: Baseline<'_>) -> Vec<ReadingFinding> {
    baseline
        .spec
        .readings
        .iter()
        .map(|(name, reading)| under(baseline, name, reading))
        .collect()
}

/// The values of a parameter that a reading replaces: the model's own, or the sets' if nothing uses that.
fn printed_values(spec: &Spec, parameter: usize) -> Vec<f64> {
    let own = spec.parameters[parameter].value;
    let used: Vec<f64> = spec
        .experiments
        .values()
        .map(|experiment| spec.values_under(&experiment.setting)[parameter])
        .collect();
    if used.is_empty() || used.contains(&own) {
        vec![own]
    } else {
        used
    }
}

fn under(baseline: Baseline<'_>, name: &str, reading: &Reading) -> ReadingFinding {
    let spec = baseline.spec;
    let replacements = reading.changes.iter().flat_map(|(parameter, new)| {
        printed_values(spec, *parameter)
            .into_iter()
            .map(|printed| Replacement {
                parameter: *parameter,
                printed,
                value: new.value,
            })
    });
    let supposition = Supposition {
        replacements: replacements.collect(),
        rewriting: None,
    };
    let scene = Scene::supposing(spec, &supposition, Depth::Values);
    let touched: IndexSet<&str> = spec
        .claims
        .iter()
        .flat_map(claims::cited)
        .filter(|name| scene.touches(&spec.experiments[*name]))
        .collect();
    let mut record = baseline.record.clone();
    record
        .0
        .extend(experiments::run_all(&scene, &Vec::from_iter(touched), &|_| ()).0);
    let judge = |claim: &Claim| {
        let best = claims::judge(spec, claim, &record).best;
        let verdict = best.comparison.verdict;
        ClaimUnderReading {
            id: claim.heading.id.clone(),
            verdict,
            computed_text: claims::computed_text(claim, verdict, &best.computed),
            computed: best.computed,
        }
    };
    ReadingFinding {
        name: name.to_owned(),
        says: reading.says.clone(),
        changes: weigh::changes(spec, &supposition),
        claims: spec.claims.iter().map(judge).collect(),
    }
}
