//! Expressions as LaTeX that both MathML converters and GitHub accept.

use crate::names::greek_letter;
use crate::syntax::Precedence;
use crate::{Comparison, Connective, Expr, Function, Kind, Operator};

/// A canonical name as LaTeX.
///
/// Greek words become letters, trailing digits and `_parts` become subscripts, and the parts
/// `star`, `hat`, `bar`, `tilde`, `dot` and `plus` become marks: `tau0_star` is τ₀*.
pub fn name_to_latex(name: &str) -> String {
    let mut parts = name.split('_').filter(|part| !part.is_empty());
    let Some(head) = parts.next() else {
        return r"\_".to_owned();
    };
    let stem = head.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, digits) = if stem.is_empty() {
        (head, "")
    } else {
        head.split_at(stem.len())
    };
    let mut latex = word(stem);
    let mut subscripts: Vec<String> = (!digits.is_empty())
        .then(|| digits.to_owned())
        .into_iter()
        .collect();
    let mut starred = false;
    for part in parts {
        match part {
            "star" => starred = true,
            "plus" => subscripts.push("+".to_owned()),
            "hat" | "bar" | "tilde" | "dot" => latex = format!(r"\{part}{{{latex}}}"),
            _ => subscripts.push(word(part)),
        }
    }
    if !subscripts.is_empty() {
        latex = format!("{latex}_{{{}}}", subscripts.join(","));
    }
    if starred {
        format!(r"{latex}^{{\ast}}")
    } else {
        latex
    }
}

fn word(text: &str) -> String {
    let safe: String = text
        .chars()
        .filter(|&c| c.is_alphanumeric() || matches!(c, '-' | '.'))
        .collect();
    match safe.as_str() {
        "epsilon" => r"\varepsilon".to_owned(),
        greek if greek_letter(greek).is_some() => format!(r"\{greek}"),
        short if short.chars().count() == 1 || short.bytes().all(|b| b.is_ascii_digit()) => safe,
        _ => format!(r"\mathrm{{{safe}}}"),
    }
}

impl Expr {
    /// The expression as LaTeX.
    pub fn to_latex(&self) -> String {
        self.to_latex_with(&|_, latex| latex)
    }

    /// As [`Expr::to_latex`], passing each part with its LaTeX through `decorate`, to mark some.
    pub fn to_latex_with(&self, decorate: &dyn Fn(&Expr, String) -> String) -> String {
        Typesetter { decorate }.set(self)
    }
}

struct Typesetter<'a> {
    decorate: &'a dyn Fn(&Expr, String) -> String,
}

fn bracketed(latex: &str) -> String {
    if latex.contains(r"\frac") {
        format!(r"\left({latex}\right)")
    } else {
        format!("({latex})")
    }
}

/// Whether the first thing set is a minus sign, which cannot follow another operator.
fn leads_with_sign(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Negate(_) => true,
        Kind::Binary(Operator::Multiply | Operator::Divide, left, _) => leads_with_sign(left),
        _ => false,
    }
}

impl Typesetter<'_> {
    fn set(&self, expr: &Expr) -> String {
        let latex = match &expr.kind {
            Kind::Number(literal) => match literal.text.split_once(['e', 'E']) {
                Some((mantissa, exponent)) => format!(
                    r"{mantissa} \times 10^{{{}}}",
                    exponent.trim_start_matches('+')
                ),
                None => literal.text.clone(),
            },
            Kind::Name(name) => name_to_latex(name),
            Kind::Path(..) => word(&expr.to_string().replace('[', ".")),
            Kind::Call(name, arguments) => self.call(name, arguments),
            Kind::Negate(inner) => format!("-{}", self.after_operator(inner)),
            Kind::Binary(operator, a, b) => self.binary(*operator, a, b),
            Kind::Compare(comparison, a, b) => {
                let sign = match comparison {
                    Comparison::Less => "<",
                    Comparison::LessOrEqual => r"\le",
                    Comparison::Greater => ">",
                    Comparison::GreaterOrEqual => r"\ge",
                    Comparison::Equal => "=",
                    Comparison::NotEqual => r"\ne",
                };
                format!("{} {sign} {}", self.set(a), self.set(b))
            }
            Kind::Connect(connective, a, b) => {
                let word = if *connective == Connective::And {
                    "and"
                } else {
                    "or"
                };
                let side = |side| self.operand(side, expr.precedence());
                format!(r"{} \text{{ {word} }} {}", side(a), side(b))
            }
            Kind::Not(inner) => format!(r"\text{{not }} {}", self.operand(inner, Precedence::Atom)),
            Kind::List(items) => bracketed(&self.list(items)),
        };
        (self.decorate)(expr, latex)
    }

    fn operand(&self, expr: &Expr, weakest: Precedence) -> String {
        let latex = self.set(expr);
        if expr.precedence() < weakest {
            bracketed(&latex)
        } else {
            latex
        }
    }

    fn after_operator(&self, expr: &Expr) -> String {
        self.operand(
            expr,
            if leads_with_sign(expr) {
                Precedence::Atom
            } else {
                Precedence::Product
            },
        )
    }

    fn list(&self, items: &[Expr]) -> String {
        items
            .iter()
            .map(|item| self.set(item))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn binary(&self, operator: Operator, a: &Expr, b: &Expr) -> String {
        match operator {
            Operator::Add => format!("{} + {}", self.set(a), self.after_operator(b)),
            Operator::Subtract => format!("{} - {}", self.set(a), self.after_operator(b)),
            Operator::Multiply => {
                let (left, right) = (self.operand(a, Precedence::Product), self.after_operator(b));
                // Side by side, `2 3` would read as one number and `2 \frac12` as a mixed one.
                let ends_in_digit = left.ends_with(|c: char| c.is_ascii_digit());
                let ambiguous = right.starts_with(|c: char| c.is_ascii_digit() || c == '.')
                    || (ends_in_digit && right.starts_with(r"\frac"));
                format!("{left} {}{right}", if ambiguous { r"\cdot " } else { "" })
            }
            Operator::Divide => {
                let numerator = self.set(a);
                match numerator.strip_prefix('-').filter(|_| leads_with_sign(a)) {
                    Some(rest) => format!(r"-\frac{{{rest}}}{{{}}}", self.set(b)),
                    None => format!(r"\frac{{{numerator}}}{{{}}}", self.set(b)),
                }
            }
            Operator::Power => {
                let base = self.operand(a, Precedence::Atom);
                let raised_already = a.precedence() == Precedence::Atom
                    && base.contains('^')
                    && !base.ends_with(')');
                format!(
                    "{}^{{{}}}",
                    if raised_already {
                        bracketed(&base)
                    } else {
                        base
                    },
                    self.set(b)
                )
            }
        }
    }

    fn call(&self, name: &str, arguments: &[Expr]) -> String {
        let inside = self.list(arguments);
        match (Function::named(name), name) {
            (Some(Function::Sqrt), _) => format!(r"\sqrt{{{inside}}}"),
            (Some(Function::Abs), _) => format!(r"\left\lvert {inside} \right\rvert"),
            (Some(_), _) | (_, "min" | "max" | "arccos" | "arcsin" | "arctan" | "det") => {
                format!(r"\{name}{}", bracketed(&inside))
            }
            (_, "acos" | "asin" | "atan") => format!(r"\arc{}{}", &name[1..], bracketed(&inside)),
            (_, "conj") => format!(r"\overline{{{inside}}}"),
            (_, "re") => format!(r"\mathrm{{Re}}{}", bracketed(&inside)),
            (_, "im") => format!(r"\mathrm{{Im}}{}", bracketed(&inside)),
            (_, "star") if arguments.len() == 1 => format!(r"{{{inside}}}^{{\ast}}"),
            _ => format!("{}{}", name_to_latex(name), bracketed(&inside)),
        }
    }
}
