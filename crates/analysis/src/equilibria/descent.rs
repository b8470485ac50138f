//! Reaching a root from far away: Levenberg–Marquardt on log(gain / loss), in logarithms of the states.

use super::system::System;
use crate::elimination::{largest, solve};

/// The most by which one step changes the logarithm of a state.
const LONGEST_STEP: f64 = 5.0;

/// States beyond this size, or below its reciprocal, have run away.
const FAR: f64 = 1e100;

impl System<'_> {
    /// The derivatives of the `imbalances` at `state` by the logarithm of each `free` state, by columns.
    pub(super) fn log_jacobian(
        &mut self,
        state: &mut [f64],
        free: &[usize],
        imbalances: &[f64],
    ) -> Vec<f64> {
        const NUDGE: f64 = 2e-8;
        let mut columns = vec![0.0; state.len() * free.len()];
        for (column, &j) in columns.chunks_exact_mut(state.len()).zip(free) {
            let kept = state[j];
            state[j] *= 1.0 + NUDGE;
            self.imbalances(state, column);
            state[j] = kept;
            for (entry, base) in column.iter_mut().zip(imbalances) {
                *entry = (*entry - base) / NUDGE;
            }
        }
        columns
    }

    /// Moves `state` until no imbalance passes `tolerance`, keeping its signs and zeros.
    ///
    /// The steps are the shortest that serve, so on a continuum it ends near where it began.
    pub(super) fn descend(&mut self, state: &mut [f64], tolerance: f64) -> bool {
        let n = state.len();
        let free: Vec<usize> = (0..n).filter(|&i| state[i] != 0.0).collect();
        let (mut imbalances, mut tried, mut trial) = (vec![0.0; n], vec![0.0; n], state.to_vec());
        let mut cost = self.imbalances(state, &mut imbalances);
        let (mut damping, mut slow_steps) = (1e-4, 0);
        for _ in 0..80 {
            if cost <= tolerance * tolerance || !cost.is_finite() || slow_steps > 4 {
                break;
            }
            let normal =
                normal_equations(&self.log_jacobian(state, &free, &imbalances), &imbalances);
            let before = cost;
            for _ in 0..7 {
                let Some(step) = damped_step(&normal, free.len(), damping * cost.min(1.0)) else {
                    return false;
                };
                for (&j, change) in free.iter().zip(step) {
                    trial[j] = state[j] * change.exp();
                }
                let trial_cost = self.imbalances(&trial, &mut tried);
                if trial_cost < cost {
                    state.copy_from_slice(&trial);
                    imbalances.copy_from_slice(&tried);
                    (cost, damping) = (trial_cost, (damping / 8.0).max(1e-12));
                    break;
                }
                damping = (damping * 12.0).max(1e-3);
            }
            if cost == before
                || free
                    .iter()
                    .any(|&j| !(FAR.recip()..FAR).contains(&state[j].abs()))
            {
                break;
            }
            slow_steps = if cost > 0.98 * before {
                slow_steps + 1
            } else {
                0
            };
        }
        cost <= tolerance * tolerance
    }

    /// Descends and then polishes. Says whether `state` ended at a root.
    pub(super) fn converge(&mut self, state: &mut [f64]) -> bool {
        if !self.descend(state, 1e-7) {
            // A descent that stalls in a narrow valley is often near enough for Newton's method.
            let mut imbalances = vec![0.0; state.len()];
            return self.imbalances(state, &mut imbalances) < 1e-4 && self.newton(state);
        }
        let near = state.to_vec();
        self.newton(state) || {
            state.copy_from_slice(&near);
            self.descend(state, 1e-14);
            self.is_root(state)
        }
    }
}

/// The rows [JᵀJ | −Jᵀr].
fn normal_equations(columns: &[f64], residuals: &[f64]) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    let columns = || columns.chunks_exact(residuals.len());
    let mut rows = Vec::with_capacity(residuals.len() * (residuals.len() + 1));
    for a in columns() {
        rows.extend(columns().map(|b| dot(a, b)));
        rows.push(-dot(a, residuals));
    }
    rows
}

fn damped_step(normal: &[f64], unknowns: usize, damping: f64) -> Option<Vec<f64>> {
    let mut rows = normal.to_vec();
    for i in 0..unknowns {
        let diagonal = &mut rows[i * (unknowns + 2)];
        *diagonal += damping + 1e-13 * *diagonal;
    }
    let mut step = solve(&mut rows, unknowns)?.values;
    let shrink = (LONGEST_STEP / largest(&step)).min(1.0);
    step.iter_mut().for_each(|change| *change *= shrink);
    Some(step)
}
