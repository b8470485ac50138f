//! All the branches of equilibria in the range.

use super::trail::{Node, Trail};
use super::{Boundary, BoundaryKind, CurvePoint, Line};
use crate::equilibria::{Effort, find_all, refine};
use crate::orbit::Hopf;
use crate::threshold::{Crossing, End, Extent, Kind, Sample, Threshold, follow_to};
use crate::{Domain, Result};

/// The most branches of equilibria.
const MAX_BRANCHES: usize = 200;
/// The most unstable roots beside a Hopf point whose cycles are followed. Cycles born among more
/// seldom become stable, and simulation finds those that do.
const MAX_UNSTABLE: usize = 2;

/// The branches of equilibria found so far.
pub(super) struct Steady<'a> {
    line: Line<'a>,
    branches: Vec<Threshold>,
    /// How many of them have given their Hopf points.
    taken: usize,
    pub notes: Vec<String>,
}

impl<'a> Steady<'a> {
    /// Seeds on a grid, and then on both sides of each point at which branches meet.
    pub fn explore(line: Line<'a>) -> Result<Self> {
        let mut steady = Self {
            line,
            branches: Vec::new(),
            taken: 0,
            notes: Vec::new(),
        };
        let moves = line.model.sets_a_coefficient(line.parameter);
        let grid = line.grid(if moves { 12 } else { 1 });
        let mut outcomes = Vec::new();
        for (place, &value) in grid
            .iter()
            .enumerate()
            .take(if moves { grid.len() } else { 1 })
        {
            outcomes.push(steady.seed(
                value,
                if place % 8 == 3 || !moves {
                    Effort::Thorough
                } else {
                    Effort::Quick
                },
            ));
        }
        if outcomes.iter().all(Result::is_err) {
            outcomes.swap_remove(0)?;
        }
        let (mut visited, mut next) = (Vec::<Crossing>::new(), 0);
        while next < steady.branches.len() {
            let meetings: Vec<Crossing> = steady.branches[next]
                .crossings
                .iter()
                .filter(|crossing| crossing.kind == Kind::Transcritical)
                .cloned()
                .collect();
            for meeting in meetings {
                let sizes = steady.sizes();
                let is_same = |known: &Crossing| {
                    (known.value - meeting.value).abs() <= 2e-4 * line.unit(meeting.value)
                        && distance(&known.state, &meeting.state, &sizes) < 0.02
                };
                if !visited.iter().any(is_same) {
                    steady.switch(&meeting, &sizes);
                    visited.push(meeting);
                }
            }
            next += 1;
        }
        Ok(steady)
    }

    fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn seed(&mut self, value: f64, effort: Effort) -> Result<()> {
        let found = find_all(self.line.model, &self.line.at(value), effort)?;
        if found.cut_short {
            self.note("there are too many equilibria to list them all".into());
        }
        if !found.continua.is_empty() {
            self.note("some equilibria are not isolated, and were not followed".into());
        }
        for point in found.points.iter().filter(|point| point.has_jacobian) {
            self.add(value, &point.state);
        }
        Ok(())
    }

    /// Looks for the other branch through a point at which two meet: by a search, and from the
    /// point itself with a little of each absent state.
    fn switch(&mut self, meeting: &Crossing, sizes: &[f64]) {
        let line = self.line;
        for value in [-1e-4, 1e-4]
            .map(|offset| meeting.value + offset * line.unit(meeting.value))
            .into_iter()
            .filter(|&value| line.contains(value))
        {
            // A value at which the search fails leaves the other starts.
            let _ = self.seed(value, Effort::Quick);
            for absent in (0..sizes.len()).filter(|&i| meeting.state[i] == 0.0) {
                let mut guess = meeting.state.clone();
                guess[absent] = 1e-3 * sizes[absent];
                if let Some(found) = refine(line.model, &line.at(value), &guess)
                    .ok()
                    .filter(|found| found.has_jacobian)
                {
                    self.add(value, &found.state);
                }
            }
        }
    }

    /// Follows the branch through an equilibrium, unless it is known.
    pub fn add(&mut self, value: f64, state: &[f64]) {
        if self.holds(value, state) {
            return;
        }
        if self.branches.len() == MAX_BRANCHES {
            return self.note(format!(
                "only {MAX_BRANCHES} branches of equilibria were followed"
            ));
        }
        let line = self.line;
        match follow_to(
            Extent::Connected,
            line.model,
            &line.at(value),
            state,
            line.parameter,
            line.range,
        ) {
            Ok(branch)
                if branch.branch.len() < 2
                    || self
                        .branches
                        .iter()
                        .any(|known| self.is_same(known, &branch)) => {}
            Ok(branch) => {
                if let Some(reason) = branch.failure() {
                    self.note(format!(
                        "a branch of equilibria was not followed to its end: {reason}"
                    ));
                }
                self.branches.push(branch);
            }
            Err(error) => self.note(format!(
                "an equilibrium at {} could not be followed: {error}",
                line.place(value)
            )),
        }
    }

    /// Whether a known branch passes through this equilibrium.
    pub fn holds(&self, value: f64, state: &[f64]) -> bool {
        self.branches
            .iter()
            .any(|branch| self.passes(branch, value, state))
    }

    fn passes(&self, branch: &Threshold, value: f64, state: &[f64]) -> bool {
        let line = &self.line;
        let mut enclosing = branch.branch.windows(2).filter(|pair| {
            (pair[0].value - value) * (pair[1].value - value) <= 0.0
                && pair[0].value != pair[1].value
        });
        enclosing.any(|pair| {
            let share = (value - pair[0].value) / (pair[1].value - pair[0].value);
            let guess: Vec<f64> = pair[0]
                .state
                .iter()
                .zip(&pair[1].state)
                .map(|(a, b)| a + share * (b - a))
                .collect();
            let same_face = line.model.domain() == Domain::Real
                || guess
                    .iter()
                    .zip(state)
                    .all(|(&a, &b)| (a == 0.0) == (b == 0.0));
            same_face
                && (is_near(&guess, state)
                    || refine(line.model, &line.at(value), &guess)
                        .is_ok_and(|found| is_near(&found.state, state)))
        })
    }

    /// Whether `new` retraces `known`. Beside a fold, one point can be mistaken for a new branch.
    fn is_same(&self, known: &Threshold, new: &Threshold) -> bool {
        let samples = [1, 2, 3].map(|quarter| &new.branch[quarter * new.branch.len() / 4]);
        samples
            .iter()
            .filter(|sample| self.passes(known, sample.value, &sample.state))
            .count()
            >= 2
            && new.branch.len() > 4
    }

    /// A typical magnitude of each state: its median along the range, over the equilibria that
    /// have it, or else 1.
    pub fn sizes(&self) -> Vec<f64> {
        let is_real = self.line.model.domain() == Domain::Real;
        let size = |i: usize| {
            // Beside much larger states, a tiny one in ℝⁿ is a zero that has been rounded.
            let has_state = |pair: &&[Sample]| {
                let state = &pair[0].state;
                state[i] != 0.0
                    && !(is_real && state.iter().any(|x| state[i].abs() < 1e-13 * x.abs()))
            };
            let steps = self
                .branches
                .iter()
                .flat_map(|branch| branch.branch.windows(2))
                .filter(has_state);
            let mut weighted: Vec<(f64, f64)> = steps
                .map(|pair| {
                    (
                        pair[0].state[i].abs(),
                        (pair[1].value - pair[0].value).abs(),
                    )
                })
                .collect();
            weighted.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut rest = 0.5 * weighted.iter().map(|(_, weight)| weight).sum::<f64>();
            let median = weighted.into_iter().find(|(_, weight)| {
                rest -= weight;
                rest <= 0.0
            });
            median.map_or(1.0, |(size, _)| size)
        };
        (0..self.line.model.dimension()).map(size).collect()
    }

    /// The Hopf points not yet taken whose cycles may be stable, those beside a stable state first.
    pub fn take_hopf_points(&mut self) -> Vec<Hopf> {
        let unstable = |crossing: &Crossing| crossing.unstable_before.min(crossing.unstable_after);
        let all = self.branches[self.taken..]
            .iter()
            .flat_map(|branch| &branch.crossings);
        let mut points: Vec<&Crossing> = all
            .filter(|crossing| crossing.kind == Kind::Hopf && unstable(crossing) <= MAX_UNSTABLE)
            .collect();
        points.sort_by_key(|crossing| unstable(crossing));
        self.taken = self.branches.len();
        points
            .into_iter()
            .map(|crossing| Hopf {
                parameter: self.line.parameter,
                value: crossing.value,
                state: crossing.state.clone(),
                omega: crossing.omega,
            })
            .collect()
    }

    pub fn trails(&self) -> impl Iterator<Item = Trail> {
        let sizes = self.sizes();
        self.branches
            .iter()
            .map(move |branch| trail(&self.line, branch, &sizes))
    }
}

fn is_near(a: &[f64], b: &[f64]) -> bool {
    let largest = a.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
    a.iter()
        .zip(b)
        .all(|(x, y)| (x - y).abs() <= 1e-6 * x.abs() + 1e-13 * largest)
}

/// The largest difference of a state, as a share of its size.
fn distance(a: &[f64], b: &[f64], sizes: &[f64]) -> f64 {
    (0..sizes.len())
        .map(|i| (a[i] - b[i]).abs() / sizes[i])
        .fold(0.0, f64::max)
}

fn trail(line: &Line, branch: &Threshold, sizes: &[f64]) -> Trail {
    let samples = &branch.branch;
    let node = |(place, sample): (usize, &Sample)| {
        let stable = samples
            .get(place + 1)
            .map(|next| sample.unstable.max(next.unstable) == 0);
        let point = CurvePoint {
            value: sample.value,
            min: sample.state.clone(),
            max: sample.state.clone(),
            period: None,
            stable,
            bifurcation: None,
        };
        Node {
            point,
            mark: None,
            orbit: None,
        }
    };
    let mut nodes: Vec<Node> = samples.iter().enumerate().map(node).collect();
    for (place, end) in [0, nodes.len() - 1].into_iter().zip(&branch.ends) {
        let value = nodes[place].point.value;
        let at_range = line
            .range
            .into_iter()
            .find(|end| (end - value).abs() <= 1e-9 * line.width());
        nodes[place].mark = match (end, at_range) {
            (End::Closed, _) => None,
            (_, Some(end)) => Some(Boundary::new(BoundaryKind::Range, end, 0.0)),
            (End::Boundary, _) => Some(Boundary::new(
                BoundaryKind::Transcritical,
                value,
                line.accuracy(value),
            )),
            (End::Unbounded, _) => Some(Boundary::new(
                BoundaryKind::Unbounded,
                value,
                1e-4 * line.unit(value),
            )),
            _ => Some(Boundary::new(BoundaryKind::Unresolved, value, 0.0)),
        };
    }
    for crossing in &branch.crossings {
        let kind = match crossing.kind {
            Kind::Hopf => BoundaryKind::Hopf,
            Kind::Fold => BoundaryKind::Fold,
            Kind::Transcritical => BoundaryKind::Transcritical,
        };
        let is_there = |node: &&mut Node| {
            (node.point.value - crossing.value).abs() <= line.accuracy(crossing.value)
                && distance(&node.point.max, &crossing.state, sizes) < 1e-3
        };
        for node in nodes.iter_mut().filter(is_there) {
            (node.mark, node.point.bifurcation) = (
                Some(Boundary::new(
                    kind,
                    crossing.value,
                    line.accuracy(crossing.value),
                )),
                Some(kind),
            );
        }
    }
    Trail::new(nodes, branch.ends[1] == End::Closed)
}
