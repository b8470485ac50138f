//! The two panels behind a slider. Each has fixed axes, and a layer for every frame.

use super::plane;
use super::sheet::Sheet;
use super::{Drawing, Drawn, GRAINS};
use audit::findings::{Axis, Frame, Mark, Plane, Series, Slider, Stroke};
use std::fmt::Write;

/// The drawn frames of a slider.
pub struct Film {
    pub roots: Drawing,
    pub solution: Drawing,
    /// The places of the frames that were drawn, among the slider's.
    pub frames: Vec<usize>,
}

/// Draws a slider's frames in about `budget` bytes: less finely if need be, and then fewer of them.
pub fn film(slider: &Slider, budget: usize) -> Drawn<Film> {
    let (mut grain, mut stride) = (GRAINS[1], 1);
    loop {
        let frames: Vec<usize> = (0..slider.frames.len())
            .filter(|place| place.abs_diff(slider.first) % stride == 0)
            .collect();
        let layers = |series: &dyn Fn(&Frame) -> Vec<Series<2>>| {
            let layer = |&place: &usize| (place == slider.first, series(&slider.frames[place]));
            frames.iter().map(layer).collect::<Vec<_>>()
        };
        let guides = vec![Mark::Vertical(0.0), Mark::Horizontal(0.0)];
        let roots = reel(
            "Rightmost roots",
            ["Re λ", "Im λ"],
            guides,
            layers(&roots),
            grain,
        )?;
        let runs = layers(&|frame| solution(slider, frame));
        let solution = reel("Solution", ["t", "state"], Vec::new(), runs, grain)?;
        if roots.body.len() + solution.body.len() <= budget || frames.len() <= 3 {
            return Ok(Film {
                roots,
                solution,
                frames,
            });
        }
        if grain < GRAINS[2] {
            grain = GRAINS[2];
        } else {
            stride *= 2;
        }
    }
}

fn roots(frame: &Frame) -> Vec<Series<2>> {
    let (right, left) = frame.roots.iter().partition(|root| root[0] > 0.0);
    let series = |name: &str, colour, stroke, points| Series {
        name: name.to_owned(),
        colour,
        stroke,
        points,
    };
    vec![
        series("Re λ ≤ 0", 0, Stroke::Filled, left),
        series("Re λ > 0", 1, Stroke::Hollow, right),
    ]
}

fn solution(slider: &Slider, frame: &Frame) -> Vec<Series<2>> {
    let states = slider.states.iter().zip(&frame.solution).enumerate();
    states
        .map(|(colour, (name, values))| Series {
            name: name.clone(),
            colour,
            stroke: Stroke::Solid,
            points: slider
                .times
                .iter()
                .zip(values)
                .map(|(&t, &x)| [t, x])
                .collect(),
        })
        .collect()
}

/// A range for one axis that holds every frame, unless a few reach so far that they would flatten the rest.
fn usual_range(layers: &[(bool, Vec<Series<2>>)], axis: usize) -> Option<[f64; 2]> {
    let reaches = |sign: f64| {
        let reach = |(_, series): &(bool, Vec<Series<2>>)| {
            let points = series.iter().flat_map(|series| &series.points);
            points.map(|point| sign * point[axis]).reduce(f64::max)
        };
        let mut reaches: Vec<f64> = layers.iter().filter_map(reach).collect();
        reaches.sort_by(f64::total_cmp);
        Some([*reaches.get(reaches.len() * 2 / 3)?, *reaches.last()?])
    };
    let ([usual_down, down], [usual_up, up]) = (reaches(-1.0)?, reaches(1.0)?);
    let span = usual_up + usual_down;
    let low = -down.min(usual_down + span) - 0.1 * span;
    let high = up.min(usual_up + span) + 0.1 * span;
    (span > 0.0 && up + down > 4.0 * span).then_some([low, high])
}

/// One panel, of whose layers only those marked `true` are shown.
fn reel(
    title: &str,
    labels: [&str; 2],
    marks: Vec<Mark>,
    layers: Vec<(bool, Vec<Series<2>>)>,
    grain: i32,
) -> Drawn<Drawing> {
    let all = Plane {
        axes: [0, 1].map(|axis| Axis {
            label: labels[axis].to_owned(),
            range: usual_range(&layers, axis),
        }),
        series: layers
            .iter()
            .flat_map(|(_, series)| series.clone())
            .collect(),
        marks,
        ..Plane::default()
    };
    let sheet = Sheet::new(title, grain)?;
    let frame = plane::Frame::draw(&sheet, &all)?;
    let mut body = sheet.take();
    for (shown, series) in &layers {
        frame.series(&sheet, series)?;
        let class = if *shown { "frame shown" } else { "frame" };
        let _ = writeln!(body, "<g class=\"{class}\">{}</g>", sheet.take());
    }
    let legend = frame.finish(sheet, &all)?;
    Ok(Drawing {
        body: body + &legend.body,
        height: legend.height,
    })
}
