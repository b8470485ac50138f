//! The conditions under which experiments run: the printed parameters, or supposed ones.

use super::{Failure, Record};
use crate::claims::computed_numbers;
use crate::results::{Path, paths};
use crate::spec::{Decimal, Experiment, Kind, Setting, Subject, Variation};
use crate::{Spec, select};
use analysis::equilibria::{Effort, refine};
use analysis::{Linearisation, Model, spectrum};
use expr::Expr;

/// In a search, the largest product of a delay and the fastest rate.
const MOST_TURNS: f64 = 100.0;
/// The most steps of a run under supposed parameters.
const MOST_STEPS: usize = 50_000;

/// How much an experiment computes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Depth {
    /// What claims can cite, quickly, for searches that run it thousands of times.
    Glance,
    /// What claims can cite.
    Values,
    /// Proofs too.
    Proofs,
    /// Proofs, and the data behind figures.
    Figures,
}

/// Another value for a parameter, wherever the spec gives it the printed one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Replacement {
    pub parameter: usize,
    pub printed: f64,
    pub value: f64,
}

/// What the paper is supposed to have meant, in place of what it prints.
#[derive(Debug, Clone, PartialEq, Default)]
pub(crate) struct Supposition {
    pub replacements: Vec<Replacement>,
    /// A printed expression whose sensitivity is taken, and the one to take in its place.
    pub rewriting: Option<(Expr, Expr)>,
}

/// A spec under a supposition.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub spec: &'a Spec,
    pub depth: Depth,
    supposition: Option<&'a Supposition>,
    search: Option<Shortcuts<'a>>,
}

/// What a search knows, and need not compute for each of its candidates.
#[derive(Clone, Copy)]
pub(crate) struct Shortcuts<'a> {
    /// The results at the printed parameters, whose equilibria are good guesses.
    pub printed: &'a Record,
    /// The expressions whose values it wants.
    pub wanted: &'a [&'a Expr],
}

impl<'a> Scene<'a> {
    /// The spec as it stands.
    pub fn printed(spec: &'a Spec, depth: Depth) -> Self {
        Self {
            spec,
            depth,
            supposition: None,
            search: None,
        }
    }

    /// The spec under `supposition`. Nothing is proved of it.
    pub fn supposing(spec: &'a Spec, supposition: &'a Supposition, depth: Depth) -> Self {
        Self {
            spec,
            depth: depth.min(Depth::Values),
            supposition: Some(supposition),
            search: None,
        }
    }

    /// The same scene, for a search.
    pub fn with(self, shortcuts: Shortcuts<'a>) -> Self {
        Self {
            search: Some(shortcuts),
            ..self
        }
    }

    /// Whether anything that is wanted cites a path that passes this test.
    pub fn cites(&self, test: fn(Path<'_>) -> bool) -> bool {
        match self.search {
            Some(search) => search
                .wanted
                .iter()
                .flat_map(|value| paths(value))
                .any(test),
            None => self
                .spec
                .claims
                .iter()
                .flat_map(|claim| &claim.values)
                .flat_map(paths)
                .any(test),
        }
    }

    /// The parameters under `setting`.
    pub fn parameters(&self, setting: &Setting) -> Vec<f64> {
        let printed = self.spec.values_under(setting);
        let mut values = printed.clone();
        for replacement in self
            .supposition
            .iter()
            .flat_map(|supposition| &supposition.replacements)
        {
            if printed[replacement.parameter] == replacement.printed {
                values[replacement.parameter] = replacement.value;
            }
        }
        values
    }

    /// Whether the supposition can change an experiment's result.
    pub fn touches(&self, experiment: &Experiment) -> bool {
        let is_rewritten = matches!(&experiment.kind, Kind::Sensitivity { of: Subject::Expression(printed), .. } if self.expression(printed) != printed);
        let (printed, supposed) = (
            self.spec.values_under(&experiment.setting),
            self.parameters(&experiment.setting),
        );
        let varied = experiment.kind.varied();
        is_rewritten
            || (0..printed.len())
                .any(|place| printed[place] != supposed[place] && !varied.contains(&place))
    }

    /// The expression that stands for `printed`.
    pub fn expression<'e>(&self, printed: &'e Expr) -> &'e Expr
    where
        'a: 'e,
    {
        let rewriting = self
            .supposition
            .and_then(|supposition| supposition.rewriting.as_ref());
        rewriting
            .filter(|(old, _)| old == printed)
            .map_or(printed, |(_, new)| new)
    }

    /// What the experiment called `name` works with.
    pub fn job(self, name: &str) -> Job<'a> {
        let setting = &self.spec.experiments[name].setting;
        let guess = self
            .search
            .and_then(|search| search.printed.done(name)?.results[0].get("state"));
        Job {
            scene: self,
            setting,
            parameters: self.parameters(setting),
            guess,
        }
    }
}

/// One experiment's model and parameters.
pub(crate) struct Job<'a> {
    pub scene: Scene<'a>,
    pub setting: &'a Setting,
    pub parameters: Vec<f64>,
    /// In a search, the experiment's equilibrium at the printed parameters.
    pub guess: Option<&'a serde_json::Value>,
}

impl<'a> Job<'a> {
    pub fn spec(&self) -> &'a Spec {
        self.scene.spec
    }

    pub fn model(&self) -> &'a Model {
        &self.scene.spec.model
    }

    /// The equilibrium that an option `at` names.
    pub fn equilibrium(&self, at: Option<&str>) -> Result<Vec<f64>, Failure> {
        let moved = self.guess.and_then(|guess| {
            refine(self.model(), &self.parameters, &computed_numbers(guess)).ok()
        });
        let state = match moved {
            Some(equilibrium) => equilibrium.state,
            None => select::equilibrium_with(self.spec(), at, &self.parameters, self.effort())?,
        };
        if super::draw::longest_delay(self.model(), &self.parameters)
            > self.longest_affordable_delay(&state)?
        {
            return Err(Failure::Failed(
                "the supposed parameters give too many roots for a search".to_owned(),
            ));
        }
        Ok(state)
    }

    /// A wild misprint can make a model thousands of times faster than its delay, and as much more costly.
    fn longest_affordable_delay(&self, state: &[f64]) -> Result<f64, Failure> {
        if self.scene.depth > Depth::Glance {
            return Ok(f64::INFINITY);
        }
        Ok(MOST_TURNS
            / spectrum::fastest_rate(&Linearisation::at(self.model(), &self.parameters, state)?)?)
    }

    /// `variation`, cut short where a search could not afford a longer delay.
    pub fn affordable(
        &self,
        state: &[f64],
        mut variation: Variation,
    ) -> Result<Variation, Failure> {
        let [low, high] = variation.range;
        let delay = super::draw::longest_delay(
            self.model(),
            &self.parameters_with(variation.parameter, high),
        );
        let share = self.longest_affordable_delay(state)? / delay;
        if share < 1.0 && self.model().sets_a_delay(variation.parameter) {
            variation.range[1] = low + share * (high - low);
        }
        Ok(variation)
    }

    /// How hard to look for equilibria. No verdict rests on a search's quick look.
    pub fn effort(&self) -> Effort {
        if self.scene.depth == Depth::Glance {
            Effort::Quick
        } else {
            Effort::Thorough
        }
    }

    /// The most steps of a run, where a search sets a limit of its own.
    pub fn step_limit(&self) -> Option<usize> {
        self.scene.supposition.map(|_| MOST_STEPS)
    }

    /// Whether the data behind figures are wanted.
    pub fn draws(&self) -> bool {
        self.scene.depth == Depth::Figures
    }

    /// The parameters with one of them changed.
    pub fn parameters_with(&self, parameter: usize, value: f64) -> Vec<f64> {
        let mut parameters = self.parameters.clone();
        parameters[parameter] = value;
        parameters
    }

    /// The parameters with their digits, if proofs are wanted.
    pub fn digits_to_prove(&self) -> Option<Vec<Decimal>> {
        (self.scene.depth >= Depth::Proofs).then(|| self.spec().parameters_under(self.setting))
    }
}
