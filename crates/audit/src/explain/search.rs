//! Tries misprints singly, then in pairs.

use super::candidate::{self, Candidate};
use super::chance::{self, Hit};
use super::misprint::Slip;
use super::target::{Effect, Target, effect};
use crate::Spec;
use crate::experiments::cost;
use indexmap::IndexSet;
use rayon::prelude::*;

/// The work allowed for single misprints and for pairs, in the units of [`cost`].
const SINGLES_BUDGET: f64 = 4000.0;
const PAIRS_BUDGET: f64 = 300.0;
/// The most single misprints that are combined into pairs.
const MOST_PAIRED: usize = 1500;

/// A candidate that gives some printed numbers.
#[derive(Debug, Clone)]
pub(super) struct Fit {
    pub candidate: Candidate,
    pub effect: Effect,
    pub hits: Vec<Hit>,
    /// How many candidates as simple were tried.
    pub tried: usize,
    /// How many of them would fit as well by chance.
    pub chance: f64,
}

/// The search over the targets that are cheap enough to compute many times.
pub(super) struct Search<'a> {
    spec: &'a Spec,
    pub targets: Vec<&'a Target<'a>>,
    pub singles: Vec<(Candidate, Effect)>,
    pub pairs: usize,
    pub fits: Vec<Fit>,
}

fn cost_of<'a>(spec: &Spec, targets: impl IntoIterator<Item = &'a Target<'a>>) -> f64 {
    let needed: IndexSet<&str> = targets.into_iter().flat_map(Target::needs).collect();
    0.02 + needed
        .into_iter()
        .filter_map(|name| spec.experiments.get(name))
        .map(|experiment| cost(spec, experiment))
        .sum::<f64>()
}

fn candidates_for(spec: &Spec, targets: &[&Target<'_>]) -> Vec<Candidate> {
    candidate::singles(
        spec,
        &targets
            .iter()
            .flat_map(|target| target.experiments(spec))
            .collect::<Vec<_>>(),
    )
}

/// The cheapest targets, as many as the budget allows.
fn affordable<'a>(spec: &'a Spec, all: &'a [Target<'a>]) -> Vec<&'a Target<'a>> {
    let mut by_cost: Vec<&Target<'_>> = all.iter().collect();
    by_cost.sort_by(|a, b| cost_of(spec, [*a]).total_cmp(&cost_of(spec, [*b])));
    let (mut chosen, mut spent) = (Vec::new(), 0.0);
    for target in by_cost {
        let extra = cost_of(spec, chosen.iter().copied().chain([target]))
            - cost_of(spec, chosen.iter().copied());
        let work = if extra > 0.0 {
            extra * candidates_for(spec, &[target]).len() as f64
        } else {
            0.0
        };
        if spent + work <= SINGLES_BUDGET {
            spent += work;
            chosen.push(target);
        }
    }
    chosen.sort_by_key(|target| target.claim);
    chosen
}

impl<'a> Search<'a> {
    pub fn run(spec: &'a Spec, all: &'a [Target<'a>]) -> Self {
        let targets = affordable(spec, all);
        let singles = try_all(spec, &targets, candidates_for(spec, &targets));
        let mut search = Self {
            spec,
            targets,
            singles,
            pairs: 0,
            fits: Vec::new(),
        };
        search.fits = search
            .singles
            .iter()
            .filter_map(|(candidate, effect)| search.fit(candidate, effect))
            .collect();
        if !search
            .fits
            .iter()
            .any(|fit| search.meets_every_claim(&fit.effect))
        {
            search.try_pairs();
        }
        search
    }

    fn meets_every_claim(&self, effect: &Effect) -> bool {
        let met: IndexSet<usize> = self
            .targets
            .iter()
            .zip(effect)
            .filter(|(target, values)| target.is_met(values.as_ref()))
            .map(|(target, _)| target.claim)
            .collect();
        self.targets
            .iter()
            .all(|target| met.contains(&target.claim))
    }

    fn fit(&self, candidate: &Candidate, effect: &Effect) -> Option<Fit> {
        let hits = chance::hits(&self.targets, effect);
        if hits.is_empty() {
            return None;
        }
        let tried = self
            .singles
            .iter()
            .filter(|(other, _)| other.slip <= candidate.slip)
            .count()
            + if candidate.slip == Slip::Pair {
                self.pairs
            } else {
                0
            };
        let others = self
            .singles
            .iter()
            .filter(|(other, _)| other != candidate)
            .map(|(_, effect)| effect);
        let rate = chance::expected_matches(&hits, others) / self.singles.len() as f64;
        // A number that is printed twice gives no second chance.
        let distinct = |targets: &mut dyn Iterator<Item = &Target<'_>>| {
            targets
                .map(|target| {
                    target
                        .printed
                        .iter()
                        .map(|number| number.value.abs().to_bits())
                        .collect::<Vec<_>>()
                })
                .collect::<IndexSet<_>>()
                .len()
        };
        let choices = chance::choices(
            distinct(&mut self.targets.iter().copied()),
            distinct(&mut hits.iter().map(|hit| self.targets[hit.target])),
        );
        Some(Fit {
            candidate: candidate.clone(),
            effect: effect.clone(),
            // Rounded, so that the last bits never order two equal fits.
            chance: crate::format::round((rate * choices).min(1.0) * tried as f64, 3),
            hits,
            tried,
        })
    }

    /// Predicts every pair from its two singles, and computes the most promising.
    fn try_pairs(&mut self) {
        let numbers: Vec<(Hit, f64)> = (self.targets.iter().enumerate())
            .flat_map(|(index, target)| {
                target
                    .ours
                    .iter()
                    .flatten()
                    .enumerate()
                    .map(move |(place, &ours)| (index, place, ours))
            })
            .map(|(index, place, ours)| (Hit::new(&self.targets, index, place), ours))
            .filter(|(hit, ours)| hit.printed != 0.0 && *ours != 0.0)
            .collect();
        let factors = |effect: &Effect| {
            numbers
                .iter()
                .map(|(hit, ours)| hit.value_in(effect).map_or(f64::NAN, |value| value / ours))
                .collect::<Vec<f64>>()
        };
        let moving = self
            .singles
            .iter()
            .map(|(candidate, effect)| (candidate, factors(effect)))
            .filter(|(_, factors)| factors.iter().any(|factor| (factor - 1.0).abs() > 1e-9));
        let moving: Vec<(&Candidate, Vec<f64>)> = moving
            .filter(|(candidate, _)| candidate.edit.is_none())
            .take(MOST_PAIRED)
            .collect();
        let count = moving.len() * moving.len().saturating_sub(1) / 2;
        // With too few printed digits, many pairs fit by chance and none is evidence.
        if count as f64
            * numbers
                .iter()
                .map(|(hit, _)| hit.precision())
                .product::<f64>()
            > 1.0
        {
            return;
        }
        let misfit = |a: &[f64], b: &[f64]| -> f64 {
            let each = numbers
                .iter()
                .zip(a.iter().zip(b))
                .map(|((hit, ours), (a, b))| {
                    ((ours * a * b / hit.printed - 1.0).abs()
                        + hit.precision()
                        + 0.02 * ((a - 1.0) * (b - 1.0)).abs().min(1.0))
                    .min(1.0)
                });
            each.product()
        };
        let mut ranked: Vec<(f64, usize, usize)> = (0..moving.len())
            .flat_map(|i| (0..i).map(move |j| (i, j)))
            .map(|(i, j)| (misfit(&moving[i].1, &moving[j].1), j, i))
            .collect();
        let allowed = (PAIRS_BUDGET / cost_of(self.spec, self.targets.iter().copied())) as usize;
        let order = |a: &(f64, usize, usize), b: &(f64, usize, usize)| {
            a.0.total_cmp(&b.0).then((a.1, a.2).cmp(&(b.1, b.2)))
        };
        if ranked.len() > 2 * allowed {
            ranked.select_nth_unstable_by(2 * allowed, order);
            ranked.truncate(2 * allowed);
        }
        ranked.sort_by(order);
        let shortlist = ranked
            .iter()
            .filter_map(|&(_, i, j)| moving[i].0.with(moving[j].0))
            .take(allowed)
            .collect();
        self.pairs = count;
        let most_by_one = self
            .fits
            .iter()
            .map(|fit| fit.hits.len())
            .max()
            .unwrap_or(0);
        let fits: Vec<Fit> = try_all(self.spec, &self.targets, shortlist)
            .iter()
            .filter_map(|(candidate, effect)| self.fit(candidate, effect))
            .collect();
        self.fits.extend(
            fits.into_iter()
                .filter(|fit| fit.hits.len() > most_by_one && fit.chance < 1.0),
        );
    }
}

fn try_all(
    spec: &Spec,
    targets: &[&Target<'_>],
    candidates: Vec<Candidate>,
) -> Vec<(Candidate, Effect)> {
    let effects: Vec<Effect> = candidates
        .par_iter()
        .map(|candidate| effect(spec, targets, &candidate.supposition))
        .collect();
    candidates.into_iter().zip(effects).collect()
}
