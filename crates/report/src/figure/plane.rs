//! Curves and points on two axes.

use super::backend::PX;
use super::legend::{self, Key, Sample, WASH};
use super::scale::{Scale, drawable, extent};
use super::sheet::{Axes, FOOT, SMALL, Sheet, THIN, WIDTH, width_of};
use super::trace::{self, Bounds, Point};
use super::{Drawing, Drawn, palette};
use audit::findings::{Band, Mark, Origin, Plane, Region, Series, Stroke};
use plotters::coord::CoordTranslate;
use plotters::prelude::*;

const HEIGHT: i32 = 220 * PX;
const RIGHT: i32 = WIDTH - 18 * PX;
const LEFT: i32 = 58 * PX;
const MARGIN: f64 = 0.05;

/// The axes of a plane on its sheet.
pub struct Frame {
    axes: Axes,
    bounds: Bounds<2>,
}

pub fn draw(sheet: Sheet, plane: &Plane) -> Drawn<Drawing> {
    let frame = Frame::draw(&sheet, plane)?;
    frame.series(&sheet, &plane.series)?;
    frame.finish(sheet, plane)
}

/// The values that one axis has to hold.
fn values(plane: &Plane, axis: usize) -> impl Iterator<Item = f64> {
    let series = plane.series.iter().flat_map(|series| &series.points);
    let series = series.filter(|point| point.iter().all(|&value| drawable(value)));
    let bands = plane.bands.iter().flat_map(|band| &band.points);
    let cells = plane.regions.iter().flat_map(|region| &region.cells);
    let marks = plane.marks.iter().flat_map(move |mark| match (mark, axis) {
        (Mark::Threshold { value, .. } | Mark::Vertical(value), 0)
        | (Mark::Horizontal(value), 1) => vec![*value],
        (Mark::UnitCircle, _) => vec![-1.0, 1.0],
        _ => Vec::new(),
    });
    (series.map(move |point| point[axis]))
        .chain(bands.flat_map(move |point| [point[axis], point[2 * axis]]))
        .chain(cells.flat_map(move |cell| [cell[2 * axis], cell[2 * axis + 1]]))
        .chain(marks)
}

fn bounds(plane: &Plane) -> Bounds<2> {
    let is_graph = |series: &Series<2>| {
        matches!(series.stroke, Stroke::Solid | Stroke::Dashed)
            && series.points.is_sorted_by(|a, b| a[0] <= b[0])
    };
    let is_threshold = |mark: &Mark| matches!(mark, Mark::Threshold { .. });
    let flush = plane.series.iter().all(is_graph) && !plane.marks.iter().any(is_threshold);
    // Cells of finite height tile a chart, which fills its frame. Others are upright strips.
    let mut cells = plane.regions.iter().flat_map(|region| &region.cells);
    let margins = match (!cells.any(|cell| drawable(cell[3])), flush) {
        (false, _) => [0.0, 0.0],
        (true, true) => [0.0, MARGIN],
        (true, false) => [MARGIN, MARGIN],
    };
    let bounds = [0, 1].map(|i| extent(&plane.axes[i], values(plane, i), margins[i]));
    if !plane.marks.contains(&Mark::UnitCircle) {
        return bounds;
    }
    // A circle must look like one.
    let lengths = [RIGHT - LEFT, HEIGHT].map(f64::from);
    let [x, y] = [0, 1].map(|i| (bounds[i][1] - bounds[i][0]) / lengths[i]);
    [0, 1].map(|i| {
        let (middle, half) = (
            bounds[i][0].midpoint(bounds[i][1]),
            x.max(y) * lengths[i] / 2.0,
        );
        [middle - half, middle + half]
    })
}

/// Joins each run of cells that share a whole side along `axis`.
fn merged(mut cells: Vec<[f64; 4]>, axis: usize) -> Vec<[f64; 4]> {
    let (along, across) = (2 * axis, 2 - 2 * axis);
    cells.sort_by(|a, b| (a[across].total_cmp(&b[across])).then(a[along].total_cmp(&b[along])));
    cells.dedup_by(|next, run| {
        let gap = (next[along] - run[along + 1]).abs();
        let joins = next[across..across + 2] == run[across..across + 2]
            && gap <= 1e-6 * (next[along + 1] - next[along]);
        if joins {
            run[along + 1] = next[along + 1];
        }
        joins
    });
    cells
}

impl Frame {
    /// Draws all of a plane but its series and its legend.
    pub fn draw(sheet: &Sheet, plane: &Plane) -> Drawn<Self> {
        let bounds = bounds(plane);
        let x = Scale::horizontal(&plane.axes[0].label, bounds[0]);
        let y = Scale::new(&plane.axes[1].label, bounds[1], 7);
        let widest = y
            .ticks
            .iter()
            .map(|(_, label)| width_of(label, SMALL))
            .max();
        let left = LEFT.max(widest.unwrap_or(0) + 31 * PX);
        let axes = sheet.axes([x, y], left..RIGHT, sheet.top..sheet.top + HEIGHT)?;
        let frame = Self { axes, bounds };
        for region in &plane.regions {
            frame.region(sheet, region)?;
        }
        for band in &plane.bands {
            frame.band(sheet, band)?;
        }
        for mark in &plane.marks {
            frame.mark(sheet, mark)?;
        }
        Ok(frame)
    }

    pub fn series(&self, sheet: &Sheet, series: &[Series<2>]) -> Drawn {
        // Data that end on the frame are not to be lost to rounding.
        let bounds = self.bounds.map(|[low, high]| {
            let slack = 1e-6 * (high - low);
            [low - slack, high + slack]
        });
        sheet.series(series, &bounds, |&[x, y]| self.place(x, y))
    }

    /// Adds the plane's legend.
    pub fn finish(&self, sheet: Sheet, plane: &Plane) -> Drawn<Drawing> {
        let area = |name: &str, colour| Key::new(name, Sample::Area(colour, WASH));
        let mut keys: Vec<Key> = plane.series.iter().map(Key::of).collect();
        if keys.iter().all(|key| key.name == plane.axes[1].label) {
            keys.clear();
        }
        keys.extend(plane.bands.iter().map(|band| area(&band.name, band.colour)));
        keys.extend(
            plane
                .regions
                .iter()
                .map(|region| area(&region.name, region.colour)),
        );
        keys.extend(
            [Origin::Printed, Origin::Recomputed].map(|whose| self.key(&plane.marks, whose)),
        );
        let bottom = sheet.top + HEIGHT + FOOT;
        sheet.finish(keys, bottom)
    }

    /// One entry for all of one side's thresholds, from left to right: `printed 0.1, 0.3`.
    fn key(&self, marks: &[Mark], whose: Origin) -> Key {
        let own = marks.iter().filter_map(|mark| match mark {
            Mark::Threshold {
                value,
                origin,
                label,
            } if *origin == whose && !label.is_empty() => Some((*value, label.as_str())),
            _ => None,
        });
        let (shown, hidden): (Vec<_>, Vec<_>) =
            own.partition(|&(value, _)| self.axes.x_spec().contains(value));
        let is_off = shown.is_empty() && !hidden.is_empty();
        let mut listed = if is_off { hidden } else { shown };
        listed.sort_by(|a, b| a.0.total_cmp(&b.0));
        listed.dedup_by_key(|&mut (_, label)| label);
        let lead = listed
            .first()
            .and_then(|(_, label)| label.split_inclusive(' ').next());
        let lead = lead.unwrap_or_default();
        let values: Vec<&str> = listed
            .iter()
            .map(|(_, label)| label.strip_prefix(lead).unwrap_or(label))
            .collect();
        let remark = if is_off { " (off the axis)" } else { "" };
        Key::new(
            &format!("{lead}{}{remark}", values.join(", ")),
            Sample::Threshold(whose),
        )
    }

    /// The position of a point, or of the nearest one within the frame.
    fn place(&self, x: f64, y: f64) -> Point {
        self.axes.translate(&(x, y))
    }

    fn region(&self, sheet: &Sheet, region: &Region) -> Drawn {
        let mut cells = region.cells.clone();
        cells.retain(|cell| !cell.iter().any(|edge| edge.is_nan()));
        for [left, right, bottom, top] in merged(merged(cells, 1), 0) {
            let corners = [self.place(left, top), self.place(right, bottom)];
            sheet.shade(corners, palette::series(region.colour), WASH)?;
        }
        Ok(())
    }

    fn band(&self, sheet: &Sheet, band: &Band) -> Drawn {
        let style = palette::series(band.colour).colour().mix(WASH).filled();
        for piece in band
            .points
            .split(|point| point.iter().any(|value| value.is_nan()))
        {
            let edge = |side: usize| {
                let points: Vec<Point> = piece.iter().map(|p| self.place(p[0], p[side])).collect();
                trace::simplify(&points, f64::from(sheet.grain))
            };
            let outline: Vec<Point> = edge(1)
                .into_iter()
                .chain(edge(2).into_iter().rev())
                .collect();
            sheet.area.draw(&Polygon::new(outline, style))?;
        }
        Ok(())
    }

    fn mark(&self, sheet: &Sheet, mark: &Mark) -> Drawn {
        let [[left, right], [bottom, top]] = self.bounds;
        let guide = match *mark {
            Mark::Threshold { value, origin, .. } => {
                if self.axes.x_spec().contains(value) {
                    let [(x, from), (_, to)] = [top, bottom].map(|y| self.place(value, y));
                    legend::threshold(sheet, origin, x, [from, to])?;
                }
                return Ok(());
            }
            Mark::Horizontal(y) => vec![[left, y], [right, y]],
            Mark::Vertical(x) => vec![[x, bottom], [x, top]],
            Mark::UnitCircle => (0..=90)
                .map(|step| f64::from(4 * step).to_radians().sin_cos().into())
                .collect(),
        };
        for piece in trace::clip(&guide, &self.bounds) {
            let piece: Vec<Point> = piece.iter().map(|&[x, y]| self.place(x, y)).collect();
            sheet.line(piece, palette::AXIS, THIN)?;
        }
        Ok(())
    }
}
