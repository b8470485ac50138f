//! The `threshold` experiment: every bifurcation of one branch of equilibria.

mod crossing;
mod plots;
mod proofs;
mod slider;
mod text;

pub(super) use crossing::kind;
pub(crate) use slider::slider;

use super::outcome::to_json;
use super::{Depth, Failure, Job, Outcome};
use crate::findings::{Plot, Table};
use crate::lock::Tolerance;
use crate::results::{ByState, Path, Threshold};
use crate::spec::{Panel, PlotKind, Variation};
use crate::{Spec, format};
use analysis::Model;
use analysis::equilibria::lies_on_continuum;
use analysis::threshold::{self, EveryDelay};
use proofs::Proofs;
use serde_json::Value;

/// How many values in the range are tried when the equilibrium does not exist at the set's own.
const FOOTHOLDS: u32 = 16;
/// Past this many crossings, only those that change stability get a normal form.
const MOST_NORMAL_FORMS: usize = 64;

pub(super) struct Found {
    result: Threshold,
    followed: threshold::Threshold,
    parameters: Vec<f64>,
    variation: Variation,
    /// The varied parameter, for text.
    symbol: String,
    /// The equilibrium at `parameters`.
    state: Vec<f64>,
    proofs: Proofs,
}

/// Parameters at which the equilibrium exists, with its state: the set's own if possible.
///
/// A paper's value for the varied parameter is often incidental, and must not hide a branch in the range.
pub(super) fn foothold(
    job: &Job<'_>,
    at: Option<&str>,
    variation: Variation,
) -> Result<(Vec<f64>, Vec<f64>), Failure> {
    let Variation {
        parameter,
        range: [low, high],
    } = variation;
    match job.equilibrium(at) {
        Err(absent @ Failure::Absent(_))
            if job.model().sets_a_coefficient(parameter) && job.scene.depth > Depth::Glance =>
        {
            let values = (0..=FOOTHOLDS)
                .map(|step| low + (high - low) * f64::from(step) / f64::from(FOOTHOLDS));
            let mut elsewhere = values.map(|value| Job {
                parameters: job.parameters_with(parameter, value),
                ..*job
            });
            elsewhere
                .find_map(|other| Some((other.equilibrium(at).ok()?, other.parameters)))
                .map(|(state, parameters)| (parameters, state))
                .ok_or(absent)
        }
        found => Ok((job.parameters.clone(), found?)),
    }
}

pub(super) fn run(job: &Job<'_>, at: Option<&str>, variation: Variation) -> Result<Found, Failure> {
    let model = job.model();
    let (parameters, state) = foothold(job, at, variation)?;
    let variation = job.affordable(&state, variation)?;
    let mut followed = threshold::follow(
        model,
        &parameters,
        &state,
        variation.parameter,
        variation.range,
    )?;
    followed
        .crossings
        .retain(|one| !is_standstill(model, &parameters, variation, one));
    let proofs = Proofs::attempt(job, &parameters, &state, variation, &followed);
    let wants_forms = job.scene.depth >= Depth::Proofs || job.scene.cites(is_of_normal_form);
    let describe = |(place, one): (usize, &threshold::Crossing)| {
        let has_form = wants_forms && (place < MOST_NORMAL_FORMS || one.is_loss() || one.is_gain());
        let parameters = has_form.then(|| one.parameters(&parameters, variation.parameter));
        crossing::describe(
            model,
            parameters.as_deref(),
            variation.parameter,
            one,
            proofs.enclosure(place),
        )
    };
    let crossings: Vec<_> = followed
        .crossings
        .iter()
        .enumerate()
        .map(describe)
        .collect();
    let first = |is_wanted: fn(&threshold::Crossing) -> bool| {
        followed
            .crossings
            .iter()
            .position(is_wanted)
            .map(|place| crossings[place].clone())
    };
    // Where the frequencies settle nothing, one stable and one unstable stretch still refute both.
    let has = |stable: bool| {
        followed
            .branch
            .iter()
            .any(|sample| (sample.unstable == 0) == stable)
            || followed.loss_beyond.is_some()
    };
    let is_delay = model.sets_a_delay(variation.parameter);
    let always = |wanted, refuted: bool| {
        followed
            .every_delay
            .map(|known| known == wanted)
            .or((is_delay && refuted).then_some(false))
    };
    let result = Threshold {
        value: followed.first_loss().map(|loss| loss.value),
        loss: first(threshold::Crossing::is_loss),
        gain: first(threshold::Crossing::is_gain),
        count: crossings.len(),
        switches: followed.crossings.iter().filter(|one| one.is_loss() || one.is_gain()).map(|one| one.value).collect(),
        stable_intervals: stable_intervals(&followed),
        state: ByState::new(model, &state),
        covers: followed.covered,
        stable_for_every_delay: always(EveryDelay::Stable, has(false)),
        unstable_for_every_delay: always(EveryDelay::Unstable, has(true)),
        loss_beyond_range: followed.loss_beyond.as_ref().map(|loss| loss.value),
        note: followed.failure().map(|cause| format::sentence(&format!("the branch could not be followed to its ends, so there may be more crossings: {cause}"))),
        crossings,
    };
    let symbol = expr::name_to_unicode(&model.parameters()[variation.parameter]);
    Ok(Found {
        result,
        followed,
        parameters,
        variation,
        symbol,
        state,
        proofs,
    })
}

/// Whether a zero root only marks an end of the range at which the equilibria are not isolated,
/// as when the range starts at a growth rate of zero. That is no bifurcation.
fn is_standstill(
    model: &Model,
    parameters: &[f64],
    variation: Variation,
    crossing: &threshold::Crossing,
) -> bool {
    let Variation { parameter, range } = variation;
    let end = range
        .into_iter()
        .find(|end| (crossing.value - end).abs() <= 1e-10 * (range[1] - range[0]));
    end.filter(|_| crossing.kind != threshold::Kind::Hopf)
        .is_some_and(|end| {
            let mut parameters = parameters.to_vec();
            parameters[parameter] = end;
            lies_on_continuum(model, &parameters, &crossing.state).unwrap_or(false)
        })
}

fn is_of_normal_form(path: Path<'_>) -> bool {
    let fields = [
        "l1",
        "c1",
        "criticality",
        "direction",
        "orbit_stable",
        "period_slope",
        "amplitude",
        "hassard",
    ];
    fields.iter().any(|field| path.passes(field))
}

/// Whether the branch is stable between the sample at `place` and the next.
fn is_stable_after(branch: &[threshold::Sample], place: usize) -> bool {
    branch[place].unstable.max(branch[place + 1].unstable) == 0
}

fn stable_intervals(followed: &threshold::Threshold) -> Vec<[f64; 2]> {
    let mut intervals: Vec<[f64; 2]> = Vec::new();
    let mut is_open = false;
    for (place, [from, to]) in followed.branch.array_windows().enumerate() {
        let is_stable = is_stable_after(&followed.branch, place);
        match intervals.last_mut() {
            Some([low, high]) if is_stable && is_open => {
                (*low, *high) = (low.min(to.value), high.max(to.value))
            }
            _ if is_stable => intervals.push([from.value.min(to.value), from.value.max(to.value)]),
            _ => {}
        }
        is_open = is_stable;
    }
    intervals.sort_by(|a, b| a[0].total_cmp(&b[0]));
    intervals
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        let [low, high] = self.variation.range.map(format::number);
        format!(
            "the equilibrium {} followed in {} from {low} to {high}, with every crossing of the imaginary axis located",
            format::point(&self.state),
            self.symbol
        )
    }

    fn summary(&self) -> Vec<String> {
        text::summary(self)
    }

    fn tables(&self) -> Vec<Table> {
        text::tables(self)
    }

    fn absence(&self, path: Path<'_>, _: usize, printed: &[f64]) -> Failure {
        text::absence(self, path, printed)
    }

    fn uncertainty(&self, path: Path<'_>, _: usize) -> f64 {
        let is_whole_list = path.steps.len() == 1
            && matches!(
                path.field(0),
                Some("count" | "crossings" | "switches" | "stable_intervals")
            );
        if is_whole_list && self.result.note.is_some() {
            f64::INFINITY
        } else {
            0.0
        }
    }

    fn proof(&self, path: Path<'_>) -> Option<Vec<String>> {
        self.proofs.of(path, &self.followed)
    }

    fn proofs(&self) -> Vec<String> {
        self.proofs.all()
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        let [low, high] = self.variation.range;
        match path.field(0) {
            _ if path.passes("enclosure") => None,
            Some("note") => None,
            _ if is_of_normal_form(path) || path.passes("transversality") => {
                Some(Tolerance::DERIVED)
            }
            _ if path.passes("state") => Some(Tolerance::new(1e-8, 1e-9)),
            _ => Some(Tolerance::new(
                Tolerance::ROOT.relative,
                Tolerance::ROOT.floor * (high - low).min(1.0),
            )),
        }
    }

    fn draw(&self, spec: &Spec, panel: &Panel) -> Plot {
        match panel.plot {
            _ if self.followed.branch.is_empty() => {
                Plot::Unavailable("The branch does not enter the range.".to_owned())
            }
            PlotKind::Growth => self.growth(spec).map_or_else(
                |failure| Plot::Unavailable(format::sentence(&failure.to_string())),
                Plot::Plane,
            ),
            _ => Plot::Plane(self.branch(spec, panel)),
        }
    }
}
