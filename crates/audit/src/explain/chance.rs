//! How many candidates would fit as well by luck.

use super::target::{Effect, Target};
use crate::claims::digits::window;

/// The neighbours from which the density of the candidates' results is estimated.
const NEIGHBOURS: usize = 8;

/// A printed number that a candidate gives and the printed parameters do not.
#[derive(Debug, Clone, Copy)]
pub(super) struct Hit {
    pub target: usize,
    pub place: usize,
    pub printed: f64,
    /// The width of the interval of values that give the printed digits.
    pub width: f64,
}

impl Hit {
    pub fn new(targets: &[&Target<'_>], target: usize, place: usize) -> Self {
        let number = targets[target].printed[place];
        let [low, high] = window(number);
        Self {
            target,
            place,
            printed: number.value,
            width: high - low,
        }
    }

    pub fn value_in(&self, effect: &Effect) -> Option<f64> {
        Some(effect[self.target].as_ref()?[self.place])
    }

    /// The width as a share of the printed number.
    pub fn precision(&self) -> f64 {
        (self.width / self.printed.abs()).min(1.0)
    }
}

/// The numbers that `effect` puts right. A quantity that is printed twice counts once, and a zero never.
pub(super) fn hits(targets: &[&Target<'_>], effect: &Effect) -> Vec<Hit> {
    let mut hits = Vec::new();
    for (index, target) in targets.iter().enumerate() {
        let is_hit = |&place: &usize| {
            target.agrees(place, effect[index].as_ref())
                && !target.agrees(place, target.ours.as_ref())
        };
        hits.extend(
            (0..target.printed.len())
                .filter(is_hit)
                .map(|place| Hit::new(targets, index, place))
                .filter(|hit| hit.printed != 0.0),
        );
    }
    hits.sort_by(|a, b| a.precision().total_cmp(&b.precision()));
    let mut sizes: Vec<f64> = Vec::new();
    hits.retain(|hit| {
        let size = hit.value_in(effect).unwrap_or_default().abs();
        let is_new = sizes.iter().all(|seen| (seen - size).abs() > 1e-7 * size);
        sizes.push(size);
        is_new
    });
    hits
}

/// How many of the `others` are expected to give all these numbers, from how thickly their results lie around them.
///
/// The nearest results span a box around the printed numbers, and the numbers' windows fill a share
/// of it. A number that the candidates hardly move fills its whole side, and so is no evidence.
pub(super) fn expected_matches<'e>(hits: &[Hit], others: impl Iterator<Item = &'e Effect>) -> f64 {
    let offsets = |effect: &Effect| {
        hits.iter()
            .map(|hit| Some((hit.value_in(effect)? / hit.printed - 1.0).abs()))
            .collect::<Option<Vec<f64>>>()
    };
    let distance = |offsets: &[f64]| offsets.iter().copied().fold(0.0, f64::max);
    let mut near: Vec<Vec<f64>> = others
        .filter_map(offsets)
        .filter(|offsets| distance(offsets) < 1.0)
        .collect();
    near.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    let matching = near
        .iter()
        .filter(|offsets| {
            offsets
                .iter()
                .zip(hits)
                .all(|(&offset, hit)| offset <= hit.precision() / 2.0)
        })
        .count();
    near.truncate(NEIGHBOURS.max(matching + 1));
    let is_sparse = near.len() < NEIGHBOURS;
    let share = |(side, hit): (usize, &Hit)| {
        let reach = near.iter().map(|offsets| offsets[side]).fold(0.0, f64::max);
        let is_fixed = !near.is_empty() && reach <= hit.precision();
        if is_fixed {
            1.0
        } else {
            (hit.precision() / (2.0 * if is_sparse { 1.0 } else { reach })).min(1.0)
        }
    };
    (near.len() + 1) as f64 * hits.iter().enumerate().map(share).product::<f64>()
}

/// The ways to choose `chosen` of `total` claims: a candidate had that many chances to fit some.
pub(super) fn choices(total: usize, chosen: usize) -> f64 {
    (0..chosen.min(total))
        .map(|taken| (total - taken) as f64 / (taken + 1) as f64)
        .product()
}
