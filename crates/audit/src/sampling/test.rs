//! A condition, ready to be decided in many cases.

use super::case::View;
use crate::language::{Approx, Condition, Language, Probe, Program, Source, Truth};
use expr::{Comparison, Node};

/// A condition with a program for each side, so that a costly one runs only if it must.
#[derive(Debug, Clone)]
pub(crate) struct Test {
    pub condition: Condition<usize>,
    pub sides: Vec<Program>,
}

impl Test {
    pub fn new(language: &Language<'_>, condition: &Condition<Node>) -> Self {
        let mut sides = Vec::new();
        let condition = condition.map(&mut |node| {
            sides.push(language.algebra.program(&[node]));
            sides.len() - 1
        });
        Self { condition, sides }
    }

    /// The conjunction of some tests.
    pub fn all<'t>(tests: impl IntoIterator<Item = &'t Self>) -> Self {
        let (mut parts, mut sides) = (Vec::new(), Vec::new());
        for test in tests {
            parts.push(test.condition.map(&mut |side| side + sides.len()));
            sides.extend(test.sides.iter().cloned());
        }
        Self {
            condition: Condition::All(parts),
            sides,
        }
    }

    pub fn truth(&self, view: &View<'_>) -> Truth {
        self.truth_of(&self.condition, view)
    }

    /// The truth of a part of the condition.
    pub fn truth_of(&self, part: &Condition<usize>, view: &View<'_>) -> Truth {
        part.decide(&mut |side| self.sides[side].value(view))
    }

    /// How far the condition is from holding: zero where it does.
    pub(super) fn shortfall(&self, view: &View<'_>) -> f64 {
        let missing = |truth: Truth| match truth.holds {
            Some(true) => 0.0,
            Some(false) => 0.01 - truth.margin,
            None => 1.0,
        };
        self.condition
            .conjuncts()
            .into_iter()
            .map(|part| missing(self.truth_of(part, view)))
            .sum()
    }

    pub fn reads(&self, wanted: &dyn Fn(&Source) -> bool) -> bool {
        self.sides.iter().any(|side| side.reads(wanted))
    }

    pub fn asks(&self, wanted: impl Fn(Probe) -> bool) -> bool {
        self.reads(&|source| matches!(source, Source::Probe(probe) if wanted(*probe)))
    }

    /// The numerical methods that it asks at its own point.
    pub fn probes(&self) -> Vec<Probe> {
        self.sides
            .iter()
            .flat_map(Program::sources)
            .filter_map(|source| {
                if let Source::Probe(probe) = source {
                    Some(*probe)
                } else {
                    None
                }
            })
            .collect()
    }

    pub fn needs_run(&self) -> bool {
        self.asks(Probe::needs_run) || self.reads(&|source| matches!(source, Source::Extreme(..)))
    }

    /// Roughly the work of deciding it, in units of a step of a walk.
    pub fn cost(&self) -> usize {
        let is_searched = |source: &Source| matches!(source, Source::Elsewhere(..));
        match () {
            () if self.needs_run() => 30,
            () if self.asks(|probe| probe == Probe::CountAll) => 5,
            () if self.asks(|_| true) || self.reads(&is_searched) => 3,
            () => 1,
        }
    }

    /// The gap between the sides of each equality that must hold and can be solved for.
    pub(super) fn gaps(&self, view: &View<'_>) -> Vec<Approx> {
        self.equalities()
            .map(|[a, b]| a.value(view) - b.value(view))
            .collect()
    }

    pub fn has_equality(&self) -> bool {
        self.equalities().next().is_some()
    }

    /// Whether there are equalities, and the gap of each takes both signs among `views`.
    pub fn has_sign_change<'v>(&self, views: impl Iterator<Item = View<'v>>) -> bool {
        let gaps: Vec<Vec<Approx>> = views.map(|view| self.gaps(&view)).collect();
        let takes = |k: usize, sign: f64| {
            gaps.iter()
                .any(|gaps| sign * gaps[k].value.re > gaps[k].tolerance())
        };
        self.has_equality()
            && (0..self.equalities().count()).all(|k| takes(k, 1.0) && takes(k, -1.0))
    }

    pub(super) fn equalities(&self) -> impl Iterator<Item = [&Program; 2]> {
        let is_smooth = |side: &&Program| {
            !side.reads(&|source| matches!(source, Source::Extreme(..)) || matches!(source, Source::Probe(probe) if !matches!(probe, Probe::Abscissa | Probe::FirstCrossing)))
        };
        let sides = |part: &Condition<usize>| {
            if let Condition::Compare(Comparison::Equal, a, b) = *part {
                Some([&self.sides[a], &self.sides[b]])
            } else {
                None
            }
        };
        self.condition
            .conjuncts()
            .into_iter()
            .filter_map(sides)
            .filter(move |sides| sides.iter().all(is_smooth))
    }
}
