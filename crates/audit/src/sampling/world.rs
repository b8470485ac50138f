//! What all the samples of one spec share: its own parameter sets, and its kinds of equilibrium.

use super::case::Case;
use crate::language::{Approx, Program, modulus};
use crate::select;
use crate::spec::{Setting, Spec};
use analysis::equilibria::{Effort, find_all, find_on_face, refine};
use analysis::{Domain, Linearisation};
use expr::Scalar;
use nalgebra::DVector;
use std::cmp::Ordering;
use std::sync::OnceLock;

/// The most of a paper's own parameter sets that are tried.
const MAX_OWN_SETS: usize = 40;
/// The largest relative error of an equilibrium that still serves as a sample.
const ACCURACY: f64 = 1e-10;

/// A kind of equilibrium, which can be recognised far from the parameters at which it was named.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Kind {
    /// How each state compares with zero, where that is part of the kind.
    pub signs: Vec<Option<Ordering>>,
    /// Whether the Jacobian's determinant on the face is positive, which tells the two sides of a fold apart.
    orientation: Option<bool>,
}

fn sign(value: f64) -> Option<Ordering> {
    value.partial_cmp(&0.0)
}

/// One spec, for sampling.
pub(crate) struct World<'a> {
    pub spec: &'a Spec,
    /// The parameters of the model and of its sets. Those of experiments are left out, so that no verdict moves with them.
    pub own_sets: Vec<Vec<f64>>,
    /// Each named kind, then the one that is meant where none is named.
    kinds: Vec<OnceLock<Kind>>,
    residuals: Program,
    /// For each parameter, det Δ with its slopes and the drift of the equilibrium.
    hopf_equations: Vec<OnceLock<Option<Program>>>,
    /// The size of each state in the paper's own setting.
    sizes: OnceLock<Vec<f64>>,
}

impl<'a> World<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let named = spec.sets.keys().map(|name| Setting {
            set: Some(name.clone()),
            with: Vec::new(),
        });
        let settings = std::iter::once(Setting::default()).chain(named);
        let mut own_sets: Vec<Vec<f64>> = Vec::new();
        for values in settings.map(|setting| spec.values_under(&setting)) {
            if own_sets.len() < MAX_OWN_SETS && !own_sets.contains(&values) {
                own_sets.push(values);
            }
        }
        Self {
            spec,
            own_sets,
            kinds: vec![OnceLock::new(); spec.equilibria.len() + 1],
            residuals: Program::of_equations(&spec.model),
            hopf_equations: vec![OnceLock::new(); spec.parameters.len()],
            sizes: OnceLock::new(),
        }
    }

    pub(super) fn hopf_equations(&self, parameter: usize) -> Option<&Program> {
        self.hopf_equations[parameter]
            .get_or_init(|| Program::of_hopf_points(&self.spec.model, parameter))
            .as_ref()
    }

    /// The kind with this place among the named ones, or the kind with the most non-zero states.
    pub fn kind(&self, named: Option<usize>) -> &Kind {
        self.kinds[named.unwrap_or(self.spec.equilibria.len())].get_or_init(|| {
            let n = self.spec.model.dimension();
            let Some((name, selector)) =
                named.and_then(|place| self.spec.equilibria.get_index(place))
            else {
                let fullest = self
                    .equilibria(&self.own_sets[0], Effort::Thorough)
                    .unwrap_or_default()
                    .into_iter()
                    .max_by_key(|state| select::support(state).len());
                return Kind {
                    orientation: None,
                    ..self.kind_of(&self.own_sets[0], &fullest.unwrap_or_else(|| vec![1.0; n]))
                };
            };
            let example = || {
                self.own_sets.iter().find_map(|own| {
                    Some(self.kind_of(own, &select::equilibrium(self.spec, Some(name), own).ok()?))
                })
            };
            let stated = |state: usize| match &selector.positive {
                Some(positive) => sign(f64::from(positive.contains(&state))),
                None => selector
                    .near
                    .iter()
                    .find(|(near, _)| *near == state)
                    .and_then(|&(_, value)| sign(value)),
            };
            (!selector.near.is_empty())
                .then(example)
                .flatten()
                .unwrap_or_else(|| Kind {
                    signs: (0..n).map(stated).collect(),
                    orientation: None,
                })
        })
    }

    fn kind_of(&self, parameters: &[f64], state: &[f64]) -> Kind {
        let mut signs: Vec<Option<Ordering>> = state.iter().copied().map(sign).collect();
        if self.spec.model.domain() == Domain::Real {
            // In ℝⁿ a zero may be a coincidence of these parameters.
            let moved: Vec<f64> = (1..)
                .zip(parameters)
                .map(|(k, value)| {
                    value + 1e-4 * f64::from(k).sqrt() * if *value == 0.0 { 1.0 } else { *value }
                })
                .collect();
            let nearby = refine(&self.spec.model, &moved, state)
                .map_or_else(|_| state.to_vec(), |found| found.state);
            signs
                .iter_mut()
                .zip(nearby)
                .filter(|(own, nearby)| **own == sign(0.0) && nearby.abs() > 1e-13)
                .for_each(|(own, _)| *own = None);
        }
        let kind = Kind {
            signs,
            orientation: None,
        };
        Kind {
            orientation: self.orientation(&kind, parameters, state),
            ..kind
        }
    }

    fn orientation(&self, kind: &Kind, parameters: &[f64], state: &[f64]) -> Option<bool> {
        let face: Vec<usize> = (0..state.len())
            .filter(|&i| kind.signs[i] != sign(0.0))
            .collect();
        let jacobian = Linearisation::at(&self.spec.model, parameters, state)
            .ok()?
            .undelayed();
        let determinant = jacobian
            .select_rows(&face)
            .select_columns(&face)
            .determinant();
        determinant.is_normal().then_some(determinant > 0.0)
    }

    pub fn fits(&self, kind: &Kind, parameters: &[f64], state: &[f64]) -> bool {
        kind.signs
            .iter()
            .zip(state)
            .all(|(wanted, &value)| wanted.is_none() || *wanted == sign(value))
            && (kind.orientation.is_none()
                || kind.orientation == self.orientation(kind, parameters, state))
    }

    /// Every equilibrium; `None` if they cannot be listed.
    pub fn equilibria(&self, parameters: &[f64], effort: Effort) -> Option<Vec<Vec<f64>>> {
        let found = find_all(&self.spec.model, parameters, effort)
            .ok()
            .filter(|found| !found.cut_short && found.continua.is_empty())?;
        Some(found.points.into_iter().map(|point| point.state).collect())
    }

    /// The equilibria of one kind; `None` if they cannot be listed.
    pub fn members(
        &self,
        kind: &Kind,
        parameters: &[f64],
        effort: Effort,
    ) -> Option<Vec<Vec<f64>>> {
        let found = if kind
            .signs
            .iter()
            .all(|sign| sign.is_some_and(Ordering::is_ge))
        {
            let positive: Vec<usize> = (0..kind.signs.len())
                .filter(|&i| kind.signs[i] == sign(1.0))
                .collect();
            find_on_face(&self.spec.model, parameters, &positive, effort)
        } else {
            find_all(&self.spec.model, parameters, effort)
        };
        let found = found.ok().filter(|found| {
            !found.cut_short && (found.continua.is_empty() || !found.points.is_empty())
        })?;
        Some(
            found
                .points
                .into_iter()
                .map(|point| point.state)
                .filter(|state| self.fits(kind, parameters, state))
                .collect(),
        )
    }

    /// The equilibrium that Newton's method reaches from `guess`, as a case.
    pub fn followed(&self, parameters: Vec<f64>, guess: &[f64], seed: u64) -> Option<Case> {
        let state = refine(&self.spec.model, &parameters, guess).ok()?.state;
        self.bounded(parameters, &state, seed)
    }

    /// An equilibrium as a case, with the error bound |J⁻¹|·|f|; `None` if that is too wide.
    pub fn bounded(&self, parameters: Vec<f64>, state: &[f64], seed: u64) -> Option<Case> {
        let mut case = Case::new(
            parameters,
            Some(state.iter().copied().map(Approx::exact).collect()),
            seed,
        );
        let residuals: Vec<f64> = self
            .residuals
            .evaluate(&self.view(&case, None))
            .iter()
            .map(|residual| modulus(residual.value) + residual.error)
            .collect();
        if residuals.iter().all(|&residual| residual == 0.0) {
            return Some(case);
        }
        // Where the model is 0/0 nothing can be bounded, but the point is an equilibrium all the same.
        let Ok(linearisation) = Linearisation::at(&self.spec.model, &case.parameters, state) else {
            return Some(Case::new(
                case.parameters,
                Some(
                    state
                        .iter()
                        .map(|&value| Approx::new(value, 1e-12 * value.abs()))
                        .collect(),
                ),
                seed,
            ));
        };
        let jacobian = linearisation.undelayed();
        let errors_on = |face: Vec<usize>| {
            let inverse = jacobian
                .select_rows(&face)
                .select_columns(&face)
                .try_inverse()?;
            let errors = inverse.abs()
                * DVector::from_iterator(face.len(), face.iter().map(|&i| residuals[i]));
            let error = |i: usize| {
                face.iter()
                    .position(|&j| j == i)
                    .filter(|_| state[i] != 0.0)
                    .map_or(0.0, |place| errors[place])
            };
            let bounded: Vec<Approx> = (0..state.len())
                .map(|i| Approx::new(state[i], error(i)))
                .collect();
            bounded
                .iter()
                .all(|value| value.error <= ACCURACY * value.size)
                .then_some(bounded)
        };
        let bounded =
            errors_on(select::support(state)).or_else(|| errors_on((0..state.len()).collect()))?;
        case = Case::new(case.parameters, Some(bounded), seed);
        Some(case)
    }

    /// A typical size of each state: its value at the fullest equilibrium that has it, else its history's, else 1.
    pub fn sizes(&self) -> &[f64] {
        self.sizes.get_or_init(|| {
            let equilibria = self
                .equilibria(&self.own_sets[0], Effort::Quick)
                .unwrap_or_default();
            let history = |state: usize| {
                self.spec
                    .history
                    .past
                    .iter()
                    .find(|(own, _)| *own == state)
                    .and_then(|(_, value)| expr::constant_value(value).ok())
            };
            let size = |state: usize| {
                equilibria
                    .iter()
                    .rev()
                    .map(|point| point[state])
                    .chain(history(state))
                    .find(|value| value.is_normal())
                    .map_or(1.0, f64::abs)
            };
            (0..self.spec.model.dimension()).map(size).collect()
        })
    }
}
