//! All crossings of a branch over a range of one parameter.

use super::branch::Branch;
use super::scan::scan;
use super::{Budget, Crossing, Equilibrium, Proof, Unproved, describe_count, membership};
use crate::interval::Interval;
use std::fmt;

/// Over a range, a branch has roots on the imaginary axis at the listed crossings and nowhere else.
#[derive(Debug, Clone, PartialEq)]
pub struct RangeStability {
    parameter: String,
    range: [f64; 2],
    crossings: Vec<Interval>,
    unstable: Vec<usize>,
}

impl RangeStability {
    /// The range, both ends included.
    pub fn range(&self) -> [f64; 2] {
        self.range
    }

    /// The parameter's value at each crossing, ascending.
    pub fn crossings(&self) -> &[Interval] {
        &self.crossings
    }

    /// The number of roots with positive real part before, between and after the crossings.
    pub fn unstable(&self) -> &[usize] {
        &self.unstable
    }

    /// The first value in the range at which stability is lost, if it is lost at all.
    pub fn first_loss(&self) -> Option<Interval> {
        let place = self
            .unstable
            .windows(2)
            .position(|counts| counts[0] == 0 && counts[1] > 0)?;
        Some(self.crossings[place])
    }
}

impl fmt::Display for RangeStability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, [low, high]) = (&self.parameter, self.range.map(expr::Expr::number));
        if self.crossings.is_empty() {
            return write!(
                f,
                "For every {name} in [{low}, {high}] the equilibrium is {}.",
                describe_count(self.unstable[0])
            );
        }
        let times = match self.crossings.len() {
            1 => "one value".to_owned(),
            count => format!("{count} values"),
        };
        write!(
            f,
            "For {name} in [{low}, {high}] the equilibrium has roots on the imaginary axis at exactly {times}: it is "
        )?;
        for (&crossing, &count) in self.crossings.iter().zip(&self.unstable) {
            write!(
                f,
                "{} before {}, then ",
                describe_count(count),
                membership(name, crossing)
            )?;
        }
        write!(
            f,
            "{}.",
            describe_count(self.unstable[self.crossings.len()])
        )
    }
}

impl Equilibrium<'_> {
    /// Proves that this equilibrium continues over all of `range` of the parameter `vary`, where it
    /// has roots on the imaginary axis, and how many unstable roots it has in between.
    ///
    /// `crossings` must include all of those places; any that lie on other branches or outside the
    /// range are passed over. The range need not hold the equilibrium's own value, but the branch
    /// must not fold or meet another in its face on the way.
    pub fn over_range(
        &self,
        vary: usize,
        range: [f64; 2],
        crossings: &[Crossing<'_>],
    ) -> Proof<RangeStability> {
        let values = self.checked_range(vary, range)?;
        let is_ours = |crossing: &Crossing<'_>| {
            std::ptr::eq(crossing.subject.model, self.subject.model)
                && crossing.vary == vary
                && crossing.subject.parameters == self.subject.with(vary, crossing.value())
        };
        if !crossings.iter().all(is_ours) {
            return Err(Unproved::Invalid(
                "a crossing belongs to another model or to other parameters",
            ));
        }
        let (crossings, unstable) = scan(self, vary, values, crossings)?;
        Ok(RangeStability {
            parameter: self.subject.parameter_name(vary).to_owned(),
            range,
            crossings,
            unstable,
        })
    }

    /// As [`Equilibrium::over_range`], on as much of `range` as the branch covers: the result's
    /// range stops some 2e-7 short of a fold, or of a point where the branch meets another in its face.
    pub fn along_branch(
        &self,
        vary: usize,
        range: [f64; 2],
        crossings: &[Crossing<'_>],
    ) -> Proof<RangeStability> {
        self.checked_range(vary, range)?;
        let reach = |end: f64, inward: f64| {
            let budget = Budget::new();
            let last = match Branch::new(self, vary, &budget).travel_to(end) {
                Ok(())
                    if !crossings
                        .iter()
                        .any(|crossing| crossing.value().contains(end)) =>
                {
                    return Ok(end);
                }
                Ok(()) => end,
                Err(Unproved::BranchLost { value }) => value,
                Err(error) => return Err(error),
            };
            Ok(beside(last, inward, range[1] - range[0]))
        };
        let (low, high) = (reach(range[0], 1.0)?, reach(range[1], -1.0)?);
        self.over_range(vary, [low.max(range[0]), high.min(range[1])], crossings)
    }

    /// As [`Equilibrium::along_branch`], from `start` to just past the last of `crossings`. This
    /// proves a loss of stability to be the first, whatever the branch does later.
    pub fn up_to(
        &self,
        vary: usize,
        start: f64,
        crossings: &[Crossing<'_>],
    ) -> Proof<RangeStability> {
        let last = crossings
            .last()
            .ok_or(Unproved::Invalid("there is no crossing to end at"))?
            .value()
            .middle();
        self.along_branch(vary, [start, beside(last, 1.0, last - start)], crossings)
    }

    fn checked_range(&self, vary: usize, [low, high]: [f64; 2]) -> Proof<Interval> {
        self.subject.check_parameter(vary)?;
        Some(Interval::decimals(low, high))
            .filter(|values| values.is_defined())
            .ok_or(Unproved::Invalid("the range is empty or not finite"))
    }
}

/// A number of eight digits just to one side of `value`, in a range of length `span`.
fn beside(value: f64, side: f64, span: f64) -> f64 {
    let near = value + side * 2e-7 * value.abs().max(1e-3 * span);
    format!("{near:.7e}").parse().unwrap_or(near)
}
