//! A scratch folder to run the command in.

use serde_json::Value;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A small spec with one true claim: x′ = −a·x(t − τ) + b loses stability at τ = π/(2a).
pub const SMALL: &str = "\
model:
  equations:
    x: b - a*x(t - tau)
  parameters: {a: 2, b: 1, tau: 0.5}
experiments:
  rest: spectrum
  onset:
    threshold: {vary: tau, range: [0, 1]}
claims:
  - {id: onset, where: Section 1, value: onset.value, printed: 0.785}
";

/// A path in the checkout.
pub fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .join(path)
}

pub struct Folder(tempfile::TempDir);

/// What a run printed.
pub struct Printed {
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder that holds these files.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self::new();
        files
            .iter()
            .for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The `results.json` of the paper `id`.
    #[track_caller]
    pub fn results(&self, id: &str) -> Value {
        serde_json::from_str(&self.read(&format!("reports/{id}/results.json"))).unwrap()
    }

    /// Every file under `name`, by its path from there.
    pub fn files(&self, name: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        let root = self.path(name);
        let (mut files, mut pending) = (BTreeMap::new(), vec![root.clone()]);
        while let Some(path) = pending.pop() {
            if path.is_dir() {
                pending.extend(
                    fs::read_dir(path)
                        .unwrap()
                        .map(|entry| entry.unwrap().path()),
                );
            } else {
                files.insert(
                    path.strip_prefix(&root).unwrap().to_owned(),
                    fs::read(&path).unwrap(),
                );
            }
        }
        files
    }

    /// The command, ready to run here.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hopfcheck"));
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE");
        command
    }

    /// Runs the command, and asserts its exit code.
    #[track_caller]
    pub fn run(&self, arguments: &[&str], code: i32) -> Printed {
        let output = self.command(arguments).output().unwrap();
        let spelling = hopfcheck::shell_word(env!("CARGO_BIN_EXE_hopfcheck"));
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| {
            String::from_utf8(bytes)
                .unwrap()
                .replace(&spelling, "hopfcheck")
        });
        assert_eq!(output.status.code(), Some(code), "{stdout}{stderr}");
        assert!(
            !stderr.contains("panicked") && !format!("{stdout}{stderr}").contains('\u{1b}'),
            "{stdout}{stderr}"
        );
        Printed { stdout, stderr }
    }
}

/// The verdicts of the claims, in order.
pub fn verdicts(results: &Value) -> Vec<&str> {
    results["claims"]
        .as_array()
        .unwrap()
        .iter()
        .map(|claim| claim["verdict"].as_str().unwrap())
        .collect()
}

#[track_caller]
pub fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}
