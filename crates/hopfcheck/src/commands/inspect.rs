//! The commands that only print: `show`, `list`, `validate` and `schema`.

use crate::arguments::{Jobs, Targets};
use crate::batch::{Batch, Loaded};
use crate::table::Table;
use crate::terminal::{self, Fault, GOOD, harmless};
use crate::{Status, targets};
use audit::format::counted;
use audit::{Extent, Findings, Spec};
use std::path::Path;

pub fn show(target: &Path, id: &str, jobs: Jobs) -> Result<Status, Fault> {
    let papers = targets::resolve(&[target.to_owned()]);
    if papers.len() > 1 {
        let fault = Fault::new(format!(
            "{} holds {} papers",
            target.display(),
            papers.len()
        ));
        return Err(fault.help("name one of them"));
    }
    let mut batch = Batch::load(papers);
    let Some(loaded) = batch.papers.first() else {
        return Ok(batch.status());
    };
    let extent = Extent::Finding(bare_id(&loaded.spec, id)?.to_owned());
    let text = |_: &Loaded, findings: &Findings| {
        report::finding_text(findings, id)
            .ok_or_else(|| Fault::new(format!("`{}` has no finding `{id}`", findings.id)))
    };
    batch.audit(jobs, &extent, text, |_, text| {
        terminal::print(&format!("{}\n", harmless(text.trim_end())))
    })?;
    Ok(batch.status())
}

/// The id of the finding that `wanted` names, with or without `claim:`, `formula:` or `theorem:` before it.
fn bare_id<'a>(spec: &'a Spec, wanted: &str) -> Result<&'a str, Fault> {
    let claims = spec.claims.iter().map(|claim| ("claim", &claim.heading.id));
    let formulas = spec
        .mathematics
        .formulas
        .iter()
        .map(|formula| ("formula", &formula.heading.id));
    let theorems = spec
        .mathematics
        .theorems
        .iter()
        .map(|theorem| ("theorem", &theorem.heading.id));
    let all: Vec<(&str, &String)> = claims.chain(formulas).chain(theorems).collect();
    if let Some((_, id)) = all
        .iter()
        .find(|&&(kind, id)| id == wanted || wanted.split_once(':') == Some((kind, id)))
    {
        return Ok(id);
    }
    let ids: Vec<&str> = all.iter().map(|(_, id)| id.as_str()).collect();
    let help = match expr::closest(wanted, ids.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if ids.is_empty() => "it has none at all".to_owned(),
        None => format!("its ids are {}", ids.join(", ")),
    };
    Err(Fault::new(format!(
        "`{}` has no claim, formula or theorem `{wanted}`",
        spec.id
    ))
    .help(help))
}

/// How many of each thing a spec holds.
fn sizes(spec: &Spec) -> [(usize, &'static str); 4] {
    [
        (spec.experiments.len(), "experiment"),
        (spec.claims.len(), "claim"),
        (spec.mathematics.formulas.len(), "formula"),
        (spec.mathematics.theorems.len(), "theorem"),
    ]
}

pub fn list(targets: &Targets) -> Status {
    let batch = Batch::load(targets::resolve(&targets.names));
    let mut table = Table::new(&["id", "claims", "formulas", "theorems", "title"]);
    for Loaded { spec, .. } in &batch.papers {
        let [_, claims, formulas, theorems] = sizes(spec).map(|(count, _)| count.to_string());
        table.row(
            &[
                &spec.id,
                &claims,
                &formulas,
                &theorems,
                spec.title.as_deref().unwrap_or_default(),
            ],
            Default::default(),
        );
    }
    terminal::print(&table.render(""));
    batch.status()
}

pub fn validate(targets: &Targets) -> Status {
    let batch = Batch::load(targets::resolve(&targets.names)).with_distinct_ids();
    for Loaded { spec, .. } in &batch.papers {
        let parts = [(spec.model.dimension(), "state")]
            .into_iter()
            .chain(sizes(spec))
            .filter(|&(count, _)| count > 0);
        let parts: Vec<String> = parts
            .map(|(count, noun)| counted(count, noun, &format!("{noun}s")))
            .collect();
        terminal::print(&format!(
            "{GOOD}ok{GOOD:#} {}: {}\n",
            spec.id,
            parts.join(", ")
        ));
    }
    batch.status()
}

pub fn schema_text() -> String {
    format!("{:#}\n", audit::spec::schema())
}
