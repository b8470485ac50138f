//! From the text of notes to safe events, with every fault in it.

use super::heading::{Heading, headings};
use super::latex::{self, Formula};
use super::reference::{self, Reference};
use crate::escape;
use crate::view::{Kind, SECTIONS, anchor};
use audit::Spec;
use expr::{Error, Span};
use math_core::MathDisplay;
use pulldown_cmark::{Event, HeadingLevel, LinkType, Options, Parser, Tag, TagEnd};

const DEEPEST: usize = 40;

/// A part of the notes. No event is HTML, an image or a link to a script.
#[derive(Debug, Clone)]
pub enum Piece {
    Event(Event<'static>),
    Reference(Reference),
    Math {
        latex: String,
        mathml: String,
        displayed: bool,
    },
}

/// The notes, read.
#[derive(Debug, Default)]
pub struct Parsed {
    pub pieces: Vec<Piece>,
    /// The anchor and the text of each heading of the top level.
    pub sections: Vec<(String, String)>,
    pub faults: Vec<Error>,
}

pub fn events(text: &str) -> Vec<(Event<'_>, Span)> {
    let options = Options::ENABLE_MATH
        | Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH;
    Parser::new_ext(text, options).into_offset_iter().collect()
}

pub fn parse(text: &str, spec: &Spec) -> Parsed {
    let mut parsed = Parsed::default();
    let references = reference::find(text, spec, &mut parsed.faults);
    // Markdown must not see the `*` and `|` in a reference. Letters of the same length keep all offsets.
    let mut masked = text.to_owned();
    for (span, _) in &references {
        masked.replace_range(span.clone(), &"x".repeat(span.len()));
    }
    let events = events(&masked);
    if let Some(span) = too_deep(&events) {
        let message = format!("the notes are nested more than {DEEPEST} deep");
        parsed.faults.push(Error::new(span, message));
        return parsed;
    }
    let formulas: Vec<Formula> = events.iter().filter_map(formula).collect();
    let mut reader = Reader {
        text,
        masked: &masked,
        spec,
        mathml: latex::convert(&formulas, &masked, spec).into_iter(),
        references: references.into_iter().peekable(),
        headings: headings(&events, text),
        headings_read: 0,
        links: Vec::new(),
        in_code: false,
        stray_dollar: false,
        parsed,
    };
    for (event, span) in events {
        reader.read(event, span);
    }
    reader.skip_references_before(text.len());
    reader.parsed
}

fn too_deep(events: &[(Event, Span)]) -> Option<Span> {
    let mut depth = 0;
    events.iter().find_map(|(event, span)| {
        depth += usize::from(matches!(event, Event::Start(_)));
        depth -= usize::from(matches!(event, Event::End(_)));
        (depth > DEEPEST).then_some(span.start..span.start)
    })
}

fn formula<'a>((event, span): &'a (Event, Span)) -> Option<Formula<'a>> {
    let (latex, display) = match event {
        Event::InlineMath(latex) => (latex, MathDisplay::Inline),
        Event::DisplayMath(latex) => (latex, MathDisplay::Block),
        _ => return None,
    };
    Some(Formula {
        // GitHub's own form, with backticks inside the dollar signs, is welcome.
        latex: latex.trim_matches('`'),
        display,
        span: span.clone(),
    })
}

struct Reader<'a> {
    text: &'a str,
    masked: &'a str,
    spec: &'a Spec,
    mathml: std::vec::IntoIter<Result<String, Error>>,
    references: std::iter::Peekable<std::vec::IntoIter<(Span, Reference)>>,
    headings: Vec<Heading>,
    headings_read: usize,
    /// Whether each open link is kept.
    links: Vec<bool>,
    in_code: bool,
    /// Whether this block has had a stray dollar sign, whose partner would be reported next.
    stray_dollar: bool,
    parsed: Parsed,
}

impl Reader<'_> {
    fn push(&mut self, event: Event) {
        if !matches!(&event, Event::Text(text) if text.is_empty()) {
            self.parsed.pieces.push(Piece::Event(event.into_static()));
        }
    }

    fn read(&mut self, event: Event, span: Span) {
        match event {
            Event::Text(_) if self.in_code => self.push(event),
            Event::Text(text) => {
                if !self.stray_dollar {
                    let fault = latex::stray_dollar(self.masked, &span);
                    self.stray_dollar = fault.is_some();
                    self.parsed.faults.extend(fault);
                }
                self.words(&text, span);
            }
            Event::Html(text) | Event::InlineHtml(text) => self.words(&text, span),
            Event::InlineMath(latex) => self.math(&latex, false),
            Event::DisplayMath(latex) => self.math(&latex, true),
            Event::FootnoteReference(name) => {
                self.push(Event::FootnoteReference(
                    anchor("footnote", &name.to_lowercase()).into(),
                ));
            }
            Event::Start(tag) => self.start(tag, span),
            Event::End(tag) => self.end(tag),
            other => self.push(other),
        }
    }

    fn math(&mut self, latex: &str, displayed: bool) {
        match self.mathml.next() {
            Some(Ok(mathml)) => self.parsed.pieces.push(Piece::Math {
                latex: latex.trim_matches('`').to_owned(),
                mathml,
                displayed,
            }),
            failure => {
                self.parsed.faults.extend(failure.and_then(Result::err));
                self.push(Event::Code(latex.into()));
            }
        }
    }

    /// Plain text, with the references in it.
    fn words(&mut self, words: &str, span: Span) {
        self.skip_references_before(span.start);
        let mut from = span.start;
        while let Some((place, reference)) = self.references.next_if(|(it, _)| it.end <= span.end) {
            self.push(Event::Text(self.text[from..place.start].into()));
            self.parsed.pieces.push(Piece::Reference(reference));
            from = place.end;
        }
        let rest = if from == span.start {
            words
        } else {
            &self.text[from..span.end]
        };
        self.push(Event::Text(rest.into()));
    }

    fn skip_references_before(&mut self, offset: usize) {
        while let Some((span, _)) = self.references.next_if(|(span, _)| span.start < offset) {
            let error = Error::new(span, "a reference can stand only in text");
            self.parsed.faults.push(error);
        }
    }

    fn start(&mut self, tag: Tag, span: Span) {
        let tag = match tag {
            Tag::HtmlBlock => Tag::Paragraph,
            Tag::CodeBlock(_) => {
                self.in_code = true;
                tag
            }
            Tag::FootnoteDefinition(name) => {
                Tag::FootnoteDefinition(anchor("footnote", &name.to_lowercase()).into())
            }
            Tag::Heading { .. } => {
                let heading = &self.headings[self.headings_read];
                self.headings_read += 1;
                if heading.level == HeadingLevel::H2 {
                    self.parsed
                        .sections
                        .push((heading.anchor(), heading.title.clone()));
                }
                Tag::Heading {
                    level: heading.level,
                    id: Some(heading.anchor().into()),
                    classes: Vec::new(),
                    attrs: Vec::new(),
                }
            }
            Tag::Link {
                link_type,
                dest_url,
                ..
            }
            | Tag::Image {
                link_type,
                dest_url,
                ..
            } => {
                let scheme = if link_type == LinkType::Email {
                    "mailto:"
                } else {
                    ""
                };
                let address = self.address(&format!("{scheme}{dest_url}"), span);
                let address = address.filter(|_| !self.links.contains(&true));
                self.links.push(address.is_some());
                let Some(address) = address else { return };
                link(address)
            }
            other => other,
        };
        self.push(Event::Start(tag));
    }

    fn end(&mut self, tag: TagEnd) {
        let tag = match tag {
            TagEnd::HtmlBlock => TagEnd::Paragraph,
            TagEnd::Link | TagEnd::Image if self.links.pop() == Some(true) => TagEnd::Link,
            TagEnd::Link | TagEnd::Image => return,
            TagEnd::Heading(_) => TagEnd::Heading(self.headings[self.headings_read - 1].level),
            other => other,
        };
        self.in_code = false;
        self.stray_dollar &= !matches!(tag, TagEnd::Paragraph | TagEnd::Item | TagEnd::TableRow);
        self.push(Event::End(tag));
    }

    /// Where a link may lead; `None` if it must become plain text.
    fn address(&mut self, address: &str, span: Span) -> Option<String> {
        let Some(target) = address.strip_prefix('#') else {
            return escape::url(address);
        };
        if let Some(heading) = self.headings.iter().find(|heading| heading.slug == target) {
            return Some(format!("#{}", heading.anchor()));
        }
        let findings = Kind::ALL.into_iter().flat_map(|kind| {
            kind.ids(self.spec)
                .into_iter()
                .map(move |id| anchor(kind.name(), id))
        });
        let figures = reference::figure_ids(self.spec)
            .into_iter()
            .map(|id| anchor("figure", id));
        let known: Vec<String> = (findings.chain(figures))
            .chain(SECTIONS.map(String::from))
            .chain(self.headings.iter().map(|heading| heading.slug.clone()))
            .collect();
        let known: Vec<&str> = known.iter().map(String::as_str).collect();
        if known.contains(&target) {
            return Some(address.to_owned());
        }
        self.parsed
            .faults
            .push(reference::unknown(span, "anchor", target, &known));
        None
    }
}

/// The start of a link.
pub fn link(address: String) -> Tag<'static> {
    Tag::Link {
        link_type: LinkType::Inline,
        dest_url: address.into(),
        title: "".into(),
        id: "".into(),
    }
}
