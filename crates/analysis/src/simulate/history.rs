//! Initial data.

use super::system::System;
use super::tableau::NODES;
use crate::lanes::{Lanes, Pack};
use crate::{Error, Model, Result};
use expr::{Evaluator, Expr, Graph, Tape};
use std::fmt;
use std::sync::Arc;

type Curve = dyn Fn(f64, &mut [f64]) + Send + Sync;

/// The states for t ≤ 0, and their values at 0 where those differ. It is cheap to clone.
#[derive(Clone)]
pub struct History {
    dimension: usize,
    past: Source,
    start: Option<Source>,
}

#[derive(Clone)]
enum Source {
    Constant(Arc<[f64]>),
    /// The fixed inputs are the parameters, and the varying one is the time.
    Expressions(Arc<Tape>),
    Function(Arc<Curve>),
}

impl fmt::Debug for History {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.past {
            Source::Constant(state) => write!(formatter, "History({state:?})"),
            _ => write!(formatter, "History({} functions)", self.dimension),
        }
    }
}

impl History {
    /// The same state at all t ≤ 0.
    pub fn constant(state: &[f64]) -> Self {
        Self {
            dimension: state.len(),
            past: Source::Constant(state.into()),
            start: None,
        }
    }

    /// An expression in `t` and the parameters for each state, and another for each state whose
    /// value at 0 differs. They follow the parameters of whatever run uses them.
    pub fn expressions(model: &Model, past: &[Expr], start: &[(usize, Expr)]) -> Result<Self> {
        let names: Vec<&str> = model
            .parameters()
            .iter()
            .map(String::as_str)
            .chain(["t"])
            .collect();
        let compile = |expressions: &[&Expr]| {
            let mut graph = Graph::default();
            let nodes = expressions
                .iter()
                .map(|expression| graph.lower(expression, &mut names.as_slice()))
                .collect::<std::result::Result<Vec<_>, _>>()
                .map_err(|errors| {
                    let messages: Vec<String> =
                        errors.into_iter().map(|error| error.message).collect();
                    Error::Invalid(format!("in the history: {}", messages.join("; ")))
                })?;
            Ok(Source::Expressions(Arc::new(Tape::new(
                &graph,
                &nodes,
                names.len() - 1,
            ))))
        };
        let past: Vec<&Expr> = past.iter().collect();
        let mut at_zero = past.clone();
        for (state, value) in start {
            *at_zero.get_mut(*state).ok_or_else(|| {
                Error::Invalid("a start is given for a state that has no history".into())
            })? = value;
        }
        Ok(Self {
            dimension: past.len(),
            past: compile(&past)?,
            start: Some(compile(&at_zero)?),
        })
    }

    /// A function that writes the `dimension` states at a time t ≤ 0.
    pub fn function(
        dimension: usize,
        curve: impl Fn(f64, &mut [f64]) + Send + Sync + 'static,
    ) -> Self {
        Self {
            dimension,
            past: Source::Function(Arc::new(curve)),
            start: None,
        }
    }

    /// The same past, with a jump to `state` at 0.
    #[must_use]
    pub fn starting_at(self, state: &[f64]) -> Self {
        Self {
            start: Some(Source::Constant(state.into())),
            ..self
        }
    }

    /// The state at a time t ≤ 0, before any jump.
    pub fn at(&self, parameters: &[f64], time: f64) -> Vec<f64> {
        self.reader(parameters).at(time).to_vec()
    }

    /// The state at 0, after any jump.
    pub fn start(&self, parameters: &[f64]) -> Vec<f64> {
        let source = self.start.as_ref().unwrap_or(&self.past);
        Reader::new(source, self.dimension, parameters)
            .at(0.0)
            .to_vec()
    }

    pub(crate) fn reader(&self, parameters: &[f64]) -> Reader<'_> {
        Reader::new(&self.past, self.dimension, parameters)
    }
}

/// A history with its parameters bound. It never allocates.
pub(crate) struct Reader<'a> {
    source: &'a Source,
    evaluator: Option<Evaluator<'a, f64>>,
    state: Vec<f64>,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Source, dimension: usize, parameters: &[f64]) -> Self {
        let (evaluator, state) = match source {
            Source::Constant(state) => (None, state.to_vec()),
            Source::Expressions(tape) => (Some(tape.bind(parameters)), vec![0.0; dimension]),
            Source::Function(_) => (None, vec![0.0; dimension]),
        };
        Self {
            source,
            evaluator,
            state,
        }
    }

    /// As [`Past::at_stages`](super::past::Past::at_stages).
    pub fn at_stages(&mut self, states: &[usize], [time, width]: [f64; 2], values: &mut [Lanes]) {
        for (stage, node) in NODES.into_iter().enumerate() {
            let past = self.at((time + node * width).min(0.0));
            for (values, &state) in values.iter_mut().zip(states) {
                values.lanes_mut()[stage] = past[state];
            }
        }
    }

    pub fn at(&mut self, time: f64) -> &[f64] {
        if let Some(evaluator) = &mut self.evaluator {
            evaluator.evaluate(&[time], &mut self.state);
        } else if let Source::Function(curve) = self.source {
            curve(time, &mut self.state);
        }
        &self.state
    }
}

/// Each state's size over the history, and whether the history varies.
pub(super) fn survey(
    system: &System,
    history: &mut Reader,
    start: &[f64],
    longest: f64,
) -> Result<(Vec<f64>, bool)> {
    let (n, last) = (system.dimension(), history.at(0.0).to_vec());
    if n == 0 {
        return Err(Error::Invalid("the model has no states".into()));
    }
    if let Some(given) = [start.len(), last.len()]
        .into_iter()
        .find(|&given| given != n)
    {
        return Err(Error::Invalid(format!(
            "the history has {given} states, and the model {n}"
        )));
    }
    if let Some(state) = start.iter().position(|value| !value.is_finite()) {
        return Err(Error::Undefined(format!(
            "`{}` has no finite value at t = 0",
            system.name(state)
        )));
    }
    let mut sizes: Vec<f64> = start.iter().map(|value| value.abs()).collect();
    let mut varies = false;
    for part in 0..16 {
        for ((size, value), last) in sizes
            .iter_mut()
            .zip(history.at(-longest * (f64::from(part) / 15.0).sqrt()))
            .zip(&last)
        {
            varies |= value != last;
            *size = if value.is_finite() {
                size.max(value.abs())
            } else {
                *size
            };
        }
    }
    // A state that starts at zero has no size yet, so it borrows a small share of the others'.
    let least = sizes
        .iter()
        .copied()
        .filter(|&size| size > 0.0)
        .reduce(f64::min)
        .unwrap_or(1e-3);
    sizes
        .iter_mut()
        .filter(|size| **size == 0.0)
        .for_each(|size| *size = 1e-6 * least);
    Ok((sizes, varies))
}
