//! Curves on three axes.

use super::backend::PX;
use super::legend::Key;
use super::scale::{Scale, extent};
use super::sheet::{LARGE, SMALL, Sheet, THIN, WIDTH, fitted, font, width_of};
use super::trace::{self, Bounds, Point};
use super::{Drawing, Drawn, palette};
use audit::findings::{Series, Space};
use plotters::coord::CoordTranslate;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use std::f64::consts::FRAC_PI_2;

const HEIGHT: i32 = 262 * PX;
/// The box's width, height and depth before it is turned.
const SIDES: (i32, i32, i32) = (200 * PX, 150 * PX, 200 * PX);

type Corner = [f64; 3];

/// The box around a portrait.
struct Cage<'a> {
    sheet: &'a Sheet,
    scales: &'a [Scale; 3],
    place: &'a dyn Fn(&Corner) -> Point,
    /// The corner of the floor that is nearest to the viewer.
    near: Corner,
    /// The corner of the floor that is furthest.
    far: Corner,
}

pub fn draw(sheet: Sheet, space: &Space) -> Drawn<Drawing> {
    let bounds: Bounds<3> = std::array::from_fn(|i| {
        let points = space.series.iter().flat_map(|series| &series.points);
        extent(&space.axes[i], points.map(|point| point[i]), 0.04)
    });
    let scales: [Scale; 3] =
        std::array::from_fn(|i| Scale::new(&space.axes[i].label, bounds[i], 5));
    let room = (WIDTH - 20 * PX, HEIGHT - 28 * PX);
    let area = sheet.area.clone().shrink((20 * PX, sheet.top), room);
    // Plotters takes the vertical axis second. Its third points at the viewer, and is mirrored
    // here so that the three axes are right-handed.
    let [x, y, z] = scales.clone();
    let mut chart = ChartBuilder::on(&area).build_cartesian_3d(x, z, y)?;
    chart.set_3d_pixel_range(SIDES);
    let mirrored = |&[x, y, z]: &Corner| (x, z, bounds[1][0] + (bounds[1][1] - y));
    let views = (0..4).map(|quarter| {
        chart.with_projection(|mut view| {
            (view.yaw, view.pitch) = (0.68 + f64::from(quarter) * FRAC_PI_2, 0.33);
            view.into_matrix()
        });
        let view = chart.as_coord_spec().clone();
        move |point: &Corner| view.translate(&mirrored(point))
    });
    // A cycle may lie edge-on to the usual view, which gives way to one that is much more open.
    let mut views: Vec<_> = views.map(|view| (openness(space, &view), view)).collect();
    views[0].0 *= 1.6;
    views.sort_by(|a, b| b.0.total_cmp(&a.0));
    let place = &views[0].1;

    let mut floor =
        [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| [bounds[0][i], bounds[1][j], bounds[2][0]]);
    floor.sort_by_key(|corner| place(corner).1);
    let cage = Cage {
        sheet: &sheet,
        scales: &scales,
        place,
        near: floor[3],
        far: floor[0],
    };
    (0..3).try_for_each(|axis| cage.pane(axis))?;
    (0..3).try_for_each(|axis| cage.axis(axis))?;
    sheet.series(&space.series, &bounds, place)?;
    let bottom = sheet.top + HEIGHT;
    sheet.finish(space.series.iter().map(Key::of).collect(), bottom)
}

/// The area that the curves sweep out on the page, seen from their own centres.
fn openness(space: &Space, place: &impl Fn(&Corner) -> Point) -> f64 {
    let swept = |series: &Series<3>| {
        let points = series.points.iter().step_by(series.points.len() / 2000 + 1);
        let points: Vec<[f64; 2]> = points.map(|point| trace::real(place(point))).collect();
        let [x, y] = [0, 1].map(|i| points.iter().map(|p| p[i]).sum::<f64>() / points.len() as f64);
        let triangle =
            |p: &[[f64; 2]]| ((p[0][0] - x) * (p[1][1] - y) - (p[0][1] - y) * (p[1][0] - x)).abs();
        points.windows(2).map(triangle).sum::<f64>()
    };
    space.series.iter().map(swept).sum()
}

fn moved(mut corner: Corner, axis: usize, to: f64) -> Corner {
    corner[axis] = to;
    corner
}

impl Cage<'_> {
    /// The line through `corner` along the whole of `axis`.
    fn edge(&self, corner: Corner, axis: usize) -> [Point; 2] {
        self.scales[axis]
            .ends
            .map(|end| (self.place)(&moved(corner, axis, end)))
    }

    /// Draws the wall or floor behind the data that is normal to `axis`, with its grid.
    fn pane(&self, axis: usize) -> Drawn {
        let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
        let [[a, b], [d, c]] = self.scales[u]
            .ends
            .map(|end| self.edge(moved(self.far, u, end), v));
        let wall = Polygon::new([a, b, c, d], palette::PANE.colour().filled());
        self.sheet.area.draw(&wall)?;
        for (ticked, along) in [(u, v), (v, u)] {
            for &(tick, _) in &self.scales[ticked].ticks {
                let line = self.edge(moved(self.far, ticked, tick), along);
                self.sheet.line(line, palette::GRID, THIN)?;
            }
        }
        self.sheet.line([a, b, c, d, a], palette::GRID, THIN)
    }

    /// Draws an axis on an outer edge: the horizontal ones in front, the vertical one on the left.
    fn axis(&self, axis: usize) -> Drawn {
        let sides = [0, 1].map(|i| moved(self.near, i, self.far[i]));
        let on_left = |corner: &Corner| (self.place)(corner).0 < (self.place)(&self.near).0;
        let (corner, side, (dx, dy)) = match axis {
            2 => (
                sides[usize::from(!on_left(&sides[0]))],
                HPos::Right,
                (-4 * PX, 0),
            ),
            _ if on_left(&sides[axis]) => (self.near, HPos::Right, (-2 * PX, 4 * PX)),
            _ => (self.near, HPos::Left, (2 * PX, 4 * PX)),
        };
        let scale = &self.scales[axis];
        let [from, to] = self.edge(corner, axis);
        self.sheet.line([from, to], palette::AXIS, THIN)?;
        let mut widest = 0;
        for (tick, label) in &scale.ticks {
            let (x, y) = (self.place)(&moved(corner, axis, *tick));
            self.sheet
                .line([(x, y), (x + dx, y + dy)], palette::AXIS, THIN)?;
            // The foot of the vertical axis is level with the first label of its neighbour.
            if axis < 2 || from.1 - y > 3 * PX {
                let at = (x + 3 * dx / 2, y + 3 * dy);
                self.sheet
                    .text(label, at, side, font(SMALL - PX, FontStyle::Normal))?;
            }
            widest = widest.max(width_of(label, SMALL - PX));
        }
        let (x, y) = (from.0.midpoint(to.0), from.1.midpoint(to.1));
        let style = font(LARGE, FontStyle::Italic);
        if axis == 2 {
            let title = fitted(&scale.title, LARGE, SIDES.1 + 40 * PX);
            let upright = style.transform(FontTransform::Rotate270);
            self.sheet
                .text(&title, (x - widest - 20 * PX, y), HPos::Center, upright)
        } else {
            let at = (x + dx.signum() * (widest / 2 + 12 * PX), y + 34 * PX);
            self.sheet
                .text(&fitted(&scale.title, LARGE, 125 * PX), at, side, style)
        }
    }
}
