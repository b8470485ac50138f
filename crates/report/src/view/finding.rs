//! Claims, formulas and theorems, in one shape.

use super::anchor;
use crate::{escape, math};
use audit::findings::{
    Agreement, ClaimFinding, CorrectionOrigin, FormulaFinding, Instance, Rigour, TheoremFinding,
    Typeset,
};
use audit::spec::Heading;
use audit::{Findings, Spec, Verdict, format};
use serde::{Deserialize, Serialize};

/// The kinds of finding.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Claim,
    Formula,
    Theorem,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Claim, Self::Formula, Self::Theorem];

    pub fn name(self) -> &'static str {
        match self {
            Self::Claim => "claim",
            Self::Formula => "formula",
            Self::Theorem => "theorem",
        }
    }

    /// The ids of a spec's items of this kind.
    pub fn ids(self, spec: &Spec) -> Vec<&str> {
        let mathematics = &spec.mathematics;
        match self {
            Self::Claim => spec.claims.iter().map(|it| &*it.heading.id).collect(),
            Self::Formula => mathematics
                .formulas
                .iter()
                .map(|it| &*it.heading.id)
                .collect(),
            Self::Theorem => mathematics
                .theorems
                .iter()
                .map(|it| &*it.heading.id)
                .collect(),
        }
    }
}

/// One finding.
#[derive(Debug, Clone, Serialize)]
pub struct Finding {
    pub kind: Kind,
    pub id: String,
    /// Its id, with its kind in front if another kind has the same.
    pub name: String,
    pub anchor: String,
    /// Where the paper says it, which may be empty.
    pub place: String,
    /// Its place, or else its id.
    pub title: String,
    pub says: String,
    /// The symbol that a formula defines.
    pub symbol: Option<String>,
    pub verdict: Verdict,
    /// The verdict in words.
    pub label: &'static str,
    /// Whether our result differs from the paper's.
    pub differs: bool,
    /// Whether it differs, and a conclusion of the paper rests on it.
    pub affects_conclusion: bool,
    /// Whether it differs, and damage from text extraction could explain that.
    pub damaged: bool,
    /// `proved` or `computed`; `None` if nothing could be computed.
    pub rigour: Option<&'static str>,
    /// What is compared: printed and recomputed, printed and corrected, or hypothesis and conclusion.
    pub sides: Vec<Side>,
    /// Whether formulas are too wide to stand side by side.
    pub wide: bool,
    /// Whether our value gives the printed digits only when it is cut off, and not rounded.
    pub truncated: bool,
    pub reason: String,
    /// What follows for the paper, in short.
    pub upshot: String,
    /// What every reader needs.
    pub notes: Vec<Note>,
    /// What a reader who doubts it needs.
    pub details: Vec<Note>,
    pub related: Vec<Related>,
    pub counterexample: Option<Runnable>,
    /// The command that repeats it alone.
    pub command: String,
}

/// One side of a comparison.
#[derive(Debug, Clone, Serialize)]
pub struct Side {
    pub label: &'static str,
    pub lines: Vec<Line>,
}

/// A value, or a formula with its LaTeX.
#[derive(Debug, Clone, Serialize)]
pub struct Line {
    pub text: String,
    pub latex: Option<String>,
}

/// Sentences under a label.
#[derive(Debug, Clone, Serialize)]
pub struct Note {
    pub label: &'static str,
    pub sentences: Vec<String>,
}

/// Links under a label.
#[derive(Debug, Clone, Serialize)]
pub struct Related {
    pub label: &'static str,
    pub links: Vec<Link>,
}

/// A link within the page.
#[derive(Debug, Clone, Serialize)]
pub struct Link {
    pub id: String,
    pub anchor: String,
}

/// A spec that shows a counterexample.
#[derive(Debug, Clone, Serialize)]
pub struct Runnable {
    pub spec: String,
    /// Its file, once the page has one for it.
    pub path: String,
}

impl Link {
    pub fn to(kind: &str, id: &str) -> Self {
        Self {
            id: id.to_owned(),
            anchor: anchor(kind, id),
        }
    }
}

impl Side {
    fn value(label: &'static str, text: &str) -> Self {
        let text = if text.is_empty() { "—" } else { text }.to_owned();
        let lines = vec![Line { text, latex: None }];
        Self { label, lines }
    }

    /// `None` if there are no formulas.
    fn typeset<'a>(
        label: &'static str,
        all: impl IntoIterator<Item = &'a Typeset>,
    ) -> Option<Self> {
        let line = |formula: &Typeset| Line {
            text: formula.text.clone(),
            latex: Some(formula.latex.clone()),
        };
        let lines: Vec<Line> = all.into_iter().map(line).collect();
        (!lines.is_empty()).then_some(Self { label, lines })
    }
}

/// `hopfcheck show` with its target. It names no path, which would mean nothing to another reader.
pub fn show_command(findings: &Findings) -> String {
    format!("hopfcheck show {}", escape::shell(&findings.id))
}

pub fn verdict_label(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::NoCounterexample => "no counterexample found",
        other => other.name(),
    }
}

fn add(notes: &mut Vec<Note>, label: &'static str, sentences: impl IntoIterator<Item = String>) {
    let sentences: Vec<String> = sentences.into_iter().filter(|it| !it.is_empty()).collect();
    if !sentences.is_empty() {
        notes.push(Note { label, sentences });
    }
}

/// Names with their values, as `r = 1, τ = 0.5`.
pub fn assignments<'a>(values: impl IntoIterator<Item = (&'a String, &'a f64)>) -> String {
    let each = values
        .into_iter()
        .map(|(name, value)| format::assignment(name, *value));
    each.collect::<Vec<_>>().join(", ")
}

/// Sentences that fix a witness or a counterexample.
fn instance(instance: &Instance) -> Vec<String> {
    let changed = (instance.parameters.iter()).filter(|(name, _)| instance.changed.contains(name));
    let mut sentences = vec![match instance.changed.len() {
        0 => "The parameters are the model’s own.".to_owned(),
        all if all == instance.parameters.len() => format!("Parameters: {}.", assignments(changed)),
        _ => format!("The model’s parameters, but with {}.", assignments(changed)),
    }];
    if !instance.state.is_empty() {
        sentences.push(format!("State: {}.", assignments(&instance.state)));
    }
    sentences.extend(texts("With", &instance.variables));
    sentences
}

fn texts<'a>(
    lead: &str,
    values: impl IntoIterator<Item = (&'a String, &'a String)>,
) -> Option<String> {
    let each =
        |(name, text): (&String, &String)| format!("{} = {text}", expr::name_to_unicode(name));
    let all: Vec<String> = values.into_iter().map(each).collect();
    (!all.is_empty()).then(|| format!("{lead} {}.", all.join(", ")))
}

impl Finding {
    /// The claims, formulas and theorems, each in the spec's order.
    pub fn all(findings: &Findings) -> Vec<Self> {
        let claims = findings.claims.iter().map(|it| Self::claim(it, findings));
        let formulas = findings.formulas.iter().map(Self::formula);
        let theorems = findings.theorems.iter().map(Self::theorem);
        let mut all: Vec<Self> = claims.chain(formulas).chain(theorems).collect();
        let mut ids: Vec<String> = all.iter().map(|finding| finding.id.clone()).collect();
        ids.sort_unstable();
        for finding in &mut all {
            let first = ids.partition_point(|id| *id < finding.id);
            if ids.get(first + 1) == Some(&finding.id) {
                finding.name = format!("{}:{}", finding.kind.name(), finding.id);
            }
            finding.command = format!(
                "{} {}",
                show_command(findings),
                escape::shell(&finding.name)
            );
            finding.related.retain(|group| !group.links.is_empty());
        }
        all
    }

    fn new(kind: Kind, heading: &Heading, verdict: Verdict, reason: &str, rigour: &Rigour) -> Self {
        let differs = verdict.is_discrepancy();
        let damage = heading.damage.as_deref().filter(|_| differs);
        let consequence = heading.consequence.clone().filter(|_| differs);
        let (mut notes, mut details) = (Vec::new(), Vec::new());
        let caveat = |damage: &str| {
            let counted = "The paper itself may be right, so this finding is counted apart.";
            format!("{} {counted}", format::sentence(damage))
        };
        add(&mut notes, "Extraction", damage.map(caveat));
        add(&mut notes, "Consequence", consequence.clone());
        let rigour = match (rigour, verdict) {
            (Rigour::Proved(statements), _) => {
                add(&mut details, "Proved", statements.clone());
                Some("proved")
            }
            (Rigour::Computed, Verdict::Untestable) => None,
            (Rigour::Computed, _) => Some("computed"),
        };
        let title = if heading.place.trim().is_empty() {
            &heading.id
        } else {
            &heading.place
        };
        Self {
            kind,
            id: heading.id.clone(),
            name: heading.id.clone(),
            anchor: anchor(kind.name(), &heading.id),
            place: heading.place.clone(),
            title: title.clone(),
            says: heading.says.clone(),
            symbol: None,
            verdict,
            label: verdict_label(verdict),
            differs,
            affects_conclusion: false,
            damaged: damage.is_some(),
            rigour,
            sides: Vec::new(),
            wide: false,
            truncated: false,
            reason: reason.to_owned(),
            upshot: consequence.unwrap_or_default(),
            notes,
            details,
            related: Vec::new(),
            counterexample: None,
            command: String::new(),
        }
    }

    fn relate(&mut self, label: &'static str, kind: &str, ids: &[String]) {
        let links = ids.iter().map(|id| Link::to(kind, id)).collect();
        self.related.push(Related { label, links });
    }

    fn claim(claim: &ClaimFinding, findings: &Findings) -> Self {
        let mut it = Self::new(
            Kind::Claim,
            &claim.heading,
            claim.verdict,
            &claim.reason,
            &claim.rigour,
        );
        it.affects_conclusion = it.differs && claim.conclusion;
        it.truncated = claim.agreement == Some(Agreement::Truncated);
        it.sides = vec![
            Side::value("Printed", &claim.printed),
            Side::value("Recomputed", &claim.computed_text),
        ];
        add(&mut it.notes, "Explanation", claim.explanation.clone());
        add(&mut it.details, "Evidence", claim.evidence.clone());
        let needed = findings.explanation_search.needed.iter();
        let needed = needed.filter(|value| value.claim == it.id).map(|value| {
            let name = expr::name_to_unicode(&value.parameter);
            let needed = format::significant(value.needed, 4);
            format!("{name} = {needed} for {}", format::number(value.printed))
        });
        let needed = needed.collect::<Vec<_>>().join("; ");
        let needed = (!needed.is_empty())
            .then(|| format!("One parameter alone gives the printed number with: {needed}."));
        add(&mut it.details, "Parameters", needed);
        let mut experiments = claim.experiments.clone();
        experiments.retain(|name| findings.experiments.contains_key(name));
        it.relate("Experiments", "experiment", &experiments);
        it
    }

    fn formula(formula: &FormulaFinding) -> Self {
        let (heading, reason) = (&formula.heading, &formula.reason);
        let mut it = Self::new(
            Kind::Formula,
            heading,
            formula.verdict,
            reason,
            &Rigour::Computed,
        );
        it.symbol = formula.symbol.as_deref().map(expr::name_to_unicode);
        it.sides.extend(Side::typeset("Printed", &formula.printed));
        if let Some(corrected) = &formula.corrected {
            let (label, source) = match corrected.origin {
                CorrectionOrigin::Spec => ("Corrected", "is the spec’s"),
                CorrectionOrigin::Proposed => ("Corrected", "was found by trying small edits"),
                CorrectionOrigin::Derived => ("Derived", "is derived from the model"),
            };
            it.sides.extend(Side::typeset(label, [&corrected.formula]));
            add(
                &mut it.details,
                "Correction",
                [format!("It {source}, and passes the same test.")],
            );
        }
        let lines = it.sides.iter().flat_map(|side| &side.lines);
        it.wide = lines
            .flat_map(|line| &line.latex)
            .any(|latex| math::glyphs(latex) > 36);
        if let Some(impact) = &formula.impact {
            it.affects_conclusion = impact.changes_conclusion;
            add(&mut it.notes, "Impact", [impact.says.clone()]);
            if it.upshot.is_empty() {
                it.upshot = impact.says.clone();
            }
        }
        if let Some(witness) = &formula.witness {
            let (printed, truth) = (&witness.printed, &witness.truth);
            let mut sentences = instance(&witness.instance);
            sentences.push(format!(
                "There the printed formula gives {printed}, and the model {truth}."
            ));
            add(&mut it.details, "Witness", sentences);
        }
        add(&mut it.details, "Evidence", formula.evidence.clone());
        it.relate("Inherits from", "formula", &formula.inherits);
        it.relate("Carries into", "formula", &formula.inherited_by);
        it
    }

    fn theorem(theorem: &TheoremFinding) -> Self {
        let (heading, reason) = (&theorem.heading, &theorem.reason);
        let mut it = Self::new(
            Kind::Theorem,
            heading,
            theorem.verdict,
            reason,
            &theorem.rigour,
        );
        it.affects_conclusion = it.differs;
        let then = if theorem.converse {
            "Then, and only then"
        } else {
            "Then"
        };
        let then = if theorem.hypothesis.is_empty() {
            "Asserted"
        } else {
            then
        };
        it.sides.extend(Side::typeset("If", &theorem.hypothesis));
        it.sides.extend(Side::typeset(then, &theorem.conclusion));
        it.sides
            .extend(Side::typeset("Never met", &theorem.blocked_by));
        if it.upshot.is_empty() && it.differs {
            it.upshot = reason.clone();
        }
        if let Some(case) = &theorem.counterexample {
            let own = case.own_parameters && !case.instance.changed.is_empty();
            let mut sentences = instance(&case.instance);
            sentences.extend(own.then(|| "This is one of the paper’s own sets.".to_owned()));
            sentences.extend(texts("History:", &case.history));
            add(&mut it.notes, "Counterexample", sentences);
            it.counterexample = Some(Runnable {
                spec: case.spec.clone(),
                path: String::new(),
            });
        }
        add(&mut it.details, "Evidence", theorem.evidence.clone());
        it
    }
}
