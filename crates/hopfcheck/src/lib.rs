//! The `hopfcheck` command, which `cargo xtask` runs too.
//!
//! This is the only crate that touches files and the terminal, and the only one that knows the list
//! of papers. It computes nothing and renders no report.

mod arguments;
mod batch;
mod bundled;
mod commands;
mod junit;
mod output;
mod paper;
mod table;
mod targets;
mod terminal;
mod verdicts;

pub use bundled::checkout;
pub use terminal::shell_word;

use arguments::{Arguments, Command};
use std::ffi::OsString;
use std::process::ExitCode;

/// How the command was started.
#[derive(Debug, Clone)]
pub struct Program {
    /// What the user types before a command's name, such as `cargo xtask`. Hints repeat it.
    pub spelling: String,
    /// Text to add to `--help`, after the commands.
    pub more_help: &'static str,
}

/// How a command ended. Of several outcomes, the greatest counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Exit code 0.
    Success = 0,
    /// Exit code 1: drift, a missing lock, or a contradiction under `--strict`.
    Failure = 1,
    /// Exit code 2: unusable input, or output that cannot be written.
    Unusable = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Runs the command line `arguments`, which leaves out the program's own name.
pub fn run(program: &Program, arguments: impl IntoIterator<Item = OsString>) -> Status {
    let arguments = match Arguments::parse(program, arguments) {
        Ok(arguments) => arguments,
        Err(status) => return status,
    };
    // The main thread's stack is too small for the deepest expressions that a spec may hold.
    let outcome = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(batch::STACK_BYTES);
        let running = thread.spawn_scoped(scope, || dispatch(program, arguments));
        running
            .map_err(|error| terminal::Fault::new(format!("cannot start a thread: {error}")))?
            .join()
            .unwrap_or(Ok(Status::Unusable))
    });
    outcome.unwrap_or_else(|fault| fault.report())
}

fn dispatch(program: &Program, arguments: Arguments) -> Result<Status, terminal::Fault> {
    match arguments.command {
        Command::Reproduce(options) => commands::reproduce(&options),
        Command::Check {
            targets,
            jobs,
            junit,
        } => commands::check(program, &targets, jobs, junit.as_deref()),
        Command::Bless { targets, jobs } => commands::bless(program, &targets, jobs),
        Command::Show { target, id, jobs } => commands::show(&target, &id, jobs),
        Command::New { name, from } => commands::new(program, &name, from.as_deref()),
        Command::List { targets } => Ok(commands::list(&targets)),
        Command::Validate { targets } => Ok(commands::validate(&targets)),
        Command::Schema => {
            terminal::print(&commands::schema_text());
            Ok(Status::Success)
        }
        Command::Completions { shell } => {
            terminal::print(&Arguments::completions(shell));
            Ok(Status::Success)
        }
    }
}
