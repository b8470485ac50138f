//! The built-in functions of the linearisation and of Hopf points.

use super::call::{Call, whole};
use super::centre::Power;
use super::lower::{Language, Lowered, both, refuse};
use super::value::Value;
use expr::{Error, Expr, Kind, Node};

/// The most ways in which the model's delays are tried as parts of a longer one.
const MAX_COMBINATIONS: usize = 10_000;

impl Language<'_> {
    pub(super) fn spectral(&mut self, call: &Call<'_>) -> Lowered {
        let (all, frame) = (self.algebra.all_states(), call.frame);
        let weights = match (call.name, call.arguments) {
            ("root_slope", [parameter]) => {
                let [_, by_lambda, by_parameter] = call.derived(
                    self.algebra
                        .characteristic_with_slopes(self.parameter_named(parameter)?),
                )?;
                let ratio = self.algebra.graph.divide(by_parameter, by_lambda);
                return Ok(Value::Number(self.algebra.graph.negate(ratio)));
            }
            ("jacobian", [lambda] | [_, _, lambda]) => {
                let lambda = self.number(lambda, frame)?;
                self.algebra.exponentials(lambda)
            }
            ("jacobian", _) => self.algebra.undelayed(),
            ("current", _) => self.algebra.only_slot(0),
            ("delayed", [delay]) => {
                let node = self.number(delay, frame)?;
                self.algebra.only_slot(self.slot(node, &delay.span)?)
            }
            ("delayed", _) if self.spec.model.slots() == 2 => self.algebra.only_slot(1),
            ("delayed", _) => {
                return refuse(
                    call.span,
                    "the model has not exactly one delay; write `delayed(tau)`",
                );
            }
            _ => return self.of_a_block(call),
        };
        Ok(match call.arguments {
            [row, column, ..] => {
                let (row, column) = both(self.state_named(row), self.state_named(column))?;
                Value::Number(self.algebra.weighted_partial(
                    self.spec.model.equations()[row],
                    column,
                    &weights,
                ))
            }
            _ => Value::matrix(self.algebra.jacobian(&all, &weights)),
        })
    }

    /// The functions that may end in a list of states.
    fn of_a_block(&mut self, call: &Call<'_>) -> Lowered {
        let (first, frame) = (&call.arguments[0], call.frame);
        let is_block =
            |expr: &Expr| matches!(expr.kind, Kind::List(_)) || self.state_named(expr).is_ok();
        let (block, delay) = match &call.arguments[1..] {
            [] => (self.algebra.all_states(), None),
            [delay] if matches!(call.name, "char_q" | "q_coeff") && !is_block(delay) => {
                (self.algebra.all_states(), Some(delay))
            }
            [delay @ .., block] => {
                let states = if let Kind::List(states) = &block.kind {
                    &states[..]
                } else {
                    std::slice::from_ref(block)
                };
                (
                    self.each(states, |language, state| language.state_named(state))?,
                    delay.first(),
                )
            }
        };
        let coefficients = match call.name {
            "char_matrix" => {
                let lambda = self.number(first, frame)?;
                return Ok(Value::matrix(
                    self.algebra.characteristic_matrix(&block, lambda),
                ));
            }
            "char" => {
                let lambda = self.number(first, frame)?;
                return call
                    .derived(self.algebra.characteristic(&block, lambda))
                    .map(Value::Number);
            }
            "hurwitz" => {
                return call
                    .derived(self.algebra.hurwitz(&block, whole(first, 1, block.len())?))
                    .map(Value::Number);
            }
            "char_p" | "p_coeff" => {
                self.polynomial(call, &block, Some(&vec![0; self.spec.model.slots() - 1]))?
            }
            "char_0" | "char_coeff" => self.polynomial(call, &block, None)?,
            "char_q" | "q_coeff" => self.delayed_polynomial(call, &block, delay)?,
            _ => self
                .remembered(format!("freq {block:?}"), |language| {
                    call.derived(language.algebra.frequency_polynomial(&block))
                        .map(Value::vector)
                })?
                .nodes(),
        };
        Ok(Value::Number(if call.name.ends_with("_coeff") {
            coefficients[whole(first, 0, coefficients.len() - 1)?]
        } else {
            let at = self.number(first, frame)?;
            self.algebra.horner(&coefficients, at)
        }))
    }

    fn polynomial(
        &mut self,
        call: &Call<'_>,
        block: &[usize],
        powers: Option<&[usize]>,
    ) -> Lowered<Vec<Node>> {
        Ok(self
            .remembered(format!("{block:?} {powers:?}"), |language| {
                call.derived(language.algebra.polynomial(block, powers))
                    .map(Value::vector)
            })?
            .nodes())
    }

    /// The polynomial that multiplies e^(−λ·`delay`).
    fn delayed_polynomial(
        &mut self,
        call: &Call<'_>,
        block: &[usize],
        delay: Option<&Expr>,
    ) -> Lowered<Vec<Node>> {
        let Some(delay) = delay else {
            if self.spec.model.slots() != 2 {
                return Err(vec![
                    Error::new(call.span.clone(), "the model has not exactly one delay").help(
                        format!("name the delay in the exponent: `{}(…, tau1)`", call.name),
                    ),
                ]);
            }
            return self.polynomial(call, block, Some(&[1]));
        };
        let node = self.number(delay, call.frame)?;
        let delays = self.generic_delays(node, &delay.span)?;
        let ways = compositions(delays[0], &delays[1..], block.len());
        if ways.is_empty() {
            return refuse(
                &delay.span,
                format!(
                    "this is no sum of up to {} of the model's delays",
                    block.len()
                ),
            );
        }
        let mut total = vec![self.algebra.graph.exact(0.0); block.len() + 1];
        for powers in ways {
            for (sum, term) in total
                .iter_mut()
                .zip(self.polynomial(call, block, Some(&powers))?)
            {
                *sum = self.algebra.graph.add(*sum, term);
            }
        }
        Ok(total)
    }

    pub(super) fn centre(&mut self, call: &Call<'_>) -> Lowered {
        if call.frame.hopf.is_none() {
            return Err(vec![
                Error::new(
                    call.span.clone(),
                    format!("`{}` has a value only at a Hopf point", call.name),
                )
                .help("add `hopf:` with the parameter that is varied"),
            ]);
        }
        let power = |j: &Expr, k: &Expr| {
            Power::of(whole(j, 0, 2)?, whole(k, 0, 2)?).map_or_else(
                || {
                    refuse(
                        &(j.span.start..k.span.end),
                        "expected `2, 0`, `1, 1`, `0, 2` or `2, 1`",
                    )
                },
                Ok,
            )
        };
        let (vector, state) = match (call.name, call.arguments) {
            ("pairing", _) => return call.derived(self.algebra.pairing()).map(Value::Number),
            ("hassard", [j, k]) => {
                let power = power(j, k)?;
                return self.remembered(format!("g {power:?}"), |language| {
                    call.derived(language.algebra.hassard(power))
                        .map(Value::Number)
                });
            }
            ("nonlinear", [of, j, k]) => {
                let (of, power) = both(self.number(of, call.frame), power(j, k))?;
                return Ok(Value::Number(
                    call.derived(self.algebra.nonlinear(&[of], power))?[0],
                ));
            }
            ("eigenvector", state) => (self.algebra.eigenvector(), state),
            ("adjoint", state) => (self.algebra.adjoint(), state),
            ("manifold_constant", [j, k, state @ ..]) => {
                (self.algebra.manifold_constant(power(j, k)?), state)
            }
            ("manifold", [j, k, theta, state @ ..]) => {
                let (power, theta) = both(power(j, k), self.number(theta, call.frame))?;
                (self.algebra.manifold(power, theta), state)
            }
            _ => {
                return self.remembered("C 1".to_owned(), |language| {
                    call.derived(language.algebra.normal_c1())
                        .map(Value::Number)
                });
            }
        };
        let vector = call.derived(vector)?;
        Ok(match state {
            [state] => Value::Number(vector[self.state_named(state)?]),
            _ => Value::vector(vector),
        })
    }
}

/// The ways to make `total` from at most `most` of `parts`, each as how often it takes each part.
fn compositions(total: f64, parts: &[f64], most: usize) -> Vec<Vec<usize>> {
    let slack = 1e-10 * total.abs();
    let mut partial = vec![(Vec::new(), total)];
    for &part in parts {
        let extend = |(powers, left): (Vec<usize>, f64)| {
            (0..=most - powers.iter().sum::<usize>())
                .map(move |power| ([&powers[..], &[power]].concat(), left - part * power as f64))
        };
        partial = partial
            .into_iter()
            .flat_map(extend)
            .filter(|(_, left)| *left >= -slack)
            .take(MAX_COMBINATIONS)
            .collect();
    }
    partial
        .into_iter()
        .filter(|(_, left)| left.abs() <= slack)
        .map(|(powers, _)| powers)
        .collect()
}
