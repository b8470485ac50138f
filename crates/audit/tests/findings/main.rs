//! From a spec's text to its findings, on models with known answers.

mod claims;
mod experiments;
mod explanations;
mod figures;

use audit::{Extent, Findings, Options};
use std::sync::Arc;

/// x′ = r·x(1 − x(t − τ)/K): stability is lost at rτ = π/2.
const LOGISTIC: &str = "
model:
  equations: {N: r*N*(1 - N(t - tau)/K)}
  parameters: {r: 1, K: 10, tau: 1}
  history: {N: 5}
equilibria:
  full: {positive: [N]}
";

fn run_to(extent: Extent, text: &str) -> Findings {
    let spec = audit::spec::from_text(text).unwrap_or_else(|errors| panic!("{errors}"));
    audit::run(
        Arc::new(spec),
        &Options {
            extent,
            progress: None,
        },
    )
}

fn run(text: &str) -> Findings {
    run_to(Extent::Report, text)
}

fn value(findings: &Findings, path: &str) -> serde_json::Value {
    let names: Vec<&str> = findings.experiments.keys().map(String::as_str).collect();
    findings.value(&expr::parse_with_names(path, &names).unwrap())
}

#[track_caller]
fn assert_near(findings: &Findings, path: &str, expected: f64, tolerance: f64) {
    let found = value(findings, path)
        .as_f64()
        .unwrap_or_else(|| panic!("{path} has no number in {:#?}", findings.experiments));
    assert!(
        (found - expected).abs() <= tolerance,
        "{path} is {found}, not {expected} ± {tolerance}"
    );
}
