//! Right formulas are never contradicted, however they are arranged, and wrong ones are always caught.

use crate::formulas;
use crate::models::SARWARDI;
use analysis::random::Random;
use audit::Verdict;
use expr::{Expr, Graph, Kind, Operator, Tape};

const NAMES: [&str; 16] = [
    "x", "y", "z", "r", "a", "b", "c", "n", "m", "e1", "e2", "nu", "h", "K", "alpha", "beta",
];

/// Formulas derived by hand, with what they equal.
const RIGHT: [(&str, &str); 6] = [
    (
        "r*(1 - (2*x + y)/K) - beta*y/(alpha + y) - m*a*z/((a + x)^2*(b + z))",
        "deriv(x, x)",
    ),
    ("-r*x/K - beta*alpha*x/(alpha + y)^2", "deriv(x, y)"),
    (
        "beta*alpha*x/(alpha + y)^2 - n*c*z^2/(c*z + y)^2 - nu",
        "deriv(y, y)",
    ),
    (
        "e1*m*b*x/((a + x)*(b + z)^2) + e2*n*y^2/(c*z + y)^2",
        "deriv(z, z(t - tau))",
    ),
    ("-r/K + a*m*z/((a + x)^3*(b + z))", "taylor(x, x, x)"),
    ("-2*n*c*y*z/(c*z + y)^3", "deriv(y, y, z)"),
];

fn part<'e>(expr: &'e mut Expr, random: &mut Random) -> &'e mut Expr {
    fn nth(expr: &mut Expr, mut place: usize) -> &mut Expr {
        if place == 0 {
            return expr;
        }
        place -= 1;
        let holds = |child: &&mut Expr| {
            place
                .checked_sub(child.walk().count())
                .map(|rest| place = rest)
                .is_none()
        };
        let child = expr.children_mut().into_iter().find(holds).unwrap();
        nth(child, place)
    }
    let place = random.below(expr.walk().count());
    nth(expr, place)
}

/// Rewrites one part by an identity, some of which lose many digits.
fn rearrange(expr: &mut Expr, random: &mut Random) {
    let (part, name) = (part(expr, random), NAMES[random.below(NAMES.len())]);
    let text = match (&part.kind, random.below(8)) {
        (Kind::Number(_), _) => return,
        (Kind::Binary(Operator::Add, a, b), 0..4) => format!("({b}) + ({a})"),
        (Kind::Binary(Operator::Subtract, a, b), 0..4) => format!("-(({b}) - ({a}))"),
        (Kind::Binary(Operator::Multiply, a, b), 0..4) => {
            format!("((({a}) + ({b}))^2 - (({a}) - ({b}))^2)/4")
        }
        (Kind::Binary(Operator::Divide, a, b), 0..4) => format!("({a})*({b})/({b})^2"),
        (_, 4) => format!("(({part}) + 1000*{name}) - 1000*{name}"),
        (_, 5) => format!("({part})*exp(log({name}))/sqrt({name}^2)"),
        (_, 6) => format!("({part}) + {name}*rate(y)"),
        _ => format!("({part})*(1 + {name})/(1 + {name})"),
    };
    *part = expr::parse(&text).unwrap();
}

fn mutate(expr: &mut Expr, random: &mut Random) {
    let (part, name) = (part(expr, random), NAMES[random.below(NAMES.len())]);
    let text = match (&part.kind, random.below(4)) {
        (Kind::Name(_), 0..2) => name.to_owned(),
        (Kind::Number(number), _) => (number.value + 1.0).to_string(),
        (Kind::Binary(_, kept, _), 0..2) => kept.to_string(),
        (_, 2) => format!("-({part})"),
        _ => format!("{name}*({part})"),
    };
    *part = expr::parse(&text).unwrap();
}

/// The value by `expr` alone, at a point that has no coincidences.
fn value(expr: &Expr) -> f64 {
    let mut graph = Graph::default();
    let node = graph.lower(expr, &mut &NAMES[..]).unwrap();
    Tape::new(&graph, &[node], 0).evaluate(
        &[],
        &(2..18)
            .map(|k| f64::from(k).ln().sqrt())
            .collect::<Vec<_>>(),
    )[0]
}

fn judged(items: &[(Expr, &str)]) -> Vec<audit::findings::FormulaFinding> {
    let lines: String = items
        .iter()
        .enumerate()
        .map(|(k, (printed, equals))| {
            format!("  - {{id: f{k}, at: interior, printed: '{printed}', equals: '{equals}'}}\n")
        })
        .collect();
    formulas(SARWARDI, &format!("formulas:\n{lines}"))
}

#[test]
fn rearranged_formulas_are_reproduced() {
    let mut random = Random::new(7, 0);
    let rearranged = |&(printed, equals): &(&str, &'static str)| {
        let mut expr = expr::parse(printed).unwrap();
        (0..1 + random.below(6)).for_each(|_| rearrange(&mut expr, &mut random));
        (expr, equals)
    };
    for finding in judged(
        &RIGHT
            .iter()
            .cycle()
            .take(300)
            .map(rearranged)
            .collect::<Vec<_>>(),
    ) {
        assert_eq!(
            finding.verdict,
            Verdict::Reproduced,
            "{:?}: {}",
            finding.printed,
            finding.reason
        );
    }
}

#[test]
fn mutations_that_change_the_value_are_caught_and_mostly_undone() {
    let mut random = Random::new(8, 0);
    let mutated = |&(printed, equals): &(&str, &'static str)| {
        let mut expr = expr::parse(printed).unwrap();
        let before = value(&expr);
        mutate(&mut expr, &mut random);
        ((value(&expr) / before - 1.0).abs() > 1e-9).then_some((expr, equals))
    };
    let findings = judged(
        &RIGHT
            .iter()
            .cycle()
            .take(200)
            .filter_map(mutated)
            .collect::<Vec<_>>(),
    );
    for finding in &findings {
        assert_eq!(
            finding.verdict,
            Verdict::Contradicted,
            "{:?}: {}",
            finding.printed,
            finding.reason
        );
    }
    let proposed = findings
        .iter()
        .filter(|finding| {
            finding.corrected.as_ref().is_some_and(|corrected| {
                corrected.origin == audit::findings::CorrectionOrigin::Proposed
            })
        })
        .count();
    assert!(
        findings.len() > 150 && proposed * 3 > findings.len() * 2,
        "{proposed} of {}",
        findings.len()
    );
}
