//! The symbols of a statement, rewritten so that they stand without the paper's formulas.

use super::example::{context_keys, quoted};
use crate::language::{Frame, Language, Mode};
use crate::spec::{Meaning, is_condition};
use expr::{Expr, Kind};
use indexmap::IndexMap;

/// The symbols that a statement uses, each as a definition under a name of its own.
pub(super) struct Definitions<'l, 'a> {
    language: &'l Language<'a>,
    /// By symbol, mode and equilibrium: the new name.
    names: IndexMap<(usize, Mode, Option<usize>), String>,
    /// The items for `formulas`, in the order in which they must stand.
    pub lines: Vec<String>,
}

impl<'l, 'a> Definitions<'l, 'a> {
    pub fn new(language: &'l Language<'a>) -> Self {
        Self {
            language,
            names: IndexMap::new(),
            lines: Vec::new(),
        }
    }

    /// `expr` in the new names, with a definition added for each symbol in it.
    pub fn renamed(&mut self, expr: &Expr, frame: &Frame) -> Expr {
        let (spec, mut expr, mut inner) = (self.language.spec, expr.clone(), frame.clone());
        let mut kept = 0;
        if let Kind::Call(name, arguments) = &expr.kind {
            match (name.as_str(), &arguments[..]) {
                ("printed", [printed]) => {
                    return self.renamed(printed, &frame.in_mode(Mode::Printed));
                }
                ("at", [place, _]) => {
                    (kept, inner.equilibrium) = (
                        1,
                        spec.equilibria
                            .get_index_of(&place.to_string().replace(" - ", "-")),
                    )
                }
                ("count" | "exists" | "unique", _) => kept = 1,
                _ => {}
            }
        }
        let is_call = matches!(expr.kind, Kind::Call(..));
        if let Kind::Name(name) | Kind::Call(name, _) = &mut expr.kind
            && !frame.free.contains(name)
            && let Some(symbol) = self.language.find_symbol(name, frame).filter(|&symbol| {
                !is_call || !spec.mathematics.symbols[symbol].arguments.is_empty()
            })
        {
            *name = self.define(symbol, frame);
        }
        expr.children_mut()
            .into_iter()
            .skip(kept)
            .for_each(|child| *child = self.renamed(child, &inner));
        expr
    }

    fn define(&mut self, place: usize, user: &Frame) -> String {
        let (spec, symbol) = (
            self.language.spec,
            &self.language.spec.mathematics.symbols[place],
        );
        let mut frame = self.language.frame(&symbol.context).in_mode(user.mode);
        frame.equilibrium = frame.equilibrium.or(user.equilibrium);
        let key = (place, frame.mode, frame.equilibrium);
        if let Some(name) = self.names.get(&key) {
            return name.clone();
        }
        let body = match &symbol.meaning {
            Meaning::Definition(expr) => Some(expr),
            &Meaning::Formula(place) => {
                let (formula, printed) = (
                    &spec.mathematics.formulas[place],
                    self.language.as_printed(place),
                );
                let keeps_own_form =
                    printed.is_some_and(is_condition) || formula.has_own_convention();
                let own = formula
                    .corrected
                    .as_ref()
                    .map(|corrected| &corrected.expr)
                    .or(printed)
                    .filter(|_| keeps_own_form);
                printed
                    .filter(|_| frame.mode == Mode::Printed)
                    .or(own)
                    .or(formula.equals.as_ref())
            }
        };
        let body = body
            .map(|body| self.renamed(body, &frame).to_string())
            .unwrap_or_default();
        let arguments: Vec<String> = symbol
            .arguments
            .iter()
            .map(|name| {
                self.renamed(&Kind::Name(name.clone()).into(), &frame)
                    .to_string()
            })
            .collect();
        let is_taken = |name: &String| {
            self.names.values().any(|taken| taken == name) || Language::is_in_model(spec, name)
        };
        let name = std::iter::once(symbol.name.clone())
            .chain((2..).map(|k| format!("{}_{k}", symbol.name)))
            .find(|name| !is_taken(name))
            .unwrap_or_default();
        let head = if arguments.is_empty() {
            name.clone()
        } else {
            quoted(format!("{name}({})", arguments.join(", ")))
        };
        let keys: String =
            context_keys(spec, &symbol.context, &self.language.frame(&symbol.context))
                .into_iter()
                .map(|key| key + ", ")
                .collect();
        self.lines
            .push(format!("- {{{keys}symbols: {{{head}: {}}}}}", quoted(body)));
        self.names.insert(key, name.clone());
        name
    }
}
