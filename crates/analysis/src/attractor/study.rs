//! Labelling one run, and continuing it in rounds until it can be labelled.

use super::rest::Rest;
use super::returns::Returns;
use super::tail::Tail;
use super::{Attractor, Label, cycle, exponents};
use crate::simulate::record::Recorder;
use crate::simulate::track::{Halt, Track};
use crate::simulate::{Escape, History, Run, Simulation, Tolerance, rounded};
use crate::{Model, Result};

/// A run is continued by at most this many steps, or by as many as it took itself.
const MOST_EXTRA_STEPS: usize = 400_000;
/// After this many extra steps, a cycle need not be reached before it is reported.
const PATIENCE: usize = 12_000;
/// The most times that a run is lengthened.
const MOST_ROUNDS: usize = 64;
/// A state that has grown by this factor has no bound.
const BOUNDLESS: f64 = 1e40;
/// A run with a looser tolerance is labelled only from its continuation, which has a tighter one.
const LOOSEST: f64 = 2e-8;

/// The labelling of one run.
pub struct Study {
    start: Vec<f64>,
    /// The largest state at the start.
    first_size: f64,
    /// The run's own limit of steps, which also bounds its continuation.
    max_steps: usize,
    recorder: Option<Recorder>,
    simulation: Option<Simulation>,
    tail: Tail,
    rest: Option<Rest>,
    /// The time, the work, and the largest magnitude of each state at the end of each round.
    rounds: Vec<(f64, usize, Vec<f64>)>,
    /// What the previous round found: how little the run moved, and how far its returns wandered.
    standstill: Option<f64>,
    wandering: Option<f64>,
    /// The length over which the exponents were last measured.
    measured: f64,
    /// How far from a cycle the run seemed when collocation was last tried.
    collocated_at: f64,
}

impl Study {
    pub fn new(track: &Track, history: &History, run: &Run) -> Self {
        Self {
            start: track.state(),
            first_size: track
                .components
                .iter()
                .map(|component| component.size)
                .fold(0.0, f64::max),
            max_steps: run.max_steps,
            recorder: Some(Recorder::new(track, history, run)),
            simulation: None,
            tail: Tail::new(0.4 * run.until, run.until, track.components.len()),
            rest: None,
            rounds: Vec::new(),
            standstill: None,
            wandering: None,
            measured: 0.0,
            collocated_at: f64::INFINITY,
        }
    }

    /// Takes in the step that the latest attempt gave, if any.
    #[inline]
    pub fn observe(&mut self, track: &Track) {
        if let Some(segment) = track.new_segment() {
            if let Some(recorder) = &mut self.recorder {
                recorder.observe(segment);
            }
            self.tail.observe(segment, track);
        }
    }

    /// Judges a run that has stopped. Gives `None` after setting it to go further.
    pub fn review(&mut self, track: &mut Track) -> Option<Result<(Simulation, Attractor)>> {
        if let Some(recorder) = self.recorder.take() {
            match recorder.finish(track) {
                Ok(simulation) => self.simulation = Some(simulation),
                Err(error) => return Some(Err(error)),
            }
        }
        let own_work = self.simulation.as_ref()?.steps.work();
        let (budget, extra) = (
            MOST_EXTRA_STEPS.max(own_work).min(self.max_steps),
            track.steps.work() - own_work,
        );
        let sizes = track
            .components
            .iter()
            .map(|component| component.size)
            .collect();
        self.rounds.push((track.time, track.steps.work(), sizes));
        let is_last = 2 * extra > budget || self.rounds.len() > MOST_ROUNDS || track.time > 1e200;
        let verdict = match track.halt.clone() {
            Some(Halt::Escaped(escape)) => Some(self.escaped(track, escape)),
            Some(Halt::Failed(error)) => Some(self.undecided(
                track,
                format!("the run had not settled, and could not be continued: {error}"),
            )),
            None => self.judge(track, extra, is_last),
        };
        let Some(mut attractor) = verdict else {
            track.max_steps = own_work + 3 * budget;
            self.lengthen(track);
            return None;
        };
        attractor.note_confinement(track, self.confined(track));
        Some(Ok((self.simulation.take()?, attractor)))
    }

    fn lengthen(&mut self, track: &mut Track) {
        let before = self.rounds.iter().rev().nth(1).map_or(0, |round| round.1);
        let factor = if track.steps.work() - before < 300 {
            4.0
        } else {
            2.0
        };
        track.target = (factor * track.time).max(5.0 * track.longest);
        let lead = self.tail.section.lead;
        let range = self.tail.series[lead].late();
        let is_faint = range.width() < 1e-3 * range.reach(0.0);
        let relative = track
            .tolerance
            .relative
            .min(if is_faint { 1e-12 } else { 1e-8 });
        if relative < track.tolerance.relative || track.tolerance.absolute.is_some() {
            track.tolerance = Tolerance {
                relative,
                absolute: None,
            };
            track.restart();
        }
        self.tail = Tail::new(track.time, track.target, self.start.len());
    }

    /// The states that began at zero and have stayed there exactly.
    fn confined(&self, track: &Track) -> Vec<usize> {
        let Some(run) = &self.simulation else {
            return Vec::new();
        };
        let stayed = |&state: &usize| {
            run.lowest[state] == 0.0
                && run.highest[state] == 0.0
                && track.components[state].coordinate.value == 0.0
        };
        (0..self.start.len()).filter(stayed).collect()
    }

    fn judge(&mut self, track: &Track, extra: usize, is_last: bool) -> Option<Attractor> {
        let coarse = |size: f64| track.tolerance.floor(size) > 10.0 * LOOSEST * size;
        let confined = self.confined(track);
        let is_loose = track.tolerance.relative > LOOSEST
            || track
                .components
                .iter()
                .enumerate()
                .any(|(state, component)| coarse(component.size) && !confined.contains(&state));
        if (is_loose && self.rounds.len() == 1)
            || (self.tail.length() < 2.0 * track.longest && !is_last)
        {
            return None;
        }
        self.rest = Rest::near(track, &self.tail, &confined, self.rest.take());
        let found = self
            .at_rest(track, &confined)
            .or_else(|| self.growing(track, is_last))
            .or_else(|| self.recurrent(track, &confined, extra, is_last));
        found.or_else(|| {
            let unstable = self.rest.as_ref().and_then(Rest::growth_rate);
            let nearby = unstable.map_or(String::new(), |rate| format!("; the nearest equilibrium is unstable, with a root of real part {}", rounded(rate, 3)));
            is_last.then(|| self.undecided(track, format!(
                "by t = {} the run has not settled, does not repeat itself and has no clearly positive Lyapunov exponent{nearby}",
                rounded(track.time, 4)
            )))
        })
    }

    fn at_rest(&mut self, track: &Track, confined: &[usize]) -> Option<Attractor> {
        if let Some(rest) = &self.rest
            && let Some(evidence) = rest.evidence(track, &self.tail, &self.start)
        {
            return Some(rest.attractor(track, confined, evidence));
        }
        let found = Rest::standstill(track, &self.tail, self.rest.as_ref());
        let before = std::mem::replace(&mut self.standstill, found.as_ref().map(|found| found.0))?;
        // A slow drift would cover more ground in the longer round.
        let (_, rest) = found.filter(|&(moved, _)| moved <= 1.3 * before)?;
        let evidence = format!(
            "the run has stopped moving by t = {}",
            rounded(track.time, 4)
        );
        Some(rest.attractor(track, confined, evidence))
    }

    fn growing(&self, track: &Track, is_last: bool) -> Option<Attractor> {
        let (time, model) = (rounded(track.time, 4), track.system.model);
        let grows = |&state: &usize| {
            let series = &self.tail.series[state];
            series.late().reach(0.0) > series.early().reach(0.0)
                && series.late().reach(0.0) > 0.9 * track.components[state].size
        };
        let evidence = (0..self.start.len()).filter(grows).find_map(|state| {
            let (name, size) = (&model.states()[state], track.components[state].size);
            let power = |pair: &[(f64, usize, Vec<f64>)]| (pair[1].2[state] / pair[0].2[state]).ln() / (pair[1].0 / pair[0].0).ln();
            let powers: Vec<f64> = self.rounds.windows(2).rev().take(4).map(power).collect();
            let steady = powers.len() == 4 && powers.iter().all(|power| *power > 0.2 && (power / powers[0] - 1.0).abs() < 0.15);
            if size > BOUNDLESS * self.first_size.max(1.0) {
                Some(format!("`{name}` reaches {} by t = {time} and is still growing", rounded(size, 2)))
            } else if is_last && steady {
                Some(format!("up to t = {time}, `{name}` grows steadily as the time to the power {}", rounded(powers[0], 2)))
            } else {
                let rate = self.rest.as_ref()?.growth_rate().filter(|_| is_linear(model))?;
                Some(format!("the equations are linear and have a root with real part {}, so `{name}` grows without bound", rounded(rate, 3)))
            }
        })?;
        Some(Attractor::of_tail(
            Label::Unbounded,
            evidence,
            track,
            &self.tail.series,
        ))
    }

    fn recurrent(
        &mut self,
        track: &Track,
        confined: &[usize],
        extra: usize,
        is_last: bool,
    ) -> Option<Attractor> {
        let before = self.wandering.take();
        let cycle = self.periodic(track, extra, is_last);
        let returns = Returns::of(track, &self.tail)?;
        let mut attractor = if let Some(cycle) = cycle {
            cycle
        } else {
            let wandering = returns.wandering().filter(|_| returns.len() >= 40)?;
            self.wandering = Some(wandering);
            let steady = before.is_some_and(|before| (wandering / before - 1.0).abs() < 0.03)
                && extra > PATIENCE
                && returns.rotates();
            let length = (2.0 * self.tail.length())
                .max(400.0 * returns.spacing())
                .min(8000.0 * returns.spacing());
            if length < 1.9 * self.measured && !steady {
                return None;
            }
            self.measured = length;
            exponents::aperiodic(track, &self.tail, confined, length, steady)?
        };
        if !confined.is_empty() {
            attractor.stable = exponents::resists(track, confined, 200.0 * returns.spacing());
        }
        Some(attractor)
    }

    /// A cycle that the run has reached, or one that can be foreseen where reaching it would take long.
    fn periodic(&mut self, track: &Track, extra: usize, is_last: bool) -> Option<Attractor> {
        let returns = Returns::of(track, &self.tail)?;
        let within = |slack: f64| {
            let recurrence = returns.recurrence(slack)?;
            let unseen_rate = 30.0 * returns.noise / self.tail.length();
            let may_decay = self
                .rest
                .as_ref()
                .is_some_and(|rest| rest.may_be_decay(recurrence.period, unseen_rate));
            if recurrence.contraction.is_none() && may_decay {
                return None;
            }
            Some((
                cycle::observed(track, &self.tail, &returns, recurrence)?,
                recurrence,
            ))
        };
        let reached = |slack: f64| within(slack).map(|(attractor, _)| attractor);
        let foreseen = || {
            let (seen, recurrence) = within(0.35)?;
            cycle::extrapolated(track, &self.tail, &seen, recurrence).or_else(|| {
                if recurrence.remaining > 0.5 * self.collocated_at
                    || !cycle::is_worth_collocating(track, recurrence)
                {
                    return None;
                }
                self.collocated_at = recurrence.remaining;
                cycle::collocated(track, seen, recurrence)
            })
        };
        let impatient = || {
            reached(if is_last {
                0.05
            } else {
                (extra > PATIENCE).then_some(cycle::NEARLY)?
            })
        };
        reached(cycle::REACHED).or_else(foreseen).or_else(impatient)
    }

    fn escaped(&self, track: &Track, escape: Escape) -> Attractor {
        let (name, time) = (track.system.name(escape.state), rounded(escape.time, 7));
        let evidence = if escape.finite_time {
            format!("`{name}` becomes infinite at t = {time}")
        } else {
            format!("`{name}` outgrows the range of the arithmetic at t = {time}")
        };
        self.over_whole_run(Attractor {
            escape: Some(escape),
            ..Attractor::of_tail(Label::Unbounded, evidence, track, &[])
        })
    }

    fn undecided(&self, track: &Track, evidence: String) -> Attractor {
        match track.halt {
            Some(_) => {
                self.over_whole_run(Attractor::of_tail(Label::Undecided, evidence, track, &[]))
            }
            None => Attractor::of_tail(Label::Undecided, evidence, track, &self.tail.series),
        }
    }

    /// A run that halted has no tail to speak of.
    fn over_whole_run(&self, attractor: Attractor) -> Attractor {
        let Some(run) = &self.simulation else {
            return attractor;
        };
        Attractor {
            min: run.lowest.clone(),
            max: run.highest.clone(),
            extrema: vec![Default::default(); self.start.len()],
            survivors: run.final_state.iter().map(|&value| value != 0.0).collect(),
            ..attractor
        }
    }
}

fn is_linear(model: &Model) -> bool {
    let mut graph = model.graph().clone();
    (model.input(0, 0)..model.input(model.slots(), 0)).all(|input| {
        let slopes = graph.derivatives(model.equations(), input);
        graph
            .inputs_of(&slopes)
            .iter()
            .all(|&input| model.argument(input).is_none())
    })
}
