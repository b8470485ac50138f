//! The equations of an equilibrium on a face, where some coordinates are exactly zero.

use super::krawczyk::{self, Enclosure, Linear, Matrix};
use super::{Budget, Subject, middles};
use crate::Model;
use crate::interval::Interval;
use expr::{Node, Tape};

/// The equations gᵢ = 0 of the *free* coordinates. The others are *pinned* at zero.
///
/// At a constant state fᵢ is gᵢ, or xᵢ·gᵢ where xᵢ is a factor that is known not to vanish.
/// Dividing it out narrows every enclosure.
pub(super) struct Face<'a> {
    model: &'a Model,
    pub free: Vec<usize>,
    pub pinned: Vec<usize>,
    divided: Vec<usize>,
    /// g, then its derivative by each free coordinate, then by the parameter that varies.
    tape: Tape,
    budget: &'a Budget,
}

/// A face's equations over a box.
pub(super) struct Values {
    pub linear: Linear,
    /// ∂g/∂p.
    pub by_parameter: Vec<Interval>,
}

impl<'a> Face<'a> {
    /// The face with these free coordinates, dividing out those for which `nonzero` holds.
    pub fn new(
        model: &'a Model,
        free: Vec<usize>,
        nonzero: impl Fn(usize) -> bool,
        vary: Option<usize>,
        budget: &'a Budget,
    ) -> Self {
        let mut graph = model.graph().clone();
        let constant = graph.substitute(model.equations(), |graph, input| {
            model
                .argument(input)
                .map(|(_, state)| graph.input(model.input(0, state)))
        });
        let (mut equations, mut divided): (Vec<Node>, Vec<usize>) = (Vec::new(), Vec::new());
        for &state in &free {
            let quotient = graph
                .factor_out(constant[state], model.input(0, state))
                .filter(|_| nonzero(state));
            divided.extend(quotient.map(|_| state));
            equations.push(quotient.unwrap_or(constant[state]));
        }
        let mut outputs = equations.clone();
        for input in free.iter().map(|&state| model.input(0, state)).chain(vary) {
            outputs.extend(graph.derivatives(&equations, input));
        }
        let pinned = (0..model.dimension())
            .filter(|state| !free.contains(state))
            .collect();
        Self {
            model,
            free,
            pinned,
            divided,
            tape: Tape::new(&graph, &outputs, model.parameters().len()),
            budget,
        }
    }

    /// The smallest invariant face through `state`, also as `vary` leaves its value.
    pub fn through(
        subject: &Subject<'a>,
        state: &[Interval],
        vary: Option<usize>,
        budget: &'a Budget,
    ) -> Self {
        let model = subject.model;
        let nudged = |x: Interval| x + Interval::new(0.0, 1e-9 * x.magnitude() + 1e-30);
        let parameters = vary.map_or_else(
            || subject.parameters.clone(),
            |vary| subject.with(vary, nudged(subject.parameters[vary])),
        );
        let mut probe: Vec<Interval> = state
            .iter()
            .map(|&x| if x.is_zero() { x } else { nudged(x) })
            .collect();
        loop {
            let rates = model
                .rate_tape()
                .evaluate(&parameters, &probe.repeat(model.slots()));
            match (0..probe.len()).find(|&i| probe[i].is_zero() && !rates[i].is_zero()) {
                Some(leaving) => probe[leaving] = nudged(Interval::ZERO),
                None => break,
            }
        }
        let free = (0..probe.len()).filter(|&i| !probe[i].is_zero()).collect();
        Self::new(model, free, |i| state[i].excludes_zero(), vary, budget)
    }

    /// The whole state with these free coordinates.
    pub fn state(&self, free: &[Interval]) -> Vec<Interval> {
        let mut state = vec![Interval::ZERO; self.model.dimension()];
        for (&place, &value) in self.free.iter().zip(free) {
            state[place] = value;
        }
        state
    }

    /// The free coordinates of a state.
    pub fn coordinates(&self, state: &[Interval]) -> Vec<Interval> {
        self.free.iter().map(|&place| state[place]).collect()
    }

    /// g and its derivatives; each may be undefined.
    pub fn raw_values(&self, parameters: &[Interval], free: &[Interval]) -> Values {
        self.budget
            .spend(self.tape.operation_count() + self.tape.output_count() + 50);
        let (mut values, n) = (
            self.tape.evaluate(parameters, &self.state(free)),
            self.free.len(),
        );
        let by_parameter = values.split_off(n + n * n);
        let jacobian = Matrix::from_vec(n, n, values.split_off(n));
        Values {
            linear: Linear { values, jacobian },
            by_parameter,
        }
    }

    /// g and its derivatives, if all are defined.
    pub fn values(&self, parameters: &[Interval], free: &[Interval]) -> Option<Values> {
        let values = self.raw_values(parameters, free);
        let mut all = values
            .linear
            .values
            .iter()
            .chain(&values.linear.jacobian)
            .chain(&values.by_parameter);
        all.all(|value| value.is_defined()).then_some(values)
    }

    /// Whether, throughout a box, the zeros of g are exactly the model's equilibria: the model is
    /// defined as written, the pinned equations vanish, and no divided factor does.
    pub fn is_faithful(&self, parameters: &[Interval], free: &[Interval]) -> bool {
        let state = self.state(free);
        let rates = self.budget.evaluate(
            self.model.rate_tape(),
            parameters,
            &state.repeat(self.model.slots()),
        );
        rates.is_some_and(|rates| self.pinned.iter().all(|&i| rates[i].is_zero()))
            && self.divided.iter().all(|&i| state[i].excludes_zero())
    }

    /// Whether a pinned coordinate leaves zero everywhere in a box.
    pub fn leaves(&self, parameters: &[Interval], free: &[Interval]) -> bool {
        let rates = || {
            self.budget.evaluate(
                self.model.rate_tape(),
                parameters,
                &self.state(free).repeat(self.model.slots()),
            )
        };
        !self.pinned.is_empty()
            && rates().is_some_and(|rates| self.pinned.iter().any(|&i| rates[i].excludes_zero()))
    }

    /// Encloses the free coordinates of the equilibrium that Newton's method finds from `guess`.
    pub fn enclose(&self, parameters: &[Interval], guess: &[Interval]) -> Option<Enclosure> {
        let system = |free: &[Interval]| Some(self.values(parameters, free)?.linear);
        krawczyk::enclose_zero(&middles(guess), system, self.budget)
            .filter(|enclosure| self.is_faithful(parameters, &enclosure.unique))
    }
}

/// The guess, then the guess with more and more of its tiny coordinates read as zero.
pub(super) fn readings(guess: &[f64]) -> impl Iterator<Item = Vec<f64>> {
    std::iter::successors(Some(guess.to_vec()), |state| {
        let tiny = (0..state.len()).filter(|&i| {
            state[i] != 0.0
                && state[i].abs() < 1e-8 * state.iter().fold(1.0, |most, x| x.abs().max(most))
        });
        let smallest = tiny.min_by(|&i, &j| state[i].abs().total_cmp(&state[j].abs()))?;
        let mut next = state.clone();
        next[smallest] = 0.0;
        Some(next)
    })
}
