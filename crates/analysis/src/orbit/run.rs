//! The periodic orbit that a simulation approaches.

use super::coordinates::{Equations, invariant_zeros};
use super::cycle::Cycle;
use super::floquet::{Floquet, Wanted};
use super::{Orbit, refine};
use crate::simulate::{History, Run, Simulation, Trace, Window, simulate};
use crate::{Error, Model, Result};

/// The most times that a cycle may cross its section in one period.
const MAX_CROSSINGS: usize = 48;

/// The periodic orbit that the solution from `history` approaches, with its least period.
///
/// The last half of `run` must hold a few periods, but need not have settled: near returns are
/// corrected by Newton's method, and an orbit counts if it attracts and the solution is closing in
/// on it. States that are dying out are left out. A run with too few peaks for that is made
/// again, up to 64 times as long. It is an error if there is no such orbit.
pub fn from_run(model: &Model, parameters: &[f64], history: &History, run: &Run) -> Result<Orbit> {
    let mut simulation = simulate(model, parameters, history, &with_tail(run))?;
    for factor in [4.0, 16.0, 64.0] {
        if simulation.unbounded.is_some() || !Tail::new(&simulation).is_too_short() {
            break;
        }
        let longer = Run {
            until: factor * run.until,
            ..run.clone()
        };
        match simulate(model, parameters, history, &with_tail(&longer)) {
            Ok(longer) => simulation = longer,
            Err(_) => break,
        }
    }
    refine::finish(model, approached(model, parameters, &simulation)?)
}

/// `run`, keeping only the trace that [`approached`] needs.
pub(super) fn with_tail(run: &Run) -> Run {
    let tail = Window {
        from: 0.5 * run.until,
        to: run.until,
        points: 40_000,
    };
    Run {
        times: Vec::new(),
        traces: vec![tail],
        ..run.clone()
    }
}

/// The cycle that a run made [`with_tail`] approaches.
pub(super) fn approached(
    model: &Model,
    parameters: &[f64],
    simulation: &Simulation,
) -> Result<Cycle> {
    let none = |reason: &str| {
        Error::NotConverged(format!("the run approaches no periodic orbit: {reason}"))
    };
    if let Some(escape) = simulation.unbounded {
        return Err(none(&format!("it is unbounded, at t = {:.6}", escape.time)));
    }
    let tail = Tail::new(simulation);
    let crossings = tail.crossings();
    if crossings.len() < 3 {
        return Err(none(&format!(
            "it does not keep oscillating up to t = {}, so it comes to rest or needs a longer `until`",
            simulation.end
        )));
    }
    let end = crossings[0];
    let returns = crossings[1..]
        .iter()
        .take(MAX_CROSSINGS)
        .map(|start| end - start)
        .take_while(|period| end - 2.0 * period >= tail.trace.times[0]);
    let (mut closest, mut tries, mut repeating) = (0.15, 0, None);
    for period in returns {
        let mismatch = tail.mismatch(end, period);
        if mismatch >= closest || tries == 4 {
            continue;
        }
        (closest, tries) = (0.7 * mismatch, tries + 1);
        repeating = repeating.or((mismatch < 1e-5).then_some(period));
        let start = tail.calmest(end - 2.0 * period, end - period);
        for absent in tail.faces(model, end, period) {
            let guess = Guess::new(model, parameters, &tail, absent, start, period);
            let cycle = refine::converge(
                model,
                parameters,
                period,
                &|phase| guess.coordinates(phase),
                &guess.logarithmic,
            );
            if let Some(cycle) = cycle
                .ok()
                .filter(|cycle| tail.closes_in(model, cycle, end, period, mismatch))
            {
                return Ok(cycle);
            }
        }
    }
    if let Some(period) = repeating {
        return Err(Error::NotConverged(format!(
            "the run repeats about every {period:.6}, but no isolated orbit that attracts was found there; if a quantity is conserved, use it to remove a state"
        )));
    }
    Err(none(&format!(
        "up to t = {} its oscillations die away or do not repeat, so it comes to rest, is quasiperiodic or chaotic, or needs a longer `until`",
        simulation.end
    )))
}

/// The last part of a run.
struct Tail<'a> {
    trace: &'a Trace,
    /// Each state's greatest magnitude in the whole run.
    sizes: Vec<f64>,
    /// Each state's range in the tail, or a small share of its size if that is more.
    ranges: Vec<f64>,
}

impl<'a> Tail<'a> {
    fn new(simulation: &'a Simulation) -> Self {
        let sizes: Vec<f64> = simulation
            .lowest
            .iter()
            .zip(&simulation.highest)
            .map(|(low, high)| high.max(-low))
            .collect();
        let mut tail = Self {
            trace: &simulation.traces[0],
            sizes,
            ranges: Vec::new(),
        };
        let range = |i: usize| {
            let [low, high] = tail.bounds(i, 0.0, simulation.end);
            (high - low)
                .max(1e-5 * tail.sizes[i])
                .max(f64::MIN_POSITIVE)
        };
        tail.ranges = (0..tail.sizes.len()).map(range).collect();
        tail
    }

    /// Whether some state still swings widely, but too seldom to show a period.
    fn is_too_short(&self) -> bool {
        let swings = |i: usize| {
            let [low, high] = self.bounds(i, 0.0, f64::INFINITY);
            high - low > 0.5 * high.abs().max(low.abs())
        };
        self.crossings().len() < 4 && (0..self.sizes.len()).any(swings)
    }

    fn points(&self, from: f64, to: f64) -> std::ops::Range<usize> {
        let times = &self.trace.times;
        times.partition_point(|&time| time < from)..times.partition_point(|&time| time <= to)
    }

    fn bounds(&self, state: usize, from: f64, to: f64) -> [f64; 2] {
        self.trace.states[state][self.points(from, to)]
            .iter()
            .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], &value| {
                [low.min(value), high.max(value)]
            })
    }

    /// The time in a stretch at which the run's steps are longest. A guess that is cut there has
    /// the smallest gap between its ends.
    fn calmest(&self, from: f64, to: f64) -> f64 {
        let times = &self.trace.times;
        let step = |k: &usize| times[k + 1] - times[*k];
        self.points(from, to)
            .max_by(|a, b| step(a).total_cmp(&step(b)))
            .map_or(to, |k| times[k])
    }

    /// When the liveliest state rises through the middle of its range, latest first.
    fn crossings(&self) -> Vec<f64> {
        let times = &self.trace.times;
        let Some((&first, &last)) = times.first().zip(times.last()) else {
            return Vec::new();
        };
        let late = |i: usize| self.bounds(i, 0.5 * (first + last), last);
        let liveliness =
            |i: usize| (late(i)[1] - late(i)[0]) / self.sizes[i].max(f64::MIN_POSITIVE);
        let Some(state) = (0..self.sizes.len())
            .max_by(|&a, &b| liveliness(a).total_cmp(&liveliness(b)))
            .filter(|&i| liveliness(i) > 1e-9)
        else {
            return Vec::new();
        };
        let ([low, high], values) = (late(state), &self.trace.states[state]);
        let level = 0.5 * (low + high);
        let rises = (1..times.len())
            .rev()
            .filter(|&k| values[k - 1] < level && values[k] >= level);
        rises
            .map(|k| {
                times[k - 1]
                    + (times[k] - times[k - 1]) * (level - values[k - 1])
                        / (values[k] - values[k - 1])
            })
            .collect()
    }

    /// The root mean square difference between the period before `end` and the one before that.
    fn mismatch(&self, end: f64, period: f64) -> f64 {
        let points = self.points(end - period, end);
        let (times, stride) = (&self.trace.times, points.len().div_ceil(200).max(1));
        let difference = |(values, range): (&Vec<f64>, &f64)| {
            let squares = points.clone().step_by(stride).map(|k| {
                ((values[k] - interpolate(times, values, times[k] - period)) / range).powi(2)
            });
            (squares.sum::<f64>() / points.len().div_ceil(stride) as f64).sqrt()
        };
        self.trace
            .states
            .iter()
            .zip(&self.ranges)
            .map(difference)
            .fold(0.0, f64::max)
    }

    /// The sets of states that may be absent from the cycle, the likeliest first.
    fn faces(&self, model: &Model, end: f64, period: f64) -> Vec<Vec<bool>> {
        let magnitude = |i: usize, from: f64| {
            let [low, high] = self.bounds(i, from, from + period);
            high.max(-low)
        };
        let face = |is_dying: &dyn Fn(usize, f64) -> bool| {
            invariant_zeros(
                model,
                &(0..self.sizes.len())
                    .map(|i| is_dying(i, magnitude(i, end - period)))
                    .collect::<Vec<bool>>(),
            )
        };
        let gone = face(&|i, now| now <= 1e-6 * self.sizes[i]);
        let zero = face(&|i, _| self.sizes[i] == 0.0);
        let falling = face(&|i, now| {
            gone[i] || (now < 0.2 * self.sizes[i] && now < 0.98 * magnitude(i, self.trace.times[0]))
        });
        let mut faces = vec![gone.clone()];
        for face in [zero, falling] {
            if !faces.contains(&face) {
                faces.push(face);
            }
        }
        faces
    }

    /// Whether the run is on `cycle`, or near it and drawing nearer while it attracts.
    fn closes_in(
        &self,
        model: &Model,
        cycle: &Cycle,
        end: f64,
        period: f64,
        mismatch: f64,
    ) -> bool {
        let (low, high) = (cycle.extremes(-1.0), cycle.extremes(1.0));
        let distance = |from: f64| {
            let gap = |&i: &usize| {
                let [run_low, run_high] = self.bounds(i, from, from + period);
                (run_low - low[i]).abs().max((run_high - high[i]).abs())
                    / self.ranges[i].max(high[i] - low[i])
            };
            cycle.coordinates.states.iter().map(gap).fold(0.0, f64::max)
        };
        let (now, earlier) = (distance(end - period), distance(self.trace.times[0]));
        let Ok(floquet) = Floquet::of(model, cycle, Wanted::STABILITY) else {
            return false;
        };
        let repels = |(place, family): (usize, &super::floquet::Family)| {
            // States that were never there cannot invade, and a run may be confined by a symmetry.
            let excluded = family.states.iter().all(|&i| self.sizes[i] == 0.0)
                || (place == 0 && mismatch < 1e-4 && earlier < 1e-2);
            !excluded && family.outside(1.0 + floquet.margin(place)) > 0
        };
        (now < 0.01 || (now < 0.5 && now < earlier))
            && !floquet.families.iter().enumerate().any(repels)
    }
}

/// One period of a run, with the positive states as logarithms.
struct Guess {
    phases: Vec<f64>,
    columns: Vec<Vec<f64>>,
    logarithmic: Vec<bool>,
}

impl Guess {
    fn new(
        model: &Model,
        parameters: &[f64],
        tail: &Tail,
        absent: Vec<bool>,
        start: f64,
        period: f64,
    ) -> Self {
        let times = &tail.trace.times;
        let within = tail.points(start, start + period);
        let points = within.start.saturating_sub(2)..(within.end + 2).min(times.len());
        let equations = model.derived::<Equations>();
        let delays = model.delay_tape().evaluate(parameters, &[]);
        let mut guess = Self {
            phases: times[points.clone()]
                .iter()
                .map(|time| (time - start) / period)
                .collect(),
            columns: Vec::new(),
            logarithmic: Vec::new(),
        };
        for (i, values) in tail.trace.states.iter().enumerate() {
            let mut column = if absent[i] {
                vec![0.0; points.len()]
            } else {
                values[points.clone()].to_vec()
            };
            let logarithmic =
                !absent[i] && equations.proportional[i] && column.iter().all(|&value| value >= 0.0);
            if logarithmic {
                let rate = |time: f64| {
                    let lags = [0.0].iter().chain(&delays);
                    let arguments: Vec<f64> = lags
                        .flat_map(|lag| {
                            tail.trace
                                .states
                                .iter()
                                .map(move |values| interpolate(times, values, time - lag))
                        })
                        .collect();
                    equations.rates.evaluate(parameters, &arguments)[i]
                };
                column = logarithms(&times[points.clone()], &column, rate);
            }
            guess.columns.push(column);
            guess.logarithmic.push(logarithmic);
        }
        guess
    }

    fn coordinates(&self, phase: f64) -> Vec<f64> {
        self.columns
            .iter()
            .map(|column| interpolate(&self.phases, column, phase))
            .collect()
    }
}

/// The logarithms of `values`. Where these underflow, the logarithm's `rate` is integrated.
fn logarithms(times: &[f64], values: &[f64], rate: impl Fn(f64) -> f64) -> Vec<f64> {
    const LEAST: f64 = 1e-290;
    let mut logarithms: Vec<f64> = values.iter().map(|value| value.max(LEAST).ln()).collect();
    let gain = |k: usize| {
        (times[k] - times[k - 1])
            * (rate(times[k - 1]) + 4.0 * rate(0.5 * (times[k - 1] + times[k])) + rate(times[k]))
            / 6.0
    };
    let first = values.iter().position(|&value| value > LEAST).unwrap_or(0);
    for k in (0..first).rev() {
        logarithms[k] = logarithms[k + 1] - gain(k + 1);
    }
    for k in (first + 1..values.len()).filter(|&k| values[k] <= LEAST) {
        logarithms[k] = logarithms[k - 1] + gain(k);
    }
    logarithms
}

/// The cubic through the four points nearest to `time`, which is held within the points.
fn interpolate(times: &[f64], values: &[f64], time: f64) -> f64 {
    let time = time.max(times[0]).min(times[times.len() - 1]);
    let first = times
        .partition_point(|&known| known < time)
        .saturating_sub(2)
        .min(times.len().saturating_sub(4));
    let near = first..(first + 4).min(times.len());
    let weight = |j: usize| {
        near.clone()
            .filter(|&k| k != j)
            .map(|k| (time - times[k]) / (times[j] - times[k]))
            .product::<f64>()
    };
    values[first]
        + near
            .clone()
            .map(|j| weight(j) * (values[j] - values[first]))
            .sum::<f64>()
}
