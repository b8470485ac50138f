//! Compares printed values with true ones, case by case, within their error bounds.

use crate::language::{Approx, Program, modulus};
use crate::sampling::View;
use crate::spec::Convention;
use expr::Scalar;

/// The largest uncertainty, beside the values themselves, at which agreement still counts.
const RESOLUTION: f64 = 1e-4;

/// How two values compare in one case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Outcome {
    Agrees,
    /// One has no value, or rounding could hide a slip.
    Blurred,
    Differs,
}

/// The printed values and the true ones in one case.
pub(super) type Sides = (Vec<Approx>, Vec<Approx>);

/// What is done to printed values before they are compared.
#[derive(Debug, Clone, Copy)]
enum Adjustment {
    Scaled(Approx),
    Conjugated,
    /// Scaled by a factor of the case's own, which must be positive or may be any.
    Fitted {
        positive: bool,
    },
}

/// One or more forms of a printed formula, against its truth.
pub(super) struct Trial {
    /// Each gives the printed values, then the true ones. A case agrees if any does.
    pub forms: Vec<Program>,
    adjustment: Adjustment,
}

fn compare(printed: Approx, truth: Approx) -> Outcome {
    let gap = printed - truth;
    if !gap.is_finite() {
        Outcome::Blurred
    } else if !gap.may_be_zero() {
        Outcome::Differs
    } else if gap.is_sharp() || gap.tolerance() <= RESOLUTION * modulus(truth.value) {
        Outcome::Agrees
    } else {
        Outcome::Blurred
    }
}

/// The most accurate ratio of a true value to its printed one.
fn ratio<'v>(pairs: impl Iterator<Item = (&'v Approx, &'v Approx)>) -> Option<Approx> {
    let ratios = pairs
        .map(|(&printed, &truth)| truth / printed)
        .filter(|ratio| ratio.is_finite() && !ratio.may_be_zero());
    ratios.min_by(|a, b| (a.error / modulus(a.value)).total_cmp(&(b.error / modulus(b.value))))
}

impl Adjustment {
    fn outcome(self, (printed, truth): &Sides) -> Outcome {
        let factor = match self {
            Self::Scaled(factor) => factor,
            Self::Conjugated => Approx::exact(1.0),
            Self::Fitted { positive } => ratio(printed.iter().zip(truth))
                .filter(|ratio| !positive || ratio.real().is_some_and(|ratio| ratio > 0.0))
                .unwrap_or(Approx::exact(1.0)),
        };
        let adjusted = |value: Approx| {
            if matches!(self, Self::Conjugated) {
                value.map(|z| z.conj())
            } else {
                value * factor
            }
        };
        printed
            .iter()
            .zip(truth)
            .map(|(&printed, &truth)| compare(adjusted(printed), truth))
            .max()
            .unwrap_or(Outcome::Blurred)
    }
}

impl Trial {
    pub fn new(forms: Vec<Program>) -> Self {
        Self {
            forms,
            adjustment: Adjustment::Scaled(Approx::exact(1.0)),
        }
    }

    /// Settles the convention as it best suits the cases in `views`.
    pub fn allowing(mut self, convention: Option<Convention>, views: &[View<'_>]) -> Self {
        let sides = || {
            views
                .iter()
                .map(|view| self.sides(view))
                .collect::<Vec<Sides>>()
        };
        let other = match convention {
            None | Some(Convention::Branch) => return self,
            Some(Convention::Sign) => Adjustment::Scaled(Approx::exact(-1.0)),
            Some(Convention::Conjugate) => Adjustment::Conjugated,
            Some(Convention::Constant) => ratio(
                sides()
                    .iter()
                    .flat_map(|(printed, truth)| printed.iter().zip(truth)),
            )
            .map_or(self.adjustment, Adjustment::Scaled),
            Some(convention @ (Convention::Factor | Convention::PositiveFactor)) => {
                Adjustment::Fitted {
                    positive: convention == Convention::PositiveFactor,
                }
            }
        };
        let sides = sides();
        let failures = |adjustment: Adjustment| {
            sides
                .iter()
                .filter(|sides| adjustment.outcome(sides) == Outcome::Differs)
                .count()
        };
        // A constant that fits one case alone explains nothing, and would only obscure the witness.
        if failures(other) + usize::from(convention == Some(Convention::Constant))
            < failures(self.adjustment)
            || matches!(other, Adjustment::Fitted { .. })
        {
            self.adjustment = other;
        }
        self
    }

    /// The convention that was needed, to follow "it agrees".
    pub fn convention(&self) -> Option<String> {
        match self.adjustment {
            Adjustment::Scaled(factor) if factor == Approx::exact(1.0) => None,
            Adjustment::Scaled(factor) => Some(format!("once it is multiplied by {factor}")),
            Adjustment::Conjugated => Some("once it is conjugated".to_owned()),
            Adjustment::Fitted { positive: true } => Some("up to a positive factor".to_owned()),
            Adjustment::Fitted { positive: false } => Some("up to a common factor".to_owned()),
        }
    }

    /// The values of the first form.
    pub fn sides(&self, view: &View<'_>) -> Sides {
        halves(self.forms[0].evaluate(view))
    }

    pub fn outcome(&self, view: &View<'_>) -> Outcome {
        let mut best = Outcome::Differs;
        for form in &self.forms {
            best = best.min(self.adjustment.outcome(&halves(form.evaluate(view))));
            if best == Outcome::Agrees {
                break;
            }
        }
        best
    }

    /// The places of the entries that differ.
    pub fn differing(&self, (printed, truth): &Sides) -> Vec<usize> {
        (0..printed.len())
            .filter(|&k| compare(printed[k], truth[k]) == Outcome::Differs)
            .collect()
    }
}

fn halves(mut values: Vec<Approx>) -> Sides {
    let truth = values.split_off(values.len() / 2);
    (values, truth)
}
