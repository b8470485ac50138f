//! The kind of each bifurcation that a scan meets, and the counts on its two sides.

use super::{Scan, by_frequency};
use crate::equilibria::{Equations, System};
use crate::threshold::curve::{Curve, Node};
use crate::threshold::roots::Station;
use crate::threshold::{Crossing, Kind};
use num_complex::Complex64;

/// A bifurcation, with the counts in the order of travel.
pub(super) struct Event {
    node: Node,
    kind: Kind,
    omega: f64,
    counts: [usize; 2],
    /// Whether the parameter grows on the way to it.
    rising: bool,
    role: Role,
}

/// What the curve itself does at an event.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    Passes,
    /// It turns back as the side branch of a pitchfork.
    Turns,
    LeavesOrthant,
}

impl Event {
    pub(super) fn crossing(&self, curve: &Curve) -> Crossing {
        let [from, to] = if self.kind == Kind::Fold {
            [
                self.counts[0].min(self.counts[1]),
                self.counts[0].max(self.counts[1]),
            ]
        } else {
            self.counts
        };
        let (unstable_before, unstable_after) = if self.rising { (from, to) } else { (to, from) };
        Crossing {
            value: self.node.value(),
            kind: self.kind,
            omega: self.omega,
            state: curve.state(&self.node.point),
            unstable_before,
            unstable_after,
            outside: [!self.rising, self.rising]
                .map(|side| side && self.role == Role::LeavesOrthant),
            slope: None,
        }
    }
}

impl Scan<'_, '_> {
    pub(super) fn record(&mut self, event: Event) {
        self.sample(&event.node, event.counts[0].min(event.counts[1]));
        // Roots that reach the axis at a station and turn back have not crossed it.
        let undoes = |last: &mut Event| {
            last.counts == [event.counts[1], event.counts[0]]
                && (last.omega - event.omega).abs() <= 1e-6 * event.omega
                && last.node.distance(&event.node.point) < 1e-10
        };
        if self.events.pop_if(undoes).is_none() {
            self.events.push(event);
        }
    }

    pub(super) fn event(
        &mut self,
        node: &Node,
        from: &Node,
        omega: f64,
        counts: [usize; 2],
    ) -> Event {
        let mut event = Event {
            node: node.clone(),
            kind: Kind::Hopf,
            omega,
            counts,
            rising: node.advance() > 0.0,
            role: Role::Passes,
        };
        if omega == 0.0 {
            // At a branch point the node's own tangent may be the other branch's.
            let is_astray = node
                .tangent
                .component_div(&from.scale)
                .normalize()
                .dot(&from.heading())
                < 0.9;
            let frame = Node {
                point: node.point.clone(),
                ..if is_astray { from } else { node }.clone()
            };
            // Where many roots cross at once, the determinant is too flat to be interpolated.
            let sharp = (counts[0].abs_diff(counts[1]) < 3)
                .then(|| {
                    self.curve
                        .sharpen(&frame, |curve, node| curve.branching(node, &frame))
                })
                .flatten();
            let [before, after] = [-1e-5, 1e-5].map(|offset| {
                self.curve
                    .correct(&frame.ahead(offset))
                    .map_or(from.advance(), |node| node.advance())
            });
            let turns = sharp.is_none() && before * after < 0.0;
            event.kind = if turns {
                Kind::Fold
            } else {
                Kind::Transcritical
            };
            event.rising = if sharp.is_some() {
                from.advance()
            } else {
                before
            } > 0.0;
            event.node = sharp.unwrap_or(frame);
        }
        event
    }

    /// Whether a fold lies at `from`, or among the events after the first `known`.
    pub(super) fn has_folded(&self, from: &Node, known: usize) -> bool {
        let at_start = self.events[..known]
            .last()
            .filter(|event| from.distance(&event.node.point) < 1e-3);
        let mut within = at_start.into_iter().chain(&self.events[known..]);
        within.any(|event| event.kind == Kind::Fold)
    }

    /// Records a turn without a fold: the curve is the side branch of a pitchfork.
    pub(super) fn turn(&mut self, from: &Station, to: &Station, known: usize) {
        let node = self.curve.zero_of(&from.node, &to.node, Node::advance);
        let Some(node) = self
            .curve
            .sharpen(&node, |curve, near| curve.branching(near, &node))
        else {
            return;
        };
        // A real root touches zero there, and rounding may have let it cross.
        let mut own = self.events.split_off(known);
        own.retain(|event| event.kind == Kind::Hopf || node.distance(&event.node.point) > 1e-3);
        let earlier = own
            .iter()
            .rfind(|event| from.node.distance(&event.node.point) < from.node.distance(&node.point));
        let count = earlier.map_or(from.unstable(), |event| event.counts[1]);
        self.events.extend(own);
        self.events.push(Event {
            node,
            kind: Kind::Transcritical,
            omega: 0.0,
            counts: [count; 2],
            rising: true,
            role: Role::Turns,
        });
    }

    /// Merges into each turn the branch points beside it. Under a symmetry, a further root can
    /// touch zero there so flatly that rounding seems to take it across.
    pub(super) fn merge_turns(&mut self) {
        let mut next = 0;
        while let Some(place) =
            (next..self.events.len()).find(|&k| self.events[k].role == Role::Turns)
        {
            let node = self.events[place].node.clone();
            let offset = |value: f64| (value - node.value()).abs();
            let is_beside = |event: &&Event| {
                (event.kind, event.role) == (Kind::Transcritical, Role::Passes)
                    && offset(event.node.value()) < 2e-4 * node.scale[node.scale.len() - 1]
            };
            let first = place
                - self.events[..place]
                    .iter()
                    .rev()
                    .take_while(is_beside)
                    .count();
            let last = place
                + self.events[place + 1..]
                    .iter()
                    .take_while(is_beside)
                    .count();
            let mut beside: Vec<Event> = self.events.drain(first..=last).collect();
            let mut turn = beside.remove(place - first);
            if let Some((from, to)) = beside.first().zip(beside.last()) {
                turn.counts = [from.counts[0], to.counts[1]];
                let width = offset(from.node.value()).max(offset(to.node.value()));
                for sample in &mut self.samples {
                    if offset(sample.value) <= width {
                        sample.unstable = turn.counts[0].min(turn.counts[1]);
                    }
                }
            }
            self.events.insert(first, turn);
            next = first + 1;
        }
    }

    /// Records the roots that cross exactly at an end of the range, which lies ahead (`side` 1) or behind (−1).
    pub(super) fn edge(&mut self, station: &Station, side: f64) {
        let inside = station.unstable();
        let changes = |&(root, rate): &(Complex64, f64)| {
            root.re.abs() <= station.margin() + 1e-10 * rate.abs()
                && (root.re > station.margin()) != (side * rate > 0.0)
        };
        let roots: Vec<Complex64> = station
            .moving()
            .filter(changes)
            .map(|(root, _)| root)
            .collect();
        for (omega, size) in by_frequency(&roots) {
            let is_unstable = roots
                .iter()
                .any(|root| root.im == omega && root.re > station.margin());
            let outside = if is_unstable {
                inside.saturating_sub(size)
            } else {
                inside + size
            };
            let counts = if side > 0.0 {
                [inside, outside]
            } else {
                [outside, inside]
            };
            let event = self.event(&station.node, &station.node, omega, counts);
            self.events.push(event);
        }
    }

    /// Records the end of the curve on the boundary: a bifurcation if the face that it meets is invariant.
    pub(super) fn exit(&mut self, last: &Station, exit: &Node) {
        let (model, inside) = (self.curve.model, last.unstable());
        let (equations, state) = (model.derived::<Equations>(), self.curve.state(&exit.point));
        let mut beside = exit.point.clone();
        beside
            .iter_mut()
            .zip(&exit.scale)
            .zip(1..)
            .filter(|((x, _), _)| **x != 0.0)
            .for_each(|((x, unit), k)| *x += 1e-4 * unit / f64::from(k));
        beside[self.curve.free.len()] = exit.value() + 1e-4 * exit.scale[self.curve.free.len()];
        let mut imbalances = vec![0.0; state.len()];
        let probe = self.curve.state(&beside);
        System::new(
            &equations,
            model.domain(),
            self.curve.parameters_at(&beside),
        )
        .imbalances(&probe, &mut imbalances);
        if state
            .iter()
            .zip(&imbalances)
            .any(|(&x, &imbalance)| x == 0.0 && imbalance != 0.0)
        {
            return self.sample(exit, inside);
        }
        let vanishing = last
            .roots
            .iter()
            .filter(|root| root.im == 0.0)
            .min_by(|a, b| a.re.abs().total_cmp(&b.re.abs()));
        let outside = if vanishing.is_some_and(|root| root.re > last.margin()) {
            inside - 1
        } else {
            inside + 1
        };
        let rising = last.node.advance() > 0.0;
        self.record(Event {
            node: exit.clone(),
            kind: Kind::Transcritical,
            omega: 0.0,
            counts: [inside, outside],
            rising,
            role: Role::LeavesOrthant,
        });
    }
}
