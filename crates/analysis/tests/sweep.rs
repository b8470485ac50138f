//! A batch gives exactly what its runs give alone.

mod common;

use analysis::Domain;
use analysis::attractor::{Label, attractor};
use analysis::compiled::{Compiled, Equations, Quantity};
use analysis::lanes::Instructions;
use analysis::simulate::{History, Run};
use analysis::sweep::{Batch, sweep};
use common::{Case, assert_near};
use expr::Scalar;

fn assert_as_alone(case: &Case, history: &[f64], until: f64, parameter: &str, values: &[f64]) {
    let (history, run) = (
        History::constant(history),
        Run {
            times: vec![0.5],
            ..Run::until(until)
        },
    );
    let mut batch = Batch::along(
        &case.model,
        &case.parameters,
        &history,
        &run,
        case.index(parameter),
        values,
    );
    let alone: Vec<_> = batch
        .starts
        .iter()
        .map(|start| attractor(&case.model, &start.parameters, &history, &run))
        .collect();
    for (instructions, threads) in Instructions::available().zip([1, 2, 1]) {
        batch.instructions = instructions;
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        assert!(
            pool.install(|| batch.attractors()) == alone,
            "{instructions:?}"
        );
    }
    for (last, alone) in batch.final_states().into_iter().zip(alone) {
        let bounded = alone.ok().filter(|(run, _)| run.unbounded.is_none());
        assert_eq!(last.ok(), bounded.map(|(run, _)| run.final_state));
    }
}

#[test]
fn zero_short_and_long_delays_and_deep_troughs_share_lanes() {
    let case = Case::new(
        &[("x", "x*(1 - x(t - tau))")],
        &[("tau", 1.0)],
        Domain::Nonnegative,
    );
    let delays: Vec<f64> = [0.0, 1e-6, 0.05, -1.0]
        .into_iter()
        .chain((1..20).map(|k| 0.35 * f64::from(k)))
        .collect();
    assert_as_alone(&case, &[0.5], 100.0, "tau", &delays);
    assert_as_alone(
        &common::wright(),
        &[0.1],
        100.0,
        "a",
        &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0],
    );
}

#[test]
fn stiff_and_singular_points_share_lanes() {
    let stiff = Case::new(
        &[("x", "k*(tanh(y(t - 1)) - x)"), ("y", "1 - x - y")],
        &[("k", 1.0)],
        Domain::Real,
    );
    assert_as_alone(
        &stiff,
        &[0.5, 0.1],
        30.0,
        "k",
        &[1.0, 1e6, 2.0, 1e4, 3.0, 10.0],
    );
    assert_as_alone(
        &common::sarwardi(),
        &[1.0, 0.0, 0.0],
        50.0,
        "r",
        &[0.1, 0.2, 0.3, 0.4, 0.5, 0.6],
    );
}

#[test]
fn a_point_that_blows_up_or_fails_leaves_the_others_alone() {
    let case = Case::new(
        &[("x", "sqrt(p)*x^2 - x(t - 0.2)")],
        &[("p", 1.0)],
        Domain::Real,
    );
    let values = [0.1, 9.0, -1.0, 0.2, f64::NAN, 0.3, 0.0, 0.4];
    assert_as_alone(&case, &[1.0], 20.0, "p", &values);
    let points = sweep(
        &case.model,
        &case.parameters,
        &History::constant(&[1.0]),
        &Run::until(20.0),
        0,
        &values[..4],
    );
    let labels: Vec<_> = points
        .into_iter()
        .map(|point| point.ok().map(|(_, found)| found.label))
        .collect();
    assert_eq!(
        labels,
        [
            Some(Label::Equilibrium),
            Some(Label::Unbounded),
            None,
            Some(Label::Equilibrium)
        ]
    );
}

struct Hutchinson;

impl Equations for Hutchinson {
    const STATES: &'static [&'static str] = &["x"];
    const PARAMETERS: &'static [&'static str] = &["r", "tau"];

    fn delays(parameters: &[f64]) -> Vec<f64> {
        vec![parameters[1]]
    }

    #[inline(always)]
    fn rates<T: Scalar>(parameters: &[T], arguments: &[T], rates: &mut [T]) {
        rates[0] = arguments[0] * (parameters[0] - parameters[0] * arguments[1]);
    }

    fn quantities(_: &[f64], _: Option<&[f64]>) -> Vec<Quantity> {
        Vec::new()
    }
}

#[test]
fn compiled_equations_agree_with_the_tape() {
    let mut case = Case::new(
        &[("x", "r*x*(1 - x(t - tau))")],
        &[("tau", 1.0), ("r", 1.0)],
        Domain::Nonnegative,
    );
    let rates = [0.5, 1.0, 1.8, 2.0, 3.0, 4.0];
    let finals = |case: &Case| {
        Batch::along(
            &case.model,
            &case.parameters,
            &History::constant(&[0.5]),
            &Run::until(30.0),
            1,
            &rates,
        )
        .final_states()
    };
    let typed = finals(&case);
    case.model.attach(Compiled::of::<Hutchinson>()).unwrap();
    for (compiled, typed) in finals(&case).into_iter().zip(typed) {
        assert_near(compiled.unwrap()[0], typed.unwrap()[0], 1e-8);
    }
    assert_as_alone(&case, &[0.5], 30.0, "r", &rates);
}
