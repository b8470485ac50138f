//! The estimate of section 6: a delay up to which stability is said to last.

use crate::Parameters;

/// The two bounds of section 6.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct NyquistBound {
    /// η₊ of (36), a bound on the frequency.
    pub frequency: f64,
    /// τ₊ of (39).
    pub delay: f64,
}

impl Parameters {
    /// Formulas (36) and (39) as printed, on the true coefficients of (18). `None` where they give no positive delay.
    pub fn nyquist_bound(&self, interior: [f64; 3]) -> Option<NyquistBound> {
        let equation = self.characteristic(interior);
        let (&[_, a2, a1, _], &[a5, a4, a3]) = (equation.p.as_slice(), equation.q.as_slice())
        else {
            return None;
        };
        let slack = a1 - a3.abs();
        let frequency = (a4.abs() + (a4 * a4 + 4.0 * a5.abs() * slack).sqrt()) / (2.0 * slack);
        let square = frequency * frequency;
        let quadratic = 0.5 * (a5 - a1 * a4 - a3 * square).abs() * square;
        let linear = (a4 - a1 * a3) * square + a1 * a5.abs();
        let constant = a1 * a2 - a5 + a1 * a4 + a3 * square;
        let delay =
            ((linear * linear + 4.0 * quadratic * constant).sqrt() - linear) / (2.0 * quadratic);
        (slack > 0.0 && delay > 0.0).then_some(NyquistBound { frequency, delay })
    }
}
