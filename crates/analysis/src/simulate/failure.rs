//! Why a trajectory stopped, in words that name the cause.

use super::Escape;
use super::track::{Halt, Track};
use crate::Error;
use expr::{Function, Node, Operator, Tape, Term};

/// The most pieces (steps times states) held over the longest delay: about 150 MB.
const MOST_PIECES: usize = 2_000_000;

/// A number to `digits` significant digits, for a message.
pub(crate) fn rounded(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits - 1);
    match scientific.parse::<f64>() {
        Ok(short) if short == 0.0 || (1e-3..1e7).contains(&short.abs()) => short.to_string(),
        Ok(short) => format!("{short:e}"),
        Err(_) => scientific,
    }
}

impl Track<'_> {
    /// Halts a run that has passed a limit, or is far too slow to end within it.
    pub(super) fn check_limits(&mut self) {
        let steps = self.steps;
        let work = steps.work();
        let hopeless = work > self.max_steps / 20
            && work as f64 * self.until > 1e3 * self.max_steps as f64 * self.time;
        let message = if work > self.max_steps || hopeless {
            let cause = if 4 * steps.implicit > steps.accepted {
                "the system is stiff, and "
            } else {
                ""
            };
            format!(
                "{cause}the run needs more than the limit of {} steps, having reached t = {} of {} in {}; shorten it or loosen `rtol`",
                self.max_steps,
                rounded(self.time, 6),
                rounded(self.target.max(self.until), 6),
                steps.accepted
            )
        } else if self.past.piece_count() > MOST_PIECES {
            format!(
                "at t = {} the longest delay spans more than the limit of {} steps; shorten it or loosen `rtol`",
                rounded(self.time, 6),
                MOST_PIECES / self.components.len() / 2
            )
        } else {
            return;
        };
        self.halt = Some(Halt::Failed(Error::Limit(message)));
    }

    /// Why no step can be taken from here.
    pub(super) fn diagnose(&mut self) -> Halt {
        let (time, undefined_at) = (
            rounded(self.time, 7),
            std::mem::take(&mut self.field.undefined_at),
        );
        let undefined = |message: String| Halt::Failed(Error::Undefined(message));
        if let Some(state) = self.escaping_state(&undefined_at) {
            return Halt::Escaped(state);
        }
        if self.time < self.longest
            && let Some((state, when)) = self.undefined_history()
        {
            return undefined(format!(
                "the history of `{}` has no finite value at t = {}",
                self.system.name(state),
                rounded(when, 7)
            ));
        }
        if !undefined_at.is_empty() {
            let terms = self.terms(&undefined_at);
            return undefined(match terms.iter().find(|(_, value)| !value.is_finite()) {
                Some(&(node, _)) => format!(
                    "the term `{}` has no finite value at t = {time}",
                    self.system.model.describe(node)
                ),
                None => {
                    format!("the equations have no derivative at the state reached at t = {time}")
                }
            });
        }
        self.evaluate_now();
        let is_singular = |node: Node| {
            matches!(
                self.system.model.graph().term(node),
                Term::Binary(Operator::Divide | Operator::Power, ..)
                    | Term::WholePower(_, ..0)
                    | Term::Apply(Function::Log | Function::Tan, _)
            )
        };
        let terms = self
            .terms(&self.arguments)
            .into_iter()
            .filter(|&(node, _)| is_singular(node));
        match terms.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) {
            Some((node, value)) if value.abs() > 1e3 => undefined(format!(
                "the term `{}` grows without bound at t = {time}",
                self.system.model.describe(node)
            )),
            _ => Halt::Failed(Error::NotConverged(format!(
                "the steps shrank to nothing at t = {time}: the equations are singular there, or too stiff for this `rtol`"
            ))),
        }
    }

    /// A state at its largest that still grows by a fair share in a step too short for the clock,
    /// or that is so large that a term overflows.
    fn escaping_state(&self, undefined_at: &[f64]) -> Option<Escape> {
        let overflows = undefined_at.iter().any(|argument| argument.abs() > 1e25);
        let latest = self.past.latest()?;
        self.components
            .iter()
            .zip(latest.pieces)
            .enumerate()
            .find_map(|(state, (component, piece))| {
                let (value, before) = (
                    component.coordinate.natural().abs(),
                    piece.at(0.0).natural().abs(),
                );
                let finite_time =
                    value > before * (1.0 + 1e-4) && latest.span.width() < 1e-11 * self.time;
                (value >= component.size && (finite_time || (overflows && value > 1e25))).then_some(
                    Escape {
                        time: self.time,
                        state,
                        finite_time,
                    },
                )
            })
    }

    /// A state and a time within the planned step at which the history is read and is not finite.
    fn undefined_history(&mut self) -> Option<(usize, f64)> {
        for (&delay, states) in self.delays.iter().zip(&self.system.structure.delayed) {
            for time in [self.time - delay, self.time + 10.0 * self.proposal - delay] {
                let past = self.history.at(time.min(0.0));
                if let Some(&state) = states
                    .iter()
                    .find(|&&state| self.time < delay && !past[state].is_finite())
                {
                    return Some((state, time.min(0.0)));
                }
            }
        }
        None
    }

    /// Every part of the model's equations with its value, operands first.
    fn terms(&self, arguments: &[f64]) -> Vec<(Node, f64)> {
        let model = self.system.model;
        let own = arguments
            .chunks(self.components.len())
            .flat_map(|slot| &slot[..model.dimension()]);
        let nodes = model.graph().reachable(model.equations());
        let values = Tape::new(model.graph(), &nodes, self.parameters.len())
            .evaluate(&self.parameters, &own.copied().collect::<Vec<_>>());
        nodes.into_iter().zip(values).collect()
    }
}
