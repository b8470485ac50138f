//! Models written as Rust, which simulations run on in place of the tape.

use crate::Model;
use crate::lanes::{Instructions, Lanes, Pack};
use crate::random::Random;
use expr::Scalar;

/// A model's equations as Rust, generic over the number type.
pub trait Equations: 'static {
    /// The states, in the order of the spec's equations.
    const STATES: &'static [&'static str];
    /// The parameters, in the order in which these functions receive them.
    const PARAMETERS: &'static [&'static str];

    /// The delays, in the order in which the spec's equations first use them.
    fn delays(parameters: &[f64]) -> Vec<f64>;

    /// Writes the derivatives. `arguments` holds the current state, then the state at each delay.
    ///
    /// Mark it `#[inline(always)]`, so that it is compiled for each set of vector instructions.
    fn rates<T: Scalar>(parameters: &[T], arguments: &[T], rates: &mut [T]);

    /// The named results of the model's own closed-form procedures, at `equilibrium` if one is given.
    ///
    /// A quantity that does not exist at these parameters, such as a threshold, is `None`.
    fn quantities(parameters: &[f64], equilibrium: Option<&[f64]>) -> Vec<Quantity>;
}

/// A named result of [`Equations::quantities`].
pub type Quantity = (&'static str, Option<f64>);

/// Some [`Equations`], with their type erased.
#[derive(Debug, Clone, Copy)]
pub struct Compiled {
    states: &'static [&'static str],
    parameters: &'static [&'static str],
    delays: fn(&[f64]) -> Vec<f64>,
    rates: fn(&[f64], &[f64], &mut [f64]),
    lane_rates: fn(Instructions, &[Lanes], &[Lanes], &mut [Lanes]),
    quantities: fn(&[f64], Option<&[f64]>) -> Vec<Quantity>,
}

/// How compiled equations differ from the model that names them.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Mismatch {
    /// The states differ.
    #[error("the crate's states are {0}, in that order")]
    States(String),
    /// The model lacks this parameter.
    #[error("the crate has a parameter `{0}`, and the spec has not")]
    Parameter(&'static str),
    /// The delays differ.
    #[error("the delays differ from the crate's")]
    Delays,
    /// The equation of this state differs.
    #[error("the equation of `{0}` differs from the crate's")]
    Equation(&'static str),
}

/// Compiled equations that were found equal to a model.
#[derive(Debug, Clone)]
pub struct Attached {
    compiled: Compiled,
    /// The model's place for each of the compiled parameters.
    places: Vec<usize>,
}

impl Compiled {
    /// The equations `E`.
    pub fn of<E: Equations>() -> Self {
        Self {
            states: E::STATES,
            parameters: E::PARAMETERS,
            delays: E::delays,
            rates: E::rates::<f64>,
            lane_rates: |instructions, parameters, arguments, rates| {
                instructions.run(
                    #[inline(always)]
                    || E::rates(parameters, arguments, rates),
                );
            },
            quantities: E::quantities,
        }
    }

    /// Compares these equations with `model` at seeded random states and parameters.
    pub(crate) fn attach(self, model: &Model) -> Result<Attached, Mismatch> {
        if model.states() != self.states {
            return Err(Mismatch::States(self.states.join(", ")));
        }
        let place =
            |&name: &&'static str| model.parameter_index(name).ok_or(Mismatch::Parameter(name));
        let attached = Attached {
            compiled: self,
            places: self
                .parameters
                .iter()
                .map(place)
                .collect::<Result<_, _>>()?,
        };
        let agree =
            |a: f64, b: f64| (a - b).abs() <= 1e-11 * (1.0 + a.abs()) || (a.is_nan() && b.is_nan());
        let mut random = Random::new(1, 0);
        let mut draw = |count: usize| {
            (0..count)
                .map(|_| random.log_uniform(0.1, 3.0))
                .collect::<Vec<f64>>()
        };
        for _ in 0..32 {
            let (parameters, arguments) = (
                draw(model.parameters().len()),
                draw(model.slots() * model.dimension()),
            );
            let own = attached.parameters(&parameters);
            let (typed, compiled) = (
                model.delay_tape().evaluate(&parameters, &[]),
                (self.delays)(&own),
            );
            if typed.len() != compiled.len()
                || !typed.iter().zip(&compiled).all(|(&a, &b)| agree(a, b))
            {
                return Err(Mismatch::Delays);
            }
            let typed = model.rate_tape().evaluate(&parameters, &arguments);
            let mut compiled = vec![0.0; typed.len()];
            (self.rates)(&own, &arguments, &mut compiled);
            if let Some(state) = typed
                .iter()
                .zip(&compiled)
                .position(|(&a, &b)| !agree(a, b))
            {
                return Err(Mismatch::Equation(self.states[state]));
            }
        }
        Ok(attached)
    }
}

impl Attached {
    /// The model's parameter values in the compiled order.
    pub(crate) fn parameters<T: Copy>(&self, values: &[T]) -> Vec<T> {
        self.places.iter().map(|&place| values[place]).collect()
    }

    /// [`Equations::quantities`], for parameter values in the model's order.
    pub fn quantities(&self, parameters: &[f64], equilibrium: Option<&[f64]>) -> Vec<Quantity> {
        (self.compiled.quantities)(&self.parameters(parameters), equilibrium)
    }
}

/// The number types that equations are compiled for.
pub(crate) trait Dispatch: Pack {
    /// [`Equations::rates`], for parameter values in the compiled order.
    fn rates(
        equations: &Attached,
        instructions: Instructions,
        parameters: &[Self],
        arguments: &[Self],
        rates: &mut [Self],
    );
}

impl Dispatch for f64 {
    #[inline(always)]
    fn rates(
        equations: &Attached,
        _: Instructions,
        parameters: &[Self],
        arguments: &[Self],
        rates: &mut [Self],
    ) {
        (equations.compiled.rates)(parameters, arguments, rates);
    }
}

impl Dispatch for Lanes {
    #[inline(always)]
    fn rates(
        equations: &Attached,
        instructions: Instructions,
        parameters: &[Self],
        arguments: &[Self],
        rates: &mut [Self],
    ) {
        (equations.compiled.lane_rates)(instructions, parameters, arguments, rates);
    }
}
