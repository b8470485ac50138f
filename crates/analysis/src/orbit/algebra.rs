//! Elimination that skips zeros, and Krylov methods for operators that have no matrix.

use crate::random::Random;
use nalgebra::DMatrix;

/// The number of full rows that may lie below a band at no cost.
const BORDER: usize = 2;

/// A matrix factorised with partial pivoting. Zeros in a pivot's row cost nothing, so a banded
/// matrix with a border is much cheaper than a full one.
#[derive(Debug)]
pub(super) struct Factors {
    /// By columns, with the reciprocals of the pivots on the diagonal.
    entries: Vec<f64>,
    pivots: Vec<usize>,
}

impl Factors {
    /// Factorises a matrix given by columns. A singular one gives solutions that are not finite.
    pub fn new(mut entries: Vec<f64>, size: usize) -> Self {
        let mut pivots = Vec::with_capacity(size);
        for k in 0..size {
            let (column, rest) = entries[k * size..].split_at_mut(size);
            let pivot = (k + 1..size).fold(k, |best, row| {
                if column[row].abs() > column[best].abs() {
                    row
                } else {
                    best
                }
            });
            pivots.push(pivot);
            column.swap(k, pivot);
            let reciprocal = 1.0 / column[k];
            column[k] = reciprocal;
            column[k + 1..]
                .iter_mut()
                .for_each(|entry| *entry *= reciprocal);
            let band = column[..size.saturating_sub(BORDER)]
                .iter()
                .rposition(|&entry| entry != 0.0)
                .map_or(0, |last| last + 1)
                .max(k + 1);
            let (band, border) = if band + 8 * BORDER < size {
                (band, size - BORDER)
            } else {
                (size, size)
            };
            for other in rest.chunks_exact_mut(size) {
                other.swap(k, pivot);
                let lead = other[k];
                if lead != 0.0 {
                    add(&mut other[k + 1..band], -lead, &column[k + 1..]);
                    add(&mut other[border..], -lead, &column[border..]);
                }
            }
        }
        Self { entries, pivots }
    }

    /// Replaces a right-hand side by the solution.
    pub fn solve(&self, vector: &mut [f64]) {
        let columns = || self.entries.chunks_exact(self.pivots.len()).enumerate();
        for (k, column) in columns() {
            vector.swap(k, self.pivots[k]);
            let lead = vector[k];
            add(&mut vector[k + 1..], -lead, &column[k + 1..]);
        }
        for (k, column) in columns().rev() {
            vector[k] *= column[k];
            let lead = vector[k];
            add(&mut vector[..k], -lead, column);
        }
    }
}

/// Adds `factor` times `other` to `sum`.
#[inline]
pub(super) fn add(sum: &mut [f64], factor: f64, other: &[f64]) {
    for (total, term) in sum.iter_mut().zip(other) {
        *total += factor * term;
    }
}

/// The scalar product of two vectors of one length.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Four sums at once, since one would wait for each addition.
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let sums = a.iter().zip(b).fold([0.0; 4], |s, (a, b)| {
        [
            s[0] + a[0] * b[0],
            s[1] + a[1] * b[1],
            s[2] + a[2] * b[2],
            s[3] + a[3] * b[3],
        ]
    });
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

pub(super) fn norm(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

/// Scales a vector to length 1, unless it is zero, and gives its former length.
pub(super) fn normalise(vector: &mut [f64]) -> f64 {
    let length = norm(vector);
    if length > 0.0 {
        vector.iter_mut().for_each(|entry| *entry /= length);
    }
    length
}

/// Makes `vector` a unit vector orthogonal to `basis`. It gives the former components along the
/// basis, and then along the new direction.
fn orthonormalise(vector: &mut [f64], basis: &[Vec<f64>]) -> Vec<f64> {
    let mut components = vec![0.0; basis.len()];
    for _ in 0..2 {
        for (component, direction) in components.iter_mut().zip(basis) {
            let overlap = dot(vector, direction);
            add(vector, -overlap, direction);
            *component += overlap;
        }
    }
    components.push(normalise(vector));
    components
}

/// Solves `operator(x) = right` by GMRES, to a relative residual of 1e-9 within `most` products.
pub(super) fn gmres(
    operator: impl Fn(&[f64]) -> Vec<f64>,
    mut right: Vec<f64>,
    most: usize,
) -> Option<Vec<f64>> {
    let size = right.len();
    let mut reduced = vec![normalise(&mut right)];
    let goal = 1e-9 * reduced[0];
    let mut basis = vec![right];
    let (mut columns, mut rotations): (Vec<Vec<f64>>, Vec<(f64, f64)>) = (Vec::new(), Vec::new());
    while reduced[columns.len()].abs() > goal && columns.len() < size {
        let k = columns.len();
        if k == most {
            return None;
        }
        let mut image = operator(&basis[k]);
        let mut column = orthonormalise(&mut image, &basis);
        basis.push(image);
        for (i, &(cos, sin)) in rotations.iter().enumerate() {
            (column[i], column[i + 1]) = (
                cos * column[i] + sin * column[i + 1],
                cos * column[i + 1] - sin * column[i],
            );
        }
        let radius = column[k].hypot(column[k + 1]);
        let (cos, sin) = (column[k] / radius, column[k + 1] / radius);
        column[k] = radius;
        rotations.push((cos, sin));
        reduced.push(-sin * reduced[k]);
        reduced[k] *= cos;
        columns.push(column);
    }
    let mut solution = vec![0.0; size];
    for (k, column) in columns.iter().enumerate().rev() {
        let weight = reduced[k] / column[k];
        add(&mut reduced[..k], -weight, column);
        add(&mut solution, weight, &basis[k]);
    }
    reduced
        .iter()
        .chain(&solution)
        .all(|entry| entry.is_finite())
        .then_some(solution)
}

/// Arnoldi's process from two random vectors at once, so that it sees a double eigenvalue twice.
pub(super) struct Arnoldi<F> {
    operator: F,
    size: usize,
    basis: Vec<Vec<f64>>,
    /// The image of each vector of the basis, in that basis.
    columns: Vec<Vec<f64>>,
    random: Random,
}

impl<F: Fn(&[f64]) -> Vec<f64>> Arnoldi<F> {
    /// Starts the process. A `known` eigenvector of length 1 comes first in the basis.
    pub fn new(operator: F, size: usize, known: Option<Vec<f64>>) -> Self {
        let columns = known
            .iter()
            .map(|vector| vec![dot(vector, &operator(vector))])
            .collect();
        let mut arnoldi = Self {
            operator,
            size,
            basis: known.into_iter().collect(),
            columns,
            random: Random::new(3, 0),
        };
        arnoldi.add_random();
        arnoldi.add_random();
        arnoldi
    }

    fn add_random(&mut self) {
        if self.basis.len() < self.size {
            let mut vector: Vec<f64> = (0..self.size)
                .map(|_| self.random.uniform(-1.0, 1.0))
                .collect();
            orthonormalise(&mut vector, &self.basis);
            self.basis.push(vector);
        }
    }

    /// The operator's projection on the first `count` vectors, or on all if there are fewer.
    pub fn projection(&mut self, count: usize) -> DMatrix<f64> {
        let count = count.min(self.size);
        while self.columns.len() < count {
            let mut image = (self.operator)(&self.basis[self.columns.len()]);
            let mut column = orthonormalise(&mut image, &self.basis);
            if self.basis.len() < self.size && column[self.basis.len()] > 1e-14 * norm(&column) {
                self.basis.push(image);
            } else {
                column.pop();
                self.add_random();
            }
            self.columns.push(column);
        }
        DMatrix::from_fn(count, count, |i, j| {
            self.columns[j].get(i).copied().unwrap_or(0.0)
        })
    }

    /// The eigenvector for the simple real eigenvalue nearest to `shift`, by inverse iteration.
    pub fn eigenvector(&mut self, shift: f64) -> Vec<f64> {
        let projection = self.projection(self.columns.len());
        let count = projection.nrows();
        let shifted = projection - DMatrix::identity(count, count) * (shift + 1e-9);
        let factors = Factors::new(shifted.as_slice().to_vec(), count);
        let mut weights = vec![1.0; count];
        for _ in 0..3 {
            factors.solve(&mut weights);
            normalise(&mut weights);
        }
        let mut vector = vec![0.0; self.size];
        for (&weight, direction) in weights.iter().zip(&self.basis) {
            add(&mut vector, weight, direction);
        }
        vector
    }
}
