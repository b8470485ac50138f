//! The frames behind the slider of a delay threshold.

use super::Found;
use crate::experiments::start::Origin;
use crate::experiments::{Done, draw, round_up};
use crate::findings::{Frame, Mark, Slider};
use crate::{Spec, format};
use analysis::simulate::{Run, simulate};
use analysis::{Linearisation, equilibria, spectrum};
use rayon::prelude::*;

const FRAMES: u32 = 30;
const TIMES: u32 = 400;
const ROOTS: usize = 10;
/// The length of each run, in periods of the crossing.
const PERIODS: f64 = 25.0;
/// How far off the equilibrium each run starts.
const OFFSET: f64 = 0.05;
const MOST_STATES: usize = 6;
/// A frame is a picture, so a run that takes longer than this is left out.
const MOST_STEPS: usize = 20_000;

/// The slider of an experiment, if it is a threshold in a delay.
pub(crate) fn slider(spec: &Spec, name: &str, done: &Done, marks: Vec<Mark>) -> Option<Slider> {
    let found: &Found = done
        .as_kind()
        .filter(|found: &&Found| spec.model.sets_a_delay(found.variation.parameter))?;
    let [low, high] = found.followed.covered?;
    let marked: Vec<f64> = marks
        .iter()
        .filter_map(|mark| {
            if let Mark::Threshold { value, .. } = mark {
                Some(*value)
            } else {
                None
            }
        })
        .filter(|value| (low..=high).contains(value))
        .collect();
    let last = marked
        .iter()
        .copied()
        .reduce(f64::max)
        .filter(|&last| last > low)
        .map_or(high, |last| high.min(low + round_up(1.3 * (last - low))));
    let steps = if spec.model.dimension() > 2 * MOST_STATES {
        FRAMES / 3
    } else {
        FRAMES
    };
    let mut values: Vec<f64> = (0..=steps)
        .map(|step| format::round(low + (last - low) * f64::from(step) / f64::from(steps), 3))
        .filter(|value| (low..=high).contains(value))
        .chain(marked.iter().copied())
        .collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    let until = format::round(PERIODS * period(spec, found, last), 2);
    let times: Vec<f64> = (0..=TIMES)
        .map(|step| until * f64::from(step) / f64::from(TIMES))
        .collect();
    let frames: Vec<Frame> = values
        .par_iter()
        .filter_map(|&value| frame(spec, found, value, &times))
        .collect();
    let start = marked
        .first()
        .copied()
        .unwrap_or(found.parameters[found.variation.parameter]);
    let first = (0..frames.len()).min_by(|&a, &b| {
        (frames[a].value - start)
            .abs()
            .total_cmp(&(frames[b].value - start).abs())
    })?;
    Some(Slider {
        experiment: name.to_owned(),
        parameter: found.symbol.clone(),
        states: (0..spec.model.dimension().min(MOST_STATES))
            .map(|state| draw::state_name(&spec.model, state))
            .collect(),
        caption: format!(
            "The rightmost characteristic roots, and the solution from a constant history about {}% off the equilibrium, as {} varies.",
            100.0 * OFFSET,
            found.symbol
        ),
        marks,
        times,
        frames,
        first,
    })
}

/// The period of the first crossing that changes stability, else of the slowest oscillation at `value`.
fn period(spec: &Spec, found: &Found, value: f64) -> f64 {
    let result = &found.result;
    let of_crossing = result
        .loss
        .iter()
        .chain(&result.gain)
        .chain(&result.crossings)
        .find_map(|crossing| crossing.period);
    let of_root = || {
        frame(spec, found, value, &[])?
            .roots
            .first()
            .map(|[re, im]| (0.5 * std::f64::consts::TAU / im.abs()).min(0.3 / re.abs()))
    };
    of_crossing
        .or_else(of_root)
        .filter(|period| period.is_normal())
        .unwrap_or(value.max(1.0))
}

fn frame(spec: &Spec, found: &Found, value: f64, times: &[f64]) -> Option<Frame> {
    let model = &spec.model;
    let mut parameters = found.parameters.clone();
    parameters[found.variation.parameter] = value;
    let nearest = found
        .followed
        .branch
        .iter()
        .min_by(|a, b| (a.value - value).abs().total_cmp(&(b.value - value).abs()))?;
    let state = equilibria::refine(model, &parameters, &nearest.state)
        .ok()?
        .state;
    let linear = Linearisation::at(model, &parameters, &state).ok()?;
    let upper = spectrum::rightmost(&linear, ROOTS)
        .ok()?
        .into_iter()
        .filter(|root| root.im >= 0.0);
    let roots = upper
        .flat_map(|root| {
            [[root.re, root.im], [root.re, -root.im]]
                .into_iter()
                .take(1 + usize::from(root.im > 0.0))
        })
        .collect();
    let run = times.last().and_then(|&until| {
        let mut run = Run {
            times: times.to_vec(),
            max_steps: MOST_STEPS,
            ..Run::until(until)
        };
        run.tolerance.relative = 1e-6;
        simulate(
            model,
            &parameters,
            &Origin::near(&state, OFFSET).history,
            &run,
        )
        .ok()
    });
    let samples = run.map(|run| run.samples).unwrap_or_default();
    let solution = (0..model.dimension().min(MOST_STATES))
        .map(|state| samples.iter().map(|sample| sample.state[state]).collect())
        .collect();
    Some(Frame {
        value,
        roots,
        unstable: spectrum::stability(&linear).ok()?.unstable,
        solution,
    })
}
