//! Builds the files of `papers/` into the command.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let here = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    // A package holds what the symlink leads to. A checkout without symlinks holds only the real folder.
    let linked = here.join("papers");
    let papers = if linked.is_dir() {
        linked
    } else {
        here.join("../../papers")
    };
    println!("cargo::rerun-if-changed={}", papers.display());

    let mut names = Vec::new();
    collect(&papers, "", &mut names)?;
    names.sort();
    let entry = |name: &String| format!("({name:?}, include_bytes!({:?})),\n", papers.join(name));
    let entries: String = names.iter().map(entry).collect();
    fs::write(
        Path::new(&env::var("OUT_DIR")?).join("papers.rs"),
        format!("&[\n{entries}]"),
    )?;
    Ok(())
}

fn collect(folder: &Path, prefix: &str, names: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') {
            continue;
        }
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{prefix}{name}/"), names)?;
        } else if [".yaml", ".yml", ".md", ".lock"]
            .iter()
            .any(|ending| name.ends_with(ending))
        {
            names.push(format!("{prefix}{name}"));
        }
    }
    Ok(())
}
