//! YAML values with their places. Scalars stay text, so `0.230` keeps its zero and `no` is a name.

use crate::{Diagnostic, Source};
use expr::Span;
use saphyr_parser::ScalarStyle;
use std::rc::Rc;
use std::sync::Arc;

/// A value in a spec. Cloning it is cheap.
#[derive(Debug, Clone)]
pub(super) struct Node {
    pub source: Arc<Source>,
    pub span: Span,
    pub value: Value,
}

#[derive(Debug, Clone)]
pub(super) enum Value {
    Scalar(Rc<str>, ScalarStyle),
    List(Rc<[Node]>),
    Map(Rc<[(Node, Node)]>),
}

impl Node {
    /// Its text, if it is a scalar.
    pub fn scalar(&self) -> Option<&str> {
        match &self.value {
            Value::Scalar(text, _) => Some(text),
            _ => None,
        }
    }

    /// Its text, if it is a scalar without quotes.
    pub fn plain(&self) -> Option<&str> {
        match &self.value {
            Value::Scalar(text, ScalarStyle::Plain) => Some(text),
            _ => None,
        }
    }

    /// Whether nothing was typed.
    pub fn is_blank(&self) -> bool {
        self.plain() == Some("")
    }

    /// Whether it is blank or one of YAML's words for nothing.
    pub fn is_null(&self) -> bool {
        matches!(self.plain(), Some("" | "~" | "null" | "Null" | "NULL"))
    }

    pub fn is_map(&self) -> bool {
        matches!(self.value, Value::Map(_))
    }

    pub fn is_list(&self) -> bool {
        matches!(self.value, Value::List(_))
    }

    /// The items of a list. Nothing is an empty list, and any other value a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ if self.is_null() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The value under `key`, if this is a map that has one. Nothing is checked.
    pub fn peek(&self, key: &str) -> Option<&Node> {
        let Value::Map(entries) = &self.value else {
            return None;
        };
        entries
            .iter()
            .find(|(name, _)| name.scalar() == Some(key))
            .map(|(_, value)| value)
    }

    /// This scalar cut down to `start`, a leading part of its text.
    pub fn shortened(&self, start: &str) -> Self {
        let style = match self.value {
            Value::Scalar(_, style) if !start.is_empty() => style,
            _ => ScalarStyle::Plain,
        };
        Self {
            value: Value::Scalar(start.into(), style),
            ..self.clone()
        }
    }

    /// What it is, for a message.
    pub fn described(&self) -> &'static str {
        match self.value {
            Value::List(_) => "a list",
            Value::Map(_) => "a map",
            _ if self.is_null() => "nothing",
            Value::Scalar(..) => "a single value",
        }
    }

    /// An error that marks the whole value.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(&self.source, self.span.clone(), message)
    }

    /// An error in the expression that this scalar holds, at its place in the file.
    pub fn error_inside(&self, error: expr::Error) -> Diagnostic {
        let span = match &self.value {
            Value::Scalar(text, style) => self.span_in_file(text, *style, &error.span),
            Value::List(items) if items.len() == 1 => return items[0].error_inside(error),
            _ => None,
        };
        Diagnostic {
            help: error.help,
            ..Diagnostic::error(
                &self.source,
                span.unwrap_or(self.span.clone()),
                error.message,
            )
        }
    }

    /// Quoting and folding change white space but keep the other characters in order, so those are counted.
    fn span_in_file(&self, text: &str, style: ScalarStyle, span: &Span) -> Option<Span> {
        let count = |end| {
            text.get(..end)
                .map(|text: &str| text.chars().filter(|c| !c.is_whitespace()).count())
        };
        let (first, end) = (count(span.start)?, count(span.end)?);
        let typed = visible_characters(self.source.text.get(self.span.clone())?, style);
        let last_end = typed.get(end.checked_sub(1)?).map(|last| last.end);
        let start = typed.get(first).map(|first| first.start).or(last_end)?;
        Some(self.span.start + start..self.span.start + last_end?.max(start))
    }
}

/// The bytes of a typed scalar that stand for each of its characters other than white space.
fn visible_characters(typed: &str, style: ScalarStyle) -> Vec<Span> {
    let opening = match style {
        ScalarStyle::Plain => 0,
        ScalarStyle::SingleQuoted | ScalarStyle::DoubleQuoted => 1,
        ScalarStyle::Literal | ScalarStyle::Folded => {
            typed.chars().take_while(|&c| c != '\n').count()
        }
    };
    let mut rest = typed.char_indices().skip(opening);
    let mut spans = Vec::new();
    while let Some((at, character)) = rest.next() {
        let (extra, blank) = match (style, character) {
            (ScalarStyle::SingleQuoted, '\'') => (1, false),
            (ScalarStyle::DoubleQuoted, '\\') => match typed[at + 1..].chars().next() {
                Some('x') => (3, false),
                Some('u') => (5, false),
                Some('U') => (9, false),
                escaped => (1, !matches!(escaped, Some('"' | '\\' | '/'))),
            },
            _ => (0, character.is_whitespace()),
        };
        let (last_at, last) = rest.by_ref().take(extra).last().unwrap_or((at, character));
        if !blank {
            spans.push(at..last_at + last.len_utf8());
        }
    }
    spans
}
