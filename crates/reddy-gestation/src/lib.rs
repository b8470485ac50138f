//! The model of Madhusudhan Reddy and others (2026), and the paper's closed-form procedures.

mod noise;
mod parameters;
mod threshold;

pub use parameters::Parameters;

use analysis::compiled::{Equations, Quantity};
use expr::Scalar;

/// Susceptible prey x, infected prey y and a predator z with a gestation delay: system (2.1).
#[derive(Debug, Clone, Copy)]
pub struct Gestation;

impl Equations for Gestation {
    const STATES: &'static [&'static str] = &["x", "y", "z"];
    const PARAMETERS: &'static [&'static str] = &[
        "r", "beta", "delta1", "delta2", "mu1", "mu2", "alpha", "tau",
    ];

    fn delays(parameters: &[f64]) -> Vec<f64> {
        parameters.last().copied().into_iter().collect()
    }

    #[inline(always)]
    fn rates<T: Scalar>(parameters: &[T], arguments: &[T], rates: &mut [T]) {
        let &[r, beta, delta1, delta2, mu1, mu2, alpha, _] = parameters else {
            return;
        };
        let &[x, y, z, x_past, y_past, z_past] = arguments else {
            return;
        };
        let infection = beta * x * y / (T::exact(1.0) + y);
        rates[0] = r * x - infection - mu1 * x * z;
        rates[1] = infection - delta1 * y - mu2 * y * z;
        rates[2] = alpha * (mu1 * x_past + mu2 * y_past) * z_past - delta2 * z;
    }

    fn quantities(parameters: &[f64], _: Option<&[f64]>) -> Vec<Quantity> {
        let at = Parameters::from_values(parameters)
            .and_then(|parameters| Some((parameters, parameters.coexistence()?)));
        let (delay, frequency) = at
            .map(|(parameters, state)| parameters.characteristic(state).critical_point())
            .unwrap_or_default();
        let bound = |state: usize| {
            at.map(|(parameters, coexistence)| parameters.noise_bounds(coexistence)[state])
        };
        vec![
            ("tau0", delay),
            ("omega0", frequency),
            ("sigma1_squared", bound(0)),
            ("sigma2_squared", bound(1)),
            ("sigma3_squared", bound(2)),
        ]
    }
}
