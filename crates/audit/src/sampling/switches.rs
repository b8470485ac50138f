//! Stability at every value of a model's one delay, from its crossing frequencies.

use analysis::characteristic::{Direction, Frequency, QuasiPolynomial, frequencies};
use analysis::{Linearisation, Model, spectrum};
use expr::Term;
use num_complex::Complex64;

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

    /// How far an equilibrium that loses stability for good is from regaining it, from 0 to 1: a slope for a search.
    ///
    /// It needs a stabilising frequency, which is born where an extremum of |Q/P| reaches 1, and
    /// that must then cross before a second pair of roots has.
    pub fn distance_from_regain(&self, system: &Linearisation) -> Option<f64> {
        let delays = |direction: Direction| {
            let mut delays: Vec<f64> = self
                .frequencies
                .iter()
                .filter(|frequency| frequency.direction == direction)
                .flat_map(|frequency| [0, 1].map(|k| frequency.delay(k)))
                .collect();
            delays.sort_by(f64::total_cmp);
            delays
        };
        if let Some((back, second)) = delays(Direction::Stabilising)
            .first()
            .zip(delays(Direction::Destabilising).get(1))
        {
            return Some(0.01 + 0.3 * (back / second).ln().max(0.0).tanh());
        }
        let (equation, omega) = (QuasiPolynomial::of(system).ok()?, self.first()?.omega);
        let size = |polynomial: &[f64], omega: f64| {
            polynomial
                .iter()
                .rev()
                .fold(Complex64::ZERO, |value, coefficient| {
                    value * Complex64::new(0.0, omega) + coefficient
                })
                .norm()
        };
        let gains: Vec<f64> = (-30..=30)
            .map(|k| omega * 1.15f64.powi(k))
            .map(|omega| (size(&equation.q, omega) / size(&equation.p, omega)).ln())
            .collect();
        let nearness = |gains: &[f64]| {
            gains[1].abs()
                + 10.0
                    * ((gains[1] - gains[0]) * (gains[2] - gains[1]))
                        .max(0.0)
                        .sqrt()
        };
        Some(
            0.4 + 0.5 * (0.3 * gains.windows(3).map(nearness).fold(f64::INFINITY, f64::min)).tanh(),
        )
    }

    /// The first crossing at which stability is lost.
    pub fn first_loss(&self) -> Option<Crossing> {
        self.changes(2)?
            .get(usize::from(self.unstable? > 0))
            .copied()
    }
}
