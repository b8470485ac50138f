//! The computed solution over the last delay.

use super::piece::{Coordinate, Piece};
use super::tableau::{NODES, STAGES};

/// The interval of one step.
#[derive(Debug, Clone, Copy, Default)]
pub struct Span {
    pub start: f64,
    pub end: f64,
}

impl Span {
    #[inline(always)]
    pub fn width(self) -> f64 {
        self.end - self.start
    }

    #[inline(always)]
    pub fn time(self, theta: f64) -> f64 {
        self.start + theta * self.width()
    }

    pub fn fraction(self, time: f64) -> f64 {
        ((time - self.start) / self.width()).clamp(0.0, 1.0)
    }
}

/// Every state over one step.
#[derive(Debug, Clone, Copy)]
pub struct Segment<'a> {
    pub span: Span,
    pub pieces: &'a [Piece],
}

impl Segment<'_> {
    pub fn state(&self, time: f64) -> impl Iterator<Item = f64> {
        let theta = self.span.fraction(time);
        self.pieces
            .iter()
            .map(move |piece| piece.at(theta).natural())
    }
}

/// Consecutive steps, oldest first.
#[derive(Debug, Clone)]
pub struct Past {
    dimension: usize,
    spans: Vec<Span>,
    pieces: Vec<Piece>,
    /// For each delay, a step that starts no later than the time it reads next.
    cursors: Vec<usize>,
    /// The number of steps at which old ones are next dropped.
    capacity: usize,
}

impl Past {
    pub fn new(dimension: usize, delays: usize) -> Self {
        let capacity = 32;
        Self {
            dimension,
            spans: Vec::with_capacity(capacity),
            pieces: Vec::with_capacity(capacity * dimension),
            cursors: vec![0; delays],
            capacity,
        }
    }

    pub fn piece_count(&self) -> usize {
        self.pieces.len()
    }

    #[inline(always)]
    fn segment(&self, index: usize) -> Segment<'_> {
        Segment {
            span: self.spans[index],
            pieces: &self.pieces[index * self.dimension..][..self.dimension],
        }
    }

    #[inline(always)]
    pub fn latest(&self) -> Option<Segment<'_>> {
        Some(self.segment(self.spans.len().checked_sub(1)?))
    }

    #[inline(always)]
    pub fn latest_mut(&mut self) -> &mut [Piece] {
        let first = self.pieces.len() - self.dimension;
        &mut self.pieces[first..]
    }

    /// The pieces of the step before the latest, if there is one, and those of the latest.
    pub fn last_two_mut(&mut self) -> (&[Piece], &mut [Piece]) {
        let first = self.pieces.len() - self.dimension;
        let (earlier, latest) = self.pieces.split_at_mut(first);
        (&earlier[first.saturating_sub(self.dimension)..], latest)
    }

    /// Each step's pieces, to change.
    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut [Piece]> {
        self.pieces.chunks_exact_mut(self.dimension)
    }

    /// Adds a step. Those that end more than `window` before it may be dropped.
    #[inline(always)]
    pub fn push(&mut self, span: Span, window: f64, pieces: impl Iterator<Item = Piece>) {
        if self.spans.len() >= self.capacity {
            self.forget(span.start - window);
        }
        self.spans.push(span);
        self.pieces.extend(pieces);
    }

    pub fn pop(&mut self) {
        self.spans.pop();
        self.pieces.truncate(self.spans.len() * self.dimension);
    }

    fn forget(&mut self, before: f64) {
        let old = self
            .spans
            .partition_point(|span| span.end < before)
            .saturating_sub(1);
        self.spans.drain(..old);
        self.pieces.drain(..old * self.dimension);
        for cursor in &mut self.cursors {
            *cursor = cursor.saturating_sub(old);
        }
        self.capacity = self.capacity.max(3 * self.spans.len());
    }

    /// The step that holds `time`, or the nearest. There must be a step.
    pub fn around(&self, time: f64) -> Segment<'_> {
        self.segment(
            self.spans
                .partition_point(|span| span.start <= time)
                .saturating_sub(1),
        )
    }

    /// The step that holds `time`, which must not fall between calls with the same `delay`.
    #[inline(always)]
    pub fn seek(&mut self, delay: usize, time: f64) -> usize {
        let cursor = &mut self.cursors[delay];
        *cursor = (*cursor).min(self.spans.len() - 1);
        while self
            .spans
            .get(*cursor + 1)
            .is_some_and(|next| next.start <= time)
        {
            *cursor += 1;
        }
        *cursor
    }

    /// One state at each stage of a step of `width` from `time`, which lies in step `first`.
    ///
    /// The stages span few steps, so each of those is evaluated at all of them in vector registers.
    #[inline(always)]
    pub fn at_stages(&self, first: usize, state: usize, time: f64, width: f64) -> [f64; STAGES] {
        let mut values = [0.0; STAGES];
        for (index, span) in self.spans.iter().enumerate().skip(first) {
            let (offset, rate) = (time - span.start, 1.0 / span.width());
            if offset + width < 0.0 && index > first {
                break;
            }
            let piece = &self.pieces[index * self.dimension + state];
            let earliest = if index == first {
                f64::NEG_INFINITY
            } else {
                0.0
            };
            if piece.logarithmic {
                for (value, node) in values.iter_mut().zip(NODES) {
                    let theta = (offset + node * width) * rate;
                    if theta >= earliest && (theta <= 1.001 || index + 1 == self.spans.len()) {
                        let value_there = piece.value(theta.clamp(0.0, 1.0));
                        *value = Coordinate {
                            value: value_there,
                            logarithmic: true,
                        }
                        .argument();
                    }
                }
                continue;
            }
            for (value, node) in values.iter_mut().zip(&NODES) {
                let theta = (offset + node * width) * rate;
                let here = piece.value(theta.clamp(0.0, 1.0));
                *value = if theta >= earliest { here } else { *value };
            }
        }
        values
    }
}
