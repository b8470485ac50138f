//! Complex numbers that carry a bound on their own error.

use expr::{Function, Scalar};
use num_complex::Complex64;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// What one operation may add to the relative error. Complex products and quotients need several units.
const ROUNDING: f64 = 2.0 * f64::EPSILON;
/// A difference is real only past this many error bounds, which are of first order.
const SAFETY: f64 = 32.0;

/// A value with a running error bound (Higham, *Accuracy and Stability*, section 3.3).
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Approx {
    pub value: Complex64,
    /// How far the exact value may lie from `value`.
    pub error: f64,
    /// How large the value would be if no terms cancelled.
    pub size: f64,
}

/// The modulus, without the cost of `hypot`.
pub(crate) fn modulus(z: Complex64) -> f64 {
    if z.im == 0.0 {
        z.re.abs()
    } else {
        z.norm_sqr().sqrt()
    }
}

impl Approx {
    /// No value.
    pub const UNDEFINED: Self = Self {
        value: Complex64::new(f64::NAN, 0.0),
        error: f64::NAN,
        size: f64::NAN,
    };

    pub fn new(value: impl Into<Complex64>, error: f64) -> Self {
        let value = value.into();
        Self {
            value,
            error,
            size: modulus(value),
        }
    }

    pub fn is_finite(self) -> bool {
        self.value.is_finite() && self.error.is_finite()
    }

    /// The largest value that could be zero.
    pub fn tolerance(self) -> f64 {
        SAFETY * self.error
    }

    /// Whether the value is zero for all that is known.
    pub fn may_be_zero(self) -> bool {
        modulus(self.value) <= self.tolerance()
    }

    /// Whether rounding is slight beside the terms, so that a zero is a true cancellation.
    pub fn is_sharp(self) -> bool {
        self.tolerance() <= 1e-7 * self.size
    }

    /// The value, if it is real for all that is known.
    pub fn real(self) -> Option<f64> {
        (!self.value.re.is_nan() && self.value.im.abs() <= self.tolerance())
            .then_some(self.value.re)
    }

    /// A function that does not stretch distances, such as the real part.
    pub fn map(self, function: impl Fn(Complex64) -> Complex64) -> Self {
        Self {
            value: function(self.value),
            ..self
        }
    }

    /// Any continuous function. Its error is read off the ends of the argument's own.
    pub fn through(self, function: impl Fn(Complex64) -> Complex64) -> Self {
        // An imaginary part that is only rounding would pick a side of a branch cut at random.
        let argument = self.real().map_or(self.value, Complex64::from);
        let value = function(argument);
        let spread = |step: f64| modulus(function(argument + step) - value);
        let step = self.error + ROUNDING * modulus(argument);
        Self::new(
            value,
            spread(step) + spread(-step) + 4.0 * ROUNDING * modulus(value),
        )
    }

    fn rounded_result(value: Complex64, error: f64, size: f64) -> Self {
        Self {
            value,
            error: error + ROUNDING * modulus(value),
            size,
        }
    }
}

impl fmt::Display for Approx {
    /// A part that may be only rounding is shown as zero.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = |value: f64| {
            if value.abs() <= self.tolerance() && self.is_sharp() {
                0.0
            } else {
                value
            }
        };
        match self.value.re {
            value if value.is_nan() => f.write_str("undefined"),
            f64::INFINITY => f.write_str("∞"),
            f64::NEG_INFINITY => f.write_str("-∞"),
            value => f.write_str(&crate::format::complex(part(value), part(self.value.im))),
        }
    }
}

impl Add for Approx {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::rounded_result(
            self.value + other.value,
            self.error + other.error,
            self.size + other.size,
        )
    }
}

impl Sub for Approx {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Approx {
    type Output = Self;
    fn neg(self) -> Self {
        self.map(|value| -value)
    }
}

impl Mul for Approx {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let error =
            (modulus(self.value) + self.error) * other.error + modulus(other.value) * self.error;
        Self::rounded_result(self.value * other.value, error, self.size * other.size)
    }
}

impl Div for Approx {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.may_be_zero() {
            return Self::UNDEFINED;
        }
        let value = if other.value.im == 0.0 {
            self.value / other.value.re
        } else {
            self.value / other.value
        };
        let divisor = modulus(other.value) - other.error;
        Self::rounded_result(
            value,
            (self.error + modulus(value) * other.error) / divisor,
            self.size / divisor,
        )
    }
}

impl Scalar for Approx {
    fn exact(value: f64) -> Self {
        Self::new(value, 0.0)
    }

    fn rounded(value: f64) -> Self {
        Self::new(value, 0.5 * f64::EPSILON * value.abs())
    }

    fn apply(self, function: Function) -> Self {
        match function {
            Function::Abs => self.map(|value| modulus(value).into()),
            Function::Sign if self.may_be_zero() => Self::UNDEFINED,
            Function::Sign => self
                .real()
                .map_or(Self::UNDEFINED, |value| Self::exact(value.signum())),
            // The complex forms overflow or cancel where the real ones do not.
            Function::Tan | Function::Tanh | Function::Exp if self.value.im == 0.0 => {
                self.through(|z| z.re.apply(function).into())
            }
            _ => self.through(|z| z.apply(function)),
        }
    }

    fn pow(self, exponent: Self) -> Self {
        let by_base = self.through(|base| Scalar::pow(base, exponent.value));
        let by_exponent = exponent.through(|power| Scalar::pow(self.value, power));
        Self {
            error: by_base.error + by_exponent.error,
            ..by_base
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cancellation_is_covered_and_a_tiny_term_is_not() {
        let [a, b, tiny] = [1e8 + 0.1, 1e8, 1e-11].map(Approx::rounded);
        assert!((a - b - Approx::rounded(0.1)).may_be_zero());
        assert!(!(Approx::rounded(0.1) + tiny - Approx::rounded(0.1)).may_be_zero());
    }

    #[test]
    fn a_quotient_by_what_may_be_zero_has_no_value() {
        let [a, b, c] = [0.1, 0.2, 0.3].map(Approx::rounded);
        assert!(!(a / (a + b - c)).is_finite());
    }
}
