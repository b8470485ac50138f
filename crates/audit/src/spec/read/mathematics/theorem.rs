//! The items under `theorems`.

use super::{Group, Sheet, inherited, is_group, keys};
use crate::spec::read::claim::Ids;
use crate::spec::read::node::Node;
use crate::spec::read::reader::{Namespace, Reader, unknown};
use crate::spec::read::table::Fields;
use crate::spec::{Implication, Theorem, limits};
use expr::{Connective, Expr, Kind};

impl Sheet<'_> {
    pub(super) fn theorems<'n>(&mut self, fields: &Fields<'n>, group: &Group, ids: &mut Ids<'n>) {
        for node in self.reader.list(fields, "theorems", limits::ITEMS) {
            if self.mathematics.theorems.len() >= limits::ITEMS {
                return self.reader.report(node.error(format!(
                    "there are more theorems than the limit of {}",
                    limits::ITEMS
                )));
            }
            let grouped = is_group(node, "theorems");
            let Some(fields) = self.reader.fields(
                node,
                if grouped {
                    &keys::THEOREMS
                } else {
                    &keys::THEOREM
                },
            ) else {
                continue;
            };
            let outer = fields.get("after").and_then(|node| self.look_back(node));
            if grouped {
                let inner = self.group(&fields, group);
                self.theorems(&fields, &inner, ids);
            } else {
                self.theorem(&fields, group, ids);
            }
            self.sight = outer.unwrap_or(self.sight);
        }
    }

    /// Puts in sight the symbols up to the formula that `node` names, and gives those that were.
    fn look_back(&mut self, node: &Node) -> Option<crate::spec::Sight> {
        let id = self.reader.text(node)?;
        match self.sights.iter().find(|(known, _)| *known == id) {
            Some(&(_, sight)) => Some(std::mem::replace(&mut self.sight, sight)),
            None => self.reader.refuse(unknown(
                node,
                "formula",
                self.sights.iter().map(|(id, _)| id.as_str()),
            )),
        }
    }

    fn theorem<'n>(&mut self, fields: &Fields<'n>, group: &Group, ids: &mut Ids<'n>) {
        let heading = inherited(self.reader.heading(fields, ids), group);
        self.reader.require_unless_missing(fields, &["then"]);
        let context = self.context(fields, group);
        let mut readings: Vec<Implication> = self
            .implication(fields, None)
            .into_iter()
            .filter(|_| heading.missing.is_none())
            .collect();
        for node in fields.items("or") {
            if let Some((fields, first)) = self
                .reader
                .fields(node, &keys::READING)
                .zip(readings.first().cloned())
            {
                readings.extend(self.implication(&fields, Some(first)));
            }
        }
        let histories = self
            .reader
            .list(fields, "histories", limits::HISTORIES)
            .iter()
            .filter_map(|node| self.history(node))
            .collect();
        self.mathematics.theorems.push(Theorem {
            heading,
            context,
            readings,
            histories,
        });
    }

    /// The keys `if`, `then` and `iff`, with those left out taken from `first`.
    fn implication(
        &mut self,
        fields: &Fields<'_>,
        first: Option<Implication>,
    ) -> Option<Implication> {
        let both = |a: Expr, b: Expr| Expr {
            span: a.span.clone(),
            kind: Kind::Connect(Connective::And, Box::new(a), Box::new(b)),
        };
        let hypothesis = match &first {
            Some(first) if fields.entry("if").is_none() => Some(first.hypothesis.clone()),
            _ => self.expressions(fields.items("if")),
        };
        let then = self.reader.list(fields, "then", limits::HISTORIES);
        let conclusion = self.expressions(then)?.into_iter().reduce(both);
        let converse = fields
            .get("iff")
            .and_then(|node| self.reader.flag(node))
            .unwrap_or(first.as_ref().is_some_and(|first| first.converse));
        Some(Implication {
            hypothesis: hypothesis?,
            conclusion: conclusion.or(first.map(|first| first.conclusion))?,
            converse,
        })
    }

    fn history(&mut self, node: &Node) -> Option<Vec<f64>> {
        let (faults, mut values) = (
            self.reader.diagnostics.len(),
            self.reader
                .by_place(Some(node), Namespace::State, Reader::number),
        );
        if values.len() < self.spec.model.dimension() && self.reader.diagnostics.len() == faults {
            return self
                .reader
                .refuse(node.error("a history needs a number for every state"));
        }
        values.sort_by_key(|&(state, _)| state);
        Some(values.into_iter().map(|(_, value)| value).collect())
    }
}
