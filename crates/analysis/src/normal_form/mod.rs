//! The normal form z′ = λz + c₁z|z|² at a Hopf point, from exact derivatives.
//!
//! Near the point, x(t) ≈ x\* + zq + z̄q̄. With B and C the second and third derivatives and
//! φ(θ) = qe^(iωθ), c₁ = ½pᵀ[C(φ, φ, φ̄) + B(φ̄, h₂₀) + 2B(φ, h₁₁)], where
//! h₂₀(θ) = Δ(2iω)⁻¹B(φ, φ)e^(2iωθ) and h₁₁ = Δ(0)⁻¹B(φ, φ̄).

mod forms;
mod hassard;
mod mode;

pub use hassard::{Adjoint, Hassard};
pub use mode::root_slope;

use crate::spectrum::block::blocks;
use crate::spectrum::count::walk;
use crate::spectrum::{self, Tracker, Wanted};
use crate::{Error, Linearisation, Model, Result};
use forms::{Forms, apply};
use mode::{Mode, inverse};
use num_complex::Complex64;
use std::f64::consts::TAU;

/// A real part below this, relative to the terms that it is the sum of, counts as zero.
const ROUNDING: f64 = 1e-9;

/// The kind of a Hopf point, by the sign of `l1`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Criticality {
    /// `l1` < 0: the orbits lie on the side where the pair of roots is unstable, and attract along it.
    Supercritical,
    /// `l1` > 0: they lie on the other side, and are unstable.
    Subcritical,
    /// `l1` is zero up to rounding, or another root at 0, iω or 2iω leaves it undefined.
    Degenerate,
}

/// The normal form at a Hopf point, in unscaled time.
#[derive(Debug, Clone, PartialEq)]
pub struct Hopf {
    /// ω.
    pub omega: f64,
    /// The null vector of Δ(iω), with |q|₂ = 1 and its largest component real and positive.
    pub q: Vec<Complex64>,
    /// The left null vector, with pᵀΔ′(iω)q = 1.
    pub p: Vec<Complex64>,
    /// c₁; `None` at a resonance.
    pub c1: Option<Complex64>,
    /// Re(c₁)/ω: exactly zero if it is zero up to rounding, and `None` at a resonance.
    pub l1: Option<f64>,
    /// The kind of the point.
    pub criticality: Criticality,
    /// dλ/dp along the branch of equilibria; `None` where that branch turns.
    pub slope: Option<Complex64>,
    /// The orbit with |z| = ε lies at p\* + μ₂ε², so the sign is the direction of the bifurcation.
    /// `None` at a resonance, or if the roots only touch the axis.
    pub mu2: Option<f64>,
    /// That orbit's period is (2π/ω)(1 + T₂ε²).
    pub t2: Option<f64>,
    /// Whether the small orbits are stable, all other roots considered; `None` if this order does not decide.
    pub orbit_stable: Option<bool>,
    terms: Option<Terms>,
}

/// The quadratic terms.
#[derive(Debug, Clone, PartialEq)]
struct Terms {
    g20: Complex64,
    g11: Complex64,
    g02: Complex64,
    h20: Vec<Complex64>,
    h11: Vec<Complex64>,
}

/// The normal form where `state` has the roots ±i`omega` at `parameters`, as the parameter `vary` moves.
pub fn hopf(
    model: &Model,
    parameters: &[f64],
    state: &[f64],
    omega: f64,
    vary: usize,
) -> Result<Hopf> {
    crate::threshold::check_parameter(model, vary)?;
    let mode = Mode::new(model, parameters, state, Complex64::new(0.0, omega))?;
    let others = OtherRoots::of(&mode.system, omega)?;
    let (c1, terms) = (!others.resonant)
        .then(|| cubic_coefficient(model, &mode))
        .transpose()?
        .unzip();
    let criticality = match c1 {
        Some(c1) if c1.re < 0.0 => Criticality::Supercritical,
        Some(c1) if c1.re > 0.0 => Criticality::Subcritical,
        _ => Criticality::Degenerate,
    };
    let slope = mode.slope(vary);
    let crossing = c1.zip(slope.filter(|slope| slope.re.abs() > ROUNDING * slope.norm()));
    Ok(Hopf {
        omega,
        q: mode.q.as_slice().to_vec(),
        p: mode.p.as_slice().to_vec(),
        c1,
        l1: c1.map(|c1| c1.re / omega),
        criticality,
        slope,
        mu2: crossing.map(|(c1, slope)| -c1.re / slope.re + 0.0),
        t2: crossing.map(|(c1, slope)| -(c1.im - c1.re / slope.re * slope.im) / omega + 0.0),
        orbit_stable: match criticality {
            _ if others.unstable => Some(false),
            Criticality::Subcritical => Some(false),
            Criticality::Supercritical if !others.on_axis => Some(true),
            _ => None,
        },
        terms,
    })
}

impl Hopf {
    /// Half of each state's swing on the orbit at p\* + `offset`, to leading order. `None` on the side without orbits.
    pub fn amplitude(&self, offset: f64) -> Option<Vec<f64>> {
        let radius = self.radius_squared(offset)?.sqrt();
        Some(
            self.q
                .iter()
                .map(|component| 2.0 * radius * component.norm())
                .collect(),
        )
    }

    /// The period of that orbit, to first order in `offset`.
    pub fn period(&self, offset: f64) -> Option<f64> {
        Some(TAU / self.omega * (1.0 + self.t2? * self.radius_squared(offset)?))
    }

    /// The derivative of the period by the parameter, along the orbits.
    pub fn period_slope(&self) -> Option<f64> {
        Some(TAU / self.omega * self.t2? / self.mu2?).filter(|slope| slope.is_finite())
    }

    fn radius_squared(&self, offset: f64) -> Option<f64> {
        Some(offset / self.mu2?).filter(|square| (0.0..f64::INFINITY).contains(square))
    }
}

fn cubic_coefficient(model: &Model, mode: &Mode) -> Result<(Complex64, Terms)> {
    let forms = model.derived::<Forms>();
    let second = |u: &[Complex64], v: &[Complex64]| apply(&forms.second, &mode.inputs, &[u, v]);
    let own = mode.history(&mode.q, mode.lambda);
    let conjugate: Vec<Complex64> = own.iter().map(Complex64::conj).collect();
    let (square, mixed) = (second(&own, &own), second(&own, &conjugate));
    let h20 = inverse(&mode.system, 2.0 * mode.lambda) * &square;
    let h11 = inverse(&mode.system, Complex64::ZERO) * &mixed;
    let parts = [
        apply(&forms.third, &mode.inputs, &[&own, &own, &conjugate]),
        second(&conjugate, &mode.history(&h20, 2.0 * mode.lambda)),
        second(&own, &mode.history(&h11, Complex64::ZERO)).scale(2.0),
    ];
    let summands = || {
        parts
            .iter()
            .flat_map(|part| part.iter().zip(&mode.p).map(|(entry, p)| 0.5 * entry * p))
    };
    let mut c1: Complex64 = summands().sum();
    if !c1.is_finite() {
        return Err(Error::Undefined(
            "the model has no third derivatives at this state".into(),
        ));
    }
    if c1.re.abs() <= ROUNDING * summands().map(|summand| summand.norm()).sum::<f64>() {
        c1.re = 0.0;
    }
    let terms = Terms {
        g20: mode.p.dot(&square),
        g11: mode.p.dot(&mixed),
        g02: mode.p.dot(&square.conjugate()),
        h20: h20.as_slice().to_vec(),
        h11: h11.as_slice().to_vec(),
    };
    Ok((c1, terms))
}

/// Where the roots other than the critical pair lie.
struct OtherRoots {
    unstable: bool,
    on_axis: bool,
    resonant: bool,
}

impl OtherRoots {
    fn of(system: &Linearisation, omega: f64) -> Result<Self> {
        let blocks = blocks(system)?;
        let margin = spectrum::margin(system)?.max(ROUNDING * omega);
        // The delayed roots lie 2π/τ apart. If many are unstable, only those that can resonate are found.
        let mut is_crowded = false;
        for block in blocks
            .iter()
            .filter(|block| block.radius * block.longest_delay() > 30.0)
        {
            let found = walk(block, 0.05 / block.longest_delay(), margin)?;
            is_crowded |= found.is_some_and(|found| found.count > 8);
        }
        let mut roots = if is_crowded {
            spectrum::reached(
                &blocks,
                &[0.0, 1.0, 2.0].map(|harmonic| Complex64::new(0.0, harmonic * omega)),
            )?
        } else {
            Tracker::default().roots(
                &blocks,
                Wanted {
                    beyond: -margin,
                    count: 0,
                },
            )?
        };
        roots.retain(|root| root.im >= 0.0);
        let distance = |root: &Complex64, harmonic: f64| {
            (root - Complex64::new(0.0, harmonic * omega)).norm() / omega
        };
        let is_critical = |root: Complex64| omega > 0.0 && distance(&root, 1.0) < 1e-5;
        if !spectrum::nearest(&blocks, Complex64::new(0.0, omega)).is_some_and(is_critical) {
            return Err(Error::Invalid(format!(
                "{omega}i is not a characteristic root at this state"
            )));
        }
        if let Some(own) = roots.iter().copied().position(is_critical) {
            roots.remove(own);
        }
        Ok(Self {
            unstable: is_crowded || roots.iter().any(|root| root.re > margin),
            on_axis: roots.iter().any(|root| root.re.abs() <= margin),
            resonant: roots.iter().any(|root| {
                [0.0, 1.0, 2.0]
                    .iter()
                    .any(|&harmonic| distance(root, harmonic) < 1e-8)
            }),
        })
    }
}
