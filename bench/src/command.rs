//! The whole command, from a spec to its report.

use crate::Result;
use crate::measure::{duration, fastest, heading, row};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

const MODEL: &str = "
model:
  equations:
    X: r*X/(1 + a*(S + I)) - d1*X - c*X^2 - (k + b*(S + I))*X*(S + I)
    S: e*(k + b*(S + I))*X*(S + I) - d2*S - m*S*I
    I: m*S(t - tau)*I(t - tau) - (d2 + d3)*I
  parameters: {r: 2, a: 0.1, d1: 0.05, c: 0.3, k: 0.5, b: 0.2, e: 0.5, d2: 0.1, m: 0.3, d3: 0.1, tau: 10}
  history: {X: 0.5, S: 0.5, I: 0.5}
equilibria:
  all: {positive: [X, S, I]}
experiments:
";
const THRESHOLD: &str = "  onset: {threshold: {at: all, vary: tau, range: [0, 12]}}\n";
const SWEEP: &str = "  scan: {sweep: {vary: tau, range: [0.5, 12], points: 256, until: 2000, rtol: 1e-8, atol: 1e-10}}\n";

fn claim(printed: &str) -> String {
    format!(
        "{MODEL}{THRESHOLD}claims:\n  - {{id: onset, value: onset.value, printed: {printed}}}\n"
    )
}

fn run_to(until: u32) -> String {
    format!("{MODEL}  run: {{simulate: {{until: {until}}}}}\n")
}

/// A ring of delayed logistic species, with no experiments: the command surveys it.
fn ring(states: usize) -> String {
    let equation = |i| {
        format!(
            "    x{i}: x{i}*(r - x{i}(t - tau) + c*x{})\n",
            (i + 1) % states
        )
    };
    format!(
        "model:\n  equations:\n{}  parameters: {{r: 1, c: 0.1, tau: 1}}\n",
        (0..states).map(equation).collect::<String>()
    )
}

/// Runs `reproduce` in `folder` on two threads. Gives its peak memory in MB, where Linux shows it.
fn reproduce(command: &Path, folder: &Path, targets: &[String]) -> Result<Option<u64>> {
    let _ = std::fs::remove_dir_all(folder.join("reports"));
    let mut child = Command::new(command)
        .args(["reproduce", "--jobs", "2"])
        .args(targets)
        .current_dir(folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let (status_file, mut peak) = (format!("/proc/{}/status", child.id()), None);
    loop {
        let status = std::fs::read_to_string(&status_file).unwrap_or_default();
        let kilobytes = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?
                .trim()
                .strip_suffix(" kB")?
                .parse::<u64>()
                .ok()
        });
        peak = peak.max(kilobytes.map(|kilobytes| kilobytes / 1000));
        match child.try_wait()? {
            Some(status) if status.success() => return Ok(peak),
            Some(status) => return Err(format!("the command ended with {status}").into()),
            None => std::thread::sleep(Duration::from_millis(2)),
        }
    }
}

pub fn run() -> Result<()> {
    heading(
        "The whole command with its reports, two cores",
        &["Work", "Time", "Peak memory"],
    );
    let Some(command) = std::env::var_os("HOPFCHECK") else {
        row(&["skipped: HOPFCHECK does not name the command", "", ""]);
        return Ok(());
    };
    let jobs = [
        ("The five papers", Vec::new()),
        ("The sweep, from YAML", vec![format!("{MODEL}{SWEEP}")]),
        (
            "One threshold, with a claim that holds",
            vec![claim("9.605")],
        ),
        (
            "One threshold, with a discrepancy to explain",
            vec![claim("9.4")],
        ),
        ("5 papers of one threshold", vec![claim("9.605"); 5]),
        ("50 papers of one threshold", vec![claim("9.605"); 50]),
        ("One run to t = 2,000", vec![run_to(2000)]),
        ("One run to t = 20,000", vec![run_to(20_000)]),
        ("One run to t = 200,000", vec![run_to(200_000)]),
        ("The survey of a ring of 3 states", vec![ring(3)]),
        ("The survey of a ring of 30 states", vec![ring(30)]),
    ];
    for (name, specs) in jobs {
        let folder = tempfile::tempdir()?;
        let targets: Vec<String> = (0..specs.len())
            .map(|place| format!("paper-{place}.yaml"))
            .collect();
        for (target, spec) in targets.iter().zip(specs) {
            std::fs::write(folder.path().join(target), spec)?;
        }
        let (seconds, peak) = fastest(|| reproduce(Path::new(&command), folder.path(), &targets));
        row(&[
            name,
            &duration(seconds),
            &peak?.map_or_else(String::new, |peak| format!("{peak} MB")),
        ]);
    }
    Ok(())
}
