//! Initial data: `history`, `start` and `histories`.

use super::model::{Draft, placeholder};
use super::node::Node;
use super::reader::{Namespace, Reader, listed};
use super::table::{Fields, Key, NAMED_SCALARS, SCALARS, Shape, optional};
use crate::spec::{History, Start, limits};
use expr::{Expr, Graph};

/// A map from states, a list in their order, or one value for all.
pub(super) const STATE_VALUES: Shape = Shape::Either(&[NAMED_SCALARS, SCALARS]);

/// The options of every experiment that integrates.
pub(super) const INITIAL_DATA: &[Key] = &[
    optional(
        "history",
        STATE_VALUES,
        "States' values for t ≤ 0, on top of the model's.",
    ),
    optional(
        "start",
        STATE_VALUES,
        "The states whose value at t = 0 differs from their history.",
    ),
    optional(
        "histories",
        Shape::List(&STATE_VALUES),
        "Our own choices, where the paper gives no initial data: maps like `history`, or names of equilibria to start near.",
    ),
];

impl Reader {
    /// `history` and `start`. Without a history beneath it, one must give every state.
    pub fn history(
        &mut self,
        fields: &Fields<'_>,
        draft: &Draft<'_>,
        beneath: &History,
    ) -> History {
        History {
            past: fields
                .get("history")
                .map(|node| self.past(node, draft, beneath))
                .unwrap_or_default(),
            start: fields
                .get("start")
                .map(|node| self.state_values(node, draft))
                .unwrap_or_default(),
        }
    }

    /// The starts of an experiment, of which it takes up to `most`. There is at least one.
    pub fn starts(
        &mut self,
        fields: &Fields<'_>,
        draft: &Draft<'_>,
        beneath: &History,
        most: usize,
    ) -> Vec<Start> {
        let given = self.history(fields, draft, beneath);
        let items = self.list(fields, "histories", limits::HISTORIES);
        if let Some(extra) = items.get(most).filter(|_| most < limits::HISTORIES) {
            self.report(
                extra
                    .error(format!("{} runs from one history", fields.table.what))
                    .help("make an experiment for each"),
            );
        }
        if let Some((key, _)) = fields
            .entry("histories")
            .filter(|_| !items.is_empty() && given != History::default())
        {
            self.report(
                key.error("`histories` cannot stand beside `history` or `start`")
                    .help("give the paper's initial data or our own choices, not both"),
            );
        }
        let starts: Vec<Start> = items
            .iter()
            .filter_map(|item| self.chosen(item, draft, beneath))
            .collect();
        if starts.is_empty() {
            vec![Start::Given(given)]
        } else {
            starts
        }
    }

    fn chosen(&mut self, node: &Node, draft: &Draft<'_>, beneath: &History) -> Option<Start> {
        if node
            .scalar()
            .is_some_and(|text| text.parse::<f64>().is_err())
        {
            return self
                .reference(node, Namespace::Equilibrium)
                .map(Start::Near);
        }
        Some(Start::Chosen(History {
            past: self.past(node, draft, beneath),
            start: Vec::new(),
        }))
    }

    fn past(&mut self, node: &Node, draft: &Draft<'_>, beneath: &History) -> Vec<(usize, Expr)> {
        let faults = self.diagnostics.len();
        let past = self.state_values(node, draft);
        if beneath.past.is_empty()
            && !past.is_empty()
            && past.len() < self.states.len()
            && self.diagnostics.len() == faults
        {
            let absent = self
                .states
                .iter()
                .enumerate()
                .filter(|(place, _)| past.iter().all(|(given, _)| given != place));
            let message = format!(
                "the history gives no value for {}",
                listed(absent.map(|(_, state)| state.as_str()))
            );
            self.report(
                node.error(message).help(
                    "give every state; an experiment may change some on top of `model.history`",
                ),
            );
        }
        past
    }

    fn state_values(&mut self, node: &Node, draft: &Draft<'_>) -> Vec<(usize, Expr)> {
        let n = self.states.len();
        let read = |reader: &mut Self, node: &Node| {
            reader
                .initial_value(node, draft)
                .unwrap_or_else(placeholder)
        };
        if node.is_map() {
            self.by_place(Some(node), Namespace::State, |reader, node| {
                Some(read(reader, node))
            })
        } else if !node.is_list() {
            std::iter::repeat_n(read(self, node), n)
                .enumerate()
                .collect()
        } else if node.items().len() == n {
            node.items()
                .iter()
                .map(|item| read(self, item))
                .enumerate()
                .collect()
        } else {
            let message = format!(
                "expected one value for each of {}",
                listed(self.states.iter().map(String::as_str))
            );
            self.report(
                node.error(message)
                    .help("or name the states, as in `{x: 0.5}`"),
            );
            Vec::new()
        }
    }

    /// An expression in `t` and the parameters, with the model's shorthands written out.
    fn initial_value(&mut self, node: &Node, draft: &Draft<'_>) -> Option<Expr> {
        let mut expr = self.arithmetic(node)?;
        let mut budget = expr::MAX_TOKENS / 4;
        if write_out(&mut expr, &draft.definition.defines, &mut budget).is_none() {
            return draft
                .is_sound
                .then(|| node.error("the shorthands in this value expand past the limit"))
                .and_then(|fault| self.refuse(fault));
        }
        if let Some(state) = self.states.iter().find(|state| expr.mentions(state)) {
            let fault = node.error(format!("initial data cannot depend on the state `{state}`"));
            return self
                .refuse(fault.help("write a number, or an expression in `t` and the parameters"));
        }
        let names: Vec<&str> = self
            .parameters
            .iter()
            .map(String::as_str)
            .chain(["t"])
            .collect();
        let errors = Graph::default().lower(&expr, &mut names.as_slice()).err();
        let is_constant = !names.iter().any(|name| expr.mentions(name));
        let errors = errors.or_else(|| expr::constant_value(&expr).err().filter(|_| is_constant));
        self.report_inside(node, errors.into_iter().flatten());
        Some(expr)
    }
}

/// Replaces each shorthand by its meaning, unless that takes more than `budget` terms.
fn write_out(expr: &mut Expr, defines: &[(String, Expr)], budget: &mut usize) -> Option<()> {
    if let Some((_, meaning)) = defines
        .iter()
        .find(|(name, _)| expr.as_name() == Some(name))
    {
        *budget = budget.checked_sub(meaning.walk().count())?;
        expr.kind = meaning.kind.clone();
        let span = expr.span.clone();
        let mut pending = expr.children_mut();
        while let Some(part) = pending.pop() {
            part.span = span.clone();
            pending.extend(part.children_mut());
        }
        return write_out(expr, defines, budget);
    }
    expr.children_mut()
        .into_iter()
        .try_for_each(|child| write_out(child, defines, budget))
}
