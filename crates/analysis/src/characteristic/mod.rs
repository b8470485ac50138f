//! The characteristic equation of a system with one delay, in the form in which papers treat it.
//!
//! Every polynomial is a list of coefficients from the constant term up.

mod circle;
mod cubic;
mod expansion;
mod frequencies;
mod polynomial;

pub use expansion::coefficients;
pub use frequencies::frequencies;
pub use polynomial::{hurwitz, polynomial_roots};

use crate::{Error, Linearisation, Result};
use num_complex::Complex64;
use polynomial::evaluate;
use std::f64::consts::TAU;

/// Which way a pair of roots crosses the imaginary axis as the delay grows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// From left to right.
    Destabilising,
    /// From right to left.
    Stabilising,
    /// It touches the axis, as far as rounding lets one tell.
    Tangent,
}

impl Direction {
    /// From a number between −1 and 1 with the sign of d Re λ/dτ.
    fn of(drift: f64) -> Self {
        if drift > 1e-7 {
            Self::Destabilising
        } else if drift < -1e-7 {
            Self::Stabilising
        } else {
            Self::Tangent
        }
    }
}

/// A frequency ω for which ±iω are roots at the delays τₖ = (θ + 2πk)/ω.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frequency {
    /// ω, which is positive.
    pub omega: f64,
    /// θ in [0, 2π), from its sine and its cosine. It is zero if the roots are imaginary without delay.
    pub angle: f64,
    /// The direction, which is the same at every τₖ.
    pub direction: Direction,
}

impl Frequency {
    fn new(omega: f64, angle: f64, direction: Direction) -> Self {
        // Rounding would otherwise move a crossing at τ = 0 to the end of a whole period.
        let angle = angle.rem_euclid(TAU);
        let angle = if angle.min(TAU - angle) < 1e-12 {
            0.0
        } else {
            angle
        };
        Self {
            omega,
            angle,
            direction,
        }
    }

    /// τₖ, counted from 0.
    pub fn delay(&self, k: usize) -> f64 {
        (self.angle + TAU * k as f64) / self.omega
    }
}

/// P(λ) + Q(λ)e^(−λτ).
#[derive(Debug, Clone, PartialEq)]
pub struct QuasiPolynomial {
    /// P, from the constant term up.
    pub p: Vec<f64>,
    /// Q, from the constant term up.
    pub q: Vec<f64>,
}

impl QuasiPolynomial {
    /// From the coefficients of P and Q, each from the constant term up.
    pub fn new(p: impl Into<Vec<f64>>, q: impl Into<Vec<f64>>) -> Self {
        Self {
            p: p.into(),
            q: q.into(),
        }
    }

    /// det Δ, with P monic. It fails if [`coefficients`] does, or has a higher power of the exponential.
    pub fn of(system: &Linearisation) -> Result<Self> {
        match &coefficients(system)?[..] {
            [p] => Ok(Self::new(&p[..], vec![0.0; p.len()])),
            [p, q] => Ok(Self::new(&p[..], &q[..])),
            _ => Err(Error::Invalid(
                "the characteristic equation is not linear in exp(−λτ)".into(),
            )),
        }
    }

    /// The value at `lambda`.
    pub fn value(&self, lambda: Complex64, delay: f64) -> Complex64 {
        evaluate(&self.p, lambda).0 + evaluate(&self.q, lambda).0 * (-lambda * delay).exp()
    }

    /// P + Q: the characteristic polynomial at τ = 0.
    pub fn undelayed(&self) -> Vec<f64> {
        let at = |coefficients: &[f64], j: usize| coefficients.get(j).copied().unwrap_or(0.0);
        (0..self.p.len().max(self.q.len()))
            .map(|j| at(&self.p, j) + at(&self.q, j))
            .collect()
    }

    /// |P(iω)|² − |Q(iω)|², as a polynomial in ω². A coefficient that cancels up to rounding is zero.
    pub fn frequency_polynomial(&self) -> Vec<f64> {
        let mut sums = vec![(0.0, 0.0); self.p.len().max(self.q.len())];
        for (coefficients, sign) in [(&self.p, 1.0), (&self.q, -1.0)] {
            for (j, a) in coefficients.iter().enumerate() {
                for (k, b) in coefficients.iter().enumerate().skip(j % 2).step_by(2) {
                    let (value, size) = &mut sums[(j + k) / 2];
                    *value += if j.abs_diff(k) % 4 == 0 { sign } else { -sign } * a * b;
                    *size += (a * b).abs();
                }
            }
        }
        sums.into_iter()
            .map(|(value, size)| {
                if value.abs() <= 4.0 * f64::EPSILON * size {
                    0.0
                } else {
                    value
                }
            })
            .collect()
    }

    /// The crossings, from the positive roots of the frequency polynomial, by descending ω.
    ///
    /// An imaginary root of both P and Q stays where it is for every delay, and is left out.
    pub fn crossings(&self) -> Result<Vec<Frequency>> {
        let mut found: Vec<Frequency> = Vec::new();
        for square in polynomial_roots(&self.frequency_polynomial())? {
            if square.im.abs() >= 1e-7 * square.re {
                continue;
            }
            let lambda = Complex64::new(0.0, square.re.sqrt());
            let (p, q) = (evaluate(&self.p, lambda).0, evaluate(&self.q, lambda).0);
            let sizes: Vec<f64> = self.q.iter().map(|coefficient| coefficient.abs()).collect();
            if q.norm() <= 1e-7 * evaluate(&sizes, lambda.im.into()).0.re {
                continue;
            }
            let inverse_slope = self.root_slope(lambda, -p / q, 0.0).inv();
            let frequency = Frequency::new(
                lambda.im,
                (-q / p).arg(),
                Direction::of(inverse_slope.re / inverse_slope.norm()),
            );
            match found.last_mut() {
                Some(last) if last.omega - frequency.omega < 1e-7 * last.omega => {
                    last.direction = Direction::Tangent
                }
                _ => found.push(frequency),
            }
        }
        Ok(found)
    }

    /// The crossing with the least τ₀. It need not be a loss of stability.
    pub fn first_crossing(&self) -> Result<Option<Frequency>> {
        Ok(self
            .crossings()?
            .into_iter()
            .min_by(|a, b| a.delay(0).total_cmp(&b.delay(0))))
    }

    /// dλ/dτ at the root iω, for this delay.
    pub fn slope(&self, omega: f64, delay: f64) -> Complex64 {
        self.root_slope(
            Complex64::new(0.0, omega),
            Complex64::cis(-omega * delay),
            delay,
        )
    }

    fn root_slope(&self, lambda: Complex64, exponential: Complex64, delay: f64) -> Complex64 {
        let ((_, p_slope), (q, q_slope)) = (evaluate(&self.p, lambda), evaluate(&self.q, lambda));
        lambda * q * exponential / (p_slope + (q_slope - q * delay) * exponential)
    }
}
