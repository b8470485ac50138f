//! Judges theorems by a seeded search for counterexamples.

use crate::findings::{Counterexample, Rigour, TheoremFinding, Verdict};
use crate::format::{counted, sentence, significant};
use crate::formulas::typeset;
use crate::language::{Frame, Language};
use crate::refutation::{Answer, Outcome, Question, example};
use crate::sampling::{Regions, World};
use crate::spec::{Implication, Spec, Theorem};
use rayon::prelude::*;

/// One reading of a theorem: its question, then that of its converse if it has one.
struct Reading<'a> {
    frame: Frame,
    questions: Vec<Question<'a>>,
}

/// What came of a reading: the direction that decides it, from 0, with its answer.
struct Judged {
    direction: usize,
    answer: Answer,
}

/// Judges a spec's theorems, or `only` the one with that id.
pub fn judge(spec: &Spec, only: Option<&str>) -> Vec<TheoremFinding> {
    let theorems: Vec<&Theorem> = spec
        .mathematics
        .theorems
        .iter()
        .filter(|theorem| only.is_none_or(|id| theorem.heading.id == id))
        .collect();
    if theorems.is_empty() {
        return Vec::new();
    }
    let (world, mut language) = (World::new(spec), Language::new(spec));
    let regions = Regions::new(&world);
    let posed: Vec<Vec<Reading<'_>>> = theorems
        .iter()
        .map(|theorem| {
            theorem
                .readings
                .iter()
                .filter_map(|reading| pose(&mut language, &regions, theorem, reading))
                .collect()
        })
        .collect();
    theorems
        .par_iter()
        .zip(&posed)
        .map(|(theorem, readings)| finding(&language, theorem, readings))
        .collect()
}

fn pose<'a>(
    language: &mut Language<'_>,
    regions: &Regions<'a>,
    theorem: &Theorem,
    reading: &Implication,
) -> Option<Reading<'a>> {
    let (spec, conclusion) = (language.spec, std::slice::from_ref(&reading.conclusion));
    let frame = language.settled_frame(
        &theorem.context,
        reading.hypothesis.iter().chain(conclusion),
        false,
    );
    let own_history = (0..spec.model.dimension())
        .map(|state| {
            expr::constant_value(&spec.history.past.iter().find(|(own, _)| *own == state)?.1).ok()
        })
        .collect::<Option<Vec<f64>>>();
    // A history on a face of the orthant is outside what such theorems speak of.
    let is_inside = |history: &Vec<f64>| {
        spec.model.domain() == analysis::Domain::Real || history.iter().all(|&value| value > 0.0)
    };
    let histories: Vec<Vec<f64>> = theorem
        .histories
        .iter()
        .cloned()
        .chain(own_history.filter(is_inside))
        .collect();
    let directions = [
        (&reading.hypothesis[..], conclusion),
        (conclusion, &reading.hypothesis[..]),
    ]
    .into_iter()
    .take(1 + usize::from(reading.converse));
    let questions = directions
        .map(|(given, then)| {
            Some(
                Question::new(language, regions, (&theorem.context, &frame), given, then)?
                    .starting_from(histories.clone()),
            )
        })
        .collect::<Option<_>>()?;
    Some(Reading { frame, questions })
}

impl Reading<'_> {
    fn judged(&self) -> Judged {
        let mut answer = self.questions[0].answer();
        if let Some(converse) = self
            .questions
            .get(1)
            .filter(|_| !matches!(answer.outcome, Outcome::Refuted(_)))
            .map(Question::answer)
        {
            if matches!(
                (&answer.outcome, &converse.outcome),
                (_, Outcome::Refuted(_)) | (Outcome::Upheld, Outcome::Undecided(_))
            ) {
                return Judged {
                    direction: 1,
                    answer: converse,
                };
            }
            (answer.tried, answer.qualifying) = (
                answer.tried + converse.tried,
                answer.qualifying + converse.qualifying,
            );
        }
        Judged {
            direction: 0,
            answer,
        }
    }
}

/// How well an outcome speaks for the paper: the best of its readings gives a theorem its verdict.
fn merit(outcome: &Outcome) -> u8 {
    match outcome {
        Outcome::Upheld => 3,
        Outcome::Undecided(_) => 2,
        Outcome::Vacuous(..) => 1,
        Outcome::Refuted(_) => 0,
    }
}

fn finding(language: &Language<'_>, theorem: &Theorem, readings: &[Reading<'_>]) -> TheoremFinding {
    let first = theorem.readings.first();
    let mut finding = TheoremFinding {
        heading: theorem.heading.clone(),
        verdict: Verdict::Untestable,
        hypothesis: first
            .iter()
            .flat_map(|first| &first.hypothesis)
            .map(typeset::plain)
            .collect(),
        conclusion: first.map(|first| typeset::plain(&first.conclusion)),
        converse: first.is_some_and(|first| first.converse),
        reason: sentence(&format!(
            "the test needs what the text lacks: {}",
            theorem
                .heading
                .missing
                .as_deref()
                .unwrap_or("the statement")
        )),
        evidence: Vec::new(),
        samples: 0,
        qualifying: 0,
        blocked_by: None,
        counterexample: None,
        rigour: Rigour::Computed,
    };
    let judged: Vec<Judged> = readings.iter().map(Reading::judged).collect();
    let Some(best) = (0..judged.len())
        .rev()
        .max_by_key(|&place| merit(&judged[place].answer.outcome))
    else {
        return finding;
    };
    let (Judged { direction, answer }, reading) = (&judged[best], &readings[best]);
    let question = &reading.questions[*direction];
    (finding.samples, finding.qualifying) = (answer.tried, answer.qualifying);
    let reason;
    (finding.verdict, reason) = match &answer.outcome {
        Outcome::Upheld => (
            Verdict::NoCounterexample,
            format!(
                "the conclusion holds in all {} that meet the hypothesis, which is evidence but no proof",
                counted(answer.qualifying, "sample", "samples")
            ),
        ),
        Outcome::Undecided(why) => (Verdict::Inconclusive, why.clone()),
        Outcome::Vacuous(condition, why) => {
            finding.blocked_by = Some(typeset::plain(condition));
            (Verdict::Vacuous, why.clone())
        }
        Outcome::Refuted(refutation) => {
            let (case, states) = (&refutation.case, language.spec.model.states());
            let history = question.history(case).unwrap_or_default();
            finding.counterexample = Some(Counterexample {
                instance: question.instance(case),
                own_parameters: question.region.is_printed(case),
                history: states
                    .iter()
                    .cloned()
                    .zip(history.iter().map(f64::to_string))
                    .collect(),
                spec: example(
                    language,
                    question,
                    case,
                    &theorem.heading,
                    (&theorem.context, &reading.frame),
                ),
            });
            (finding.evidence, finding.rigour) =
                (refutation.evidence.clone(), refutation.rigour.clone());
            let what = match (direction, question.premises.is_empty()) {
                (0, true) => "the statement fails",
                (0, false) => "the hypothesis holds but the conclusion fails",
                _ => "the conclusion holds but the hypothesis does not, so the converse fails",
            };
            (
                Verdict::Contradicted,
                format!("at {}, {what}", question.place_of(case)),
            )
        }
    };
    finding.reason = sentence(&reason);
    if finding.counterexample.is_none() {
        finding.evidence.push(format!("About {} samples were tried: the paper's own sets, random ones up to three decades from them, and searches aimed at the hypothesis and against the conclusion. A parameter keeps its sign unless its range or the hypothesis says otherwise.", significant(answer.tried as f64, 2)));
    }
    finding
        .evidence
        .extend(other_readings(theorem, &judged, best));
    finding
}

/// A sentence on each reading, where there are several.
fn other_readings(theorem: &Theorem, judged: &[Judged], best: usize) -> Vec<String> {
    let describe = |(place, (reading, judged)): (usize, (&Implication, &Judged))| {
        let hypothesis = reading
            .hypothesis
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join(" and ");
        let statement = if hypothesis.is_empty() {
            reading.conclusion.to_string()
        } else {
            format!("if {hypothesis} then {}", reading.conclusion)
        };
        let outcome = [
            "has a counterexample",
            "is vacuous",
            "could not be decided",
            "has no counterexample",
        ][usize::from(merit(&judged.answer.outcome))];
        format!(
            "Read as “{statement}”, it {outcome}{}.",
            if place == best {
                "; the verdict is that of this reading"
            } else {
                ""
            }
        )
    };
    theorem
        .readings
        .iter()
        .zip(judged)
        .enumerate()
        .filter(|_| judged.len() > 1)
        .map(describe)
        .collect()
}
