//! Branches of periodic orbits against closed forms and published values.

mod common;

use analysis::Domain;
use analysis::orbit::{
    Bifurcation, BifurcationKind, Branch, EndKind, Hopf, at_parameter, branch_from_hopf,
    branch_through, from_run,
};
use analysis::simulate::{History, Run};
use common::*;
use std::f64::consts::{FRAC_PI_2, TAU};

fn hopf(case: &Case, name: &str, value: f64, state: &[f64], omega: f64) -> Hopf {
    Hopf {
        parameter: case.index(name),
        value,
        state: state.to_vec(),
        omega,
    }
}

fn born_at(case: &Case, hopf: &Hopf, range: [f64; 2]) -> Branch {
    branch_from_hopf(&case.model, &case.parameters, hopf, range).unwrap()
}

fn through_run(case: &Case, history: &[f64], until: f64, name: &str, range: [f64; 2]) -> Branch {
    let orbit = from_run(
        &case.model,
        &case.parameters,
        &History::constant(history),
        &Run::until(until),
    )
    .unwrap();
    branch_through(&case.model, &orbit, case.index(name), range).unwrap()
}

/// The first bifurcation of a kind after the branch's first point, with its place.
fn first(branch: &Branch, kind: BifurcationKind) -> (usize, &Bifurcation) {
    let all = branch.points.iter().enumerate().skip(1);
    all.filter_map(|(place, point)| Some((place, point.bifurcation.as_ref()?)))
        .find(|(_, found)| found.kind == kind)
        .unwrap()
}

/// r′ = r·`growth` and θ′ = 1, where R is r², with further equations.
fn radial(growth: &str, more: &[(&str, &str)]) -> Case {
    let growth = growth.replace('R', "(x^2 + y^2)");
    let (x, y) = (format!("x*({growth}) - y"), format!("y*({growth}) + x"));
    Case::new(
        &[&[("x", x.as_str()), ("y", y.as_str())], more].concat(),
        &[("m", 0.0)],
        Domain::Real,
    )
}

#[test]
fn a_subcritical_branch_turns_at_its_fold() {
    let case = radial("m + R - R^2", &[]);
    let origin = hopf(&case, "m", 0.0, &[0.0; 2], 1.0);
    let branch = born_at(&case, &origin, [-1.0, 1.0]);
    let (_, fold) = first(&branch, BifurcationKind::Fold);
    assert_near(fold.value, -0.25, 1e-9);
    assert_eq!(
        (fold.unstable, branch.ends[1].kind, branch.ends[1].value),
        ([1, 0], EndKind::Range, 1.0)
    );
    let orbits = branch.orbits_at(&case.model, -0.24).unwrap();
    assert_eq!(orbits.len(), 2);
    for (orbit, square) in orbits.iter().zip([0.4, 0.6]) {
        assert_near(orbit.max[0].powi(2), square, 1e-8);
        assert_near(
            orbit.multipliers[1 - orbit.trivial].re,
            (2.0 * square * (1.0 - 2.0 * square) * TAU).exp(),
            1e-7,
        );
        assert_eq!(orbit.stable, Some(square > 0.5));
    }
    assert_near(
        at_parameter(&case.model, &[0.75], &origin).unwrap().max[0].powi(2),
        1.5,
        1e-8,
    );
    assert!(at_parameter(&case.model, &[-0.3], &origin).is_err());
}

#[test]
fn a_branch_ends_at_another_hopf_point() {
    let case = radial("m*(2 - m) - R", &[]);
    let end = born_at(&case, &hopf(&case, "m", 0.0, &[0.0; 2], 1.0), [-1.0, 3.0]).ends[1];
    assert_eq!(end.kind, EndKind::Hopf);
    assert_near(end.value, 2.0, end.error);
    assert!(end.error < 1e-5);
}

#[test]
fn an_isola_closes() {
    let case = radial("0.25 - m^2 - (R - 1)^2", &[]);
    let branch = through_run(&case, &[1.3, 0.0], 100.0, "m", [-1.0, 1.0]);
    assert_eq!(branch.ends.map(|end| end.kind), [EndKind::Closed; 2]);
    let folds: Vec<f64> = branch.bifurcations().map(|fold| fold.value).collect();
    assert_eq!(folds.len(), 2);
    assert_near(folds[0], 0.5, 1e-8);
    assert_near(folds[1], -0.5, 1e-8);
}

/// The pair (u − 1, v − 1) spirals at the rate R − 0.3, and w − 1 grows at the rate R − 0.6.
#[test]
fn a_torus_point_and_a_branch_point_are_told_apart() {
    let more = [
        ("u", "(x^2 + y^2 - 0.3)*(u - 1) - 0.37*(v - 1)"),
        ("v", "(x^2 + y^2 - 0.3)*(v - 1) + 0.37*(u - 1)"),
        ("w", "(x^2 + y^2 - 0.6)*(w - 1) - (w - 1)^3"),
    ];
    let case = radial("m - R", &more);
    let branch = born_at(
        &case,
        &hopf(&case, "m", 0.0, &[0.0, 0.0, 1.0, 1.0, 1.0], 1.0),
        [-1.0, 1.0],
    );
    let (torus, split) = (
        first(&branch, BifurcationKind::Torus).1,
        first(&branch, BifurcationKind::BranchPoint).1,
    );
    assert_near(torus.value, 0.3, 1e-8);
    assert_near(torus.multiplier.arg().abs(), 0.37 * TAU, 1e-7);
    assert_near(split.value, 0.6, 1e-7);
    assert_eq!((torus.unstable, split.unstable), ([0, 2], [2, 3]));
}

/// θ′ = 1 − m·cos θ on the unit circle has the period 2π/√(1 − m²).
#[test]
fn a_period_that_grows_without_bound_ends_the_branch() {
    let equations = [
        ("x", "x*(1 - x^2 - y^2) - y*(1 - m*x)"),
        ("y", "y*(1 - x^2 - y^2) + x*(1 - m*x)"),
    ];
    let case = Case::new(&equations, &[("m", 0.5)], Domain::Real);
    let branch = through_run(&case, &[1.0, 0.0], 100.0, "m", [0.0, 2.0]);
    assert_eq!(
        branch.ends.map(|end| end.kind),
        [EndKind::Range, EndKind::InfinitePeriod]
    );
    assert_near(branch.ends[1].value, 1.0, branch.ends[1].error);
    for point in &branch.points {
        assert_near(
            (TAU / point.period).powi(2),
            1.0 - point.value.powi(2),
            1e-6,
        );
    }
}

#[test]
fn mackey_glass_doubles_at_feigenbaums_rate() {
    let case = mackey_glass(2.0, 1.0, 1.0);
    let range = [0.1, 2.0];
    let mut branch = born_at(
        &case,
        &hopf(&case, "tau", 0.470_819_629_2, &[1.0], 3.872_983_344_6),
        range,
    );
    let mut values = Vec::new();
    for _ in 0..4 {
        let (place, doubling) = first(&branch, BifurcationKind::PeriodDoubling);
        assert!(doubling.error < 1e-4 && doubling.unstable == [0, 1]);
        values.push(doubling.value);
        branch = branch.offshoot(&case.model, place, range).unwrap();
    }
    assert_near(
        (values[2] - values[1]) / (values[3] - values[2]),
        4.669,
        0.4,
    );
    // Runs on either side of the first doubling confirm it.
    let period = |tau: f64| {
        from_run(
            &case.model,
            &[2.0, 1.0, tau],
            &History::constant(&[0.5]),
            &Run::until(3000.0),
        )
        .unwrap()
        .period
    };
    assert_near(
        period(values[0] + 0.002) / period(values[0] - 0.002),
        2.0,
        0.02,
    );
    let back = through_run(&mackey_glass(2.0, 1.0, 1.5), &[0.5], 300.0, "tau", range).ends[0];
    assert_eq!(back.kind, EndKind::PeriodHalving);
    assert_near(back.value, values[0], 1e-6);
}

/// The value is where Hill's determinant of the infected predator's equation vanishes.
#[test]
fn aljubouri_loses_a_species_on_its_cycle() {
    let range = [0.0, 2.0];
    let inside = through_run(
        &aljubouri().with(&[("b", 0.75)]),
        &[0.5; 3],
        2000.0,
        "b",
        range,
    );
    assert_eq!(
        inside.ends.map(|end| end.kind),
        [EndKind::Hopf, EndKind::Face]
    );
    assert_near(inside.ends[1].value, 0.906_151_55, 1e-7);
    let case = aljubouri().with(&[("b", 1.2)]);
    let face = through_run(&case, &[0.5; 3], 2000.0, "b", range);
    let (place, loss) = first(&face, BifurcationKind::Transverse);
    assert_near(loss.value, 0.906_151_55, 1e-7);
    assert_eq!((loss.states.as_slice(), loss.unstable), (&[2][..], [1, 0]));
    assert_near(
        face.offshoot(&case.model, place, range).unwrap().ends[1].value,
        inside.ends[0].value,
        1e-6,
    );
}

#[test]
fn a_canard_explosion_is_crossed_without_a_false_bifurcation() {
    let case = Case::new(
        &[("x", "(y - x^3/3 + x)/0.05"), ("y", "a - x")],
        &[("a", 1.0)],
        Domain::Real,
    );
    let branch = born_at(
        &case,
        &hopf(&case, "a", 1.0, &[1.0, -2.0 / 3.0], 20f64.sqrt()),
        [0.9, 1.1],
    );
    assert_eq!(
        (branch.ends[1].kind, branch.bifurcations().count()),
        (EndKind::Range, 1)
    );
    assert!(
        branch
            .points
            .iter()
            .all(|point| point.stable != Some(false))
    );
    let canard = branch
        .points
        .iter()
        .find(|point| point.min[0] < -1.0)
        .unwrap();
    assert_near(
        canard.value,
        1.0 - 0.05 / 8.0 - 3.0 * 0.05f64.powi(2) / 32.0 - 173.0 * 0.05f64.powi(3) / 1024.0,
        1e-5,
    );
}

#[test]
fn bad_requests_are_errors() {
    let case = wright();
    let origin = hopf(&case, "a", FRAC_PI_2, &[0.0], FRAC_PI_2);
    let attempt = |hopf: &Hopf, range| branch_from_hopf(&case.model, &case.parameters, hopf, range);
    assert!(attempt(&origin, [2.0, 1.0]).is_err());
    assert!(attempt(&origin, [2.0, 3.0]).is_err());
    assert!(
        attempt(
            &Hopf {
                omega: 2.0,
                ..origin.clone()
            },
            [1.0, 2.0]
        )
        .is_err()
    );
    assert!(
        attempt(
            &Hopf {
                parameter: 1,
                ..origin.clone()
            },
            [1.0, 2.0]
        )
        .is_err()
    );
    assert!(
        attempt(
            &Hopf {
                state: Vec::new(),
                ..origin.clone()
            },
            [1.0, 2.0]
        )
        .is_err()
    );
    assert_eq!(
        attempt(&origin, [1.0, FRAC_PI_2]).unwrap().ends[1].kind,
        EndKind::Range
    );
}
