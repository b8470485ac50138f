//! What printed formulas do to the paper's thresholds.

use super::Subject;
use super::branch::Branch;
use super::route::{Arrival, Route};
use super::stage::{Stage, Stages};
use crate::findings::ShiftedThreshold;
use crate::format::{assignment, listed, number};
use crate::language::{Condition, Language, Mode, Program, Source};
use crate::sampling::{Test, World, sole_delay};
use crate::select;
use crate::spec::{Kind, Place, Setting};

/// The severity of a threshold that appears or vanishes, beside the logarithm of a ratio.
const CATEGORICAL: f64 = 10.0;
/// The most thresholds that are followed in the delay, and in other parameters.
const MOST_TARGETS: usize = 4;

/// A threshold of the paper's, with its true course.
struct Target<'a> {
    experiment: Option<String>,
    route: Route<'a>,
    truth: Arrival,
    /// For a threshold in another parameter, without delay.
    branch: Option<Branch<'a>>,
}

/// What slips do to one threshold.
pub(super) struct Effect {
    /// The threshold, if it moves.
    pub threshold: Option<ShiftedThreshold>,
    pub says: String,
    pub severity: f64,
}

/// The thresholds of a spec whose model has one delay.
pub(super) struct Thresholds<'a> {
    stages: Stages,
    delay: usize,
    targets: Vec<Target<'a>>,
    /// The last formula for a coefficient or an angle. States and Jacobians printed after it serve another purpose.
    last_step: Option<usize>,
    /// Whether a formula gives the delay itself, so that a sine or a cosine counts only through that one.
    has_delay: bool,
}

/// A printed value for a quantity on the route.
struct Printed {
    formula: usize,
    stage: Stage,
    program: Program,
    assumed: Test,
    /// Whether it belongs to the analysis without delay.
    is_undelayed: bool,
}

impl<'a> Thresholds<'a> {
    /// Those that the spec's claims cite, or else the delay threshold at its own parameters.
    pub fn new(
        language: &mut Language<'_>,
        world: &'a World<'a>,
        subjects: &[&Subject<'_>],
    ) -> Option<Self> {
        let (spec, delay) = (world.spec, sole_delay(&world.spec.model)?);
        let target = |experiment: Option<&String>, at: Option<&str>, setting: &Setting| {
            let parameters = spec.values_under(setting);
            let route = Route {
                world,
                state: select::equilibrium(spec, at, &parameters).ok()?,
                parameters,
                delay,
            };
            Some(Target {
                experiment: experiment.cloned(),
                truth: route.follow(&[])?,
                route,
                branch: None,
            })
        };
        // An experiment that only our notes use is no conclusion of the paper's.
        let is_the_papers = |name: &str| {
            spec.claims.is_empty()
                || spec
                    .claims
                    .iter()
                    .any(|claim| crate::claims::cited(claim).contains(name))
        };
        let stated = || {
            spec.experiments
                .iter()
                .filter(|(name, _)| is_the_papers(name))
                .filter_map(|(name, experiment)| match &experiment.kind {
                    Kind::Threshold { at, variation } => {
                        Some((name, at.as_deref(), &experiment.setting, *variation))
                    }
                    _ => None,
                })
        };
        let mut targets: Vec<Target<'a>> = stated()
            .filter(|(.., variation)| variation.parameter == delay)
            .filter_map(|(name, at, setting, _)| target(Some(name), at, setting))
            .take(MOST_TARGETS)
            .collect();
        if targets.is_empty() {
            targets.extend(target(None, None, &Setting::default()));
        }
        let undelayed = stated().filter(|(_, _, setting, variation)| {
            variation.parameter != delay && spec.values_under(setting)[delay] == 0.0
        });
        let along = |(name, at, setting, variation)| {
            target(Some(name), at, setting).and_then(|target| {
                Some(Target {
                    branch: Some(Branch::new(&target.route, variation)?),
                    ..target
                })
            })
        };
        targets.extend(
            undelayed
                .take(3 * MOST_TARGETS)
                .filter_map(along)
                .take(MOST_TARGETS),
        );
        let mut thresholds = Self {
            stages: Stages::new(language, delay)?,
            delay,
            targets,
            last_step: None,
            has_delay: false,
        };
        let steps: Vec<Printed> = subjects
            .iter()
            .flat_map(|subject| thresholds.printed(language, subject, Mode::True))
            .filter(|printed| printed.stage >= Stage::P(0))
            .collect();
        thresholds.last_step = steps.last().map(|step| step.formula);
        thresholds.has_delay = steps.iter().any(|step| step.stage == Stage::Delay);
        Some(thresholds)
    }

    /// What becomes of each threshold when the formulas `touched` take their values in `mode`.
    pub fn effects(
        &self,
        language: &mut Language<'_>,
        touched: &[&Subject<'_>],
        mode: Mode,
    ) -> Vec<Effect> {
        let printed: Vec<Vec<Printed>> = touched
            .iter()
            .map(|subject| self.printed(language, subject, mode))
            .collect();
        let effect = |target: &Target<'_>| {
            let route = &target.route;
            let applies = |subject: &Subject<'_>| {
                matches!(subject.formula.context.place, Place::Any | Place::Anywhere)
                    || route.world.fits(
                        route.world.kind(subject.frame.equilibrium),
                        &route.parameters,
                        &route.state,
                    )
            };
            target.effect(
                touched
                    .iter()
                    .zip(&printed)
                    .filter(|(subject, _)| applies(subject))
                    .flat_map(|(_, printed)| printed)
                    .collect(),
                mode,
            )
        };
        self.targets.iter().filter_map(effect).collect()
    }

    fn printed(
        &self,
        language: &mut Language<'_>,
        subject: &Subject<'_>,
        mode: Mode,
    ) -> Vec<Printed> {
        let formula = subject.formula;
        let prints_its_value = !formula.readings.is_empty()
            && !formula.has_own_convention()
            && self.last_step.is_none_or(|last| subject.place <= last);
        let Some(value) = prints_its_value
            .then(|| {
                language
                    .formula_value(subject.place, &subject.frame.in_mode(mode))
                    .ok()?
                    .as_number()
            })
            .flatten()
        else {
            return Vec::new();
        };
        let holds_delay = formula
            .context
            .setting
            .with
            .iter()
            .any(|(place, _)| *place == self.delay);
        let given = self.stages.given_by(language, subject, value);
        let assumed = Condition::All(
            language
                .assumptions(&formula.context, &subject.frame)
                .into_iter()
                .map(|(_, condition)| condition)
                .collect(),
        );
        let printed = |(stage, node)| Printed {
            formula: subject.place,
            assumed: Test::new(language, &assumed),
            stage,
            program: language.algebra.program(&[node]),
            is_undelayed: holds_delay || matches!(stage, Stage::Sum(_)),
        };
        // An equation for a state that holds the state itself does not give it.
        let is_open = |source: &Source, stage: Stage| {
            matches!(source, &Source::State { state, .. } if stage == Stage::State(state))
                || matches!(source, Source::Free(_))
        };
        given
            .into_iter()
            .filter(|(stage, _)| !(self.has_delay && matches!(stage, Stage::Cosine | Stage::Sine)))
            .map(printed)
            .filter(|printed| {
                !printed
                    .program
                    .reads(&|source| is_open(source, printed.stage))
            })
            .collect()
    }
}

impl Target<'_> {
    fn effect(&self, mut printed: Vec<&Printed>, mode: Mode) -> Option<Effect> {
        printed.retain(|printed| self.route.allows(&printed.assumed));
        let reaches_the_undelayed = printed.iter().any(|printed| printed.is_undelayed);
        match mode {
            // The route itself carries a slip onwards, free of the heirs' own slips and branches.
            Mode::Slip(slip) => {
                let own = printed
                    .iter()
                    .filter(|printed| printed.formula == slip)
                    .map(|printed| printed.stage.step())
                    .max();
                let last = own.or(printed.iter().map(|printed| printed.stage.step()).min())?;
                printed.retain(|printed| printed.stage.step() <= last);
            }
            Mode::Printed if self.branch.is_none() => {
                printed.retain(|printed| !printed.is_undelayed)
            }
            _ => {}
        }
        let values: Vec<(Stage, &Program)> = printed
            .iter()
            .map(|printed| (printed.stage, &printed.program))
            .collect();
        let Some(branch) = &self.branch else {
            let arrival = self.route.follow(&values).filter(|_| !values.is_empty())?;
            let flipped = self
                .truth
                .stable_at_zero
                .zip(arrival.stable_at_zero)
                .and_then(|(was, is)| (was != is).then_some(is));
            let with_slip = if flipped.is_some() {
                arrival.loss.or(arrival.first)
            } else {
                arrival.loss
            };
            let feeds_the_delay = printed.iter().any(|printed| !printed.is_undelayed);
            return Some(self.described(
                self.route.delay,
                feeds_the_delay.then_some((self.truth.loss, with_slip)),
                flipped,
            ));
        };
        let with_slip = reaches_the_undelayed.then(|| branch.threshold(&values))??;
        Some(self.described(
            branch.parameter,
            Some((Some(branch.truth), with_slip)),
            None,
        ))
    }

    /// `shift` is the true threshold and the one with slips; `flipped` the wrong stability without delay, if it is wrong.
    fn described(
        &self,
        parameter: usize,
        shift: Option<(Option<f64>, Option<f64>)>,
        flipped: Option<bool>,
    ) -> Effect {
        let parameter = &self.route.world.spec.model.parameters()[parameter];
        let at = |value: f64| assignment(parameter, value);
        let (what, severity) = match shift {
            None => (
                "does not change whether the equilibrium is stable without delay".to_owned(),
                0.0,
            ),
            Some((None, None)) => ("gives no threshold, as is right".to_owned(), 0.0),
            Some((Some(was), Some(is))) if (is / was - 1.0).abs() <= 1e-6 => {
                (format!("leaves the threshold at {}", at(was)), 0.0)
            }
            Some((Some(was), Some(is))) => (
                format!("moves the threshold from {} to {}", at(was), number(is)),
                (is / was).ln().abs().min(CATEGORICAL - 1.0),
            ),
            Some((Some(was), None)) => {
                (format!("removes the threshold at {}", at(was)), CATEGORICAL)
            }
            Some((None, Some(is))) => (
                format!("gives a threshold at {}, where there is none", at(is)),
                CATEGORICAL,
            ),
        };
        let what = match flipped.map(|stable| {
            if stable {
                "stable without delay, which it is not"
            } else {
                "unstable without delay, although it is stable"
            }
        }) {
            Some(flipped) if severity > 0.0 => {
                format!("makes the equilibrium {flipped}, and {what}")
            }
            Some(flipped) => format!("makes the equilibrium {flipped}"),
            None => what,
        };
        let (spec, values) = (self.route.world.spec, &self.route.parameters);
        let is_changed = |&place: &usize| {
            values[place] != spec.parameters[place].value
                && place != self.route.delay
                && spec.model.parameters()[place] != *parameter
        };
        let changes = listed(
            (0..values.len())
                .filter(is_changed)
                .map(|place| assignment(&spec.model.parameters()[place], values[place])),
        );
        let setting = if changes.is_empty() {
            "at the paper's own parameters".to_owned()
        } else {
            format!("at {changes} (the other parameters as in the paper)")
        };
        Effect {
            threshold: shift.filter(|_| severity > 0.0).map(|(truth, with_slip)| {
                ShiftedThreshold {
                    experiment: self.experiment.clone(),
                    parameter: parameter.clone(),
                    truth,
                    with_slip,
                }
            }),
            says: format!("Used {setting}, with every other formula right, this one {what}."),
            severity: if flipped.is_some() {
                CATEGORICAL
            } else {
                severity
            },
        }
    }
}
