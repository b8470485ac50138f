//! A rate as its gains less its losses.
//!
//! The equation log(gain / loss) = 0 is nearly linear in the logarithms of the states and has no
//! units, so Newton's method solves it from far away and at any scale. The sum of gain and loss is
//! the size against which a rate counts as zero.

use expr::{Function, Scalar};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The number `gain − loss`, with neither part negative.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Balance {
    gain: f64,
    loss: f64,
    /// Whether it depends on a state. What does not, such as `1 - m`, is kept as one part.
    varies: bool,
}

impl Balance {
    /// The value of a state.
    pub fn state(value: f64) -> Self {
        Self::whole(value, true)
    }

    fn whole(value: f64, varies: bool) -> Self {
        let (gain, loss) = if value < 0.0 {
            (0.0, -value)
        } else {
            (value, 0.0)
        };
        Self { gain, loss, varies }
    }

    fn value(self) -> f64 {
        self.gain - self.loss
    }

    /// The sum of the absolute values of the terms.
    pub fn size(self) -> f64 {
        self.gain + self.loss
    }

    /// log(gain / loss): zero if both parts vanish, and ±1000 if only one does.
    pub fn imbalance(self) -> f64 {
        if self.size() == 0.0 {
            0.0
        } else {
            (self.gain / self.loss).ln().clamp(-1e3, 1e3)
        }
    }

    fn scaled(self, factor: f64, varies: bool) -> Self {
        let Self { gain, loss, .. } = if factor < 0.0 { -self } else { self };
        Self {
            gain: gain * factor.abs(),
            loss: loss * factor.abs(),
            varies,
        }
    }
}

impl Add for Balance {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        if self.varies || other.varies {
            Self {
                gain: self.gain + other.gain,
                loss: self.loss + other.loss,
                varies: true,
            }
        } else {
            Self::exact(self.value() + other.value())
        }
    }
}

impl Neg for Balance {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            gain: self.loss,
            loss: self.gain,
            ..self
        }
    }
}

impl Sub for Balance {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Balance {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self {
            gain: self.gain * other.gain + self.loss * other.loss,
            loss: self.gain * other.loss + self.loss * other.gain,
            varies: self.varies || other.varies,
        }
    }
}

impl Div for Balance {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        self.scaled(other.value().recip(), self.varies || other.varies)
    }
}

impl Scalar for Balance {
    fn exact(value: f64) -> Self {
        Self::whole(value, false)
    }

    /// A function that changes sign keeps both parts positive while it does.
    fn apply(self, function: Function) -> Self {
        let argument = self.value();
        let value = argument.apply(function);
        let padded = |pad: f64| {
            Self::state(value)
                + Self {
                    gain: pad,
                    loss: pad,
                    varies: true,
                }
        };
        match function {
            _ if !self.varies => Self::exact(value),
            Function::Log if argument > 0.0 => padded(1.0),
            Function::Sin | Function::Cos | Function::Tan => padded(self.size().min(1.0)),
            Function::Tanh | Function::Sinh | Function::Abs if argument == 0.0 => self,
            Function::Abs => self.scaled(argument.signum(), true),
            Function::Tanh | Function::Sinh => self.scaled(value / argument, true),
            _ => Self::state(value),
        }
    }

    fn pow(self, exponent: Self) -> Self {
        Self::whole(
            self.value().powf(exponent.value()),
            self.varies || exponent.varies,
        )
    }
}
