//! Telling an isolated root from a point of a continuum, and both from a root that is only a limit.

use super::system::{System, units};
use crate::Domain;
use crate::elimination::{largest, solve};
use nalgebra::{DMatrix, DVector};

/// What a point at which the rates vanish is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Nature {
    /// An isolated root, perhaps a multiple one.
    Isolated,
    /// A point of a curve or surface of roots.
    Continuum,
    /// No root: the rates only tend to zero, towards the boundary or infinity.
    Asymptote,
}

impl System<'_> {
    /// Whether the equations fix `root` to first order, within its face.
    pub(super) fn is_regular(&mut self, root: &[f64]) -> bool {
        let free = self.free_states(root);
        if self.domain == Domain::Real && root.contains(&0.0) {
            return solve(&mut self.newton_rows(root, &free), free.len())
                .is_none_or(|solution| solution.least_pivot > 1e-9);
        }
        let (n, mut state) = (root.len(), root.to_vec());
        let mut imbalances = vec![0.0; n];
        self.imbalances(root, &mut imbalances);
        let columns = self.log_jacobian(&mut state, &free, &imbalances);
        // The solver scales each row up, so those that hold only noise are left out.
        let mut rows = Vec::new();
        for i in 0..n {
            let row: Vec<f64> = columns
                .iter()
                .skip(i)
                .step_by(n)
                .copied()
                .chain([0.0])
                .collect();
            if largest(&row) > 1e-5 {
                rows.extend(row);
            }
        }
        solve(&mut rows, free.len()).is_none_or(|solution| solution.least_pivot > 1e-5)
    }

    /// Classifies `root` by walking away from it, both ways, in the direction that is least fixed.
    pub(super) fn nature(&mut self, root: &[f64]) -> Nature {
        if self.is_regular(root) {
            return Nature::Isolated;
        }
        let Some(direction) = self.loosest_direction(root, None) else {
            return Nature::Isolated;
        };
        let reach = [1.0, -1.0].map(|sign| self.walk(root, &direction * sign));
        match reach {
            [Reach::Endless, Reach::Endless] => Nature::Continuum,
            [Reach::None, Reach::None] => Nature::Isolated,
            [Reach::Endless, _] | [_, Reach::Endless] => Nature::Asymptote,
            _ => self
                .beside_face(root, &direction)
                .unwrap_or(Nature::Continuum),
        }
    }

    /// The nature of a root that is loose only because its loose states are all but zero, as next to
    /// a transcritical point. Newton's step tells whether the exact root is on this side of the face.
    fn beside_face(&mut self, root: &[f64], direction: &DVector<f64>) -> Option<Nature> {
        let (free, mut on_face) = (self.free_states(root), root.to_vec());
        for (&j, part) in free.iter().zip(direction) {
            if part.abs() > 1e-3 {
                on_face[j] = 0.0;
            }
        }
        let is_beside = self.imbalances(&on_face, &mut vec![0.0; root.len()]) < 1e-16;
        let step = solve(&mut self.newton_rows(root, &free), free.len())?;
        (is_beside && step.least_pivot > 1e-15).then(|| {
            if largest(&step.values) < 0.2 {
                Nature::Isolated
            } else {
                Nature::Asymptote
            }
        })
    }

    /// The unit change of the free states that least changes the rates; of several, the nearest to `along`.
    fn loosest_direction(
        &mut self,
        state: &[f64],
        along: Option<&DVector<f64>>,
    ) -> Option<DVector<f64>> {
        let free = self.free_states(state);
        let (n, m) = (state.len(), free.len());
        let jacobian = if self.domain == Domain::Real && state.contains(&0.0) {
            let rows = self.newton_rows(state, &free);
            DMatrix::from_fn(n, m, |i, j| {
                let row = &rows[i * (m + 1)..][..m];
                row[j] / largest(row).max(f64::MIN_POSITIVE)
            })
        } else {
            let mut imbalances = vec![0.0; n];
            self.imbalances(state, &mut imbalances);
            let columns = self.log_jacobian(&mut state.to_vec(), &free, &imbalances);
            DMatrix::from_fn(n, m, |i, j| columns[j * n + i] * state[free[j]].signum())
        };
        // Inverse iteration keeps the part of its start that lies in the null space.
        let inverse =
            (jacobian.tr_mul(&jacobian) + DMatrix::identity(m, m) * 1e-11).try_inverse()?;
        let start = along
            .cloned()
            .unwrap_or_else(|| DVector::from_fn(m, |i, _| (1.0 + i as f64).sqrt()));
        let direction = (0..3).fold(start, |vector, _| (&inverse * vector).normalize());
        direction
            .iter()
            .all(|entry| entry.is_finite())
            .then_some(direction)
    }

    fn walk(&mut self, root: &[f64], mut direction: DVector<f64>) -> Reach {
        let (free, mut state) = (self.free_states(root), root.to_vec());
        let (mut stride, mut distance) = (0.05f64, 0.0);
        for _ in 0..150 {
            let (mut next, units) = (state.clone(), units(&state));
            for (&j, &part) in free.iter().zip(&direction) {
                next[j] = if state[j] == 0.0 {
                    stride * part * units[j] * f64::from(part.abs() > 1e-6)
                } else {
                    state[j] * (stride * part * state[j].signum()).exp()
                };
            }
            let aimed = next.clone();
            self.descend(&mut next, 1e-14);
            let held = next
                .iter()
                .zip(&aimed)
                .all(|(x, aim)| (x - aim).abs() <= 0.25 * stride * aim.abs());
            if held && self.is_root(&next) {
                distance += stride;
                direction = self
                    .loosest_direction(&next, Some(&direction))
                    .unwrap_or(direction);
                (state, stride) = (next, (2.0 * stride).min(8.0));
            } else {
                stride /= 4.0;
            }
            if stride < 0.01 {
                return if distance == 0.0 {
                    Reach::None
                } else {
                    Reach::Some
                };
            }
            if distance > 60.0 {
                break;
            }
        }
        Reach::Endless
    }

    /// Whether the continuum through `sample` reaches `root`, which lies on a smaller face.
    pub(super) fn is_limit_of(&mut self, root: &[f64], sample: &[f64]) -> bool {
        let pairs = || root.iter().zip(sample);
        if pairs().any(|(&x, &y)| x != 0.0 && y == 0.0)
            || pairs().all(|(&x, &y)| (x == 0.0) == (y == 0.0))
        {
            return false;
        }
        [1e-6, 1e-12, 1e-24].iter().any(|shrink| {
            let mut near: Vec<f64> = pairs()
                .map(|(&x, &y)| if x == 0.0 { shrink * y } else { x })
                .collect();
            self.descend(&mut near, 1e-13)
                && pairs()
                    .zip(&near)
                    .all(|((&x, &y), z)| (z - x).abs() <= 1e-3 * if x == 0.0 { y } else { x }.abs())
        })
    }
}

/// How far the rates stay zero in one direction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Reach {
    None,
    Some,
    Endless,
}
