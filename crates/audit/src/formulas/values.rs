//! The ruling on a formula that states values, or an equation.

use super::hearing::{AGREEMENTS, Hearing};
use super::trial::{Outcome, Trial};
use super::{Bench, Ruling, Subject};
use crate::findings::Verdict;
use crate::language::{Assertion, Condition};
use crate::sampling::{Case, Extent, Test, sole_delay};
use crate::spec::Convention;
use expr::{Expr, Kind, Operator};

/// The half turns, either way, by which another branch may differ.
const TURNS: i32 = 4;

/// `printed` with each inverse function moved by some half turns to another of its branches.
fn on_branch(printed: &Expr, turns: i32, mirrored: bool) -> Option<Expr> {
    let mut moved = printed.clone();
    for child in moved.children_mut() {
        *child = on_branch(child, turns, mirrored)?;
    }
    let is_branch = match &printed.kind {
        Kind::Call(name, _) => match name.as_str() {
            "arccos" | "acos" => turns % 2 == 0,
            "arcsin" | "asin" => (turns % 2 != 0) == mirrored,
            "arctan" | "atan" => !mirrored,
            "atan2" | "arg" => turns % 2 == 0 && !mirrored,
            _ => return Some(moved),
        },
        _ => return Some(moved),
    };
    let binary =
        |operator, a: Expr, b: Expr| Expr::from(Kind::Binary(operator, Box::new(a), Box::new(b)));
    let shift = binary(
        Operator::Multiply,
        Expr::number(turns.into()),
        Kind::Call("pi".to_owned(), Vec::new()).into(),
    );
    is_branch.then(|| {
        binary(
            if mirrored {
                Operator::Subtract
            } else {
                Operator::Add
            },
            shift,
            moved,
        )
    })
}

impl Bench<'_> {
    /// The formula on every branch of its inverse functions; `None` if it has none.
    fn on_every_branch(&mut self, subject: &Subject<'_>, printed: &Expr) -> Option<Trial> {
        let turns = (0..=TURNS).flat_map(|turns| [turns, -turns]).skip(1);
        let forms: Vec<Expr> = turns
            .flat_map(|turns| [false, true].map(|mirrored| on_branch(printed, turns, mirrored)))
            .flatten()
            .filter(|form| form != printed)
            .collect();
        let assertions: Vec<Assertion> = forms
            .iter()
            .filter_map(|form| {
                self.language
                    .assertion(subject.formula, form, &subject.frame)
                    .ok()
            })
            .collect();
        (!assertions.is_empty()).then(|| {
            Trial::new(
                assertions
                    .iter()
                    .map(|assertion| self.language.algebra.program(&assertion.nodes()))
                    .collect(),
            )
        })
    }

    pub(super) fn rule_on_values(
        &mut self,
        subject: &Subject<'_>,
        printed: &Expr,
        assertion: &Assertion,
    ) -> Ruling {
        let (formula, nodes) = (subject.formula, assertion.nodes());
        let assumed = Condition::All(
            self.language
                .assumptions(&formula.context, &subject.frame)
                .into_iter()
                .map(|(_, condition)| condition)
                .collect(),
        );
        let region = self.regions.of(
            &self.language,
            (&formula.context, &subject.frame),
            &assumed,
            &nodes,
        );
        let given = Test::new(&self.language, &assumed);
        let cases = region
            .gather(&given, Extent::Generic, Extent::Generic.size() * 3 / 4)
            .cases;
        let views: Vec<_> = cases.iter().map(|case| region.view(case)).collect();
        let trial =
            Trial::new(vec![self.language.algebra.program(&nodes)]).allowing(formula.up_to, &views);
        let columns = match assertion {
            Assertion::Values { truth, .. } => truth.as_matrix().map_or(0, |rows| rows[0].len()),
            _ => 0,
        };
        let hearing = Hearing {
            region: &region,
            given: &given,
            trial: &trial,
            is_equation: matches!(assertion, Assertion::Equation { .. }),
            columns,
        };
        let Some(branches) = self.on_every_branch(subject, printed) else {
            return hearing.ruling(&hearing.tally(&cases));
        };
        let lenient = Hearing {
            trial: &branches,
            ..hearing
        };
        let mut on_some_branch = lenient.ruling(&lenient.tally(&cases));
        if formula.up_to == Some(Convention::Branch)
            || on_some_branch.verdict != Verdict::Reproduced
        {
            on_some_branch.reason += ", with the branch of the inverse function left free";
            return on_some_branch;
        }
        self.rule_on_branch(subject, &hearing, &cases)
    }

    /// The ruling on a formula that is right on some branch of its inverse function, and is read on the principal one.
    fn rule_on_branch(
        &mut self,
        subject: &Subject<'_>,
        hearing: &Hearing<'_, '_>,
        cases: &[Case],
    ) -> Ruling {
        let is_in_delay = subject.frame.hopf.is_some_and(|hopf| {
            !hopf.any_crossing && Some(hopf.parameter) == sole_delay(&self.language.spec.model)
        });
        let stable = self
            .language
            .condition(
                &Kind::Call("stable_undelayed".to_owned(), Vec::new()).into(),
                &subject.frame,
            )
            .ok()
            .filter(|_| is_in_delay);
        let given =
            stable.map(|stable| Test::all([hearing.given, &Test::new(&self.language, &stable)]));
        let onsets = given
            .as_ref()
            .map(|given| (given, Hearing { given, ..*hearing }.onsets()))
            .filter(|(_, onsets)| onsets.len() >= AGREEMENTS);
        let (narrowed, judged) = onsets
            .as_ref()
            .map_or((hearing.given, cases), |(given, onsets)| (given, onsets));
        let narrowed = Hearing {
            given: narrowed,
            ..*hearing
        };
        let mut ruling = narrowed.ruling(&narrowed.tally(judged));
        if onsets.is_some() {
            ruling.reason += " in which a stable equilibrium first loses stability";
        }
        if ruling.verdict == Verdict::Contradicted {
            ruling.evidence.insert(0, "Its only fault is the branch: the inverse function's principal value has the wrong sine or cosine there. Taking the angle from both repairs it.".to_owned());
        } else if cases
            .iter()
            .any(|case| hearing.outcome(case) == Outcome::Differs)
        {
            ruling.evidence.push("At other crossings the principal value of its inverse function is the wrong branch.".to_owned());
        }
        Ruling {
            editable: false,
            ..ruling
        }
    }
}
