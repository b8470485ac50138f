//! Expressions back to text that parses to the same tree.

use crate::syntax::Precedence;
use crate::{Comparison, Connective, Expr, Graph, Kind, Literal, Node, Operator, Step, Term};
use std::fmt::{self, Display, Formatter};

/// An operand, bracketed if it binds more loosely than its place demands.
struct Operand<'a>(&'a Expr, Precedence);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.precedence() < self.1 {
            write!(f, "({})", self.0)
        } else {
            self.0.fmt(f)
        }
    }
}

fn comma_separated(items: &[Expr]) -> String {
    items
        .iter()
        .map(Expr::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

impl Display for Step {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(name) => write!(f, ".{name}"),
            Self::Index(index) => write!(f, "[{index}]"),
        }
    }
}

impl Display for Comparison {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
        })
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        use Precedence::{And, Atom, Not, Or, Power, Product, Sign, Sum};
        let mut infix = |a, left, sign: &str, b, right| {
            write!(f, "{}{sign}{}", Operand(a, left), Operand(b, right))
        };
        match &self.kind {
            Kind::Binary(Operator::Add, a, b) => infix(a, Sum, " + ", b, Product),
            Kind::Binary(Operator::Subtract, a, b) => infix(a, Sum, " - ", b, Product),
            Kind::Binary(Operator::Multiply, a, b) => infix(a, Product, "*", b, Power),
            Kind::Binary(Operator::Divide, a, b) => infix(a, Product, "/", b, Power),
            Kind::Binary(Operator::Power, a, b) => infix(a, Atom, "^", b, Power),
            Kind::Compare(comparison, a, b) => infix(a, Sum, &format!(" {comparison} "), b, Sum),
            Kind::Connect(Connective::And, a, b) => infix(a, And, " and ", b, Not),
            Kind::Connect(Connective::Or, a, b) => infix(a, Or, " or ", b, And),
            Kind::Number(literal) => f.write_str(&literal.text),
            Kind::Name(name) => f.write_str(name),
            Kind::Path(root, steps) => {
                f.write_str(root)?;
                steps
                    .iter()
                    .enumerate()
                    .try_for_each(|(place, step)| match step {
                        // A bracket straight after a name would read as a product.
                        Step::Index(index) if place == 0 => write!(f, ".{index}"),
                        _ => step.fmt(f),
                    })
            }
            Kind::Call(name, arguments) => write!(f, "{name}({})", comma_separated(arguments)),
            Kind::List(items) => write!(f, "[{}]", comma_separated(items)),
            Kind::Negate(inner) => write!(f, "-{}", Operand(inner, Sign)),
            Kind::Not(inner) => write!(f, "not {}", Operand(inner, Not)),
        }
    }
}

impl Expr {
    /// The shortest expression that reads back as `value`.
    pub fn number(value: f64) -> Self {
        let size = value.abs();
        let text = if size == 0.0 || (1e-5..1e15).contains(&size) {
            size.to_string()
        } else {
            format!("{size:e}")
        };
        let number = Self::from(Kind::Number(Literal { value: size, text }));
        if value < 0.0 {
            Kind::Negate(Box::new(number)).into()
        } else {
            number
        }
    }
}

impl Graph {
    /// `node` written out as a tree, with `input` giving the expression for each input.
    ///
    /// Shared parts are repeated, so it gives `None` past `most` operations and operands.
    pub fn to_expr(&self, node: Node, input: &dyn Fn(usize) -> Expr, most: usize) -> Option<Expr> {
        self.unfold(node, input, &mut most.min(crate::MAX_TOKENS / 2))
    }

    fn unfold(
        &self,
        node: Node,
        input: &dyn Fn(usize) -> Expr,
        budget: &mut usize,
    ) -> Option<Expr> {
        *budget = budget.checked_sub(1)?;
        let mut part = |node| self.unfold(node, input, budget).map(Box::new);
        Some(match self.term(node) {
            Term::Constant { bits, .. } => Expr::number(f64::from_bits(bits)),
            Term::Input(index) => input(index),
            Term::Negate(a) => Kind::Negate(part(a)?).into(),
            Term::Binary(operator, a, b) => Kind::Binary(operator, part(a)?, part(b)?).into(),
            Term::WholePower(a, exponent) => Kind::Binary(
                Operator::Power,
                part(a)?,
                Box::new(Expr::number(exponent.into())),
            )
            .into(),
            Term::Apply(function, a) => {
                Kind::Call(function.name().to_owned(), vec![*part(a)?]).into()
            }
        })
    }
}
