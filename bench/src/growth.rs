//! How the cost of one run grows with the states, the delays and its length.

use crate::Result;
use crate::measure::{duration, fastest, heading, row};
use analysis::simulate::{History, Run, simulate};
use analysis::{Domain, Model};

/// A ring of delayed logistic populations, each limited by its mean over `delays` past times.
fn ring(states: usize, delays: usize) -> Result<Model> {
    let equation = |i: usize| {
        let past: Vec<String> = (0..delays)
            .map(|k| format!("x{i}(t - 1 - sqrt({k})/20)"))
            .collect();
        let rate = format!(
            "2*x{i}*(1 - ({})/{delays}) + (x{} - x{i})/100",
            past.join(" + "),
            (i + 1) % states
        );
        (format!("x{i}"), rate)
    };
    let equations: Vec<(String, String)> = (0..states).map(equation).collect();
    let equations: Vec<(&str, &str)> = equations
        .iter()
        .map(|(state, rate)| (state.as_str(), rate.as_str()))
        .collect();
    Ok(Model::parse(&equations, &[], Domain::Nonnegative)?)
}

pub fn run() -> Result<()> {
    heading(
        "One run of a ring of delayed logistic equations, from YAML",
        &["States", "Delays", "Until", "Steps", "Time", "Per step"],
    );
    for (states, delays, until) in [
        (1, 1, 200.0),
        (3, 1, 200.0),
        (10, 1, 200.0),
        (30, 1, 200.0),
        (3, 3, 200.0),
        (3, 10, 200.0),
        (3, 1, 2000.0),
        (3, 1, 20000.0),
    ] {
        let model = ring(states, delays)?;
        let start: Vec<f64> = (0..states).map(|i| 0.5 + 0.01 * i as f64).collect();
        let (seconds, run) =
            fastest(|| simulate(&model, &[], &History::constant(&start), &Run::until(until)));
        let steps = run?.steps.work();
        let cells = [
            states.to_string(),
            delays.to_string(),
            until.to_string(),
            steps.to_string(),
            duration(seconds),
            duration(seconds / steps as f64),
        ];
        row(&cells.each_ref().map(String::as_str));
    }
    Ok(())
}
