//! Each kind of experiment, reached from a spec and checked against a closed form.

use crate::{LOGISTIC, assert_near, run, value};
use serde_json::json;
use std::f64::consts::{FRAC_PI_2, TAU};

/// The Hopf normal form: for μ > 0 the cycle has radius √μ, period 2π and the multiplier e^(−4πμ).
const ROTATOR: &str = "
model:
  equations: {x: mu*x - y - x*(x^2 + y^2), y: x + mu*y - y*(x^2 + y^2)}
  parameters: {mu: 0.25}
  history: {x: 0.1, y: 0}
  domain: real
equilibria:
  origin: {near: {x: 0, y: 0}}
";

#[test]
fn a_threshold_has_its_normal_form_and_a_proved_enclosure() {
    let findings = run(&format!(
        "{LOGISTIC}experiments:\n  onset: {{threshold: {{at: full, vary: tau, range: [0, 9]}}}}\n"
    ));
    assert_near(&findings, "onset.value", FRAC_PI_2, 1e-10);
    assert_near(
        &findings,
        "onset.crossings[-1].value",
        FRAC_PI_2 + TAU,
        1e-10,
    );
    assert_near(
        &findings,
        "onset.loss.transversality",
        1.0 / (1.0 + FRAC_PI_2 * FRAC_PI_2),
        1e-9,
    );
    // Wright's amplitude: √(40ε/(3π − 2)), times K.
    assert_near(
        &findings,
        "onset.loss.amplitude.N",
        10.0 * (40.0 / (1.5 * TAU - 2.0)).sqrt(),
        1e-7,
    );
    assert_eq!(
        value(
            &findings,
            "[onset.loss.direction, onset.loss.unstable_after]"
        ),
        json!(["forward", 2])
    );
    let [low, high] = [0, 1].map(|end| {
        value(&findings, &format!("onset.loss.enclosure.value[{end}]"))
            .as_f64()
            .unwrap()
    });
    assert!(low < FRAC_PI_2 && FRAC_PI_2 < high && high - low < 1e-9);
}

#[test]
fn orbits_exponents_and_sweeps_agree_with_the_normal_form() {
    let findings = run(&format!(
        "{ROTATOR}experiments:
  approached: {{orbit: {{}}}}
  continued: {{orbit: {{at: origin, vary: mu, with: {{mu: 0.09}}}}}}
  family: {{cycles: {{at: origin, vary: mu, range: [-0.5, 1]}}}}
  exponents: {{lyapunov: {{count: 2}}}}
  scan: {{sweep: {{vary: mu, range: [-1, 1], points: 4, until: 100}}}}
  along: {{regimes: {{vary: mu, range: [-1, 1]}}}}
"
    ));
    assert_near(&findings, "approached.period", TAU, 1e-8);
    assert_near(
        &findings,
        "approached.multipliers[1].re",
        (-TAU / 2.0).exp(),
        1e-6,
    );
    assert_near(&findings, "continued.max.x", 0.3, 1e-7);
    assert_near(&findings, "family.branches[0].points[-1].max.y", 1.0, 1e-4);
    assert_near(&findings, "exponents.exponents[1]", -0.5, 0.01);
    assert_near(
        &findings,
        "scan.points[2].max.x",
        (1.0f64 / 3.0).sqrt(),
        1e-5,
    );
    assert_near(&findings, "scan.share.periodic", 0.5, 0.0);
    assert_near(&findings, "along.ranges.origin.to", 0.0, 1e-9);
    assert_near(&findings, "along.ranges.periodic.share", 0.5, 1e-6);
}

#[test]
fn a_chart_follows_the_curve_of_hopf_points() {
    let findings = run(&format!(
        "{LOGISTIC}experiments:\n  plane: {{chart: {{at: full, x: {{vary: r, range: [0.5, 2]}}, y: {{vary: tau, range: [0, 2]}}, points: 11}}}}\n"
    ));
    let points: Vec<[f64; 2]> =
        serde_json::from_value(value(&findings, "plane.curves[0].points")).unwrap();
    assert!(
        points.len() > 5
            && points
                .iter()
                .all(|[r, tau]| (r * tau - FRAC_PI_2).abs() < 1e-9)
    );
    assert_eq!(
        value(&findings, "[plane.unstable[0][0], plane.unstable[-1][-1]]"),
        json!([0, 2])
    );
}

#[test]
fn reproduction_numbers_and_thresholds_have_their_elasticities() {
    let findings = run("
model:
  equations:
    S: L - beta*S*I - mu*S
    I: beta*exp(-mu*tau)*S(t - tau)*I(t - tau) - (gamma + mu)*I
  parameters: {L: 2, beta: 0.05, mu: 0.1, gamma: 0.3, tau: 2}
equilibria:
  free: {positive: [S]}
  endemic: {positive: [S, I]}
experiments:
  R0: {reproduction: {new: {I: beta*exp(-mu*tau)*S(t - tau)*I(t - tau)}, with: {gamma: 0.4}}}
  of-R0: {sensitivity: {of: R0}}
  invasion: {threshold: {at: free, vary: beta, range: [0, 1]}}
  of-invasion: {sensitivity: {of: invasion, parameters: [L, tau]}}
  of-state: {sensitivity: {of: S, at: endemic}}
");
    assert_near(&findings, "R0.value", 2.0 * (-0.2f64).exp(), 1e-12);
    assert_near(&findings, "of-R0.elasticities.gamma", -0.8, 1e-7);
    assert_near(&findings, "of-invasion.elasticities.tau", 0.2, 1e-6);
    assert_near(&findings, "of-state.elasticities.gamma", 0.75, 1e-12);
    assert_near(&findings, "of-state.elasticities.L", 0.0, 0.0);
}

#[test]
fn noise_has_its_exact_mean_square_rate() {
    let findings = run("
model:
  equations: {x: 2*(1 - x)}
  noise: {x: sigma*(x - star(x))}
  parameters: {sigma: 1}
  history: {x: 2}
experiments:
  noisy: {stochastic: {until: 1, paths: 2000}}
");
    assert_near(&findings, "noisy.mean_square.rate", -3.0, 1e-10);
    assert_near(&findings, "noisy.mean_square.limits.x", 2.0, 1e-10);
    assert_near(&findings, "noisy.final.mean.x", 1.0 + (-2.0f64).exp(), 0.02);
}

#[test]
fn a_model_alone_is_surveyed() {
    let findings =
        run("model:\n  equations: {N: r*N*(1 - N(t - tau))}\n  parameters: {r: 0.1, tau: 1}\n");
    assert_near(&findings, "equilibria.count", 2.0, 0.0);
    assert_near(&findings, "tau-E1.value", 10.0 * FRAC_PI_2, 1e-9);
    assert_near(&findings, "run.limit.N", 1.0, 1e-10);
    assert!(
        findings
            .experiments
            .values()
            .all(|experiment| experiment.error.is_none())
    );
}

#[test]
fn a_jump_is_honoured_and_a_continuum_is_reported() {
    let findings = run("
model:
  equations: {S: -F, I: F - F(t - 4), R: F(t - 4)}
  define: {F: 0.5*S*I/1000}
  history: {S: 1000, I: 0, R: 0}
  start: {S: 990, I: 10}
experiments:
  rest: {equilibria: {}}
  run: {simulate: {until: 2000}}
");
    assert_near(&findings, "run.final.I", 10.0, 1e-3);
    assert_eq!(value(&findings, "rest.isolated"), json!(false));
}

#[test]
fn a_range_that_starts_at_a_standstill_has_no_crossing_there() {
    let findings = run(&format!(
        "{LOGISTIC}experiments:\n  onset: {{threshold: {{at: full, vary: r, range: [0, 3]}}}}\n"
    ));
    assert_near(&findings, "onset.count", 1.0, 0.0);
    assert_near(&findings, "onset.crossings[0].value", FRAC_PI_2, 1e-10);
}

#[test]
fn near_picks_the_nearest_equilibrium_however_far_unless_two_are_as_near() {
    let near = |x: f64| {
        run(&format!(
            "model:\n  equations: {{x: x*(1 - x)}}\n  domain: real\nequilibria:\n  it: {{near: {{x: {x}}}}}\nexperiments:\n  rest: {{spectrum: {{at: it}}}}\n"
        ))
    };
    assert_near(&near(70.0), "rest.state.x", 1.0, 1e-12);
    assert_near(&near(0.3), "rest.state.x", 0.0, 1e-12);
    assert!(
        near(0.51).experiments["rest"]
            .error
            .as_ref()
            .is_some_and(|error| error.contains("ambiguous"))
    );
}
