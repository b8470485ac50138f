//! The `orbit` experiment: one periodic orbit by collocation, with its Floquet multipliers.

use super::draw::{self, Curve};
use super::outcome::{stability_word, table, to_json};
use super::{Failure, Job, Outcome, start};
use crate::findings::{Mark, Plot, Table};
use crate::lock::Tolerance;
use crate::results::{ByState, Orbit, Path};
use crate::spec::{Accuracy, Panel, PlotKind, Start};
use crate::{Spec, format};
use analysis::orbit::{self, Hopf};
use analysis::threshold;
use serde_json::Value;

/// The least number of points in the drawing of one period.
const POINTS: usize = 300;

pub(super) struct Found {
    result: Orbit,
    orbit: orbit::Orbit,
    /// Where the orbit came from, as a clause.
    source: String,
}

/// The Hopf points among a branch's crossings.
pub(super) fn hopf_points(
    followed: &threshold::Threshold,
    parameter: usize,
) -> impl Iterator<Item = Hopf> {
    let hopf = followed
        .crossings
        .iter()
        .filter(|crossing| crossing.kind == threshold::Kind::Hopf);
    hopf.map(move |crossing| Hopf {
        parameter,
        value: crossing.value,
        state: crossing.state.clone(),
        omega: crossing.omega,
    })
}

pub(super) fn run(
    job: &Job<'_>,
    start: &Start,
    accuracy: &Accuracy,
    at: Option<&str>,
    vary: Option<usize>,
) -> Result<Found, Failure> {
    let model = job.model();
    let (orbit, source) = match vary {
        Some(parameter) => from_hopf(job, at, parameter)?,
        None => {
            let origin =
                job.origin(&at.map_or_else(|| start.clone(), |name| Start::Near(name.to_owned())))?;
            (
                orbit::from_run(
                    model,
                    &job.parameters,
                    &origin.history,
                    &job.run(accuracy, &origin),
                )?,
                format!("approached {}", start::describe([&origin])),
            )
        }
    };
    let result = Orbit {
        period: orbit.period,
        multipliers: orbit
            .multipliers
            .iter()
            .map(|&multiplier| multiplier.into())
            .collect(),
        stable: orbit.stable,
        min: ByState::new(model, &orbit.min),
        max: ByState::new(model, &orbit.max),
        period_error: orbit.period_error,
        accurate: orbit.accurate,
        peaks: orbit
            .peaks
            .iter()
            .map(Vec::len)
            .filter(|&peaks| peaks > 0)
            .min()
            .unwrap_or(1),
        transverse: orbit
            .transverse
            .iter()
            .filter_map(|transverse| transverse.multiplier)
            .map(Into::into)
            .collect(),
    };
    Ok(Found {
        result,
        orbit,
        source,
    })
}

/// The orbit on the branch of the nearest Hopf point whose branch reaches these parameters.
fn from_hopf(
    job: &Job<'_>,
    at: Option<&str>,
    parameter: usize,
) -> Result<(orbit::Orbit, String), Failure> {
    const TRIED: usize = 3;
    let (model, own) = (job.model(), job.parameters[parameter]);
    let (state, reach) = (
        job.equilibrium(at)?,
        if own == 0.0 { 1.0 } else { 3.0 * own.abs() },
    );
    let search = |range| {
        Ok::<_, Failure>(
            hopf_points(
                &threshold::follow(model, &job.parameters, &state, parameter, range)?,
                parameter,
            )
            .collect(),
        )
    };
    // The parameter keeps its sign unless that leaves no Hopf point.
    let mut range = if own < 0.0 {
        [-reach, 0.0]
    } else {
        [0.0, reach]
    };
    let mut points: Vec<Hopf> = search(range)?;
    if points.is_empty() && !model.sets_a_delay(parameter) {
        range = [-reach, reach];
        points = search(range)?;
    }
    points.sort_by(|a, b| (a.value - own).abs().total_cmp(&(b.value - own).abs()));
    let name = &model.parameters()[parameter];
    let mut first_failure = None;
    for hopf in points.iter().take(TRIED) {
        match orbit::at_parameter(model, &job.parameters, hopf) {
            Ok(orbit) => {
                return Ok((
                    orbit,
                    format!(
                        "continued from the Hopf point at {}",
                        format::assignment(name, hopf.value)
                    ),
                ));
            }
            Err(error) => first_failure = first_failure.or(Some(error.into())),
        }
    }
    Err(first_failure.unwrap_or_else(|| {
        Failure::Failed(format!(
            "the equilibrium has no Hopf point from {} to {}",
            format::assignment(name, range[0]),
            format::number(range[1])
        ))
    }))
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        format!("the periodic orbit {}, by collocation", self.source)
    }

    fn summary(&self) -> Vec<String> {
        let Orbit {
            period,
            period_error,
            peaks,
            stable,
            ..
        } = self.result;
        let others = self
            .orbit
            .multipliers
            .iter()
            .enumerate()
            .filter(|&(place, _)| place != self.orbit.trivial);
        let largest = others
            .map(|(_, multiplier)| multiplier.norm())
            .reduce(f64::max);
        let largest = largest.map(|size| {
            format!(
                ": its largest non-trivial Floquet multiplier has modulus {}",
                format::significant(size, 4)
            )
        });
        let peaks = format::counted(peaks, "peak", "peaks");
        let orbit = format!(
            "The orbit has period {} and {peaks}, and is {}{}.",
            format::significant(period, 8),
            stability_word(stable),
            largest.unwrap_or_default()
        );
        let rough = (!self.orbit.accurate).then(|| {
            format!(
                "The period did not reach eight digits: it is uncertain by {}.",
                format::significant(period_error, 1)
            )
        });
        [orbit].into_iter().chain(rough).collect()
    }

    fn tables(&self) -> Vec<Table> {
        let rows = self
            .orbit
            .multipliers
            .iter()
            .take(8)
            .filter(|multiplier| multiplier.norm() > 1e-4)
            .map(|multiplier| {
                vec![
                    format::complex(multiplier.re, multiplier.im),
                    format::number(multiplier.norm()),
                ]
            });
        vec![table(
            "Leading Floquet multipliers, down to 1e-4",
            &["Multiplier", "Modulus"],
            rows,
        )]
    }

    fn uncertainty(&self, path: Path<'_>, _: usize) -> f64 {
        match path.field(0) {
            Some("period") => self.result.period_error,
            Some("multipliers" | "transverse") => self.orbit.multiplier_error,
            _ => 0.0,
        }
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        let size = self
            .orbit
            .max
            .iter()
            .chain(&self.orbit.min)
            .map(|value| value.abs())
            .fold(0.0, f64::max);
        match path.field(0) {
            Some("period_error") => None,
            Some("period") => Some(Tolerance::new(1e-7, 10.0 * self.result.period_error)),
            // How many small multipliers are listed depends on the iteration.
            Some("multipliers")
                if path
                    .index(1, self.orbit.multipliers.len())
                    .is_some_and(|place| {
                        self.orbit.multipliers[place].norm() < 0.01 || place >= 4
                    }) =>
            {
                None
            }
            Some("multipliers" | "transverse") => Some(Tolerance::new(
                1e-5,
                1e-5 + 10.0 * self.orbit.multiplier_error,
            )),
            _ => Some(Tolerance::new(1e-5, 1e-7 * size)),
        }
    }

    fn draw(&self, spec: &Spec, panel: &Panel) -> Plot {
        let (model, period) = (&spec.model, self.orbit.period);
        if panel.plot == PlotKind::Roots {
            let trivial = self.orbit.multipliers.get(self.orbit.trivial).copied();
            return draw::complex_plane(
                "μ",
                &self.orbit.multipliers,
                |multiplier| multiplier.norm() > 1.0 && Some(multiplier) != trivial,
                vec![Mark::UnitCircle],
            );
        }
        // A single state is drawn against its own past, which takes further turns.
        let lag = draw::longest_delay(model, self.orbit.parameters()) % period;
        let turns = if panel.plot == PlotKind::Phase && model.dimension() > 1 {
            1
        } else {
            2
        };
        let turn = self.orbit.sample(POINTS);
        let times: Vec<f64> = (0..turns)
            .flat_map(|done| {
                turn.iter()
                    .map(move |(time, _)| time + f64::from(done) * period)
            })
            .collect();
        let states: Vec<Vec<f64>> = (0..model.dimension())
            .map(|state| {
                turn.iter()
                    .cycle()
                    .take(times.len())
                    .map(|(_, values)| values[state])
                    .collect()
            })
            .collect();
        let curves = [Curve {
            times: &times,
            states: &states,
        }];
        if panel.plot == PlotKind::Series {
            draw::time_series(model, panel, &curves)
        } else {
            draw::portrait(model, panel, &curves, lag, &[])
        }
    }
}
