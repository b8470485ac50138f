//! Krawczyk's test, and the linear algebra around it.
//!
//! If K = c − C·f(c) + (I − C·f′(X))(X − c) lies in the interior of a box X that holds c, then f has
//! exactly one zero in X, that zero is in K, and every matrix in f′(X) is invertible. The centre c
//! and the matrix C are arbitrary, so floating point may choose them.

use super::{Budget, combined, middles, points};
use crate::interval::Interval;
use nalgebra::DMatrix;

const NEWTON_STEPS: usize = 8;
const INFLATIONS: usize = 5;

pub(super) type Matrix = DMatrix<Interval>;

/// A square system's values and Jacobian over a box on which it is continuously differentiable.
pub(super) struct Linear {
    pub values: Vec<Interval>,
    pub jacobian: Matrix,
}

/// A box with exactly one zero, and a smaller one that holds that zero.
pub(super) struct Enclosure {
    pub unique: Vec<Interval>,
    pub tight: Vec<Interval>,
}

/// An approximate inverse of a matrix.
pub(super) struct Preconditioner(DMatrix<f64>);

impl Preconditioner {
    pub fn of(matrix: &Matrix) -> Option<Self> {
        let middle = matrix.map(Interval::middle);
        if middle.is_empty() {
            Some(Self(middle))
        } else {
            middle.lu().try_inverse().map(Self)
        }
    }

    pub fn times(&self, vector: &[Interval]) -> Vec<Interval> {
        self.0
            .row_iter()
            .map(|row| {
                row.iter()
                    .zip(vector)
                    .map(|(&c, &v)| Interval::point(c) * v)
                    .sum()
            })
            .collect()
    }

    pub fn times_matrix(&self, matrix: &Matrix, budget: &Budget) -> Matrix {
        let n = matrix.nrows();
        budget.spend(3 * n * n * n + 50);
        Matrix::from_fn(n, n, |i, j| {
            (0..n)
                .map(|k| Interval::point(self.0[(i, k)]) * matrix[(k, j)])
                .sum()
        })
    }

    /// Holds A⁻¹b for all A in `matrix` and b in `right`, by Gaussian elimination. A result also
    /// proves every A invertible.
    pub fn solve(
        &self,
        matrix: &Matrix,
        right: &[Interval],
        budget: &Budget,
    ) -> Option<Vec<Interval>> {
        let (mut a, mut x, n) = (
            self.times_matrix(matrix, budget),
            self.times(right),
            right.len(),
        );
        for k in 0..n {
            for i in k + 1..n {
                let factor = a[(i, k)] / a[(k, k)];
                x[i] = x[i] - factor * x[k];
                for j in k + 1..n {
                    a[(i, j)] = a[(i, j)] - factor * a[(k, j)];
                }
            }
        }
        for k in (0..n).rev() {
            x[k] = (x[k] - (k + 1..n).map(|j| a[(k, j)] * x[j]).sum()) / a[(k, k)];
        }
        x.iter().all(|value| value.is_defined()).then_some(x)
    }
}

/// Whether every matrix in `matrix` is shown invertible.
pub(super) fn is_regular(matrix: &Matrix, budget: &Budget) -> bool {
    let zero = vec![Interval::ZERO; matrix.nrows()];
    Preconditioner::of(matrix)
        .and_then(|inverse| inverse.solve(matrix, &zero, budget))
        .is_some()
}

/// Krawczyk's operator for one centre.
pub(super) struct Operator {
    pub centre: Vec<Interval>,
    pub inverse: Preconditioner,
    /// Holds C·f(c).
    pub correction: Vec<Interval>,
}

impl Operator {
    pub fn at(centre: &[f64], system: impl Fn(&[Interval]) -> Option<Linear>) -> Option<Self> {
        let centre = points(centre);
        let linear = system(&centre)?;
        let inverse = Preconditioner::of(&linear.jacobian)?;
        Some(Self {
            correction: inverse.times(&linear.values),
            centre,
            inverse,
        })
    }

    fn newton_point(&self) -> Vec<Interval> {
        combined(&self.centre, &self.correction, |centre, correction| {
            centre - correction
        })
    }

    /// K(X), given f′(X). It holds every zero in X, provided that X holds the centre.
    pub fn image(&self, region: &[Interval], jacobian: &Matrix, budget: &Budget) -> Vec<Interval> {
        let product = self.inverse.times_matrix(jacobian, budget);
        let offsets = combined(region, &self.centre, |x, centre| x - centre);
        let remainder = |i: usize| -> Interval {
            let entry = |j: usize| Interval::point(f64::from(i == j)) - product[(i, j)];
            offsets
                .iter()
                .enumerate()
                .map(|(j, &offset)| entry(j) * offset)
                .sum()
        };
        (0..region.len())
            .map(|i| self.centre[i] + (remainder(i) - self.correction[i]))
            .collect()
    }

    /// Looks for a box that passes the test and holds `held`, by repeated inflation.
    pub fn enclose(
        &self,
        held: &[Interval],
        system: impl Fn(&[Interval]) -> Option<Linear>,
        budget: &Budget,
    ) -> Option<Enclosure> {
        let held = combined(held, &self.centre, Interval::hull);
        let mut tight = self.newton_point();
        for _ in 0..INFLATIONS {
            let unique = combined(&tight, &held, |a, b| inflated(a.hull(b)));
            tight = self.image(&unique, &system(&unique)?.jacobian, budget);
            if passes(&unique, &tight) {
                return Some(Enclosure { unique, tight });
            }
        }
        None
    }
}

/// Whether `image` lies in the interior of `region`.
pub(super) fn passes(region: &[Interval], image: &[Interval]) -> bool {
    region
        .iter()
        .zip(image)
        .all(|(outer, &inner)| outer.surrounds(inner))
}

fn inflated(x: Interval) -> Interval {
    let margin = 0.1 * x.width() + 1e-13 * x.magnitude() + 1e-140;
    Interval::new(x.low() - margin, x.high() + margin)
}

/// Encloses the zero that Newton's method finds from `guess`.
pub(super) fn enclose_zero(
    guess: &[f64],
    system: impl Fn(&[Interval]) -> Option<Linear>,
    budget: &Budget,
) -> Option<Enclosure> {
    let mut operator = Operator::at(guess, &system)?;
    for _ in 0..NEWTON_STEPS {
        if operator
            .correction
            .iter()
            .all(|step| step.middle().abs() <= 10.0 * step.width())
        {
            break;
        }
        operator = Operator::at(&middles(&operator.newton_point()), &system)?;
    }
    operator.enclose(&operator.centre, system, budget)
}

/// Whether an enclosure is of the point that was guessed, and not of one that Newton ran off to.
pub(super) fn is_near(enclosure: &[Interval], guess: &[f64]) -> bool {
    enclosure.iter().zip(guess).all(|(x, &guess)| {
        let tolerance = if guess != 0.0 && x.excludes_zero() {
            1e-5 * guess.abs()
        } else {
            1e-9
        };
        (x.middle() - guess).abs() <= tolerance
    })
}
