//! Equilibria against published values, closed forms and models with planted roots.

mod common;

use analysis::Domain::{Nonnegative, Real};
use analysis::equilibria::{Effort, Equilibria, find_all, find_on_face, refine};
use analysis::random::Random;
use common::*;

fn all(case: &Case) -> Equilibria {
    find_all(&case.model, &case.parameters, Effort::Thorough).unwrap()
}

fn interior(case: &Case) -> Vec<Vec<f64>> {
    let states: Vec<usize> = (0..case.model.dimension()).collect();
    let found = find_on_face(&case.model, &case.parameters, &states, Effort::Thorough).unwrap();
    found.points.into_iter().map(|point| point.state).collect()
}

fn agree(found: &[f64], expected: &[f64], tolerance: f64) -> bool {
    found
        .iter()
        .zip(expected)
        .all(|(x, y)| (x - y).abs() <= tolerance * y.abs())
}

#[track_caller]
fn assert_has(case: &Case, expected: &[f64], tolerance: f64) {
    let found = all(case);
    assert!(
        found
            .points
            .iter()
            .any(|point| agree(&point.state, expected, tolerance)),
        "{found:?}"
    );
}

#[track_caller]
fn assert_exactly(case: &Case, expected: &[&[f64]], tolerance: f64) {
    let found = all(case);
    let matches = found.points.len() == expected.len()
        && found
            .points
            .iter()
            .zip(expected)
            .all(|(point, state)| agree(&point.state, state, tolerance));
    assert!(
        matches && found.continua.is_empty() && !found.cut_short,
        "{found:?}"
    );
}

#[test]
fn the_papers_equilibria_are_found() {
    assert_has(&sarwardi(), &[9.5687299635, 0.0, 3.3013652161], 1e-10);
    assert_has(
        &reddy(),
        &[14.0929142872, 6.5076873927, 7.9074259491],
        1e-10,
    );
    assert_has(&pal(), &[0.6948846169, 0.1572745287, 0.5727602582], 1e-9);
    assert_has(&pal(), &[0.25964160, 0.39071384, 0.30474838], 1e-7);
    assert_has(
        &rajawat(),
        &[33.5049847703, 4.8456022561, 12.0260113525, 2.3404837044],
        1e-10,
    );
}

#[test]
fn narrow_windows_are_seen_from_both_sides() {
    for (beta, count) in [
        (0.0643581, 0),
        (0.0643583, 1),
        (0.0650777, 1),
        (0.0650779, 0),
        (0.075, 0),
    ] {
        assert_eq!(
            interior(&rajawat().with(&[("beta", beta)])).len(),
            count,
            "β = {beta}"
        );
    }
    for (m, count) in [(0.788166862, 2), (0.788166863, 0)] {
        assert_eq!(interior(&pal().with(&[("m", m)])).len(), count, "m = {m}");
    }
    let count = |k| all(&aljubouri().with(&[("k", k)])).points.len();
    assert_eq!(count(0.006), 7);
    assert_eq!(count(0.0050938), count(0.0050936) + 2);
    assert_eq!(count(0.0069202), count(0.0069204) + 2);
}

#[test]
fn a_zero_over_zero_is_an_equilibrium_only_by_continuity() {
    let found = all(&sarwardi());
    let without: Vec<&[f64]> = found
        .points
        .iter()
        .filter(|point| !point.has_jacobian)
        .map(|point| &point.state[..])
        .collect();
    assert_eq!(without, [[0.0, 0.0, 0.0], [10.0, 0.0, 0.0]]);
    let gompertz = Case::new(&[("x", "x*log(50/x)")], &[], Nonnegative);
    assert_exactly(&gompertz, &[&[0.0], &[50.0]], 1e-13);
    // y²/x has no limit at the origin.
    let leslie = Case::new(
        &[("x", "x*(1 - x) - x*y"), ("y", "y*(1 - y/x)")],
        &[],
        Nonnegative,
    );
    assert_exactly(&leslie, &[&[1.0, 0.0], &[0.5, 0.5]], 1e-13);
}

#[test]
fn continua_are_not_listed_as_points() {
    let sir = [
        ("S", "-0.5*S*I/1000"),
        ("I", "0.5*S*I/1000 - 0.5*S(t - 4)*I(t - 4)/1000"),
        ("R", "0.5*S(t - 4)*I(t - 4)/1000"),
    ];
    let sis = [("S", "-2*S*I + I"), ("I", "2*S*I - I")];
    let exchange = [("x", "y - 3*x"), ("y", "3*x - y")];
    for (equations, domain) in [
        (&sir[..], Nonnegative),
        (&sis, Nonnegative),
        (&exchange, Nonnegative),
        (&exchange, Real),
    ] {
        let case = Case::new(equations, &[], domain);
        let found = all(&case);
        assert!(
            found.points.is_empty() && !found.continua.is_empty(),
            "{found:?}"
        );
    }
    let case = Case::new(&sis, &[], Nonnegative);
    let origin = find_on_face(&case.model, &[], &[], Effort::Quick).unwrap();
    assert!(origin.points.is_empty() && !origin.continua.is_empty());
    let ring = all(&Case::new(
        &[("x", "x*(1 - x^2 - y^2)"), ("y", "y*(1 - x^2 - y^2)")],
        &[],
        Real,
    ));
    assert_eq!((ring.points.len(), ring.continua.len()), (1, 1), "{ring:?}");
}

#[test]
fn multiple_roots_count_once_and_limits_not_at_all() {
    let one = |rate, domain| Case::new(&[("x", rate)], &[], domain);
    assert_exactly(&one("x*(1 - x) - 0.25", Nonnegative), &[&[0.5]], 1e-7);
    assert_exactly(&one("-(x - 2)^3", Real), &[&[2.0]], 1e-4);
    assert_exactly(&one("-x^3", Real), &[&[0.0]], 0.0);
    assert_exactly(&one("tanh(x) - x", Real), &[&[0.0]], 0.0);
    assert_exactly(&one("x*exp(-x)", Real), &[&[0.0]], 0.0);
    assert_exactly(&one("1 - x/(1 + x)", Nonnegative), &[], 0.0);
    assert_exactly(&one("1 - tanh(x)", Real), &[], 0.0);
    let critical = [("S", "1 - S - 2*S*I"), ("E", "2*S*I - 2*E"), ("I", "E - I")];
    assert_exactly(
        &Case::new(&critical, &[], Nonnegative),
        &[&[1.0, 0.0, 0.0]],
        1e-13,
    );
}

#[test]
fn a_root_very_near_the_boundary_is_kept() {
    let case = Case::new(
        &[("S", "1 - S - b*S*I"), ("I", "b*S*I - I")],
        &[("b", 1.0 + 1e-9)],
        Nonnegative,
    );
    assert_exactly(&case, &[&[1.0, 0.0], &[1.0, 1e-9]], 1e-6);
}

#[test]
fn a_face_need_not_be_invariant() {
    let case = Case::new(&[("x", "v"), ("v", "2 - x(t - 1) - v")], &[], Nonnegative);
    assert_exactly(&case, &[&[2.0, 0.0]], 1e-14);
    assert_exactly(&stabilised_oscillator(), &[&[0.0, 0.0]], 0.0);
}

#[test]
fn planted_roots_are_found_at_any_scale() {
    let equations = [
        (
            "x",
            "x*(x/a - 1)*(1 - x/b)*(1 - x/c)*(1 - x/d) + x*(y/k - x/a)",
        ),
        ("y", "k*x(t - 1)/a - y"),
    ];
    let mut case = Case::new(
        &equations,
        &[("a", 1.0), ("b", 1.0), ("c", 1.0), ("d", 1.0), ("k", 1.0)],
        Nonnegative,
    );
    let mut random = Random::new(3, 0);
    for _ in 0..40 {
        let mut root = random.log_uniform(1e-7, 1e9);
        for place in 0..4 {
            root *= 1.0 + random.log_uniform(0.02, 30.0);
            case.parameters[place] = root;
        }
        case.parameters[4] = random.log_uniform(1e-7, 1e9);
        let found: Vec<f64> = interior(&case).iter().map(|state| state[0]).collect();
        assert!(
            found.len() == 4 && agree(&found, &case.parameters, 1e-8),
            "{found:?} for {:?}",
            case.parameters
        );
    }
}

#[test]
fn steep_switches_have_all_their_states() {
    let equations = [
        ("x", "0.05 + x^h/(0.5^h + x^h) - x"),
        ("y", "0.05 + y^h/(0.5^h + y^h) - y + 0.001*x"),
    ];
    for steepness in [4.0, 12.5, 60.0] {
        assert_eq!(
            all(&Case::new(&equations, &[("h", steepness)], Nonnegative))
                .points
                .len(),
            9,
            "{steepness}"
        );
    }
    let cells = [
        ("x", "3*tanh(x) - x + 0.1*y"),
        ("y", "3*tanh(y) - y + 0.1*z"),
        ("z", "3*tanh(z) - z + 0.1*x"),
    ];
    assert_eq!(all(&Case::new(&cells, &[], Real)).points.len(), 27);
}

fn large(rate: impl Fn(usize) -> String) -> Case {
    let equations: Vec<(String, String)> = (0..30).map(|i| (format!("x{i}"), rate(i))).collect();
    let equations: Vec<(&str, &str)> = equations
        .iter()
        .map(|(state, rate)| (&state[..], &rate[..]))
        .collect();
    Case::new(&equations, &[], Nonnegative)
}

#[test]
fn thirty_states_are_practical() {
    let stages = large(|i| {
        if i == 0 {
            "3*x29(t - 1)*exp(-x29(t - 1)) - x0".into()
        } else {
            format!("x{} - x{i}", i - 1)
        }
    });
    assert_exactly(&stages, &[&[0.0; 30], &[3f64.ln(); 30]], 1e-12);
    let rivals = large(|i| format!("x{i}*(1 - x{i} - 0.25*x{})", (i + 1) % 30));
    let found = find_all(&rivals.model, &[], Effort::Quick).unwrap();
    assert!(found.cut_short);
    assert!(agree(
        &found.points.last().unwrap().state,
        &[0.8; 30],
        1e-12
    ));
}

#[test]
fn endless_roots_cut_the_search_short() {
    assert!(all(&Case::new(&[("x", "0.5 - sin(x(t - 1))")], &[], Real)).cut_short);
}

#[test]
fn the_quick_search_seldom_misses() {
    let mut random = Random::new(5, 0);
    let (mut total, mut missed) = (0, 0);
    for mut case in [sarwardi(), reddy(), pal(), aljubouri(), rajawat()] {
        let printed = case.parameters.clone();
        for _ in 0..20 {
            case.parameters = printed
                .iter()
                .map(|value| value * random.log_uniform(0.3, 3.0))
                .collect();
            let (thorough, quick) = (
                all(&case),
                find_all(&case.model, &case.parameters, Effort::Quick).unwrap(),
            );
            let within = |a: &Equilibria, state: &[f64]| {
                a.points
                    .iter()
                    .any(|point| agree(&point.state, state, 1e-8))
            };
            assert!(
                quick
                    .points
                    .iter()
                    .all(|point| within(&thorough, &point.state))
            );
            total += thorough.points.len();
            missed += thorough
                .points
                .iter()
                .filter(|point| !within(&quick, &point.state))
                .count();
        }
    }
    assert!(missed * 100 <= total, "{missed} of {total}");
}

#[test]
fn a_zero_that_is_only_rounded_can_be_refined() {
    let ring = [
        ("x", "a*tanh(y) + a*tanh(z) - x"),
        ("y", "a*tanh(z) + a*tanh(x) - y"),
        ("z", "a*tanh(x) + a*tanh(y) - z"),
    ];
    for gain in [-2.75, -2.25, -1.75] {
        let case = Case::new(&ring, &[("a", gain)], Real);
        let found = all(&case);
        assert_eq!(found.points.len(), 13, "{found:?}");
        for point in found.points {
            let refined = refine(&case.model, &case.parameters, &point.state).unwrap();
            refined
                .state
                .iter()
                .zip(&point.state)
                .for_each(|(x, y)| assert_near(*x, *y, 1e-10));
        }
    }
}

#[test]
fn refining_keeps_the_face_and_rejects_bad_input() {
    let case = sarwardi();
    let refined = refine(&case.model, &case.parameters, &[9.0, 0.0, 3.0]).unwrap();
    assert!(agree(
        &refined.state,
        &[9.5687299635, 0.0, 3.3013652161],
        1e-10
    ));
    for guess in [
        &[0.0, 1.0, 0.0][..],
        &[1.0],
        &[-1.0, 0.0, 0.0],
        &[f64::NAN, 1.0, 1.0],
    ] {
        assert!(refine(&case.model, &case.parameters, guess).is_err());
    }
}

#[test]
fn an_equilibrium_beside_a_transcritical_point_is_no_continuum() {
    let sir = [
        ("S", "0.1 - b*S*I(t - 1) - 0.1*S"),
        ("I", "b*S*I(t - 1) - 0.3*I"),
        ("R", "0.2*I - 0.1*R"),
    ];
    let predation = [("x", "x*(1 - x - y)"), ("y", "y*(b*x - 0.3 - y)")];
    for (equations, on_boundary) in [(&sir[..], 1), (&predation[..], 2)] {
        for excess in [
            -1e-10, -1e-12, 0.0, 1e-13, 1e-12, 3e-12, 1e-11, 1e-10, 3e-10,
        ] {
            let b = 0.3 * (1.0 + excess);
            let case = Case::new(equations, &[("b", b)], Nonnegative);
            let found = find_all(&case.model, &case.parameters, Effort::Thorough).unwrap();
            assert!(found.continua.is_empty(), "{excess}: {found:?}");
            let interior = found.points.len() - on_boundary;
            let allowed = usize::from(excess >= 1e-10)..=usize::from(excess > 0.0);
            assert!(allowed.contains(&interior), "{excess}: {found:?}");
        }
    }
}
