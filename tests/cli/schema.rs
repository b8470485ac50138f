//! The JSON Schema, against the specs that we ship and against the reference.

use crate::folder::{Folder, SMALL, in_checkout};
use serde_json::Value;
use std::fs;

fn schema() -> Value {
    serde_json::from_str(&Folder::new().run(&["schema"], 0).stdout).unwrap()
}

/// The paths at which `value` breaks the keywords of JSON Schema that ours uses.
fn violations(schema: &Value, value: &Value, path: &str) -> Vec<String> {
    let list = |key: &str| {
        schema[key]
            .as_array()
            .cloned()
            .unwrap_or_else(|| schema.get(key).cloned().into_iter().collect())
    };
    let is_type = |name: &Value| match value {
        Value::Null => name == "null",
        Value::Bool(_) => name == "boolean",
        Value::Number(number) => name == "number" || name == "integer" && !number.is_f64(),
        Value::String(_) => name == "string",
        Value::Array(_) => name == "array",
        Value::Object(_) => name == "object",
    };
    let any = |key: &str, fits: &dyn Fn(&Value) -> bool| {
        list(key).is_empty() || list(key).iter().any(fits)
    };
    if *schema == false
        || !any("type", &is_type)
        || !any("enum", &|word| word == value)
        || value.is_object()
            && list("required")
                .iter()
                .any(|key| value.get(key.as_str().unwrap()).is_none())
    {
        return vec![path.to_owned()];
    }
    let alternatives = list("anyOf")
        .into_iter()
        .map(|one| violations(&one, value, path));
    let nearest = alternatives.min_by_key(|found| {
        (
            !found.is_empty(),
            found.first().is_some_and(|at| at == path),
        )
    });
    let items = value
        .as_array()
        .into_iter()
        .flatten()
        .enumerate()
        .flat_map(|(i, item)| violations(&schema["items"], item, &format!("{path}[{i}]")));
    let entries = value
        .as_object()
        .into_iter()
        .flatten()
        .flat_map(|(key, entry)| {
            violations(
                schema["properties"]
                    .get(key)
                    .unwrap_or(&schema["additionalProperties"]),
                entry,
                &format!("{path}.{key}"),
            )
        });
    nearest
        .into_iter()
        .flatten()
        .chain(items)
        .chain(entries)
        .collect()
}

fn as_json(yaml: &str) -> Result<Value, serde_yaml::Error> {
    let mut value: serde_yaml::Value = serde_yaml::from_str(yaml)?;
    value.apply_merge()?;
    Ok(serde_json::to_value(value).unwrap())
}

#[test]
fn every_spec_that_we_ship_is_standard_yaml_and_meets_the_schema() {
    let schema = schema();
    let mut pending = ["papers", "examples", "crates/hopfcheck/scaffold"]
        .map(in_checkout)
        .to_vec();
    let mut files = 0;
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(
                fs::read_dir(path)
                    .unwrap()
                    .map(|entry| entry.unwrap().path()),
            );
        } else if path.extension().is_some_and(|ending| ending == "yaml") {
            let spec = as_json(&fs::read_to_string(&path).unwrap())
                .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
            // An included file need not hold what a spec must.
            let mut schema = schema.clone();
            if spec["model"].get("equations").is_none() {
                schema["required"] = Value::Array(Vec::new());
            }
            assert_eq!(
                violations(&schema, &spec, ""),
                [""; 0],
                "{}",
                path.display()
            );
            files += 1;
        }
    }
    assert!(files >= 7);
}

#[test]
fn the_schema_refuses_what_the_reader_does() {
    let schema = schema();
    for (from, to, path) in [
        ("parameters", "paramters", ".model.paramters"),
        ("vary: tau, ", "", ".experiments.onset.threshold"),
        (
            "printed",
            "conclusion: maybe, printed",
            ".claims[0].conclusion",
        ),
        ("spectrum", "spectra", ".experiments.rest"),
    ] {
        let spec = SMALL.replace(from, to);
        assert_eq!(violations(&schema, &as_json(&spec).unwrap(), ""), [path]);
        assert!(audit::spec::from_text(&spec).is_err());
    }
}

#[test]
fn the_reference_names_every_key() {
    let docs = ["docs/spec.md", "docs/formulas.md"]
        .map(|page| fs::read_to_string(in_checkout(page)).unwrap())
        .concat();
    let schema = schema();
    let (mut pending, mut absent) = (vec![&schema], Vec::new());
    while let Some(part) = pending.pop() {
        let keys = part["properties"]
            .as_object()
            .into_iter()
            .flatten()
            .map(|(key, _)| key);
        absent.extend(keys.filter(|key| {
            !docs.contains(&format!("`{key}`")) && !docs.contains(&format!("{key}:"))
        }));
        pending.extend(
            part.as_object()
                .into_iter()
                .flat_map(|map| map.values())
                .chain(part.as_array().into_iter().flatten()),
        );
    }
    assert!(absent.is_empty(), "docs/spec.md leaves out {absent:?}");
}
