//! The checks that all parts of a spec share.
//!
//! Each reports its own faults and returns what it could read, so that one pass finds them all.

use super::node::{Node, Value};
use super::table::Fields;
use crate::Diagnostic;
use crate::spec::limits;
use expr::Expr;
use indexmap::IndexSet;
use std::collections::HashSet;

/// The faults found so far, and the names declared so far.
///
/// A name counts as declared even if its value is faulty, so that one slip gives one error.
#[derive(Default)]
pub(super) struct Reader {
    pub diagnostics: Vec<Diagnostic>,
    /// The faults that were found while the YAML was parsed.
    pub misread: Vec<Diagnostic>,
    /// Whether entries of some list or map were dropped.
    pub has_dropped_entries: bool,
    pub states: IndexSet<String>,
    pub parameters: IndexSet<String>,
    pub sets: IndexSet<String>,
    pub equilibria: IndexSet<String>,
    pub experiments: IndexSet<String>,
    /// Every name that some expression uses.
    pub mentioned: HashSet<String>,
    /// The expressions that wait for the symbols of formulas.
    pub postponed: Vec<super::mathematics::Postponed>,
}

/// The kinds of name that a spec declares and refers to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Namespace {
    State,
    Parameter,
    Set,
    Equilibrium,
    Experiment,
}

/// One entry of a map from the user's own names.
pub(super) struct Entry<'a> {
    /// The key, spelled as by [`spelling`].
    pub name: String,
    pub key: &'a Node,
    pub value: &'a Node,
}

/// The spelling under which a name is stored. One with a hyphen is matched as typed, and so is kept.
pub(super) fn spelling(name: &str) -> String {
    let name = name.trim();
    if expr::is_name(name) {
        expr::canonical_name(name)
    } else {
        name.to_owned()
    }
}

/// `a`, `b`, `c`, cut short if they are many.
pub(super) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MOST: usize = 24;
    let mut names = names.into_iter();
    let shown: Vec<String> = names
        .by_ref()
        .take(MOST)
        .map(|name| format!("`{name}`"))
        .collect();
    shown.join(", ") + if names.next().is_some() { ", …" } else { "" }
}

/// The error for a `what` that is none of `known`, with the nearest of them or else all.
pub(super) fn unknown<'a>(
    node: &Node,
    what: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let name = spelling(node.scalar().unwrap_or_default());
    let known: Vec<&str> = known.into_iter().collect();
    let help = match expr::closest(&name, known.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if known.is_empty() => format!("the spec declares no {what}"),
        None => format!("expected one of {}", listed(known)),
    };
    node.error(format!("unknown {what} `{name}`")).help(help)
}

impl Reader {
    /// Records a fault, once: an alias repeats a value with its faults.
    pub fn report(&mut self, fault: Diagnostic) {
        let repeats = |known: &Diagnostic| {
            known.source.name == fault.source.name
                && known.span == fault.span
                && known.severity == fault.severity
                && known.message == fault.message
        };
        if !self.is_full() && !self.diagnostics.iter().any(repeats) {
            self.diagnostics.push(fault);
        }
    }

    /// Whether so many errors are known that no more are shown.
    pub fn is_full(&self) -> bool {
        self.diagnostics.len() > limits::DIAGNOSTICS && self.has_errors()
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Records a fault, and gives nothing in place of the value.
    pub fn refuse<T>(&mut self, fault: Diagnostic) -> Option<T> {
        self.report(fault);
        None
    }

    /// Records faults in the expression that `node` holds.
    pub fn report_inside(&mut self, node: &Node, errors: impl IntoIterator<Item = expr::Error>) {
        for error in errors {
            if !self.is_full() && !self.is_misread(node) {
                self.report(node.error_inside(error));
            }
        }
    }

    /// A value that YAML has already misread would only give a second, more puzzling error.
    fn is_misread(&self, node: &Node) -> bool {
        self.misread.iter().any(|fault| {
            fault.source.name == node.source.name
                && fault.span.start < node.span.end
                && node.span.start < fault.span.end
        })
    }

    /// Text as typed, without the white space around it.
    pub fn text(&mut self, node: &Node) -> Option<String> {
        match node.scalar() {
            Some(text) if !node.is_blank() => Some(text.trim().to_owned()),
            _ => self.refuse(
                node.error(format!("expected text, found {}", node.described()))
                    .help("put text that starts with a bracket or holds `: ` in quotes"),
            ),
        }
    }

    /// The text under `key`, if it is given.
    pub fn text_at(&mut self, fields: &Fields<'_>, key: &str) -> Option<String> {
        self.text(fields.get(key)?)
    }

    /// A name or an id as typed: short text on one line.
    pub fn name(&mut self, node: &Node) -> Option<String> {
        let name = self.text(node)?;
        if name.is_empty()
            || name.contains(char::is_control)
            || name.chars().count() > limits::NAME_LENGTH
        {
            let limit = limits::NAME_LENGTH;
            return self
                .refuse(node.error(format!("a name is one line of 1 to {limit} characters")));
        }
        Some(name)
    }

    /// One of some words, with its meaning.
    pub fn word<T: Copy>(&mut self, node: &Node, what: &str, words: &[(&str, T)]) -> Option<T> {
        let text = self.text(node)?;
        let meaning = words
            .iter()
            .find(|(word, _)| *word == text)
            .map(|&(_, meaning)| meaning);
        meaning.or_else(|| self.refuse(unknown(node, what, words.iter().map(|&(word, _)| word))))
    }

    /// `true` or `false`.
    pub fn flag(&mut self, node: &Node) -> Option<bool> {
        node.scalar()
            .and_then(truth)
            .or_else(|| self.refuse(node.error("expected `true` or `false`")))
    }

    /// A parsed expression, whose names are not yet checked. Experiments' names may hold hyphens in it.
    pub fn expression(&mut self, node: &Node) -> Option<Expr> {
        self.parsed(node, true)
    }

    /// As [`Reader::expression`], where a hyphen is always a minus.
    pub fn arithmetic(&mut self, node: &Node) -> Option<Expr> {
        self.parsed(node, false)
    }

    fn parsed(&mut self, node: &Node, with_names: bool) -> Option<Expr> {
        let text = match &node.value {
            // YAML takes the grouping brackets of `[a + b]` for a list.
            Value::List(items) if items.len() == 1 => return self.parsed(&items[0], with_names),
            Value::Scalar(text, _) if !node.is_blank() => text,
            _ => {
                return self.refuse(node.error(format!(
                    "expected a number or an expression, found {}",
                    node.described()
                )));
            }
        };
        let declared = self
            .experiments
            .iter()
            .chain(&self.equilibria)
            .chain(&self.sets);
        let names: Vec<&str> = declared
            .take_while(|_| with_names)
            .map(String::as_str)
            .filter(|name| text.contains(name))
            .collect();
        match expr::parse_with_names(text, &names) {
            Ok(expr) => {
                for part in expr.walk() {
                    if let expr::Kind::Name(name) | expr::Kind::Call(name, _) = &part.kind {
                        self.mentioned.insert(name.clone());
                    }
                }
                Some(expr)
            }
            Err(errors) => {
                self.report_inside(node, errors);
                None
            }
        }
    }

    fn declared(&self, namespace: Namespace) -> (&IndexSet<String>, &'static str) {
        match namespace {
            Namespace::State => (&self.states, "state"),
            Namespace::Parameter => (&self.parameters, "parameter"),
            Namespace::Set => (&self.sets, "set"),
            Namespace::Equilibrium => (&self.equilibria, "equilibrium"),
            Namespace::Experiment => (&self.experiments, "experiment"),
        }
    }

    /// The place of the declared name that `node` holds.
    pub fn place(&mut self, node: &Node, namespace: Namespace) -> Option<usize> {
        let name = spelling(&self.text(node)?);
        let (names, what) = self.declared(namespace);
        let place = names.get_index_of(&name);
        // Without states the model is already refused, and every name in it would be unknown.
        if place.is_none() && !self.is_full() && !self.states.is_empty() {
            let mut fault = unknown(node, what, names.iter().map(String::as_str));
            if namespace == Namespace::Parameter && self.states.contains(&name) {
                fault = fault.help(format!("`{name}` is a state, not a parameter"));
            }
            self.report(fault);
        }
        place
    }

    /// The declared name that `node` holds.
    pub fn reference(&mut self, node: &Node, namespace: Namespace) -> Option<String> {
        let place = self.place(node, namespace)?;
        Some(self.declared(namespace).0[place].clone())
    }

    /// The places of a list of distinct declared names.
    pub fn places(&mut self, items: &[Node], namespace: Namespace) -> Vec<usize> {
        let mut places = IndexSet::new();
        for item in items {
            if self
                .place(item, namespace)
                .is_some_and(|place| !places.insert(place))
            {
                self.report(item.error("this name is already in the list"));
            }
        }
        places.into_iter().collect()
    }

    /// A map whose keys are declared names, with each value read by `read`.
    pub fn by_place<T>(
        &mut self,
        node: Option<&Node>,
        namespace: Namespace,
        mut read: impl FnMut(&mut Self, &Node) -> Option<T>,
    ) -> Vec<(usize, T)> {
        let what = format!("{}s", self.declared(namespace).1);
        let entries = self.named(node, &what, limits::PARAMETERS);
        entries
            .into_iter()
            .filter_map(|entry| {
                self.place(entry.key, namespace)
                    .zip(read(self, entry.value))
            })
            .collect()
    }
}

/// The truth value that a word stands for.
pub(super) fn truth(word: &str) -> Option<bool> {
    match word.to_ascii_lowercase().as_str() {
        "true" | "yes" => Some(true),
        "false" | "no" => Some(false),
        _ => None,
    }
}
