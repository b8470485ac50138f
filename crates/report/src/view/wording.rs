//! Puts the audit's claims, formulas and theorems into words.

use super::anchor;
use super::finding::{
    Finding, Kind, Line, Link, Note, Related, Runnable, Side, show_command, verdict_label,
};
use crate::{escape, math};
use audit::findings::{
    Agreement, ClaimFinding, CorrectionOrigin, FormulaFinding, Instance, Rigour, Slip,
    TheoremFinding, Typeset,
};
use audit::spec::Heading;
use audit::{Findings, Verdict, format};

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
        0 => "The parameters are the paper’s own.".to_owned(),
        all if all == instance.parameters.len() => format!("Parameters: {}.", assignments(changed)),
        _ => format!("The paper’s parameters, but with {}.", assignments(changed)),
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
        let mut explanations = claim.explanation.iter().cloned();
        add(&mut it.notes, "Explanation", explanations.next());
        add(&mut it.details, "Evidence", claim.evidence.clone());
        add(&mut it.details, "Other causes", explanations);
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
            let is_derived = corrected.origin == CorrectionOrigin::Derived;
            let label = if is_derived { "Derived" } else { "Corrected" };
            it.sides.extend(Side::typeset(label, [&corrected.formula]));
            if matches!(corrected.slip, Slip::Sign | Slip::Term | Slip::Other) {
                let lines = it.sides.iter_mut().flat_map(|side| &mut side.lines);
                for latex in lines.flat_map(|line| &mut line.latex) {
                    *latex = math::with_signs_marked(latex);
                }
            }
        }
        let lines = it.sides.iter().flat_map(|side| &side.lines);
        it.wide = lines
            .flat_map(|line| &line.latex)
            .any(|latex| math::glyphs(latex) > 36);
        if let Some(impact) = &formula.impact {
            it.affects_conclusion = impact.changes_conclusion;
            add(&mut it.notes, "Impact", [impact.says.clone()]);
            it.upshot = impact.says.clone();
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
            add(&mut it.details, "Counterexample", sentences);
            it.counterexample = Some(Runnable {
                spec: case.spec.clone(),
                path: String::new(),
            });
        }
        add(&mut it.details, "Evidence", theorem.evidence.clone());
        it
    }
}
