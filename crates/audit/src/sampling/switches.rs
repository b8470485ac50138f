//! Stability at every value of a model's one delay, from its crossing frequencies.

use analysis::characteristic::{Direction, Frequency, frequencies};
use analysis::{Linearisation, Model, spectrum};
use expr::Term;

/// The most crossings that are counted through before stability is known to be lost for good.
const MAX_CROSSINGS: usize = 20_000;

/// The parameter that is a model's only delay, if it occurs nowhere else.
pub(crate) fn sole_delay(model: &Model) -> Option<usize> {
    match model.delay_nodes() {
        &[delay] => match model.graph().term(delay) {
            Term::Input(parameter) if !model.sets_a_coefficient(parameter) => Some(parameter),
            _ => None,
        },
        _ => None,
    }
}

/// A delay at which ±iω are roots.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Crossing {
    pub delay: f64,
    pub omega: f64,
}

/// How the roots of an equilibrium cross the imaginary axis as the delay grows.
#[derive(Debug, Clone)]
pub(crate) struct Switches {
    /// The unstable roots without delay; `None` if a root is then on the axis.
    unstable: Option<usize>,
    frequencies: Vec<Frequency>,
    /// Each frequency's smallest positive delay.
    pub crossings: Vec<Crossing>,
}

impl Switches {
    pub fn new(unstable: Option<usize>, frequencies: Vec<Frequency>) -> Self {
        let crossing = |frequency: &Frequency| Crossing {
            delay: frequency.delay(usize::from(frequency.angle == 0.0)),
            omega: frequency.omega,
        };
        Self {
            unstable,
            crossings: frequencies.iter().map(crossing).collect(),
            frequencies,
        }
    }

    pub fn of(system: &Linearisation) -> Option<Self> {
        let undelayed = spectrum::stability(&Linearisation {
            current: system.undelayed(),
            delayed: Vec::new(),
        })
        .ok()?;
        Some(Self::new(
            (undelayed.on_axis == 0).then_some(undelayed.unstable),
            frequencies(system).ok()?,
        ))
    }

    pub fn first(&self) -> Option<&Crossing> {
        self.crossings
            .iter()
            .min_by(|a, b| a.delay.total_cmp(&b.delay))
    }

    pub fn is_stable_at_zero(&self) -> Option<bool> {
        self.unstable.map(|unstable| unstable == 0)
    }

    /// Whether the equilibrium is stable at every delay, or else unstable at every delay.
    pub fn keeps(&self, stable: bool) -> Option<bool> {
        Some(self.is_stable_at_zero()? == stable && self.changes(1)?.is_empty())
    }

    /// The first `most` crossings at which stability is lost or gained, or all if there are fewer.
    pub fn changes(&self, most: usize) -> Option<Vec<Crossing>> {
        let (mut unstable, mut turns, mut changes) =
            (self.unstable?, vec![0; self.frequencies.len()], Vec::new());
        for _ in 0..MAX_CROSSINGS {
            let next = (0..turns.len())
                .map(|k| (k, self.frequencies[k].delay(turns[k])))
                .min_by(|a, b| a.1.total_cmp(&b.1));
            // The count stays within two for each frequency of a line that never falls, and keeps its parity.
            let Some((k, delay)) = next.filter(|_| {
                changes.len() < most && unstable <= 2 * turns.len() && unstable % 2 == 0
            }) else {
                return Some(changes);
            };
            let after = match self.frequencies[k].direction {
                Direction::Destabilising => unstable + 2,
                Direction::Stabilising => unstable.checked_sub(2)?,
                Direction::Tangent => return None,
            };
            if unstable.min(after) == 0 {
                changes.push(Crossing {
                    delay,
                    omega: self.frequencies[k].omega,
                });
            }
            (unstable, turns[k]) = (after, turns[k] + 1);
        }
        None
    }

    /// The first crossing at which stability is lost.
    pub fn first_loss(&self) -> Option<Crossing> {
        self.changes(2)?
            .get(usize::from(self.unstable? > 0))
            .copied()
    }
}
