//! The curve of equilibria in one parameter: its points, its tangents and special points on it.

use super::symmetry::{Tie, ties};
use crate::bracket::zero_between;
use crate::elimination::{Solution, largest, solve};
use crate::equilibria::{ALMOST_ZERO, Equations, System, units};
use crate::{Domain, Linearisation, Model, Result};
use expr::Evaluator;
use nalgebra::DVector;
use std::convert::Infallible;

/// The states that move along the curve, and then the parameter.
pub(super) type Point = DVector<f64>;

/// A point of the curve.
#[derive(Debug, Clone)]
pub(super) struct Node {
    pub point: Point,
    /// The direction of travel, in the coordinates' own units. Its scaled length is 1.
    pub tangent: Point,
    /// The size against which a change of each coordinate is measured here.
    pub scale: Point,
}

impl Node {
    pub fn new(point: Point, direction: Point, scale: Point) -> Self {
        let length = direction.component_div(&scale).norm();
        Self {
            point,
            tangent: direction / length,
            scale,
        }
    }

    /// The parameter.
    pub fn value(&self) -> f64 {
        self.point[self.point.len() - 1]
    }

    /// The tangent in scaled coordinates.
    pub fn heading(&self) -> Point {
        self.tangent.component_div(&self.scale)
    }

    /// The parameter's part of the heading, which changes sign where the curve turns.
    pub fn advance(&self) -> f64 {
        let last = self.point.len() - 1;
        self.tangent[last] / self.scale[last]
    }

    pub fn distance(&self, point: &Point) -> f64 {
        (point - &self.point).component_div(&self.scale).norm()
    }

    /// The point at a scaled distance along the tangent.
    pub fn ahead(&self, distance: f64) -> Self {
        Self {
            point: &self.point + &self.tangent * distance,
            ..self.clone()
        }
    }

    /// The cubic Hermite estimate of the node a `part` of the way to `other`.
    pub fn towards(&self, other: &Self, part: f64) -> Self {
        let (length, chord) = (self.distance(&other.point), &other.point - &self.point);
        let first = &self.tangent * length - &chord;
        let second =
            &other.tangent * (length / other.tangent.component_div(&self.scale).norm()) - &chord;
        let rest = 1.0 - part;
        let point = &self.point + &chord * part + (&first * rest - &second * part) * (part * rest);
        let direction =
            chord + first * (rest * (1.0 - 3.0 * part)) - second * (part * (2.0 - 3.0 * part));
        Self::new(point, direction, self.scale.clone())
    }
}

/// The equilibrium equations in the moving states and one parameter.
pub(super) struct Curve<'a> {
    pub model: &'a Model,
    pub vary: usize,
    /// The states that move. The others are tied to them, or stay zero.
    pub free: Vec<usize>,
    ties: Vec<Tie>,
    parameters: Vec<f64>,
    reduced: Evaluator<'a, f64>,
    by_parameter: Evaluator<'a, f64>,
    values: Vec<f64>,
    slopes: Vec<f64>,
}

impl<'a> Curve<'a> {
    pub fn new(
        model: &'a Model,
        equations: &'a Equations,
        parameters: &[f64],
        state: &[f64],
        vary: usize,
    ) -> Self {
        let n = model.dimension();
        let moving = moving_states(model, equations, parameters, state, vary);
        let (free, ties) = ties(model, equations, parameters, state, vary, &moving)
            .unwrap_or((moving, Vec::new()));
        Self {
            model,
            vary,
            free,
            ties,
            parameters: parameters.to_vec(),
            reduced: equations.reduced.bind(parameters),
            by_parameter: equations.by_parameter(vary).bind(parameters),
            values: vec![0.0; n + n * n],
            slopes: vec![0.0; n],
        }
    }

    pub fn point(&self, state: &[f64], value: f64) -> Point {
        Point::from_iterator(
            self.free.len() + 1,
            self.free.iter().map(|&j| state[j]).chain([value]),
        )
    }

    pub fn state(&self, point: &Point) -> Vec<f64> {
        let mut state = vec![0.0; self.model.dimension()];
        self.free
            .iter()
            .zip(point)
            .for_each(|(&j, &x)| state[j] = x);
        for tie in &self.ties {
            state[tie.state] = tie.sign * point[tie.leader];
        }
        state
    }

    pub fn parameters_at(&mut self, point: &Point) -> &[f64] {
        self.parameters[self.vary] = point[self.free.len()];
        &self.parameters
    }

    pub fn linearise(&mut self, point: &Point) -> Result<Linearisation> {
        let (model, state) = (self.model, self.state(point));
        Linearisation::at(model, self.parameters_at(point), &state)
    }

    /// The rows [Jacobian | −rate] in scaled coordinates.
    pub fn rows(&mut self, point: &Point, scale: &Point) -> Vec<f64> {
        let (n, m) = (self.model.dimension(), self.free.len());
        self.parameters[self.vary] = point[m];
        self.reduced.rebind(&self.parameters);
        self.by_parameter.rebind(&self.parameters);
        let mut state = self.state(point);
        let mut rows = Vec::with_capacity((m + 1) * (m + 2));
        for _ in 0..2 {
            self.reduced.evaluate(&state, &mut self.values);
            self.by_parameter.evaluate(&state, &mut self.slopes);
            rows.clear();
            for &i in &self.free {
                rows.extend(
                    self.free
                        .iter()
                        .zip(scale)
                        .map(|(&j, unit)| self.values[n + i * n + j] * unit),
                );
                let start = rows.len() - m;
                for tie in &self.ties {
                    rows[start + tie.leader] +=
                        tie.sign * self.values[n + i * n + tie.state] * scale[tie.leader];
                }
                rows.extend([self.slopes[i] * scale[m], -self.values[i]]);
            }
            if rows.iter().all(|entry| entry.is_finite()) {
                break;
            }
            state
                .iter_mut()
                .filter(|x| **x == 0.0)
                .for_each(|x| *x = ALMOST_ZERO);
        }
        rows
    }

    /// Newton's method from `guess`, across `normal`, which is in scaled coordinates.
    pub fn correct_across(&mut self, guess: &Node, normal: &Point) -> Option<Node> {
        let mut point = guess.point.clone();
        let mut previous = f64::INFINITY;
        for _ in 0..12 {
            let mut rows = self.rows(&point, &guess.scale);
            rows.extend(normal.iter().chain(&[0.0]));
            let step = solve(&mut rows, point.len())?.values;
            let size = largest(&step);
            // Near a branch point the steps end in noise.
            let is_stuck = size > 0.7 * previous;
            if is_stuck && size > 1e-7 {
                return None;
            }
            point
                .iter_mut()
                .zip(step)
                .zip(&guess.scale)
                .for_each(|((x, change), unit)| *x += change * unit);
            if is_stuck || size < 1e-10 {
                return Some(self.with_tangent(Node {
                    point,
                    ..guess.clone()
                }));
            }
            previous = size;
        }
        None
    }

    /// The node of the curve beside `guess`.
    pub fn correct(&mut self, guess: &Node) -> Option<Node> {
        self.correct_across(guess, &guess.heading())
    }

    fn bordered(&mut self, point: &Point, frame: &Node) -> Option<Solution> {
        let mut rows = self.rows(point, &frame.scale);
        rows.chunks_exact_mut(point.len() + 1)
            .for_each(|row| row[point.len()] = 0.0);
        rows.extend(frame.heading().iter().chain(&[1.0]));
        solve(&mut rows, point.len())
    }

    /// `node` with its true tangent. At a branch point, which has two, it keeps its own.
    fn with_tangent(&mut self, node: Node) -> Node {
        match self
            .bordered(&node.point, &node)
            .filter(|solution| solution.least_pivot > 1e-12)
        {
            Some(solution) => Node::new(
                node.point,
                Point::from_vec(solution.values).component_mul(&node.scale),
                node.scale,
            ),
            None => node,
        }
    }

    /// A function that changes sign where another branch crosses.
    pub fn branching(&mut self, node: &Node, frame: &Node) -> f64 {
        self.bordered(&node.point, frame)
            .map_or(f64::NAN, |solution| solution.determinant)
    }

    /// The node a `part` of the way from `a` to `b`. On a branch point, the estimate has to serve.
    pub fn between(&mut self, a: &Node, b: &Node, part: f64) -> Node {
        let guess = a.towards(b, part);
        let reach = 0.2 * a.distance(&b.point) + 1e-9;
        self.correct(&guess)
            .filter(|node| guess.distance(&node.point) < reach)
            .unwrap_or(guess)
    }

    /// The zero of `test` between two nodes at which its signs differ.
    pub fn zero_of(&mut self, a: &Node, b: &Node, test: impl Fn(&Node) -> f64) -> Node {
        let at = |part| Ok::<_, Infallible>(test(&self.between(a, b, part)));
        let Ok(part) = zero_between(at, (0.0, test(a)), (1.0, test(b)), 1e-13);
        let rough = Node {
            point: self.between(a, b, part).point,
            ..a.towards(b, part)
        };
        self.sharpen(&rough, |_, node| test(node)).unwrap_or(rough)
    }

    /// The zero of `test` beside `rough`, by interpolation between nodes on both sides. Newton's
    /// method loses half of the digits at a branch point; this does not.
    pub fn sharpen(
        &mut self,
        rough: &Node,
        mut test: impl FnMut(&mut Self, &Node) -> f64,
    ) -> Option<Node> {
        const OFFSETS: [f64; 6] = [-3e-3, -2e-3, -1e-3, 1e-3, 2e-3, 3e-3];
        let nodes: Vec<Node> = OFFSETS
            .iter()
            .map(|&offset| self.correct(&rough.ahead(offset)))
            .collect::<Option<_>>()?;
        let values: Vec<f64> = nodes.iter().map(|node| test(self, node)).collect();
        let weights = |at: f64| {
            OFFSETS.map(|own| {
                OFFSETS
                    .iter()
                    .filter(|&&other| other != own)
                    .map(|other| (at - other) / (own - other))
                    .product::<f64>()
            })
        };
        let interpolated = |at: f64| {
            weights(at)
                .iter()
                .zip(&values)
                .map(|(weight, value)| weight * value)
                .sum::<f64>()
        };
        let [low, high] = [-1e-4, 1e-4].map(|at| (at, interpolated(at)));
        (low.1 / high.1 < 0.0).then(|| {
            let Ok(zero) =
                zero_between(|at| Ok::<_, Infallible>(interpolated(at)), low, high, 1e-17);
            let shift: Point = nodes
                .iter()
                .zip(weights(zero))
                .map(|(node, weight)| (&node.point - &rough.point) * weight)
                .sum();
            Node {
                point: &rough.point + shift,
                ..rough.clone()
            }
        })
    }
}

/// The states that are not zero, and those whose rates do not keep them at zero as the rest move.
fn moving_states(
    model: &Model,
    equations: &Equations,
    parameters: &[f64],
    state: &[f64],
    vary: usize,
) -> Vec<usize> {
    let n = state.len();
    if model.domain() == Domain::Real || !state.contains(&0.0) {
        return (0..n).collect();
    }
    let mut moved = parameters.to_vec();
    moved[vary] += 1e-3 * if moved[vary] == 0.0 { 1.0 } else { moved[vary] };
    let mut system = System::new(equations, model.domain(), &moved);
    let (units, mut imbalances) = (units(state), vec![0.0; n]);
    let mut probe: Vec<f64> = state
        .iter()
        .zip(1..)
        .map(|(x, k)| x * (1.0 - 1e-3 / f64::from(k).sqrt()))
        .collect();
    loop {
        system.imbalances(&probe, &mut imbalances);
        match (0..n).find(|&i| probe[i] == 0.0 && imbalances[i].abs() > 0.0) {
            Some(i) => probe[i] = 1e-3 * units[i],
            None => return system.free_states(&probe),
        }
    }
}
