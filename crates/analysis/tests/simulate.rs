//! Solutions against closed forms and published values, and the inputs that trouble delay solvers.

mod common;

use analysis::simulate::{History, Run, Simulation, Tolerance, Window, simulate};
use analysis::{Domain, Error};
use common::{Case, assert_near};

fn case(equations: &[(&str, &str)]) -> Case {
    Case::new(equations, &[], Domain::Real)
}

fn solve(case: &Case, history: &[f64], until: f64) -> Simulation {
    attempt(case, &History::constant(history), &Run::until(until)).unwrap()
}

fn attempt(case: &Case, history: &History, run: &Run) -> analysis::Result<Simulation> {
    simulate(&case.model, &case.parameters, history, run)
}

fn history(case: &Case, past: &[&str]) -> History {
    let past: Vec<_> = past.iter().map(|text| expr::parse(text).unwrap()).collect();
    History::expressions(&case.model, &past, &[]).unwrap()
}

fn sampled(times: &[f64]) -> Run {
    Run {
        times: times.to_vec(),
        ..Run::until(times.iter().copied().fold(0.0, f64::max))
    }
}

fn delayed_decay(tau: f64) -> Case {
    Case::new(&[("x", "-x(t - tau)")], &[("tau", tau)], Domain::Real)
}

/// The solution of x′ = −x(t − τ) from the history 1, by the method of steps.
fn delayed_decay_at(tau: f64, time: f64) -> f64 {
    let term = |k: i32| {
        (1..=k)
            .map(|j| -(time - f64::from(k - 1) * tau).max(0.0) / f64::from(j))
            .product::<f64>()
    };
    (0..60).map(term).sum()
}

#[test]
fn mackey_glass_matches_its_published_value() {
    let run = solve(&common::mackey_glass(0.2, 0.1, 17.0), &[0.5], 50.0);
    assert_near(run.final_state[0], 0.644_119_709_5, 1e-9);
}

#[test]
fn a_jump_at_zero_is_honoured() {
    let history = History::constant(&[0.0]).starting_at(&[1.0]);
    let run = attempt(
        &delayed_decay(1.0),
        &history,
        &sampled(&[10.0, 5.0, -0.5, 0.0]),
    )
    .unwrap();
    let values: Vec<f64> = run.samples.iter().map(|sample| sample.state[0]).collect();
    assert_near(values[0], 19223.0 / 362_880.0, 1e-10);
    assert_near(values[1], 5.0 / 24.0, 1e-12);
    assert_eq!(values[2..], [0.0, 1.0]);
    assert_near(run.first_negative[0].unwrap(), 2.0, 1e-9);
}

#[test]
fn zero_tiny_and_short_delays_need_no_step_per_delay() {
    for tau in [0.0, 1e-300, 1e-12, 1e-6, 1e-3, 0.02, 0.1, 0.3] {
        let run = attempt(
            &delayed_decay(tau),
            &History::constant(&[1.0]),
            &sampled(&[0.7, 2.3, 5.0]),
        )
        .unwrap();
        for sample in &run.samples {
            assert_near(sample.state[0], delayed_decay_at(tau, sample.time), 1e-9);
        }
        assert!(run.steps.accepted < 100, "{tau}: {:?}", run.steps);
    }
}

#[test]
fn the_order_is_eight_at_the_steps_and_between_them() {
    // sin t solves this, and the history continues it smoothly.
    let case = case(&[("x", "-x(t - 5*pi/2) + (x^2 + x(t - 5*pi/2)^2 - 1)/10")]);
    let times: Vec<f64> = (1..=2000).map(|i| f64::from(i) * 0.03).collect();
    let measure = |relative: f64| {
        let run = Run {
            tolerance: Tolerance {
                relative,
                absolute: Some(relative),
            },
            ..sampled(&times)
        };
        let run = attempt(&case, &history(&case, &["sin(t)"]), &run).unwrap();
        let errors = run
            .samples
            .iter()
            .map(|sample| (sample.state[0] - sample.time.sin()).abs());
        (run.steps.accepted as f64, errors.fold(0.0, f64::max))
    };
    let (coarse, fine) = (measure(1e-7), measure(1e-13));
    let order = (coarse.1 / fine.1).ln() / (fine.0 / coarse.0).ln();
    assert!(
        (7.0..10.5).contains(&order),
        "{order} from {coarse:?} and {fine:?}"
    );
}

#[test]
fn many_delays_stay_cheap_and_accurate() {
    let terms: Vec<String> = (2..22).map(|k| format!("x(t - sqrt({k}.5)/3)")).collect();
    let case = case(&[("x", &format!("-({})/20", terms.join(" + ")))]);
    let start = History::constant(&[0.0]).starting_at(&[1.0]);
    let tight = Run {
        tolerance: Tolerance {
            relative: 1e-13,
            absolute: None,
        },
        ..Run::until(12.0)
    };
    let run = attempt(&case, &start, &Run::until(12.0)).unwrap();
    assert_near(
        run.final_state[0],
        attempt(&case, &start, &tight).unwrap().final_state[0],
        1e-8,
    );
    assert!(run.steps.accepted < 1500, "{:?}", run.steps);
}

#[test]
fn robertson_with_a_tiny_delay_switches_to_the_stiff_method() {
    for delay in ["0", "1e-9"] {
        let exchange = format!("1e4*y(t - {delay})*z - 0.04*x");
        let case = case(&[
            ("x", &exchange),
            ("y", &format!("-({exchange}) - 3e7*y^2")),
            ("z", "3e7*y^2"),
        ]);
        let run = attempt(
            &case,
            &History::constant(&[1.0, 0.0, 0.0]),
            &sampled(&[40.0, 1e5]),
        )
        .unwrap();
        // From scipy's Radau at a tolerance of 1e-12.
        assert_near(run.samples[0].state[0], 0.715_827_068_7, 1e-8);
        assert_near(run.final_state[0], 0.017_865_921_14, 1e-8);
        assert_near(run.final_state[1], 7.274_751_47e-8, 1e-13);
        assert!(
            run.steps.implicit > 0 && run.steps.accepted < 2000,
            "{:?}",
            run.steps
        );
        assert_eq!(run.first_negative, [None; 3]);
    }
}

#[test]
fn a_stiff_state_is_accurate_between_steps_and_zeros_stay() {
    let case = case(&[
        ("s", "-s(t - pi/2)"),
        ("x", "-1e7*(x - s) - s(t - pi/2) + 1e9*w"),
        ("w", "w*(x + 2)"),
    ]);
    let times: Vec<f64> = (1..=200).map(|i| f64::from(i) * 0.1).collect();
    let run = attempt(
        &case,
        &history(&case, &["sin(t)", "0", "0"]),
        &sampled(&times),
    )
    .unwrap();
    for sample in &run.samples {
        assert_near(sample.state[1], sample.time.sin(), 1e-8);
        assert_eq!(sample.state[2], 0.0);
    }
    assert!(run.steps.accepted < 3000, "{:?}", run.steps);
}

#[test]
fn a_tiny_state_keeps_its_digits_in_a_stiff_system() {
    // w = exp(λt) with λ = e^(−λ) − 2, and x follows 1 + w.
    let (case, rate) = (
        case(&[("x", "1e7*(1 + w - x)"), ("w", "w(t - 1) - 2*w*x/(1 + w)")]),
        -0.442_854_401_002_388_6_f64,
    );
    let history = History::function(2, move |t, state| {
        state.copy_from_slice(&[1.0, 1e-20 * (rate * t).exp()])
    });
    let run = attempt(
        &case,
        &history.starting_at(&[1.0 + 1e-9, 1e-20]),
        &Run::until(300.0),
    )
    .unwrap();
    assert_near(run.final_state[1] * 1e20 / (300.0 * rate).exp(), 1.0, 1e-7);
    assert!(
        run.steps.implicit > 0 && run.steps.accepted < 5000,
        "{:?}",
        run.steps
    );
}

#[test]
fn an_epidemic_keeps_those_infected_at_the_start() {
    let (now, then) = ("0.5*S*I/1000", "0.5*S(t - 4)*I(t - 4)/1000");
    let case = case(&[
        ("S", &format!("-{now}")),
        ("I", &format!("{now} - {then}")),
        ("R", then),
    ]);
    let history = History::constant(&[1000.0, 0.0, 0.0]).starting_at(&[990.0, 10.0, 0.0]);
    let run = attempt(&case, &history, &Run::until(6000.0)).unwrap();
    assert_near(run.final_state[1], 10.0, 1e-6);
    assert_near(run.final_state.iter().sum(), 1000.0, 1e-8);
}

#[test]
fn an_undefined_term_is_named_with_its_time() {
    let failure = |rate: &str, past: &str| {
        let case = case(&[("x", rate)]);
        attempt(&case, &history(&case, &[past]), &Run::until(5.0))
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        failure("-sqrt(x(t - 1))", "1"),
        "the term `sqrt(x(t - 1))` has no finite value at t = 2"
    );
    assert_eq!(
        failure("log(x)", "0"),
        "the term `log(x)` has no finite value at t = 0"
    );
    assert_eq!(
        failure("1/(1 - x)", "0"),
        "the term `1/(1 - x)` grows without bound at t = 0.5"
    );
    assert_eq!(
        failure("x(t - 2)", "sqrt(t + 1)"),
        "the history of `x` has no finite value at t = -2"
    );
}

#[test]
fn deep_troughs_stay_positive_and_recover() {
    let run = solve(&case(&[("x", "8*x*(1 - x(t - 0.4)/500)")]), &[0.3], 2000.0);
    assert!(run.lowest[0] > 0.0 && run.first_negative[0].is_none());
    // ln x = t²/2 − 60t falls to −1800, far below the least double, and is 0 again at t = 120.
    let run = solve(
        &case(&[("x", "x*(s - 60)"), ("s", "1")]),
        &[1.0, 0.0],
        120.0,
    );
    assert_near(run.final_state[0], 1.0, 1e-8);
    // The same through a delay, which has no logarithmic form: x = exp(λt) with λ = e^(−λ) − 2.
    let (case, rate) = (
        case(&[("x", "x(t - 1) - 2*x")]),
        -0.442_854_401_002_388_6_f64,
    );
    let run = attempt(
        &case,
        &History::function(1, move |t, x| x[0] = (rate * t).exp()),
        &Run::until(300.0),
    );
    assert_near(
        run.unwrap().final_state[0] / (300.0 * rate).exp(),
        1.0,
        1e-7,
    );
}

#[test]
fn a_state_returns_from_within_rounding_of_a_wall() {
    // With u = ln(1 + x), Wright's equation is u′ = a(1 − exp u(t − 1)); at a = 5, 1 + x dips to 1e-60.
    let exact = solve(
        &case(&[("u", "5*(1 - exp(u(t - 1)))")]),
        &[1.1f64.ln()],
        70.0,
    );
    assert!(exact.lowest[0] < -100.0);
    for (rate, sign) in [
        ("-5*x(t - 1)*(1 + x)", 1.0),
        ("x(t - 1)*(10*x - 10)/2", -1.0),
    ] {
        let run = solve(&case(&[("x", rate)]), &[0.1 * sign], 70.0);
        assert_near(
            (sign * run.highest[0]).max(sign * run.lowest[0]),
            exact.highest[0].exp_m1(),
            1e-6,
        );
        assert_near(
            sign * run.final_state[0],
            exact.final_state[0].exp_m1(),
            1e-7,
        );
    }
}

#[test]
fn blow_up_is_a_result_with_its_time() {
    for (rate, time) in [
        ("x^2*x(t - 12)", 1.0),
        ("x^5", 0.25),
        ("exp(x)", (-1.0f64).exp()),
        ("-2*x^2 - 2", 0.375 * std::f64::consts::PI),
    ] {
        let run = attempt(
            &case(&[("x", rate)]),
            &History::constant(&[1.0]),
            &sampled(&[0.1, 20.0]),
        )
        .unwrap();
        let escape = run.unbounded.unwrap();
        assert_near(escape.time, time, 1e-8);
        assert!(escape.finite_time && run.final_state[0].is_finite() && run.samples.len() == 1);
    }
    assert!(
        !solve(&case(&[("x", "x")]), &[1.0], 1e4)
            .unbounded
            .unwrap()
            .finite_time
    );
}

#[test]
fn zeros_stay_where_a_term_is_zero_over_zero() {
    let run = solve(
        &common::sarwardi().with(&[("tau", 2.0)]),
        &[1.0, 0.0, 0.0],
        30.0,
    );
    assert_near(
        run.final_state[0],
        10.0 / (1.0 + 9.0 * (-3.0f64).exp()),
        1e-8,
    );
    assert_eq!(run.final_state[1..], [0.0, 0.0]);
    let no_limit = case(&[("x", "y/(y + z)"), ("y", "y"), ("z", "z")]);
    assert!(matches!(
        attempt(&no_limit, &History::constant(&[0.0; 3]), &Run::until(1.0)),
        Err(Error::Undefined(_))
    ));
}

#[test]
fn rajawat_loses_positivity() {
    let run = solve(&common::rajawat(), &[1.0; 4], 50.0);
    // From scipy's event location: before t = 12 the system is an ordinary one.
    assert_near(run.first_negative[3].unwrap(), 10.213_797_96, 1e-7);
    assert!(run.lowest[3] < 0.0);
}

#[test]
fn decay_to_zero_is_no_loss_of_positivity() {
    let run = solve(
        &case(&[("x", "-x"), ("y", "x(t - 1) - 30*y")]),
        &[1.0, 0.0],
        500.0,
    );
    assert_eq!(run.first_negative, [None, None]);
}

#[test]
fn accuracy_does_not_depend_on_the_units() {
    let logistic = |size: f64, time: f64| {
        let case = Case::new(
            &[("x", "(K*x(t - T)/(K + x(t - T)) + K - 3*x)/T")],
            &[("K", size), ("T", time)],
            Domain::Real,
        );
        solve(&case, &[0.1 * size], 3.0 * time).final_state[0] / size
    };
    for (size, time) in [(1e-15, 1e9), (1e15, 1e-9)] {
        assert_near(logistic(size, time), logistic(1.0, 1.0), 1e-9);
    }
}

#[test]
fn extremes_and_traces_follow_the_curve() {
    let case = case(&[("x", "-x(t - pi/2)")]);
    let traces = vec![
        Window {
            from: 0.0,
            to: 1000.0,
            points: 1500,
        },
        Window {
            from: 980.0,
            to: 1000.0,
            points: 300,
        },
    ];
    let run = attempt(
        &case,
        &history(&case, &["sin(t)"]),
        &Run {
            traces,
            ..Run::until(1000.0)
        },
    )
    .unwrap();
    assert_near(run.highest[0], 1.0, 1e-7);
    assert_near(run.lowest[0], -1.0, 1e-7);
    for (trace, (first, most, slack)) in run
        .traces
        .iter()
        .zip([(0.0, 1500, 0.2), (980.0, 300, 2e-3)])
    {
        assert!(trace.times.len() <= most);
        assert_eq!(
            (trace.times[0], *trace.times.last().unwrap()),
            (first, 1000.0)
        );
        for (times, values) in trace.times.windows(2).zip(trace.states[0].windows(2)) {
            assert_near(values[0], times[0].sin(), 1e-6);
            assert_near(
                0.5 * (values[0] + values[1]),
                (0.5 * (times[0] + times[1])).sin(),
                slack,
            );
        }
    }
}

#[test]
fn bad_requests_and_endless_runs_are_refused() {
    let (case, start) = (
        common::wright().with(&[("a", 2.0)]),
        History::constant(&[0.1]),
    );
    for run in [
        Run::until(-1.0),
        Run::until(f64::NAN),
        Run {
            times: vec![2.0],
            ..Run::until(1.0)
        },
    ] {
        assert!(matches!(
            attempt(&case, &start, &run),
            Err(Error::Invalid(_))
        ));
    }
    assert!(matches!(
        attempt(&case, &History::constant(&[]), &Run::until(1.0)),
        Err(Error::Invalid(_))
    ));
    let endless = attempt(
        &case,
        &start,
        &Run {
            max_steps: 5000,
            ..Run::until(1e12)
        },
    );
    assert!(
        matches!(endless, Err(Error::Limit(message)) if message.contains("limit of 5000 steps"))
    );
}

#[test]
fn step_counts() {
    let runs = [
        (
            "mackey-glass",
            solve(&common::mackey_glass(0.2, 0.1, 17.0), &[0.5], 300.0),
        ),
        (
            "aljubouri",
            solve(
                &common::aljubouri_49().with(&[("tau", 9.7)]),
                &[0.5; 3],
                500.0,
            ),
        ),
        ("reddy", solve(&common::reddy(), &[14.0, 6.0, 8.0], 500.0)),
        ("tiny delay", solve(&delayed_decay(1e-6), &[1.0], 10.0)),
    ];
    insta::assert_snapshot!(
        runs.map(|(name, run)| format!("{name}: {:?}", run.steps))
            .join("\n")
    );
}
