//! The characteristic function on the imaginary axis: F(ω) = Σₘ Pₘ(iω)·e^(−iωTₘ).

use super::symbolic::Expansion;
use super::{Budget, Proof, Subject, Unproved};
use crate::Model;
use crate::interval::{ComplexInterval, Interval};
use expr::Tape;

/// The work of one term at one frequency, besides its polynomial.
const TERM_WORK: usize = 40;

/// A real polynomial, from the constant term up.
#[derive(Debug, Clone, Default)]
pub(super) struct Polynomial(pub Vec<Interval>);

impl Polynomial {
    /// The value at iω, by Horner's rule in −ω² on the even and on the odd part.
    pub fn at(&self, omega: Interval) -> ComplexInterval {
        let square = -omega.square();
        let part = |first: usize| {
            self.0
                .iter()
                .skip(first)
                .step_by(2)
                .rev()
                .copied()
                .reduce(|sum, c| sum * square + c)
                .unwrap_or(Interval::ZERO)
        };
        ComplexInterval {
            re: part(0),
            im: part(1) * omega,
        }
    }

    fn derivative(&self) -> Self {
        Self(
            self.0
                .iter()
                .enumerate()
                .skip(1)
                .map(|(degree, &c)| c * Interval::point(degree as f64))
                .collect(),
        )
    }

    fn is_zero(&self) -> bool {
        self.0.iter().all(|c| c.is_zero())
    }
}

/// Pₘ(λ)·e^(−λTₘ), and how it changes in some direction of the state and a parameter.
#[derive(Debug, Clone)]
pub(super) struct Term {
    /// How many times each of the model's delays counts in Tₘ.
    pub powers: Vec<u8>,
    pub polynomial: Polynomial,
    pub lag: Interval,
    slope: Polynomial,
    polynomial_rate: Polynomial,
    lag_rate: Interval,
}

/// F over some frequencies, with its derivatives.
#[derive(Debug, Clone, Copy)]
pub(super) struct Jet {
    pub value: ComplexInterval,
    pub by_omega: ComplexInterval,
    /// In the direction that the [`Characteristic`] was made for.
    pub by_direction: ComplexInterval,
}

impl Term {
    /// The term at iω, turned by a further angle.
    pub fn value(&self, omega: Interval, turn: Interval) -> ComplexInterval {
        self.polynomial.at(omega).rotated(turn - omega * self.lag)
    }

    /// As [`Term::value`], with the derivatives.
    pub fn jet(&self, omega: Interval, turn: Interval) -> Jet {
        let value = self.polynomial.at(omega);
        let by_omega = (self.slope.at(omega) - value * self.lag).times_i();
        let by_direction =
            self.polynomial_rate.at(omega) - value.times_i() * (omega * self.lag_rate);
        let angle = turn - omega * self.lag;
        if angle.is_zero() {
            return Jet {
                value,
                by_omega,
                by_direction,
            };
        }
        let (im, re) = angle.sin_cos();
        let phase = ComplexInterval { re, im };
        Jet {
            value: value * phase,
            by_omega: by_omega * phase,
            by_direction: by_direction * phase,
        }
    }
}

/// The characteristic functions of a box of states and parameters.
#[derive(Debug, Clone)]
pub(super) struct Characteristic {
    /// The first has no delay and is monic; the others have lower degree.
    pub terms: Vec<Term>,
    pub delays: Vec<Interval>,
}

impl Characteristic {
    /// From the expansion's outputs, and their rates if there are any. It refuses a negative delay.
    pub fn new(
        expansion: &Expansion,
        outputs: &[Interval],
        rates: Option<&[Interval]>,
    ) -> Option<Self> {
        let first_delay = expansion.groups.iter().map(|(_, count)| count).sum();
        let delays = outputs[first_delay..expansion.size()].to_vec();
        if !delays.iter().all(|delay| delay.low() >= 0.0) {
            return None;
        }
        let (mut terms, mut start) = (Vec::new(), 0);
        for (powers, count) in &expansion.groups {
            let polynomial = Polynomial(outputs[start..][..*count].to_vec());
            let polynomial_rate =
                Polynomial(rates.map_or_else(Vec::new, |rates| rates[start..][..*count].to_vec()));
            start += count;
            if !(polynomial.is_zero() && polynomial_rate.is_zero()) {
                terms.push(Term {
                    lag: total_lag(powers, &delays),
                    lag_rate: rates.map_or(Interval::ZERO, |rates| {
                        total_lag(powers, &rates[first_delay..])
                    }),
                    powers: powers.clone(),
                    slope: polynomial.derivative(),
                    polynomial,
                    polynomial_rate,
                });
            }
        }
        Some(Self { terms, delays })
    }

    /// At a box of states, without rates.
    pub fn at(
        subject: &Subject<'_>,
        expansion: &Expansion,
        state: &[Interval],
        budget: &Budget,
    ) -> Proof<Self> {
        budget
            .evaluate(
                &expansion.tape,
                &subject.parameters,
                &state.repeat(subject.model.slots()),
            )
            .and_then(|outputs| Self::new(expansion, &outputs, None))
            .ok_or(Unproved::Invalid(
                "the model has no linearisation there, or a delay may be negative",
            ))
    }

    /// The degree n in λ.
    pub fn degree(&self) -> usize {
        self.terms[0].polynomial.0.len() - 1
    }

    /// The work of one value, or of a third of a jet.
    pub fn work(&self) -> usize {
        self.terms.len() * (TERM_WORK + 2 * self.degree())
    }

    pub fn value(&self, omega: Interval) -> ComplexInterval {
        self.terms.iter().fold(ComplexInterval::ZERO, |sum, term| {
            sum + term.value(omega, Interval::ZERO)
        })
    }

    pub fn jet(&self, omega: Interval) -> Jet {
        self.terms[1..]
            .iter()
            .fold(self.terms[0].jet(omega, Interval::ZERO), |sum, term| {
                let jet = term.jet(omega, Interval::ZERO);
                Jet {
                    value: sum.value + jet.value,
                    by_omega: sum.by_omega + jet.by_omega,
                    by_direction: sum.by_direction + jet.by_direction,
                }
            })
    }

    /// Whether the undelayed term outweighs all others, which keeps F from zero at any delays.
    pub fn is_dominated(&self, omega: Interval) -> bool {
        let mut sizes = self
            .terms
            .iter()
            .map(|term| term.polynomial.at(omega).abs());
        sizes
            .next()
            .is_some_and(|first| (first - sizes.sum()).is_positive())
    }

    /// An Ω such that |F − λⁿ| < |λ|ⁿ wherever |λ| ≥ Ω and Re λ ≥ 0, at any delays.
    pub fn bound(&self) -> Proof<f64> {
        let n = self.degree();
        let weight = |degree: usize| {
            self.terms
                .iter()
                .filter_map(|term| term.polynomial.0.get(degree))
                .map(|c| c.abs())
                .sum()
        };
        let weights: Vec<Interval> = (0..n).map(weight).collect();
        let scale = (0..n)
            .map(|j| pxfm::f_pow(weights[j].high(), 1.0 / (n - j) as f64))
            .fold(1e-100, f64::max);
        [1.1, 1.5, 2.1]
            .into_iter()
            .map(|factor| factor * scale)
            .find(|&bound| {
                weights
                    .iter()
                    .fold(Interval::ZERO, |sum, &weight| {
                        (sum + weight) / Interval::point(bound)
                    })
                    .high()
                    < 1.0
            })
            .ok_or(Unproved::Invalid(
                "the characteristic roots could not be bounded",
            ))
    }
}

/// Σₖ mₖτₖ.
pub(super) fn total_lag(powers: &[u8], delays: &[Interval]) -> Interval {
    powers
        .iter()
        .zip(delays)
        .map(|(&power, &delay)| Interval::point(power.into()) * delay)
        .sum()
}

/// The characteristic function as the state and one parameter move.
pub(super) struct Moving<'a> {
    model: &'a Model,
    expansion: &'a Expansion,
    tape: Tape,
    budget: &'a Budget,
}

impl<'a> Moving<'a> {
    pub fn new(
        model: &'a Model,
        expansion: &'a Expansion,
        vary: usize,
        budget: &'a Budget,
    ) -> Self {
        Self {
            model,
            expansion,
            tape: expansion.rate_tape(model, vary),
            budget,
        }
    }

    /// The expansion's outputs and their rates. `direction` is the rate of each state, then the parameter's.
    fn outputs(
        &self,
        parameters: &[Interval],
        state: &[Interval],
        direction: &[Interval],
    ) -> Option<[Vec<Interval>; 2]> {
        let inputs = [&state.repeat(self.model.slots()), direction].concat();
        let (all, size) = (
            self.budget.evaluate(&self.tape, parameters, &inputs)?,
            self.expansion.size(),
        );
        Some([all[..size].to_vec(), all[size..2 * size].to_vec()])
    }

    /// F over a box, with its rate in a direction.
    pub fn over(
        &self,
        parameters: &[Interval],
        state: &[Interval],
        direction: &[Interval],
    ) -> Option<Characteristic> {
        let [outputs, rates] = self.outputs(parameters, state, direction)?;
        Characteristic::new(self.expansion, &outputs, Some(&rates))
    }

    /// F at the centre of a piece of a branch, and along all of it with its rate by the parameter.
    pub fn along(&self, piece: &super::branch::Piece) -> Option<[Characteristic; 2]> {
        let arguments = piece.centre_state.repeat(self.model.slots());
        let centre =
            self.budget
                .evaluate(&self.expansion.tape, &piece.centre_parameters, &arguments)?;
        let direction = [&piece.slope[..], &[Interval::ONE]].concat();
        let [mut outputs, rates] = self.outputs(&piece.parameters, &piece.state, &direction)?;
        for ((output, &centre), &rate) in outputs.iter_mut().zip(&centre).zip(&rates) {
            *output = output.intersection(centre + rate * piece.values.offsets());
        }
        Some([
            Characteristic::new(self.expansion, &centre, None)?,
            Characteristic::new(self.expansion, &outputs, Some(&rates))?,
        ])
    }
}
