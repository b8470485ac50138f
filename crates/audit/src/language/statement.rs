//! What a whole formula or theorem asserts, and where.

use super::algebra::{Atom, Leaf, Probe};
use super::lower::{Frame, Language, Lowered, refuse};
use super::value::{Condition, Value};
use crate::spec::{Context, Formula, Place};
use expr::{Comparison, Expr, Node};

/// What one reading of a formula asserts.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Assertion {
    /// Printed values are true ones.
    Values { printed: Value, truth: Value },
    /// The two sides of a printed equation agree.
    Equation { left: Value, right: Value },
    /// A printed condition goes with a true one.
    Conditions {
        printed: Condition<Node>,
        truth: Condition<Node>,
    },
}

impl Assertion {
    /// What a printed value asserts about a true one, if the two can be compared.
    pub fn of(printed: Value, truth: Value, is_zero: bool) -> Option<Self> {
        let always = truth == Value::Condition(Condition::constant(true));
        let sides = |condition: &Condition<Node>| {
            let side_by_side = |part: &&Condition<Node>| {
                if let Condition::Compare(Comparison::Equal, a, b) = **part {
                    Some((a, b))
                } else {
                    None
                }
            };
            condition
                .conjuncts()
                .iter()
                .map(side_by_side)
                .collect::<Option<(Vec<Node>, Vec<Node>)>>()
                .filter(|(left, _)| !left.is_empty() && (always || is_zero))
        };
        let packed = |nodes: Vec<Node>| {
            if let [only] = nodes[..] {
                Value::Number(only)
            } else {
                Value::vector(nodes)
            }
        };
        match (printed, truth) {
            (Value::Condition(printed), truth) => match (sides(&printed), truth) {
                (Some((left, right)), _) => Some(Self::Equation {
                    left: packed(left),
                    right: packed(right),
                }),
                (None, Value::Condition(truth)) => Some(Self::Conditions { printed, truth }),
                (None, _) => None,
            },
            (printed, truth) => {
                (printed.shape() == truth.shape()).then_some(Self::Values { printed, truth })
            }
        }
    }

    pub fn nodes(&self) -> Vec<Node> {
        match self {
            Self::Values {
                printed: a,
                truth: b,
            }
            | Self::Equation { left: a, right: b } => [a.nodes(), b.nodes()].concat(),
            Self::Conditions { printed, truth } => [printed.sides(), truth.sides()].concat(),
        }
    }
}

impl Language<'_> {
    /// What `printed` asserts, as a reading or a correction of `formula`. Faults lie in `printed`.
    pub fn assertion(
        &mut self,
        formula: &Formula,
        printed: &Expr,
        frame: &Frame,
    ) -> Lowered<Assertion> {
        let value = self.lower(printed, frame)?;
        let truth = self
            .lower(
                formula.equals.as_ref().ok_or_else(Vec::new)?,
                &frame.in_mode(super::Mode::True),
            )
            .map_err(|_| Vec::new())?;
        let message = format!(
            "this is {}, but `equals` is {}",
            value.shape(),
            truth.shape()
        );
        let is_zero = truth
            .as_number()
            .is_some_and(|node| self.algebra.graph.is_zero(node));
        Assertion::of(value, truth, is_zero).map_or_else(|| refuse(&printed.span, message), Ok)
    }

    /// The frame of a statement that is made of `parts`. Where the context leaves the equilibrium
    /// open, or the Hopf point and `may_tune`, they are those of the symbols used.
    pub fn settled_frame<'e>(
        &mut self,
        context: &Context,
        parts: impl IntoIterator<Item = &'e Expr>,
        may_tune: bool,
    ) -> Frame {
        let mut frame = self.frame(context);
        let values: Vec<Value> = parts
            .into_iter()
            .filter_map(|part| self.lower(part, &frame).ok())
            .collect();
        let nodes: Vec<Node> = values.iter().flat_map(Value::nodes).collect();
        let leaves = self.algebra.leaves(&nodes);
        let moves = || {
            leaves.iter().filter_map(|leaf| {
                if let Leaf::Atom(Atom::Elsewhere(to, _)) = leaf {
                    Some(to)
                } else {
                    None
                }
            })
        };
        let counts_own_kind = leaves.iter().any(|leaf| {
            matches!(
                leaf,
                Leaf::Atom(Atom::Probe(Probe::Count(None) | Probe::Exists(None)))
            )
        });
        let tuned = moves().find(|to| may_tune && frame.hopf.is_none() && to.hopf.is_some());
        if context.place == Place::Unstated
            && !counts_own_kind
            && (tuned.is_some() || !self.algebra.needs_point(&nodes))
        {
            frame.equilibrium = tuned.or(moves().next()).and_then(|to| to.equilibrium);
        }
        frame.hopf = frame.hopf.or(tuned.and_then(|to| to.hopf));
        frame
    }

    /// The frame in which a formula is judged. One that states a value follows its symbols to a Hopf point.
    pub fn formula_frame(&mut self, formula: &Formula) -> Frame {
        let frame = self.frame(&formula.context);
        let first = formula
            .readings
            .first()
            .and_then(|printed| self.assertion(formula, printed, &frame).ok());
        let may_tune = !matches!(first, Some(Assertion::Conditions { .. }));
        self.settled_frame(
            &formula.context,
            formula.readings.iter().chain(&formula.equals),
            may_tune,
        )
    }

    /// The frame of an expression that stands outside the formulas, and sees all their symbols.
    pub fn closing_frame(&self, at: Option<&str>) -> Frame {
        let place = at.map_or(Place::Unstated, |name| Place::Named(name.to_owned()));
        self.frame(&Context {
            place,
            ..self.spec.mathematics.closing.clone()
        })
    }

    /// The standing assumptions of a context, each as it is seen in `frame`.
    pub fn assumptions(
        &mut self,
        context: &Context,
        frame: &Frame,
    ) -> Vec<(Expr, Condition<Node>)> {
        let lowered = |(expr, sight): &(Expr, _)| {
            Some((
                expr.clone(),
                self.condition(
                    expr,
                    &Frame {
                        sight: *sight,
                        ..frame.in_mode(super::Mode::True)
                    },
                )
                .ok()?,
            ))
        };
        context.assume.iter().filter_map(lowered).collect()
    }
}
