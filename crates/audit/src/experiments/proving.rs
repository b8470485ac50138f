//! What experiments share in calling on interval arithmetic.

use super::Job;
use crate::format;
use crate::results::ByState;
use analysis::Model;
use analysis::interval::Interval;
use analysis::proof::Census;

/// The widest enclosure that is reported, relative to the value.
const WIDEST: f64 = 1e-9;

impl Job<'_> {
    /// A clause on the box in which interval arithmetic confirms that the equilibrium `at` is absent.
    pub(super) fn confirm_absence(&self, at: &str) -> Option<String> {
        const SIZES: [f64; 2] = [1e-6, 1e6];
        let positive = self.spec().equilibria.get(at)?.positive.as_ref()?;
        let region: Vec<[f64; 2]> = (0..self.model().dimension())
            .map(|state| {
                if positive.contains(&state) {
                    SIZES
                } else {
                    [0.0; 2]
                }
            })
            .collect();
        Census::of(self.model(), &self.enclosed_parameters()?, &region, &[]).ok()?;
        Some(format!(
            "interval arithmetic proves that there is none with those states between {:e} and {:e}",
            SIZES[0], SIZES[1]
        ))
    }

    /// The parameters, each enclosing its printed digits, if proofs are wanted.
    pub(super) fn enclosed_parameters(&self) -> Option<Vec<Interval>> {
        Some(
            self.digits_to_prove()?
                .iter()
                .map(|parameter| Interval::parse(&parameter.text))
                .collect(),
        )
    }
}

pub(super) fn ends(interval: Interval) -> [f64; 2] {
    [interval.low(), interval.high()]
}

/// Whether a box pins down its point. A coordinate that holds zero is measured against the others.
pub(super) fn is_narrow(intervals: &[Interval]) -> bool {
    let largest = intervals
        .iter()
        .map(|interval| interval.magnitude())
        .fold(0.0, f64::max);
    intervals.iter().all(|interval| {
        interval.width()
            <= WIDEST
                * if interval.contains(0.0) {
                    largest.max(WIDEST)
                } else {
                    interval.magnitude()
                }
    })
}

pub(super) fn state_box(model: &Model, state: &[Interval]) -> ByState<[f64; 2]> {
    ByState::new(model, &state.iter().copied().map(ends).collect::<Vec<_>>())
}

/// A proved statement as a sentence.
pub(super) fn statement(proved: &impl std::fmt::Display) -> String {
    format::sentence(&proved.to_string())
}
