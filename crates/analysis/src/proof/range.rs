//! All crossings of a branch over a range of one parameter.

use super::axis::{halves, misses_zero, reach, unstable_roots};
use super::branch::{Branch, Piece, is_too_thin};
use super::characteristic::{Characteristic, Moving};
use super::symbolic::{Expanded, Expansion};
use super::{Budget, Crossing, Equilibrium, Proof, Unproved, describe_count, encloses, membership};
use crate::interval::Interval;
use num_complex::Complex64;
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
    /// Proves that this equilibrium continues over `range` of the parameter `vary`, that `crossings`
    /// are its only crossings there, and how many unstable roots it has between them.
    ///
    /// The plane of frequency and parameter is cut into cells. On each, the characteristic function
    /// is kept from zero, or is one-to-one on a rectangle that also holds a listed crossing. The
    /// range need not hold the equilibrium's own value, but the branch must not fold or meet
    /// another in its face on the way. Crossings must ascend and lie strictly inside the range.
    pub fn over_range(
        &self,
        vary: usize,
        range: [f64; 2],
        crossings: &[Crossing<'_>],
    ) -> Proof<RangeStability> {
        self.subject.check_parameter(vary)?;
        let values = Interval::new(
            Interval::decimal(range[0]).low(),
            Interval::decimal(range[1]).high(),
        );
        self.check_crossings(vary, values, crossings)?;
        let (model, budget) = (self.subject.model, Budget::new());
        let expanded = model.derived::<Expanded>();
        let expansion = expanded.get()?;
        let mut scan = Scan {
            branch: Branch::new(self, vary, &budget),
            function: Moving::new(model, expansion, vary, &budget),
            expansion,
            crossings,
            unstable: Vec::new(),
            budget: &budget,
        };
        scan.branch.travel_to(values.low())?;
        scan.count_here()?;
        scan.clear_to(values.high(), None, 0)?;
        Ok(RangeStability {
            parameter: self.subject.parameter_name(vary).to_owned(),
            range,
            crossings: crossings.iter().map(Crossing::value).collect(),
            unstable: scan.unstable,
        })
    }

    /// As [`Equilibrium::over_range`], from `start` to just past the last of `crossings`. This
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
            .high();
        let past = last + 1e-5 * last.abs().max(1e-3 * (last - start));
        // Seven digits, so that the statement reads well.
        self.over_range(
            vary,
            [start, format!("{past:.6e}").parse().unwrap_or(past)],
            crossings,
        )
    }

    fn check_crossings(
        &self,
        vary: usize,
        values: Interval,
        crossings: &[Crossing<'_>],
    ) -> Proof<()> {
        let is_ours = |crossing: &Crossing<'_>| {
            std::ptr::eq(crossing.subject.model, self.subject.model)
                && crossing.vary == vary
                && crossing.subject.parameters == self.subject.with(vary, crossing.value())
        };
        if !values.is_defined() {
            Err(Unproved::Invalid("the range is empty or not finite"))
        } else if !crossings.iter().all(is_ours) {
            Err(Unproved::Invalid(
                "a crossing belongs to another model or to other parameters",
            ))
        } else if !crossings
            .iter()
            .all(|crossing| values.surrounds(crossing.value()))
            || !crossings.is_sorted_by(|a, b| a.value().high() < b.value().low())
        {
            Err(Unproved::Invalid(
                "the crossings must ascend, apart, strictly inside the range",
            ))
        } else {
            Ok(())
        }
    }
}

/// A walk up the range. It never stops inside a crossing's box.
struct Scan<'a> {
    branch: Branch<'a>,
    function: Moving<'a>,
    expansion: &'a Expansion,
    crossings: &'a [Crossing<'a>],
    /// The counts so far: one more than the crossings passed.
    unstable: Vec<usize>,
    budget: &'a Budget,
}

impl Scan<'_> {
    fn count_here(&mut self) -> Proof<()> {
        let function = Characteristic::at(
            &self.branch.subject(),
            self.expansion,
            &self.branch.state,
            self.budget,
        )?;
        self.unstable.push(unstable_roots(&function, self.budget)?);
        Ok(())
    }

    /// Walks to `end`, clearing the frequencies that a wider attempt left `open`, or else all.
    fn clear_to(&mut self, end: f64, open: Option<&[Interval]>, depth: usize) -> Proof<()> {
        self.budget.check()?;
        let values = self.branch.value.hull(Interval::point(end));
        let inside: Vec<&Crossing<'_>> = self
            .crossings
            .iter()
            .filter(|crossing| values.encloses(crossing.value()))
            .collect();
        let mut failure = Unproved::BranchLost {
            value: values.low(),
        };
        let mut left = None;
        if let Some(piece) = self.branch.piece_to(end)
            && let Some([centre, whole]) = self.function.along(&piece)
        {
            let crossing = inside
                .first()
                .filter(|crossing| self.is_on(&piece, crossing));
            let strip = Strip {
                centre,
                whole,
                offsets: values.offsets(),
                crossing: crossing.map(|crossing| crossing.omega()),
            };
            let still_open = strip.clear(open, self.budget)?;
            if still_open.is_empty() && inside.len() == usize::from(crossing.is_some()) {
                self.branch.advance(&piece, end);
                return if inside.is_empty() {
                    Ok(())
                } else {
                    self.count_here()
                };
            }
            failure = still_open.first().map_or(
                Unproved::Invalid("a crossing could not be placed on this branch"),
                |omega| Unproved::RootOnAxis {
                    omega: omega.middle(),
                },
            );
            left = Some(still_open);
        }
        let cut = cut_between(values, &inside)
            .filter(|_| !is_too_thin(values, depth))
            .ok_or(failure)?;
        let open = left.as_deref().or(open);
        self.clear_to(cut, open, depth + 1)?;
        self.clear_to(end, open, depth + 1)
    }

    /// Whether a crossing's equilibrium is this branch's.
    fn is_on(&self, piece: &Piece, crossing: &Crossing<'_>) -> bool {
        encloses(&piece.unique, crossing.state()) || self.branch.rests_at(crossing.state())
    }
}

/// Where to split: near the middle, but well away from every crossing, since the cells beside one
/// are hard to clear without it.
fn cut_between(values: Interval, crossings: &[&Crossing<'_>]) -> Option<f64> {
    let clearance = 0.1 * values.width() / crossings.len().max(1) as f64;
    let is_clear = |cut: &f64| {
        crossings.iter().all(|crossing| {
            *cut < crossing.value().low() - clearance || *cut > crossing.value().high() + clearance
        })
    };
    [0.5, 0.35, 0.65, 0.43, 0.57, 0.25, 0.75]
        .into_iter()
        .map(|share| values.low() + share * values.width())
        .find(is_clear)
}

/// All frequencies, over one piece of the branch.
struct Strip {
    centre: Characteristic,
    whole: Characteristic,
    /// The parameter's offsets from the centre.
    offsets: Interval,
    /// The frequency of a crossing that is known to lie on this piece.
    crossing: Option<Interval>,
}

impl Strip {
    /// Clears what it can of `open`, and gives the cells that need a narrower piece.
    fn clear(&self, open: Option<&[Interval]>, budget: &Budget) -> Proof<Vec<Interval>> {
        let bound = self.whole.bound()?;
        let mut pending =
            open.map_or_else(|| vec![Interval::new(0.0, bound)], <[Interval]>::to_vec);
        let mut left = Vec::new();
        while let Some(omega) = pending.pop() {
            budget.spend(5 * self.whole.work());
            budget.check()?;
            if self.whole.is_dominated(omega) {
                continue;
            }
            let jet = self.whole.jet(omega);
            let sides = [
                (jet.by_omega, omega.offsets()),
                (jet.by_direction, self.offsets),
            ];
            if misses_zero(self.centre.value(Interval::point(omega.middle())), &sides)
                || self.isolates_crossing(omega)
            {
                continue;
            }
            match halves(omega, bound) {
                Ok(parts) if reach(sides[0]) > reach(sides[1]) => pending.extend(parts),
                Err(error) if reach(sides[0]) > reach(sides[1]) => return Err(error),
                _ => left.push(omega),
            }
        }
        Ok(left)
    }

    /// Whether F is one-to-one on a rectangle that holds both this cell and the crossing, which is
    /// then its only zero there. That is so if all matrices in its Jacobian are invertible.
    fn isolates_crossing(&self, omega: Interval) -> bool {
        let Some(around) = self.crossing.map(|crossing| crossing.hull(omega)) else {
            return false;
        };
        let jet = self.whole.jet(around);
        let along = jet.by_omega.middle() / jet.by_omega.middle().l1_norm();
        let across = along * Complex64::I;
        (jet.by_omega.along(along) * jet.by_direction.along(across)
            - jet.by_omega.along(across) * jet.by_direction.along(along))
        .excludes_zero()
    }
}
