//! Locating the bifurcations of cycles.
//!
//! The modulus of the kth largest multiplier is continuous along a branch, so it is 1 somewhere in
//! a step over which the count outside the unit circle passes k, whatever kind of crossing that is.

use super::branch::{Bifurcation, BifurcationKind, BranchPoint, Detail};
use super::cycle::{Change, Cycle, Metric};
use super::floquet::{Floquet, Wanted};
use super::newton::{Effort, correct};
use super::tracer::{Station, Tracer};
use crate::{Model, Result};
use num_complex::Complex64;

/// A function of the cycle that is zero at a bifurcation.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Test {
    /// The logarithm of a multiplier's modulus.
    Multiplier { family: usize, place: usize },
    /// The parameter's share of the tangent, for folds at which the multipliers fail.
    Turning,
}

impl Test {
    fn at(self, station: &Station, metric: &Metric) -> f64 {
        match self {
            Self::Multiplier { .. } => log_modulus(self.multiplier(&station.floquet)),
            Self::Turning => station.tangent.value / metric.value_unit(),
        }
    }

    fn multiplier(self, floquet: &Floquet) -> Complex64 {
        match self {
            Self::Multiplier { family, place } => floquet.families[family].multiplier(place),
            Self::Turning => Complex64::ONE,
        }
    }
}

fn log_modulus(multiplier: Complex64) -> f64 {
    multiplier.norm().max(0.05).ln()
}

/// A cycle at some distance along a direction, with its test.
#[derive(Debug, Clone)]
pub(super) struct Probe {
    distance: f64,
    residual: f64,
    pub multiplier: Complex64,
    pub cycle: Cycle,
}

/// A search for the zero of a test among the cycles that lie along a direction.
struct Search<'a> {
    model: &'a Model,
    metric: &'a Metric,
    direction: &'a Change,
    test: Test,
}

impl Search<'_> {
    fn probe(&self, guess: Cycle, distance: f64) -> Result<Probe> {
        let effort = Effort {
            tolerance: 1e-5,
            ..Effort::STEP
        };
        let cycle = correct(self.model, guess, self.metric, Some(self.direction), effort)?;
        if self.test == Test::Turning {
            let station = Station::new(
                self.model,
                cycle,
                self.metric,
                self.direction,
                Wanted::STABILITY,
            )?;
            return Ok(Probe {
                distance,
                residual: self.test.at(&station, self.metric),
                multiplier: Complex64::ONE,
                cycle: station.cycle,
            });
        }
        let multiplier = self
            .test
            .multiplier(&Floquet::of(self.model, &cycle, Wanted::CROSSING)?);
        Ok(Probe {
            distance,
            residual: log_modulus(multiplier),
            multiplier,
            cycle,
        })
    }

    /// The best probe and the one before it, by the secant method. A bracket is kept, in the
    /// manner of Anderson and Björck.
    fn zero(&self, mut old: Probe, mut new: Probe) -> (Probe, Probe) {
        let (mut weight, mut previous) = (old.residual, old.clone());
        for _ in 0..24 {
            if new.residual.abs() < 1e-8 || (new.distance - old.distance).abs() < 1e-12 {
                break;
            }
            let share = (new.residual / (new.residual - weight)).clamp(-50.0, 50.0);
            let guess = self.metric.moved(
                &new.cycle,
                share,
                &self.metric.between(&new.cycle, &old.cycle),
            );
            let Ok(probe) = self.probe(guess, new.distance + share * (old.distance - new.distance))
            else {
                break;
            };
            if old.residual * new.residual < 0.0 && probe.residual * new.residual > 0.0 {
                let kept = 1.0 - probe.residual / new.residual;
                weight *= if kept > 0.1 { kept } else { 0.5 };
            } else {
                (weight, old) = (new.residual, new.clone());
            }
            previous = std::mem::replace(&mut new, probe);
        }
        (new, previous)
    }

    /// The zero from two probes, found again on a halved mesh, and the error of its parameter.
    fn locate(&self, first: Probe, second: Probe) -> (Probe, f64) {
        let gap = |a: &Probe, b: &Probe| {
            self.metric.parameter.map_or(0.0, |(p, _)| {
                (a.cycle.parameters[p] - b.cycle.parameters[p]).abs()
            })
        };
        let unfinished = |best: &Probe, other: &Probe| {
            if best.residual == 0.0 {
                0.0
            } else {
                gap(best, other)
                    * (best.residual / (best.residual - other.residual))
                        .abs()
                        .min(50.0)
            }
        };
        let span = gap(&first, &second);
        let (coarse, previous) = self.zero(first, second);
        let slope = (coarse.residual - previous.residual) / (coarse.distance - previous.distance);
        let start = coarse.cycle.bisected();
        let direction = self.direction.resampled(&start.profile.mesh, 0.0);
        let finer = Search {
            direction: &direction,
            ..*self
        };
        let refined = finer.probe(start, 0.0).and_then(|first| {
            if first.residual.abs() < 1e-8 {
                let rest = unfinished(
                    &Probe {
                        residual: first.residual,
                        ..coarse.clone()
                    },
                    &previous,
                );
                return Ok((first, rest));
            }
            let distance = -first.residual / slope;
            let second = finer.probe(
                self.metric.moved(&first.cycle, distance, &direction),
                distance,
            )?;
            let (fine, other) = finer.zero(first, second);
            let rest = unfinished(&fine, &other);
            Ok((fine, rest))
        });
        match refined {
            Ok((fine, rest)) if fine.residual.abs() < 1e-4 => {
                let error = (gap(&fine, &coarse) + rest).max(1e-10 * self.metric.value_unit());
                (
                    Probe {
                        distance: coarse.distance,
                        ..fine
                    },
                    error,
                )
            }
            _ => (coarse, span),
        }
    }
}

impl Probe {
    /// The point of a branch that this is.
    pub fn point(
        self,
        parameter: usize,
        kind: BifurcationKind,
        error: f64,
        states: Vec<usize>,
        unstable: [usize; 2],
    ) -> BranchPoint {
        let bifurcation = Bifurcation {
            kind,
            value: self.cycle.parameters[parameter],
            error,
            period: self.cycle.period,
            multiplier: self.multiplier,
            states,
            unstable,
        };
        BranchPoint::at_bifurcation(self.cycle, parameter, bifurcation)
    }
}

/// The zero of `test` near a converged cycle at which the branch does not turn, with its error.
pub(super) fn near(tracer: &Tracer, cycle: Cycle, test: Test) -> Option<(Probe, f64)> {
    let metric = tracer.metric(&cycle, cycle.units());
    let direction = Change::of_value(&cycle, metric.value_unit());
    let search = Search {
        model: tracer.model,
        metric: &metric,
        direction: &direction,
        test,
    };
    let first = search.probe(cycle, 0.0).ok()?;
    let second = search
        .probe(metric.moved(&first.cycle, 1e-5, &direction), 1e-5)
        .ok()?;
    Some(search.locate(first, second)).filter(|(probe, _)| probe.residual.abs() < 1e-4)
}

/// The bifurcations between two neighbouring stations on one mesh, in order.
pub(super) fn between(
    tracer: &Tracer,
    here: &Station,
    next: &Station,
    metric: &Metric,
) -> Vec<BranchPoint> {
    let length = metric.dot(&here.tangent, &metric.between(&here.cycle, &next.cycle));
    let locate = |test: Test| {
        let end = |station: &Station, distance| Probe {
            distance,
            residual: test.at(station, metric),
            multiplier: test.multiplier(&station.floquet),
            cycle: station.cycle.clone(),
        };
        Search {
            model: tracer.model,
            metric,
            direction: &here.tangent,
            test,
        }
        .locate(end(here, 0.0), end(next, length))
    };
    let turning = [here, next].map(|station| Test::Turning.at(station, metric));
    let mut turns = tracer.detail != Detail::None
        && turning[0] * turning[1] < 0.0
        && turning[0].abs().max(turning[1].abs()) > 1e-5;
    // Without the multipliers to confirm it, a turn must stand well clear of the mesh's error.
    let distinct = (turning[0] - turning[1]).abs() * length > 1e-4;
    let mut found = Vec::new();
    for (family, (before, after)) in here
        .floquet
        .families
        .iter()
        .zip(&next.floquet.families)
        .enumerate()
    {
        let counts = [before.outside(1.0), after.outside(1.0)];
        let mut place = counts[0].min(counts[1]);
        let wanted =
            tracer.detail == Detail::All || (tracer.detail == Detail::Stability && place == 0);
        while wanted
            && place < counts[0].max(counts[1])
            && is_crossing(here, next, family, place, turns)
        {
            let (probe, error) = locate(Test::Multiplier { family, place });
            let kind = classify(probe.multiplier, family, turns);
            turns &= kind != BifurcationKind::Fold;
            let count: isize = if probe.multiplier.im.abs() > 1e-6 {
                2
            } else {
                1
            };
            let states = if family == 0 {
                Vec::new()
            } else {
                before.states.clone()
            };
            found.push((
                probe,
                kind,
                error,
                states,
                if counts[1] > counts[0] { count } else { -count },
            ));
            place += count.unsigned_abs();
        }
    }
    if turns && distinct {
        let others: isize = found.iter().map(|found| found.4).sum();
        let gain = (next.unstable() as isize - here.unstable() as isize - others).signum();
        let (probe, error) = locate(Test::Turning);
        // A turn at which no multiplier crosses is the tip of a pitchfork.
        let is_tip = gain == 0 && here.floquet.is_trusted(0) && next.floquet.is_trusted(0);
        let kind = if is_tip {
            BifurcationKind::BranchPoint
        } else {
            BifurcationKind::Fold
        };
        found.push((probe, kind, error, Vec::new(), gain));
    }
    found.sort_by(|a, b| a.0.distance.total_cmp(&b.0.distance));
    let mut unstable = here.unstable();
    let point = |(probe, kind, error, states, gain): (Probe, _, _, _, isize)| {
        let before = unstable;
        unstable = unstable.saturating_add_signed(gain);
        probe.point(tracer.parameter, kind, error, states, [before, unstable])
    };
    found.into_iter().map(point).collect()
}

/// Whether a multiplier's change of side is more than its error could cause. Beside a Hopf point
/// one multiplier lies at 1 throughout.
fn is_crossing(here: &Station, next: &Station, family: usize, place: usize, turns: bool) -> bool {
    let multiplier = |station: &Station| station.floquet.families[family].multiplier(place);
    let on_circle = |station: &Station| {
        (multiplier(station).norm() - 1.0).abs() <= station.floquet.margin(family)
    };
    let at_one = |station: &Station| {
        family == 0 && (multiplier(station) - 1.0).norm() <= station.floquet.margin(family)
    };
    let trusted = here.floquet.is_trusted(family) && next.floquet.is_trusted(family);
    trusted && !(on_circle(here) && on_circle(next)) && (turns || !(at_one(here) || at_one(next)))
}

fn classify(multiplier: Complex64, family: usize, turns: bool) -> BifurcationKind {
    match multiplier {
        _ if family > 0 => BifurcationKind::Transverse,
        Complex64 { im, .. } if im.abs() > 1e-6 => BifurcationKind::Torus,
        Complex64 { re, .. } if re < 0.0 => BifurcationKind::PeriodDoubling,
        _ if turns => BifurcationKind::Fold,
        _ => BifurcationKind::BranchPoint,
    }
}
