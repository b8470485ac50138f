//! The values that one parameter may take in a sample.

use crate::Spec;
use crate::language::Condition;
use analysis::random::Random;
use expr::{Comparison, Graph, Node, Operator, Term};

/// How often a move puts a parameter back to zero, if it is zero in the paper.
const RETURN_TO_ZERO: f64 = 0.25;

/// One parameter that is sampled.
#[derive(Debug, Clone, Copy)]
pub(super) struct Axis {
    pub parameter: usize,
    limits: [f64; 2],
    /// Its usual value, which is not zero.
    scale: f64,
    /// Whether the paper gives it the value zero.
    pub may_vanish: bool,
}

/// A parameter's stated range; else its own sign, short of any c in a difference c − p in the model.
pub(super) fn limits(spec: &Spec, parameter: usize) -> [f64; 2] {
    if let Some(&(_, range)) = spec
        .mathematics
        .ranges
        .iter()
        .find(|(place, _)| *place == parameter)
    {
        return range;
    }
    let (graph, own) = (spec.model.graph(), spec.parameters[parameter].value);
    let mut limits = if own < 0.0 {
        [f64::NEG_INFINITY, 0.0]
    } else {
        [0.0, f64::INFINITY]
    };
    for node in graph.reachable(spec.model.equations()) {
        if let Term::Binary(Operator::Subtract, a, b) = graph.term(node)
            && let (Term::Constant { bits, .. }, Term::Input(input))
            | (Term::Input(input), Term::Constant { bits, .. }) = (graph.term(a), graph.term(b))
            && input == parameter
        {
            let edge = f64::from_bits(bits);
            limits = if own <= edge {
                [limits[0], limits[1].min(edge)]
            } else {
                [limits[0].max(edge), limits[1]]
            };
        }
    }
    limits
}

/// The parameter that a condition such as `a < 0` puts outside the limits which are only presumed for it.
pub(super) fn opened_by(spec: &Spec, graph: &Graph, condition: &Condition<Node>) -> Option<usize> {
    use Comparison::{Greater, GreaterOrEqual, Less, LessOrEqual};
    let &Condition::Compare(comparison, a, b) = condition else {
        return None;
    };
    let constant = |node: Node| match graph.term(node) {
        Term::Constant { bits, .. } => Some(f64::from_bits(bits)),
        Term::Negate(inner) => {
            if let Term::Constant { bits, .. } = graph.term(inner) {
                Some(-f64::from_bits(bits))
            } else {
                None
            }
        }
        _ => None,
    };
    let (parameter, bound, is_on_left) = match (graph.term(a), graph.term(b)) {
        (Term::Input(parameter), _) => (parameter, constant(b)?, true),
        (_, Term::Input(parameter)) => (parameter, constant(a)?, false),
        _ => return None,
    };
    let is_presumed = parameter < spec.parameters.len()
        && spec
            .mathematics
            .ranges
            .iter()
            .all(|(place, _)| *place != parameter);
    let [low, high] = is_presumed.then(|| limits(spec, parameter))?;
    let lies_outside = match (comparison, is_on_left) {
        (Less | LessOrEqual, true) | (Greater | GreaterOrEqual, false) => bound <= low,
        (Less | LessOrEqual | Greater | GreaterOrEqual, _) => bound >= high,
        _ => bound < low || bound > high,
    };
    lies_outside.then_some(parameter)
}

impl Axis {
    /// `values` are those that the paper gives it, the nearest first; `usual` serves if all are zero.
    pub fn new(
        parameter: usize,
        limits @ [low, high]: [f64; 2],
        values: impl Iterator<Item = f64> + Clone,
        usual: f64,
    ) -> Self {
        let otherwise = if high > 0.0 {
            usual.min(0.3 * high)
        } else {
            (-usual).max(0.3 * low)
        };
        Self {
            parameter,
            limits,
            scale: values
                .clone()
                .find(|&value| value != 0.0)
                .unwrap_or(otherwise),
            may_vanish: values.clone().any(|value| value == 0.0),
        }
    }

    pub fn allows(&self, value: f64) -> bool {
        (self.limits[0] < value && value < self.limits[1])
            || (value == 0.0 && (self.limits[0]..=self.limits[1]).contains(&0.0))
    }

    /// A value in place of zero.
    pub fn awakened(&self, random: &mut Random) -> f64 {
        let value = self.scale * random.log_uniform(0.01, 3.0);
        if self.allows(value) {
            value
        } else {
            self.scale * random.log_uniform(0.01, 1.0)
        }
    }

    /// `value` after a random move of typical size `spread` in the logarithm, within `reach` of the usual value.
    pub fn moved(&self, value: f64, spread: f64, reach: f64, random: &mut Random) -> f64 {
        let step = spread * random.normal();
        let is_two_sided = self.limits[0] < 0.0 && self.limits[1] > 0.0 && random.below(2) == 0;
        let distance = |value: f64| (value / self.scale).abs().ln().abs();
        let candidate = |step: f64| {
            if is_two_sided {
                value + step * value.abs().max(self.scale.abs())
            } else {
                value * step.exp()
            }
        };
        [step, -step, 0.1 * step]
            .map(candidate)
            .into_iter()
            .find(|&new| self.allows(new) && distance(new) <= reach.max(distance(value)))
            .unwrap_or(value)
    }

    /// As [`Axis::moved`], to and from zero as well.
    pub fn toggled(&self, value: f64, spread: f64, reach: f64, random: &mut Random) -> f64 {
        match value {
            0.0 => self.awakened(random),
            _ if self.may_vanish && random.uniform(0.0, 1.0) < RETURN_TO_ZERO => 0.0,
            _ => self.moved(value, spread, reach, random),
        }
    }
}
