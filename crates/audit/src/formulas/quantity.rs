//! A free expression in the language of formulas, evaluated at given parameters.

use crate::Spec;
use crate::language::{Approx, Language, Program};
use crate::sampling::{Case, World};
use analysis::equilibria::Effort;
use expr::{Expr, Scalar};

/// An expression that sees all of a spec's symbols: their true values, or with `printed(…)` as printed.
pub struct Quantity<'a> {
    world: World<'a>,
    program: Program,
    kind: Option<usize>,
    needs_state: bool,
}

impl<'a> Quantity<'a> {
    /// Prepares `expr`, whose states belong to the equilibrium `at`. It fails only on what reading a spec refuses.
    pub fn new(spec: &'a Spec, at: Option<&str>, expr: &Expr) -> Option<Self> {
        let mut language = Language::new(spec);
        let frame = language.closing_frame(at);
        let node = language.number(expr, &frame).ok()?;
        Some(Self {
            world: World::new(spec),
            program: language.algebra.program(&[node]),
            kind: frame.equilibrium,
            needs_state: language.algebra.needs_point(&[node]),
        })
    }

    /// Whether it needs the equilibrium.
    pub fn needs_state(&self) -> bool {
        self.needs_state
    }

    /// Its value, if that is a finite real number. What cancels up to rounding is zero.
    pub fn value(&self, parameters: &[f64], state: Option<&[f64]>, effort: Effort) -> Option<f64> {
        let rough = || {
            Case::new(
                parameters.to_vec(),
                state.map(|state| state.iter().copied().map(Approx::rounded).collect()),
                0,
            )
        };
        let mut case = state
            .and_then(|state| self.world.bounded(parameters.to_vec(), state, 0))
            .unwrap_or_else(rough);
        case.effort = effort;
        let number = Some(self.program.value(&self.world.view(&case, self.kind)))
            .filter(|number| number.is_finite())?;
        if number.may_be_zero() && number.is_sharp() {
            Some(0.0)
        } else {
            number.real()
        }
    }
}
