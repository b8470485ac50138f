//! Itô equations dxᵢ = fᵢ dt + gᵢ dWᵢ, with one independent Wiener process for each state.
//!
//! [`ensemble`] samples the full equations, delays included. [`mean_square`] and
//! [`intensity_limits`] are exact, for the linearisation with every delay set to zero.

mod ensemble;
mod moments;
mod path;

pub use ensemble::{Band, Ensemble, Settings, Snapshot, ensemble};
pub use moments::{IntensityLimits, MeanSquare, intensity_limits, mean_square};
pub use path::{Initial, Loss, LostPath};

use crate::model::Derived;
use crate::{Error, Model, Result};
use expr::{Node, Tape};
use nalgebra::DMatrix;
use std::sync::Arc;

/// A model's noise. The varying inputs of both tapes are the arguments, then an equilibrium.
struct Noise {
    /// Each gᵢ, then each ∂gᵢ/∂xᵢ(t).
    coefficients: Tape,
    /// ∂gᵢ/∂xⱼ, summed over the slots, at place `j·n + i`.
    gradient: Tape,
    uses_equilibrium: bool,
}

impl Derived for Noise {
    fn derive(model: &Model) -> Self {
        let mut graph = model.graph().clone();
        let noise = model.noise().unwrap_or_default();
        let (zero, one) = (graph.exact(0.0), graph.exact(1.0));
        let mut coefficients = noise.to_vec();
        let mut gradient: Vec<Node> = Vec::new();
        for (state, &coefficient) in noise.iter().enumerate() {
            coefficients.push(graph.derivative(coefficient, model.input(0, state)));
            gradient.extend(graph.directional_derivatives(
                noise,
                |input| match model.argument(input) {
                    Some((slot, other)) if other == state && slot < model.slots() => one,
                    _ => zero,
                },
            ));
        }
        let fixed = model.parameters().len();
        Self {
            coefficients: Tape::new(&graph, &coefficients, fixed),
            gradient: Tape::new(&graph, &gradient, fixed),
            uses_equilibrium: graph.inputs_of(noise).last() >= Some(&model.input(model.slots(), 0)),
        }
    }
}

impl Noise {
    fn of(model: &Model) -> Result<Arc<Self>> {
        match model.noise() {
            Some(_) => Ok(model.derived()),
            None => Err(Error::Invalid("the model has no `noise`".into())),
        }
    }

    /// The matrix ∂gᵢ/∂xⱼ at a constant state.
    fn gradient_at(
        &self,
        model: &Model,
        parameters: &[f64],
        state: &[f64],
        equilibrium: &[f64],
    ) -> DMatrix<f64> {
        let inputs = [&state.repeat(model.slots()), equilibrium].concat();
        DMatrix::from_vec(
            state.len(),
            state.len(),
            self.gradient.evaluate(parameters, &inputs),
        )
    }
}

/// Whether the noise mentions `star(x)`, so that [`ensemble`] needs an equilibrium.
pub fn needs_equilibrium(model: &Model) -> bool {
    Noise::of(model).is_ok_and(|noise| noise.uses_equilibrium)
}

fn check_state(model: &Model, state: &[f64]) -> Result<()> {
    if state.len() == model.dimension() && state.iter().all(|x| x.is_finite()) {
        return Ok(());
    }
    Err(Error::Invalid(format!(
        "a state of this model is {} finite numbers",
        model.dimension()
    )))
}
