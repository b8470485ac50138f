//! Formulas and conditions as text and as LaTeX.

use super::difference::Difference;
use crate::findings::{Slip, Typeset};
use crate::language::is_word;
use crate::spec::{is_condition, signature};
use expr::{Expr, Kind, name_to_latex};

/// Two expressions are compared part by part only up to this many parts in all.
const LARGEST_COMPARED: usize = 1_500;

/// A word of the language, for a reader who does not know it.
fn phrase(word: &str) -> String {
    match word {
        "single_switch" => "stable below the first critical delay, unstable above it".to_owned(),
        "loses_stability" => "stable without delay, unstable at some delay".to_owned(),
        "imaginary_pair" => "a pair of roots is imaginary".to_owned(),
        "unique" => "exists and is unique".to_owned(),
        "count" => "number of equilibria".to_owned(),
        "frequencies" => "number of crossing frequencies".to_owned(),
        "first_crossing" => "first critical delay".to_owned(),
        "positive" | "bounded" => format!("solutions stay {word}"),
        _ => word.replace("undelayed", "without delay").replace('_', " "),
    }
}

fn latex(expr: &Expr, is_marked: &dyn Fn(&Expr) -> bool) -> String {
    expr.to_latex_with(&|part, usual| {
        let inner = |inner: &Expr| latex(inner, is_marked);
        let set = match &part.kind {
            Kind::Name(name) if name == "imag" => r"\mathrm{i}".to_owned(),
            Kind::Name(name) if is_word(name) => format!(r"\text{{{}}}", phrase(name)),
            Kind::Call(name, arguments) => match (name.as_str(), &arguments[..]) {
                (_, []) => name_to_latex(name),
                ("atan2", [y, x]) => {
                    format!(r"\mathrm{{atan2}}\left({}, {}\right)", inner(y), inner(x))
                }
                ("rate", [of]) if of.as_name().is_some() => {
                    format!(r"\frac{{d{}}}{{dt}}", inner(of))
                }
                ("rate", [of]) => format!(r"\frac{{d}}{{dt}}\left({}\right)", inner(of)),
                ("total", [of, by]) => {
                    format!(r"\frac{{d}}{{d{}}}\left({}\right)", inner(by), inner(of))
                }
                ("root_slope", [by]) => format!(r"\frac{{d\lambda}}{{d{}}}", inner(by)),
                ("printed", [of]) => format!(r"\left[{}\right]_{{\text{{as printed}}}}", inner(of)),
                _ => usual,
            },
            Kind::List(rows) if rows.iter().all(|row| matches!(row.kind, Kind::List(_))) => {
                let row = |row: &Expr| {
                    row.children()
                        .into_iter()
                        .map(inner)
                        .collect::<Vec<_>>()
                        .join(" & ")
                };
                format!(
                    r"\begin{{pmatrix}} {} \end{{pmatrix}}",
                    rows.iter().map(row).collect::<Vec<_>>().join(r" \\ ")
                )
            }
            _ => usual,
        };
        if is_marked(part) {
            format!(r"{{\color{{red}}\underline{{{set}}}}}")
        } else {
            set
        }
    })
}

fn symbol_latex(symbol: &str) -> String {
    match (signature(symbol), expr::parse(symbol)) {
        (Some((name, arguments)), _) if arguments.is_empty() => name_to_latex(&name),
        (Some((name, arguments)), _) => format!(
            "{}({})",
            name_to_latex(&name),
            arguments
                .iter()
                .map(|argument| name_to_latex(argument))
                .collect::<Vec<_>>()
                .join(", ")
        ),
        (None, Ok(expr)) => latex(&expr, &|_| false),
        (None, Err(_)) => format!(
            r"\text{{{}}}",
            symbol
                .chars()
                .filter(|&c| c.is_alphanumeric() || " +-/.,()*'".contains(c))
                .collect::<String>()
        ),
    }
}

fn marked(symbol: Option<&str>, expr: &Expr, is_marked: &dyn Fn(&Expr) -> bool) -> Typeset {
    let head = symbol
        .filter(|_| !is_condition(expr))
        .map(|symbol| format!("{} = ", symbol_latex(symbol)))
        .unwrap_or_default();
    Typeset {
        text: expr.to_string(),
        latex: head + &latex(expr, is_marked),
    }
}

/// An expression by itself.
pub(crate) fn plain(expr: &Expr) -> Typeset {
    formula(None, expr)
}

/// An expression as the value of a symbol.
pub(super) fn formula(symbol: Option<&str>, expr: &Expr) -> Typeset {
    marked(symbol, expr, &|_| false)
}

/// A printed formula and its correction, with their differences marked if they are `alike`, and the kind of slip.
pub(super) fn side_by_side(
    symbol: Option<&str>,
    printed: &Expr,
    corrected: &Expr,
    alike: bool,
) -> (Typeset, Typeset, Slip) {
    let is_small = printed.walk().count() + corrected.walk().count() <= LARGEST_COMPARED;
    let difference = if alike && is_small {
        Difference::between(printed, corrected)
    } else {
        Difference::default()
    };
    let set = |expr: &Expr| marked(symbol, expr, &|part| difference.is_marked(part));
    (set(printed), set(corrected), difference.slip())
}
