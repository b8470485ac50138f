//! Notes with their references filled in, in both formats.

use super::markdown;
use super::parse::{Piece, link, parse};
use super::reference::Reference;
use crate::view::{Figure, Finding};
use audit::{Findings, Spec, format};
use pulldown_cmark::{Event, Tag, TagEnd};

/// Stands where the notes are cut into passages. No text holds it, as control characters are dropped.
const CUT: &str = "\0";

/// What the notes may refer to.
pub struct Targets<'a> {
    pub findings: &'a Findings,
    pub items: &'a [Finding],
    pub figures: &'a [Figure],
}

/// A stretch of the notes.
#[derive(Debug)]
pub struct Passage {
    pub html: String,
    pub markdown: String,
    /// The place among the figures of the one that follows it.
    pub figure: Option<usize>,
}

/// The rendered notes.
#[derive(Debug, Default)]
pub struct Notes {
    pub passages: Vec<Passage>,
    /// The anchor and the text of each heading of the top level.
    pub sections: Vec<(String, String)>,
    /// What stands before the first heading, which opens the report.
    pub opening: Vec<Passage>,
}

impl Notes {
    pub fn new(targets: &Targets) -> Self {
        let spec = &targets.findings.spec;
        let Some(source) = spec
            .notes
            .as_ref()
            .filter(|notes| !notes.text.trim().is_empty())
        else {
            return Self::default();
        };
        let parsed = parse(&source.text, spec);
        let (pieces, placed) = targets.resolved(&parsed.pieces);
        let (html, markdown) = (html(&pieces), markdown::write(&pieces));
        let opening = placed
            .iter()
            .position(Option::is_none)
            .map_or(0, |cut| cut + 1);
        let figures = placed.into_iter().chain([None]);
        let mut opening_and_rest: Vec<Passage> =
            (html.split(CUT).zip(markdown.split(CUT)).zip(figures))
                .map(|((html, markdown), figure)| Passage {
                    html: html.to_owned(),
                    markdown: markdown.to_owned(),
                    figure,
                })
                .collect();
        Self {
            passages: opening_and_rest.split_off(opening),
            sections: parsed.sections,
            opening: opening_and_rest,
        }
    }
}

/// The id of a figure that is alone in the paragraph that `pieces` start with, and what follows.
fn lone_figure(pieces: &[Piece]) -> Option<(&str, &[Piece])> {
    match pieces {
        [
            Piece::Event(Event::Start(Tag::Paragraph)),
            Piece::Reference(Reference::Figure(id)),
            Piece::Event(Event::End(TagEnd::Paragraph)),
            after @ ..,
        ] => Some((id, after)),
        _ => None,
    }
}

/// The ids of the figures that a spec's notes place, in order.
pub fn placed_figures(spec: &Spec) -> Vec<String> {
    let pieces = spec
        .notes
        .as_ref()
        .map(|notes| parse(&notes.text, spec).pieces)
        .unwrap_or_default();
    pieces
        .windows(3)
        .filter_map(lone_figure)
        .map(|(id, _)| id.to_owned())
        .collect()
}

impl Targets<'_> {
    fn figure(&self, id: &str) -> Option<usize> {
        self.figures.iter().position(|figure| figure.id == id)
    }

    /// The pieces without references, and what stands at each cut: a figure, or else the first heading.
    fn resolved(&self, mut rest: &[Piece]) -> (Vec<Piece>, Vec<Option<usize>>) {
        let (mut pieces, mut placed) = (Vec::new(), Vec::new());
        let (mut depth, mut in_link) = (0, false);
        while let [piece, after @ ..] = rest {
            if let Some((id, after)) = lone_figure(rest)
                && let Some(figure) = self
                    .figure(id)
                    .filter(|it| depth == 0 && !placed.contains(&Some(*it)))
            {
                placed.push(Some(figure));
                pieces.push(Piece::Event(Event::Html(CUT.into())));
                rest = after;
                continue;
            }
            match piece {
                Piece::Reference(reference) => {
                    let (words, anchor) = self.wording(reference);
                    let anchor = anchor.filter(|_| !in_link);
                    let start = anchor.map(|anchor| Event::Start(link(format!("#{anchor}"))));
                    let end = start.as_ref().map(|_| Event::End(TagEnd::Link));
                    let events = start.into_iter().chain([text(&words)]).chain(end);
                    pieces.extend(events.map(Piece::Event));
                }
                Piece::Event(Event::Text(words)) => pieces.push(Piece::Event(text(words))),
                Piece::Event(Event::Start(tag)) => {
                    if depth == 0 && matches!(tag, Tag::Heading { .. }) && !placed.contains(&None) {
                        placed.push(None);
                        pieces.push(Piece::Event(Event::Html(CUT.into())));
                    }
                    depth += 1;
                    in_link |= tag.to_end() == TagEnd::Link;
                    pieces.push(piece.clone());
                }
                Piece::Event(Event::End(tag)) => {
                    depth -= 1;
                    in_link &= *tag != TagEnd::Link;
                    pieces.push(piece.clone());
                }
                _ => pieces.push(piece.clone()),
            }
            rest = after;
        }
        (pieces, placed)
    }

    /// The words of a reference, and the anchor that they link to.
    fn wording(&self, reference: &Reference) -> (String, Option<&str>) {
        match reference {
            Reference::Value(expression, digits) => {
                let value = self.findings.value(expression);
                let failed = |part: &expr::Expr| match &part.kind {
                    expr::Kind::Path(name, _) => (self.findings.experiments.get(name))
                        .is_some_and(|experiment| experiment.error.is_some() && !experiment.absent),
                    _ => false,
                };
                if value.is_null() && expression.walk().any(failed) {
                    ("[not computed]".to_owned(), Some("experiments"))
                } else {
                    (format::value(&value, *digits), None)
                }
            }
            Reference::Finding(kind, id) => {
                let item = self
                    .items
                    .iter()
                    .find(|it| it.kind == *kind && it.id == *id);
                item.map_or((id.clone(), None), |item| {
                    let caveat = if item.damaged {
                        ", possibly extraction damage"
                    } else {
                        ""
                    };
                    let words = format!("{} ({}{caveat})", item.title, item.label);
                    (words, Some(&item.anchor))
                })
            }
            Reference::Figure(id) => self.figure(id).map_or((id.clone(), None), |place| {
                let figure = &self.figures[place];
                (figure.title.clone(), Some(&figure.anchor))
            }),
        }
    }
}

fn text(words: &str) -> Event<'static> {
    Event::Text(
        words
            .replace(|c: char| c.is_control() && !c.is_whitespace(), "")
            .into(),
    )
}

fn html(pieces: &[Piece]) -> String {
    let raw = |html: String| Event::InlineHtml(html.replace(CUT, "").into());
    let events = pieces.iter().flat_map(|piece| match piece {
        Piece::Math {
            mathml,
            displayed: true,
            ..
        } => {
            vec![raw(format!("<span class=\"displayed\">{mathml}</span>"))]
        }
        Piece::Math { mathml, .. } => vec![raw(format!("<span class=\"inline\">{mathml}</span>"))],
        Piece::Event(Event::Code(code)) => vec![Event::Code(code.replace(CUT, "").into())],
        Piece::Event(event @ Event::Start(Tag::Table(_))) => {
            vec![raw("<div class=\"scroll\">".to_owned()), event.clone()]
        }
        Piece::Event(event @ Event::End(TagEnd::Table)) => {
            vec![event.clone(), raw("</div>".to_owned())]
        }
        Piece::Event(event) => vec![event.clone()],
        Piece::Reference(_) => Vec::new(),
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}
