//! Measures hopfcheck beside its peers, and prints Markdown tables.
//!
//! Arguments choose sections by name; without any, all run.

mod command;
mod growth;
mod measure;
mod peers;
mod sweep;
mod threshold;

use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Section = (&'static str, fn() -> Result<()>);

const SECTIONS: &[Section] = &[
    ("sweep", sweep::run),
    ("threshold", threshold::run),
    ("growth", growth::run),
    ("command", command::run),
];

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    let names: Vec<&str> = SECTIONS.iter().map(|&(name, _)| name).collect();
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!(
            "error: there is no section `{unknown}`; choose from {}",
            names.join(", ")
        );
        return ExitCode::from(2);
    }
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    println!(
        "{cores} cores, {}. Each time is the least of several runs.",
        analysis::lanes::Instructions::widest()
    );
    for (name, run) in SECTIONS {
        if (chosen.is_empty() || chosen.iter().any(|wanted| wanted == name))
            && let Err(error) = run()
        {
            eprintln!("error: {name}: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
