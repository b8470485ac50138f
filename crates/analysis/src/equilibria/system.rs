//! The equations that an equilibrium satisfies, and Newton's method on them.

use super::balance::Balance;
use crate::elimination::{largest, solve};
use crate::model::Derived;
use crate::{Domain, Model};
use expr::{Evaluator, Graph, Node, Scalar, Tape};
use std::sync::OnceLock;

/// A rate counts as zero when it is this small beside the sum of its terms.
const RESIDUAL: f64 = 1e-12;

/// What stands for a zero state where the equations have only a limit.
pub(crate) const ALMOST_ZERO: f64 = 1e-60;

/// A model's right-hand side at a constant state. Each tape's varying inputs are the states.
pub(crate) struct Equations {
    /// The rates.
    pub rates: Tape,
    /// The *reduced* rates, then their Jacobian by rows. In the orthant, a rate with its own state
    /// as a factor is divided by it, which removes the root on the boundary.
    pub reduced: Tape,
    /// Which rates were so divided.
    pub per_capita: Vec<bool>,
    graph: Graph,
    nodes: Vec<Node>,
    by_parameter: Vec<OnceLock<Tape>>,
}

impl Derived for Equations {
    fn derive(model: &Model) -> Self {
        let mut graph = model.graph().clone();
        let (n, fixed) = (model.dimension(), model.parameters().len());
        let rates = graph.substitute(model.equations(), |graph, input| {
            model
                .argument(input)
                .map(|(_, state)| graph.input(fixed + state))
        });
        let in_orthant = model.domain() == Domain::Nonnegative;
        let quotients: Vec<Option<Node>> = (0..n)
            .map(|i| graph.factor_out(rates[i], fixed + i).filter(|_| in_orthant))
            .collect();
        let nodes: Vec<Node> = (0..n).map(|i| quotients[i].unwrap_or(rates[i])).collect();
        let columns: Vec<Vec<Node>> = (0..n)
            .map(|j| graph.derivatives(&nodes, fixed + j))
            .collect();
        let mut outputs = nodes.clone();
        outputs.extend((0..n * n).map(|place| columns[place % n][place / n]));
        Self {
            rates: Tape::new(&graph, &rates, fixed),
            reduced: Tape::new(&graph, &outputs, fixed),
            per_capita: quotients.iter().map(Option::is_some).collect(),
            graph,
            nodes,
            by_parameter: vec![OnceLock::new(); fixed],
        }
    }
}

impl Equations {
    /// The derivatives of the reduced rates by a parameter.
    pub fn by_parameter(&self, parameter: usize) -> &Tape {
        self.by_parameter[parameter].get_or_init(|| {
            let mut graph = self.graph.clone();
            let slopes = graph.derivatives(&self.nodes, parameter);
            Tape::new(&graph, &slopes, self.by_parameter.len())
        })
    }
}

/// [`Equations`] with values for the parameters.
pub(crate) struct System<'a> {
    pub domain: Domain,
    per_capita: &'a [bool],
    balance: Evaluator<'a, Balance>,
    reduced: Evaluator<'a, f64>,
    states: Vec<Balance>,
    rates: Vec<Balance>,
    values: Vec<f64>,
}

impl<'a> System<'a> {
    pub fn new(equations: &'a Equations, domain: Domain, parameters: &[f64]) -> Self {
        let n = equations.per_capita.len();
        let constants: Vec<Balance> = parameters.iter().copied().map(Balance::exact).collect();
        Self {
            domain,
            per_capita: &equations.per_capita,
            balance: equations.rates.bind(&constants),
            reduced: equations.reduced.bind(parameters),
            states: vec![Balance::exact(0.0); n],
            rates: vec![Balance::exact(0.0); n],
            values: vec![0.0; n + n * n],
        }
    }

    /// The rates at `state`, with `zero(i)` in place of each state that is zero.
    fn balances_with(&mut self, state: &[f64], zero: impl Fn(usize) -> f64) -> &[Balance] {
        for (i, (slot, &value)) in self.states.iter_mut().zip(state).enumerate() {
            *slot = Balance::state(if value == 0.0 { zero(i) } else { value });
        }
        self.balance.evaluate(&self.states, &mut self.rates);
        &self.rates
    }

    /// The rates at `state`.
    pub fn balances(&mut self, state: &[f64]) -> &[Balance] {
        self.balances_with(state, |_| 0.0)
    }

    /// Whether every rate has a value at `state` itself.
    pub fn is_defined(&mut self, state: &[f64]) -> bool {
        self.balances(state)
            .iter()
            .all(|rate| rate.size().is_finite())
    }

    /// Writes each rate's log(gain / loss), and gives the sum of their squares.
    pub fn imbalances(&mut self, state: &[f64], imbalances: &mut [f64]) -> f64 {
        if !self.is_defined(state) {
            self.balances_with(state, |_| ALMOST_ZERO);
            for (rate, &value) in self.rates.iter_mut().zip(state) {
                if value == 0.0 && rate.size() < ALMOST_ZERO.powf(0.2) {
                    *rate = Balance::exact(0.0);
                }
            }
        }
        for (imbalance, rate) in imbalances.iter_mut().zip(&self.rates) {
            *imbalance = rate.imbalance();
        }
        imbalances
            .iter()
            .map(|imbalance| imbalance * imbalance)
            .sum()
    }

    /// Whether every rate vanishes at `state`; where one is 0/0, along several ways of approach.
    pub fn is_root(&mut self, state: &[f64]) -> bool {
        let vanishes =
            |rate: &Balance| rate.size().is_finite() && rate.imbalance().abs() <= RESIDUAL;
        if self.is_defined(state) {
            return self.rates.iter().all(vanishes) && !self.has_underflowed(state);
        }
        let mut zeros = (0..state.len()).filter(|&i| state[i] == 0.0).peekable();
        zeros.peek().is_some()
            && zeros.all(|chosen| {
                [(1e-60, 1e-60), (1e-40, 1e-120), (1e-120, 1e-40)]
                    .iter()
                    .all(|&(own, others)| {
                        self.balances_with(state, |i| if i == chosen { own } else { others })
                            .iter()
                            .all(|rate| vanishes(rate) || rate.size() < 1e-18)
                    })
            })
    }

    /// Whether a rate is zero only because its terms are too small for a double, as x·e^(−x) can be.
    fn has_underflowed(&mut self, state: &[f64]) -> bool {
        let empty: Vec<usize> = (0..state.len())
            .filter(|&i| self.rates[i].size() < 1e-290)
            .collect();
        if empty.is_empty() {
            return false;
        }
        let moderate: Vec<f64> = state
            .iter()
            .map(|&x| if x == 0.0 { x } else { 0.7 * x.signum() })
            .collect();
        let rates = self.balances(&moderate);
        empty.iter().any(|&i| rates[i].size() > 0.0)
    }

    /// The states that may move: in the orthant, those that are not zero.
    pub fn free_states(&self, state: &[f64]) -> Vec<usize> {
        (0..state.len())
            .filter(|&i| self.domain == Domain::Real || state[i] != 0.0)
            .collect()
    }

    /// The rows [Jacobian | −rate] in the `free` states, each measured by its [`units`].
    pub fn newton_rows(&mut self, state: &[f64], free: &[usize]) -> Vec<f64> {
        let n = state.len();
        let mut rows = Vec::with_capacity(n * (free.len() + 1));
        let units = units(state);
        for zero in [0.0, ALMOST_ZERO] {
            let at: Vec<f64> = state
                .iter()
                .map(|&x| if x == 0.0 { zero } else { x })
                .collect();
            self.reduced.evaluate(&at, &mut self.values);
            rows.clear();
            for (i, &value) in state.iter().enumerate() {
                let start = rows.len();
                rows.extend(free.iter().map(|&j| self.values[n + i * n + j] * units[j]));
                rows.push(-self.values[i]);
                let absent = value == 0.0 && self.domain == Domain::Nonnegative;
                if absent && (self.per_capita[i] || zero > 0.0) {
                    rows.truncate(start);
                }
            }
            if rows.iter().all(|entry| entry.is_finite()) {
                break;
            }
        }
        rows
    }

    /// Newton's method, which keeps the face. Says whether it ended at a root.
    pub fn newton(&mut self, state: &mut [f64]) -> bool {
        let free = self.free_states(state);
        let (mut previous, mut stalls) = (f64::INFINITY, 0);
        for _ in 0..60 {
            let Some(step) = solve(&mut self.newton_rows(state, &free), free.len()) else {
                break;
            };
            let size = largest(&step.values);
            // At a multiple root the steps end in noise, which can throw the state far away.
            if (size >= previous || step.least_pivot < 1e-9) && self.is_root(state) {
                return true;
            }
            stalls += usize::from(size >= previous);
            if stalls > 8 {
                break;
            }
            let damping = match self.domain {
                Domain::Real => 1.0,
                Domain::Nonnegative => step.values.iter().fold(1.0f64, |damping, &change| {
                    damping.min(0.9 / (-change).max(0.9))
                }),
            };
            let units = units(state);
            for (&j, change) in free.iter().zip(&step.values) {
                let moved = state[j] + damping * change * units[j];
                state[j] = if moved.abs() < 1e-10 * state[j].abs() {
                    0.0
                } else {
                    moved
                };
            }
            if size < 1e-13 {
                break;
            }
            previous = size;
        }
        self.is_root(state) || (self.domain == Domain::Real && self.is_root_without_noise(state))
    }

    /// Zeroes the states that are rounding errors beside the others, if that leaves a root.
    pub fn is_root_without_noise(&mut self, state: &mut [f64]) -> bool {
        let noise = 1e-14 * largest(state);
        let cleaned: Vec<f64> = state
            .iter()
            .map(|&x| if x.abs() < noise { 0.0 } else { x })
            .collect();
        let is_root = self.is_root(&cleaned);
        if is_root {
            state.copy_from_slice(&cleaned);
        }
        is_root
    }
}

/// The size by which each state is measured: its own, or the largest state's if it is zero.
pub(crate) fn units(state: &[f64]) -> Vec<f64> {
    let fallback = Some(largest(state))
        .filter(|&size| size > 0.0)
        .unwrap_or(1.0);
    state
        .iter()
        .map(|&x| if x == 0.0 { fallback } else { x.abs() })
        .collect()
}
