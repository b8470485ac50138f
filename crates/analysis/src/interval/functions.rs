//! Elementary functions of intervals.
//!
//! They rest on the `pxfm` crate, whose functions are correctly rounded. Each value is widened by
//! two doubles either way, which covers an error of a whole unit in the last place.

use super::Interval;
use expr::{Function, Scalar};

const UNIT: Interval = Interval {
    low: -1.0,
    high: 1.0,
};

/// Holds the true value of which a library function gave `value`.
fn widened(value: f64) -> Interval {
    Interval::new(value.next_down().next_down(), value.next_up().next_up())
}

/// As [`widened`], but exact if `argument` is `exact_at`, the one double with a rational value.
fn enclose(function: fn(f64) -> f64, argument: f64, exact_at: f64) -> Interval {
    let value = function(argument);
    if argument == exact_at {
        Interval::point(value)
    } else {
        widened(value)
    }
}

impl Interval {
    /// The absolute values.
    pub fn abs(self) -> Self {
        if self.low >= 0.0 {
            self
        } else if self.high <= 0.0 {
            -self
        } else {
            Self::new(0.0, self.magnitude())
        }
    }

    /// The squares, which unlike `self * self` are never negative.
    pub fn square(self) -> Self {
        self.abs() * self.abs()
    }

    /// The sines and the cosines.
    pub fn sin_cos(self) -> (Self, Self) {
        if self.is_zero() {
            return (Self::ZERO, Self::ONE);
        }
        if !self.is_defined() {
            return (self, self);
        }
        if self.width() > 6.0 || self.magnitude() > 1e15 {
            return (UNIT, UNIT);
        }
        if self.width() > 3.1 {
            let [left, right] = self.split(self.middle()).map(Self::sin_cos);
            return (left.0.hull(right.0), left.1.hull(right.1));
        }
        // Under half a period there is at most one extremum, where the slope changes sign.
        let range = |values: [f64; 2], slopes: [f64; 2]| {
            let ends = widened(values[0]).hull(widened(values[1]));
            let has_peak = slopes[0] >= 0.0 && slopes[1] <= 0.0;
            let has_trough = slopes[0] <= 0.0 && slopes[1] >= 0.0;
            Self::new(
                if has_trough { -1.0 } else { ends.low.max(-1.0) },
                if has_peak { 1.0 } else { ends.high.min(1.0) },
            )
        };
        let (first, last) = (pxfm::f_sincos(self.low), pxfm::f_sincos(self.high));
        let (sines, cosines) = ([first.0, last.0], [first.1, last.1]);
        (
            range(sines, cosines),
            range(cosines, sines.map(|sine| -sine)),
        )
    }

    fn monotone(self, function: fn(f64) -> f64, exact_at: f64) -> Self {
        enclose(function, self.low, exact_at).hull(enclose(function, self.high, exact_at))
    }

    fn not_below(self, floor: f64) -> Self {
        self.if_both_defined(self, Self::new(self.low.max(floor), self.high))
    }

    /// A positive whole power of a point, by repeated squaring.
    fn point_power(base: f64, exponent: u32) -> Self {
        let base = Self::point(base);
        (0..exponent.ilog2()).rev().fold(base, |power, bit| {
            if (exponent >> bit) & 1 == 1 {
                power * power * base
            } else {
                power * power
            }
        })
    }
}

impl Scalar for Interval {
    #[inline]
    fn exact(value: f64) -> Self {
        Self::point(value)
    }

    fn rounded(value: f64) -> Self {
        Self::new(value.next_down(), value.next_up())
    }

    fn apply(self, function: Function) -> Self {
        match function {
            _ if !self.is_defined() => self,
            Function::Exp => self.monotone(pxfm::f_exp, 0.0).not_below(0.0),
            Function::Log if self.is_positive() => self.monotone(pxfm::f_log, 1.0),
            Function::Sqrt if self.low >= 0.0 => self.monotone(f64::sqrt, 0.0),
            Function::Sin => self.sin_cos().0,
            Function::Cos => self.sin_cos().1,
            Function::Tan if self.sin_cos().1.excludes_zero() => self.monotone(pxfm::f_tan, 0.0),
            Function::Tanh => self.monotone(pxfm::f_tanh, 0.0).intersection(UNIT),
            Function::Cosh => self.abs().monotone(pxfm::f_cosh, 0.0).not_below(1.0),
            Function::Sinh => self.monotone(pxfm::f_sinh, 0.0),
            Function::Abs => self.abs(),
            // `abs` has no derivative at 0.
            Function::Sign if self.excludes_zero() => Self::point(self.low.signum()),
            Function::Log | Function::Sqrt | Function::Tan | Function::Sign => Self::UNDEFINED,
        }
    }

    fn pow(self, exponent: Self) -> Self {
        let whole = exponent.low as i32;
        if exponent == Self::point(whole.into()) {
            self.whole_power(whole)
        } else if self.is_positive() {
            (exponent * self.apply(Function::Log)).apply(Function::Exp)
        } else if self.is_zero() && exponent.is_positive() {
            self
        } else if self.low == 0.0 && exponent.is_positive() {
            Self::ZERO.hull(Self::point(self.high).pow(exponent))
        } else {
            Self::UNDEFINED
        }
    }

    fn whole_power(self, exponent: i32) -> Self {
        let size = exponent.unsigned_abs();
        let base = if exponent < 0 { Self::ONE / self } else { self };
        match size {
            0 => self.if_both_defined(self, Self::ONE),
            2 => base.square(),
            _ => {
                let monotone = if size.is_multiple_of(2) {
                    base.abs()
                } else {
                    base
                };
                Self::point_power(monotone.low, size).hull(Self::point_power(monotone.high, size))
            }
        }
    }
}
