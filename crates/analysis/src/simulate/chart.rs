//! The coordinates that a state is held in.

/// The equations see a state in a logarithmic chart as at least 1e-280 from its origin, so that its
/// growth rate f/x can still be formed. The logarithm itself has no floor.
const LEAST_LOGARITHM: f64 = -644.0;

/// How a coordinate stands for a state.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub enum Chart {
    /// It is the state.
    #[default]
    Linear,
    /// It is the logarithm of the state's distance from a value that the state cannot cross.
    Logarithmic { origin: f64, below: bool },
}

impl Chart {
    #[inline(always)]
    pub fn is_logarithmic(self) -> bool {
        matches!(self, Self::Logarithmic { .. })
    }

    /// Whether it is logarithmic about something other than zero.
    #[inline(always)]
    pub fn is_shifted(self) -> bool {
        matches!(self, Self::Logarithmic { origin, .. } if origin != 0.0)
    }

    /// Whether the state falls as the coordinate rises.
    #[inline(always)]
    pub fn is_reversed(self) -> bool {
        matches!(self, Self::Logarithmic { below: true, .. })
    }

    /// The coordinate of a state.
    pub fn coordinate(self, state: f64) -> Coordinate {
        let value = match self {
            Self::Linear => state,
            Self::Logarithmic { origin, .. } => (state - origin).abs().ln(),
        };
        Coordinate { value, chart: self }
    }

    /// The state at a coordinate.
    #[inline(always)]
    pub fn state(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Logarithmic { origin, below } => origin + offset(value, below),
        }
    }

    /// The state as the equations are given it.
    #[inline(always)]
    pub fn argument(self, value: f64) -> f64 {
        // `max` would turn NaN into a number.
        self.state(if self.is_logarithmic() && value < LEAST_LOGARITHM {
            LEAST_LOGARITHM
        } else {
            value
        })
    }

    /// The derivative of the state by its coordinate, at a state.
    pub fn stretch(self, state: f64) -> f64 {
        match self {
            Self::Linear => 1.0,
            Self::Logarithmic { origin, .. } => state - origin,
        }
    }
}

/// Kept out of line, or the compiler computes it for every state and then discards it.
#[inline(never)]
#[cold]
fn offset(logarithm: f64, below: bool) -> f64 {
    if below {
        -logarithm.exp()
    } else {
        logarithm.exp()
    }
}

/// A state's value in a chart.
#[derive(Debug, Clone, Copy, Default)]
pub struct Coordinate {
    pub value: f64,
    pub chart: Chart,
}

impl Coordinate {
    /// The state itself.
    #[inline(always)]
    pub fn natural(self) -> f64 {
        self.chart.state(self.value)
    }

    /// The state as the equations are given it.
    #[inline(always)]
    pub fn argument(self) -> f64 {
        self.chart.argument(self.value)
    }

    /// The logarithm of the state's magnitude, which does not underflow.
    pub fn level(self) -> f64 {
        if self.chart.is_logarithmic() && !self.chart.is_shifted() {
            self.value
        } else {
            self.natural().abs().ln()
        }
    }
}
