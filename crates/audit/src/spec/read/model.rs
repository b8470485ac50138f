//! The key `model`.

use super::history::STATE_VALUES;
use super::node::Node;
use super::reader::{Entry, Namespace, Reader, unknown};
use super::table::{Fields, NAMED_SCALARS, Shape, Table, optional, required};
use crate::spec::{Decimal, limits};
use analysis::Model;
use analysis::compiled::{Compiled, Mismatch};
use analysis::model::{Definition, Domain, Part};
use expr::{Expr, Kind, Literal};
use std::collections::HashMap;

const DOMAINS: [(&str, Domain); 2] = [("nonnegative", Domain::Nonnegative), ("real", Domain::Real)];

pub(super) const MODEL: Table = Table {
    what: "the model",
    groups: &[&[
        required(
            "equations",
            NAMED_SCALARS,
            "Each state with its derivative. `x(t - tau)` is a delayed state.",
        ),
        optional(
            "parameters",
            NAMED_SCALARS,
            "Each parameter with its value.",
        ),
        optional(
            "define",
            NAMED_SCALARS,
            "Shorthands. `P(t - tau)` delays all of `P`.",
        ),
        optional(
            "history",
            STATE_VALUES,
            "Every state's value for t ≤ 0: a number or an expression in `t`.",
        ),
        optional(
            "start",
            STATE_VALUES,
            "The states whose value at t = 0 differs from their history.",
        ),
        optional(
            "domain",
            Shape::Word(|| DOMAINS.map(|(name, _)| name).into()),
            "Where equilibria are sought.",
        ),
        optional(
            "noise",
            NAMED_SCALARS,
            "States with the coefficient of their Itô noise. `star(x)` is x at the equilibrium.",
        ),
    ]],
};

/// A model as far as it could be read, with the places of its parts.
pub(super) struct Draft<'a> {
    pub definition: Definition,
    /// Where the definition is faulty, a model with the same names and no dynamics.
    pub model: Model,
    pub values: Vec<Decimal>,
    pub parameters: Vec<Entry<'a>>,
    pub equations: Vec<Entry<'a>>,
    /// Whether the model is the one that was written.
    pub is_sound: bool,
}

/// Stands in for an expression that could not be read.
pub(super) fn placeholder() -> Expr {
    Kind::Number(Literal {
        value: 1.0,
        text: "1".to_owned(),
    })
    .into()
}

impl Reader {
    pub fn model<'a>(&mut self, fields: &Fields<'a>) -> Option<Draft<'a>> {
        let faults = self.diagnostics.len();
        let mut taken = HashMap::new();
        let equations = self.symbols(
            fields.get("equations"),
            "states",
            limits::STATES,
            &mut taken,
        );
        let parameters = self.symbols(
            fields.get("parameters"),
            "parameters",
            limits::PARAMETERS,
            &mut taken,
        );
        let defines = self.symbols(
            fields.get("define"),
            "shorthands",
            limits::PARAMETERS,
            &mut taken,
        );
        if equations.is_empty() {
            if let Some(node) = fields
                .get("equations")
                .filter(|_| self.diagnostics.len() == faults)
            {
                self.report(
                    node.error("the model has no equation")
                        .help("write each state with its derivative, as in `x: -x(t - tau)`"),
                );
            }
            return None;
        }
        self.states = equations.iter().map(|entry| entry.name.clone()).collect();
        self.parameters = parameters.iter().map(|entry| entry.name.clone()).collect();
        // Past a limit, or with a map misread, the missing names would all be reported as unknown.
        let names_are_whole = ["equations", "parameters", "define"]
            .into_iter()
            .filter_map(|key| fields.get(key))
            .all(Node::is_map)
            && !fields
                .misspelt
                .iter()
                .any(|key| matches!(*key, "parameters" | "define"))
            && !self.has_dropped_entries;
        let mut noise = self.named(fields.get("noise"), "states", limits::STATES);
        noise.retain(|entry| self.place(entry.key, Namespace::State).is_some());
        let definition = Definition {
            equations: self.expressions(&equations),
            parameters: self.parameters.iter().cloned().collect(),
            defines: self.expressions(&defines),
            noise: self.expressions(&noise),
            domain: fields
                .get("domain")
                .and_then(|node| self.word(node, "domain", &DOMAINS))
                .unwrap_or_default(),
        };
        let unread = || Decimal {
            value: 1.0,
            text: "1".to_owned(),
        };
        let values = parameters
            .iter()
            .map(|entry| self.decimal(entry.value).unwrap_or_else(unread))
            .collect();
        if !names_are_whole {
            return None;
        }
        let model = Model::build(&definition).or_else(|errors| {
            for fault in errors {
                let entry = match fault.part {
                    Part::Equation(i) => &equations[i],
                    Part::Define(i) => &defines[i],
                    Part::Noise(i) => &noise[i],
                };
                self.report_inside(entry.value, [fault.error]);
            }
            Model::build(&without_dynamics(&definition))
        });
        let is_sound = self.diagnostics.len() == faults && self.misread.is_empty();
        Some(Draft {
            definition,
            model: model.ok()?,
            values,
            parameters,
            equations,
            is_sound,
        })
    }

    /// A map that declares names for use in expressions. `taken` holds those declared before.
    fn symbols<'a>(
        &mut self,
        node: Option<&'a Node>,
        what: &'static str,
        limit: usize,
        taken: &mut HashMap<String, &'static str>,
    ) -> Vec<Entry<'a>> {
        let mut entries = self.named(node, what, limit);
        entries.retain_mut(|entry| {
            if !expr::is_name(&entry.name) {
                let meant = meant_name(&entry.name);
                let help = match &meant {
                    Some(meant) => format!("write just `{meant}`"),
                    None => {
                        "a name is letters, digits and `_`, and starts with a letter".to_owned()
                    }
                };
                self.report(
                    entry
                        .key
                        .error(format!(
                            "`{}` cannot stand as a name in an expression",
                            entry.name
                        ))
                        .help(help),
                );
                let Some(meant) = meant else { return false };
                entry.name = meant;
            }
            let name = &entry.name;
            let fault = match (name.as_str(), taken.insert(name.clone(), what)) {
                ("t", _) => "`t` is the time".to_owned(),
                ("and" | "or" | "not", _) => format!("`{name}` joins conditions"),
                (_, Some(earlier)) => format!("`{name}` is already one of the {earlier}"),
                _ => return true,
            };
            self.report(entry.key.error(fault).help("choose another name"));
            false
        });
        entries
    }

    fn expressions(&mut self, entries: &[Entry<'_>]) -> Vec<(String, Expr)> {
        entries
            .iter()
            .map(|entry| {
                (
                    entry.name.clone(),
                    self.arithmetic(entry.value).unwrap_or_else(placeholder),
                )
            })
            .collect()
    }

    /// Attaches the paper's crate that `node` names.
    pub fn attach(
        &mut self,
        node: &Node,
        draft: &mut Draft<'_>,
        crates: &[(&str, Compiled)],
    ) -> Option<()> {
        const DROP: &str = "drop `crate:`; a spec without a crate gets every feature";
        let name = self.text(node)?;
        let Some(&(_, compiled)) = crates.iter().find(|(known, _)| *known == name) else {
            let fault = unknown(node, "crate", crates.iter().map(|&(known, _)| known));
            let help = fault
                .help
                .iter()
                .filter(|_| !crates.is_empty())
                .fold(DROP.to_owned(), |drop, near| format!("{near} Or {drop}"));
            return self.refuse(fault.help(help));
        };
        if !draft.is_sound {
            return None;
        }
        let mismatch = draft.model.attach(compiled).err()?;
        let equation = draft
            .equations
            .iter()
            .find(|entry| matches!(mismatch, Mismatch::Equation(state) if state == entry.name));
        let place = equation.map_or(node, |entry| entry.value);
        self.refuse(
            place
                .error(format!(
                    "the model is not that of the crate `{name}`: {mismatch}"
                ))
                .help(format!("if the change is meant, {DROP}")),
        )
    }

    /// An expression in the model's own terms: its states, current or delayed, parameters and shorthands.
    pub fn model_expression(&mut self, node: &Node, draft: &Draft<'_>) -> Option<Expr> {
        let expr = self.arithmetic(node)?;
        let mut definition = draft.definition.clone();
        let part = Part::Define(definition.defines.len());
        definition.defines.push((String::new(), expr.clone()));
        let errors = Model::build(&definition).err().unwrap_or_default();
        self.report_inside(
            node,
            errors
                .into_iter()
                .filter(|fault| fault.part == part)
                .map(|fault| fault.error),
        );
        Some(expr)
    }

    /// Warns of each parameter that no expression uses.
    pub fn unused_parameters(&mut self, parameters: &[Entry<'_>]) {
        for entry in parameters {
            if !self.mentioned.contains(&entry.name) {
                let fault = entry
                    .key
                    .error(format!("unused parameter `{}`", entry.name));
                self.report(
                    fault
                        .help("no equation holds it: is a term missing or misspelt?")
                        .warning(),
                );
            }
        }
    }
}

/// The state in `x'`, `dx/dt` or `x(t)`.
fn meant_name(key: &str) -> Option<String> {
    let stem = key
        .strip_prefix('d')
        .and_then(|rest| rest.strip_suffix("/dt"))
        .unwrap_or(key);
    let stem = stem
        .strip_suffix("(t)")
        .unwrap_or(stem)
        .trim_end_matches(['\'', '′', '’']);
    expr::is_name(stem).then(|| expr::canonical_name(stem))
}

fn without_dynamics(definition: &Definition) -> Definition {
    Definition {
        equations: definition
            .equations
            .iter()
            .map(|(state, _)| (state.clone(), placeholder()))
            .collect(),
        parameters: definition.parameters.clone(),
        ..Definition::default()
    }
}
