//! The stability of one equilibrium in two parameters.
//!
//! Each line of the grid is one [`follow`], so its counts change exactly at bifurcations. Those
//! points, and the ones on a few lines across, seed the curves. A closed curve that fits between
//! two neighbouring lines is not seen.

mod curves;

use crate::equilibria::refine;
use crate::threshold::{Extent, Kind, Sample, Threshold, carry, check_range, follow_to};
use crate::{Error, Model, Result};
use curves::{Curves, Mark};
use rayon::prelude::*;

/// The most grid points along an axis.
pub const MAX_POINTS: usize = 1000;

/// How many lines run across the grid's, to meet the curves that run along them.
const CROSS_LINES: usize = 3;

/// One of the two parameters.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Axis {
    /// Its place in the model.
    pub parameter: usize,
    /// Its first and last value, ascending.
    pub range: [f64; 2],
}

/// The equilibrium at one grid point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cell {
    /// The branch does not reach these parameters.
    Absent,
    /// The branch could not be followed this far.
    Unknown,
    /// The number of unstable roots: zero where the equilibrium is stable.
    Unstable(usize),
}

/// A bifurcation point, to 1e-10.
#[derive(Debug, Clone, PartialEq)]
pub struct Point {
    /// The first parameter.
    pub x: f64,
    /// The second parameter.
    pub y: f64,
    /// The frequency at a Hopf point, and else zero.
    pub omega: f64,
    /// The equilibrium.
    pub state: Vec<f64>,
}

/// A curve of bifurcation points. One with a cusp comes as two.
#[derive(Debug, Clone, PartialEq)]
pub struct Curve {
    /// Their kind.
    pub kind: Kind,
    /// The points, in order along the curve. A closed curve ends with its first.
    pub points: Vec<Point>,
}

/// A stability chart.
#[derive(Debug, Clone, PartialEq)]
pub struct Chart {
    /// The grid's values of the first parameter, both ends included.
    pub x: Vec<f64>,
    /// Those of the second.
    pub y: Vec<f64>,
    /// `cells[j][i]` belongs to `y[j]` and `x[i]`. Where the branch folds over, it shows the sheet
    /// that is nearest, along the branch, to the given equilibrium.
    pub cells: Vec<Vec<Cell>>,
    /// The bifurcation curves, of every sheet.
    pub curves: Vec<Curve>,
}

/// An equilibrium with its parameters.
#[derive(Debug, Clone)]
struct Anchor {
    parameters: Vec<f64>,
    state: Vec<f64>,
}

/// The branch along one line of the grid; `None` if the equilibrium does not reach that line.
type Line = Option<Result<Threshold>>;

/// Charts the equilibrium `state` of `parameters`, which may lie outside the chart, on `points` × `points` values.
pub fn chart(
    model: &Model,
    parameters: &[f64],
    state: &[f64],
    axes: [Axis; 2],
    points: usize,
) -> Result<Chart> {
    for axis in axes {
        check_range(model, parameters, axis.parameter, axis.range)?;
    }
    if axes[0].parameter == axes[1].parameter || !(2..=MAX_POINTS).contains(&points) {
        return Err(Error::Invalid(format!(
            "a chart needs two different parameters, and from 2 to {MAX_POINTS} points"
        )));
    }
    let origin = Anchor {
        parameters: parameters.to_vec(),
        state: refine(model, parameters, state)?.state,
    };
    // Lines along a pure delay are the cheapest.
    let along = usize::from(!model.sets_a_coefficient(axes[1].parameter));
    let mut curves = Curves {
        model,
        parameters,
        axes,
        found: Vec::new(),
    };
    let mut sweep = |along: usize, count: usize| {
        let levels = grid(axes[1 - along].range, count);
        let lines = lines(
            model,
            &origin,
            axes[along],
            axes[1 - along].parameter,
            &levels,
        )?;
        for (line, &level) in lines.iter().zip(&levels) {
            for crossing in line.iter().flatten().flat_map(|found| &found.crossings) {
                let at = if along == 0 {
                    [crossing.value, level]
                } else {
                    [level, crossing.value]
                };
                curves.add(
                    Mark {
                        at: at.into(),
                        crossing: crossing.clone(),
                    },
                    along,
                );
            }
        }
        Ok::<_, Error>(lines)
    };
    let lines = sweep(along, points)?;
    sweep(1 - along, CROSS_LINES)?;
    let [x, y] = axes.map(|axis| grid(axis.range, points));
    let at = |i: usize, j: usize| {
        if along == 0 {
            cell(&lines[j], x[i])
        } else {
            cell(&lines[i], y[j])
        }
    };
    let cells = (0..points)
        .map(|j| (0..points).map(|i| at(i, j)).collect())
        .collect();
    Ok(Chart {
        x,
        y,
        cells,
        curves: curves.finish(),
    })
}

fn grid([low, high]: [f64; 2], points: usize) -> Vec<f64> {
    (0..points - 1)
        .map(|k| low + (high - low) * k as f64 / (points - 1) as f64)
        .chain([high])
        .collect()
}

/// The branch along `axis` at each of the ascending `levels` of the parameter `across`.
fn lines(
    model: &Model,
    origin: &Anchor,
    axis: Axis,
    across: usize,
    levels: &[f64],
) -> Result<Vec<Line>> {
    let branch = |anchor: &Anchor| {
        follow_to(
            Extent::Connected,
            model,
            &anchor.parameters,
            &anchor.state,
            axis.parameter,
            axis.range,
        )
    };
    let mut anchors: Vec<Option<Anchor>> = vec![None; levels.len()];
    let first_above = levels.partition_point(|&level| level < origin.parameters[across]);
    for order in [
        (first_above..levels.len()).collect::<Vec<_>>(),
        (0..first_above).rev().collect(),
    ] {
        let mut last = origin.clone();
        for k in order {
            let mut next = last.carried(model, across, levels[k])?;
            if next.is_none() && model.sets_a_coefficient(axis.parameter) {
                // The equilibrium may reach the next line elsewhere along this one.
                let mut others = branch(&last)
                    .map_or(Vec::new(), |found| last.along(&found, axis.parameter))
                    .into_iter();
                next =
                    others.find_map(|other| other.carried(model, across, levels[k]).ok().flatten());
            }
            let Some(next) = next else { break };
            anchors[k] = Some(next.clone());
            last = next;
        }
    }
    Ok(anchors
        .par_iter()
        .map(|anchor| anchor.as_ref().map(branch))
        .collect())
}

impl Anchor {
    fn carried(&self, model: &Model, parameter: usize, value: f64) -> Result<Option<Self>> {
        let state = carry(model, &self.parameters, &self.state, parameter, value)?;
        Ok(state.map(|state| self.moved(parameter, value, state)))
    }

    fn moved(&self, parameter: usize, value: f64, state: Vec<f64>) -> Self {
        let mut parameters = self.parameters.clone();
        parameters[parameter] = value;
        Self { parameters, state }
    }

    /// Some points of a branch, on this one's own sheet and face, nearest first.
    fn along(&self, found: &Threshold, parameter: usize) -> Vec<Self> {
        let branch = &found.branch;
        let folds: Vec<f64> = found
            .crossings
            .iter()
            .filter(|crossing| crossing.kind == Kind::Fold)
            .map(|crossing| crossing.value)
            .collect();
        let is_on_sheet = |&k: &usize| {
            let vanishes = branch[k]
                .state
                .iter()
                .zip(&self.state)
                .any(|(&x, &own)| x == 0.0 && own != 0.0);
            !vanishes && !folds.contains(&branch[k].value)
        };
        let mut places: Vec<usize> = (found.start..branch.len())
            .take_while(is_on_sheet)
            .chain((0..found.start).rev().take_while(is_on_sheet))
            .collect();
        places.sort_by_key(|&k| k.abs_diff(found.start));
        places
            .into_iter()
            .map(|k| self.moved(parameter, branch[k].value, branch[k].state.clone()))
            .collect()
    }
}

fn cell(line: &Line, value: f64) -> Cell {
    let found = match line {
        None => return Cell::Absent,
        Some(Err(_)) => return Cell::Unknown,
        Some(Ok(found)) => found,
    };
    let spans = |pair: &[Sample]| {
        pair[0].value.min(pair[1].value) <= value && value <= pair[0].value.max(pair[1].value)
    };
    let turns_before = |k: usize| {
        let passed = &found.branch[k.min(found.start)..=(k + 1).max(found.start)];
        passed
            .windows(3)
            .filter(|three| {
                (three[1].value - three[0].value) * (three[2].value - three[1].value) < 0.0
            })
            .count()
    };
    let spanning = found
        .branch
        .windows(2)
        .enumerate()
        .filter(|(_, pair)| spans(pair));
    match spanning.min_by_key(|&(k, _)| turns_before(k)) {
        Some((_, pair)) => Cell::Unstable(pair[0].unstable.max(pair[1].unstable)),
        None if found.failure().is_some() => Cell::Unknown,
        None => Cell::Absent,
    }
}
