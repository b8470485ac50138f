//! How many findings have each verdict, as counts and in sentences.

use super::finding::verdict_label;
use super::{Finding, Kind};
use audit::Verdict;
use audit::format::{listed, sentence};
use serde::{Deserialize, Serialize};

/// The findings of one kind, counted.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Tally {
    kind: Kind,
    title: String,
    total: usize,
    parts: Vec<Part>,
    /// The same counts in words.
    sentence: String,
}

/// The findings with one verdict, or those that extraction damage could explain.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Part {
    /// The verdict, or `damaged`.
    class: String,
    label: String,
    count: usize,
}

/// The verdict under which a finding is counted; `None` if it is counted apart.
fn counted_as(finding: &Finding) -> Option<Verdict> {
    (!finding.damaged).then_some(finding.verdict)
}

fn counts(findings: &[&Finding]) -> Vec<(Option<Verdict>, usize)> {
    let count = |verdict| {
        findings
            .iter()
            .filter(|it| counted_as(it) == verdict)
            .count()
    };
    let classes = Verdict::ALL.into_iter().map(Some).chain([None]);
    let counts = classes.map(|verdict| (verdict, count(verdict)));
    counts.filter(|&(_, count)| count > 0).collect()
}

/// The counts of all the findings, whatever their kind.
pub fn parts(findings: &[&Finding]) -> Vec<Part> {
    let part = |(verdict, count): (Option<Verdict>, usize)| Part {
        class: verdict.map_or("damaged", Verdict::name).to_owned(),
        label: verdict
            .map_or("possibly extraction damage", verdict_label)
            .to_owned(),
        count,
    };
    counts(findings).into_iter().map(part).collect()
}

/// One tally for each kind of which there are findings.
pub fn tallies(findings: &[Finding]) -> Vec<Tally> {
    let tally = |kind: Kind| {
        let own: Vec<&Finding> = findings.iter().filter(|it| it.kind == kind).collect();
        (!own.is_empty()).then(|| Tally {
            kind,
            title: match kind {
                Kind::Claim => "Claims",
                Kind::Formula => "Formulas",
                Kind::Theorem => "Theorems",
            }
            .to_owned(),
            total: own.len(),
            parts: parts(&own),
            sentence: in_words(kind, &counts(&own)),
        })
    };
    Kind::ALL.into_iter().filter_map(tally).collect()
}

/// What is said of one finding, and of several.
fn predicate(kind: Kind, verdict: Option<Verdict>) -> [&'static str; 2] {
    let Some(verdict) = verdict else {
        return [
            "differs in a way that damage to the extracted text could explain",
            "differ in ways that damage to the extracted text could explain",
        ];
    };
    match (kind, verdict) {
        (Kind::Formula, Verdict::Reproduced) => ["agrees with the model", "agree with the model"],
        (Kind::Formula, Verdict::Contradicted) => {
            ["disagrees with the model", "disagree with the model"]
        }
        (Kind::Theorem, Verdict::Contradicted) => ["has a counterexample", "have counterexamples"],
        (_, Verdict::Reproduced) => ["is reproduced", "are reproduced"],
        (_, Verdict::Close) => ["is close", "are close"],
        (_, Verdict::Contradicted) => ["is contradicted", "are contradicted"],
        (_, Verdict::NoCounterexample) => {
            ["withstood a search for a counterexample (which is not a proof)"; 2]
        }
        (_, Verdict::Vacuous) => [
            "has a hypothesis that no sample meets",
            "have hypotheses that no sample meets",
        ],
        (_, Verdict::Untestable) => ["cannot be tested from what is printed"; 2],
        (_, Verdict::Inconclusive) => ["could not be decided by our methods"; 2],
    }
}

fn in_words(kind: Kind, counts: &[(Option<Verdict>, usize)]) -> String {
    let [one, several] = match kind {
        Kind::Claim => ["numerical claim", "numerical claims"],
        Kind::Formula => ["printed formula", "printed formulas"],
        Kind::Theorem => ["theorem", "theorems and general statements"],
    };
    let said = |verdict, count: usize| predicate(kind, verdict)[usize::from(count != 1)];
    sentence(&match *counts {
        [(verdict, 1)] => format!("the one {one} checked {}", said(verdict, 1)),
        [(verdict, 2)] => format!("both {several} checked {}", said(verdict, 2)),
        [(verdict, all)] => format!("all {all} {several} checked {}", said(verdict, all)),
        _ => {
            let total: usize = counts.iter().map(|&(_, count)| count).sum();
            let each = counts
                .iter()
                .map(|&(verdict, n)| format!("{n} {}", said(verdict, n)));
            format!("of the {total} {several} checked, {}", listed(each))
        }
    })
}
