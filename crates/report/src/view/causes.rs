//! Where the printed numbers may have come from: explanations, and the spec's own readings.

use super::finding::{Link, Related, verdict_label};
use super::wording::assignments;
use super::{Finding, Kind, anchor};
use audit::findings::{self, ReadingFinding, Support};
use audit::{Findings, Verdict, format};
use serde::Serialize;

/// The possible causes of a paper's discrepancies.
#[derive(Debug, Clone, Serialize)]
pub struct Causes {
    /// Sentences on the size and the outcome of the search; empty if there was none.
    search: String,
    explanations: Vec<Explanation>,
    readings: Vec<Reading>,
}

#[derive(Debug, Clone, Serialize)]
struct Explanation {
    support: Support,
    says: String,
    related: Vec<Related>,
}

#[derive(Debug, Clone, Serialize)]
struct Reading {
    anchor: String,
    name: String,
    says: String,
    changes: String,
    /// The claims whose value or verdict it changes.
    rows: Vec<Row>,
    /// A sentence on how many claims it mends and spoils.
    effect: String,
}

#[derive(Debug, Clone, Serialize)]
struct Row {
    claim: Link,
    title: String,
    printed: String,
    /// With the printed parameters, then under the reading.
    outcomes: [Outcome; 2],
}

#[derive(Debug, Clone, PartialEq, Serialize)]
struct Outcome {
    value: String,
    verdict: Verdict,
    label: &'static str,
}

impl Causes {
    /// `None` if there is nothing to say.
    pub fn new(findings: &Findings, items: &[Finding]) -> Option<Self> {
        let search = &findings.explanation_search;
        let mut sentences = Vec::new();
        if search.singles + search.pairs > 0 {
            let singles = format::counted(search.singles, "single misprint", "single misprints");
            let pairs = format::counted(search.pairs, "pair", "pairs");
            sentences.push(format!(
                "We tried {singles} of the parameters, and {pairs}."
            ));
            if findings.explanations.is_empty() {
                sentences.push("No explanation was found.".to_owned());
            }
        }
        let causes = Self {
            search: sentences.join(" "),
            explanations: findings.explanations.iter().map(explanation).collect(),
            readings: findings
                .readings
                .iter()
                .map(|it| reading(it, findings, items))
                .collect(),
        };
        let is_empty =
            sentences.is_empty() && causes.explanations.is_empty() && causes.readings.is_empty();
        (!is_empty).then_some(causes)
    }
}

fn explanation(found: &findings::Explanation) -> Explanation {
    let groups = [
        ("Accounts for", &found.fixes),
        ("In part", &found.partly),
        ("Would spoil", &found.breaks),
    ];
    let related = groups
        .into_iter()
        .filter(|(_, ids)| !ids.is_empty())
        .map(|(label, ids)| Related {
            label,
            links: ids
                .iter()
                .map(|id| Link::to(Kind::Claim.name(), id))
                .collect(),
        });
    Explanation {
        support: found.support,
        says: found.says.clone(),
        related: related.collect(),
    }
}

fn effect(rows: &[Row]) -> String {
    let count = |before: bool| {
        let reproduced = |row: &Row, side: usize| row.outcomes[side].verdict == Verdict::Reproduced;
        rows.iter()
            .filter(|row| reproduced(row, 0) == before && reproduced(row, 1) != before)
            .count()
    };
    let gained = format::counted(count(false), "more claim is", "more claims are");
    let lost = format::counted(count(true), "is", "are");
    format!("Under it {gained} reproduced, and {lost} no longer.")
}

fn reading(reading: &ReadingFinding, findings: &Findings, items: &[Finding]) -> Reading {
    let outcome = |value: &str, verdict| Outcome {
        value: value.to_owned(),
        verdict,
        label: verdict_label(verdict),
    };
    let rows = reading.claims.iter().filter_map(|under| {
        let (claim, item) = findings
            .claims
            .iter()
            .zip(items)
            .find(|(_, it)| it.id == under.id)?;
        let outcomes = [
            outcome(&claim.computed_text, claim.verdict),
            outcome(&under.computed_text, under.verdict),
        ];
        (outcomes[0] != outcomes[1]).then(|| Row {
            claim: Link::to(Kind::Claim.name(), &item.id),
            title: item.title.clone(),
            printed: claim.printed.clone(),
            outcomes,
        })
    });
    let mut rows: Vec<Row> = rows.collect();
    rows.sort_by_key(|row| row.outcomes[0].verdict == row.outcomes[1].verdict);
    Reading {
        anchor: anchor("reading", &reading.name),
        name: reading.name.clone(),
        says: reading.says.clone(),
        changes: assignments(&reading.changes),
        effect: effect(&rows),
        rows,
    }
}
