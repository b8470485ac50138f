//! Maps and lists: their keys, their duplicates and their sizes.

use super::SPEC;
use super::model::MODEL;
use super::node::{Node, Value};
use super::reader::{Entry, Reader, spelling, unknown};
use super::table::{Fields, Key, Table};
use crate::Diagnostic;
use indexmap::IndexMap;

/// The fix for `r:1` or `r = 1`, which YAML takes for one word.
fn missing_colon(text: &str) -> Option<String> {
    let (key, value) = text.split_once([':', '='])?;
    let value = value.split_whitespace().next().unwrap_or("…");
    Some(format!(
        "write `{}: {value}`, with a colon and a space",
        key.trim()
    ))
}

/// The fix for a key that is indented one level too much or too little.
fn proper_place(table: &Table, name: &str) -> Option<String> {
    let holds = |table: &Table| table.keys().any(|key| key.name == name);
    if table.what == SPEC.what && holds(&MODEL) {
        Some(format!("`{name}` belongs under `model`, indented"))
    } else if table.what == MODEL.what && holds(&SPEC) {
        Some(format!("`{name}` belongs beside `model`, not indented"))
    } else {
        None
    }
}

impl Reader {
    /// The first `limit` of `items`, with an error at the next one if there is one.
    pub fn at_most<'a, T>(
        &mut self,
        items: &'a [T],
        limit: usize,
        what: &str,
        node: impl Fn(&T) -> &Node,
    ) -> &'a [T] {
        if let Some(extra) = items.get(limit) {
            self.has_dropped_entries = true;
            self.report(node(extra).error(format!(
                "there are {} {what}, more than the limit of {limit}",
                items.len()
            )));
        }
        &items[..items.len().min(limit)]
    }

    /// The items of the list under `key`, up to a limit.
    pub fn list<'a>(&mut self, fields: &Fields<'a>, key: &str, limit: usize) -> &'a [Node] {
        self.at_most(fields.items(key), limit, key, |item| item)
    }

    fn map<'a>(&mut self, node: &'a Node, what: &str) -> Option<&'a [(Node, Node)]> {
        match &node.value {
            Value::Map(entries) => Some(entries),
            _ if node.is_null() => Some(&[]),
            _ => {
                let help = node.scalar().and_then(missing_colon);
                let fault = node.error(format!(
                    "expected a map for {what}, found {}",
                    node.described()
                ));
                self.refuse(fault.help(help.unwrap_or_else(|| {
                    "write `key: value` on each line, or `{key: value, …}`".to_owned()
                })))
            }
        }
    }

    /// The entries with distinct scalar keys.
    fn distinct<'a>(&mut self, entries: &'a [(Node, Node)]) -> Vec<(String, &'a (Node, Node))> {
        let mut seen: IndexMap<String, &(Node, Node)> = IndexMap::new();
        for entry @ (key, value) in entries {
            let Some(name) = key.scalar().map(spelling).filter(|name| !name.is_empty()) else {
                self.report(key.error(format!(
                    "expected a name as the key, found {}",
                    key.described()
                )));
                continue;
            };
            if let Some(help) = missing_colon(&name).filter(|_| value.is_blank()) {
                self.has_dropped_entries = true;
                self.report(
                    key.error(format!("`{name}` is read as a key without a value"))
                        .help(help),
                );
            } else if let Some((first, _)) = seen.get(&name) {
                self.duplicate("key", &name, key, first);
            } else {
                seen.insert(name, entry);
            }
        }
        seen.into_iter().collect()
    }

    /// Reports that `name` stands at `again` as well as at `first`.
    pub fn duplicate(&mut self, what: &str, name: &str, again: &Node, first: &Node) {
        if self.is_full() {
            return;
        }
        let line = first.error("").line();
        let file = if first.source.name == again.source.name {
            String::new()
        } else {
            format!(" of {}", first.source.name)
        };
        self.report(
            again
                .error(format!("duplicate {what} `{name}`"))
                .help(format!("it is first given on line {line}{file}")),
        );
    }

    /// A map with the fixed keys of `table`. Nothing counts as an empty map.
    pub fn fields<'a>(&mut self, node: &'a Node, table: &'static Table) -> Option<Fields<'a>> {
        let entries = self.map(node, table.what)?;
        let mut fields = Fields {
            node,
            table,
            entries: Vec::new(),
            misspelt: Vec::new(),
        };
        for (name, entry) in self.distinct(entries) {
            let known = || table.keys().map(|key| key.name);
            if known().any(|key| Some(key) == entry.0.scalar()) {
                fields.entries.push(entry);
            } else if !self.is_full() {
                fields.misspelt.extend(expr::closest(&name, known()));
                let message = format!("unknown key `{name}` in {}", table.what);
                let fault = Diagnostic {
                    message,
                    ..unknown(&entry.0, "key", known())
                };
                self.report(match proper_place(table, &name) {
                    Some(help) => fault.help(help),
                    None => fault,
                });
            }
        }
        for key in table
            .keys()
            .filter(|key| key.required && fields.get(key.name).is_none())
        {
            self.report_absent(&fields, key);
        }
        Some(fields)
    }

    /// Reports that a key is needed, unless a misspelling of it has been reported.
    pub fn report_absent(&mut self, fields: &Fields<'_>, key: &Key) {
        if !fields.misspelt.contains(&key.name) {
            let place = fields.entry(key.name).map_or(fields.node, |(key, _)| key);
            let message = format!("{} needs `{}`", fields.table.what, key.name);
            self.report(
                place
                    .error(message)
                    .help(format!("`{}`: {}", key.name, key.doc)),
            );
        }
    }

    /// A map from the user's own names, up to a limit. `what` is the plural of what it holds.
    pub fn named<'a>(
        &mut self,
        node: Option<&'a Node>,
        what: &str,
        limit: usize,
    ) -> Vec<Entry<'a>> {
        let entries = node
            .and_then(|node| self.map(node, &format!("the {what}")))
            .unwrap_or_default();
        let entries = self.at_most(entries, limit, what, |(key, _)| key);
        let mut named = Vec::new();
        for (name, (key, value)) in self.distinct(entries) {
            if self.name(key).is_some() {
                named.push(Entry { name, key, value });
            }
        }
        named
    }
}
