//! Coefficients of power series, as expressions.

use super::algebra::{Algebra, Atom, Leaf};
use expr::{Node, Operator, Term};
use std::collections::{BTreeMap, HashMap};

impl Algebra<'_> {
    /// The coefficients of v⁰ to v^`order` in `root`, about v = 0, where v is the input `variable`.
    ///
    /// Arithmetic works on truncated series. Other functions are differentiated, which costs more.
    pub fn series(&mut self, root: Node, variable: usize, order: usize) -> Vec<Node> {
        let zero = self.graph.exact(0.0);
        let constant = |node: Node| -> Vec<Node> {
            (0..=order)
                .map(|k| if k == 0 { node } else { zero })
                .collect()
        };
        let mut known: HashMap<Node, Vec<Node>> = HashMap::new();
        for node in self.reachable(&[root]) {
            let of = |operand: Node| {
                known
                    .get(&operand)
                    .cloned()
                    .unwrap_or_else(|| constant(operand))
            };
            let series = match self.graph.term(node) {
                Term::Input(input) if input == variable => (0..=order)
                    .map(|k| self.graph.exact(f64::from(k == 1)))
                    .collect(),
                Term::Input(input) => match self.leaf(input) {
                    Leaf::Atom(Atom::Apply(_, operands))
                        if operands.iter().any(|operand| known.contains_key(operand)) =>
                    {
                        self.differentiated(node, variable, order)
                    }
                    _ => continue,
                },
                term if !term.operands().any(|operand| known.contains_key(&operand)) => continue,
                Term::Negate(a) => of(a)
                    .into_iter()
                    .map(|term| self.graph.negate(term))
                    .collect(),
                Term::Binary(operator @ (Operator::Add | Operator::Subtract), a, b) => of(a)
                    .into_iter()
                    .zip(of(b))
                    .map(|(p, q)| self.graph.binary(operator, p, q))
                    .collect(),
                Term::Binary(Operator::Multiply, a, b) => self.product(&of(a), &of(b)),
                Term::Binary(Operator::Divide, a, b) => self.quotient(&of(a), &of(b)),
                Term::WholePower(a, exponent) if exponent.abs() <= 64 => {
                    let (base, one) = (of(a), constant(self.graph.exact(1.0)));
                    let power = (0..exponent.abs())
                        .fold(one.clone(), |power, _| self.product(&power, &base));
                    if exponent < 0 {
                        self.quotient(&one, &power)
                    } else {
                        power
                    }
                }
                _ => self.differentiated(node, variable, order),
            };
            known.insert(node, series);
        }
        known.remove(&root).unwrap_or_else(|| constant(root))
    }

    /// The product of two series, as long as the first.
    pub fn product(&mut self, a: &[Node], b: &[Node]) -> Vec<Node> {
        (0..a.len())
            .map(|k| self.dot(&a[..=k], &b[..=k].iter().rev().copied().collect::<Vec<_>>()))
            .collect()
    }

    fn quotient(&mut self, a: &[Node], b: &[Node]) -> Vec<Node> {
        let mut quotient = Vec::new();
        for k in 0..a.len() {
            let carried = self.dot(
                &quotient,
                &b[1..=k].iter().rev().copied().collect::<Vec<_>>(),
            );
            let rest = self.graph.subtract(a[k], carried);
            quotient.push(self.graph.divide(rest, b[0]));
        }
        quotient
    }

    fn differentiated(&mut self, mut node: Node, variable: usize, order: usize) -> Vec<Node> {
        let origin = BTreeMap::from([(variable, self.graph.exact(0.0))]);
        let mut series = vec![self.substitute(node, &origin)];
        for k in 1..=order {
            let (slope, count) = (self.partial(node, variable), self.graph.exact(k as f64));
            node = self.graph.divide(slope, count);
            series.push(self.substitute(node, &origin));
        }
        series
    }
}
