//! One run of a `simulate` experiment, as a result and in words.

use super::label;
use crate::experiments::start::Origin;
use crate::format;
use crate::results::{self, ByState, FirstNegative, Sample};
use analysis::Model;
use analysis::attractor::{self, Label};
use analysis::simulate::{Simulation, Trace};

pub(super) struct Solution {
    pub origin: Origin,
    pub result: results::Run,
    pub attractor: attractor::Attractor,
    pub trace: Option<Trace>,
    /// Whether a negative value is news.
    pub should_stay_positive: bool,
}

pub(super) fn result(
    model: &Model,
    start: &[f64],
    simulation: &Simulation,
    attractor: &attractor::Attractor,
) -> results::Run {
    let by_state = |values: &[f64]| ByState::new(model, values);
    let is_decided = attractor.label != Label::Undecided;
    let negatives = model
        .states()
        .iter()
        .zip(&simulation.first_negative)
        .filter_map(|(state, time)| {
            Some(FirstNegative {
                state: state.clone(),
                t: (*time)?,
            })
        });
    let first_negative = negatives.min_by(|a, b| a.t.total_cmp(&b.t));
    results::Run {
        samples: simulation
            .samples
            .iter()
            .map(|sample| Sample {
                t: sample.time,
                state: by_state(&sample.state),
            })
            .collect(),
        last: by_state(&simulation.final_state),
        attractor: label(attractor.label),
        period: attractor.period,
        min: by_state(&attractor.min),
        max: by_state(&attractor.max),
        start: by_state(start),
        end: simulation.end,
        peaks: attractor.peaks,
        limit: attractor.equilibrium.as_deref().map(by_state),
        stable: attractor.stable,
        survivors: (is_decided && attractor.label != Label::Unbounded).then(|| {
            attractor
                .survivors
                .iter()
                .filter(|&&survives| survives)
                .count()
        }),
        exponent: attractor.exponent.map(|(exponent, _)| exponent),
        positive: first_negative.is_none() && start.iter().all(|&value| value >= 0.0),
        first_negative,
        bounded: is_decided.then_some(attractor.label != Label::Unbounded),
        lowest: by_state(&simulation.lowest),
        highest: by_state(&simulation.highest),
    }
}

impl Solution {
    /// Where it goes, as a predicate: `approaches the equilibrium (1, 0)`.
    pub fn fate(&self, states: &[String]) -> String {
        let names = |places: &mut dyn Iterator<Item = usize>| {
            format::listed(places.map(|place| expr::name_to_unicode(&states[place])))
        };
        let attractor = &self.attractor;
        let mut text = match (attractor.label, &attractor.equilibrium, attractor.period) {
            (Label::Equilibrium, Some(state), _) => {
                format!("approaches the equilibrium {}", format::point(state))
            }
            (Label::Equilibrium, None, _) => "comes to rest".to_owned(),
            (Label::Periodic, _, Some(period)) => {
                let peaks = attractor
                    .peaks
                    .filter(|&peaks| peaks > 1)
                    .map(|peaks| format!(" with {peaks} peaks"));
                format!(
                    "approaches a cycle of period {}{}",
                    format::number(period),
                    peaks.unwrap_or_default()
                )
            }
            (Label::Undecided, ..) => format!("cannot be labelled: {}", attractor.evidence),
            (other, ..) => format!("is {}: {}", label(other).name(), attractor.evidence),
        };
        let lost =
            names(&mut (0..states.len()).filter(|state| {
                !attractor.survivors[*state] && !attractor.confined.contains(state)
            }));
        if !lost.is_empty()
            && matches!(
                attractor.label,
                Label::Periodic | Label::Quasiperiodic | Label::Chaotic
            )
        {
            text += &format!(", without {lost}");
        }
        if attractor.stable == Some(false) && !attractor.confined.is_empty() {
            text += &format!(
                ", but only because it starts with no {}: the state it reaches is unstable",
                names(&mut attractor.confined.iter().copied())
            );
        }
        if let Some(FirstNegative { state, t }) = self
            .result
            .first_negative
            .as_ref()
            .filter(|_| self.should_stay_positive)
        {
            text += &format!(
                "; {} turns negative at t = {}",
                expr::name_to_unicode(state),
                format::significant(*t, 4)
            );
        }
        text
    }

    pub fn size(&self) -> f64 {
        self.result
            .highest
            .0
            .values()
            .chain(self.result.lowest.0.values())
            .map(|value| value.abs())
            .fold(0.0, f64::max)
    }
}
