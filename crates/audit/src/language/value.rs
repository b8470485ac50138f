//! What an expression of the language stands for: a number, a list or a condition.

use super::algebra::Algebra;
use super::approx::Approx;
use super::linear::{Matrix, transposed};
use expr::{Comparison, Node, Operator};

/// An expression with its names resolved.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Value {
    Number(Node),
    List(Vec<Value>),
    Condition(Condition<Node>),
}

/// A statement about numbers, each held as a `T`.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Condition<T> {
    Compare(Comparison, T, T),
    All(Vec<Condition<T>>),
    Any(Vec<Condition<T>>),
    Not(Box<Condition<T>>),
}

/// Whether a condition holds, and how clearly.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Truth {
    /// `None` where a value is missing or rounding could decide.
    pub holds: Option<bool>,
    /// From −1 to 1, positive where it holds: the gap between two sides over the size of their terms.
    pub margin: f64,
    /// Whether the deciding sides are equal up to rounding.
    pub tie: bool,
}

impl Truth {
    const UNKNOWN: Self = Self {
        holds: None,
        margin: 0.0,
        tie: false,
    };
    /// The least margin at which a case may serve as evidence.
    const CLEAR: f64 = 1e-6;

    fn certain(holds: bool) -> Self {
        Self {
            holds: Some(holds),
            margin: if holds { 1.0 } else { -1.0 },
            tie: false,
        }
    }

    /// Whether it is `wanted`, with a margin or by an identity.
    pub fn is_clearly(self, wanted: bool) -> bool {
        self.holds == Some(wanted) && (self.tie || self.margin.abs() >= Self::CLEAR)
    }

    pub fn negated(self) -> Self {
        Self {
            holds: self.holds.map(|holds| !holds),
            margin: -self.margin,
            ..self
        }
    }

    /// The weaker of two, which is their conjunction.
    pub fn and(self, other: Self) -> Self {
        let strength = |truth: Self| match truth.holds {
            Some(false) => (0, truth.margin),
            None => (1, 0.0),
            // An identity must not hide another condition that barely holds.
            Some(true) => (2, if truth.tie { Self::CLEAR } else { truth.margin }),
        };
        if strength(other) < strength(self) {
            other
        } else {
            self
        }
    }

    fn of(comparison: Comparison, a: Approx, b: Approx) -> Self {
        use Comparison::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        let gap = a - b;
        let lead = match comparison {
            Less | LessOrEqual => -gap.value.re,
            Greater | GreaterOrEqual => gap.value.re,
            Equal => -gap.value.norm(),
            NotEqual => gap.value.norm(),
        };
        let ordered =
            matches!(comparison, Equal | NotEqual) || (a.real().is_some() && b.real().is_some());
        if lead.is_infinite() && a.error.is_finite() && b.error.is_finite() {
            Self::certain(lead > 0.0)
        } else if !gap.is_finite() || !ordered || (gap.may_be_zero() && !gap.is_sharp()) {
            Self::UNKNOWN
        } else if gap.may_be_zero() {
            Self {
                holds: Some(matches!(comparison, Equal | LessOrEqual | GreaterOrEqual)),
                margin: 0.0,
                tie: true,
            }
        } else {
            Self {
                holds: Some(lead > 0.0),
                margin: lead / gap.size,
                tie: false,
            }
        }
    }
}

impl<T: Copy> Condition<T> {
    pub fn constant(holds: bool) -> Self {
        if holds {
            Self::All(Vec::new())
        } else {
            Self::Any(Vec::new())
        }
    }

    pub fn map<U>(&self, change: &mut dyn FnMut(T) -> U) -> Condition<U> {
        match self {
            Self::Compare(comparison, a, b) => {
                Condition::Compare(*comparison, change(*a), change(*b))
            }
            Self::All(parts) => Condition::All(parts.iter().map(|part| part.map(change)).collect()),
            Self::Any(parts) => Condition::Any(parts.iter().map(|part| part.map(change)).collect()),
            Self::Not(inner) => Condition::Not(Box::new(inner.map(change))),
        }
    }

    /// The sides of every comparison, from left to right.
    pub fn sides(&self) -> Vec<T> {
        let mut sides = Vec::new();
        self.map(&mut |side| sides.push(side));
        sides
    }

    /// The conditions that must all hold for this one to.
    pub fn conjuncts(&self) -> Vec<&Self> {
        match self {
            Self::All(parts) => parts.iter().flat_map(Self::conjuncts).collect(),
            _ => vec![self],
        }
    }

    /// Decides the condition, asking for no more values than it must.
    pub fn decide(&self, value: &mut dyn FnMut(T) -> Approx) -> Truth {
        let mut all = |parts: &[Self], wanted: bool| {
            let mut truth = Truth::certain(true);
            for part in parts {
                let next = part.decide(value);
                truth = truth.and(if wanted { next } else { next.negated() });
                if truth.is_clearly(false) {
                    break;
                }
            }
            truth
        };
        match self {
            Self::All(parts) => all(parts, true),
            Self::Any(parts) => all(parts, false).negated(),
            Self::Not(inner) => inner.decide(value).negated(),
            Self::Compare(comparison, a, b) => Truth::of(*comparison, value(*a), value(*b)),
        }
    }
}

impl Value {
    pub fn vector(entries: Vec<Node>) -> Self {
        Self::List(entries.into_iter().map(Self::Number).collect())
    }

    pub fn matrix(rows: Matrix) -> Self {
        Self::List(rows.into_iter().map(Self::vector).collect())
    }

    pub fn as_number(&self) -> Option<Node> {
        if let Self::Number(node) = self {
            Some(*node)
        } else {
            None
        }
    }

    pub fn as_vector(&self) -> Option<Vec<Node>> {
        if let Self::List(items) = self {
            items.iter().map(Self::as_number).collect()
        } else {
            None
        }
    }

    pub fn as_matrix(&self) -> Option<Matrix> {
        let Self::List(rows) = self else { return None };
        let rows: Matrix = rows.iter().map(Self::as_vector).collect::<Option<_>>()?;
        rows.iter()
            .all(|row| row.len() == rows[0].len())
            .then_some(rows)
    }

    /// Every number inside, from left to right.
    pub fn nodes(&self) -> Vec<Node> {
        let mut nodes = Vec::new();
        self.map(&mut |node| {
            nodes.push(node);
            node
        });
        nodes
    }

    pub fn map(&self, change: &mut dyn FnMut(Node) -> Node) -> Self {
        match self {
            Self::Number(node) => Self::Number(change(*node)),
            Self::List(items) => Self::List(items.iter().map(|item| item.map(change)).collect()),
            Self::Condition(condition) => Self::Condition(condition.map(change)),
        }
    }

    /// The kind of value in words, which is the same for values that can be compared.
    pub fn shape(&self) -> String {
        match (self, self.as_matrix()) {
            (Self::Number(_), _) => "a number".to_owned(),
            (Self::Condition(_), _) => "a condition".to_owned(),
            (_, Some(rows)) => format!(
                "a {} × {} matrix",
                rows.len(),
                rows.first().map_or(0, Vec::len)
            ),
            (Self::List(_), None) => format!("a list of {}", self.nodes().len()),
        }
    }
}

impl Algebra<'_> {
    /// `a operator b`, if it has a meaning for their shapes.
    pub fn combine(&mut self, operator: Operator, a: &Value, b: &Value) -> Option<Value> {
        use Operator::{Add, Divide, Multiply, Subtract};
        use Value::{List, Number};
        Some(match (operator, a, b) {
            (_, Number(a), Number(b)) => Number(self.graph.binary(operator, *a, *b)),
            (Add | Subtract, List(left), List(right)) if left.len() == right.len() => List(
                left.iter()
                    .zip(right)
                    .map(|(a, b)| self.combine(operator, a, b))
                    .collect::<Option<_>>()?,
            ),
            (Multiply | Divide, List(_), Number(b)) => {
                a.map(&mut |a| self.graph.binary(operator, a, *b))
            }
            (Multiply, Number(a), List(_)) => b.map(&mut |b| self.graph.multiply(*a, b)),
            (Multiply, List(_), List(right)) => {
                let rows = a
                    .as_matrix()
                    .filter(|rows| rows.iter().all(|row| row.len() == right.len()))?;
                match b.as_vector() {
                    Some(column) => {
                        Value::vector(rows.iter().map(|row| self.dot(row, &column)).collect())
                    }
                    None => {
                        let columns = transposed(&b.as_matrix()?);
                        Value::matrix(
                            rows.iter()
                                .map(|row| {
                                    columns.iter().map(|column| self.dot(row, column)).collect()
                                })
                                .collect(),
                        )
                    }
                }
            }
            _ => return None,
        })
    }
}
