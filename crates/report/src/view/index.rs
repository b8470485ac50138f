//! The index of several papers.

use super::model::Model;
use super::page::fairness;
use super::tally::Tally;
use super::{Entry, Finding};
use audit::findings::{ClaimFinding, FormulaFinding, Slip};
use audit::{Findings, Verdict};
use serde::{Deserialize, Serialize};

/// What the index says of one paper.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Summary {
    pub(super) id: String,
    /// The id, as a part of an address.
    pub(super) folder: String,
    pub(super) title: String,
    pub(super) authors: String,
    pub(super) year: Option<u32>,
    /// The DOI, with its address.
    pub(super) doi: Option<Entry>,
    pub(super) transcription: Option<String>,
    pub(super) headline: Option<Headline>,
    pub(super) tallies: Vec<Tally>,
    /// How many experiments failed.
    pub(super) failed: usize,
    pub(super) model: Model,
    pub(super) faults: Vec<Fault>,
}

/// The claim that stands for a paper.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Headline {
    title: String,
    anchor: String,
    says: String,
    printed: String,
    recomputed: String,
    reason: String,
    verdict: String,
    label: String,
    differs: bool,
    damaged: bool,
}

impl Headline {
    pub fn new(claim: &Finding) -> Self {
        let [printed, recomputed] = [0, 1].map(|side| claim.sides[side].lines[0].text.clone());
        Self {
            title: claim.title.clone(),
            anchor: claim.anchor.clone(),
            says: claim.says.clone(),
            printed,
            recomputed,
            reason: claim.reason.clone(),
            verdict: claim.verdict.name().to_owned(),
            label: claim.label.to_owned(),
            differs: claim.differs,
            damaged: claim.damaged,
        }
    }
}

/// The kinds of error, in the order of the index's table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fault {
    Threshold,
    Equilibrium,
    Behaviour,
    Number,
    Omission,
    Sign,
    Term,
    Factor,
    Symbol,
    Exponent,
    Inequality,
    Formula,
    Counterexample,
    Vacuous,
}

impl Fault {
    fn label(self) -> &'static str {
        match self {
            Self::Threshold => "A threshold or a range of stability",
            Self::Equilibrium => "An equilibrium or its stability",
            Self::Behaviour => "The long-run behaviour of solutions",
            Self::Number => "Another numerical claim",
            Self::Sign => "A formula with a wrong sign",
            Self::Term => "A formula with a missing or extra term",
            Self::Factor => "A formula with a wrong, missing or extra factor",
            Self::Symbol => "A formula with one symbol for another",
            Self::Exponent => "A formula with a wrong exponent",
            Self::Inequality => "A reversed inequality",
            Self::Formula => "A formula that differs in several or other ways",
            Self::Counterexample => "A theorem with a counterexample",
            Self::Vacuous => "A hypothesis that is never met",
            Self::Omission => "A claim without the data to test it",
        }
    }

    fn of_formula(formula: &FormulaFinding) -> Self {
        match formula.corrected.as_ref().map(|corrected| corrected.slip) {
            Some(Slip::Sign) => Self::Sign,
            Some(Slip::Term) => Self::Term,
            Some(Slip::Factor) => Self::Factor,
            Some(Slip::Symbol) => Self::Symbol,
            Some(Slip::Exponent) => Self::Exponent,
            Some(Slip::Inequality) => Self::Inequality,
            Some(Slip::Other) | None => Self::Formula,
        }
    }

    fn of_claim(claim: &ClaimFinding, findings: &Findings) -> Self {
        let experiment = claim
            .experiments
            .first()
            .and_then(|name| findings.experiments.get(name));
        match experiment.map(|experiment| experiment.kind) {
            Some("threshold" | "chart" | "regimes") => Self::Threshold,
            Some("equilibria" | "spectrum") => Self::Equilibrium,
            Some("simulate" | "orbit" | "cycles" | "lyapunov" | "sweep" | "stochastic") => {
                Self::Behaviour
            }
            _ => Self::Number,
        }
    }
}

/// The kind of each error that extraction damage could not explain.
pub fn faults(findings: &Findings) -> Vec<Fault> {
    let claims = findings
        .claims
        .iter()
        .filter(|it| it.heading.damage.is_none());
    let claims = claims.filter_map(|claim| match claim.verdict {
        Verdict::Contradicted => Some(Fault::of_claim(claim, findings)),
        Verdict::Untestable => Some(Fault::Omission),
        _ => None,
    });
    let formulas = findings
        .formulas
        .iter()
        .filter(|it| it.heading.damage.is_none());
    let formulas = formulas
        .filter(|it| it.verdict == Verdict::Contradicted)
        .map(Fault::of_formula);
    let theorems = findings
        .theorems
        .iter()
        .filter(|it| it.heading.damage.is_none());
    let theorems = theorems.filter_map(|theorem| match theorem.verdict {
        Verdict::Contradicted => Some(Fault::Counterexample),
        Verdict::Vacuous => Some(Fault::Vacuous),
        _ => None,
    });
    claims.chain(formulas).chain(theorems).collect()
}

/// The index.
#[derive(Debug, Serialize)]
pub struct Index<'a> {
    papers: &'a [Summary],
    /// The kinds of error that occur.
    faults: Vec<FaultRow>,
    fairness: Vec<String>,
    /// Each distinct sentence on transcription, labelled with the papers that it is true of.
    transcriptions: Vec<Entry>,
}

#[derive(Debug, Serialize)]
struct FaultRow {
    label: &'static str,
    /// How often it occurs in each paper.
    counts: Vec<usize>,
    total: usize,
    /// In how many papers it occurs.
    papers: usize,
}

impl<'a> Index<'a> {
    pub fn new(papers: &'a [Summary]) -> Self {
        let mut kinds: Vec<Fault> = papers
            .iter()
            .flat_map(|paper| paper.faults.clone())
            .collect();
        kinds.sort_unstable();
        kinds.dedup();
        let row = |kind: Fault| {
            let count = |paper: &Summary| paper.faults.iter().filter(|&&it| it == kind).count();
            let counts: Vec<usize> = papers.iter().map(count).collect();
            FaultRow {
                label: kind.label(),
                total: counts.iter().sum(),
                papers: counts.iter().filter(|&&count| count > 0).count(),
                counts,
            }
        };
        let faults = kinds.into_iter().map(row).collect();

        let mut transcriptions: Vec<Entry> = Vec::new();
        for paper in papers {
            let Some(text) = &paper.transcription else {
                continue;
            };
            match transcriptions.iter_mut().find(|entry| entry.text == *text) {
                Some(entry) => entry.label.extend([", ", &paper.id]),
                None => transcriptions.push(Entry::new(&paper.id, text)),
            }
        }
        Self {
            papers,
            faults,
            fairness: fairness(None),
            transcriptions,
        }
    }
}
