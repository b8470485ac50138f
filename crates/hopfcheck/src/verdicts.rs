//! Findings in short, for the terminal.

use crate::table::Table;
use crate::terminal::{BAD, BOLD, DOUBTFUL, GOOD, harmless};
use anstyle::Style;
use audit::spec::Heading;
use audit::{Findings, Verdict};

/// More formulas or theorems than this are counted and not listed.
const LONGEST_LIST: usize = 20;

/// What `reproduce` says about one paper.
pub struct Verdicts {
    /// Its tables and counts.
    pub text: String,
    /// Its claims, formulas and theorems, each as `9 (2 contradicted)`.
    pub counts: [String; 3],
    /// A sentence for each experiment that failed.
    pub failures: Vec<String>,
    pub has_contradiction: bool,
}

fn style(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Reproduced | Verdict::NoCounterexample => GOOD,
        Verdict::Contradicted => BAD,
        Verdict::Close | Verdict::Vacuous => DOUBTFUL,
        Verdict::Untestable | Verdict::Inconclusive => Style::new(),
    }
}

impl Verdicts {
    pub fn of(findings: &Findings) -> Self {
        let kinds: [(&str, Vec<(&Heading, Verdict)>); 3] = [
            (
                "claim",
                findings
                    .claims
                    .iter()
                    .map(|claim| (&claim.heading, claim.verdict))
                    .collect(),
            ),
            (
                "formula",
                findings
                    .formulas
                    .iter()
                    .map(|formula| (&formula.heading, formula.verdict))
                    .collect(),
            ),
            (
                "theorem",
                findings
                    .theorems
                    .iter()
                    .map(|theorem| (&theorem.heading, theorem.verdict))
                    .collect(),
            ),
        ];
        let title = findings
            .spec
            .title
            .as_ref()
            .map(|title| format!(": {}", harmless(title)))
            .unwrap_or_default();
        let mut text = format!("{BOLD}{}{BOLD:#}{title}\n", findings.id);
        text += &if findings.claims.is_empty() {
            results(findings)
        } else {
            claims(findings)
        };
        for (kind, items) in kinds[1..]
            .iter()
            .filter(|(_, items)| items.len() <= LONGEST_LIST)
        {
            let mut table = Table::new(&[kind, "where", "verdict"]);
            for (heading, verdict) in items {
                table.row(
                    &[&heading.id, &heading.place, verdict.name()],
                    style(*verdict),
                );
            }
            text += &table.render("  ");
        }
        for (kind, items) in kinds.iter().filter(|(_, items)| !items.is_empty()) {
            let tally = Verdict::ALL.iter().filter_map(|&verdict| {
                let (count, style) = (count(items, verdict), style(verdict));
                (count > 0).then(|| format!("{style}{count} {verdict}{style:#}"))
            });
            let damaged = items.iter().filter(|item| is_damaged(item)).count();
            let apart =
                (damaged > 0).then(|| format!("{damaged} that extraction damage could explain"));
            text += &format!(
                "  {kind}s: {}\n",
                tally.chain(apart).collect::<Vec<_>>().join(", ")
            );
        }
        Self {
            text,
            failures: failures(findings),
            has_contradiction: kinds
                .iter()
                .flat_map(|(_, items)| items)
                .any(|(_, verdict)| *verdict == Verdict::Contradicted),
            counts: kinds.map(|(_, items)| match count(&items, Verdict::Contradicted) {
                0 => items.len().to_string(),
                contradicted => format!("{} ({contradicted} contradicted)", items.len()),
            }),
        }
    }
}

/// Such a discrepancy may not be the paper's, so it is counted apart, as in the reports.
fn is_damaged((heading, verdict): &(&Heading, Verdict)) -> bool {
    heading.damage.is_some() && verdict.is_discrepancy()
}

fn count(items: &[(&Heading, Verdict)], wanted: Verdict) -> usize {
    items
        .iter()
        .filter(|item| item.1 == wanted && !is_damaged(item))
        .count()
}

fn claims(findings: &Findings) -> String {
    let mut table = Table::new(&["claim", "where", "printed", "computed", "verdict"]);
    for claim in &findings.claims {
        let cells: [&str; 5] = [
            &claim.heading.id,
            &claim.heading.place,
            &claim.printed,
            &claim.computed_text,
            claim.verdict.name(),
        ];
        table.row(&cells, style(claim.verdict));
    }
    table.render("  ")
}

/// What each experiment gave, for a spec that claims nothing.
fn results(findings: &Findings) -> String {
    let line = |(name, sentence): (&String, &String)| format!("  {name}: {}\n", harmless(sentence));
    findings
        .experiments
        .iter()
        .filter_map(|(name, experiment)| Some((name, experiment.summary.first()?)))
        .map(line)
        .collect()
}

/// An equilibrium that does not exist is an answer where a claim asks about it, and a failure otherwise.
fn failures(findings: &Findings) -> Vec<String> {
    let is_judged = |name: &String| {
        findings
            .claims
            .iter()
            .any(|claim| claim.experiments.contains(name))
    };
    let failed = findings
        .experiments
        .iter()
        .filter(|(name, experiment)| !(experiment.absent && is_judged(name)));
    failed
        .filter_map(|(name, experiment)| {
            Some(format!(
                "{}: the experiment `{name}` failed: {}",
                findings.id,
                experiment.error.as_ref()?
            ))
        })
        .collect()
}
