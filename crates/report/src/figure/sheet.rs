//! The surface of one panel, with what all kinds of plot share: a title, series and a legend.

use super::backend::{DOT, Markup, PX, Svg};
use super::legend::{Key, Legend};
use super::palette::{self, Ink};
use super::scale::Scale;
use super::trace::{self, Bounds, Point};
use super::{Drawing, Drawn};
use audit::findings::{Series, Stroke};
use plotters::coord::Shift;
use plotters::coord::cartesian::Cartesian2d;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

/// The width of every panel. Its text stays legible when a phone shrinks it.
pub const WIDTH: i32 = 420 * PX;
/// The size of ticks' labels and of the legend.
pub const SMALL: i32 = 12 * PX;
/// The size of titles.
pub const LARGE: i32 = 135;
/// The height of a line of text.
pub const LINE: i32 = 18 * PX;
/// The room under a plot for its ticks and its axis's title.
pub const FOOT: i32 = 42 * PX;

pub const THIN: u32 = 8;
pub const THICK: u32 = 15;
const MARKER: i32 = 34;
/// Fewer dots than this would be faint, and are drawn at twice the size.
const SPARSE: usize = 500;

/// Two axes, placed on a sheet.
pub type Axes = Cartesian2d<Scale, Scale>;

/// Roughly the width of `text` in a sans-serif face. The reader's own font is not known.
pub fn width_of(text: &str, size: i32) -> i32 {
    let share = |c: char| match c {
        ' ' | '.' | ',' | ':' | 'i' | 'j' | 'l' | 't' | 'f' | 'r' | '(' | ')' => 33,
        '₀'..='₉' => 44,
        'm' | 'w' | 'A'..='Z' => 76,
        '\u{2e80}'.. => 100,
        _ => 58,
    };
    text.chars().take(1000).map(share).sum::<i32>() * size / 100
}

/// `text`, cut short if it is wider than `room`.
pub fn fitted(text: &str, size: i32, room: i32) -> String {
    if width_of(text, size) <= room {
        return text.to_owned();
    }
    let mut short: String = text.chars().take(200).collect();
    while width_of(&short, size) > room - size && short.pop().is_some() {}
    short + "…"
}

fn wrapped(text: &str, room: i32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        let full = lines.len() == 3;
        match lines.last_mut() {
            Some(line) if full || width_of(&format!("{line} {word}"), LARGE) <= room => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines.iter().map(|line| fitted(line, LARGE, room)).collect()
}

/// Text in which `FontStyle::Italic` slants only the letters that stand alone.
pub fn font(size: i32, style: FontStyle) -> TextStyle<'static> {
    FontDesc::new(FontFamily::SansSerif, f64::from(size), style).color(&palette::TEXT.colour())
}

/// A panel being drawn.
pub struct Sheet {
    pub area: DrawingArea<Svg, Shift>,
    markup: Rc<RefCell<Markup>>,
    /// How far a drawn line may stray from its data, in device units.
    pub grain: i32,
    /// Where the plot begins, under the title.
    pub top: i32,
}

impl Sheet {
    /// A sheet with its title drawn.
    pub fn new(title: &str, grain: i32) -> Drawn<Self> {
        let markup = Rc::new(RefCell::new(Markup::default()));
        // The height is known only once the legend is set, so the surface has plenty.
        let backend = Svg {
            size: (WIDTH as u32, 1 << 24),
            markup: Rc::clone(&markup),
        };
        let mut sheet = Self {
            area: backend.into_drawing_area(),
            markup,
            grain,
            top: 4 * PX,
        };
        for line in wrapped(title, WIDTH - 8 * PX) {
            let at = (4 * PX, sheet.top + LINE / 2);
            sheet.text(&line, at, HPos::Left, font(LARGE, FontStyle::Normal))?;
            sheet.top += LINE;
        }
        sheet.top += 10 * PX;
        Ok(sheet)
    }

    /// Draws text whose middle is level with `at`.
    pub fn text(&self, text: &str, at: Point, side: HPos, style: TextStyle) -> Drawn {
        let style = style.pos(Pos::new(side, VPos::Center));
        self.area.draw(&Text::new(text, at, style))
    }

    pub fn line(&self, points: impl Into<Vec<Point>>, ink: Ink, width: u32) -> Drawn {
        let style = ink.colour().stroke_width(width);
        self.area.draw(&PathElement::new(points, style))
    }

    pub fn dashed(&self, points: impl Into<Vec<Point>>, ink: Ink, width: u32) -> Drawn {
        self.markup.borrow_mut().dashed = true;
        let drawn = self.line(points, ink, width);
        self.markup.borrow_mut().dashed = false;
        drawn
    }

    pub fn shade(&self, corners: [Point; 2], ink: Ink, opacity: f64) -> Drawn {
        let style = ink.colour().mix(opacity).filled();
        self.area.draw(&Rectangle::new(corners, style))
    }

    /// Draws a dot or a marker.
    pub fn point(&self, at: Point, ink: Ink, stroke: Stroke) -> Drawn {
        let colour = ink.colour();
        match stroke {
            Stroke::Dots => self.area.draw(&Pixel::new(at, colour)),
            Stroke::Hollow => self
                .area
                .draw(&Circle::new(at, MARKER, colour.stroke_width(13))),
            _ => self.area.draw(&Circle::new(at, MARKER, colour.filled())),
        }
    }

    /// Draws the grid and the axes around a plot that fills `across` and `down`.
    pub fn axes(&self, [x, y]: [Scale; 2], across: Range<i32>, down: Range<i32>) -> Drawn<Axes> {
        let edge = 3 * PX;
        let room = (across.end - edge, down.end - down.start + FOOT);
        let area = self.area.clone().shrink((edge, down.start), room);
        let x_title = fitted(&x.title, LARGE, across.end - across.start);
        let y_title = fitted(&y.title, LARGE, down.end - down.start + 2 * LINE);
        let mut chart = ChartBuilder::on(&area)
            .x_label_area_size(FOOT)
            .y_label_area_size(across.start - edge)
            .build_cartesian_2d(x, y)?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(palette::GRID.colour().stroke_width(THIN))
            .axis_style(palette::AXIS.colour().stroke_width(THIN))
            .set_all_tick_mark_size(4 * PX)
            .label_style(font(SMALL, FontStyle::Normal))
            .axis_desc_style(font(LARGE, FontStyle::Italic))
            .x_desc(x_title)
            .y_desc(y_title)
            .draw()?;
        Ok(chart.as_coord_spec().clone())
    }

    /// Draws the visible part of each series, markers last.
    pub fn series<const N: usize>(
        &self,
        series: &[Series<N>],
        bounds: &Bounds<N>,
        place: impl Fn(&[f64; N]) -> Point,
    ) -> Drawn {
        let mut layers: Vec<&Series<N>> = series.iter().collect();
        layers.sort_by_key(|series| matches!(series.stroke, Stroke::Filled | Stroke::Hollow));
        for series in layers {
            let ink = palette::series(series.colour);
            let is_line = matches!(series.stroke, Stroke::Solid | Stroke::Dashed);
            if is_line && series.points.len() > 1 {
                for piece in trace::clip(&series.points, bounds) {
                    let piece: Vec<Point> = piece.iter().map(&place).collect();
                    self.curve(&piece, ink, series.stroke)?;
                }
            } else {
                let visible = series.points.iter().filter(|p| trace::inside(p, bounds));
                let cell = DOT as i32 / 4 + 2 * self.grain;
                let points = trace::distinct(visible.map(&place), cell);
                if series.stroke == Stroke::Dots && points.len() < SPARSE {
                    let style = ink.colour().filled();
                    points
                        .into_iter()
                        .try_for_each(|at| self.area.draw(&Circle::new(at, DOT, style)))?;
                } else {
                    points
                        .into_iter()
                        .try_for_each(|at| self.point(at, ink, series.stroke))?;
                }
            }
        }
        Ok(())
    }

    fn curve(&self, points: &[Point], ink: Ink, stroke: Stroke) -> Drawn {
        /// A line with more points than this is a tangle, which a finer pen shows better.
        const TANGLE: usize = 700;
        let tolerance = f64::from(self.grain);
        let mut points = trace::simplify(points, tolerance);
        let tangled = points.len() > TANGLE;
        let rightwards = points.is_sorted_by_key(|point| point.0);
        if tangled && rightwards {
            points = trace::simplify(&trace::envelope(&points, 3 * self.grain), tolerance);
        }
        let width = if tangled { 10 } else { THICK };
        if stroke == Stroke::Dashed {
            self.dashed(points, ink, width)
        } else if tangled && !rightwards {
            let pieces = trace::without_retracing(&points, 3 * self.grain);
            pieces
                .into_iter()
                .try_for_each(|piece| self.line(piece, ink, width))
        } else {
            self.line(points, ink, width)
        }
    }

    /// Removes and gives what has been drawn so far.
    pub fn take(&self) -> String {
        self.markup.borrow_mut().take()
    }

    /// Sets the legend under all else, which ends at `bottom`.
    pub fn finish(self, keys: Vec<Key>, bottom: i32) -> Drawn<Drawing> {
        let height = Legend::of(keys).draw(&self, bottom)? + 4 * PX;
        Ok(Drawing {
            height,
            body: self.take(),
        })
    }
}
