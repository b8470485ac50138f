//! The roots near the imaginary axis at a node of the curve, and how fast they move.

use super::curve::{Curve, Node};
use crate::spectrum::block::{Block, Resolvent, blocks};
use crate::spectrum::{self, Tracker, Wanted};
use crate::{Error, Result};
use num_complex::Complex64;

/// A branch is given up where more roots than this are near the axis or beyond it.
const MOST_ROOTS: usize = 400;

/// The stable roots that are followed lie in a strip this many times 1/τ deep, or in a shallower one
/// if that holds more than [`CROWD`], as it does under a long delay.
const DEEPEST: f64 = 0.5;
const SHALLOWEST: f64 = 2e-3;
const CROWD: usize = 80;

/// A node with its roots.
#[derive(Debug, Clone)]
pub(super) struct Station {
    pub node: Node,
    /// Every root to the right of `floor`, rightmost first.
    pub roots: Vec<Complex64>,
    pub floor: f64,
    /// For each root, the derivative of its real part by scaled arclength. Empty until measured.
    pub rates: Vec<f64>,
    /// A bound on the size of the unstable roots.
    pub radius: f64,
    /// The depth of the strip, times the longest delay.
    depth: f64,
    blocks: Vec<Block>,
    tracker: Tracker,
}

/// Newton's step on the product of the blocks' determinants.
fn newton_step(resolvents: &mut [Resolvent], from: Complex64) -> Complex64 {
    let log_slope = |resolvent: &mut Resolvent| {
        resolvent.invert(from);
        resolvent.log_slope()
    };
    -resolvents
        .iter_mut()
        .map(log_slope)
        .sum::<Complex64>()
        .finv()
}

fn stable_above(roots: &[Complex64], floor: f64) -> usize {
    let is_within = |root: &&Complex64| (floor..0.0).contains(&root.re);
    roots.iter().filter(is_within).count()
}

impl Station {
    /// Finds the roots, starting from those of a station `near` it.
    pub fn new(curve: &mut Curve, node: Node, near: Option<&Self>) -> Result<Self> {
        let blocks = blocks(&curve.linearise(&node.point)?)?;
        let radius = spectrum::radius(&blocks);
        let delay = blocks
            .iter()
            .map(|block| block.longest_delay())
            .fold(0.0, f64::max);
        let mut tracker = near
            .map(|station| station.tracker.clone())
            .unwrap_or_default();
        let mut depth = near.map_or(DEEPEST, Self::next_depth);
        let (roots, floor) = loop {
            let floor = -(depth / delay).min(1.5 * radius);
            let wanted = Wanted {
                beyond: floor,
                count: 0,
            };
            let roots = tracker.roots(&blocks, wanted);
            let is_crowded = match &roots {
                Ok(roots) => stable_above(roots, floor) > CROWD,
                Err(error) => matches!(error, Error::Limit(_)),
            };
            if !is_crowded || depth < SHALLOWEST {
                break (roots?, floor);
            }
            depth /= 4.0;
        };
        if roots.len() > MOST_ROOTS {
            return Err(Error::Limit(format!(
                "more than {MOST_ROOTS} characteristic roots lie near the imaginary axis or beyond it"
            )));
        }
        Ok(Self {
            node,
            roots,
            floor,
            rates: Vec::new(),
            radius,
            depth,
            blocks,
            tracker,
        })
    }

    fn next_depth(&self) -> f64 {
        if stable_above(&self.roots, self.floor) < CROWD / 8 {
            (2.0 * self.depth).min(DEEPEST)
        } else {
            self.depth
        }
    }

    /// Measures the rates, by one Newton step on the linearisation a little way along the tangent.
    pub fn with_rates(mut self, curve: &mut Curve) -> Result<Self> {
        let mut shifted = |shift: f64| {
            Ok::<_, Error>((
                shift,
                blocks(&curve.linearise(&self.node.ahead(shift).point)?)?,
            ))
        };
        let (shift, blocks) = shifted(1e-7).or_else(|_| shifted(-1e-7))?;
        // The linearisation itself may vanish at the node.
        self.radius = self.radius.max(spectrum::radius(&blocks));
        let mut resolvents: Vec<Resolvent> = blocks.iter().map(Resolvent::new).collect();
        let mut here: Vec<Resolvent> = self.blocks.iter().map(Resolvent::new).collect();
        for root in &self.roots {
            let rate = match self.rates.last() {
                Some(&conjugates) if root.im < 0.0 => conjugates,
                _ => {
                    let copies = self
                        .roots
                        .iter()
                        .filter(|&other| (other - root).l1_norm() <= 1e-11 * root.l1_norm())
                        .count();
                    // The centre of a tight cluster is no root, and its Newton step no rate.
                    let is_blurred = copies > 1
                        && root.re < -1e-3 * root.norm()
                        && newton_step(&mut here, *root).norm() > 1e-10 * root.norm();
                    if is_blurred {
                        0.0
                    } else {
                        copies as f64 * newton_step(&mut resolvents, *root).re / shift
                    }
                }
            };
            self.rates.push(rate);
        }
        Ok(self)
    }

    /// A real part no larger than this is rounding.
    pub fn margin(&self) -> f64 {
        1e-12 * self.radius
    }

    pub fn unstable(&self) -> usize {
        self.roots
            .iter()
            .filter(|root| root.re > self.margin())
            .count()
    }

    /// Whether a root stays on the axis along the curve, as that of a conserved quantity does.
    fn is_pinned(&self, root: Complex64, rate: f64) -> bool {
        root.re.abs() <= self.margin() && rate.abs() <= 1e-6 * self.radius
    }

    /// The roots that stay on the axis.
    pub fn pinned(&self) -> Vec<Complex64> {
        self.roots
            .iter()
            .zip(&self.rates)
            .filter(|&(&root, &rate)| self.is_pinned(root, rate))
            .map(|(root, _)| *root)
            .collect()
    }

    /// The roots that move, with their rates.
    pub fn moving(&self) -> impl Iterator<Item = (Complex64, f64)> {
        self.roots
            .iter()
            .copied()
            .zip(self.rates.iter().copied())
            .filter(|&(root, rate)| !self.is_pinned(root, rate))
    }

    /// How many roots would become unstable, and how many stable, if they kept their rates over `distance`.
    pub fn forecast(&self, distance: f64) -> (usize, usize) {
        let sides = || {
            self.moving().map(|(root, rate)| {
                (
                    root.re > self.margin(),
                    root.re + rate * distance > self.margin(),
                )
            })
        };
        (
            sides().filter(|&sides| sides == (false, true)).count(),
            sides().filter(|&sides| sides == (true, false)).count(),
        )
    }
}
