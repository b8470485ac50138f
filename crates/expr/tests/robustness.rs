//! No text makes the crate panic, overflow its stack or grow without bound.
//!
//! `PROPTEST_CASES=1000000` turns the properties into a fuzz run.

use expr::{Error, Expr, Graph, MAX_DEPTH, MAX_TOKENS, Tape, parse, parse_with_names};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const VALUES: &[&str] = &[
    "x", "y", "β₁", "x_star", "2", "0", "1", ".5", "3.", "1e-3", "9999999", "pi", "a.b[0]", "a.-1",
    "a-b",
];
const FORMS: &[&str] = &[
    "A + B", "A − B", "A*B", "A/B", "A^B", "A**B", "-A", "+A", "A²", "A⁻¹", "(A)", "[A]", "(A)",
    "exp(A)", "sqrt(A)", "abs{A}", "f(A, B)", "star(A)", "[A, B]", "A < B", "A ≥ B", "A and B",
    "A or B", "not A",
];
const DEBRIS: &[&str] = &[
    "(",
    ")",
    "]",
    "{",
    ",",
    ".",
    "e",
    "−",
    "⁻",
    "⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹",
    "₁",
    "_",
    "𝛳",
    "\u{a0}",
    "\0",
    "'",
    "=",
    "!",
    "&",
    "|",
    " ",
];

fn well_formed() -> impl Strategy<Value = String> {
    prop::sample::select(VALUES)
        .prop_map(String::from)
        .prop_recursive(6, 40, 2, |inner| {
            (prop::sample::select(FORMS), inner.clone(), inner)
                .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
        })
}

fn debris() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        4 => prop::sample::select([VALUES, DEBRIS].concat()).prop_map(String::from),
        1 => any::<char>().prop_map(String::from),
        2 => well_formed(),
    ];
    prop::collection::vec(piece, 0..6).prop_map(|pieces| pieces.concat())
}

fn assert_placed(text: &str, errors: &[Error]) {
    assert!(!errors.is_empty());
    for error in errors {
        assert!(
            text.get(error.span.clone()).is_some(),
            "{error:?} in {text:?}"
        );
    }
}

fn assert_balanced(latex: &str) {
    let depth = latex.chars().try_fold(0usize, |depth, c| match c {
        '{' => Some(depth + 1),
        '}' => depth.checked_sub(1),
        _ => Some(depth),
    });
    assert_eq!(
        (depth, latex.matches(r"\left").count()),
        (Some(0), latex.matches(r"\right").count()),
        "{latex}"
    );
}

/// Takes a text through everything that the crate does.
fn exercise(text: &str) -> Option<Expr> {
    let expr = parse_with_names(text, &["a-b", "2-β"])
        .inspect_err(|errors| assert_placed(text, errors))
        .ok()?;
    assert!(
        expr.walk()
            .all(|part| text.get(part.span.clone()).is_some())
    );
    let latex = expr.to_latex();
    assert_balanced(&latex);
    assert!(latex.len().max(expr.to_string().len()) <= 30 * text.len());
    let mut graph = Graph::default();
    match graph.lower(&expr, &mut ["x", "y", "beta1", "x_star"].as_slice()) {
        Err(errors) => assert_placed(text, &errors),
        Ok(mut node) => {
            (0..3).for_each(|order| node = graph.derivative(node, order % 2));
            assert!(graph.size() <= 200 * text.len());
            assert_eq!(
                Tape::new(&graph, &[node], 2)
                    .evaluate(&[0.5, 2.0], &[0.0, -1.0])
                    .len(),
                1
            );
        }
    }
    Some(expr)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn printing_then_parsing_gives_the_same_tree(text in well_formed()) {
        if let Some(expr) = exercise(&text) {
            prop_assert_eq!(parse_with_names(&expr.to_string(), &["a-b"]), Ok(expr));
        }
    }

    #[test]
    fn any_text_gives_a_tree_or_placed_errors(text in debris()) {
        exercise(&text);
    }

    #[test]
    fn numbers_read_back_exactly(value in prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL) {
        prop_assert_eq!(expr::constant_value(&parse(&Expr::number(value).to_string()).unwrap()), Ok(value));
    }
}

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("{}x{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn the_limits_fit_a_small_stack() {
    let at_the_limits = || {
        let chains =
            ["+y", "*x", "/y", " and x", "<x"].map(|link| nested("", link, MAX_TOKENS / 2 - 1));
        let nests = [
            ("(", ")"),
            ("-", ""),
            ("x^", ""),
            ("exp(", ")"),
            ("not ", ""),
            ("[x,", "]"),
        ]
        .map(|(open, close)| nested(open, close, MAX_DEPTH - 1));
        for text in chains.iter().chain(&nests) {
            let expr = exercise(text).unwrap();
            assert!(expr == expr.clone());
        }
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(at_the_limits)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn text_past_the_limits_is_refused() {
    for text in [
        nested("(", ")", MAX_DEPTH),
        nested("-", "", 1000),
        nested("", "+x", MAX_TOKENS / 2),
        nested("(", "", 1_000_000),
    ] {
        assert!(parse(&text).unwrap_err()[0].message.contains("limit"));
    }
    // Superscripts in a row would make a tree as deep as the text is long.
    assert!(parse(&nested("", " ²", MAX_TOKENS - 1)).is_err());
    // Each chain copies its middle term, which would double the tree at every level.
    assert!(parse(&nested("0 < (", ") < 1", 40)).is_err());
}
