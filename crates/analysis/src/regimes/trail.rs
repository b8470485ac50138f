//! A branch of either kind, and its stable stretches.

use super::cycles::have_same_extent;
use super::{Boundary, BoundaryKind, Curve, CurvePoint, Line, Regime};
use crate::attractor::Label;
use crate::equilibria::refine;
use crate::orbit::BranchPoint;
use crate::simulate::History;
use crate::{Linearisation, spectrum};

/// A point of a branch.
#[derive(Debug, Clone)]
pub(super) struct Node {
    pub point: CurvePoint,
    /// The bifurcation or the end that lies here.
    pub mark: Option<Boundary>,
    pub orbit: Option<BranchPoint>,
}

impl Node {
    /// A history a little off this solution, and off its face.
    pub fn nearby(&self, sizes: &[f64]) -> History {
        let (orbit, state, sizes) = (self.orbit.clone(), self.point.max.clone(), sizes.to_vec());
        History::function(state.len(), move |time, out| {
            let own = orbit
                .as_ref()
                .map_or_else(|| state.clone(), |orbit| orbit.state(time));
            for (i, (out, x)) in out.iter_mut().zip(own).enumerate() {
                *out = if state[i] == 0.0 {
                    1e-3 * sizes[i]
                } else {
                    x * (1.0 + 2e-3 * (1.0 + (i * i) as f64).sin())
                };
            }
        })
    }
}

/// A branch of equilibria or of cycles.
#[derive(Debug, Clone)]
pub(super) struct Trail {
    nodes: Vec<Node>,
}

/// An attractor with the points of its branch, ascending in the parameter.
#[derive(Debug, Clone)]
pub(super) struct Stretch {
    pub regime: Regime,
    pub nodes: Vec<Node>,
}

impl Stretch {
    /// Whether two stretches are one attractor, reached twice.
    pub fn repeats(&self, other: &Self, line: &Line) -> bool {
        let (own, theirs) = (&self.regime, &other.regime);
        let agree = |a: &CurvePoint, b: &CurvePoint| {
            let same_period = a
                .period
                .zip(b.period)
                .is_none_or(|(a, b)| (a / b - 1.0).abs() < 0.02);
            same_period && have_same_extent([&a.min, &a.max], [&b.min, &b.max], 0.02)
        };
        let middles = || between(&self.nodes, own.value).zip(between(&other.nodes, own.value));
        own.kind == theirs.kind
            && own.lower.meets(&theirs.lower, line)
            && own.upper.meets(&theirs.upper, line)
            && middles().is_some_and(|(a, b)| agree(&a, &b))
    }

    /// Whether it is one of the countless periodic windows within chaos, and too narrow to matter.
    pub fn is_sliver(&self, line: &Line) -> bool {
        use BoundaryKind::{CycleBranchPoint, CycleFold, PeriodDoubling};
        let Regime {
            lower,
            upper,
            value,
            ..
        } = self.regime;
        let is_window = [lower, upper]
            .iter()
            .all(|end| matches!(end.kind, CycleFold | CycleBranchPoint | PeriodDoubling));
        is_window && upper.value - lower.value < 5e-4 * line.unit(value)
    }
}

impl Trail {
    /// A `closed` trail's last node is its first again. It is made to start at a bifurcation, so
    /// that no stretch is cut in two.
    pub fn new(mut nodes: Vec<Node>, closed: bool) -> Self {
        if let Some(first) = nodes
            .iter()
            .position(|node| node.mark.is_some())
            .filter(|_| closed)
        {
            nodes.pop();
            let first = first % nodes.len().max(1);
            nodes.rotate_left(first);
            nodes.extend(nodes.first().cloned());
        }
        if let [.., before, last] = &mut nodes[..] {
            last.point.stable = before.point.stable;
        }
        Self { nodes }
    }

    pub fn into_curve(self) -> Curve {
        let periodic = self.nodes.iter().any(|node| node.orbit.is_some());
        let present = present(&self.nodes);
        Curve {
            periodic,
            present,
            points: self.nodes.into_iter().map(|node| node.point).collect(),
        }
    }

    /// The stretches on which the branch attracts.
    pub fn stretches(&self, line: &Line) -> Vec<Stretch> {
        let (mut found, mut first) = (Vec::new(), 0);
        for last in 1..self.nodes.len() {
            let is_stable = |place: usize| self.nodes[place].point.stable == Some(true);
            if !is_stable(last - 1) {
                first = last;
            } else if last + 1 == self.nodes.len()
                || self.nodes[last].mark.is_some()
                || !is_stable(last)
                || self.turns_at(last)
            {
                found.extend(self.stretch(line, first, last));
                first = last;
            }
        }
        found
    }

    fn turns_at(&self, place: usize) -> bool {
        let [before, here, after] =
            [place - 1, place, place + 1].map(|place| self.nodes[place].point.value);
        // Within a canard explosion the parameter only jitters.
        self.nodes[place].orbit.is_none() && (here - before) * (after - here) < 0.0
    }

    fn stretch(&self, line: &Line, first: usize, last: usize) -> Option<Stretch> {
        let boundary = |place: usize, decided: Option<&Node>| {
            let value = self.nodes[place].point.value;
            let unresolved = Boundary::new(
                BoundaryKind::Unresolved,
                value,
                decided.map_or(0.0, |node| (node.point.value - value).abs()),
            );
            self.nodes[place].mark.unwrap_or(unresolved)
        };
        let is_decided = |node: &&Node| node.mark.is_some() || node.point.stable.is_some();
        let mut ends = [
            boundary(first, self.nodes[..first].iter().rfind(is_decided)),
            boundary(last, self.nodes[last + 1..].iter().find(is_decided)),
        ];
        let mut nodes = self.nodes[first..=last].to_vec();
        if ends[0].value > ends[1].value {
            ends.reverse();
            nodes.reverse();
        }
        let [lower, upper] = ends;
        let middle = 0.5 * (lower.value + upper.value);
        let off_centre = |node: &&Node| (node.point.value - middle).abs();
        let central = nodes
            .iter()
            .min_by(|a, b| off_centre(a).total_cmp(&off_centre(b)))?;
        let (kind, value, state) = match &central.orbit {
            Some(orbit) => (Label::Periodic, orbit.value, orbit.state(0.0)),
            None => (
                Label::Equilibrium,
                middle,
                attracting_equilibrium(line, middle, &between(&nodes, middle)?.max)?,
            ),
        };
        let regime = Regime {
            kind,
            present: present(&nodes),
            value,
            state,
            period: central.point.period,
            lower,
            upper,
            simulated: false,
        };
        (upper.value - lower.value > 1e-9 * line.unit(value)).then_some(Stretch { regime, nodes })
    }
}

/// Whether each state is other than zero somewhere. The ends may lie in another face.
fn present(nodes: &[Node]) -> Vec<bool> {
    let inner = if nodes.len() > 2 {
        &nodes[1..nodes.len() - 1]
    } else {
        nodes
    };
    let count = nodes.first().map_or(0, |node| node.point.max.len());
    (0..count)
        .map(|i| {
            inner
                .iter()
                .any(|node| node.point.min[i] != 0.0 || node.point.max[i] != 0.0)
        })
        .collect()
}

/// The equilibrium near `guess`, unless roots on the imaginary axis leave its attraction open.
fn attracting_equilibrium(line: &Line, value: f64, guess: &[f64]) -> Option<Vec<f64>> {
    let parameters = line.at(value);
    let state =
        refine(line.model, &parameters, guess).map_or_else(|_| guess.to_vec(), |found| found.state);
    let stability =
        spectrum::stability(&Linearisation::at(line.model, &parameters, &state).ok()?).ok()?;
    stability.is_stable().map(|_| state)
}

/// The point at `value` on the line between the first two neighbours that enclose it.
pub(super) fn between(nodes: &[Node], value: f64) -> Option<CurvePoint> {
    let pair = nodes.windows(2).find(|pair| {
        (pair[0].point.value - value) * (pair[1].point.value - value) <= 0.0
            && pair[0].point.value != pair[1].point.value
    })?;
    let (a, b) = (&pair[0].point, &pair[1].point);
    let mix = |from: f64, to: f64| from + (to - from) * (value - a.value) / (b.value - a.value);
    let mix_all = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(&a, &b)| mix(a, b)).collect();
    Some(CurvePoint {
        value,
        min: mix_all(&a.min, &b.min),
        max: mix_all(&a.max, &b.max),
        period: a.period.zip(b.period).map(|(a, b)| mix(a, b)),
        stable: a.stable,
        bifurcation: None,
    })
}
