//! The syntax tree.

use crate::Span;

/// An expression as it was typed.
///
/// Two expressions are equal when their trees are, wherever they stand in the text.
#[derive(Debug, Clone)]
pub struct Expr {
    /// What it is.
    pub kind: Kind,
    /// Where it stands in the text.
    pub span: Span,
}

/// The forms of an expression.
#[derive(Debug, Clone, PartialEq)]
pub enum Kind {
    /// `0.25`
    Number(Literal),
    /// `beta`, in its canonical spelling.
    Name(String),
    /// `onset.crossings[0].value`
    Path(String, Vec<Step>),
    /// `exp(x)` or `x(t - tau)`
    Call(String, Vec<Expr>),
    /// `-x`
    Negate(Box<Expr>),
    /// `x + y`
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// `x < y`
    Compare(Comparison, Box<Expr>, Box<Expr>),
    /// `p and q`; also a chain such as `a < b < c`.
    Connect(Connective, Box<Expr>, Box<Expr>),
    /// `not p`
    Not(Box<Expr>),
    /// `[x, y]` or `(x, y)`
    List(Vec<Expr>),
}

/// A number with its digits.
#[derive(Debug, Clone, PartialEq)]
pub struct Literal {
    /// The nearest double.
    pub value: f64,
    /// The digits as typed.
    pub text: String,
}

/// One step of a path.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Step {
    /// `.name`
    Field(String),
    /// `[2]` or `.2`; a negative index counts from the end.
    Index(i64),
}

/// An arithmetic operator.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `^`
    Power,
}

/// A relation between two values.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
}

/// A way to join two conditions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Connective {
    /// `and`
    And,
    /// `or`
    Or,
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl From<Kind> for Expr {
    /// An expression that stands in no text.
    fn from(kind: Kind) -> Self {
        Self { kind, span: 0..0 }
    }
}

impl Literal {
    /// Whether the double is known to equal the digits: true of whole numbers of modest size.
    pub fn is_exact(&self) -> bool {
        let (whole, fraction) = self.text.split_once('.').unwrap_or((&self.text, ""));
        whole.len() <= 15
            && whole.bytes().all(|b| b.is_ascii_digit())
            && fraction.bytes().all(|b| b == b'0')
    }
}

/// How tightly a form binds, loosest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

impl Operator {
    pub(crate) fn precedence(self) -> Precedence {
        match self {
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Divide => Precedence::Product,
            Self::Power => Precedence::Power,
        }
    }
}

impl Expr {
    /// The expressions directly inside this one, from left to right.
    pub fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            Kind::Number(_) | Kind::Name(_) | Kind::Path(..) => Vec::new(),
            Kind::Call(_, items) | Kind::List(items) => items.iter().collect(),
            Kind::Negate(inner) | Kind::Not(inner) => vec![inner],
            Kind::Binary(_, a, b) | Kind::Compare(_, a, b) | Kind::Connect(_, a, b) => vec![a, b],
        }
    }

    /// As [`Expr::children`], for editing.
    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        match &mut self.kind {
            Kind::Number(_) | Kind::Name(_) | Kind::Path(..) => Vec::new(),
            Kind::Call(_, items) | Kind::List(items) => items.iter_mut().collect(),
            Kind::Negate(inner) | Kind::Not(inner) => vec![inner],
            Kind::Binary(_, a, b) | Kind::Compare(_, a, b) | Kind::Connect(_, a, b) => vec![a, b],
        }
    }

    /// This expression and all those inside it, parents first.
    pub fn walk(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().into_iter().rev());
            Some(next)
        })
    }

    /// The name, if the expression is nothing more.
    pub fn as_name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// Whether `name` occurs, alone or called.
    pub fn mentions(&self, name: &str) -> bool {
        self.walk()
            .any(|part| matches!(&part.kind, Kind::Name(n) | Kind::Call(n, _) if n == name))
    }

    pub(crate) fn precedence(&self) -> Precedence {
        match &self.kind {
            Kind::Connect(Connective::Or, ..) => Precedence::Or,
            Kind::Connect(Connective::And, ..) => Precedence::And,
            Kind::Not(_) => Precedence::Not,
            Kind::Compare(..) => Precedence::Comparison,
            Kind::Binary(operator, ..) => operator.precedence(),
            Kind::Negate(_) => Precedence::Sign,
            _ => Precedence::Atom,
        }
    }
}
