//! Makes a case easy to check by hand: the paper's own values where they serve, else round ones.

use super::SEED;
use super::case::Case;
use super::region::Region;
use super::test::Test;
use crate::format::round;
use analysis::random::Random;

/// The most digits that are tried before a value is left as it is.
const DIGITS: usize = 5;

impl Region<'_> {
    /// A case near one of the paper's sets of which `serves` is still true, with the equalities of `given` kept.
    pub fn simplified(
        &self,
        mut case: Case,
        given: &Test,
        serves: &mut dyn FnMut(&Case) -> bool,
    ) -> Case {
        let distance = |centre: &&Vec<f64>| {
            self.axes
                .iter()
                .map(|axis| {
                    (case.parameters[axis.parameter] / centre[axis.parameter])
                        .abs()
                        .ln()
                        .abs()
                        .min(3.0)
                })
                .sum::<f64>()
        };
        let target = self
            .centres
            .iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or(&self.centres[0]);
        let home = &self.centres[0];
        let untidy = |case: &Case| -> usize {
            let effort = |place: usize| match case.parameters[place] {
                value if value == home[place] => 0,
                value if value == target[place] => 1,
                value => {
                    1 + (1..=DIGITS)
                        .find(|&digits| round(value, digits) == value)
                        .unwrap_or(2 * DIGITS)
                }
            };
            self.axes.iter().map(|axis| effort(axis.parameter)).sum()
        };
        let mut random = Random::new(SEED, 3);
        let mut attempt = |case: &mut Case, changes: &[(usize, f64)]| {
            let mut parameters = case.parameters.clone();
            changes
                .iter()
                .for_each(|&(place, value)| parameters[place] = value);
            let next = (parameters != case.parameters)
                .then(|| self.step(case, parameters, case.seed))
                .flatten();
            let next = next
                .and_then(|next| self.solved(next, given, &mut random))
                .filter(|next| untidy(next) <= untidy(case) && serves(next));
            next.map(|next| *case = next).is_some()
        };
        let places = || self.axes.iter().map(|axis| axis.parameter);
        // One change from the paper's set is the usual outcome, and is worth trying before a pass.
        for (centre, kept) in [home, target]
            .into_iter()
            .flat_map(|centre| places().map(move |kept| (centre, kept)))
        {
            let others: Vec<(usize, f64)> = places()
                .filter(|&place| place != kept)
                .map(|place| (place, centre[place]))
                .collect();
            if attempt(&mut case, &others) {
                break;
            }
        }
        for _ in 0..3 {
            for place in places() {
                let (value, own) = (case.parameters[place], target[place]);
                if !attempt(&mut case, &[(place, home[place])])
                    && !attempt(&mut case, &[(place, own)])
                    && value * own > 0.0
                    && value != own
                {
                    attempt(&mut case, &[(place, own * (value / own).sqrt())]);
                }
            }
        }
        for axis in &self.axes {
            let (place, value) = (axis.parameter, case.parameters[axis.parameter]);
            let rounded = (1..=DIGITS)
                .map(|digits| round(value, digits))
                .take_while(|&rounded| {
                    rounded != value && value != target[place] && value != home[place]
                });
            rounded
                .filter(|&rounded| axis.allows(rounded))
                .any(|rounded| attempt(&mut case, &[(place, rounded)]));
        }
        case
    }
}
