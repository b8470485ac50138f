//! One state over one step: a polynomial in the fraction θ of the step.

/// The number of coefficients of a piece.
pub const TERMS: usize = 8;

/// The equations see a state in logarithmic coordinates as at least 1e-280, so that its growth
/// rate f/x can still be formed. The logarithm itself has no floor.
const LEAST_LOGARITHM: f64 = -644.0;

/// A state's value in the coordinate that the solver holds it in.
#[derive(Debug, Clone, Copy, Default)]
pub struct Coordinate {
    pub value: f64,
    pub logarithmic: bool,
}

impl Coordinate {
    /// The state itself.
    #[inline]
    pub fn natural(self) -> f64 {
        if self.logarithmic {
            self.value.exp()
        } else {
            self.value
        }
    }

    /// The state as the equations are given it.
    #[inline]
    pub fn argument(self) -> f64 {
        // `max` would turn NaN into a number.
        let value = if self.logarithmic && self.value < LEAST_LOGARITHM {
            LEAST_LOGARITHM
        } else {
            self.value
        };
        Self { value, ..self }.natural()
    }

    /// The logarithm of the state's magnitude.
    pub fn level(self) -> f64 {
        if self.logarithmic {
            self.value
        } else {
            self.value.abs().ln()
        }
    }
}

/// A state, or its logarithm, over one step.
#[derive(Debug, Clone, Copy, Default)]
pub struct Piece {
    /// Lowest power first.
    pub coefficients: [f64; TERMS],
    pub logarithmic: bool,
}

impl Piece {
    /// The polynomial, by Estrin's scheme.
    #[inline(always)]
    pub fn value(&self, theta: f64) -> f64 {
        let (c, square) = (&self.coefficients, theta * theta);
        let low = (c[0] + c[1] * theta) + (c[2] + c[3] * theta) * square;
        let high = (c[4] + c[5] * theta) + (c[6] + c[7] * theta) * square;
        low + high * (square * square)
    }

    #[inline]
    pub fn at(&self, theta: f64) -> Coordinate {
        Coordinate {
            value: self.value(theta),
            logarithmic: self.logarithmic,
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
            logarithmic: false,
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
            logarithmic: false,
        };
        [0.3, 0.7, 1.0]
            .iter()
            .map(|&theta| difference.value(theta).abs())
            .sum::<f64>()
            / 2.0
    }

    /// The zero between two fractions at which the signs differ, by Newton's method kept in a bracket.
    pub fn zero(&self, mut low: f64, mut high: f64) -> f64 {
        let (slope, first, last) = (self.derivative(), self.value(low), self.value(high));
        if first == 0.0 || first * last.signum() >= 0.0 {
            return if first.abs() <= last.abs() { low } else { high };
        }
        let mut theta = low + (high - low) * first / (first - last);
        for _ in 0..60 {
            let value = self.value(theta);
            let next = theta - value / slope.value(theta);
            if (next - theta).abs() < 1e-7 {
                return next.clamp(low, high);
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
    pub fn turns(&self, rising: &mut Option<bool>, mut turn: impl FnMut(f64, bool)) {
        let slope = self.derivative();
        let first = slope.coefficients[0];
        let rest: f64 = slope.coefficients[1..].iter().map(|c| c.abs()).sum();
        let parts = if first.abs() >= rest { 0 } else { 8 };
        for part in 0..=parts {
            let theta = f64::from(part) / 8.0;
            let value = slope.value(theta);
            if value != 0.0 && rising.replace(value > 0.0) == Some(value < 0.0) {
                turn(
                    if part == 0 {
                        0.0
                    } else {
                        slope.zero(theta - 0.125, theta)
                    },
                    value < 0.0,
                );
            }
        }
    }
}
