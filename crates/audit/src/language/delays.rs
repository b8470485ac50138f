//! Delayed values, matched to the model's own delays.

use super::algebra::Leaf;
use super::call::Call;
use super::lower::{Language, Lowered, refuse};
use expr::{Error, Expr, Node, Span, Tape};
use std::collections::BTreeMap;

impl Language<'_> {
    /// A state or a shorthand at an earlier time.
    pub(super) fn delayed(&mut self, call: &Call<'_>, time: &Expr) -> Lowered {
        let outer = std::mem::replace(&mut self.in_time, true);
        let lowered = self.number(time, call.frame);
        self.in_time = outer;
        let delay = self.algebra.graph.negate(lowered?);
        let (slot, now) = (
            self.slot(delay, &time.span)?,
            self.name(call.name, call.span, call.frame)?,
        );
        if slot > 0
            && self
                .algebra
                .leaves(&now.nodes())
                .iter()
                .any(|leaf| matches!(leaf, Leaf::State { slot: 1.., .. }))
        {
            return refuse(
                call.span,
                format!("`{}` holds delayed values already", call.name),
            );
        }
        let model = &self.spec.model;
        let shift: BTreeMap<usize, Node> = (0..model.dimension())
            .map(|state| (model.input(0, state), self.algebra.state(slot, state)))
            .collect();
        Ok(now.map(&mut |node| self.algebra.substitute(node, &shift)))
    }

    /// The value of `delay`, then of each of the model's delays, at parameters that have no coincidences.
    pub(super) fn generic_delays(&self, delay: Node, span: &Span) -> Lowered<Vec<f64>> {
        if !self
            .algebra
            .leaves(&[delay])
            .iter()
            .all(|leaf| matches!(leaf, Leaf::Parameter(_)))
        {
            return refuse(span, "a delay must be an expression of parameters");
        }
        let count = self.spec.parameters.len();
        let parameters: Vec<f64> = (0..count)
            .map(|k| (k as f64 + 1.1).sqrt().sin().abs() + 0.2)
            .collect();
        Ok(Tape::new(
            &self.algebra.graph,
            &[&[delay], self.spec.model.delay_nodes()].concat(),
            count,
        )
        .evaluate(&parameters, &[]))
    }

    /// The slot of the states that are delayed by `delay`.
    pub(super) fn slot(&self, delay: Node, span: &Span) -> Lowered<usize> {
        let mut delays = self.generic_delays(delay, span)?;
        let wanted = std::mem::take(&mut delays[0]);
        delays
            .iter()
            .position(|known| (known - wanted).abs() <= 1e-12 * wanted.abs())
            .ok_or_else(|| {
                let model = &self.spec.model;
                let known: Vec<String> = model
                    .delay_nodes()
                    .iter()
                    .map(|&delay| format!("`{}`", model.describe(delay)))
                    .collect();
                let help = if known.is_empty() {
                    "the model has no delay".to_owned()
                } else {
                    format!("its delays are {}", known.join(", "))
                };
                vec![Error::new(span.clone(), "the model has no such delay").help(help)]
            })
    }
}
