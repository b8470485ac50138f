//! Stiff stretches: noticing them, and crossing them by Radau IIA collocation of order 9.
//!
//! The unknowns are the coefficients of the step's polynomial, so a delay shorter than the step
//! enters the Newton matrix exactly. The error is estimated from the defect between the nodes,
//! which bounds the dense output and not only the end of the step.

use super::piece::Piece;
use super::track::Track;
use crate::linalg::eigenvalues;
use nalgebra::{DMatrix, DVector, Dyn, LU};

const DEGREE: usize = 5;
const NODES: [f64; DEGREE] = [
    0.057_104_196_114_517_68,
    0.276_843_013_638_123_8,
    0.583_590_432_368_916_8,
    0.860_240_135_656_219_5,
    1.0,
];
/// Where the defect is measured.
const PROBES: [f64; 2] = [0.15, 0.72];
/// The error of a slow component, as a share of the step times the defect.
const DEFECT_GAIN: f64 = 0.25;
/// Stiffness is not worth treating in a run with fewer explicit steps left than this.
const WORTH_TREATING: f64 = 10_000.0;
/// The implicit method is kept while its steps are this many times the fastest time scale.
const WORTH_KEEPING: f64 = 10.0;

/// Which method a trajectory is on.
#[derive(Default)]
pub struct Stiffness {
    implicit: bool,
    /// The time and the accepted steps at the latest review.
    reviewed: (f64, usize),
    /// How many reviews in a row have found nothing to gain; each doubles the wait for the next.
    fruitless: u32,
    newton: Option<Box<Newton>>,
}

impl Stiffness {
    #[inline]
    pub fn is_implicit(&self) -> bool {
        self.implicit
    }
}

/// The factorised matrices of a step, which serve again while its width stays.
struct Newton {
    width: f64,
    collocation: Scaled,
    filter: Scaled,
}

/// A matrix factorised in units of each state's allowed error, so that pivoting cannot drown a
/// tiny state in the rounding errors of a large one.
struct Scaled {
    factors: LU<f64, Dyn, Dyn>,
    units: DVector<f64>,
}

impl Scaled {
    fn new(matrix: DMatrix<f64>, allowances: &[f64]) -> Self {
        let units = DVector::from_fn(matrix.nrows(), |place, _| {
            allowances[place % allowances.len()]
        });
        let scaled =
            matrix.map_with_location(|row, column, entry| entry * units[column] / units[row]);
        Self {
            factors: scaled.lu(),
            units,
        }
    }

    /// Solves in place; `None` if the matrix is singular.
    fn solve(&self, vector: &mut DVector<f64>) -> Option<()> {
        vector.component_div_assign(&self.units);
        self.factors
            .solve_mut(vector)
            .then(|| vector.component_mul_assign(&self.units))
    }
}

impl Track<'_> {
    /// Changes method if the recent steps were held back by stability, or no longer are.
    pub(super) fn review_stiffness(&mut self) {
        let Stiffness {
            implicit,
            reviewed: (since, counted),
            fruitless,
            ..
        } = self.stiffness;
        let steps = self.steps.accepted - counted;
        if steps
            < if implicit {
                32
            } else {
                128 << fruitless.min(8)
            }
        {
            return;
        }
        let width = (self.time - since) / steps as f64;
        self.stiffness.reviewed = (self.time, self.steps.accepted);
        if !implicit && (self.target.max(self.until) - self.time) / width < WORTH_TREATING {
            return;
        }
        let jacobians = self.jacobians();
        let spectrum = eigenvalues(&self.prompt_jacobian(&jacobians, width)).unwrap_or_default();
        let fastest = spectrum.iter().map(|root| -root.re).fold(0.0, f64::max);
        self.stiffness.implicit = if implicit {
            width.max(self.proposal) * fastest > WORTH_KEEPING
        } else {
            width * fastest > 1.0
        };
        self.stiffness.newton = None;
        match (implicit, self.stiffness.implicit) {
            (true, true) => self.stiffness.fruitless = 0,
            (false, true) => {}
            (_, false) => {
                self.stiffness.fruitless += 1;
                self.restart();
            }
        }
    }

    /// The derivatives of the slopes by the coordinates in each slot, by forward differences.
    fn jacobians(&mut self) -> Vec<DMatrix<f64>> {
        let n = self.components.len();
        self.evaluate_now();
        let rates = self.rates.clone();
        let mut jacobians = vec![DMatrix::zeros(n, n); self.delays.len() + 1];
        let delayed = self.system.structure.delayed.iter().enumerate();
        let read = delayed.flat_map(|(k, states)| states.iter().map(move |&state| (k + 1, state)));
        for (slot, state) in (0..n).map(|state| (0, state)).chain(read) {
            let (component, place) = (self.components[state], slot * n + state);
            let (argument, chart) = (self.arguments[place], component.coordinate.chart);
            let size = if chart.is_logarithmic() {
                1.0
            } else {
                argument.abs().max(component.floor / component.share)
            };
            let change = 1e-8 * size;
            self.arguments[place] += change * chart.stretch(argument);
            self.evaluate();
            self.arguments[place] = argument;
            for (row, (moved, rate)) in self.rates.iter().zip(&rates).enumerate() {
                let slope = (moved - rate) / change;
                jacobians[slot][(row, state)] = if slope.is_finite() { slope } else { 0.0 };
            }
        }
        jacobians
    }

    /// The sum of the Jacobians of the slots that respond within a step of `width`.
    fn prompt_jacobian(&self, jacobians: &[DMatrix<f64>], width: f64) -> DMatrix<f64> {
        let prompt = self
            .delays
            .iter()
            .zip(&jacobians[1..])
            .filter(|(delay, _)| **delay < 0.5 * width);
        prompt.fold(jacobians[0].clone(), |sum, (_, jacobian)| sum + jacobian)
    }

    /// Factorises the matrices of the planned step.
    fn newton(&mut self) -> Box<Newton> {
        let (n, width, jacobians) = (self.components.len(), self.span.width(), self.jacobians());
        let mut matrix = DMatrix::zeros(DEGREE * n, DEGREE * n);
        for (row, node) in NODES.into_iter().enumerate() {
            for power in 1..=DEGREE as i32 {
                let mut block = DMatrix::identity(n, n) * (f64::from(power) * node.powi(power - 1));
                for (delay, jacobian) in [0.0].iter().chain(&self.delays).zip(&jacobians) {
                    block -= jacobian * (width * (node - delay / width).max(0.0).powi(power));
                }
                matrix
                    .view_mut((row * n, (power as usize - 1) * n), (n, n))
                    .copy_from(&block);
            }
        }
        let filter = DMatrix::identity(n, n)
            - self.prompt_jacobian(&jacobians, width) * (DEFECT_GAIN * width);
        let allowances: Vec<f64> = self
            .components
            .iter()
            .map(|component| component.allowance(0.0))
            .collect();
        Box::new(Newton {
            width,
            collocation: Scaled::new(matrix, &allowances),
            filter: Scaled::new(filter, &allowances),
        })
    }

    /// Writes by how much the guess at the step misses the equations at `theta`, times the width.
    fn defect(&mut self, theta: f64, defect: &mut [f64]) {
        for (argument, piece) in self.arguments.iter_mut().zip(self.past.latest_mut()) {
            *argument = piece.at(theta).argument();
        }
        self.read_delayed(self.span.time(theta));
        self.evaluate();
        for ((defect, rate), piece) in defect
            .iter_mut()
            .zip(&self.rates)
            .zip(self.past.latest_mut())
        {
            *defect = self.span.width() * rate - piece.derivative().value(theta);
        }
    }

    /// Corrects the guess until it satisfies the equations at the nodes. Gives the iterations taken.
    fn collocate(&mut self, newton: &Newton) -> Option<usize> {
        let n = self.components.len();
        let enough = (100.0 * f64::EPSILON / self.tolerance.relative).max(0.03);
        let mut correction = DVector::zeros(DEGREE * n);
        let mut last_change = f64::INFINITY;
        for iteration in 1..=10 {
            for (node, defect) in NODES
                .into_iter()
                .zip(correction.as_mut_slice().chunks_mut(n))
            {
                self.defect(node, defect);
            }
            let at_rest: Vec<bool> = (0..n)
                .map(|i| {
                    correction
                        .iter()
                        .skip(i)
                        .step_by(n)
                        .all(|&defect| defect == 0.0)
                })
                .collect();
            newton.collocation.solve(&mut correction)?;
            let mut change = 0.0;
            for (i, (piece, component)) in self
                .past
                .latest_mut()
                .iter_mut()
                .zip(&self.components)
                .enumerate()
            {
                // Pivoting would leak rounding errors into a state on its invariant face.
                if at_rest[i] && piece.coefficients.iter().all(|&c| c == 0.0) {
                    continue;
                }
                let before = *piece;
                for power in 1..=DEGREE {
                    piece.coefficients[power] += correction[(power - 1) * n + i];
                }
                change += piece.distance(&before) / component.allowance(piece.value(1.0));
            }
            if change <= enough {
                return Some(iteration);
            }
            if change.is_nan() || (iteration > 2 && change >= last_change) {
                return None;
            }
            last_change = change;
        }
        None
    }

    /// The error of the collocation polynomial, in units of the tolerance.
    fn collocation_error(&mut self, newton: &Newton) -> f64 {
        let mut defect = DVector::zeros(self.components.len());
        let mut squares = 0.0;
        for probe in PROBES {
            self.defect(probe, defect.as_mut_slice());
            if newton.filter.solve(&mut defect).is_none() {
                return f64::INFINITY;
            }
            for ((error, piece), component) in defect
                .iter()
                .zip(self.past.latest_mut())
                .zip(&self.components)
            {
                squares += (DEFECT_GAIN * error / component.allowance(piece.value(1.0))).powi(2);
            }
        }
        squares.sqrt()
    }

    /// Attempts one step of the implicit method.
    pub(super) fn attempt_implicit(&mut self) {
        self.plan(self.proposal);
        let width = self.span.width();
        let kept = self
            .stiffness
            .newton
            .take()
            .filter(|newton| (newton.width / width - 1.0).abs() < 1e-3);
        let is_fresh = kept.is_none();
        let newton = kept.unwrap_or_else(|| self.newton());
        self.push_guess();
        for piece in self.past.latest_mut() {
            piece.coefficients[DEGREE + 1..].fill(0.0);
        }
        let Some(iterations) = self.collocate(&newton) else {
            self.past.pop();
            return self.reject(if is_fresh { 0.3 } else { 0.9 });
        };
        let error = self.collocation_error(&newton);
        let growth = 0.8 / error.sqrt().cbrt();
        if error <= 1.0 {
            let end = |piece: &Piece| (piece.value(1.0), piece.derivative().value(1.0) / width);
            let ends: Vec<(f64, f64)> = self.past.latest_mut().iter().map(end).collect();
            self.steps.implicit += 1;
            self.stiffness.newton = (iterations <= 4).then_some(newton);
            self.accept(
                if (0.95..1.3).contains(&growth) {
                    1.0
                } else {
                    growth.min(5.0)
                },
                |i| ends[i],
            );
        } else {
            self.past.pop();
            self.reject(growth.max(0.2));
        }
    }
}
