//! The crossing frequencies of a large block, from the eigenvalues of A + Be^(−iθ) as θ goes round.
//!
//! An eigenvalue iω at θ is a crossing. Half a turn is enough, since the other half has the
//! conjugates. An arc is halved until the crossings found in it explain the change in the number
//! of unstable eigenvalues, and are no fewer than their rates at both of its ends foretell.

use super::frequencies::{is_same, polish};
use super::{Direction, Frequency};
use crate::linalg::complex_schur;
use crate::spectrum::block::{Block, Resolvent};
use crate::{Error, Result};
use nalgebra::DMatrix;
use num_complex::Complex64;
use std::f64::consts::{PI, TAU};

const ARCS: u32 = 24;

/// The most values of θ at which eigenvalues are computed.
const MOST_STOPS: usize = 600;

/// How far the ends keep from 0 and π, where a singular A ± B has an eigenvalue on the axis.
const INSET: f64 = 1e-4;

/// The eigenvalues at one θ, each with its derivative by θ.
struct Stop {
    angle: f64,
    modes: Vec<(Complex64, Complex64)>,
}

impl Stop {
    fn unstable(&self) -> usize {
        self.modes.iter().filter(|mode| mode.0.re > 0.0).count()
    }

    /// The (ω, θ) at which eigenvalues that kept their rates would cross, for θ between two angles.
    fn forecast(&self, from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
        self.modes.iter().filter_map(move |(value, rate)| {
            let turn = -value.re / rate.re;
            (from..to)
                .contains(&(self.angle + turn))
                .then_some((value.im + turn * rate.im, self.angle + turn))
        })
    }
}

struct Circle<'a> {
    resolvent: Resolvent<'a>,
    current: DMatrix<Complex64>,
    delayed: DMatrix<Complex64>,
    found: Vec<Frequency>,
    stops: usize,
}

/// The crossing frequencies of a block with one delay.
pub(super) fn frequencies(block: &Block) -> Result<Vec<Frequency>> {
    let mut circle = Circle {
        resolvent: Resolvent::new(block),
        current: block.current.map(Complex64::from),
        delayed: block.delayed(0).map(Complex64::from),
        found: Vec::new(),
        stops: 0,
    };
    let mut from = circle.stop(INSET)?;
    circle.seek(&from, -INSET, INSET);
    for k in 1..=ARCS {
        let to = circle.stop(INSET + (PI - 2.0 * INSET) * f64::from(k) / f64::from(ARCS))?;
        circle.arc(&from, &to)?;
        from = to;
    }
    circle.seek(&from, PI - INSET, PI + INSET);
    Ok(circle.found)
}

impl Circle<'_> {
    fn stop(&mut self, angle: f64) -> Result<Stop> {
        self.stops += 1;
        if self.stops > MOST_STOPS {
            return Err(Error::NotConverged(
                "the crossing frequencies could not be told apart".into(),
            ));
        }
        let turned = &self.delayed * Complex64::cis(-angle);
        let (basis, triangle) = complex_schur(&self.current + &turned)?;
        let vectors = eigenvectors(&triangle);
        let mut change = basis.ad_mul(&(turned * (&basis * &vectors)));
        vectors.solve_upper_triangular_mut(&mut change);
        let mode = |i: usize| (triangle[(i, i)], -Complex64::I * change[(i, i)]);
        Ok(Stop {
            angle,
            modes: (0..triangle.nrows()).map(mode).collect(),
        })
    }

    /// Polishes the crossings that `stop` foretells between two angles.
    fn seek(&mut self, stop: &Stop, from: f64, to: f64) {
        for (omega, angle) in stop.forecast(from, to) {
            if let Some((frequency, multiplicity)) =
                polish(&mut self.resolvent, omega.abs(), angle * omega.signum())
                && !self.found.iter().any(|known| is_same(known, &frequency))
            {
                self.found
                    .extend(std::iter::repeat_n(frequency, multiplicity));
            }
        }
    }

    fn arc(&mut self, from: &Stop, to: &Stop) -> Result<()> {
        let middle = 0.5 * (from.angle + to.angle);
        let overlap = 0.1 * (to.angle - from.angle);
        self.seek(from, from.angle, middle + overlap);
        self.seek(to, middle - overlap, to.angle);
        let (mut count, mut change) = (0, 0);
        for frequency in &self.found {
            // A crossing in the second half of the turn shows as −iω, moving the other way.
            let (angle, sense) = if frequency.angle > PI {
                (TAU - frequency.angle, -1)
            } else {
                (frequency.angle, 1)
            };
            if (from.angle..to.angle).contains(&angle) {
                count += 1;
                change += match frequency.direction {
                    Direction::Destabilising => sense,
                    Direction::Stabilising => -sense,
                    Direction::Tangent => 0,
                };
            }
        }
        let is_foretold = [from, to]
            .iter()
            .all(|stop| stop.forecast(from.angle, to.angle).count() <= count);
        if is_foretold && from.unstable().checked_add_signed(change) == Some(to.unstable()) {
            return Ok(());
        }
        let middle = self.stop(middle)?;
        self.arc(from, &middle)?;
        self.arc(&middle, to)
    }
}

/// The eigenvectors of an upper triangular matrix, with ones on their diagonal.
fn eigenvectors(triangle: &DMatrix<Complex64>) -> DMatrix<Complex64> {
    let (n, least_gap) = (triangle.nrows(), 1e-10 * triangle.camax());
    let mut vectors = DMatrix::<Complex64>::identity(n, n);
    for j in 0..n {
        for i in (0..j).rev() {
            let gap = triangle[(j, j)] - triangle[(i, i)];
            // Any basis serves in the eigenspace of a multiple eigenvalue.
            if gap.l1_norm() > least_gap {
                let sum: Complex64 = (i + 1..=j)
                    .map(|k| triangle[(i, k)] * vectors[(k, j)])
                    .sum();
                vectors[(i, j)] = sum / gap;
            }
        }
    }
    vectors
}
