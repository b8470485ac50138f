//! The model of Al-Jubouri and Naji (2023), and the paper's closed-form procedures.

mod parameters;
mod threshold;

pub use parameters::Parameters;

use analysis::compiled::{Equations, Quantity};
use expr::Scalar;

/// Fearful prey X, and susceptible and infected predators S and I that hunt together: system (1).
#[derive(Debug, Clone, Copy)]
pub struct Fear;

impl Equations for Fear {
    const STATES: &'static [&'static str] = &["X", "S", "I"];
    const PARAMETERS: &'static [&'static str] =
        &["r", "a", "d1", "c", "k", "b", "e", "d2", "m", "d3", "tau"];

    fn delays(parameters: &[f64]) -> Vec<f64> {
        parameters.last().copied().into_iter().collect()
    }

    #[inline(always)]
    fn rates<T: Scalar>(parameters: &[T], arguments: &[T], rates: &mut [T]) {
        let &[r, a, d1, c, k, b, e, d2, m, d3, _] = parameters else {
            return;
        };
        let &[x, s, i, _, s_past, i_past] = arguments else {
            return;
        };
        let predators = s + i;
        let hunting = (k + b * predators) * predators;
        rates[0] = x * (r / (T::exact(1.0) + a * predators) - d1 - c * x - hunting);
        rates[1] = e * hunting * x - d2 * s - m * s * i;
        rates[2] = m * s_past * i_past - (d2 + d3) * i;
    }

    fn quantities(parameters: &[f64], equilibrium: Option<&[f64]>) -> Vec<Quantity> {
        let at = Parameters::from_values(parameters)
            .zip(equilibrium.and_then(|state| state.try_into().ok()));
        let (delay, frequency) = at
            .map(|(parameters, state)| parameters.characteristic(state).critical_point())
            .unwrap_or_default();
        vec![("tau_hat", delay), ("beta0", frequency)]
    }
}
