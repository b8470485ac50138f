//! The usual route from an equilibrium to its delay threshold, with printed values put in on the way.

use super::stage::Stage;
use crate::language::{Approx, Program};
use crate::sampling::{Case, Switches, Test, World};
use crate::spec::Hopf;
use analysis::Linearisation;
use analysis::characteristic::{Direction, Frequency, QuasiPolynomial, polynomial_roots};
use expr::Scalar;
use num_complex::Complex64;
use std::f64::consts::{PI, TAU};

/// An equilibrium of the paper's, whose threshold is sought.
#[derive(Clone)]
pub(super) struct Route<'a> {
    pub world: &'a World<'a>,
    pub parameters: Vec<f64>,
    pub state: Vec<f64>,
    pub delay: usize,
}

/// Printed values for quantities on the route. Of two for one quantity the later counts.
pub(super) type Values<'p> = [(Stage, &'p Program)];

/// Where a route ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Arrival {
    pub stable_at_zero: Option<bool>,
    /// The first delay at which stability is lost.
    pub loss: Option<f64>,
    /// The smallest critical delay, which is what a paper's formulas give whatever the stability.
    pub first: Option<f64>,
}

fn value_at(polynomial: &[f64], z: Complex64) -> Complex64 {
    polynomial
        .iter()
        .rev()
        .fold(Complex64::ZERO, |value, coefficient| {
            value * z + coefficient
        })
}

/// Puts the printed values of one kind of coefficient into a polynomial.
fn put(
    mut coefficients: Vec<f64>,
    stage: fn(usize) -> Stage,
    printed: &[(Stage, f64)],
) -> Vec<f64> {
    for (k, coefficient) in coefficients.iter_mut().enumerate() {
        *coefficient = latest(printed, stage(k)).unwrap_or(*coefficient);
    }
    coefficients
}

fn latest(printed: &[(Stage, f64)], stage: Stage) -> Option<f64> {
    printed
        .iter()
        .rfind(|(own, _)| *own == stage)
        .map(|&(_, value)| value)
}

/// A route as far as its characteristic equation.
struct Midway {
    case: Case,
    equation: QuasiPolynomial,
    /// The printed values of all that comes before the angle.
    early: Vec<(Stage, f64)>,
}

impl Route<'_> {
    /// The same route, from another equilibrium at another value of one parameter.
    pub fn moved(&self, parameter: usize, value: f64, state: Vec<f64>) -> Self {
        let mut parameters = self.parameters.clone();
        parameters[parameter] = value;
        Self {
            parameters,
            state,
            ..*self
        }
    }

    fn at(&self, state: &[f64]) -> Case {
        Case::new(
            self.parameters.clone(),
            Some(state.iter().copied().map(Approx::rounded).collect()),
            0,
        )
    }

    /// Whether a formula's standing assumptions may hold at the start of the route.
    pub fn allows(&self, assumed: &Test) -> bool {
        assumed
            .truth(&self.world.view(&self.at(&self.state), None))
            .holds
            != Some(false)
    }

    /// The wanted values in a case; `None` if one is not a real number.
    fn values(
        &self,
        printed: &Values<'_>,
        case: &Case,
        wanted: impl Fn(Stage) -> bool,
    ) -> Option<Vec<(Stage, f64)>> {
        printed
            .iter()
            .filter(|(stage, _)| wanted(*stage))
            .map(|(stage, program)| {
                Some((*stage, program.value(&self.world.view(case, None)).real()?))
            })
            .collect()
    }

    fn midway(&self, printed: &Values<'_>) -> Option<Midway> {
        let state = put(
            self.state.clone(),
            Stage::State,
            &self.values(printed, &self.at(&self.state), |stage| {
                matches!(stage, Stage::State(_))
            })?,
        );
        let (case, mut system) = (
            self.at(&state),
            Linearisation::at(&self.world.spec.model, &self.parameters, &state).ok()?,
        );
        let early = self.values(printed, &case, |stage| stage < Stage::Cosine)?;
        for &(stage, value) in &early {
            match stage {
                Stage::Current(i, j) => system.current[(i, j)] = value,
                Stage::Delayed(i, j) => system.delayed[0].1[(i, j)] = value,
                Stage::Undelayed(i, j) => {
                    system.current[(i, j)] = value - system.delayed[0].1[(i, j)]
                }
                _ => {}
            }
        }
        let QuasiPolynomial { p, q } = QuasiPolynomial::of(&system).ok()?;
        Some(Midway {
            case,
            equation: QuasiPolynomial::new(put(p, Stage::P, &early), put(q, Stage::Q, &early)),
            early,
        })
    }

    /// The characteristic polynomial without delay, from the constant term up.
    pub fn undelayed(&self, printed: &Values<'_>) -> Option<Vec<f64>> {
        self.midway(printed)
            .map(|midway| put(midway.equation.undelayed(), Stage::Sum, &midway.early))
    }

    /// Follows the route to its end; `None` if a printed value on the way is not a real number.
    pub fn follow(&self, printed: &Values<'_>) -> Option<Arrival> {
        let Midway {
            case,
            equation,
            early,
        } = self.midway(printed)?;
        let switches = switches(&equation, &early)?;
        let phased = |delay: f64, omega: f64| {
            let tuned = case.at_hopf(
                Hopf {
                    parameter: self.delay,
                    any_crossing: false,
                },
                delay,
                omega,
            );
            Some(rephased(
                delay,
                omega,
                &self.values(printed, &tuned, |stage| stage >= Stage::Cosine)?,
            ))
            .filter(|delay| delay.is_finite())
        };
        let [loss, first] = [switches.first_loss(), switches.first().copied()]
            .map(|crossing| crossing.and_then(|crossing| phased(crossing.delay, crossing.omega)));
        Some(Arrival {
            stable_at_zero: switches.is_stable_at_zero(),
            loss,
            first,
        })
    }
}

/// The crossings of an equation with printed coefficients put in.
fn switches(equation: &QuasiPolynomial, printed: &[(Stage, f64)]) -> Option<Switches> {
    let (undelayed, frequency) = (
        put(equation.undelayed(), Stage::Sum, printed),
        put(equation.frequency_polynomial(), Stage::Frequency, printed),
    );
    let slope: Vec<f64> = frequency
        .iter()
        .enumerate()
        .skip(1)
        .map(|(k, coefficient)| k as f64 * coefficient)
        .collect();
    let crossing = |square: Complex64| {
        let root = Complex64::new(0.0, square.re.sqrt());
        let direction = if value_at(&slope, square).re > 0.0 {
            Direction::Destabilising
        } else {
            Direction::Stabilising
        };
        Frequency {
            omega: root.im,
            angle: (-value_at(&equation.q, root) / value_at(&equation.p, root))
                .arg()
                .rem_euclid(TAU),
            direction,
        }
    };
    let crossings = polynomial_roots(&frequency)
        .ok()?
        .into_iter()
        .filter(|square| square.im.abs() < 1e-7 * square.re)
        .map(crossing)
        .collect();
    let roots = polynomial_roots(&undelayed).ok()?;
    let is_decided = roots.iter().all(|root| root.re.abs() > 1e-10 * root.norm());
    Some(Switches::new(
        is_decided.then(|| roots.iter().filter(|root| root.re > 0.0).count()),
        crossings,
    ))
}

/// The delay that printed formulas for it, or for the cosine and sine of its angle, give at a crossing.
fn rephased(delay: f64, omega: f64, printed: &[(Stage, f64)]) -> f64 {
    let of = |stage: Stage| latest(printed, stage);
    let (turns, angle) = (
        (omega * delay / TAU).floor() * TAU,
        (omega * delay).rem_euclid(TAU),
    );
    let angle = match (of(Stage::Delay), of(Stage::Cosine), of(Stage::Sine)) {
        (Some(delay), ..) => omega * delay,
        (None, Some(cosine), Some(sine)) => sine.atan2(cosine).rem_euclid(TAU),
        (None, Some(cosine), None) => cosine.acos().copysign(angle.sin()).rem_euclid(TAU),
        (None, None, Some(sine)) => (if angle.cos() < 0.0 {
            PI - sine.asin()
        } else {
            sine.asin()
        })
        .rem_euclid(TAU),
        (None, None, None) => angle,
    };
    (turns + angle) / omega
}
