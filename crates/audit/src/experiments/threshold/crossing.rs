//! One crossing as a result, with its normal form.

use crate::results::{ByState, Criticality, Crossing, CrossingKind, Direction, Enclosure, Hassard};
use analysis::threshold::{self, Kind};
use analysis::{Model, normal_form};

pub(in crate::experiments) fn kind(kind: Kind) -> CrossingKind {
    match kind {
        Kind::Hopf => CrossingKind::Hopf,
        Kind::Fold => CrossingKind::Fold,
        Kind::Transcritical => CrossingKind::Transcritical,
    }
}

/// With the `parameters` at the crossing, a Hopf point gets its normal form.
pub(super) fn describe(
    model: &Model,
    parameters: Option<&[f64]>,
    vary: usize,
    crossing: &threshold::Crossing,
    enclosure: Option<Enclosure>,
) -> Crossing {
    let is_hopf = crossing.kind == Kind::Hopf;
    let form = parameters.filter(|_| is_hopf).and_then(|parameters| {
        normal_form::hopf(model, parameters, &crossing.state, crossing.omega, vary).ok()
    });
    let form = form.as_ref();
    let side = form
        .filter(|form| form.criticality != normal_form::Criticality::Degenerate)
        .and_then(|form| form.mu2)
        .map(f64::signum);
    // Papers scale time by the delay exactly when the delay is the parameter.
    let time_scale = if model.sets_a_delay(vary) && crossing.value > 0.0 {
        crossing.value
    } else {
        1.0
    };
    Crossing {
        value: crossing.value,
        kind: kind(crossing.kind),
        omega: crossing.omega,
        state: ByState::new(model, &crossing.state),
        unstable_before: crossing.unstable_before,
        unstable_after: crossing.unstable_after,
        l1: form.and_then(|form| form.l1),
        enclosure,
        transversality: crossing.slope,
        period: is_hopf.then(|| std::f64::consts::TAU / crossing.omega),
        criticality: form.map(|form| match form.criticality {
            normal_form::Criticality::Supercritical => Criticality::Supercritical,
            normal_form::Criticality::Subcritical => Criticality::Subcritical,
            normal_form::Criticality::Degenerate => Criticality::Degenerate,
        }),
        direction: side.map(|side| {
            if side > 0.0 {
                Direction::Forward
            } else {
                Direction::Backward
            }
        }),
        orbit_stable: form.and_then(|form| form.orbit_stable),
        period_slope: side.and(form).and_then(normal_form::Hopf::period_slope),
        amplitude: form
            .zip(side)
            .and_then(|(form, side)| form.amplitude(side))
            .map(|amplitude| ByState::new(model, &amplitude)),
        c1: form.and_then(|form| form.c1).map(Into::into),
        hassard: form
            .and_then(|form| form.hassard(time_scale))
            .map(|terms| Hassard {
                g20: terms.g20.into(),
                g11: terms.g11.into(),
                g02: terms.g02.into(),
                g21: terms.g21.into(),
                c1: terms.c1.into(),
                mu2: terms.mu2,
                beta2: terms.beta2,
                t2: terms.t2,
            }),
    }
}
