//! Newton's method for the collocation equations.
//!
//! Marching through the period leaves only the history, the period and the parameter unknown.
//! Their equations are the identity less a compact operator, on which GMRES needs few products.
//! Where the march would amplify rounding too much, the whole system is eliminated instead.

use super::algebra::{Factors, add, dot, gmres, norm, normalise};
use super::basis::DEGREE;
use super::collocation::Collocation;
use super::cycle::{Change, Cycle, Metric};
use super::flow::Flow;
use super::profile::Profile;
use crate::random::Random;
use crate::{Error, Model, Result};

/// The most growth within a period that the march may meet.
const MAX_GROWTH: f64 = 1e5;
/// The most unknowns for elimination.
const MAX_ELIMINATED: usize = 1300;
/// The most products in GMRES.
const MAX_PRODUCTS: usize = 300;

/// A linear condition on a change: weights for the profile at each node, and for the scalars.
struct Condition {
    profile: Vec<f64>,
    scalars: [f64; 2],
}

/// The linearised equations, closed by a phase condition and, if a parameter varies, a hyperplane.
pub(super) struct Bordered<'a> {
    flow: &'a Flow<'a>,
    profile: &'a Profile,
    metric: &'a Metric,
    residual: Vec<f64>,
    /// The forcing by each scalar unknown: the period's logarithm, and the parameter.
    forcings: Vec<Vec<f64>>,
    conditions: Vec<Condition>,
}

impl<'a> Bordered<'a> {
    /// The system at `cycle`. The parameter is free if the hyperplane's `normal` is given.
    pub fn new(
        collocation: &Collocation,
        flow: &'a Flow<'a>,
        cycle: &'a Cycle,
        metric: &'a Metric,
        normal: Option<&Change>,
    ) -> Self {
        let in_units = |values: &[f64]| -> Vec<f64> {
            values
                .iter()
                .zip(metric.units.iter().cycle())
                .map(|(value, unit)| value / unit)
                .collect()
        };
        let condition = |normal: &Change| {
            let length = metric.norm(normal);
            let mut profile = in_units(&normal.profile.values);
            for (node, weight) in profile.chunks_mut(flow.width).zip(cycle.profile.weights()) {
                node.iter_mut().for_each(|value| *value *= weight / length);
            }
            Condition {
                profile,
                scalars: [
                    normal.log_period / length,
                    normal.value / metric.value_unit() / length,
                ],
            }
        };
        let mut forcings = vec![in_units(&collocation.by_period)];
        let mut conditions = vec![condition(&Change::of_profile(cycle.profile.derivative()))];
        if let Some(normal) = normal {
            forcings.push(in_units(&collocation.by_value));
            conditions.push(condition(normal));
        }
        Self {
            flow,
            profile: &cycle.profile,
            metric,
            residual: in_units(&collocation.residual),
            forcings,
            conditions,
        }
    }

    /// Newton's correction, within the hyperplane.
    fn correction(&self) -> Result<Change> {
        self.solve(&self.residual, [0.0, 0.0])
    }

    /// The unit tangent to the branch, on the side to which the normal points.
    pub fn tangent(&self) -> Result<Change> {
        let tangent = self.solve(&vec![0.0; self.residual.len()], [0.0, 1.0])?;
        let length = self.metric.norm(&tangent);
        Ok(tangent.scaled(1.0 / length))
    }

    fn solve(&self, forcing: &[f64], targets: [f64; 2]) -> Result<Change> {
        let can_eliminate = self.flow.equation_count() <= MAX_ELIMINATED;
        let marched = if can_eliminate && self.grows_too_much() {
            None
        } else {
            self.by_marching(forcing, targets)
        };
        let (mut values, scalars) = marched
            .or_else(|| can_eliminate.then(|| self.by_elimination(forcing, targets)))
            .filter(|(values, scalars)| values.iter().chain(scalars).all(|value| value.is_finite()))
            .ok_or_else(|| {
                Error::NotConverged(
                    "the linearised equations of the cycle could not be solved".into(),
                )
            })?;
        values.copy_within(self.flow.equation_count().., 0);
        values
            .iter_mut()
            .zip(self.metric.units.iter().cycle())
            .for_each(|(value, unit)| *value *= unit);
        Ok(Change {
            profile: self.profile.with_values(values),
            log_period: scalars[0],
            value: scalars
                .get(1)
                .map_or(0.0, |value| value * self.metric.value_unit()),
        })
    }

    fn grows_too_much(&self) -> bool {
        let mut random = Random::new(5, 0);
        let history: Vec<f64> = (0..self.flow.history_size())
            .map(|_| random.uniform(-1.0, 1.0))
            .collect();
        !self
            .flow
            .track(&history, None)
            .iter()
            .all(|value| value.abs() < MAX_GROWTH)
    }

    fn by_marching(&self, forcing: &[f64], targets: [f64; 2]) -> Option<(Vec<f64>, Vec<f64>)> {
        let (flow, size) = (self.flow, self.flow.history_size());
        let forced = |forcing: &[f64]| flow.track(&vec![0.0; size], Some(forcing));
        // The scalars and the conditions are scaled to weigh as much as the history.
        let weight = (size as f64).sqrt();
        let mut responses: Vec<Vec<f64>> = self
            .forcings
            .iter()
            .map(|forcing| forced(forcing))
            .collect();
        let lengths: Vec<f64> = responses
            .iter_mut()
            .map(|response| normalise(response))
            .map(|length| if length > 0.0 { length } else { 1.0 })
            .collect();
        let scalars_of = |unknowns: &[f64]| -> Vec<f64> {
            unknowns[size..]
                .iter()
                .zip(&lengths)
                .map(|(unknown, length)| unknown / length)
                .collect()
        };
        let track_of = |unknowns: &[f64]| {
            let mut track = flow.track(&unknowns[..size], None);
            for (&unknown, response) in unknowns[size..].iter().zip(&responses) {
                add(&mut track, unknown, response);
            }
            track
        };
        let mismatch = |track: &[f64], scalars: &[f64]| -> Vec<f64> {
            let gaps = track
                .iter()
                .zip(flow.ending(track))
                .map(|(start, end)| start - end);
            let conditions = self.conditions.iter().map(|condition| {
                dot(&condition.profile, flow.period(track))
                    + dot(&condition.scalars[..scalars.len()], scalars)
            });
            gaps.chain(conditions.map(|value| weight * value)).collect()
        };
        let particular = forced(forcing);
        let mut right: Vec<f64> = mismatch(&particular, &[])
            .iter()
            .map(|value| -value)
            .collect();
        add(&mut right[size..], weight, &targets);
        let unknowns = gmres(
            |unknowns| mismatch(&track_of(unknowns), &scalars_of(unknowns)),
            right.clone(),
            MAX_PRODUCTS,
        )?;
        let mut track = track_of(&unknowns);
        // On a singular system GMRES can stop at a track that does not close.
        let allowed = 1e-4 * norm(&right);
        add(&mut right, -1.0, &mismatch(&track, &scalars_of(&unknowns)));
        if norm(&right) > allowed {
            return None;
        }
        add(&mut track, 1.0, &particular);
        Some((flow.period(&track).to_vec(), scalars_of(&unknowns)))
    }

    fn by_elimination(&self, forcing: &[f64], targets: [f64; 2]) -> (Vec<f64>, Vec<f64>) {
        let (width, count) = (self.flow.width, self.flow.equation_count());
        let size = count + self.conditions.len();
        let mut entries = vec![0.0; size * size];
        for interval in 0..self.profile.intervals() {
            self.flow
                .coefficients(interval, |row, node, component, value| {
                    let column = (node - 1).rem_euclid((count / width) as isize) as usize * width
                        + component;
                    entries[column * size + interval * DEGREE * width + row] += value;
                });
        }
        for (k, (condition, forcing)) in self.conditions.iter().zip(&self.forcings).enumerate() {
            add(&mut entries[(count + k) * size..], -1.0, forcing);
            let weights = condition.profile[width..].iter().chain(&condition.scalars);
            for (column, weight) in entries.chunks_mut(size).zip(weights) {
                column[count + k] = *weight;
            }
        }
        let mut solution = [forcing, &targets[..self.conditions.len()]].concat();
        Factors::new(entries, size).solve(&mut solution);
        (
            [&vec![0.0; width], &solution[..count]].concat(),
            solution[count..].to_vec(),
        )
    }
}

/// How hard Newton's method tries.
#[derive(Debug, Clone, Copy)]
pub(super) struct Effort {
    /// It stops after a correction this small, relative to the amplitude.
    pub tolerance: f64,
    /// Whether it damps large corrections and carries on, rather than give up.
    pub patient: bool,
}

impl Effort {
    /// From a rough guess.
    pub const ROUGH: Self = Self {
        tolerance: 1e-6,
        patient: true,
    };
    /// For a step along a branch.
    pub const STEP: Self = Self {
        tolerance: 1e-4,
        patient: false,
    };
    /// For a result.
    pub const FINAL: Self = Self {
        tolerance: 1e-7,
        patient: false,
    };
}

/// Corrects `cycle` on its own mesh: at fixed parameters, or within the hyperplane with this `normal`.
pub(super) fn correct(
    model: &Model,
    mut cycle: Cycle,
    metric: &Metric,
    normal: Option<&Change>,
    effort: Effort,
) -> Result<Cycle> {
    let first_amplitude = cycle.amplitude(&metric.units);
    let mut previous = f64::INFINITY;
    for _ in 0..if effort.patient { 40 } else { 8 } {
        let amplitude = cycle.amplitude(&metric.units);
        if amplitude <= 1e-3 * first_amplitude || amplitude < 1e-12 {
            return Err(Error::NotConverged(
                "the guess shrinks to an equilibrium, not to a periodic orbit".into(),
            ));
        }
        let collocation = Collocation::new(model, &cycle, normal.and(metric.parameter))?;
        let flow = Flow::new(&collocation, &cycle.coordinates.states, &metric.units);
        let change = Bordered::new(&collocation, &flow, &cycle, metric, normal).correction()?;
        let scalars = change
            .log_period
            .abs()
            .max(change.value.abs() / metric.value_unit());
        let size = scalars.max(change.profile.largest(&metric.units) / amplitude.min(1.0));
        if !effort.patient && size > previous.min(2.0) {
            break;
        }
        let damping = if effort.patient {
            (0.4 / size).min(1.0)
        } else {
            1.0
        };
        cycle = metric.moved(&cycle, damping, &change);
        if size <= effort.tolerance {
            return Ok(cycle);
        }
        previous = 1.5 * size;
    }
    Err(Error::NotConverged(
        "Newton's method finds no periodic orbit near the guess".into(),
    ))
}
