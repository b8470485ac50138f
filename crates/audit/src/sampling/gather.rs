//! Finds the cases of a region that meet a condition, however rare they are.

use super::SEED;
use super::case::Case;
use super::region::Region;
use super::test::Test;
use super::walk::Extent;
use crate::language::Source;
use analysis::random::Random;
use nalgebra::{DMatrix, DVector};

/// The steps, at a cost of one, that may go into reaching a condition which no random case meets.
const CLIMBING: usize = 6_000;
/// The factor by which each climb may stray from the paper's values.
const REACHES: [f64; 6] = [1e3, 1e3, 1e3, 1e6, 1e3, 1e12];
const CLIMBS: usize = REACHES.len();
const NEWTON_STEPS: usize = 25;

/// The cases that meet a condition.
pub(crate) struct Gathered {
    /// Those at the paper's own parameters come first.
    pub cases: Vec<Case>,
    /// The cases that were tried and do not.
    pub others: Vec<Case>,
    /// How many cases were tried in all.
    pub tried: usize,
}

impl Region<'_> {
    /// At least about `wanted` cases that meet `given`, if any can be found.
    ///
    /// The shared pool comes first. If it has too few, a random descent on the margins looks for a
    /// start, and walks that never leave the condition spread out from there.
    pub fn gather(&self, given: &Test, extent: Extent, wanted: usize) -> Gathered {
        let (mut random, cost) = (Random::new(SEED, 2), given.cost());
        let holds = |case: &Case| given.truth(&self.view(case)).holds == Some(true);
        let shared = self
            .own_cases()
            .iter()
            .chain(self.pool(extent).iter().take(CLIMBING / 2 / cost));
        let (mut cases, others): (Vec<Case>, Vec<Case>) = shared.cloned().partition(holds);
        let mut tried = cases.len() + others.len();
        let mut attempt = |case: Case, random: &mut Random| {
            tried += 1;
            self.solved(case, given, random)
        };
        if cases.len() < wanted && given.has_equality() {
            cases.extend(
                others
                    .iter()
                    .take(CLIMBING / 20)
                    .filter_map(|case| attempt(case.clone(), &mut random).filter(holds))
                    .take(8),
            );
        }
        if cases.is_empty() {
            let mut ranked: Vec<(f64, &Case)> = others
                .iter()
                .map(|case| (given.shortfall(&self.view(case)), case))
                .collect();
            ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
            // The best few lie close together, so the later climbs start further down the list.
            for (climb, (_, start)) in (0..CLIMBS)
                .map_while(|climb| ranked.get(climb * climb * climb))
                .enumerate()
            {
                let mut shortfall = |case: Case, random: &mut Random| {
                    attempt(case, random).map(|case| (given.shortfall(&self.view(&case)), case))
                };
                let found = self.descend(
                    start,
                    (extent, REACHES[climb].ln()),
                    CLIMBING / CLIMBS / cost,
                    &mut random,
                    &mut shortfall,
                );
                // A long climb also drags along the parameters that need not move.
                let tidied = |case| {
                    if REACHES[climb] > REACHES[0] {
                        self.simplified(case, given, &mut |case| holds(case))
                    } else {
                        case
                    }
                };
                cases.extend(found.map(tidied));
                if !cases.is_empty() {
                    break;
                }
            }
        }
        if cases.len() < wanted && !cases.is_empty() {
            let walked = self.walk(
                &cases,
                extent,
                wanted - cases.len(),
                &mut random,
                &mut |case, random| attempt(case, random).filter(holds),
            );
            cases.extend(walked);
        }
        Gathered {
            cases,
            others,
            tried,
        }
    }

    /// A case whose score is not positive, by random steps that are kept where the score falls.
    pub fn descend(
        &self,
        start: &Case,
        (extent, reach): (Extent, f64),
        steps: usize,
        random: &mut Random,
        score: &mut impl FnMut(Case, &mut Random) -> Option<(f64, Case)>,
    ) -> Option<Case> {
        let (mut lowest, mut best) = (f64::INFINITY, start.clone());
        for _ in 0..steps {
            let parameters = self.nudged(&best.parameters, extent, reach, random);
            // What a case leaves to chance is mostly kept, or luck would drown the slope.
            let seed = if random.below(4) == 0 {
                random.below(1 << 40) as u64
            } else {
                best.seed
            };
            match self
                .step(&best, parameters, seed)
                .and_then(|next| score(next, random))
            {
                Some((..=0.0, found)) => return Some(found),
                Some((value, next)) if value <= lowest => (lowest, best) = (value, next),
                _ => {}
            }
        }
        None
    }

    /// The case with the equalities of `given` made to hold, by moving as many random parameters.
    pub fn solved(&self, case: Case, given: &Test, random: &mut Random) -> Option<Case> {
        let gaps = given.gaps(&self.view(&case));
        let open = gaps
            .iter()
            .zip(given.equalities())
            .filter(|(gap, _)| !gap.may_be_zero());
        let mut unknowns = Vec::new();
        for (_, sides) in open {
            let is_named = |place: usize| {
                sides.iter().any(|side| {
                    side.reads(&|source| matches!(source, Source::Parameter(own) if *own == place))
                })
            };
            let spare: Vec<usize> = self
                .axes
                .iter()
                .map(|axis| axis.parameter)
                .filter(|place| !unknowns.contains(place))
                .collect();
            let named: Vec<usize> = spare
                .iter()
                .copied()
                .filter(|&place| is_named(place))
                .collect();
            let choices = if named.is_empty() { spare } else { named };
            unknowns.push(*choices.get(random.below(choices.len()))?);
        }
        if unknowns.is_empty() {
            Some(case)
        } else {
            self.solved_in(case, given, &unknowns)
        }
    }

    /// Newton's method, with differences for slopes and least squares for equalities that hold anyway.
    fn solved_in(&self, mut case: Case, given: &Test, unknowns: &[usize]) -> Option<Case> {
        let gaps = |case: &Case| {
            DVector::from_vec(
                given
                    .gaps(&self.view(case))
                    .iter()
                    .map(|gap| gap.value.re)
                    .collect(),
            )
        };
        let scales: Vec<f64> = unknowns
            .iter()
            .map(|&place| {
                if case.parameters[place] == 0.0 {
                    1.0
                } else {
                    case.parameters[place].abs()
                }
            })
            .collect();
        for _ in 0..NEWTON_STEPS {
            let here = given.gaps(&self.view(&case));
            if here.iter().all(|gap| gap.may_be_zero()) {
                return Some(case);
            }
            let (residual, mut slopes) = (gaps(&case), DMatrix::zeros(here.len(), unknowns.len()));
            for (column, (&place, scale)) in unknowns.iter().zip(&scales).enumerate() {
                let mut parameters = case.parameters.clone();
                parameters[place] += 1e-7 * scale;
                slopes.set_column(
                    column,
                    &((gaps(&self.step(&case, parameters, case.seed)?) - &residual) / 1e-7),
                );
            }
            let change = (slopes.transpose() * &slopes)
                .lu()
                .solve(&(slopes.transpose() * residual))?;
            let mut parameters = case.parameters.clone();
            for ((&place, scale), change) in unknowns.iter().zip(&scales).zip(&change) {
                let (old, axis) = (
                    parameters[place],
                    self.axes.iter().find(|axis| axis.parameter == place)?,
                );
                let new = |share: f64| {
                    Some(old - share * change * scale)
                        .map(|new| {
                            if new.abs() < 1e-6 * old.abs() {
                                0.0
                            } else {
                                new
                            }
                        })
                        .filter(|&new| axis.allows(new))
                };
                parameters[place] = [1.0, 0.3, 0.1].into_iter().find_map(new)?;
            }
            case = self.step(&case, parameters, case.seed)?;
        }
        None
    }
}
