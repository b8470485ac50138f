//! Fast evaluation: part of a graph as a flat list of register operations.

use crate::{Function, Graph, Node, Operator, Scalar, Term};

/// An operation on registers. Its result goes to the register after the previous operation's.
#[derive(Debug, Clone, Copy)]
enum Instruction {
    Add(u32, u32),
    Subtract(u32, u32),
    Multiply(u32, u32),
    Divide(u32, u32),
    Power(u32, u32),
    Negate(u32),
    WholePower(u32, i32),
    Apply(Function, u32),
    /// `a·b + c`. This and those below round twice, as the two operations that they stand for.
    MultiplyAdd(u32, u32, u32),
    /// `a·b − c`
    MultiplySubtract(u32, u32, u32),
    /// `c − a·b`
    SubtractProduct(u32, u32, u32),
    /// `a·b·c`
    MultiplyTwice(u32, u32, u32),
}

/// Some expressions of a graph, ready to evaluate with each common part computed once.
///
/// The first inputs are *fixed* (a model's parameters): whatever depends on them alone is computed
/// when they are bound, and not again for each value of the *varying* inputs that follow.
#[derive(Debug, Clone)]
pub struct Tape {
    /// Registers hold the inputs, then these, then the results of `setup`, then those of `body`.
    constants: Vec<(f64, bool)>,
    fixed: usize,
    inputs: usize,
    setup: Vec<Instruction>,
    body: Vec<Instruction>,
    operations: usize,
    /// The varying inputs that are read.
    read: Vec<usize>,
    outputs: Vec<u32>,
}

impl Tape {
    /// Compiles `outputs`, with inputs `0..fixed` fixed.
    pub fn new(graph: &Graph, outputs: &[Node], fixed: usize) -> Self {
        let nodes = graph.reachable(outputs);
        let mut read = graph.inputs_of(outputs);
        read.retain(|&input| input >= fixed);
        let inputs = read.last().map_or(fixed, |last| last + 1);
        let table_size = nodes.last().map_or(0, |last| last.index() + 1);
        let (mut varies, mut register) = (vec![false; table_size], vec![0u32; table_size]);
        let (mut constants, mut computed) = (Vec::new(), Vec::new());
        for node in nodes {
            match graph.term(node) {
                Term::Input(index) => {
                    (varies[node.index()], register[node.index()]) = (index >= fixed, index as u32)
                }
                Term::Constant { bits, exact } => {
                    register[node.index()] = (inputs + constants.len()) as u32;
                    constants.push((f64::from_bits(bits), exact));
                }
                term => {
                    varies[node.index()] = term.operands().any(|operand| varies[operand.index()]);
                    computed.push(node);
                }
            }
        }
        let (mut body, setup): (Vec<Node>, Vec<Node>) =
            computed.iter().partition(|node| varies[node.index()]);
        let (operations, merged) = (body.len(), mergeable(graph, &body, outputs));
        body.retain(|node| !merged[node.index()]);
        for (place, node) in setup.iter().chain(&body).enumerate() {
            register[node.index()] = (inputs + constants.len() + place) as u32;
        }
        let compile = |nodes: &[Node]| {
            nodes
                .iter()
                .filter_map(|&node| {
                    merge(graph, node, &merged, &register)
                        .or_else(|| instruction(graph.term(node), &register))
                })
                .collect()
        };
        let outputs = outputs.iter().map(|node| register[node.index()]).collect();
        Self {
            constants,
            fixed,
            inputs,
            setup: compile(&setup),
            body: compile(&body),
            outputs,
            operations,
            read,
        }
    }

    /// How many values an evaluation gives.
    pub fn output_count(&self) -> usize {
        self.outputs.len()
    }

    /// How many operations one evaluation takes once the fixed inputs are bound.
    pub fn operation_count(&self) -> usize {
        self.operations
    }

    /// An evaluator for these values of the fixed inputs.
    ///
    /// # Panics
    /// If there are fewer values than fixed inputs.
    pub fn bind<T: Scalar>(&self, fixed: &[T]) -> Evaluator<'_, T> {
        let mut registers = vec![T::exact(0.0); self.body_start() + self.body.len()];
        for (register, &(value, exact)) in registers[self.inputs..].iter_mut().zip(&self.constants)
        {
            *register = if exact {
                T::exact(value)
            } else {
                T::rounded(value)
            };
        }
        let mut evaluator = Evaluator {
            tape: self,
            registers,
        };
        evaluator.rebind(fixed);
        evaluator
    }

    /// Evaluates once. In a loop, [`Tape::bind`] saves the allocations.
    pub fn evaluate<T: Scalar>(&self, fixed: &[T], varying: &[T]) -> Vec<T> {
        let mut values = vec![T::exact(0.0); self.outputs.len()];
        self.bind(fixed).evaluate(varying, &mut values);
        values
    }

    fn body_start(&self) -> usize {
        self.inputs + self.constants.len() + self.setup.len()
    }
}

/// Marks the products in `body` that are computed within their only user. Dispatch and the trip
/// through a register cost more than the arithmetic.
fn mergeable(graph: &Graph, body: &[Node], outputs: &[Node]) -> Vec<bool> {
    let size = outputs.iter().max().map_or(0, |last| last.index() + 1);
    let (mut uses, mut free, mut merged) =
        (vec![0usize; size], vec![false; size], vec![false; size]);
    let operands = body.iter().flat_map(|&node| graph.term(node).operands());
    for node in operands.chain(outputs.iter().copied()) {
        uses[node.index()] += 1;
    }
    for &node in body {
        if let Term::Binary(
            operator @ (Operator::Add | Operator::Subtract | Operator::Multiply),
            a,
            b,
        ) = graph.term(node)
        {
            match [b, a].into_iter().find(|operand| free[operand.index()]) {
                Some(product) => merged[product.index()] = true,
                None => {
                    free[node.index()] = operator == Operator::Multiply && uses[node.index()] == 1
                }
            }
        }
    }
    merged
}

/// The instruction for `node`, if one of its operands is merged into it.
fn merge(graph: &Graph, node: Node, merged: &[bool], register: &[u32]) -> Option<Instruction> {
    let Term::Binary(operator, left, right) = graph.term(node) else {
        return None;
    };
    let (product, other) = [(left, right), (right, left)]
        .into_iter()
        .find(|(product, _)| merged[product.index()])?;
    let Term::Binary(_, a, b) = graph.term(product) else {
        return None;
    };
    let [a, b, c] = [a, b, other].map(|operand| register[operand.index()]);
    Some(match operator {
        Operator::Add => Instruction::MultiplyAdd(a, b, c),
        Operator::Subtract if product == left => Instruction::MultiplySubtract(a, b, c),
        Operator::Subtract => Instruction::SubtractProduct(a, b, c),
        _ => Instruction::MultiplyTwice(a, b, c),
    })
}

fn instruction(term: Term, register: &[u32]) -> Option<Instruction> {
    let of = |node: Node| register[node.index()];
    Some(match term {
        Term::Constant { .. } | Term::Input(_) => return None,
        Term::Negate(a) => Instruction::Negate(of(a)),
        Term::Binary(Operator::Add, a, b) => Instruction::Add(of(a), of(b)),
        Term::Binary(Operator::Subtract, a, b) => Instruction::Subtract(of(a), of(b)),
        Term::Binary(Operator::Multiply, a, b) => Instruction::Multiply(of(a), of(b)),
        Term::Binary(Operator::Divide, a, b) => Instruction::Divide(of(a), of(b)),
        Term::Binary(Operator::Power, a, b) => Instruction::Power(of(a), of(b)),
        Term::WholePower(a, exponent) => Instruction::WholePower(of(a), exponent),
        Term::Apply(function, a) => Instruction::Apply(function, of(a)),
    })
}

#[inline(always)]
fn run<T: Scalar>(instructions: &[Instruction], registers: &mut [T], first_result: usize) {
    for (place, instruction) in (first_result..).zip(instructions) {
        let (earlier, later) = registers.split_at_mut(place);
        let (read, result) = (|register: u32| earlier[register as usize], &mut later[0]);
        // Each arm stores for itself: a wide value that left the match would be copied twice.
        match *instruction {
            Instruction::Add(a, b) => *result = read(a) + read(b),
            Instruction::Subtract(a, b) => *result = read(a) - read(b),
            Instruction::Multiply(a, b) => *result = read(a) * read(b),
            Instruction::Divide(a, b) => *result = read(a) / read(b),
            Instruction::Power(a, b) => *result = read(a).pow(read(b)),
            Instruction::Negate(a) => *result = -read(a),
            Instruction::WholePower(a, exponent) => *result = read(a).whole_power(exponent),
            Instruction::Apply(function, a) => *result = read(a).apply(function),
            Instruction::MultiplyAdd(a, b, c) => *result = read(a) * read(b) + read(c),
            Instruction::MultiplySubtract(a, b, c) => *result = read(a) * read(b) - read(c),
            Instruction::SubtractProduct(a, b, c) => *result = read(c) - read(a) * read(b),
            Instruction::MultiplyTwice(a, b, c) => *result = read(a) * read(b) * read(c),
        }
    }
}

/// A [`Tape`] with its fixed inputs bound. It never allocates.
#[derive(Debug, Clone)]
pub struct Evaluator<'a, T> {
    tape: &'a Tape,
    registers: Vec<T>,
}

impl<T: Scalar> Evaluator<'_, T> {
    /// Changes the fixed inputs.
    ///
    /// # Panics
    /// If there are fewer values than fixed inputs.
    pub fn rebind(&mut self, fixed: &[T]) {
        let tape = self.tape;
        self.registers[..tape.fixed].copy_from_slice(&fixed[..tape.fixed]);
        run(
            &tape.setup,
            &mut self.registers,
            tape.inputs + tape.constants.len(),
        );
    }

    /// Writes the outputs for these values of the varying inputs.
    ///
    /// # Panics
    /// If `varying` stops short of an input that the outputs depend on.
    #[inline(always)]
    pub fn evaluate(&mut self, varying: &[T], outputs: &mut [T]) {
        let tape = self.tape;
        for &input in &tape.read {
            self.registers[input] = varying[input - tape.fixed];
        }
        run(&tape.body, &mut self.registers, tape.body_start());
        for (output, &register) in outputs.iter_mut().zip(&tape.outputs) {
            *output = self.registers[register as usize];
        }
    }
}
