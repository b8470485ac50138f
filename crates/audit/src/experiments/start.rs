//! Initial data and run lengths, as the spec gives them or by default.

use super::{Depth, Failure, Job};
use crate::format;
use crate::spec::{self, Accuracy, Start};
use analysis::equilibria::Effort;
use analysis::simulate::{History, Run};
use analysis::{Linearisation, equilibria, linalg};
use expr::{Expr, name_to_unicode};

/// How far off an equilibrium a history named after it lies, as a share of each state.
const NEAR: f64 = 0.02;
/// The same for the default history.
const DEFAULT_OFFSET: f64 = 0.1;
/// The length of a run without `until`, in units of the model's slowest evident time scale.
const DEFAULT_LENGTH: f64 = 100.0;

/// The tolerance of a step under a supposed misprint, whose results are compared with a few printed digits.
const SEARCH_TOLERANCE: f64 = 1e-8;

/// A history, with how the reports describe it.
#[derive(Clone)]
pub(super) struct Origin {
    pub history: History,
    /// Such as `(1, 2, 3)` or `x = sin(t), y = 1`.
    pub text: String,
    /// Whether it is our choice and not the spec's history.
    pub is_chosen: bool,
}

impl Origin {
    /// Constant, and a little off `state` in every direction, so that it lies on no invariant face.
    pub fn near(state: &[f64], offset: f64) -> Self {
        let largest = state.iter().map(|value| value.abs()).fold(0.0, f64::max);
        let moved = |(place, &value): (usize, &f64)| {
            let uneven = offset * (1.0 + 0.25 * (place % 3) as f64);
            let shift = if value != 0.0 {
                value * if place % 2 == 0 { uneven } else { -uneven }
            } else {
                uneven * if largest > 0.0 { largest } else { 1.0 }
            };
            format::round(value + shift, 3 + usize::from(offset < 0.05))
        };
        let state: Vec<f64> = state.iter().enumerate().map(moved).collect();
        Self {
            history: History::constant(&state),
            text: format::point(&state),
            is_chosen: true,
        }
    }
}

/// The histories in a clause: `from the history (1, 2)`.
pub(super) fn describe<'a>(origins: impl IntoIterator<Item = &'a Origin>) -> String {
    let origins: Vec<&Origin> = origins.into_iter().collect();
    let whose = if origins.iter().any(|origin| origin.is_chosen) {
        "our choice of"
    } else {
        "the"
    };
    let noun = if origins.len() == 1 {
        "history"
    } else {
        "histories"
    };
    format!(
        "from {whose} {noun} {}",
        format::listed(origins.iter().map(|origin| &origin.text))
    )
}

impl Job<'_> {
    /// The history that `start` stands for.
    pub(super) fn origin(&self, start: &Start) -> Result<Origin, Failure> {
        match start {
            Start::Near(name) => Ok(Origin::near(&self.landmark(name)?, NEAR)),
            Start::Given(history) => self.overlaid(history, false),
            Start::Chosen(history) => self.overlaid(history, true),
        }
    }

    /// An equilibrium to start near. Any on its face will do unless `near` says which, so a quick search comes first.
    fn landmark(&self, name: &str) -> Result<Vec<f64>, Failure> {
        let is_by_face = self
            .spec()
            .equilibria
            .get(name)
            .is_some_and(|selector| selector.near.is_empty());
        let quick = is_by_face.then(|| {
            crate::select::equilibrium_with(
                self.spec(),
                Some(name),
                &self.parameters,
                Effort::Quick,
            )
            .ok()
        });
        quick
            .flatten()
            .map_or_else(|| self.equilibrium(Some(name)), Ok)
    }

    /// The histories, and why any near an equilibrium had to be left out. It fails if none is left.
    pub(super) fn origins(
        &self,
        starts: &[Start],
    ) -> Result<(Vec<Origin>, Option<Failure>), Failure> {
        let (mut origins, mut absence) = (Vec::new(), None);
        for start in starts {
            match self.origin(start) {
                Ok(origin) => origins.push(origin),
                Err(absent @ Failure::Absent(_)) => absence = Some(absent),
                Err(failure) => return Err(failure),
            }
        }
        match absence {
            Some(absent) if origins.is_empty() => Err(absent),
            _ => Ok((origins, absence)),
        }
    }

    /// The model's history with an experiment's own on top.
    fn overlaid(&self, own: &spec::History, is_chosen: bool) -> Result<Origin, Failure> {
        let (model, base) = (self.model(), &self.spec().history);
        let entry = |entries: &[(usize, Expr)], state: usize| {
            entries
                .iter()
                .find(|(place, _)| *place == state)
                .map(|(_, value)| value.clone())
        };
        let states = || 0..model.dimension();
        // The model's jump belongs to the model's history, so a state with its own history starts on that.
        let start = |state| {
            entry(&own.start, state)
                .or_else(|| entry(&base.start, state).filter(|_| entry(&own.past, state).is_none()))
        };
        let jumps: Vec<(usize, Expr)> = states()
            .filter_map(|state| Some((state, start(state)?)))
            .collect();
        let given: Vec<Option<Expr>> = states()
            .map(|state| {
                entry(&own.past, state)
                    .or_else(|| entry(&base.past, state))
                    .or_else(|| start(state))
            })
            .collect();
        let is_complete = given.iter().all(Option::is_some);
        let default = if is_complete {
            Vec::new()
        } else {
            self.default_state()
        };
        let past: Vec<Expr> = given
            .into_iter()
            .enumerate()
            .map(|(state, value)| value.unwrap_or_else(|| Expr::number(default[state])))
            .collect();
        let mut text = format!(
            "({})",
            past.iter()
                .map(Expr::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        );
        if !jumps.is_empty() {
            let each = jumps.iter().map(|(state, value)| {
                format!("{} = {value}", name_to_unicode(&model.states()[*state]))
            });
            text += &format!(" with {} at t = 0", format::listed(each));
        }
        Ok(Origin {
            history: History::expressions(model, &past, &jumps)?,
            text,
            is_chosen: is_chosen || !is_complete,
        })
    }

    /// A little off the equilibrium with the most non-zero states, or else all ones.
    fn default_state(&self) -> Vec<f64> {
        let found =
            equilibria::find_all(self.model(), &self.parameters, self.effort()).unwrap_or_default();
        match crate::select::meant(self.spec(), None, &found).last() {
            Some(state) => Origin::near(state, DEFAULT_OFFSET)
                .history
                .start(&self.parameters),
            None => vec![1.0; self.model().dimension()],
        }
    }

    /// The run that `accuracy` asks for.
    pub(super) fn run(&self, accuracy: &Accuracy, origin: &Origin) -> Run {
        let mut run = Run::until(
            accuracy
                .until
                .unwrap_or_else(|| self.default_length(&origin.history.start(&self.parameters))),
        );
        let usual = if self.scene.depth == Depth::Glance {
            SEARCH_TOLERANCE
        } else {
            run.tolerance.relative
        };
        run.tolerance.relative = accuracy.rtol.unwrap_or(usual);
        run.tolerance.absolute = accuracy.atol;
        run.max_steps = self.step_limit().unwrap_or(run.max_steps);
        run
    }

    /// A round multiple of the longest delay or the time scale at `state`, whichever is longer.
    pub(super) fn default_length(&self, state: &[f64]) -> f64 {
        let delay = super::draw::longest_delay(self.model(), &self.parameters);
        let rates = Linearisation::at(self.model(), &self.parameters, state)
            .and_then(|linear| linalg::eigenvalues(&linear.undelayed()))
            .unwrap_or_default();
        let fastest = rates.iter().map(|rate| rate.norm()).fold(0.0, f64::max);
        let slowest = rates
            .iter()
            .map(|rate| rate.norm())
            .fold(f64::INFINITY, f64::min)
            .max(1e-2 * fastest);
        let scale = if slowest.is_normal() {
            delay.max(1.0 / slowest)
        } else {
            delay.max(1.0)
        };
        round_up(DEFAULT_LENGTH * scale)
    }
}

/// The next number of the form 1, 2 or 5 times a power of ten.
pub(crate) fn round_up(value: f64) -> f64 {
    let power = 10f64.powf(value.log10().floor());
    let round = [1.0, 2.0, 5.0, 10.0].map(|factor| format::round(factor * power, 1));
    round
        .into_iter()
        .find(|&round| round >= value * (1.0 - 1e-9))
        .unwrap_or(value)
}
