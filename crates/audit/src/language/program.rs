//! Part of the graph, ready to be evaluated with error bounds at many points.

use super::algebra::{Algebra, Atom, Extreme, Leaf, Move, Operation, Probe};
use super::approx::{Approx, modulus};
use analysis::Model;
use expr::{Function, Node, Operator, Scalar, Term};
use nalgebra::DMatrix;
use num_complex::Complex64;

/// A value that a program takes from its surroundings.
#[derive(Debug, Clone)]
pub(crate) enum Source {
    Parameter(usize),
    State { slot: usize, state: usize },
    Lambda,
    Omega,
    Free(String),
    Probe(Probe),
    Elsewhere(Move, Program),
    Extreme(Extreme, Program),
}

/// The surroundings of a program.
pub(crate) trait Environment {
    /// The value of a source; undefined if it has none here.
    fn value(&self, source: &Source) -> Approx;
}

/// One operation, on the results of earlier ones.
#[derive(Debug, Clone)]
enum Step {
    Constant(Approx),
    Read(Box<Source>),
    Negate(usize),
    Binary(Operator, usize, usize),
    WholePower(usize, i32),
    Function(Function, usize),
    Operation(Operation, Vec<usize>),
}

/// Some expressions, with each common part computed once.
#[derive(Debug, Clone)]
pub(crate) struct Program {
    steps: Vec<Step>,
    outputs: Vec<usize>,
}

impl Algebra<'_> {
    pub fn program(&self, outputs: &[Node]) -> Program {
        let nodes = self.reachable(outputs);
        let of = |node: Node| nodes.partition_point(|&earlier| earlier < node);
        let step = |&node: &Node| match self.graph.term(node) {
            Term::Constant { bits, exact: true } => {
                Step::Constant(Approx::exact(f64::from_bits(bits)))
            }
            Term::Constant { bits, exact: false } => {
                Step::Constant(Approx::rounded(f64::from_bits(bits)))
            }
            Term::Negate(a) => Step::Negate(of(a)),
            Term::Binary(operator, a, b) => Step::Binary(operator, of(a), of(b)),
            Term::WholePower(a, exponent) => Step::WholePower(of(a), exponent),
            Term::Apply(function, a) => Step::Function(function, of(a)),
            Term::Input(input) => Step::Read(Box::new(match self.leaf(input) {
                Leaf::Atom(Atom::Apply(operation, operands)) => {
                    return Step::Operation(*operation, operands.iter().copied().map(of).collect());
                }
                Leaf::Parameter(parameter) => Source::Parameter(parameter),
                Leaf::State { slot, state } => Source::State { slot, state },
                Leaf::Atom(Atom::Lambda) => Source::Lambda,
                Leaf::Atom(Atom::Omega) => Source::Omega,
                Leaf::Atom(Atom::Free(name)) => Source::Free(name.clone()),
                Leaf::Atom(Atom::Probe(probe)) => Source::Probe(*probe),
                Leaf::Atom(Atom::Elsewhere(to, inner)) => {
                    Source::Elsewhere(*to, self.program(&[*inner]))
                }
                Leaf::Atom(Atom::Extreme(extreme, inner)) => {
                    Source::Extreme(*extreme, self.program(&[*inner]))
                }
            })),
        };
        Program {
            steps: nodes.iter().map(step).collect(),
            outputs: outputs.iter().copied().map(of).collect(),
        }
    }
}

impl Program {
    /// The right-hand sides of a model.
    pub fn of_equations(model: &Model) -> Self {
        Algebra::new(model).program(model.equations())
    }

    /// det Δ at `lambda`, its derivatives by λ and by a parameter, then each state's by that parameter.
    pub fn of_hopf_points(model: &Model, parameter: usize) -> Option<Self> {
        let mut algebra = Algebra::new(model);
        let outputs = [
            algebra.characteristic_with_slopes(parameter).ok()?.to_vec(),
            algebra.drift(parameter).ok()?,
        ]
        .concat();
        Some(algebra.program(&outputs))
    }

    pub fn evaluate(&self, environment: &dyn Environment) -> Vec<Approx> {
        let mut results: Vec<Approx> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            results.push(match *step {
                Step::Constant(value) => value,
                Step::Read(ref source) => environment.value(source),
                Step::Negate(a) => -results[a],
                Step::Binary(Operator::Add, a, b) => results[a] + results[b],
                Step::Binary(Operator::Subtract, a, b) => results[a] - results[b],
                Step::Binary(Operator::Multiply, a, b) => results[a] * results[b],
                Step::Binary(Operator::Divide, a, b) => results[a] / results[b],
                Step::Binary(Operator::Power, a, b) => results[a].pow(results[b]),
                Step::WholePower(a, exponent) => results[a].whole_power(exponent),
                Step::Function(function, a) => results[a].apply(function),
                Step::Operation(operation, ref operands) => operate(
                    operation,
                    &operands.iter().map(|&a| results[a]).collect::<Vec<_>>(),
                ),
            });
        }
        self.outputs.iter().map(|&output| results[output]).collect()
    }

    /// The first output.
    pub fn value(&self, environment: &dyn Environment) -> Approx {
        self.evaluate(environment)[0]
    }

    /// What it reads at its own point.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.steps.iter().filter_map(|step| {
            if let Step::Read(source) = step {
                Some(&**source)
            } else {
                None
            }
        })
    }

    /// Whether it reads such a source, at its own point or at another.
    pub fn reads(&self, wanted: &dyn Fn(&Source) -> bool) -> bool {
        self.sources().any(|source| wanted(source) || matches!(source, Source::Elsewhere(_, inner) | Source::Extreme(_, inner) if inner.reads(wanted)))
    }
}

fn operate(operation: Operation, operands: &[Approx]) -> Approx {
    let Some(&first) = operands.first() else {
        return Approx::new(Complex64::I, 0.0);
    };
    // The complex forms lose digits near zero, which the real ones keep.
    let inverse = |real: fn(f64) -> f64, complex: fn(Complex64) -> Complex64| {
        first.through(|z| {
            Some(real(z.re))
                .filter(|value| z.im == 0.0 && !value.is_nan())
                .map_or_else(|| complex(z), Complex64::from)
        })
    };
    match operation {
        Operation::Imaginary | Operation::Conjugate => first.map(|z| z.conj()),
        Operation::RealPart => first.map(|z| z.re.into()),
        Operation::ImaginaryPart => first.map(|z| z.im.into()),
        Operation::Argument if first.may_be_zero() => Approx::UNDEFINED,
        Operation::Argument => Approx::new(
            first.value.arg(),
            2.0 * first.error / modulus(first.value) + 4.0 * f64::EPSILON,
        ),
        Operation::Arccos => inverse(f64::acos, Complex64::acos),
        Operation::Arcsin => inverse(f64::asin, Complex64::asin),
        Operation::Arctan => inverse(f64::atan, Complex64::atan),
        Operation::Min | Operation::Max
            if operands.iter().any(|operand| operand.real().is_none()) =>
        {
            Approx::UNDEFINED
        }
        Operation::Min | Operation::Max => {
            let sign = if operation == Operation::Min {
                1.0
            } else {
                -1.0
            };
            operands.iter().fold(first, |best, &next| {
                match (next - best).may_be_zero() && next.is_finite() && best.is_finite() {
                    true => Approx {
                        error: best.error + next.error + modulus(next.value - best.value),
                        ..best
                    },
                    false if sign * next.value.re < sign * best.value.re => next,
                    false => best,
                }
            })
        }
        Operation::Radius => spectral_radius(operands).unwrap_or(Approx::UNDEFINED),
    }
}

/// The error is read off the matrix with every entry made larger, which bounds it for a non-negative matrix.
fn spectral_radius(entries: &[Approx]) -> Option<Approx> {
    let n = entries.len().isqrt();
    let radius = |widened: f64| {
        let entries = entries
            .iter()
            .map(|entry| Some(entry.real()? + widened * entry.error.copysign(entry.value.re)))
            .collect::<Option<Vec<f64>>>()?;
        analysis::linalg::spectral_radius(&DMatrix::from_row_slice(n, n, &entries)).ok()
    };
    let value = radius(0.0)?;
    Some(Approx::new(
        value,
        (radius(1.0)? - value).abs() + 1e-12 * value,
    ))
}
