//! The `quantities` experiment: the results of a paper's own procedures.

use super::outcome::{table, to_json};
use super::{Failure, Job, Outcome};
use crate::findings::Table;
use crate::format;
use crate::formulas::Quantity;
use crate::lock::Tolerance;
use crate::results::{Path, Quantities};
use expr::Expr;
use indexmap::IndexMap;
use serde_json::Value;

pub(super) struct Found {
    result: Quantities,
    state: Option<Vec<f64>>,
}

pub(super) fn run(
    job: &Job<'_>,
    at: Option<&str>,
    of: &IndexMap<String, Expr>,
) -> Result<Found, Failure> {
    let state = at.map(|at| job.equilibrium(Some(at))).transpose()?;
    let offered = job
        .model()
        .compiled()
        .map(|compiled| compiled.quantities(&job.parameters, state.as_deref()))
        .unwrap_or_default();
    let stated = of.iter().map(|(name, expression)| {
        Ok((
            name.clone(),
            evaluate(job, at, state.as_deref(), &prepare(job, at, expression)?)?,
        ))
    });
    let values = offered
        .into_iter()
        .map(|(name, value)| (name.to_owned(), value.filter(|value| value.is_finite())))
        .chain(stated.collect::<Result<Vec<_>, Failure>>()?)
        .collect();
    Ok(Found {
        result: Quantities { values },
        state,
    })
}

pub(super) fn prepare<'a>(
    job: &'a Job<'_>,
    at: Option<&str>,
    expression: &Expr,
) -> Result<Quantity<'a>, Failure> {
    Quantity::new(job.spec(), at, expression)
        .ok_or_else(|| Failure::Failed(format!("`{expression}` is not a number")))
}

/// The value of a quantity. The equilibrium is sought only if it is needed and not yet `known`.
pub(super) fn evaluate(
    job: &Job<'_>,
    at: Option<&str>,
    known: Option<&[f64]>,
    quantity: &Quantity<'_>,
) -> Result<Option<f64>, Failure> {
    let found = (known.is_none() && quantity.needs_state())
        .then(|| job.equilibrium(at))
        .transpose()?;
    Ok(quantity.value(&job.parameters, known.or(found.as_deref()), job.effort()))
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        format!(
            "the paper's own formulas, evaluated{}",
            self.state
                .as_ref()
                .map(|state| format!(" at the equilibrium {}", format::point(state)))
                .unwrap_or_default()
        )
    }

    fn summary(&self) -> Vec<String> {
        Vec::new()
    }

    fn tables(&self) -> Vec<Table> {
        let rows = self.result.values.iter().map(|(name, value)| {
            vec![
                name.clone(),
                value.map_or("none".to_owned(), format::number),
            ]
        });
        vec![table("Quantities", &["Name", "Value"], rows)]
    }

    fn absence(&self, path: Path<'_>, _: usize, _: &[f64]) -> Failure {
        match path
            .field(1)
            .map(|name| (name, self.result.values.contains_key(name)))
        {
            Some((name, true)) => Failure::Absent(format!(
                "the paper's own procedure gives no `{name}` at these parameters"
            )),
            _ => Failure::Failed(format!(
                "`{path}` is not under `of`, and the spec names no crate that offers it"
            )),
        }
    }

    fn tolerance(&self, _: Path<'_>) -> Option<Tolerance> {
        Some(Tolerance::ROOT)
    }
}
