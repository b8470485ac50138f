//! The search for a case in which some conditions hold and another fails.
//!
//! Theorems are judged by it, and so are formulas that state a condition.

mod confirm;
mod definitions;
mod example;
mod moments;
mod search;
mod wording;

pub(crate) use example::example;
pub(crate) use wording::{at_parameters, with_variables};

use crate::findings::Rigour;
use crate::language::{Condition, Frame, Language};
use crate::sampling::{Case, Region, Regions, Test};
use crate::spec::Context;
use expr::{Connective, Expr, Kind, Node};
use std::sync::{Arc, OnceLock};

/// One condition, as it was written and ready to decide.
#[derive(Clone)]
pub(crate) struct Clause {
    pub expr: Expr,
    pub test: Test,
}

/// Whether a conclusion follows from some conditions, throughout a region.
pub(crate) struct Question<'a> {
    pub region: Arc<Region<'a>>,
    /// The standing assumptions, then the hypothesis.
    pub premises: Vec<Clause>,
    pub consequences: Vec<Clause>,
    given: Test,
    conclusion: Test,
    /// Constant histories to try first.
    histories: Vec<Vec<f64>>,
    /// Whether the conclusion's sides are equal throughout. A tie in a few cases is only a difference too small to see.
    is_identity: OnceLock<bool>,
}

/// What a search found.
pub(crate) struct Answer {
    pub outcome: Outcome,
    /// How many cases were tried.
    pub tried: usize,
    /// How many met the premises and had a decided conclusion.
    pub qualifying: usize,
}

pub(crate) enum Outcome {
    Refuted(Box<Refutation>),
    Upheld,
    /// No case meets the premises: this one is most in the way, as the sentence says.
    Vacuous(Expr, String),
    /// Why nothing can be said.
    Undecided(String),
}

/// A confirmed counterexample.
pub(crate) struct Refutation {
    pub case: Case,
    /// Sentences on what holds there, and on the second method.
    pub evidence: Vec<String>,
    pub rigour: Rigour,
}

/// The parts of `expr` that are joined by `and`.
fn conjuncts(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        Kind::Connect(Connective::And, a, b) => [conjuncts(a), conjuncts(b)].concat(),
        _ => vec![expr],
    }
}

impl<'a> Question<'a> {
    /// Whether all of `conclusion` follows from all of `hypothesis`. It fails only on a faulty spec.
    pub fn new(
        language: &mut Language<'_>,
        regions: &Regions<'a>,
        (context, frame): (&Context, &Frame),
        hypothesis: &[Expr],
        conclusion: &[Expr],
    ) -> Option<Self> {
        let mut lowered = |exprs: &[Expr]| {
            exprs
                .iter()
                .flat_map(conjuncts)
                .map(|expr| Some((expr.clone(), language.condition(expr, frame).ok()?)))
                .collect::<Option<Vec<_>>>()
        };
        let (hypothesis, conclusion) = (lowered(hypothesis)?, lowered(conclusion)?);
        let premises = [language.assumptions(context, frame), hypothesis].concat();
        let premise = Condition::All(
            premises
                .iter()
                .map(|(_, condition)| condition.clone())
                .collect(),
        );
        let region = regions.of(
            language,
            (context, frame),
            &premise,
            &conclusion
                .iter()
                .flat_map(|(_, condition)| condition.sides())
                .collect::<Vec<_>>(),
        );
        let clauses = |parts: Vec<(Expr, Condition<Node>)>| -> Vec<Clause> {
            parts
                .into_iter()
                .map(|(expr, condition)| Clause {
                    expr,
                    test: Test::new(language, &condition),
                })
                .collect()
        };
        let (premises, consequences) = (clauses(premises), clauses(conclusion));
        let together = |clauses: &[Clause]| {
            let mut tests: Vec<&Test> = clauses.iter().map(|clause| &clause.test).collect();
            tests.sort_by_key(|test| test.cost());
            Test::all(tests)
        };
        Some(Self {
            region,
            given: together(&premises),
            conclusion: together(&consequences),
            premises,
            consequences,
            histories: Vec::new(),
            is_identity: OnceLock::new(),
        })
    }

    /// The same question, with constant histories to try before random ones.
    pub fn starting_from(self, histories: Vec<Vec<f64>>) -> Self {
        Self { histories, ..self }
    }

    /// A case for a reader, with the further values that the conditions read.
    pub fn instance(&self, case: &Case) -> crate::findings::Instance {
        self.region.view(case).instance(
            &self
                .given
                .sides
                .iter()
                .chain(&self.conclusion.sides)
                .collect::<Vec<_>>(),
        )
    }

    /// Where a case lies, to follow "at".
    pub fn place_of(&self, case: &Case) -> String {
        at_parameters(&self.region, case) + &with_variables(&self.instance(case))
    }

    /// The constant history of a case, if the question takes a run.
    pub fn history(&self, case: &Case) -> Option<Vec<f64>> {
        self.needs_run().then(|| self.region.view(case).history())
    }

    /// Whether a case includes a run.
    pub fn needs_run(&self) -> bool {
        self.given.needs_run() || self.conclusion.needs_run()
    }
}
