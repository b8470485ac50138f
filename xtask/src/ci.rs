//! Every check that CI runs.

use crate::{Outcome, browser, forward, stale};
use hopfcheck::Status;
use xshell::{Shell, cmd};

/// Runs them all, also after a failure, so that one run shows everything that needs repair.
pub fn run(sh: &Shell) -> Outcome {
    // A snapshot that differs must fail, and not be written.
    let _snapshots = sh.push_env("INSTA_UPDATE", "no");
    let cargo = [
        (
            cmd!(sh, "cargo fmt --all --check"),
            "; run `cargo fmt --all`",
        ),
        (
            cmd!(
                sh,
                "cargo clippy --workspace --all-targets --locked -- -D warnings"
            ),
            "",
        ),
        (
            cmd!(sh, "cargo fmt --check --manifest-path bench/Cargo.toml"),
            "; run it without `--check`",
        ),
        (
            cmd!(
                sh,
                "cargo clippy --all-targets --locked --manifest-path bench/Cargo.toml -- -D warnings"
            ),
            "",
        ),
        (cmd!(sh, "cargo check --workspace --locked"), ""),
        (
            cmd!(sh, "cargo test --workspace --locked --no-fail-fast"),
            "",
        ),
    ];
    let mut failures: Vec<String> = cargo
        .into_iter()
        .filter_map(|(command, repair)| command.run().err().map(|error| format!("{error}{repair}")))
        .collect();

    eprintln!("$ cargo xtask check");
    if forward(["check"]) != Status::Success {
        failures.push("`cargo xtask check` failed".to_owned());
    }
    eprintln!("$ cargo xtask stale");
    match stale::fresh_reports(sh) {
        Ok(reports) => {
            failures.extend(
                stale::check(sh, &reports)
                    .err()
                    .map(|error| error.to_string()),
            );
            eprintln!("$ cargo xtask browser");
            failures.extend(
                browser::run(sh, &reports)
                    .err()
                    .map(|error| error.to_string()),
            );
        }
        Err(error) => failures.push(error.to_string()),
    }

    if failures.is_empty() {
        eprintln!("Every check passed.");
        return Ok(());
    }
    Err(format!("these checks failed:\n- {}", failures.join("\n- ")).into())
}
