//! Ruling out roots on the imaginary axis along a branch, but for known crossings.
//!
//! The plane of frequency and parameter is cut into cells. On each, the characteristic function is
//! kept from zero, or is one-to-one on a rectangle that also holds a known crossing.

use super::axis::{halves, misses_zero, reach, unstable_roots};
use super::branch::{Branch, Piece, is_too_thin};
use super::characteristic::{Characteristic, Moving};
use super::symbolic::{Expanded, Expansion};
use super::{Budget, Crossing, Equilibrium, Proof, Unproved, encloses};
use crate::interval::Interval;
use num_complex::Complex64;

/// All crossings of the branch over `values`, and the counts of unstable roots around them.
pub(super) fn scan(
    start: &Equilibrium<'_>,
    vary: usize,
    values: Interval,
    known: &[Crossing<'_>],
) -> Proof<(Vec<Interval>, Vec<usize>)> {
    let (model, budget) = (start.subject.model, Budget::new());
    let expanded = model.derived::<Expanded>();
    let expansion = expanded.get()?;
    let mut scan = Scan {
        branch: Branch::new(start, vary, &budget),
        function: Moving::new(model, expansion, vary, &budget),
        expansion,
        known,
        placed: vec![false; known.len()],
        passed: Vec::new(),
        unstable: Vec::new(),
        budget: &budget,
    };
    scan.branch.travel_to(values.low())?;
    scan.count_here()?;
    scan.clear_to(values.high(), None, 0)?;
    Ok((scan.passed, scan.unstable))
}

/// A walk up the range.
struct Scan<'a> {
    branch: Branch<'a>,
    function: Moving<'a>,
    expansion: &'a Expansion,
    known: &'a [Crossing<'a>],
    /// Which of them were shown to lie on the branch. It is kept, since a wide piece may clear the
    /// cell of a crossing that a narrower one must then report.
    placed: Vec<bool>,
    /// The values at the crossings passed.
    passed: Vec<Interval>,
    /// The counts so far: one more than the crossings passed.
    unstable: Vec<usize>,
    budget: &'a Budget,
}

impl<'a> Scan<'a> {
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
        let inside: Vec<usize> = (0..self.known.len())
            .filter(|&k| values.surrounds(self.known[k].value()))
            .collect();
        let mut failure = Unproved::BranchLost {
            value: values.low(),
        };
        let mut left = None;
        if let Some(piece) = self.branch.piece_to(end)
            && let Some([centre, whole]) = self.function.along(&piece)
        {
            let ours = self.place(&inside, &piece);
            let strip = Strip {
                centre,
                whole,
                offsets: values.offsets(),
                crossing: ours.first().map(|crossing| crossing.omega()),
            };
            let still_open = strip.clear(open, self.budget)?;
            if still_open.is_empty() && ours.len() <= 1 {
                self.branch.advance(&piece, end);
                self.passed
                    .extend(ours.first().map(|crossing| crossing.value()));
                return if ours.is_empty() {
                    Ok(())
                } else {
                    self.count_here()
                };
            }
            failure = still_open.first().map_or(
                Unproved::Invalid("two crossings could not be told apart"),
                |omega| Unproved::RootOnAxis {
                    omega: omega.middle(),
                },
            );
            left = Some(still_open);
        }
        let avoided: Vec<Interval> = inside.iter().map(|&k| self.known[k].value()).collect();
        let cut = cut_between(values, &avoided)
            .filter(|_| !is_too_thin(values, depth))
            .ok_or(failure)?;
        let open = left.as_deref().or(open);
        self.clear_to(cut, open, depth + 1)?;
        self.clear_to(end, open, depth + 1)
    }

    /// Those of the crossings `inside` a piece's values whose equilibrium is this branch's.
    fn place(&mut self, inside: &[usize], piece: &Piece) -> Vec<&'a Crossing<'a>> {
        for &k in inside {
            let state = self.known[k].state();
            self.placed[k] =
                self.placed[k] || encloses(&piece.unique, state) || self.branch.rests_at(state);
        }
        inside
            .iter()
            .filter(|&&k| self.placed[k])
            .map(|&k| &self.known[k])
            .collect()
    }
}

/// Where to split: near the middle, but well away from every crossing, since the cells beside one
/// are hard to clear without it.
fn cut_between(values: Interval, crossings: &[Interval]) -> Option<f64> {
    let clearance = 0.1 * values.width() / crossings.len().max(1) as f64;
    let is_clear = |cut: &f64| {
        crossings
            .iter()
            .all(|crossing| *cut < crossing.low() - clearance || *cut > crossing.high() + clearance)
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
