//! Judges printed formulas against what the model gives, at seeded random parameter sets.
//!
//! Each formula is judged with true values for the symbols in it, so that one slip counts once. A
//! wrong one gets a witness, a correction that passes the same test, and an account of its impact.

mod branch;
mod conditions;
mod derived;
mod difference;
mod edits;
mod effects;
mod hearing;
mod impact;
mod propose;
mod quantity;
mod route;
mod stage;
mod trial;
pub(crate) mod typeset;
mod values;

pub use quantity::Quantity;

use crate::findings::{
    Corrected, CorrectionOrigin, FormulaFinding, ShiftedThreshold, Verdict, Witness,
};
use crate::format::sentence;
use crate::language::{Assertion, Frame, Language};
use crate::sampling::{Case, Regions, World};
use crate::spec::Formula;
use crate::{Diagnostic, Spec};
use expr::Expr;

/// The audit of a spec's formulas.
#[derive(Debug, Clone, Default)]
pub struct Errata {
    /// The formulas, in the spec's order.
    pub formulas: Vec<FormulaFinding>,
    /// The errors in the spec that only computing shows.
    pub faults: Vec<Diagnostic>,
    /// Each threshold that a slip moves, alone or with all the others.
    pub thresholds: Vec<Slipped>,
}

/// A threshold under a paper's wrong formulas.
#[derive(Debug, Clone, PartialEq)]
pub struct Slipped {
    /// The id of the one formula that is taken as printed; `None` where all are.
    pub formula: Option<String>,
    /// The threshold.
    pub threshold: ShiftedThreshold,
}

/// One formula, as it is being judged.
struct Subject<'a> {
    place: usize,
    formula: &'a Formula,
    frame: Frame,
}

/// What came of one reading, or of a correction.
struct Ruling {
    verdict: Verdict,
    /// Why, without a capital and a full stop.
    reason: String,
    evidence: Vec<String>,
    samples: usize,
    failures: usize,
    witness: Option<Witness>,
    /// The witness as a sentence, where the reason does not hold it.
    example: String,
    /// What a failure comes to at the paper's own parameters, and whether that is a wrong conclusion.
    at_home: Option<(String, bool)>,
    /// A few cases at which the formula could be compared, the failing ones first.
    cases: Vec<Case>,
    /// Whether small edits might repair it.
    editable: bool,
}

impl Ruling {
    fn new(verdict: Verdict, reason: String) -> Self {
        Self {
            verdict,
            reason,
            evidence: Vec::new(),
            samples: 0,
            failures: 0,
            witness: None,
            example: String::new(),
            at_home: None,
            cases: Vec::new(),
            editable: true,
        }
    }
}

/// The means of judging one spec's formulas.
struct Bench<'a> {
    language: Language<'a>,
    regions: Regions<'a>,
    faults: Vec<Diagnostic>,
}

/// Judges a spec's formulas. With `only` it does so only if one of them has that id: a slip's rank depends on all.
pub fn judge(spec: &Spec, only: Option<&str>) -> Errata {
    let formulas = &spec.mathematics.formulas;
    if !formulas
        .iter()
        .any(|formula| only.is_none_or(|id| formula.heading.id == id))
    {
        return Errata::default();
    }
    let world = World::new(spec);
    let mut bench = Bench {
        language: Language::new(spec),
        regions: Regions::new(&world),
        faults: Vec::new(),
    };
    let (mut findings, mut judged) = (Vec::new(), Vec::new());
    for (place, formula) in formulas.iter().enumerate() {
        let subject = Subject {
            place,
            formula,
            frame: bench.language.formula_frame(formula),
        };
        let ruling = bench.best_reading(&subject);
        let ruling = bench.excuse(&subject, &ruling, &findings).unwrap_or(ruling);
        findings.push(bench.finding(&subject, &ruling));
        judged.push((subject, ruling));
    }
    let thresholds = impact::assess(&mut bench, &judged, &mut findings);
    Errata {
        formulas: findings,
        faults: bench.faults,
        thresholds,
    }
}

impl Bench<'_> {
    fn rule(&mut self, subject: &Subject<'_>, printed: &Expr) -> Ruling {
        let ruling = match self
            .language
            .assertion(subject.formula, printed, &subject.frame)
        {
            Ok(Assertion::Conditions { .. }) => self.rule_on_condition(subject, printed),
            Ok(assertion) => Some(self.rule_on_values(subject, printed, &assertion)),
            Err(_) => None,
        };
        ruling.unwrap_or_else(|| {
            Ruling::new(
                Verdict::Inconclusive,
                "the formula is too large to evaluate".to_owned(),
            )
        })
    }

    /// The ruling on the reading that speaks best for the paper.
    fn best_reading(&mut self, subject: &Subject<'_>) -> Ruling {
        let (readings, mut rulings) = (&subject.formula.readings, Vec::new());
        for reading in readings {
            rulings.push(self.rule(subject, reading));
            if rulings
                .last()
                .is_some_and(|ruling| ruling.verdict == Verdict::Reproduced)
            {
                break;
            }
        }
        if rulings.is_empty() {
            return Ruling::new(
                Verdict::Untestable,
                format!(
                    "the test needs what the text lacks: {}",
                    subject
                        .formula
                        .heading
                        .missing
                        .as_deref()
                        .unwrap_or("the formula")
                ),
            );
        }
        let best = [Verdict::Reproduced, Verdict::Inconclusive]
            .into_iter()
            .find_map(|verdict| rulings.iter().position(|ruling| ruling.verdict == verdict))
            .unwrap_or(0);
        let mut ruling = rulings.swap_remove(best);
        if best > 0 {
            self.language.preferred.insert(subject.place, best);
            ruling.evidence.push(format!(
                "This is the verdict on the reading {}; read as {}, the formula fails.",
                readings[best], readings[0]
            ));
        } else if ruling.verdict == Verdict::Contradicted {
            ruling.evidence.extend(
                readings[1..]
                    .iter()
                    .map(|reading| format!("Read as {reading}, it fails too.")),
            );
        }
        ruling
    }

    /// In place of a contradiction that may lie in an earlier symbol, whose true value is unknown:
    /// one that is wrong in a convention of the paper's own, and that the spec does not correct.
    fn excuse(
        &mut self,
        subject: &Subject<'_>,
        ruling: &Ruling,
        earlier: &[FormulaFinding],
    ) -> Option<Ruling> {
        let printed = self
            .language
            .as_printed(subject.place)
            .filter(|_| ruling.verdict == Verdict::Contradicted)?;
        let formulas = &self.language.spec.mathematics.formulas;
        let is_unsettled = |&place: &usize| {
            earlier[place].verdict == Verdict::Contradicted
                && formulas[place].has_own_convention()
                && formulas[place].corrected.is_none()
        };
        let source = self
            .language
            .lower_tracing(printed, &subject.frame)
            .ok()?
            .1
            .into_iter()
            .find(is_unsettled)?;
        Some(Ruling::new(
            Verdict::Inconclusive,
            format!(
                "it rests on the wrong formula {}, whose right value in the paper's convention is unknown without a `corrected`",
                formulas[source].heading.id
            ),
        ))
    }

    fn finding(&mut self, subject: &Subject<'_>, ruling: &Ruling) -> FormulaFinding {
        let (formula, printed) = (subject.formula, self.language.as_printed(subject.place));
        let mut evidence = ruling.evidence.clone();
        let correction =
            printed.and_then(|printed| self.correction(subject, printed, ruling, &mut evidence));
        if let Some((proposed, CorrectionOrigin::Proposed)) = &correction {
            self.language
                .repairs
                .insert(subject.place, proposed.clone());
        }
        let symbol = formula.symbol.as_deref();
        let (printed, corrected) = match (printed, correction) {
            (Some(printed), Some((corrected, origin))) => {
                let (printed, formula, slip) = typeset::side_by_side(
                    symbol,
                    printed,
                    &corrected,
                    origin != CorrectionOrigin::Derived,
                );
                (
                    Some(printed),
                    Some(Corrected {
                        formula,
                        origin,
                        slip,
                    }),
                )
            }
            (printed, _) => (
                printed.map(|printed| typeset::formula(symbol, printed)),
                None,
            ),
        };
        FormulaFinding {
            heading: formula.heading.clone(),
            symbol: formula.symbol.clone(),
            verdict: ruling.verdict,
            printed,
            corrected,
            reason: sentence(&ruling.reason),
            evidence,
            samples: ruling.samples,
            failures: ruling.failures,
            witness: ruling.witness.clone(),
            inherited_by: Vec::new(),
            inherits: Vec::new(),
            impact: None,
        }
    }

    /// For a contradicted formula, a form that passes the same test. The spec's own is tested whatever the verdict.
    fn correction(
        &mut self,
        subject: &Subject<'_>,
        printed: &Expr,
        ruling: &Ruling,
        evidence: &mut Vec<String>,
    ) -> Option<(Expr, CorrectionOrigin)> {
        let (formula, is_wrong) = (subject.formula, ruling.verdict == Verdict::Contradicted);
        if let Some(corrected) = &formula.corrected {
            let check = self.rule(subject, &corrected.expr);
            if check.verdict == Verdict::Contradicted {
                let help = format!("{} {}", sentence(&check.reason), check.example)
                    .trim_end()
                    .to_owned();
                self.faults.push(
                    Diagnostic::error(
                        &corrected.source,
                        corrected.span.clone(),
                        format!(
                            "the correction of `{}` fails the same test",
                            formula.heading.id
                        ),
                    )
                    .help(help),
                );
            } else if is_wrong && check.verdict == Verdict::Reproduced {
                evidence.push(format!(
                    "The correction passes the same test, in {} samples.",
                    check.samples
                ));
                return Some((corrected.expr.clone(), CorrectionOrigin::Spec));
            }
            return None;
        }
        if !is_wrong || !ruling.editable {
            return None;
        }
        let candidates = propose::candidates(self, subject, printed, &ruling.cases);
        if let Some(proposed) = candidates
            .into_iter()
            .find(|candidate| self.rule(subject, candidate).verdict == Verdict::Reproduced)
        {
            evidence.push("The correction was found among small edits of the printed formula, and passes the same test.".to_owned());
            return Some((proposed, CorrectionOrigin::Proposed));
        }
        let derived = derived::expression(&mut self.language, subject, printed)
            .filter(|_| !formula.has_own_convention())?;
        (self.rule(subject, &derived).verdict == Verdict::Reproduced).then(|| {
            evidence.push("No small edit repairs the formula, so the expression derived from the model is shown.".to_owned());
            (derived, CorrectionOrigin::Derived)
        })
    }
}
