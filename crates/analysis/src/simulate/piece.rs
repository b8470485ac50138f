//! One state over one step: a polynomial in the fraction θ of the step.

use super::chart::{Chart, Coordinate};
use expr::Scalar;

/// The number of coefficients of a piece.
pub const TERMS: usize = 8;

/// A state, or its logarithm, over one step.
#[derive(Debug, Clone, Copy, Default)]
pub struct Piece {
    /// Lowest power first.
    pub coefficients: [f64; TERMS],
    pub chart: Chart,
}

#[inline(always)]
fn line<T: Scalar>(constant: f64, slope: f64, theta: T) -> T {
    T::exact(constant) + T::exact(slope) * theta
}

impl Piece {
    /// The polynomial, by Estrin's scheme.
    #[inline(always)]
    pub fn value<T: Scalar>(&self, theta: T) -> T {
        let (c, square) = (&self.coefficients, theta * theta);
        let low = line(c[0], c[1], theta) + line(c[2], c[3], theta) * square;
        let high = line(c[4], c[5], theta) + line(c[6], c[7], theta) * square;
        low + high * (square * square)
    }

    /// Bounds on the polynomial over the step: its chord, widened by the most that it can bulge.
    #[inline(always)]
    pub fn bounds(&self) -> [f64; 2] {
        // The maximum of θ − θᵏ, rounded up.
        const BULGES: [f64; TERMS] = [0.0, 0.0, 0.25, 0.385, 0.473, 0.535, 0.583, 0.62];
        let bulge: f64 = (2..TERMS)
            .map(|k| BULGES[k] * self.coefficients[k].abs())
            .sum();
        let (first, last) = (self.coefficients[0], self.value(1.0));
        [first.min(last) - bulge, first.max(last) + bulge]
    }

    #[inline]
    pub fn at(&self, theta: f64) -> Coordinate {
        Coordinate {
            value: self.value(theta),
            chart: self.chart,
        }
    }

    /// The derivative by θ.
    #[inline]
    pub fn derivative(&self) -> Self {
        let slope = |k: usize| {
            self.coefficients
                .get(k + 1)
                .map_or(0.0, |c| c * (k + 1) as f64)
        };
        Self {
            coefficients: std::array::from_fn(slope),
            chart: Chart::Linear,
        }
    }

    /// The same polynomial over the next step, which is `ratio` times as long.
    pub fn continued(mut self, ratio: f64) -> Self {
        let c = &mut self.coefficients;
        for lowest in 0..TERMS - 1 {
            for k in (lowest..TERMS - 1).rev() {
                c[k] += c[k + 1];
            }
        }
        let mut power = 1.0;
        for coefficient in c {
            *coefficient *= power;
            power *= ratio;
        }
        self
    }

    /// Roughly the largest difference from `other` over the step.
    pub fn distance(&self, other: &Self) -> f64 {
        let coefficients = std::array::from_fn(|k| self.coefficients[k] - other.coefficients[k]);
        let difference = Self {
            coefficients,
            chart: Chart::Linear,
        };
        [0.3, 0.7, 1.0]
            .iter()
            .map(|&theta| difference.value(theta).abs())
            .sum::<f64>()
            / 2.0
    }

    /// Where the state passes `level`, between two fractions at which it is on either side.
    pub fn crossing(mut self, level: f64, low: f64, high: f64) -> f64 {
        self.coefficients[0] -= self.chart.coordinate(level).value;
        self.zero(low, high)
    }

    /// The zero between two fractions at which the signs differ, by Newton's method kept in a bracket.
    fn zero(&self, mut low: f64, mut high: f64) -> f64 {
        let (slope, first, last) = (self.derivative(), self.value(low), self.value(high));
        if first == 0.0 || first * last.signum() >= 0.0 {
            return if first.abs() <= last.abs() { low } else { high };
        }
        let mut theta = low + (high - low) * first / (first - last);
        for _ in 0..60 {
            let value = self.value(theta);
            let next = theta - value / slope.value(theta);
            if (next - theta).abs() < 1e-6 {
                return next.max(low.min(high)).min(low.max(high));
            }
            *(if (value > 0.0) == (first > 0.0) {
                &mut low
            } else {
                &mut high
            }) = theta;
            theta = if low < next && next < high {
                next
            } else {
                0.5 * (low + high)
            };
        }
        theta
    }

    /// Calls `turn` with the fraction of each local extremum, and whether it is a maximum.
    ///
    /// `rising` carries the direction from piece to piece, so that a corner between two counts.
    /// A pair of extrema within an eighth of the step can be missed.
    #[inline(always)]
    pub fn turns(&self, rising: &mut Option<bool>, mut turn: impl FnMut(f64, bool)) {
        let slope = self.derivative();
        let one_signed = |piece: &Self| {
            let [low, high] = piece.bounds();
            low >= 0.0 || high <= 0.0
        };
        let (parts, width) = if one_signed(&slope) {
            (0, 0.0)
        } else if one_signed(&slope.derivative()) {
            (1, 1.0)
        } else {
            (8, 0.125)
        };
        for part in 0..parts + 1 {
            // A slope of one sign is read in the middle, since it may vanish at either end.
            let theta = f64::from(part) * width;
            let value = slope.value(if parts == 0 { 0.5 } else { theta });
            let falls = (value < 0.0) != self.chart.is_reversed();
            if value != 0.0 && rising.replace(!falls) == Some(falls) {
                turn(
                    if part == 0 {
                        0.0
                    } else {
                        slope.zero(theta - width, theta)
                    },
                    falls,
                );
            }
        }
    }
}
