//! What the templates see. The findings are worded here, once for every format.
//!
//! All text is plain text, unless a field's name says that it is LaTeX, HTML, SVG or Markdown.

mod causes;
mod figure;
mod finding;
mod index;
mod model;
mod page;
mod slider;
mod tally;
mod wording;

pub use figure::Figure;
pub use finding::{Finding, Kind};
pub use index::{Index, Summary};
pub use page::Page;

use crate::escape;
use serde::{Deserialize, Serialize};

/// The anchors that every report has.
pub const SECTIONS: [&str; 3] = ["summary", "model", "provenance"];

/// The anchor of a finding, a figure or the like.
pub fn anchor(kind: &str, id: &str) -> String {
    format!("{kind}-{}", escape::slug(id))
}

/// Some words with a label.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Entry {
    label: String,
    text: String,
}

impl Entry {
    fn new(label: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            text: text.into(),
        }
    }
}
