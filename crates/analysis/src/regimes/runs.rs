//! Simulations that look for attractors which no known branch accounts for.

use super::cycles::have_same_extent;
use super::trail::{Stretch, between};
use super::{Atlas, Boundary, BoundaryKind, Line, Regime, Search, boundary};
use crate::attractor::{Attractor, Label, attractor};
use crate::random::Random;
use crate::simulate::{History, Run};
use crate::{Domain, Error, Linearisation, Result};
use rayon::prelude::*;

/// The number of evenly spaced values at which runs start.
const GRID: usize = 8;
/// The most rounds of runs beyond boundaries and in gaps.
const ROUNDS: usize = 4;
/// The most runs in one such round.
const MAX_PROBES: usize = 16;
/// The most attractors whose boundaries are found by bisection.
const MAX_SIMULATED: usize = 12;
/// The share of the range to which bisection narrows a boundary.
const RESOLUTION: f64 = 1.0 / 400.0;

/// A run to be made.
#[derive(Debug, Clone)]
struct Probe {
    value: f64,
    history: History,
    /// The first step by which to widen the interval of what it finds.
    step: f64,
}

/// Where a run ended up, with its last state.
type Outcome = (Attractor, Vec<f64>);

struct Explorer<'a, 'b> {
    atlas: &'b mut Atlas<'a>,
    line: Line<'a>,
    search: &'b Search,
    sizes: Vec<f64>,
    stretches: Vec<Stretch>,
    simulated: Vec<Regime>,
    /// The values that were probed beyond a boundary or in a gap.
    visited: Vec<f64>,
    notes: Vec<String>,
}

/// Adds the branches that runs lead to, and gives the attractors that lie on none, with notes.
pub(super) fn explore(atlas: &mut Atlas, search: &Search) -> Result<(Vec<Regime>, Vec<String>)> {
    let (line, sizes, stretches) = (atlas.line, atlas.steady.sizes(), atlas.stretches());
    let mut explorer = Explorer {
        atlas,
        line,
        search,
        sizes,
        stretches,
        simulated: Vec::new(),
        visited: Vec::new(),
        notes: Vec::new(),
    };
    let grid: Vec<Probe> = line
        .grid(GRID)
        .into_iter()
        .flat_map(|value| explorer.starts(value, line.width() / 32.0))
        .collect();
    explorer.examine(&grid)?;
    for _ in 0..ROUNDS {
        let mut probes = explorer.beyond_boundaries();
        if probes.is_empty() {
            probes = explorer.in_gaps();
        }
        explorer.examine(&probes)?;
    }
    Ok((explorer.simulated, explorer.notes))
}

impl Explorer<'_, '_> {
    /// The given histories, and two of our own, at one value.
    fn starts(&self, value: f64, step: f64) -> Vec<Probe> {
        let mut random = Random::new(11, value.to_bits());
        let is_real = self.line.model.domain() == Domain::Real;
        let own = [(0.3, 2.0), (0.02, 5.0)].map(|(low, high)| {
            let draw = |size: &f64| {
                size * random.log_uniform(low, high)
                    * if is_real && random.below(2) == 0 {
                        -1.0
                    } else {
                        1.0
                    }
            };
            History::constant(&self.sizes.iter().map(draw).collect::<Vec<f64>>())
        });
        self.search
            .histories
            .iter()
            .cloned()
            .chain(own)
            .map(|history| Probe {
                value,
                history,
                step,
            })
            .collect()
    }

    fn known(&self) -> Vec<Regime> {
        let mut known: Vec<Regime> = self
            .stretches
            .iter()
            .map(|stretch| &stretch.regime)
            .chain(&self.simulated)
            .cloned()
            .collect();
        boundary::reconcile(&mut known, &self.line);
        known
    }

    /// Keeps the probes at values that are new, as far as the limit allows.
    fn unvisited(&mut self, mut probes: Vec<Probe>) -> Vec<Probe> {
        probes.retain(|probe| {
            self.line.contains(probe.value) && !self.visited.contains(&probe.value)
        });
        probes.truncate(MAX_PROBES);
        self.visited.extend(probes.iter().map(|probe| probe.value));
        probes
    }

    /// Runs that start on an attractor just after its end, wherever no other takes over.
    fn beyond_boundaries(&mut self) -> Vec<Probe> {
        let mut probes = Vec::new();
        for Stretch { regime, nodes } in &self.stretches {
            for (end, node, outward) in [
                (regime.lower, nodes.first(), -1.0),
                (regime.upper, nodes.last(), 1.0),
            ] {
                let takes_over = |other: &Stretch| {
                    let start = if outward > 0.0 {
                        other.regime.lower
                    } else {
                        other.regime.upper
                    };
                    start.kind == end.kind && start.meets(&end, &self.line)
                };
                // A cascade of doublings is over within a third of its last interval.
                let step = (self.line.unit(end.value) / 100.0)
                    .min(1.5 * (regime.upper.value - regime.lower.value));
                if let Some(node) = node.filter(|_| {
                    end.kind != BoundaryKind::Range && !self.stretches.iter().any(takes_over)
                }) {
                    probes.push(Probe {
                        value: end.value + outward * step,
                        history: node.nearby(&self.sizes),
                        step,
                    });
                }
            }
        }
        self.unvisited(probes)
    }

    /// Runs in the middle of the widest intervals that have no attractor yet.
    fn in_gaps(&mut self) -> Vec<Probe> {
        let intervals = boundary::intervals(&self.known(), self.line.range);
        let mut gaps: Vec<[f64; 2]> = intervals
            .into_iter()
            .filter(|interval| interval.attractors.is_empty())
            .map(|interval| interval.range)
            .collect();
        gaps.retain(|[low, high]| high - low > RESOLUTION * self.line.unit(*high));
        gaps.sort_by(|a, b| (b[1] - b[0]).total_cmp(&(a[1] - a[0])));
        let probes = gaps
            .into_iter()
            .flat_map(|[low, high]| {
                self.starts(0.5 * (low + high), (high - low) / 4.0)
                    .into_iter()
                    .take(2)
            })
            .collect();
        self.unvisited(probes)
    }

    fn run(&self, until: f64) -> Run {
        Run {
            tolerance: self.search.tolerance,
            max_steps: 400_000,
            ..Run::until(until)
        }
    }

    /// A few of the model's time scales at `value`: its delays, and its rates at a typical state.
    fn first_length(&self, value: f64) -> f64 {
        let linear = Linearisation::at(self.line.model, &self.line.at(value), &self.sizes).ok();
        let in_units = |matrix: &nalgebra::DMatrix<f64>| {
            matrix
                .map_with_location(|i, j, entry| entry * self.sizes[j] / self.sizes[i])
                .amax()
        };
        let scale = linear.map(|linear| {
            let rate = linear
                .delayed
                .iter()
                .map(|(_, matrix)| in_units(matrix))
                .fold(in_units(&linear.current), f64::max);
            linear
                .delayed
                .iter()
                .map(|(delay, _)| *delay)
                .fold(5.0 / rate, f64::max)
        });
        20.0 * scale.filter(|scale| scale.is_normal()).unwrap_or(1.0)
    }

    fn outcome(&self, value: f64, history: &History) -> Result<Outcome> {
        let run = self.run(
            self.search
                .until
                .unwrap_or_else(|| self.first_length(value)),
        );
        attractor(self.line.model, &self.line.at(value), history, &run)
            .map(|(simulation, found)| (found, simulation.final_state))
    }

    /// Makes the runs in parallel batches, and takes in their outcomes in order. A run is left out
    /// if an earlier batch has found chaos or a torus there, which are slow to label.
    fn examine(&mut self, probes: &[Probe]) -> Result<()> {
        let mut failures: Vec<(f64, Error)> = Vec::new();
        for batch in probes.chunks(4) {
            let is_aperiodic =
                |regime: &&Regime| matches!(regime.kind, Label::Chaotic | Label::Quasiperiodic);
            let wanted: Vec<&Probe> = batch
                .iter()
                .filter(|probe| {
                    !self
                        .simulated
                        .iter()
                        .filter(is_aperiodic)
                        .any(|regime| regime.covers(probe.value))
                })
                .collect();
            let outcomes: Vec<Result<Outcome>> = wanted
                .par_iter()
                .map(|probe| self.outcome(probe.value, &probe.history))
                .collect();
            for (probe, outcome) in wanted.into_iter().zip(outcomes) {
                match outcome {
                    Ok(outcome) => self.take_in(probe, outcome),
                    Err(error) => failures.push((probe.value, error)),
                }
            }
        }
        match failures.first() {
            Some((_, error @ Error::Invalid(_))) if failures.len() >= GRID => {
                return Err(error.clone());
            }
            Some((value, error)) => self.notes.push(format!(
                "{} of {} runs failed, the first at {}: {error}",
                failures.len(),
                probes.len(),
                self.line.place(*value)
            )),
            None => {}
        }
        Ok(())
    }

    fn take_in(&mut self, probe: &Probe, (found, state): Outcome) {
        let is_trapped =
            found.stable == Some(false) || (!found.confined.is_empty() && found.stable.is_none());
        let is_known = |regime: &Regime| regime.covers(probe.value) && is_alike(regime, &found);
        if is_trapped
            || self.simulated.iter().any(is_known)
            || self.is_on_branch(probe, &found)
            || found.label == Label::Undecided
        {
            return;
        }
        if self.simulated.len() == MAX_SIMULATED {
            return self.notes.push(format!(
                "only {MAX_SIMULATED} attractors were delimited by simulation"
            ));
        }
        let here = Boundary::new(BoundaryKind::Simulated, probe.value, 0.0);
        let state = found.equilibrium.unwrap_or(state);
        let mut regime = Regime {
            kind: found.label,
            present: found.survivors,
            value: probe.value,
            state,
            period: found.period,
            lower: here,
            upper: here,
            simulated: true,
        };
        (regime.lower, regime.upper) = rayon::join(
            || self.edge(&regime, probe, 0),
            || self.edge(&regime, probe, 1),
        );
        self.merge(regime);
    }

    /// Whether the outcome lies on a branch, which is followed now if it was not known.
    fn is_on_branch(&mut self, probe: &Probe, found: &Attractor) -> bool {
        let is_on_branch = match (found.label, &found.equilibrium) {
            (Label::Equilibrium, Some(state)) => {
                if self.atlas.steady.holds(probe.value, state) {
                    return true;
                }
                if found.stable == Some(true) {
                    self.atlas.steady.add(probe.value, state);
                    self.atlas.complete();
                }
                self.atlas.steady.holds(probe.value, state)
            }
            (Label::Periodic | Label::Undecided, _) => {
                if self
                    .stretches
                    .iter()
                    .any(|stretch| resembles(stretch, probe.value, found))
                {
                    return true;
                }
                let until = found.horizon.max(10.0 * found.period.unwrap_or(0.0));
                self.atlas
                    .cycles
                    .add_from_run(probe.value, &probe.history, &self.run(until))
            }
            _ => return false,
        };
        self.stretches = self.atlas.stretches();
        is_on_branch
    }

    /// The lower (`side` 0) or upper end of the interval on which the probe's history leads to
    /// `regime`: by growing steps, which pass over one narrow window, and then by bisection.
    fn edge(&self, regime: &Regime, probe: &Probe, side: usize) -> Boundary {
        let (line, limit) = (&self.line, self.line.range[side]);
        // A model is often singular at the very end of a range, such as at a rate of zero.
        let last = limit + 1e-4 * (probe.value - limit);
        let holds = |value: f64| {
            let (found, _) = self.outcome(value, &probe.history).ok()?;
            (found.label != Label::Undecided).then(|| is_alike(regime, &found))
        };
        let (mut inside, mut step, mut outside) = (probe.value, probe.step, None);
        let mut outside = loop {
            let from = outside.unwrap_or(inside);
            let value = if step < (last - from).abs() {
                from + step.copysign(limit - from)
            } else {
                last
            };
            if let Some(joined) = self.simulated.iter().find(|known| {
                known.kind == regime.kind && known.present == regime.present && known.covers(value)
            }) {
                return [joined.lower, joined.upper][side];
            }
            match (holds(value), outside) {
                (Some(true), _) if value == last => {
                    return Boundary::new(BoundaryKind::Range, limit, 0.0);
                }
                (Some(true), _) => {
                    (inside, step, outside) = (value, (2.0 * step).min(line.width() / 12.0), None)
                }
                (_, Some(first)) => break first,
                _ if value == last || regime.kind != Label::Chaotic => break value,
                _ => (outside, step) = (Some(value), 0.5 * step),
            }
        };
        for _ in 0..12 {
            let middle = 0.5 * (inside + outside);
            let resolution = (RESOLUTION * line.unit(middle)).min(probe.step);
            match ((outside - inside).abs() > 2.0 * resolution)
                .then(|| holds(middle))
                .flatten()
            {
                Some(true) => inside = middle,
                Some(false) => outside = middle,
                None => break,
            }
        }
        Boundary::new(
            BoundaryKind::Simulated,
            0.5 * (inside + outside),
            0.5 * (outside - inside).abs(),
        )
    }

    /// Adds a simulated attractor, joined with those like it that it touches.
    fn merge(&mut self, mut regime: Regime) {
        self.simulated.retain(|known| {
            let overlaps = known.lower.value - known.lower.error
                <= regime.upper.value + regime.upper.error
                && regime.lower.value - regime.lower.error <= known.upper.value + known.upper.error;
            let joins = overlaps && known.kind == regime.kind && known.present == regime.present;
            if joins && known.lower.value < regime.lower.value {
                regime.lower = known.lower;
            }
            if joins && known.upper.value > regime.upper.value {
                regime.upper = known.upper;
            }
            !joins
        });
        self.simulated.push(regime);
    }
}

fn is_alike(regime: &Regime, found: &Attractor) -> bool {
    let is_linearised = found.label == Label::Equilibrium && found.stable.is_some();
    regime.kind == found.label
        && (regime.present == found.survivors || found.label == Label::Unbounded)
        && !is_linearised
}

/// Whether a run's cycle has the period and the extent of a stable branch at `value`.
fn resembles(stretch: &Stretch, value: f64, found: &Attractor) -> bool {
    between(&stretch.nodes, value).is_some_and(|point| {
        let same_period = point
            .period
            .zip(found.period)
            .is_some_and(|(a, b)| (a / b - 1.0).abs() < 0.02);
        same_period && have_same_extent([&point.min, &point.max], [&found.min, &found.max], 0.04)
    })
}
