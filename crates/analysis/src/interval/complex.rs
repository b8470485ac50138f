//! Rectangles in the complex plane.

use super::Interval;
use expr::{Function, Scalar};
use num_complex::Complex64;
use std::ops::{Add, Mul, Sub};

/// The complex numbers whose parts lie in two intervals.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ComplexInterval {
    /// The real parts.
    pub re: Interval,
    /// The imaginary parts.
    pub im: Interval,
}

impl ComplexInterval {
    /// Exactly 0.
    pub const ZERO: Self = Self {
        re: Interval::ZERO,
        im: Interval::ZERO,
    };

    /// Exactly `value`.
    pub fn point(value: Complex64) -> Self {
        Self {
            re: Interval::point(value.re),
            im: Interval::point(value.im),
        }
    }

    /// The products with e^(i·angle).
    pub fn rotated(self, angle: Interval) -> Self {
        if angle.is_zero() {
            return self;
        }
        let (im, re) = angle.sin_cos();
        self * Self { re, im }
    }

    /// The products with i.
    pub fn times_i(self) -> Self {
        Self {
            re: -self.im,
            im: self.re,
        }
    }

    /// The moduli.
    pub fn abs(self) -> Interval {
        (self.re.square() + self.im.square()).apply(Function::Sqrt)
    }

    /// A number inside, near the middle.
    pub fn middle(self) -> Complex64 {
        Complex64::new(self.re.middle(), self.im.middle())
    }

    /// The scalar products with `direction`, as vectors in the plane.
    pub fn along(self, direction: Complex64) -> Interval {
        self.re * Interval::point(direction.re) + self.im * Interval::point(direction.im)
    }
}

impl Add for ComplexInterval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            re: self.re + other.re,
            im: self.im + other.im,
        }
    }
}

impl Sub for ComplexInterval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            re: self.re - other.re,
            im: self.im - other.im,
        }
    }
}

impl Mul for ComplexInterval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }
}

impl Mul<Interval> for ComplexInterval {
    type Output = Self;

    fn mul(self, factor: Interval) -> Self {
        Self {
            re: self.re * factor,
            im: self.im * factor,
        }
    }
}
