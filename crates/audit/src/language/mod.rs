//! The language of formulas and theorems (docs/formulas.md): from text to expressions in the model.
//!
//! Everything is derived symbolically, in one graph shared with the model. Nothing here knows a
//! parameter value: `sampling` supplies those, and runs the resulting [`Program`]s.

mod algebra;
mod approx;
mod builtins;
mod calculus;
mod call;
mod centre;
mod delays;
mod linear;
mod lower;
mod program;
mod series;
mod spectral;
mod statement;
mod symbols;
mod value;

pub(crate) use algebra::{Atom, Extreme, Leaf, Move, Operation, Probe};
pub(crate) use approx::{Approx, modulus};
pub(crate) use builtins::is_word;
pub(crate) use lower::{Frame, Language, Mode};
pub(crate) use program::{Environment, Program, Source};
pub(crate) use statement::Assertion;
pub(crate) use value::{Condition, Truth, Value};
