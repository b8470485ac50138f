//! Writes resolved notes as Markdown again, in the forms that GitHub renders.

use super::parse::Piece;
use crate::{escape, math};
use pulldown_cmark::{Alignment, CodeBlockKind, Event, Tag};

/// An element that is being written.
#[derive(Default)]
struct Open {
    tag: Option<Tag<'static>>,
    content: String,
    /// Text that is still to be escaped. Escaping depends on neighbours, so it waits until it is whole.
    text: String,
    /// How many elements it has had.
    children: u64,
}

impl Open {
    fn push(&mut self, markdown: &str) {
        let text = escape::markdown(&std::mem::take(&mut self.text));
        let starts_line = self.content.ends_with('\n');
        self.content.push_str(if starts_line {
            text.trim_start()
        } else {
            &text
        });
        self.content.push_str(markdown);
    }

    fn push_block(&mut self, markdown: &str) {
        self.push("");
        self.content.truncate(self.content.trim_end().len());
        if !self.content.is_empty() {
            self.content.push_str("\n\n");
        }
        self.content.extend([markdown, "\n\n"]);
    }
}

pub fn write(pieces: &[Piece]) -> String {
    let mut parents: Vec<Open> = Vec::new();
    let mut open = Open::default();
    for piece in pieces {
        let in_table = || {
            let mut around = parents.iter().chain([&open]);
            around.any(|it| matches!(it.tag, Some(Tag::TableCell)))
        };
        match piece {
            Piece::Math {
                latex, displayed, ..
            } => {
                if *displayed && matches!(open.tag, Some(Tag::Paragraph | Tag::Item)) {
                    open.push_block(&math::display_markdown(latex));
                } else {
                    open.push(&math::inline_markdown(latex));
                }
            }
            Piece::Event(Event::Start(tag)) => {
                let child = Open {
                    tag: Some(tag.clone()),
                    ..Open::default()
                };
                parents.push(std::mem::replace(&mut open, child));
            }
            Piece::Event(Event::End(_)) => {
                let child = std::mem::replace(&mut open, parents.pop().unwrap_or_default());
                close(child, &mut open);
            }
            Piece::Event(Event::Text(text)) => open.text.push_str(text),
            Piece::Event(Event::Code(code)) if in_table() => {
                open.push(&escape::code_span(code).replace('|', r"\|"));
            }
            Piece::Event(Event::Code(code)) => open.push(&escape::code_span(code)),
            Piece::Event(Event::Html(cut)) => open.push_block(cut),
            Piece::Event(Event::FootnoteReference(name)) => open.push(&format!("[^{name}]")),
            Piece::Event(Event::SoftBreak) => open.text.push(' '),
            Piece::Event(Event::HardBreak) => open.push("<br>"),
            Piece::Event(Event::Rule) => open.push_block("***"),
            Piece::Event(_) | Piece::Reference(_) => {}
        }
    }
    open.content
}

/// `content` behind `marker`, with `indent` before its later lines.
fn nested(marker: &str, indent: &str, content: &str) -> String {
    let lines = content.lines().enumerate().map(|(number, line)| {
        let line = format!("{}{line}", if number == 0 { marker } else { indent });
        line.trim_end().to_owned()
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn close(mut child: Open, parent: &mut Open) {
    if let Some(Tag::CodeBlock(kind)) = &child.tag {
        let language = match kind {
            CodeBlockKind::Fenced(info) => info.split_whitespace().next().unwrap_or_default(),
            CodeBlockKind::Indented => "",
        };
        return parent.push_block(&escape::code_block(language, &child.text));
    }
    child.push("");
    let content = child.content.trim();
    let Some(tag) = child.tag else { return };
    match tag {
        Tag::Heading { level, id, .. } => {
            let (hashes, id) = (
                "#".repeat(level as usize),
                id.as_deref().unwrap_or_default(),
            );
            parent.push_block(&format!("{hashes} <a id=\"{id}\"></a>{content}"));
        }
        Tag::BlockQuote(_) => parent.push_block(&nested("> ", "> ", content)),
        Tag::FootnoteDefinition(name) => {
            parent.push_block(&nested(&format!("[^{name}]: "), "    ", content));
        }
        Tag::Item => {
            let marker = match parent.tag {
                Some(Tag::List(Some(first))) => format!("{}. ", first + parent.children),
                _ => "- ".to_owned(),
            };
            parent.push(&(nested(&marker, &" ".repeat(marker.len()), content) + "\n"));
        }
        Tag::TableCell => parent.push(&format!("| {content} ")),
        Tag::TableRow => parent.push(&format!("{content} |\n")),
        Tag::TableHead => {
            let rule = |alignment: &Alignment| match alignment {
                Alignment::None | Alignment::Left => "|---",
                Alignment::Center => "|:-:",
                Alignment::Right => "|--:",
            };
            if let Some(Tag::Table(columns)) = &parent.tag {
                let rule: String = columns.iter().map(rule).collect();
                parent.push(&format!("{content} |\n{rule}|\n"));
            }
        }
        Tag::Emphasis => parent.push(&format!("*{content}*")),
        Tag::Strong => parent.push(&format!("**{content}**")),
        Tag::Strikethrough => parent.push(&format!("~~{content}~~")),
        Tag::Link { dest_url, .. } => parent.push(&format!("[{content}]({dest_url})")),
        _ => parent.push_block(content),
    }
    parent.children += 1;
}
