//! The items under `formulas`.

use super::{Group, Sheet, inherited, is_group, keys};
use crate::language::Language;
use crate::spec::read::claim::Ids;
use crate::spec::read::node::Node;
use crate::spec::read::reader::{spelling, unknown};
use crate::spec::read::table::Fields;
use crate::spec::{Correction, Formula, Meaning, is_condition, limits, signature};
use expr::{Expr, Kind};

/// The name that stands in place of an entry that is not to be judged.
const SKIPPED: &str = "_";

/// The entries of a list or matrix, each with its indices from 1.
fn entries(expr: &Expr) -> Vec<(Vec<usize>, &Expr)> {
    let Kind::List(items) = &expr.kind else {
        return vec![(Vec::new(), expr)];
    };
    let inside = |(index, item)| {
        entries(item)
            .into_iter()
            .map(move |(indices, entry)| ([vec![index], indices].concat(), entry))
    };
    (1..).zip(items).flat_map(inside).collect()
}

/// `entry(whole, indices…)`, or the entry itself where `whole` is written out.
fn entry_of(whole: &Expr, indices: &[usize]) -> Expr {
    if let Some((_, entry)) = entries(whole).into_iter().find(|(own, _)| own == indices) {
        return entry.clone();
    }
    let index = |&index: &usize| Expr {
        span: whole.span.clone(),
        ..Expr::number(index as f64)
    };
    Expr {
        kind: Kind::Call(
            "entry".to_owned(),
            std::iter::once(whole.clone())
                .chain(indices.iter().map(index))
                .collect(),
        ),
        span: whole.span.clone(),
    }
}

fn flattened(node: &Node) -> Vec<&Node> {
    if node.is_list() {
        node.items().iter().flat_map(flattened).collect()
    } else {
        vec![node]
    }
}

impl Sheet<'_> {
    pub(super) fn formulas<'n>(&mut self, fields: &Fields<'n>, group: &Group, ids: &mut Ids<'n>) {
        for node in self.reader.list(fields, "formulas", limits::ITEMS) {
            if self.mathematics.formulas.len() >= limits::ITEMS {
                return self.reader.report(node.error(format!(
                    "there are more formulas than the limit of {}",
                    limits::ITEMS
                )));
            } else if !is_group(node, "formulas") {
                self.formula(node, group, ids);
            } else if let Some(fields) = self.reader.fields(node, &keys::FORMULAS) {
                let inner = self.group(&fields, group);
                self.formulas(&fields, &inner, ids);
            }
        }
    }

    fn formula<'n>(&mut self, node: &'n Node, group: &Group, ids: &mut Ids<'n>) -> Option<()> {
        let fields = self.reader.fields(node, &keys::FORMULA)?;
        let heading = inherited(self.reader.heading(&fields, ids), group);
        let context = self.context(&fields, group);
        let printed = fields.get("printed").map(|node| self.expression(node));
        let states_a_condition = printed
            .as_ref()
            .is_none_or(|printed| printed.as_ref().is_none_or(is_condition));
        self.reader.require_unless_missing(
            &fields,
            if states_a_condition {
                &["printed"]
            } else {
                &["printed", "equals"]
            },
        );
        let printed = printed.flatten().filter(|_| heading.missing.is_none());
        let equals = match fields.get("equals") {
            Some(node) => self.expression(node),
            None => printed
                .as_ref()
                .filter(|printed| is_condition(printed))
                .map(|printed| Expr {
                    kind: Kind::Name("true".to_owned()),
                    span: printed.span.clone(),
                }),
        };
        let others = self.other_readings(fields.get("or"), printed.as_ref());
        let formula = Formula {
            heading,
            symbol: None,
            context,
            readings: printed.map_or_else(Vec::new, |printed| [vec![printed], others].concat()),
            equals,
            corrected: None,
            up_to: fields
                .get("up_to")
                .and_then(|node| self.reader.word(node, "convention", &keys::CONVENTIONS)),
            strength: fields
                .get("condition")
                .and_then(|node| {
                    self.reader
                        .word(node, "kind of condition", &keys::STRENGTHS)
                })
                .unwrap_or_default(),
        };
        let id = formula.heading.id.clone();
        if fields.get("each").and_then(|node| self.reader.flag(node)) == Some(true) {
            self.split(formula, &fields, ids);
        } else {
            let corrected = fields
                .get("corrected")
                .and_then(|node| self.correction(node));
            let symbol = fields
                .get("symbol")
                .and_then(|node| Some((self.reader.name(node)?, node)));
            self.add(
                Formula {
                    corrected,
                    ..formula
                },
                symbol,
            );
        }
        self.sights.push((id, self.sight));
        Some(())
    }

    /// Under `or`, a list is one reading if it is no deeper than the printed one.
    fn other_readings(&mut self, node: Option<&Node>, printed: Option<&Expr>) -> Vec<Expr> {
        let depth = |expr: &Expr| entries(expr)[0].0.len();
        match node.and_then(|node| self.expression(node)) {
            Some(list) if depth(&list) > printed.map_or(0, depth) => {
                list.children().into_iter().cloned().collect()
            }
            one => one.into_iter().collect(),
        }
    }

    fn correction(&mut self, node: &Node) -> Option<Correction> {
        Some(Correction {
            expr: self.expression(node)?,
            source: node.source.clone(),
            span: node.span.clone(),
        })
    }

    fn add(&mut self, mut formula: Formula, symbol: Option<(String, &Node)>) {
        let signature = symbol.as_ref().and_then(|(text, _)| signature(text));
        formula.context = self.with_arguments(
            &formula.context,
            signature.as_ref().map_or(&[], |(_, arguments)| arguments),
        );
        match signature.zip(symbol.as_ref()) {
            Some(((name, _), (_, node))) if Language::is_in_model(self.spec, &name) => {
                let is_another = formula
                    .equals
                    .as_ref()
                    .is_some_and(|equals| equals.as_name() != Some(&name));
                let hidden = node
                    .error(format!(
                        "later formulas will read `{name}` as the model's, not as this symbol"
                    ))
                    .help("give the symbol another name")
                    .warning();
                is_another.then(|| self.reader.report(hidden));
            }
            // Text that is cut off, and has no stated truth, defines nothing.
            Some(_) if formula.equals.is_none() && formula.heading.missing.is_some() => {}
            Some((signature, _)) => self.define(
                signature,
                formula
                    .equals
                    .as_ref()
                    .map(|_| Meaning::Formula(self.mathematics.formulas.len())),
                &formula.context,
            ),
            None => {}
        }
        self.mathematics.formulas.push(Formula {
            symbol: symbol.map(|(text, _)| text),
            ..formula
        });
    }

    /// Adds a formula for each entry of `whole`.
    fn split<'n>(&mut self, whole: Formula, fields: &Fields<'n>, ids: &mut Ids<'n>) -> Option<()> {
        let (Some(printed), Some(equals)) = (whole.readings.first(), &whole.equals) else {
            self.add(whole, None);
            return None;
        };
        let parts = entries(printed);
        let names = self.entry_names(&parts, fields)?;
        let corrections = self
            .reader
            .named(fields.get("corrected"), "corrections", limits::ITEMS);
        for stray in corrections.iter().filter(|entry| {
            !names.iter().any(|(ending, symbol)| {
                entry.name == *ending || Some(&entry.name) == symbol.as_ref()
            })
        }) {
            self.reader.report(unknown(
                stray.key,
                "entry",
                names
                    .iter()
                    .map(|(ending, symbol)| symbol.as_ref().unwrap_or(ending).as_str()),
            ));
        }
        for ((indices, entry), (ending, symbol)) in parts
            .iter()
            .zip(names)
            .filter(|((_, entry), _)| entry.as_name() != Some(SKIPPED))
        {
            let mut formula = Formula {
                equals: Some(entry_of(equals, indices)),
                readings: vec![(*entry).clone()],
                ..whole.clone()
            };
            formula.readings.extend(
                whole.readings[1..]
                    .iter()
                    .map(|reading| entry_of(reading, indices))
                    .filter(|other| other != *entry && other.as_name() != Some(SKIPPED)),
            );
            formula.heading.id = format!("{}-{ending}", whole.heading.id);
            if let Some(first) = ids.insert(formula.heading.id.clone(), fields.node) {
                self.reader
                    .duplicate("id", &formula.heading.id, fields.node, first);
            }
            formula.corrected = corrections
                .iter()
                .find(|entry| entry.name == ending || Some(&entry.name) == symbol.as_ref())
                .and_then(|entry| self.correction(entry.value));
            let id = formula.heading.id.clone();
            self.add(formula, symbol.zip(fields.get("symbol")));
            self.sights.push((id, self.sight));
        }
        Some(())
    }

    /// For each entry, the ending of its id and its symbol.
    fn entry_names(
        &mut self,
        parts: &[(Vec<usize>, &Expr)],
        fields: &Fields<'_>,
    ) -> Option<Vec<(String, Option<String>)>> {
        if parts[0].0.is_empty() {
            return self.reader.refuse(
                fields
                    .get("each")?
                    .error("`each` needs a list or a matrix under `printed`"),
            );
        }
        let separator = if parts
            .iter()
            .any(|(indices, _)| indices.iter().any(|&index| index > 9))
        {
            "_"
        } else {
            ""
        };
        let endings = parts.iter().map(|(indices, _)| {
            indices
                .iter()
                .map(usize::to_string)
                .collect::<Vec<_>>()
                .join(separator)
        });
        match fields.get("symbol") {
            Some(node) if node.is_list() && flattened(node).len() != parts.len() => {
                self.reader.refuse(node.error(format!(
                    "expected a name for each of the {} entries",
                    parts.len()
                )))
            }
            Some(node) if node.is_list() => {
                let names: Vec<Option<String>> = flattened(node)
                    .into_iter()
                    .map(|name| self.reader.name(name))
                    .collect();
                let named = |(name, ending): (Option<String>, String)| {
                    name.map(|name| {
                        (
                            signature(&name).map_or(ending, |(name, _)| name),
                            Some(spelling(&name)),
                        )
                    })
                };
                names.into_iter().zip(endings).map(named).collect()
            }
            stem => {
                let stem = stem
                    .and_then(|node| self.reader.name(node))
                    .map(|stem| signature(&stem).map_or(stem, |(name, _)| name));
                // The indices go before any mark: `v_star` gives `v11_star`.
                let symbol = |ending: &str| {
                    stem.as_ref().map(|stem| {
                        stem.split_once('_').map_or_else(
                            || format!("{stem}{ending}"),
                            |(head, marks)| format!("{head}{ending}_{marks}"),
                        )
                    })
                };
                Some(
                    endings
                        .map(|ending| (ending.clone(), symbol(&ending)))
                        .collect(),
                )
            }
        }
    }
}
