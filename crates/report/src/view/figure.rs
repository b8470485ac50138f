//! The figures of a page, with their files.

use super::anchor;
use super::finding::Link;
use crate::files::Folder;
use crate::{Error, figure};
use audit::Findings;
use audit::findings::{self, Plot};
use rayon::prelude::*;
use serde::Serialize;

/// The bytes of SVG that a page's panels share.
const PAGE_BUDGET: usize = 1_300_000;
/// The most that one panel gets, which already shows all that can be seen.
const PANEL_BUDGET: usize = 45_000;

/// A figure.
#[derive(Debug, Clone, Serialize)]
pub struct Figure {
    pub id: String,
    pub anchor: String,
    /// The paper's number for it, or else ours.
    pub title: String,
    /// Whether the paper has this figure.
    redrawn: bool,
    caption: String,
    remarks: Vec<String>,
    panels: Vec<Panel>,
    /// Why each other panel is not drawn.
    omitted: Vec<String>,
    experiments: Vec<Link>,
}

/// A drawn panel.
#[derive(Debug, Clone, Serialize)]
struct Panel {
    /// Empty if it is the only panel.
    letter: String,
    alt: String,
    svg: String,
    svg_path: String,
    csv_path: String,
}

/// A panel before its files have names.
struct Rendered {
    element: String,
    file: String,
    csv: Vec<u8>,
}

/// `a` to `z`, then numbers; nothing for a figure's only panel.
fn letter(figure: &findings::Figure, place: usize) -> String {
    match ('a'..='z').nth(place) {
        _ if figure.panels.len() == 1 => String::new(),
        Some(letter) => letter.to_string(),
        None => (place + 1).to_string(),
    }
}

/// The panel's title behind its letter, unless it starts with one, as the paper's own may.
fn heading(figure: &findings::Figure, place: usize) -> String {
    let (letter, title) = (letter(figure, place), &figure.panels[place].title);
    let is_lettered = title.starts_with('(') && title.find(')').is_some_and(|end| end <= 4);
    if letter.is_empty() || is_lettered {
        title.clone()
    } else {
        format!("({letter}) {title}").trim_end().to_owned()
    }
}

fn render(
    figure: &findings::Figure,
    place: usize,
    budget: usize,
) -> Result<Option<Rendered>, Error> {
    let panel = &figure.panels[place];
    let Some(drawing) = figure::draw(&panel.plot, &heading(figure, place), budget)? else {
        return Ok(None);
    };
    Ok(Some(Rendered {
        element: drawing.element(&panel.alt),
        file: drawing.file(&panel.alt),
        csv: figure::plot_csv(&panel.plot)?,
    }))
}

/// Draws every figure, and adds its files to `folder`.
pub fn figures(findings: &Findings, folder: &mut Folder) -> Result<Vec<Figure>, Error> {
    let panels: Vec<(&findings::Figure, usize)> = (findings.figures.iter())
        .flat_map(|figure| (0..figure.panels.len()).map(move |place| (figure, place)))
        .collect();
    let budget = PANEL_BUDGET.min(PAGE_BUDGET / panels.len().max(1));
    let rendered = panels
        .par_iter()
        .map(|&(figure, place)| render(figure, place, budget));
    let mut rendered = rendered.collect::<Result<Vec<_>, _>>()?.into_iter();

    let mut ours = 0;
    let figures = findings.figures.iter().map(|figure| {
        let redrawn = !figure.place.trim().is_empty();
        ours += usize::from(!redrawn);
        let experiments = figure
            .experiments
            .iter()
            .filter(|it| findings.experiments.contains_key(*it));
        let mut view = Figure {
            id: figure.id.clone(),
            anchor: anchor("figure", &figure.id),
            title: if redrawn {
                figure.place.clone()
            } else {
                format!("Plot {ours}")
            },
            redrawn,
            caption: figure.caption.clone(),
            remarks: figure.remarks.clone(),
            panels: Vec::new(),
            omitted: Vec::new(),
            experiments: experiments
                .map(|name| Link::to("experiment", name))
                .collect(),
        };
        for place in 0..figure.panels.len() {
            view.add(figure, place, rendered.next().flatten(), folder);
        }
        view
    });
    Ok(figures.collect())
}

impl Figure {
    fn add(
        &mut self,
        figure: &findings::Figure,
        place: usize,
        drawn: Option<Rendered>,
        folder: &mut Folder,
    ) {
        let (panel, letter) = (&figure.panels[place], letter(figure, place));
        if let Some(drawn) = drawn {
            let name = if letter.is_empty() {
                figure.id.clone()
            } else {
                format!("{}-{letter}", figure.id)
            };
            self.panels.push(Panel {
                letter,
                alt: panel.alt.clone(),
                svg: drawn.element,
                svg_path: folder.add_named("figures", &name, "svg", drawn.file),
                csv_path: folder.add_named("data", &name, "csv", drawn.csv),
            });
        } else if let Plot::Unavailable(reason) = &panel.plot {
            let heading = heading(figure, place);
            let lead = if heading.is_empty() {
                "Not drawn".to_owned()
            } else {
                format!("{heading}: not drawn")
            };
            self.omitted
                .push(format!("{lead}. {}", audit::format::sentence(reason)));
        }
    }
}
