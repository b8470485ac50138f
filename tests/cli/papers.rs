//! The five papers against values recomputed independently, with sympy, scipy, mpmath and DDE-BIFTOOL.

use crate::folder::Folder;
use serde_json::{Value, json};
use std::sync::LazyLock;

/// One audit of the built-in papers serves every test here.
static AUDITS: LazyLock<[Paper; 5]> = LazyLock::new(|| {
    let folder = Folder::new();
    folder.run(&["reproduce"], 0);
    [
        "sarwardi-crowley-martin",
        "reddy-gestation",
        "pal-refuge",
        "aljubouri-fear",
        "rajawat-recovery",
    ]
    .map(|id| Paper(folder.results(id)))
});

struct Paper(Value);

impl Paper {
    #[track_caller]
    fn result(&self, path: &str) -> &Value {
        self.0["experiments"]
            .pointer(&format!("/{}", path.replace('.', "/")))
            .unwrap_or_else(|| panic!("no result {path}"))
    }

    /// Asserts the numbers at `path` to within one unit of the last digit given.
    #[track_caller]
    fn gives(&self, path: &str, expected: &str) {
        let found = self.result(path);
        let numbers: Vec<&Value> = found
            .as_object()
            .map_or(vec![found], |state| state.values().collect());
        assert_eq!(
            numbers.len(),
            expected.split(' ').count(),
            "{path} is {found}"
        );
        for (number, text) in numbers.into_iter().zip(expected.split(' ')) {
            let unit = 0.1f64
                .powi(
                    text.split_once('.')
                        .map_or(12, |(_, decimals)| decimals.len() as i32),
                )
                .max(1e-10);
            assert!(
                number
                    .as_f64()
                    .is_some_and(|number| (number - text.parse::<f64>().unwrap()).abs() <= unit),
                "{path} is {found}, not {expected}"
            );
        }
    }

    #[track_caller]
    fn finding(&self, list: &str, id: &str) -> &Value {
        self.0[list]
            .as_array()
            .unwrap()
            .iter()
            .find(|item| item["id"] == id)
            .unwrap_or_else(|| panic!("no `{id}` among the {list}"))
    }

    #[track_caller]
    fn judges(&self, list: &str, verdict: &str, ids: &[&str]) {
        ids.iter()
            .for_each(|id| assert_eq!(self.finding(list, id)["verdict"], verdict, "{id}"));
    }

    fn explanations(&self) -> impl Iterator<Item = &Value> {
        self.0["explanations"].as_array().unwrap().iter()
    }

    fn supported(&self) -> Vec<&Value> {
        self.explanations()
            .filter(|one| one["supported"] == true)
            .collect()
    }

    fn has_cause(&self, cause: &str, claim: &str) -> bool {
        self.explanations()
            .any(|one| one["cause"] == cause && one["fixes"] == json!([claim]))
    }
}

#[test]
fn sarwardi() {
    let paper = &AUDITS[0];
    assert_eq!(paper.result("onset-tau.stable_for_every_delay"), true);
    paper.gives("onset-beta.value", "0.389679320929");
    paper.gives("onset-beta.loss.omega", "0.081026569768");
    paper.gives("onset-beta.loss.l1", "-0.35357298");
    paper.gives("disease-free.state", "9.5687299635 0 3.3013652161");
    paper.gives("invasion.value", "0.00836056616759");
    paper.judges(
        "claims",
        "contradicted",
        &[
            "tau-star",
            "tau-star-conclusion",
            "beta-star",
            "beta-star-conclusion",
            "disease-free-state",
            "invasion",
        ],
    );
    paper.judges("claims", "reproduced", &["figure-7-delayed"]);
    paper.judges("formulas", "contradicted", &["c12"]);
    assert_eq!(paper.finding("claims", "tau-star")["rigour"], "proved");
    assert!(
        paper
            .explanations()
            .any(|one| one["changes"] == json!({"K": 100.0}) && one["support"] == "suggestive")
    );
    assert!(
        paper.supported().is_empty()
            && !paper.explanations().any(|one| one["fixes"]
                .as_array()
                .unwrap()
                .contains(&json!("tau-star")))
    );
    let under_nu = paper.0["readings"][0]["claims"]
        .as_array()
        .unwrap()
        .iter()
        .find(|claim| claim["id"] == "beta-star")
        .unwrap();
    assert!((under_nu["computed"].as_f64().unwrap() - 0.15292246).abs() < 1e-8);
}

#[test]
fn reddy() {
    let paper = &AUDITS[1];
    paper.gives("onset.value", "0.220283203179");
    paper.gives("onset.loss.enclosure.value.0", "0.220283203179");
    paper.gives("onset.loss.enclosure.value.1", "0.220283203179");
    paper.gives("onset.loss.omega", "0.599319405407");
    paper.gives("onset.loss.l1", "-0.00031262073");
    paper.gives("onset.loss.transversality", "0.13584754268");
    paper.gives("onset.state", "14.0929142872 6.5076873927 7.9074259491");
    paper.gives(
        "noise.mean_square.limits",
        "0.36993514 1.47737538 0.38084147",
    );
    paper.gives("noise.mean_square.limit_all_equal", "0.26540202");
    paper.judges("claims", "close", &["tau0"]);
    paper.judges("formulas", "contradicted", &["J-22", "z-star"]);
    paper.judges("theorems", "contradicted", &["theorem-3-3"]);
    assert!(paper.has_cause("grid", "tau0") && paper.supported().is_empty());
}

#[test]
fn pal() {
    let paper = &AUDITS[2];
    paper.gives("onset.value", "1.932953526549");
    paper.gives("onset.loss.omega", "0.111508784946");
    paper.gives("onset.loss.l1", "-5.7196984");
    paper.gives("refuge.gain.value", "0.633095083172");
    paper.gives("conversion.value", "0.854183680805");
    paper.gives(
        "coexistence.state",
        "0.6948846169 0.1572745287 0.5727602582",
    );
    paper.gives(
        "all-equilibria.points.3.state",
        "0.25964160 0.39071384 0.30474838",
    );
    paper.gives("refuge.covers.1", "0.78816686223");
    paper.gives("conversion.covers.0", "0.69061281642");
    paper.gives("figure-5-orbit.period", "153.0168");
    paper.gives("figure-5-orbit.peaks", "2");
    paper.gives("route.values.tau_plus", "1.5893021238");
    assert_eq!(paper.result("irregular.positive"), true);
    paper.judges(
        "claims",
        "contradicted",
        &["tau-star", "e-star", "figure-5-chaos"],
    );
    paper.judges("claims", "close", &["m-star", "coexistence-state"]);
    paper.judges("formulas", "contradicted", &["E4-feasible"]);
    paper.judges("theorems", "contradicted", &["global-stability"]);
    assert_eq!(paper.finding("claims", "tau-star")["rigour"], "proved");
    assert!(paper.supported().is_empty());
}

#[test]
fn aljubouri() {
    let paper = &AUDITS[3];
    paper.gives("onset.value", "9.605033050491");
    paper.gives("onset.loss.omega", "0.648201644008");
    paper.gives("onset.loss.l1", "-0.027771003");
    paper.gives("onset.gain.value", "0.565229709575");
    paper.gives("onset.crossings.2.value", "11.226895046487");
    assert_eq!(paper.result("onset.crossings.2.criticality"), "subcritical");
    assert_eq!(paper.result("onset.switches").as_array().unwrap().len(), 12);
    for (place, boundary) in ["0.0500000000", "0.1700000000", "0.5692374728", "2.7048849"]
        .into_iter()
        .enumerate()
    {
        paper.gives(&format!("along_r.boundaries.{place}"), boundary);
    }
    paper.gives("orbit14c.period", "30.8446");
    paper.gives("orbit14c.peaks", "3");
    paper.gives("exponent_longer.exponents.0", "0.008");
    paper.judges("claims", "close", &["tau-hat"]);
    paper.judges("claims", "contradicted", &["fig14c", "fig3b"]);
    paper.judges("formulas", "contradicted", &["a22"]);
    paper.judges("theorems", "contradicted", &["four-equilibria"]);
    paper.judges("theorems", "vacuous", &["Estar-stable"]);
    assert_eq!(paper.finding("claims", "fig2d")["agreement"], "truncated");
    assert_eq!(
        paper
            .supported()
            .iter()
            .map(|one| &one["changes"])
            .collect::<Vec<_>>(),
        [&json!({"a": 0.75})]
    );
    assert!(paper.has_cause("finite-run", "tau-hat"));
}

#[test]
fn rajawat() {
    let paper = &AUDITS[4];
    paper.gives(
        "figure-3-roots.state",
        "33.5049847703 4.8456022561 12.0260113525 2.3404837044",
    );
    assert_eq!(
        paper.result("figure-3-delay.unstable_for_every_delay"),
        true
    );
    paper.gives("figure-3-R0.value", "0.99880414071");
    paper.gives("figure-3.period", "16.02");
    paper.gives("figure-3.runs.1.first_negative.t", "10.22");
    paper.gives("figure-4-equilibria.interior", "0");
    paper.gives("figure-4-R0.value", "1.1524663162");
    paper.gives("figure-2-roots.roots.0.re", "0.0858599364");
    paper.gives("interior-window.covers.0", "0.0643582");
    paper.gives("interior-window.covers.1", "0.0650778");
    paper.gives("section-8.values.table2_alpha1", "-1.97317");
    paper.gives("section-8.values.table2_d", "0.000166549");
    paper.judges("claims", "contradicted", &["threshold", "figure-2"]);
    paper.judges("claims", "untestable", &["figure-1-a"]);
    paper.judges("theorems", "contradicted", &["positivity"]);
    let supported = paper.supported();
    assert!(
        supported.len() == 1
            && supported[0]["says"]
                .as_str()
                .unwrap()
                .contains("K*b1*d1 for the printed K*b1*d")
    );
}

#[test]
fn at_most_one_claim_in_twenty_is_inconclusive() {
    for paper in AUDITS.iter() {
        let verdicts = crate::folder::verdicts(&paper.0);
        assert!(
            20 * verdicts
                .iter()
                .filter(|&&verdict| verdict == "inconclusive")
                .count()
                <= verdicts.len(),
            "{}",
            paper.0["id"]
        );
    }
}
