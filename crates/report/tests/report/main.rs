//! Reports of invented findings, so that no change in the numerics moves a snapshot.

mod figures;
mod hostile;
mod notes;
mod pages;
mod sample;

use audit::Findings;
use report::{File, Templates};

/// The files of one paper's report, with the index.
struct Rendered(Vec<File>);

impl Rendered {
    fn of(findings: &Findings) -> Self {
        let templates = Templates::built_in();
        let paper = report::render_paper(findings, &templates).unwrap();
        let index = report::render_index(&[paper.summary], &templates).unwrap();
        Self([paper.files, index].concat())
    }

    /// The text of the first file whose path ends so.
    fn text(&self, end: &str) -> &str {
        let file = self.0.iter().find(|file| file.path.ends_with(end));
        std::str::from_utf8(&file.unwrap_or_else(|| panic!("no {end}")).bytes).unwrap()
    }

    fn all(&self, end: &str) -> impl Iterator<Item = (&str, &str)> {
        let files = self.0.iter().filter(move |file| file.path.ends_with(end));
        files.map(|file| {
            (
                file.path.as_str(),
                std::str::from_utf8(&file.bytes).unwrap(),
            )
        })
    }
}

/// What stands between each `open` and the next `close`.
fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    let after = text.split(open).skip(1);
    after.filter_map(move |rest| Some(rest.split_once(close)?.0))
}

/// `text` without the elements of one name.
fn without(text: &str, element: &str) -> String {
    let (open, close) = (format!("<{element}"), format!("</{element}>"));
    let parts = text.split(&close);
    parts
        .map(|part| part.split(&open).next().unwrap())
        .collect()
}
