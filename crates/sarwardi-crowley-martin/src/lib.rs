//! The model of Sarwardi, Mollah, Raezah and Al Basir (2024), and the paper's closed-form procedures.

mod parameters;
mod threshold;

pub use parameters::Parameters;

use analysis::compiled::{Equations, Quantity};
use expr::Scalar;

/// Susceptible prey x, infected prey y and a predator z with a gestation delay: system (1).
#[derive(Debug, Clone, Copy)]
pub struct CrowleyMartin;

impl Equations for CrowleyMartin {
    const STATES: &'static [&'static str] = &["x", "y", "z"];
    const PARAMETERS: &'static [&'static str] = &[
        "r", "a", "b", "c", "n", "m", "e1", "e2", "nu", "h", "K", "alpha", "beta", "tau",
    ];

    fn delays(parameters: &[f64]) -> Vec<f64> {
        parameters.last().copied().into_iter().collect()
    }

    #[inline(always)]
    fn rates<T: Scalar>(parameters: &[T], arguments: &[T], rates: &mut [T]) {
        let &[r, a, b, c, n, m, e1, e2, nu, h, capacity, alpha, beta, _] = parameters else {
            return;
        };
        let &[x, y, z, x_past, y_past, z_past] = arguments else {
            return;
        };
        let on_susceptible = |x: T, z: T| m * x * z / ((a + x) * (b + z));
        let on_infected = |y: T, z: T| n * y * z / (c * z + y);
        let infection = beta * x * y / (alpha + y);
        rates[0] = r * x * (T::exact(1.0) - (x + y) / capacity) - infection - on_susceptible(x, z);
        rates[1] = infection - on_infected(y, z) - nu * y;
        rates[2] = e1 * on_susceptible(x_past, z_past) + e2 * on_infected(y_past, z_past) - h * z;
    }

    fn quantities(parameters: &[f64], equilibrium: Option<&[f64]>) -> Vec<Quantity> {
        let at = Parameters::from_values(parameters)
            .zip(equilibrium.and_then(|state| state.try_into().ok()));
        let (delay, frequency) = at
            .map(|(parameters, state)| parameters.characteristic(state).critical_point())
            .unwrap_or_default();
        vec![
            ("tau_star", delay),
            ("omega_star", frequency),
            (
                "hurwitz",
                at.map(|(parameters, state)| parameters.hurwitz(state)),
            ),
        ]
    }
}
