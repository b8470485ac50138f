//! The legend, which stands under the plot so that it hides no data.

use super::Drawn;
use super::backend::PX;
use super::palette;
use super::sheet::{LINE, SMALL, Sheet, THICK, WIDTH, fitted, font, width_of};
use audit::findings::{Origin, Series, Stroke};
use plotters::style::FontStyle;
use plotters::style::text_anchor::HPos;

/// The opacity of bands and regions.
pub const WASH: f64 = 0.22;
const MOST_KEYS: usize = 40;
const SAMPLE: i32 = 22 * PX;
const GAP: i32 = 14 * PX;

/// What an entry stands for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Sample {
    /// A series, with its place in the palette.
    Series(Stroke, usize),
    /// A shaded area, with its place in the palette and its opacity.
    Area(usize, f64),
    Threshold(Origin),
}

/// One entry.
#[derive(Debug, Clone, PartialEq)]
pub struct Key {
    pub name: String,
    pub sample: Sample,
}

impl Key {
    pub fn new(name: &str, sample: Sample) -> Self {
        let name = fitted(name, SMALL, WIDTH - 2 * SAMPLE);
        Self { name, sample }
    }

    pub fn of<const N: usize>(series: &Series<N>) -> Self {
        Self::new(&series.name, Sample::Series(series.stroke, series.colour))
    }

    fn width(&self) -> i32 {
        SAMPLE + 5 * PX + width_of(&self.name, SMALL) + GAP
    }

    fn draw(&self, sheet: &Sheet, x: i32, y: i32) -> Drawn {
        let across = [(x, y), (x + SAMPLE, y)];
        let middle = x + SAMPLE / 2;
        match self.sample {
            Sample::Series(stroke, colour) => {
                let ink = palette::series(colour);
                match stroke {
                    Stroke::Solid => sheet.line(across, ink, THICK + 5)?,
                    Stroke::Dashed => sheet.dashed(across, ink, THICK + 5)?,
                    Stroke::Dots => [-5, 0, 5]
                        .into_iter()
                        .try_for_each(|step| sheet.point((middle + step * PX, y), ink, stroke))?,
                    Stroke::Filled | Stroke::Hollow => sheet.point((middle, y), ink, stroke)?,
                }
            }
            Sample::Area(colour, opacity) => {
                let corners = [(x + 2 * PX, y - 5 * PX), (x + SAMPLE, y + 5 * PX)];
                sheet.shade(corners, palette::series(colour), opacity)?;
            }
            Sample::Threshold(origin) => {
                threshold(sheet, origin, middle, [y - 7 * PX, y + 7 * PX])?
            }
        }
        let at = (x + SAMPLE + 5 * PX, y);
        sheet.text(&self.name, at, HPos::Left, font(SMALL, FontStyle::Italic))
    }
}

/// Draws the upright line of a threshold: dashed if it is the paper's, solid if it is ours.
pub fn threshold(sheet: &Sheet, origin: Origin, x: i32, ends: [i32; 2]) -> Drawn {
    let line = ends.map(|y| (x, y));
    match origin {
        Origin::Printed => sheet.dashed(line, palette::PRINTED, THICK),
        Origin::Recomputed => sheet.line(line, palette::TEXT, 10),
    }
}

/// The entries, in rows.
pub struct Legend(Vec<Vec<Key>>);

impl Legend {
    /// Leaves out nameless and repeated entries.
    pub fn of(keys: Vec<Key>) -> Self {
        let mut distinct: Vec<Key> = Vec::new();
        for key in keys {
            if !key.name.is_empty() && distinct.len() < MOST_KEYS && !distinct.contains(&key) {
                distinct.push(key);
            }
        }
        // Where one row is too short, the series get rows of their own.
        let is_series = |key: &Key| matches!(key.sample, Sample::Series(..));
        let is_long = row_width(&distinct) > WIDTH;
        let mut rows: Vec<Vec<Key>> = Vec::new();
        for key in distinct {
            let joins = |row: &[Key]| {
                row_width(row) + key.width() <= WIDTH
                    && (!is_long || is_series(&row[0]) == is_series(&key))
            };
            match rows.last_mut() {
                Some(row) if joins(row) => row.push(key),
                _ => rows.push(vec![key]),
            }
        }
        Self(rows)
    }

    /// Draws the rows from `top` down, and gives their lower edge.
    pub fn draw(&self, sheet: &Sheet, top: i32) -> Drawn<i32> {
        let mut bottom = top + 3 * PX;
        for row in &self.0 {
            // A plot's middle lies to the right of the sheet's, by half the room for its ticks.
            let spare = WIDTH - row_width(row) + GAP;
            let mut x = (spare / 2 + 20 * PX).min(spare - 4 * PX).max(0);
            for key in row {
                key.draw(sheet, x, bottom + LINE / 2)?;
                x += key.width();
            }
            bottom += LINE;
        }
        Ok(bottom)
    }
}

fn row_width(row: &[Key]) -> i32 {
    row.iter().map(Key::width).sum()
}
