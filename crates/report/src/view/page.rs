//! Everything on one paper's page.

use super::causes::Causes;
use super::figure::figures;
use super::finding::show_command;
use super::index::{Headline, Summary, faults};
use super::model::Model;
use super::slider::{Slider, sliders};
use super::tally::{Part, parts, tallies};
use super::{Entry, Figure, Finding, Kind, anchor};
use crate::files::Folder;
use crate::notes::{Notes, Targets};
use crate::{Error, escape};
use audit::findings::ExperimentFinding;
use audit::{Findings, format};
use serde::Serialize;

/// How many formulas are described among the findings that affect a conclusion.
const LEADING_SLIPS: usize = 3;

/// One paper's page.
#[derive(Debug, Serialize)]
pub struct Page {
    paper: Summary,
    /// The statement of fairness.
    fairness: Vec<String>,
    /// The anchor and the title of each section that the page has.
    contents: Vec<Entry>,
    /// The claims, formulas and theorems, each in the spec's order.
    findings: Vec<Finding>,
    /// How many of them have each verdict.
    verdicts: Vec<Part>,
    /// The findings that affect a conclusion.
    decisive: Vec<Finding>,
    /// Further formulas that do so, which are only named.
    also_decisive: Vec<Finding>,
    /// The claims that differ, the gravest first.
    discrepancies: Vec<Finding>,
    /// The formulas that differ, the gravest first.
    errata: Vec<Finding>,
    /// All theorems, those that differ first.
    theorems: Vec<Finding>,
    causes: Option<Causes>,
    /// The notes before their first heading.
    opening: Vec<Passage>,
    /// Whether the notes have no heading, and so need one of ours.
    untitled_notes: bool,
    notes: Vec<Passage>,
    sliders: Vec<Slider>,
    /// The figures that the notes do not place.
    figures: Vec<Figure>,
    experiments: Vec<Experiment>,
    provenance: Vec<Entry>,
    /// The command that repeats the whole audit.
    command: String,
    /// The command that repeats one finding, without that finding's name.
    show: String,
    /// The SHA-256 of the spec.
    hash: String,
}

/// A stretch of the notes, with the figure that follows it.
#[derive(Debug, Serialize)]
struct Passage {
    html: String,
    markdown: String,
    figure: Option<Figure>,
}

#[derive(Debug, Serialize)]
struct Experiment {
    name: String,
    anchor: String,
    kind: &'static str,
    method: String,
    summary: Vec<String>,
    tables: Vec<Table>,
    /// Why it gave no result.
    error: Option<String>,
    /// Whether that is a failure of ours, and not an equilibrium that does not exist.
    failed: bool,
}

#[derive(Debug, Serialize)]
struct Table {
    caption: String,
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Page {
    /// Draws the figures, and adds to `folder` every file that the page links to.
    pub fn new(findings: &Findings, folder: &mut Folder) -> Result<Self, Error> {
        let mut items = Finding::all(findings);
        for item in &mut items {
            if let Some(case) = &mut item.counterexample {
                case.path =
                    folder.add_named("counterexamples", &item.id, "yaml", case.spec.clone());
            }
        }
        let figures = figures(findings, folder)?;
        let notes = Notes::new(&Targets {
            findings,
            items: &items,
            figures: &figures,
        });
        let mut figures: Vec<Option<Figure>> = figures.into_iter().map(Some).collect();
        let [opening, passages] = [notes.opening, notes.passages].map(|passages| {
            let passages = passages.into_iter().map(|passage| Passage {
                html: passage.html.trim().to_owned(),
                markdown: passage.markdown,
                figure: passage.figure.and_then(|place| figures[place].take()),
            });
            passages
                .filter(|it| !it.html.is_empty() || it.figure.is_some())
                .collect::<Vec<_>>()
        });
        let [discrepancies, errata, theorems] =
            Kind::ALL.map(|kind| ranked(kind, &items, findings));
        let affecting = |all: &[Finding]| -> Vec<Finding> {
            all.iter()
                .filter(|it| it.affects_conclusion)
                .cloned()
                .collect()
        };
        let mut slips = affecting(&errata);
        let listed = if slips.len() > LEADING_SLIPS + 1 {
            LEADING_SLIPS
        } else {
            slips.len()
        };
        let also_decisive = slips.split_off(listed);
        let mut decisive = [affecting(&discrepancies), affecting(&theorems), slips].concat();
        decisive.sort_by_key(|finding| finding.damaged);
        let mut page = Self {
            paper: summary(findings, &items),
            fairness: fairness(findings.spec.transcription.as_deref()),
            contents: Vec::new(),
            verdicts: parts(&items.iter().collect::<Vec<_>>()),
            decisive,
            also_decisive,
            discrepancies,
            errata,
            theorems,
            causes: Causes::new(findings, &items),
            opening,
            untitled_notes: notes.sections.is_empty() && !passages.is_empty(),
            notes: passages,
            sliders: sliders(findings, folder)?,
            figures: figures.into_iter().flatten().collect(),
            experiments: findings.experiments.iter().map(experiment).collect(),
            provenance: provenance(findings),
            command: format!("hopfcheck reproduce {}", escape::shell(&findings.id)),
            show: show_command(findings),
            hash: findings.spec.hash.clone(),
            findings: items,
        };
        page.contents = page.contents(notes.sections);
        Ok(page)
    }

    pub fn has_findings(&self) -> bool {
        !self.findings.is_empty()
    }

    pub fn into_summary(self) -> Summary {
        self.paper
    }

    fn contents(&self, notes: Vec<(String, String)>) -> Vec<Entry> {
        let present = |sections: &[(bool, &str, &str)]| -> Vec<Entry> {
            let shown = sections.iter().filter(|section| section.0);
            shown
                .map(|&(_, anchor, title)| Entry::new(anchor, title))
                .collect()
        };
        let mut contents = present(&[
            (true, "summary", "Summary"),
            (
                !self.decisive.is_empty(),
                "conclusions",
                "Conclusions affected",
            ),
            (true, "model", "The equations"),
            (self.untitled_notes, "notes", "Notes"),
        ]);
        contents.extend(
            notes
                .into_iter()
                .map(|(anchor, title)| Entry::new(anchor, title)),
        );
        contents.extend(present(&[
            (!self.sliders.is_empty(), "delay", "Varying the delay"),
            (
                !self.discrepancies.is_empty(),
                "discrepancies",
                "Claims that differ",
            ),
            (self.causes.is_some(), "causes", "Possible causes"),
            (!self.errata.is_empty(), "errata", "Errata"),
            (!self.theorems.is_empty(), "theorems", "Theorems"),
            (!self.figures.is_empty(), "figures", "Figures"),
            (self.has_findings(), "findings", "All findings"),
            (!self.experiments.is_empty(), "experiments", "Experiments"),
            (true, "provenance", "Provenance"),
        ]));
        contents
    }
}

/// The findings of one kind that are shown in full, the gravest first.
fn ranked(kind: Kind, items: &[Finding], findings: &Findings) -> Vec<Finding> {
    let own = items.iter().filter(|item| item.kind == kind).enumerate();
    let mut shown: Vec<_> = own
        .filter(|(_, it)| it.differs || kind == Kind::Theorem)
        .collect();
    shown.sort_by_key(|&(place, item)| {
        let rank = match kind {
            Kind::Formula => findings.formulas[place]
                .impact
                .as_ref()
                .map_or(usize::MAX, |it| it.rank),
            _ => usize::from(item.verdict != audit::Verdict::Contradicted),
        };
        (!item.differs, item.damaged, !item.affects_conclusion, rank)
    });
    shown.into_iter().map(|(_, item)| item.clone()).collect()
}

fn summary(findings: &Findings, items: &[Finding]) -> Summary {
    let spec = &findings.spec;
    let mut claims = items.iter().filter(|item| item.kind == Kind::Claim);
    let headline = claims.find(|claim| spec.headline.as_ref().is_none_or(|id| *id == claim.id));
    let doi = spec
        .doi
        .as_deref()
        .map(|doi| doi.find("10.").map_or(doi, |at| &doi[at..]));
    let address = |doi: &str| {
        doi.split('/')
            .map(escape::url_part)
            .collect::<Vec<_>>()
            .join("/")
    };
    let experiments = findings.experiments.values();
    Summary {
        id: findings.id.clone(),
        folder: escape::url_part(&findings.id),
        title: spec
            .title
            .clone()
            .filter(|it| !it.trim().is_empty())
            .unwrap_or(findings.id.clone()),
        authors: format::listed(&spec.authors),
        year: spec.year,
        doi: doi.map(|doi| Entry::new(doi, format!("https://doi.org/{}", address(doi)))),
        transcription: spec.transcription.clone(),
        headline: headline.map(Headline::new),
        tallies: tallies(items),
        failed: experiments
            .filter(|it| it.error.is_some() && !it.absent)
            .count(),
        model: Model::new(spec),
        faults: faults(findings),
    }
}

/// The statement of fairness, with the spec's own sentence on who transcribed it.
pub fn fairness(transcription: Option<&str>) -> Vec<String> {
    let method = "Each verdict compares a statement, as transcribed, with what we compute from the \
        transcribed equations and parameters. It says what was computed and how to repeat it, and \
        nothing about why a difference arose.";
    let caution = "A difference that damage to the extracted text could explain is marked and counted \
        apart. An inconclusive result is not held against the paper.";
    let all = [Some(method), transcription, Some(caution)];
    all.into_iter().flatten().map(String::from).collect()
}

fn experiment((name, found): (&String, &ExperimentFinding)) -> Experiment {
    let tables = found.tables.iter().filter(|table| !table.rows.is_empty());
    Experiment {
        name: name.clone(),
        anchor: anchor("experiment", name),
        kind: found.kind,
        method: found.method.clone(),
        summary: found.summary.clone(),
        tables: (tables.cloned())
            .map(
                |audit::findings::Table {
                     caption,
                     header,
                     rows,
                 }| Table {
                    caption,
                    header,
                    rows,
                },
            )
            .collect(),
        error: found.error.as_deref().map(format::sentence),
        failed: found.error.is_some() && !found.absent,
    }
}

fn provenance(findings: &Findings) -> Vec<Entry> {
    let own = [
        Entry::new("Tool", concat!("hopfcheck ", env!("CARGO_PKG_VERSION"))),
        Entry::new("SHA-256 of the spec", &findings.spec.hash),
    ];
    let settings = findings
        .provenance
        .iter()
        .map(|(name, value)| Entry::new(name, value));
    own.into_iter().chain(settings).collect()
}
