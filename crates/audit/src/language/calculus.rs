//! The built-in functions that differentiate, substitute and expand.

use super::call::{Call, assignment, whole};
use super::lower::{Language, Lowered, both};
use super::value::Value;
use expr::{Expr, Node};
use std::collections::BTreeMap;

/// The highest power of which `coeff` gives the coefficient.
const MAX_POWER: usize = 64;

impl Language<'_> {
    pub(super) fn calculus(&mut self, call: &Call<'_>) -> Lowered {
        let (first, rest, frame) = (&call.arguments[0], &call.arguments[1..], call.frame);
        let model = self.algebra.model;
        Ok(Value::Number(match call.name {
            "rate" => {
                let of = self.number(first, frame)?;
                call.derived(self.algebra.time_derivative(of))?
            }
            "percapita" => {
                let state = self.state_named(first)?;
                self.per_capita(state)
            }
            "deriv" | "taylor" => {
                let (state, inputs) = both(
                    self.state_named(first),
                    self.each(rest, |language, by| language.variable(by, frame)),
                )?;
                let derivative = self.partials(model.equations()[state], &inputs);
                let repeats = inputs.iter().enumerate().map(|(k, input)| {
                    inputs[..=k]
                        .iter()
                        .filter(|&earlier| earlier == input)
                        .count()
                });
                let divisor = self.algebra.graph.exact(if call.name == "taylor" {
                    repeats.product::<usize>() as f64
                } else {
                    1.0
                });
                self.algebra.graph.divide(derivative, divisor)
            }
            "diff" => {
                let (value, inputs) = both(
                    self.quantity(first, frame),
                    self.each(rest, |language, by| language.variable(by, frame)),
                )?;
                return Ok(value.map(&mut |node| self.partials(node, &inputs)));
            }
            "total" => {
                let (of, parameter) =
                    both(self.number(first, frame), self.parameter_named(&rest[0]))?;
                call.derived(self.algebra.total(of, parameter))?
            }
            "with" => {
                let (value, changes) = both(
                    self.lower(first, frame),
                    self.each(rest, |language, change| language.replacement(change, call)),
                )?;
                return Ok(changes.iter().fold(value, |value, change| {
                    value.map(&mut |node| self.algebra.substitute(node, change))
                }));
            }
            "coeff" => {
                let ((of, input), power) = both(
                    both(self.number(first, frame), self.variable(&rest[0], frame)),
                    whole(&rest[1], 0, MAX_POWER),
                )?;
                let variable = self.algebra.graph.input(input);
                let of = self.algebra.substitute(
                    of,
                    &self
                        .in_every_slot(input)
                        .into_iter()
                        .map(|input| (input, variable))
                        .collect(),
                );
                self.algebra.series(of, input, power)[power]
            }
            _ => {
                let new = self.each(call.arguments, |language, term| {
                    let (state, rate) = assignment(term)?;
                    both(language.state_named(state), language.number(rate, frame))
                })?;
                call.derived(self.algebra.reproduction(&new))?
            }
        }))
    }

    fn partials(&mut self, root: Node, inputs: &[usize]) -> Node {
        inputs
            .iter()
            .fold(root, |node, &input| self.algebra.partial(node, input))
    }

    /// A state's rate over the state, with delays dropped, and cancelled where it is a factor of every term.
    fn per_capita(&mut self, state: usize) -> Node {
        let model = self.algebra.model;
        let arguments = (1..model.slots())
            .flat_map(|slot| (0..model.dimension()).map(move |state| (slot, state)));
        let now: BTreeMap<usize, Node> = arguments
            .map(|(slot, state)| (model.input(slot, state), self.algebra.state(0, state)))
            .collect();
        let (rate, own) = (
            self.algebra.substitute(model.equations()[state], &now),
            self.algebra.state(0, state),
        );
        self.algebra
            .graph
            .factor_out(rate, model.input(0, state))
            .unwrap_or_else(|| self.algebra.graph.divide(rate, own))
    }

    fn replacement(&mut self, change: &Expr, call: &Call<'_>) -> Lowered<BTreeMap<usize, Node>> {
        let (variable, value) = assignment(change)?;
        let (input, node) = both(
            self.variable(variable, call.frame),
            self.number(value, call.frame),
        )?;
        Ok(self
            .in_every_slot(input)
            .into_iter()
            .map(|input| (input, node))
            .collect())
    }
}
