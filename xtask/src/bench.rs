//! `cargo xtask bench`: our speed beside the peers'.

use crate::Outcome;
use xshell::{Shell, cmd};

/// Builds the benchmark package, which stands outside the workspace, and runs some `sections` or all.
pub fn run(sh: &Shell, sections: &[&str]) -> Outcome {
    cmd!(
        sh,
        "cargo run --quiet --release --manifest-path bench/Cargo.toml -- {sections...}"
    )
    .quiet()
    .run()?;
    Ok(())
}
