//! Values against a plain walk of the tree, and derivatives against Cauchy's integral formula.

use expr::{Expr, Function, Graph, Kind, Node, Operator, Tape, parse};
use num_complex::Complex64;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const NAMES: [&str; 2] = ["x", "y"];

/// Formulas that are analytic and positive near the positive quadrant.
fn formula() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(&["x", "y", "x", "y", "1", "2", "0.3", "pi"][..])
        .prop_map(String::from);
    let forms = [
        "A + B",
        "A*B",
        "A/B",
        "A^2",
        "A^-3",
        "A^0",
        "A^0.7",
        "A^tanh(B)",
        "sqrt(A)",
        "exp(-tanh(A))",
        "log(1 + A)",
        "2 - sin(log(A))",
        "2 + cos(log(A))",
        "tan(tanh(A))",
        "cosh(log(A))",
        "sinh(tanh(A))",
        "A - A + B",
        "0*A + B/1",
        "-1*(0 - A)",
        "0/A + B^1",
    ];
    leaf.prop_recursive(3, 12, 2, move |inner| {
        (prop::sample::select(forms.to_vec()), inner.clone(), inner).prop_map(|(form, a, b)| {
            form.replace('A', &format!("({a})"))
                .replace('B', &format!("({b})"))
        })
    })
}

/// The oracle, which shares nothing with the graph or the tape.
fn walk(expr: &Expr, point: [Complex64; 2]) -> Complex64 {
    let parts: Vec<Complex64> = expr
        .children()
        .into_iter()
        .map(|part| walk(part, point))
        .collect();
    match &expr.kind {
        Kind::Number(literal) => literal.value.into(),
        Kind::Name(name) => NAMES
            .iter()
            .position(|known| known == name)
            .map_or(std::f64::consts::PI.into(), |i| point[i]),
        Kind::Negate(_) => -parts[0],
        Kind::Binary(Operator::Add, ..) => parts[0] + parts[1],
        Kind::Binary(Operator::Subtract, ..) => parts[0] - parts[1],
        Kind::Binary(Operator::Multiply, ..) => parts[0] * parts[1],
        Kind::Binary(Operator::Divide, ..) => parts[0] / parts[1],
        Kind::Binary(Operator::Power, ..) => (parts[0].ln() * parts[1]).exp(),
        Kind::Call(name, _) => match name.as_str() {
            "exp" => parts[0].exp(),
            "log" => parts[0].ln(),
            "sqrt" => parts[0].sqrt(),
            "sin" => parts[0].sin(),
            "cos" => parts[0].cos(),
            "tan" => parts[0].tan(),
            "sinh" => parts[0].sinh(),
            "cosh" => parts[0].cosh(),
            "tanh" => 2.0 / (1.0 + (-2.0 * parts[0]).exp()) - 1.0,
            other => panic!("{other} is not generated"),
        },
        other => panic!("{other:?} is not generated"),
    }
}

/// The derivative of some order along `direction`, by the trapezoidal rule on a small circle.
fn cauchy(expr: &Expr, point: [f64; 2], direction: [f64; 2], order: i32) -> f64 {
    let term = |k: i32| {
        let offset = Complex64::from_polar(0.02, f64::from(k) * std::f64::consts::TAU / 32.0);
        walk(expr, [0, 1].map(|i| point[i] + offset * direction[i])) / offset.powi(order)
    };
    (0..32).map(term).sum::<Complex64>().re / 32.0 * f64::from((1..=order).product::<i32>())
}

fn lowered(text: &str) -> (Graph, Node) {
    let mut graph = Graph::default();
    let node = graph
        .lower(&parse(text).unwrap(), &mut NAMES.as_slice())
        .unwrap();
    (graph, node)
}

fn value(graph: &Graph, node: Node, point: [f64; 2]) -> f64 {
    Tape::new(graph, &[node], 1).evaluate(&point[..1], &point[1..])[0]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn derivatives_to_third_order_are_exact(text in formula(), point in [0.8..1.3, 0.8..1.3], direction in [-1.0..1.0, -1.0..1.0]) {
        let (expr, (mut graph, root)) = (parse(&text).unwrap(), lowered(&text));
        let rates = direction.map(|rate| graph.exact(rate));
        let (mut by_partials, mut directional) = (root, root);
        let size = value(&graph, root, point);
        for order in 0..=3 {
            let expected = cauchy(&expr, point, direction, order);
            for node in [by_partials, directional] {
                let found = value(&graph, node, point);
                prop_assert!((found - expected).abs() < 1e-7 * (1.0 + size + expected.abs()), "order {order}: {found} for {expected}");
            }
            let [a, b] = [0, 1].map(|input| {
                let partial = graph.derivative(by_partials, input);
                graph.multiply(partial, rates[input])
            });
            by_partials = graph.add(a, b);
            directional = graph.directional_derivatives(&[directional], |input| rates[input])[0];
        }
    }

    #[test]
    fn a_graph_prints_and_factors_as_the_same_function(text in formula(), point in [0.8..1.3, 0.8..1.3]) {
        let (mut graph, root) = lowered(&format!("x*({text}) - x^3/({text})"));
        let expected = value(&graph, root, point);
        let printed = graph.to_expr(root, &|input| Kind::Name(NAMES[input].into()).into(), 1000).unwrap();
        let (again, node) = lowered(&printed.to_string());
        prop_assert_eq!(value(&again, node, point), expected);
        let quotient = graph.factor_out(root, 0).unwrap();
        prop_assert!((point[0] * value(&graph, quotient, point) - expected).abs() < 1e-12 * (1.0 + expected.abs()));
    }
}

#[test]
fn derivatives_hold_at_zero_and_below() {
    for (text, x, expected) in [
        ("x^3", -2.0, [12.0, -12.0, 6.0]),
        ("x^2", 0.0, [0.0, 2.0, 0.0]),
        ("x^3.5", 0.0, [0.0, 0.0, 0.0]),
        ("x^y", -2.0, [-32.0, 48.0, -48.0]),
        ("abs(x)^3", -2.0, [-12.0, 12.0, -6.0]),
    ] {
        let (mut graph, mut node) = lowered(text);
        for slope in expected {
            node = graph.derivative(node, 0);
            assert_eq!(value(&graph, node, [x, 4.0]), slope, "{text}");
        }
    }
}

#[test]
fn a_whole_power_given_by_a_parameter_has_derivatives_at_zero() {
    // A Hill term at an equilibrium on the boundary: xⁿ with n = 1 or 2.
    for (n, expected) in [(1.0, [1.0, 0.0, 0.0]), (2.0, [0.0, 2.0, 0.0])] {
        let (mut graph, mut node) = lowered("x^y");
        for slope in expected {
            node = graph.derivative(node, 0);
            assert_eq!(value(&graph, node, [0.0, n]), slope, "n = {n}");
        }
    }
}

#[test]
fn only_a_common_factor_is_divided_out() {
    for text in ["x*y + 1", "y/x", "sin(x)", "x^-2"] {
        let (mut graph, node) = lowered(text);
        assert_eq!(graph.factor_out(node, 0), None, "{text}");
    }
}

#[test]
fn third_derivatives_grow_in_step_with_the_expression() {
    let (mut graph, mut node) = lowered("x*y");
    for _ in 0..500 {
        let inner = graph.apply(Function::Tanh, node);
        node = graph.divide(inner, node);
    }
    let before = graph.size();
    (0..3).for_each(|order| node = graph.derivative(node, order % 2));
    assert!(
        graph.size() < 40 * before,
        "{} nodes from {before}",
        graph.size()
    );
    assert_eq!(
        graph.to_expr(node, &|_| Expr::number(1.0), usize::MAX),
        None
    );
}
