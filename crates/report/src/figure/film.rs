//! The two panels behind a slider. Each has fixed axes, and a layer for every frame.

use super::plane;
use super::sheet::Sheet;
use super::{Drawing, Drawn, GRAINS};
use audit::findings::{Axis, Frame, Mark, Plane, Series, Slider, Stroke};
use std::fmt::Write;

/// The series of one frame, and whether it is the one shown first.
type Layer = (bool, Vec<Series<2>>);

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
        let mut frames = spaced(slider);
        let first = frames.partition_point(|&place| place < slider.first);
        frames = frames
            .into_iter()
            .skip(first % stride)
            .step_by(stride)
            .collect();
        let layers = |series: &dyn Fn(&Frame) -> Vec<Series<2>>| {
            let layer = |&place: &usize| (place == slider.first, series(&slider.frames[place]));
            frames.iter().map(layer).collect::<Vec<_>>()
        };
        let roots = reel("Rightmost roots", root_plane(slider), layers(&roots), grain)?;
        let runs = layers(&|frame| solution(slider, frame));
        let solution = reel("Solution", solution_plane(slider, &runs), runs, grain)?;
        if roots.size() + solution.size() <= budget || frames.len() <= 3 {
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

/// The places of the frames, less those that cannot be told from a neighbour.
fn spaced(slider: &Slider) -> Vec<usize> {
    let value = |place: usize| slider.frames[place].value;
    let least = 1e-3 * (value(slider.frames.len() - 1) - value(0));
    let mut places: Vec<usize> = (0..slider.frames.len()).collect();
    places.dedup_by(|next, kept| {
        let same = value(*next) - value(*kept) < least
            && slider.frames[*next].unstable == slider.frames[*kept].unstable;
        if same && *next == slider.first {
            *kept = *next;
        }
        same
    });
    places
}

fn axis(label: &str, range: Option<[f64; 2]>) -> Axis {
    Axis {
        label: label.to_owned(),
        range,
    }
}

/// A window on the roots that decide stability. The others lie so far out that no crossing would show.
fn root_plane(slider: &Slider) -> Plane {
    let deciding = slider.frames.iter().flat_map(|frame| {
        let rightmost = frame
            .roots
            .iter()
            .map(|root| root[0])
            .fold(f64::MIN, f64::max);
        frame
            .roots
            .iter()
            .filter(move |root| root[0] >= rightmost.min(0.0))
    });
    let (low, high, tall) = deciding
        .fold((0.0_f64, 0.0_f64, 0.0_f64), |(low, high, tall), root| {
            (low.min(root[0]), high.max(root[0]), tall.max(root[1].abs()))
        });
    let span = high - low;
    let across = (span > 0.0).then_some([low - 0.8 * span, high + 0.2 * span]);
    let upright = (tall > 0.0).then_some([-1.6 * tall, 1.6 * tall]);
    Plane {
        axes: [axis("Re λ", across), axis("Im λ", upright)],
        marks: vec![Mark::Vertical(0.0), Mark::Horizontal(0.0)],
        ..Plane::default()
    }
}

fn solution_plane(slider: &Slider, runs: &[Layer]) -> Plane {
    let label = if slider.states.len() <= 4 {
        &slider.states.join(", ")
    } else {
        "states"
    };
    Plane {
        axes: [axis("t", None), axis(label, usual_range(runs))],
        ..Plane::default()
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
        series("Re λ ≤ 0", 0, Stroke::Hollow, left),
        series("Re λ > 0", 1, Stroke::Filled, right),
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

/// A vertical range that holds every frame, unless a few reach so far that they would flatten the rest.
fn usual_range(layers: &[Layer]) -> Option<[f64; 2]> {
    let reaches = |sign: f64| {
        let reach = |(_, series): &Layer| {
            let points = series.iter().flat_map(|series| &series.points);
            points.map(|point| sign * point[1]).reduce(f64::max)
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

/// One panel, on the axes of `all`.
fn reel(title: &str, mut all: Plane, layers: Vec<Layer>, grain: i32) -> Drawn<Drawing> {
    all.series = layers
        .iter()
        .flat_map(|(_, series)| series.clone())
        .collect();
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
