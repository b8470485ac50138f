//! The faces of the orthant that can hold an equilibrium, from the signs of the equations' terms.

use super::system::Equations;
use expr::{Evaluator, Function, Scalar};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The signs that a number can have, and the number itself if it is known.
#[derive(Debug, Clone, Copy)]
struct Signs {
    negative: bool,
    zero: bool,
    positive: bool,
    known: Option<f64>,
}

const ANY: Signs = Signs {
    negative: true,
    zero: true,
    positive: true,
    known: None,
};
const NONNEGATIVE: Signs = Signs {
    negative: false,
    ..ANY
};
const POSITIVE: Signs = Signs {
    zero: false,
    ..NONNEGATIVE
};

impl Signs {
    fn is_zero(self) -> bool {
        self.known == Some(0.0)
    }

    /// The exact result if both operands are known, and else `otherwise`.
    fn combined(self, other: Self, exact: fn(f64, f64) -> f64, otherwise: Self) -> Self {
        self.known
            .zip(other.known)
            .map_or(otherwise, |(a, b)| Self::exact(exact(a, b)))
    }
}

impl Add for Signs {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let (negative, positive) = (
            self.negative || other.negative,
            self.positive || other.positive,
        );
        let zero = (self.zero && other.zero) || (negative && positive);
        self.combined(
            other,
            f64::add,
            Self {
                negative,
                zero,
                positive,
                known: None,
            },
        )
    }
}

impl Neg for Signs {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            negative: self.positive,
            positive: self.negative,
            known: self.known.map(f64::neg),
            ..self
        }
    }
}

impl Sub for Signs {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Signs {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::exact(0.0);
        }
        let product = Self {
            negative: (self.negative && other.positive) || (self.positive && other.negative),
            zero: self.zero || other.zero,
            positive: (self.positive && other.positive) || (self.negative && other.negative),
            known: None,
        };
        self.combined(other, f64::mul, product)
    }
}

impl Div for Signs {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        // A divisor that vanishes stands for its limit from inside the orthant.
        if other.is_zero() {
            ANY
        } else {
            self.combined(other, f64::div, self.mul(other))
        }
    }
}

impl Scalar for Signs {
    fn exact(value: f64) -> Self {
        if !value.is_finite() {
            return ANY;
        }
        Self {
            negative: value < 0.0,
            zero: value == 0.0,
            positive: value > 0.0,
            known: Some(value),
        }
    }

    fn apply(self, function: Function) -> Self {
        match (self.known, function) {
            (Some(value), _) => Self::exact(value.apply(function)),
            (_, Function::Exp | Function::Cosh) => POSITIVE,
            (_, Function::Tanh | Function::Sinh | Function::Sign) => self,
            (_, Function::Sqrt | Function::Abs) => Self {
                zero: self.zero,
                ..POSITIVE
            },
            _ => ANY,
        }
    }

    fn pow(self, exponent: Self) -> Self {
        let power = if self.negative {
            ANY
        } else {
            Self {
                zero: self.zero,
                ..POSITIVE
            }
        };
        self.combined(exponent, f64::powf, power)
    }
}

/// Rules out faces on which some rate has a strict sign.
pub(super) struct Faces<'a> {
    evaluator: Evaluator<'a, Signs>,
    states: Vec<Signs>,
    rates: Vec<Signs>,
    visits_left: usize,
}

impl<'a> Faces<'a> {
    pub fn new(equations: &'a Equations, parameters: &[f64]) -> Self {
        let known: Vec<Signs> = parameters.iter().copied().map(Signs::exact).collect();
        let n = equations.rates.output_count();
        Self {
            evaluator: equations.rates.bind(&known),
            states: vec![NONNEGATIVE; n],
            rates: vec![ANY; n],
            visits_left: 0,
        }
    }

    /// Which rates vanish on the whole of `face`, or `None` if one vanishes nowhere on it.
    pub fn vanishing(&mut self, face: &[bool]) -> Option<Vec<bool>> {
        for (state, &positive) in self.states.iter_mut().zip(face) {
            *state = if positive {
                POSITIVE
            } else {
                Signs::exact(0.0)
            };
        }
        self.is_possible()
            .then(|| self.rates.iter().map(|rate| rate.is_zero()).collect())
    }

    /// The possible faces, smallest first, and whether that is all of them.
    ///
    /// Of more than `limit`, only those next to the largest and to the smallest are given.
    pub fn list(&mut self, limit: usize) -> (Vec<Vec<bool>>, bool) {
        let mut faces = Vec::new();
        let complete = self.collect(true, usize::MAX, limit, &mut faces);
        if !complete {
            faces.clear();
            for preferred in [true, false] {
                self.collect(preferred, 1, usize::MAX, &mut faces);
            }
        }
        faces.sort_by(|a, b| super::face_order(a, b));
        faces.dedup();
        (faces, complete)
    }

    fn collect(
        &mut self,
        preferred: bool,
        departures: usize,
        limit: usize,
        faces: &mut Vec<Vec<bool>>,
    ) -> bool {
        self.states.fill(NONNEGATIVE);
        self.visits_left = 100_000;
        self.descend(0, preferred, departures, limit, faces)
    }

    /// Decides the states from `next` on, departing from the preferred choice so many times at most.
    fn descend(
        &mut self,
        next: usize,
        preferred: bool,
        mut departures: usize,
        limit: usize,
        faces: &mut Vec<Vec<bool>>,
    ) -> bool {
        if next == self.states.len() {
            faces.push(self.states.iter().map(|state| !state.is_zero()).collect());
            return faces.len() <= limit;
        }
        for positive in [preferred, !preferred] {
            if self.visits_left == 0 {
                return false;
            }
            self.visits_left -= 1;
            self.states[next] = if positive {
                POSITIVE
            } else {
                Signs::exact(0.0)
            };
            let before = faces.len();
            if self.is_possible() && !self.descend(next + 1, preferred, departures, limit, faces) {
                return false;
            }
            if faces.len() > before {
                let Some(left) = departures.checked_sub(1) else {
                    break;
                };
                departures = left;
            }
        }
        self.states[next] = NONNEGATIVE;
        true
    }

    fn is_possible(&mut self) -> bool {
        self.evaluator.evaluate(&self.states, &mut self.rates);
        self.rates.iter().all(|rate| rate.zero)
    }
}
