//! Showing that no root ever reaches the axis as a parameter moves some of several delays.
//!
//! With delays τₖ = aₖ + mₖs for whole numbers mₖ, an imaginary root at any s makes
//! iωI − A₀ − Σ Aₖe^(−iωaₖ − imₖθ) singular for some ω and θ. The rectangle of all (ω, θ) is covered
//! with cells in which a norm bound shows that matrix to be regular.

use super::delay::Line;
use crate::spectrum::block::{Block, Resolvent, blocks};
use crate::spectrum::count::Stepper;
use crate::{Linearisation, Result};
use num_complex::Complex64;
use std::f64::consts::PI;

/// The number of cells, times the square of the number of states, may not pass this.
const MOST_WORK: usize = 2_000_000;

/// Whether it could be shown that there is no crossing frequency. `lines` has one entry for each delay.
pub(super) fn has_no_crossing(system: &Linearisation, lines: &[Line]) -> Result<bool> {
    let Some(lines) = with_whole_gains(lines) else {
        return Ok(false);
    };
    // Each matrix is tagged with a delay of its own, so that none are merged.
    let tag = |k: usize| ((k + 1) as f64).sqrt();
    let mut tagged = system.clone();
    tagged
        .delayed
        .iter_mut()
        .enumerate()
        .for_each(|(k, lag)| lag.0 = tag(k));
    let line_of = |delay: f64| lines[(delay * delay).round() as usize - 1];
    Ok(blocks(&tagged)?
        .iter()
        .all(|block| block.lags.is_empty() || is_regular(block, line_of)))
}

/// The lines, with the parameter rescaled so that every gain is a small whole number.
fn with_whole_gains(lines: &[Line]) -> Option<Vec<Line>> {
    let least = lines
        .iter()
        .map(|line| line.gain.abs())
        .filter(|&gain| gain > 0.0)
        .fold(f64::INFINITY, f64::min);
    (1..=12).find_map(|parts| {
        let whole = |line: &Line| {
            let gain = line.gain / least * f64::from(parts);
            ((gain - gain.round()).abs() < 1e-12).then_some(Line {
                gain: gain.round(),
                ..*line
            })
        };
        lines.iter().map(whole).collect()
    })
}

fn is_regular(block: &Block, line_of: impl Fn(f64) -> Line) -> bool {
    let (mut resolvent, mut stepper) = (Resolvent::new(block), Stepper::new(block));
    // Each cell is its centre and its half-widths, in ω and θ.
    let mut cells = vec![([0.5 * block.radius, PI], [0.5 * block.radius, PI])];
    for _ in 0..MOST_WORK / (block.dimension().pow(2) + 9) {
        let Some((centre, half)) = cells.pop() else {
            return true;
        };
        let turn = |delay: f64| line_of(delay).offset * centre[0] + line_of(delay).gain * centre[1];
        resolvent.invert_with(Complex64::new(0.0, centre[0]), |delay| {
            Complex64::cis(-turn(delay))
        });
        let norms = stepper.measure(&resolvent);
        let mut reach = [norms[0] * half[0], 0.0];
        for ((delay, _), norm) in block.lags.iter().zip(&norms[1..]) {
            reach[0] += norm * (line_of(*delay).offset.abs() * half[0]).min(2.0);
            reach[1] += norm * (line_of(*delay).gain.abs() * half[1]).min(2.0);
        }
        if reach[0] + reach[1] < 0.99 {
            continue;
        }
        let axis = usize::from(reach[1] > reach[0]);
        if half[axis] < 1e-10 * [block.radius, PI][axis] {
            return false;
        }
        for side in [-0.5, 0.5] {
            let (mut centre, mut half) = (centre, half);
            centre[axis] += side * half[axis];
            half[axis] /= 2.0;
            cells.push((centre, half));
        }
    }
    false
}
