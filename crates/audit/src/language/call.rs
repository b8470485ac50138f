//! The arguments of a built-in function.

use super::algebra::{Atom, Leaf};
use super::linear::{Derived, Matrix};
use super::lower::{Frame, Language, Lowered, refuse};
use expr::{Comparison, Error, Expr, Kind, Node, Span, Term};

/// A name with its arguments, if it has any.
pub(super) struct Call<'a> {
    pub name: &'a str,
    pub arguments: &'a [Expr],
    pub span: &'a Span,
    pub frame: &'a Frame,
}

impl Call<'_> {
    /// What the model gives for this call, or why it gives nothing.
    pub fn derived<T>(&self, derived: Derived<T>) -> Lowered<T> {
        derived.or_else(|cause| refuse(self.span, cause))
    }
}

/// A whole number from `least` to `most`.
pub(super) fn whole(expr: &Expr, least: usize, most: usize) -> Lowered<usize> {
    match expr::constant_value(expr) {
        Ok(value) if value.fract() == 0.0 && (least as f64..=most as f64).contains(&value) => {
            Ok(value as usize)
        }
        _ => refuse(
            &expr.span,
            format!("expected a whole number from {least} to {most}"),
        ),
    }
}

/// The two sides of `x = f`.
pub(super) fn assignment(expr: &Expr) -> Lowered<(&Expr, &Expr)> {
    match &expr.kind {
        Kind::Compare(Comparison::Equal, name, value) => Ok((name, value)),
        _ => refuse(&expr.span, "expected `name = value`"),
    }
}

/// The place among `known` of the name that `expr` is.
fn place_among<'a>(
    expr: &Expr,
    what: &str,
    known: impl Iterator<Item = &'a String> + Clone,
) -> Lowered<usize> {
    // A name with a hyphen has been read as a difference.
    let name = expr.to_string().replace(" - ", "-");
    known
        .clone()
        .position(|known| *known == name)
        .ok_or_else(|| {
            let error = Error::new(
                expr.span.clone(),
                format!("expected the name of {what}, found `{name}`"),
            );
            vec![
                match expr::closest(&name, known.clone().map(String::as_str)) {
                    Some(near) => error.help(format!("did you mean `{near}`?")),
                    None => error.help(format!(
                        "the spec has: {}",
                        known.take(24).cloned().collect::<Vec<_>>().join(", ")
                    )),
                },
            ]
        })
}

impl Language<'_> {
    pub(super) fn state_named(&self, expr: &Expr) -> Lowered<usize> {
        place_among(expr, "a state", self.spec.model.states().iter())
    }

    pub(super) fn parameter_named(&self, expr: &Expr) -> Lowered<usize> {
        place_among(expr, "a parameter", self.spec.model.parameters().iter())
    }

    pub(super) fn equilibrium_named(&self, expr: &Expr) -> Lowered<usize> {
        place_among(expr, "an equilibrium", self.spec.equilibria.keys())
    }

    /// The input that `expr` is: something that can be varied by itself.
    pub(super) fn variable(&mut self, expr: &Expr, frame: &Frame) -> Lowered<usize> {
        let node = self.number(expr, frame)?;
        match self.algebra.graph.term(node) {
            Term::Input(input)
                if matches!(
                    self.algebra.leaf(input),
                    Leaf::Parameter(_)
                        | Leaf::State { .. }
                        | Leaf::Atom(Atom::Lambda | Atom::Omega | Atom::Free(_))
                ) =>
            {
                Ok(input)
            }
            _ => refuse(
                &expr.span,
                "expected a state, a delayed state, a parameter, `lambda`, `omega` or a free variable",
            ),
        }
    }

    /// A current state with all its delayed values, or any other variable by itself.
    pub(super) fn in_every_slot(&self, input: usize) -> Vec<usize> {
        let model = &self.spec.model;
        match self.algebra.leaf(input) {
            Leaf::State { slot: 0, state } => (0..model.slots())
                .map(|slot| model.input(slot, state))
                .collect(),
            _ => vec![input],
        }
    }

    pub(super) fn vector(&mut self, expr: &Expr, frame: &Frame) -> Lowered<Vec<Node>> {
        let value = self.lower(expr, frame)?;
        value
            .as_vector()
            .or(value.as_number().map(|only| vec![only]))
            .map_or_else(
                || {
                    refuse(
                        &expr.span,
                        format!("expected a list of numbers, found {}", value.shape()),
                    )
                },
                Ok,
            )
    }

    pub(super) fn square_matrix(&mut self, expr: &Expr, frame: &Frame) -> Lowered<Matrix> {
        let value = self.lower(expr, frame)?;
        let square = value
            .as_matrix()
            .filter(|rows| rows.iter().all(|row| row.len() == rows.len()));
        square
            .or(value.as_number().map(|only| vec![vec![only]]))
            .map_or_else(
                || {
                    refuse(
                        &expr.span,
                        format!("expected a square matrix, found {}", value.shape()),
                    )
                },
                Ok,
            )
    }
}
