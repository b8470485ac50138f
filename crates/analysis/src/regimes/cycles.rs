//! The branches of cycles that may hold attractors.

use super::trail::{Node, Stretch, Trail};
use super::{Boundary, BoundaryKind, CurvePoint, Line};
use crate::orbit::{Bifurcation, BifurcationKind, Branch, BranchPoint, End, EndKind, Hopf, Scout};
use crate::simulate::{History, Run};
use crate::{Domain, Result};

/// The most branches of cycles.
const MAX_BRANCHES: usize = 48;
/// The most branches in a chain of doublings and invasions.
const MAX_DEPTH: usize = 3;
/// A cycle's doubling is followed if it is stable over this share of the parameter at least.
const MIN_DOUBLED: f64 = 5e-3;

/// The branches of cycles found so far.
pub(super) struct Cycles<'a> {
    line: Line<'a>,
    scout: Scout<'a>,
    branches: Vec<Branch>,
    pub notes: Vec<String>,
}

impl<'a> Cycles<'a> {
    pub fn new(line: Line<'a>) -> Result<Self> {
        Ok(Self {
            line,
            scout: Scout::new(line.model, line.parameter, line.range)?,
            branches: Vec::new(),
            notes: Vec::new(),
        })
    }

    /// Follows the cycles of a Hopf point, unless a known branch ends there.
    pub fn add_from_hopf(&mut self, hopf: &Hopf) {
        let period = std::f64::consts::TAU / hopf.omega;
        let tolerance = |point: &BranchPoint, i: usize| {
            1e-2 * point.max[i].abs()
                + 1e-3
                    * hopf
                        .state
                        .iter()
                        .fold(0.0, |most: f64, x| most.max(x.abs()))
        };
        let is_there = |point: &BranchPoint| {
            let same_state = hopf.state.iter().all(|&x| x == 0.0)
                || (0..hopf.state.len())
                    .all(|i| (point.max[i] - hopf.state[i]).abs() <= tolerance(point, i));
            self.is_at(point, BifurcationKind::Hopf, hopf.value, period) && same_state
        };
        if !self.ends().any(is_there) && self.has_room() {
            let branch = self.scout.born_at(self.line.parameters, hopf);
            // Cycles that leave a face of the orthant sideways are negative half of the time.
            let leaves = |branch: &Branch| {
                branch.points.get(1).is_some_and(|point| {
                    (0..hopf.state.len()).any(|i| hopf.state[i] == 0.0 && point.min[i] < 0.0)
                })
            };
            if !(self.line.model.domain() == Domain::Nonnegative
                && branch.as_ref().is_ok_and(leaves))
            {
                self.add(branch, hopf.value, 0);
            }
        }
    }

    /// Follows the cycle that a run approaches, unless it is known. Tells whether it is known now.
    pub fn add_from_run(&mut self, value: f64, history: &History, run: &Run) -> bool {
        let Ok(point) = self.scout.approached(&self.line.at(value), history, run) else {
            return false;
        };
        if self
            .branches
            .iter()
            .any(|branch| self.scout.lies_on(branch, &point))
        {
            return true;
        }
        self.has_room() && self.add(self.scout.through(&point), value, 0)
    }

    fn has_room(&mut self) -> bool {
        let is_full = self.branches.len() >= MAX_BRANCHES;
        if is_full {
            self.notes.push(format!(
                "only {MAX_BRANCHES} branches of cycles were followed"
            ));
        }
        !is_full
    }

    fn ends(&self) -> impl Iterator<Item = &BranchPoint> {
        self.branches.iter().flat_map(|branch| {
            branch
                .points
                .first()
                .into_iter()
                .chain(branch.points.last())
        })
    }

    fn is_at(&self, point: &BranchPoint, kind: BifurcationKind, value: f64, period: f64) -> bool {
        let is_near = |found: &Bifurcation| {
            (found.value - value).abs() <= 3.0 * found.error + 1e-4 * self.line.unit(value)
                && (found.period / period - 1.0).abs() < 2e-3
        };
        point
            .bifurcation
            .as_ref()
            .is_some_and(|found| found.kind == kind && is_near(found))
    }

    /// Whether two points are one bifurcation of one orbit.
    fn coincide(&self, a: &BranchPoint, b: &BranchPoint) -> bool {
        b.bifurcation
            .as_ref()
            .is_some_and(|found| self.is_at(a, found.kind, found.value, found.period))
            && have_same_extent([&a.min, &a.max], [&b.min, &b.max], 1e-2)
    }

    /// Keeps a branch that was sought at `value`, and follows those that meet it beside a stable cycle.
    fn add(&mut self, branch: Result<Branch>, value: f64, depth: usize) -> bool {
        let branch = match branch {
            Ok(branch) => branch,
            Err(error) => {
                self.notes.push(format!(
                    "the cycles at {} could not be followed: {error}",
                    self.line.place(value)
                ));
                return false;
            }
        };
        let last = branch.points.len() - 1;
        let bifurcations: Vec<(usize, BranchPoint)> = branch
            .points
            .iter()
            .cloned()
            .enumerate()
            .filter(|(_, point)| point.bifurcation.is_some())
            .collect();
        let stretches = trail(&self.line, &branch).stretches(&self.line);
        self.branches.push(branch);
        for (place, point) in bifurcations {
            let is_end = place == 0 || place == last;
            let is_wide = |stretch: &Stretch| {
                stretch.regime.upper.value - stretch.regime.lower.value
                    > MIN_DOUBLED * self.line.unit(point.value)
            };
            let is_doubling = point
                .bifurcation
                .as_ref()
                .is_some_and(|found| found.kind == BifurcationKind::PeriodDoubling);
            if !is_doubling
                || stretches.iter().any(|stretch| {
                    stretch.regime.covers(point.value) && (is_end || is_wide(stretch))
                })
            {
                self.add_meeting(&point, is_end, depth);
            }
        }
        true
    }

    /// Follows the other branch through a period doubling or a transverse bifurcation. If the
    /// known branch ends there, the other passes through, and else the other starts there.
    fn add_meeting(&mut self, point: &BranchPoint, is_end: bool, depth: usize) {
        let Some(bifurcation) = &point.bifurcation else {
            return;
        };
        let branches_off = match bifurcation.kind {
            BifurcationKind::PeriodDoubling => true,
            BifurcationKind::Transverse => (bifurcation.multiplier - 1.0).norm() < 1e-3,
            _ => false,
        };
        if !branches_off || point.unstable > usize::from(is_end) {
            return;
        }
        if is_end {
            let mut inner = self
                .branches
                .iter()
                .flat_map(|branch| branch.points.iter().skip(1).rev().skip(1));
            if !inner.any(|known| self.coincide(known, point)) && self.has_room() {
                self.add(self.scout.through(point), point.value, depth);
            }
        } else if depth < MAX_DEPTH
            && !self.ends().any(|known| self.coincide(known, point))
            && self.has_room()
        {
            self.add(self.scout.offshoot(point), point.value, depth + 1);
        }
    }

    pub fn trails(&self) -> impl Iterator<Item = Trail> {
        self.branches.iter().map(|branch| trail(&self.line, branch))
    }
}

/// Whether two cycles' least and greatest values agree to a `share` of each state's range.
pub(super) fn have_same_extent(
    [low, high]: [&[f64]; 2],
    [other_low, other_high]: [&[f64]; 2],
    share: f64,
) -> bool {
    (0..low.len()).all(|i| {
        (low[i] - other_low[i])
            .abs()
            .max((high[i] - other_high[i]).abs())
            <= share * (high[i] - low[i] + 1e-2 * high[i].abs())
    })
}

fn kind_of(bifurcation: &Bifurcation) -> BoundaryKind {
    match bifurcation.kind {
        BifurcationKind::Hopf => BoundaryKind::Hopf,
        BifurcationKind::Fold => BoundaryKind::CycleFold,
        BifurcationKind::BranchPoint => BoundaryKind::CycleBranchPoint,
        BifurcationKind::PeriodDoubling => BoundaryKind::PeriodDoubling,
        BifurcationKind::Torus => BoundaryKind::Torus,
        BifurcationKind::Transverse => BoundaryKind::Transverse,
    }
}

fn trail(line: &Line, branch: &Branch) -> Trail {
    let points = &branch.points;
    let node = |(place, point): (usize, &BranchPoint)| {
        let mark = point.bifurcation.as_ref().map(|found| {
            Boundary::new(
                kind_of(found),
                found.value,
                found.error.max(line.accuracy(found.value)),
            )
        });
        let stable = (place + 1 < points.len())
            .then(|| is_stable_after(points, place))
            .flatten();
        let drawn = CurvePoint {
            value: point.value,
            min: point.min.clone(),
            max: point.max.clone(),
            period: Some(point.period),
            stable,
            bifurcation: mark.map(|mark| mark.kind),
        };
        Node {
            point: drawn,
            mark,
            orbit: Some(point.clone()),
        }
    };
    let mut nodes: Vec<Node> = points.iter().enumerate().map(node).collect();
    let decided = || points.iter().filter(|point| point.stable.is_some());
    for ((place, end), decided) in [0, points.len() - 1]
        .into_iter()
        .zip(branch.ends)
        .zip([decided().next(), decided().next_back()])
    {
        nodes[place].mark = nodes[place].mark.or(open_end(end, decided));
    }
    Trail::new(nodes, branch.ends[1].kind == EndKind::Closed)
}

/// An end that is no bifurcation. It is uncertain back to the last point whose stability is `decided`.
fn open_end(end: End, decided: Option<&BranchPoint>) -> Option<Boundary> {
    let error = end.error + decided.map_or(0.0, |point| (point.value - end.value).abs());
    match end.kind {
        EndKind::Closed => None,
        EndKind::Range => Some(Boundary::new(BoundaryKind::Range, end.value, 0.0)),
        EndKind::InfinitePeriod => Some(Boundary::new(
            BoundaryKind::InfinitePeriod,
            end.value,
            error,
        )),
        _ => Some(Boundary::new(BoundaryKind::Unresolved, end.value, error)),
    }
}

/// Whether the branch is stable between the point at `place` and the next. Stability changes only
/// at bifurcations, so the nearest decided points short of one tell, if they agree.
fn is_stable_after(points: &[BranchPoint], place: usize) -> Option<bool> {
    let nearest = |side: &mut dyn Iterator<Item = &BranchPoint>| {
        side.take_while(|point| point.bifurcation.is_none())
            .find_map(|point| point.stable)
    };
    match (
        nearest(&mut points[..=place].iter().rev()),
        nearest(&mut points[place + 1..].iter()),
    ) {
        (Some(before), Some(after)) => (before == after).then_some(before),
        (None, None) => {
            let (before, after) = (
                points[place].bifurcation.as_ref()?,
                points[place + 1].bifurcation.as_ref()?,
            );
            Some(before.unstable[1] == 0 && after.unstable[0] == 0)
        }
        (before, after) => before.or(after),
    }
}
