//! The value that each single parameter would need.

use super::candidate::{Site, sites_of};
use super::search::Search;
use super::target::{Target, effect};
use crate::experiments::Supposition;
use crate::findings::NeededValue;
use crate::{Spec, format};
use rayon::prelude::*;

/// For each claim of one number and each parameter, the nearest value that gives the printed number.
pub(super) fn needed_values(spec: &Spec, search: &Search<'_>) -> Vec<NeededValue> {
    let mut jobs = Vec::new();
    for (index, target) in search
        .targets
        .iter()
        .enumerate()
        .filter(|(_, target)| target.printed.len() == 1)
    {
        let is_first_reading = search.targets[..index]
            .iter()
            .all(|earlier| earlier.claim != target.claim);
        let experiment = target.experiments(spec).next().filter(|_| is_first_reading);
        jobs.extend(
            experiment
                .into_iter()
                .flat_map(|experiment| sites_of(spec, experiment))
                .map(|site| (index, site)),
        );
    }
    let solve = |(index, site): &(usize, Site)| {
        let target = search.targets[*index];
        let needed = refine(spec, target, site, bracket(search, *index, site)?)?;
        let (claim, parameter) = (
            spec.claims[target.claim].heading.id.clone(),
            spec.model.parameters()[site.parameter].clone(),
        );
        Some(NeededValue {
            claim,
            parameter,
            printed: site.printed.value,
            needed: format::round(needed, 4),
        })
    };
    jobs.par_iter().filter_map(solve).collect()
}

/// Two of the values already tried, nearest to the printed one, whose results lie either side of the claim.
fn bracket(search: &Search<'_>, index: usize, site: &Site) -> Option<[(f64, f64); 2]> {
    let target = search.targets[index];
    let miss = |values: &Option<Vec<f64>>| {
        values
            .as_ref()
            .map_or(f64::NAN, |values| values[0] - target.printed[0].value)
    };
    let tried = search.singles.iter().filter_map(|(candidate, effect)| {
        match candidate.supposition.replacements[..] {
            [only] if only == site.replaced_by(only.value) => {
                Some((only.value, miss(&effect[index])))
            }
            _ => None,
        }
    });
    let mut tried: Vec<(f64, f64)> = tried
        .chain([(site.printed.value, miss(&target.ours))])
        .collect();
    tried.sort_by(|a, b| a.0.total_cmp(&b.0));
    let distance = |ends: &[(f64, f64); 2]| {
        ends.iter()
            .map(|(value, _)| (value / site.printed.value).abs().ln().abs())
            .fold(f64::INFINITY, f64::min)
    };
    tried
        .array_windows()
        .copied()
        .filter(|[a, b]| a.1 * b.1 < 0.0)
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// The Illinois method. A bracket around a jump gives nothing.
fn refine(
    spec: &Spec,
    target: &Target<'_>,
    site: &Site,
    [mut kept, mut last]: [(f64, f64); 2],
) -> Option<f64> {
    for _ in 0..12 {
        let value = (kept.0 * last.1 - last.0 * kept.1) / (last.1 - kept.1);
        let supposition = Supposition {
            replacements: vec![site.replaced_by(value)],
            rewriting: None,
        };
        let values = effect(spec, &[target], &supposition).pop()??;
        let miss = values[0] - target.printed[0].value;
        if miss == 0.0
            || (target.is_met(Some(&values)) && (value - last.0).abs() < 1e-4 * value.abs())
        {
            return Some(value);
        }
        kept = if miss * last.1 < 0.0 {
            last
        } else {
            (kept.0, kept.1 / 2.0)
        };
        last = (value, miss);
    }
    None
}
