//! Judges numerical claims.

mod compare;
pub(crate) mod digits;
mod judge;

pub(crate) use compare::{computed_numbers, label_as_truth, printed_numbers};
pub(crate) use judge::{Judgement, judge};

use crate::experiments::Record;
use crate::findings::{ClaimFinding, ExperimentFinding, Rigour};
use crate::results::paths;
use crate::spec::Claim;
use crate::{Verdict, format};
use indexmap::{IndexMap, IndexSet};
use serde_json::Value;

/// The experiments that any reading of a claim cites.
pub(crate) fn cited(claim: &Claim) -> IndexSet<&str> {
    claim
        .values
        .iter()
        .flat_map(paths)
        .map(|path| path.experiment)
        .collect()
}

/// Our value in short: two digits more than the paper prints, and at least the usual number.
pub(crate) fn computed_text(claim: &Claim, verdict: Verdict, computed: &Value) -> String {
    let printed_digits = claim
        .printed
        .iter()
        .flat_map(printed_numbers)
        .map(|number| number.text.bytes().filter(u8::is_ascii_digit).count());
    match (computed, &claim.printed) {
        (Value::Null, _) if matches!(verdict, Verdict::Untestable | Verdict::Inconclusive) => {
            "—".to_owned()
        }
        (Value::Bool(truth), Some(crate::spec::Printed::Label(label)))
            if label.ends_with("stable") =>
        {
            if *truth { "stable" } else { "unstable" }.to_owned()
        }
        _ => format::value(
            computed,
            (printed_digits.max().unwrap_or(0) + 1).clamp(format::DIGITS, 12),
        ),
    }
}

/// The finding for a judged claim.
pub(crate) fn finding(
    claim: &Claim,
    judgement: &Judgement,
    record: &Record,
    experiments: &IndexMap<String, ExperimentFinding>,
) -> ClaimFinding {
    let best = &judgement.best;
    let verdict = best.comparison.verdict;
    let mut evidence = Vec::new();
    for experiment in cited(claim)
        .into_iter()
        .filter_map(|name| experiments.get(name))
    {
        evidence.push(experiment.method.clone());
        evidence.extend(experiment.summary.iter().cloned());
    }
    evidence.extend(other_trials(claim, judgement));
    evidence.retain(|sentence| *sentence != best.comparison.reason);
    ClaimFinding {
        heading: claim.heading.clone(),
        verdict,
        printed: claim.printed_text.clone(),
        computed: best.computed.clone(),
        computed_text: computed_text(claim, verdict, &best.computed),
        agreement: best.comparison.agreement,
        reason: best.comparison.reason.clone(),
        evidence: evidence
            .into_iter()
            .collect::<IndexSet<_>>()
            .into_iter()
            .collect(),
        rigour: rigour(claim, judgement, record),
        explanation: Vec::new(),
        experiments: cited(claim).into_iter().map(String::from).collect(),
        conclusion: claim.conclusion,
    }
}

/// Sentences on the readings and histories that did not decide.
fn other_trials(claim: &Claim, judgement: &Judgement) -> Vec<String> {
    let best = &judgement.best;
    let mut sentences = Vec::new();
    let histories: Vec<_> = judgement
        .trials
        .iter()
        .filter(|trial| trial.reading == best.reading)
        .collect();
    let agreeing = histories
        .iter()
        .filter(|trial| trial.comparison.verdict == best.comparison.verdict)
        .count();
    if histories.len() > 1 {
        sentences.push(match agreeing == histories.len() {
            true => "The verdict is the same from each history.".to_owned(),
            false => format!(
                "This verdict holds from {agreeing} of the {} histories that we tried.",
                histories.len()
            ),
        });
    }
    if claim.values.len() > 1 {
        for trial in judgement.trials.iter().filter(|trial| trial.history == 0) {
            let (value, verdict) = (&claim.values[trial.reading], trial.comparison.verdict);
            sentences.push(format!(
                "Read as `{value}`, the claim is {verdict}: we get {}.",
                computed_text(claim, verdict, &trial.computed)
            ));
        }
    }
    sentences
}

/// Proved only if every value behind the verdict is: for a discrepancy, those of every reading.
fn rigour(claim: &Claim, judgement: &Judgement, record: &Record) -> Rigour {
    let decisive = match judgement.best.comparison.verdict {
        Verdict::Reproduced => &claim.values[judgement.best.reading..=judgement.best.reading],
        Verdict::Close | Verdict::Contradicted => &claim.values[..],
        _ => &[],
    };
    let proofs: Option<Vec<Vec<String>>> = decisive
        .iter()
        .flat_map(paths)
        .map(|path| record.done(path.experiment)?.outcome.proof(path))
        .collect();
    let statements: IndexSet<String> = proofs.into_iter().flatten().flatten().collect();
    if statements.is_empty() {
        Rigour::Computed
    } else {
        Rigour::Proved(statements.into_iter().collect())
    }
}
