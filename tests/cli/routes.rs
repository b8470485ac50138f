//! Each paper's closed-form route to its threshold against the general method, and its crate against its spec.

use crate::folder::{Folder, assert_holds, in_checkout};
use serde_json::Value;

/// A paper's model and equilibria, with these experiments alone.
fn spec(id: &str, experiments: &str) -> String {
    let paper: serde_yaml::Mapping = serde_yaml::from_str(
        &std::fs::read_to_string(in_checkout(&format!("papers/{id}/paper.yaml"))).unwrap(),
    )
    .unwrap();
    let kept: serde_yaml::Mapping = paper
        .into_iter()
        .filter(|(key, _)| matches!(key.as_str(), Some("crate" | "model" | "equilibria")))
        .collect();
    format!(
        "{}experiments:\n{experiments}",
        serde_yaml::to_string(&kept).unwrap()
    )
}

fn experiments(text: &str) -> Value {
    let folder = Folder::with(&[("route.yaml", text)]);
    folder.run(&["reproduce", "route.yaml"], 0);
    folder.results("route")["experiments"].take()
}

#[track_caller]
fn assert_same(ours: &Value, theirs: &Value, tolerance: f64) {
    let (Some(a), Some(b)) = (ours.as_f64(), theirs.as_f64()) else {
        panic!("{ours} against {theirs}")
    };
    assert!((a - b).abs() <= tolerance * a.abs(), "{a} against {b}");
}

#[test]
fn each_route_gives_the_first_critical_delay_of_the_general_method() {
    // The second set of each paper makes its equal parameters differ, where a slip could hide.
    for (id, at, [delay, frequency], sets) in [
        (
            "sarwardi-crowley-martin",
            "E_star",
            ["tau_star", "omega_star"],
            [
                "{beta: 0.38}",
                "{beta: 0.388, a: 0.501, b: 0.499, c: 0.502, e1: 0.799, r: 0.0999}",
            ],
        ),
        (
            "reddy-gestation",
            "E4",
            ["tau0", "omega0"],
            ["{}", "{beta: 1.1, alpha: 0.3}"],
        ),
        (
            "pal-refuge",
            "E_star",
            ["tau_star", "eta_star"],
            ["{}", "{l: 0.62, n: 0.11, m: 0.68}"],
        ),
        (
            "aljubouri-fear",
            "E_star",
            ["tau_hat", "beta0"],
            [
                "{r: 2, b: 0.2}",
                "{r: 2.2, b: 0.21, d3: 0.12, k: 0.45, m: 0.33, a: 0.08}",
            ],
        ),
        (
            "rajawat-recovery",
            "E4",
            ["tau_plus", "omega"],
            ["{}", "{b1: 0.0281, beta: 0.0648}"],
        ),
    ] {
        for set in sets {
            let found = experiments(&spec(
                id,
                &format!(
                    "  own: {{quantities: {{at: {at}, with: {set}}}}}\n  general: {{threshold: {{at: {at}, with: {set}, vary: tau, range: [0, 100]}}}}\n"
                ),
            ));
            assert_same(
                &found["general"]["crossings"][0]["value"],
                &found["own"]["values"][delay],
                1e-9,
            );
            assert_same(
                &found["general"]["crossings"][0]["omega"],
                &found["own"]["values"][frequency],
                1e-9,
            );
        }
    }
}

#[test]
fn a_crates_reproduction_number_is_that_of_the_next_generation_matrix() {
    let found = experiments(&spec(
        "rajawat-recovery",
        "  own: {quantities: {}}\n  general: {reproduction: {at: E3, new: {I: beta*I*S/(1 + b*S), Y: 0}}}\n",
    ));
    assert_same(
        &found["general"]["value"],
        &found["own"]["values"]["R0"],
        1e-12,
    );
}

#[test]
fn a_spec_runs_alike_without_its_crate_and_is_refused_when_they_differ() {
    let with_crate = spec("reddy-gestation", "  run: {simulate: {until: 50}}\n");
    let [compiled, typed] = [
        with_crate.clone(),
        with_crate.replace("crate: reddy-gestation\n", ""),
    ]
    .map(|text| experiments(&text));
    assert_same(
        &compiled["run"]["final"]["z"],
        &typed["run"]["final"]["z"],
        1e-8,
    );
    let folder = Folder::with(&[(
        "changed.yaml",
        &with_crate.replace("- mu2*y*z", "- mu1*y*z"),
    )]);
    let printed = folder.run(&["validate", "changed.yaml"], 2);
    assert_holds(&printed.stderr, "the equation of `y` differs");
    assert_holds(&printed.stderr, "`crate:`");
}
