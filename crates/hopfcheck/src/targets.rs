//! From the targets on a command line to papers.

use crate::paper::{OWN_SPECS, Paper, glance, is_yaml};
use crate::terminal::Fault;
use crate::{bundled, output};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// How many levels of folders below a target are searched.
const DEPTH: usize = 4;
/// Folders of build products, which hold no paper and may be huge.
const SKIPPED: [&str; 2] = ["target", "node_modules"];

/// The papers that `targets` name, each once, with a fault for each target that names none.
pub fn resolve(targets: &[PathBuf]) -> Vec<Result<Paper, Fault>> {
    let found: Vec<_> = match targets {
        [] => vec![all_bundled()],
        _ => targets.iter().map(|target| papers_of(target)).collect(),
    };
    let mut seen = HashSet::new();
    let mut papers = Vec::new();
    for outcome in found {
        match outcome {
            Ok(more) => papers.extend(
                more.into_iter()
                    .filter(|paper| seen.insert(identity(paper)))
                    .map(Ok),
            ),
            Err(fault) => papers.push(Err(fault)),
        }
    }
    papers
}

fn identity(paper: &Paper) -> Paper {
    match paper {
        Paper::OnDisk(spec) => Paper::OnDisk(spec.canonicalize().unwrap_or_else(|_| spec.clone())),
        built_in => built_in.clone(),
    }
}

/// The papers of the checkout as they are now, or else the built-in ones.
fn all_bundled() -> Result<Vec<Paper>, Fault> {
    match bundled::checkout() {
        Some(root) => papers_in(&root.join("papers")),
        None => Ok(bundled::ids().map(Paper::BuiltIn).collect()),
    }
}

fn papers_of(target: &Path) -> Result<Vec<Paper>, Fault> {
    if target.exists() && !target.is_dir() {
        return Ok(vec![Paper::OnDisk(target.to_owned())]);
    }
    let in_folder = target.is_dir().then(|| papers_in(target));
    if let Some(Ok(papers)) = in_folder {
        return Ok(papers);
    }
    // A folder without specs, such as a report's, does not hide the paper of the same name.
    let bundled = all_bundled().unwrap_or_default();
    let name = target.to_string_lossy();
    if let Some(paper) = bundled.iter().find(|paper| paper.default_id() == name) {
        return Ok(vec![paper.clone()]);
    }
    let mut with_ending = [".yaml", ".yml"]
        .into_iter()
        .map(|ending| PathBuf::from(format!("{name}{ending}")));
    if let Some(spec) = with_ending.find(|spec| spec.is_file()) {
        return Ok(vec![Paper::OnDisk(spec)]);
    }
    in_folder.unwrap_or_else(|| Err(unknown_target(&name, &bundled)))
}

fn unknown_target(name: &str, bundled: &[Paper]) -> Fault {
    let ids: Vec<String> = bundled.iter().map(Paper::default_id).collect();
    let here = std::fs::read_dir(".").into_iter().flatten().flatten();
    let mut files: Vec<String> = here
        .map(|entry| entry.file_name().to_string_lossy().into_owned())
        .collect();
    files.sort();
    let by_start = ids
        .iter()
        .map(String::as_str)
        .find(|id| id.starts_with(name));
    let help = match by_start
        .or_else(|| expr::closest(name, ids.iter().chain(&files).map(String::as_str)))
    {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("the bundled papers are {}", ids.join(", ")),
    };
    Fault::new(format!(
        "`{name}` is not a file, a folder or a bundled paper"
    ))
    .help(help)
}

fn papers_in(folder: &Path) -> Result<Vec<Paper>, Fault> {
    let (mut specs, mut included) = (Vec::new(), HashSet::new());
    search(folder, DEPTH, &mut specs, &mut included)?;
    specs.retain(|spec| !included.contains(spec));
    if specs.is_empty() {
        let help = "a paper is a folder with a `paper.yaml`, or any YAML file with a `model`";
        return Err(Fault::new(format!("there is no spec in {}", folder.display())).help(help));
    }
    Ok(specs.into_iter().map(Paper::OnDisk).collect())
}

/// Adds the YAML files that may be specs to `specs`, by name, and the files that they include to `included`.
fn search(
    folder: &Path,
    depth: usize,
    specs: &mut Vec<PathBuf>,
    included: &mut HashSet<PathBuf>,
) -> Result<(), Fault> {
    if let Some(spec) = OWN_SPECS
        .iter()
        .map(|name| folder.join(name))
        .find(|spec| spec.exists())
    {
        specs.push(spec);
        return Ok(());
    }
    let entries = std::fs::read_dir(folder).map_err(|error| Fault::io("read", folder, &error))?;
    let is_visible =
        |entry: &std::fs::DirEntry| !entry.file_name().as_encoded_bytes().starts_with(b".");
    let mut paths: Vec<PathBuf> = entries
        .flatten()
        .filter(is_visible)
        .map(|entry| entry.path())
        .collect();
    paths.sort();
    for path in paths {
        if path.is_dir() {
            // A report's counterexamples are specs, but not the user's.
            let is_output = path.ends_with("counterexamples") && output::is_report(folder);
            if depth > 0 && !is_output && !SKIPPED.iter().any(|name| path.ends_with(name)) {
                search(&path, depth - 1, specs, included)?;
            }
        } else if is_yaml(&path) && path.is_file() {
            let glance = glance(&path);
            included.extend(
                glance
                    .includes
                    .iter()
                    .map(|part| folder.join(part))
                    .filter(|part| *part != path),
            );
            if !glance.is_foreign {
                specs.push(path);
            }
        }
    }
    Ok(())
}
