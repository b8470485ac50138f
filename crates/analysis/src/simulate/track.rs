//! One trajectory between steps: its state, its past, and the choice of its next step.

use super::breakpoints::breakpoints;
use super::chart::{Chart, Coordinate};
use super::component::Component;
use super::history::{History, Reader, survey};
use super::past::{Past, Segment, Span};
use super::piece::Piece;
use super::stiff::Stiffness;
use super::system::{Field, System};
use super::{Escape, Run, Steps, Tolerance};
use crate::{Error, Result};
use expr::Evaluator;

/// A state this large has left every bound: its square is about to overflow.
const LARGEST_STATE: f64 = 1e150;
/// Times that differ by this share are the same up to rounding.
pub(super) const RESOLUTION: f64 = 16.0 * f64::EPSILON;

/// Why a trajectory cannot go on.
#[derive(Debug, Clone)]
pub enum Halt {
    Escaped(Escape),
    Failed(Error),
}

/// One trajectory. Its arithmetic is its own, whichever stepper or lane advances it.
pub struct Track<'a> {
    pub system: &'a System<'a>,
    pub parameters: Vec<f64>,
    pub tolerance: Tolerance,
    pub time: f64,
    /// Steps end exactly here.
    pub target: f64,
    pub components: Vec<Component>,
    pub past: Past,
    pub steps: Steps,
    pub halt: Option<Halt>,
    /// Whether the latest attempt gave a step.
    pub stepped: bool,
    pub delays: Vec<f64>,
    /// The largest delay, or 0.
    pub longest: f64,
    /// The smallest positive delay, or infinity.
    pub(super) shortest: f64,
    pub(super) history: Reader<'a>,
    history_varies: bool,
    /// Those still ahead, the next last.
    breakpoints: Vec<f64>,
    pub(super) field: Field<'a>,
    /// The rates of states near their walls, with room for them.
    wall_rates: Option<(Evaluator<'a, f64>, Vec<f64>)>,
    pub(super) arguments: Vec<f64>,
    pub(super) rates: Vec<f64>,
    /// The step being attempted.
    pub(super) span: Span,
    /// The width that the error control asks for.
    pub(super) proposal: f64,
    pub(super) rejected_last: bool,
    pub(super) overlap: super::explicit::Overlap,
    pub(super) stiffness: Stiffness,
    pub max_steps: usize,
    /// The time by which the user's run ends.
    pub(super) until: f64,
}

impl<'a> Track<'a> {
    pub fn new(
        system: &'a System<'a>,
        parameters: &[f64],
        history: &'a History,
        run: &Run,
    ) -> Result<Self> {
        run.check()?;
        let (n, delays) = (system.dimension(), system.model.delays(parameters)?);
        let longest = delays.iter().copied().fold(0.0, f64::max);
        let (mut reader, start) = (history.reader(parameters), history.start(parameters));
        let (sizes, history_varies) = survey(system, &mut reader, &start, longest)?;
        let walls = system.structure.walls.as_ref();
        let positions = walls.map_or(vec![0.0; n], |walls| {
            walls.positions.evaluate(parameters, &[])
        });
        let components = (0..n).map(|i| Component {
            coordinate: Chart::Linear.coordinate(start[i]),
            slope: 0.0,
            size: sizes[i],
            floor: 0.0,
            share: 0.0,
            scaling: system.structure.scalings[i],
            wall: if positions[i].is_finite() {
                positions[i]
            } else {
                0.0
            },
        });
        let mut track = Self {
            system,
            parameters: parameters.to_vec(),
            tolerance: run.tolerance,
            time: 0.0,
            target: run.until,
            components: components.collect(),
            past: Past::new(n, delays.len()),
            steps: Steps::default(),
            halt: None,
            stepped: false,
            longest,
            shortest: delays
                .iter()
                .copied()
                .filter(|&delay| delay > 0.0)
                .fold(f64::INFINITY, f64::min),
            history: reader,
            history_varies,
            breakpoints: breakpoints(&delays),
            delays,
            field: Field::new(system, parameters),
            wall_rates: walls.map(|walls| (walls.rates.bind(parameters), vec![0.0; n])),
            arguments: vec![0.0; system.argument_count()],
            rates: vec![0.0; n],
            span: Span::default(),
            proposal: 0.0,
            rejected_last: false,
            overlap: Default::default(),
            stiffness: Stiffness::default(),
            max_steps: run.max_steps,
            until: run.until,
        };
        track.restart();
        if let Some(Halt::Failed(error)) = track.halt {
            return Err(error);
        }
        let time_scale = |c: &Component| {
            (if c.coordinate.chart.is_logarithmic() {
                1.0
            } else {
                c.size
            }) / c.slope.abs()
        };
        track.proposal = 0.01
            * track
                .components
                .iter()
                .map(time_scale)
                .fold(0.1 * run.until, f64::min);
        Ok(track)
    }

    /// Whether there is a step to take.
    #[inline]
    pub fn is_running(&self) -> bool {
        self.time < self.target && self.halt.is_none()
    }

    pub fn state(&self) -> Vec<f64> {
        self.components
            .iter()
            .map(|component| component.coordinate.natural())
            .collect()
    }

    /// The last delay of the solution, as the history of a run that goes on from here.
    pub fn as_history(&self) -> History {
        let (past, now, state) = (self.past.clone(), self.time, self.state());
        let curve = move |time: f64, values: &mut [f64]| {
            for (value, found) in values
                .iter_mut()
                .zip(past.around(now + time).state(now + time))
            {
                *value = found;
            }
        };
        History::function(state.len(), curve).starting_at(&state)
    }

    /// The step that the latest attempt gave, if it gave one.
    #[inline]
    pub fn new_segment(&self) -> Option<Segment<'_>> {
        self.past.latest().filter(|_| self.stepped)
    }

    /// Sets the span of the next attempt: `width`, or less where a breakpoint or the target comes first.
    #[inline(always)]
    pub(super) fn plan(&mut self, mut width: f64) {
        if self.history_varies && self.time < self.longest {
            // A long step could pass over a narrow pulse in the history.
            let reading = self.delays.iter().filter(|&&delay| delay > self.time);
            width = reading.fold(width, |width, delay| width.min(delay / 8.0));
        }
        let stop = self
            .breakpoints
            .last()
            .map_or(self.target, |&next| next.min(self.target));
        let end = self.time + width;
        self.span = Span {
            start: self.time,
            end: if end >= stop * (1.0 - RESOLUTION) {
                stop
            } else {
                end
            },
        };
    }

    /// Whether the step from now reads the history at this delay, and not the computed solution.
    #[inline(always)]
    pub(super) fn reads_history(&self, delay: f64) -> bool {
        self.time < delay * (1.0 - 2.0 * RESOLUTION)
    }

    /// Fills the delayed slots of `arguments` for `time`; slot 0 must hold the state then.
    pub(super) fn read_delayed(&mut self, time: f64) {
        let n = self.components.len();
        for (k, states) in self.system.structure.delayed.iter().enumerate() {
            let (delay, slot) = (self.delays[k], (k + 1) * n);
            if delay == 0.0 {
                self.arguments.copy_within(..n, slot);
            } else if self.reads_history(delay) {
                self.arguments[slot..][..n]
                    .copy_from_slice(self.history.at((time - delay).min(0.0)));
            } else {
                let segment = self.past.around(time - delay);
                let theta = segment.span.fraction(time - delay);
                for &state in states {
                    self.arguments[slot + state] = segment.pieces[state].at(theta).argument();
                }
            }
        }
    }

    /// Fills `rates` with the coordinates' derivatives at `arguments`.
    pub(super) fn evaluate(&mut self) {
        self.field.evaluate(&self.arguments, &mut self.rates);
        if let Some((evaluator, rates)) = &mut self.wall_rates {
            evaluator.evaluate(&self.arguments, rates);
        }
        for (i, (rate, component)) in self.rates.iter_mut().zip(&self.components).enumerate() {
            let chart = component.coordinate.chart;
            *rate = match &self.wall_rates {
                Some((_, rates)) if chart.is_shifted() => rates[i],
                _ => *rate / chart.stretch(self.arguments[i]),
            };
        }
    }

    /// Fills `arguments` and `rates` for the present time.
    pub(super) fn evaluate_now(&mut self) {
        for (argument, component) in self.arguments.iter_mut().zip(&self.components) {
            *argument = component.coordinate.argument();
        }
        self.read_delayed(self.time);
        self.evaluate();
    }

    /// Takes the slopes afresh, as at a discontinuity or after the state has been changed.
    pub fn restart(&mut self) {
        self.components
            .iter_mut()
            .for_each(|component| component.prepare(self.tolerance));
        self.evaluate_now();
        for (component, &rate) in self.components.iter_mut().zip(&self.rates) {
            component.slope = rate;
        }
        if self.rates.iter().any(|rate| !rate.is_finite()) {
            self.halt = Some(self.diagnose());
        }
    }

    /// Adds a first guess at the planned step to the past, for a method that iterates on it.
    pub(super) fn push_guess(&mut self) {
        let span = self.span;
        let ratio = self
            .past
            .latest()
            .map(|latest| span.width() / latest.span.width());
        self.past.push(span, self.longest).fill(Piece::default());
        let (earlier, guesses) = self.past.last_two_mut();
        for (i, (guess, component)) in guesses.iter_mut().zip(&self.components).enumerate() {
            let Coordinate { value, chart } = component.coordinate;
            match ratio {
                Some(ratio) if ratio < 3.0 && earlier[i].chart == chart => {
                    *guess = earlier[i].continued(ratio)
                }
                _ if self.stiffness.is_implicit() => {}
                _ => guess.coefficients[1] = span.width() * component.slope,
            }
            (guess.coefficients[0], guess.chart) = (value, chart);
        }
    }

    /// Moves to the end of the planned step, which is the latest of the past.
    ///
    /// `end` gives each coordinate and its slope there, and `growth` is the error control's factor.
    #[inline(always)]
    pub(super) fn accept(&mut self, growth: f64, end: impl Fn(usize) -> (f64, f64)) {
        (self.time, self.stepped) = (self.span.end, true);
        self.steps.accepted += 1;
        for (i, component) in self.components.iter_mut().enumerate() {
            (component.coordinate.value, component.slope) = end(i);
            component.prepare(self.tolerance);
            if component.size > LARGEST_STATE {
                self.halt = Some(Halt::Escaped(Escape {
                    time: self.time,
                    state: i,
                    finite_time: false,
                }));
            }
        }
        let growth = if std::mem::take(&mut self.rejected_last) {
            growth.min(1.0)
        } else {
            growth
        };
        let at_breakpoint = self.breakpoints.last() == Some(&self.time);
        let next = self.span.width() * growth;
        // A step that was cut short says little about how long the next can be.
        let cut_short = (at_breakpoint || self.time == self.target) && growth >= 1.0;
        self.proposal = if cut_short {
            next.max(self.proposal)
        } else {
            next
        };
        self.field.undefined_at.clear();
        if at_breakpoint {
            self.breakpoints.pop();
            self.restart();
        }
        self.check_progress();
    }

    /// Gives up the planned step, for one `shrink` times as long.
    pub(super) fn reject(&mut self, shrink: f64) {
        self.steps.rejected += 1;
        (self.proposal, self.rejected_last) = (self.span.width() * shrink, true);
        self.check_progress();
    }

    #[inline(always)]
    fn check_progress(&mut self) {
        if self.proposal < (2.0 * RESOLUTION * self.time).max(1e-290) {
            self.halt = Some(self.diagnose());
        } else if (self.steps.accepted + self.steps.rejected).is_multiple_of(64) {
            self.check_limits();
            self.review_stiffness();
        }
    }
}
