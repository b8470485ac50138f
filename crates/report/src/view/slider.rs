//! The interactive view of a delay threshold.

use super::anchor;
use crate::files::Folder;
use crate::{Error, figure};
use audit::findings::{self, Frame, Mark, Origin};
use audit::{Findings, format};
use rayon::prelude::*;
use serde::Serialize;

/// The bytes of SVG that a page's sliders share.
const PAGE_BUDGET: usize = 800_000;
const SLIDER_BUDGET: usize = 350_000;

/// A slider with its two panels.
#[derive(Debug, Clone, Serialize)]
pub struct Slider {
    anchor: String,
    experiment: String,
    experiment_anchor: String,
    parameter: String,
    caption: String,
    /// What its experiment follows, and what that found.
    subject: String,
    /// Whether stability changes along it, or a threshold is printed for it.
    eventful: bool,
    roots_svg: String,
    solution_svg: String,
    roots_csv_path: String,
    solution_csv_path: String,
    stops: Vec<Stop>,
    /// The place of the stop that is shown first.
    first: usize,
    flags: Vec<Flag>,
}

/// One position of a slider.
#[derive(Debug, Clone, Serialize)]
struct Stop {
    value: String,
    /// The value with what the roots say there.
    status: String,
    unstable: bool,
}

/// A threshold on the slider's track.
#[derive(Debug, Clone, Serialize)]
struct Flag {
    label: String,
    printed: bool,
    /// Its distance along the track, in per cent; `None` if it lies beyond the ends.
    position: Option<String>,
}

/// Draws every slider, the eventful ones first, and adds its data to `folder`.
pub fn sliders(findings: &Findings, folder: &mut Folder) -> Result<Vec<Slider>, Error> {
    let all: Vec<_> = findings
        .sliders
        .iter()
        .filter(|it| it.first < it.frames.len())
        .collect();
    let budget = SLIDER_BUDGET.min(PAGE_BUDGET / all.len().max(1));
    let render = |slider: &&findings::Slider| -> Result<_, Error> {
        let film = figure::film(slider, budget)?;
        Ok((
            film,
            figure::roots_csv(slider)?,
            figure::solutions_csv(slider)?,
        ))
    };
    let rendered = all.par_iter().map(render).collect::<Result<Vec<_>, _>>()?;
    let views = all
        .iter()
        .zip(rendered)
        .map(|(slider, (film, roots, solutions))| {
            let (name, parameter) = (&slider.experiment, &slider.parameter);
            let frames: Vec<&Frame> = film
                .frames
                .iter()
                .map(|&place| &slider.frames[place])
                .collect();
            let chosen = format!("at the chosen value of {parameter}");
            Slider {
                anchor: anchor("slider", name),
                experiment: name.clone(),
                experiment_anchor: anchor("experiment", name),
                parameter: parameter.clone(),
                caption: slider.caption.clone(),
                subject: (findings.experiments.get(name).into_iter())
                    .flat_map(|it| {
                        [it.method.as_str()]
                            .into_iter()
                            .chain(it.summary.first().map(String::as_str))
                    })
                    .collect::<Vec<_>>()
                    .join(" "),
                eventful: !slider.marks.is_empty()
                    || frames
                        .windows(2)
                        .any(|pair| (pair[0].unstable == 0) != (pair[1].unstable == 0)),
                roots_svg: film
                    .roots
                    .element(&format!("The rightmost characteristic roots {chosen}")),
                solution_svg: film
                    .solution
                    .element(&format!("The states against time {chosen}")),
                roots_csv_path: folder.add_named("data", &format!("{name}-roots"), "csv", roots),
                solution_csv_path: folder.add_named(
                    "data",
                    &format!("{name}-solutions"),
                    "csv",
                    solutions,
                ),
                stops: frames.iter().map(|frame| stop(frame, parameter)).collect(),
                first: film.frames.partition_point(|&place| place < slider.first),
                flags: slider
                    .marks
                    .iter()
                    .filter_map(|mark| flag(mark, &frames))
                    .collect(),
            }
        });
    let mut views: Vec<Slider> = views.collect();
    views.sort_by_key(|slider| !slider.eventful);
    Ok(views)
}

fn stop(frame: &Frame, parameter: &str) -> Stop {
    let value = format::significant(frame.value, 5);
    let roots = match frame.unstable {
        0 => "no root in the right half-plane".to_owned(),
        count => {
            let roots = format::counted(count, "root", "roots");
            format!("unstable, with {roots} in the right half-plane")
        }
    };
    Stop {
        status: format!("{parameter} = {value}: {roots}"),
        value,
        unstable: frame.unstable > 0,
    }
}

/// The stops are evenly spaced on the track, but their values need not be.
fn flag(mark: &Mark, frames: &[&Frame]) -> Option<Flag> {
    let Mark::Threshold {
        value,
        origin,
        label,
    } = mark
    else {
        return None;
    };
    let position = frames.windows(2).enumerate().find_map(|(place, pair)| {
        let share = (value - pair[0].value) / (pair[1].value - pair[0].value);
        let percent = 100.0 * (place as f64 + share) / (frames.len() - 1) as f64;
        (0.0..=1.0)
            .contains(&share)
            .then(|| format!("{percent:.1}"))
    });
    Some(Flag {
        label: label.clone(),
        printed: *origin == Origin::Printed,
        position,
    })
}
