//! Continuation in search of attractors, which spends little on unstable orbits.

use super::branch::{Branch, BranchPoint, Detail, Hopf};
use super::tracer::Tracer;
use super::{onset, run};
use crate::simulate::{History, Run, simulate};
use crate::{Model, Result};

/// Follows branches in one parameter. Among unstable orbits it locates only folds, and gives up sooner.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Scout<'a>(Tracer<'a>);

impl<'a> Scout<'a> {
    pub fn new(model: &'a Model, parameter: usize, range: [f64; 2]) -> Result<Self> {
        Tracer::new(model, parameter, range, Detail::Stability).map(Self)
    }

    pub fn born_at(&self, parameters: &[f64], hopf: &Hopf) -> Result<Branch> {
        onset::from_hopf(&self.0, parameters, hopf)
    }

    pub fn through(&self, point: &BranchPoint) -> Result<Branch> {
        self.0.through(&point.cycle)
    }

    pub fn offshoot(&self, point: &BranchPoint) -> Result<Branch> {
        onset::offshoot(&self.0, point)
    }

    /// The orbit that a run approaches.
    pub fn approached(
        &self,
        parameters: &[f64],
        history: &History,
        run: &Run,
    ) -> Result<BranchPoint> {
        let simulation = simulate(self.0.model, parameters, history, &run::with_tail(run))?;
        Ok(BranchPoint::new(
            run::approached(self.0.model, parameters, &simulation)?,
            self.0.parameter,
            0,
            None,
        ))
    }

    /// Whether `branch` passes through the orbit at `point`.
    pub fn lies_on(&self, branch: &Branch, point: &BranchPoint) -> bool {
        let is_near = |place: &usize| {
            branch.points[*place..=place + 1]
                .iter()
                .any(|known| (known.period / point.period).ln().abs() < 0.3)
        };
        let mut passes = branch.passes(point.value).filter(is_near);
        passes.any(|place| {
            branch
                .cycle_between(self.0.model, place, point.value)
                .is_ok_and(|cycle| cycle.coincides(&point.cycle))
        })
    }
}
