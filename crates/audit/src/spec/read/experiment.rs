//! The key `experiments`.

use super::kind::Options;
use super::model::Draft;
use super::node::Node;
use super::options::EXPERIMENT;
use super::reader::{Entry, Reader, listed, unknown};
use super::table::Shape;
use crate::spec::{Changes, Experiment, History, Kind, Subject, limits};
use indexmap::IndexMap;

/// What the experiments build on.
pub(super) struct Basis<'a> {
    pub draft: &'a Draft<'a>,
    pub history: &'a History,
    pub sets: &'a IndexMap<String, Changes>,
    /// Whether the spec names a crate.
    pub has_crate: bool,
}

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
