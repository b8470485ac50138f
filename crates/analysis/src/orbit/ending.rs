//! Seeing the end of a branch come.

use super::algebra::{dot, norm};
use super::branch::{Bifurcation, BifurcationKind, BranchPoint, End, EndKind};
use super::coordinates::{Coordinates, invariant_zeros};
use super::cycle::{Cycle, Metric};
use super::floquet::{Floquet, Wanted};
use super::locate::{self, Test};
use super::newton::{Effort, correct};
use super::profile::Profile;
use super::tracer::{Station, Tracer};
use num_complex::Complex64;

/// A part of the profile that vanishes where the branch ends. The branch is a parabola there, and
/// a step past its tip would lead back along the same orbits.
#[derive(Debug, Default)]
struct Vanishing {
    size: f64,
    largest: f64,
    /// The distance along the tangent at which the part would be zero, if it is shrinking.
    distance: Option<f64>,
    /// The parameter at the parabola's tip, and how far the last step moved that estimate.
    tip: f64,
    drift: f64,
}

impl Vanishing {
    fn update(
        &mut self,
        station: &Station,
        value: f64,
        metric: &Metric,
        part: impl Fn(&Profile) -> Profile,
    ) {
        let own = part(&station.cycle.profile);
        self.size = own.dot(&own, &metric.units).sqrt();
        self.largest = self.largest.max(self.size);
        let rate = own.dot(&part(&station.tangent.profile), &metric.units) / self.size;
        self.distance = (rate < 0.0).then(|| -self.size / rate);
        let tip = value + 0.5 * station.tangent.value * self.distance.unwrap_or(0.0);
        (self.drift, self.tip) = ((tip - self.tip).abs(), tip);
    }

    /// Whether the part is down to `share` of its largest, with the tip in range and close by.
    fn is_gone(&self, share: f64, tracer: &Tracer, value: f64, metric: &Metric) -> bool {
        self.distance.is_some_and(|distance| distance < 0.1)
            && self.size < share * self.largest
            && (self.tip - value).abs() < 1e-3 * metric.value_unit()
            && tracer.contains(self.tip)
    }
}

/// What has been seen of a branch so far.
#[derive(Debug)]
pub(super) struct Watch {
    start: Station,
    /// Each component's largest unit, or its highest value if it is a logarithm.
    records: Vec<f64>,
    oscillation: Vanishing,
    /// The difference between the two halves of the period.
    alternation: Vanishing,
}

/// The last point of a branch, and its end.
type Ending = (BranchPoint, End);

impl Watch {
    pub fn new(start: &Station) -> Self {
        let records = vec![f64::NEG_INFINITY; start.cycle.profile.width];
        Self {
            start: start.clone(),
            records,
            oscillation: Vanishing::default(),
            alternation: Vanishing::default(),
        }
    }

    /// The units for a step from `cycle`. They do not shrink with the orbit, and they let a
    /// logarithm that is sinking as a whole gather speed.
    pub fn units(&mut self, cycle: &Cycle) -> Vec<f64> {
        let mut units = cycle.units();
        for (c, (unit, record)) in units.iter_mut().zip(&mut self.records).enumerate() {
            if cycle.coordinates.is_logarithmic(c) {
                let high = cycle.profile.bounds(c)[1];
                *record = record.max(high);
                *unit = unit.max((*record - high).min(3.0));
            } else {
                *record = record.max(*unit);
                *unit = *record;
            }
        }
        units
    }

    /// The longest step that stays clear of an end.
    pub fn longest_step(&self) -> f64 {
        let distances = self
            .oscillation
            .distance
            .into_iter()
            .chain(self.alternation.distance);
        0.55 * distances.fold(f64::INFINITY, f64::min)
    }

    /// Takes note of a station, and tells whether the branch ends just beyond it.
    pub fn ending(&mut self, tracer: &Tracer, here: &Station, metric: &Metric) -> Option<Ending> {
        let value = tracer.value(&here.cycle);
        self.oscillation
            .update(here, value, metric, Profile::oscillation);
        self.alternation
            .update(here, value, metric, |profile| profile.change_over(0.5));
        if self.oscillation.is_gone(0.01, tracer, value, metric) {
            return Some(self.hopf(tracer, here, metric));
        }
        let halves = self.alternation.size < 0.2 * self.oscillation.size
            && self.alternation.is_gone(0.2, tracer, value, metric);
        let halved = halves.then(|| halving(tracer, here)).flatten();
        halved.or_else(|| self.face(tracer, here, metric))
    }

    fn hopf(&self, tracer: &Tracer, here: &Station, metric: &Metric) -> Ending {
        let tip = metric.moved(
            &here.cycle,
            0.5 * self.oscillation.distance.unwrap_or(0.0),
            &here.tangent,
        );
        let centre = tip.with_profile(tip.profile.plus(-1.0, &tip.profile.oscillation()));
        let error = self.oscillation.drift.max(1e-7 * metric.value_unit());
        let bifurcation = Bifurcation {
            kind: BifurcationKind::Hopf,
            value: tracer.value(&tip),
            error,
            period: tip.period,
            multiplier: Complex64::ONE,
            states: Vec::new(),
            unstable: [here.unstable(); 2],
        };
        ending_at(
            BranchPoint::at_bifurcation(centre, tracer.parameter, bifurcation),
            EndKind::Hopf,
            error,
        )
    }

    /// The transverse bifurcation that lies ahead if some states sink while the rest stands still.
    fn face(&self, tracer: &Tracer, here: &Station, metric: &Metric) -> Option<Ending> {
        let (cycle, states) = (&here.cycle, &here.cycle.coordinates.states);
        let sinking = |c: &usize| {
            let fallen = self.records[*c] - cycle.profile.bounds(*c)[1] > 4.0;
            let [fastest, slowest] = here.tangent.profile.bounds(*c);
            cycle.coordinates.is_logarithmic(*c)
                && fallen
                && slowest < 0.9 * fastest
                && here.tangent.value.abs() < -1e-3 * slowest * metric.value_unit()
        };
        let sunk: Vec<usize> = (0..states.len()).filter(sinking).collect();
        sunk.first()?;
        let mut zero: Vec<bool> = cycle
            .coordinates
            .present()
            .iter()
            .map(|present| !present)
            .collect();
        for (c, own) in cycle.units().into_iter().enumerate() {
            zero[states[c]] = sunk.contains(&c)
                || (!cycle.coordinates.is_logarithmic(c) && own < 0.05 * metric.units[c]);
        }
        let zero = invariant_zeros(tracer.model, &zero);
        let (lost, kept): (Vec<usize>, Vec<usize>) = states.iter().partition(|&&state| zero[state]);
        kept.first()?;
        let logarithmic = cycle
            .coordinates
            .logarithmic
            .iter()
            .zip(&zero)
            .map(|(&logarithmic, &zero)| logarithmic && !zero)
            .collect();
        let flat = settled(
            tracer,
            cycle.in_coordinates(Coordinates {
                states: kept,
                logarithmic,
            }),
        )?;
        let families = Floquet::of(tracer.model, &flat, Wanted::STABILITY)
            .ok()?
            .families;
        let off_circle = |&family: &usize| (families[family].multiplier(0) - 1.0).norm();
        let family = (1..families.len())
            .filter(|&family| lost.contains(&families[family].states[0]))
            .min_by(|a, b| off_circle(a).total_cmp(&off_circle(b)))?;
        let (probe, error) = locate::near(tracer, flat, Test::Multiplier { family, place: 0 })?;
        let point = probe.point(
            tracer.parameter,
            BifurcationKind::Transverse,
            error,
            lost,
            [here.unstable(); 2],
        );
        is_close(tracer, here, &point).then(|| ending_at(point, EndKind::Face, error))
    }

    /// The branch's first station again, if the step from `here` to `next` passes it.
    pub fn return_to_start(
        &self,
        tracer: &Tracer,
        here: &Station,
        next: &Station,
        metric: &Metric,
    ) -> Option<Station> {
        let (start, way) = (&self.start.cycle, self.start.tangent.value);
        let value = tracer.value(start);
        if (tracer.value(&here.cycle) - value) * way >= 0.0
            || (tracer.value(&next.cycle) - value) * way < 0.0
        {
            return None;
        }
        let cycle = correct(
            tracer.model,
            tracer.interpolate(&here.cycle, &next.cycle, value, metric),
            metric,
            None,
            Effort::STEP,
        )
        .ok()?;
        start.coincides(&cycle).then(|| {
            Station::new(
                tracer.model,
                cycle,
                metric,
                &here.tangent,
                Wanted::STABILITY,
            )
            .ok()
        })?
    }
}

/// Whether a step has jumped to several turns of another orbit, which is a solution too wherever
/// the branch meets that orbit: at a period doubling, or at a resonance.
pub(super) fn jumps_to_multiple(here: &Cycle, next: &Cycle, units: &[f64]) -> bool {
    let change = |cycle: &Cycle, turns: u8| -> Vec<f64> {
        let at = |k: u8| {
            let [now, later] = [0.0, 1.0 / f64::from(turns)]
                .map(|shift| cycle.profile.at(f64::from(k) / 23.0 + shift));
            (0..units.len()).map(move |c| (now[c] - later[c]) / units[c])
        };
        (0..23).flat_map(at).collect()
    };
    let noise = 5e-4 * here.amplitude(units);
    [2, 3, 5].into_iter().any(|turns| {
        let (before, after) = (change(here, turns), change(next, turns));
        // A doubled branch ends where it meets the orbit, whereas the others pass through.
        let overshoots = turns == 2 && dot(&before, &after) < 0.2 * dot(&before, &before);
        norm(&before) > noise && (overshoots || norm(&after) < 0.02 * norm(&before))
    })
}

/// The end at an infinite period, if the last half as much again of period has moved the parameter
/// by less than `allowed`, and the orbit's extent hardly at all.
pub(super) fn infinite_period(points: &[BranchPoint], allowed: f64) -> Option<End> {
    let last = points.last()?;
    let since = &points[points
        .iter()
        .rposition(|point| 1.5 * point.period <= last.period)?..];
    let moved = since
        .iter()
        .map(|point| (point.value - last.value).abs())
        .fold(0.0, f64::max);
    let at_rest = |i: usize| {
        (since[0].min[i] - last.min[i]).abs() + (since[0].max[i] - last.max[i]).abs()
            <= 0.03 * (last.max[i] - last.min[i]) + 1e-9 * last.max[i].abs()
    };
    (moved < allowed && (0..last.min.len()).all(at_rest)).then_some(End {
        kind: EndKind::InfinitePeriod,
        value: last.value,
        error: moved.max(1e-2 * allowed),
    })
}

/// The period doubling that lies ahead if the two halves of the cycle have become alike.
fn halving(tracer: &Tracer, here: &Station) -> Option<Ending> {
    let profile = &here.cycle.profile;
    let mesh = profile
        .mesh
        .iter()
        .map(|end| 2.0 * end)
        .take_while(|&end| end < 1.0 - 1e-6)
        .chain([1.0])
        .collect();
    let mean = |phase: f64| {
        profile
            .at(phase / 2.0)
            .iter()
            .zip(profile.at(0.5 + phase / 2.0))
            .map(|(a, b)| 0.5 * (a + b))
            .collect()
    };
    let half = settled(
        tracer,
        Cycle {
            period: here.cycle.period / 2.0,
            ..here
                .cycle
                .with_profile(Profile::from_fn(mesh, profile.width, mean))
        },
    )?;
    let multipliers = Floquet::of(tracer.model, &half, Wanted::STABILITY)
        .ok()?
        .families
        .swap_remove(0)
        .multipliers?;
    let place = (0..multipliers.len()).min_by(|&a, &b| {
        (multipliers[a] + 1.0)
            .norm()
            .total_cmp(&(multipliers[b] + 1.0).norm())
    })?;
    let (probe, error) = locate::near(tracer, half, Test::Multiplier { family: 0, place })
        .filter(|(probe, _)| (probe.multiplier + 1.0).norm() < 1e-3)?;
    let point = probe.point(
        tracer.parameter,
        BifurcationKind::PeriodDoubling,
        error,
        Vec::new(),
        [here.unstable(); 2],
    );
    is_close(tracer, here, &point).then(|| ending_at(point, EndKind::PeriodHalving, error))
}

fn settled(tracer: &Tracer, guess: Cycle) -> Option<Cycle> {
    let metric = guess.metric();
    correct(tracer.model, guess, &metric, None, Effort::STEP).ok()
}

fn is_close(tracer: &Tracer, here: &Station, point: &BranchPoint) -> bool {
    let unit = tracer.metric(&here.cycle, Vec::new()).value_unit();
    tracer.contains(point.value) && (point.value - tracer.value(&here.cycle)).abs() < 5e-3 * unit
}

fn ending_at(point: BranchPoint, kind: EndKind, error: f64) -> Ending {
    let end = End {
        kind,
        value: point.value,
        error,
    };
    (point, end)
}
