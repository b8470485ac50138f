//! The crossing frequencies of u′ = Au + Bu(t − τ), whatever the rank of B.
//!
//! With B = UVᵀ and H(s) = Vᵀ(sI − A)⁻¹U, a root iω needs an eigenvalue of H(iω) on the unit
//! circle. Then H(s) ⊗ H(−s) has the eigenvalue 1 at s = iω, which makes s an eigenvalue of one
//! real matrix. For rank one, its characteristic polynomial is the frequency polynomial.

use super::expansion::one_delay;
use super::{Direction, Frequency};
use crate::linalg::eigenvalues;
use crate::spectrum::block::{Block, Resolvent, blocks};
use crate::{Linearisation, Result};
use nalgebra::DMatrix;
use num_complex::Complex64;
use std::f64::consts::PI;

/// The largest order of that matrix: twice the states of a block, times the delayed ones among them.
/// Beyond it, the eigenvalues of A + Be^(−iθ) are followed round the circle instead.
const LARGEST_ORDER: usize = 300;

/// Every frequency at which a system with one delay has imaginary roots for some value of that delay,
/// descending. That of a multiple root is repeated; roots that no delay moves are left out.
pub fn frequencies(system: &Linearisation) -> Result<Vec<Frequency>> {
    let (current, delayed) = one_delay(system)?;
    let mut found = Vec::new();
    for block in blocks(&Linearisation {
        current,
        delayed: vec![(1.0, delayed)],
    })? {
        if !block.lags.is_empty() {
            found.extend(of_block(&block)?);
        }
    }
    found.sort_by(|a, b| b.omega.total_cmp(&a.omega));
    Ok(found)
}

fn of_block(block: &Block) -> Result<Vec<Frequency>> {
    let (u, v) = factors(block);
    if 2 * u.len() > LARGEST_ORDER {
        return super::circle::frequencies(block);
    }
    let mut resolvent = Resolvent::new(block);
    let mut found: Vec<Frequency> = Vec::new();
    let mut tried: Vec<f64> = Vec::new();
    for candidate in candidates(&block.current, &u, &v)? {
        let is_imaginary =
            candidate.re.abs() < 1e-4 * candidate.im && candidate.im > 1e-12 * block.radius;
        if !is_imaginary
            || tried
                .iter()
                .any(|omega| (omega - candidate.im).abs() < 1e-10 * omega)
        {
            continue;
        }
        tried.push(candidate.im);
        for angle in angles(&mut resolvent, candidate.im, &u, &v)? {
            let Some((frequency, multiplicity)) = polish(&mut resolvent, candidate.im, angle)
            else {
                continue;
            };
            if !found.iter().any(|known| is_same(known, &frequency)) {
                found.extend(std::iter::repeat_n(frequency, multiplicity));
            }
        }
    }
    Ok(found)
}

pub(super) fn is_same(known: &Frequency, new: &Frequency) -> bool {
    let tolerance = if known.direction == Direction::Tangent {
        1e-5
    } else {
        1e-9
    };
    (known.omega / new.omega - 1.0).abs()
        + (Complex64::cis(known.angle) - Complex64::cis(new.angle)).norm()
        < tolerance
}

/// U and V with B = UVᵀ, from the non-zero columns of B, or from its rows if they are fewer.
fn factors(block: &Block) -> (DMatrix<f64>, DMatrix<f64>) {
    let n = block.dimension();
    let delayed = block.delayed(0);
    let by_columns = |matrix: &DMatrix<f64>| {
        let used: Vec<usize> = (0..n).filter(|&j| matrix.column(j).amax() > 0.0).collect();
        (
            matrix.select_columns(&used),
            DMatrix::identity(n, n).select_columns(&used),
        )
    };
    let (columns, rows) = (by_columns(&delayed), by_columns(&delayed.transpose()));
    if columns.0.ncols() <= rows.0.ncols() {
        columns
    } else {
        (rows.1, rows.0)
    }
}

fn candidates(
    current: &DMatrix<f64>,
    u: &DMatrix<f64>,
    v: &DMatrix<f64>,
) -> Result<Vec<Complex64>> {
    let half = u.len();
    let identity = DMatrix::identity(u.ncols(), u.ncols());
    let quarters = [
        current.kronecker(&identity),
        -u.kronecker(&v.transpose()),
        v.transpose().kronecker(u),
        -identity.kronecker(current),
    ];
    eigenvalues(&DMatrix::from_fn(2 * half, 2 * half, |i, j| {
        quarters[2 * (i / half) + j / half][(i % half, j % half)]
    }))
}

/// Guesses at the angles θ for which iωI − A − Be^(−iθ) is singular.
fn angles(
    resolvent: &mut Resolvent,
    omega: f64,
    u: &DMatrix<f64>,
    v: &DMatrix<f64>,
) -> Result<Vec<f64>> {
    // Any factor off the unit circle leaves the matrix regular.
    const SHIFT: f64 = 0.37;
    resolvent.invert_with(Complex64::new(0.0, omega), |_| SHIFT.into());
    let (n, rank) = u.shape();
    let part = |of: fn(Complex64) -> f64| {
        v.tr_mul(&DMatrix::from_fn(n, n, |i, j| of(resolvent.entry(i, j)))) * u
    };
    let (re, im) = (part(|entry| entry.re), part(|entry| entry.im));
    let gains = if rank == 1 {
        vec![Complex64::new(re[0], im[0])]
    } else {
        // The real form also has the conjugates of the eigenvalues, which polishing rejects.
        let quarters = [&re, &-&im, &im, &re];
        eigenvalues(&DMatrix::from_fn(2 * rank, 2 * rank, |i, j| {
            quarters[2 * (i / rank) + j / rank][(i % rank, j % rank)]
        }))?
    };
    let factors = gains.into_iter().map(|gain| SHIFT + gain.inv());
    Ok(factors
        .filter(|factor| (factor.norm() - 1.0).abs() < 1e-3)
        .map(|factor| -factor.arg())
        .collect())
}

/// The derivatives of log det by λ and by θ.
fn log_slopes(resolvent: &mut Resolvent, omega: f64, angle: f64) -> (Complex64, Complex64) {
    resolvent.invert_with(Complex64::new(0.0, omega), |_| Complex64::cis(-angle));
    (resolvent.trace(), Complex64::I * resolvent.lag_trace(0))
}

/// Newton's method in ω and θ. Gives the crossing and its multiplicity.
pub(super) fn polish(
    resolvent: &mut Resolvent,
    start: f64,
    start_angle: f64,
) -> Option<(Frequency, usize)> {
    let (mut omega, mut angle) = (start, start_angle);
    let mut best = (f64::INFINITY, omega, angle);
    for _ in 0..60 {
        let (by_lambda, by_angle) = log_slopes(resolvent, omega, angle);
        let by_omega = Complex64::I * by_lambda;
        let distance = ((by_omega * omega).l1_norm() + by_angle.l1_norm()).recip();
        if distance < best.0 {
            best = (distance, omega, angle);
        }
        let determinant = (by_omega.conj() * by_angle).im;
        omega -= by_angle.im / determinant;
        angle += by_omega.im / determinant;
        if distance < 1e-15
            || (distance > best.0 && best.0 < 1e-12)
            || !(0.9..1.1).contains(&(omega / start))
        {
            break;
        }
    }
    let (distance, omega, angle) = best;
    // If A − B is singular, ω = 0 with θ = π solves the equations, but belongs to no finite delay.
    let is_at_zero = omega < 1e-6 * resolvent.block.radius && (angle.abs() - PI).abs() < 1e-6;
    let (by_lambda, by_angle) = log_slopes(resolvent, omega, angle);
    if distance > 1e-11 || is_at_zero || by_angle.norm() < 1e-11 * omega * by_lambda.norm() {
        return None;
    }
    // dλ/dτ has the real part of −by_angle/by_lambda, in sign, at every delay of the series.
    let drift = -by_angle.fdiv(by_lambda);
    let direction = Direction::of(drift.re / drift.norm());
    let multiplicity = (log_slopes(resolvent, omega, angle + 1e-7).1 * 1e-7)
        .re
        .round()
        .max(1.0)
        .min(resolvent.block.dimension() as f64);
    Some((
        Frequency::new(omega, angle, direction),
        multiplicity as usize,
    ))
}
