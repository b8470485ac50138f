//! An enclosed equilibrium, and the number of its unstable roots.

use super::characteristic::Characteristic;
use super::face::{Face, readings};
use super::krawczyk::{Operator, is_near, passes};
use super::symbolic::Expanded;
use super::{Budget, Proof, Subject, Unproved, axis, describe_count, middles, points};
use crate::Model;
use crate::interval::Interval;
use std::fmt;

/// A box that holds exactly one equilibrium. Coordinates on an invariant face are exactly zero.
#[derive(Debug, Clone)]
pub struct Equilibrium<'a> {
    pub(super) subject: Subject<'a>,
    state: Vec<Interval>,
}

impl<'a> Equilibrium<'a> {
    /// Encloses the equilibrium that agrees with `guess` to five digits, by Krawczyk's test.
    ///
    /// It must be non-degenerate within its face. The box is some 1e-15 times its condition number wide.
    pub fn enclose(model: &'a Model, parameters: &[Interval], guess: &[f64]) -> Proof<Self> {
        let (subject, budget) = (Subject::new(model, parameters, guess.len())?, Budget::new());
        for guess in readings(guess) {
            budget.check()?;
            let face = Face::through(&subject, &points(&guess), None, &budget);
            let enclosure = face.enclose(parameters, &face.coordinates(&points(&guess)));
            if let Some(state) = enclosure
                .map(|enclosure| face.state(&enclosure.tight))
                .filter(|state| is_near(state, &guess))
            {
                return Ok(Self { subject, state });
            }
        }
        Err(Unproved::NoEnclosure)
    }

    /// Proves that a given box holds exactly one equilibrium.
    pub fn within(model: &'a Model, parameters: &[Interval], state: &[Interval]) -> Proof<Self> {
        let (subject, budget) = (Subject::new(model, parameters, state.len())?, Budget::new());
        let free = (0..state.len()).filter(|&i| !state[i].is_zero()).collect();
        let face = Face::new(model, free, |i| state[i].excludes_zero(), None, &budget);
        let region = face.coordinates(state);
        let system = |free: &[Interval]| Some(face.values(parameters, free)?.linear);
        let image = Operator::at(&middles(&region), system)
            .zip(system(&region))
            .map(|(operator, linear)| operator.image(&region, &linear.jacobian, &budget));
        if image.is_some_and(|image| passes(&region, &image))
            && face.is_faithful(parameters, &region)
        {
            Ok(Self {
                subject,
                state: state.to_vec(),
            })
        } else {
            Err(Unproved::NoEnclosure)
        }
    }

    /// The box.
    pub fn state(&self) -> &[Interval] {
        &self.state
    }

    /// Counts the characteristic roots in the right half-plane, by the argument principle.
    pub fn roots(&self) -> Proof<RootCount> {
        let budget = Budget::new();
        Ok(RootCount {
            unstable: axis::unstable_roots(&self.characteristic(&budget)?, &budget)?,
        })
    }

    pub(super) fn characteristic(&self, budget: &Budget) -> Proof<Characteristic> {
        Characteristic::at(
            &self.subject,
            self.subject.model.derived::<Expanded>().get()?,
            &self.state,
            budget,
        )
    }
}

impl fmt::Display for Equilibrium<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "There is exactly one equilibrium with {}.",
            self.subject.describe_state(&self.state)
        )
    }
}

/// The number of characteristic roots with positive real part, where none is on the imaginary axis.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RootCount {
    unstable: usize,
}

impl RootCount {
    /// The number, with multiplicity. Zero means asymptotically stable.
    pub fn unstable(self) -> usize {
        self.unstable
    }
}

impl fmt::Display for RootCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "The equilibrium has no characteristic root on the imaginary axis and is {}.",
            describe_count(self.unstable)
        )
    }
}
