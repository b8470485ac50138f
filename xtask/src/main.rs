//! `cargo xtask`: the hopfcheck commands, and the chores of this workspace.

mod bench;
mod browser;

mod ci;

mod stale;

use hopfcheck::{Program, Status};
use std::error::Error;
use std::ffi::OsString;
use std::process::ExitCode;
use xshell::Shell;

/// How a chore ends.
type Outcome = Result<(), Box<dyn Error>>;

const CHORES: &str = "\
Chores:
  browser  Test the reports' pages in headless Chromium
  bench    Measure speed beside the peers; or only `sweep`, `threshold`, `growth` or `command`
  ci       Run every check that CI runs
  stale    Check that the committed reports are current, and small enough

";

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let words: Vec<_> = arguments
        .iter()
        .map(|word| word.to_string_lossy())
        .collect();
    let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
    let outcome = match words[..] {
        ["browser"] => at_root().and_then(|sh| browser::run(&sh, &stale::fresh_reports(&sh)?)),
        ["browser", folder] => Shell::new()
            .map_err(Into::into)
            .and_then(|sh| browser::run(&sh, folder.as_ref())),
        ["bench", ref sections @ ..] => at_root().and_then(|sh| bench::run(&sh, sections)),
        ["ci"] => at_root().and_then(|sh| ci::run(&sh)),
        ["stale"] => at_root().and_then(|sh| stale::check(&sh, &stale::fresh_reports(&sh)?)),
        _ => return forward(arguments).into(),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// Runs a hopfcheck command in this process.
fn forward(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> Status {
    let program = Program {
        spelling: "cargo xtask".to_owned(),
        more_help: CHORES,
    };
    hopfcheck::run(&program, arguments.into_iter().map(Into::into))
}

/// A shell in the root of the checkout.
fn at_root() -> Result<Shell, Box<dyn Error>> {
    let sh = Shell::new()?;
    sh.change_dir(hopfcheck::checkout().ok_or("this chore runs only in a checkout of hopfcheck")?);
    Ok(sh)
}
