//! The route of sections 3 to 3.2 from the parameters to τ₀, with z* and the Jacobian corrected.

use crate::Parameters;
use analysis::characteristic::QuasiPolynomial;

impl Parameters {
    /// The coexistence state E₄, if all its coordinates are positive.
    pub fn coexistence(&self) -> Option<[f64; 3]> {
        let Self {
            r,
            beta,
            delta1,
            delta2,
            mu1,
            mu2,
            alpha,
        } = *self;
        let y = beta * delta2 / (alpha * (mu1 * delta1 + r * mu2)) - 1.0;
        let state = [
            (delta2 / alpha - mu2 * y) / mu1,
            y,
            (r - beta * y / (1.0 + y)) / mu1,
        ];
        state
            .iter()
            .all(|&coordinate| coordinate > 0.0)
            .then_some(state)
    }

    /// The characteristic equation (3.3) at the coexistence state.
    pub fn characteristic(&self, [x, y, z]: [f64; 3]) -> QuasiPolynomial {
        let Self {
            beta,
            delta1,
            delta2,
            mu1,
            mu2,
            alpha,
            ..
        } = *self;
        let (infection_by_x, infection_by_y) = (beta * y / (1.0 + y), beta * x / (1.0 + y).powi(2));
        QuasiPolynomial::with_last_row_delayed(
            [
                [0.0, -infection_by_y, -mu1 * x],
                [infection_by_x, infection_by_y - delta1 - mu2 * z, -mu2 * y],
            ],
            -delta2,
            [
                alpha * mu1 * z,
                alpha * mu2 * z,
                alpha * (mu1 * x + mu2 * y),
            ],
        )
    }
}
