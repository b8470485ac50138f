//! The characteristic equation of three states, of which only the last feels the delay.

use super::QuasiPolynomial;

impl QuasiPolynomial {
    /// The closed form for a Jacobian with the two undelayed rows `upper`, and the last row
    /// (0, 0, `own_rate`) + `delayed`·e^(−λτ). Most three-species models with one delay have this shape.
    pub fn with_last_row_delayed(upper: [[f64; 3]; 2], own_rate: f64, delayed: [f64; 3]) -> Self {
        let ([[a11, a12, a13], [a21, a22, a23]], [b31, b32, b33]) = (upper, delayed);
        let (trace, minor) = (a11 + a22, a11 * a22 - a12 * a21);
        let loops = b31 * (a13 * a22 - a12 * a23) + b32 * (a11 * a23 - a13 * a21);
        Self::new(
            [
                -own_rate * minor,
                minor + own_rate * trace,
                -trace - own_rate,
                1.0,
            ],
            [
                loops - b33 * minor,
                b33 * trace - a13 * b31 - a23 * b32,
                -b33,
            ],
        )
    }

    /// The least critical delay and its frequency, as the quantities of a paper's crate.
    pub fn critical_point(&self) -> (Option<f64>, Option<f64>) {
        self.first_crossing()
            .ok()
            .flatten()
            .map(|crossing| (crossing.delay(0), crossing.omega))
            .unzip()
    }
}
