//! Findings in; Markdown, HTML, SVG and CSV out.
//!
//! This crate computes no result and touches no file: it gives paths with their bytes. The `view`
//! module words the findings, once for all formats, and the templates lay them out. A user's text
//! reaches a template only as data, which the template's format escapes.

mod escape;
mod figure;
mod files;
mod math;
mod notes;
mod templates;
mod terminal;
mod view;

pub use files::File;
pub use notes::check_notes;
pub use templates::Templates;
pub use terminal::{finding_ids, finding_text};
pub use view::Summary;

use audit::Findings;
use files::Folder;

/// Why a report could not be rendered.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// An override is named after no template.
    #[error("there is no template named `{0}`; the templates are {names}", names = Templates::names().join(", "))]
    UnknownTemplate(String),
    /// A template does not parse, or uses something that is not there.
    #[error("a template failed: {0}")]
    Template(#[from] tera::Error),
    /// The paper's id is not the name of one folder.
    #[error("the id {0:?} cannot name a folder")]
    UnsafeId(String),
    /// Plotters refused a figure.
    #[error("a figure could not be drawn: {0}")]
    Figure(#[from] figure::DrawError),
    /// The data of a figure could not be written.
    #[error("a figure's data could not be written: {0}")]
    Csv(#[from] csv::Error),
    /// `results.json` could not be written.
    #[error("the results could not be written: {0}")]
    Json(#[from] serde_json::Error),
}

/// The report of one paper.
#[derive(Debug, Clone)]
pub struct Paper {
    /// Its files, all in the folder named after the paper's id.
    pub files: Vec<File>,
    /// What the index says of it.
    pub summary: Summary,
}

/// Renders every file of one paper's report. The notes should have passed [`check_notes`].
pub fn render_paper(findings: &Findings, templates: &Templates) -> Result<Paper, Error> {
    let mut folder = Folder::new(&findings.id)?;
    let page = view::Page::new(findings, &mut folder)?;
    let context = templates.context(&page)?;
    let errata = page.has_findings().then_some("errata.md");
    for name in ["report.html", "report.md"].into_iter().chain(errata) {
        folder.add(name, templates.render(name, &context)?);
    }
    folder.add(
        "results.json",
        serde_json::to_string_pretty(findings)? + "\n",
    );
    Ok(Paper {
        files: folder.into_files(),
        summary: page.into_summary(),
    })
}

/// Renders `index.html`, and the same as `README.md`, which a forge shows under the folder.
pub fn render_index(papers: &[Summary], templates: &Templates) -> Result<Vec<File>, Error> {
    let context = templates.context(&view::Index::new(papers))?;
    [("index.html", "index.html"), ("README.md", "index.md")]
        .into_iter()
        .map(|(path, template)| {
            Ok(File {
                path: path.to_owned(),
                bytes: templates.render(template, &context)?.into_bytes(),
            })
        })
        .collect()
}
