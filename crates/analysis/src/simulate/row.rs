//! The slopes of one state at the stages of a step, and the sums over them.

use super::piece::TERMS;
use super::tableau::{DENSE, END, STAGES, WEIGHTS};
use crate::lanes::Pack;

/// One state of every trajectory, over one attempt.
#[derive(Clone)]
pub struct Row<P> {
    pub start: P,
    pub end: P,
    pub floor: P,
    pub share: P,
    pub slopes: [P; STAGES],
    pub dense: [P; TERMS],
}

/// Σ weights[j]·slopes[j], written out so that the zero weights cost nothing.
macro_rules! weighted {
    ($weights:expr, $slopes:expr) => { weighted!($weights, $slopes, 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) };
    ($weights:expr, $slopes:expr, $($stage:literal)*) => {{
        let mut sum = $slopes[0] * P::exact(const { weight($weights, 0) });
        $(if const { weight($weights, $stage) != 0.0 } {
            sum = sum + $slopes[$stage] * P::exact(const { weight($weights, $stage) });
        })*
        sum
    }};
}
pub(super) use weighted;

pub const fn weight(weights: &[f64], stage: usize) -> f64 {
    if stage < weights.len() {
        weights[stage]
    } else {
        0.0
    }
}

impl<P: Pack> Row<P> {
    /// Multiplies out y + θ(a + θ̄(b + θ(c + θ̄(d + θ(e + θ̄(f + θg)))))), where θ̄ = 1 − θ.
    #[inline(always)]
    pub fn interpolate(&mut self, width: P) {
        let slopes = &self.slopes;
        let a = width * weighted!(WEIGHTS[END], slopes);
        let first = width * slopes[0];
        let b = first - a;
        let c = a - width * slopes[END] - b;
        let (d, e) = (
            width * weighted!(DENSE[0], slopes),
            width * weighted!(DENSE[1], slopes),
        );
        let (f, g) = (
            width * weighted!(DENSE[2], slopes),
            width * weighted!(DENSE[3], slopes),
        );
        let (two, three) = (P::exact(2.0), P::exact(3.0));
        self.dense = [
            self.start,
            first,
            c + d - b,
            e + f - c - two * d,
            d + g - two * e - three * f,
            e + three * (f - g),
            three * g - f,
            -g,
        ];
    }
}
