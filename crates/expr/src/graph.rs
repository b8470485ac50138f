//! Expressions over numbered inputs, with each distinct subexpression stored once.

use crate::{Function, Operator};
use std::collections::HashMap;

/// An expression in a [`Graph`]. Equal nodes are the same expression, and operands sort first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(u32);

impl Node {
    /// The node's place in its graph, for tables beside the graph.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a node computes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Term {
    /// A number, by its bits.
    Constant {
        /// The double's bits.
        bits: u64,
        /// Whether the double is the number itself and not only the nearest to it.
        exact: bool,
    },
    /// The input with this number.
    Input(usize),
    /// The negative.
    Negate(Node),
    /// Arithmetic on two operands.
    Binary(Operator, Node, Node),
    /// A whole power.
    WholePower(Node, i32),
    /// A function of one operand.
    Apply(Function, Node),
}

impl Term {
    /// The nodes that this one is computed from.
    pub fn operands(self) -> impl Iterator<Item = Node> {
        let pair = match self {
            Self::Constant { .. } | Self::Input(_) => [None, None],
            Self::Negate(a) | Self::WholePower(a, _) | Self::Apply(_, a) => [Some(a), None],
            Self::Binary(_, a, b) => [Some(a), Some(b)],
        };
        pair.into_iter().flatten()
    }
}

/// A store of expressions.
///
/// It simplifies only what is exact wherever the expression is defined (sums with 0, products with
/// 0 and 1, whole-number arithmetic), so an interval evaluation encloses the expression as typed.
#[derive(Debug, Clone, Default)]
pub struct Graph {
    terms: Vec<Term>,
    nodes: HashMap<Term, Node>,
}

impl Graph {
    /// What `node` computes.
    pub fn term(&self, node: Node) -> Term {
        self.terms[node.index()]
    }

    /// How many nodes the graph holds.
    pub fn size(&self) -> usize {
        self.terms.len()
    }

    fn intern(&mut self, term: Term) -> Node {
        *self.nodes.entry(term).or_insert_with(|| {
            self.terms.push(term);
            Node(self.terms.len() as u32 - 1)
        })
    }

    /// Exactly `value`.
    pub fn exact(&mut self, value: f64) -> Node {
        // Adding zero turns −0 into 0, so that there is one zero.
        self.intern(Term::Constant {
            bits: (value + 0.0).to_bits(),
            exact: true,
        })
    }

    /// A number of which `value` is the nearest double.
    pub fn rounded(&mut self, value: f64) -> Node {
        self.intern(Term::Constant {
            bits: value.to_bits(),
            exact: false,
        })
    }

    /// The input numbered `index`.
    pub fn input(&mut self, index: usize) -> Node {
        self.intern(Term::Input(index))
    }

    /// The value of `node`, if it is an exact constant.
    pub fn as_exact(&self, node: Node) -> Option<f64> {
        match self.term(node) {
            Term::Constant { bits, exact: true } => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    /// Whether `node` is the constant 0.
    pub fn is_zero(&self, node: Node) -> bool {
        self.as_exact(node) == Some(0.0)
    }

    /// A whole number small enough that sums and products of two are exact.
    fn as_small_whole(&self, node: Node) -> Option<f64> {
        self.as_exact(node)
            .filter(|value| value.fract() == 0.0 && value.abs() < 1e7)
    }

    /// `-a`
    pub fn negate(&mut self, a: Node) -> Node {
        match (self.term(a), self.as_exact(a)) {
            (Term::Negate(inner), _) => inner,
            (_, Some(value)) => self.exact(-value),
            _ => self.intern(Term::Negate(a)),
        }
    }

    /// `a + b`
    pub fn add(&mut self, a: Node, b: Node) -> Node {
        self.binary(Operator::Add, a, b)
    }

    /// `a - b`
    pub fn subtract(&mut self, a: Node, b: Node) -> Node {
        self.binary(Operator::Subtract, a, b)
    }

    /// `a * b`
    pub fn multiply(&mut self, a: Node, b: Node) -> Node {
        self.binary(Operator::Multiply, a, b)
    }

    /// `a / b`
    pub fn divide(&mut self, a: Node, b: Node) -> Node {
        self.binary(Operator::Divide, a, b)
    }

    /// `a operator b`
    pub fn binary(&mut self, operator: Operator, a: Node, b: Node) -> Node {
        use Operator::{Add, Divide, Multiply, Power, Subtract};
        match (operator, self.as_small_whole(a), self.as_small_whole(b)) {
            (Add, Some(x), Some(y)) => self.exact(x + y),
            (Subtract, Some(x), Some(y)) => self.exact(x - y),
            (Multiply, Some(x), Some(y)) => self.exact(x * y),
            (Add, Some(0.0), _) | (Multiply, Some(1.0), _) | (Multiply, _, Some(0.0)) => b,
            (Add | Subtract, _, Some(0.0))
            | (Multiply | Divide, _, Some(1.0))
            | (Multiply, Some(0.0), _) => a,
            (Divide, Some(0.0), divisor) if divisor != Some(0.0) => a,
            (Subtract, Some(0.0), _) | (Multiply, Some(-1.0), _) => self.negate(b),
            (Multiply, _, Some(-1.0)) => self.negate(a),
            (Subtract, ..) if a == b => self.exact(0.0),
            (Power, _, Some(exponent)) => self.whole_power(a, exponent as i32),
            (Add | Multiply, ..) => self.intern(Term::Binary(operator, a.min(b), a.max(b))),
            _ => self.intern(Term::Binary(operator, a, b)),
        }
    }

    /// `a ^ exponent`
    pub fn whole_power(&mut self, a: Node, exponent: i32) -> Node {
        match exponent {
            0 => self.exact(1.0),
            1 => a,
            2.. if self.is_zero(a) => a,
            _ => self.intern(Term::WholePower(a, exponent)),
        }
    }

    /// `function(a)`
    pub fn apply(&mut self, function: Function, a: Node) -> Node {
        use Function::{Cos, Cosh, Exp, Log};
        match function {
            Exp | Cos | Cosh if self.is_zero(a) => self.exact(1.0),
            _ if function != Log && self.is_zero(a) => a,
            _ => self.intern(Term::Apply(function, a)),
        }
    }

    /// Every node that `roots` are computed from, themselves included, operands first.
    pub fn reachable(&self, roots: &[Node]) -> Vec<Node> {
        let mut seen = vec![false; roots.iter().max().map_or(0, |last| last.index() + 1)];
        let (mut pending, mut found) = (roots.to_vec(), Vec::new());
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut seen[node.index()], true) {
                found.push(node);
                pending.extend(self.term(node).operands());
            }
        }
        found.sort_unstable();
        found
    }

    /// The inputs that `roots` depend on, ascending.
    pub fn inputs_of(&self, roots: &[Node]) -> Vec<usize> {
        let as_input = |node| {
            if let Term::Input(index) = self.term(node) {
                Some(index)
            } else {
                None
            }
        };
        let mut inputs: Vec<usize> = self
            .reachable(roots)
            .into_iter()
            .filter_map(as_input)
            .collect();
        inputs.sort_unstable();
        inputs
    }

    /// `roots` with each input replaced by what `replacement` gives for it, if anything.
    pub fn substitute(
        &mut self,
        roots: &[Node],
        mut replacement: impl FnMut(&mut Self, usize) -> Option<Node>,
    ) -> Vec<Node> {
        let mut new: HashMap<Node, Node> = HashMap::new();
        for node in self.reachable(roots) {
            let replaced = match self.term(node) {
                Term::Constant { .. } => node,
                Term::Input(index) => replacement(self, index).unwrap_or(node),
                Term::Negate(a) => self.negate(new[&a]),
                Term::Binary(operator, a, b) => self.binary(operator, new[&a], new[&b]),
                Term::WholePower(a, exponent) => self.whole_power(new[&a], exponent),
                Term::Apply(function, a) => self.apply(function, new[&a]),
            };
            new.insert(node, replaced);
        }
        roots.iter().map(|root| new[root]).collect()
    }

    /// `g` such that `root = input · g`, if every term of `root` has that input as a factor.
    pub fn factor_out(&mut self, root: Node, input: usize) -> Option<Node> {
        let mut quotients: HashMap<Node, Node> = HashMap::new();
        for node in self.reachable(&[root]) {
            let of = |operand: Node| quotients.get(&operand).copied();
            let quotient = match self.term(node) {
                Term::Input(index) if index == input => Some(self.exact(1.0)),
                Term::Constant { .. } if self.is_zero(node) => Some(node),
                Term::Negate(a) => of(a).map(|q| self.negate(q)),
                Term::Binary(operator @ (Operator::Add | Operator::Subtract), a, b) => {
                    of(a).zip(of(b)).map(|(p, q)| self.binary(operator, p, q))
                }
                Term::Binary(Operator::Multiply, a, b) => of(a)
                    .map(|q| (q, b))
                    .or(of(b).map(|q| (a, q)))
                    .map(|(p, q)| self.multiply(p, q)),
                Term::Binary(Operator::Divide, a, b) => of(a).map(|q| self.divide(q, b)),
                Term::WholePower(a, exponent @ 2..) => of(a).map(|q| {
                    let rest = self.whole_power(a, exponent - 1);
                    self.multiply(q, rest)
                }),
                _ => None,
            };
            quotients.extend(quotient.map(|quotient| (node, quotient)));
        }
        quotients.get(&root).copied()
    }
}
