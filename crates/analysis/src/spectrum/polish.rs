//! Newton's method on det Δ with the known roots divided out, and the multiplicity of what it finds.

use super::block::{Block, Resolvent};
use crate::linalg::complex_schur;
use nalgebra::DMatrix;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// The roots of a block found so far, with their conjugates, each as often as its multiplicity.
pub(super) struct Roots<'a> {
    resolvent: Resolvent<'a>,
    pub known: Vec<Complex64>,
}

/// The roots inside a circle.
struct Cluster {
    centre: Complex64,
    count: usize,
    /// Whether they coincide, as far as rounding lets one tell.
    coincide: bool,
}

impl<'a> Roots<'a> {
    pub fn new(block: &'a Block) -> Self {
        Self {
            resolvent: Resolvent::new(block),
            known: Vec::new(),
        }
    }

    /// The part of the derivative of log det Δ that the known roots account for.
    pub fn explained(&self, lambda: Complex64) -> Complex64 {
        self.known.iter().map(|root| (lambda - root).inv()).sum()
    }

    fn unexplained(&mut self, lambda: Complex64) -> Complex64 {
        self.resolvent.invert(lambda);
        self.resolvent.log_slope() - self.explained(lambda)
    }

    /// The length against which distances near `lambda` are small or large.
    fn scale(&self, lambda: Complex64) -> f64 {
        let block = self.resolvent.block;
        let spacing = block.longest_delay().recip();
        lambda.l1_norm().min(30.0 * spacing) + 1e-4 * block.radius.min(spacing)
    }

    /// Keeps 0 as a root if Δ(0) is singular to rounding, as a conserved quantity makes it. Newton's
    /// method would give it a sign, and a large error whenever another root is near.
    pub fn seek_zero(&mut self) {
        self.resolvent.invert(Complex64::ZERO);
        if self
            .resolvent
            .inverse
            .iter()
            .any(|entry| entry.l1_norm() * self.resolvent.block.radius > 2e15)
        {
            let block = self.resolvent.block;
            let unit = block.radius.min(block.longest_delay().recip());
            let [close, wide] = [1e-6, 1e-3].map(|part| {
                let beside = Complex64::new(0.0, part * unit);
                let order = self.unexplained(beside) * beside;
                let whole = order.re.round();
                ((order - whole).l1_norm() < 1e-2
                    && (1.0..block.most_coincident()).contains(&whole))
                .then_some(whole as usize)
            });
            // Beside a triple root, the closer point sees only rounding.
            let count = close.or(wide.filter(|&count| count > 2)).unwrap_or(1);
            self.known
                .extend(std::iter::repeat_n(Complex64::ZERO, count));
        }
    }

    /// Looks for a root from each of `starts`, which lie near different ones. Dividing out the known
    /// roots is then needless, and for many of them slow.
    pub fn seek_each(&mut self, starts: &[Complex64]) {
        let known = std::mem::take(&mut self.known);
        let reached: Vec<Complex64> = self
            .spread(starts)
            .into_iter()
            .filter_map(|start| self.newton(start))
            .collect();
        self.known = known;
        for near in reached {
            if !self.is_known(near) {
                self.keep(near);
            }
        }
    }

    /// Moves `starts` towards different roots together, by Aberth's iteration. In the clusters of a
    /// large block, Newton's method wanders from one start alone.
    fn spread(&mut self, starts: &[Complex64]) -> Vec<Complex64> {
        let mut points = starts.to_vec();
        if self.resolvent.block.dimension() < 8 {
            return points;
        }
        let mut moving: Vec<usize> = (0..points.len()).collect();
        for _ in 0..8 {
            moving.retain(|&i| {
                let own = points[i];
                let mirrored = points
                    .iter()
                    .filter(|point| point.im != 0.0)
                    .map(Complex64::conj);
                let pull: Complex64 = (points.iter().copied().chain(mirrored))
                    .filter(|&other| other != own)
                    .map(|other| (own - other).inv())
                    .sum();
                let step = (self.unexplained(own) - pull).inv();
                let size = step.l1_norm() / self.scale(own);
                if size < 0.5 {
                    points[i] -= step;
                }
                (1e-5..0.5).contains(&size)
            });
        }
        points
    }

    fn is_known(&self, root: Complex64) -> bool {
        let tolerance = 1e-10 * self.scale(root);
        self.known
            .iter()
            .any(|other| (other - root).l1_norm() <= tolerance)
    }

    /// Looks for a new root from `start`, and keeps it.
    pub fn seek(&mut self, start: Complex64) {
        if let Some(near) = self.newton(start) {
            self.keep(near);
        }
    }

    /// The roots of det(Δ(λ) + μΔ′(λ)), as λ + μ and nearest first. They tell apart the roots of a
    /// cluster near `lambda`, which Newton's method sees from outside as one.
    pub fn estimates(&mut self, lambda: Complex64) -> Vec<Complex64> {
        self.resolvent.invert(lambda);
        let (resolvent, n) = (&self.resolvent, self.resolvent.block.dimension());
        let mut product = DMatrix::from_fn(n, n, |i, j| resolvent.entry(i, j));
        for ((delay, entries), factor) in resolvent.block.lags.iter().zip(&resolvent.factors) {
            for &(k, j, value) in entries {
                let weight = factor * delay * value;
                (0..n).for_each(|i| product[(i, j)] += resolvent.entry(i, k) * weight);
            }
        }
        let mut shifts: Vec<Complex64> = complex_schur(product)
            .map_or(Vec::new(), |(_, triangle)| {
                (0..n).map(|i| -triangle[(i, i)].inv()).collect()
            });
        shifts.retain(|shift| shift.is_finite());
        shifts.sort_by(|a, b| a.norm_sqr().total_cmp(&b.norm_sqr()));
        shifts.into_iter().map(|shift| lambda + shift).collect()
    }

    fn keep(&mut self, near: Complex64) {
        let Some((mut root, count)) = self.resolve(near) else {
            return;
        };
        let scale = self.scale(root);
        if root.im.abs() <= 1e-10 * scale {
            root.im = 0.0;
        }
        if self.is_known(root) {
            return;
        }
        for _ in 0..count {
            self.known.push(root);
            if root.im != 0.0 {
                self.known.push(root.conj());
            }
        }
    }

    /// A point at a root, or in the noise around a defective one.
    pub fn newton(&mut self, mut lambda: Complex64) -> Option<Complex64> {
        let block = self.resolvent.block;
        let delay = block.longest_delay();
        let mut previous: Option<(Complex64, Complex64)> = None;
        let mut best = (f64::INFINITY, lambda);
        for _ in 0..40 {
            let plain = self.unexplained(lambda).inv();
            if !plain.is_finite() || -lambda.re * delay > 300.0 {
                break;
            }
            let size = plain.l1_norm() / (self.scale(lambda) + 1e-4 * lambda.l1_norm());
            if size < best.0 {
                best = (size, lambda - plain);
            } else if best.0 < 1e-6 {
                break;
            }
            // Near a root of multiplicity m, the plain step is 1/m of the distance.
            let order = previous.map_or(Complex64::ONE, |(from, step)| {
                (lambda - from) / (plain - step)
            });
            let is_multiple =
                size < 1e-2 && order.re > 1.5 && (order - order.re.round()).l1_norm() < 0.05;
            let step = if is_multiple {
                plain * order.re.round()
            } else {
                plain
            };
            previous = Some((lambda, plain));
            let longest =
                lambda.l1_norm() + block.radius + if delay > 0.0 { delay.recip() } else { 0.0 };
            lambda -= step * (longest / step.l1_norm()).min(1.0);
            if size < 1e-11 {
                return Some(lambda);
            }
        }
        (best.0 < 1e-3).then_some(best.1)
    }

    /// The root at `near`, and its multiplicity.
    fn resolve(&mut self, near: Complex64) -> Option<(Complex64, usize)> {
        let scale = self.scale(near);
        let beside = near + 1e-7 * (scale + 1e-3 * near.l1_norm());
        let order = self.unexplained(beside) * (beside - near);
        if (0.5..self.resolvent.block.most_coincident()).contains(&order.re) {
            let whole = order.re.round();
            // The pull of other roots nearby cancels between the two sides.
            let opposite = 2.0 * near - beside;
            if (order - whole).l1_norm() < 1e-4
                || (order + self.unexplained(opposite) * (opposite - near) - 2.0 * whole).l1_norm()
                    < 2e-7
            {
                return Some((near, whole as usize));
            }
        }
        let mut tightest = None;
        for part in [1e2, 1.0, 2e-2, 3e-3, 1e-4, 1e-5, 1e-6] {
            let radius = part * scale;
            // The wide circles are for a multiple root at zero, whose own size is no guide.
            if part >= 1.0 && near.l1_norm() > 0.5 * scale {
                continue;
            }
            if let Some(cluster) = self.cluster(near, radius, scale) {
                // Many roots that a wide circle shows to be apart are no multiple root.
                let is_one = cluster.coincide || cluster.count <= 4 || part <= 1e-5;
                tightest = (cluster.count > 0 && is_one).then_some((cluster.centre, cluster.count));
                // Roots spread evenly round a circle have no low power sums either.
                if cluster.coincide && cluster.count <= 8 && (cluster.count != 1 || part < 1.0) {
                    break;
                }
            }
        }
        tightest
    }

    /// The unknown roots in a circle, from their power sums, if the integrals are clean.
    fn cluster(&mut self, centre: Complex64, radius: f64, scale: f64) -> Option<Cluster> {
        const POINTS: u32 = 24;
        let samples: Vec<(Complex64, Complex64)> = (0..POINTS)
            .map(|k| Complex64::from_polar(radius, TAU * (f64::from(k) + 0.5) / f64::from(POINTS)))
            .map(|offset| {
                (
                    offset,
                    self.unexplained(centre + offset) * offset / f64::from(POINTS),
                )
            })
            .collect();
        let power_sum = |about: Complex64, power: i32| {
            samples
                .iter()
                .map(|(offset, weight)| weight * (offset - about).powi(power))
                .sum::<Complex64>()
        };
        let total = power_sum(Complex64::ZERO, 0);
        let count = total.re.round();
        let is_clean = (0.0..self.resolvent.block.most_coincident()).contains(&count)
            && (total - count).l1_norm() < 1e-6;
        is_clean.then(|| {
            let mean = power_sum(Complex64::ZERO, 1) / count.max(1.0);
            let noise = |power: i32| {
                (1e-14 * scale.powi(power))
                    .max(10.0 * (total - count).l1_norm() * radius.powi(power))
            };
            let coincide = (2..=count.min(8.0) as i32)
                .all(|power| power_sum(mean, power).l1_norm() <= noise(power));
            // A circle well across the real axis holds each root's conjugate too.
            let is_real = centre.im.abs() < 0.1 * radius && mean.l1_norm() < 0.1 * radius;
            Cluster {
                centre: if is_real {
                    (centre + mean).re.into()
                } else {
                    centre + mean
                },
                count: count as usize,
                coincide,
            }
        })
    }
}
