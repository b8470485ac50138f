//! Faults in a user's files, with their places.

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
