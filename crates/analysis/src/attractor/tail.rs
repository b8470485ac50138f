//! What is noted of the late part of a run: ranges, turning points and returns to a section.

use super::Extrema;
use crate::simulate::Tolerance;
use crate::simulate::chart::{Chart, Coordinate};
use crate::simulate::past::Segment;
use crate::simulate::track::Track;

/// At least this many of the latest turns of a state, and of the latest returns, are kept.
const KEPT: usize = 1024;

/// The least and the greatest of some values.
#[derive(Debug, Clone, Copy)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    pub const EMPTY: Self = Self {
        low: f64::INFINITY,
        high: f64::NEG_INFINITY,
    };

    #[inline]
    pub fn include(&mut self, value: f64) {
        self.low = if value < self.low { value } else { self.low };
        self.high = if value > self.high { value } else { self.high };
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub fn centre(self) -> f64 {
        0.5 * (self.low + self.high)
    }

    /// The farthest that a value lies from `point`.
    pub fn reach(self, point: f64) -> f64 {
        (self.high - point).max(point - self.low)
    }
}

/// A local extremum.
#[derive(Debug, Clone, Copy)]
pub struct Turn {
    pub time: f64,
    pub value: f64,
    pub is_maximum: bool,
}

/// One state over the tail.
#[derive(Debug, Clone)]
pub struct Series {
    /// Over each of the tail's three parts.
    ranges: [Range; 3],
    /// Maxima and minima in turn, without pairs that are within the solver's error of each other.
    pub turns: Vec<Turn>,
    /// The state where the early part begins.
    pub first: Coordinate,
    rising: Option<bool>,
}

impl Series {
    pub fn early(&self) -> Range {
        self.ranges[1]
    }

    pub fn late(&self) -> Range {
        self.ranges[2]
    }

    /// Over the early and the late part.
    pub fn range(&self) -> Range {
        Range {
            low: self.early().low.min(self.late().low),
            high: self.early().high.max(self.late().high),
        }
    }

    /// The latest extrema within `times`, at most `most` of each kind.
    pub fn extrema(&self, times: std::ops::Range<f64>, most: usize) -> Extrema {
        let [first, last] = [times.start, times.end]
            .map(|time| self.turns.partition_point(|turn| turn.time < time));
        let first = first.max(last.saturating_sub(most.saturating_mul(2)));
        let of_kind = |kind: bool| {
            self.turns[first..last]
                .iter()
                .filter(|turn| turn.is_maximum == kind)
                .map(|turn| turn.value)
                .collect()
        };
        Extrema {
            maxima: of_kind(true),
            minima: of_kind(false),
        }
    }

    fn note(&mut self, turn: Turn, tolerance: Tolerance) {
        let size = self
            .ranges
            .iter()
            .fold(0.0, |size, range| range.reach(0.0).max(size));
        let noise = 30.0 * tolerance.relative * size;
        if self
            .turns
            .pop_if(|last| (last.value - turn.value).abs() <= noise)
            .is_none()
        {
            if self.turns.len() == 2 * KEPT {
                self.turns.drain(..KEPT);
            }
            self.turns.push(turn);
        }
    }
}

/// The upward crossings of one level by one state.
#[derive(Debug, Clone, Default)]
pub struct Section {
    /// The state that crosses.
    pub lead: usize,
    level: f64,
    /// The lead's range since the last crossing, or `None` before the first.
    swing: Option<Range>,
    below: bool,
    pub times: Vec<f64>,
    /// The states at each crossing. The lead's place holds its swing since the crossing before.
    pub points: Vec<Coordinate>,
}

impl Section {
    /// Takes in a part of a step over which the lead is monotone, and ends at `value`.
    #[inline]
    fn follow(&mut self, segment: Segment, [from, to]: [f64; 2], value: f64) {
        if std::mem::replace(&mut self.below, value < self.level) && !self.below {
            self.cross(segment, from, to);
        }
        if let Some(swing) = &mut self.swing {
            swing.include(value);
        }
    }

    fn cross(&mut self, segment: Segment, from: f64, to: f64) {
        let Some(swing) = self.swing.replace(Range::EMPTY) else {
            return;
        };
        let (theta, n) = (
            segment.pieces[self.lead].crossing(self.level, from, to),
            segment.pieces.len(),
        );
        if self.times.len() == 2 * KEPT {
            self.times.drain(..KEPT);
            self.points.drain(..KEPT * n);
        }
        self.times.push(segment.span.time(theta));
        self.points
            .extend(segment.pieces.iter().map(|piece| piece.at(theta)));
        self.points[(self.times.len() - 1) * n + self.lead] =
            Chart::Linear.coordinate(swing.width());
    }
}

/// A stretch of a run in three parts. The first chooses the section; the early and the late part,
/// of equal length, are compared.
#[derive(Debug, Clone)]
pub struct Tail {
    /// Where each part begins, and where the last ends.
    bounds: [f64; 4],
    /// The part that the run is in.
    part: usize,
    pub series: Vec<Series>,
    pub section: Section,
}

impl Tail {
    pub fn new(from: f64, to: f64, dimension: usize) -> Self {
        let series = Series {
            ranges: [Range::EMPTY; 3],
            turns: Vec::new(),
            first: Coordinate::default(),
            rising: None,
        };
        let at = |share: f64| from + share * (to - from);
        Self {
            bounds: [from, at(0.2), at(0.6), to],
            part: 0,
            series: vec![series; dimension],
            section: Section::default(),
        }
    }

    /// Where the early part begins.
    pub fn start(&self) -> f64 {
        self.bounds[1]
    }

    /// The length of the early and the late part together.
    pub fn length(&self) -> f64 {
        self.bounds[3] - self.bounds[1]
    }

    /// Takes in the latest step of `track`.
    #[inline]
    pub fn observe(&mut self, segment: Segment, track: &Track) {
        if segment.span.end > self.bounds[0] {
            self.take(segment, track);
        }
    }

    fn take(&mut self, segment: Segment, track: &Track) {
        let mut from = 0.0;
        if segment.span.start <= self.bounds[0] {
            from = segment.span.fraction(self.bounds[0]);
            self.open(segment, from);
        }
        while self.part < 2 && segment.span.end > self.bounds[self.part + 1] {
            let to = segment.span.fraction(self.bounds[self.part + 1]);
            self.scan(segment, [from, to], track.tolerance);
            (self.part, from) = (self.part + 1, to);
            self.open(segment, from);
            if self.part == 1 {
                self.choose_section(track);
            }
        }
        self.scan(segment, [from, 1.0], track.tolerance);
    }

    fn open(&mut self, segment: Segment, theta: f64) {
        for (series, piece) in self.series.iter_mut().zip(segment.pieces) {
            series.ranges[self.part].include(piece.at(theta).natural());
            series.rising = series.rising.filter(|_| theta == 0.0);
            if self.part == 1 {
                series.first = piece.at(theta);
            }
        }
    }

    fn scan(&mut self, segment: Segment, [first, last]: [f64; 2], tolerance: Tolerance) {
        let part = self.part;
        for (state, (series, piece)) in self.series.iter_mut().zip(segment.pieces).enumerate() {
            let (mut from, mut rising) = (first, series.rising);
            let leads = part > 0 && state == self.section.lead;
            let mut reach = |series: &mut Series, to: f64| {
                let value = piece.at(to).natural();
                series.ranges[part].include(value);
                if leads {
                    self.section.follow(segment, [from, to], value);
                }
                from = to;
                value
            };
            piece.turns(&mut rising, |theta, is_maximum| {
                if (first..=last).contains(&theta) {
                    let value = reach(series, theta);
                    series.note(
                        Turn {
                            time: segment.span.time(theta),
                            value,
                            is_maximum,
                        },
                        tolerance,
                    );
                }
            });
            reach(series, last);
            series.rising = rising;
        }
    }

    /// The section is the middle of the range of the state that moves most for its size.
    fn choose_section(&mut self, track: &Track) {
        let motion = |state: usize| {
            let series = &self.series[state];
            let oscillates = series.turns.len() >= 2;
            series.ranges[0].width() / track.components[state].size
                * if oscillates { 1.0 } else { 1e-3 }
        };
        let lead = (0..self.series.len())
            .max_by(|&a, &b| motion(a).total_cmp(&motion(b)))
            .unwrap_or(0);
        self.section = Section {
            lead,
            level: self.series[lead].ranges[0].centre(),
            ..Section::default()
        };
    }
}
