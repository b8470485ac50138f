//! Labels of runs whose long-run behaviour is known from theory or from an independent audit.

mod common;

use analysis::Domain;
use analysis::attractor::{Attractor, Label, attractor};
use analysis::simulate::{History, Run, Tolerance, simulate};
use common::{Case, assert_near};

const PAL_START: [f64; 3] = [0.6952, 0.1594, 0.5737];

fn case(equations: &[(&str, &str)]) -> Case {
    Case::new(equations, &[], Domain::Real)
}

#[track_caller]
fn expect(label: Label, case: &Case, history: &[f64], until: f64) -> Attractor {
    let (_, found) = attractor(
        &case.model,
        &case.parameters,
        &History::constant(history),
        &Run::until(until),
    )
    .unwrap();
    assert_eq!(found.label, label, "{}", found.evidence);
    found
}

#[test]
fn wright_is_labelled_rightly_on_both_sides_at_any_length_and_tolerance() {
    for (a, label) in [(1.56, Label::Equilibrium), (1.58, Label::Periodic)] {
        let case = common::wright().with(&[("a", a)]);
        for (until, relative) in [(0.5, 1e-10), (50.0, 1e-3), (300.0, 1e-10), (2000.0, 1e-6)] {
            let run = Run {
                tolerance: Tolerance {
                    relative,
                    absolute: Some(relative),
                },
                times: vec![0.25],
                ..Run::until(until)
            };
            let history = History::constant(&[0.1]);
            let (simulation, found) =
                attractor(&case.model, &case.parameters, &history, &run).unwrap();
            assert_eq!(found.label, label, "{until}: {}", found.evidence);
            assert_eq!(
                Ok(simulation),
                simulate(&case.model, &case.parameters, &history, &run)
            );
        }
    }
}

#[test]
fn slow_decay_is_an_equilibrium_and_slow_growth_a_cycle() {
    for tau in [9.4, 9.5, 9.6] {
        let found = expect(
            Label::Equilibrium,
            &common::aljubouri_49().with(&[("tau", tau)]),
            &[0.5; 3],
            2000.0,
        );
        assert_eq!(found.stable, Some(true));
    }
    let rest = expect(
        Label::Equilibrium,
        &common::reddy(),
        &[14.0, 6.0, 8.0],
        100.0,
    );
    assert_near(rest.equilibrium.unwrap()[0], 14.092_914_287_2, 1e-9);
    for tau in [0.23, 0.29] {
        expect(
            Label::Periodic,
            &common::reddy().with(&[("tau", tau)]),
            &[14.09, 6.51, 7.91],
            100.0,
        );
    }
    expect(
        Label::Periodic,
        &case(&[("x", "2*x*(1 - x(t - 1))")]),
        &[1.0 + 1e-11],
        20.0,
    );
}

#[test]
fn a_cycle_around_a_stable_equilibrium_is_not_taken_for_decay() {
    // The radius obeys r′ = r(−0.0005 + 0.005r² − 0.0045r⁴): it is stable at 0 and 1, and not at 1/3.
    let growth = "(-0.0005 + 0.005*(x^2 + y^2) - 0.0045*(x^2 + y^2)^2)";
    let case = case(&[
        ("x", &format!("x*{growth} - y")),
        ("y", &format!("y*{growth} + x")),
    ]);
    assert_near(
        expect(Label::Periodic, &case, &[1.5, 0.0], 100.0).max[0],
        1.0,
        1e-3,
    );
    expect(Label::Periodic, &case, &[0.35, 0.0], 100.0);
    expect(Label::Equilibrium, &case, &[0.32, 0.0], 100.0);
}

#[test]
fn cycles_with_several_peaks_are_not_chaos() {
    let two = expect(
        Label::Periodic,
        &common::pal().with(&[("m", 0.5)]),
        &PAL_START,
        2000.0,
    );
    assert_eq!(two.peaks, Some(2));
    // From scipy's DOP853 with event location.
    assert_near(two.period.unwrap(), 153.017, 1e-3);
    let figure_14 = || common::aljubouri_49().with(&[("b", 0.1), ("c", 0.1)]);
    let three = expect(
        Label::Periodic,
        &figure_14().with(&[("tau", 10.0)]),
        &[0.5; 3],
        1000.0,
    );
    assert_eq!(three.peaks, Some(3));
    assert_near(three.period.unwrap(), 30.8446, 1e-4);
    expect(
        Label::Chaotic,
        &figure_14().with(&[("tau", 14.0)]),
        &[0.5; 3],
        2000.0,
    );
}

#[test]
fn a_relaxation_cycle_along_a_wall_is_bounded() {
    let wright = expect(
        Label::Periodic,
        &common::wright().with(&[("a", 5.0)]),
        &[0.1],
        200.0,
    );
    let logistic = expect(
        Label::Periodic,
        &case(&[("x", "5*x*(1 - x(t - 1))")]),
        &[1.1],
        200.0,
    );
    assert_near(wright.period.unwrap(), logistic.period.unwrap(), 1e-6);
    assert_near(wright.max[0] + 1.0, logistic.max[0], 1e-6);
}

#[test]
fn a_cycle_is_the_same_however_far_the_run_has_come() {
    let case = common::aljubouri_49().with(&[("tau", 10.2)]);
    let reached = expect(Label::Periodic, &case, &[0.5; 3], 1e4);
    for (until, method) in [(600.0, "collocation"), (2400.0, "steady share")] {
        let foreseen = expect(Label::Periodic, &case, &[0.5; 3], until);
        assert!(foreseen.evidence.contains(method), "{}", foreseen.evidence);
        assert_near(foreseen.period.unwrap(), reached.period.unwrap(), 1e-5);
        for state in 0..3 {
            assert_near(foreseen.min[state], reached.min[state], 2e-5);
            assert_near(foreseen.max[state], reached.max[state], 2e-5);
        }
    }
}

#[test]
fn rajawat_has_its_slowly_attracting_cycle() {
    let found = expect(
        Label::Periodic,
        &common::rajawat(),
        &[30.0, 5.0, 12.0, 2.0],
        500.0,
    );
    assert_near(found.period.unwrap(), 16.02, 0.005);
}

#[test]
fn chaos_tori_and_transients_are_told_apart() {
    expect(
        Label::Chaotic,
        &common::mackey_glass(0.2, 0.1, 17.0),
        &[0.5],
        1000.0,
    );
    let lorenz = |r: &str| {
        case(&[
            ("x", "10*(y - x)"),
            ("y", &format!("x*({r} - z) - y")),
            ("z", "x*y - 8/3*z"),
        ])
    };
    expect(Label::Chaotic, &lorenz("28"), &[1.0; 3], 50.0);
    expect(Label::Equilibrium, &lorenz("20"), &[0.1, 0.1, 20.0], 20.0);
    let torus = case(&[
        ("x", "2*x*(1 - x(t - 1))"),
        ("y", "1.3*y*(1 - y(t - sqrt(2)))"),
    ]);
    expect(Label::Quasiperiodic, &torus, &[0.5; 2], 200.0);
    let langford = case(&[
        ("x", "(z - 0.7)*x - 3.5*y"),
        ("y", "3.5*x + (z - 0.7)*y"),
        ("z", "0.6 + z - z^3/3 - (x^2 + y^2)*(1 + z/4)"),
    ]);
    expect(Label::Quasiperiodic, &langford, &[0.1, 0.0, 0.5], 500.0);
}

#[test]
fn the_end_of_a_doubling_cascade_is_no_torus() {
    for m in [3.596, 3.597, 3.598, 3.599] {
        let case = Case::new(&[("x", "m*sin(x(t - 2)) - x")], &[("m", m)], Domain::Real);
        let run = Run {
            max_steps: 100_000,
            ..Run::until(500.0)
        };
        let (_, found) = attractor(
            &case.model,
            &case.parameters,
            &History::constant(&[1.0]),
            &run,
        )
        .unwrap();
        assert_ne!(found.label, Label::Quasiperiodic, "{m}: {}", found.evidence);
    }
}

#[test]
fn a_face_hides_instability() {
    let found = expect(Label::Equilibrium, &common::pal(), &[0.5, 0.0, 0.0], 100.0);
    assert_eq!((found.stable, found.confined), (Some(false), vec![1, 2]));
    let singular = expect(
        Label::Equilibrium,
        &common::sarwardi(),
        &[1.0, 0.0, 0.0],
        100.0,
    );
    assert_eq!(singular.stable, None);
    for (loss, stable) in [("0.9", false), ("1.1", true)] {
        // x averages 1 over its cycle, so y invades at the rate 1 − loss.
        let case = case(&[
            ("x", "2*x*(1 - x(t - 1))"),
            ("y", &format!("y*(x - {loss} - y)")),
        ]);
        assert_eq!(
            expect(Label::Periodic, &case, &[0.5, 0.0], 100.0).stable,
            Some(stable)
        );
    }
}

#[test]
fn lost_species_are_named_and_dips_are_waited_out() {
    let found = expect(Label::Equilibrium, &common::pal(), &[0.1, 0.5, 0.1], 100.0);
    assert_eq!(found.survivors, [true, true, false]);
    for (b, survives) in [(0.9, true), (0.91, false)] {
        let found = expect(
            Label::Periodic,
            &common::aljubouri().with(&[("b", b)]),
            &[0.5; 3],
            2000.0,
        );
        assert_eq!(found.survivors, [true, true, survives]);
    }
    let invader = case(&[("x", "2*x*(1 - x(t - 1))"), ("y", "y*(x - 0.9 - y)")]);
    assert!(expect(Label::Periodic, &invader, &[0.5, 1e-58], 100.0).min[1] > 1e-3);
    let dip = case(&[("x", "x*(s - 1 - x)"), ("s", "(2 - s)/100")]);
    assert_near(
        expect(Label::Equilibrium, &dip, &[1.0, -10.0], 300.0).max[0],
        1.0,
        1e-9,
    );
}

#[test]
fn degenerate_rest_is_rest() {
    for (equations, start) in [
        (&[("x", "-x(t - 1)^3")][..], &[0.5][..]),
        (&[("x", "0")], &[0.5]),
        (
            &[("S", "-S*I"), ("I", "S*I - 0.3*I"), ("R", "0.3*I")],
            &[0.99, 0.01, 0.0],
        ),
    ] {
        assert_eq!(
            expect(Label::Equilibrium, &case(equations), start, 10.0).stable,
            None
        );
    }
    assert_eq!(
        expect(
            Label::Equilibrium,
            &case(&[("x", "1e-9*x*(1 - x)")]),
            &[0.5],
            10.0
        )
        .max,
        [1.0]
    );
    assert_eq!(
        expect(
            Label::Equilibrium,
            &case(&[("x", "2*x*(1 - x(t - 1))")]),
            &[1.0],
            10.0
        )
        .stable,
        Some(false)
    );
}

#[test]
fn growth_of_any_pace_is_unbounded() {
    for rate in ["1", "x/100", "-1.58*x(t - 1)", "sqrt(x)"] {
        expect(Label::Unbounded, &case(&[("x", rate)]), &[0.5], 10.0);
    }
    let blow_up = expect(
        Label::Unbounded,
        &case(&[("x", "x^2*x(t - 12)")]),
        &[1.0],
        20.0,
    );
    assert_eq!(blow_up.evidence, "`x` becomes infinite at t = 1");
}

#[test]
fn a_heteroclinic_cycle_is_undecided() {
    let may_leonard = case(&[
        ("x", "x*(1 - x - 0.8*y - 1.3*z)"),
        ("y", "y*(1 - y - 0.8*z - 1.3*x)"),
        ("z", "z*(1 - z - 0.8*x - 1.3*y)"),
    ]);
    expect(Label::Undecided, &may_leonard, &[0.5, 0.2, 0.1], 500.0);
}
