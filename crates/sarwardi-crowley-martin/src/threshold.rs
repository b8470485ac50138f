//! The route of section 4 from the interior equilibrium to τ*, with the derivatives corrected.

use crate::Parameters;
use analysis::characteristic::QuasiPolynomial;

impl Parameters {
    /// The characteristic equation (11) at an interior equilibrium.
    pub fn characteristic(&self, [x, y, z]: [f64; 3]) -> QuasiPolynomial {
        let Self {
            r,
            a,
            b,
            c,
            n,
            m,
            e1,
            e2,
            nu,
            h,
            capacity,
            alpha,
            beta,
        } = *self;
        let (infection_by_x, infection_by_y) = (
            beta * y / (alpha + y),
            beta * alpha * x / (alpha + y).powi(2),
        );
        let (susceptible_by_x, susceptible_by_z) = (
            m * a * z / ((a + x).powi(2) * (b + z)),
            m * b * x / ((a + x) * (b + z).powi(2)),
        );
        let (infected_by_y, infected_by_z) = (
            n * c * (z / (c * z + y)).powi(2),
            n * (y / (c * z + y)).powi(2),
        );
        let c11 = r * (1.0 - (2.0 * x + y) / capacity) - infection_by_x - susceptible_by_x;
        QuasiPolynomial::with_last_row_delayed(
            [
                [c11, -r * x / capacity - infection_by_y, -susceptible_by_z],
                [
                    infection_by_x,
                    infection_by_y - infected_by_y - nu,
                    -infected_by_z,
                ],
            ],
            -h,
            [
                e1 * susceptible_by_x,
                e2 * infected_by_y,
                e1 * susceptible_by_z + e2 * infected_by_z,
            ],
        )
    }

    /// S₁S₂ − S₃ of (13), which vanishes at the Hopf point without delay.
    pub fn hurwitz(&self, interior: [f64; 3]) -> f64 {
        analysis::characteristic::hurwitz(&self.characteristic(interior).undelayed())[1]
    }
}
