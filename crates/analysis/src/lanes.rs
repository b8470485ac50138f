//! Several doubles side by side, and the choice of vector instructions at run time.
//!
//! Each lane goes through the same IEEE operations as a lone double, and none is fused, so a
//! result does not depend on its lane or on the instruction set.

use expr::{Function, Scalar};
use std::array;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// How many trajectories advance together. Several registers' worth hides their latency.
pub const WIDTH: usize = 16;

/// One value for each of [`WIDTH`] trajectories.
#[derive(Debug, Clone, Copy)]
#[repr(align(64))]
pub struct Lanes([f64; WIDTH]);

/// Written out, since a loop over the lanes is not always unrolled and then goes through memory.
macro_rules! each_lane {
    ($lane:ident => $value:expr) => { each_lane!($lane => $value; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) };
    ($lane:ident => $value:expr; $($place:literal)*) => { Lanes([$({ let $lane = $place; $value }),*]) };
}

impl Lanes {
    /// In each lane, `then` if this value is below zero and `otherwise` if not.
    #[inline(always)]
    pub fn if_negative(self, then: Self, otherwise: Self) -> Self {
        each_lane!(lane => std::hint::select_unpredictable(self.0[lane] < 0.0, then.0[lane], otherwise.0[lane]))
    }
}

impl From<[f64; WIDTH]> for Lanes {
    #[inline(always)]
    fn from(values: [f64; WIDTH]) -> Self {
        Self(values)
    }
}

/// One value for each trajectory of a batch, which may be a batch of one.
pub trait Pack: Scalar {
    /// The values.
    fn lanes(&self) -> &[f64];

    /// The values, to change.
    fn lanes_mut(&mut self) -> &mut [f64];

    /// `operation` on each pair of values.
    fn zip(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self;

    /// `operation` on each value.
    #[inline(always)]
    fn map(self, operation: impl Fn(f64) -> f64) -> Self {
        self.zip(
            self,
            #[inline(always)]
            |value, _| operation(value),
        )
    }
}

impl Pack for f64 {
    #[inline(always)]
    fn lanes(&self) -> &[f64] {
        std::slice::from_ref(self)
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [f64] {
        std::slice::from_mut(self)
    }

    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        operation(self, other)
    }
}

impl Pack for Lanes {
    #[inline(always)]
    fn lanes(&self) -> &[f64] {
        &self.0
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [f64] {
        &mut self.0
    }

    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        each_lane!(lane => operation(self.0[lane], other.0[lane]))
    }
}

macro_rules! lanewise {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, f64::$method)
            }
        }
    )*};
}
lanewise!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Lanes {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.map(f64::neg)
    }
}

impl Scalar for Lanes {
    #[inline(always)]
    fn exact(value: f64) -> Self {
        Self([value; WIDTH])
    }

    fn apply(self, function: Function) -> Self {
        Self(self.0.map(|value| value.apply(function)))
    }

    fn pow(self, exponent: Self) -> Self {
        Self(array::from_fn(|lane| self.0[lane].powf(exponent.0[lane])))
    }
}

/// A set of vector instructions that this processor has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Instructions(Level);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// Every set that this processor has, the widest last.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            (Level::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx512, is_x86_feature_detected!("avx512f")),
        ]
        .into_iter()
        .filter_map(|(level, present)| present.then_some(Self(level)))
    }

    /// The widest set that this processor has.
    pub fn widest() -> Self {
        Self::available().last().unwrap_or(Self(Level::Portable))
    }

    /// Runs `work`. Whatever is inlined into it is compiled for these instructions.
    #[inline(always)]
    pub fn run(self, work: impl FnOnce()) {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2")]
        fn with_avx2(work: impl FnOnce()) {
            work();
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx512f")]
        fn with_avx512(work: impl FnOnce()) {
            work();
        }
        match self.0 {
            Level::Portable => work(),
            // SAFETY: only `available` makes a level, and only one that it has detected.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { with_avx2(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { with_avx512(work) },
        }
    }
}

impl std::fmt::Display for Instructions {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(match self.0 {
            Level::Portable => "portable code",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => "AVX2",
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => "AVX-512",
        })
    }
}
