//! `reproduce`: audit papers and write their reports.

use super::watch;
use crate::arguments::Reproduce;
use crate::batch::{Batch, Loaded};
use crate::paper::{Paper, read_file};
use crate::table::Table;
use crate::terminal::{self, BOLD, Fault};
use crate::verdicts::Verdicts;
use crate::{Status, bundled, output, targets};
use audit::spec::{decode, limits};
use audit::{Extent, Findings};
use report::{Summary, Templates};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub fn reproduce(options: &Reproduce) -> Result<Status, Fault> {
    if options.watch {
        return watch::watch(options);
    }
    let mut site = Site::new(options);
    site.update(targets::resolve(&options.targets.names))
}

/// The folder of reports, over one run or, when watching, many.
pub struct Site<'a> {
    options: &'a Reproduce,
    /// The papers of the index, by id.
    summaries: BTreeMap<String, Summary>,
    is_open: bool,
}

impl<'a> Site<'a> {
    /// With targets, the index keeps the other reports in the folder. Without, it is that of all papers.
    pub fn new(options: &'a Reproduce) -> Self {
        let summaries = if options.targets.names.is_empty() {
            BTreeMap::new()
        } else {
            output::summaries(&options.out)
        };
        Self {
            options,
            summaries,
            is_open: false,
        }
    }

    /// Writes the reports of `papers`, and the index.
    pub fn update(&mut self, papers: Vec<Result<Paper, Fault>>) -> Result<Status, Fault> {
        let Reproduce {
            out, jobs, strict, ..
        } = self.options;
        let mut batch = Batch::load(papers).with_distinct_ids();
        let templates = templates(self.options.templates.as_deref())?;
        if !batch.papers.is_empty() {
            std::fs::create_dir_all(out)
                .map_err(|error| Fault::io("make the folder", out, &error))?;
        }
        let write = |_: &Loaded, findings: &Findings| {
            let id = &findings.id;
            let paper = report::render_paper(findings, &templates).map_err(|error| {
                Fault::new(format!("cannot render the report of `{id}`: {error}"))
            })?;
            output::write_paper(out, id, &paper)?;
            Ok((Verdicts::of(findings), paper.summary))
        };
        let mut overview = Table::new(&["paper", "claims", "formulas", "theorems"]);
        let (mut written, mut status) = (Vec::new(), Status::Success);
        batch.audit(
            *jobs,
            &Extent::Report,
            write,
            |loaded, (verdicts, summary)| {
                verdicts
                    .failures
                    .iter()
                    .for_each(|failure| terminal::warn(failure));
                terminal::print(&format!("{}\n", verdicts.text));
                if *strict && (verdicts.has_contradiction || !verdicts.failures.is_empty()) {
                    status = Status::Failure;
                }
                let (id, [claims, formulas, theorems]) = (&loaded.spec.id, &verdicts.counts);
                overview.row(&[id, claims, formulas, theorems], Default::default());
                self.summaries.insert(id.clone(), summary);
                written.push(id.clone());
            },
        )?;
        if written.len() > 1 {
            terminal::print(&format!("{}\n", overview.render("")));
        }
        if !written.is_empty() {
            self.finish(&templates, &written)?;
        }
        Ok(status.max(batch.status()))
    }

    fn finish(&mut self, templates: &Templates, written: &[String]) -> Result<(), Fault> {
        let out = &self.options.out;
        let summaries: Vec<Summary> = self.summaries.values().cloned().collect();
        let index = report::render_index(&summaries, templates)
            .map_err(|error| Fault::new(format!("cannot render the index: {error}")))?;
        output::write_index(out, index)?;
        let mut page = out.join("index.html");
        if let [only] = written {
            terminal::print(&format!("Index: {}\n", page.display()));
            page = out.join(only).join("report.html");
        }
        terminal::print(&format!("Open {BOLD}{}{BOLD:#}\n", page.display()));
        if self.options.open && !std::mem::replace(&mut self.is_open, true) {
            let page = std::path::absolute(&page).unwrap_or(page);
            open::that_detached(&page)
                .unwrap_or_else(|error| terminal::warn(&format!("cannot open a browser: {error}")));
        }
        Ok(())
    }
}

/// The files that replace built-in templates: the checkout's, then those in the user's folder.
pub fn template_files(own: Option<&Path>) -> Result<Vec<PathBuf>, Fault> {
    let mut files = Vec::new();
    if let Some(root) = bundled::checkout() {
        files.extend(
            Templates::names()
                .into_iter()
                .map(|name| root.join("templates").join(name)),
        );
    }
    if let Some(folder) = own {
        let entries =
            std::fs::read_dir(folder).map_err(|error| Fault::io("read", folder, &error))?;
        let is_backup = |name: &str| name.starts_with(['.', '#']) || name.ends_with('~');
        files.extend(
            entries
                .flatten()
                .filter(|entry| !is_backup(&entry.file_name().to_string_lossy()))
                .map(|entry| entry.path()),
        );
    }
    files.retain(|path| path.is_file());
    Ok(files)
}

fn templates(own: Option<&Path>) -> Result<Templates, Fault> {
    let mut texts = BTreeMap::new();
    for path in template_files(own)? {
        let file = read_file(&path, limits::FILE_BYTES)
            .map_err(|error| Fault::io("read", &path, &error))?;
        let (source, _) = decode(&file, limits::FILE_BYTES)
            .map_err(|fault| Fault::new(format!("{}: {}", path.display(), fault.message)))?;
        texts.insert(
            path.file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned(),
            source.text.clone(),
        );
    }
    Templates::with_overrides(texts).map_err(|error| Fault::new(error.to_string()))
}
