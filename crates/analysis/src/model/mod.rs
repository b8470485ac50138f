//! A system of delay differential equations, with its exact derivatives.
//!
//! The right-hand side is a function of *inputs*: first the parameters, then the *arguments*.
//! The arguments are the states in *slots*: slot 0 holds x(t), and slot k holds x(t − τₖ).

mod build;
mod delay;

pub use build::{Definition, MAX_DELAYS, Part, PartError};

use crate::compiled::{Attached, Compiled, Mismatch};
use crate::{Error, Result};
use expr::{Expr, Graph, Kind, Node, Operator, Tape};
use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

/// Where equilibria are sought. Solutions are never clamped to it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Domain {
    /// Every state is zero or positive.
    #[default]
    Nonnegative,
    /// States take any sign.
    Real,
}

/// Something computed from a model's equations alone, and so only once: see [`Model::derived`].
pub trait Derived: Any + Send + Sync {
    /// Computes it.
    fn derive(model: &Model) -> Self;
}

/// The equations x′(t) = f(x(t), x(t − τ₁), …; p), without values for the parameters.
#[derive(Debug)]
pub struct Model {
    states: Vec<String>,
    parameters: Vec<String>,
    domain: Domain,
    graph: Graph,
    equations: Vec<Node>,
    delays: Vec<Node>,
    noise: Option<Vec<Node>>,
    compiled: Option<Attached>,
    rate_tape: Tape,
    delay_tape: Tape,
    jacobian_tape: OnceLock<Tape>,
    derived: RwLock<HashMap<TypeId, Arc<dyn Any + Send + Sync>>>,
}

impl Model {
    /// The states' names.
    pub fn states(&self) -> &[String] {
        &self.states
    }

    /// The parameters' names, in the order in which their values are passed.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// The place of the state called `name`.
    pub fn state_index(&self, name: &str) -> Option<usize> {
        self.states.iter().position(|state| state == name)
    }

    /// The place of the parameter called `name`.
    pub fn parameter_index(&self, name: &str) -> Option<usize> {
        self.parameters
            .iter()
            .position(|parameter| parameter == name)
    }

    /// The number of states.
    pub fn dimension(&self) -> usize {
        self.states.len()
    }

    /// The number of slots: one more than the number of delays.
    pub fn slots(&self) -> usize {
        self.delays.len() + 1
    }

    /// Where equilibria are sought.
    pub fn domain(&self) -> Domain {
        self.domain
    }

    /// The graph that holds the equations. Clone it to derive more from them.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The right-hand side of each state's equation.
    pub fn equations(&self) -> &[Node] {
        &self.equations
    }

    /// Each delay, as an expression of the parameters.
    pub fn delay_nodes(&self) -> &[Node] {
        &self.delays
    }

    /// Each state's coefficient of its own Wiener process, if the model has noise.
    ///
    /// These may also depend on an equilibrium, which they find in the slot after the last.
    pub fn noise(&self) -> Option<&[Node]> {
        self.noise.as_deref()
    }

    /// Runs simulations on `compiled` from now on, if it equals this model at random points.
    pub fn attach(&mut self, compiled: Compiled) -> std::result::Result<(), Mismatch> {
        self.compiled = Some(compiled.attach(self)?);
        Ok(())
    }

    /// The compiled equations, if some are attached.
    pub fn compiled(&self) -> Option<&Attached> {
        self.compiled.as_ref()
    }

    /// The number of the input that holds `state` in `slot`.
    pub fn input(&self, slot: usize, state: usize) -> usize {
        self.parameters.len() + slot * self.dimension() + state
    }

    /// The slot and the state that an input holds, or `None` for a parameter.
    pub fn argument(&self, input: usize) -> Option<(usize, usize)> {
        let argument = input.checked_sub(self.parameters.len())?;
        Some((argument / self.dimension(), argument % self.dimension()))
    }

    /// The right-hand side: parameters are its fixed inputs, arguments its varying ones.
    pub fn rate_tape(&self) -> &Tape {
        &self.rate_tape
    }

    /// As [`Model::rate_tape`], giving ∂fᵢ/∂(argument j) at place `j·n + i`.
    pub fn jacobian_tape(&self) -> &Tape {
        self.jacobian_tape.get_or_init(|| {
            let mut graph = self.graph.clone();
            let arguments = self.input(0, 0)..self.input(self.slots(), 0);
            let entries: Vec<Node> = arguments
                .flat_map(|input| graph.derivatives(&self.equations, input))
                .collect();
            Tape::new(&graph, &entries, self.parameters.len())
        })
    }

    /// The delays, with the parameters as fixed inputs.
    pub fn delay_tape(&self) -> &Tape {
        &self.delay_tape
    }

    /// The delays at these parameter values. It fails if one is negative or not a number.
    pub fn delays(&self, parameters: &[f64]) -> Result<Vec<f64>> {
        if parameters.len() != self.parameters.len() {
            return Err(Error::Invalid(format!(
                "the model has {} parameters, not {}",
                self.parameters.len(),
                parameters.len()
            )));
        }
        let delays = self.delay_tape.evaluate(parameters, &[]);
        match delays
            .iter()
            .position(|delay| !(0.0..f64::INFINITY).contains(delay))
        {
            None => Ok(delays),
            Some(k) => Err(Error::Invalid(format!(
                "the delay `{}` is {}, but a delay must be finite and not negative",
                self.describe(self.delays[k]),
                delays[k]
            ))),
        }
    }

    /// Whether a delay depends on this parameter.
    pub fn sets_a_delay(&self, parameter: usize) -> bool {
        self.graph.inputs_of(&self.delays).contains(&parameter)
    }

    /// Whether this parameter occurs in the equations other than through a delay.
    pub fn sets_a_coefficient(&self, parameter: usize) -> bool {
        self.graph.inputs_of(&self.equations).contains(&parameter)
    }

    /// The expression that an input stands for: `r`, `x` or `x(t - tau)`.
    pub fn input_expr(&self, input: usize) -> Expr {
        let name = |name: &str| Expr::from(Kind::Name(name.to_owned()));
        let Some((slot, state)) = self.argument(input) else {
            return name(&self.parameters[input]);
        };
        let state = &self.states[state];
        if slot == 0 {
            return name(state);
        }
        let Some(&delay) = self.delays.get(slot - 1) else {
            return Kind::Call("star".to_owned(), vec![name(state)]).into();
        };
        let delay = self
            .graph
            .to_expr(delay, &|input| self.input_expr(input), 200)
            .unwrap_or_else(|| name("delay"));
        let time = Kind::Binary(Operator::Subtract, Box::new(name("t")), Box::new(delay));
        Kind::Call(state.clone(), vec![time.into()]).into()
    }

    /// A node of the model's graph as text, for messages.
    pub fn describe(&self, node: Node) -> String {
        self.graph
            .to_expr(node, &|input| self.input_expr(input), 200)
            .map_or_else(|| "a long expression".to_owned(), |expr| expr.to_string())
    }

    /// The model's `T`, derived on first use.
    pub fn derived<T: Derived>(&self) -> Arc<T> {
        let known = self
            .derived
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .get(&TypeId::of::<T>())
            .cloned();
        known
            .and_then(|any| any.downcast().ok())
            .unwrap_or_else(|| {
                // Derived without the lock, since one derivation may ask for another.
                let fresh = Arc::new(T::derive(self));
                self.derived
                    .write()
                    .unwrap_or_else(PoisonError::into_inner)
                    .insert(TypeId::of::<T>(), fresh.clone());
                fresh
            })
    }
}
