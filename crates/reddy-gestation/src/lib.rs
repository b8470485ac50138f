//! The model of Madhusudhan Reddy and others (2026), and the paper's closed-form procedures.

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

    fn quantities(_parameters: &[f64], _equilibrium: Option<&[f64]>) -> Vec<Quantity> {
        Vec::new()
    }
}
