//! The claims under a spec's own readings of its parameters.

use super::rejudge::Baseline;
use super::weigh;
use crate::claims;
use crate::experiments::{self, Depth, Replacement, Scene, Supposition};
use crate::findings::{ClaimUnderReading, ReadingFinding};
use crate::spec::{Claim, Reading};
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

fn under(baseline: Baseline<'_>, name: &str, reading: &Reading) -> ReadingFinding {
    let spec = baseline.spec;
    let replacements = reading.changes.iter().map(|(parameter, new)| Replacement {
        parameter: *parameter,
        printed: spec.parameters[*parameter].value,
        value: new.value,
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
