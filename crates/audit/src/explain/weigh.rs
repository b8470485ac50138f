//! From fits to explanations: what each fixes and breaks, and whether it beats chance.

use super::misprint::Slip;
use super::rejudge::{Baseline, Consequences};
use super::search::{Fit, Search};
use crate::experiments::Supposition;
use crate::findings::{Cause, Explanation, Support};
use crate::{Spec, format};
use indexmap::{IndexMap, IndexSet};
use rayon::prelude::*;

/// The expected numbers of chance matches below which a fit is overwhelming, clear, or worth a thought.
const OVERWHELMING: f64 = 1e-6;
pub(super) const CLEAR: f64 = 0.005;
const SUGGESTIVE: f64 = 0.05;
/// The most fits that are judged in full, and the most for the same printed numbers.
const FINALISTS: usize = 24;
const MOST_ALIKE: usize = 8;
/// The work allowed for judging one fit, in the units of [`crate::experiments::cost`].
pub(super) const BUDGET: f64 = 60.0;
const BUDGET_IF_PROMISING: f64 = 600.0;

/// The best fits as explanations, the simplest first.
pub(super) fn explanations(baseline: Baseline<'_>, search: &Search<'_>) -> Vec<Explanation> {
    let mut fits: Vec<&Fit> = search
        .fits
        .iter()
        .filter(|fit| fit.chance <= SUGGESTIVE || !met_claims(search, fit).is_empty())
        .collect();
    fits.sort_by(|a, b| {
        b.hits
            .len()
            .cmp(&a.hits.len())
            .then(a.chance.total_cmp(&b.chance))
    });
    let mut alike: IndexMap<Vec<(usize, usize)>, usize> = IndexMap::new();
    fits.retain(|fit| {
        *alike
            .entry(fit.hits.iter().map(|hit| (hit.target, hit.place)).collect())
            .and_modify(|count| *count += 1)
            .or_insert(1)
            <= MOST_ALIKE
    });
    fits.sort_by(|a, b| a.chance.total_cmp(&b.chance));
    fits.truncate(FINALISTS);
    fits.sort_by_key(|fit| fit.candidate.slip);
    let judge = |fit: &&Fit| match fit.chance <= SUGGESTIVE {
        true => baseline.consequences(&fit.candidate.supposition, BUDGET_IF_PROMISING, usize::MAX),
        false => baseline.consequences(
            &fit.candidate.supposition,
            BUDGET,
            met_claims(search, fit).len() + 2,
        ),
    };
    let judged: Vec<(&Fit, Consequences)> = fits
        .iter()
        .copied()
        .zip(fits.par_iter().map(judge).collect::<Vec<_>>())
        .collect();
    let explain = |(fit, consequences): &(&Fit, Consequences)| {
        let is_rival = |(other, theirs): &&(&Fit, Consequences)| {
            other.candidate != fit.candidate
                && other.candidate.slip <= fit.candidate.slip
                && other.hits.len() >= fit.hits.len()
                && theirs.fixes == consequences.fixes
                && theirs.breaks.len() <= consequences.breaks.len()
                && !theirs.fixes.is_empty()
        };
        explanation(
            baseline,
            search,
            fit,
            consequences,
            judged.iter().filter(is_rival).count()
                + usize::from(could_be_its_own_misprint(search, fit)),
        )
    };
    let is_worth_listing = |explanation: &Explanation| {
        explanation.fixes.len() > explanation.breaks.len()
            || explanation.support != Support::Possible
    };
    let explanations: Vec<Explanation> = judged
        .iter()
        .map(explain)
        .filter(is_worth_listing)
        .collect();
    // Once a cause is established, a fit to the same claims or to fewer is only noise.
    let is_covered = |one: &Explanation| {
        let covers = |best: &Explanation| {
            one.fixes
                .iter()
                .chain(&one.partly)
                .all(|id| best.fixes.contains(id))
        };
        explanations.iter().any(|best| {
            best.supported && covers(best) && (!one.supported || best.fixes.len() > one.fixes.len())
        })
    };
    explanations
        .iter()
        .filter(|one| !is_covered(one))
        .cloned()
        .collect()
}

fn met_claims(search: &Search<'_>, fit: &Fit) -> IndexSet<usize> {
    search
        .targets
        .iter()
        .zip(&fit.effect)
        .filter(|(target, values)| target.is_met(values.as_ref()))
        .map(|(target, _)| target.claim)
        .collect()
}

/// Whether the fit rests on one number that may itself be a misprint of ours.
fn could_be_its_own_misprint(search: &Search<'_>, fit: &Fit) -> bool {
    let [hit] = fit.hits[..] else { return false };
    let target = search.targets[hit.target];
    target.ours.as_ref().is_some_and(|ours| {
        super::reading_off::misprinted(target.printed[hit.place], ours[hit.place]).is_some()
    })
}

/// Whether the fit leaves wrong another number from the experiments that it puts right.
fn leaves_a_sibling(search: &Search<'_>, fit: &Fit) -> bool {
    let (met, experiments) = (
        met_claims(search, fit),
        fit.hits
            .iter()
            .flat_map(|hit| search.targets[hit.target].cited())
            .collect::<IndexSet<_>>(),
    );
    search.targets.iter().any(|target| {
        !met.contains(&target.claim) && target.cited().any(|name| experiments.contains(name))
    })
}

fn support(search: &Search<'_>, fit: &Fit, consequences: &Consequences, rivals: usize) -> Support {
    let has_many_digits = fit.hits.len() > 1 || fit.hits[0].precision() < 1.5e-4;
    let is_clean =
        consequences.breaks.is_empty() && !leaves_a_sibling(search, fit) && has_many_digits;
    let gains = consequences.fixes.len() > consequences.breaks.len();
    match fit.chance {
        chance
            if gains
                && rivals == 0
                && (chance <= OVERWHELMING || (chance <= CLEAR && is_clean)) =>
        {
            Support::Supported
        }
        chance
            if chance <= SUGGESTIVE
                && consequences.breaks.len() <= consequences.fixes.len() + 2 =>
        {
            Support::Suggestive
        }
        _ => Support::Possible,
    }
}

fn explanation(
    baseline: Baseline<'_>,
    search: &Search<'_>,
    fit: &Fit,
    consequences: &Consequences,
    rivals: usize,
) -> Explanation {
    let support = support(search, fit, consequences, rivals);
    let hit_claims = fit
        .hits
        .iter()
        .map(|hit| search.targets[hit.target].claim)
        .collect::<IndexSet<_>>();
    let partly: Vec<usize> = hit_claims
        .into_iter()
        .filter(|claim| !consequences.fixes.contains(claim))
        .collect();
    let touched: std::collections::BTreeSet<usize> =
        fit.hits.iter().map(|hit| hit.target).collect();
    let gives = touched.into_iter().filter_map(|index| {
        let ours = fit.effect[index].as_ref().map(|values| {
            if let [only] = values[..] {
                format::number(only)
            } else {
                format::point(values)
            }
        })?;
        Some(format!(
            "{ours} for the printed {}",
            baseline.spec.claims[search.targets[index].claim].printed_text
        ))
    });
    let mut says = format!(
        "With {} ({}) we get {}.",
        fit.candidate.describe(baseline.spec),
        fit.candidate.slip.describe(),
        format::listed(gives)
    );
    if leaves_a_sibling(search, fit) {
        says += " Other numbers from the same computation stay wrong.";
    }
    says += &side_effects(consequences);
    if rivals > 0 && support != Support::Possible {
        says += &format!(
            " {} as well.",
            format::counted(rivals, "other misprint fits", "other misprints fit")
        );
    }
    Explanation {
        changes: changes(baseline.spec, &fit.candidate.supposition),
        fixes: baseline.ids(&consequences.fixes),
        breaks: baseline.ids(&consequences.breaks),
        partly: baseline.ids(&partly),
        cause: if fit.candidate.slip == Slip::Edited {
            Cause::Formula
        } else {
            Cause::Parameter
        },
        says: says + &odds(fit.tried, fit.chance, support),
        tried: fit.tried,
        chance: format::round(fit.chance, 2),
        support,
        supported: support == Support::Supported,
    }
}

/// The supposed parameter values, by name.
pub(super) fn changes(spec: &Spec, supposition: &Supposition) -> IndexMap<String, f64> {
    supposition
        .replacements
        .iter()
        .map(|replacement| {
            (
                spec.model.parameters()[replacement.parameter].clone(),
                replacement.value,
            )
        })
        .collect()
}

/// Sentences, each after a space, on the claims that are spoilt or not judged again.
pub(super) fn side_effects(consequences: &Consequences) -> String {
    let mut text = String::new();
    if !consequences.breaks.is_empty() {
        text += &format!(
            " It would spoil {}.",
            format::counted(
                consequences.breaks.len(),
                "reproduced claim",
                "reproduced claims"
            )
        );
    }
    if consequences.unjudged > 0 {
        text += &format!(
            " {} not judged again.",
            format::counted(
                consequences.unjudged,
                "claim on long computations was",
                "claims on long computations were"
            )
        );
    }
    text
}

/// A sentence, after a space, that sets a fit against chance.
pub(super) fn odds(tried: usize, chance: f64, support: Support) -> String {
    let verdict = match support {
        Support::Supported => "so this explanation is supported",
        Support::Suggestive => "so this is suggestive, but no more",
        Support::Possible => "so this is no evidence",
    };
    let expected = if chance < 1e-9 {
        "fewer than 1e-9".to_owned()
    } else {
        format!("about {}", format::significant(chance, 1))
    };
    format!(
        " Among the {tried} candidates as simple, chance would give {expected} such matches, {verdict}."
    )
}

/// The support for a fit to one short number, which can never be established.
pub(super) fn thin_support(chance: f64) -> Support {
    if chance <= SUGGESTIVE {
        Support::Suggestive
    } else {
        Support::Possible
    }
}
