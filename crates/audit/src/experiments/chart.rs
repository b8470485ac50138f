//! The `chart` experiment: the stability of one equilibrium in two parameters.

use super::outcome::to_json;
use super::{Failure, Job, Outcome, draw, threshold};
use crate::findings::{Plane, Plot, Region, Stroke};
use crate::lock::Tolerance;
use crate::results::{Chart, CrossingKind, Curve, Path};
use crate::spec::{Panel, Variation};
use crate::{Spec, format};
use analysis::chart::{self, Axis, Cell};
use serde_json::Value;

/// The grid points along each axis without the option `points`.
const POINTS: usize = 41;

pub(super) struct Found {
    result: Chart,
    cells: Vec<Vec<Cell>>,
    axes: [Variation; 2],
    symbols: [String; 2],
    own: [f64; 2],
}

pub(super) fn run(
    job: &Job<'_>,
    at: Option<&str>,
    axes: [Variation; 2],
    points: Option<usize>,
) -> Result<Found, Failure> {
    let (parameters, state) =
        threshold::foothold(job, at, axes[0]).or_else(|_| threshold::foothold(job, at, axes[1]))?;
    let found = chart::chart(
        job.model(),
        &parameters,
        &state,
        axes.map(|Variation { parameter, range }| Axis { parameter, range }),
        points.unwrap_or(POINTS),
    )?;
    let count = |cell: &Cell| {
        if let Cell::Unstable(count) = *cell {
            Some(count)
        } else {
            None
        }
    };
    let curve = |curve: &chart::Curve| Curve {
        kind: threshold::kind(curve.kind),
        points: curve
            .points
            .iter()
            .map(|point| [point.x, point.y])
            .collect(),
    };
    let cells = || found.cells.iter().flatten();
    let share = |wanted: Cell| {
        cells().filter(|&&cell| cell == wanted).count() as f64 / cells().count() as f64
    };
    let result = Chart {
        unstable: found
            .cells
            .iter()
            .map(|row| row.iter().map(count).collect())
            .collect(),
        curves: found.curves.iter().map(curve).collect(),
        stable_share: share(Cell::Unstable(0)),
        unknown_share: share(Cell::Unknown),
        x: found.x,
        y: found.y,
    };
    let symbols = axes.map(|axis| expr::name_to_unicode(&job.model().parameters()[axis.parameter]));
    Ok(Found {
        result,
        cells: found.cells,
        axes,
        symbols,
        own: axes.map(|axis| job.parameters[axis.parameter]),
    })
}

fn name(kind: CrossingKind) -> &'static str {
    match kind {
        CrossingKind::Hopf => "Hopf",
        CrossingKind::Fold => "fold",
        CrossingKind::Transcritical => "transcritical",
    }
}

/// The stretch of an axis that the grid points from `first` to `last` stand for.
fn span(grid: &[f64], first: usize, last: usize) -> [f64; 2] {
    [
        grid[first.saturating_sub(1)].midpoint(grid[first]),
        grid[last].midpoint(grid[(last + 1).min(grid.len() - 1)]),
    ]
}

impl Found {
    /// The cells that pass a test, joined along each row.
    fn region(&self, name: &str, colour: usize, is_inside: fn(Cell) -> bool) -> Region {
        let mut cells = Vec::new();
        for (row, line) in self.cells.iter().enumerate() {
            let ([bottom, top], mut first) = (span(&self.result.y, row, row), 0);
            for stretch in line.chunk_by(|&a, &b| is_inside(a) == is_inside(b)) {
                let [left, right] = span(&self.result.x, first, first + stretch.len() - 1);
                cells.extend(is_inside(stretch[0]).then_some([left, right, bottom, top]));
                first += stretch.len();
            }
        }
        Region {
            name: name.to_owned(),
            colour,
            cells,
        }
    }
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        let ([x, y], points) = (&self.symbols, self.result.x.len());
        format!(
            "the stability of the equilibrium on a grid of {points} × {points} values of {x} and {y}, with its bifurcation curves"
        )
    }

    fn summary(&self) -> Vec<String> {
        let percent = |share: f64| format::significant(100.0 * share, 2);
        let unknown = (self.result.unknown_share > 0.0).then(|| {
            format!(
                "The branch could not be followed to {}% of the grid.",
                percent(self.result.unknown_share)
            )
        });
        let curves = format::counted(
            self.result.curves.len(),
            "bifurcation curve",
            "bifurcation curves",
        );
        [format!(
            "The equilibrium is stable on {}% of the grid, which has {curves}.",
            percent(self.result.stable_share)
        )]
        .into_iter()
        .chain(unknown)
        .collect()
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        match (path.field(0), path.steps.get(3)) {
            (Some("stable_share" | "unknown_share"), _) => Some(Tolerance::new(1e-3, 1e-3)),
            // Each curve is held by its kind and its first point.
            (Some("curves"), None | Some(expr::Step::Index(0))) => Some(Tolerance::DERIVED),
            _ => None,
        }
    }

    fn draw(&self, spec: &Spec, _: &Panel) -> Plot {
        let regions = [
            self.region("stable", 0, |cell| cell == Cell::Unstable(0)),
            self.region("unstable", 1, |cell| matches!(cell, Cell::Unstable(1..))),
            self.region("not followed", 4, |cell| cell == Cell::Unknown),
        ];
        let line = |curve: &Curve| {
            draw::series(
                name(curve.kind),
                1 + curve.kind as usize,
                if curve.kind == CrossingKind::Hopf {
                    Stroke::Solid
                } else {
                    Stroke::Dashed
                },
                curve.points.iter().copied(),
            )
        };
        let is_inside = self
            .axes
            .iter()
            .zip(self.own)
            .all(|(axis, own)| (axis.range[0]..=axis.range[1]).contains(&own));
        let own =
            is_inside.then(|| draw::series("the spec's values", 0, Stroke::Filled, [self.own]));
        Plot::Plane(Plane {
            axes: self
                .axes
                .map(|axis| draw::parameter_axis(&spec.model, axis.parameter, axis.range)),
            series: self.result.curves.iter().map(line).chain(own).collect(),
            regions: regions
                .into_iter()
                .filter(|region| !region.cells.is_empty())
                .collect(),
            ..Plane::default()
        })
    }

    fn remarks(&self, _: &[&Panel]) -> Vec<String> {
        let is_absent_somewhere = self
            .cells
            .iter()
            .flatten()
            .any(|&cell| cell == Cell::Absent);
        is_absent_somewhere
            .then(|| {
                "Where nothing is shaded, the branch of this equilibrium does not exist.".to_owned()
            })
            .into_iter()
            .collect()
    }
}
