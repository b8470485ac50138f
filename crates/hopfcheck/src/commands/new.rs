//! `new`: a spec and notes to start from.

use super::schema_text;
use crate::paper::{OWN_SPECS, Paper, is_yaml};
use crate::terminal::{self, Fault};
use crate::{Program, Status, bundled, output};
use std::path::{Path, PathBuf};

const SPEC: &str = include_str!("../../scaffold/paper.yaml");
const NOTES: &str = include_str!("../../scaffold/notes.md");
/// The scaffold's first line points editors to this file.
const SCHEMA: &str = "hopfcheck.schema.json";

pub fn new(program: &Program, name: &Path, from: Option<&str>) -> Result<Status, Fault> {
    let is_loose = is_yaml(name) && !OWN_SPECS.iter().any(|own| name.ends_with(own));
    let spec = if is_yaml(name) {
        name.to_owned()
    } else {
        name.join(OWN_SPECS[0])
    };
    let files: Vec<(PathBuf, &[u8])> = match from {
        Some(id) if !bundled::ids().any(|known| known == id) => {
            let known = bundled::ids().collect::<Vec<_>>().join(", ");
            return Err(Fault::new(format!("`{id}` is not a built-in paper"))
                .help(format!("they are {known}")));
        }
        Some(_) if is_yaml(name) => {
            return Err(
                Fault::new("a copy needs a folder of its own").help("leave out the `.yaml`")
            );
        }
        Some(id) => bundled::files(id)
            .map(|(path, bytes)| (name.join(path), bytes))
            .collect(),
        None => {
            let notes = if is_loose {
                spec.with_extension("md")
            } else {
                spec.with_file_name("notes.md")
            };
            vec![(spec.clone(), SPEC.as_bytes()), (notes, NOTES.as_bytes())]
        }
    };
    if let Some((path, _)) = files
        .iter()
        .find(|(path, _)| path.symlink_metadata().is_ok())
    {
        return Err(
            Fault::new(format!("{} already exists", path.display())).help("choose another name")
        );
    }
    let (schema, schema_text) = (spec.with_file_name(SCHEMA), schema_text());
    let schema = (from.is_none() && !schema.exists()).then_some((schema, schema_text.as_bytes()));
    for (path, bytes) in files.into_iter().chain(schema) {
        output::write_file(&path, bytes)?;
        terminal::print(&format!("Wrote {}\n", path.display()));
    }
    terminal::print(&format!(
        "Next, run `{} reproduce {} --open`\n",
        program.spelling,
        Paper::OnDisk(spec).as_argument()
    ));
    Ok(Status::Success)
}
