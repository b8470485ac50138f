//! The command line.

use crate::{Program, Status};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueHint};
use clap_complete::Shell;
use std::ffi::OsString;
use std::path::PathBuf;

/// Recomputes a delay-equation paper from its printed model, and says which of its numbers,
/// formulas and theorems hold.
#[derive(Debug, Parser)]
#[command(
    name = "hopfcheck",
    version,
    arg_required_else_help = true,
    after_help = "\
Examples:
  $ new my-paper              Write a spec to start from
  $ reproduce my-paper        Audit it, and write reports/index.html
  $ reproduce                 Audit the bundled papers
  $ check                     Fail if any result has moved from its lock

Exit codes:
  0  Done, whatever the verdicts
  1  Drift or a missing lock; under --strict, a contradiction or a failed experiment
  2  Unusable input"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Audit papers and write their reports
    #[command(after_help = "\
Examples:
  $ reproduce pal-refuge --open
  $ reproduce my-paper --watch
  $ reproduce papers/ --out site --strict")]
    Reproduce(Reproduce),

    /// Recompute, and compare with each paper's lock
    #[command(after_help = "\
Examples:
  $ check
  $ check my-paper --junit results.xml")]
    Check {
        #[command(flatten)]
        targets: Targets,
        #[command(flatten)]
        jobs: Jobs,
        /// Also write the outcome as JUnit XML
        #[arg(long, value_name = "FILE")]
        junit: Option<PathBuf>,
    },

    /// Rewrite each paper's lock, showing what changed
    #[command(after_help = "Examples:\n  $ bless my-paper")]
    Bless {
        #[command(flatten)]
        targets: Targets,
        #[command(flatten)]
        jobs: Jobs,
    },

    /// Recompute one claim, formula or theorem, and print it with its evidence
    #[command(after_help = "\
Examples:
  $ show my-paper onset
  $ show my-paper formula:a1      Where a claim has the same id")]
    Show {
        /// A bundled paper's id, a YAML file or a paper's folder
        #[arg(value_hint = ValueHint::AnyPath)]
        target: PathBuf,
        /// The id of the claim, formula or theorem
        id: String,
        #[command(flatten)]
        jobs: Jobs,
    },

    /// Write a commented spec and notes that run as they are
    #[command(after_help = "\
Examples:
  $ new my-paper                     Writes my-paper/paper.yaml and my-paper/notes.md
  $ new draft.yaml                   Writes draft.yaml and draft.md
  $ new variant --from pal-refuge    Copies a bundled paper")]
    New {
        /// The folder to make, or a name that ends in .yaml
        name: PathBuf,
        /// Copy this built-in paper in place of the example
        #[arg(long, value_name = "ID")]
        from: Option<String>,
    },

    /// List papers, with the size of each audit
    #[command(after_help = "Examples:\n  $ list\n  $ list papers/")]
    List {
        #[command(flatten)]
        targets: Targets,
    },

    /// Check specs and notes for errors, without computing
    #[command(after_help = "Examples:\n  $ validate my-paper")]
    Validate {
        #[command(flatten)]
        targets: Targets,
    },

    /// Print the JSON Schema of a spec, for editors
    #[command(after_help = "Examples:\n  $ schema > hopfcheck.schema.json")]
    Schema,

    /// Print a shell's completions
    #[command(
        after_help = "Examples:\n  $ completions bash > ~/.local/share/bash-completion/completions/hopfcheck"
    )]
    Completions {
        /// The shell
        shell: Shell,
    },
}

#[derive(Debug, Args)]
pub struct Reproduce {
    #[command(flatten)]
    pub targets: Targets,
    /// The folder for the reports
    #[arg(long, short, value_name = "DIR", default_value = "reports", value_hint = ValueHint::DirPath)]
    pub out: PathBuf,
    #[command(flatten)]
    pub jobs: Jobs,
    /// Exit with 1 if anything is contradicted or an experiment fails
    #[arg(long)]
    pub strict: bool,
    /// Open the result in a browser
    #[arg(long)]
    pub open: bool,
    /// Run again whenever a spec, its notes or a template changes
    #[arg(long, short)]
    pub watch: bool,
    /// A folder of templates that replace the built-in ones of the same names
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub templates: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Targets {
    /// A bundled paper's id, a YAML file or a folder [default: all bundled papers]
    #[arg(value_name = "TARGET", value_hint = ValueHint::AnyPath)]
    pub names: Vec<PathBuf>,
}

#[derive(Debug, Clone, Copy, Args)]
pub struct Jobs {
    /// How many cores to use, which changes no result [default: all]
    #[arg(long = "jobs", short = 'j', value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

impl Arguments {
    /// The parsed command line, or how to exit now that the help or an error is printed.
    pub fn parse(
        program: &Program,
        arguments: impl IntoIterator<Item = OsString>,
    ) -> Result<Self, Status> {
        let command = with_examples(Self::command(), &program.spelling, program.more_help)
            .mut_subcommands(|command| with_examples(command, &program.spelling, ""))
            .bin_name(&program.spelling)
            .no_binary_name(true);
        let matches = command.try_get_matches_from(arguments);
        matches
            .and_then(|matches| Self::from_arg_matches(&matches))
            .map_err(|error| {
                let _ = error.print();
                if error.use_stderr() {
                    Status::Unusable
                } else {
                    Status::Success
                }
            })
    }

    /// The script that completes the installed command in `shell`.
    pub fn completions(shell: Shell) -> String {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Self::command(), "hopfcheck", &mut script);
        String::from_utf8_lossy(&script).into_owned()
    }
}

/// Puts the program's spelling for each `$` in a command's examples, and `before` above them.
fn with_examples(command: clap::Command, spelling: &str, before: &str) -> clap::Command {
    let examples = command
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default();
    command.after_help(format!("{before}{}", examples.replace('$', spelling)))
}
