//! Looks for a counterexample: in the paper's own sets, at random, along the edge of the hypothesis,
//! and down the margin of the conclusion.

use super::confirm::Doubt;
use super::{Answer, Outcome, Question, Refutation};
use crate::format::counted;
use crate::language::{Source, Truth};
use crate::sampling::{Case, Extent, SEED, Site};
use analysis::random::Random;

/// The conclusions, at a cost of one, that each stage may decide.
const BUDGET: usize = 2_400;
/// The qualifying cases that are sought where the shared pool has fewer.
const WANTED: usize = 120;
/// With fewer qualifying cases than this, finding no counterexample says nothing.
const ENOUGH: usize = 8;
/// The candidates, at a cost of one, that are put to the thorough methods.
const CONFIRMATIONS: usize = 240;
const BISECTIONS: usize = 9;

/// A search under way. A stage ends it by returning a refutation as its error.
struct Search<'q, 'a> {
    question: &'q Question<'a>,
    random: Random,
    tried: usize,
    /// The qualifying cases in which the conclusion holds, each with its margin.
    upheld: Vec<(f64, Case)>,
    confirmations: usize,
    /// Whether two methods disagreed about some case.
    disputed: bool,
}

type Stage = Result<(), Box<Refutation>>;

impl Question<'_> {
    pub fn answer(&self) -> Answer {
        let cost = self.conclusion.cost();
        let gathered = self
            .region
            .gather(&self.given, Extent::Wide, WANTED.min(BUDGET / cost));
        if gathered.cases.is_empty() {
            return Answer {
                outcome: self.without_cases(&gathered.others),
                tried: gathered.tried,
                qualifying: 0,
            };
        }
        let mut search = Search {
            question: self,
            random: Random::new(SEED, 4),
            tried: gathered.tried,
            upheld: Vec::new(),
            confirmations: CONFIRMATIONS / cost,
            disputed: false,
        };
        self.is_identity
            .get_or_init(|| self.ties_throughout(&gathered.cases));
        let cases = self.in_order(gathered.cases);
        let searched = cases
            .into_iter()
            .take(BUDGET / cost)
            .try_for_each(|case| search.examine(case))
            .and_then(|()| search.along_the_edge(&gathered.others))
            .and_then(|()| search.downhill());
        let qualifying = search.upheld.len() + usize::from(searched.is_err());
        let outcome = match searched {
            Err(refutation) => Outcome::Refuted(refutation),
            Ok(()) if search.disputed => Outcome::Undecided(
                "one method finds a counterexample, but a second does not confirm it".to_owned(),
            ),
            Ok(()) if qualifying < ENOUGH => Outcome::Undecided(format!(
                "the conclusion could be decided in only {} that met the hypothesis",
                counted(qualifying, "sample", "samples")
            )),
            Ok(()) => Outcome::Upheld,
        };
        Answer {
            outcome,
            tried: search.tried.max(qualifying),
            qualifying,
        }
    }

    fn ties_throughout(&self, cases: &[Case]) -> bool {
        const ASKED: usize = 20;
        let truths = cases
            .iter()
            .take(ASKED)
            .map(|case| self.conclusion.truth(&self.region.view(case)));
        !self.conclusion.needs_run()
            && truths
                .filter(|truth| truth.holds.is_some())
                .all(|truth| truth.tie)
    }

    /// The cases to examine, with the paper's own repeated where a history or a variable is left to chance.
    fn in_order(&self, cases: Vec<Case>) -> Vec<Case> {
        let is_open =
            |source: &Source| matches!(source, Source::Free(_) | Source::Lambda | Source::Omega);
        let repeats = if self.needs_run()
            || self.region.site == Site::Anywhere
            || self.conclusion.reads(&is_open)
        {
            6
        } else {
            0
        };
        let (own, random): (Vec<Case>, Vec<Case>) =
            cases.into_iter().partition(|case| self.region.is_own(case));
        let few = || own.iter().take(4);
        let stated = self
            .histories
            .iter()
            .filter(|_| self.needs_run())
            .flat_map(|history| {
                few().map(|case| case.changed(|case| case.history = Some(history.clone())))
            });
        let again = (1..=repeats).flat_map(|turn| {
            few().filter_map(move |case| {
                self.region
                    .step(case, case.parameters.clone(), case.seed + 1000 * turn)
            })
        });
        let further: Vec<Case> = stated
            .chain(again)
            .filter(|case| self.given.truth(&self.region.view(case)).holds == Some(true))
            .collect();
        let kept = if self.needs_run() { 16 } else { own.len() };
        further
            .into_iter()
            .chain(own.iter().take(kept).cloned())
            .chain(random)
            .collect()
    }

    /// Whether the premises hold and the conclusion fails, both with a margin.
    pub(super) fn is_refuted_by(&self, case: &Case) -> bool {
        let view = self.region.view(case);
        let fails = |truth: Truth| {
            truth.is_clearly(false) && (!truth.tie || self.is_identity.get() == Some(&true))
        };
        self.given.truth(&view).is_clearly(true) && fails(self.conclusion.truth(&view))
    }

    /// Whether another equilibrium of the same kind bears the statement out.
    pub(super) fn is_rescued(&self, case: &Case) -> bool {
        self.region
            .siblings(case)
            .iter()
            .map(|sibling| self.region.view(sibling))
            .any(|view| {
                self.given.truth(&view).holds == Some(true)
                    && self.conclusion.truth(&view).holds == Some(true)
            })
    }

    /// Whether a case is still against the statement with its parameters changed in the fourth digit,
    /// so that it does not rest on a coincidence among round numbers.
    fn is_robust(&self, case: &Case) -> bool {
        let view = self.region.view(case);
        let has_tie = self
            .premises
            .iter()
            .chain(&self.consequences)
            .any(|clause| clause.test.truth(&view).tie);
        let mut random = Random::new(SEED, 5);
        let mut nearby = || {
            self.region.solved(
                self.region.step(
                    case,
                    self.region.jittered(&case.parameters, 1e-4, &mut random),
                    case.seed,
                )?,
                &self.given,
                &mut random,
            )
        };
        !has_tie || (0..4).all(|_| nearby().is_none_or(|near| self.is_refuted_by(&near)))
    }
}

impl Search<'_, '_> {
    /// Decides the conclusion in a case that meets the premises.
    fn examine(&mut self, case: Case) -> Stage {
        let question = self.question;
        let truth = question.conclusion.truth(&question.region.view(&case));
        if truth.holds == Some(true) {
            self.upheld
                .push((if truth.tie { 1.0 } else { truth.margin }, case));
        } else if self.confirmations > 0
            && question.is_refuted_by(&case)
            && question.is_robust(&case)
            && !question.is_rescued(&case)
        {
            self.confirmations -= 1;
            match question.confirmed(&case) {
                Ok(refutation) => return Err(Box::new(self.simplest(case, refutation))),
                Err(Doubt::Disputed) => self.disputed = true,
                Err(Doubt::Unfounded) => {}
            }
        }
        Ok(())
    }

    fn simplest(&self, case: Case, refutation: Refutation) -> Refutation {
        let question = self.question;
        if question.region.is_own(&case) {
            return refutation;
        }
        let history = question.history(&case);
        let mut serves = |case: &Case| {
            question.is_refuted_by(case) && question.is_robust(case) && !question.is_rescued(case)
        };
        let simpler = question.region.simplified(
            case.changed(|case| case.history = history),
            &question.given,
            &mut serves,
        );
        question.confirmed(&simpler).unwrap_or(refutation)
    }

    /// Bisects between a case in which premises and conclusion both hold and one in which both fail.
    /// If their boundaries differ, what lies between is a counterexample.
    fn along_the_edge(&mut self, others: &[Case]) -> Stage {
        let (question, region) = (self.question, &self.question.region);
        if self.upheld.is_empty() || question.needs_run() {
            return Ok(());
        }
        let budget = BUDGET / question.given.cost().max(question.conclusion.cost());
        let holds = |case: &Case| {
            (
                question.given.truth(&region.view(case)).holds,
                question.conclusion.truth(&region.view(case)).holds,
            )
        };
        let outside = others
            .iter()
            .take(budget / 4)
            .filter(|case| holds(case) == (Some(false), Some(false)));
        for far in outside.take((budget / BISECTIONS / 4).min(30)) {
            let (mut inner, mut outer) = (
                self.upheld[self.random.below(self.upheld.len())].1.clone(),
                far.parameters.clone(),
            );
            for _ in 0..BISECTIONS {
                let between = |(&a, &b): (&f64, &f64)| {
                    if a == b {
                        a
                    } else if a * b > 0.0 {
                        a * (b / a).sqrt()
                    } else {
                        0.5 * (a + b)
                    }
                };
                let parameters: Vec<f64> =
                    inner.parameters.iter().zip(&outer).map(between).collect();
                self.tried += 1;
                match region
                    .step(&inner, parameters.clone(), inner.seed)
                    .map(|middle| (holds(&middle), middle))
                {
                    Some(((Some(true), Some(true)), middle)) => inner = middle,
                    Some(((Some(true), Some(false)), middle)) => {
                        self.examine(middle)?;
                        break;
                    }
                    Some(((_, Some(true)), _)) => break,
                    _ => outer = parameters,
                }
            }
        }
        Ok(())
    }

    /// Descends on the conclusion's margin from the cases in which it is least.
    fn downhill(&mut self) -> Stage {
        const STARTS: usize = 3;
        const FEWEST_STEPS: usize = 50;
        let (question, region) = (self.question, &self.question.region);
        self.upheld.sort_by(|a, b| a.0.total_cmp(&b.0));
        let steps = (BUDGET / STARTS / question.given.cost().max(question.conclusion.cost()))
            .max(FEWEST_STEPS);
        let starts: Vec<Case> = self
            .upheld
            .iter()
            .step_by(4)
            .take(STARTS)
            .filter(|(margin, _)| *margin < 1.0)
            .map(|(_, case)| case.clone())
            .collect();
        for start in starts {
            let mut score = |case: Case, random: &mut Random| {
                self.tried += 1;
                let case = region
                    .solved(case, &question.given, random)
                    .filter(|case| question.given.truth(&region.view(case)).is_clearly(true))?;
                let truth = question.conclusion.truth(&region.view(&case));
                truth.holds.map(|_| {
                    (
                        if truth.is_clearly(false) {
                            0.0
                        } else {
                            1.0 + truth.margin
                        },
                        case,
                    )
                })
            };
            if let Some(case) = region.descend(
                &start,
                (Extent::Wide, Extent::Wide.reach(3)),
                steps,
                &mut self.random,
                &mut score,
            ) {
                self.examine(case)?;
            }
        }
        Ok(())
    }
}
