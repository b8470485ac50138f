//! Panels as SVG, drawn through plotters, and their data as CSV.

mod backend;
mod bars;
mod data;
mod film;
mod legend;
mod palette;
mod plane;
mod scale;
mod sheet;
mod space;
mod trace;

pub use data::{plot_csv, roots_csv, solutions_csv};
pub use film::film;
pub use palette::page_style;

use crate::escape;
use audit::findings::Plot;
use backend::PX;
use plotters::drawing::DrawingAreaErrorKind;
use sheet::{Sheet, WIDTH};
use std::convert::Infallible;

/// A failure inside plotters.
pub type DrawError = DrawingAreaErrorKind<Infallible>;
type Drawn<T = ()> = Result<T, DrawError>;

/// How far a line may stray from its data, in tenths of a pixel, finest first.
const GRAINS: [i32; 6] = [2, 3, 5, 8, 13, 20];

/// A drawn panel.
#[derive(Debug, Clone)]
pub struct Drawing {
    height: i32,
    body: String,
}

/// Draws a plot as finely as `budget` bytes allow; nothing if it is unavailable.
pub fn draw(plot: &Plot, title: &str, budget: usize) -> Drawn<Option<Drawing>> {
    let mut last = None;
    for grain in GRAINS {
        let sheet = Sheet::new(title, grain)?;
        let drawing = match plot {
            Plot::Plane(plane) => plane::draw(sheet, plane)?,
            Plot::Space(space) => space::draw(sheet, space)?,
            Plot::Regimes(regimes) => bars::regimes(sheet, regimes)?,
            Plot::Bars(values) => bars::values(sheet, values)?,
            Plot::Unavailable(_) => return Ok(None),
        };
        if last.insert(drawing).size() <= budget {
            break;
        }
    }
    Ok(last)
}

impl Drawing {
    /// Its length in bytes.
    pub fn size(&self) -> usize {
        self.body.len()
    }

    fn attributes(&self, alt: &str) -> String {
        format!(
            "viewBox=\"0 0 {WIDTH} {}\" width=\"{}\" height=\"{}\" role=\"img\" aria-label=\"{}\" \
             fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" \
             font-family=\"Helvetica, Arial, sans-serif\"",
            self.height,
            WIDTH / PX,
            self.height / PX,
            escape::xml(alt)
        )
    }

    /// An element for a page whose style sheet includes [`page_style`].
    pub fn element(&self, alt: &str) -> String {
        format!(
            "<svg class=\"plot\" {}>\n{}</svg>",
            self.attributes(alt),
            self.body
        )
    }

    /// A file of its own. It brings its background, since the page around it may have either theme.
    pub fn file(&self, alt: &str) -> String {
        let body = format!(
            "<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n{}",
            self.body
        );
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {}>\n<title>{}</title>\n<style>{}</style>\n{body}</svg>\n",
            self.attributes(alt),
            escape::xml(alt),
            palette::file_style(&body)
        )
    }
}
