//! The normal form in the notation of Hassard, Kazarinoff and Wan, as applied papers use it.

use super::Hopf;
use num_complex::Complex64;

/// The centre-manifold coefficients, with time measured in units of T and q(0) = (1, …).
#[derive(Debug, Clone, PartialEq)]
pub struct Hassard {
    /// ωT, the frequency in scaled time.
    pub frequency: f64,
    /// q(0), where q(θ) = q(0)e^(iωTθ).
    pub q: Vec<Complex64>,
    /// The adjoint eigenvector; `None` if its first component is zero.
    pub adjoint: Option<Adjoint>,
    /// g₂₀.
    pub g20: Complex64,
    /// g₁₁.
    pub g11: Complex64,
    /// g₀₂.
    pub g02: Complex64,
    /// g₂₁.
    pub g21: Complex64,
    /// E₁, the coefficient of e^(2iωTθ) in W₂₀.
    pub e1: Vec<Complex64>,
    /// E₂, the constant in W₁₁. It is real.
    pub e2: Vec<Complex64>,
    /// C₁(0).
    pub c1: Complex64,
    /// β₂ = 2 Re C₁(0).
    pub beta2: f64,
    /// μ₂ = −Re C₁(0)/Re λ′, with λ′ in unscaled time as papers take it from their transversality
    /// condition. With λ′ in scaled time it would be this divided by T. `None` if Re λ′ is zero.
    pub mu2: Option<f64>,
    /// T₂ = −(Im C₁(0) + μ₂ Im λ′)/(ωT).
    pub t2: Option<f64>,
}

/// q\*(s) = D·`vector`·e^(iωTs), with ⟨q\*, q⟩ = 1.
#[derive(Debug, Clone, PartialEq)]
pub struct Adjoint {
    /// (1, q₁\*, q₂\*, …).
    pub vector: Vec<Complex64>,
    /// D. Papers that divide by their normaliser have its reciprocal.
    pub normaliser: Complex64,
}

impl Hopf {
    /// Hassard's quantities with time in units of `time_scale`: the critical delay, or 1 to leave it unscaled.
    ///
    /// `None` at a resonance, if the first state does not oscillate, or if `time_scale` is not positive.
    pub fn hassard(&self, time_scale: f64) -> Option<Hassard> {
        let terms = self
            .terms
            .as_ref()
            .filter(|_| time_scale > 0.0 && self.q[0].norm() > 1e-30)?;
        let stretch = self.q[0].inv();
        let scaled = |vector: &[Complex64], factor: Complex64| {
            vector
                .iter()
                .map(|entry| entry * factor)
                .collect::<Vec<_>>()
        };
        let (g20, g11, g02) = (
            time_scale * terms.g20 * stretch,
            time_scale * terms.g11 * stretch.conj(),
            time_scale * terms.g02 * stretch.conj().powi(2) / stretch,
        );
        let (frequency, c1) = (
            self.omega * time_scale,
            time_scale * self.c1? * stretch.norm_sqr(),
        );
        let quadratic = Complex64::I / (2.0 * frequency)
            * (g20 * g11 - 2.0 * g11.norm_sqr() - g02.norm_sqr() / 3.0);
        let mu2 = self.mu2.map(|mu2| mu2 * time_scale * stretch.norm_sqr());
        let leading = self.p[0];
        Some(Hassard {
            frequency,
            q: scaled(&self.q, stretch),
            adjoint: (leading.norm() * self.q[0].norm() > 1e-14).then(|| Adjoint {
                vector: self
                    .p
                    .iter()
                    .map(|entry| (entry / leading).conj())
                    .collect(),
                normaliser: (leading / stretch).conj(),
            }),
            g20,
            g11,
            g02,
            g21: 2.0 * (c1 - quadratic),
            e1: scaled(&terms.h20, stretch * stretch),
            e2: scaled(&terms.h11, stretch.norm_sqr().into()),
            c1,
            beta2: 2.0 * c1.re,
            mu2,
            t2: self.t2.map(|t2| t2 * stretch.norm_sqr()),
        })
    }
}

impl Hassard {
    /// W₂₀(θ), for θ in [−1, 0].
    pub fn w20(&self, theta: f64) -> Vec<Complex64> {
        let turn = Complex64::cis(self.frequency * theta);
        self.combine(
            self.g20,
            self.g02.conj() / 3.0,
            turn,
            self.e1.iter().map(|entry| entry * turn * turn),
        )
    }

    /// W₁₁(θ), for θ in [−1, 0].
    pub fn w11(&self, theta: f64) -> Vec<Complex64> {
        self.combine(
            -self.g11,
            self.g11.conj(),
            Complex64::cis(self.frequency * theta),
            self.e2.iter().copied(),
        )
    }

    /// i(a·q(θ) + b·q̄(θ))/(ωT) + `rest`.
    fn combine(
        &self,
        a: Complex64,
        b: Complex64,
        turn: Complex64,
        rest: impl Iterator<Item = Complex64>,
    ) -> Vec<Complex64> {
        let term = |(q, rest): (&Complex64, Complex64)| {
            Complex64::I * (a * q * turn + b * (q * turn).conj()) / self.frequency + rest
        };
        self.q.iter().zip(rest).map(term).collect()
    }
}
