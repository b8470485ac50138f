//! The model of Pal, Bhattacharyya and Pal, and the paper's closed-form procedures.

mod nyquist;
mod parameters;
mod threshold;

pub use nyquist::NyquistBound;
pub use parameters::Parameters;

use analysis::compiled::{Equations, Quantity};
use expr::Scalar;

/// Susceptible prey s and infected prey i with a refuge, and a predator y: system (2).
#[derive(Debug, Clone, Copy)]
pub struct Refuge;

impl Equations for Refuge {
    const STATES: &'static [&'static str] = &["s", "i", "y"];
    const PARAMETERS: &'static [&'static str] =
        &["r", "m", "a", "l", "b", "d", "e", "c1", "c2", "n", "tau"];

    fn delays(parameters: &[f64]) -> Vec<f64> {
        parameters.last().copied().into_iter().collect()
    }

    #[inline(always)]
    fn rates<T: Scalar>(parameters: &[T], arguments: &[T], rates: &mut [T]) {
        let &[r, m, a, l, b, d, e, c1, c2, n, _] = parameters else {
            return;
        };
        let &[s, i, y, s_past, i_past, y_past] = arguments else {
            return;
        };
        let one = T::exact(1.0);
        let encounters = |prey: T, y: T| (one - m) * y / (a + (one - m) * prey * y);
        let predation = encounters(s + i, y) * y;
        let contact = l / (b + s);
        rates[0] = s * (r * (one - (s + i)) - c1 * predation - contact * i);
        rates[1] = i * (contact * s - c2 * predation - n);
        rates[2] = y * (e * (c1 * s_past + c2 * i_past) * encounters(s_past + i_past, y_past) - d);
    }

    fn quantities(parameters: &[f64], equilibrium: Option<&[f64]>) -> Vec<Quantity> {
        let at = Parameters::from_values(parameters)
            .zip(equilibrium.and_then(|state| state.try_into().ok()));
        let (delay, frequency) = at
            .map(|(parameters, state)| parameters.characteristic(state).critical_point())
            .unwrap_or_default();
        let bound = at.and_then(|(parameters, state)| parameters.nyquist_bound(state));
        vec![
            ("tau_star", delay),
            ("eta_star", frequency),
            ("tau_plus", bound.map(|bound| bound.delay)),
            ("eta_plus", bound.map(|bound| bound.frequency)),
        ]
    }
}
