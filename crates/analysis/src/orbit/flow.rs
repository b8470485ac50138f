//! The linearised collocation equations, solved forward in time one interval after another.
//!
//! A *track* holds the components at each node, from the earliest that a delay reaches to the end
//! of the period. Its *history* is the part up to time 0. Components are in their units.

use super::algebra::Factors;
use super::basis::{DEGREE, SLOPES, combine};
use super::collocation::{Collocation, couplings};
use super::coordinates::Entry;

/// The linearised equations of some states, with each interval's own block factorised.
pub(super) struct Flow<'a> {
    collocation: &'a Collocation,
    pub width: usize,
    /// The number of nodes before time 0.
    pub past: usize,
    /// Each entry's place among the gains, the entry, and the ratio of its units.
    couplings: Vec<(usize, Entry, f64)>,
    /// Where the delayed entries start.
    first_delayed: usize,
    blocks: Vec<Factors>,
}

impl<'a> Flow<'a> {
    pub fn new(collocation: &'a Collocation, states: &[usize], units: &[f64]) -> Self {
        let scaled =
            |(place, entry): (usize, Entry)| (place, entry, units[entry.column] / units[entry.row]);
        let couplings: Vec<_> = couplings(&collocation.equations.entries, states)
            .into_iter()
            .map(scaled)
            .collect();
        let first_delayed = couplings.partition_point(|(_, entry, _)| entry.slot == 0);
        let reach = |(_, entry, _): &(usize, Entry, f64)| {
            collocation.taps_at(0)[entry.slot - 1]
                .interval
                .min(0)
                .unsigned_abs()
        };
        let past = DEGREE
            * couplings[first_delayed..]
                .iter()
                .map(reach)
                .max()
                .unwrap_or(0);
        let mut flow = Self {
            collocation,
            width: states.len(),
            past,
            couplings,
            first_delayed,
            blocks: Vec::new(),
        };
        flow.blocks = (0..collocation.intervals)
            .map(|interval| flow.block(interval))
            .collect();
        flow
    }

    /// Calls `visit` with the row within `interval`, the node, the component and the value of
    /// each coefficient of that interval's equations. Nodes before time 0 are negative.
    pub fn coefficients(&self, interval: usize, mut visit: impl FnMut(usize, isize, usize, f64)) {
        let first = (interval * DEGREE) as isize;
        for (j, slopes) in SLOPES[1..].iter().enumerate() {
            let (point, row) = (interval * DEGREE + j, j * self.width);
            for (node, &slope) in (first..).zip(slopes) {
                (0..self.width).for_each(|c| visit(row + c, node, c, slope));
            }
            for &(place, entry, ratio) in &self.couplings {
                let gain = ratio * self.collocation.gains_at(point)[place];
                if entry.slot == 0 {
                    visit(row + entry.row, point as isize + 1, entry.column, -gain);
                    continue;
                }
                let tap = &self.collocation.taps_at(point)[entry.slot - 1];
                for (node, weight) in (tap.interval * DEGREE as isize..).zip(tap.weights) {
                    visit(row + entry.row, node, entry.column, -gain * weight);
                }
            }
        }
    }

    fn block(&self, interval: usize) -> Factors {
        let size = DEGREE * self.width;
        let mut entries = vec![0.0; size * size];
        self.coefficients(interval, |row, node, component, value| {
            if let Ok(own) = usize::try_from(node - 1 - (interval * DEGREE) as isize) {
                entries[(own * self.width + component) * size + row] += value;
            }
        });
        Factors::new(entries, size)
    }

    /// The number of values in a history.
    pub fn history_size(&self) -> usize {
        (self.past + 1) * self.width
    }

    /// The number of equations.
    pub fn equation_count(&self) -> usize {
        self.blocks.len() * DEGREE * self.width
    }

    /// The track that starts with `history`, with `forcing` on the right of the equations.
    pub fn track(&self, history: &[f64], forcing: Option<&[f64]>) -> Vec<f64> {
        let (width, size) = (self.width, DEGREE * self.width);
        // A delay shorter than an interval reads nodes that its block accounts for: they are 0 here.
        let mut track = vec![0.0; history.len() + self.equation_count()];
        track[..history.len()].copy_from_slice(history);
        let mut right = vec![0.0; size];
        for (interval, block) in self.blocks.iter().enumerate() {
            let start = history.len() + interval * size;
            for (j, (rows, slopes)) in right.chunks_exact_mut(width).zip(&SLOPES[1..]).enumerate() {
                let point = interval * DEGREE + j;
                for (row, known) in rows.iter_mut().zip(&track[start - width..]) {
                    *row = -slopes[0] * known;
                }
                for &(place, entry, ratio) in &self.couplings[self.first_delayed..] {
                    let tap = &self.collocation.taps_at(point)[entry.slot - 1];
                    let node = self
                        .past
                        .saturating_add_signed(tap.interval * DEGREE as isize);
                    let delayed =
                        combine(&tap.weights, &track[node * width + entry.column..], width);
                    rows[entry.row] += ratio * self.collocation.gains_at(point)[place] * delayed;
                }
            }
            if let Some(forcing) = forcing {
                super::algebra::add(&mut right, 1.0, &forcing[interval * size..]);
            }
            block.solve(&mut right);
            track[start..start + size].copy_from_slice(&right);
        }
        track
    }

    /// The history that a track leaves at the end of the period.
    pub fn ending<'t>(&self, track: &'t [f64]) -> &'t [f64] {
        &track[self.equation_count()..]
    }

    /// The part of a track from time 0 on.
    pub fn period<'t>(&self, track: &'t [f64]) -> &'t [f64] {
        &track[self.past * self.width..]
    }

    /// The monodromy operator.
    pub fn advance(&self, history: &[f64]) -> Vec<f64> {
        self.ending(&self.track(history, None)).to_vec()
    }
}
