//! Timing, and tables.

use std::hint::black_box;
use std::time::Instant;

/// Work is repeated until it has taken this many seconds, and at least twice.
const PATIENCE: f64 = 1.0;

/// The least time that `work` takes, in seconds, and its result.
pub fn fastest<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let (begun, mut least, mut runs) = (Instant::now(), f64::INFINITY, 0);
    loop {
        let start = Instant::now();
        let result = black_box(work());
        (least, runs) = (least.min(start.elapsed().as_secs_f64()), runs + 1);
        if runs >= 200 || (runs >= 2 && begun.elapsed().as_secs_f64() > PATIENCE) {
            return (least, result);
        }
    }
}

/// As [`fastest`], with rayon limited to `threads`.
pub fn fastest_on<T: Send>(
    threads: usize,
    work: impl FnMut() -> T + Send,
) -> crate::Result<(f64, T)> {
    Ok(rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()?
        .install(|| fastest(work)))
}

/// A time to three digits, in a fitting unit.
pub fn duration(seconds: f64) -> String {
    let (value, unit) = match seconds {
        1.0.. => (seconds, "s"),
        1e-3.. => (seconds * 1e3, "ms"),
        _ => (seconds * 1e6, "µs"),
    };
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

/// Starts a table.
pub fn heading(title: &str, columns: &[&str]) {
    println!("\n### {title}\n");
    row(columns);
    println!("|{}", "---|".repeat(columns.len()));
}

/// Adds a row to the table.
pub fn row(cells: &[&str]) {
    println!("| {} |", cells.join(" | "));
}
