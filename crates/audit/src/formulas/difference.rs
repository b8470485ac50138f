//! The parts in which a printed formula and its correction differ.

use crate::findings::Slip;
use expr::{Expr, Kind, Operator};

/// The marked parts of both expressions, and the kinds of slip that they show.
#[derive(Default)]
pub(super) struct Difference<'e> {
    marked: Vec<&'e Expr>,
    slips: Vec<Slip>,
}

/// A term of a sum with whether it is subtracted, or a factor of a product with whether it divides.
type Member<'e> = (bool, &'e Expr);

fn terms<'e>(expr: &'e Expr, negative: bool, found: &mut Vec<Member<'e>>) {
    match &expr.kind {
        Kind::Binary(operator @ (Operator::Add | Operator::Subtract), a, b) => {
            terms(a, negative, found);
            let negative = negative != (*operator == Operator::Subtract);
            found.push((negative != factors_of(b).0, b));
        }
        _ => found.push((negative != factors_of(expr).0, expr)),
    }
}

/// Whether a product has an odd number of minus signs, and its factors.
fn factors_of(expr: &Expr) -> (bool, Vec<Member<'_>>) {
    match &expr.kind {
        Kind::Negate(inner) => {
            let (negative, factors) = factors_of(inner);
            (!negative, factors)
        }
        Kind::Binary(operator @ (Operator::Multiply | Operator::Divide), a, b) => {
            let ((first, mut factors), (second, others)) = (factors_of(a), factors_of(b));
            factors.extend(
                others
                    .into_iter()
                    .map(|(divides, factor)| (divides != (*operator == Operator::Divide), factor)),
            );
            (first != second, factors)
        }
        _ => (false, vec![(false, expr)]),
    }
}

fn is_sum(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        Kind::Binary(Operator::Add | Operator::Subtract, ..)
    )
}

fn members(expr: &Expr, as_sum: bool) -> Vec<Member<'_>> {
    let mut found = Vec::new();
    if as_sum {
        terms(expr, false, &mut found)
    } else {
        found = factors_of(expr).1
    }
    found
}

/// A spelling that is the same for expressions that differ only in the order of terms and factors, or in sign.
fn spelling(expr: &Expr) -> String {
    let sorted = |as_sum: bool| {
        let mut parts: Vec<String> = members(expr, as_sum)
            .into_iter()
            .map(|(flag, member)| format!("{}{}", u8::from(flag), spelling(member)))
            .collect();
        parts.sort();
        parts.join(if as_sum { "+" } else { "*" })
    };
    match &expr.kind {
        _ if is_sum(expr) => format!("({})", sorted(true)),
        Kind::Negate(_) | Kind::Binary(Operator::Multiply | Operator::Divide, ..) => {
            match factors_of(expr).1[..] {
                [(false, only)] => spelling(only),
                _ => format!("[{}]", sorted(false)),
            }
        }
        _ => expr.to_string(),
    }
}

/// The share of their names and numbers that two expressions have in common.
fn likeness(a: &Expr, b: &Expr) -> f64 {
    let leaves = |expr: &Expr| {
        expr.walk()
            .filter(|part| part.children().is_empty())
            .map(Expr::to_string)
            .collect::<Vec<_>>()
    };
    let (left, mut right) = (leaves(a), leaves(b));
    let total = left.len() + right.len();
    let shared = left
        .iter()
        .filter(|leaf| {
            right
                .iter()
                .position(|other| other == *leaf)
                .map(|place| right.swap_remove(place))
                .is_some()
        })
        .count();
    2.0 * shared as f64 / total as f64
}

impl<'e> Difference<'e> {
    pub fn between(printed: &'e Expr, corrected: &'e Expr) -> Self {
        let mut difference = Self::default();
        difference.compare(printed, corrected);
        difference
    }

    pub fn is_marked(&self, part: &Expr) -> bool {
        self.marked.iter().any(|marked| std::ptr::eq(*marked, part))
    }

    /// The kind of slip, if there is only one kind.
    pub fn slip(&self) -> Slip {
        self.slips
            .first()
            .copied()
            .filter(|first| self.slips.iter().all(|slip| slip == first))
            .unwrap_or(Slip::Other)
    }

    fn mark(&mut self, slip: Slip, parts: impl IntoIterator<Item = &'e Expr>) {
        self.slips.push(slip);
        self.marked.extend(parts);
    }

    fn compare(&mut self, a: &'e Expr, b: &'e Expr) {
        if a == b {
        } else if is_sum(a) || is_sum(b) {
            self.compare_members(a, b, true);
        } else if factors_of(a).0 == factors_of(b).0 {
            self.compare_sizes(a, b);
        } else {
            self.opposite(a, b);
        }
    }

    /// Two terms of opposite sign. The sign is no part of its own, so both are marked whole.
    fn opposite(&mut self, a: &'e Expr, b: &'e Expr) {
        self.mark(
            if spelling(a) == spelling(b) {
                Slip::Sign
            } else {
                Slip::Other
            },
            [a, b],
        );
    }

    /// Two terms, whatever their signs.
    fn compare_sizes(&mut self, a: &'e Expr, b: &'e Expr) {
        let (left, right) = (factors_of(a).1, factors_of(b).1);
        let ([(false, a)], [(false, b)]) = (&left[..], &right[..]) else {
            return self.compare_members(a, b, false);
        };
        match (&a.kind, &b.kind) {
            _ if a == b => {}
            (
                Kind::Binary(Operator::Power, base, own),
                Kind::Binary(Operator::Power, other_base, other),
            ) => {
                self.compare(base, other_base);
                if own != other {
                    self.mark(Slip::Exponent, [&**own, &**other]);
                }
            }
            (Kind::Binary(Operator::Power, base, exponent), _) if **base == **b => {
                self.mark(Slip::Exponent, [&**exponent, *b])
            }
            (_, Kind::Binary(Operator::Power, base, exponent)) if **base == **a => {
                self.mark(Slip::Exponent, [&**exponent, *a])
            }
            _ if is_sum(a) || is_sum(b) => self.compare_members(a, b, true),
            (Kind::Compare(own, ..), Kind::Compare(other, ..)) if own != other => {
                self.mark(Slip::Inequality, [*a, *b])
            }
            (Kind::Call(own, _), Kind::Call(other, _)) if own != other => {
                self.mark(Slip::Other, [*a, *b])
            }
            (Kind::Name(_), Kind::Name(_)) => self.mark(Slip::Symbol, [*a, *b]),
            (Kind::Number(_), Kind::Number(_)) => self.mark(Slip::Factor, [*a, *b]),
            (own, other)
                if std::mem::discriminant(own) == std::mem::discriminant(other)
                    && a.children().len() == b.children().len() =>
            {
                a.children()
                    .into_iter()
                    .zip(b.children())
                    .for_each(|(a, b)| self.compare(a, b))
            }
            _ => self.mark(Slip::Other, [*a, *b]),
        }
    }

    /// Strikes out the terms or factors that both have, pairs the most alike of the rest, and marks what is left.
    fn compare_members(&mut self, a: &'e Expr, b: &'e Expr, as_sum: bool) {
        let (mut left, mut right) = (members(a, as_sum), members(b, as_sum));
        let mut spellings: Vec<(bool, String)> = right
            .iter()
            .map(|&(flag, member)| (flag, spelling(member)))
            .collect();
        left.retain(|&(flag, member)| {
            let twin = spellings
                .iter()
                .position(|known| *known == (flag, spelling(member)));
            twin.map(|place| (spellings.remove(place), right.remove(place)))
                .is_none()
        });
        let is_lone_pair = left.len() == 1 && right.len() == 1;
        for (flag, own) in left {
            let score = |&(other_flag, other): &Member<'_>| {
                if as_sum || flag == other_flag {
                    likeness(own, other)
                } else {
                    -1.0
                }
            };
            let partner = (0..right.len())
                .rev()
                .max_by(|&j, &k| score(&right[j]).total_cmp(&score(&right[k])))
                .filter(|&k| score(&right[k]) >= if is_lone_pair { 0.0 } else { 0.5 });
            match partner.map(|k| right.remove(k)) {
                Some((other_flag, other))
                    if other_flag == flag
                        && !(is_sum(own) != is_sum(other)
                            && !as_sum
                            && likeness(own, other) == 0.0) =>
                {
                    self.compare_sizes(own, other)
                }
                Some((_, other)) => self.opposite(own, other),
                None => self.mark(if as_sum { Slip::Term } else { Slip::Factor }, [own]),
            }
        }
        right.into_iter().for_each(|(_, other)| {
            self.mark(if as_sum { Slip::Term } else { Slip::Factor }, [other])
        });
    }
}
