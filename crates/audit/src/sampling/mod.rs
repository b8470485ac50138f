//! Seeded random cases for formulas and theorems: parameter sets, each with its point.
//!
//! A [`Region`] is what one statement ranges over. Its cases come from random walks that carry an
//! equilibrium along by Newton's method, so that a rare one, once found, is never lost.

mod axis;
mod case;
mod facts;
mod gather;
mod hopf;
mod region;
mod run;
mod simplify;
mod switches;
mod test;
mod walk;
mod world;

pub(crate) use case::{Case, View};
pub(crate) use region::{Region, Regions, Site};
pub(crate) use run::Course;
pub(crate) use switches::{Switches, sole_delay};
pub(crate) use test::Test;
pub(crate) use walk::Extent;
pub(crate) use world::World;

/// The seed of every sample.
pub const SEED: u64 = 2026;
