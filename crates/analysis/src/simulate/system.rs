//! The equations as the solver needs them.

use super::walls::Walls;
use crate::Model;
use crate::compiled::{Attached, Dispatch};
use crate::lanes::Instructions;
use crate::model::Derived;
use expr::{Evaluator, Graph, Node, Tape};
use std::sync::Arc;

/// How a state's equation behaves as the state becomes small.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scaling {
    /// x′ = x·g. It keeps its sign, and is held as a logarithm while it is small.
    Proportional,
    /// Every term has a factor x, now or delayed. Its error is kept relative however small it is.
    Homogeneous,
    /// Anything else. Its error has an absolute floor.
    General,
}

/// What can be read off the equations without values for the parameters.
#[derive(Debug)]
pub struct Structure {
    pub tape: Tape,
    /// For each delay, the states that are read at it.
    pub delayed: Vec<Vec<usize>>,
    pub scalings: Vec<Scaling>,
    pub walls: Option<Walls>,
}

impl Structure {
    /// `equations` take the model's parameters, then one slot of their own states for each of its.
    pub fn new(
        model: &Model,
        graph: &mut Graph,
        equations: &[Node],
        scalings: Vec<Scaling>,
    ) -> Self {
        let (fixed, n) = (model.parameters().len(), equations.len());
        let mut delayed = vec![Vec::new(); model.slots() - 1];
        for input in graph.inputs_of(equations) {
            if let Some(place) = input.checked_sub(fixed + n) {
                delayed[place / n].push(place % n);
            }
        }
        Self {
            tape: Tape::new(graph, equations, fixed),
            delayed,
            walls: Walls::find(graph, equations, fixed),
            scalings,
        }
    }
}

impl Derived for Structure {
    fn derive(model: &Model) -> Self {
        let mut graph = model.graph().clone();
        let undelayed = graph.substitute(model.equations(), |graph, input| {
            model
                .argument(input)
                .map(|(_, state)| graph.input(model.input(0, state)))
        });
        let scalings = (0..model.dimension()).map(|state| {
            let (own, equation) = (model.input(0, state), model.equations()[state]);
            // Terms may cancel without the delay, so the equation as typed must vanish too.
            let on_face = graph.substitute(&[equation], |graph, input| {
                model
                    .argument(input)
                    .filter(|&(_, other)| other == state)
                    .map(|_| graph.exact(0.0))
            })[0];
            if graph.factor_out(equation, own).is_some() {
                Scaling::Proportional
            } else if graph.is_zero(on_face)
                && !graph.is_zero(undelayed[state])
                && graph.factor_out(undelayed[state], own).is_some()
            {
                Scaling::Homogeneous
            } else {
                Scaling::General
            }
        });
        let scalings = scalings.collect();
        Self::new(model, &mut graph, model.equations(), scalings)
    }
}

/// A model's equations, or a larger system that begins with them.
#[derive(Debug)]
pub struct System<'a> {
    pub model: &'a Model,
    pub structure: Arc<Structure>,
    pub compiled: Option<&'a Attached>,
    pub instructions: Instructions,
}

impl<'a> System<'a> {
    pub fn of(model: &'a Model) -> Self {
        Self {
            model,
            structure: model.derived(),
            compiled: model.compiled(),
            instructions: Instructions::widest(),
        }
    }

    pub fn dimension(&self) -> usize {
        self.structure.scalings.len()
    }

    pub fn argument_count(&self) -> usize {
        self.dimension() * self.model.slots()
    }

    /// The name of a state, or of the model's state that it perturbs.
    pub fn name(&self, state: usize) -> &str {
        &self.model.states()[state % self.model.dimension()]
    }

    pub fn bind<P: Dispatch>(&self, parameters: &[P]) -> Rates<'_, P> {
        match self.compiled {
            Some(compiled) => {
                Rates::Compiled(compiled, self.instructions, compiled.parameters(parameters))
            }
            None => Rates::Tape(self.structure.tape.bind(parameters)),
        }
    }
}

/// The right-hand side with its parameters bound.
pub enum Rates<'a, P> {
    Tape(Evaluator<'a, P>),
    Compiled(&'a Attached, Instructions, Vec<P>),
}

impl<P: Dispatch> Rates<'_, P> {
    #[inline(always)]
    pub fn evaluate(&mut self, arguments: &[P], rates: &mut [P]) {
        match self {
            Self::Tape(evaluator) => evaluator.evaluate(arguments, rates),
            Self::Compiled(compiled, instructions, parameters) => {
                P::rates(compiled, *instructions, parameters, arguments, rates)
            }
        }
    }
}

/// The right-hand side for one trajectory, extended by continuity to where it is 0/0.
pub struct Field<'a> {
    rates: Rates<'a, f64>,
    moved: Vec<f64>,
    limits: [Vec<f64>; 2],
    /// The latest finite arguments at which a rate had no value.
    pub undefined_at: Vec<f64>,
}

impl<'a> Field<'a> {
    pub fn new(system: &'a System<'a>, parameters: &[f64]) -> Self {
        Self {
            rates: system.bind(parameters),
            moved: vec![0.0; system.argument_count()],
            limits: [0, 1].map(|_| vec![0.0; system.dimension()]),
            undefined_at: Vec::new(),
        }
    }

    /// Writes the rates. One that is not finite takes its limit as the zero arguments are
    /// approached, if two directions at very different distances agree on that limit.
    pub fn evaluate(&mut self, arguments: &[f64], rates: &mut [f64]) {
        self.rates.evaluate(arguments, rates);
        let finite = |values: &[f64]| values.iter().all(|value| value.is_finite());
        if finite(rates) || !finite(arguments) {
            return;
        }
        for (limit, (distance, tilt)) in self.limits.iter_mut().zip([(1e-40, 0.37), (1e-70, 1.9)]) {
            for (place, (moved, &argument)) in self.moved.iter_mut().zip(arguments).enumerate() {
                *moved = if argument == 0.0 {
                    distance * (1.0 + tilt * place as f64)
                } else {
                    argument
                };
            }
            self.rates.evaluate(&self.moved, limit);
        }
        for (rate, (&far, &near)) in rates
            .iter_mut()
            .zip(self.limits[0].iter().zip(&self.limits[1]))
        {
            if rate.is_finite() || !finite(&[far, near]) {
                continue;
            }
            if near.abs() <= 1e-3 * far.abs() {
                *rate = 0.0;
            } else if (near - far).abs() <= 1e-12 * near.abs() {
                *rate = near;
            }
        }
        if !finite(rates) {
            self.undefined_at.clear();
            self.undefined_at.extend_from_slice(arguments);
        }
    }
}
