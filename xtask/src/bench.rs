//! `cargo xtask bench`: our speed beside the peers'.

use crate::Outcome;
use xshell::{Shell, cmd};

/// Builds the benchmark package, which stands outside the workspace, and runs some `sections` or all.
pub fn run(sh: &Shell, sections: &[&str]) -> Outcome {
    cmd!(
        sh,
        "cargo run --quiet --release --manifest-path bench/Cargo.toml -- {sections...}"
    )
    // This program is the command, already built and optimised.
    .env("HOPFCHECK", std::env::current_exe()?)
    .quiet()
    .run()?;
    Ok(())
}
