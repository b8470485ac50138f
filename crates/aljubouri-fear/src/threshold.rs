//! The route of section 5 from the interior equilibrium to τ̂, with a₂₂ corrected.

use crate::Parameters;
use analysis::characteristic::QuasiPolynomial;

impl Parameters {
    /// The characteristic equation (19) at an interior equilibrium. The paper's Q is the negative of this one.
    pub fn characteristic(&self, [x, s, i]: [f64; 3]) -> QuasiPolynomial {
        let Self {
            r,
            a,
            c,
            k,
            b,
            e,
            d2,
            m,
            d3,
            ..
        } = *self;
        let predators = s + i;
        let hunting_slope = (k + 2.0 * b * predators) * x;
        let a12 = -a * r * x / (1.0 + a * predators).powi(2) - hunting_slope;
        QuasiPolynomial::with_last_row_delayed(
            [
                [-c * x, a12, a12],
                [
                    e * (k + b * predators) * predators,
                    e * hunting_slope - d2 - m * i,
                    e * hunting_slope - m * s,
                ],
            ],
            -(d2 + d3),
            [0.0, m * i, m * s],
        )
    }
}
