//! Interval arithmetic with outward rounding.
//!
//! An operation's result holds its exact result for every choice of operands. If some choice has
//! no finite result, the interval is *undefined*: it stays so through every later operation, and
//! every test on it answers no. Zero is kept exact, so that invariant faces can be recognised.

mod complex;
mod functions;

pub use complex::ComplexInterval;

use expr::{Expr, Graph, Tape};
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A closed, bounded set of real numbers, or undefined.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Interval {
    // Both are finite, or both are NaN.
    low: f64,
    high: f64,
}

impl Interval {
    /// Exactly 0.
    pub const ZERO: Self = Self {
        low: 0.0,
        high: 0.0,
    };
    /// Exactly 1.
    pub const ONE: Self = Self {
        low: 1.0,
        high: 1.0,
    };
    /// The result of an operation that has no finite value somewhere on its operands.
    pub const UNDEFINED: Self = Self {
        low: f64::NAN,
        high: f64::NAN,
    };

    /// The numbers from `low` to `high`; undefined unless both are finite and in order.
    #[inline]
    pub fn new(low: f64, high: f64) -> Self {
        if (0.0..f64::INFINITY).contains(&(high - low)) {
            Self { low, high }
        } else {
            Self::UNDEFINED
        }
    }

    /// Exactly `value`.
    #[inline]
    pub fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// Holds the decimal that `value` prints as. Whole numbers of modest size stay exact.
    pub fn decimal(value: f64) -> Self {
        if value.fract() == 0.0 && value.abs() < 1e15 {
            Self::point(value)
        } else {
            expr::Scalar::rounded(value)
        }
    }

    /// Holds the range between the decimals that `low` and `high` print as.
    pub fn decimals(low: f64, high: f64) -> Self {
        Self::new(Self::decimal(low).low, Self::decimal(high).high)
    }

    /// Holds the value of an expression without names, such as `0.1` or `15/29`; else undefined.
    pub fn of_constant(constant: &Expr) -> Self {
        let mut graph = Graph::default();
        let mut no_names: &[&str] = &[];
        graph
            .lower(constant, &mut no_names)
            .map_or(Self::UNDEFINED, |node| {
                Tape::new(&graph, &[node], 0).evaluate(&[], &[])[0]
            })
    }

    /// As [`Interval::of_constant`], from text.
    pub fn parse(text: &str) -> Self {
        expr::parse(text).map_or(Self::UNDEFINED, |constant| Self::of_constant(&constant))
    }

    /// The lower end.
    pub fn low(self) -> f64 {
        self.low
    }

    /// The upper end.
    pub fn high(self) -> f64 {
        self.high
    }

    /// A number inside, near the middle.
    pub fn middle(self) -> f64 {
        self.low + 0.5 * self.width()
    }

    /// The width, rounded to nearest.
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// The largest absolute value.
    pub fn magnitude(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// Whether this is a set of numbers.
    pub fn is_defined(self) -> bool {
        !self.low.is_nan()
    }

    /// Whether this is exactly 0.
    #[inline]
    pub fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    /// Whether every member is above 0.
    pub fn is_positive(self) -> bool {
        self.low > 0.0
    }

    /// Whether every member is below 0.
    pub fn is_negative(self) -> bool {
        self.high < 0.0
    }

    /// Whether no member is 0.
    pub fn excludes_zero(self) -> bool {
        self.is_positive() || self.is_negative()
    }

    /// Whether `value` is a member.
    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    /// Whether every member of `inner` is a member.
    pub fn encloses(self, inner: Self) -> bool {
        self.low <= inner.low && inner.high <= self.high
    }

    /// Whether `inner` lies inside without touching an end.
    pub fn surrounds(self, inner: Self) -> bool {
        self.low < inner.low && inner.high < self.high
    }

    /// The smallest interval that holds both.
    pub fn hull(self, other: Self) -> Self {
        self.if_both_defined(
            other,
            Self::new(self.low.min(other.low), self.high.max(other.high)),
        )
    }

    /// The common part; undefined if there is none.
    pub fn intersection(self, other: Self) -> Self {
        self.if_both_defined(
            other,
            Self::new(self.low.max(other.low), self.high.min(other.high)),
        )
    }

    /// The parts below and above `at`, which must be a member.
    pub fn split(self, at: f64) -> [Self; 2] {
        [Self::new(self.low, at), Self::new(at, self.high)]
    }

    /// The offsets of the members from [`Interval::middle`].
    pub fn offsets(self) -> Self {
        self - Self::point(self.middle())
    }

    /// `f64::min` and `max` skip NaN, which would turn an undefined operand into a result.
    fn if_both_defined(self, other: Self, result: Self) -> Self {
        if self.is_defined() && other.is_defined() {
            result
        } else {
            Self::UNDEFINED
        }
    }

    /// Encloses the products or quotients of the ends of `self` and `other`, rounded to nearest.
    #[inline]
    fn spanning(self, other: Self, [a, b, c, d]: [f64; 4]) -> Self {
        // An undefined operand makes all four NaN, so plain comparisons lose nothing.
        let least = |x: f64, y: f64| if x < y { x } else { y };
        let most = |x: f64, y: f64| if x > y { x } else { y };
        let (low, high) = (
            least(least(a, b), least(c, d)),
            most(most(a, b), most(c, d)),
        );
        if low.abs() >= f64::MIN_POSITIVE && high.abs() >= f64::MIN_POSITIVE {
            return Self::new(below(low), above(high));
        }
        // An end may have underflowed. The operands' signs tell whether it can pass zero.
        let can_be_negative =
            (self.low < 0.0 && other.high > 0.0) || (self.high > 0.0 && other.low < 0.0);
        let can_be_positive =
            (self.high > 0.0 && other.high > 0.0) || (self.low < 0.0 && other.low < 0.0);
        let slack = |needed: bool| if needed { f64::MIN_POSITIVE } else { 0.0 };
        Self::new(
            if low.abs() < f64::MIN_POSITIVE {
                -slack(can_be_negative)
            } else {
                below(low)
            },
            if high.abs() < f64::MIN_POSITIVE {
                slack(can_be_positive)
            } else {
                above(high)
            },
        )
    }
}

/// One or two doubles below a normal `x`, without a branch. Zero stays.
#[inline]
fn below(x: f64) -> f64 {
    x - x.abs() * f64::EPSILON
}

#[inline]
fn above(x: f64) -> f64 {
    x + x.abs() * f64::EPSILON
}

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self {
            low: -self.high,
            high: -self.low,
        }
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (low, high) = (self.low + other.low, self.high + other.high);
        // Exact sums stay points, so that `x^(n - 1)` is a whole power when `x^n` is.
        let points = self.low == self.high && other.low == other.high;
        if points && low - self.low == other.low && low - other.low == self.low {
            return Self::point(low);
        }
        // A sum that is zero or subnormal is exact.
        Self::new(below(low), above(high))
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        self.spanning(
            other,
            [
                self.low * other.low,
                self.low * other.high,
                self.high * other.low,
                self.high * other.high,
            ],
        )
    }
}

impl Div for Interval {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        if !other.excludes_zero() {
            return Self::UNDEFINED;
        }
        self.spanning(
            other,
            [
                self.low / other.low,
                self.low / other.high,
                self.high / other.low,
                self.high / other.high,
            ],
        )
    }
}

impl Sum for Interval {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.reduce(Add::add).unwrap_or(Self::ZERO)
    }
}

impl fmt::Display for Interval {
    /// Thirteen digits, rounded outward; a whole number that is exact stands alone.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_defined() {
            return f.write_str("undefined");
        }
        if self.low == self.high && *self == Self::decimal(self.low) {
            return write!(f, "{}", self.low + 0.0);
        }
        let end = |value: f64, outward: f64| {
            // Rounding to thirteen digits moves a number by at most 5e-13 of itself.
            let slack = if value == 0.0 {
                0.0
            } else {
                (value.abs() * 5.1e-13).max(f64::MIN_POSITIVE)
            };
            let digits = format!("{:.12e}", value + outward * slack);
            digits
                .parse()
                .map_or(digits, |rounded| Expr::number(rounded).to_string())
        };
        write!(f, "[{}, {}]", end(self.low, -1.0), end(self.high, 1.0))
    }
}
