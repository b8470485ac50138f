//! Exponents against published values and characteristic roots.

mod common;

use analysis::lyapunov::{Lyapunov, lyapunov};
use analysis::simulate::{History, Run, Tolerance};
use analysis::{Domain, Linearisation, spectrum};
use common::{Case, assert_near};

fn exponents(case: &Case, history: &[f64], until: f64, count: usize) -> analysis::Result<Lyapunov> {
    let run = Run {
        tolerance: Tolerance {
            relative: 1e-8,
            absolute: None,
        },
        ..Run::until(until)
    };
    lyapunov(
        &case.model,
        &case.parameters,
        &History::constant(history),
        &run,
        count,
    )
}

#[test]
fn mackey_glass() {
    let found = exponents(&common::mackey_glass(0.2, 0.1, 17.0), &[0.5], 8e4, 2).unwrap();
    assert_near(found.exponents[0], 0.0051, 0.00051);
    assert_near(found.exponents[1], 0.0, found.errors[1]);
    assert!(found.positive && found.errors[0] < 0.001);
}

#[test]
fn lorenz_has_three_that_sum_to_the_divergence() {
    let lorenz = Case::new(
        &[
            ("x", "10*(y - x)"),
            ("y", "x*(28 - z) - y"),
            ("z", "x*y - 8/3*z"),
        ],
        &[],
        Domain::Real,
    );
    let found = exponents(&lorenz, &[1.0; 3], 600.0, 5).unwrap();
    assert_near(found.exponents[0], 0.9056, 0.04);
    assert_near(found.exponents.iter().sum(), -41.0 / 3.0, 1e-4);
    assert_eq!(found.exponents.len(), 3);
}

#[test]
fn those_of_an_equilibrium_are_the_real_parts_of_its_roots() {
    for (case, state) in [
        (common::wright(), &[0.0][..]),
        (common::neurons(), &[0.0, 0.0]),
        (common::pal().with(&[("tau", 1.0)]), &[1.0, 0.0, 0.0]),
    ] {
        let roots = spectrum::rightmost(
            &Linearisation::at(&case.model, &case.parameters, state).unwrap(),
            3,
        )
        .unwrap();
        let found = exponents(&case, state, 400.0, 3).unwrap();
        for (k, root) in roots.iter().enumerate() {
            assert_near(found.exponents[k], root.re, found.errors[k].min(2e-3));
        }
    }
}

#[test]
fn a_finite_spectrum_gives_no_extra_exponents() {
    let case = Case::new(&[("x", "-x + y(t - 1)"), ("y", "-y")], &[], Domain::Real);
    let found = exponents(&case, &[1.0; 2], 200.0, 4).unwrap();
    assert_eq!(found.exponents.len(), 2);
    assert_near(found.exponents[0], -1.0, found.errors[0]);
}

#[test]
fn the_papers_have_chaos_only_where_the_audit_found_it() {
    let figure_14 = |tau: f64| common::aljubouri_49().with(&[("b", 0.1), ("c", 0.1), ("tau", tau)]);
    let chaos = exponents(&figure_14(14.0), &[0.5; 3], 2e4, 1).unwrap();
    assert_near(chaos.exponents[0], 0.0076, 0.002);
    assert!(
        chaos.positive
            && !exponents(&figure_14(10.0), &[0.5; 3], 4000.0, 1)
                .unwrap()
                .positive
    );
    let pal = |m: f64| {
        exponents(
            &common::pal().with(&[("m", m)]),
            &[0.6952, 0.1594, 0.5737],
            6e4,
            1,
        )
        .unwrap()
    };
    assert!([0.448, 0.452, 0.453].into_iter().any(|m| pal(m).positive));
    let cycle = pal(0.5);
    assert_near(cycle.exponents[0], 0.0, cycle.errors[0]);
}

#[test]
fn bad_requests_are_errors() {
    let case = common::mackey_glass(0.2, 0.1, 17.0);
    assert!(
        exponents(&case, &[0.5], 1000.0, 0).is_err() && exponents(&case, &[0.5], 20.0, 1).is_err()
    );
    let blow_up = Case::new(&[("x", "x^2")], &[], Domain::Real);
    assert!(
        exponents(&blow_up, &[1.0], 10.0, 1)
            .unwrap_err()
            .to_string()
            .contains("t = 1")
    );
}
