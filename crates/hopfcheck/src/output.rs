//! Writing files so that a failure leaves the old ones whole, and removing only what we wrote.

use crate::paper::folder_of;
use crate::terminal::{self, Fault};
use report::Summary;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};
use tempfile::TempPath;

/// The file in a report's folder that holds its [`Record`].
const RECORD: &str = ".hopfcheck.json";
/// The last line of the index's `README.md`, which tells it from a user's own.
const SIGNATURE: &str = "<!-- Written by hopfcheck, which replaces this file. -->";

/// What a run left in a report's folder.
#[derive(Default, Serialize, Deserialize)]
struct Record {
    /// The SHA-256 of each file, by its path in the folder.
    files: BTreeMap<String, String>,
    /// The paper's [`Summary`]. It stays JSON so that the files are known even if its form has changed.
    summary: serde_json::Value,
}

impl Record {
    fn read(folder: &Path) -> Option<Self> {
        serde_json::from_slice(&fs::read(folder.join(RECORD)).ok()?).ok()
    }
}

/// Whether `folder` holds a report.
pub fn is_report(folder: &Path) -> bool {
    folder.join(RECORD).is_file()
}

/// Files that are written in full under temporary names before any replaces its predecessor.
#[derive(Default)]
struct Staged(Vec<(TempPath, PathBuf)>);

impl Staged {
    fn add(&mut self, path: PathBuf, bytes: &[u8], durable: bool) -> Result<(), Fault> {
        let is_unchanged = path
            .metadata()
            .is_ok_and(|old| old.is_file() && old.len() == bytes.len() as u64)
            && fs::read(&path).is_ok_and(|old| old == bytes);
        if !is_unchanged {
            let temporary = write_temporary(&path, bytes, durable)
                .map_err(|error| Fault::io("write", &path, &error))?;
            self.0.push((temporary, path));
        }
        Ok(())
    }

    fn commit(self) -> Result<(), Fault> {
        self.0.into_iter().try_for_each(|(temporary, path)| {
            temporary
                .persist(&path)
                .map_err(|failure| Fault::io("write", &path, &failure.error))
        })
    }
}

fn write_temporary(path: &Path, bytes: &[u8], durable: bool) -> io::Result<TempPath> {
    // Found only at the rename, this would leave half of the files replaced.
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    fs::create_dir_all(folder_of(path))?;
    // Opened by us, so that it gets a new file's usual permissions and not a temporary one's.
    let mut file = tempfile::Builder::new()
        .prefix(".hopfcheck-")
        .suffix(".tmp")
        .make_in(folder_of(path), |path| fs::File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    if durable {
        file.as_file().sync_all()?;
    }
    Ok(file.into_temp_path())
}

/// Replaces one file, or the file that it links to, in a way that outlasts a power cut.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Fault> {
    // A pipe or a device has nothing to keep whole, and must not be replaced.
    if path.metadata().is_ok_and(|old| !old.is_file()) {
        return fs::write(path, bytes).map_err(|error| Fault::io("write", path, &error));
    }
    let real = path
        .is_symlink()
        .then(|| path.canonicalize().ok())
        .flatten();
    let mut staged = Staged::default();
    staged.add(real.unwrap_or_else(|| path.to_owned()), bytes, true)?;
    staged.commit()
}

fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

fn stays_inside(relative: &str) -> bool {
    Path::new(relative)
        .components()
        .all(|part| matches!(part, Component::Normal(_)))
}

/// Replaces the report of the paper `id` in `out`, and removes what is left of its last one.
pub fn write_paper(out: &Path, id: &str, paper: &report::Paper) -> Result<(), Fault> {
    let folder = out.join(id);
    let mut record = Record {
        files: BTreeMap::new(),
        summary: serde_json::to_value(&paper.summary).unwrap_or_default(),
    };
    let mut staged = Staged::default();
    for file in &paper.files {
        let inner = file
            .path
            .strip_prefix(id)
            .and_then(|rest| rest.strip_prefix('/'))
            .filter(|inner| stays_inside(inner));
        let inner = inner.ok_or_else(|| {
            Fault::new(format!(
                "`{}` would lie outside the report's folder",
                file.path
            ))
        })?;
        staged.add(folder.join(inner), &file.bytes, false)?;
        record.files.insert(inner.to_owned(), digest(&file.bytes));
    }
    let earlier = Record::read(&folder).unwrap_or_default();
    staged.add(
        folder.join(RECORD),
        &serde_json::to_vec_pretty(&record).unwrap_or_default(),
        false,
    )?;
    staged.commit()?;
    // Where file names ignore case, a name that changed only in case is still the new file's.
    let is_current = |inner: &String| {
        record.files.contains_key(inner)
            || record
                .files
                .keys()
                .any(|new| new.eq_ignore_ascii_case(inner))
    };
    for (inner, written) in earlier
        .files
        .iter()
        .filter(|(inner, _)| !is_current(inner) && stays_inside(inner))
    {
        let path = folder.join(inner);
        // A file that was edited since is no longer ours.
        if path.is_file() && fs::read(&path).is_ok_and(|bytes| digest(&bytes) == *written) {
            fs::remove_file(&path).map_err(|error| Fault::io("remove", &path, &error))?;
        }
    }
    Ok(())
}

/// Replaces the index in `out`. A `README.md` of the user's own is left alone.
pub fn write_index(out: &Path, files: Vec<report::File>) -> Result<(), Fault> {
    let mut staged = Staged::default();
    for mut file in files {
        let path = out.join(&file.path);
        if file.path == "README.md" {
            if fs::read(&path).is_ok_and(|old| !String::from_utf8_lossy(&old).contains(SIGNATURE)) {
                terminal::warn(&format!(
                    "{} was not written by hopfcheck, and is left as it is",
                    path.display()
                ));
                continue;
            }
            file.bytes.extend(format!("\n{SIGNATURE}\n").bytes());
        }
        staged.add(path, &file.bytes, false)?;
    }
    staged.commit()
}

/// The summary of each report in `out`, by id.
pub fn summaries(out: &Path) -> BTreeMap<String, Summary> {
    let summary = |entry: fs::DirEntry| {
        let record =
            Record::read(&entry.path()).filter(|_| entry.path().join("report.html").is_file())?;
        Some((
            entry.file_name().into_string().ok()?,
            serde_json::from_value(record.summary).ok()?,
        ))
    };
    fs::read_dir(out)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(summary)
        .collect()
}
