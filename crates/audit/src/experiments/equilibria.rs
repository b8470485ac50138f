//! The `equilibria` experiment: every isolated equilibrium, with its stability.

use super::outcome::{stability_word, table, to_json};
use super::spectrum::PointProof;
use super::{Failure, Job, Outcome};
use crate::findings::Table;
use crate::lock::Tolerance;
use crate::results::{ByEquilibrium, ByState, Equilibria, Path, Point};
use crate::{format, select};
use analysis::equilibria::find_all;
use analysis::{Linearisation, spectrum};
use expr::name_to_unicode;
use serde_json::Value;

/// The most equilibria that proofs are attempted for.
const MOST_PROVED: usize = 32;

pub(super) struct Found {
    result: Equilibria,
    proofs: Vec<PointProof>,
    /// The names that mean each point and no other.
    names: Vec<Vec<String>>,
}

pub(super) fn run(job: &Job<'_>) -> Result<Found, Failure> {
    let (spec, model) = (job.spec(), job.model());
    let found = find_all(model, &job.parameters, job.effort())?;
    let (mut points, mut proofs) = (Vec::new(), Vec::new());
    for point in &found.points {
        let linear = Linearisation::at(model, &job.parameters, &point.state)
            .ok()
            .filter(|_| point.has_jacobian);
        let stability = linear.as_ref().map(spectrum::stability).transpose()?;
        let unstable = stability.map(|stability| stability.unstable);
        let proof = if proofs.len() < MOST_PROVED {
            PointProof::attempt(job, &point.state, unstable)
        } else {
            PointProof::default()
        };
        let stable = stability.and_then(|stability| stability.is_stable());
        points.push(Point {
            state: ByState::new(model, &point.state),
            stable,
            unstable,
            enclosure: proof.enclosure.clone(),
        });
        proofs.push(proof);
    }
    let meant: Vec<(&String, Vec<Vec<f64>>)> = spec
        .equilibria
        .iter()
        .map(|(name, selector)| (name, select::meant(spec, Some(selector), &found)))
        .collect();
    let names_of = |state: &Vec<f64>| {
        meant
            .iter()
            .filter(|(_, states)| states.as_slice() == std::slice::from_ref(state))
            .map(|(name, _)| (*name).clone())
            .collect()
    };
    let note = match (found.continua.first(), found.cut_short) {
        (Some(sample), _) => Some(format!(
            "Some equilibria are not isolated: they fill a curve or a surface through {}, and are not counted.",
            format::point(sample)
        )),
        (None, true) => Some(
            "The model has too many faces or equilibria to list them all, so there may be more."
                .to_owned(),
        ),
        (None, false) => None,
    };
    let result = Equilibria {
        count: points.len(),
        points,
        interior: found
            .points
            .iter()
            .filter(|point| point.state.iter().all(|&value| value != 0.0))
            .count(),
        isolated: found.continua.is_empty(),
        continua: found
            .continua
            .iter()
            .map(|sample| ByState::new(model, sample))
            .collect(),
        complete: !found.cut_short,
        named: ByEquilibrium(
            meant
                .iter()
                .map(|(name, states)| ((*name).clone(), states.len()))
                .collect(),
        ),
        note,
    };
    Ok(Found {
        result,
        proofs,
        names: found
            .points
            .iter()
            .map(|point| names_of(&point.state))
            .collect(),
    })
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        "a search for equilibria by Newton's method, from seeded starts of every size".to_owned()
    }

    fn summary(&self) -> Vec<String> {
        let stable = self
            .result
            .points
            .iter()
            .filter(|point| point.stable == Some(true))
            .count();
        let count = format::counted(
            self.result.count,
            "isolated equilibrium",
            "isolated equilibria",
        );
        [format!("We find {count}, {stable} stable.")]
            .into_iter()
            .chain(self.result.note.clone())
            .collect()
    }

    fn tables(&self) -> Vec<Table> {
        let row = |(point, names): (&Point, &Vec<String>)| {
            let stability = match point.unstable {
                None => "no linearisation".to_owned(),
                Some(0) => stability_word(point.stable).to_owned(),
                Some(count) => format!("unstable ({})", format::counted(count, "root", "roots")),
            };
            let names = format::listed(names.iter().map(|name| name_to_unicode(name)));
            vec![
                format::value(&to_json(&point.state), format::DIGITS),
                stability,
                names,
            ]
        };
        let Some(first) = self.result.points.first() else {
            return Vec::new();
        };
        let states = format!(
            "({})",
            first
                .state
                .0
                .keys()
                .map(|name| name_to_unicode(name))
                .collect::<Vec<_>>()
                .join(", ")
        );
        vec![table(
            "Equilibria",
            &[&states, "Stability", "Name"],
            self.result.points.iter().zip(&self.names).map(row),
        )]
    }

    fn absence(&self, path: Path<'_>, _: usize, _: &[f64]) -> Failure {
        match (path.field(0), path.index(1, self.result.count)) {
            (Some("points"), None) if self.result.note.is_none() => Failure::Absent(format!(
                "we find only {}",
                format::counted(self.result.count, "equilibrium", "equilibria")
            )),
            (_, Some(_)) if path.field(2) != Some("enclosure") => Failure::Failed(
                "no linearisation decides the stability of this equilibrium".to_owned(),
            ),
            _ => Failure::Failed(format!("we have no value for `{path}`")),
        }
    }

    fn uncertainty(&self, path: Path<'_>, _: usize) -> f64 {
        let is_count = matches!(path.field(0), Some("count" | "interior" | "named"))
            || path.steps.len() == 1 && path.field(0) == Some("points");
        if is_count && self.result.note.is_some() {
            f64::INFINITY
        } else {
            0.0
        }
    }

    fn proof(&self, path: Path<'_>) -> Option<Vec<String>> {
        self.proofs[path
            .index(1, self.proofs.len())
            .filter(|_| path.field(0) == Some("points"))?]
        .of(path.field(2)?)
    }

    fn proofs(&self) -> Vec<String> {
        self.proofs
            .iter()
            .flat_map(|proof| proof.statements.clone())
            .collect()
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        (!matches!(path.field(0), Some("note" | "continua")) && !path.passes("enclosure"))
            .then_some(Tolerance::ROOT)
    }
}
