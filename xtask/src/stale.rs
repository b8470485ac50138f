//! The committed reports: they must be what the code writes today, and stay small.

use crate::{Outcome, forward};
use hopfcheck::Status;
use std::collections::BTreeSet;
use std::error::Error;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{fs, io};
use xshell::{Shell, cmd};

/// The most bytes in all committed reports together.
const LARGEST: u64 = 6_000_000;

/// Writes every paper's report into an empty `target/reports`, and gives that folder.
pub fn fresh_reports(sh: &Shell) -> Result<PathBuf, Box<dyn Error>> {
    let folder = sh.current_dir().join("target/reports");
    sh.remove_path(&folder)?;
    match forward([
        OsStr::new("reproduce"),
        OsStr::new("--out"),
        folder.as_os_str(),
    ]) {
        Status::Success => Ok(folder),
        _ => Err("`cargo xtask reproduce` failed".into()),
    }
}

/// Compares `reports/` with the reports in `fresh`.
pub fn check(sh: &Shell, fresh: &Path) -> Outcome {
    let committed = sh.current_dir().join("reports");
    let mut kept = kept_files(&committed)?;
    // Reports of one's own specs may lie there too. Outside a repository, every file counts.
    if let Ok(listing) = cmd!(sh, "git -C reports ls-files -z")
        .quiet()
        .ignore_stderr()
        .read()
    {
        let tracked: BTreeSet<&Path> = listing.split('\0').map(Path::new).collect();
        kept.retain(|file| tracked.contains(file.as_path()) || fresh.join(file).exists());
    }
    let faults = faults(&committed, &kept, fresh)?;
    if faults.is_empty() {
        eprintln!("The committed reports are current.");
        return Ok(());
    }
    Err(format!(
        "the committed reports need repair:\n  {}",
        faults.join("\n  ")
    )
    .into())
}

/// Markdown must agree to the byte. A figure need only be there: a chaotic run differs between machines.
fn faults(committed: &Path, kept: &BTreeSet<PathBuf>, fresh: &Path) -> io::Result<Vec<String>> {
    let wanted = kept_files(fresh)?;
    let mut faults = Vec::new();
    for file in &wanted {
        let is_markdown = file.extension() == Some(OsStr::new("md"));
        if !kept.contains(file) {
            faults.push(format!("reports/{} is missing", file.display()));
        } else if is_markdown && fs::read(committed.join(file))? != fs::read(fresh.join(file))? {
            faults.push(format!("reports/{} is stale", file.display()));
        }
    }
    if !faults.is_empty() {
        faults.push("run `cargo xtask reproduce`, and commit reports/".to_owned());
    }
    for file in kept.difference(&wanted) {
        faults.push(format!(
            "no paper writes this any more; run `git rm reports/{}`",
            file.display()
        ));
    }
    let bytes = kept
        .iter()
        .map(|file| Ok(committed.join(file).metadata()?.len()))
        .sum::<io::Result<u64>>()?;
    if bytes >= LARGEST {
        faults.push(format!(
            "they hold {bytes} bytes, and must stay under {LARGEST}; draw fewer panels or points"
        ));
    }
    Ok(faults)
}

/// The Markdown and SVG files under `root`, relative to it.
fn kept_files(root: &Path) -> io::Result<BTreeSet<PathBuf>> {
    let mut files = BTreeSet::new();
    let mut folders = Vec::from_iter(root.is_dir().then(PathBuf::new));
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(root.join(&folder))? {
            let path = folder.join(entry?.file_name());
            if root.join(&path).is_dir() {
                folders.push(path);
            } else if path
                .extension()
                .is_some_and(|ending| ending == "md" || ending == "svg")
            {
                files.insert(path);
            }
        }
    }
    Ok(files)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn faults_after(edit: impl Fn(&Shell) -> xshell::Result<()>) -> String {
        let sh = Shell::new().unwrap();
        let folder = sh.create_temp_dir().unwrap();
        sh.change_dir(folder.path());
        for file in [
            "reports/a/report.md",
            "reports/a/f.svg",
            "fresh/a/report.md",
            "fresh/a/f.svg",
        ] {
            sh.write_file(file, "1.5708").unwrap();
        }
        edit(&sh).unwrap();
        check(&sh, &folder.path().join("fresh"))
            .err()
            .map(|error| error.to_string())
            .unwrap_or_default()
    }

    #[test]
    fn only_current_reports_pass() {
        assert_eq!(
            faults_after(|sh| sh.write_file("fresh/a/report.html", "")),
            ""
        );
        let stale = faults_after(|sh| sh.write_file("fresh/a/report.md", "1.5709"));
        assert!(stale.contains("report.md is stale") && stale.contains("cargo xtask reproduce"));
        assert!(faults_after(|sh| sh.remove_path("reports/a/f.svg")).contains("f.svg is missing"));
        assert!(faults_after(|sh| sh.remove_path("fresh/a/f.svg")).contains("git rm"));
        assert!(
            faults_after(|sh| sh.write_file("reports/a/f.svg", vec![0; 6_000_000]))
                .contains("must stay under")
        );
    }
}
