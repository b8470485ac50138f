//! The key `experiments`.

use super::model::{Draft, placeholder};
use super::node::Node;
use super::options::{AXIS, EXPERIMENT, LARGEST_SEED, QUANTITY};
use super::reader::{Entry, Namespace, Reader, listed, spelling, unknown};
use super::table::{Fields, Shape};
use crate::spec::{
    Accuracy, Changes, Experiment, History, Kind, Start, Subject, Variation, limits,
};
use indexmap::IndexMap;

/// What the experiments build on.
pub(super) struct Basis<'a> {
    pub draft: &'a Draft<'a>,
    pub history: &'a History,
    pub sets: &'a IndexMap<String, Changes>,
    /// Whether the spec names a crate.
    pub has_crate: bool,
}

/// The options of one experiment, while they are read. A faulty one gets a stand-in.
struct Options<'a> {
    reader: &'a mut Reader,
    fields: &'a Fields<'a>,
    basis: &'a Basis<'a>,
    /// The parameters under its `set` and `with`.
    values: Vec<f64>,
    /// All the spec's experiments.
    entries: &'a [Entry<'a>],
}

const UNREAD_VARIATION: Variation = Variation {
    parameter: 0,
    range: [0.0, 1.0],
};

impl Reader {
    pub fn experiments(
        &mut self,
        node: Option<&Node>,
        basis: &Basis<'_>,
    ) -> IndexMap<String, Experiment> {
        let entries = self.named(node, "experiments", limits::NAMED);
        self.experiments = entries.iter().map(|entry| entry.name.clone()).collect();
        let mut experiments: IndexMap<String, Experiment> = entries
            .iter()
            .filter_map(|entry| {
                Some((entry.name.clone(), self.experiment(entry, basis, &entries)?))
            })
            .collect();
        // A sensitivity without parameters of its own takes those of the experiment it differentiates.
        for place in 0..experiments.len() {
            if let Kind::Sensitivity {
                of: Subject::Experiment(name),
                ..
            } = &experiments[place].kind
                && let Some(subject) = experiments
                    .get(name)
                    .filter(|_| experiments[place].setting == Default::default())
            {
                experiments[place].setting = subject.setting.clone();
            }
        }
        experiments
    }

    fn experiment(
        &mut self,
        entry: &Entry<'_>,
        basis: &Basis<'_>,
        entries: &[Entry<'_>],
    ) -> Option<Experiment> {
        let name = &entry.name;
        if !name.contains(char::is_alphabetic)
            || !name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
            || !name
                .chars()
                .all(|c| c.is_alphanumeric() || "_-. ".contains(c))
        {
            let help = "use letters, digits, `-`, `_` and `.`, with at least one letter";
            self.report(
                entry
                    .key
                    .error(format!("`{name}` cannot name an experiment"))
                    .help(help),
            );
        }
        let (key, options) = self.kind_and_options(entry)?;
        let kind = key.scalar().unwrap_or_default();
        let Some(Shape::Table(table)) = EXPERIMENT
            .keys()
            .find(|key| key.name == kind)
            .map(|key| &key.shape)
        else {
            return self.refuse(unknown(
                key,
                "kind of experiment",
                EXPERIMENT.keys().map(|key| key.name),
            ));
        };
        let fields = self.fields(&options, table)?;
        let setting = self.setting(&fields, basis.draft, basis.sets);
        let set = setting.set.as_ref().and_then(|name| basis.sets.get(name));
        let values = basis
            .draft
            .values_with(set.into_iter().chain([&setting.with]));
        let kind = Options {
            reader: self,
            fields: &fields,
            basis,
            values,
            entries,
        }
        .kind(kind)?;
        Some(Experiment { setting, kind })
    }

    /// The one key of `{kind: {options}}` and its value. A kind may also stand alone.
    fn kind_and_options<'a>(&mut self, entry: &Entry<'a>) -> Option<(&'a Node, Node)> {
        let node = entry.value;
        if node.scalar().is_some() && !node.is_null() {
            return Some((node, node.shortened("")));
        }
        let faults = self.diagnostics.len();
        let mut keys = self.named(Some(node), "kind and its options", limits::NAMED);
        let is_kind = |entry: &Entry<'_>| EXPERIMENT.keys().any(|key| key.name == entry.name);
        keys.sort_by_key(|entry| !is_kind(entry));
        let Some((kind, others)) = keys.split_first() else {
            let help = format!(
                "the kinds are {}",
                listed(EXPERIMENT.keys().map(|key| key.name))
            );
            return (self.diagnostics.len() == faults)
                .then(|| entry.key.error("an experiment needs a kind").help(help))
                .and_then(|fault| self.refuse(fault));
        };
        for other in others {
            self.report(if is_kind(other) {
                other
                    .key
                    .error("an experiment has one kind")
                    .help("give this one a name of its own")
            } else {
                let help = format!(
                    "options stand inside the kind: `{}: {{{}: …}}`",
                    kind.name, other.name
                );
                other
                    .key
                    .error(format!("unknown key `{}` in an experiment", other.name))
                    .help(help)
            });
        }
        Some((kind.key, kind.value.clone()))
    }
}

impl Options<'_> {
    fn kind(&mut self, name: &str) -> Option<Kind> {
        Some(match name {
            "equilibria" => Kind::Equilibria,
            "spectrum" => Kind::Spectrum {
                at: self.at(),
                count: self.count("count", 1, limits::ROOTS),
            },
            "threshold" => Kind::Threshold {
                at: self.at(),
                variation: self.variation(),
            },
            "simulate" => {
                let accuracy = self.accuracy();
                Kind::Simulate {
                    starts: self.starts(limits::HISTORIES),
                    times: self.times(accuracy.until),
                    accuracy,
                }
            }
            "orbit" => Kind::Orbit {
                start: self.start()?,
                accuracy: self.accuracy(),
                at: self.at(),
                vary: self
                    .fields
                    .get("vary")
                    .and_then(|node| self.reader.place(node, Namespace::Parameter)),
            },
            "cycles" => Kind::Cycles {
                at: self.at(),
                variation: self.variation(),
            },
            "lyapunov" => Kind::Lyapunov {
                start: self.start()?,
                accuracy: self.accuracy(),
                count: self.count("count", 1, limits::EXPONENTS),
            },
            "sweep" => Kind::Sweep {
                start: self.start()?,
                accuracy: self.accuracy(),
                variation: self.variation(),
                points: self.count("points", 2, limits::SWEEP_POINTS),
            },
            "regimes" => Kind::Regimes {
                starts: self.starts(limits::HISTORIES),
                accuracy: self.accuracy(),
                variation: self.variation(),
            },
            "chart" => self.chart(),
            "reproduction" => self.reproduction(),
            "sensitivity" => Kind::Sensitivity {
                at: self.at(),
                of: self
                    .subject()
                    .unwrap_or_else(|| Subject::Expression(placeholder())),
                parameters: self
                    .reader
                    .places(self.fields.items("parameters"), Namespace::Parameter),
            },
            "stochastic" => self.stochastic()?,
            "quantities" => self.quantities(),
            _ => return None,
        })
    }

    fn at(&mut self) -> Option<String> {
        self.reader
            .reference(self.fields.get("at")?, Namespace::Equilibrium)
    }

    fn count(&mut self, key: &str, least: usize, most: usize) -> Option<usize> {
        self.reader.count(self.fields.get(key)?, least, most)
    }

    fn positive(&mut self, key: &str) -> Option<f64> {
        self.reader.positive(self.fields.get(key)?)
    }

    fn variation(&mut self) -> Variation {
        self.reader
            .variation(self.fields, self.basis.draft, &self.values)
            .unwrap_or(UNREAD_VARIATION)
    }

    fn starts(&mut self, most: usize) -> Vec<Start> {
        self.reader
            .starts(self.fields, self.basis.draft, self.basis.history, most)
    }

    fn start(&mut self) -> Option<Start> {
        self.starts(1).pop()
    }

    fn accuracy(&mut self) -> Accuracy {
        Accuracy {
            until: self.positive("until"),
            rtol: self.bounded(
                "rtol",
                1e-15..1.0,
                "`rtol` must be at least 1e-15 and below 1",
            ),
            atol: self.bounded("atol", 0.0..f64::INFINITY, "`atol` cannot be negative"),
        }
    }

    fn bounded(&mut self, key: &str, allowed: std::ops::Range<f64>, message: &str) -> Option<f64> {
        let node = self.fields.get(key)?;
        let value = self.reader.number(node)?;
        if allowed.contains(&value) {
            Some(value)
        } else {
            self.reader.refuse(node.error(message))
        }
    }

    fn times(&mut self, until: Option<f64>) -> Vec<f64> {
        let items = self.reader.list(self.fields, "times", limits::TIMES);
        let time = |node| match (self.reader.number(node)?, until) {
            (time, _) if time < 0.0 => self.reader.refuse(Node::error(
                node,
                "this time lies before the run, which starts at 0",
            )),
            (time, Some(until)) if time > until => self.reader.refuse(
                node.error(format!(
                    "this time lies after the run, which ends at {until}"
                ))
                .help("raise `until`"),
            ),
            (time, _) => Some(time),
        };
        items.iter().filter_map(time).collect()
    }

    fn chart(&mut self) -> Kind {
        let [x, y] = ["x", "y"].map(|key| {
            let fields = self.reader.fields(self.fields.get(key)?, &AXIS)?;
            self.reader
                .variation(&fields, self.basis.draft, &self.values)
        });
        if let (Some(x), Some(y), Some(node)) = (x, y, self.fields.get("y"))
            && x.parameter == y.parameter
        {
            self.reader.report(
                node.peek("vary")
                    .unwrap_or(node)
                    .error("both axes vary the same parameter"),
            );
        }
        Kind::Chart {
            at: self.at(),
            x: x.unwrap_or(UNREAD_VARIATION),
            y: y.unwrap_or(UNREAD_VARIATION),
            points: self.count("points", 2, limits::CHART_POINTS),
        }
    }

    fn reproduction(&mut self) -> Kind {
        let (node, draft) = (self.fields.get("new"), self.basis.draft);
        let faults = self.reader.diagnostics.len();
        let new = self
            .reader
            .by_place(node, Namespace::State, |reader, node| {
                reader.model_expression(node, draft)
            });
        if let Some(node) =
            node.filter(|_| new.is_empty() && self.reader.diagnostics.len() == faults)
        {
            self.reader.report(
                node.error("`new` names no infected state")
                    .help("write `{I: beta*S*I}`"),
            );
        }
        Kind::Reproduction { at: self.at(), new }
    }

    fn subject(&mut self) -> Option<Subject> {
        let node = self.fields.get("of")?;
        if node.is_map() {
            let fields = self.reader.fields(node, &QUANTITY)?;
            if !self.basis.has_crate {
                self.reader.report(
                    node.error("only a paper's crate has quantities, and the spec names none")
                        .help("write the expression itself"),
                );
            }
            return self
                .reader
                .text_at(&fields, "quantity")
                .map(Subject::Quantity);
        }
        let text = node.scalar().unwrap_or_default();
        let name = spelling(text.strip_suffix(".value").unwrap_or(text));
        let experiment = self.entries.iter().find(|entry| entry.name == name);
        let has_value = |entry: &Entry<'_>| {
            ["threshold", "reproduction"]
                .iter()
                .any(|kind| entry.value.peek(kind).is_some())
        };
        let is_in_model = self.reader.states.contains(&name)
            || self.reader.parameters.contains(&name)
            || self
                .basis
                .draft
                .definition
                .defines
                .iter()
                .any(|(define, _)| *define == name);
        match experiment {
            Some(entry) if has_value(entry) => Some(Subject::Experiment(name)),
            Some(_) if !is_in_model => self.reader.refuse(
                node.error(format!("`{name}` has no single value"))
                    .help("name a `threshold` or a `reproduction` experiment"),
            ),
            _ => {
                let at = self.at();
                self.reader.postponed(node, at).map(Subject::Expression)
            }
        }
    }

    fn stochastic(&mut self) -> Option<Kind> {
        if self.basis.draft.is_sound && self.basis.draft.definition.noise.is_empty() {
            let help = "give `model.noise`, as in `{x: sigma*(x - star(x))}`";
            self.reader.report(
                self.fields
                    .node
                    .error("`stochastic` needs a model with noise")
                    .help(help),
            );
        }
        Some(Kind::Stochastic {
            at: self.at(),
            start: self.start()?,
            until: self.positive("until"),
            paths: self.count("paths", 1, limits::PATHS),
            step: self.positive("step"),
            seed: self.count("seed", 0, LARGEST_SEED).map(|seed| seed as u64),
        })
    }

    fn quantities(&mut self) -> Kind {
        let entries = self
            .reader
            .named(self.fields.get("of"), "quantities", limits::NAMED);
        if self.fields.get("of").is_none() && !self.basis.has_crate {
            self.reader.report(
                self.fields
                    .node
                    .error("`quantities` needs `of`, since the spec names no crate"),
            );
        }
        let at = self.at();
        let of = entries
            .into_iter()
            .map(|entry| {
                (
                    entry.name,
                    self.reader
                        .postponed(entry.value, at.clone())
                        .unwrap_or_else(placeholder),
                )
            })
            .collect();
        Kind::Quantities { at, of }
    }
}
