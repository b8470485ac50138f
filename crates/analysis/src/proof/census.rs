//! Ruling out further equilibria in a region.

use super::face::Face;
use super::krawczyk::{Linear, Matrix, Preconditioner, is_regular};
use super::{Budget, Equilibrium, Proof, Subject, Unproved, combined, encloses, middles, points};
use crate::Model;
use crate::interval::Interval;
use std::fmt;

/// A box holds a known number of equilibria and no more. Points at which the equations as written
/// have no value are not counted.
#[derive(Debug, Clone, PartialEq)]
pub struct Census {
    states: Vec<String>,
    region: Vec<[f64; 2]>,
    count: usize,
}

impl Census {
    /// Proves that `region` holds the equilibria `known` and no others, by branch and bound.
    ///
    /// Each state has its two bounds; `[0, 0]` puts the region on a face. To leave out the smaller
    /// faces, start just above zero, as in `[1e-6, 1e6]`.
    pub fn of(
        model: &Model,
        parameters: &[Interval],
        region: &[[f64; 2]],
        known: &[Equilibrium<'_>],
    ) -> Proof<Self> {
        let (subject, budget) = (
            Subject::new(model, parameters, region.len())?,
            Budget::new(),
        );
        let whole: Vec<Interval> = region
            .iter()
            .map(|&[low, high]| Interval::decimals(low, high))
            .collect();
        check_request(&subject, &whole, known)?;
        let free = (0..whole.len()).filter(|&i| !whole[i].is_zero()).collect();
        let face = Face::new(model, free, |i| whole[i].excludes_zero(), None, &budget);
        let known: Vec<Vec<Interval>> = known
            .iter()
            .map(|point| face.coordinates(point.state()))
            .collect();
        let search = Search {
            face: &face,
            parameters,
            known: &known,
            budget: &budget,
        };
        let mut pending = vec![face.coordinates(&whole)];
        while let Some(cell) = pending.pop() {
            budget.check()?;
            pending.extend(search.remains_of(cell)?);
        }
        Ok(Self {
            states: model.states().to_vec(),
            region: region.to_vec(),
            count: known.len(),
        })
    }

    /// The number of equilibria in the region.
    pub fn count(&self) -> usize {
        self.count
    }
}

fn check_request(
    subject: &Subject<'_>,
    region: &[Interval],
    known: &[Equilibrium<'_>],
) -> Proof<()> {
    let is_ours = |point: &Equilibrium<'_>| {
        std::ptr::eq(point.subject.model, subject.model)
            && point.subject.parameters == subject.parameters
            && encloses(region, point.state())
    };
    let are_apart = |a: &Equilibrium<'_>, b: &Equilibrium<'_>| {
        a.state()
            .iter()
            .zip(b.state())
            .any(|(&a, &b)| (a - b).excludes_zero())
    };
    if !region.iter().all(|side| side.is_defined()) {
        Err(Unproved::Invalid("the region is empty or not finite"))
    } else if known
        .iter()
        .enumerate()
        .all(|(i, point)| is_ours(point) && known[..i].iter().all(|other| are_apart(point, other)))
    {
        Ok(())
    } else {
        Err(Unproved::Invalid(
            "the known equilibria must be distinct, of this model and inside the region",
        ))
    }
}

impl fmt::Display for Census {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = |(name, &[low, high]): (&String, &[f64; 2])| match [low, high]
            .map(expr::Expr::number)
        {
            [low, high] if low == high => format!("{name} = {low}"),
            [low, high] => format!("{name} ∈ [{low}, {high}]"),
        };
        let region: Vec<String> = self.states.iter().zip(&self.region).map(side).collect();
        match self.count {
            0 => f.write_str("There is no equilibrium")?,
            1 => f.write_str("There is exactly one equilibrium")?,
            count => write!(f, "There are exactly {count} equilibria")?,
        }
        write!(f, " with {}.", region.join(", "))
    }
}

struct Search<'a> {
    face: &'a Face<'a>,
    parameters: &'a [Interval],
    known: &'a [Vec<Interval>],
    budget: &'a Budget,
}

impl Search<'_> {
    fn linear(&self, cell: &[Interval]) -> Option<Linear> {
        Some(self.face.values(self.parameters, cell)?.linear)
    }

    /// Smaller cells that hold every unknown equilibrium of `cell`.
    fn remains_of(&self, mut cell: Vec<Interval>) -> Proof<Vec<Vec<Interval>>> {
        let linear = self.face.raw_values(self.parameters, &cell).linear;
        if linear.values.iter().any(|value| value.excludes_zero())
            || self.face.leaves(self.parameters, &cell)
            || self.isolates_known(&cell)
        {
            return Ok(Vec::new());
        }
        let smooth = linear
            .values
            .iter()
            .chain(&linear.jacobian)
            .all(|value| value.is_defined());
        if smooth {
            match self.contracted(cell, &linear.jacobian) {
                Some(smaller) => cell = smaller,
                None => return Ok(Vec::new()),
            }
        }
        let scores = if smooth {
            influences(&cell, &linear.jacobian)
        } else {
            cell.iter().copied().map(looseness).collect()
        };
        let widest = (0..cell.len()).max_by(|&i, &j| scores[i].total_cmp(&scores[j]));
        match widest.filter(|&i| looseness(cell[i]) > 1e-11) {
            Some(i) => Ok(cell[i]
                .split(cut(cell[i]))
                .map(|part| [&cell[..i], &[part], &cell[i + 1..]].concat())
                .into()),
            None if self.isolates_known(&cell) => Ok(Vec::new()),
            None => Err(Unproved::NotExcluded),
        }
    }

    /// The part of `cell` that can hold a zero, by the mean-value form of the equations and of
    /// their preconditioned combinations; `None` if no part can.
    fn contracted(&self, mut cell: Vec<Interval>, jacobian: &Matrix) -> Option<Vec<Interval>> {
        let centre = points(&middles(&cell));
        let Some(local) = self.linear(&centre) else {
            return Some(cell);
        };
        let combinations = Preconditioner::of(&local.jacobian).map(|inverse| {
            (
                inverse.times(&local.values),
                inverse.times_matrix(jacobian, self.budget),
            )
        });
        for (values, slopes) in
            std::iter::once((local.values, jacobian.clone())).chain(combinations)
        {
            self.budget.spend(3 * cell.len().pow(3));
            for (&value, row) in values.iter().zip(slopes.row_iter()) {
                for j in (0..cell.len()).filter(|&j| row[j].excludes_zero()) {
                    let others: Interval = (0..cell.len())
                        .filter(|&k| k != j)
                        .map(|k| row[k] * (cell[k] - centre[k]))
                        .sum();
                    let solved = centre[j] - (value + others) / row[j];
                    if solved.is_defined() {
                        cell[j] =
                            Some(cell[j].intersection(solved)).filter(|side| side.is_defined())?;
                    }
                }
            }
        }
        Some(cell)
    }

    /// Whether the equations are one-to-one on a box that holds both the cell and a known equilibrium.
    fn isolates_known(&self, cell: &[Interval]) -> bool {
        self.known.iter().any(|point| {
            let both = combined(cell, point, Interval::hull);
            let is_close = both.iter().zip(cell).all(|(both, side)| {
                both.width() <= 4.0 * side.width() + 1e-3 * side.magnitude() + 1e-12
            });
            is_close
                && self
                    .linear(&both)
                    .is_some_and(|linear| is_regular(&linear.jacobian, self.budget))
        })
    }
}

/// How much splitting each side would help: its looseness times its shares of the equations' spreads.
fn influences(cell: &[Interval], jacobian: &Matrix) -> Vec<f64> {
    let spread = |i: usize, j: usize| jacobian[(i, j)].magnitude() * cell[j].width();
    let totals: Vec<f64> = (0..cell.len())
        .map(|i| (0..cell.len()).map(|j| spread(i, j)).sum::<f64>() + f64::MIN_POSITIVE)
        .collect();
    let share = |j: usize| {
        totals
            .iter()
            .enumerate()
            .map(|(i, total)| spread(i, j) / total)
            .sum::<f64>()
    };
    (0..cell.len())
        .map(|j| (0.1 + share(j)) * looseness(cell[j]))
        .collect()
}

/// A side's width in the logarithm, or its plain width if it holds zero.
fn looseness(side: Interval) -> f64 {
    if side.excludes_zero() {
        pxfm::f_log(side.magnitude() / side.abs().low())
    } else {
        side.width()
    }
}

/// The geometric middle of a side, or the plain one if it holds zero.
fn cut(side: Interval) -> f64 {
    let size = side.low().abs().sqrt() * side.high().abs().sqrt();
    if side.excludes_zero() {
        size.copysign(side.low())
    } else {
        side.middle()
    }
}
