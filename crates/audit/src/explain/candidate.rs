//! The misprints that are tried.

use super::misprint::{Slip, variants};
use crate::experiments::{Replacement, Supposition};
use crate::spec::{Decimal, Experiment, Kind, Subject};
use crate::{Spec, format};
use expr::{Expr, Operator, name_to_unicode};

/// A printed value of a parameter: the model's own, or one that a set or an experiment gives it.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Site {
    pub parameter: usize,
    pub printed: Decimal,
}

impl Site {
    pub fn replaced_by(&self, value: f64) -> Replacement {
        Replacement {
            parameter: self.parameter,
            printed: self.printed.value,
            value,
        }
    }
}

/// One supposed misprint, or two.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Candidate {
    pub slip: Slip,
    pub supposition: Supposition,
    /// What an edit of an expression changes, in words.
    pub edit: Option<String>,
}

impl Candidate {
    pub fn replacing(slip: Slip, replacements: Vec<Replacement>) -> Self {
        Self {
            slip,
            supposition: Supposition {
                replacements,
                rewriting: None,
            },
            edit: None,
        }
    }

    /// Both misprints, unless they touch one parameter or either is an edit.
    pub fn with(&self, other: &Self) -> Option<Self> {
        let (ours, theirs) = (
            &self.supposition.replacements,
            &other.supposition.replacements,
        );
        let clash = ours
            .iter()
            .any(|a| theirs.iter().any(|b| a.parameter == b.parameter));
        (!clash && self.edit.is_none() && other.edit.is_none())
            .then(|| Self::replacing(Slip::Pair, [ours.as_slice(), theirs].concat()))
    }

    /// The supposition in words: `K = 100 for the printed 10`.
    pub fn describe(&self, spec: &Spec) -> String {
        let each = self.supposition.replacements.iter().map(|replacement| {
            let name = &spec.model.parameters()[replacement.parameter];
            format!(
                "{} for the printed {}",
                format::assignment(name, replacement.value),
                format::number(replacement.printed)
            )
        });
        format::listed(each.chain(self.edit.clone()))
    }
}

/// The non-zero parameter values that an experiment depends on.
pub(super) fn sites_of(spec: &Spec, experiment: &Experiment) -> Vec<Site> {
    let varied = experiment.kind.varied();
    let sites = spec
        .parameters_under(&experiment.setting)
        .into_iter()
        .enumerate()
        .map(|(parameter, printed)| Site { parameter, printed });
    sites
        .filter(|site| site.printed.value != 0.0 && !varied.contains(&site.parameter))
        .collect()
}

/// Every single misprint that touches one of these experiments, each once, the simplest first.
pub(super) fn singles(spec: &Spec, experiments: &[&Experiment]) -> Vec<Candidate> {
    let (mut candidates, mut done): (Vec<Candidate>, Vec<Site>) = Default::default();
    for experiment in experiments {
        let sites = sites_of(spec, experiment);
        for (place, site) in sites.iter().enumerate() {
            if !done.contains(site) {
                let values = variants(&site.printed.text)
                    .into_iter()
                    .filter_map(|(slip, text)| Some((slip, text.parse().ok()?)));
                candidates.extend(values.map(|(slip, value)| {
                    Candidate::replacing(slip, vec![site.replaced_by(value)])
                }));
            }
            let is_new = |other: &Site| !done.contains(site) || !done.contains(other);
            for (other_place, other) in sites
                .iter()
                .enumerate()
                .filter(|(_, other)| other.printed.value != site.printed.value && is_new(other))
            {
                let borrowed = site.replaced_by(other.printed.value);
                candidates.push(Candidate::replacing(Slip::Borrowed, vec![borrowed]));
                if place < other_place {
                    candidates.push(Candidate::replacing(
                        Slip::Swapped,
                        vec![borrowed, other.replaced_by(site.printed.value)],
                    ));
                }
            }
        }
        done.extend(sites);
        if let Kind::Sensitivity {
            of: Subject::Expression(printed),
            ..
        } = &experiment.kind
        {
            candidates.extend(edits(printed, spec.model.parameters()));
        }
    }
    candidates.sort_by_key(|candidate| candidate.slip);
    let mut seen = std::collections::HashSet::new();
    candidates.retain(|candidate| {
        let replacements: Vec<_> = candidate
            .supposition
            .replacements
            .iter()
            .map(|r| (r.parameter, r.printed.to_bits(), r.value.to_bits()))
            .collect();
        seen.insert((
            replacements,
            candidate
                .supposition
                .rewriting
                .as_ref()
                .map(|(_, edited)| edited.to_string()),
        ))
    });
    candidates
}

/// `printed` with one parameter put for another, or one sign turned.
fn edits(printed: &Expr, parameters: &[String]) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for (place, part) in printed.walk().enumerate() {
        let replacements: Vec<expr::Kind> = match &part.kind {
            expr::Kind::Name(name) => parameters
                .iter()
                .filter(|other| *other != name)
                .cloned()
                .map(expr::Kind::Name)
                .collect(),
            expr::Kind::Binary(Operator::Add, a, b) => {
                vec![expr::Kind::Binary(Operator::Subtract, a.clone(), b.clone())]
            }
            expr::Kind::Binary(Operator::Subtract, a, b) => {
                vec![expr::Kind::Binary(Operator::Add, a.clone(), b.clone())]
            }
            _ => Vec::new(),
        };
        for kind in replacements {
            let mut edited = printed.clone();
            replace(&mut edited, &mut { place }, &kind);
            let edit = Some(describe_edit(printed, &edited));
            candidates.push(Candidate {
                slip: Slip::Edited,
                supposition: Supposition {
                    replacements: Vec::new(),
                    rewriting: Some((printed.clone(), edited)),
                },
                edit,
            });
        }
    }
    candidates
}

/// Puts `kind` at the part that [`Expr::walk`] reaches after `skip` others. Returns whether it did.
fn replace(expr: &mut Expr, skip: &mut usize, kind: &expr::Kind) -> bool {
    if *skip == 0 {
        expr.kind = kind.clone();
        return true;
    }
    *skip -= 1;
    expr.children_mut()
        .into_iter()
        .any(|child| replace(child, skip, kind))
}

/// The smallest term that holds the difference, before and after.
fn describe_edit(old: &Expr, new: &Expr) -> String {
    let is_product =
        matches!(old.kind, expr::Kind::Binary(Operator::Multiply, ..)) && old.walk().count() <= 9;
    match old
        .children()
        .into_iter()
        .zip(new.children())
        .find(|(a, b)| a != b)
    {
        Some((old, new)) if !is_product => describe_edit(old, new),
        _ => {
            let show = |expr: &Expr| {
                expr.as_name()
                    .map_or_else(|| expr.to_string(), name_to_unicode)
            };
            format!("{} for the printed {} in the formula", show(new), show(old))
        }
    }
}
