//! The roots of det Δ(λ) = 0, which decide the stability of an equilibrium.
//!
//! The linearisation is split into irreducible blocks, and a symmetric network into its modes.
//! A block without delays has its eigenvalues
//! as roots. In any other, Newton's method finds the roots and the argument principle confirms
//! that none is missing, so nothing is discretised and no root is spurious. Roots nearer to each
//! other than about 1e-7 of their size are reported as one multiple root.

pub(crate) mod block;
pub(crate) mod count;
mod modes;
mod polish;
mod search;

pub(crate) use search::Wanted;

use crate::{Error, Linearisation, Result};
use block::{Block, blocks};
use num_complex::Complex64;

/// The most roots that can be asked for.
pub const MAX_ROOTS: usize = 2000;

/// A real part below this, relative to the size of the linearisation, counts as zero.
const MARGIN: f64 = 1e-11;

/// How many roots lie to the right of the imaginary axis and on it, conjugates and multiplicity counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stability {
    /// The roots with a real part above the [`margin`].
    pub unstable: usize,
    /// The roots with a real part within the [`margin`] of zero.
    pub on_axis: usize,
}

impl Stability {
    /// Whether the equilibrium is asymptotically stable; `None` where no linearisation decides.
    pub fn is_stable(self) -> Option<bool> {
        (self.unstable > 0 || self.on_axis == 0).then_some(self.unstable == 0)
    }
}

/// The `count` rightmost roots to 1e-10, rightmost first, a multiple root repeated.
///
/// Of a conjugate pair the upper root comes first, and `count` can cut the lower one off. A finite
/// spectrum may have fewer roots than `count`.
pub fn rightmost(system: &Linearisation, count: usize) -> Result<Vec<Complex64>> {
    Tracker::default().rightmost(system, count)
}

/// Counts the unstable roots and those on the axis, in most cases without finding any.
pub fn stability(system: &Linearisation) -> Result<Stability> {
    let blocks = blocks(system)?;
    let margin = MARGIN * radius(&blocks);
    let mut total = Stability {
        unstable: 0,
        on_axis: 0,
    };
    for block in &blocks {
        if !block.lags.is_empty()
            && let Some(walk) = count::walk(block, 0.0, 2.0 * margin)?
        {
            total.unstable += walk.count;
            continue;
        }
        for root in search::roots(
            block,
            Wanted {
                beyond: -margin,
                count: 0,
            },
            &[],
        )? {
            total.unstable += usize::from(root.re > margin);
            total.on_axis += usize::from(root.re.abs() <= margin);
        }
    }
    Ok(total)
}

/// The size below which [`stability`] takes a real part for zero: 1e-11 of the fastest rate.
pub fn margin(system: &Linearisation) -> Result<f64> {
    Ok(MARGIN * radius(&blocks(system)?))
}

/// A bound on the size of every root that is not stable. Times the longest delay, it bounds their number.
pub fn fastest_rate(system: &Linearisation) -> Result<f64> {
    Ok(radius(&blocks(system)?))
}

/// Finds the roots of one linearisation after another, each from those of the last.
///
/// The roots are confirmed as those of [`rightmost`] are, and come several times faster where the
/// linearisations are alike, as along a branch.
#[derive(Debug, Clone, Default)]
pub struct Tracker {
    /// The last roots of each block.
    last: Vec<Vec<Complex64>>,
}

impl Tracker {
    /// As [`rightmost`].
    pub fn rightmost(&mut self, system: &Linearisation, count: usize) -> Result<Vec<Complex64>> {
        if count > MAX_ROOTS {
            return Err(Error::Limit(format!(
                "at most {MAX_ROOTS} roots can be computed, not {count}"
            )));
        }
        let mut roots = self.roots(
            &blocks(system)?,
            Wanted {
                beyond: f64::INFINITY,
                count,
            },
        )?;
        roots.truncate(count);
        Ok(roots)
    }

    /// The wanted roots of each block and perhaps more, rightmost first.
    pub(crate) fn roots(&mut self, blocks: &[Block], wanted: Wanted) -> Result<Vec<Complex64>> {
        self.last.resize(blocks.len(), Vec::new());
        for (block, last) in blocks.iter().zip(&mut self.last) {
            *last = search::roots(block, wanted, last)
                .or_else(|_| search::roots(block, wanted, &[]))?;
        }
        Ok(sorted(self.last.concat()))
    }
}

/// The root nearest to `guess` of those that Newton's method reaches from it, one in each block.
pub(crate) fn nearest(blocks: &[Block], guess: Complex64) -> Option<Complex64> {
    let reached = blocks
        .iter()
        .filter_map(|block| match block.current.as_slice() {
            [only] if block.lags.is_empty() => Some(only.into()),
            _ => polish::Roots::new(block).newton(guess),
        });
    reached.min_by(|a, b| (a - guess).norm_sqr().total_cmp(&(b - guess).norm_sqr()))
}

/// The roots, with their multiplicities, that Newton's method reaches from `guesses` in each block.
pub(crate) fn reached(blocks: &[Block], guesses: &[Complex64]) -> Result<Vec<Complex64>> {
    let mut found = Vec::new();
    for block in blocks {
        if block.lags.is_empty() {
            found.extend(crate::linalg::eigenvalues(&block.current)?);
        } else {
            let mut roots = polish::Roots::new(block);
            roots.seek_each(guesses);
            found.extend(roots.known);
        }
    }
    Ok(found)
}

/// A bound on the size of every root that is not stable.
pub(crate) fn radius(blocks: &[Block]) -> f64 {
    blocks.iter().map(|block| block.radius).fold(0.0, f64::max)
}

/// Rightmost first, with each upper root followed by its conjugate.
fn sorted(roots: Vec<Complex64>) -> Vec<Complex64> {
    let mut upper: Vec<Complex64> = roots.into_iter().filter(|root| root.im >= 0.0).collect();
    upper.sort_by(|a, b| b.re.total_cmp(&a.re).then(a.im.total_cmp(&b.im)));
    let with_conjugate = |root: Complex64| {
        [root, root.conj()]
            .into_iter()
            .take(1 + usize::from(root.im > 0.0))
    };
    // Adding zero turns −0 into 0.
    upper
        .into_iter()
        .map(|root| root + Complex64::ZERO)
        .flat_map(with_conjugate)
        .collect()
}
