//! Continuous piecewise polynomials of period 1, and the meshes that suit them.

use super::basis::{DEGREE, LEADING, NODES, SLOPES, WEIGHTS, combine, lagrange};

/// The fewest intervals in a mesh.
pub(super) const MIN_INTERVALS: usize = 8;

/// A function of the phase with `width` components.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Profile {
    /// The ends of the intervals, from 0 to 1.
    pub mesh: Vec<f64>,
    pub width: usize,
    /// The components at each node in turn. The last node repeats the first.
    pub values: Vec<f64>,
}

/// A mesh of equal intervals.
pub(super) fn uniform_mesh(intervals: usize) -> Vec<f64> {
    (0..=intervals)
        .map(|i| i as f64 / intervals as f64)
        .collect()
}

impl Profile {
    /// Interpolates `function`, and spreads any gap between its two ends over the period.
    pub fn from_fn(mesh: Vec<f64>, width: usize, function: impl Fn(f64) -> Vec<f64>) -> Self {
        let mut values = function(0.0);
        let gaps: Vec<f64> = function(1.0)
            .iter()
            .zip(&values)
            .map(|(end, start)| end - start)
            .collect();
        for ends in mesh.windows(2) {
            for node in &NODES[1..] {
                let phase = ends[0] + node * (ends[1] - ends[0]);
                values.extend(
                    function(phase)
                        .iter()
                        .zip(&gaps)
                        .map(|(value, gap)| value - phase * gap),
                );
            }
        }
        Self {
            mesh,
            width,
            values,
        }
    }

    pub fn intervals(&self) -> usize {
        self.mesh.len() - 1
    }

    pub fn length(&self, interval: usize) -> f64 {
        self.mesh[interval + 1] - self.mesh[interval]
    }

    /// The values from the first node of `interval` on, starting with `component`.
    pub fn piece(&self, interval: usize, component: usize) -> &[f64] {
        &self.values[interval * DEGREE * self.width + component..]
    }

    /// The interval that holds a phase in [0, 1].
    pub fn interval_of(&self, phase: f64) -> usize {
        self.mesh
            .partition_point(|&end| end < phase)
            .clamp(1, self.intervals())
            - 1
    }

    /// The value at any phase.
    pub fn at(&self, phase: f64) -> Vec<f64> {
        let phase = phase.rem_euclid(1.0);
        let interval = self.interval_of(phase);
        let weights = lagrange((phase - self.mesh[interval]) / self.length(interval));
        (0..self.width)
            .map(|c| combine(&weights, self.piece(interval, c), self.width))
            .collect()
    }

    /// Another function on the same mesh.
    pub fn with_values(&self, values: Vec<f64>) -> Self {
        Self {
            mesh: self.mesh.clone(),
            width: self.width,
            values,
        }
    }

    /// The function on another mesh, on which the old phase `origin` is 0.
    pub fn resampled(&self, mesh: &[f64], origin: f64) -> Self {
        Self::from_fn(mesh.to_vec(), self.width, |phase| self.at(origin + phase))
    }

    /// The derivative by the phase, taken from the left at the mesh's points.
    pub fn derivative(&self) -> Self {
        let mut values = vec![0.0; self.width];
        for interval in 0..self.intervals() {
            for slopes in &SLOPES[1..] {
                let slope = |c| {
                    combine(slopes, self.piece(interval, c), self.width) / self.length(interval)
                };
                values.extend((0..self.width).map(slope));
            }
        }
        let last = values.len() - self.width;
        values.copy_within(last.., 0);
        self.with_values(values)
    }

    /// The quadrature weight of each node.
    pub fn weights(&self) -> impl Iterator<Item = f64> + '_ {
        let inner = (0..self.intervals()).flat_map(move |i| {
            WEIGHTS[1..]
                .iter()
                .map(move |weight| weight * self.length(i))
        });
        std::iter::once(0.0).chain(inner)
    }

    /// The L² product with a function on the same mesh, each component in its unit.
    pub fn dot(&self, other: &Self, units: &[f64]) -> f64 {
        let nodes = self
            .values
            .chunks(self.width)
            .zip(other.values.chunks(self.width));
        let product = |a: &[f64], b: &[f64]| {
            (0..self.width)
                .map(|c| (a[c] / units[c]) * (b[c] / units[c]))
                .sum::<f64>()
        };
        nodes
            .zip(self.weights())
            .map(|((a, b), weight)| weight * product(a, b))
            .sum()
    }

    /// This function plus `factor` times another on the same mesh.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        self.with_values(
            self.values
                .iter()
                .zip(&other.values)
                .map(|(a, b)| a + factor * b)
                .collect(),
        )
    }

    /// The largest size of a component at a node, in its unit.
    pub fn largest(&self, units: &[f64]) -> f64 {
        self.values
            .iter()
            .zip(units.iter().cycle())
            .fold(0.0, |most, (value, unit)| most.max(value.abs() / unit))
    }

    /// One component at each node.
    pub fn component(&self, component: usize) -> impl Iterator<Item = f64> + '_ {
        self.values[component..].iter().step_by(self.width).copied()
    }

    /// The least and the greatest value of a component at a node.
    pub fn bounds(&self, component: usize) -> [f64; 2] {
        self.component(component)
            .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| {
                [low.min(value), high.max(value)]
            })
    }

    pub fn mean(&self, component: usize) -> f64 {
        self.component(component)
            .zip(self.weights())
            .map(|(value, weight)| value * weight)
            .sum()
    }

    /// The function less its mean.
    pub fn oscillation(&self) -> Self {
        let means: Vec<f64> = (0..self.width).map(|c| self.mean(c)).collect();
        self.with_values(
            self.values
                .iter()
                .zip(means.iter().cycle())
                .map(|(value, mean)| value - mean)
                .collect(),
        )
    }

    /// The function less itself `shift` later, which vanishes if that is a period too.
    pub fn change_over(&self, shift: f64) -> Self {
        self.plus(-1.0, &self.resampled(&self.mesh, shift))
    }

    fn phase_of(&self, node: usize) -> f64 {
        let interval = (node / DEGREE).min(self.intervals() - 1);
        self.mesh[interval] + NODES[node - interval * DEGREE] * self.length(interval)
    }

    /// The values of `sign` times a component at its local maxima, in order from the highest on.
    /// Ripples under a millionth of the component's range do not count.
    pub fn summits(&self, component: usize, sign: f64) -> Vec<f64> {
        let heights: Vec<f64> = self
            .component(component)
            .skip(1)
            .map(|value| sign * value)
            .collect();
        let count = heights.len();
        let [low, high] = self.bounds(component);
        let ripple = (1e-6 * (high - low)).max(1e-11 * high.abs());
        let highest = (0..count)
            .max_by(|&a, &b| heights[a].total_cmp(&heights[b]))
            .unwrap_or(0);
        let (mut found, mut rising, mut extreme) = (vec![highest], false, highest);
        for node in (1..count).map(|step| (highest + step) % count) {
            let gain = (heights[node] - heights[extreme]) * if rising { 1.0 } else { -1.0 };
            if gain < -ripple {
                found.extend(rising.then_some(extreme));
                rising = !rising;
            }
            if gain > 0.0 || gain < -ripple {
                extreme = node;
            }
        }
        found
            .into_iter()
            .map(|node| self.climb(component, sign, node + 1))
            .collect()
    }

    /// The summit between the neighbours of `node`, by golden section.
    fn climb(&self, component: usize, sign: f64, node: usize) -> f64 {
        const GOLDEN: f64 = 0.381_966_011_250_105;
        let height = |phase: f64| sign * self.at(phase)[component];
        let last = self.intervals() * DEGREE;
        let mut near = self.phase_of(node - 1);
        let mut far = if node == last {
            1.0 + self.phase_of(1)
        } else {
            self.phase_of(node + 1)
        };
        let mut best = near + GOLDEN * (far - near);
        let mut summit = height(best);
        for _ in 0..26 {
            let trial = best + GOLDEN * (far - best);
            match height(trial) {
                higher if higher > summit => (near, best, summit) = (best, trial, higher),
                _ => (near, far) = (trial, near),
            }
        }
        summit
    }

    /// Into how many parts each interval must be cut to bring its last Chebyshev coefficient down
    /// to `allowed`, which has an entry for each component.
    pub fn demands(&self, allowed: &[f64]) -> Vec<f64> {
        let to_chebyshev = 0.5f64.powi(2 * DEGREE as i32 - 1);
        let demand = |interval| {
            let excess = |c| {
                combine(&LEADING, self.piece(interval, c), self.width).abs() * to_chebyshev
                    / allowed[c]
            };
            (0..self.width)
                .map(excess)
                .fold(0.0, f64::max)
                .powf(1.0 / DEGREE as f64)
        };
        (0..self.intervals()).map(demand).collect()
    }

    /// A mesh of at most `most` intervals that meets `demands` evenly, starting at the old
    /// interval `first`.
    pub fn mesh_for(&self, demands: &[f64], first: usize, most: usize) -> Vec<f64> {
        let count = self.intervals();
        let order = || (0..count).map(|step| (first + step) % count);
        // One coefficient can vanish by chance, so the neighbours have a say.
        let share = |i: usize| {
            let beside = [(i + 1) % count, (i + count - 1) % count]
                .map(|j| demands[j] * (self.length(i) / self.length(j)).min(1.5));
            let smoothed = demands[i].max(0.4 * (beside[0] + beside[1]));
            (1.2 * smoothed)
                .max(self.length(i) * MIN_INTERVALS as f64)
                .max(0.2)
        };
        let total: f64 = order().map(share).sum();
        let intervals = (total.round() as usize).min(most).max(MIN_INTERVALS);
        let (mut mesh, mut phase, mut passed) = (vec![0.0], 0.0, 0.0);
        for i in order() {
            let gain = share(i) * intervals as f64 / total;
            while mesh.len() < intervals && (mesh.len() as f64) <= passed + gain {
                mesh.push(phase + self.length(i) * (mesh.len() as f64 - passed) / gain);
            }
            phase += self.length(i);
            passed += gain;
        }
        mesh.push(1.0);
        mesh
    }

    /// The mesh with each interval cut into as many equal parts as `parts` says.
    pub fn subdivided_mesh(&self, parts: impl Fn(usize) -> usize) -> Vec<f64> {
        let cut = |i: usize| {
            let parts = parts(i);
            (0..parts).map(move |part| self.mesh[i] + self.length(i) * part as f64 / parts as f64)
        };
        (0..self.intervals()).flat_map(cut).chain([1.0]).collect()
    }

    /// The mesh squeezed into half the period, twice.
    pub fn doubled_mesh(&self) -> Vec<f64> {
        let second = self.mesh[1..].iter().map(|end| 0.5 + end / 2.0);
        self.mesh
            .iter()
            .map(|end| end / 2.0)
            .chain(second)
            .collect()
    }
}
