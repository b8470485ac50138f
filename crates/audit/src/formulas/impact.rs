//! What each slip does: who inherits it, where it moves the delay thresholds, and its rank.

use super::route::{Arrival, Route};
use super::stage::{Stage, Stages};
use super::{Bench, Ruling, Slipped, Subject};
use crate::findings::{FormulaFinding, Impact, ShiftedThreshold, Verdict};
use crate::format::{counted, number};
use crate::language::{Mode, Program, Source};
use crate::sampling::{World, sole_delay};
use crate::select;
use crate::spec::{Kind, Place, Setting};
use expr::name_to_unicode;

/// A threshold that moves by more than this share changes a conclusion, as it would make a claim more than `close`.
const MATERIAL: f64 = 0.05;
/// The severity of a threshold that appears or vanishes, beside the logarithm of a ratio.
const CATEGORICAL: f64 = 10.0;
/// The most thresholds that are followed.
const MOST_ROUTES: usize = 4;

type Judged<'s> = (Subject<'s>, Ruling);

/// A threshold of the paper's, with its true course.
struct Target<'a> {
    experiment: Option<String>,
    route: Route<'a>,
    truth: Arrival,
}

/// What slips do to one threshold.
struct Effect {
    threshold: Option<ShiftedThreshold>,
    says: String,
    severity: f64,
}

/// Fills in the inheritance and the impact of every slip, and gives the thresholds that move.
pub(super) fn assess(
    bench: &mut Bench<'_>,
    judged: &[Judged<'_>],
    findings: &mut [FormulaFinding],
) -> Vec<Slipped> {
    let slips: Vec<usize> = (0..judged.len())
        .filter(|&place| judged[place].1.verdict == Verdict::Contradicted)
        .collect();
    let heirs = inheritance(bench, judged, findings);
    let stages = sole_delay(&bench.language.spec.model)
        .filter(|_| !slips.is_empty())
        .and_then(|delay| Stages::new(&mut bench.language, delay));
    let targets = if stages.is_some() {
        targets(bench.regions.world)
    } else {
        Vec::new()
    };
    let (mut slipped, mut ranked) = (Vec::new(), Vec::new());
    for &slip in &slips {
        let touched: Vec<&Subject<'_>> = std::iter::once(slip)
            .chain(heirs[slip].iter().copied())
            .map(|place| &judged[place].0)
            .collect();
        let effects: Vec<Effect> = stages
            .iter()
            .flat_map(|stages| targets.iter().map(move |target| (stages, target)))
            .filter_map(|(stages, target)| {
                effect(bench, stages, target, &touched, Mode::Slip(slip))
            })
            .collect();
        let thresholds: Vec<ShiftedThreshold> = effects
            .iter()
            .filter_map(|effect| effect.threshold.clone())
            .collect();
        slipped.extend(thresholds.iter().map(|threshold| Slipped {
            formula: Some(findings[slip].heading.id.clone()),
            threshold: threshold.clone(),
        }));
        let (gravest, at_home) = (
            effects
                .iter()
                .rev()
                .max_by(|a, b| a.severity.total_cmp(&b.severity)),
            &judged[slip].1.at_home,
        );
        let severity = gravest.map_or(0.0, |effect| effect.severity);
        let changes_conclusion =
            severity > MATERIAL.ln_1p() || at_home.as_ref().is_some_and(|(_, misleads)| *misleads);
        let spread = (!heirs[slip].is_empty()).then(|| {
            format!(
                "It passes into {}.",
                counted(heirs[slip].len(), "later formula", "later formulas")
            )
        });
        let sentences: Vec<String> = gravest
            .map(|effect| effect.says.clone())
            .or_else(|| at_home.clone().map(|(says, _)| says))
            .into_iter()
            .chain(spread)
            .collect();
        let says = if sentences.is_empty() {
            "No effect on the paper's delay thresholds or on a later formula was found.".to_owned()
        } else {
            sentences.join(" ")
        };
        findings[slip].impact = Some(Impact {
            rank: 0,
            changes_conclusion,
            says,
            thresholds,
        });
        // Severities are rounded so that the last digits of two equal ones do not order them.
        ranked.push((
            std::cmp::Reverse((
                changes_conclusion,
                (severity * 1e4).round() as i64,
                heirs[slip].len(),
            )),
            slip,
        ));
    }
    ranked.sort();
    for (rank, (_, slip)) in (1..).zip(ranked) {
        findings[slip]
            .impact
            .iter_mut()
            .for_each(|impact| impact.rank = rank);
    }
    let with_delay = |subject: &&Subject<'_>| !holds_delay(subject, &targets);
    let everything: Vec<&Subject<'_>> = judged
        .iter()
        .map(|(subject, _)| subject)
        .filter(with_delay)
        .collect();
    let together = stages
        .iter()
        .flat_map(|stages| targets.iter().map(move |target| (stages, target)))
        .filter_map(|(stages, target)| {
            effect(bench, stages, target, &everything, Mode::Printed)?.threshold
        });
    slipped.extend(together.map(|threshold| Slipped {
        formula: None,
        threshold,
    }));
    slipped
}

/// For each formula, the later ones whose values its slip spoils.
fn inheritance(
    bench: &mut Bench<'_>,
    judged: &[Judged<'_>],
    findings: &mut [FormulaFinding],
) -> Vec<Vec<usize>> {
    let (language, mut heirs) = (&mut bench.language, vec![Vec::new(); judged.len()]);
    for (subject, ruling) in judged {
        let Some(printed) = language.as_printed(subject.place) else {
            continue;
        };
        let (Ok((_, used)), Ok(sound)) = (
            language.lower_tracing(printed, &subject.frame.in_mode(Mode::Printed)),
            language.lower(printed, &subject.frame),
        ) else {
            continue;
        };
        for slip in used
            .into_iter()
            .filter(|&slip| judged[slip].1.verdict == Verdict::Contradicted)
        {
            let Ok(spoiled) = language.lower(printed, &subject.frame.in_mode(Mode::Slip(slip)))
            else {
                continue;
            };
            let (sound, spoiled) = (sound.nodes(), spoiled.nodes());
            let program = language.algebra.program(&[&sound[..], &spoiled].concat());
            let shows = |case| {
                let values =
                    program.evaluate(&bench.regions.world.view(case, subject.frame.equilibrium));
                values
                    .iter()
                    .zip(&values[sound.len()..])
                    .any(|(&a, &b)| (a - b).is_finite() && !(a - b).may_be_zero())
            };
            if sound != spoiled && (ruling.cases.is_empty() || ruling.cases.iter().any(shows)) {
                heirs[slip].push(subject.place);
                let (heir, source) = (
                    subject.formula.heading.id.clone(),
                    findings[slip].heading.id.clone(),
                );
                findings[slip].inherited_by.push(heir);
                findings[subject.place].inherits.push(source);
            }
        }
    }
    heirs
}

/// The spec's delay thresholds, or else that of its own parameters.
fn targets<'a>(world: &'a World<'a>) -> Vec<Target<'a>> {
    let (spec, mut targets) = (world.spec, Vec::<Target<'a>>::new());
    let Some(delay) = sole_delay(&spec.model) else {
        return targets;
    };
    let stated = spec
        .experiments
        .iter()
        .filter_map(|(name, experiment)| match &experiment.kind {
            Kind::Threshold { at, variation } if variation.parameter == delay => Some((
                Some(name.clone()),
                at.as_deref(),
                experiment.setting.clone(),
            )),
            _ => None,
        });
    for (experiment, at, setting) in stated.chain([(None, None, Setting::default())]) {
        let mut parameters = spec.values_under(&setting);
        parameters[delay] = 1.0;
        let is_wanted = targets.len() < MOST_ROUTES && (experiment.is_some() || targets.is_empty());
        let route = is_wanted
            .then(|| select::equilibrium(spec, at, &parameters).ok())
            .flatten()
            .map(|state| Route {
                world,
                parameters,
                state,
                delay,
            });
        targets.extend(route.and_then(|route| {
            Some(Target {
                experiment,
                truth: route.follow(&[])?,
                route,
            })
        }));
    }
    targets
}

/// Whether a formula belongs to a section without delay.
fn holds_delay(subject: &Subject<'_>, targets: &[Target<'_>]) -> bool {
    targets.iter().any(|target| {
        subject
            .formula
            .context
            .setting
            .with
            .iter()
            .any(|(place, _)| *place == target.route.delay)
    })
}

/// What becomes of a threshold when the formulas `touched` take their values in `mode`.
fn effect(
    bench: &mut Bench<'_>,
    stages: &Stages,
    target: &Target<'_>,
    touched: &[&Subject<'_>],
    mode: Mode,
) -> Option<Effect> {
    let (language, route) = (&mut bench.language, &target.route);
    let applies = |subject: &&&Subject<'_>| {
        matches!(subject.formula.context.place, Place::Any | Place::Anywhere)
            || route.world.fits(
                route.world.kind(subject.frame.equilibrium),
                &route.parameters,
                &route.state,
            )
    };
    let (mut printed, mut feeds_the_delay): (Vec<(Stage, Program)>, bool) = (Vec::new(), false);
    for subject in touched
        .iter()
        .filter(applies)
        .filter(|subject| prints_its_value(subject))
    {
        let Some(value) = language
            .formula_value(subject.place, &subject.frame.in_mode(mode))
            .ok()
            .and_then(|value| value.as_number())
        else {
            continue;
        };
        for (stage, node) in stages.given_by(language, subject, value) {
            let program = language.algebra.program(&[node]);
            // An equation for a state that holds the state itself does not give it.
            let is_circular = |source: &Source| {
                matches!((source, stage), (&Source::State { state, .. }, Stage::State(own)) if state == own)
                    || matches!(source, Source::Free(_))
            };
            if !program.reads(&is_circular) {
                feeds_the_delay |= !holds_delay(subject, std::slice::from_ref(target))
                    && !matches!(stage, Stage::Sum(_));
                printed.push((stage, program));
            }
        }
    }
    let arrival = route.follow(&printed).filter(|_| !printed.is_empty())?;
    Some(describe(
        target,
        arrival,
        feeds_the_delay,
        &name_to_unicode(&language.spec.model.parameters()[route.delay]),
    ))
}

/// Whether a formula prints the very quantity that it equals, and not one in a convention of its own.
fn prints_its_value(subject: &Subject<'_>) -> bool {
    !subject.formula.readings.is_empty() && !subject.formula.has_own_convention()
}

fn describe(target: &Target<'_>, arrival: Arrival, feeds_the_delay: bool, delay: &str) -> Effect {
    let truth = target.truth;
    let setting = target
        .experiment
        .as_ref()
        .map_or("at the paper's own parameters".to_owned(), |name| {
            format!("in the experiment {name}")
        });
    let flipped = truth
        .stable_at_zero
        .zip(arrival.stable_at_zero)
        .filter(|(was, is)| was != is)
        .map(|(_, is)| {
            if is {
                "stable without delay, which it is not"
            } else {
                "unstable without delay, although it is stable"
            }
        });
    let with_slip = if flipped.is_some() {
        arrival.loss.or(arrival.first)
    } else {
        arrival.loss
    };
    let (shift, severity) = match (truth.loss, with_slip) {
        _ if !feeds_the_delay => (None, 0.0),
        (Some(was), Some(is)) if (is / was - 1.0).abs() <= 1e-6 => (None, 0.0),
        (Some(was), Some(is)) => (
            Some(format!(
                "moves the threshold from {delay} = {} to {}",
                number(was),
                number(is)
            )),
            if is > 0.0 {
                (is / was).ln().abs().min(CATEGORICAL - 1.0)
            } else {
                CATEGORICAL
            },
        ),
        (Some(was), None) => (
            Some(format!(
                "removes the threshold at {delay} = {}",
                number(was)
            )),
            CATEGORICAL,
        ),
        (None, Some(is)) => (
            Some(format!(
                "gives a threshold at {delay} = {}, where there is none",
                number(is)
            )),
            CATEGORICAL,
        ),
        (None, None) => (None, 0.0),
    };
    let threshold = shift.is_some().then(|| ShiftedThreshold {
        experiment: target.experiment.clone(),
        parameter: target.route.world.spec.model.parameters()[target.route.delay].clone(),
        truth: truth.loss,
        with_slip,
    });
    let what = match (flipped, shift) {
        (Some(flipped), Some(shift)) => format!("makes the equilibrium {flipped}, and {shift}"),
        (Some(flipped), None) => format!("makes the equilibrium {flipped}"),
        (None, Some(shift)) => shift,
        (None, None) if !feeds_the_delay => {
            "does not change whether the equilibrium is stable without delay".to_owned()
        }
        (None, None) => truth
            .loss
            .map_or("gives no threshold, as is right".to_owned(), |loss| {
                format!("leaves the threshold at {delay} = {}", number(loss))
            }),
    };
    Effect {
        threshold,
        says: format!("Used {setting}, with every other formula right, this one {what}."),
        severity: if flipped.is_some() {
            CATEGORICAL
        } else {
            severity
        },
    }
}
