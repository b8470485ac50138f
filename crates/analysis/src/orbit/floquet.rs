//! Floquet multipliers: the leading eigenvalues of the monodromy operator, by Arnoldi's method.

use super::algebra::{Arnoldi, add, dot, norm, normalise};
use super::basis::DEGREE;
use super::collocation::{Collocation, couplings};
use super::coordinates::Entry;
use super::cycle::Cycle;
use super::flow::Flow;
use super::profile::Profile;
use crate::{Model, linalg};
use num_complex::Complex64;

/// The most vectors in Arnoldi's basis.
const MAX_BASIS: usize = 260;

/// Which multipliers must have settled.
#[derive(Debug, Clone, Copy)]
pub(super) struct Wanted {
    /// All of at least this modulus,
    above: f64,
    /// and this many at least,
    count: usize,
    /// to this accuracy.
    tolerance: f64,
}

impl Wanted {
    /// Enough to tell stability along a branch.
    pub const STABILITY: Self = Self {
        above: 0.6,
        count: 0,
        tolerance: 1e-4,
    };
    /// Enough to locate a bifurcation.
    pub const CROSSING: Self = Self {
        above: 0.8,
        count: 0,
        tolerance: 1e-7,
    };
    /// For a result.
    pub const RESULT: Self = Self {
        above: 0.5,
        count: 4,
        tolerance: 1e-8,
    };
}

/// The multipliers of the states present, or of one group of absent ones.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Family {
    pub states: Vec<usize>,
    /// Largest first, without the trivial one; `None` if they did not settle or do not exist.
    pub multipliers: Option<Vec<Complex64>>,
}

impl Family {
    /// The multiplier in this place. Those too small to have been computed count as 0.
    pub fn multiplier(&self, place: usize) -> Complex64 {
        self.multipliers
            .iter()
            .flatten()
            .nth(place)
            .copied()
            .unwrap_or_default()
    }

    /// How many multipliers have a modulus above `radius`.
    pub fn outside(&self, radius: f64) -> usize {
        self.multipliers
            .iter()
            .flatten()
            .filter(|multiplier| multiplier.norm() > radius)
            .count()
    }
}

/// The multipliers of a cycle.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Floquet {
    /// Those of the states present, then the transverse ones.
    pub families: Vec<Family>,
    /// The computed value of the multiplier that is 1 in theory.
    pub trivial: f64,
    /// How far the direction of the flow is from returning to itself after a period.
    pub defect: f64,
}

impl Floquet {
    /// The multipliers of `cycle`, from its equations and their flow in `units`.
    pub fn new(
        model: &Model,
        cycle: &Cycle,
        collocation: &Collocation,
        flow: &Flow,
        units: &[f64],
        wanted: Wanted,
    ) -> Self {
        let along = direction_of_flow(cycle, flow, units);
        let mut image = flow.advance(&along);
        let trivial = dot(&along, &image);
        add(&mut image, -1.0, &along);
        let mut arnoldi = Arnoldi::new(
            |history| flow.advance(history),
            flow.history_size(),
            Some(along),
        );
        let mut families = vec![Family {
            states: cycle.coordinates.states.clone(),
            multipliers: settle(&mut arnoldi, 1, wanted),
        }];
        for states in absent_groups(&collocation.equations.entries, &cycle.coordinates.present()) {
            let finer = resolving(model, cycle, collocation, &states);
            let flow = Flow::new(
                finer.as_ref().unwrap_or(collocation),
                &states,
                &vec![1.0; states.len()],
            );
            let mut arnoldi =
                Arnoldi::new(|history| flow.advance(history), flow.history_size(), None);
            families.push(Family {
                multipliers: settle(&mut arnoldi, 0, Wanted { count: 1, ..wanted }),
                states,
            });
        }
        let defect = norm(&image);
        Self {
            families,
            trivial,
            defect: if defect.is_nan() {
                f64::INFINITY
            } else {
                defect
            },
        }
    }

    /// As [`Floquet::new`], evaluating the equations first.
    pub fn of(model: &Model, cycle: &Cycle, wanted: Wanted) -> crate::Result<Self> {
        let (collocation, units) = (Collocation::new(model, cycle, None)?, cycle.units());
        let flow = Flow::new(&collocation, &cycle.coordinates.states, &units);
        Ok(Self::new(model, cycle, &collocation, &flow, &units, wanted))
    }

    /// How near the unit circle a multiplier of this family is too near to tell its side.
    pub fn margin(&self, family: usize) -> f64 {
        if family == 0 {
            1e-9 + 10.0 * self.defect
        } else {
            1e-9 + (10.0 * self.defect).min(1e-4)
        }
    }

    /// Whether this family's multipliers near the unit circle are known well enough to be counted.
    pub fn is_trusted(&self, family: usize) -> bool {
        self.families[family].multipliers.is_some() && self.margin(family) < 0.1
    }

    /// Whether the cycle attracts, if every multiplier may be off by `error` beyond its margin.
    pub fn stable(&self, error: f64) -> Option<bool> {
        let mut verdict = Some(true);
        for (place, family) in self.families.iter().enumerate() {
            let (largest, margin) = (family.multiplier(0).norm(), self.margin(place) + error);
            if largest > 1.0 + margin {
                return Some(false);
            }
            if largest >= 1.0 - margin || family.multipliers.is_none() {
                verdict = None;
            }
        }
        verdict
    }
}

/// The cycle's derivative as a history of length 1: the eigenvector of the trivial multiplier.
fn direction_of_flow(cycle: &Cycle, flow: &Flow, units: &[f64]) -> Vec<f64> {
    let velocity = cycle.profile.derivative();
    let nodes = cycle.profile.intervals() * DEGREE;
    let at = |back: usize| &velocity.values[(nodes - back % nodes) * flow.width..];
    let mut history: Vec<f64> = (0..=flow.past)
        .rev()
        .flat_map(|back| at(back).iter().zip(units).map(|(value, unit)| value / unit))
        .collect();
    normalise(&mut history);
    history
}

/// Enlarges the basis until the wanted multipliers stand still, and gives those that do. The first
/// `known` vectors are divided out, which keeps the trivial multiplier apart from one at a fold.
fn settle<F: Fn(&[f64]) -> Vec<f64>>(
    arnoldi: &mut Arnoldi<F>,
    known: usize,
    wanted: Wanted,
) -> Option<Vec<Complex64>> {
    let (mut count, mut previous) = (9, None::<Vec<Complex64>>);
    while count <= MAX_BASIS {
        let projection = arnoldi.projection(count);
        let size = projection.nrows() - known;
        let mut values =
            linalg::eigenvalues(&projection.view((known, known), (size, size)).into_owned())
                .ok()?;
        values.sort_by(|a, b| b.norm().total_cmp(&a.norm()).then(b.im.total_cmp(&a.im)));
        if projection.nrows() < count {
            return Some(values);
        }
        if let Some(previous) = previous {
            let rounding = 1e-12 * projection.amax();
            let still = |value: &&Complex64| {
                previous.iter().any(|old| {
                    (*value - old).norm() <= rounding + wanted.tolerance * value.norm().max(1.0)
                })
            };
            let settled = values.iter().take_while(still).count();
            // A delay of many periods has dozens of large multipliers: then stability must do.
            let (above, least) = if count > 60 {
                (0.97, 1)
            } else {
                (wanted.above, wanted.count)
            };
            let needed = values.iter().filter(|value| value.norm() >= above).count();
            let enough = needed.max(least);
            if settled >= enough && needed + 2 < size {
                let significant = values
                    .iter()
                    .filter(|value| value.norm() > rounding)
                    .count();
                values.truncate(settled.min(significant).max(1));
                return Some(values);
            }
        }
        previous = Some(values);
        count += (count / 3).max(4);
    }
    None
}

/// The absent states, in groups that feed one another and so invade together.
fn absent_groups(entries: &[Entry], present: &[bool]) -> Vec<Vec<usize>> {
    let absent: Vec<usize> = (0..present.len())
        .filter(|&state| !present[state])
        .collect();
    let count = absent.len();
    let mut feeds = vec![vec![false; count]; count];
    for (_, entry) in couplings(entries, &absent) {
        feeds[entry.column][entry.row] = true;
    }
    for via in 0..count {
        let onward = feeds[via].clone();
        for row in feeds.iter_mut().filter(|row| row[via]) {
            row.iter_mut()
                .zip(&onward)
                .for_each(|(reached, &further)| *reached |= further);
        }
    }
    let group = |i: usize| {
        (0..count)
            .filter(|&j| feeds[i][j] && feeds[j][i])
            .map(|j| absent[j])
            .collect::<Vec<usize>>()
    };
    let mut groups: Vec<Vec<usize>> = (0..count).map(group).collect();
    groups.sort();
    groups.dedup();
    groups
}

/// The equations on a finer mesh, if the absent `states` change too fast for the cycle's own.
fn resolving(
    model: &Model,
    cycle: &Cycle,
    collocation: &Collocation,
    states: &[usize],
) -> Option<Collocation> {
    let own = couplings(&collocation.equations.entries, states);
    let parts = |interval: usize| {
        let gains = (0..DEGREE).flat_map(|j| {
            own.iter()
                .map(move |&(place, _)| collocation.gains_at(interval * DEGREE + j)[place].abs())
        });
        (gains.fold(0.0, f64::max) / 1.5).ceil().clamp(1.0, 16.0) as usize
    };
    let mesh = cycle.profile.subdivided_mesh(parts);
    (mesh.len() > cycle.profile.mesh.len())
        .then(|| Collocation::new(model, &cycle.resampled(&mesh, 0.0), None).ok())?
}

/// The solution of the linearised equations of `states` that a period multiplies by the real
/// multiplier nearest to `multiplier`, over one period. Its two ends differ by that factor.
pub(super) fn eigenfunction(
    model: &Model,
    cycle: &Cycle,
    states: &[usize],
    multiplier: f64,
) -> crate::Result<Profile> {
    let units = if states == cycle.coordinates.states {
        cycle.units()
    } else {
        vec![1.0; states.len()]
    };
    let collocation = Collocation::new(model, cycle, None)?;
    let flow = Flow::new(&collocation, states, &units);
    let mut arnoldi = Arnoldi::new(|history| flow.advance(history), flow.history_size(), None);
    settle(&mut arnoldi, 0, Wanted::CROSSING);
    let track = flow.track(&arnoldi.eigenvector(multiplier), None);
    let values = flow
        .period(&track)
        .iter()
        .zip(units.iter().cycle())
        .map(|(value, unit)| value * unit)
        .collect();
    Ok(Profile {
        mesh: cycle.profile.mesh.clone(),
        width: states.len(),
        values,
    })
}
