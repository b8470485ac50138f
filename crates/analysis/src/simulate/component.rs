//! One state of a trajectory, with the coordinate and the accuracy that it is followed in.

use super::Tolerance;
use super::piece::Coordinate;
use super::system::Scaling;

/// The absolute error allowed where the control is otherwise purely relative.
const LEAST_ERROR: f64 = 1e-250;
/// A proportional state becomes a logarithm below the first share of its size, until the second.
const LOGARITHMIC_SHARES: [f64; 2] = [1e-5, 1e-3];

/// One state at the end of the latest step.
#[derive(Debug, Clone, Copy)]
pub struct Component {
    pub coordinate: Coordinate,
    /// The coordinate's derivative.
    pub slope: f64,
    /// The largest magnitude so far.
    pub size: f64,
    /// The error that a step may make is `floor + share·|coordinate|`.
    pub floor: f64,
    pub share: f64,
    pub scaling: Scaling,
}

impl Component {
    /// The error allowed in a step that ends at `end`.
    #[inline]
    pub fn allowance(&self, end: f64) -> f64 {
        self.floor + self.share * self.coordinate.value.abs().max(end.abs())
    }

    /// Chooses the coordinate and the allowed error for the next step.
    #[inline(always)]
    pub fn prepare(&mut self, tolerance: Tolerance) {
        let Coordinate { value, logarithmic } = self.coordinate;
        if logarithmic {
            let state = value.exp();
            if state > LOGARITHMIC_SHARES[1] * self.size {
                self.coordinate = Coordinate {
                    value: state,
                    logarithmic: false,
                };
                self.slope *= state;
                self.size = self.size.max(state);
            }
        } else if self.scaling == Scaling::Proportional
            && 0.0 < value
            && value < LOGARITHMIC_SHARES[0] * self.size
        {
            self.coordinate = Coordinate {
                value: value.ln(),
                logarithmic: true,
            };
            self.slope /= value;
        } else if value.abs() > self.size {
            self.size = value.abs();
        }
        (self.floor, self.share) = if self.coordinate.logarithmic {
            (tolerance.relative, 4.0 * f64::EPSILON)
        } else if self.scaling == Scaling::General || value == 0.0 {
            (tolerance.floor(self.size), tolerance.relative)
        } else {
            (LEAST_ERROR, tolerance.relative)
        };
    }
}
