//! Judges the claims again under a supposition.

use crate::claims::{self, Judgement};
use crate::experiments::{self, Depth, Record, Scene, Supposition, cost};
use crate::{Spec, Verdict};
use indexmap::IndexSet;

/// The spec with what the printed parameters give.
#[derive(Clone, Copy)]
pub(crate) struct Baseline<'a> {
    pub spec: &'a Spec,
    pub record: &'a Record,
    pub judgements: &'a [Judgement],
}

/// What a supposition does to the claims, each by its place in the spec.
#[derive(Debug, Clone, Default)]
pub(super) struct Consequences {
    pub fixes: Vec<usize>,
    pub breaks: Vec<usize>,
    /// The claims that it touches and that were too costly to judge again.
    pub unjudged: usize,
}

impl Baseline<'_> {
    pub fn verdict(&self, claim: usize) -> Verdict {
        self.judgements[claim].best.comparison.verdict
    }

    /// Judges claims again, the cheapest first, until `budget` is spent or `most_breaks` are spoilt.
    pub(super) fn consequences(
        &self,
        supposition: &Supposition,
        budget: f64,
        most_breaks: usize,
    ) -> Consequences {
        let (spec, scene) = (
            self.spec,
            Scene::supposing(self.spec, supposition, Depth::Glance),
        );
        let touched = |claim: usize| -> Vec<&str> {
            claims::cited(&spec.claims[claim])
                .into_iter()
                .filter(|name| scene.touches(&spec.experiments[*name]))
                .collect()
        };
        let cost_of = |names: &[&str]| {
            names
                .iter()
                .map(|name| cost(spec, &spec.experiments[*name]))
                .sum::<f64>()
        };
        let mut queue: Vec<(usize, Vec<&str>)> = (0..spec.claims.len())
            .map(|claim| (claim, touched(claim)))
            .filter(|(_, names)| !names.is_empty())
            .collect();
        queue.sort_by(|a, b| cost_of(&a.1).total_cmp(&cost_of(&b.1)));
        let (mut record, mut fresh, mut spent) = (self.record.clone(), IndexSet::new(), 0.0);
        let mut consequences = Consequences::default();
        for (claim, mut names) in queue {
            names.retain(|name| !fresh.contains(name));
            if spent + cost_of(&names) > budget || consequences.breaks.len() >= most_breaks {
                consequences.unjudged += 1;
                continue;
            }
            spent += cost_of(&names);
            record
                .0
                .extend(experiments::run_each(&scene, names.iter().copied()).0);
            fresh.extend(names);
            match (
                self.verdict(claim),
                claims::judge(spec, &spec.claims[claim], &record)
                    .best
                    .comparison
                    .verdict,
            ) {
                (before, Verdict::Reproduced) if before.is_discrepancy() => {
                    consequences.fixes.push(claim)
                }
                (Verdict::Reproduced, after) if after.is_discrepancy() => {
                    consequences.breaks.push(claim)
                }
                _ => {}
            }
        }
        consequences.fixes.sort_unstable();
        consequences.breaks.sort_unstable();
        consequences
    }

    /// The claims' ids.
    pub(super) fn ids(&self, claims: &[usize]) -> Vec<String> {
        claims
            .iter()
            .map(|&claim| self.spec.claims[claim].heading.id.clone())
            .collect()
    }
}
