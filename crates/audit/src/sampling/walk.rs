//! The random walks that sample a region.

use super::SEED;
use super::axis::Axis;
use super::case::Case;
use super::region::{Region, Site};
use analysis::equilibria::Effort;
use analysis::random::Random;

/// The most random parameter sets that are tried for a first case.
const SEEKING: usize = 400;

/// How widely a region is sampled.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// For identities: within a decade of the paper's values, with no parameter zero.
    Generic,
    /// For counterexamples: up to three decades, with the paper's zeros at times kept.
    Wide,
}

impl Extent {
    /// The number of random cases.
    pub fn size(self) -> usize {
        match self {
            Self::Generic => 40,
            Self::Wide => 360,
        }
    }

    /// The largest factor, as a logarithm, by which the walk with this number strays.
    pub fn reach(self, walk: usize) -> f64 {
        match self {
            Self::Generic => 10f64.ln(),
            Self::Wide => [3f64, 10.0, 30.0, 1000.0][walk % 4].ln(),
        }
    }
}

impl Region<'_> {
    /// Parameters a random move away: some by a step of any size, the others slightly.
    pub fn nudged(
        &self,
        from: &[f64],
        extent: Extent,
        reach: f64,
        random: &mut Random,
    ) -> Vec<f64> {
        let spread = random
            .log_uniform(0.01, 0.8 * reach)
            .max(random.log_uniform(0.003, 0.8 * reach));
        let share = [1.0 / self.axes.len() as f64, 0.3, 1.0][random.below(3)];
        let mut parameters = from.to_vec();
        for axis in &self.axes {
            let (value, is_chosen) = (from[axis.parameter], random.uniform(0.0, 1.0) < share);
            parameters[axis.parameter] = match extent {
                Extent::Generic if value == 0.0 => axis.awakened(random),
                Extent::Wide if is_chosen => axis.toggled(value, spread, reach, random),
                _ if value == 0.0 => value,
                _ => axis.moved(
                    value,
                    if is_chosen { spread } else { 0.02 * spread },
                    reach,
                    random,
                ),
            };
        }
        parameters
    }

    /// Parameters that are each changed by about this share.
    pub fn jittered(&self, from: &[f64], share: f64, random: &mut Random) -> Vec<f64> {
        let mut parameters = from.to_vec();
        for axis in self.axes.iter().filter(|axis| from[axis.parameter] != 0.0) {
            parameters[axis.parameter] =
                axis.moved(from[axis.parameter], share, f64::INFINITY, random);
        }
        parameters
    }

    /// Cases at parameters drawn around one of the paper's sets, without regard to any walk.
    fn drawn(&self, extent: Extent, reach: f64, random: &mut Random) -> Vec<Case> {
        let centre = self.centres[random.below(self.centres.len())].clone();
        let parameters = (0..3).fold(centre, |parameters, _| {
            self.nudged(&parameters, extent, reach, random)
        });
        self.cases_at(parameters, random.below(1 << 40) as u64, Effort::Quick)
    }

    /// The paper's own cases that have a point, or else some that a random search finds.
    fn starts(&self, random: &mut Random) -> Vec<Case> {
        let has_point = |case: &Case| case.state.is_some() || self.site == Site::Nowhere;
        let mut starts: Vec<Case> = self
            .own_cases()
            .iter()
            .filter(|case| has_point(case))
            .cloned()
            .collect();
        if starts.is_empty() {
            starts = (0..SEEKING)
                .flat_map(|attempt| self.drawn(Extent::Wide, Extent::Wide.reach(attempt), random))
                .filter(has_point)
                .take(3)
                .collect();
        }
        starts.extend(
            self.own_cases()
                .iter()
                .filter(|case| !has_point(case))
                .take(2)
                .cloned(),
        );
        starts
    }

    /// `count` cases from walks that set out from `starts` and take only the steps that `accept` returns.
    pub fn walk(
        &self,
        starts: &[Case],
        extent: Extent,
        count: usize,
        random: &mut Random,
        accept: &mut dyn FnMut(Case, &mut Random) -> Option<Case>,
    ) -> Vec<Case> {
        let mut walkers: Vec<Case> = starts
            .iter()
            .cycle()
            .take(starts.len().clamp(4, 12))
            .cloned()
            .collect();
        let (mut cases, stride) = (Vec::new(), if extent == Extent::Generic { 3 } else { 1 });
        for turn in (0..walkers.len()).cycle().take(count) {
            let mut taken = 0;
            for _ in 0..8 * stride {
                let parameters = self.nudged(
                    &walkers[turn].parameters,
                    extent,
                    extent.reach(turn),
                    random,
                );
                if let Some(next) = self
                    .step(&walkers[turn], parameters, random.below(1 << 40) as u64)
                    .and_then(|next| accept(next, random))
                {
                    (walkers[turn], taken) = (next, taken + 1);
                }
                if taken == stride {
                    break;
                }
            }
            cases.extend((taken > 0).then(|| walkers[turn].clone()));
        }
        cases
    }

    /// The cases that differ from `start` in one parameter, by each of a few factors. These owe nothing to luck.
    fn scanned(&self, start: &Case) -> Vec<Case> {
        const FACTORS: [f64; 8] = [0.3, 3.0, 0.1, 10.0, 0.01, 100.0, 0.001, 1000.0];
        const MOST_AXES: usize = 40;
        let changes = FACTORS.into_iter().flat_map(|factor| {
            self.axes
                .iter()
                .take(MOST_AXES)
                .map(move |axis| (axis, factor * start.parameters[axis.parameter]))
        });
        let case = |(seed, (axis, value)): (u64, (&Axis, f64))| {
            let mut parameters = start.parameters.clone();
            parameters[axis.parameter] = value;
            (value != 0.0 && axis.allows(value))
                .then(|| self.step(start, parameters, seed))
                .flatten()
        };
        (1..).zip(changes).filter_map(case).collect()
    }

    /// The region's random cases, which all its statements share.
    pub fn pool(&self, extent: Extent) -> &[Case] {
        self.pools[extent as usize].get_or_init(|| {
            let mut random = Random::new(SEED, extent as u64);
            let mut starts = self.starts(&mut random);
            if extent == Extent::Wide && !starts.is_empty() {
                // Independent draws reach the parts that no walk does.
                starts.extend((0..8).flat_map(|attempt| {
                    self.drawn(extent, extent.reach(attempt), &mut random).pop()
                }));
            }
            if self.site != Site::AnyEquilibrium {
                // A free state adds dimensions, and its samples cost next to nothing.
                let count = extent.size()
                    * if self.site == Site::Anywhere && extent == Extent::Wide {
                        5
                    } else {
                        1
                    };
                let walked = self.walk(&starts, extent, count, &mut random, &mut |case, _| {
                    Some(case)
                });
                let scanned = starts
                    .first()
                    .filter(|_| extent == Extent::Wide)
                    .map(|start| self.scanned(start));
                return [walked, scanned.unwrap_or_default()].concat();
            }
            starts.reverse();
            let walked = self.walk(
                &starts,
                extent,
                extent.size() / 2,
                &mut random,
                &mut |case, _| Some(case),
            );
            walked
                .into_iter()
                .flat_map(|case| self.cases_at(case.parameters, case.seed, Effort::Quick))
                .collect()
        })
    }
}
