//! Plots that several kinds of experiment share.

use crate::findings::{Axis, Mark, Plane, Plot, Series, Space, Stroke};
use crate::spec::Panel;
use analysis::Model;
use expr::name_to_unicode;
use num_complex::Complex64;

/// The most states that a plot shows unless it is told which.
const MOST_STATES: usize = 8;
/// The palette's grey, for markers that belong to no one curve.
const NEUTRAL: usize = 5;

pub(super) fn axis(name: &str) -> Axis {
    Axis {
        label: name_to_unicode(name),
        range: None,
    }
}

/// The axis of a parameter over a range.
pub(super) fn parameter_axis(model: &Model, parameter: usize, range: [f64; 2]) -> Axis {
    Axis {
        range: Some(range),
        ..axis(&model.parameters()[parameter])
    }
}

pub(super) fn series<const N: usize>(
    name: &str,
    colour: usize,
    stroke: Stroke,
    points: impl IntoIterator<Item = [f64; N]>,
) -> Series<N> {
    Series {
        name: name.to_owned(),
        colour,
        stroke,
        points: points.into_iter().collect(),
    }
}

pub(super) fn state_name(model: &Model, state: usize) -> String {
    name_to_unicode(&model.states()[state])
}

/// The states that a panel shows.
pub(super) fn shown_states(model: &Model, panel: &Panel) -> Vec<usize> {
    if panel.states.is_empty() {
        (0..model.dimension().min(MOST_STATES)).collect()
    } else {
        panel.states.clone()
    }
}

/// The vertical axis of a plot of these states.
pub(super) fn states_axis(model: &Model, states: &[usize]) -> Axis {
    let names: Vec<String> = states
        .iter()
        .map(|&state| state_name(model, state))
        .collect();
    Axis {
        label: if names.len() <= 4 {
            names.join(", ")
        } else {
            "state".to_owned()
        },
        range: None,
    }
}

/// A solution as each state's values at some times.
pub(super) struct Curve<'a> {
    pub times: &'a [f64],
    pub states: &'a [Vec<f64>],
}

/// States against time, each in its own colour.
pub(super) fn time_series(model: &Model, panel: &Panel, curves: &[Curve<'_>]) -> Plot {
    let states = shown_states(model, panel);
    let line = |curve: &Curve<'_>, state: usize| {
        series(
            &state_name(model, state),
            state,
            Stroke::Solid,
            curve
                .times
                .iter()
                .zip(&curve.states[state])
                .map(|(&t, &x)| [t, x]),
        )
    };
    Plot::Plane(Plane {
        axes: [
            Axis {
                range: panel.window,
                ..axis("t")
            },
            states_axis(model, &states),
        ],
        series: curves
            .iter()
            .flat_map(|curve| states.iter().map(move |&state| line(curve, state)))
            .collect(),
        ..Plane::default()
    })
}

/// Two or three states against each other, with named points. A single state is drawn against itself `lag` earlier.
pub(super) fn portrait(
    model: &Model,
    panel: &Panel,
    curves: &[Curve<'_>],
    lag: f64,
    points: &[(&str, Stroke, &[f64])],
) -> Plot {
    fn project<const N: usize>(
        states: [usize; N],
        curves: &[Curve<'_>],
        points: &[(&str, Stroke, &[f64])],
    ) -> Vec<Series<N>> {
        let line = |(colour, curve): (usize, &Curve<'_>)| {
            series(
                "",
                colour,
                Stroke::Solid,
                (0..curve.times.len()).map(|k| states.map(|state| curve.states[state][k])),
            )
        };
        let marker = |&(name, stroke, at): &(&str, Stroke, &[f64])| {
            series(name, NEUTRAL, stroke, [states.map(|state| at[state])])
        };
        curves
            .iter()
            .enumerate()
            .map(line)
            .chain(points.iter().map(marker))
            .collect()
    }
    let axis_of = |state: usize| axis(&model.states()[state]);
    match shown_states(model, panel)[..] {
        [x, y, z, ..] => Plot::Space(Space {
            axes: [x, y, z].map(axis_of),
            series: project([x, y, z], curves, points),
        }),
        [x, y] => Plot::Plane(Plane {
            axes: [x, y].map(axis_of),
            series: project([x, y], curves, points),
            ..Plane::default()
        }),
        [x] if lag > 0.0 => {
            let label = |time: String| Axis {
                label: format!("{}({time})", state_name(model, x)),
                range: None,
            };
            let lines = curves.iter().enumerate().map(|(colour, curve)| {
                series(
                    "",
                    colour,
                    Stroke::Solid,
                    lagged(curve.times, &curve.states[x], lag),
                )
            });
            Plot::Plane(Plane {
                axes: [
                    label("t".to_owned()),
                    label(format!("t − {}", crate::format::number(lag))),
                ],
                series: lines.collect(),
                ..Plane::default()
            })
        }
        _ => time_series(model, panel, curves),
    }
}

/// Each value with the one `lag` earlier, where the curve reaches that far back.
fn lagged<'a>(
    times: &'a [f64],
    values: &'a [f64],
    lag: f64,
) -> impl Iterator<Item = [f64; 2]> + 'a {
    times.iter().zip(values).filter_map(move |(&t, &value)| {
        let after = times.partition_point(|&time| time <= t - lag);
        let before = after.checked_sub(1).filter(|_| after < times.len())?;
        let share = (t - lag - times[before]) / (times[after] - times[before]);
        Some([
            value,
            values[before] + share * (values[after] - values[before]),
        ])
    })
}

/// Points of the complex plane: filled where `is_unstable`, else hollow.
pub(super) fn complex_plane(
    symbol: &str,
    values: &[Complex64],
    is_unstable: impl Fn(Complex64) -> bool,
    marks: Vec<Mark>,
) -> Plot {
    let group = |name, colour, stroke, unstable| {
        series(
            name,
            colour,
            stroke,
            values
                .iter()
                .filter(|&&value| is_unstable(value) == unstable)
                .map(|value| [value.re, value.im]),
        )
    };
    let groups = [
        group("not growing", 0, Stroke::Hollow, false),
        group("growing", 1, Stroke::Filled, true),
    ];
    let label = |part| Axis {
        label: format!("{part} {symbol}"),
        range: None,
    };
    Plot::Plane(Plane {
        axes: [label("Re"), label("Im")],
        series: groups
            .into_iter()
            .filter(|group| !group.points.is_empty())
            .collect(),
        marks,
        ..Plane::default()
    })
}

/// A branch as a solid series where it is stable and a dashed one where it is not.
///
/// `is_stable` speaks of the stretch that follows the point at a place.
pub(super) fn by_stability(
    name: &str,
    colour: usize,
    points: &[[f64; 2]],
    is_stable: impl Fn(usize) -> bool,
) -> Vec<Series<2>> {
    let joined = if name.is_empty() {
        String::new()
    } else {
        format!("{name}, ")
    };
    let mut lines = [("stable", Stroke::Solid), ("unstable", Stroke::Dashed)]
        .map(|(word, stroke)| series(&format!("{joined}{word}"), colour, stroke, []));
    for (place, &[from, to]) in points.array_windows().enumerate() {
        let line = &mut lines[usize::from(!is_stable(place))].points;
        if line.last() != Some(&from) {
            line.extend(
                [[f64::NAN; 2], from]
                    .into_iter()
                    .skip(usize::from(line.is_empty())),
            );
        }
        line.push(to);
    }
    lines
        .into_iter()
        .filter(|line| !line.points.is_empty())
        .collect()
}

/// The longest delay, or zero.
pub(super) fn longest_delay(model: &Model, parameters: &[f64]) -> f64 {
    model
        .delays(parameters)
        .unwrap_or_default()
        .into_iter()
        .fold(0.0, f64::max)
}
