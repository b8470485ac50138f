//! Building models from their written form.

use analysis::model::{Definition, MAX_DELAYS, Part, PartError};
use analysis::{Domain, Linearisation, Model};
use nalgebra::DMatrix;

fn definition<S: AsRef<str>>(equations: &[(&str, &str)], defines: &[(S, S)]) -> Definition {
    let parsed = |name: &str, text: &str| (name.to_owned(), expr::parse(text).unwrap());
    Definition {
        equations: equations
            .iter()
            .map(|(name, text)| parsed(name, text))
            .collect(),
        defines: defines
            .iter()
            .map(|(name, text)| parsed(name.as_ref(), text.as_ref()))
            .collect(),
        parameters: vec!["r".into(), "tau".into()],
        ..Definition::default()
    }
}

fn scalar(rate: &str) -> Result<Model, Vec<PartError>> {
    Model::build(&definition::<&str>(&[("x", rate)], &[]))
}

#[test]
fn equal_delays_share_a_slot() {
    for (rate, delays) in [
        ("x(t) + x(t - 0) + x(t + 0) + x(t - tau + tau)", vec![]),
        ("x(t − τ)*x(t-tau) + x(-tau + t)", vec![3.0]),
        (
            "x(t - tau - r) + x(t - (r + tau)) + x(t - 2*tau)",
            vec![5.0, 6.0],
        ),
        ("x(t - tau + 1) + x(t - .5)", vec![2.0, 0.5]),
    ] {
        assert_eq!(
            scalar(rate).unwrap().delays(&[2.0, 3.0]),
            Ok(delays),
            "{rate}"
        );
    }
}

#[test]
fn a_delayed_shorthand_delays_all_of_itself() {
    let model = Model::build(&definition(
        &[("x", "P(t - tau) - Q")],
        &[("P", "Q*x(t - 1)"), ("Q", "r*x"), ("unused", "x(t - 9)")],
    ))
    .unwrap();
    assert_eq!(model.delays(&[2.0, 3.0]), Ok(vec![3.0, 4.0]));
    assert_eq!(
        model.rate_tape().evaluate(&[2.0, 3.0], &[5.0, 7.0, 11.0]),
        [144.0]
    );
    assert!(
        model.sets_a_delay(1)
            && !model.sets_a_delay(0)
            && model.sets_a_coefficient(0)
            && !model.sets_a_coefficient(1)
    );
}

#[test]
fn the_jacobian_has_one_block_for_each_slot() {
    let model = Model::parse(
        &[("y", "e*y*I(t - n)"), ("I", "y^2 - on")],
        &["e", "n", "on"],
        Domain::Real,
    )
    .unwrap();
    let linear = Linearisation::at(&model, &[2.0, 1.5, 0.0], &[3.0, 5.0]).unwrap();
    assert_eq!(
        linear.current,
        DMatrix::from_row_slice(2, 2, &[10.0, 0.0, 6.0, 0.0])
    );
    assert_eq!(
        linear.delayed,
        [(1.5, DMatrix::from_row_slice(2, 2, &[0.0, 6.0, 0.0, 0.0]))]
    );
    assert!(Linearisation::at(&scalar("sqrt(x)").unwrap(), &[1.0, 1.0], &[0.0]).is_err());
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    for (rate, place, words) in [
        ("r*x(1 - x)", "x(1 - x)", "`x*(1 - x)` for a product"),
        ("r(1 - x)", "r(1 - x)", "`r*(…)`"),
        ("x(t + tau)", "t + tau", "negative delay"),
        ("x(t - -1)", "t - -1", "negative delay"),
        ("x(t - 0,5)", "x(t - 0,5)", "point in decimals"),
        ("x()", "x()", "takes one time"),
        ("x(t - r*x)", "r*x", "state-dependent"),
        ("x(t - x(t - 1))", "t - x(t - 1)", "state-dependent"),
        ("x(t/2)", "t/2", "time-dependent"),
        ("sin(t)*x", "t", "time itself"),
        ("xdot(t - tau)", "xdot(t - tau)", "neutral"),
        ("dxdt(t - tau)", "dxdt(t - tau)", "neutral"),
        ("integral(x, 0, tau)", "integral(x, 0, tau)", "distributed"),
        ("x(t - tua)", "tua", "did you mean `tau`"),
        ("rx", "rx", "`r*x`"),
        ("e^x", "e", "`exp(x)`"),
        ("star(x)", "star(x)", "unknown name"),
    ] {
        let error = scalar(rate).unwrap_err().remove(0).error;
        assert_eq!(&rate[error.span.clone()], place);
        assert!(
            format!("{} {:?}", error.message, error.help).contains(words),
            "{rate}: {error:?}"
        );
    }
}

#[test]
fn a_negative_delay_is_named() {
    let error = scalar("x(t - tau + r)")
        .unwrap()
        .delays(&[2.0, 1.0])
        .unwrap_err();
    assert!(error.to_string().contains("`tau - r` is -1"), "{error}");
}

#[test]
fn every_part_is_checked_and_each_fault_told_once() {
    let defines = [
        ("A", "B + 1"),
        ("B", "A(t - 1)"),
        ("C", "oops"),
        ("unused", "nor"),
    ];
    let errors = Model::build(&definition(
        &[("x", "A + C + C(t - 1)"), ("y", "u")],
        &defines,
    ))
    .unwrap_err();
    let parts: Vec<Part> = errors.iter().map(|error| error.part).collect();
    assert_eq!(
        parts,
        [
            Part::Define(1),
            Part::Define(2),
            Part::Equation(1),
            Part::Define(3)
        ],
        "{errors:?}"
    );
    assert!(errors[0].error.message.contains("A → B → A"));
}

#[test]
fn noise_finds_the_equilibrium_after_the_last_slot() {
    let mut written = definition::<&str>(&[("x", "-x"), ("y", "x(t - 1)")], &[]);
    written.noise = vec![("y".into(), expr::parse("y(t - 2) - star(y)").unwrap())];
    let model = Model::build(&written).unwrap();
    let noise = model.noise().unwrap();
    assert!(model.graph().is_zero(noise[0]));
    assert_eq!(
        model.graph().inputs_of(noise),
        [model.input(2, 1), model.input(3, 1)]
    );
    assert_eq!(model.describe(noise[1]), "y(t - 2) - star(y)");
}

/// A model whose equation is the first of `count` shorthands, each written in terms of the next.
fn chained(count: usize, body: impl Fn(&str, usize) -> String) -> Result<Model, Vec<PartError>> {
    let mut defines: Vec<(String, String)> = (0..count)
        .map(|i| (format!("P{i}"), body(&format!("P{}", i + 1), i)))
        .collect();
    defines.push((format!("P{count}"), "r*x".into()));
    Model::build(&definition(&[("x", "P0")], &defines))
}

#[test]
fn shorthands_are_shared_or_refused_within_a_small_stack() {
    let is_limit = |result: Result<Model, Vec<PartError>>| {
        result.is_err_and(|errors| errors.iter().any(|e| e.error.message.contains("limit")))
    };
    let at_the_limits = move || {
        assert!(
            chained(60, |next, _| format!("{next}*{next} + {next}"))
                .unwrap()
                .graph()
                .size()
                < 200
        );
        assert!(is_limit(chained(1000, |next, _| format!("{next} + 1"))));
        assert!(is_limit(chained(60, |next, i| format!(
            "{next}(t - {i}.1) + {next}(t - {i}.2)"
        ))));
        assert!(is_limit(chained(9, |next, _| format!(
            "{next}{}",
            "*x".repeat(1990)
        ))));
        assert!(is_limit(chained(60, |next, _| format!(
            "{}{next}{}",
            "exp(".repeat(99),
            ")".repeat(99)
        ))));
        assert!(
            chained(60, |next, _| format!(
                "{}{next}{}",
                "x(t - ".repeat(40),
                ")".repeat(40)
            ))
            .is_err()
        );
        assert!(
            chained(60, |next, _| format!(
                "x(t - {next}{})",
                " - r".repeat(1900)
            ))
            .is_err()
        );
        let many: Vec<String> = (0..=MAX_DELAYS).map(|k| format!("x(t - {k}.5)")).collect();
        assert!(is_limit(scalar(&many.join(" + "))) && scalar(&many[1..].join(" + ")).is_ok());
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(at_the_limits)
        .unwrap()
        .join()
        .unwrap();
}
