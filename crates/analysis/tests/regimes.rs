//! The attractors along a parameter, against closed forms and published boundaries.

mod common;

use analysis::Domain;
use analysis::attractor::Label::{self, Chaotic, Equilibrium, Periodic};
use analysis::regimes::{BoundaryKind, Regime, Regimes, Search, regimes};
use analysis::simulate::History;
use common::*;

fn along(case: &Case, name: &str, range: [f64; 2]) -> Regimes {
    regimes(
        &case.model,
        &case.parameters,
        case.index(name),
        range,
        &Search::default(),
    )
    .unwrap()
}

fn face(regime: &Regime) -> String {
    regime
        .present
        .iter()
        .map(|&present| if present { '+' } else { '0' })
        .collect()
}

/// The attractors must be exactly these, each with its kind, its face and its interval.
#[track_caller]
fn assert_attractors(found: &Regimes, expected: &[(Label, &str, f64, f64)], tolerance: f64) {
    assert_eq!(
        found.attractors.len(),
        expected.len(),
        "{:#?}",
        found.attractors
    );
    for (regime, &(kind, present, lower, upper)) in found.attractors.iter().zip(expected) {
        assert_eq!((regime.kind, face(regime).as_str()), (kind, present));
        assert_near(regime.lower.value, lower, tolerance);
        assert_near(regime.upper.value, upper, tolerance);
        assert!(
            !regime.lower.approximate && !regime.upper.approximate && regime.covers(regime.value)
        );
    }
}

fn coexisting(found: &Regimes) -> Vec<usize> {
    found
        .intervals
        .iter()
        .map(|interval| interval.attractors.len())
        .collect()
}

#[test]
fn aljubouri_passes_through_five_regimes_in_r() {
    let found = along(&aljubouri(), "r", [0.0, 4.0]);
    let expected = [
        (Equilibrium, "000", 0.0, 0.05),
        (Equilibrium, "+00", 0.05, 0.17),
        (Equilibrium, "++0", 0.17, 0.569_237_472_8),
        (Equilibrium, "+++", 0.569_237_472_8, 2.704_884_9),
        (Periodic, "+++", 2.704_884_9, 4.0),
    ];
    assert_attractors(&found, &expected, 1e-7);
    assert_eq!((coexisting(&found), found.notes.len()), (vec![1; 5], 0));
}

#[test]
fn a_cycle_loses_a_species() {
    let found = along(&aljubouri(), "b", [0.0, 2.0]);
    let last = &found.attractors[2];
    assert_eq!(
        (last.kind, face(last).as_str(), last.lower.kind),
        (Periodic, "++0", BoundaryKind::Transverse)
    );
    assert_near(last.lower.value, 0.906_151_55, 1e-7);
    assert_eq!(coexisting(&found), [1; 3]);
}

#[test]
fn narrow_windows_of_equilibria_are_found() {
    let has_point = |found: &Regimes, value: f64| {
        let mut points = found
            .curves
            .iter()
            .filter(|curve| !curve.periodic)
            .flat_map(|curve| &curve.points);
        points.any(|point| point.bifurcation.is_some() && (point.value - value).abs() < 1e-7)
    };
    let in_k = along(&aljubouri(), "k", [0.0, 3.0]);
    assert!(has_point(&in_k, 0.005_093_7) && has_point(&in_k, 0.006_920_3));
    assert_eq!(coexisting(&in_k), [1, 2, 1, 1]);
    let in_beta = along(&rajawat(), "beta", [0.0, 0.2]);
    let is_window = |curve: &analysis::regimes::Curve| {
        !curve.periodic
            && curve.present == [true; 4]
            && curve
                .points
                .iter()
                .all(|point| (0.064_358_1..0.065_077_9).contains(&point.value))
    };
    assert!(
        in_beta.curves.iter().any(is_window)
            && has_point(&in_beta, 0.064_358_2)
            && has_point(&in_beta, 0.065_077_8)
    );
}

#[test]
fn a_subcritical_point_leaves_a_bistable_interval() {
    let found = along(&aljubouri_49(), "tau", [0.0, 15.0]);
    assert_eq!(coexisting(&found), [1, 1, 1, 2, 1]);
    assert_near(found.intervals[3].range[0], 11.226_895_046_487, 1e-8);
    assert_eq!(found.attractors[2].upper.kind, BoundaryKind::CycleFold);
}

#[test]
fn pal_has_chaos_only_in_a_window() {
    let case = pal();
    let search = Search {
        histories: vec![History::constant(&[0.7, 0.16, 0.57])],
        ..Search::default()
    };
    let found = regimes(
        &case.model,
        &case.parameters,
        case.index("m"),
        [0.0, 1.0],
        &search,
    )
    .unwrap();
    let interior = |m: f64| found.at(m).find(|regime| face(regime) == "+++").unwrap();
    assert_eq!(
        [0.45, 0.5, 0.7].map(|m| interior(m).kind),
        [Chaotic, Periodic, Equilibrium]
    );
    assert_near(interior(0.7).lower.value, 0.633_095_083_172, 1e-9);
    assert_near(interior(0.7).upper.value, 0.788_166_862_23, 1e-9);
    let chaos = interior(0.45);
    assert!(chaos.simulated && chaos.upper.approximate);
    assert_near(chaos.upper.value, 0.457, chaos.upper.error);
    assert!(found.at(0.7).any(|regime| face(regime) == "++0"));
}

/// The equilibria ±√(8(r − 1)/3) are stable up to r = 470/19, and chaos starts at r = 24.06.
#[test]
fn lorenz_has_a_pitchfork_and_chaos_beside_its_equilibria() {
    let case = Case::new(
        &[
            ("x", "10*(y - x)"),
            ("y", "x*(r - z) - y"),
            ("z", "x*y - 8/3*z"),
        ],
        &[("r", 1.0)],
        Domain::Real,
    );
    let found = along(&case, "r", [0.0, 30.0]);
    assert_eq!(coexisting(&found), [1, 2, 3, 1], "{:#?}", found.attractors);
    for regime in found.at(10.0) {
        assert_near(regime.lower.value, 1.0, 1e-8);
        assert_near(regime.upper.value, 470.0 / 19.0, 1e-8);
        assert_near(regime.state[2], regime.value - 1.0, 1e-8);
    }
    let chaos = found.at(28.0).next().unwrap();
    assert_eq!(chaos.kind, Chaotic);
    // Just below that, chaotic transients outlast the runs.
    assert_near(chaos.lower.value, 24.06, 0.03 * 24.06);
}

/// r′ = r(1/4 − m² − (r² − 1)²) has a stable cycle for |m| < 1/2, which no Hopf point leads to.
#[test]
fn an_isolated_cycle_is_found_by_a_run_and_bounded_by_its_folds() {
    let equations = [
        ("x", "x*(0.25 - m^2 - (x^2 + y^2 - 1)^2) - y"),
        ("y", "y*(0.25 - m^2 - (x^2 + y^2 - 1)^2) + x"),
    ];
    let found = along(
        &Case::new(&equations, &[("m", 0.0)], Domain::Real),
        "m",
        [-1.0, 1.0],
    );
    assert_attractors(
        &found,
        &[(Equilibrium, "00", -1.0, 1.0), (Periodic, "++", -0.5, 0.5)],
        1e-7,
    );
}

#[test]
fn a_delay_opens_and_closes_a_window_of_cycles() {
    let (opens, closes, dies) = (0.849_625_021_1, 1.768_625_013_6, 80f64.ln());
    let expected = [
        (Equilibrium, "+", 0.0, opens),
        (Periodic, "+", opens, closes),
        (Equilibrium, "+", closes, dies),
        (Equilibrium, "0", dies, 5.0),
    ];
    assert_attractors(&along(&blowflies(), "T", [0.0, 5.0]), &expected, 1e-8);
}

#[test]
fn a_conservative_system_has_no_attractor() {
    let case = Case::new(
        &[("x", "x*(a - y)"), ("y", "y*(x - 1)")],
        &[("a", 1.0)],
        Domain::Nonnegative,
    );
    let found = along(&case, "a", [0.5, 2.0]);
    assert_eq!(found.attractors, []);
    assert!(!found.notes.is_empty());
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let case = mackey_glass(0.2, 0.1, 17.0);
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| along(&case, "tau", [0.0, 18.0]))
    };
    let found = on(1);
    assert_eq!(found.at(17.0).next().unwrap().kind, Chaotic);
    assert_eq!(found, on(3));
}

#[test]
fn bad_requests_are_errors() {
    let Case { model, parameters } = blowflies();
    for (parameter, range) in [
        (1, [0.0, 1.0]),
        (0, [1.0, 1.0]),
        (0, [-1.0, 1.0]),
        (0, [0.0, f64::NAN]),
    ] {
        assert!(regimes(&model, &parameters, parameter, range, &Search::default()).is_err());
    }
}

/// The three-peak cycle of Figure 14c comes from no Hopf point.
#[test]
fn a_cycle_that_many_runs_reach_is_listed_once() {
    let case = aljubouri_49().with(&[("b", 0.1), ("c", 0.1)]);
    let found = along(&case, "tau", [9.5, 11.5]);
    assert_attractors(&found, &[(Periodic, "+++", 9.5, 11.5)], 0.0);
}
