//! `check` and `bless`: our results against their locks.

use crate::arguments::{Jobs, Targets};
use crate::batch::{Batch, Loaded};
use crate::junit::{self, Outcome};
use crate::paper::{Paper, lock_path};
use crate::terminal::{self, BAD, Fault, GOOD, harmless};
use crate::{Program, Status, output, targets};
use audit::format::counted;
use audit::lock::{self, Drift};
use audit::{Extent, Findings};
use std::path::Path;

pub fn check(
    program: &Program,
    targets: &Targets,
    jobs: Jobs,
    junit: Option<&Path>,
) -> Result<Status, Fault> {
    let mut batch = Batch::load(targets::resolve(&targets.names));
    let mut cases = Vec::new();
    let mut conclude = |loaded: &Loaded, outcome: Outcome| {
        let id = &loaded.spec.id;
        terminal::print(&match &outcome {
            Outcome::Failed(summary, details) => {
                format!("{BAD}FAILED{BAD:#} {id}: {summary}\n{details}")
            }
            _ => format!("{GOOD}ok{GOOD:#}     {id}\n"),
        });
        cases.push((id.clone(), outcome));
    };
    // Without a lock there is nothing to compare with, so nothing is computed.
    for loaded in batch
        .papers
        .extract_if(.., |loaded| loaded.paper.lock() == Ok(None))
    {
        let summary = format!("the lock {} is missing", loaded.paper.lock_name());
        conclude(
            &loaded,
            Outcome::Failed(
                summary,
                format!("  To write it, {}\n", remedy(program, &loaded.paper)),
            ),
        );
    }
    let compare = |loaded: &Loaded, findings: &Findings| {
        let paper = &loaded.paper;
        let drift = drift(paper, findings).map_err(|cause| {
            Fault::new(format!(
                "cannot read the lock {}: {cause}",
                paper.lock_name()
            ))
            .help(format!(
                "restore it; or to replace it, {}",
                remedy(program, paper)
            ))
        })?;
        if drift.is_empty() {
            return Ok(Outcome::Passed);
        }
        let summary = format!(
            "{} drifted from {}",
            counted(drift.len(), "value", "values"),
            paper.lock_name()
        );
        Ok(Outcome::Failed(
            summary,
            format!(
                "{}  To accept this, {}\n",
                changes(&drift),
                remedy(program, paper)
            ),
        ))
    };
    batch.audit(jobs, &Extent::Lock, compare, &mut conclude)?;
    let has_failed = cases
        .iter()
        .any(|(_, outcome)| !matches!(outcome, Outcome::Passed));
    let status = batch.status().max(if has_failed {
        Status::Failure
    } else {
        Status::Success
    });
    if let Some(path) = junit {
        cases.extend(
            batch
                .failed
                .into_iter()
                .map(|(name, errors)| (name, Outcome::Unusable(errors))),
        );
        output::write_file(path, junit::xml(&cases).as_bytes())?;
    }
    Ok(status)
}

pub fn bless(program: &Program, targets: &Targets, jobs: Jobs) -> Result<Status, Fault> {
    let writable = |paper: Paper| match &paper {
        Paper::BuiltIn(id) => Err(Fault::new(format!(
            "the lock of `{id}` is built in, and cannot be rewritten"
        ))
        .help(format!(
            "name a paper of your own, or copy this one with `{} new NAME --from {id}`",
            program.spelling
        ))),
        Paper::OnDisk(spec) if lock_path(spec) == *spec => Err(Fault::new(format!(
            "the lock of {} would replace it",
            spec.display()
        ))
        .help("end its name with `.yaml`")),
        Paper::OnDisk(_) => Ok(paper),
    };
    let mut batch = Batch::load(
        targets::resolve(&targets.names)
            .into_iter()
            .map(|paper| paper.and_then(writable)),
    );
    let write = |loaded: &Loaded, findings: &Findings| {
        let paper = &loaded.paper;
        let name = paper.lock_name();
        let message = match drift(paper, findings) {
            _ if paper.lock() == Ok(None) => format!("wrote {name}\n"),
            Err(cause) => format!(
                "replaced {name}, which could not be read: {}\n",
                harmless(&cause)
            ),
            Ok(drift) if drift.is_empty() => format!("nothing drifted from {name}\n"),
            Ok(drift) => format!(
                "{} changed in {name}\n{}",
                counted(drift.len(), "value", "values"),
                changes(&drift)
            ),
        };
        if let Paper::OnDisk(spec) = paper {
            output::write_file(&lock_path(spec), lock::text(findings).as_bytes())?;
        }
        Ok(message)
    };
    batch.audit(jobs, &Extent::Lock, write, |loaded, message| {
        terminal::print(&format!("{}: {message}", loaded.spec.id))
    })?;
    Ok(batch.status())
}

/// How the findings differ from the paper's lock, or why that cannot be read.
fn drift(paper: &Paper, findings: &Findings) -> Result<Vec<Drift>, String> {
    let text = paper.lock()?.ok_or("it is missing")?;
    lock::drift(&text, findings).map_err(|unreadable| unreadable.to_string())
}

fn changes(drift: &[Drift]) -> String {
    let shown = |value: &Option<String>| value.clone().unwrap_or_else(|| "(absent)".to_owned());
    drift
        .iter()
        .map(|Drift { name, old, new }| {
            harmless(&format!("  {name}: {} -> {}\n", shown(old), shown(new)))
        })
        .collect()
}

/// The end of a sentence that says how to get a new lock.
fn remedy(program: &Program, paper: &Paper) -> String {
    match paper {
        Paper::BuiltIn(id) => format!("run `cargo xtask bless {id}` in a checkout of hopfcheck"),
        Paper::OnDisk(_) => format!("run `{} bless {}`", program.spelling, paper.as_argument()),
    }
}
