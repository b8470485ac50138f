//! Numbers, which may be typed as constant expressions.

use super::node::Node;
use super::reader::Reader;
use crate::spec::Decimal;
use expr::{Expr, Kind, Operator};

/// The value of a constant expression, with its digits in plain ASCII: `−1.50×10⁻³` is `-1.50e-3`.
pub(super) fn decimal(expr: &Expr) -> Result<Decimal, Vec<expr::Error>> {
    let value = expr::constant_value(expr)?;
    Ok(match digits(expr) {
        Some(text) => Decimal {
            value: text.parse().unwrap_or(value),
            text,
        },
        None => Decimal {
            value,
            text: expr.to_string(),
        },
    })
}

fn digits(expr: &Expr) -> Option<String> {
    let without_exponent = |expr| digits(expr).filter(|text| !text.contains(['e', 'E']));
    match &expr.kind {
        Kind::Number(literal) => Some(literal.text.clone()),
        Kind::Negate(inner) => digits(inner)
            .filter(|text| !text.starts_with('-'))
            .map(|text| format!("-{text}")),
        Kind::Binary(Operator::Multiply, mantissa, scale) => {
            let Kind::Binary(Operator::Power, base, exponent) = &scale.kind else {
                return None;
            };
            let exponent: i32 = digits(exponent)?.parse().ok()?;
            (digits(base)? == "10").then_some(format!("{}e{exponent}", without_exponent(mantissa)?))
        }
        _ => None,
    }
}

/// The fix for text that is meant as one number, and that an expression's errors would only obscure.
fn mistyped(text: &str) -> Option<&'static str> {
    let unsigned = text.trim().trim_start_matches(['-', '+', '−']);
    let words: Vec<&str> = unsigned.split([' ', ',', '_', '\'']).collect();
    let is_number =
        |word: &&str| word.starts_with(|c: char| c.is_ascii_digit()) && word.parse::<f64>().is_ok();
    // One comma with no point may be a decimal comma, which has an error of its own.
    let is_grouped = words.len() > 1
        && words.iter().all(is_number)
        && (words.len() > 2 || !text.contains(',') || text.contains('.'));
    let has_unit = matches!(words[..], [number, unit, ..] if is_number(&number) && unit.starts_with(char::is_alphabetic) && unit != "pi");
    if matches!(unsigned.to_lowercase().as_str(), ".inf" | ".nan" | "∞") {
        Some("choose a finite value")
    } else if is_grouped {
        Some("write one number, with a point in decimals and no separator of thousands")
    } else {
        has_unit.then_some(
            "leave out the unit, or put it in a comment after `#`; a product needs its `*`",
        )
    }
}

impl Reader {
    /// A number with its digits.
    pub fn decimal(&mut self, node: &Node) -> Option<Decimal> {
        if let Some(help) = node.scalar().and_then(mistyped) {
            return self.refuse(node.error("expected a finite number").help(help));
        }
        let expr = self.arithmetic(node)?;
        let name = expr
            .walk()
            .find(|part| part.as_name().is_some_and(|name| name != "pi"));
        let errors = match (decimal(&expr), name) {
            (Ok(decimal), _) => return Some(decimal),
            (Err(_), Some(name)) => {
                let help = if self.parameters.contains(&name.to_string()) {
                    "a value that follows from parameters belongs under `model.define`"
                } else {
                    "write a number such as `0.5`, `1e-3` or `15/29`"
                };
                vec![
                    expr::Error::new(
                        name.span.clone(),
                        format!("expected a number, found the name `{name}`"),
                    )
                    .help(help),
                ]
            }
            (Err(errors), None) => errors,
        };
        self.report_inside(node, errors);
        None
    }

    /// A finite number.
    pub fn number(&mut self, node: &Node) -> Option<f64> {
        self.decimal(node).map(|decimal| decimal.value)
    }

    /// A number above zero.
    pub fn positive(&mut self, node: &Node) -> Option<f64> {
        let value = self.number(node)?;
        if value <= 0.0 {
            return self.refuse(node.error("expected a number above 0"));
        }
        Some(value)
    }

    /// A whole number from `least` to `most`.
    pub fn count(&mut self, node: &Node, least: usize, most: usize) -> Option<usize> {
        let value = self.number(node)?;
        if value > most as f64 {
            return self.refuse(node.error(format!("this is more than the limit of {most}")));
        }
        if value.fract() != 0.0 || value < least as f64 {
            return self
                .refuse(node.error(format!("expected a whole number from {least} to {most}")));
        }
        Some(value as usize)
    }

    /// `[low, high]`, with `low < high`.
    pub fn range(&mut self, node: &Node) -> Option<[f64; 2]> {
        let [low, high] = node.items() else {
            return self.refuse(
                node.error("expected a range of two numbers")
                    .help("write `[low, high]`, with a point in decimals"),
            );
        };
        let (low, high) = (self.number(low), self.number(high));
        let (low, high) = (low?, high?);
        if low >= high {
            let help = if low > high {
                format!("write the lower end first: `[{high}, {low}]`")
            } else {
                "its ends must differ".to_owned()
            };
            return self.refuse(node.error("the range is empty").help(help));
        }
        if !(high - low).is_finite() {
            return self.refuse(node.error("the range is too wide to compute with"));
        }
        Some([low, high])
    }
}
