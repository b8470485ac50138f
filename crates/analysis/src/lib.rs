//! The mathematics of delay differential equations with constant delays.
//!
//! Everything works on a [`Model`] and a slice of parameter values. This crate reads no file and
//! knows no paper, and its results do not depend on the number of threads.

mod error;

pub mod attractor;

mod bracket;

pub mod characteristic;

pub mod chart;

pub mod compiled;

mod elimination;

pub mod equilibria;

pub mod interval;
pub mod lanes;

pub mod linalg;

pub mod linearisation;

pub mod lyapunov;

pub mod model;

pub mod orbit;

pub mod proof;

pub mod normal_form;

pub mod random;

pub mod reproduction;

pub mod sensitivity;

pub mod regimes;

pub mod stochastic;

pub mod spectrum;

pub mod simulate;

pub mod sweep;

pub mod threshold;

pub use error::{Error, Result};
pub use linearisation::Linearisation;
pub use model::{Domain, Model};
