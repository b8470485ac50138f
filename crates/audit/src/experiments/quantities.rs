//! The `quantities` experiment: the results of a paper's own procedures.

use super::outcome::{table, to_json};
use super::{Failure, Job, Outcome};
use crate::findings::Table;
use crate::format;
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
    _of: &IndexMap<String, Expr>,
) -> Result<Found, Failure> {
    let state = at.map(|at| job.equilibrium(Some(at))).transpose()?;
    let offered = job
        .model()
        .compiled()
        .map(|compiled| compiled.quantities(&job.parameters, state.as_deref()))
        .unwrap_or_default();
    let values = offered
        .into_iter()
        .map(|(name, value)| (name.to_owned(), value.filter(|value| value.is_finite())))
        .collect();
    Ok(Found {
        result: Quantities { values },
        state,
    })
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
