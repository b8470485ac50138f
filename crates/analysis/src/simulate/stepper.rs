//! The stages of the explicit method, for a batch of trajectories at once.
//!
//! Each trajectory keeps its own time and step size. An attempt copies their states into lanes,
//! runs the stages on all lanes together, and hands each trajectory its result.

use super::chart::Chart;
use super::explicit::Advance;
use super::past::Segment;
use super::piece::TERMS;
use super::row::{Row, weight, weighted};
use super::system::{Rates, System};
use super::tableau::{END, ERROR_3, ERROR_5, NODES, STAGES, WEIGHTS};
use super::track::Track;
use crate::compiled::Dispatch;
use crate::lanes::{Lanes, Pack, WIDTH};
use expr::Scalar;

/// The share of the largest allowed step that is tried.
const SAFETY: f64 = 0.8;

/// The work space for attempts on as many trajectories as `P` has lanes.
pub struct Stepper<'a, P> {
    system: &'a System<'a>,
    parameters: Vec<P>,
    equations: Rates<'a, P>,
    width: P,
    rows: Vec<Row<P>>,
    /// The arguments of the equations, stage after stage.
    arguments: Vec<P>,
    rates: Vec<P>,
    /// For each lane, the states at one delay, each with a value for every stage.
    delayed: Vec<Lanes>,
    /// The lanes that take an explicit step, as bits.
    active: u32,
    /// Each state that is held as a logarithm, with its lane and its chart.
    logarithms: Vec<(usize, usize, Chart)>,
    /// The lanes with a state near a wall, as bits.
    walled: u32,
    /// [`NODES`], which the compiler must not see: it would fold some lanes and spoil the vector code.
    nodes: Lanes,
    /// Each slot whose delay is zero, with its lane.
    undelayed: Vec<(usize, usize)>,
}

impl<'a, P: Dispatch> Stepper<'a, P> {
    pub fn new(system: &'a System<'a>) -> Self {
        let (one, n) = (P::exact(1.0), system.dimension());
        let parameters = vec![one; system.model.parameters().len()];
        let row = Row {
            start: one,
            end: one,
            floor: one,
            share: one,
            slopes: [one; STAGES],
            dense: [one; TERMS],
        };
        Self {
            system,
            equations: system.bind(&parameters),
            parameters,
            width: P::exact(0.0),
            rows: vec![row; n],
            arguments: vec![one; STAGES * system.argument_count()],
            rates: vec![one; n],
            delayed: vec![Lanes::exact(1.0); n * one.lanes().len()],
            active: 0,
            walled: 0,
            nodes: NODES.into(),
            logarithms: Vec::with_capacity(n * one.lanes().len()),
            undelayed: Vec::with_capacity(system.model.slots() * one.lanes().len()),
        }
    }

    /// Gives a lane the parameters of the trajectory that is to run in it.
    pub fn assign(&mut self, lane: usize, track: &Track) {
        for (parameter, &value) in self.parameters.iter_mut().zip(&track.parameters) {
            parameter.lanes_mut()[lane] = value;
        }
        self.equations = self.system.bind(&self.parameters);
    }

    /// Attempts one step of each trajectory that is running.
    pub fn attempt(&mut self, tracks: &mut [Option<&mut Track<'_>>]) {
        self.system.instructions.run(
            #[inline(always)]
            || {
                (self.active, self.walled) = (0, 0);
                self.logarithms.clear();
                self.undelayed.clear();
                for (lane, track) in tracks.iter_mut().enumerate() {
                    let Some(track) = track else { continue };
                    track.stepped = false;
                    if !track.is_running() {
                        continue;
                    }
                    if track.stiffness.is_implicit() {
                        track.attempt_implicit();
                    } else {
                        track.plan_explicit();
                        self.load(lane, track);
                    }
                }
                if self.active != 0 {
                    self.read_delayed(tracks);
                    for stage in 1..STAGES {
                        self.advance(stage);
                        self.evaluate(stage, tracks);
                    }
                    self.conclude(tracks);
                }
            },
        );
    }

    /// Copies a trajectory's state into its lane, and finds where its past is to be read.
    #[inline(always)]
    fn load(&mut self, lane: usize, track: &mut Track) {
        let (n, width) = (self.rows.len(), track.span.width());
        self.active |= 1 << lane;
        self.width.lanes_mut()[lane] = width;
        for (state, (row, component)) in self.rows.iter_mut().zip(&track.components).enumerate() {
            row.start.lanes_mut()[lane] = component.coordinate.value;
            row.slopes[0].lanes_mut()[lane] = component.slope;
            row.floor.lanes_mut()[lane] = component.floor;
            row.share.lanes_mut()[lane] = component.share;
            let chart = component.coordinate.chart;
            if chart.is_logarithmic() {
                self.logarithms.push((state, lane, chart));
                self.walled |= u32::from(chart.is_shifted()) << lane;
            }
        }
        for k in 0..track.delays.len() {
            let delay = track.delays[k];
            if delay == 0.0 {
                self.undelayed.push(((k + 1) * n, lane));
            } else if !track.reads_history(delay) {
                track.past.seek(k, track.time - delay);
            }
        }
    }

    /// Writes the delayed states at every stage. Each of its passes goes over all lanes, so that
    /// the processor can overlap them.
    #[inline(always)]
    fn read_delayed(&mut self, tracks: &mut [Option<&mut Track<'_>>]) {
        let (n, count) = (self.rows.len(), self.arguments.len() / STAGES);
        for (k, states) in self.system.structure.delayed.iter().enumerate() {
            for (lane, (track, values)) in tracks
                .iter_mut()
                .zip(self.delayed.chunks_exact_mut(n))
                .enumerate()
            {
                let Some(track) = track.as_mut().filter(|_| self.active & (1 << lane) != 0) else {
                    continue;
                };
                let (delay, width) = (track.delays[k], track.span.width());
                if track.reads_history(delay) {
                    track
                        .history
                        .at_stages(states, [track.time - delay, width], values);
                } else if delay > 0.0 {
                    track.past.at_stages(
                        k,
                        states,
                        [track.time - delay, width],
                        &self.nodes,
                        values,
                    );
                }
            }
            for (place, &state) in states.iter().enumerate() {
                let mut by_lane = [&self.delayed[place]; WIDTH];
                for (lane, values) in by_lane
                    .iter_mut()
                    .enumerate()
                    .take(self.width.lanes().len())
                {
                    *values = &self.delayed[lane * n + place];
                }
                for (stage, arguments) in
                    (1..STAGES).zip(self.arguments[count..].chunks_exact_mut(count))
                {
                    for (value, values) in arguments[(k + 1) * n + state]
                        .lanes_mut()
                        .iter_mut()
                        .zip(by_lane)
                    {
                        *value = values.lanes()[stage];
                    }
                }
            }
        }
    }

    /// Writes the coordinates at `stage` into slot 0 of its arguments.
    #[inline(always)]
    fn advance(&mut self, stage: usize) {
        let first = stage * (self.arguments.len() / STAGES);
        let rows = self.rows.iter_mut().zip(&mut self.arguments[first..]);
        macro_rules! by_stage {
            ($($stage:literal)*) => {
                match stage {
                    $($stage => for (row, argument) in rows {
                        *argument = row.start + self.width * weighted!(WEIGHTS[$stage], row.slopes);
                        if $stage == END {
                            row.end = *argument;
                        }
                    })*
                    _ => {}
                }
            };
        }
        by_stage!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    }

    /// Computes the slopes at `stage`.
    #[inline(always)]
    fn evaluate(&mut self, stage: usize, tracks: &mut [Option<&mut Track<'_>>]) {
        let (n, count) = (self.rows.len(), self.arguments.len() / STAGES);
        let arguments = &mut self.arguments[stage * count..][..count];
        for &(state, lane, chart) in &self.logarithms {
            let value = &mut arguments[state].lanes_mut()[lane];
            *value = chart.argument(*value);
        }
        for &(slot, lane) in &self.undelayed {
            for state in 0..n {
                arguments[slot + state].lanes_mut()[lane] = arguments[state].lanes()[lane];
            }
        }
        self.equations.evaluate(arguments, &mut self.rates);
        let mut total = P::exact(0.0);
        for (row, &rate) in self.rows.iter_mut().zip(&self.rates) {
            row.slopes[stage] = rate;
            total = total + rate;
        }
        for &(state, lane, _) in &self.logarithms {
            self.rows[state].slopes[stage].lanes_mut()[lane] /= arguments[state].lanes()[lane];
        }
        if self.walled != 0
            || total
                .lanes()
                .iter()
                .fold(false, |any, total| any | !total.is_finite())
        {
            self.evaluate_alone(stage, tracks);
        }
    }

    /// Leaves the slopes to each trajectory that is near a wall, or has a rate that is not finite.
    #[cold]
    fn evaluate_alone(&mut self, stage: usize, tracks: &mut [Option<&mut Track<'_>>]) {
        let arguments = &self.arguments[stage * self.system.argument_count()..];
        for (lane, track) in tracks.iter_mut().enumerate() {
            let Some(track) = track.as_mut().filter(|_| self.active & (1 << lane) != 0) else {
                continue;
            };
            if self.walled & (1 << lane) == 0
                && self.rates.iter().all(|rate| rate.lanes()[lane].is_finite())
            {
                continue;
            }
            for (own, argument) in track.arguments.iter_mut().zip(arguments) {
                *own = argument.lanes()[lane];
            }
            track.evaluate();
            for (row, &rate) in self.rows.iter_mut().zip(&track.rates) {
                row.slopes[stage].lanes_mut()[lane] = rate;
            }
        }
    }

    /// Forms the dense output and the error, and hands them out.
    #[inline(always)]
    fn conclude(&mut self, tracks: &mut [Option<&mut Track<'_>>]) {
        let zero = P::exact(0.0);
        let (mut fifth, mut third, mut poison) = (zero, zero, zero);
        for row in &mut self.rows {
            row.interpolate(self.width);
            let size = row.start.zip(
                row.end,
                #[inline(always)]
                |a, b| if a.abs() > b.abs() { a.abs() } else { b.abs() },
            );
            let unit = self.width / (row.floor + row.share * size);
            let errors = [
                weighted!(ERROR_5, row.slopes) * unit,
                weighted!(ERROR_3, row.slopes) * unit,
            ];
            (fifth, third) = (fifth + errors[0] * errors[0], third + errors[1] * errors[1]);
            // The stages of the dense output have no part in the estimate, but must be numbers too.
            poison = poison + row.dense[TERMS - 1] * zero;
        }
        let spread = (fifth + P::exact(0.01) * third) * P::exact(self.rows.len() as f64);
        let error = fifth / (spread + P::exact(1e-300)).map(f64::sqrt) + poison + spread * zero;
        let growth = P::exact(SAFETY)
            / error.map(
                #[inline(always)]
                |error| error.sqrt().sqrt().sqrt(),
            );
        for (lane, track) in tracks.iter_mut().enumerate() {
            let Some(track) = track.as_mut().filter(|_| self.active & (1 << lane) != 0) else {
                continue;
            };
            let rows = &self.rows;
            track.conclude_explicit(
                error.lanes()[lane],
                growth.lanes()[lane],
                #[inline(always)]
                |state| {
                    let row = &rows[state];
                    let mut coefficients = [0.0; TERMS];
                    for (coefficient, dense) in coefficients.iter_mut().zip(&row.dense) {
                        *coefficient = dense.lanes()[lane];
                    }
                    Advance {
                        coefficients,
                        end: row.end.lanes()[lane],
                        slope: row.slopes[END].lanes()[lane],
                    }
                },
            );
        }
    }
}

impl<'a> Stepper<'a, f64> {
    /// A stepper for this trajectory alone.
    pub fn single(track: &Track<'a>) -> Self {
        let mut stepper = Self::new(track.system);
        stepper.assign(0, track);
        stepper
    }

    /// Advances to the target or to a halt, and shows each step to `observe`.
    pub fn run(&mut self, track: &mut Track<'_>, mut observe: impl FnMut(Segment)) {
        while track.is_running() {
            self.attempt(&mut [Some(track)]);
            if let Some(segment) = track.new_segment() {
                observe(segment);
            }
        }
    }
}
