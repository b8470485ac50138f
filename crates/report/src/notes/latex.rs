//! The mathematics in notes.

use audit::Spec;
use expr::{Error, Span};
use math_core::{LatexToMathML, MathDisplay};

/// The converter recurses on each of `\`, `{`, `^` and `_`, so their number in one formula is limited.
const MOST_COMMANDS: usize = 600;

/// One `$…$` or `$$…$$`.
pub struct Formula<'a> {
    pub latex: &'a str,
    pub display: MathDisplay,
    /// Where it stands in the notes, with its dollar signs.
    pub span: Span,
}

/// The MathML of each formula. They are converted together, since one may cite another's number.
pub fn convert(formulas: &[Formula], notes: &str, spec: &Spec) -> Vec<Result<String, Error>> {
    let refusals: Vec<Option<Error>> = formulas.iter().map(|it| refusal(it, spec)).collect();
    let accepted: Vec<_> = (formulas.iter().zip(&refusals))
        .map(|(it, refusal)| (if refusal.is_some() { "" } else { it.latex }, it.display))
        .collect();
    let converted = LatexToMathML::default().convert_all(&accepted);
    let outcomes = formulas.iter().zip(refusals).zip(converted);
    outcomes
        .map(
            |((formula, refusal), converted)| match (refusal, converted) {
                (Some(error), _) => Err(error),
                (None, Ok(converted)) if converted.warnings.has_undefined_references() => {
                    Err(Error::new(
                        formula.span.clone(),
                        "this cites an equation that no `\\label` names",
                    ))
                }
                (None, Ok(converted)) => Ok(converted.mathml),
                (None, Err(error)) => {
                    // Markdown strips the indentation of later lines, and then only the whole can be placed.
                    let found = notes[formula.span.clone()].find(formula.latex);
                    let span = found.map_or(formula.span.clone(), |at| {
                        let start = formula.span.start + at;
                        start + error.0.start..start + error.0.end
                    });
                    Err(Error::new(
                        span,
                        format!("broken LaTeX: {}", error.error_message()),
                    ))
                }
            },
        )
        .collect()
}

fn refusal(formula: &Formula, spec: &Spec) -> Option<Error> {
    let error = |message: &str, help: &str| Error::new(formula.span.clone(), message).help(help);
    if formula.latex.matches(['\\', '{', '^', '_']).count() > MOST_COMMANDS {
        return Some(error(
            "this formula is too long to typeset",
            "split it into several",
        ));
    }
    let cites_result = |after_braces: &str| {
        let text = after_braces.trim_start_matches(['{', ' ']);
        let head = text.split_once(['.', '[']).map(|(head, _)| head);
        head.is_some_and(|name| spec.experiments.contains_key(name))
    };
    formula
        .latex
        .split("{{")
        .skip(1)
        .any(cites_result)
        .then(|| {
            error(
                "a reference cannot stand inside mathematics",
                "close the mathematics first, as in `$\\tau =$ {{ onset.value }}`",
            )
        })
}

/// The first `$` in the plain text at `span` that was meant to open mathematics.
pub fn stray_dollar(notes: &str, span: &Span) -> Option<Error> {
    let dollars = notes[span.clone()].match_indices('$');
    let at = dollars.map(|(at, _)| span.start + at).find(|&at| {
        let after = notes[at + 1..].lines().next().unwrap_or_default();
        let opens = after.starts_with(|c: char| c.is_alphabetic() || "$\\|({-".contains(c));
        let encloses_latex = after
            .split_once('$')
            .is_some_and(|(inside, _)| inside.trim_end_matches('\\').contains('\\'));
        !notes[..at].ends_with('\\') && (opens || encloses_latex)
    })?;
    Some(Error::new(at..at + 1, "this `$` opens no mathematics").help(
        "look for a missing `$` or brace, a space just inside a `$`, a `|` in a table (write `\\vert`), \
         or a line within `$$` that is blank or starts with `- ` or `+ `; write `\\$` for the sign itself",
    ))
}
