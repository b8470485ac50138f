//! The stages of the explicit method, for a batch of trajectories at once.
//!
//! Each trajectory keeps its own time and step size. An attempt copies their states into lanes,
//! runs the stages on all lanes together, and hands each trajectory its result.

use super::explicit::Advance;
use super::past::Segment;
use super::piece::{Coordinate, Piece, TERMS};
use super::system::{Rates, System};
use super::tableau::{DENSE, END, ERROR_3, ERROR_5, NODES, STAGES, WEIGHTS};
use super::track::Track;
use crate::compiled::Dispatch;
use crate::lanes::Pack;

/// The share of the largest allowed step that is tried.
const SAFETY: f64 = 0.8;

/// One state of every trajectory, over one attempt.
#[derive(Clone)]
struct Row<P> {
    start: P,
    end: P,
    floor: P,
    share: P,
    slopes: [P; STAGES],
    dense: [P; TERMS],
}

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
    /// The lanes that take an explicit step, as bits.
    active: u32,
    /// Each state that is held as a logarithm, with its lane.
    logarithms: Vec<(usize, usize)>,
    /// Each slot whose delay is zero, with its lane.
    undelayed: Vec<(usize, usize)>,
}

/// Σ weights[j]·slopes[j], written out so that the zero weights cost nothing.
macro_rules! weighted {
    ($weights:expr, $slopes:expr) => { weighted!($weights, $slopes, 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) };
    ($weights:expr, $slopes:expr, $($stage:literal)*) => {{
        let mut sum = $slopes[0] * P::exact(const { weight($weights, 0) });
        $(if const { weight($weights, $stage) != 0.0 } {
            sum = sum + $slopes[$stage] * P::exact(const { weight($weights, $stage) });
        })*
        sum
    }};
}

const fn weight(weights: &[f64], stage: usize) -> f64 {
    if stage < weights.len() {
        weights[stage]
    } else {
        0.0
    }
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
            active: 0,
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
                self.active = 0;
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
                    for stage in 1..STAGES {
                        self.advance(stage);
                        self.evaluate(stage, tracks);
                    }
                    self.conclude(tracks);
                }
            },
        );
    }

    /// Copies a trajectory's state into its lane, and its delayed states at every stage.
    #[inline(always)]
    fn load(&mut self, lane: usize, track: &mut Track) {
        let (n, count) = (self.rows.len(), self.arguments.len() / STAGES);
        let (time, width) = (track.time, track.span.width());
        self.active |= 1 << lane;
        self.width.lanes_mut()[lane] = width;
        for (state, (row, component)) in self.rows.iter_mut().zip(&track.components).enumerate() {
            row.start.lanes_mut()[lane] = component.coordinate.value;
            row.slopes[0].lanes_mut()[lane] = component.slope;
            row.floor.lanes_mut()[lane] = component.floor;
            row.share.lanes_mut()[lane] = component.share;
            if component.coordinate.logarithmic {
                self.logarithms.push((state, lane));
            }
        }
        for (k, states) in self.system.structure.delayed.iter().enumerate() {
            let (delay, slot) = (track.delays[k], (k + 1) * n);
            if delay == 0.0 {
                self.undelayed.push((slot, lane));
            } else if track.reads_history(delay) {
                for (arguments, node) in self.arguments.chunks_exact_mut(count).zip(NODES) {
                    let past = track.history.at((time - delay + node * width).min(0.0));
                    for &state in states {
                        arguments[slot + state].lanes_mut()[lane] = past[state];
                    }
                }
            } else {
                let first = track.past.seek(k, time - delay);
                for &state in states {
                    let values = track.past.at_stages(first, state, time - delay, width);
                    for (stage, &value) in values.iter().enumerate().skip(1) {
                        self.arguments[stage * count + slot + state].lanes_mut()[lane] = value;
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
        for &(state, lane) in &self.logarithms {
            let value = &mut arguments[state].lanes_mut()[lane];
            *value = Coordinate {
                value: *value,
                logarithmic: true,
            }
            .argument();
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
        if total
            .lanes()
            .iter()
            .fold(false, |any, total| any | !total.is_finite())
        {
            self.repair(stage, tracks);
        }
        for &(state, lane) in &self.logarithms {
            self.rows[state].slopes[stage].lanes_mut()[lane] /=
                self.arguments[stage * count + state].lanes()[lane];
        }
    }

    /// Lets each trajectory with a rate that is not finite look for its limit.
    #[cold]
    fn repair(&mut self, stage: usize, tracks: &mut [Option<&mut Track<'_>>]) {
        let arguments = &self.arguments[stage * self.system.argument_count()..];
        for (lane, track) in tracks.iter_mut().enumerate() {
            let Some(track) = track else { continue };
            if self.active & (1 << lane) == 0
                || self.rates.iter().all(|rate| rate.lanes()[lane].is_finite())
            {
                continue;
            }
            for (own, argument) in track.arguments.iter_mut().zip(arguments) {
                *own = argument.lanes()[lane];
            }
            track.field.evaluate(&track.arguments, &mut track.rates);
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
            let (rows, logarithms) = (&self.rows, &self.logarithms);
            track.conclude_explicit(
                error.lanes()[lane],
                growth.lanes()[lane],
                #[inline(always)]
                |state| {
                    let row = &rows[state];
                    let mut piece = Piece {
                        logarithmic: logarithms.contains(&(state, lane)),
                        ..Piece::default()
                    };
                    for (coefficient, dense) in piece.coefficients.iter_mut().zip(&row.dense) {
                        *coefficient = dense.lanes()[lane];
                    }
                    Advance {
                        piece,
                        end: row.end.lanes()[lane],
                        slope: row.slopes[END].lanes()[lane],
                    }
                },
            );
        }
    }
}

impl<P: Pack> Row<P> {
    /// Multiplies out y + θ(a + θ̄(b + θ(c + θ̄(d + θ(e + θ̄(f + θg)))))), where θ̄ = 1 − θ.
    #[inline(always)]
    fn interpolate(&mut self, width: P) {
        let slopes = &self.slopes;
        let a = width * weighted!(WEIGHTS[END], slopes);
        let first = width * slopes[0];
        let b = first - a;
        let c = a - width * slopes[END] - b;
        let (d, e) = (
            width * weighted!(DENSE[0], slopes),
            width * weighted!(DENSE[1], slopes),
        );
        let (f, g) = (
            width * weighted!(DENSE[2], slopes),
            width * weighted!(DENSE[3], slopes),
        );
        let (two, three) = (P::exact(2.0), P::exact(3.0));
        self.dense = [
            self.start,
            first,
            c + d - b,
            e + f - c - two * d,
            d + g - two * e - three * f,
            e + three * (f - g),
            three * g - f,
            -g,
        ];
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
