//! Stability charts against closed forms, and against the spectrum point by point.

mod common;

use analysis::Domain::Real;
use analysis::Linearisation;
use analysis::chart::{Axis, Cell, Chart, chart};
use analysis::equilibria::{Effort, find_on_face};
use analysis::spectrum::stability;
use analysis::threshold::Kind;
use common::*;

fn charted(case: &Case, state: &[f64], axes: [(&str, [f64; 2]); 2], points: usize) -> Chart {
    let axes = axes.map(|(name, range)| Axis {
        parameter: case.index(name),
        range,
    });
    chart(&case.model, &case.parameters, state, axes, points).unwrap()
}

fn kinds(found: &Chart, kind: Kind) -> usize {
    found
        .curves
        .iter()
        .filter(|curve| curve.kind == kind)
        .count()
}

/// Charts the last interior equilibrium, and checks each cell and each point of each curve afresh.
fn checked(mut case: Case, axes: [(&str, [f64; 2]); 2]) -> Chart {
    let interior = |case: &Case| {
        find_on_face(&case.model, &case.parameters, &[0, 1, 2], Effort::Quick)
            .unwrap()
            .points
            .pop()
    };
    let found = charted(&case, &interior(&case).unwrap().state, axes, 24);
    let roots = |case: &Case, state: &[f64]| {
        stability(&Linearisation::at(&case.model, &case.parameters, state).unwrap()).unwrap()
    };
    for (row, &y) in found.cells.iter().zip(&found.y) {
        for (&cell, &x) in row.iter().zip(&found.x) {
            case = case.with(&[(axes[0].0, x), (axes[1].0, y)]);
            assert_eq!(
                cell,
                interior(&case).map_or(Cell::Absent, |point| Cell::Unstable(
                    roots(&case, &point.state).unstable
                )),
                "{x}, {y}"
            );
        }
    }
    for point in found.curves.iter().flat_map(|curve| &curve.points) {
        case = case.with(&[(axes[0].0, point.x), (axes[1].0, point.y)]);
        assert!(roots(&case, &point.state).on_axis > 0, "{point:?}");
    }
    found
}

#[test]
fn sarwardis_hopf_curve_starts_at_its_undelayed_threshold() {
    let found = checked(sarwardi(), [("beta", [0.0, 0.6]), ("tau", [0.0, 60.0])]);
    let undelayed: Vec<f64> = found
        .curves
        .iter()
        .flat_map(|curve| &curve.points)
        .filter(|point| point.y == 0.0)
        .map(|point| point.x)
        .collect();
    assert_eq!(undelayed.len(), 2, "{undelayed:?}");
    for value in [0.00836056616759, 0.389679320929] {
        assert!(
            undelayed.iter().any(|x| (x - value).abs() < 1e-10),
            "{undelayed:?}"
        );
    }
}

#[test]
fn pals_fold_does_not_depend_on_the_delay() {
    let found = checked(pal(), [("m", [0.55, 0.85]), ("tau", [0.0, 10.0])]);
    assert_eq!(kinds(&found, Kind::Fold), 1);
    for point in &found
        .curves
        .iter()
        .find(|curve| curve.kind == Kind::Fold)
        .unwrap()
        .points
    {
        assert_near(point.x, 0.78816686223, 1e-10);
    }
    checked(
        pal().with(&[("tau", 1.0)]),
        [("m", [0.55, 0.9]), ("e", [0.5, 1.0])],
    );
}

#[test]
fn the_scalar_equation_has_its_classic_boundary() {
    let case = Case::new(
        &[("x", "a*x + b*x(t - 1) - x^2")],
        &[("a", -1.0), ("b", -0.5)],
        Real,
    );
    let found = charted(&case, &[0.0], [("a", [-3.0, 2.0]), ("b", [-4.0, 2.5])], 15);
    assert_eq!(
        (
            kinds(&found, Kind::Hopf),
            kinds(&found, Kind::Transcritical)
        ),
        (1, 1),
        "{:?}",
        found
            .curves
            .iter()
            .map(|curve| (curve.kind, &curve.points[0], curve.points.last()))
            .collect::<Vec<_>>()
    );
    for point in found.curves.iter().flat_map(|curve| &curve.points) {
        assert_near(point.x + point.y * point.omega.cos(), 0.0, 1e-9);
        assert_near(point.omega + point.y * point.omega.sin(), 0.0, 1e-9);
    }
}

#[test]
fn a_closed_curve_closes_and_a_cusp_has_two_arms() {
    let case = Case::new(
        &[("x", "(1 - a^2 - b^2)*x - y"), ("y", "x")],
        &[("a", 3.0), ("b", 0.0)],
        Real,
    );
    let found = charted(
        &case,
        &[0.0, 0.0],
        [("a", [-2.0, 2.0]), ("b", [-2.1, 2.0])],
        9,
    );
    let [circle] = &found.curves[..] else {
        panic!("{} curves", found.curves.len())
    };
    assert_eq!(circle.points.first(), circle.points.last());
    circle
        .points
        .iter()
        .for_each(|point| assert_near(point.x.hypot(point.y), 1.0, 1e-10));

    let case = Case::new(&[("x", "a + b*x - x^3")], &[("a", 1.0), ("b", 0.0)], Real);
    let found = charted(&case, &[1.0], [("a", [-1.0, 1.0]), ("b", [-0.9, 1.0])], 12);
    assert!(
        found
            .cells
            .iter()
            .flatten()
            .all(|&cell| cell == Cell::Unstable(0))
    );
    let points = || found.curves.iter().flat_map(|curve| &curve.points);
    points().for_each(|point| assert_near(27.0 * point.x.powi(2), 4.0 * point.y.powi(3), 1e-9));
    assert!(
        points().any(|point| point.x > 0.38)
            && points().any(|point| point.x < -0.38)
            && found.curves.len() <= 2
    );
}
