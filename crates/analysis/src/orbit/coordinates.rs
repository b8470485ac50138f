//! The coordinates in which an orbit is computed, and the model's derivatives for them.

use crate::model::Derived;
use crate::random::Random;
use crate::{Domain, Model};
use expr::{Node, Tape};

/// An entry of the Jacobian that is not identically zero.
#[derive(Debug, Clone, Copy)]
pub(super) struct Entry {
    pub row: usize,
    pub slot: usize,
    pub column: usize,
}

/// The equations, with each state that is proportional to itself divided out of its own.
#[derive(Debug)]
pub(super) struct Equations {
    pub proportional: Vec<bool>,
    /// It starts with each state's derivative by its own current value, zero or not.
    pub entries: Vec<Entry>,
    /// The slots and states of the delayed values that occur.
    pub delayed: Vec<(usize, usize)>,
    pub rates: Tape,
    /// The rates, then the entries.
    pub rates_and_entries: Tape,
}

impl Derived for Equations {
    fn derive(model: &Model) -> Self {
        let mut graph = model.graph().clone();
        let n = model.dimension();
        let factors: Vec<Option<Node>> = (0..n)
            .map(|i| graph.factor_out(model.equations()[i], model.input(0, i)))
            .collect();
        let rates: Vec<Node> = (0..n)
            .map(|i| factors[i].unwrap_or(model.equations()[i]))
            .collect();
        let mut entries: Vec<Entry> = (0..n)
            .map(|row| Entry {
                row,
                slot: 0,
                column: row,
            })
            .collect();
        let mut outputs = rates.clone();
        outputs.extend((0..n).map(|i| graph.derivative(rates[i], model.input(0, i))));
        let mut delayed = Vec::new();
        for input in graph.inputs_of(&rates) {
            let Some((slot, column)) = model.argument(input) else {
                continue;
            };
            delayed.extend((slot > 0).then_some((slot, column)));
            for (row, node) in graph.derivatives(&rates, input).into_iter().enumerate() {
                if !graph.is_zero(node) && (slot, column) != (0, row) {
                    entries.push(Entry { row, slot, column });
                    outputs.push(node);
                }
            }
        }
        let fixed = model.parameters().len();
        Self {
            proportional: factors.iter().map(Option::is_some).collect(),
            entries,
            delayed,
            rates: Tape::new(&graph, &rates, fixed),
            rates_and_entries: Tape::new(&graph, &outputs, fixed),
        }
    }
}

/// The largest set among `candidates` of states that stay zero once they all are.
pub(super) fn invariant_zeros(model: &Model, candidates: &[bool]) -> Vec<bool> {
    let mut zero = candidates.to_vec();
    while zero.contains(&true) {
        let mut graph = model.graph().clone();
        let rates = graph.substitute(model.equations(), |graph, input| {
            model
                .argument(input)
                .filter(|&(_, state)| zero[state])
                .map(|_| graph.exact(0.0))
        });
        let kept: Vec<bool> = zero
            .iter()
            .zip(rates)
            .map(|(&zero, rate)| zero && graph.is_zero(rate))
            .collect();
        if kept == zero {
            break;
        }
        zero = kept;
    }
    zero
}

/// Which states an orbit holds, and which of them by their logarithms.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Coordinates {
    /// The state behind each component, ascending. The others are zero.
    pub states: Vec<usize>,
    /// Whether each state of the model is held by its logarithm.
    pub logarithmic: Vec<bool>,
}

impl Coordinates {
    /// Coordinates for an orbit whose states keep within `bounds`. A positive state is held by its
    /// logarithm if its equation keeps it positive, so that its troughs have full relative accuracy.
    pub fn choose(model: &Model, parameters: &[f64], bounds: &[[f64; 2]]) -> Self {
        let zero: Vec<bool> = bounds.iter().map(|&bounds| bounds == [0.0; 2]).collect();
        let absent = invariant_zeros(model, &zero);
        let proportional = &model.derived::<Equations>().proportional;
        let stays_positive = |i: usize| {
            proportional[i]
                || (model.domain() == Domain::Nonnegative
                    && points_inward(model, parameters, bounds, i))
        };
        Self {
            states: (0..bounds.len()).filter(|&i| !absent[i]).collect(),
            logarithmic: (0..bounds.len())
                .map(|i| bounds[i][0] > 0.0 && stays_positive(i))
                .collect(),
        }
    }

    pub fn is_logarithmic(&self, component: usize) -> bool {
        self.logarithmic[self.states[component]]
    }

    /// Whether each state of the model is among the components.
    pub fn present(&self) -> Vec<bool> {
        (0..self.logarithmic.len())
            .map(|state| self.states.contains(&state))
            .collect()
    }

    /// The value of the state behind a component.
    pub fn value(&self, component: usize, coordinate: f64) -> f64 {
        if self.is_logarithmic(component) {
            coordinate.exp()
        } else {
            coordinate
        }
    }

    /// The model's state at these components.
    pub fn state(&self, components: &[f64]) -> Vec<f64> {
        let mut state = vec![0.0; self.logarithmic.len()];
        for (component, &coordinate) in components.iter().enumerate() {
            state[self.states[component]] = self.value(component, coordinate);
        }
        state
    }

    /// The components of a state of the model.
    pub fn components(&self, state: &[f64]) -> Vec<f64> {
        let coordinate = |&i: &usize| {
            if self.logarithmic[i] {
                state[i].max(f64::MIN_POSITIVE).ln()
            } else {
                state[i]
            }
        };
        self.states.iter().map(coordinate).collect()
    }
}

/// Whether the rate of `state` is never negative where it is zero, at some positive arguments.
fn points_inward(model: &Model, parameters: &[f64], bounds: &[[f64; 2]], state: usize) -> bool {
    let mut random = Random::new(7, 0);
    let mut evaluator = model.rate_tape().bind(parameters);
    let mut rates = vec![0.0; bounds.len()];
    (0..32).all(|_| {
        let sizes = bounds.iter().cycle().take(bounds.len() * model.slots());
        let mut arguments: Vec<f64> = sizes
            .map(|[_, high]| high.abs() * random.log_uniform(1e-4, 10.0))
            .collect();
        arguments[state] = 0.0;
        evaluator.evaluate(&arguments, &mut rates);
        rates[state] >= 0.0
    })
}
