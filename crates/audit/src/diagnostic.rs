//! Faults in a user's files, with their places.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use expr::Span;
use std::sync::Arc;

/// The decoded text of a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Source {
    /// The name under which errors show the file. It never reaches a report.
    pub name: String,
    /// The text, with `\n` line ends and no byte-order mark.
    pub text: String,
}

/// Whether a diagnostic stops the run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    /// The input is unusable.
    Error,
    /// The input is usable, but probably not what was meant.
    Warning,
}

/// One fault in a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it stops the run.
    pub severity: Severity,
    /// The file.
    pub source: Arc<Source>,
    /// The bytes at fault in the file's text.
    pub span: Span,
    /// The cause.
    pub message: String,
    /// The fix, where one is known.
    pub help: Option<String>,
}

impl Diagnostic {
    /// An error without a fix.
    pub fn error(source: &Arc<Source>, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            source: source.clone(),
            span,
            message: message.into(),
            help: None,
        }
    }

    /// The same fault with a fix.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// The same fault as a warning.
    #[must_use]
    pub fn warning(mut self) -> Self {
        self.severity = Severity::Warning;
        self
    }

    /// Whether it stops the run.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> usize {
        let text = &self.source.text;
        text[..text.floor_char_boundary(self.span.start)]
            .matches('\n')
            .count()
            + 1
    }

    /// The fault as a compiler shows it, with its file, line, column and source line.
    pub fn render(&self, colour: bool) -> String {
        let text = &self.source.text;
        let start = text.floor_char_boundary(self.span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        // A fault that runs over several lines is marked on its first.
        let end = text.ceil_char_boundary(self.span.end.clamp(start, line_end));
        let line = &text[line_start..line_end];
        let snippet = Snippet::source(if line.is_empty() { " " } else { line })
            .path(&self.source.name)
            .line_start(self.line())
            .annotation(AnnotationKind::Primary.span(start - line_start..end - line_start));
        let level = if self.is_error() {
            Level::ERROR
        } else {
            Level::WARNING
        };
        let help = self
            .help
            .as_deref()
            .map(|help| Level::HELP.message(shown(help)));
        let group = Group::with_title(level.primary_title(shown(&self.message)))
            .element(snippet)
            .elements(help);
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.render(&[group])
    }
}

/// Several diagnostics, each followed by an empty line.
pub fn render(diagnostics: &[Diagnostic], colour: bool) -> String {
    diagnostics
        .iter()
        .map(|diagnostic| diagnostic.render(colour) + "\n\n")
        .collect()
}

/// A message fit for a terminal: it may quote a user's text, which can be long or hold control codes.
fn shown(message: &str) -> String {
    const LONGEST: usize = 600;
    let kept = &message[..message.floor_char_boundary(LONGEST)];
    let ellipsis = if kept.len() < message.len() {
        "…"
    } else {
        ""
    };
    kept.replace(char::is_control, " ") + ellipsis
}
