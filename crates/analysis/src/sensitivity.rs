//! Derivatives of a result by the parameters.

use crate::{Error, Linearisation, Model, Result};
use expr::Tape;
use nalgebra::DVector;

/// ∂f/∂p at a constant state.
fn parameter_slope(
    model: &Model,
    parameters: &[f64],
    state: &[f64],
    parameter: usize,
) -> DVector<f64> {
    let mut graph = model.graph().clone();
    let slopes = graph.derivatives(model.equations(), parameter);
    Tape::new(&graph, &slopes, parameters.len())
        .evaluate(parameters, &state.repeat(model.slots()))
        .into()
}

/// The exact derivative of an expression by each parameter in `by`.
///
/// The expression is the first equation of `subject`, a model with the states and parameters of
/// `model`. Its states stand at `equilibrium`, and move with it by the implicit function theorem;
/// that fails at a fold. An expression without states needs no equilibrium.
pub fn of_expression(
    model: &Model,
    subject: &Model,
    parameters: &[f64],
    equilibrium: Option<&[f64]>,
    by: &[usize],
) -> Result<Vec<f64>> {
    let origin = vec![0.0; model.dimension()];
    let state = equilibrium.unwrap_or(&origin);
    let mut derivatives: Vec<f64> = by
        .iter()
        .map(|&parameter| parameter_slope(subject, parameters, state, parameter)[0])
        .collect();
    if equilibrium.is_some() {
        let gradient = Linearisation::at(subject, parameters, state)?
            .undelayed()
            .row(0)
            .transpose();
        let jacobian = Linearisation::at(model, parameters, state)?
            .undelayed()
            .lu();
        for (derivative, &parameter) in derivatives.iter_mut().zip(by) {
            let motion = jacobian.solve(&parameter_slope(model, parameters, state, parameter));
            *derivative -= motion.map_or(f64::NAN, |motion| gradient.dot(&motion));
        }
    }
    if derivatives.iter().all(|derivative| derivative.is_finite()) {
        Ok(derivatives)
    } else {
        Err(Error::Undefined(
            "the expression has no derivative at these parameters".into(),
        ))
    }
}

/// The derivative of `quantity` at `at`, by central differences with Richardson's extrapolation.
///
/// The step shrinks until two extrapolations agree to about six digits, and no step spans a point
/// where `quantity` has no value. It fails at a kink or a jump.
pub fn by_differences(quantity: impl Fn(f64) -> Option<f64>, at: f64) -> Result<f64> {
    let scale = if at == 0.0 { 1.0 } else { at.abs() };
    let centre = quantity(at).unwrap_or(f64::NAN);
    let estimate = |step: f64| {
        let [far_left, left, right, far_right] = [-2.0, -1.0, 1.0, 2.0]
            .map(|multiple| quantity(at + multiple * step).unwrap_or(f64::NAN));
        let slope = (8.0 * (right - left) - (far_right - far_left)) / (12.0 * step);
        // The fourth difference is tiny where the quantity is smooth, and shows a kink.
        let roughness =
            (far_left - 4.0 * left + 6.0 * centre - 4.0 * right + far_right).abs() / step;
        (slope, roughness)
    };
    [1e-3, 1e-4, 1e-5, 1e-6]
        .into_iter()
        .map(|share| estimate(share * scale))
        .find(|&(slope, roughness)| roughness <= 1e-6 * (slope.abs() + centre.abs() / scale))
        .map(|(slope, _)| slope)
        .ok_or_else(|| Error::NotConverged("the value does not vary smoothly there".into()))
}
