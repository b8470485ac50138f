//! Ensembles against closed forms, and mean-square stability against independent values.

mod common;

use analysis::model::Definition;
use analysis::stochastic::{
    Band, Ensemble, Initial, Loss, Settings, ensemble, intensity_limits, mean_square,
    needs_equilibrium,
};
use analysis::{Error, Model, Result};
use common::assert_near;

const REDDY_STATE: [f64; 3] = [14.0929142872, 6.5076873927, 7.9074259491];

fn noisy(equations: &[(&str, &str)], noise: &[(&str, &str)]) -> Model {
    let parse = |list: &[(&str, &str)]| {
        list.iter()
            .map(|&(name, text)| (name.to_owned(), expr::parse(text).unwrap()))
            .collect()
    };
    Model::build(&Definition {
        equations: parse(equations),
        noise: parse(noise),
        ..Definition::default()
    })
    .unwrap()
}

fn reddy([x, y, z]: [f64; 3]) -> Model {
    noisy(
        &[
            ("x", "1.5*x - 0.8*x*y/(1 + y) - 0.102*x*z"),
            ("y", "-0.964*y + 0.8*x*y/(1 + y) - 0.068*y*z"),
            ("z", "-0.47*z + 0.25*0.102*x*z + 0.25*0.068*y*z"),
        ],
        &[
            ("x", &format!("{x}*(x - star(x))")),
            ("y", &format!("{y}*(y - star(y))")),
            ("z", &format!("{z}*(z - star(z))")),
        ],
    )
}

/// From a constant history, with the second moment about the origin.
fn run(model: &Model, start: &[f64], settings: Settings) -> Result<Ensemble> {
    let initial = Initial {
        history: &|_, state| state.copy_from_slice(start),
        start,
    };
    ensemble(
        model,
        &[],
        Some(&vec![0.0; start.len()]),
        initial,
        &settings,
    )
}

fn sized(until: f64, paths: usize) -> Settings {
    Settings {
        until,
        paths,
        points: 5,
        ..Settings::default()
    }
}

/// Within 3.5 standard errors, which must themselves be small.
#[track_caller]
fn assert_covers(band: Band, expected: f64) {
    let radius = band.high - band.centre;
    assert!(radius < 0.06 * expected.abs(), "{band:?} is too wide");
    assert_near(band.centre, expected, 1.8 * radius);
}

#[test]
fn geometric_brownian_motion_has_its_moments_and_quantiles() {
    let model = noisy(&[("x", "0.3*x")], &[("x", "0.4*x")]);
    let result = run(
        &model,
        &[1.0],
        Settings {
            step: Some(0.1),
            ..sized(2.0, 20_000)
        },
    )
    .unwrap();
    let last = &result.snapshots[4];
    assert_eq!(
        (last.t, result.survivors, last.samples.len()),
        (2.0, 20_000, 2)
    );
    assert_covers(last.mean[0], 0.6f64.exp());
    assert_covers(last.second_moment.unwrap(), (2.0f64 * (0.6 + 0.16)).exp());
    let deviation = 0.6f64.exp() * (0.32f64.exp() - 1.0).sqrt();
    assert_near(
        last.mean[0].high - last.mean[0].centre,
        1.96 * deviation / 20_000f64.sqrt(),
        1e-3,
    );
    let Band { low, centre, high } = last.quantiles[0];
    for (found, normal) in [(low, -1.644854), (centre, 0.0), (high, 1.644854)] {
        assert_near(found.ln(), 0.44 + 0.4 * 2f64.sqrt() * normal, 0.03);
    }
    assert_near(
        mean_square(&model, &[], &[0.0]).unwrap().growth_rate,
        0.76,
        1e-14,
    );
}

#[test]
fn a_delayed_linear_equation_has_its_stationary_variance() {
    // Küchler and Mensch: dx = −x(t − τ) dt + dW has variance (1 + sin τ)/(2 cos τ).
    let model = noisy(&[("x", "-x(t - 0.73)")], &[("x", "1")]);
    let result = run(
        &model,
        &[0.0],
        Settings {
            step: Some(0.1),
            ..sized(10.0, 8000)
        },
    )
    .unwrap();
    assert_covers(
        result.snapshots[4].second_moment.unwrap(),
        (1.0 + 0.73f64.sin()) / (2.0 * 0.73f64.cos()),
    );
}

#[test]
fn delayed_noise_is_read_from_the_history() {
    // x(1) = ∫ (t − 1) dW has variance 1/3.
    let model = noisy(&[("x", "0")], &[("x", "x(t - 1)")]);
    let initial = Initial {
        history: &|t, state| state[0] = t,
        start: &[0.0],
    };
    let settings = Settings {
        step: Some(0.05),
        ..sized(1.0, 8000)
    };
    let result = ensemble(&model, &[], Some(&[0.0]), initial, &settings).unwrap();
    assert_covers(result.snapshots[4].second_moment.unwrap(), 1.0 / 3.0);
}

#[test]
fn without_noise_jumps_and_short_delays_are_followed() {
    let jump = noisy(&[("u", "-u(t - 1)")], &[("u", "0")]);
    let initial = Initial {
        history: &|_, state| state[0] = 0.0,
        start: &[1.0],
    };
    let result = ensemble(&jump, &[], None, initial, &sized(5.0, 2)).unwrap();
    assert_near(result.snapshots[4].mean[0].centre, 5.0 / 24.0, 1e-4);
    let short = noisy(&[("x", "-x(t - 1e-9)")], &[("x", "0")]);
    assert_near(
        run(&short, &[1.0], sized(1.0, 2)).unwrap().snapshots[4].mean[0].centre,
        (-1f64).exp(),
        1e-6,
    );
}

#[test]
fn a_weakly_damped_oscillation_keeps_its_decay_rate() {
    // Euler's rule at the same step would multiply the energy by e²⁰.
    let model = noisy(
        &[("x", "-0.005*x + y"), ("y", "-x - 0.005*y")],
        &[("x", "0")],
    );
    let result = run(&model, &[1.0, 0.0], sized(200.0, 2)).unwrap();
    assert_near(
        result.snapshots[4].second_moment.unwrap().centre.ln(),
        -2.0,
        0.01,
    );
}

#[test]
fn reddy_has_its_limits_and_its_counterexample() {
    let model = reddy([0.0, 0.0, 0.9]);
    let growth = mean_square(&model, &[], &REDDY_STATE).unwrap();
    assert_near(growth.growth_rate, 0.4028597, 1e-7);
    assert_eq!(growth.stable, Some(false));
    let limits = intensity_limits(&model, &[], &REDDY_STATE)
        .unwrap()
        .unwrap();
    for (found, expected) in limits
        .alone
        .iter()
        .zip([0.36993514, 1.47737538, 0.38084147])
    {
        assert_near(*found, expected, 1e-8);
    }
    assert_near(limits.equal, 0.26540202, 1e-8);
    for (factor, stable) in [(0.999, true), (1.001, false)] {
        let growth = mean_square(&reddy([factor * limits.equal; 3]), &[], &REDDY_STATE).unwrap();
        assert_eq!(growth.stable, Some(stable));
    }
}

#[test]
fn noise_from_another_state_enters_the_moments() {
    // E x² and E y² obey the matrix [[−2, 4], [1, −2]], whose eigenvalues are 0 and −4.
    let model = noisy(&[("x", "-x"), ("y", "-y")], &[("x", "2*y"), ("y", "x")]);
    let growth = mean_square(&model, &[], &[0.0, 0.0]).unwrap();
    assert_near(growth.growth_rate, 0.0, 1e-12);
    assert_eq!(growth.stable, None);
}

#[test]
fn the_result_depends_on_the_seed_and_not_on_the_threads() {
    let model = reddy([0.2; 3]);
    let with = |threads, seed| {
        let initial = Initial {
            history: &|_, state| state.fill(10.0),
            start: &[10.0; 3],
        };
        let settings = Settings {
            seed,
            ..sized(5.0, 16)
        };
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| ensemble(&model, &[], Some(&REDDY_STATE), initial, &settings).unwrap())
    };
    assert_eq!(with(1, 7), with(3, 7));
    assert_ne!(with(1, 7), with(1, 8));
}

#[test]
fn lost_paths_are_counted_and_left_out() {
    let result = run(
        &noisy(&[("x", "x^3 - x")], &[("x", "0.6")]),
        &[0.0],
        sized(5.0, 200),
    )
    .unwrap();
    assert!((20..180).contains(&result.lost.len()));
    assert_eq!(result.survivors + result.lost.len(), 200);
    assert!(result.lost.iter().all(|path| path.cause == Loss::BlewUp));
    assert!(result.snapshots[3].mean[0].high < 1.0);
    let error = run(
        &noisy(&[("x", "-1 - sqrt(x)")], &[("x", "0.01")]),
        &[1.0],
        sized(5.0, 10),
    )
    .unwrap_err();
    assert!(
        error.to_string().contains("0 blew up and 10 reached"),
        "{error}"
    );
}

#[test]
fn requests_without_an_answer_are_refused() {
    let additive = noisy(&[("x", "-100*x")], &[("x", "0.1")]);
    assert!(
        mean_square(&additive, &[], &[0.0])
            .unwrap_err()
            .to_string()
            .contains("does not vanish")
    );
    for settings in [
        sized(-1.0, 10),
        sized(1.0, 1),
        Settings {
            step: Some(0.1),
            ..sized(1.0, 10)
        },
    ] {
        assert!(matches!(
            run(&additive, &[1.0], settings),
            Err(Error::Invalid(_))
        ));
    }
    for settings in [sized(1e300, 10), sized(1.0, usize::MAX)] {
        assert!(matches!(
            run(&additive, &[1.0], settings),
            Err(Error::Limit(_))
        ));
    }
    assert!(run(&noisy(&[("x", "-x")], &[]), &[1.0], sized(1.0, 10)).is_err());
    assert_eq!(
        intensity_limits(&noisy(&[("x", "x")], &[]), &[], &[0.0]),
        Ok(None)
    );
    assert!(needs_equilibrium(&reddy([0.1; 3])) && !needs_equilibrium(&additive));
    let initial = Initial {
        history: &|_, state| state.fill(1.0),
        start: &[1.0; 3],
    };
    assert!(ensemble(&reddy([0.1; 3]), &[], None, initial, &sized(1.0, 10)).is_err());
}
