//! The route of section 7.1 from the interior equilibrium to τ⁺, with the Jacobian corrected.

use crate::Parameters;
use analysis::characteristic::QuasiPolynomial;

impl Parameters {
    /// The characteristic equation (7.1) at an interior equilibrium.
    pub fn characteristic(&self, [s, i, x, _]: [f64; 4]) -> QuasiPolynomial {
        let Self {
            alpha,
            alpha1,
            beta,
            capacity,
            d1,
            d2,
            b,
            b1,
            r,
            gamma,
            gamma1,
            gamma2,
            ..
        } = *self;
        let (infection, predation) = (1.0 + b * s, 1.0 + b1 * s);
        let (c12, c21) = (-beta * s / infection, beta * i / infection.powi(2));
        let (c13, c31) = (-alpha * s / predation, alpha1 * x / predation.powi(2));
        let c11 = r * (1.0 - 2.0 * s / capacity) - c21 - alpha * x / predation.powi(2);
        let (c23, c33, c42, c43) = (
            -gamma * i,
            alpha1 * s / predation - d1,
            gamma1 * x,
            gamma1 * i,
        );
        // Along the last column, det Δ = (λ + d₂)·M + γ₂·(M + N)·e^(−λτ).
        let [m0, m1, m2] = [
            c12 * (c21 * c33 - c23 * c31),
            c11 * c33 - c12 * c21 - c13 * c31,
            -c11 - c33,
        ];
        let [n0, n1, n2] = [
            c11 * c23 * c42 + c21 * (c12 * c43 - c13 * c42),
            c11 * c43 - c23 * c42,
            -c43,
        ];
        QuasiPolynomial::new(
            [d2 * m0, m0 + d2 * m1, m1 + d2 * m2, m2 + d2, 1.0],
            [m0 + n0, m1 + n1, m2 + n2, 1.0].map(|term| gamma2 * term),
        )
    }
}
