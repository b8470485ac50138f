//! The model, as the spec gives it.

use super::Entry;
use audit::Spec;
use audit::spec::{Decimal, Selector};
use expr::{Expr, Kind, name_to_latex, name_to_unicode};
use serde::{Deserialize, Serialize};

/// The model.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Model {
    states: Vec<String>,
    /// The delayed states, such as `x(t − τ)`.
    delayed: Vec<String>,
    equations_latex: Vec<String>,
    shorthands_latex: Vec<String>,
    /// The Itô term that is added to each state.
    noise_latex: Vec<String>,
    history_latex: Vec<String>,
    /// Each parameter with its value as typed.
    parameters: Vec<String>,
    /// Each set with its changes.
    sets: Vec<Entry>,
    /// Each named equilibrium with what picks it out.
    equilibria: Vec<Entry>,
}

/// An expression as text, with Greek letters and subscripts.
fn unicode(expression: &Expr) -> String {
    fn respell(expression: &mut Expr) {
        if let Kind::Name(name) | Kind::Call(name, _) = &mut expression.kind {
            *name = name_to_unicode(name);
        }
        expression.children_mut().into_iter().for_each(respell);
    }
    let mut expression = expression.clone();
    respell(&mut expression);
    expression.to_string().replace(" - ", " − ")
}

impl Model {
    pub fn new(spec: &Spec) -> Self {
        let (model, definition) = (&spec.model, &spec.definition);
        let states: Vec<String> = model
            .states()
            .iter()
            .map(|it| name_to_unicode(it))
            .collect();
        let assignment = |place: usize, value: &Decimal| {
            format!(
                "{} = {}",
                name_to_unicode(&model.parameters()[place]),
                value.text
            )
        };
        let set = |(name, changes): (&String, &Vec<(usize, Decimal)>)| {
            let each = changes
                .iter()
                .map(|(place, value)| assignment(*place, value));
            let text = each.collect::<Vec<_>>().join(", ");
            Entry::new(name, if text.is_empty() { "no change" } else { &text })
        };
        let typeset = |all: &[(String, Expr)], form: fn(&str, &str) -> String| {
            let each = all
                .iter()
                .map(|(name, it)| form(&name_to_latex(name), &it.to_latex()));
            each.collect()
        };
        let initial = |all: &[(usize, Expr)], time: &str| {
            let state = |place: &usize| name_to_latex(&model.states()[*place]);
            let each = all
                .iter()
                .map(|(i, it)| format!("{}({time}) = {}", state(i), it.to_latex()));
            each.collect::<Vec<_>>()
        };
        let graph = model.graph();
        let mut inputs: Vec<usize> = graph.inputs_of(model.equations()).into_iter().collect();
        inputs.retain(|&input| model.argument(input).is_some_and(|(slot, _)| slot > 0));
        Self {
            delayed: inputs
                .iter()
                .map(|&input| unicode(&model.input_expr(input)))
                .collect(),
            equations_latex: typeset(&definition.equations, |x, f| {
                format!(r"\frac{{d{{{x}}}}}{{dt}} = {f}")
            }),
            shorthands_latex: typeset(&definition.defines, |x, f| format!("{x} = {f}")),
            noise_latex: typeset(&definition.noise, |x, g| format!(r"g_{{{x}}} = {g}")),
            history_latex: [
                initial(&spec.history.past, "t"),
                initial(&spec.history.start, "0"),
            ]
            .concat(),
            parameters: (spec.parameters.iter().enumerate())
                .map(|(place, value)| assignment(place, value))
                .collect(),
            sets: spec.sets.iter().map(set).collect(),
            equilibria: (spec.equilibria.iter())
                .map(|(name, selector)| Entry::new(name, selection(selector, &states)))
                .collect(),
            states,
        }
    }
}

fn selection(selector: &Selector, states: &[String]) -> String {
    let signs = selector.positive.iter().flat_map(|positive| {
        let sign = |place| if positive.contains(&place) { ">" } else { "=" };
        states
            .iter()
            .enumerate()
            .map(move |(i, state)| format!("{state} {} 0", sign(i)))
    });
    let near = (selector.near.iter())
        .map(|&(i, value)| format!("{} ≈ {}", states[i], audit::format::number(value)));
    signs.chain(near).collect::<Vec<_>>().join(", ")
}
