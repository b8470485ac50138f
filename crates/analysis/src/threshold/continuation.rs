//! Joining the surveys of a curve's two arms into one branch.

use super::curve::Curve;
use super::scan::{Survey, survey};
use super::trace::Tracer;
use super::{Crossing, End, Extent, Sample, Threshold, slack};
use crate::equilibria::{Equations, lies_on_continuum};
use crate::{Error, Model, Result};

pub(super) fn by_continuation(
    extent: Extent,
    model: &Model,
    parameters: &[f64],
    state: &[f64],
    vary: usize,
    range: [f64; 2],
) -> Result<Threshold> {
    let equations = model.derived::<Equations>();
    let mut curve = Curve::new(model, &equations, parameters, state, vary);
    let mut tracer = Tracer::new(&mut curve, state, parameters[vary], range)?;
    if extent == Extent::Returning && model.sets_a_coefficient(vary) {
        tracer = tracer.returning(&curve);
    }
    let mut explore = |sense: f64| {
        let arm = tracer.arm(&mut curve, sense);
        // The start itself may be the one value at which they are not isolated, as in a linear model.
        if let Some(node) = arm.nodes.get(1).filter(|_| model.sets_a_coefficient(vary)) {
            let state = curve.state(&node.point);
            if lies_on_continuum(model, curve.parameters_at(&node.point), &state)? {
                return Err(Error::Invalid("the equilibria are not isolated, so they form no branch; if a total is conserved, use it to eliminate one state".into()));
            }
        }
        Ok(survey(&mut curve, arm, range))
    };
    let ahead = explore(1.0)?;
    let behind = match ahead.end {
        End::Closed => Survey {
            samples: Vec::new(),
            crossings: Vec::new(),
            end: End::Closed,
        },
        _ => explore(-1.0)?,
    };
    let slack = slack(range);
    let is_inside = |value: f64| (range[0] - slack..=range[1] + slack).contains(&value);
    let values = || {
        behind
            .samples
            .iter()
            .chain(&ahead.samples)
            .map(|sample| sample.value)
    };
    let covered = values()
        .reduce(f64::min)
        .zip(values().reduce(f64::max))
        .map(|(low, high)| [low.max(range[0]), high.min(range[1])]);
    let mut branch: Vec<Sample> = behind
        .samples
        .into_iter()
        .rev()
        .filter(|sample| is_inside(sample.value))
        .collect();
    branch.dedup();
    let start = branch.len().saturating_sub(1);
    branch.extend(
        ahead
            .samples
            .into_iter()
            .filter(|sample| is_inside(sample.value)),
    );
    branch.dedup();
    let mut crossings: Vec<Crossing> = behind
        .crossings
        .into_iter()
        .rev()
        .chain(ahead.crossings)
        .filter(|crossing| is_inside(crossing.value))
        .collect();
    crossings
        .iter_mut()
        .for_each(|crossing| crossing.value = crossing.value.clamp(range[0], range[1]) + 0.0);
    crossings.sort_by(|a, b| a.value.total_cmp(&b.value));
    // Both arms see a bifurcation at their common start.
    crossings.dedup_by(|a, b| {
        let is_near = |x: f64, y: f64| (x - y).abs() <= 1e-7 * x.abs().max(y.abs());
        a.kind == b.kind
            && (a.value - b.value).abs() <= slack
            && is_near(a.omega, b.omega)
            && a.state.iter().zip(&b.state).all(|(&x, &y)| is_near(x, y))
    });
    let covered = covered.filter(|[low, high]| low <= high);
    let found = Threshold {
        crossings,
        branch,
        start,
        covered,
        ends: [behind.end, ahead.end],
        every_delay: None,
        loss_beyond: None,
    };
    match found.failure() {
        Some(reason) if found.branch.len() < 2 => Err(Error::NotConverged(reason.into())),
        _ => Ok(found),
    }
}
