//! Spec in, findings out: runs a spec's experiments and judges its claims, formulas and theorems.
//!
//! This crate works on text and values that it is handed. It opens no file and renders no report.

pub mod diagnostic;

pub mod findings;

pub mod spec;

pub use diagnostic::{Diagnostic, Source};
pub use findings::{Findings, Verdict};
pub use spec::Spec;
