//! A Hopf point without delay, as printed formulas would place it along a branch of equilibria.

use super::route::{Route, Values};
use crate::spec::Variation;
use analysis::characteristic::hurwitz;
use analysis::equilibria::refine;
use analysis::threshold;

/// The most points of a branch between which a change of stability is looked for.
const POINTS: usize = 48;
const BISECTIONS: usize = 40;

/// A branch on which a pair of roots changes the stability.
pub(super) struct Branch<'a> {
    pub parameter: usize,
    /// The true value at which it does, nearest to the paper's own.
    pub truth: f64,
    points: Vec<Route<'a>>,
}

/// Whether a route's polynomial without delay passes the Routh–Hurwitz test, and whether its constant is positive.
fn signs(route: &Route<'_>, printed: &Values<'_>) -> Option<(bool, bool)> {
    let polynomial = route.undelayed(printed)?;
    Some((
        hurwitz(&polynomial)
            .iter()
            .all(|&determinant| determinant > 0.0),
        polynomial[0] > 0.0,
    ))
}

impl<'a> Branch<'a> {
    pub fn new(start: &Route<'a>, Variation { parameter, range }: Variation) -> Option<Self> {
        let followed = threshold::follow(
            &start.world.spec.model,
            &start.parameters,
            &start.state,
            parameter,
            range,
        )
        .ok()?;
        let changes = followed.crossings.iter().filter(|crossing| {
            crossing.omega > 0.0 && crossing.unstable_before.min(crossing.unstable_after) == 0
        });
        let distance = |value: &f64| (value - start.parameters[parameter]).abs();
        let truth = changes
            .map(|crossing| crossing.value)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        let samples = followed
            .branch
            .iter()
            .step_by(followed.branch.len().div_ceil(POINTS).max(1))
            .chain(followed.branch.last());
        Some(Self {
            parameter,
            truth,
            points: samples
                .map(|sample| start.moved(parameter, sample.value, sample.state.clone()))
                .collect(),
        })
    }

    /// The Hopf point nearest to the true one, if there is any. The outer `None` means that it could not be located.
    pub fn threshold(&self, printed: &Values<'_>) -> Option<Option<f64>> {
        let known: Vec<(&Route<'_>, (bool, bool))> = self
            .points
            .iter()
            .filter_map(|point| Some((point, signs(point, printed)?)))
            .collect();
        // Where the constant changes its sign, a real root has crossed, and not a pair.
        let brackets = known
            .windows(2)
            .filter(|pair| pair[0].1.0 != pair[1].1.0 && pair[0].1.1 && pair[1].1.1);
        let found = brackets
            .map(|pair| self.bisected([pair[0].0, pair[1].0], pair[0].1.0, printed))
            .collect::<Option<Vec<f64>>>()?;
        let is_missed = found.is_empty() && known.windows(2).any(|pair| pair[0].1.0 != pair[1].1.0);
        (2 * known.len() > self.points.len() && !is_missed).then(|| {
            found
                .into_iter()
                .min_by(|a, b| (a - self.truth).abs().total_cmp(&(b - self.truth).abs()))
        })
    }

    fn bisected(
        &self,
        ends: [&Route<'a>; 2],
        starts_stable: bool,
        printed: &Values<'_>,
    ) -> Option<f64> {
        let mut ends = ends.map(Route::clone);
        for _ in 0..BISECTIONS {
            let guess = ends[0]
                .state
                .iter()
                .zip(&ends[1].state)
                .map(|(a, b)| 0.5 * (a + b))
                .collect();
            let mut middle = ends[0].moved(
                self.parameter,
                0.5 * (ends[0].parameters[self.parameter] + ends[1].parameters[self.parameter]),
                guess,
            );
            middle.state = refine(&middle.world.spec.model, &middle.parameters, &middle.state)
                .ok()?
                .state;
            let side = usize::from(signs(&middle, printed)?.0 != starts_stable);
            ends[side] = middle;
        }
        Some(ends[0].parameters[self.parameter])
    }
}
