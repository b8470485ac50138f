//! Spec in, findings out: runs a spec's experiments and judges its claims, formulas and theorems.
//!
//! This crate works on text and values that it is handed. It opens no file and renders no report.

mod claims;
mod experiments;
mod explain;
mod figures;
mod language;
mod refutation;
mod run;
mod sampling;
mod survey;

pub mod diagnostic;

pub mod findings;

pub mod format;

pub mod formulas;

pub mod lock;

pub mod results;

pub mod select;

pub mod spec;

pub mod theorems;

pub use diagnostic::{Diagnostic, Source};
pub use findings::{Findings, Verdict};
pub use run::{Extent, Options, run, steps};
pub use spec::Spec;
