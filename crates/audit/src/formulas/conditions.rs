//! The ruling on a formula that states a condition, by a search for a case in which it misleads.

use super::{Bench, Ruling, Subject};
use crate::findings::{Verdict, Witness};
use crate::refutation::{Answer, Outcome, Question};
use crate::spec::Strength;
use expr::Expr;
use std::slice::from_ref;

impl Bench<'_> {
    pub(super) fn rule_on_condition(
        &mut self,
        subject: &Subject<'_>,
        printed: &Expr,
    ) -> Option<Ruling> {
        let (formula, equals) = (subject.formula, subject.formula.equals.as_ref()?);
        let is_unconditional = equals.as_name() == Some("true");
        let mut answers: Vec<Answer> = Vec::new();
        // Each direction, by whether the printed condition is its hypothesis.
        for sufficient in [true, false] {
            let is_claimed = if sufficient {
                formula.strength != Strength::Necessary && !is_unconditional
            } else {
                formula.strength != Strength::Sufficient || is_unconditional
            };
            if !is_claimed {
                continue;
            }
            let (given, then) = if sufficient {
                (printed, equals)
            } else {
                (equals, printed)
            };
            let question = Question::new(
                &mut self.language,
                &self.regions,
                (&formula.context, &subject.frame),
                from_ref(given),
                from_ref(then),
            )?;
            let answer = question.answer();
            if let Outcome::Refuted(refutation) = answer.outcome {
                let (case, place) = (&refutation.case, question.place_of(&refutation.case));
                let what = match sufficient {
                    true => {
                        format!("it is met although “{equals}” is false, so it is not sufficient")
                    }
                    false if is_unconditional => "it does not hold".to_owned(),
                    false => {
                        format!("it is not met although “{equals}” is true, so it is not necessary")
                    }
                };
                let is_at_home = question.region.is_printed(case) && !case.lagged;
                return Some(Ruling {
                    evidence: refutation.evidence,
                    samples: answer.qualifying,
                    failures: 1,
                    witness: Some(Witness {
                        instance: question.instance(case),
                        printed: sufficient.to_string(),
                        truth: (!sufficient).to_string(),
                    }),
                    at_home: is_at_home.then(|| {
                        (
                            format!("It gives the wrong answer at {place}."),
                            !is_unconditional,
                        )
                    }),
                    ..Ruling::new(Verdict::Contradicted, format!("at {place}, {what}"))
                });
            }
            answers.push(answer);
        }
        let samples = answers.iter().map(|answer| answer.qualifying).sum();
        let doubt = answers.into_iter().find_map(|answer| match answer.outcome {
            Outcome::Vacuous(_, why) | Outcome::Undecided(why) => Some(why),
            Outcome::Upheld | Outcome::Refuted(_) => None,
        });
        let upheld = match formula.strength {
            _ if is_unconditional => "it holds".to_owned(),
            Strength::Sufficient => format!("it implies “{equals}”"),
            Strength::Necessary => format!("it follows from “{equals}”"),
            Strength::Both => format!("it goes with “{equals}”, in both directions,"),
        };
        let ruling = doubt.map_or_else(
            || {
                Ruling::new(
                    Verdict::Reproduced,
                    format!("{upheld} in all {samples} samples"),
                )
            },
            |why| Ruling::new(Verdict::Inconclusive, why),
        );
        Some(Ruling { samples, evidence: vec!["It was searched like a theorem: at the paper's own sets, at random ones up to three decades from them, and along its boundary.".to_owned()], ..ruling })
    }
}
