//! The route of section 5 from the interior equilibrium to τ*, with b₃₃ corrected.

use crate::Parameters;
use analysis::characteristic::QuasiPolynomial;

impl Parameters {
    /// The characteristic equation (18) at an interior equilibrium.
    pub fn characteristic(&self, [s, i, y]: [f64; 3]) -> QuasiPolynomial {
        let Self {
            r,
            m,
            a,
            l,
            b,
            e,
            c1,
            c2,
            ..
        } = *self;
        let refuge = a / (1.0 - m);
        let p = refuge + (s + i) * y;
        let (by_prey, by_predator) = (y.powi(3) / (p * p), y * (refuge + p) / (p * p));
        let gain = e * y / (p * p);
        QuasiPolynomial::with_last_row_delayed(
            [
                [
                    s * (c1 * by_prey - r + l * i / (b + s).powi(2)),
                    s * (c1 * by_prey - r - l / (b + s)),
                    -c1 * s * by_predator,
                ],
                [
                    i * (l * b / (b + s).powi(2) + c2 * by_prey),
                    i * c2 * by_prey,
                    -c2 * i * by_predator,
                ],
            ],
            // The outer y is not delayed, and its factor vanishes at the equilibrium.
            0.0,
            [
                gain * y * (c1 * refuge + (c1 - c2) * i * y),
                gain * y * (c2 * refuge + (c2 - c1) * s * y),
                gain * refuge * (c1 * s + c2 * i),
            ],
        )
    }
}
