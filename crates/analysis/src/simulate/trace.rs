//! A bounded number of points that draw a run as a smooth curve.

use super::past::Segment;

/// The points that each step offers, at least.
const POINTS_PER_STEP: f64 = 12.0;

/// A stretch of a run to be drawn.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Window {
    /// Its first time.
    pub from: f64,
    /// Its last time.
    pub to: f64,
    /// The most points. About 30 for each oscillation look smooth; with fewer, the peaks are kept.
    pub points: usize,
}

/// Points of a solution, closer together where it bends, to be joined by straight lines.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Trace {
    /// The times, ascending.
    pub times: Vec<f64>,
    /// For each state, its values at those times.
    pub states: Vec<Vec<f64>>,
}

/// Collects a [`Trace`], dropping the points that lie nearest to the line between their neighbours.
pub(super) struct Tracer {
    window: Window,
    /// A time and then the states, point after point.
    rows: Vec<f64>,
    stride: usize,
    /// The largest bend that is dropped, as a share of a state's range.
    slack: f64,
}

impl Tracer {
    pub fn new(window: Window, dimension: usize) -> Self {
        let window = Window {
            points: window.points.max(2),
            ..window
        };
        Self {
            window,
            rows: Vec::new(),
            stride: dimension + 1,
            slack: 2e-5,
        }
    }

    fn len(&self) -> usize {
        self.rows.len() / self.stride
    }

    pub fn observe(&mut self, segment: Segment) {
        let Window { from, to, points } = self.window;
        let (first, last) = (segment.span.start.max(from), segment.span.end.min(to));
        if first >= last {
            return;
        }
        let parts = (1e3 * (last - first) / (to - from))
            .ceil()
            .max(POINTS_PER_STEP) as usize;
        for part in usize::from(!self.rows.is_empty())..=parts {
            let time = if part == parts {
                last
            } else {
                first + (last - first) * part as f64 / parts as f64
            };
            self.rows.push(time);
            self.rows.extend(segment.state(time));
        }
        if self.len() / 4 > points.max(1000) {
            self.thin(2 * points.max(1000));
        }
    }

    /// Drops points, never two neighbours in one pass, with ever more slack until `most` remain.
    fn thin(&mut self, most: usize) {
        let stride = self.stride;
        let range = |column: usize| {
            let values = self.rows.iter().skip(column).step_by(stride);
            let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), &v| {
                (v.min(low), v.max(high))
            });
            // Wiggles at the level of the solver's error are not worth points.
            (high - low).max(1e-7 * high.abs())
        };
        let ranges: Vec<f64> = (0..stride).map(range).collect();
        while self.len() > most {
            let count = self.len();
            let (mut kept, mut next) = (1, 1);
            while next < count {
                if next + 1 < count
                    && count - (next - kept) > most
                    && self.is_straight([kept - 1, next, next + 1], &ranges)
                {
                    next += 1;
                }
                self.rows
                    .copy_within(next * stride..(next + 1) * stride, kept * stride);
                (kept, next) = (kept + 1, next + 1);
            }
            self.rows.truncate(kept * stride);
            if kept > most && 8 * (count - kept) < count {
                self.slack *= 2.0;
            }
        }
    }

    fn is_straight(&self, points: [usize; 3], ranges: &[f64]) -> bool {
        let [before, here, after] =
            points.map(|point| &self.rows[point * self.stride..][..self.stride]);
        let share = (here[0] - before[0]) / (after[0] - before[0]);
        let bends = |i: usize| {
            (before[i] + share * (after[i] - before[i]) - here[i]).abs() > self.slack * ranges[i]
        };
        !(1..self.stride).any(bends)
    }

    pub fn finish(mut self) -> Trace {
        self.thin(self.window.points);
        let column = |column: usize| {
            self.rows
                .iter()
                .skip(column)
                .step_by(self.stride)
                .copied()
                .collect()
        };
        Trace {
            times: column(0),
            states: (1..self.stride).map(column).collect(),
        }
    }
}
