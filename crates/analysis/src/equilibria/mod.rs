//! The constant solutions of a model.
//!
//! The signs of the equations' terms rule out faces of the orthant. Each remaining face is searched
//! from seeded starts of every size, on equations that have no units, and each root is polished by
//! Newton's method with the exact Jacobian. The search is not a proof that no other root exists.

mod balance;
mod descent;
mod faces;
mod isolation;
mod search;
mod system;

pub(crate) use system::{ALMOST_ZERO, Equations, System, units};

use crate::elimination::{largest, solve};
use crate::{Domain, Error, Model, Result};
use faces::Faces;
use search::Search;
use std::cmp::{Ordering, Reverse};

/// How hard to search.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Effort {
    /// A dozen starts on each face, for use at thousands of parameter sets. It can miss one of
    /// several roots on a face: confirm with `Thorough` before saying that something does not exist.
    Quick,
    /// Hundreds of starts on each face.
    #[default]
    Thorough,
}

/// An isolated equilibrium.
#[derive(Debug, Clone, PartialEq)]
pub struct Equilibrium {
    /// The states. Those that vanish are exactly zero.
    pub state: Vec<f64>,
    /// False where the model cannot be linearised, as at a 0/0 that is an equilibrium by continuity.
    pub has_jacobian: bool,
}

/// The outcome of a search.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Equilibria {
    /// The isolated equilibria: by the number of positive states, then by face, then by value.
    /// In ℝⁿ, by value alone.
    pub points: Vec<Equilibrium>,
    /// One point for each face on which equilibria are not isolated, but fill a curve or a surface.
    pub continua: Vec<Vec<f64>>,
    /// Whether there were too many faces or roots to list, so that `points` may lack some.
    pub cut_short: bool,
}

/// The equilibria on every face of the orthant, or in ℝⁿ for [`Domain::Real`].
pub fn find_all(model: &Model, parameters: &[f64], effort: Effort) -> Result<Equilibria> {
    check(model, parameters, model.dimension())?;
    let equations = model.derived::<Equations>();
    let mut search = Search::new(
        System::new(&equations, model.domain(), parameters),
        parameters,
        effort,
    );
    if model.domain() == Domain::Real {
        search.search(&vec![true; model.dimension()], 1.0);
    } else {
        let mut faces = Faces::new(&equations, parameters);
        let (listed, complete) = faces.list(if effort == Effort::Quick { 128 } else { 1024 });
        search.cut_short = !complete;
        let share = (32.0 / listed.len() as f64).min(1.0);
        for face in listed {
            let vanishing = faces.vanishing(&face).unwrap_or_default();
            // With more equations than unknowns, a face seldom has a root.
            let surplus = vanishing.iter().filter(|&&zero| !zero).count() > size(&face);
            search.search(&face, if surplus { share / 4.0 } else { share });
        }
    }
    Ok(search.finish(|state| has_jacobian(model, parameters, state)))
}

/// The equilibria at which the states numbered in `positive` are positive and all others are zero.
pub fn find_on_face(
    model: &Model,
    parameters: &[f64],
    positive: &[usize],
    effort: Effort,
) -> Result<Equilibria> {
    let n = model.dimension();
    check(model, parameters, n)?;
    if positive.iter().any(|&state| state >= n) {
        return Err(Error::Invalid(format!("the model has only {n} states")));
    }
    let face: Vec<bool> = (0..n).map(|state| positive.contains(&state)).collect();
    let equations = model.derived::<Equations>();
    // The orthant's own search serves in ℝⁿ too: it keeps the signs and zeros of its starts.
    let mut search = Search::new(
        System::new(&equations, Domain::Nonnegative, parameters),
        parameters,
        effort,
    );
    if Faces::new(&equations, parameters)
        .vanishing(&face)
        .is_some()
    {
        search.search(&face, 1.0);
    }
    let mut found = search.finish(|state| has_jacobian(model, parameters, state));
    // Only a singular point can be the edge of a continuum on a larger face.
    if size(&face) < n
        && found
            .points
            .iter()
            .any(|point| is_singular(model, parameters, &point.state))
    {
        let mut system = System::new(&equations, model.domain(), parameters);
        for sample in find_all(model, parameters, Effort::Quick)?.continua {
            let before = found.points.len();
            found
                .points
                .retain(|point| !system.is_limit_of(&point.state, &sample));
            if found.points.len() < before {
                found.continua.push(sample);
            }
        }
    }
    Ok(found)
}

/// The equilibrium that Newton's method reaches from `guess`. In the orthant it keeps the guess's
/// face: zeros stay zero and the other states stay positive.
pub fn refine(model: &Model, parameters: &[f64], guess: &[f64]) -> Result<Equilibrium> {
    refine_in(model.domain(), model, parameters, guess)
}

/// As [`refine`] in any domain, since a solution can leave the model's own.
pub(crate) fn refine_in(
    domain: Domain,
    model: &Model,
    parameters: &[f64],
    guess: &[f64],
) -> Result<Equilibrium> {
    check(model, parameters, guess.len())?;
    let equations = model.derived::<Equations>();
    let mut system = System::new(&equations, domain, parameters);
    let allowed = |&x: &f64| x.is_finite() && (x >= 0.0 || domain == Domain::Real);
    if !guess.iter().all(allowed) {
        return Err(Error::Invalid(
            "the guess lies outside the model's domain".into(),
        ));
    }
    // In ℝⁿ, a state that is zero by symmetry holds rounding of any relative size.
    let noise = if model.domain() == Domain::Real {
        1e-9 * largest(guess)
    } else {
        0.0
    };
    for method in [System::newton, System::converge] {
        let mut state = guess.to_vec();
        let stayed = |state: &[f64]| {
            state
                .iter()
                .zip(guess)
                .all(|(x, from)| (0.01..100.0).contains(&(x / from)) || (x - from).abs() <= noise)
        };
        if method(&mut system, &mut state)
            && (stayed(&state) || system.nature(&state) != isolation::Nature::Asymptote)
        {
            return Ok(Equilibrium {
                has_jacobian: has_jacobian(model, parameters, &state),
                state,
            });
        }
    }
    Err(Error::NotConverged(
        "no equilibrium was found near the guess".into(),
    ))
}

/// Whether the equilibrium `state` lies on a curve or a surface of equilibria within its own face.
pub fn lies_on_continuum(model: &Model, parameters: &[f64], state: &[f64]) -> Result<bool> {
    check(model, parameters, state.len())?;
    let equations = model.derived::<Equations>();
    Ok(
        System::new(&equations, model.domain(), parameters).nature(state)
            == isolation::Nature::Continuum,
    )
}

pub(crate) fn check(model: &Model, parameters: &[f64], states: usize) -> Result<()> {
    if parameters.len() != model.parameters().len() || states != model.dimension() {
        return Err(Error::Invalid(format!(
            "the model has {} parameters and {} states, not {} and {states}",
            model.parameters().len(),
            model.dimension(),
            parameters.len()
        )));
    }
    match parameters.iter().position(|value| !value.is_finite()) {
        Some(place) => Err(Error::Invalid(format!(
            "the parameter `{}` is not a finite number",
            model.parameters()[place]
        ))),
        None => Ok(()),
    }
}

fn jacobians(model: &Model, parameters: &[f64], state: &[f64]) -> Vec<f64> {
    model
        .jacobian_tape()
        .evaluate(parameters, &state.repeat(model.slots()))
}

fn has_jacobian(model: &Model, parameters: &[f64], state: &[f64]) -> bool {
    jacobians(model, parameters, state)
        .iter()
        .all(|entry| entry.is_finite())
}

fn is_singular(model: &Model, parameters: &[f64], state: &[f64]) -> bool {
    let n = state.len();
    let mut rows = vec![0.0; n * (n + 1)];
    for (place, entry) in jacobians(model, parameters, state).into_iter().enumerate() {
        rows[place % n * (n + 1) + place / n % n] += entry;
    }
    solve(&mut rows, n).is_some_and(|solution| solution.least_pivot < 1e-12)
}

fn size(face: &[bool]) -> usize {
    face.iter().filter(|&&positive| positive).count()
}

fn face_order(a: &[bool], b: &[bool]) -> Ordering {
    size(a).cmp(&size(b)).then_with(|| b.cmp(a))
}

/// Values are compared to eight digits, so that rounding does not order two that are equal.
fn sort_key(state: &[f64], domain: Domain) -> (usize, Reverse<Vec<bool>>, Vec<i64>) {
    let face: Vec<bool> = state
        .iter()
        .map(|&x| domain == Domain::Real || x != 0.0)
        .collect();
    let rank = |x: &f64| ((x.abs().to_bits() + (1 << 23)) >> 24) as i64 * x.signum() as i64;
    (size(&face), Reverse(face), state.iter().map(rank).collect())
}
