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

/// A rayon pool of `threads`.
pub fn pool(threads: usize) -> crate::Result<rayon::ThreadPool> {
    Ok(rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()?)
}

/// As [`fastest`], with rayon limited to `threads`.
pub fn fastest_on<T: Send>(
    threads: usize,
    work: impl FnMut() -> T + Send,
) -> crate::Result<(f64, T)> {
    Ok(pool(threads)?.install(|| fastest(work)))
}

/// How many times faster `work` is than `rival`: the lower quartile, the median and the upper quartile.
/// The two alternate, so that a change in the machine's speed affects both.
pub fn speedup<A, B>(work: impl Fn() -> A, rival: impl Fn() -> B) -> [f64; 3] {
    fn seconds<T>(work: impl Fn() -> T) -> f64 {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    }
    let mut ratios: [f64; 21] = std::array::from_fn(|_| seconds(&rival) / seconds(&work));
    ratios.sort_by(f64::total_cmp);
    [ratios[5], ratios[10], ratios[15]]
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
