//! The number types that expressions are evaluated over.

use num_complex::Complex64;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A function of one number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Function {
    /// The exponential.
    Exp,
    /// The natural logarithm.
    Log,
    /// The square root.
    Sqrt,
    /// The sine.
    Sin,
    /// The cosine.
    Cos,
    /// The tangent.
    Tan,
    /// The hyperbolic tangent.
    Tanh,
    /// The hyperbolic cosine.
    Cosh,
    /// The hyperbolic sine.
    Sinh,
    /// The absolute value.
    Abs,
    /// The derivative of `abs`: −1, 0 or 1. It cannot be typed.
    Sign,
}

impl Function {
    /// The functions that can be typed, by name.
    pub const NAMED: [(&'static str, Self); 11] = [
        ("exp", Self::Exp),
        ("log", Self::Log),
        ("ln", Self::Log),
        ("sqrt", Self::Sqrt),
        ("sin", Self::Sin),
        ("cos", Self::Cos),
        ("tan", Self::Tan),
        ("tanh", Self::Tanh),
        ("cosh", Self::Cosh),
        ("sinh", Self::Sinh),
        ("abs", Self::Abs),
    ];

    /// The function called `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::NAMED
            .iter()
            .find(|(n, _)| *n == name)
            .map(|&(_, function)| function)
    }

    /// The function's name.
    pub fn name(self) -> &'static str {
        Self::NAMED
            .iter()
            .find(|(_, f)| *f == self)
            .map_or("sign", |&(name, _)| name)
    }
}

/// A number type: doubles, complex numbers, intervals, or several doubles side by side.
pub trait Scalar:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// Exactly `value`.
    fn exact(value: f64) -> Self;

    /// A real number of which `value` is the nearest double. Only intervals tell the two apart.
    #[inline(always)]
    fn rounded(value: f64) -> Self {
        Self::exact(value)
    }

    /// `function` of this number.
    fn apply(self, function: Function) -> Self;

    /// This number to any power.
    fn pow(self, exponent: Self) -> Self;

    /// This number to a whole power, by repeated squaring, so that every type rounds alike.
    #[inline(always)]
    fn whole_power(self, exponent: i32) -> Self {
        let size = exponent.unsigned_abs();
        if size == 0 {
            return Self::exact(1.0);
        }
        let mut power = self;
        for bit in (0..size.ilog2()).rev() {
            power = power * power;
            if (size >> bit) & 1 == 1 {
                power = power * self;
            }
        }
        if exponent < 0 {
            Self::exact(1.0) / power
        } else {
            power
        }
    }
}

/// The functions that doubles and complex numbers call by the same names.
macro_rules! apply_elementary {
    ($x:expr, $function:expr, abs: $abs:expr, sign: $sign:expr) => {
        match $function {
            Function::Exp => $x.exp(),
            Function::Log => $x.ln(),
            Function::Sqrt => $x.sqrt(),
            Function::Sin => $x.sin(),
            Function::Cos => $x.cos(),
            Function::Tan => $x.tan(),
            Function::Tanh => $x.tanh(),
            Function::Cosh => $x.cosh(),
            Function::Sinh => $x.sinh(),
            Function::Abs => $abs,
            Function::Sign => $sign,
        }
    };
}

impl Scalar for f64 {
    #[inline(always)]
    fn exact(value: f64) -> Self {
        value
    }

    #[inline]
    fn apply(self, function: Function) -> Self {
        apply_elementary!(self, function, abs: self.abs(), sign: if self == 0.0 { 0.0 } else { self.signum() })
    }

    #[inline]
    fn pow(self, exponent: Self) -> Self {
        self.powf(exponent)
    }
}

impl Scalar for Complex64 {
    fn exact(value: f64) -> Self {
        value.into()
    }

    fn apply(self, function: Function) -> Self {
        apply_elementary!(self, function, abs: self.norm().into(), sign: self.re.apply(Function::Sign).into())
    }

    fn pow(self, exponent: Self) -> Self {
        let stays_real =
            self.im == 0.0 && exponent.im == 0.0 && (self.re >= 0.0 || exponent.re.fract() == 0.0);
        if stays_real {
            self.re.powf(exponent.re).into()
        } else {
            self.powc(exponent)
        }
    }
}
