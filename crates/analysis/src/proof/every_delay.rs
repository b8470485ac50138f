//! Stability or instability that no delay changes.

use super::axis::{halves, misses_zero, reach, unstable_roots};
use super::characteristic::{Characteristic, total_lag};
use super::{Budget, Equilibrium, Proof, Unproved, describe_count};
use crate::interval::{ComplexInterval, Interval};
use expr::{Function, Scalar};
use std::fmt;

/// A whole turn, rounded up.
const TURN: f64 = std::f64::consts::TAU.next_up();

/// An equilibrium is stable, or is unstable, whatever the delays that one parameter sets.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct EveryDelay {
    parameter: String,
    unstable: Option<usize>,
}

impl EveryDelay {
    /// Whether it is asymptotically stable for every delay. If not, it is unstable for every delay.
    pub fn is_stable(&self) -> bool {
        self.unstable == Some(0)
    }

    /// The number of roots with positive real part, if that too was proved never to change.
    pub fn unstable(&self) -> Option<usize> {
        self.unstable
    }
}

impl fmt::Display for EveryDelay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let state = self.unstable.map_or_else(
            || "unstable with a positive real root".to_owned(),
            describe_count,
        );
        write!(
            f,
            "For every delay that {} can set, the equilibrium is {state}.",
            self.parameter
        )
    }
}

impl Equilibrium<'_> {
    /// Proves stability or instability for every value of `vary`, which must set delays and nothing else.
    ///
    /// Each e^(−iωτ) that `vary` changes is given a free phase, and F is kept from zero for all
    /// frequencies and phases; no root can then cross. Failing that, it looks for a positive
    /// real root at any delay. Delays in a fixed ratio are treated as independent, which may not close.
    pub fn for_every_delay(&self, vary: usize) -> Proof<EveryDelay> {
        self.subject.check_parameter(vary)?;
        let (model, budget) = (self.subject.model, Budget::new());
        if model.sets_a_coefficient(vary) || !model.sets_a_delay(vary) {
            return Err(Unproved::Invalid(
                "the parameter must set a delay and no coefficient",
            ));
        }
        let mut function = self.characteristic(&budget)?;
        let free: Vec<usize> = (0..function.delays.len())
            .filter(|&k| {
                model
                    .graph()
                    .inputs_of(&model.delay_nodes()[k..=k])
                    .contains(&vary)
            })
            .collect();
        free.iter()
            .for_each(|&k| function.delays[k] = Interval::ZERO);
        for term in &mut function.terms {
            term.lag = total_lag(&term.powers, &function.delays);
        }
        let unstable = match clear_phases(&function, &free, &budget)
            .and_then(|()| unstable_roots(&function, &budget))
        {
            Ok(count) => Some(count),
            Err(_) if has_positive_root(&function, &free) => None,
            Err(error) => return Err(error),
        };
        Ok(EveryDelay {
            parameter: self.subject.parameter_name(vary).to_owned(),
            unstable,
        })
    }
}

/// Whether the characteristic function is negative at some real λ ≥ 0 whatever the free delays.
/// It tends to +∞, so a root lies further right.
fn has_positive_root(function: &Characteristic, free: &[usize]) -> bool {
    let is_negative_at = |lambda: Interval| {
        let values = function.terms.iter().map(|term| {
            let is_free = free.iter().any(|&k| term.powers[k] > 0);
            let decay = if is_free && !lambda.is_zero() {
                Interval::new(0.0, 1.0)
            } else {
                (-lambda * term.lag).apply(Function::Exp)
            };
            term.polynomial
                .0
                .iter()
                .rev()
                .fold(Interval::ZERO, |sum, &c| sum * lambda + c)
                * decay
        });
        values.sum::<Interval>().is_negative()
    };
    let descending = std::iter::successors(function.bound().ok(), |lambda| Some(0.95 * lambda));
    std::iter::once(0.0)
        .chain(descending.take(400))
        .map(Interval::point)
        .any(is_negative_at)
}

/// Keeps F from zero on all cells, each of which is a frequency and then a phase for each free delay.
fn clear_phases(function: &Characteristic, free: &[usize], budget: &Budget) -> Proof<()> {
    let bound = function.bound()?;
    let mut whole = vec![Interval::new(0.0, TURN); free.len() + 1];
    whole[0] = Interval::new(0.0, bound);
    let mut pending = vec![whole];
    while let Some(cell) = pending.pop() {
        budget.spend((5 + free.len()) * function.work());
        budget.check()?;
        if function.is_dominated(cell[0]) {
            continue;
        }
        let (centre, sides) = mean_value_form(function, free, &cell);
        if misses_zero(centre, &sides) {
            continue;
        }
        let widest = (0..cell.len())
            .max_by(|&i, &j| reach(sides[i]).total_cmp(&reach(sides[j])))
            .unwrap_or(0);
        let parts = halves(cell[widest], if widest == 0 { bound } else { TURN }).map_err(|_| {
            Unproved::RootOnAxis {
                omega: cell[0].low(),
            }
        })?;
        pending.extend(parts.map(|part| {
            let mut half = cell.clone();
            half[widest] = part;
            half
        }));
    }
    Ok(())
}

fn mean_value_form(
    function: &Characteristic,
    free: &[usize],
    cell: &[Interval],
) -> (ComplexInterval, Vec<(ComplexInterval, Interval)>) {
    let middle = super::points(&super::middles(cell));
    let mut centre = ComplexInterval::ZERO;
    let mut sides: Vec<_> = cell
        .iter()
        .map(|side| (ComplexInterval::ZERO, side.offsets()))
        .collect();
    for term in &function.terms {
        let powers: Vec<u8> = free.iter().map(|&k| term.powers[k]).collect();
        centre = centre + term.value(middle[0], total_lag(&powers, &middle[1..]));
        let jet = term.jet(cell[0], total_lag(&powers, &cell[1..]));
        let by_phases = powers
            .iter()
            .map(|&power| jet.value.times_i() * Interval::point(power.into()));
        for ((slope, _), part) in sides
            .iter_mut()
            .zip(std::iter::once(jet.by_omega).chain(by_phases))
        {
            *slope = *slope + part;
        }
    }
    (centre, sides)
}
