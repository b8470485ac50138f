//! The figures of a page, with their files.

use super::anchor;
use super::finding::Link;
use crate::files::Folder;
use crate::{Error, figure, notes};
use audit::Findings;
use audit::findings::{self, Plot};
use rayon::prelude::*;
use serde::Serialize;

/// The bytes of SVG that a page's panels share.
const PAGE_BUDGET: usize = 1_000_000;
/// The most that one panel gets, which already shows all that can be seen.
const PANEL_BUDGET: usize = 70_000;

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

/// The size to which the largest panels must shrink for all to fit the page.
fn fair_share(mut sizes: Vec<usize>) -> usize {
    sizes.sort_unstable();
    let mut left = PAGE_BUDGET;
    for (place, &size) in sizes.iter().enumerate() {
        let share = left / (sizes.len() - place);
        if size > share {
            return share;
        }
        left -= size;
    }
    usize::MAX
}

/// Every panel of every figure, in order; `None` for one that is unavailable.
fn render(figures: &[findings::Figure]) -> Result<Vec<Option<Rendered>>, Error> {
    let panels: Vec<(&findings::Panel, String)> = (figures.iter())
        .flat_map(|it| {
            it.panels
                .iter()
                .zip((0..it.panels.len()).map(|place| heading(it, place)))
        })
        .collect();
    let drafts = panels
        .par_iter()
        .map(|(panel, title)| figure::draw(&panel.plot, title, PANEL_BUDGET));
    let drafts = drafts.collect::<Result<Vec<_>, _>>()?;
    let share = fair_share(drafts.iter().flatten().map(figure::Drawing::size).collect());
    let finished = panels
        .par_iter()
        .zip(drafts)
        .map(|((panel, title), draft)| {
            let drawing = match draft {
                Some(draft) if draft.size() > share => figure::draw(&panel.plot, title, share)?,
                other => other,
            };
            let csv = figure::plot_csv(&panel.plot)?;
            Ok(drawing.map(|drawing| Rendered {
                element: drawing.element(&panel.alt),
                file: drawing.file(&panel.alt),
                csv,
            }))
        });
    finished.collect()
}

/// Draws every figure, and adds its files to `folder`.
pub fn figures(findings: &Findings, folder: &mut Folder) -> Result<Vec<Figure>, Error> {
    let mut rendered = render(&findings.figures)?.into_iter();
    // Our own figures are numbered as the reader meets them.
    let placed = notes::placed_figures(&findings.spec);
    let mut ours: Vec<&findings::Figure> = findings
        .figures
        .iter()
        .filter(|it| it.place.trim().is_empty())
        .collect();
    ours.sort_by_key(|it| {
        placed
            .iter()
            .position(|id| *id == it.id)
            .unwrap_or(usize::MAX)
    });
    let figures = findings.figures.iter().map(|figure| {
        let own = ours.iter().position(|it| it.id == figure.id);
        let experiments = figure
            .experiments
            .iter()
            .filter(|it| findings.experiments.contains_key(*it));
        let mut view = Figure {
            id: figure.id.clone(),
            anchor: anchor("figure", &figure.id),
            title: own.map_or(figure.place.clone(), |place| format!("Plot {}", place + 1)),
            redrawn: own.is_none(),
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
