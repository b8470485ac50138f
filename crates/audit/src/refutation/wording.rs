//! Sentences on what a search found.

use super::{Clause, Outcome, Question};
use crate::experiments::label;
use crate::findings::Instance;
use crate::format::{self, assignment, counted, listed};
use crate::language::{Condition, Truth};
use crate::sampling::{Case, Course, Region, Site, Test, View};
use analysis::attractor::Attractor;
use expr::{Kind, name_to_unicode};
use std::cmp::Reverse;

/// With fewer cases than this, a hypothesis that none meets may only be rare.
const ENOUGH_FOR_VACUOUS: usize = 30;

/// Where a case lies, to follow "at": `the paper's own parameters`, or `r = 2, with the other parameters as in the paper`.
pub(crate) fn at_parameters(region: &Region<'_>, case: &Case) -> String {
    let spec = region.world.spec;
    let changed: Vec<String> = (0..case.parameters.len())
        .filter(|&k| case.parameters[k] != spec.parameters[k].value)
        .map(|k| assignment(&spec.model.parameters()[k], case.parameters[k]))
        .collect();
    let parameters = match (region.is_printed(case), changed.len()) {
        (_, 0) => "the paper's own parameters".to_owned(),
        (true, _) => format!("the paper's own parameters with {}", listed(changed)),
        (false, count) if count == case.parameters.len() => listed(changed),
        (false, _) => format!("{} (the other parameters as in the paper)", listed(changed)),
    };
    match (region.site, case.point()) {
        (Site::Anywhere, Some(state)) => {
            format!("the state {} and {parameters}", format::point(&state))
        }
        (Site::AnyEquilibrium, Some(state)) => {
            format!("the equilibrium {} of {parameters}", format::point(&state))
        }
        _ => parameters,
    }
}

/// The further values of an instance, to follow its parameters: `, with λ = 0.2 + 1i`.
pub(crate) fn with_variables(instance: &Instance) -> String {
    let values = listed(
        instance
            .variables
            .iter()
            .map(|(name, value)| format!("{} = {value}", name_to_unicode(name))),
    );
    if values.is_empty() {
        values
    } else {
        format!(", with {values}")
    }
}

impl Clause {
    /// What a comparison comes to in a case.
    pub(super) fn reading(&self, view: &View<'_>) -> Option<String> {
        let (Kind::Compare(..), &Condition::Compare(comparison, a, b)) =
            (&self.expr.kind, &self.test.condition)
        else {
            return None;
        };
        let verdict = if self.test.truth(view).holds? {
            "holds"
        } else {
            "fails"
        };
        Some(format!(
            "The condition {} {verdict}: it reads {} {comparison} {}.",
            self.expr,
            self.test.sides[a].value(view),
            self.test.sides[b].value(view)
        ))
    }
}

pub(super) fn of_run(course: &Course, view: &View<'_>, signs_matter: bool) -> String {
    let name = |state: usize| name_to_unicode(&view.world.spec.model.states()[state]);
    let negative = course
        .negative
        .filter(|_| signs_matter && course.history.iter().all(|&value| value > 0.0))
        .map(|(state, time)| {
            format!(
                "{} turns negative at t = {}",
                name(state),
                format::number(time)
            )
        });
    let ending = match (course.escape, &course.attractor) {
        (Some(escape), _) => format!(
            "{} leaves every bound by t = {}",
            name(escape.state),
            format::number(escape.time)
        ),
        (
            None,
            Some(Attractor {
                equilibrium: Some(rest),
                ..
            }),
        ) => format!(
            "the solution tends to the equilibrium {}",
            format::point(rest)
        ),
        (None, Some(attractor)) => format!(
            "the solution is labelled {}: {}",
            label(attractor.label).name(),
            attractor.evidence
        ),
        (None, None) => format!(
            "the solution was followed to t = {}",
            format::number(course.until)
        ),
    };
    format!(
        "From the constant history {}, {}.",
        format::point(&course.history),
        negative.map_or(ending.clone(), |negative| format!(
            "{negative}, and {ending}"
        ))
    )
}

impl Question<'_> {
    /// The outcome where no case meets the premises, although `others` were tried.
    pub(super) fn without_cases(&self, others: &[Case]) -> Outcome {
        let truths = |clause: &Clause| -> Vec<Truth> {
            others
                .iter()
                .map(|case| clause.test.truth(&self.region.view(case)))
                .filter(|truth| truth.holds.is_some())
                .collect()
        };
        let decided = others
            .iter()
            .filter(|case| self.given.truth(&self.region.view(case)).holds.is_some())
            .count();
        let met = |truths: &[Truth]| {
            truths
                .iter()
                .filter(|truth| truth.holds == Some(true))
                .count()
        };
        // The cases that meet every other condition.
        let stopped_by = |clause: &Clause| {
            let rest = Test::all(
                self.premises
                    .iter()
                    .filter(|other| !std::ptr::eq(*other, clause))
                    .map(|other| &other.test),
            );
            others
                .iter()
                .filter(|case| rest.truth(&self.region.view(case)).holds == Some(true))
                .count()
        };
        let rarest = self
            .premises
            .iter()
            .map(|clause| (clause, truths(clause)))
            .filter(|(_, truths)| !truths.is_empty())
            .min_by_key(|(clause, truths)| {
                (
                    met(truths) > 0,
                    !truths.iter().all(|truth| truth.tie),
                    Reverse(stopped_by(clause)),
                    met(truths),
                )
            });
        let Some((clause, found)) = rarest.filter(|_| decided >= ENOUGH_FOR_VACUOUS) else {
            return Outcome::Undecided(match (others.len(), self.region.hopf, self.region.site) {
                (0, Some(_), _) => {
                    "no Hopf point of this kind was found at any parameters tried".to_owned()
                }
                (0, None, Site::Kind { .. } | Site::AnyEquilibrium) => {
                    "no equilibrium of this kind was found at any parameters tried".to_owned()
                }
                _ => format!(
                    "the hypothesis could be decided in only {}, and holds in none",
                    counted(decided, "sample", "samples")
                ),
            });
        };
        // Newton's method may fail to reach an equality that does hold somewhere.
        if self
            .given
            .has_sign_change(others.iter().map(|case| self.region.view(case)))
            && self
                .premises
                .iter()
                .all(|other| other.test.has_equality() || met(&truths(other)) > 0)
        {
            return Outcome::Undecided("no sample could be tuned to meet an equality in the hypothesis together with its other conditions".to_owned());
        }
        let expr = &clause.expr;
        Outcome::Vacuous(
            expr.clone(),
            match met(&found) {
                0 if found.iter().all(|truth| truth.tie) => format!(
                    "the condition {expr} is never met: its two sides are equal, up to rounding, in every sample"
                ),
                0 => {
                    format!("the condition {expr} is met in no sample, nor in a search aimed at it")
                }
                _ => format!(
                    "the condition {expr} is met in some samples, but in none together with the others, nor in a search aimed at that"
                ),
            },
        )
    }
}
