//! From the options of one experiment to its [`Kind`].

use super::experiment::Basis;
use super::model::placeholder;
use super::node::Node;
use super::options::{AXIS, LARGEST_SEED, QUANTITY};
use super::reader::{Entry, Namespace, Reader, spelling};
use super::table::Fields;
use crate::spec::{Accuracy, Kind, Start, Subject, Variation, limits};

/// The options of one experiment, while they are read. A faulty one gets a stand-in.
pub(super) struct Options<'a> {
    pub reader: &'a mut Reader,
    pub fields: &'a Fields<'a>,
    pub basis: &'a Basis<'a>,
    /// The parameters under its `set` and `with`.
    pub values: Vec<f64>,
    /// All the spec's experiments.
    pub entries: &'a [Entry<'a>],
}

const UNREAD_VARIATION: Variation = Variation {
    parameter: 0,
    range: [0.0, 1.0],
};

impl Options<'_> {
    pub fn kind(&mut self, name: &str) -> Option<Kind> {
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
