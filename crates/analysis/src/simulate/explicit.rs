//! The explicit method's side of one trajectory: which step to try, and what to make of the result.

use super::piece::{Piece, TERMS};
use super::track::{RESOLUTION, Track};

/// The most by which one step may be longer than the last.
const MOST_GROWTH: f64 = 6.0;
/// The most passes over a step that reads its own output.
const MOST_PASSES: usize = 10;

/// The iteration of steps longer than a delay, which read their own dense output.
#[derive(Debug, Clone)]
pub struct Overlap {
    /// The passes made over the current step. While there are any, a guess at it ends the past.
    passes: usize,
    /// The passes that such a step is expected to need.
    cost: f64,
    /// The width beyond which the iteration is expected to be slow.
    ceiling: f64,
}

impl Default for Overlap {
    fn default() -> Self {
        Self {
            passes: 0,
            cost: 3.0,
            ceiling: f64::INFINITY,
        }
    }
}

/// What one pass of the explicit method gave for one state.
pub struct Advance {
    pub coefficients: [f64; TERMS],
    pub end: f64,
    pub slope: f64,
}

impl Track<'_> {
    /// Plans the next pass of the explicit method.
    #[inline(always)]
    pub(super) fn plan_explicit(&mut self) {
        if self.overlap.passes > 0 {
            self.overlap.passes += 1;
            return;
        }
        let mut width = self.proposal;
        if width > self.shortest {
            self.overlap.ceiling *= 1.02;
            width = width.min(self.overlap.ceiling);
            if width < self.overlap.cost * self.shortest {
                width = self.shortest;
            }
        }
        self.plan(width);
        if self.span.width() > self.shortest + 2.0 * RESOLUTION * self.span.end {
            self.overlap.passes = 1;
            self.push_guess();
        }
    }

    /// Accepts, rejects or repeats the planned step. `error` is in units of the tolerance, and
    /// `growth` is the factor on the width that would bring it a little under 1.
    #[inline(always)]
    pub(super) fn conclude_explicit(
        &mut self,
        error: f64,
        growth: f64,
        advance: impl Fn(usize) -> Advance,
    ) {
        let overlaps = self.overlap.passes > 0;
        if overlaps && !self.has_converged(error, &|i| advance(i).coefficients) {
            return;
        }
        if error <= 1.0 {
            if !overlaps {
                for (i, (piece, component)) in self
                    .past
                    .push(self.span, self.longest)
                    .iter_mut()
                    .zip(&self.components)
                    .enumerate()
                {
                    *piece = Piece {
                        coefficients: advance(i).coefficients,
                        chart: component.coordinate.chart,
                    };
                }
            }
            self.accept(
                growth.min(MOST_GROWTH),
                #[inline(always)]
                |i| {
                    let Advance { end, slope, .. } = advance(i);
                    (end, slope)
                },
            );
        } else {
            if overlaps {
                self.past.pop();
            }
            self.reject(growth.max(0.2));
        }
    }

    /// Replaces the guess by the latest pass, and tells whether that changed little.
    /// If the passes do not converge, it rejects the step.
    fn has_converged(&mut self, error: f64, pass: &dyn Fn(usize) -> [f64; TERMS]) -> bool {
        let mut change = 0.0;
        for (i, (guess, component)) in self
            .past
            .latest_mut()
            .iter_mut()
            .zip(&self.components)
            .enumerate()
        {
            let piece = Piece {
                chart: guess.chart,
                coefficients: pass(i),
            };
            change += (piece.distance(guess) / component.allowance(piece.value(1.0))).powi(2);
            *guess = piece;
        }
        let (change, width, overlap) = (change.sqrt(), self.span.width(), &mut self.overlap);
        // More passes cannot save a step whose error is far larger than their effect.
        if change <= 0.5 || error > 1.0 + change {
            overlap.cost = (overlap.passes as f64).clamp(2.0, MOST_GROWTH - 0.5);
            if overlap.passes + 2 >= MOST_PASSES {
                overlap.ceiling = 0.9 * width;
            }
            overlap.passes = 0;
            return true;
        }
        if change.is_finite() && overlap.passes < MOST_PASSES {
            self.steps.repeated += 1;
        } else {
            (overlap.passes, overlap.ceiling) = (0, 0.5 * width);
            self.past.pop();
            self.reject(0.5);
        }
        false
    }
}
