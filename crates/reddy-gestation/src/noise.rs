//! The noise conditions of Theorem 3.3.

use crate::Parameters;

impl Parameters {
    /// The bounds that the theorem puts on σ₁², σ₂² and σ₃², as printed.
    ///
    /// The first is the prey's own equilibrium equation, and so is zero at every coexistence state.
    pub fn noise_bounds(&self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        let Self {
            r,
            beta,
            delta1,
            delta2,
            mu1,
            ..
        } = *self;
        let first = mu1 * z + beta * y / (1.0 + y) - r;
        let first = if first.abs() < 1e-12 * r { 0.0 } else { first };
        [first, delta1 - beta * x / (1.0 + y).powi(2), delta2].map(|rate| 2.0 * rate)
    }
}
