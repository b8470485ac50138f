//! The files of one paper: its spec, with the notes and the lock beside it.

use crate::bundled;
use crate::terminal::{Fault, shell_word};
use audit::spec::{self, File, Glance, Input, Outcome, limits};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// Where a paper lies.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Paper {
    /// In the command itself, under this id.
    BuiltIn(&'static str),
    /// On disk, with its spec at this path.
    OnDisk(PathBuf),
}

/// The names of a spec that has a folder to itself.
pub const OWN_SPECS: [&str; 2] = ["paper.yaml", "paper.yml"];
const NOTES: &str = "notes.md";
const LOCK: &str = "results.lock";

/// A file's bytes, up to one more than `limit`, so that an endless file does no harm.
pub fn read_file(path: &Path, limit: usize) -> io::Result<File> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?
        .take(limit as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(File {
        name: path.display().to_string(),
        bytes,
    })
}

/// What a YAML file says of itself.
pub fn glance(path: &Path) -> Glance {
    read_file(path, limits::FILE_BYTES)
        .map(|file| spec::glance(&file))
        .unwrap_or_default()
}

pub fn is_yaml(path: &Path) -> bool {
    path.extension().is_some_and(|ending| {
        ending.eq_ignore_ascii_case("yaml") || ending.eq_ignore_ascii_case("yml")
    })
}

fn has_own_folder(spec: &Path) -> bool {
    spec.file_name()
        .is_some_and(|name| OWN_SPECS.iter().any(|own| name == *own))
}

/// The folder of a file, in a form that can be opened.
pub fn folder_of(file: &Path) -> &Path {
    file.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// The path of the lock beside a spec.
pub fn lock_path(spec: &Path) -> PathBuf {
    if has_own_folder(spec) {
        spec.with_file_name(LOCK)
    } else {
        spec.with_extension("lock")
    }
}

impl Paper {
    /// Its id, unless the spec gives another.
    pub fn default_id(&self) -> String {
        let name = match self {
            Self::BuiltIn(id) => return (*id).to_owned(),
            Self::OnDisk(spec) if has_own_folder(spec) => {
                let folder = folder_of(spec);
                folder
                    .file_name()
                    .map(Into::into)
                    .or_else(|| Some(folder.canonicalize().ok()?.file_name()?.to_owned()))
            }
            Self::OnDisk(spec) => spec.file_stem().map(Into::into),
        };
        name.unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The target that names it on a command line.
    pub fn as_argument(&self) -> String {
        match self {
            Self::BuiltIn(id) => (*id).to_owned(),
            Self::OnDisk(spec) => {
                let path = if has_own_folder(spec) {
                    folder_of(spec)
                } else {
                    spec
                }
                .to_string_lossy();
                shell_word(&if path.starts_with('-') {
                    format!("./{path}")
                } else {
                    path.into_owned()
                })
            }
        }
    }

    /// Reads and checks its spec and its notes.
    pub fn read(&self) -> Result<Outcome, Fault> {
        let (file, notes) = match self {
            Self::BuiltIn(id) => (
                built_in(id, OWN_SPECS[0])
                    .ok_or_else(|| Fault::new(format!("`{id}` is not built in")))?,
                built_in(id, NOTES),
            ),
            Self::OnDisk(spec) => {
                let read = |path: &Path| {
                    read_file(path, limits::FILE_BYTES)
                        .map_err(|error| Fault::io("read", path, &error))
                };
                (
                    read(spec)?,
                    notes_path(spec).as_deref().map(read).transpose()?,
                )
            }
        };
        Ok(spec::read(Input {
            file: &file,
            default_id: &self.default_id(),
            notes: notes.as_ref(),
            include: &|path| self.included(path),
            crates: &bundled::crates(),
            check_notes: &report::check_notes,
        }))
    }

    fn included(&self, relative: &str) -> Result<File, String> {
        let spec = match self {
            Self::BuiltIn(id) => {
                return built_in(id, relative).ok_or_else(|| "it is not built in".to_owned());
            }
            Self::OnDisk(spec) => spec,
        };
        let path = spec.with_file_name(relative);
        let real = |path: &Path| path.canonicalize().map_err(|error| error.to_string());
        if !real(&path)?.starts_with(real(folder_of(spec))?) {
            return Err("it is a link that leads out of the spec's folder".to_owned());
        }
        if !path.is_file() {
            return Err("it is not a file".to_owned());
        }
        read_file(&path, limits::FILE_BYTES).map_err(|error| error.to_string())
    }

    /// The name of its lock, for messages.
    pub fn lock_name(&self) -> String {
        match self {
            Self::BuiltIn(id) => format!("<built-in>/{id}/{LOCK}"),
            Self::OnDisk(spec) => lock_path(spec).display().to_string(),
        }
    }

    /// The text of its lock, or `None` if it has none.
    pub fn lock(&self) -> Result<Option<String>, String> {
        /// A lock holds every computed value, and so may be far larger than its spec.
        const LARGEST: usize = 64 * limits::FILE_BYTES;
        let file = match self {
            Self::BuiltIn(id) => built_in(id, LOCK),
            Self::OnDisk(spec) => match read_file(&lock_path(spec), LARGEST) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => None,
                read => Some(read.map_err(|error| error.to_string())?),
            },
        };
        let text = |file: File| {
            spec::decode(&file, LARGEST)
                .map(|(source, _)| source.text.clone())
                .map_err(|fault| fault.message)
        };
        file.map(text).transpose()
    }

    /// Every path at which a change may change its report.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let Self::OnDisk(spec) = self else {
            return Vec::new();
        };
        let included = glance(spec)
            .includes
            .into_iter()
            .map(|path| spec.with_file_name(path));
        included
            .chain([
                spec.clone(),
                spec.with_extension("md"),
                spec.with_file_name(NOTES),
            ])
            .collect()
    }
}

fn built_in(id: &str, path: &str) -> Option<File> {
    let (_, bytes) = bundled::files(id).find(|(name, _)| *name == path)?;
    Some(File {
        name: format!("<built-in>/{id}/{path}"),
        bytes: bytes.to_vec(),
    })
}

/// `notes.md` beside a `paper.yaml`. Beside another spec, `<stem>.md`, or `notes.md` if no other spec could own it.
fn notes_path(spec: &Path) -> Option<PathBuf> {
    let (own, shared) = (spec.with_extension("md"), spec.with_file_name(NOTES));
    if !has_own_folder(spec) && own.is_file() && own != spec {
        return Some(own);
    }
    (shared.is_file() && (has_own_folder(spec) || is_only_spec(spec))).then_some(shared)
}

fn is_only_spec(spec: &Path) -> bool {
    let includes = glance(spec).includes;
    let is_other_spec = |entry: std::fs::DirEntry| {
        let (name, path) = (entry.file_name(), entry.path());
        let is_own = Some(name.as_os_str()) == spec.file_name()
            || includes.iter().any(|included| name == **included);
        is_yaml(&path) && !is_own && path.is_file() && !glance(&path).is_foreign
    };
    std::fs::read_dir(folder_of(spec)).is_ok_and(|entries| !entries.flatten().any(is_other_spec))
}
