//! A spec's files, joined into one tree.

use super::decode::{decode, tidied};
use super::node::{Node, Value};
use super::reader::{Entry, Reader};
use super::{File, Input, yaml};
use crate::spec::{FORMAT, limits};
use crate::{Diagnostic, Source};
use std::collections::HashSet;
use std::sync::Arc;

/// What a file says of itself, for telling a folder's specs from its other YAML files.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Glance {
    /// The paths under `include`, with `/`.
    pub includes: Vec<String>,
    /// Whether it is YAML with none of a spec's main keys. A broken file may be a spec, and is not foreign.
    pub is_foreign: bool,
}

/// Looks at a file without checking it.
pub fn glance(file: &File) -> Glance {
    const MAIN_KEYS: [&str; 6] = [
        "model",
        "equations",
        "include",
        "experiments",
        "claims",
        "equilibria",
    ];
    let root = decode(file, limits::FILE_BYTES)
        .ok()
        .and_then(|(source, _)| yaml::parse(&tidied(&source)).0);
    let Some(root) = root else {
        return Glance::default();
    };
    let paths = root.peek("include").map_or(&[][..], Node::items);
    Glance {
        includes: paths
            .iter()
            .filter_map(|path| inner_path(path.scalar()?))
            .collect(),
        is_foreign: MAIN_KEYS.iter().all(|key| root.peek(key).is_none()),
    }
}

/// A path with `/` between its parts, unless it could lead out of its folder.
fn inner_path(typed: &str) -> Option<String> {
    let parts: Vec<&str> = typed
        .trim()
        .split(['/', '\\'])
        .filter(|part| *part != ".")
        .collect();
    let is_inner = |part: &&str| !matches!(*part, "" | "..") && !part.contains(':');
    (!parts.is_empty() && parts.iter().all(is_inner)).then(|| parts.join("/"))
}

impl Reader {
    /// The text of a file.
    pub fn source(&mut self, file: &File) -> Option<Arc<Source>> {
        let (source, warning) = decode(file, limits::FILE_BYTES)
            .map_err(|fault| self.report(fault))
            .ok()?;
        self.diagnostics.extend(warning);
        Some(source)
    }

    /// The spec with all that it includes, and the text of each file.
    pub fn tree(&mut self, input: &Input<'_>) -> Option<(Node, Vec<Arc<Source>>)> {
        let main = self.document(input.file)?;
        let mut sources = vec![main.source.clone()];
        let mut root = main.clone();
        let paths = main.peek("include").map_or(&[][..], Node::items);
        let (mut seen, mut bytes, mut complete) = (HashSet::new(), input.file.bytes.len(), true);
        for path in self.at_most(paths, limits::INCLUDES, "included files", |path| path) {
            let file = self.fetch(path, input, &mut seen);
            bytes += file.as_ref().map_or(0, |file| file.bytes.len());
            if bytes > limits::FILE_BYTES {
                let limit = limits::FILE_BYTES >> 20;
                return self.refuse(path.error(format!(
                    "with this file the spec is larger than the limit of {limit} MiB"
                )));
            }
            match file.and_then(|file| self.document(&file)) {
                Some(part) => {
                    sources.push(part.source.clone());
                    root = self.joined(&root, &part);
                }
                None => complete = false,
            }
        }
        // With a part missing, every name that it declares would be reported as unknown.
        complete.then_some((root, sources))
    }

    fn fetch(
        &mut self,
        node: &Node,
        input: &Input<'_>,
        seen: &mut HashSet<String>,
    ) -> Option<File> {
        let Some(path) = inner_path(&self.text(node)?) else {
            let fault = node.error("an included file must lie inside the spec's folder");
            return self.refuse(fault.help("write a relative path without `..`"));
        };
        if !seen.insert(path.clone()) {
            return self.refuse(node.error(format!("`{path}` is included twice")));
        }
        (input.include)(&path)
            .map_err(|cause| self.report(node.error(format!("cannot include `{path}`: {cause}"))))
            .ok()
    }

    /// The map that a file holds.
    fn document(&mut self, file: &File) -> Option<Node> {
        let source = tidied(&*self.source(file)?);
        let (root, mut faults) = yaml::parse(&source);
        faults.truncate(limits::DIAGNOSTICS);
        let is_empty = root.is_none() && faults.is_empty();
        self.misread.extend(faults.iter().cloned());
        faults.into_iter().for_each(|fault| self.report(fault));
        let help = "a spec needs `model`, with its `equations`; `hopfcheck new NAME` writes one to start from";
        if is_empty {
            return self.refuse(Diagnostic::error(&source, 0..0, "the file is empty").help(help));
        }
        let root = root?;
        if !root.is_map() {
            return self.refuse(
                root.error(format!(
                    "expected the keys of a spec, found {}",
                    root.described()
                ))
                .help(help),
            );
        }
        self.is_readable_format(&root).then_some(root)
    }

    /// A newer format may have any keys, so nothing more is said about such a file.
    fn is_readable_format(&mut self, root: &Node) -> bool {
        let Some(node) = root.peek("format") else {
            return true;
        };
        match node.scalar().and_then(|text| text.parse::<f64>().ok()) {
            Some(format) if format == f64::from(FORMAT) => {}
            Some(format) if format > f64::from(FORMAT) => {
                let message = format!(
                    "format {format} is newer than this version of hopfcheck, which reads format {FORMAT}"
                );
                self.report(node.error(message).help("install a newer hopfcheck"));
                return false;
            }
            _ => self.report(
                node.error("unknown format")
                    .help(format!("write `format: {FORMAT}`")),
            ),
        }
        true
    }

    /// `root` with the lists and maps of an included file added to its own.
    fn joined(&mut self, root: &Node, part: &Node) -> Node {
        let mut added = Vec::new();
        for Entry { key, value, .. } in self.named(Some(part), "keys", limits::NAMED) {
            match key.scalar() {
                Some("include") => self.report(
                    key.error("an included file cannot include others")
                        .help("list them all in the main file"),
                ),
                Some("format") => {}
                _ => added.push((key.clone(), value.clone())),
            }
        }
        extended(root, &added, true)
    }
}

/// `map` with further entries. What cannot be joined stays twice, to be reported as a duplicate key.
fn extended(map: &Node, added: &[(Node, Node)], is_root: bool) -> Node {
    let Value::Map(own) = &map.value else {
        return map.clone();
    };
    let mut entries = own.to_vec();
    for (key, value) in added {
        let known = entries[..own.len()]
            .iter_mut()
            .find(|(known, _)| known.scalar() == key.scalar());
        let Some((_, earlier)) = known else {
            entries.push((key.clone(), value.clone()));
            continue;
        };
        match (&earlier.value, &value.value) {
            _ if value.is_null() => {}
            _ if earlier.is_null() => *earlier = value.clone(),
            (Value::Map(_), Value::Map(more)) if is_root && key.scalar() == Some("model") => {
                *earlier = extended(earlier, more, false)
            }
            (Value::Map(first), Value::Map(more)) => {
                earlier.value = Value::Map([&**first, &**more].concat().into())
            }
            (Value::List(first), Value::List(more)) => {
                earlier.value = Value::List([&**first, &**more].concat().into())
            }
            _ => entries.push((key.clone(), value.clone())),
        }
    }
    Node {
        value: Value::Map(entries.into()),
        ..map.clone()
    }
}
