//! One state of a trajectory, with the coordinate and the accuracy that it is followed in.

use super::Tolerance;
use super::chart::{Chart, Coordinate};
use super::system::Scaling;

/// The absolute error allowed where the control is otherwise purely relative.
const LEAST_ERROR: f64 = 1e-250;
/// A proportional state becomes a logarithm below the first share of its size, until the second.
const ZERO_SHARES: [f64; 2] = [1e-5, 1e-3];
/// The same for the distance from a wall, as shares of the wall's position.
const WALL_SHARES: [f64; 2] = [0.01, 0.05];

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
    /// A value other than zero that the state cannot cross, or 0.
    pub wall: f64,
}

impl Component {
    /// The error allowed in a step that ends at `end`.
    #[inline]
    pub fn allowance(&self, end: f64) -> f64 {
        self.floor + self.share * self.coordinate.value.abs().max(end.abs())
    }

    /// Chooses the chart and the allowed error for the next step.
    #[inline(always)]
    pub fn prepare(&mut self, tolerance: Tolerance) {
        let value = self.coordinate.value;
        let is_small =
            self.scaling == Scaling::Proportional && value.abs() < ZERO_SHARES[0] * self.size;
        if self.coordinate.chart.is_logarithmic() {
            self.leave_logarithm();
        } else if is_small && value != 0.0 {
            self.take_logarithm(0.0);
        } else if (value - self.wall).abs() < WALL_SHARES[0] * self.wall.abs() && value != self.wall
        {
            self.take_logarithm(self.wall);
        } else if value.abs() > self.size {
            self.size = value.abs();
        }
        (self.floor, self.share) = if self.coordinate.chart.is_logarithmic() {
            (tolerance.relative, 4.0 * f64::EPSILON)
        } else if self.scaling == Scaling::General || value == 0.0 {
            (tolerance.floor(self.size), tolerance.relative)
        } else {
            (LEAST_ERROR, tolerance.relative)
        };
    }

    fn take_logarithm(&mut self, origin: f64) {
        let state = self.coordinate.value;
        self.coordinate = Chart::Logarithmic {
            origin,
            below: state < origin,
        }
        .coordinate(state);
        self.slope /= state - origin;
        self.size = self.size.max(state.abs());
    }

    /// Returns to the state itself, if it is no longer near the origin of its chart.
    fn leave_logarithm(&mut self) {
        let (chart, state) = (self.coordinate.chart, self.coordinate.natural());
        let near = if chart.is_shifted() {
            WALL_SHARES[1] * self.wall.abs()
        } else {
            ZERO_SHARES[1] * self.size
        };
        if chart.stretch(state).abs() > near {
            self.coordinate = Chart::Linear.coordinate(state);
            self.slope *= chart.stretch(state);
        }
        self.size = self.size.max(state.abs());
    }
}
