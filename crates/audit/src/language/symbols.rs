//! What a symbol stands for where it is used.

use super::algebra::{Atom, Move};
use super::builtins::BUILT_IN;
use super::call::Call;
use super::lower::{Frame, Language, Lowered, Mode, refuse};
use super::value::Value;
use crate::spec::{Formula, Meaning, Place, Symbol};
use expr::{Error, Expr, Operator};
use std::collections::{BTreeMap, BTreeSet};

impl<'a> Language<'a> {
    /// The symbols in sight, newest first.
    pub fn in_sight(&self, frame: &Frame) -> impl Iterator<Item = (usize, &'a Symbol)> + use<'a> {
        let symbols = &self.spec.mathematics.symbols;
        std::iter::successors(frame.sight, |&place| symbols[place].context.sight)
            .map(|place| (place, &symbols[place]))
    }

    pub fn find_symbol(&self, name: &str, frame: &Frame) -> Option<usize> {
        let here = frame
            .equilibrium
            .and_then(|place| self.spec.equilibria.get_index(place))
            .map(|(name, _)| name);
        let belongs = |symbol: &Symbol| !matches!((&symbol.context.place, here), (Place::Named(own), Some(here)) if own != here);
        let namesakes = || {
            self.in_sight(frame)
                .filter(|(_, symbol)| symbol.name == name)
        };
        namesakes()
            .find(|(_, symbol)| belongs(symbol))
            .or_else(|| namesakes().next())
            .map(|(place, _)| place)
    }

    pub(super) fn unknown(&self, call: &Call<'_>) -> Error {
        let (spec, name) = (self.spec, call.name);
        if spec
            .mathematics
            .symbols
            .iter()
            .any(|symbol| symbol.name == name)
        {
            return Error::new(
                call.span.clone(),
                format!("`{name}` is used before it is defined"),
            )
            .help("a symbol is in sight only after its own formula");
        }
        let own = spec
            .model
            .states()
            .iter()
            .chain(spec.model.parameters())
            .chain(spec.definition.defines.iter().map(|(name, _)| name))
            .chain(&call.frame.free);
        let symbols = self.in_sight(call.frame).map(|(_, symbol)| &symbol.name);
        let known: Vec<&str> = own
            .chain(symbols)
            .map(String::as_str)
            .chain(BUILT_IN.iter().map(|&(name, ..)| name))
            .collect();
        expr::unknown_name(name, call.span.clone(), &known)
    }

    /// The value of `expr`, with the formulas whose symbols it rests on, directly or not.
    pub fn lower_tracing(
        &mut self,
        expr: &Expr,
        frame: &Frame,
    ) -> Lowered<(Value, BTreeSet<usize>)> {
        self.tracing(|language| language.lower(expr, frame))
    }

    fn tracing(
        &mut self,
        lower: impl FnOnce(&mut Self) -> Lowered,
    ) -> Lowered<(Value, BTreeSet<usize>)> {
        let outer = std::mem::take(&mut self.used);
        let value = lower(self);
        let used = std::mem::replace(&mut self.used, outer);
        Ok((value?, used))
    }

    pub(super) fn use_symbol(&mut self, place: usize, call: &Call<'_>) -> Lowered {
        let symbol = &self.spec.mathematics.symbols[place];
        if self.broken.contains(&place) {
            return Err(Vec::new());
        }
        let mut own = self.frame(&symbol.context).in_mode(call.frame.mode);
        own.equilibrium = own.equilibrium.or(call.frame.equilibrium);
        own.hopf = own.hopf.or(call.frame.hopf);
        let blame_the_use = |errors: Vec<Error>| {
            errors
                .into_iter()
                .take(1)
                .map(|error| Error {
                    span: call.span.clone(),
                    message: error.message.strip_prefix("in `").map_or_else(
                        || format!("in `{}`: {}", call.name, error.message),
                        |_| error.message.clone(),
                    ),
                    ..error
                })
                .collect::<Vec<_>>()
        };
        let (mut value, used) = self.symbol_value(place, &own).map_err(blame_the_use)?;
        self.used.extend(used);
        if !call.arguments.is_empty() {
            if call.arguments.len() != symbol.arguments.len() {
                return refuse(
                    call.span,
                    format!(
                        "expected `{}({})`",
                        symbol.name,
                        symbol.arguments.join(", ")
                    ),
                );
            }
            let given = self.each(call.arguments, |language, argument| {
                language.number(argument, call.frame)
            })?;
            let mut replacements = BTreeMap::new();
            for (name, node) in symbol.arguments.iter().zip(given) {
                let variable = self
                    .variable(&expr::Kind::Name(name.clone()).into(), &own)
                    .map_err(blame_the_use)?;
                replacements.extend(
                    self.in_every_slot(variable)
                        .into_iter()
                        .map(|input| (input, node)),
                );
            }
            value = value.map(&mut |node| self.algebra.substitute(node, &replacements));
        }
        Ok(self.carried(&value, &own, call.frame))
    }

    /// A value of the frame `from`, as it is seen in the frame `to`.
    pub(super) fn carried(&mut self, value: &Value, from: &Frame, to: &Frame) -> Value {
        value.map(&mut |node| {
            let hopf = from.hopf.filter(|&hopf| {
                to.hopf.is_none_or(|here| here.parameter != hopf.parameter)
                    && self.algebra.feels(node, hopf)
            });
            let equilibrium = from
                .equilibrium
                .filter(|_| from.equilibrium != to.equilibrium);
            if hopf.is_some() || (equilibrium.is_some() && self.algebra.needs_point(&[node])) {
                self.algebra
                    .atom(Atom::Elsewhere(Move { equilibrium, hopf }, node))
            } else {
                node
            }
        })
    }

    fn symbol_value(&mut self, place: usize, frame: &Frame) -> Lowered<(Value, BTreeSet<usize>)> {
        let key = (place, frame.mode, frame.equilibrium, frame.hopf);
        if let Some(known) = self.symbols.get(&key) {
            return Ok(known.clone());
        }
        let found = match (&self.spec.mathematics.symbols[place].meaning, frame.mode) {
            (_, Mode::Slip(slip))
                if !self
                    .symbol_value(place, &frame.in_mode(Mode::Printed))?
                    .1
                    .contains(&slip) =>
            {
                self.symbol_value(place, &frame.in_mode(Mode::True))?
            }
            (Meaning::Definition(expr), _) => self.lower_tracing(expr, frame)?,
            (&Meaning::Formula(formula), _) => {
                self.tracing(|language| language.formula_value(formula, frame))?
            }
        };
        self.symbols.insert(key, found.clone());
        Ok(found)
    }

    /// The reading of a formula that stands for the paper's text.
    pub fn as_printed(&self, place: usize) -> Option<&'a Expr> {
        self.spec.mathematics.formulas[place]
            .readings
            .get(self.preferred.get(&place).copied().unwrap_or(0))
    }

    /// The value that a formula gives its symbol in the frame's mode.
    pub fn formula_value(&mut self, place: usize, frame: &Frame) -> Lowered {
        let formula = &self.spec.mathematics.formulas[place];
        let (printed, truly) = (self.as_printed(place), frame.in_mode(Mode::True));
        self.used.insert(place);
        let Some(printed) = printed.filter(|_| frame.mode != Mode::True) else {
            return self.true_value(formula, printed, &truly);
        };
        let spoiled = self.lower(printed, frame)?;
        if frame.mode == Mode::Printed || frame.mode == Mode::Slip(place) {
            return Ok(spoiled);
        }
        // Another formula's slip acts alone: this one's own, if it has one, is taken out again.
        let repair = self.repairs.get(&place).cloned();
        let right = formula
            .corrected
            .as_ref()
            .map(|corrected| &corrected.expr)
            .or(repair.as_ref())
            .unwrap_or(printed);
        let (moved, unmoved, truth) = (
            self.lower(right, frame)?,
            self.lower(right, &truly)?,
            self.true_value(formula, Some(printed), &truly)?,
        );
        let change = self.algebra.combine(Operator::Subtract, &moved, &unmoved);
        Ok(change
            .and_then(|change| self.algebra.combine(Operator::Add, &truth, &change))
            .unwrap_or(moved))
    }

    fn true_value(&mut self, formula: &Formula, printed: Option<&Expr>, frame: &Frame) -> Lowered {
        let truth = self.lower(formula.equals.as_ref().ok_or_else(Vec::new)?, frame)?;
        let keeps_own_form = matches!(truth, Value::Condition(_)) || formula.has_own_convention();
        match formula
            .corrected
            .as_ref()
            .map(|corrected| &corrected.expr)
            .or(printed)
            .filter(|_| keeps_own_form)
        {
            Some(own) => self.lower(own, frame),
            None => Ok(truth),
        }
    }
}
