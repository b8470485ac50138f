//! Where a formula stands on the usual route from an equilibrium to a delay threshold.

use super::Subject;
use crate::language::{Atom, Language};
use expr::{Expr, Function, Kind, Node};
use std::collections::BTreeMap;

/// A quantity on that route. They are listed in the order in which they are computed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    State(usize),
    /// An entry of A.
    Current(usize, usize),
    /// An entry of B.
    Delayed(usize, usize),
    /// An entry of A + B.
    Undelayed(usize, usize),
    /// A coefficient of P, by its power.
    P(usize),
    Q(usize),
    /// A coefficient of P + Q.
    Sum(usize),
    /// A coefficient of the frequency polynomial, by its power of ω².
    Frequency(usize),
    Cosine,
    Sine,
    Delay,
}

impl Stage {
    /// Its step on the route. The quantities of one step are computed from those of earlier ones.
    pub fn step(self) -> u8 {
        match self {
            Self::State(_) => 0,
            Self::Current(..) | Self::Delayed(..) | Self::Undelayed(..) => 1,
            Self::P(_) | Self::Q(_) => 2,
            Self::Sum(_) | Self::Frequency(_) => 3,
            Self::Cosine | Self::Sine => 4,
            Self::Delay => 5,
        }
    }
}

/// The quantities of the route, as nodes.
pub(super) struct Stages {
    entries: Vec<(Node, Stage)>,
    /// The entries of A + Be^(−λτ) that have both parts, or only the second.
    mixed: Vec<(Node, usize, usize)>,
    coefficients: Vec<(Node, Stage)>,
    delay: usize,
}

impl Stages {
    /// For a model whose only delay is the parameter `delay`.
    pub fn new(language: &mut Language<'_>, delay: usize) -> Option<Self> {
        let algebra = &mut language.algebra;
        let (all, lambda, omega, tau) = (
            algebra.all_states(),
            algebra.atom(Atom::Lambda),
            algebra.atom(Atom::Omega),
            algebra.graph.input(delay),
        );
        let [current, delayed, undelayed, mixed] = [
            algebra.only_slot(0),
            algebra.only_slot(1),
            algebra.undelayed(),
            algebra.exponentials(lambda),
        ]
        .map(|weights| algebra.jacobian(&all, &weights));
        let angle = algebra.graph.multiply(omega, tau);
        let mut stages = Self {
            entries: vec![
                (tau, Stage::Delay),
                (algebra.graph.apply(Function::Cos, angle), Stage::Cosine),
                (algebra.graph.apply(Function::Sin, angle), Stage::Sine),
            ],
            mixed: Vec::new(),
            coefficients: Vec::new(),
            delay,
        };
        for &i in &all {
            stages.entries.push((algebra.state(0, i), Stage::State(i)));
            for &j in &all {
                stages.entries.extend([
                    (current[i][j], Stage::Current(i, j)),
                    (delayed[i][j], Stage::Delayed(i, j)),
                    (undelayed[i][j], Stage::Undelayed(i, j)),
                ]);
                stages
                    .mixed
                    .extend((mixed[i][j] != current[i][j]).then_some((mixed[i][j], i, j)));
            }
        }
        let ([p, q], sum, frequency) = (
            algebra.p_and_q(&all).ok()?,
            algebra.polynomial(&all, None).ok()?,
            algebra.frequency_polynomial(&all).ok()?,
        );
        stages.coefficients = (0..p.len())
            .flat_map(|k| {
                [
                    (p[k], Stage::P(k)),
                    (q[k], Stage::Q(k)),
                    (sum[k], Stage::Sum(k)),
                    (frequency[2 * k], Stage::Frequency(k)),
                ]
            })
            .collect();
        Some(stages)
    }

    /// The quantities that a formula gives, each with its value when the formula's own is `value`.
    pub fn given_by(
        &self,
        language: &mut Language<'_>,
        subject: &Subject<'_>,
        value: Node,
    ) -> Vec<(Stage, Node)> {
        let Some((equals, truth)) = subject
            .formula
            .equals
            .as_ref()
            .and_then(|equals| Some((equals, language.number(equals, &subject.frame).ok()?)))
        else {
            return Vec::new();
        };
        let algebra = &mut language.algebra;
        if let Some(&(_, i, j)) = self.mixed.iter().find(|(node, ..)| *node == truth) {
            let (lambda, [zero, one, far]) = (
                algebra.input_of(Atom::Lambda),
                [0.0, 1.0, 200.0].map(|value| algebra.graph.exact(value)),
            );
            let [sum, current] = [zero, far].map(|at| {
                algebra.substitute(value, &BTreeMap::from([(lambda, at), (self.delay, one)]))
            });
            return vec![
                (Stage::Current(i, j), current),
                (Stage::Delayed(i, j), algebra.graph.subtract(sum, current)),
            ];
        }
        let (negative, is_named) = (algebra.graph.negate(truth), |name: &str| {
            equals.mentions(name)
        });
        let fits = |stage: Stage| match stage {
            Stage::P(_) => is_named("p_coeff"),
            Stage::Q(_) => is_named("q_coeff"),
            Stage::Sum(_) => is_named("char_coeff"),
            Stage::Frequency(_) => is_named("freq_coeff"),
            Stage::Current(i, j) | Stage::Delayed(i, j) | Stage::Undelayed(i, j) => {
                names_entry(algebra.model, equals, [i, j])
            }
            Stage::State(state) => equals.as_name() == Some(&algebra.model.states()[state]),
            Stage::Cosine | Stage::Sine | Stage::Delay => subject.frame.hopf.is_some(),
        };
        match self
            .coefficients
            .iter()
            .chain(&self.entries)
            .find(|&&(node, stage)| (node == truth || node == negative) && fits(stage))
        {
            Some(&(node, stage)) => vec![(
                stage,
                if node == truth {
                    value
                } else {
                    algebra.graph.negate(value)
                },
            )],
            None => Vec::new(),
        }
    }
}

/// Whether `equals` asks for this entry of a Jacobian. Two entries may well have one value.
fn names_entry(model: &analysis::Model, equals: &Expr, wanted: [usize; 2]) -> bool {
    let place = |argument: &Expr| match &argument.kind {
        Kind::Name(name) | Kind::Call(name, _) => model.state_index(name),
        Kind::Number(index) => (index.value as usize).checked_sub(1),
        _ => None,
    };
    equals.walk().any(|part| match &part.kind {
        Kind::Call(name, arguments)
            if matches!(name.as_str(), "deriv" | "taylor" | "jacobian" | "entry") =>
        {
            arguments
                .iter()
                .skip(usize::from(name == "entry"))
                .take(2)
                .map(place)
                .eq(wanted.map(Some))
        }
        _ => false,
    })
}
