//! What is kept of a run as its steps go by.

use super::past::Segment;
use super::piece::Piece;
use super::trace::Tracer;
use super::track::{Halt, Track};
use super::{History, Run, Sample, Simulation, Tolerance};
use crate::Result;

/// A state counts as negative below this many times the error allowed in one step.
const NEGATIVE_MARGIN: f64 = 100.0;

/// One state's extremes and sign so far.
struct Extent {
    lowest: f64,
    highest: f64,
    /// When it went below zero, while it is there.
    below_since: Option<f64>,
    first_negative: Option<f64>,
}

impl Extent {
    /// Whether a piece is sure to hold nothing new.
    #[inline(always)]
    fn covers(&self, piece: &Piece) -> bool {
        let [first, last] = piece.bounds().map(|value| piece.chart.state(value));
        let (low, high) = if piece.chart.is_reversed() {
            (last, first)
        } else {
            (first, last)
        };
        let sign_is_settled =
            self.first_negative.is_some() || (low >= 0.0 && self.below_since.is_none());
        low >= self.lowest && high <= self.highest && sign_is_settled
    }

    /// Takes in a part of a step over which the state is monotone.
    fn extend(
        &mut self,
        segment: Segment,
        piece: &Piece,
        [from, to]: [f64; 2],
        tolerance: Tolerance,
    ) {
        let value = piece.at(to).natural();
        (self.lowest, self.highest) = (self.lowest.min(value), self.highest.max(value));
        if value >= 0.0 {
            self.below_since = None;
        } else if self.first_negative.is_none() {
            let since = *self
                .below_since
                .get_or_insert_with(|| segment.span.time(piece.crossing(0.0, from, to)));
            let size = self.highest.max(-self.lowest);
            if -value > NEGATIVE_MARGIN * (tolerance.floor(size) + tolerance.relative * size) {
                self.first_negative = Some(since);
            }
        }
    }
}

/// Builds a [`Simulation`].
pub struct Recorder {
    tolerance: Tolerance,
    extents: Vec<Extent>,
    /// The samples in the order asked for; one that has not been reached has no state.
    samples: Vec<Sample>,
    /// The places of those not yet reached, the earliest last.
    pending: Vec<usize>,
    tracers: Vec<Tracer>,
}

impl Recorder {
    pub fn new(track: &Track, history: &History, run: &Run) -> Self {
        let start = history.start(&track.parameters);
        let sample = |&time: &f64| Sample {
            time,
            state: if time < 0.0 {
                history.at(&track.parameters, time)
            } else if time == 0.0 {
                start.clone()
            } else {
                Vec::new()
            },
        };
        let mut pending: Vec<usize> = (0..run.times.len())
            .filter(|&i| run.times[i] > 0.0)
            .collect();
        pending.sort_by(|&a, &b| run.times[b].total_cmp(&run.times[a]));
        let extent = |&value: &f64| Extent {
            lowest: value,
            highest: value,
            below_since: None,
            first_negative: (value < 0.0).then_some(0.0),
        };
        Self {
            tolerance: run.tolerance,
            extents: start.iter().map(extent).collect(),
            samples: run.times.iter().map(sample).collect(),
            pending,
            tracers: run
                .traces
                .iter()
                .map(|&window| Tracer::new(window, start.len()))
                .collect(),
        }
    }

    pub fn observe(&mut self, segment: Segment) {
        for (extent, piece) in self.extents.iter_mut().zip(segment.pieces) {
            if extent.covers(piece) {
                continue;
            }
            let mut from = 0.0;
            piece.turns(&mut None, |theta, _| {
                extent.extend(segment, piece, [from, theta], self.tolerance);
                from = theta;
            });
            extent.extend(segment, piece, [from, 1.0], self.tolerance);
        }
        while let Some(place) = self
            .pending
            .pop_if(|place| self.samples[*place].time <= segment.span.end)
        {
            let sample = &mut self.samples[place];
            sample.state.extend(segment.state(sample.time));
        }
        for tracer in &mut self.tracers {
            tracer.observe(segment);
        }
    }

    /// The result, once `track` has reached the end of the run or halted.
    pub fn finish(mut self, track: &Track) -> Result<Simulation> {
        let unbounded = match &track.halt {
            Some(Halt::Failed(error)) => return Err(error.clone()),
            Some(Halt::Escaped(escape)) => Some(*escape),
            None => None,
        };
        let final_state = track.state();
        self.samples.retain(|sample| !sample.state.is_empty());
        for sample in self
            .samples
            .iter_mut()
            .filter(|sample| sample.time == track.time)
        {
            sample.state.clone_from(&final_state);
        }
        Ok(Simulation {
            end: track.time,
            final_state,
            unbounded,
            samples: self.samples,
            traces: self.tracers.into_iter().map(Tracer::finish).collect(),
            lowest: self.extents.iter().map(|extent| extent.lowest).collect(),
            highest: self.extents.iter().map(|extent| extent.highest).collect(),
            first_negative: self
                .extents
                .iter()
                .map(|extent| extent.first_negative)
                .collect(),
            steps: track.steps,
        })
    }
}
