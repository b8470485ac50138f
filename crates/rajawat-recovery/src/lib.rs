//! The model of Rajawat, Dhar and Sinha (2025), and the paper's closed-form procedures.

mod parameters;
mod reproduction;
mod threshold;

pub use parameters::Parameters;
pub use reproduction::{Reading, TABLE_2};

use analysis::compiled::{Equations, Quantity};
use expr::Scalar;

/// Susceptible and infected prey S and I, and predators X and Y with delayed recovery: system (2.1).
#[derive(Debug, Clone, Copy)]
pub struct Recovery;

impl Equations for Recovery {
    const STATES: &'static [&'static str] = &["S", "I", "X", "Y"];
    const PARAMETERS: &'static [&'static str] = &[
        "alpha", "alpha1", "beta", "K", "d", "d1", "d2", "b", "b1", "r", "gamma", "gamma1",
        "gamma2", "tau",
    ];

    fn delays(parameters: &[f64]) -> Vec<f64> {
        parameters.last().copied().into_iter().collect()
    }

    #[inline(always)]
    fn rates<T: Scalar>(parameters: &[T], arguments: &[T], rates: &mut [T]) {
        let &[
            alpha,
            alpha1,
            beta,
            capacity,
            d,
            d1,
            d2,
            b,
            b1,
            r,
            gamma,
            gamma1,
            gamma2,
            _,
        ] = parameters
        else {
            return;
        };
        let &[s, i, x, y, _, _, _, y_past] = arguments else {
            return;
        };
        let one = T::exact(1.0);
        let infection = beta * i * s / (one + b * s);
        let encounters = s * x / (one + b1 * s);
        rates[0] = r * s * (one - s / capacity) - infection - alpha * encounters;
        rates[1] = infection - gamma * x * i - d * i;
        rates[2] = alpha1 * encounters - d1 * x + gamma2 * y_past;
        rates[3] = gamma1 * i * x - gamma2 * y_past - d2 * y;
    }

    fn quantities(parameters: &[f64], equilibrium: Option<&[f64]>) -> Vec<Quantity> {
        let parameters = Parameters::from_values(parameters);
        let at = parameters.zip(equilibrium.and_then(|state| state.try_into().ok()));
        let (delay, frequency) = at
            .map(|(parameters, state)| parameters.characteristic(state).critical_point())
            .unwrap_or_default();
        let mut quantities = vec![
            ("tau_plus", delay),
            ("omega", frequency),
            (
                "R0",
                parameters.and_then(|parameters| parameters.reproduction_number()),
            ),
            (
                "R0_printed",
                parameters
                    .map(|parameters| parameters.printed_reproduction_number(Reading::AsPrinted)),
            ),
            (
                "R0_reread",
                parameters
                    .map(|parameters| parameters.printed_reproduction_number(Reading::WithD1)),
            ),
        ];
        let table = parameters.map(|parameters| parameters.table_2(Reading::WithD1));
        quantities.extend(
            TABLE_2
                .into_iter()
                .enumerate()
                .map(|(row, name)| (name, table.and_then(|table| table[row]))),
        );
        quantities
    }
}
