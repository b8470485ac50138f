//! The model's graph, extended by what formulas need and equations do not.
//!
//! Each extension is an [`Atom`], which the graph sees as one more input.

use crate::spec::Hopf;
use analysis::Model;
use expr::{Function, Graph, Node, Term};
use indexmap::IndexSet;
use std::collections::{BTreeMap, HashMap, HashSet};

/// A quantity that the graph cannot compute by itself.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Atom {
    Lambda,
    Omega,
    Free(String),
    Probe(Probe),
    /// A function of values at the same point.
    Apply(Operation, Vec<Node>),
    /// A value at another point with the same parameters.
    Elsewhere(Move, Node),
    /// An extreme of a value along a run.
    Extreme(Extreme, Node),
}

/// The functions that the graph lacks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    Imaginary,
    Conjugate,
    RealPart,
    ImaginaryPart,
    Argument,
    Arccos,
    Arcsin,
    Arctan,
    Min,
    Max,
    /// The spectral radius of the square matrix with these entries.
    Radius,
}

/// The way from one point to another.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Move {
    /// The named equilibrium, if it is another.
    pub equilibrium: Option<usize>,
    /// The Hopf point to tune to.
    pub hopf: Option<Hopf>,
}

/// `sup`, `inf`, `limsup` or `liminf`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Extreme {
    pub largest: bool,
    pub eventual: bool,
}

/// What a numerical method finds out. One that asks a question is positive for yes and negative for no.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Probe {
    CountAll,
    /// The equilibria of a named kind, or of the kind being sampled.
    Count(Option<usize>),
    Exists(Option<usize>),
    UnstableRoots,
    Abscissa,
    FirstCrossing,
    Frequencies,
    Stable,
    StableUndelayed,
    StableAlways,
    UnstableAlways,
    LosesStability,
    SingleSwitch,
    ImaginaryPair,
    MeanSquareStable,
    Positive,
    Bounded,
    Attracts,
}

impl Probe {
    /// Whether it is about one equilibrium, and not about the parameters alone.
    pub fn needs_point(self) -> bool {
        !matches!(
            self,
            Self::CountAll | Self::Count(_) | Self::Exists(_) | Self::Positive | Self::Bounded
        )
    }

    /// Whether it looks at every value of the delay.
    pub fn varies_the_delay(self) -> bool {
        matches!(
            self,
            Self::FirstCrossing
                | Self::Frequencies
                | Self::StableAlways
                | Self::UnstableAlways
                | Self::LosesStability
                | Self::SingleSwitch
        )
    }

    /// Whether it takes a run.
    pub fn needs_run(self) -> bool {
        matches!(self, Self::Positive | Self::Bounded | Self::Attracts)
    }
}

/// What an input of the graph is.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Leaf<'a> {
    Parameter(usize),
    State { slot: usize, state: usize },
    Atom(&'a Atom),
}

/// Expressions over a model's parameters and states, and over atoms.
pub(crate) struct Algebra<'a> {
    pub model: &'a Model,
    pub graph: Graph,
    atoms: IndexSet<Atom>,
    partials: HashMap<(Node, usize), Node>,
}

impl<'a> Algebra<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self {
            model,
            graph: model.graph().clone(),
            atoms: IndexSet::new(),
            partials: HashMap::new(),
        }
    }

    /// The slot after the last belongs to the noise.
    fn first_atom(&self) -> usize {
        self.model.input(self.model.slots() + 1, 0)
    }

    /// The input that stands for `atom`.
    pub fn input_of(&mut self, atom: Atom) -> usize {
        self.first_atom() + self.atoms.insert_full(atom).0
    }

    pub fn atom(&mut self, atom: Atom) -> Node {
        let input = self.input_of(atom);
        self.graph.input(input)
    }

    pub fn state(&mut self, slot: usize, state: usize) -> Node {
        self.graph.input(self.model.input(slot, state))
    }

    pub fn leaf(&self, input: usize) -> Leaf<'_> {
        match (
            input.checked_sub(self.first_atom()),
            self.model.argument(input),
        ) {
            (Some(atom), _) => Leaf::Atom(&self.atoms[atom]),
            (None, Some((slot, state))) => Leaf::State { slot, state },
            (None, None) => Leaf::Parameter(input),
        }
    }

    pub fn operate(&mut self, operation: Operation, operands: &[Node]) -> Node {
        match (operation, operands) {
            (Operation::Conjugate | Operation::RealPart, &[constant])
                if self.graph.as_exact(constant).is_some() =>
            {
                constant
            }
            (Operation::ImaginaryPart, &[constant]) if self.graph.as_exact(constant).is_some() => {
                self.graph.exact(0.0)
            }
            _ => self.atom(Atom::Apply(operation, operands.to_vec())),
        }
    }

    /// i·`node`.
    pub fn times_i(&mut self, node: Node) -> Node {
        let i = self.operate(Operation::Imaginary, &[]);
        self.graph.multiply(i, node)
    }

    pub fn scaled(&mut self, factor: f64, node: Node) -> Node {
        let factor = self.graph.exact(factor);
        self.graph.multiply(factor, node)
    }

    pub fn sum(&mut self, terms: impl IntoIterator<Item = Node>) -> Node {
        let zero = self.graph.exact(0.0);
        terms
            .into_iter()
            .fold(zero, |sum, term| self.graph.add(sum, term))
    }

    /// Σ uᵢvᵢ.
    pub fn dot(&mut self, u: &[Node], v: &[Node]) -> Node {
        let products: Vec<Node> = u
            .iter()
            .zip(v)
            .map(|(&a, &b)| self.graph.multiply(a, b))
            .collect();
        self.sum(products)
    }

    /// Every node that `roots` are computed from at their own point, operands first.
    pub fn reachable(&self, roots: &[Node]) -> Vec<Node> {
        let (mut seen, mut pending) = (HashSet::new(), roots.to_vec());
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                let term = self.graph.term(node);
                pending.extend(term.operands());
                if let Term::Input(input) = term
                    && let Leaf::Atom(Atom::Apply(_, operands)) = self.leaf(input)
                {
                    pending.extend(operands);
                }
            }
        }
        let mut nodes: Vec<Node> = seen.into_iter().collect();
        nodes.sort_unstable();
        nodes
    }

    /// The inputs that `roots` depend on at their own point.
    pub fn leaves(&self, roots: &[Node]) -> Vec<Leaf<'_>> {
        let as_leaf = |node| match self.graph.term(node) {
            Term::Input(input) => Some(self.leaf(input)),
            _ => None,
        };
        self.reachable(roots)
            .into_iter()
            .filter_map(as_leaf)
            .collect()
    }

    /// Whether `roots` need a state or an equilibrium.
    pub fn needs_point(&self, roots: &[Node]) -> bool {
        self.leaves(roots).iter().any(|leaf| match leaf {
            Leaf::State { .. } => true,
            Leaf::Atom(Atom::Probe(probe)) => probe.needs_point(),
            Leaf::Atom(Atom::Elsewhere(to, _)) => to.equilibrium.is_none(),
            _ => false,
        })
    }

    /// Whether `node` changes as a point is tuned to `hopf`.
    pub fn feels(&self, node: Node, hopf: Hopf) -> bool {
        let moves_state = self.model.sets_a_coefficient(hopf.parameter);
        self.leaves(&[node]).iter().any(|leaf| match leaf {
            Leaf::Parameter(parameter) => *parameter == hopf.parameter && !moves_state,
            Leaf::Atom(atom) => matches!(atom, Atom::Lambda | Atom::Omega),
            Leaf::State { .. } => false,
        }) || (moves_state && self.graph.term(node) == Term::Input(hopf.parameter))
    }

    /// The atoms inside `root` that have operands, innermost first, each with its input.
    fn applications(&self, root: Node) -> Vec<(usize, Atom)> {
        let as_atom = |node| match self.graph.term(node) {
            Term::Input(input) => match self.leaf(input) {
                Leaf::Atom(atom) => Some((input, atom.clone())),
                _ => None,
            },
            _ => None,
        };
        self.reachable(&[root])
            .into_iter()
            .filter_map(as_atom)
            .collect()
    }

    /// `root` with some inputs replaced, all at once. Values from other points stay as they are.
    pub fn substitute(&mut self, root: Node, replacements: &BTreeMap<usize, Node>) -> Node {
        let mut all = replacements.clone();
        for (input, atom) in self.applications(root) {
            if let Atom::Apply(operation, operands) = atom {
                let operands = self
                    .graph
                    .substitute(&operands, |_, input| all.get(&input).copied());
                all.insert(input, self.operate(operation, &operands));
            }
        }
        self.graph
            .substitute(&[root], |_, input| all.get(&input).copied())[0]
    }

    /// ∂`root`/∂`input`.
    pub fn partial(&mut self, root: Node, input: usize) -> Node {
        if let Some(&known) = self.partials.get(&(root, input)) {
            return known;
        }
        let rates = BTreeMap::from([(input, self.graph.exact(1.0))]);
        let everywhere = !matches!(self.leaf(input), Leaf::State { .. });
        let partial = self.rate(root, &rates, everywhere);
        self.partials.insert((root, input), partial);
        partial
    }

    /// How fast `root` changes as inputs move at real `rates`: at other points too if `everywhere`.
    pub fn rate(&mut self, root: Node, rates: &BTreeMap<usize, Node>, everywhere: bool) -> Node {
        let zero = self.graph.exact(0.0);
        let mut all = rates.clone();
        for (input, atom) in self.applications(root) {
            let rate = match atom {
                Atom::Apply(operation, operands) => {
                    let inner = self.graph.directional_derivatives(&operands, |input| {
                        all.get(&input).copied().unwrap_or(zero)
                    });
                    self.operation_rate(operation, &operands, &inner)
                }
                Atom::Elsewhere(to @ Move { hopf: None, .. }, inner) if everywhere => {
                    let rate = self.rate(inner, rates, true);
                    if rate == zero {
                        zero
                    } else {
                        self.atom(Atom::Elsewhere(to, rate))
                    }
                }
                Atom::Elsewhere(..) | Atom::Probe(_) | Atom::Extreme(..) if everywhere => {
                    self.graph.rounded(f64::NAN)
                }
                _ => continue,
            };
            all.insert(input, rate);
        }
        self.graph
            .directional_derivatives(&[root], |input| all.get(&input).copied().unwrap_or(zero))[0]
    }

    fn operation_rate(&mut self, operation: Operation, operands: &[Node], rates: &[Node]) -> Node {
        if rates.iter().all(|&rate| self.graph.is_zero(rate)) {
            return self.graph.exact(0.0);
        }
        let (x, rate, one) = (operands[0], rates[0], self.graph.exact(1.0));
        let square = self.graph.whole_power(x, 2);
        match operation {
            Operation::Conjugate | Operation::RealPart | Operation::ImaginaryPart => {
                self.operate(operation, &[rate])
            }
            Operation::Argument => {
                let relative = self.graph.divide(rate, x);
                self.operate(Operation::ImaginaryPart, &[relative])
            }
            Operation::Arctan => {
                let divisor = self.graph.add(one, square);
                self.graph.divide(rate, divisor)
            }
            Operation::Arcsin | Operation::Arccos => {
                let rest = self.graph.subtract(one, square);
                let root = self.graph.apply(Function::Sqrt, rest);
                let slope = self.graph.divide(rate, root);
                self.scaled(
                    if operation == Operation::Arcsin {
                        1.0
                    } else {
                        -1.0
                    },
                    slope,
                )
            }
            Operation::Imaginary | Operation::Min | Operation::Max | Operation::Radius => {
                self.graph.rounded(f64::NAN)
            }
        }
    }
}
