//! A paper's notes: Markdown with mathematics, and with references to the findings.
//!
//! The notes are parsed into events, checked, resolved, and written out anew in each format, so
//! nothing that was typed reaches a report unescaped.

mod heading;
mod latex;
mod markdown;
mod parse;
mod reference;
mod resolve;

pub use resolve::{Notes, Targets, placed_figures};

use audit::diagnostic::Severity;
use audit::{Diagnostic, Spec};
use std::sync::Arc;

/// The broken references and broken LaTeX in a spec's notes, in the order of their lines.
pub fn check_notes(spec: &Spec) -> Vec<Diagnostic> {
    let Some(source) = &spec.notes else {
        return Vec::new();
    };
    let mut faults = parse::parse(&source.text, spec).faults;
    faults.sort_by_key(|fault| fault.span.start);
    let diagnostic = |fault: expr::Error| Diagnostic {
        severity: Severity::Error,
        source: Arc::clone(source),
        span: fault.span,
        message: fault.message,
        help: fault.help,
    };
    faults.into_iter().map(diagnostic).collect()
}
