//! Pseudo-arclength continuation of the curve, one step at a time.

use super::End;
use super::curve::{Curve, Node, Point};
use crate::elimination::largest;
use crate::equilibria::units;
use crate::{Domain, Error, Result};
use nalgebra::DMatrix;

/// The longest step: no coordinate changes by more than this part of its scale.
const LONGEST_STEP: f64 = 0.25;

const SHORTEST_STEP: f64 = 1e-9;

const MOST_STEPS: usize = 5000;

/// The most steps beyond the range in search of a fold that leads back into it.
const MOST_STEPS_AWAY: usize = 300;

/// The nodes from the start to one end of the curve.
pub(super) struct Arm {
    pub nodes: Vec<Node>,
    pub end: End,
    /// Where the curve leaves the orthant, just beyond the last node.
    pub exit: Option<Node>,
}

/// Follows a curve over a range.
pub(super) struct Tracer {
    range: [f64; 2],
    /// The range, widened to hold the start, less an end at which the model has no value.
    hull: [f64; 2],
    /// How far the curve is followed beyond the hull, in case a fold brings it back.
    reach: [f64; 2],
    /// The least scale of each state.
    floors: Vec<f64>,
    pub start: Node,
}

impl Tracer {
    /// Starts at an equilibrium, heading for larger values of the parameter.
    pub fn new(curve: &mut Curve, state: &[f64], value: f64, range: [f64; 2]) -> Result<Self> {
        let (point, units) = (curve.point(state, value), units(state));
        let is_real = curve.model.domain() == Domain::Real;
        let size = units.iter().copied().fold(0.0, f64::max);
        let floors = curve
            .free
            .iter()
            .map(|&j| {
                if is_real || state[j] == 0.0 {
                    1e-6 * size
                } else {
                    0.0
                }
            })
            .collect();
        let scale = curve.point(&units, parameter_scale(value, range));
        let direction =
            first_heading(&curve.rows(&point, &scale), point.len())?.component_mul(&scale);
        let start = Node::new(point, direction, scale);
        // The model may have no value on an end of the range, such as a capacity of zero.
        let [low, high] = [(range[0], 1e-7), (range[1], -1e-7)].map(|(end, inwards)| {
            let is_defined = curve.linearise(&curve.point(state, end)).is_ok();
            if is_defined {
                end
            } else {
                end + inwards * (range[1] - range[0])
            }
        });
        let mut tracer = Self {
            range,
            hull: [low.min(value), high.max(value)],
            reach: [low.min(value), high.max(value)],
            floors,
            start,
        };
        tracer.start = tracer.rescaled(tracer.start.clone());
        Ok(tracer)
    }

    /// Lets the curve leave the hull by a few times its size. A delay, or a parameter of a model
    /// in the orthant, keeps its sign; and no end is passed at which the model has no value.
    pub fn returning(mut self, curve: &Curve) -> Self {
        let [low, high] = self.hull;
        let distance = 4.0 * (high - low).max(low.abs()).max(high.abs());
        let keeps_sign =
            curve.model.domain() == Domain::Nonnegative || curve.model.sets_a_delay(curve.vary);
        if low <= self.range[0] {
            self.reach[0] = if keeps_sign && low >= 0.0 {
                1e-3 * low
            } else {
                low - distance
            };
        }
        if high >= self.range[1] {
            self.reach[1] = if keeps_sign && high <= 0.0 {
                1e-3 * high
            } else {
                high + distance
            };
        }
        self
    }

    /// Measures each state by its own size, but lets one that heads straight for zero get there.
    fn rescaled(&self, node: Node) -> Node {
        let last = node.point.len() - 1;
        let mut scale = node.scale.clone();
        for (j, floor) in self.floors.iter().enumerate() {
            let passing = (0.05 * node.tangent[j] / node.advance())
                .abs()
                .min(node.scale[j]);
            scale[j] = node.point[j].abs().max(passing).max(*floor).max(1e-250);
        }
        scale[last] = parameter_scale(node.value(), self.range);
        Node::new(node.point, node.tangent, scale)
    }

    /// Follows the curve with the start's tangent (`sense` 1) or against it (−1).
    pub fn arm(&self, curve: &mut Curve, sense: f64) -> Arm {
        let start = Node {
            tangent: &self.start.tangent * sense,
            ..self.start.clone()
        };
        let mut nodes = vec![start.clone()];
        let (mut step, mut exit) = (0.2 * LONGEST_STEP, None);
        // While the curve is beyond the hull: the number of nodes that it had on leaving.
        let mut left: Option<usize> = None;
        let end =
            loop {
                let from = &nodes[nodes.len() - 1];
                if is_leaving(from, self.hull, nodes.len()) {
                    left.get_or_insert(nodes.len());
                } else if (self.hull[0]..=self.hull[1]).contains(&from.value()) {
                    left = None;
                }
                if left.is_some_and(|left| is_astray(curve, &nodes[left - 1..])) {
                    break End::Range;
                }
                if let Some(end) = self.end_at(from, nodes.len()) {
                    break end;
                }
                if step < SHORTEST_STEP {
                    // The equations may be singular on an end of the range.
                    if self.hull.iter().any(|end| {
                        (end - from.value()).abs() < 1e-6 * from.scale[self.floors.len()]
                    }) {
                        break End::Range;
                    }
                    exit = self.fading(curve, from);
                    break if exit.is_some() {
                        End::Boundary
                    } else {
                        End::Failed(self.stall(curve, from))
                    };
                }
                let Some(next) = self.step(curve, from, step) else {
                    step /= 2.0;
                    continue;
                };
                if let Some(leaving) = self.exit(curve, from, &next) {
                    if from.distance(&leaving.point) > 1e-9 {
                        nodes.push(curve.between(from, &leaving, 1.0 - 1e-4));
                    }
                    exit = Some(leaving);
                    break End::Boundary;
                }
                if nodes.len() > 3 && passes(curve, from, &next, &start) {
                    nodes.push(start);
                    break End::Closed;
                }
                if from.heading().dot(&next.heading()) > 0.995 {
                    step = (1.6 * step).min(LONGEST_STEP);
                }
                nodes.push(self.rescaled(next));
            };
        match left.filter(|_| end != End::Closed) {
            Some(left) => {
                nodes.truncate(left);
                Arm {
                    nodes,
                    end: End::Range,
                    exit: None,
                }
            }
            None => Arm { nodes, end, exit },
        }
    }

    fn end_at(&self, node: &Node, steps: usize) -> Option<End> {
        let has_escaped = |j: usize| {
            node.point[j].abs() > 1e8 * self.start.scale[j] && node.point[j] * node.tangent[j] > 0.0
        };
        if is_leaving(node, self.reach, steps) {
            Some(End::Range)
        } else if node.advance().abs() < 1e-9 && (0..self.floors.len()).any(has_escaped) {
            Some(End::Unbounded)
        } else {
            (steps > MOST_STEPS)
                .then(|| End::Failed(format!("the branch is longer than {MOST_STEPS} steps")))
        }
    }

    fn stall(&self, curve: &Curve, node: &Node) -> String {
        format!(
            "the branch cannot be followed beyond {} = {}",
            curve.model.parameters()[curve.vary],
            node.value()
        )
    }

    /// The next node, which lies exactly on an end of the range if one is within the step.
    fn step(&self, curve: &mut Curve, from: &Node, length: f64) -> Option<Node> {
        let last = from.point.len() - 1;
        let stops = || {
            self.range
                .into_iter()
                .chain(self.hull)
                .filter(|&stop| stop != from.value())
        };
        let is_smooth = |guess: &Node, node: &Node| {
            guess.distance(&node.point) <= 0.15 * from.distance(&guess.point) + 1e-9
                && from.heading().dot(&node.heading()) > 0.96
        };
        let reach = |stop: f64| (stop - from.value()) / from.tangent[last];
        let within = stops().filter(|&stop| (0.0..1.2 * length).contains(&reach(stop)));
        if let Some(stop) = within.min_by(|&a, &b| reach(a).total_cmp(&reach(b))) {
            let mut guess = from.ahead(reach(stop));
            guess.point[last] = stop;
            let across = Point::from_fn(last + 1, |j, _| f64::from(j == last));
            if let Some(mut node) = curve
                .correct_across(&guess, &across)
                .filter(|node| is_smooth(&guess, node))
            {
                node.point[last] = stop;
                return Some(node);
            }
        }
        let guess = from.ahead(length);
        let node = curve
            .correct(&guess)
            .filter(|node| is_smooth(&guess, node))?;
        // Very short steps may pass a stop: a fold or a branch point on it lets none land there.
        let overshoots = |stop: f64| (stop - from.value()) * (stop - node.value()) < 0.0;
        (length < 1e-6 || !stops().any(overshoots)).then_some(node)
    }

    /// Where the curve leaves the orthant between two nodes, if it does.
    fn exit(&self, curve: &mut Curve, from: &Node, to: &Node) -> Option<Node> {
        let has_left = |&j: &usize| match self.floors[j] {
            0.0 => to.point[j] <= 1e-14 * to.scale[j],
            _ => to.point[j] < -1e-8 * to.scale[j],
        };
        let part = |j: usize| from.point[j] / (from.point[j] - to.point[j]);
        let leaving = (0..self.floors.len())
            .filter(has_left)
            .filter(|_| curve.model.domain() == Domain::Nonnegative);
        let first = leaving.min_by(|&a, &b| part(a).total_cmp(&part(b)))?;
        let node = if from.point[first] <= 0.0 {
            from.clone()
        } else {
            curve.zero_of(from, to, |node| node.point[first])
        };
        Some(with_zeros(node))
    }

    /// The boundary point that a stalled curve has all but reached, beyond which the model may have no value.
    fn fading(&self, curve: &Curve, node: &Node) -> Option<Node> {
        let remaining = (0..self.floors.len())
            .map(|j| -node.point[j] / node.tangent[j])
            .filter(|&distance| distance > 0.0)
            .fold(f64::INFINITY, f64::min);
        (remaining < 1e-6 && curve.model.domain() == Domain::Nonnegative)
            .then(|| with_zeros(node.ahead(remaining)))
    }
}

/// Whether the last of so many `steps` lies on or beyond one of two `ends`, and heads away.
fn is_leaving(node: &Node, ends: [f64; 2], steps: usize) -> bool {
    // A start at a fold has no direction yet.
    let least = if steps == 1 { 1e-6 } else { 0.0 };
    (node.value() >= ends[1] && node.advance() > least)
        || (node.value() <= ends[0] && node.advance() < -least)
}

/// Whether the nodes beyond the hull are too many, or have just turned at a pitchfork, from which
/// only the branch's mirror image leads back.
fn is_astray(curve: &mut Curve, away: &[Node]) -> bool {
    let [.., before, last] = away else {
        return false;
    };
    away.len() > MOST_STEPS_AWAY
        || (before.advance() * last.advance() < 0.0
            && curve.branching(before, before) * curve.branching(last, before) <= 0.0)
}

/// Sets the states that have vanished to exactly zero.
fn with_zeros(mut node: Node) -> Node {
    for j in 0..node.point.len() - 1 {
        if node.point[j] < 1e-6 * node.scale[j] {
            node.point[j] = 0.0;
        }
    }
    node
}

/// A part of the range, or the parameter's own size if that is less.
fn parameter_scale(value: f64, range: [f64; 2]) -> f64 {
    let width = range[1] - range[0];
    let outside = (range[0] - value).max(value - range[1]);
    let floor = if range[0] > 0.0 {
        range[0]
    } else {
        2e-3 * width
    };
    (width / 6.0)
        .max(outside)
        .min(value.abs().max(floor))
        .max(1e-4 * value.abs())
}

/// Whether the curve returns to `start` between two nodes.
fn passes(curve: &mut Curve, from: &Node, to: &Node, start: &Node) -> bool {
    let along = |node: &Node| {
        (&node.point - &from.point)
            .component_div(&from.scale)
            .dot(&from.heading())
    };
    along(start) > 0.0
        && from.distance(&start.point) <= 1.01 * from.distance(&to.point)
        && start
            .tangent
            .component_div(&from.scale)
            .normalize()
            .dot(&from.heading())
            > 0.9
        && curve
            .correct(&from.ahead(along(start)))
            .is_some_and(|node| node.distance(&start.point) < 1e-6)
}

/// The null vector of the Jacobian; at a branch point, the one along which the parameter moves most.
fn first_heading(rows: &[f64], size: usize) -> Result<Point> {
    let jacobian = DMatrix::from_fn(size, size, |i, j| {
        match rows.get(i * (size + 1)..i * (size + 1) + size) {
            Some(row) => row[j] / largest(row).max(f64::MIN_POSITIVE),
            None => 0.0,
        }
    });
    let undefined = || Error::Undefined("the model has no Jacobian at this state".into());
    let finite = jacobian
        .iter()
        .all(|entry| entry.is_finite())
        .then_some(jacobian)
        .ok_or_else(undefined)?;
    let decomposition = finite
        .try_svd(false, true, 1e-15, 200 * size)
        .ok_or_else(undefined)?;
    let vectors = decomposition.v_t.ok_or_else(undefined)?;
    let null = (0..size).filter(|&k| decomposition.singular_values[k] < 1e-12);
    let projection = null.fold(Point::zeros(size), |sum, k| {
        sum + vectors.row(k).transpose() * vectors[(k, size - 1)]
    });
    Ok(projection
        .try_normalize(1e-14)
        .unwrap_or_else(|| vectors.row(size - 1).transpose()))
}
