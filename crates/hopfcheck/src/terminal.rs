//! All that is printed. Colour and the progress bar appear only on a terminal, and not under `NO_COLOR`.

use crate::Status;
use anstyle::{AnsiColor, Style};
use audit::Diagnostic;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

pub const BOLD: Style = Style::new().bold();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default();
pub const BAD: Style = AnsiColor::Red.on_default().bold();

/// Something that stops a command or one paper, and lies at no place in a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    message: String,
    help: Option<String>,
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            help: None,
        }
    }

    /// A failure to read or write `path`.
    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(format!("cannot {verb} {}: {error}", path.display()))
    }

    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    /// Prints it as an error.
    pub fn report(&self) -> Status {
        print_error(&format!(
            "{BAD}error{BAD:#}: {}\n",
            harmless(&self.to_string())
        ));
        Status::Unusable
    }
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.message)?;
        self.help
            .iter()
            .try_for_each(|help| write!(f, "\n  = help: {help}"))
    }
}

// A reader that has gone away is no reason to stop: the files and the exit code still matter.

/// Writes to standard output.
pub fn print(text: &str) {
    let _ = anstream::stdout().lock().write_all(text.as_bytes());
}

fn print_error(text: &str) {
    let _ = anstream::stderr().lock().write_all(text.as_bytes());
}

pub fn warn(message: &str) {
    print_error(&format!(
        "{DOUBTFUL}warning{DOUBTFUL:#}: {}\n",
        harmless(message)
    ));
}

pub fn diagnose(diagnostics: &[Diagnostic]) {
    print_error(&audit::diagnostic::render(diagnostics, true));
}

/// A user's text without the control codes that would drive the terminal.
pub fn harmless(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

/// A bar of `steps` steps on standard error. Print inside its `suspend`.
pub fn progress_bar(steps: usize) -> ProgressBar {
    if anstream::AutoStream::choice(&io::stderr()) == anstream::ColorChoice::Never {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{bar:24.cyan} {pos}/{len} {wide_msg}");
    let bar = ProgressBar::new(steps as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    bar.enable_steady_tick(Duration::from_millis(200));
    bar
}

/// `word` as a shell needs it typed.
pub fn shell_word(word: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "-_./:+=@,".contains(c) || cfg!(windows) && c == '\\';
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else if cfg!(windows) {
        format!("\"{word}\"")
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
