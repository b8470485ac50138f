//! The data of a panel as CSV, with one row for each point.

use super::scale::{drawable, extent};
use super::trace;
use audit::findings::{Axis, Mark, Origin, Plane, Plot, Series, Slider, Stroke};
use serde::Serialize;

type Writer = csv::Writer<Vec<u8>>;

/// A line of more points than this is thinned.
const LONG_LINE: usize = 1000;
/// How far a thinned line may stray, as a share of its own range on each axis.
const FIDELITY: f64 = 5e-4;

/// Text that a spreadsheet will not run as a formula.
fn cell(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}")
    } else {
        text
    }
}

fn written(
    header: &[&str],
    rows: impl FnOnce(&mut Writer) -> csv::Result<()>,
) -> csv::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .has_headers(false)
        .from_writer(Vec::new());
    writer.write_record(header.iter().map(|title| cell(title)))?;
    rows(&mut writer)?;
    writer
        .into_inner()
        .map_err(|error| error.into_error().into())
}

fn header(axes: &[Axis]) -> Vec<&str> {
    let labels = axes.iter().map(|axis| axis.label.as_str());
    ["series", "style"].into_iter().chain(labels).collect()
}

fn whose(origin: Origin) -> &'static str {
    match origin {
        Origin::Printed => "printed",
        Origin::Recomputed => "recomputed",
    }
}

/// The points of a series, less those of a long line that interpolation gives back.
fn thinned<const N: usize>(series: &Series<N>) -> Vec<&[f64; N]> {
    let points = &series.points;
    let is_line = matches!(series.stroke, Stroke::Solid | Stroke::Dashed);
    if !is_line
        || points.len() <= LONG_LINE
        || !points.as_flattened().iter().all(|&it| drawable(it))
    {
        return points.iter().collect();
    }
    let ranges: [_; N] =
        std::array::from_fn(|i| extent(&Axis::default(), points.iter().map(|it| it[i]), 0.0));
    let share = |point: &[f64; N]| -> [f64; N] {
        std::array::from_fn(|i| (point[i] - ranges[i][0]) / (ranges[i][1] - ranges[i][0]))
    };
    let shares: Vec<[f64; N]> = points.iter().map(share).collect();
    trace::essential(&shares, FIDELITY)
        .into_iter()
        .map(|place| &points[place])
        .collect()
}

fn series<const N: usize>(writer: &mut Writer, all: &[Series<N>]) -> csv::Result<()>
where
    [f64; N]: Serialize,
{
    for (series, number) in all.iter().zip(1..) {
        let name = match series.name.as_str() {
            "" => format!("series {number}"),
            name => cell(name),
        };
        let style = match series.stroke {
            Stroke::Solid => "solid",
            Stroke::Dashed => "dashed",
            Stroke::Dots => "dots",
            Stroke::Filled => "filled",
            Stroke::Hollow => "hollow",
        };
        for point in thinned(series) {
            writer.serialize((&name, style, point))?;
        }
    }
    Ok(())
}

fn plane(writer: &mut Writer, plane: &Plane) -> csv::Result<()> {
    series(writer, &plane.series)?;
    for band in &plane.bands {
        for (side, style) in [(1, "lower edge"), (2, "upper edge")] {
            for point in &band.points {
                writer.serialize((cell(&band.name), style, point[0], point[side]))?;
            }
        }
    }
    for region in &plane.regions {
        for &[left, right, bottom, top] in &region.cells {
            writer.serialize((cell(&region.name), "cell from", left, bottom))?;
            writer.serialize((cell(&region.name), "cell to", right, top))?;
        }
    }
    for mark in &plane.marks {
        if let Mark::Threshold {
            value,
            origin,
            label,
        } = mark
        {
            writer.serialize((cell(label), whose(*origin), value, ""))?;
        }
    }
    Ok(())
}

/// The data of a plot.
pub fn plot_csv(plot: &Plot) -> csv::Result<Vec<u8>> {
    match plot {
        Plot::Plane(plot) => written(&header(&plot.axes), |writer| plane(writer, plot)),
        Plot::Space(plot) => written(&header(&plot.axes), |writer| series(writer, &plot.series)),
        Plot::Regimes(plot) => written(&["source", "attractor", "from", "to"], |writer| {
            let mut bars = plot.bars.iter();
            bars.try_for_each(|bar| {
                writer.serialize((whose(bar.origin), cell(&bar.label), bar.range))
            })
        }),
        Plot::Bars(plot) => written(&["name", &plot.axis.label], |writer| {
            let mut values = plot.values.iter();
            values.try_for_each(|(name, value)| writer.serialize((cell(name), value)))
        }),
        Plot::Unavailable(_) => Ok(Vec::new()),
    }
}

/// The roots in every frame of a slider.
pub fn roots_csv(slider: &Slider) -> csv::Result<Vec<u8>> {
    written(&[&slider.parameter, "Re λ", "Im λ"], |writer| {
        slider.frames.iter().try_for_each(|frame| {
            let mut roots = frame.roots.iter();
            roots.try_for_each(|root| writer.serialize((frame.value, root)))
        })
    })
}

/// The solution in every frame of a slider.
pub fn solutions_csv(slider: &Slider) -> csv::Result<Vec<u8>> {
    let mut header = vec![slider.parameter.as_str(), "t"];
    header.extend(slider.states.iter().map(String::as_str));
    written(&header, |writer| {
        for frame in &slider.frames {
            let reached = frame.solution.iter().map(Vec::len).min().unwrap_or(0);
            for (step, time) in slider.times.iter().enumerate().take(reached) {
                let state: Vec<f64> = frame.solution.iter().map(|values| values[step]).collect();
                writer.serialize((frame.value, time, state))?;
            }
        }
        Ok(())
    })
}
