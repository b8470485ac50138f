//! Searches for the smallest cause of each discrepancy. Nothing here changes a verdict.

mod candidate;
mod chance;
mod formulas;
mod misprint;
mod needed;
mod reading_off;
mod readings;
mod rejudge;
mod rounding;
mod search;
mod target;
mod weigh;

pub(crate) use readings::readings;
pub(crate) use rejudge::Baseline;

use crate::findings::{Cause, ClaimFinding, Explanation, ExplanationSearch, Support};
use crate::format;
use crate::formulas::Slipped;
use rayon::prelude::*;
use search::Search;
use target::Target;

/// The most explanations that are spelt out beside one claim.
const SHOWN: usize = 4;

impl Explanation {
    /// An explanation that changes no parameter and spoils no claim.
    fn of_claims(
        fixes: Vec<String>,
        cause: Cause,
        says: String,
        tried: usize,
        chance: f64,
        support: Support,
    ) -> Self {
        Self {
            changes: Default::default(),
            fixes,
            breaks: Vec::new(),
            partly: Vec::new(),
            cause,
            says,
            tried,
            chance,
            support,
            supported: support == Support::Supported,
        }
    }
}

/// The explanations, best first, and the size of the search. Each discrepancy in `claims` gets its sentences.
pub(crate) fn explain(
    baseline: Baseline<'_>,
    slips: &[Slipped],
    claims: &mut [ClaimFinding],
) -> (Vec<Explanation>, ExplanationSearch) {
    let targets = Target::all(baseline.spec, baseline.record, baseline.judgements);
    let search = Search::run(baseline.spec, &targets);
    let mut explanations = weigh::explanations(baseline, &search);
    let is_open = |claim: usize| {
        !explanations
            .iter()
            .any(|one| one.supported && one.fixes.contains(&claims[claim].heading.id))
    };
    let open: Vec<usize> = (0..claims.len())
        .filter(|&claim| baseline.verdict(claim).is_discrepancy() && is_open(claim))
        .collect();
    explanations.extend(
        open.iter()
            .flat_map(|&claim| reading_off::explanations(baseline, claim)),
    );
    explanations.extend(
        open.iter()
            .flat_map(|&claim| formulas::explanations(baseline, claim, slips)),
    );
    let by_rounding: Vec<Explanation> = search
        .targets
        .par_iter()
        .filter(|target| open.contains(&target.claim))
        .filter_map(|target| rounding::explanation(baseline, target))
        .collect();
    explanations.extend(
        by_rounding
            .into_iter()
            .filter(|one| one.fixes.len() > one.breaks.len()),
    );
    // Rounding bends many parameters at once, so it is the least simple cause however much it fixes.
    explanations.sort_by_key(|one| {
        (
            one.cause == Cause::Rounding,
            one.breaks.len() as isize - one.fixes.len() as isize,
            one.support,
            one.changes.len(),
        )
    });
    let extent = ExplanationSearch {
        singles: search.singles.len(),
        pairs: search.pairs,
        needed: needed::needed_values(baseline.spec, &search),
    };
    for (place, claim) in claims
        .iter_mut()
        .enumerate()
        .filter(|(_, claim)| claim.verdict.is_discrepancy())
    {
        claim.explanation = sentences(
            &claim.heading.id,
            &explanations,
            &extent,
            search.targets.iter().any(|target| target.claim == place),
        );
    }
    (explanations, extent)
}

fn sentences(
    id: &String,
    explanations: &[Explanation],
    extent: &ExplanationSearch,
    was_searched: bool,
) -> Vec<String> {
    let mut own: Vec<&Explanation> = explanations
        .iter()
        .filter(|one| one.fixes.contains(id) || one.partly.contains(id))
        .collect();
    own.sort_by_key(|one| one.support);
    let (by_luck, others): (Vec<&Explanation>, Vec<&Explanation>) = own
        .iter()
        .partition(|one| one.cause == Cause::Parameter && one.support == Support::Possible);
    let mut sentences: Vec<String> = others
        .iter()
        .take(SHOWN)
        .map(|one| one.says.clone())
        .collect();
    if !by_luck.is_empty() {
        let misprints = by_luck.iter().map(|one| {
            format::listed(
                one.changes
                    .iter()
                    .map(|(name, &value)| format::assignment(name, value)),
            )
        });
        let (misprints, chance) = (
            misprints.collect::<Vec<_>>().join("; "),
            by_luck.iter().map(|one| one.chance).fold(0.0, f64::max),
        );
        sentences.push(format!("Some of the {} single misprints tried would give it ({misprints}). Chance would give about {} such matches, so none is evidence.", extent.singles, format::significant(chance, 1)));
    } else if own.is_empty() && was_searched {
        let pairs = if extent.pairs > 0 {
            format!(" and {} pairs", extent.pairs)
        } else {
            String::new()
        };
        sentences.push(format!(
            "None found among {} single misprints{pairs}.",
            extent.singles
        ));
    } else if own.is_empty() {
        sentences.push(
            "None found. Misprints are searched only for numbers that are quick to recompute."
                .to_owned(),
        );
    }
    sentences
}
