//! Exact differentiation.

use crate::{Function, Graph, Node, Operator, Term};
use std::collections::HashMap;

impl Graph {
    /// The derivative of `root` by an input. Apply it again for higher orders.
    pub fn derivative(&mut self, root: Node, input: usize) -> Node {
        self.derivatives(&[root], input)[0]
    }

    /// The derivative of each of `roots` by an input.
    pub fn derivatives(&mut self, roots: &[Node], input: usize) -> Vec<Node> {
        let (zero, one) = (self.exact(0.0), self.exact(1.0));
        self.directional_derivatives(roots, |index| if index == input { one } else { zero })
    }

    /// The derivative of each of `roots` as every input moves at the rate that `direction` gives it.
    ///
    /// With further inputs as the rates, this builds multilinear forms without their tensors.
    pub fn directional_derivatives(
        &mut self,
        roots: &[Node],
        direction: impl Fn(usize) -> Node,
    ) -> Vec<Node> {
        let zero = self.exact(0.0);
        let mut rates: HashMap<Node, Node> = HashMap::new();
        for node in self.reachable(roots) {
            let term = self.term(node);
            let rate = match term {
                Term::Input(index) => direction(index),
                Term::Constant { .. } => zero,
                _ if term.operands().all(|operand| rates[&operand] == zero) => zero,
                Term::Negate(a) => self.negate(rates[&a]),
                Term::Binary(operator, a, b) => {
                    self.binary_rate(node, operator, (a, rates[&a]), (b, rates[&b]))
                }
                Term::WholePower(a, exponent) => {
                    let (factor, lower) = (
                        self.exact(f64::from(exponent)),
                        self.whole_power(a, exponent - 1),
                    );
                    let slope = self.multiply(factor, lower);
                    self.multiply(slope, rates[&a])
                }
                Term::Apply(function, a) => {
                    let slope = self.slope(node, function, a);
                    self.multiply(slope, rates[&a])
                }
            };
            rates.insert(node, rate);
        }
        roots.iter().map(|root| rates[root]).collect()
    }

    fn binary_rate(
        &mut self,
        node: Node,
        operator: Operator,
        (a, da): (Node, Node),
        (b, db): (Node, Node),
    ) -> Node {
        match operator {
            Operator::Add | Operator::Subtract => self.binary(operator, da, db),
            Operator::Multiply => {
                let (left, right) = (self.multiply(da, b), self.multiply(a, db));
                self.add(left, right)
            }
            Operator::Divide => {
                let carried = self.multiply(node, db);
                let numerator = self.subtract(da, carried);
                self.divide(numerator, b)
            }
            Operator::Power => {
                // b·a^(b−1), and not b·a^b/a, which is undefined at a = 0.
                let one = self.exact(1.0);
                let lowered = self.subtract(b, one);
                let base = self.base_of_lowered_power(a, b);
                let lower = self.binary(Operator::Power, base, lowered);
                let base_slope = self.multiply(b, lower);
                let log = self.apply(Function::Log, a);
                let exponent_slope = self.multiply(node, log);
                let (left, right) = (
                    self.multiply(base_slope, da),
                    self.multiply(exponent_slope, db),
                );
                self.add(left, right)
            }
        }
    }

    /// `a`, but 1 where `a` and an exponent `b` that was lowered before are both 0. With n = 2, the
    /// third derivative of `x^n` at 0 would otherwise be 0·0⁻¹, which is not a number.
    fn base_of_lowered_power(&mut self, a: Node, b: Node) -> Node {
        let one = self.exact(1.0);
        if !matches!(self.term(b), Term::Binary(Operator::Subtract, _, step) if step == one) {
            return a;
        }
        let [base, exponent] = [a, b].map(|node| self.apply(Function::Abs, node));
        let size = self.add(base, exponent);
        let either_nonzero = self.apply(Function::Sign, size);
        let both_zero = self.subtract(one, either_nonzero);
        self.add(a, both_zero)
    }

    /// The derivative of `function` at `a`, where `value` is the function itself there.
    fn slope(&mut self, value: Node, function: Function, a: Node) -> Node {
        let one = self.exact(1.0);
        match function {
            Function::Exp => value,
            Function::Log => self.divide(one, a),
            Function::Sqrt => {
                let half = self.exact(0.5);
                self.divide(half, value)
            }
            Function::Sin => self.apply(Function::Cos, a),
            Function::Cos => {
                let sine = self.apply(Function::Sin, a);
                self.negate(sine)
            }
            Function::Tan | Function::Tanh => {
                let square = self.whole_power(value, 2);
                self.binary(
                    if function == Function::Tan {
                        Operator::Add
                    } else {
                        Operator::Subtract
                    },
                    one,
                    square,
                )
            }
            Function::Cosh => self.apply(Function::Sinh, a),
            Function::Sinh => self.apply(Function::Cosh, a),
            Function::Abs => self.apply(Function::Sign, a),
            Function::Sign => self.exact(0.0),
        }
    }
}
