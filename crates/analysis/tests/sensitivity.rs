//! R₀ and derivatives by parameters, against closed forms.

mod common;

use analysis::reproduction::next_generation;
use analysis::sensitivity::{by_differences, of_expression};
use analysis::{Domain, Linearisation};
use common::{Case, assert_near};

const RATES: [(&str, f64); 5] = [
    ("beta", 0.9),
    ("sigma", 0.25),
    ("gamma", 0.2),
    ("mu", 0.02),
    ("tau", 3.0),
];
const INFECTION: &str = "beta*exp(-mu*tau)*S(t - tau)*I(t - tau)";

fn disease_free(equations: [&str; 3]) -> Linearisation {
    let case = Case::new(
        &[
            ("S", equations[0]),
            ("E", equations[1]),
            ("I", equations[2]),
        ],
        &RATES,
        Domain::Nonnegative,
    );
    Linearisation::at(&case.model, &case.parameters, &[1.0, 0.0, 0.0]).unwrap()
}

fn seir() -> Linearisation {
    disease_free([
        "mu - beta*S*I - mu*S",
        &format!("{INFECTION} - (sigma + mu)*E"),
        "sigma*E - (gamma + mu)*I",
    ])
}

#[test]
fn the_reproduction_number_of_a_delayed_seir_model() {
    let found = next_generation(&seir(), &disease_free(["0", INFECTION, "0"]), &[1, 2]).unwrap();
    assert_near(
        found.number,
        0.9 * (-0.06f64).exp() * 0.25 / (0.27 * 0.22),
        1e-13,
    );
}

#[test]
fn a_split_that_leaves_out_the_infections_is_refused() {
    assert!(next_generation(&seir(), &disease_free(["0", "0", "0"]), &[1, 2]).is_err());
    assert!(next_generation(&seir(), &disease_free(["0", "-I", "0"]), &[1, 2]).is_err());
}

#[test]
fn an_expression_moves_with_the_equilibrium() {
    // At the equilibrium x = √(a/b), so a·x has the elasticities 3/2 and −1/2.
    let parameters = [("a", 8.0), ("b", 2.0)];
    let model = Case::new(
        &[("x", "a - b*x*x(t - 1)")],
        &parameters,
        Domain::Nonnegative,
    );
    let subject = Case::new(&[("x", "a*x")], &parameters, Domain::Nonnegative);
    let derivatives = of_expression(
        &model.model,
        &subject.model,
        &model.parameters,
        Some(&[2.0]),
        &[0, 1],
    )
    .unwrap();
    assert_near(derivatives[0] * 8.0 / 16.0, 1.5, 1e-14);
    assert_near(derivatives[1] * 2.0 / 16.0, -0.5, 1e-14);
}

#[test]
fn differences_reach_six_digits_near_an_edge_and_refuse_a_kink() {
    let root = |x: f64| (x >= 1.0).then(|| (x - 1.0).sqrt());
    assert_near(by_differences(root, 1.01).unwrap(), 5.0, 5e-6);
    assert!(by_differences(|x| Some(1.0 + (x - 2.0).abs()), 2.0).is_err());
}
