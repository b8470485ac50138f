//! Parameter values and the equilibria among them: `sets`, `with`, `vary`, `readings` and `equilibria`.

use super::model::Draft;
use super::node::Node;
use super::reader::{Entry, Namespace, Reader};
use super::table::{Fields, Key, NAMED_SCALARS, SCALARS, Shape, Table, optional, required};
use crate::spec::{Changes, Reading, Selector, Setting, Variation, limits};
use indexmap::IndexMap;

/// The options `set` and `with`.
pub(super) const SETTING: &[Key] = &[
    optional("set", Shape::Scalar, "The name of a parameter set."),
    optional(
        "with",
        NAMED_SCALARS,
        "Changed parameters, on top of that set.",
    ),
];

/// The options `vary` and `range`.
pub(super) const VARIATION: &[Key] = &[
    required("vary", Shape::Scalar, "The parameter to vary."),
    required(
        "range",
        Shape::Range,
        "Its lowest and highest value, as in `[0, 3]`.",
    ),
];

pub(super) const SELECTOR: Table = Table {
    what: "an equilibrium",
    groups: &[&[
        optional(
            "positive",
            SCALARS,
            "The states that are positive; the others are zero.",
        ),
        optional("near", NAMED_SCALARS, "Rough values of some states."),
    ]],
};

pub(super) const READING: Table = Table {
    what: "a reading",
    groups: &[&[
        optional("says", Shape::Scalar, "Why this reading is worth trying."),
        required(
            "with",
            NAMED_SCALARS,
            "The values that the paper may have meant.",
        ),
    ]],
};

/// How many evenly spaced values of a range are tried for a negative delay, after its first.
const RANGE_STEPS: u32 = 32;

impl Draft<'_> {
    /// The model's own parameter values with `changes` made.
    pub fn values_with<'c>(&self, changes: impl IntoIterator<Item = &'c Changes>) -> Vec<f64> {
        let mut values: Vec<f64> = self.values.iter().map(|decimal| decimal.value).collect();
        for (place, decimal) in changes.into_iter().flatten() {
            values[*place] = decimal.value;
        }
        values
    }

    /// The first delay that is negative or not finite: its place, and a message.
    fn bad_delay(&self, values: &[f64]) -> Option<(usize, String)> {
        let delays = self.model.delay_tape().evaluate::<f64>(values, &[]);
        let k = delays
            .iter()
            .position(|delay| !(0.0..f64::INFINITY).contains(delay))
            .filter(|_| self.is_sound)?;
        let delay = self.model.describe(self.model.delay_nodes()[k]);
        let fault = if delays[k] < 0.0 {
            "negative"
        } else {
            "not finite"
        };
        Some((k, format!("the delay `{delay}` is {fault}")))
    }

    /// The parameters of the `k`th delay, the negative ones first.
    fn suspects(&self, k: usize, values: &[f64]) -> Vec<&str> {
        let mut places = self
            .model
            .graph()
            .inputs_of(&self.model.delay_nodes()[k..=k]);
        places.sort_by_key(|&place| values[place] >= 0.0);
        places
            .into_iter()
            .map(|place| self.model.parameters()[place].as_str())
            .collect()
    }
}

const DELAY_HELP: &str = "a delay must be zero or positive";

impl Reader {
    /// Checks the delays at the model's own parameter values.
    pub fn own_delays(&mut self, draft: &Draft<'_>) -> Option<()> {
        let values = draft.values_with([]);
        let (k, message) = draft.bad_delay(&values)?;
        let model = &draft.model;
        let parameter = draft
            .suspects(k, &values)
            .first()
            .and_then(|name| model.parameter_index(name));
        let is_in_slot =
            |&input: &usize| model.argument(input).is_some_and(|(slot, _)| slot == k + 1);
        let equation = model
            .equations()
            .iter()
            .position(|&rate| model.graph().inputs_of(&[rate]).iter().any(is_in_slot));
        let entry = parameter.map_or(&draft.equations[equation.unwrap_or(0)], |place| {
            &draft.parameters[place]
        });
        self.refuse(entry.value.error(message).help(DELAY_HELP))
    }

    /// New values for some parameters, on top of `beneath`.
    fn changes(
        &mut self,
        node: Option<&Node>,
        draft: &Draft<'_>,
        beneath: Option<&Changes>,
    ) -> Changes {
        let changes = self.by_place(node, Namespace::Parameter, Self::decimal);
        let values = draft.values_with(beneath.into_iter().chain([&changes]));
        if let Some((node, (k, message))) = node.zip(draft.bad_delay(&values)) {
            // A delay that these changes do not touch has been reported where it was set.
            let changed = |name: &&str| {
                changes
                    .iter()
                    .any(|(place, _)| self.parameters[*place] == *name)
            };
            if let Some(name) = draft.suspects(k, &values).into_iter().find(changed) {
                self.report(
                    node.peek(name)
                        .unwrap_or(node)
                        .error(message)
                        .help(DELAY_HELP),
                );
            }
        }
        changes
    }

    pub fn sets(&mut self, node: Option<&Node>, draft: &Draft<'_>) -> IndexMap<String, Changes> {
        let entries = self.named(node, "sets", limits::NAMED);
        self.sets = entries.iter().map(|entry| entry.name.clone()).collect();
        entries
            .into_iter()
            .map(|entry| (entry.name, self.changes(Some(entry.value), draft, None)))
            .collect()
    }

    pub fn readings(
        &mut self,
        node: Option<&Node>,
        draft: &Draft<'_>,
    ) -> IndexMap<String, Reading> {
        let entries = self.named(node, "readings", limits::NAMED);
        let reading = |entry: Entry<'_>| {
            let fields = self.fields(entry.value, &READING)?;
            let says = self.text_at(&fields, "says").unwrap_or_default();
            Some((
                entry.name,
                Reading {
                    says,
                    changes: self.changes(fields.get("with"), draft, None),
                },
            ))
        };
        entries.into_iter().filter_map(reading).collect()
    }

    /// The options `set` and `with`.
    pub fn setting(
        &mut self,
        fields: &Fields<'_>,
        draft: &Draft<'_>,
        sets: &IndexMap<String, Changes>,
    ) -> Setting {
        let set = fields
            .get("set")
            .and_then(|node| self.reference(node, Namespace::Set));
        let beneath = set.as_ref().and_then(|name| sets.get(name));
        Setting {
            with: self.changes(fields.get("with"), draft, beneath),
            set,
        }
    }

    /// The options `vary` and `range`, with the other parameters at `values`.
    pub fn variation(
        &mut self,
        fields: &Fields<'_>,
        draft: &Draft<'_>,
        values: &[f64],
    ) -> Option<Variation> {
        let parameter = fields
            .get("vary")
            .and_then(|node| self.place(node, Namespace::Parameter));
        let node = fields.get("range")?;
        let range @ [low, high] = self.range(node)?;
        let name = parameter.map(|place| self.parameters[place].clone());
        let mut values = values.to_vec();
        for step in 0..=RANGE_STEPS {
            let value = if step == RANGE_STEPS {
                high
            } else {
                low + (high - low) * f64::from(step) / f64::from(RANGE_STEPS)
            };
            let (Some(place), Some(name)) = (parameter, name.as_deref()) else {
                break;
            };
            values[place] = value;
            if let Some((_, message)) = draft
                .bad_delay(&values)
                .filter(|(k, _)| draft.suspects(*k, &values).contains(&name))
            {
                self.report(
                    node.error(format!("{message} at {name} = {value}"))
                        .help(format!("{DELAY_HELP} over the whole range")),
                );
                break;
            }
        }
        Some(Variation {
            parameter: parameter?,
            range,
        })
    }

    pub fn equilibria(&mut self, node: Option<&Node>) -> IndexMap<String, Selector> {
        let entries = self.named(node, "equilibria", limits::NAMED);
        self.equilibria = entries.iter().map(|entry| entry.name.clone()).collect();
        entries
            .into_iter()
            .map(|entry| (entry.name, self.selector(entry.value).unwrap_or_default()))
            .collect()
    }

    fn selector(&mut self, node: &Node) -> Option<Selector> {
        let faults = self.diagnostics.len();
        let fields = self.fields(node, &SELECTOR)?;
        let mut positive = fields
            .get("positive")
            .map(|list| self.places(list.items(), Namespace::State));
        positive
            .iter_mut()
            .for_each(|places| places.sort_unstable());
        let near = self.by_place(fields.get("near"), Namespace::State, Self::number);
        if positive.is_none() && near.is_empty() && self.diagnostics.len() == faults {
            let help = "write `{positive: [x, y]}`, `{near: {x: 0.5}}` or both; `{positive: []}` is the origin";
            self.report(
                node.error("an equilibrium needs `positive` or `near`")
                    .help(help),
            );
        }
        Some(Selector { positive, near })
    }
}
