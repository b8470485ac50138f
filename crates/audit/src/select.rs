//! Picks out a named equilibrium at given parameters.

pub use crate::experiments::Failure;

use crate::spec::Selector;
use crate::{Spec, format};
use analysis::Domain;
use analysis::equilibria::{Effort, Equilibria, find_all, find_on_face};
use expr::name_to_unicode;

/// A second equilibrium is a rival if it is further from `near` by less than this share of the
/// nearest one's distance, and of the distance between the two.
const AMBIGUOUS: f64 = 0.2;
/// An equilibrium this near to `near`, in each state's own scale, is meant whatever its zeros.
const UNMISTAKABLE: f64 = 0.25;

/// The equilibrium called `name`, or without a name the one with the most non-zero states.
pub fn equilibrium(
    spec: &Spec,
    name: Option<&str>,
    parameters: &[f64],
) -> Result<Vec<f64>, Failure> {
    equilibrium_with(spec, name, parameters, Effort::Thorough)
}

pub(crate) fn equilibrium_with(
    spec: &Spec,
    name: Option<&str>,
    parameters: &[f64],
    effort: Effort,
) -> Result<Vec<f64>, Failure> {
    let selector = name.and_then(|name| spec.equilibria.get(name));
    let found = match selector.and_then(|selector| selector.positive.as_ref()) {
        Some(positive) => find_on_face(&spec.model, parameters, positive, effort)?,
        None => find_all(&spec.model, parameters, effort)?,
    };
    match <[Vec<f64>; 1]>::try_from(meant(spec, selector, &found)) {
        Ok([only]) => Ok(only),
        Err(none) if none.is_empty() => Err(absence(spec, name, selector, &found)),
        Err(several) => {
            let subject = name.map_or("without `at`, the equilibrium".to_owned(), |name| {
                format!("the equilibrium `{name}`")
            });
            let candidates = several
                .iter()
                .map(|state| format::point(state))
                .collect::<Vec<_>>()
                .join(" or ");
            Err(Failure::Failed(format!(
                "{subject} is ambiguous: it could be {candidates}; pick one with `near` under `equilibria`"
            )))
        }
    }
}

/// Those of the equilibria `found` that a selector could mean.
pub(crate) fn meant(spec: &Spec, selector: Option<&Selector>, found: &Equilibria) -> Vec<Vec<f64>> {
    let mut states: Vec<&[f64]> = found
        .points
        .iter()
        .map(|point| point.state.as_slice())
        .collect();
    match selector {
        None => {
            let most = states.iter().map(|state| support(state).len()).max();
            states.retain(|state| Some(support(state).len()) == most);
        }
        Some(Selector {
            positive: Some(positive),
            ..
        }) => states.retain(|state| is_on_face(state, positive)),
        Some(Selector {
            positive: None,
            near,
        }) => keep_face_of(spec, near, &mut states),
    }
    if let Some(near) = selector
        .map(|selector| &selector.near)
        .filter(|near| !near.is_empty())
    {
        states = about_as_near(near, &states);
    }
    states.into_iter().map(<[f64]>::to_vec).collect()
}

/// The states that are not zero.
pub(crate) fn support(state: &[f64]) -> Vec<usize> {
    (0..state.len())
        .filter(|&place| state[place] != 0.0)
        .collect()
}

fn is_on_face(state: &[f64], positive: &[usize]) -> bool {
    support(state) == positive && state.iter().all(|&value| value >= 0.0)
}

/// The size of each coordinate that `near` gives: its largest, there or among `states`.
fn scales(near: &[(usize, f64)], states: &[&[f64]]) -> Vec<f64> {
    let scale = |&(place, wanted): &(usize, f64)| {
        states
            .iter()
            .map(|state| state[place].abs())
            .fold(wanted.abs().max(f64::MIN_POSITIVE), f64::max)
    };
    near.iter().map(scale).collect()
}

fn distance(from: &[(usize, f64)], state: &[f64], scales: &[f64]) -> f64 {
    from.iter()
        .zip(scales)
        .map(|(&(place, value), scale)| (state[place] - value) / scale)
        .fold(0.0, f64::hypot)
}

fn nearest<'a>(near: &[(usize, f64)], states: &[&'a [f64]]) -> Option<(&'a [f64], f64)> {
    let scales = scales(near, states);
    states
        .iter()
        .map(|&state| (state, distance(near, state, &scales)))
        .min_by(|a, b| a.1.total_cmp(&b.1))
}

/// The nearest state and its rivals.
fn about_as_near<'a>(near: &[(usize, f64)], states: &[&'a [f64]]) -> Vec<&'a [f64]> {
    let Some((best, least)) = nearest(near, states) else {
        return Vec::new();
    };
    let scales = scales(near, states);
    let best: Vec<(usize, f64)> = near
        .iter()
        .map(|&(place, _)| (place, best[place]))
        .collect();
    let is_rival = |state: &&[f64]| {
        distance(near, state, &scales) - least
            <= AMBIGUOUS * least.min(distance(&best, state, &scales)) + 1e-9
    };
    states.iter().copied().filter(is_rival).collect()
}

/// Drops the states that lack a species which `near` has.
///
/// Under another parameter set the equilibrium meant may have moved far or vanished, and the nearest
/// one left is then of another kind. What `near` means is settled at the model's own parameters.
fn keep_face_of(spec: &Spec, near: &[(usize, f64)], states: &mut Vec<&[f64]>) {
    let lacks = |state: &[f64], place: usize, wanted: f64| wanted > 0.0 && state[place] == 0.0;
    let is_suspect = nearest(near, states).is_some_and(|(state, _)| {
        near.iter()
            .any(|&(place, wanted)| lacks(state, place, wanted))
    });
    if spec.model.domain() == Domain::Real || !is_suspect {
        return;
    }
    let own = find_all(
        &spec.model,
        &spec.values_under(&Default::default()),
        Effort::Thorough,
    )
    .unwrap_or_default();
    let own: Vec<&[f64]> = own
        .points
        .iter()
        .map(|point| point.state.as_slice())
        .collect();
    let original = nearest(near, &own)
        .filter(|&(_, distance)| distance <= UNMISTAKABLE)
        .map(|(state, _)| state);
    states.retain(|state| {
        !near.iter().any(|&(place, wanted)| {
            lacks(
                state,
                place,
                original.map_or(wanted, |original| original[place]),
            )
        })
    });
}

fn absence(
    spec: &Spec,
    name: Option<&str>,
    selector: Option<&Selector>,
    found: &Equilibria,
) -> Failure {
    if !found.continua.is_empty() {
        return Failure::Failed(
            "the equilibria are not isolated, so none of them can be picked out".to_owned(),
        );
    }
    if found.cut_short {
        return Failure::Failed(
            "the search for equilibria was cut short before it found this one".to_owned(),
        );
    }
    let names = |places: &[usize]| {
        format::listed(
            places
                .iter()
                .map(|&place| name_to_unicode(&spec.model.states()[place])),
        )
    };
    let detail = match selector {
        Some(Selector {
            positive: Some(positive),
            ..
        }) if positive.len() == spec.model.dimension() => {
            "we find none with every state positive".to_owned()
        }
        Some(Selector {
            positive: Some(positive),
            ..
        }) if !positive.is_empty() => {
            format!("we find none with only {} positive", names(positive))
        }
        _ => "we find none of its kind".to_owned(),
    };
    Failure::Absent(match name {
        Some(name) => {
            format!("the equilibrium {name} does not exist at these parameters: {detail}")
        }
        None => "we find no equilibrium at these parameters".to_owned(),
    })
}
