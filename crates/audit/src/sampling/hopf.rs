//! Tunes one parameter of a case until a pair of roots lies on the imaginary axis.

use super::case::{Case, Tuned};
use super::switches::sole_delay;
use super::world::World;
use crate::language::{Approx, modulus};
use crate::spec::Hopf;
use analysis::threshold;
use expr::Scalar;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// The largest relative error of a Hopf point that still serves as a sample.
const ACCURACY: f64 = 1e-9;
const NEWTON_STEPS: usize = 12;

impl World<'_> {
    /// The Hopf point of a case's equilibrium. One that was tuned at nearby parameters starts from there.
    pub fn tuned(&self, case: &Case, hopf: Hopf) -> Option<Case> {
        let (model, view) = (&self.spec.model, self.view(case, None));
        if sole_delay(model) == Some(hopf.parameter) {
            let switches = view.switches()?;
            let any = || {
                switches
                    .crossings
                    .get(case.random("crossing").below(switches.crossings.len()))
            };
            let crossing = if hopf.any_crossing {
                any()
            } else {
                switches.first()
            }?;
            return self.polished(case, hopf, crossing.delay, crossing.omega);
        }
        let is_first = |found: &Case| {
            !model.sets_a_delay(hopf.parameter)
                || hopf.any_crossing
                || self.is_first(found, hopf.parameter)
        };
        match case.tuned {
            Some(nearby) => self
                .polished(
                    case,
                    hopf,
                    case.parameters[hopf.parameter],
                    nearby.omega.value.re,
                )
                .filter(is_first),
            None => self.searched(case, hopf),
        }
    }

    /// The first Hopf point along a delay, or the nearest along another parameter.
    fn searched(&self, case: &Case, hopf: Hopf) -> Option<Case> {
        let (model, own) = (&self.spec.model, case.parameters[hopf.parameter]);
        let is_delay = model.sets_a_delay(hopf.parameter);
        let [low, high] = super::axis::limits(self.spec, hopf.parameter);
        let reach = match is_delay {
            true => (3.0 * own).max(30.0 / self.view(case, None).fastest_rate()?),
            false => 30.0 * if own == 0.0 { 1.0 } else { own.abs() },
        };
        let range = [low.max(-reach), high.min(reach)];
        let crossings = threshold::follow(
            model,
            &case.parameters,
            &case.point()?,
            hopf.parameter,
            range,
        )
        .ok()?
        .crossings;
        let origin = if is_delay { 0.0 } else { own };
        let nearest = crossings
            .into_iter()
            .filter(|crossing| crossing.omega > 0.0)
            .min_by(|a, b| {
                (a.value - origin)
                    .abs()
                    .total_cmp(&(b.value - origin).abs())
            })?;
        let there = case.changed(|case| {
            case.state = Some(nearest.state.iter().copied().map(Approx::rounded).collect())
        });
        self.polished(&there, hopf, nearest.value, nearest.omega)
    }

    /// Whether as many roots are unstable just below the tuned delay as at zero, and no whole turn lies between.
    fn is_first(&self, case: &Case, delay: usize) -> bool {
        let unstable = |share: f64| {
            let mut parameters = case.parameters.clone();
            parameters[delay] *= share;
            let there = self.followed(parameters, &case.point()?, case.seed)?;
            Some(self.view(&there, None).stability()?.unstable)
        };
        case.tuned
            .is_some_and(|tuned| tuned.omega.value.re * case.parameters[delay] < TAU)
            && unstable(0.0).is_some_and(|at_zero| unstable(0.999) == Some(at_zero))
    }

    /// Newton's method on det Δ(iω) = 0 in ω and the parameter, which also bounds the errors of both.
    fn polished(&self, case: &Case, hopf: Hopf, mut value: f64, mut omega: f64) -> Option<Case> {
        let (model, equations) = (&self.spec.model, self.hopf_equations(hopf.parameter)?);
        let mut here = case.clone();
        for _ in 0..NEWTON_STEPS {
            here = here.at_hopf(hopf, value, omega);
            model.delays(&here.parameters).ok()?;
            if model.sets_a_coefficient(hopf.parameter) {
                here.state = self
                    .followed(here.parameters.clone(), &here.point()?, here.seed)?
                    .state;
            }
            let results = equations.evaluate(&self.view(&here, None));
            let (residual, by_omega, by_value) = (
                results[0],
                results[1].value * Complex64::I,
                results[2].value,
            );
            let cross =
                |a: Complex64, b: Complex64| (a.conj() * b).im / (by_omega.conj() * by_value).im;
            if modulus(residual.value) <= residual.error {
                let slack = 2.0 * residual.error / (by_omega.conj() * by_value).im.abs();
                let (omega_error, error) = (slack * modulus(by_value), slack * modulus(by_omega));
                here.state
                    .iter_mut()
                    .flatten()
                    .zip(&results[3..])
                    .for_each(|(state, drift)| state.error += modulus(drift.value) * error);
                here.tuned = Some(Tuned {
                    hopf,
                    omega: Approx::new(omega, omega_error),
                    error,
                });
                return (omega_error <= ACCURACY * omega && error <= ACCURACY * value.abs())
                    .then_some(here);
            }
            (omega, value) = (
                omega - cross(residual.value, by_value),
                value - cross(by_omega, residual.value),
            );
            if !(omega > 0.0 && value.is_finite()) {
                return None;
            }
        }
        None
    }
}
