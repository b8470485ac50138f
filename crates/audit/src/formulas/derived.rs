//! The truth of a formula, written out for a reader.

use super::Subject;
use crate::language::{Atom, Language, Leaf, Operation, Value};
use crate::spec::is_condition;
use expr::{Expr, Kind, Node, Operator, Term};
use std::collections::HashMap;

/// The most operations and operands in an expression that is still worth showing.
const MOST_PARTS: usize = 160;

/// An expression whose sign is held apart, so that signs cancel as it is built.
type Signed = (bool, Expr);

struct Writer<'w, 'a> {
    language: &'w Language<'a>,
    /// The paper's own symbols, by their true values, each with whether it is the negative of that.
    names: HashMap<Node, (bool, &'a str)>,
    budget: usize,
}

/// What `equals` comes to, in the symbols of the printed formula's own kind where it has any.
pub(super) fn expression(
    language: &mut Language<'_>,
    subject: &Subject<'_>,
    printed: &Expr,
) -> Option<Expr> {
    let truth = language
        .lower(subject.formula.equals.as_ref()?, &subject.frame)
        .ok()?;
    let is_trivial = |node: Node| matches!(language.algebra.graph.term(node), Term::Input(_));
    if is_condition(printed) || truth.as_number().is_some_and(is_trivial) {
        return None;
    }
    let symbols: Vec<&str> = language
        .in_sight(&subject.frame)
        .filter(|(_, symbol)| symbol.arguments.is_empty())
        .map(|(_, symbol)| symbol.name.as_str())
        .collect();
    let letters: Vec<char> = symbols
        .iter()
        .filter(|&&name| printed.mentions(name))
        .filter_map(|name| name.chars().next())
        .collect();
    let mut names = HashMap::new();
    for name in symbols
        .into_iter()
        .filter(|name| name.starts_with(&letters[..]))
    {
        if let Ok(node) = language.number(&Kind::Name(name.to_owned()).into(), &subject.frame) {
            let (negative, node) = if let Term::Negate(inner) = language.algebra.graph.term(node) {
                (true, inner)
            } else {
                (false, node)
            };
            if language
                .algebra
                .graph
                .term(node)
                .operands()
                .next()
                .is_some()
                || printed.mentions(name)
            {
                names.entry(node).or_insert((negative, name));
            }
        }
    }
    Writer {
        language,
        names,
        budget: MOST_PARTS,
    }
    .value(&truth)
}

fn signed((negative, expr): Signed) -> Expr {
    if negative {
        Kind::Negate(Box::new(expr)).into()
    } else {
        expr
    }
}

/// `a operator b`, with the brackets that associativity makes idle left out.
fn joined(operator: Operator, a: Expr, b: Expr) -> Expr {
    use Operator::{Add, Divide, Multiply, Subtract};
    match (operator, a.kind, b.kind) {
        (Multiply, a, Kind::Binary(inner @ (Multiply | Divide), b, c))
        | (Add, a, Kind::Binary(inner @ (Add | Subtract), b, c)) => {
            joined(inner, joined(operator, a.into(), *b), *c)
        }
        (Multiply, Kind::Binary(Divide, a, c), b) => {
            joined(Divide, joined(Multiply, *a, b.into()), *c)
        }
        (Divide, Kind::Binary(Divide, a, b), c) if b.kind == c => {
            joined(Divide, *a, joined(Operator::Power, *b, Expr::number(2.0)))
        }
        (Divide, Kind::Binary(Divide, a, b), c) => {
            joined(Divide, *a, joined(Multiply, *b, c.into()))
        }
        (_, a, b) => Kind::Binary(operator, Box::new(a.into()), Box::new(b.into())).into(),
    }
}

impl Writer<'_, '_> {
    fn value(&mut self, value: &Value) -> Option<Expr> {
        match value {
            Value::Number(node) => self.write(*node).map(signed),
            Value::List(items) => Some(
                Kind::List(
                    items
                        .iter()
                        .map(|item| self.value(item))
                        .collect::<Option<_>>()?,
                )
                .into(),
            ),
            Value::Condition(_) => None,
        }
    }

    fn write(&mut self, node: Node) -> Option<Signed> {
        self.budget = self.budget.checked_sub(1)?;
        if let Some(&(negative, name)) = self.names.get(&node) {
            return Some((negative, Kind::Name(name.to_owned()).into()));
        }
        Some(match self.language.algebra.graph.term(node) {
            Term::Constant { bits, .. } => (
                f64::from_bits(bits) < 0.0,
                Expr::number(f64::from_bits(bits).abs()),
            ),
            Term::Input(input) => (false, self.input(input)?),
            Term::Negate(inner) => self
                .write(inner)
                .map(|(negative, expr)| (!negative, expr))?,
            Term::WholePower(base, exponent) => self.write(base).map(|(negative, base)| {
                (
                    negative && exponent % 2 != 0,
                    joined(Operator::Power, base, Expr::number(exponent.into())),
                )
            })?,
            Term::Apply(function, inner) => (
                false,
                Kind::Call(function.name().to_owned(), vec![signed(self.write(inner)?)]).into(),
            ),
            Term::Binary(operator, a, b) => match (operator, self.write(a)?, self.write(b)?) {
                (Operator::Power, a, b) => (false, joined(operator, signed(a), signed(b))),
                (Operator::Multiply | Operator::Divide, (first, a), (second, b)) => {
                    (first != second, joined(operator, a, b))
                }
                (_, (first, a), (second, b)) => {
                    match (first, second != (operator == Operator::Subtract)) {
                        (true, false) => (false, joined(Operator::Subtract, b, a)),
                        (first, second) => (
                            first,
                            joined(
                                if first == second {
                                    Operator::Add
                                } else {
                                    Operator::Subtract
                                },
                                a,
                                b,
                            ),
                        ),
                    }
                }
            },
        })
    }

    fn input(&mut self, input: usize) -> Option<Expr> {
        let (spec, name) = (self.language.spec, |name: &str| {
            Some(Expr::from(Kind::Name(name.to_owned())))
        });
        let built_in = |own: &str| {
            if Language::is_in_model(spec, own) {
                Some(Kind::Call(own.to_owned(), Vec::new()).into())
            } else {
                name(own)
            }
        };
        match self.language.algebra.leaf(input) {
            Leaf::Parameter(parameter) => name(&spec.model.parameters()[parameter]),
            Leaf::State { state, .. } => name(&spec.model.states()[state]),
            Leaf::Atom(Atom::Lambda) => built_in("lambda"),
            Leaf::Atom(Atom::Omega) => built_in("omega"),
            Leaf::Atom(Atom::Free(free)) => name(free),
            Leaf::Atom(Atom::Apply(Operation::Imaginary, _)) => name("imag"),
            Leaf::Atom(Atom::Apply(Operation::Conjugate, inner)) => {
                Some(Kind::Call("conj".to_owned(), vec![signed(self.write(inner[0])?)]).into())
            }
            Leaf::Atom(_) => None,
        }
    }
}
