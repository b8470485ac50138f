//! The headings in notes, which join the report's own.

use crate::files::Names;
use crate::view::anchor;
use expr::Span;
use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};

/// A heading, moved so that the notes' top level is the report's second.
pub struct Heading {
    pub level: HeadingLevel,
    /// Its anchor as GitHub would make it, by which the notes link to it.
    pub slug: String,
    pub title: String,
}

impl Heading {
    pub fn anchor(&self) -> String {
        anchor("notes", &self.slug)
    }
}

pub fn headings(events: &[(Event, Span)], text: &str) -> Vec<Heading> {
    let mut found: Vec<(usize, String)> = Vec::new();
    let mut open = false;
    for (event, span) in events {
        match (event, found.last_mut().filter(|_| open)) {
            (Event::Start(Tag::Heading { level, .. }), _) => {
                found.push((*level as usize, String::new()));
                open = true;
            }
            (Event::End(TagEnd::Heading(_)), _) => open = false,
            (Event::Text(_), Some((_, title))) => title.push_str(&text[span.clone()]),
            (Event::Code(code), Some((_, title))) => title.push_str(code),
            (Event::InlineMath(latex), Some((_, title))) => {
                let name = latex.replace(['\\', '{', '}', '^', '`'], "");
                title.push_str(&expr::name_to_unicode(&name));
            }
            _ => {}
        }
    }
    let top = found.iter().map(|&(level, _)| level).min().unwrap_or(1);
    let mut names = Names::default();
    let heading = |(level, title): (usize, String)| {
        let words = title.to_lowercase().replace(' ', "-");
        let slug = words.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "");
        Heading {
            level: HeadingLevel::try_from(level - top + 2).unwrap_or(HeadingLevel::H6),
            slug: names.claim(&slug),
            title,
        }
    };
    found.into_iter().map(heading).collect()
}
