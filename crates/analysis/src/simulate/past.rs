//! The computed solution over the last delay.

use super::piece::Piece;
use crate::lanes::{Lanes, Pack};
use expr::Scalar;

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
    /// Those of each step, then room up to the capacity.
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
            pieces: vec![Piece::default(); capacity * dimension],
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
        &mut self.pieces[(self.spans.len() - 1) * self.dimension..][..self.dimension]
    }

    /// The pieces of the step before the latest, if there is one, and those of the latest.
    pub fn last_two_mut(&mut self) -> (&[Piece], &mut [Piece]) {
        let first = (self.spans.len() - 1) * self.dimension;
        let (earlier, latest) = self.pieces.split_at_mut(first);
        (
            &earlier[first.saturating_sub(self.dimension)..],
            &mut latest[..self.dimension],
        )
    }

    /// Each step's pieces, to change.
    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut [Piece]> {
        self.pieces
            .chunks_exact_mut(self.dimension)
            .take(self.spans.len())
    }

    /// Adds a step, and gives its pieces to fill. Steps that end more than `window` before it may be dropped.
    #[inline(always)]
    pub fn push(&mut self, span: Span, window: f64) -> &mut [Piece] {
        if self.spans.len() >= self.capacity {
            self.forget(span.start - window);
        }
        self.spans.push(span);
        self.latest_mut()
    }

    pub fn pop(&mut self) {
        self.spans.pop();
    }

    fn forget(&mut self, before: f64) {
        let old = self
            .spans
            .partition_point(|span| span.end < before)
            .saturating_sub(1);
        self.spans.drain(..old);
        self.pieces.copy_within(old * self.dimension.., 0);
        for cursor in &mut self.cursors {
            *cursor = cursor.saturating_sub(old);
        }
        self.capacity = self.capacity.max(2 * self.spans.len());
        self.pieces
            .resize(self.capacity * self.dimension, Piece::default());
    }

    /// The step that holds `time`, or the nearest. There must be a step.
    pub fn around(&self, time: f64) -> Segment<'_> {
        self.segment(
            self.spans
                .partition_point(|span| span.start <= time)
                .saturating_sub(1),
        )
    }

    /// Moves a delay's cursor on to the step that holds `time`.
    #[inline(always)]
    pub fn seek(&mut self, delay: usize, time: f64) {
        let last = self.spans.len() - 1;
        let mut cursor = self.cursors[delay].min(last);
        // The usual one or two moves are made without a branch, which could not be predicted.
        for _ in 0..2 {
            cursor += usize::from((self.spans[cursor].end <= time) & (cursor < last));
        }
        while cursor < last && self.spans[cursor].end <= time {
            cursor += 1;
        }
        self.cursors[delay] = cursor;
    }

    /// Some states at each stage of a step of `width` from `time`, where the delay's cursor is.
    /// `values` gets one entry for each state, with a lane for each of the `nodes`.
    ///
    /// The stages span few steps, so each of those is evaluated at all of them in vector registers.
    #[inline(always)]
    pub fn at_stages(
        &self,
        delay: usize,
        states: &[usize],
        [time, width]: [f64; 2],
        nodes: &Lanes,
        values: &mut [Lanes],
    ) {
        let (first, last) = (self.cursors[delay], self.spans.len() - 1);
        self.overlay::<true>(first, states, [time, width], nodes, values);
        let mut index = (first + 1).min(last);
        loop {
            self.overlay::<false>(index, states, [time, width], nodes, values);
            if index == last || self.spans[index].end >= time + width {
                break;
            }
            index += 1;
        }
    }

    /// Writes one step's values at the stages that lie in it or after it, or at all if it is the `FIRST`.
    #[inline(always)]
    fn overlay<const FIRST: bool>(
        &self,
        index: usize,
        states: &[usize],
        [time, width]: [f64; 2],
        nodes: &Lanes,
        values: &mut [Lanes],
    ) {
        let Segment { span, pieces } = self.segment(index);
        let rate = 1.0 / span.width();
        let (offset, scale) = ((time - span.start) * rate, width * rate);
        for (values, &state) in values.iter_mut().zip(states) {
            let piece = &pieces[state];
            if piece.chart.is_logarithmic() {
                overlay_logarithm(piece, [offset, scale], FIRST, nodes, values);
                continue;
            }
            let theta = Lanes::exact(offset) + *nodes * Lanes::exact(scale);
            let here = piece.value(theta.map(
                #[inline(always)]
                |theta| theta.clamp(0.0, 1.0),
            ));
            *values = if FIRST {
                here
            } else {
                theta.if_negative(*values, here)
            };
        }
    }
}

/// As [`Past::overlay`], with one exponential for all the stages beyond the end of the step.
#[inline(never)]
fn overlay_logarithm(
    piece: &Piece,
    [offset, scale]: [f64; 2],
    is_first: bool,
    nodes: &Lanes,
    values: &mut Lanes,
) {
    let at_end = piece.at(1.0).argument();
    for (value, node) in values.lanes_mut().iter_mut().zip(nodes.lanes()) {
        let theta = offset + node * scale;
        if theta >= 1.0 {
            *value = at_end;
        } else if theta >= 0.0 || is_first {
            *value = piece.at(theta.max(0.0)).argument();
        }
    }
}
