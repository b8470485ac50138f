//! The `lyapunov` experiment: the leading exponents, with error bars.

use super::outcome::to_json;
use super::start::{self, Origin};
use super::{Failure, Job, Outcome};
use crate::format;
use crate::lock::Tolerance;
use crate::results::{Lyapunov, Path};
use crate::spec::{Accuracy, Start};
use serde_json::Value;

/// Exponents converge slowly, so their default run is this many times the usual one.
const LONGER: f64 = 20.0;
/// Their sampling error is far above this.
const RELATIVE_TOLERANCE: f64 = 1e-8;

pub(super) struct Found {
    result: Lyapunov,
    origin: Origin,
    until: f64,
}

pub(super) fn run(
    job: &Job<'_>,
    start: &Start,
    accuracy: &Accuracy,
    count: Option<usize>,
) -> Result<Found, Failure> {
    let origin = job.origin(start)?;
    let mut run = job.run(
        &Accuracy {
            rtol: accuracy.rtol.or(Some(RELATIVE_TOLERANCE)),
            ..*accuracy
        },
        &origin,
    );
    run.until = accuracy.until.unwrap_or(LONGER * run.until);
    let found = analysis::lyapunov::lyapunov(
        job.model(),
        &job.parameters,
        &origin.history,
        &run,
        count.unwrap_or(1),
    )?;
    Ok(Found {
        result: Lyapunov {
            exponents: found.exponents,
            errors: found.errors,
            positive: found.positive,
        },
        origin,
        until: run.until,
    })
}

impl Found {
    /// The error of the exponent that `path` names, or the largest.
    fn error(&self, path: Path<'_>) -> f64 {
        let errors = &self.result.errors;
        path.index(1, errors.len()).map_or_else(
            || errors.iter().copied().fold(0.0, f64::max),
            |place| errors[place],
        )
    }
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        format!(
            "the Lyapunov exponents of a run to t = {}, {}",
            format::number(self.until),
            start::describe([&self.origin])
        )
    }

    fn summary(&self) -> Vec<String> {
        let each =
            self.result
                .exponents
                .iter()
                .zip(&self.result.errors)
                .map(|(&exponent, &error)| {
                    format!(
                        "{} ± {}",
                        format::significant(exponent, 3),
                        format::significant(error, 1)
                    )
                });
        let verdict = if self.result.positive {
            "is clearly positive"
        } else {
            "is not clearly positive"
        };
        vec![format!(
            "We get {}; the largest {verdict}.",
            format::listed(each)
        )]
    }

    fn uncertainty(&self, path: Path<'_>, _: usize) -> f64 {
        match (path.field(0), self.result.exponents.first()) {
            (Some("exponents"), _) => 2.0 * self.error(path),
            // Above its error, but not clearly: a longer run could go either way.
            (Some("positive"), Some(&largest))
                if !self.result.positive && largest > self.result.errors[0] =>
            {
                f64::INFINITY
            }
            _ => 0.0,
        }
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        (path.field(0) != Some("errors")).then(|| Tolerance::new(1e-3, 3.0 * self.error(path)))
    }
}
