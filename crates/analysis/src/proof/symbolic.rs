//! The characteristic function det(λI − A₀ − Σₖ Aₖzₖ), expanded as a polynomial in λ and the zₖ.

use super::{Proof, Unproved};
use crate::Model;
use crate::model::Derived;
use expr::{Graph, Node, Tape};
use std::collections::{BTreeMap, BTreeSet};

/// The most products in the expansion. Six coupled states fit, and more if few are coupled.
const MAX_PRODUCTS: usize = 30_000;

/// The powers of the zₖ, and the power of λ.
type Monomial = (Vec<u8>, usize);
type Polynomial = BTreeMap<Monomial, Node>;

/// A model's expansion. The slots stay apart in it, since merging them could simplify away a point
/// where the model has no derivative, such as that of `abs(x - x(t - tau))`.
pub(super) struct Expansion {
    graph: Graph,
    /// The coefficients, group by group from the constant term up, then the delays.
    outputs: Vec<Node>,
    /// The equations and all their derivatives, which must be defined for there to be a linearisation.
    guards: Vec<Node>,
    /// For each product of the zₖ, its powers and its number of coefficients. The first group has
    /// no zₖ; it is monic of degree n, and all others have lower degree.
    pub groups: Vec<(Vec<u8>, usize)>,
    /// The outputs, then the guards.
    pub tape: Tape,
}

/// The expansion, unless it is too large.
pub(super) struct Expanded(Option<Expansion>);

impl Expanded {
    pub fn get(&self) -> Proof<&Expansion> {
        self.0.as_ref().ok_or(Unproved::TooMuchWork)
    }
}

impl Derived for Expanded {
    fn derive(model: &Model) -> Self {
        Self(Expansion::new(model))
    }
}

impl Expansion {
    fn new(model: &Model) -> Option<Self> {
        let n = model.dimension();
        if !(1..=u64::BITS as usize).contains(&n) {
            return None;
        }
        let mut graph = model.graph().clone();
        let mut guards = model.equations().to_vec();
        let mut matrix = vec![vec![Polynomial::new(); n]; n];
        let no_powers = vec![0; model.slots() - 1];
        for column in 0..n {
            matrix[column][column].insert((no_powers.clone(), 1), graph.exact(1.0));
            for slot in 0..model.slots() {
                let powers: Vec<u8> = (1..model.slots()).map(|k| u8::from(k == slot)).collect();
                let slopes = graph.derivatives(model.equations(), model.input(slot, column));
                for (row, slope) in matrix.iter_mut().zip(slopes) {
                    if !graph.is_zero(slope) {
                        guards.push(slope);
                        row[column].insert((powers.clone(), 0), graph.negate(slope));
                    }
                }
            }
        }
        let zero = graph.exact(0.0);
        let mut grouped: BTreeMap<Vec<u8>, Vec<Node>> = BTreeMap::new();
        for ((powers, degree), coefficient) in determinant(&mut graph, &matrix, no_powers)? {
            let coefficients = grouped.entry(powers).or_default();
            coefficients.resize(degree, zero);
            coefficients.push(coefficient);
        }
        let outputs: Vec<Node> = grouped
            .values()
            .flatten()
            .chain(model.delay_nodes())
            .copied()
            .collect();
        let tape = Tape::new(
            &graph,
            &[&outputs[..], &guards].concat(),
            model.parameters().len(),
        );
        let groups = grouped
            .into_iter()
            .map(|(powers, coefficients)| (powers, coefficients.len()))
            .collect();
        Some(Self {
            graph,
            outputs,
            guards,
            groups,
            tape,
        })
    }

    /// The number of coefficients and delays.
    pub fn size(&self) -> usize {
        self.outputs.len()
    }

    /// The outputs, their rates of change, then the guards. Its varying inputs are the arguments,
    /// the rate of each state, and the rate of the parameter `vary`.
    pub fn rate_tape(&self, model: &Model, vary: usize) -> Tape {
        let mut graph = self.graph.clone();
        let zero = graph.exact(0.0);
        let rates: Vec<Node> = (0..=model.dimension())
            .map(|i| graph.input(model.input(model.slots(), i)))
            .collect();
        let changes =
            graph.directional_derivatives(&self.outputs, |input| match model.argument(input) {
                Some((_, state)) => rates[state],
                None if input == vary => rates[model.dimension()],
                None => zero,
            });
        Tape::new(
            &graph,
            &[&self.outputs[..], &changes, &self.guards].concat(),
            model.parameters().len(),
        )
    }
}

/// Laplace expansion row by row, with one minor for each set of columns used so far.
fn determinant(
    graph: &mut Graph,
    matrix: &[Vec<Polynomial>],
    no_powers: Vec<u8>,
) -> Option<Polynomial> {
    let mut minors =
        BTreeMap::from([(0u64, Polynomial::from([((no_powers, 0), graph.exact(1.0))]))]);
    let mut products = 0;
    for (done, row) in matrix.iter().enumerate() {
        // A column that no later row can take must be used by now.
        let due: BTreeSet<usize> = (0..row.len())
            .filter(|&column| {
                matrix[done + 1..]
                    .iter()
                    .all(|later| later[column].is_empty())
            })
            .collect();
        let mut next: BTreeMap<u64, Polynomial> = BTreeMap::new();
        for (used, minor) in &minors {
            for (column, entry) in row.iter().enumerate() {
                let columns = used | 1 << column;
                if columns == *used
                    || entry.is_empty()
                    || due.iter().any(|due| columns >> due & 1 == 0)
                {
                    continue;
                }
                products += minor.len() * entry.len();
                if products > MAX_PRODUCTS {
                    return None;
                }
                let odd = (used >> column).count_ones() % 2 == 1;
                add_product(graph, next.entry(columns).or_default(), minor, entry, odd);
            }
        }
        minors = next;
    }
    minors.into_values().next()
}

fn add_product(
    graph: &mut Graph,
    sum: &mut Polynomial,
    left: &Polynomial,
    right: &Polynomial,
    negated: bool,
) {
    let zero = graph.exact(0.0);
    for ((left_powers, left_degree), &a) in left {
        for ((right_powers, right_degree), &b) in right {
            let powers = left_powers
                .iter()
                .zip(right_powers)
                .map(|(a, b)| a + b)
                .collect();
            let total = sum
                .entry((powers, left_degree + right_degree))
                .or_insert(zero);
            let product = graph.multiply(a, b);
            *total = if negated {
                graph.subtract(*total, product)
            } else {
                graph.add(*total, product)
            };
        }
    }
}
