//! Text to a tree of [`Node`]s, with aliases and merge keys resolved.

use super::node::{Node, Value};
use super::slips;
use crate::spec::limits;
use crate::{Diagnostic, Source};
use expr::Span;
use saphyr_parser::{Event, Parser, ScalarStyle, ScanError};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

/// The file's document, if it can be read at all, and its faults.
pub(super) fn parse(source: &Arc<Source>) -> (Option<Node>, Vec<Diagnostic>) {
    let text = &source.text;
    // The parser may hold all that stands in brackets before it gives any of it, so that is counted first.
    if let Some((at, _)) = text.match_indices([',', '[', '{']).nth(limits::VALUES) {
        let message = format!(
            "the file holds more than the limit of {} values",
            limits::VALUES
        );
        return (None, vec![Diagnostic::error(source, at..at + 1, message)]);
    }
    // Valid YAML keeps its meaning. Only what YAML refuses is tried again as mathematics.
    let outcome =
        Builder::build(source, text, false).or_else(|stop| match (&stop, slips::masked(text)) {
            (Stop::Syntax(_), Some(masked)) => Builder::build(source, &masked, true),
            _ => Err(stop),
        });
    match outcome {
        Ok(built) => built,
        Err(Stop::Refused(fault)) => (None, vec![fault]),
        Err(Stop::Syntax(error)) => {
            let at = text
                .char_indices()
                .nth(error.marker().index())
                .map_or(text.len(), |(at, _)| at);
            (None, slips::syntax_errors(source, at, error.info()))
        }
    }
}

enum Stop {
    Syntax(ScanError),
    Refused(Diagnostic),
}

/// What a value amounts to once its aliases are written out.
#[derive(Clone, Copy, Default)]
struct Weight {
    values: usize,
    bytes: usize,
    depth: usize,
}

/// A list or a map whose end has not come yet.
struct Open {
    start: usize,
    anchor: usize,
    children: Vec<Node>,
    weight: Weight,
}

struct Builder<'a> {
    source: &'a Arc<Source>,
    masked: bool,
    open: Vec<Open>,
    anchors: HashMap<usize, (Node, Weight)>,
    root: Option<Node>,
    total: Weight,
    faults: Vec<Diagnostic>,
}

impl<'a> Builder<'a> {
    /// Parses `text`, which has as many characters as the source.
    fn build(
        source: &'a Arc<Source>,
        text: &str,
        masked: bool,
    ) -> Result<(Option<Node>, Vec<Diagnostic>), Stop> {
        let mut builder = Self {
            source,
            masked,
            open: Vec::new(),
            anchors: HashMap::new(),
            root: None,
            total: Weight::default(),
            faults: Vec::new(),
        };
        // The parser counts characters.
        let offsets: Vec<usize> = source.text.char_indices().map(|(at, _)| at).collect();
        let byte = |index: usize| offsets.get(index).copied().unwrap_or(source.text.len());
        for event in Parser::new_from_str(text) {
            let (event, span) = event.map_err(Stop::Syntax)?;
            let span = byte(span.start.index())..byte(span.end.index().max(span.start.index()));
            builder.accept(event, span).map_err(Stop::Refused)?;
        }
        Ok((builder.root, builder.faults))
    }

    fn accept(&mut self, event: Event<'_>, span: Span) -> Result<(), Diagnostic> {
        match event {
            Event::Scalar(text, style, anchor, _) => {
                let weight = Weight {
                    values: 1,
                    bytes: text.len(),
                    depth: 0,
                };
                let node = self.scalar(
                    &text,
                    style,
                    self.past_properties(span.start).min(span.end)..span.end,
                );
                self.count(weight, &node.span)?;
                self.place(node, weight, anchor)
            }
            Event::Alias(anchor) => {
                let Some((node, weight)) = self.anchors.get(&anchor).cloned() else {
                    return Err(Diagnostic::error(
                        self.source,
                        span,
                        "this alias stands inside the value that it names",
                    ));
                };
                self.count(weight, &span)?;
                self.place(node, weight, 0)
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                let weight = Weight {
                    values: 1,
                    bytes: 0,
                    depth: 1,
                };
                self.count(weight, &span)?;
                self.open.push(Open {
                    start: self.past_properties(span.start),
                    anchor,
                    children: Vec::new(),
                    weight,
                });
                Ok(())
            }
            Event::SequenceEnd => self.close(false, span),
            Event::MappingEnd => self.close(true, span),
            _ => Ok(()),
        }
    }

    /// Where a value itself starts, after the anchor and the tag that may stand at `start`.
    fn past_properties(&self, start: usize) -> usize {
        let mut rest = &self.source.text[start..];
        while rest.starts_with(['&', '!']) {
            rest = rest
                .trim_start_matches(|c: char| !c.is_whitespace() && !",]}".contains(c))
                .trim_start();
            while rest.starts_with('#') {
                rest = rest.trim_start_matches(|c| c != '\n').trim_start();
            }
        }
        self.source.text.len() - rest.len()
    }

    fn scalar(&mut self, text: &str, mut style: ScalarStyle, mut span: Span) -> Node {
        let typed = &self.source.text[span.clone()];
        let mut text = if self.masked {
            slips::unmasked(text)
        } else {
            text.to_owned()
        };
        if style == ScalarStyle::DoubleQuoted {
            self.faults
                .extend(slips::swallowed_backslash(self.source, &span));
        } else if style == ScalarStyle::Plain {
            if text == "~" && typed != "~" {
                text.clear();
            } else if let Some(inner) = slips::inside_curly_quotes(&text) {
                (text, style) = (inner.to_owned(), ScalarStyle::SingleQuoted);
            }
            // A blank has no place of its own, so it is shown at its key.
            if let Some(before) = self
                .open
                .last()
                .and_then(|open| open.children.last())
                .filter(|_| text.is_empty())
            {
                span = before.span.clone();
            }
        }
        Node {
            source: self.source.clone(),
            span,
            value: Value::Scalar(text.into(), style),
        }
    }

    fn count(&mut self, weight: Weight, span: &Span) -> Result<(), Diagnostic> {
        self.total.values += weight.values;
        self.total.bytes += weight.bytes;
        let message = if self.open.len() + weight.depth > limits::NESTING {
            format!(
                "lists and maps are nested deeper than the limit of {}",
                limits::NESTING
            )
        } else if self.total.values > limits::VALUES || self.total.bytes > 2 * limits::FILE_BYTES {
            format!(
                "the file is past the limit of {} values or {} MiB, counting what its aliases repeat",
                limits::VALUES,
                (2 * limits::FILE_BYTES) >> 20
            )
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(self.source, span.clone(), message))
    }

    fn close(&mut self, is_map: bool, end: Span) -> Result<(), Diagnostic> {
        let Some(Open {
            start,
            anchor,
            children,
            weight,
        }) = self.open.pop()
        else {
            return Ok(());
        };
        let in_brackets = self.source.text[start..].starts_with(['[', '{']);
        let value = if is_map {
            let mut entries: Vec<(Node, Node)> = children
                .as_chunks()
                .0
                .iter()
                .map(|[key, value]| (key.clone(), value.clone()))
                .collect();
            if in_brackets {
                self.faults.extend(slips::remove_split_values(&mut entries));
            }
            Value::Map(self.merged(entries).into())
        } else {
            if in_brackets {
                self.faults.extend(slips::split_item(&children));
            }
            Value::List(children.into())
        };
        let text = &self.source.text[start..end.end.max(start)];
        let span = start..start + text.trim_end().len();
        self.place(
            Node {
                source: self.source.clone(),
                span,
                value,
            },
            weight,
            anchor,
        )
    }

    /// The entries with each `<<` replaced by those of its maps that are not given otherwise.
    fn merged(&mut self, entries: Vec<(Node, Node)>) -> Vec<(Node, Node)> {
        let is_merge = |key: &Node| key.plain() == Some("<<");
        if !entries.iter().any(|(key, _)| is_merge(key)) {
            return entries;
        }
        let name = |key: &Node| key.scalar().map(expr::canonical_name);
        let mut given: HashSet<_> = entries.iter().map(|(key, _)| name(key)).collect();
        let mut merged = Vec::new();
        for (key, value) in entries {
            if !is_merge(&key) {
                merged.push((key, value));
                continue;
            }
            for map in value.items() {
                match &map.value {
                    Value::Map(more) => merged.extend(
                        more.iter()
                            .filter(|(key, _)| given.insert(name(key)))
                            .cloned(),
                    ),
                    _ => self.faults.push(
                        key.error("`<<` takes a map or a list of maps")
                            .help("write `<<: *anchor`"),
                    ),
                }
            }
        }
        merged
    }

    fn place(&mut self, node: Node, weight: Weight, anchor: usize) -> Result<(), Diagnostic> {
        if anchor != 0 {
            self.anchors.insert(anchor, (node.clone(), weight));
        }
        match self.open.last_mut() {
            Some(parent) => {
                parent.weight.values += weight.values;
                parent.weight.bytes += weight.bytes;
                parent.weight.depth = parent.weight.depth.max(weight.depth + 1);
                parent.children.push(node);
            }
            None if node.is_null() => {}
            None if self.root.is_none() => self.root = Some(node),
            None => {
                return Err(node
                    .error("the file holds a second YAML document")
                    .help("remove the `---` above, or put each spec in a file of its own"));
            }
        }
        Ok(())
    }
}
