//! The `reproduction` experiment: R₀ by the next-generation matrix.

use super::outcome::to_json;
use super::{Failure, Job, Outcome};
use crate::lock::Tolerance;
use crate::results::{ByState, Path, Reproduction};
use crate::{Spec, format, select};
use analysis::equilibria::find_all;
use analysis::model::Definition;
use analysis::reproduction::next_generation;
use analysis::{Linearisation, Model};
use expr::Expr;
use serde_json::Value;

pub(super) struct Found {
    pub result: Reproduction,
    state: Vec<f64>,
    split: String,
}

/// The spec's model with these right-hand sides, and zero for the other states.
pub(super) fn model_of_terms(spec: &Spec, terms: &[(usize, Expr)]) -> Result<Model, Failure> {
    let mut definition = Definition {
        noise: Vec::new(),
        ..spec.definition.clone()
    };
    for (state, (_, rate)) in definition.equations.iter_mut().enumerate() {
        *rate = terms
            .iter()
            .find(|(place, _)| *place == state)
            .map_or_else(|| Expr::number(0.0), |(_, term)| term.clone());
    }
    Model::build(&definition).map_err(|errors| {
        Failure::Failed(format::listed(
            errors.iter().map(|fault| &fault.error.message),
        ))
    })
}

pub(super) fn run(
    job: &Job<'_>,
    at: Option<&str>,
    new: &[(usize, Expr)],
) -> Result<Found, Failure> {
    let model = job.model();
    let infected: Vec<usize> = new.iter().map(|&(state, _)| state).collect();
    let state = if at.is_some() {
        job.equilibrium(at)?
    } else {
        disease_free(job, &infected)?
    };
    if let Some(&present) = infected.iter().find(|&&place| state[place] != 0.0) {
        return Err(Failure::Failed(format!(
            "R₀ needs a disease-free equilibrium, but {} there",
            format::assignment(&model.states()[present], state[present])
        )));
    }
    let linearise = |model: &Model| Linearisation::at(model, &job.parameters, &state);
    let found = next_generation(
        &linearise(model)?,
        &linearise(&model_of_terms(job.spec(), new)?)?,
        &infected,
    )?;
    let matrix = found
        .matrix
        .row_iter()
        .map(|row| row.iter().copied().collect())
        .collect();
    let split = format::listed(new.iter().map(|(state, term)| {
        format!(
            "{term} into {}",
            expr::name_to_unicode(&model.states()[*state])
        )
    }));
    Ok(Found {
        result: Reproduction {
            value: found.number,
            state: ByState::new(model, &state),
            matrix,
        },
        state,
        split,
    })
}

/// The equilibrium without infection that has the most other states.
fn disease_free(job: &Job<'_>, infected: &[usize]) -> Result<Vec<f64>, Failure> {
    let mut found = find_all(job.model(), &job.parameters, job.effort())?;
    found
        .points
        .retain(|point| infected.iter().all(|&state| point.state[state] == 0.0));
    let candidates = <[Vec<f64>; 1]>::try_from(select::meant(job.spec(), None, &found));
    candidates.map(|[only]| only).map_err(|others| {
        Failure::Failed(format!(
            "R₀ needs one isolated disease-free equilibrium, and we find {}; name one with `at`",
            others.len()
        ))
    })
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        format!(
            "R₀ as the spectral radius of the next-generation matrix, with the new infections {}",
            self.split
        )
    }

    fn summary(&self) -> Vec<String> {
        vec![format!(
            "R₀ = {} at the disease-free state {}.",
            format::number(self.result.value),
            format::point(&self.state)
        )]
    }

    fn tolerance(&self, _: Path<'_>) -> Option<Tolerance> {
        Some(Tolerance::ROOT)
    }
}
