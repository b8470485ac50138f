//! Simulations that look for attractors which no known branch accounts for.

mod edges;

use super::cycles::have_same_extent;
use super::trail::{Stretch, between};
use super::{Atlas, Boundary, BoundaryKind, Line, Regime, Search, boundary};
use crate::attractor::{Attractor, Label, attractor};
use crate::random::Random;
use crate::simulate::{History, MAX_STEPS, Run};
use crate::{Domain, Error, Linearisation, Result};
use rayon::prelude::*;

/// The number of evenly spaced values at which runs start.
const GRID: usize = 8;
/// The most steps of a run whose length we choose.
const RUN_STEPS: usize = 100_000;
/// The most rounds of runs beyond boundaries and in gaps.
const ROUNDS: usize = 4;
/// The most runs in one such round.
const MAX_PROBES: usize = 16;
/// The most attractors whose boundaries are found by bisection.
const MAX_SIMULATED: usize = 12;
/// The error at which bisection stops, as a share of the parameter or of its range if that is less.
const RESOLUTION: f64 = 1.0 / 240.0;

/// A run to be made.
#[derive(Debug, Clone)]
struct Probe {
    value: f64,
    history: History,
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
    let probes = explorer.beyond_boundaries();
    explorer.examine(&probes)?;
    let probes = explorer.on_grid();
    explorer.examine(&probes)?;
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
    fn starts(&self, value: f64) -> Vec<Probe> {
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
            .map(|history| Probe { value, history })
            .collect()
    }

    /// Every start at every value of the grid. The values keep clear of known boundaries, beside
    /// which runs are slow to settle.
    fn on_grid(&self) -> Vec<Probe> {
        let ends: Vec<f64> = self
            .stretches
            .iter()
            .flat_map(|stretch| [stretch.regime.lower.value, stretch.regime.upper.value])
            .collect();
        let clearance = |value: &f64| {
            ends.iter()
                .map(|end| (end - value).abs())
                .fold(f64::INFINITY, f64::min)
        };
        let clear = |value: f64| {
            let shift = 0.3 * (self.line.width() / GRID as f64).min(self.line.unit(value));
            let candidates = [value - shift, value + shift, value]
                .into_iter()
                .filter(|&value| self.line.contains(value));
            candidates
                .max_by(|a, b| clearance(a).min(shift).total_cmp(&clearance(b).min(shift)))
                .unwrap_or(value)
        };
        let starts: Vec<Vec<Probe>> = self
            .line
            .grid(GRID)
            .into_iter()
            .map(|value| self.starts(clear(value)))
            .collect();
        (0..starts[0].len())
            .flat_map(|start| starts.iter().map(move |probes| probes[start].clone()))
            .collect()
    }

    fn known(&self) -> Vec<Regime> {
        let mut known: Vec<Regime> = self
            .listed()
            .map(|stretch| &stretch.regime)
            .chain(&self.simulated)
            .cloned()
            .collect();
        boundary::reconcile(&mut known, &self.line);
        known
    }

    fn listed(&self) -> impl Iterator<Item = &Stretch> {
        self.stretches
            .iter()
            .filter(|stretch| !stretch.is_sliver(&self.line))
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
        for Stretch { regime, nodes } in self.listed() {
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
                if let Some(node) = node
                    .filter(|_| end.kind != BoundaryKind::Range && !self.listed().any(takes_over))
                {
                    probes.push(Probe {
                        value: end.value + outward * step,
                        history: node.nearby(&self.sizes),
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
        gaps.retain(|[low, high]| high - low > 2.0 * RESOLUTION * self.line.unit(*high));
        gaps.sort_by(|a, b| (b[1] - b[0]).total_cmp(&(a[1] - a[0])));
        let probes = gaps
            .into_iter()
            .flat_map(|[low, high]| self.starts(0.5 * (low + high)).into_iter().take(2))
            .collect();
        self.unvisited(probes)
    }

    fn run(&self, until: f64, max_steps: usize) -> Run {
        Run {
            tolerance: self.search.tolerance,
            max_steps,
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
        let run = match self.search.until {
            Some(until) => self.run(until, MAX_STEPS),
            None => self.run(self.first_length(value), RUN_STEPS),
        };
        attractor(self.line.model, &self.line.at(value), history, &run)
            .map(|(simulation, found)| (found, simulation.final_state))
    }

    /// Makes the runs in parallel batches, and takes in their outcomes in order. A run is left out
    /// if an earlier batch has found chaos or a torus there, which are slow to label.
    fn examine(&mut self, probes: &[Probe]) -> Result<()> {
        let mut failures: Vec<(f64, Error)> = Vec::new();
        for batch in probes.chunks(2) {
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
        if found.label == Label::Periodic && found.stable.is_none() {
            return self.notes.push("some runs follow a cycle that was not seen to attract, as in a conservative system".into());
        }
        if self.simulated.len() == MAX_SIMULATED {
            return self.notes.push(format!(
                "only {MAX_SIMULATED} attractors were delimited by simulation"
            ));
        }
        let here = Boundary::new(BoundaryKind::Simulated, probe.value, 0.0);
        let keeps_moving = !matches!(found.label, Label::Equilibrium | Label::Unbounded);
        let settled = keeps_moving
            .then(|| self.settled(probe, found.horizon))
            .flatten();
        let last = settled
            .as_ref()
            .map(|probe| probe.history.start(&self.line.at(probe.value)));
        let (probe, state) = (
            settled.as_ref().unwrap_or(probe),
            found.equilibrium.or(last).unwrap_or(state),
        );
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
                self.atlas.cycles.add_from_run(
                    probe.value,
                    &probe.history,
                    &self.run(until, 4 * RUN_STEPS),
                )
            }
            _ => return false,
        };
        self.stretches = self.atlas.stretches();
        is_on_branch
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
