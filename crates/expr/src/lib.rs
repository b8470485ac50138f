//! The expressions of a spec: parsed with positions, differentiated exactly, evaluated and typeset.
//!
//! Text becomes an [`Expr`], which keeps what was typed. A [`Graph`] holds expressions with their
//! common parts shared and differentiates them. A [`Tape`] evaluates part of a graph over any
//! [`Scalar`]. This crate gives no meaning to names: its callers do.

mod derivative;
mod error;
mod graph;
mod latex;
mod lexer;
mod lower;
mod names;
mod parser;
mod scalar;
mod syntax;
mod tape;
mod text;

pub use error::{Error, Span};
pub use graph::{Graph, Node, Term};
pub use latex::name_to_latex;
pub use lower::{Scope, constant_value, unknown_name};
pub use names::{canonical_name, closest, is_name, name_to_unicode};
pub use parser::{MAX_DEPTH, MAX_TOKENS, parse, parse_with_names};
pub use scalar::{Function, Scalar};
pub use syntax::{Comparison, Connective, Expr, Kind, Literal, Operator, Step};
pub use tape::{Evaluator, Tape};
