//! Pseudo-arclength continuation of cycles.

use super::branch::{Branch, BranchPoint, Detail, End, EndKind};
use super::collocation::Collocation;
use super::cycle::{Change, Cycle, Metric};
use super::ending::{Watch, infinite_period, jumps_to_multiple};
use super::floquet::{Family, Floquet, Wanted};
use super::flow::Flow;
use super::locate;
use super::newton::{Bordered, Effort, correct};
use super::refine::WORKING_TOLERANCE;
use crate::{Error, Model, Result};

/// The most work in one direction. A step tried on n intervals counts as n + n²/50, or 50.
const MAX_WORK: usize = 40_000;
/// The tightest tolerance of a mesh.
const LEAST_TOLERANCE: f64 = 1e-8;
/// The longest step.
const MAX_LENGTH: f64 = 0.6;
/// The correction to aim for, as a share of the step.
const BEND: f64 = 0.1;

/// A point of a branch with what a step from it needs.
#[derive(Debug, Clone)]
pub(super) struct Station {
    pub cycle: Cycle,
    pub tangent: Change,
    pub floquet: Floquet,
}

impl Station {
    /// Completes a converged `cycle`. Its tangent points to the same side as `normal`.
    pub fn new(
        model: &Model,
        cycle: Cycle,
        metric: &Metric,
        normal: &Change,
        wanted: Wanted,
    ) -> Result<Self> {
        let collocation = Collocation::new(model, &cycle, metric.parameter)?;
        let flow = Flow::new(&collocation, &cycle.coordinates.states, &metric.units);
        let tangent = Bordered::new(&collocation, &flow, &cycle, metric, Some(normal)).tangent()?;
        let floquet = Floquet::new(model, &cycle, &collocation, &flow, &metric.units, wanted);
        Ok(Self {
            cycle,
            tangent,
            floquet,
        })
    }

    pub fn unstable(&self) -> usize {
        self.floquet
            .families
            .iter()
            .map(|family| family.outside(1.0))
            .sum()
    }

    fn point(&self, parameter: usize) -> BranchPoint {
        BranchPoint::new(
            self.cycle.clone(),
            parameter,
            self.unstable(),
            self.floquet.stable(0.0),
        )
    }
}

/// What to follow.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tracer<'a> {
    pub model: &'a Model,
    pub parameter: usize,
    pub range: [f64; 2],
    pub detail: Detail,
}

impl<'a> Tracer<'a> {
    pub fn new(
        model: &'a Model,
        parameter: usize,
        range: [f64; 2],
        detail: Detail,
    ) -> Result<Self> {
        if parameter >= model.parameters().len() {
            return Err(Error::Invalid("the model has no such parameter".into()));
        }
        if !(range[0] < range[1] && (range[1] - range[0]).is_finite()) {
            return Err(Error::Invalid(format!(
                "the range from {} to {} must be finite and ascending",
                range[0], range[1]
            )));
        }
        Ok(Self {
            model,
            parameter,
            range,
            detail,
        })
    }

    pub fn value(&self, cycle: &Cycle) -> f64 {
        cycle.parameters[self.parameter]
    }

    pub fn contains(&self, value: f64) -> bool {
        (self.range[0]..=self.range[1]).contains(&value)
    }

    /// Fails unless a branch may start at `value`.
    pub fn admit(&self, value: f64) -> Result<()> {
        let name = &self.model.parameters()[self.parameter];
        self.contains(value).then_some(()).ok_or_else(|| {
            Error::Invalid(format!(
                "the branch starts at {name} = {value}, outside its range"
            ))
        })
    }

    /// The metric at `cycle`, with these units for its components.
    pub fn metric(&self, cycle: &Cycle, units: Vec<f64>) -> Metric {
        let (size, width) = (self.value(cycle).abs(), self.range[1] - self.range[0]);
        Metric {
            units,
            parameter: Some((
                self.parameter,
                width.min(size + 0.02 * width).max(0.05 * size),
            )),
        }
    }

    /// The branch through `cycle`, which starts on the side where the parameter first falls.
    pub fn through(&self, cycle: &Cycle) -> Result<Branch> {
        self.admit(self.value(cycle))?;
        let (upward, last) = self.follow(cycle.clone(), &Change::of_value(cycle, 1.0))?;
        let closed = |points, end| {
            Ok(Branch {
                parameter: self.parameter,
                points,
                ends: [end; 2],
            })
        };
        if last.kind == EndKind::Closed {
            return closed(upward, last);
        }
        let (mut points, first) = self.follow(cycle.clone(), &Change::of_value(cycle, -1.0))?;
        if first.kind == EndKind::Closed {
            return closed(points, first);
        }
        points.reverse();
        points
            .iter_mut()
            .filter_map(|point| point.bifurcation.as_mut())
            .for_each(|bifurcation| bifurcation.unstable.reverse());
        points.extend(upward.into_iter().skip(1));
        Ok(Branch {
            parameter: self.parameter,
            points,
            ends: [first, last],
        })
    }

    /// The points from a converged `cycle` on, to the side of `direction`, and why they stop.
    pub fn follow(&self, cycle: Cycle, direction: &Change) -> Result<(Vec<BranchPoint>, End)> {
        let metric = self.metric(&cycle, cycle.units());
        let mut here = Station::new(self.model, cycle, &metric, direction, Wanted::STABILITY)?;
        let mut points = vec![here.point(self.parameter)];
        let mut watch = Watch::new(&here);
        let mut pace = Pace {
            length: (0.3 * here.cycle.amplitude(&metric.units)).min(0.1),
            tolerance: WORKING_TOLERANCE,
            work: 0,
        };
        let kind = loop {
            let value = self.value(&here.cycle);
            if (value <= self.range[0] && here.tangent.value <= 0.0)
                || (value >= self.range[1] && here.tangent.value >= 0.0)
            {
                break EndKind::Range;
            }
            let metric = self.metric(&here.cycle, watch.units(&here.cycle));
            if let Some(end) = infinite_period(&points, 2e-5 * metric.value_unit()) {
                return Ok((points, end));
            }
            pace.prepare(&mut here, &metric);
            if let Some((last, end)) = watch.ending(self, &here, &metric) {
                points.push(last);
                return Ok((points, end));
            }
            pace.length = pace
                .length
                .min(watch.longest_step())
                .min((self.range[1] - self.range[0]) / 16.0 / here.tangent.value.abs());
            let Some(mut next) = self.advance(&mut here, &metric, &mut pace) else {
                break if pace.work > MAX_WORK {
                    EndKind::StepLimit
                } else {
                    EndKind::Lost
                };
            };
            let closed = points.len() > 4
                && watch
                    .return_to_start(self, &here, &next, &metric)
                    .map(|start| next = start)
                    .is_some();
            points.extend(locate::between(self, &here, &next, &metric));
            points.push(next.point(self.parameter));
            here = next;
            if closed {
                break EndKind::Closed;
            }
        };
        let stopped = End {
            kind,
            value: self.value(&here.cycle).clamp(self.range[0], self.range[1]),
            error: 0.0,
        };
        let stalled = matches!(kind, EndKind::Lost | EndKind::StepLimit);
        let allowed = 2e-3 * self.metric(&here.cycle, Vec::new()).value_unit();
        let end = stalled
            .then(|| infinite_period(&points, allowed))
            .flatten()
            .unwrap_or(stopped);
        Ok((points, end))
    }

    /// Takes one step, and sets the pace for the next. It may put `here` on a finer mesh first.
    fn advance(&self, here: &mut Station, metric: &Metric, pace: &mut Pace) -> Option<Station> {
        let size = here.cycle.amplitude(&metric.units).min(1.0);
        for misgivings in 0..16 {
            let intervals = here.cycle.profile.intervals();
            let cost = match here.floquet.families[0].multiplier(0).norm() {
                _ if self.detail != Detail::Stability || here.unstable() == 0 => 1,
                ..50.0 => 8,
                _ => 24,
            };
            pace.work += (cost * (intervals + intervals * intervals / 50)).max(50);
            if pace.work > MAX_WORK || pace.length < 1e-6 * size {
                break;
            }
            if misgivings == 3 || misgivings == 7 {
                self.refine(here, metric, pace);
            }
            if let Ok((next, correction)) = self.step(here, metric, pace.length) {
                let bend = (correction - WORKING_TOLERANCE * size).max(0.0) / pace.length;
                let doubtful = misgivings < 4 && self.is_hasty(here, &next, pace.tolerance);
                if bend < 3.5 * BEND
                    && !doubtful
                    && !jumps_to_multiple(&here.cycle, &next.cycle, &metric.units)
                {
                    let growth = (BEND / bend).clamp(0.5, if misgivings > 0 { 1.2 } else { 2.0 });
                    pace.length = (pace.length * growth).min(MAX_LENGTH);
                    return Some(next);
                }
            }
            pace.length *= 0.5;
        }
        None
    }

    /// Corrects a station on a finer mesh, in case its own error is what spoils the steps.
    fn refine(&self, station: &mut Station, metric: &Metric, pace: &mut Pace) {
        pace.tolerance = (0.1 * pace.tolerance).max(LEAST_TOLERANCE);
        let mut finer = station.clone();
        pace.prepare(&mut finer, metric);
        let cycle = correct(
            self.model,
            finer.cycle,
            metric,
            Some(&finer.tangent),
            Effort::STEP,
        );
        if let Ok(finer) = cycle.and_then(|cycle| {
            Station::new(self.model, cycle, metric, &finer.tangent, Wanted::STABILITY)
        }) {
            // The multipliers stay as they were recorded, so that no crossing falls in between.
            (station.cycle, station.tangent) = (finer.cycle, finer.tangent);
        }
    }

    /// The station `length` further on, or at the end of the range, and the size of its correction.
    fn step(&self, here: &Station, metric: &Metric, length: f64) -> Result<(Station, f64)> {
        let mut predicted = metric.moved(&here.cycle, length, &here.tangent);
        let mut cycle = predicted.clone();
        let mut correction = 0.0;
        if self.contains(self.value(&predicted)) {
            cycle = correct(self.model, cycle, metric, Some(&here.tangent), Effort::STEP)?;
            correction = metric.norm(&metric.between(&predicted, &cycle));
        }
        if !self.contains(self.value(&cycle)) {
            predicted = self.interpolate(
                &here.cycle,
                &cycle,
                self.value(&cycle).clamp(self.range[0], self.range[1]),
                metric,
            );
            cycle = correct(self.model, predicted.clone(), metric, None, Effort::STEP)?;
            correction = correction.max(metric.norm(&metric.between(&predicted, &cycle)));
        }
        Ok((
            Station::new(self.model, cycle, metric, &here.tangent, Wanted::STABILITY)?,
            correction,
        ))
    }

    /// The point of the line through two cycles at which the parameter is exactly `value`.
    pub fn interpolate(&self, from: &Cycle, to: &Cycle, value: f64, metric: &Metric) -> Cycle {
        let chord = metric.between(from, to);
        let mut cycle = metric.moved(from, (value - self.value(from)) / chord.value, &chord);
        cycle.parameters[self.parameter] = value;
        cycle
    }

    /// Whether a step outran its mesh, or may hide a crossing of the unit circle.
    fn is_hasty(&self, here: &Station, next: &Station, tolerance: f64) -> bool {
        let hides = |(a, b): (&Family, &Family)| {
            let leading = |family: &Family| family.multiplier(0).norm().clamp(0.3, 2.5);
            let flipping = |family: &Family| {
                family
                    .multipliers
                    .iter()
                    .flatten()
                    .filter(|multiplier| multiplier.im == 0.0 && multiplier.re < -1.0)
                    .count()
                    % 2
            };
            (leading(a) - leading(b)).abs() > 0.7
                || (a.outside(1.0) == b.outside(1.0) && flipping(a) != flipping(b))
        };
        let trusted =
            self.detail != Detail::None && here.floquet.is_trusted(0) && next.floquet.is_trusted(0);
        next.cycle
            .demands(tolerance)
            .iter()
            .any(|&demand| demand > 2.0)
            || (trusted
                && here
                    .floquet
                    .families
                    .iter()
                    .zip(&next.floquet.families)
                    .any(hides))
    }
}

/// How boldly a branch is being followed.
struct Pace {
    length: f64,
    /// The mesh's tolerance.
    tolerance: f64,
    work: usize,
}

impl Pace {
    /// Moves a station to a better mesh if there is one, and gives its tangent length 1. The trivial
    /// multiplier shows when an orbit is more sensitive than its shape suggests.
    fn prepare(&mut self, station: &mut Station, metric: &Metric) {
        let defect =
            station.floquet.defect / station.floquet.families[0].multiplier(0).norm().max(1.0);
        let factor = if (3e-4..1.0).contains(&defect) {
            0.3
        } else if defect < 1e-5 {
            1.5
        } else {
            1.0
        };
        self.tolerance = (factor * self.tolerance).clamp(LEAST_TOLERANCE, WORKING_TOLERANCE);
        if let Some((mesh, origin)) = station.cycle.better_mesh(self.tolerance) {
            station.cycle = station.cycle.resampled(&mesh, origin);
            station.tangent = station.tangent.resampled(&mesh, origin);
        }
        station.tangent = station
            .tangent
            .clone()
            .scaled(1.0 / metric.norm(&station.tangent));
    }
}
