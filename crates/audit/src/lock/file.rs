//! The text of a lock: YAML, with a value or a state on each line.

use super::Values;
use crate::spec::FORMAT;
use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::Value;

/// Why a lock cannot be compared.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Unreadable {
    /// A later hopfcheck wrote it.
    #[error("the lock has format {0}, and this hopfcheck reads formats up to {FORMAT}")]
    Newer(u32),
    /// It is not a lock.
    #[error("the lock is damaged: {0}")]
    Malformed(String),
}

#[derive(Deserialize)]
struct Lock {
    format: u32,
    values: Option<IndexMap<String, Value>>,
}

pub(super) fn read(text: &str) -> Result<IndexMap<String, Value>, Unreadable> {
    let lock: Lock = serde_yaml::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|error| Unreadable::Malformed(error.to_string()))?;
    if lock.format > FORMAT {
        return Err(Unreadable::Newer(lock.format));
    }
    let mut values = IndexMap::new();
    for (name, value) in lock
        .values
        .ok_or_else(|| Unreadable::Malformed("it has no `values`".to_owned()))?
    {
        match value {
            Value::Object(fields) => values.extend(
                fields
                    .into_iter()
                    .map(|(field, value)| (format!("{name}.{field}"), value)),
            ),
            single => drop(values.insert(name, single)),
        }
    }
    Ok(values)
}

pub(super) fn write(values: &Values) -> String {
    let mut text = format!(
        "# Our own results, not the paper's. `hopfcheck check` compares them; `hopfcheck bless` rewrites them.\nformat: {FORMAT}\nvalues:"
    );
    let entries: Vec<(&str, Value)> = values
        .0
        .iter()
        .map(|(name, (value, tolerance))| match value.as_f64() {
            Some(number) if value.is_f64() => (name.as_str(), tolerance.trim(number).into()),
            _ => (name.as_str(), value.clone()),
        })
        .collect();
    // A key may stand only once, so a later run of fields under the same parent is spelt out.
    let mut parents = std::collections::HashSet::new();
    for line in entries.chunk_by(|(a, _), (b, _)| {
        group(a).is_some_and(|(parent, _)| group(b).is_some_and(|(other, _)| other == parent))
    }) {
        let fields: Vec<String> = line
            .iter()
            .filter_map(|(name, value)| {
                Some(format!("{}: {}", word(group(name)?.1), scalar(value)))
            })
            .collect();
        text += &match (line, group(line[0].0)) {
            ([_, _, ..], Some((parent, _))) if parents.insert(parent) => {
                format!("\n  {}: {{{}}}", word(parent), fields.join(", "))
            }
            _ => line
                .iter()
                .map(|(name, value)| format!("\n  {}: {}", word(name), scalar(value)))
                .collect(),
        };
    }
    text + if entries.is_empty() { " {}\n" } else { "\n" }
}

/// The parent and the field of a value that shares its line: one deep inside an experiment's result.
fn group(name: &str) -> Option<(&str, &str)> {
    let (parent, field) = name.rsplit_once('.')?;
    (parent.matches('.').count() >= 2 && !field.ends_with(']')).then_some((parent, field))
}

fn scalar(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), word)
}

/// `text` as a YAML scalar, bare where that reads back as the same text.
fn word(text: &str) -> String {
    let plain = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| {
            c.is_ascii_alphanumeric()
                || matches!(c, '.' | '_' | '-')
                || (matches!(c, '[' | ']') && text.starts_with("experiments."))
        })
        && !matches!(
            text.to_ascii_lowercase().as_str(),
            "true" | "false" | "null"
        );
    if plain {
        text.to_owned()
    } else {
        Value::from(text).to_string()
    }
}
