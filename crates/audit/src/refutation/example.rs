//! A counterexample as a small spec that stands alone.

use super::Question;
use super::definitions::Definitions;
use crate::format;
use crate::language::{Frame, Language, Probe};
use crate::sampling::{Case, Site, View, sole_delay};
use crate::spec::{Context, Heading, Place, Spec};
use analysis::Domain;
use expr::Expr;
use indexmap::IndexMap;

/// The name of the counterexample's own equilibrium.
const HERE: &str = "counterexample";

/// Text as a YAML string, which JSON's strings are.
pub(super) fn quoted(text: impl ToString) -> String {
    serde_json::Value::from(text.to_string()).to_string()
}

fn flow_map<'a>(entries: impl IntoIterator<Item = (&'a String, f64)>) -> String {
    format!(
        "{{{}}}",
        entries
            .into_iter()
            .map(|(name, value)| format!("{name}: {}", Expr::number(value)))
            .collect::<Vec<_>>()
            .join(", ")
    )
}

fn flow_list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

/// A key with its lines beneath it, or nothing if there are none.
fn block(indent: &str, key: &str, lines: impl IntoIterator<Item = String>) -> String {
    let body: String = lines
        .into_iter()
        .map(|line| format!("{indent}  {line}\n"))
        .collect();
    if body.is_empty() {
        body
    } else {
        format!("{indent}{key}:\n{body}")
    }
}

/// The keys `at`, `hopf`, `crossing` and `free`.
pub(super) fn context_keys(spec: &Spec, context: &Context, frame: &Frame) -> Vec<String> {
    let at = match (
        &context.place,
        frame
            .equilibrium
            .and_then(|named| spec.equilibria.get_index(named)),
    ) {
        (_, Some((name, _))) => Some(quoted(name)),
        (Place::Any, _) => Some("any".to_owned()),
        (Place::Anywhere, _) => Some("anywhere".to_owned()),
        _ => None,
    };
    let hopf = frame
        .hopf
        .map(|hopf| format!("hopf: {}", spec.model.parameters()[hopf.parameter]));
    let crossing = frame
        .hopf
        .filter(|hopf| hopf.any_crossing)
        .map(|_| "crossing: any".to_owned());
    let free = (!frame.free.is_empty())
        .then(|| format!("free: {}", flow_list(frame.free.iter().cloned())));
    [at.map(|at| format!("at: {at}")), hopf, crossing, free]
        .into_iter()
        .flatten()
        .collect()
}

fn model(spec: &Spec, case: &Case, history: Option<&[f64]>) -> String {
    let parts = |key: &str, parts: &[(String, Expr)]| {
        block(
            "  ",
            key,
            parts
                .iter()
                .map(|(name, expr)| format!("{name}: {}", quoted(expr))),
        )
    };
    let mut text = format!(
        "model:\n{}{}{}",
        parts("equations", &spec.definition.equations),
        parts("define", &spec.definition.defines),
        parts("noise", &spec.definition.noise)
    );
    text += &format!(
        "  parameters: {}\n",
        flow_map(
            spec.model
                .parameters()
                .iter()
                .zip(case.parameters.iter().copied())
        )
    );
    text.extend(history.map(|history| {
        format!(
            "  history: {}\n",
            flow_map(spec.model.states().iter().zip(history.iter().copied()))
        )
    }));
    text + if spec.model.domain() == Domain::Real {
        "  domain: real\n"
    } else {
        ""
    }
}

fn equilibria(view: &View<'_>, site: Site) -> Vec<String> {
    let (spec, states) = (view.world.spec, view.world.spec.model.states());
    let near = |state: &[f64]| {
        format!(
            "near: {}",
            flow_map(
                states
                    .iter()
                    .zip(state.iter().map(|&value| format::round(value, 8)))
            )
        )
    };
    let named = spec
        .equilibria
        .iter()
        .enumerate()
        .filter(|(_, (name, _))| *name != HERE)
        .map(|(place, (name, selector))| {
            let member = || {
                view.case
                    .point()
                    .filter(|_| view.kind == Some(place))
                    .or_else(|| view.members(Some(place))?.pop())
            };
            let signs = || {
                view.world
                    .kind(Some(place))
                    .signs
                    .iter()
                    .map(|sign| sign.filter(|sign| sign.is_ge()))
                    .collect::<Option<Vec<_>>>()
            };
            let positive = selector.positive.clone().or_else(|| {
                Some(
                    signs()?
                        .iter()
                        .enumerate()
                        .filter(|(_, sign)| sign.is_gt())
                        .map(|(state, _)| state)
                        .collect(),
                )
            });
            let rough = (!selector.near.is_empty()).then(|| {
                member().map(|state| near(&state)).or_else(|| {
                    positive.is_none().then(|| {
                        format!(
                            "near: {}",
                            flow_map(
                                selector
                                    .near
                                    .iter()
                                    .map(|&(state, value)| (&states[state], value))
                            )
                        )
                    })
                })
            });
            let keys: Vec<String> = positive
                .map(|positive| {
                    format!(
                        "positive: {}",
                        flow_list(positive.into_iter().map(|state| states[state].clone()))
                    )
                })
                .into_iter()
                .chain(rough.flatten())
                .collect();
            format!("{}: {{{}}}", quoted(name), keys.join(", "))
        });
    named
        .chain(
            view.case
                .point()
                .filter(|_| site != Site::Anywhere)
                .map(|state| format!("{HERE}: {{{}}}", near(&state))),
        )
        .collect()
}

/// The experiments that show what the theorem's conditions ask about.
fn experiments(question: &Question<'_>, view: &View<'_>) -> Vec<String> {
    let asks = |wanted: &dyn Fn(Probe) -> bool| {
        question.given.asks(wanted) || question.conclusion.asks(wanted)
    };
    let (model, has_point) = (
        &view.world.spec.model,
        view.case.state.is_some() && !view.case.lagged,
    );
    let mut lines = vec!["equilibria: {equilibria: {}}".to_owned()];
    if has_point && asks(&|probe| probe.needs_point() && !probe.needs_run()) {
        lines.push(format!("roots: {{spectrum: {{at: {HERE}}}}}"));
    }
    if let Some((delay, switches)) = sole_delay(model)
        .filter(|_| has_point && asks(&Probe::varies_the_delay))
        .zip(view.switches())
    {
        let last = switches
            .changes(3)
            .and_then(|changes| changes.last().copied())
            .or(switches.first().copied())
            .map_or(view.case.parameters[delay].max(1.0), |crossing| {
                crossing.delay
            });
        lines.push(format!(
            "delays: {{threshold: {{at: {HERE}, vary: {}, range: [0, {}]}}}}",
            model.parameters()[delay],
            Expr::number(format::round(1.5 * last, 2))
        ));
    }
    if let Some(course) = question.needs_run().then(|| view.course()).flatten() {
        let negative = course
            .negative
            .filter(|_| asks(&|probe| probe == Probe::Positive))
            .map(|(_, time)| time);
        let until = negative
            .or(course.escape.map(|escape| escape.time))
            .map_or(course.until, |time| format::round(1.5 * time, 2));
        lines.push(format!(
            "run: {{simulate: {{until: {}}}}}",
            Expr::number(until)
        ));
    }
    lines
}

/// A spec whose own parameters are those of `case`, and whose one theorem that case contradicts.
pub(crate) fn example(
    language: &Language<'_>,
    question: &Question<'_>,
    case: &Case,
    heading: &Heading,
    (context, frame): (&Context, &Frame),
) -> String {
    let (spec, view) = (language.spec, question.region.view(case));
    let history = question.history(case);
    let mut definitions = Definitions::new(language);
    let frames = context
        .assume
        .iter()
        .map(|&(_, sight)| Frame {
            sight,
            ..frame.clone()
        })
        .chain(std::iter::repeat(frame.clone()));
    let premises = flow_list(
        question
            .premises
            .iter()
            .zip(frames)
            .map(|(clause, frame)| quoted(definitions.renamed(&clause.expr, &frame)))
            .collect::<Vec<_>>(),
    );
    let consequences = flow_list(
        question
            .consequences
            .iter()
            .map(|clause| quoted(definitions.renamed(&clause.expr, frame)))
            .collect::<Vec<_>>(),
    );
    let held = context
        .setting
        .with
        .iter()
        .map(|&(place, _)| (&spec.model.parameters()[place], case.parameters[place]))
        .collect::<IndexMap<_, _>>();
    let mut theorem = vec![
        format!("where: {}", quoted(&heading.place)),
        format!("says: {}", quoted(&heading.says)),
    ];
    theorem.extend(context_keys(spec, context, frame));
    theorem.extend((!held.is_empty()).then(|| format!("with: {}", flow_map(held))));
    theorem.extend([format!("if: {premises}"), format!("then: {consequences}")]);
    [
        format!(
            "format: 1\ntitle: {}\n",
            quoted(format!(
                "A counterexample to {}",
                if heading.place.is_empty() {
                    &heading.id
                } else {
                    &heading.place
                }
            ))
        ),
        model(spec, case, history.as_deref()),
        block("", "equilibria", equilibria(&view, question.region.site)),
        block("", "experiments", experiments(question, &view)),
        block("", "formulas", definitions.lines),
        block(
            "",
            "theorems",
            std::iter::once(format!("- id: {}", quoted(&heading.id)))
                .chain(theorem.into_iter().map(|line| format!("  {line}"))),
        ),
    ]
    .concat()
}
