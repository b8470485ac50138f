//! The `cycles` experiment: the branches of periodic orbits born at an equilibrium's Hopf points.

use super::orbit::hopf_points;
use super::outcome::{table, to_json};
use super::{Failure, Job, Outcome, draw, threshold::foothold};
use crate::findings::{Plane, Plot, Stroke, Table};
use crate::lock::Tolerance;
use crate::results::{
    Bifurcation, ByState, CycleBifurcation, CycleBranch, CyclePoint, Cycles, Path,
};
use crate::spec::{Panel, Variation};
use crate::{Spec, format};
use analysis::orbit::{self, BifurcationKind, EndKind};
use analysis::threshold;
use serde_json::Value;

/// The most Hopf points that are continued.
const MOST_BRANCHES: usize = 12;

pub(super) struct Found {
    result: Cycles,
    equilibria: Vec<threshold::Sample>,
    variation: Variation,
    symbol: String,
    /// Sentences on what was not followed to its end.
    gaps: Vec<String>,
}

pub(super) fn bifurcation(kind: BifurcationKind) -> Bifurcation {
    match kind {
        BifurcationKind::Hopf => Bifurcation::Hopf,
        BifurcationKind::Fold => Bifurcation::Fold,
        BifurcationKind::BranchPoint => Bifurcation::BranchPoint,
        BifurcationKind::PeriodDoubling => Bifurcation::PeriodDoubling,
        BifurcationKind::Torus => Bifurcation::Torus,
        BifurcationKind::Transverse => Bifurcation::Transverse,
    }
}

pub(super) fn run(job: &Job<'_>, at: Option<&str>, variation: Variation) -> Result<Found, Failure> {
    let (model, Variation { parameter, range }) = (job.model(), variation);
    let (parameters, state) = foothold(job, at, variation)?;
    let followed = threshold::follow(model, &parameters, &state, parameter, range)?;
    let name = &model.parameters()[parameter];
    let (mut result, mut gaps, mut reached) = (
        Cycles {
            branches: Vec::new(),
            bifurcations: Vec::new(),
        },
        Vec::new(),
        Vec::new(),
    );
    for hopf in hopf_points(&followed, parameter) {
        // A branch that joins two Hopf points is followed once.
        if reached
            .iter()
            .any(|end: &f64| (end - hopf.value).abs() <= 1e-4 * (range[1] - range[0]))
        {
            continue;
        }
        let start = format::assignment(name, hopf.value);
        if result.branches.len() == MOST_BRANCHES {
            gaps.push(format!(
                "The Hopf points from {start} on were not continued."
            ));
            break;
        }
        let Ok(branch) =
            orbit::branch_from_hopf(model, &parameters, &hopf, range).inspect_err(|error| {
                gaps.push(format!(
                    "The orbits born at {start} could not be continued: {error}."
                ))
            })
        else {
            continue;
        };
        let end = &branch.ends[1];
        match end.kind {
            EndKind::Hopf => reached.push(end.value),
            EndKind::StepLimit | EndKind::Lost => gaps.push(format!(
                "The branch born at {start} was followed only to {}.",
                format::assignment(name, end.value)
            )),
            _ => {}
        }
        let own = branch
            .bifurcations()
            .filter(|one| one.kind != BifurcationKind::Hopf);
        result.bifurcations.extend(own.map(|one| CycleBifurcation {
            value: one.value,
            kind: bifurcation(one.kind),
            period: one.period,
            error: one.error,
        }));
        let point = |point: &orbit::BranchPoint| CyclePoint {
            value: point.value,
            period: point.period,
            stable: point.stable,
            min: ByState::new(model, &point.min),
            max: ByState::new(model, &point.max),
        };
        result.branches.push(CycleBranch {
            hopf: hopf.value,
            end: end.kind.name().to_owned(),
            points: branch.points.iter().map(point).collect(),
        });
    }
    result
        .bifurcations
        .sort_by(|a, b| a.value.total_cmp(&b.value));
    Ok(Found {
        result,
        equilibria: followed.branch,
        variation,
        symbol: expr::name_to_unicode(name),
        gaps,
    })
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        let [low, high] = self.variation.range.map(format::number);
        format!(
            "the periodic orbits born at each Hopf point, continued in {} from {low} to {high}",
            self.symbol
        )
    }

    fn summary(&self) -> Vec<String> {
        let branches = format::counted(self.result.branches.len(), "branch", "branches");
        [format!(
            "We find {branches} of orbits, with {}.",
            format::counted(
                self.result.bifurcations.len(),
                "bifurcation",
                "bifurcations"
            )
        )]
        .into_iter()
        .chain(self.gaps.clone())
        .collect()
    }

    fn tables(&self) -> Vec<Table> {
        let rows = self.result.bifurcations.iter().map(|one| {
            vec![
                format::number(one.value),
                format::value(&to_json(&one.kind), 0),
                format::number(one.period),
            ]
        });
        if self.result.bifurcations.is_empty() {
            Vec::new()
        } else {
            vec![table(
                "Bifurcations of orbits",
                &[&self.symbol, "Kind", "Period"],
                rows,
            )]
        }
    }

    fn uncertainty(&self, path: Path<'_>, _: usize) -> f64 {
        path.index(1, self.result.bifurcations.len())
            .filter(|_| path.field(0) == Some("bifurcations"))
            .map_or(0.0, |place| self.result.bifurcations[place].error)
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        // Where continuation puts its points is no result.
        (!path.passes("points") && !path.passes("error"))
            .then(|| Tolerance::new(1e-5, 10.0 * self.uncertainty(path, 0)))
    }

    fn draw(&self, spec: &Spec, panel: &Panel) -> Plot {
        let (model, state) = (&spec.model, panel.states.first().copied().unwrap_or(0));
        let rest: Vec<[f64; 2]> = self
            .equilibria
            .iter()
            .map(|sample| [sample.value, sample.state[state]])
            .collect();
        let mut series = draw::by_stability("equilibrium", 0, &rest, |place| {
            self.equilibria[place]
                .unstable
                .max(self.equilibria[place + 1].unstable)
                == 0
        });
        for branch in &self.result.branches {
            for side in [
                |point: &CyclePoint| point.min.clone(),
                |point: &CyclePoint| point.max.clone(),
            ] {
                let points: Vec<[f64; 2]> = branch
                    .points
                    .iter()
                    .map(|point| [point.value, side(point).0[state]])
                    .collect();
                series.extend(draw::by_stability("cycle", 1, &points, |place| {
                    branch.points[place]
                        .stable
                        .or(branch.points[place + 1].stable)
                        == Some(true)
                }));
            }
            let special = branch.points.iter().filter(|point| {
                self.result
                    .bifurcations
                    .iter()
                    .any(|one| one.value == point.value)
            });
            series.push(draw::series(
                "bifurcation of cycles",
                1,
                Stroke::Filled,
                special.map(|point| [point.value, point.max.0[state]]),
            ));
        }
        series.retain(|one| !one.points.is_empty());
        Plot::Plane(Plane {
            axes: [
                draw::parameter_axis(model, self.variation.parameter, self.variation.range),
                draw::states_axis(model, &[state]),
            ],
            series,
            ..Plane::default()
        })
    }
}
