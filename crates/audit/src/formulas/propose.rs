//! Candidate corrections of a wrong formula. Each must still pass the formula's own test.

use super::edits::{Edit, Tree, Word, leaves};
use super::{Bench, Subject};
use crate::language::{Assertion, modulus};
use crate::sampling::Case;
use expr::{Comparison, Expr, Kind};
use num_complex::Complex64;

/// The most candidates that are put to the full test.
const MOST_CANDIDATES: usize = 6;
/// The most names that an edit may bring in.
const MOST_WORDS: usize = 48;
/// The most parts of a formula in which one edit is sought, and in which two are.
const LARGEST: [usize; 2] = [1_000, 120];

const SINGLE_EDITS: [Edit; 5] = [
    Edit::Sign,
    Edit::Exponent,
    Edit::Removal,
    Edit::Swap,
    Edit::Factor,
];

/// The values of a formula's leaves, and of the names that an edit may bring in, in one case.
struct Point {
    leaves: Vec<Word>,
    words: Vec<Word>,
    wanted: Complex64,
}

impl Point {
    fn tree<'e>(&self, expr: &'e Expr) -> Tree<'e> {
        let value = |leaf: &Expr| match &leaf.kind {
            Kind::Number(literal) => literal.value.into(),
            _ => self
                .leaves
                .iter()
                .chain(&self.words)
                .find(|(known, _)| known == leaf)
                .map_or(f64::NAN.into(), |(_, value)| *value),
        };
        Tree::new(expr, &value)
    }

    /// The size of the discrepancy, against which a repair is measured.
    fn scale(&self, printed: &Expr) -> f64 {
        (self.tree(printed).value() - self.wanted).l1_norm()
    }

    fn repairs(&self, expr: &Expr, scale: f64) -> Vec<Expr> {
        let tree = self.tree(expr);
        SINGLE_EDITS
            .into_iter()
            .flat_map(|edit| tree.repairs(edit, &self.words, self.wanted, scale))
            .collect()
    }

    fn is_repaired_by(&self, candidate: &Expr, scale: f64) -> bool {
        (self.tree(candidate).value() - self.wanted).l1_norm() <= 1e-6 * scale
    }
}

fn renamed(expr: &Expr, old: &Expr, new: &Expr) -> Expr {
    let mut result = if expr == old {
        new.clone()
    } else {
        expr.clone()
    };
    if expr != old {
        result
            .children_mut()
            .into_iter()
            .for_each(|child| *child = renamed(child, old, new));
    }
    result
}

/// A condition with one inequality reversed, for each of its first few.
fn reversals(condition: &Expr) -> Vec<Expr> {
    fn reverse(expr: &mut Expr, count: &mut usize, chosen: &dyn Fn(usize) -> bool) {
        use Comparison::{Greater, GreaterOrEqual, Less, LessOrEqual};
        if let Kind::Compare(comparison @ (Less | LessOrEqual | Greater | GreaterOrEqual), ..) =
            &mut expr.kind
        {
            let opposite = [
                (Less, Greater),
                (Greater, Less),
                (LessOrEqual, GreaterOrEqual),
                (GreaterOrEqual, LessOrEqual),
            ]
            .into_iter()
            .find(|(own, _)| own == comparison);
            *comparison = opposite
                .filter(|_| chosen(*count))
                .map_or(*comparison, |(_, opposite)| opposite);
            *count += 1;
        }
        expr.children_mut()
            .into_iter()
            .for_each(|child| reverse(child, count, chosen));
    }
    let with = |chosen: &dyn Fn(usize) -> bool| {
        let mut reversed = condition.clone();
        reverse(&mut reversed, &mut 0, chosen);
        reversed
    };
    (0..3)
        .map(|only| with(&|place| place == only))
        .filter(|reversed| reversed != condition)
        .collect()
}

/// Edited forms of `printed` that are right in all of `cases`, the simplest first.
pub(super) fn candidates(
    bench: &mut Bench<'_>,
    subject: &Subject<'_>,
    printed: &Expr,
    cases: &[Case],
) -> Vec<Expr> {
    match bench
        .language
        .assertion(subject.formula, printed, &subject.frame)
    {
        Ok(Assertion::Conditions { .. }) => reversals(printed),
        Ok(Assertion::Equation { .. }) => repairs(bench, subject, printed, None, cases),
        Ok(Assertion::Values { truth, .. }) if !matches!(printed.kind, Kind::List(_)) => truth
            .as_number()
            .map(|truth| repairs(bench, subject, printed, Some(truth), cases))
            .unwrap_or_default(),
        Ok(Assertion::Values { truth, .. }) => {
            let (mut repaired, mut truths) = (printed.clone(), truth.nodes().into_iter());
            for_each_entry(&mut repaired, &mut |entry| {
                if let Some(better) = truths.next().and_then(|truth| {
                    repairs(bench, subject, entry, Some(truth), cases)
                        .into_iter()
                        .next()
                }) {
                    *entry = better;
                }
            });
            Some(repaired)
                .filter(|repaired| repaired != printed)
                .into_iter()
                .collect()
        }
        Err(_) => Vec::new(),
    }
}

fn for_each_entry(expr: &mut Expr, change: &mut dyn FnMut(&mut Expr)) {
    match &mut expr.kind {
        Kind::List(items) => items
            .iter_mut()
            .for_each(|item| for_each_entry(item, change)),
        _ => change(expr),
    }
}

/// The repairs of one number or one equation, sifted in the first case and checked in the others.
fn repairs(
    bench: &mut Bench<'_>,
    subject: &Subject<'_>,
    printed: &Expr,
    truth: Option<expr::Node>,
    cases: &[Case],
) -> Vec<Expr> {
    let size = printed.walk().count();
    let points = points(bench, subject, printed, truth, cases)
        .filter(|_| size <= LARGEST[0])
        .unwrap_or_default();
    let is_wrong = |point: &&Point| {
        point.scale(printed) > 1e-9 * point.wanted.l1_norm() && point.scale(printed).is_finite()
    };
    let Some(first) = points.iter().find(is_wrong) else {
        return Vec::new();
    };
    let (tree, scale) = (first.tree(printed), first.scale(printed));
    let holds = |candidate: &Expr| {
        points
            .iter()
            .filter(is_wrong)
            .all(|point| point.is_repaired_by(candidate, point.scale(printed)))
    };
    let repeated = || {
        first
            .leaves
            .iter()
            .map(|(leaf, _)| leaf)
            .filter(|&leaf| printed.walk().filter(|part| *part == leaf).count() > 1)
    };
    let searches: [&dyn Fn() -> Vec<Expr>; 4] = [
        &|| first.repairs(printed, scale),
        &|| tree.completions(&first.words, first.wanted),
        &|| {
            repeated()
                .filter(|_| size <= LARGEST[1])
                .flat_map(|old| {
                    first
                        .words
                        .iter()
                        .map(move |(new, _)| renamed(printed, old, new))
                })
                .collect()
        },
        &|| {
            [Edit::Sign, Edit::Exponent]
                .into_iter()
                .filter(|&edit| size <= LARGEST[1] / if edit == Edit::Sign { 1 } else { 4 })
                .flat_map(|edit| tree.all(edit))
                .flat_map(|once| first.repairs(&once, scale))
                .collect()
        },
    ];
    searches
        .iter()
        .map(|search| {
            search()
                .into_iter()
                .filter(holds)
                .take(MOST_CANDIDATES)
                .collect::<Vec<_>>()
        })
        .find(|found| !found.is_empty())
        .unwrap_or_default()
}

/// The model's names, those in the formula, and the symbols that differ from one of those only in their indices.
fn vocabulary(bench: &Bench<'_>, subject: &Subject<'_>, printed: &Expr) -> Vec<Expr> {
    let model = &bench.language.spec.model;
    let stem = |name: &str| {
        name.trim_end_matches(|c: char| c.is_ascii_digit())
            .split(|c: char| c.is_ascii_digit())
            .collect::<String>()
    };
    let own: Vec<&str> = printed
        .walk()
        .filter_map(Expr::as_name)
        .filter(|&name| name != "t")
        .collect();
    let symbols = bench
        .language
        .in_sight(&subject.frame)
        .map(|(_, symbol)| symbol.name.as_str());
    let related = symbols.filter(|&name| {
        own.iter()
            .any(|&used| stem(used) == stem(name) && model.parameter_index(used).is_none())
    });
    let mut names: Vec<&str> = model
        .parameters()
        .iter()
        .chain(model.states())
        .map(String::as_str)
        .take(MOST_WORDS / 2)
        .collect();
    for name in own.iter().copied().chain(related) {
        if !names.contains(&name) && names.len() < MOST_WORDS {
            names.push(name);
        }
    }
    names
        .into_iter()
        .map(|name| Kind::Name(name.to_owned()).into())
        .collect()
}

fn points(
    bench: &mut Bench<'_>,
    subject: &Subject<'_>,
    printed: &Expr,
    truth: Option<expr::Node>,
    cases: &[Case],
) -> Option<Vec<Point>> {
    let words = vocabulary(bench, subject, printed);
    let mut own: Vec<Expr> = Vec::new();
    leaves(printed)
        .into_iter()
        .filter(|leaf| !matches!(leaf.kind, Kind::Number(_)))
        .for_each(|leaf| own.extend((!own.contains(leaf)).then(|| leaf.clone())));
    let language = &mut bench.language;
    let mut nodes = language
        .each(&own, |language, leaf| language.number(leaf, &subject.frame))
        .ok()?;
    let (words, word_nodes): (Vec<Expr>, Vec<expr::Node>) = words
        .into_iter()
        .filter_map(|word| {
            language
                .number(&word, &subject.frame)
                .ok()
                .map(|node| (word, node))
        })
        .unzip();
    nodes.extend(word_nodes.into_iter().chain(truth));
    let program = language.algebra.program(&nodes);
    let point = |case: &Case| {
        let values: Vec<Complex64> = program
            .evaluate(&bench.regions.world.view(case, subject.frame.equilibrium))
            .iter()
            .map(|approx| approx.value)
            .collect();
        let words = words
            .iter()
            .cloned()
            .zip(values[own.len()..].iter().copied())
            .filter(|(_, value)| modulus(*value).is_finite())
            .collect();
        Point {
            leaves: own.iter().cloned().zip(values.iter().copied()).collect(),
            words,
            wanted: truth.and(values.last().copied()).unwrap_or_default(),
        }
    };
    Some(cases.iter().map(point).collect())
}
