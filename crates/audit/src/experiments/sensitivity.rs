//! The `sensitivity` experiment: elasticities of an expression, a threshold, R₀ or a crate's quantity.

use super::outcome::{table, to_json};
use super::reproduction::model_of_terms;
use super::{Depth, Failure, Job, Outcome, Scene};
use super::{draw, quantities};
use crate::findings::{Bars, Plot, Table};
use crate::lock::Tolerance;
use crate::results::{ByParameter, Path, Sensitivity};
use crate::spec::{Panel, Subject};
use crate::{Spec, format};
use analysis::sensitivity::{by_differences, of_expression};
use expr::{Expr, name_to_unicode};
use serde_json::Value;

pub(super) struct Found {
    result: Sensitivity,
    subject: String,
    is_exact: bool,
}

pub(super) fn run(
    job: &Job<'_>,
    at: Option<&str>,
    of: &Subject,
    by: &[usize],
) -> Result<Found, Failure> {
    let names = job.model().parameters();
    let by: Vec<usize> = if by.is_empty() {
        (0..names.len()).collect()
    } else {
        by.to_vec()
    };
    let is_exact = matches!(of, Subject::Expression(printed) if model_of_terms(job.spec(), &[(0, printed.clone())]).is_ok());
    let (subject, (value, derivatives)) = match of {
        Subject::Expression(printed) if is_exact => (
            printed.to_string(),
            exactly(job, at, job.scene.expression(printed), &by)?,
        ),
        Subject::Expression(printed) => (
            printed.to_string(),
            of_formula(job, at, job.scene.expression(printed), &by)?,
        ),
        Subject::Experiment(name) => (
            format!("the value of `{name}`"),
            of_experiment(job, name, &by)?,
        ),
        Subject::Quantity(name) => (
            format!("the paper's {}", name_to_unicode(name)),
            numerically(job, &by, |job| quantity(job, at, name))?,
        ),
    };
    if value == 0.0 {
        return Err(Failure::Failed(
            "the value is zero, so it has no elasticities".to_owned(),
        ));
    }
    let named = |scale: &dyn Fn(usize) -> f64| {
        ByParameter(
            by.iter()
                .zip(&derivatives)
                .map(|(&place, slope)| (names[place].clone(), slope * scale(place)))
                .collect(),
        )
    };
    let mut elasticities = named(&|place| job.parameters[place] / value);
    // What is left of an exact cancellation is zero, and has no sign to hold against a claim.
    elasticities
        .0
        .values_mut()
        .filter(|elasticity| elasticity.is_nan() || elasticity.abs() < 1e-11)
        .for_each(|elasticity| *elasticity = 0.0);
    Ok(Found {
        result: Sensitivity {
            value,
            elasticities,
            derivatives: named(&|_| 1.0),
        },
        subject,
        is_exact,
    })
}

fn exactly(
    job: &Job<'_>,
    at: Option<&str>,
    expression: &Expr,
    by: &[usize],
) -> Result<(f64, Vec<f64>), Failure> {
    let subject = model_of_terms(job.spec(), &[(0, expression.clone())])?;
    let has_states = subject
        .graph()
        .inputs_of(subject.equations())
        .into_iter()
        .any(|input| subject.argument(input).is_some());
    let state = if has_states {
        Some(job.equilibrium(at)?)
    } else {
        None
    };
    let arguments = state
        .as_ref()
        .map(|state| state.repeat(subject.slots()))
        .unwrap_or_default();
    let value = subject.rate_tape().evaluate(&job.parameters, &arguments)[0];
    if !value.is_finite() {
        return Err(Failure::Failed(
            "the expression has no value at these parameters".to_owned(),
        ));
    }
    Ok((
        value,
        of_expression(job.model(), &subject, &job.parameters, state.as_deref(), by)?,
    ))
}

/// An expression that needs more than the model's own names, such as the symbols of formulas.
fn of_formula(
    job: &Job<'_>,
    at: Option<&str>,
    expression: &Expr,
    by: &[usize],
) -> Result<(f64, Vec<f64>), Failure> {
    let quantity = quantities::prepare(job, at, expression)?;
    numerically(job, by, |job| {
        quantities::evaluate(job, at, None, &quantity)?.ok_or_else(|| {
            Failure::Failed("the expression has no value at these parameters".to_owned())
        })
    })
}

fn of_experiment(job: &Job<'_>, name: &str, by: &[usize]) -> Result<(f64, Vec<f64>), Failure> {
    let kind = &job.spec().experiments[name].kind;
    numerically(job, by, |job| {
        let value = super::run(job, kind)?
            .result()
            .get("value")
            .and_then(Value::as_f64);
        value.ok_or_else(|| Failure::Failed(format!("`{name}` has no value in its range")))
    })
}

fn quantity(job: &Job<'_>, at: Option<&str>, name: &str) -> Result<f64, Failure> {
    let compiled = job
        .model()
        .compiled()
        .ok_or_else(|| Failure::Failed(format!("the quantity `{name}` needs the paper's crate")))?;
    let state = at.map(|at| job.equilibrium(Some(at))).transpose()?;
    let value = compiled
        .quantities(&job.parameters, state.as_deref())
        .into_iter()
        .find(|&(known, _)| known == name)
        .and_then(|(_, value)| value);
    value.ok_or_else(|| {
        Failure::Failed(format!(
            "the quantity `{name}` has no value at these parameters"
        ))
    })
}

fn numerically(
    job: &Job<'_>,
    by: &[usize],
    compute: impl Fn(&Job<'_>) -> Result<f64, Failure>,
) -> Result<(f64, Vec<f64>), Failure> {
    let mut scene: Scene<'_> = job.scene;
    scene.depth = scene.depth.min(Depth::Values);
    let at = |parameters: Vec<f64>| {
        compute(&Job {
            scene,
            parameters,
            ..*job
        })
    };
    let value = at(job.parameters.clone())?;
    let derivative = |&parameter: &usize| match job.parameters[parameter] {
        // A parameter at zero has elasticity zero, and often no meaning below it.
        0.0 => Ok(
            by_differences(|moved| at(job.parameters_with(parameter, moved)).ok(), 0.0)
                .unwrap_or(f64::NAN),
        ),
        here => by_differences(
            |moved| {
                if moved == here {
                    Some(value)
                } else {
                    at(job.parameters_with(parameter, moved)).ok()
                }
            },
            here,
        )
        .map_err(|error| {
            Failure::Failed(format!(
                "there is no derivative by {}: {error}",
                name_to_unicode(&job.model().parameters()[parameter])
            ))
        }),
    };
    Ok((value, by.iter().map(derivative).collect::<Result<_, _>>()?))
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        format!(
            "the elasticities of {}, by {}",
            self.subject,
            if self.is_exact {
                "exact derivatives"
            } else {
                "extrapolated differences"
            }
        )
    }

    fn summary(&self) -> Vec<String> {
        vec![format!(
            "Its value is {}.",
            format::number(self.result.value)
        )]
    }

    fn tables(&self) -> Vec<Table> {
        let rows = self
            .result
            .elasticities
            .0
            .iter()
            .map(|(name, &elasticity)| vec![name_to_unicode(name), format::number(elasticity)]);
        vec![table("Elasticities", &["Parameter", "Elasticity"], rows)]
    }

    fn uncertainty(&self, path: Path<'_>, _: usize) -> f64 {
        if self.is_exact || path.field(0) != Some("elasticities") {
            0.0
        } else {
            1e-6
        }
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        match path.field(0) {
            Some("derivatives") => None,
            _ if self.is_exact => Some(Tolerance::ROOT),
            Some("value") => Some(Tolerance::ROOT),
            _ => Some(Tolerance::new(1e-5, 1e-5)),
        }
    }

    fn draw(&self, _: &Spec, _: &Panel) -> Plot {
        let values = self
            .result
            .elasticities
            .0
            .iter()
            .map(|(name, &elasticity)| (name_to_unicode(name), elasticity));
        Plot::Bars(Bars {
            axis: draw::axis("elasticity"),
            values: values.collect(),
        })
    }
}
