//! What stands between `{{` and `}}`.

use crate::view::Kind;
use audit::Spec;
use audit::spec::PlotKind;
use expr::{Error, Expr, Span};
use pulldown_cmark::{Event, Tag};

const MOST_DIGITS: usize = 12;

/// A reference to the findings.
#[derive(Debug, Clone)]
pub enum Reference {
    /// A computed value, with its significant digits.
    Value(Expr, usize),
    /// A claim, formula or theorem, by its id.
    Finding(Kind, String),
    /// A figure, by its id.
    Figure(String),
}

/// The ids of the figures that the report will have.
pub fn figure_ids(spec: &Spec) -> Vec<&str> {
    if !spec.figures.is_empty() {
        return spec
            .figures
            .iter()
            .map(|figure| figure.id.as_str())
            .collect();
    }
    let experiments = spec.experiments.iter();
    let drawn = experiments.filter(|(_, it)| !PlotKind::offered_by(&it.kind).is_empty());
    drawn.map(|(name, _)| name.as_str()).collect()
}

/// An error for a name that is none of `known`.
pub fn unknown(span: Span, what: &str, name: &str, known: &[&str]) -> Error {
    let error = Error::new(span, format!("there is no {what} `{name}`"));
    match expr::closest(name, known.iter().copied()) {
        Some(near) => error.help(format!("did you mean `{near}`?")),
        None if (1..=12).contains(&known.len()) => {
            error.help(format!("the choices are `{}`", known.join("`, `")))
        }
        None => error,
    }
}

/// Each sound `{{ … }}` outside mathematics and code, with its place.
pub fn find(text: &str, spec: &Spec, faults: &mut Vec<Error>) -> Vec<(Span, Reference)> {
    let verbatim = super::parse::events(text)
        .into_iter()
        .filter_map(|(event, span)| match event {
            Event::InlineMath(_) | Event::DisplayMath(_) | Event::Code(_) => Some(span),
            Event::Start(Tag::CodeBlock(_)) => Some(span),
            _ => None,
        });
    let mut found = Vec::new();
    let mut from = 0;
    for skipped in verbatim.chain(std::iter::once(text.len()..text.len())) {
        while let Some(open) = text
            .get(from..skipped.start)
            .and_then(|rest| rest.find("{{"))
        {
            let open = from + open;
            from = open + 2;
            let rest = &text[from..skipped.start];
            let rest = rest.split("{{").next().unwrap_or(rest);
            let inside = rest.split_once("}}").map(|(inside, _)| inside);
            // Braces in LaTeX that failed to open are reported as that.
            if text[..open].ends_with('\\') || inside.is_some_and(|it| it.contains(['\\', '{'])) {
                continue;
            }
            let Some(inside) = inside.filter(|inside| !inside.contains("\n\n")) else {
                let error = Error::new(open..from, "this reference is not closed");
                faults.push(error.help("end it with `}}`, or write `\\{{` for two braces"));
                continue;
            };
            let span = open..from + inside.len() + 2;
            match read(inside, spec) {
                Ok(reference) => found.extend(reference.map(|it| (span.clone(), it))),
                Err(errors) => faults.extend(errors.into_iter().map(|error| Error {
                    span: from + error.span.start..from + error.span.end,
                    ..error
                })),
            }
            from = span.end;
        }
        from = from.max(skipped.end);
    }
    found
}

/// Reads the text between the braces. It gives `None` for arithmetic that names nothing, which is
/// no reference. The spans of errors are within `text`.
fn read(text: &str, spec: &Spec) -> Result<Option<Reference>, Vec<Error>> {
    let whole = text.len() - text.trim_start().len()..text.trim_end().len();
    if !text.contains(char::is_alphabetic) {
        return Ok(None);
    }
    let Some((word, id)) = text.split_once(':') else {
        return value(text, spec).map(Some);
    };
    let (word, id) = (word.trim(), id.trim().to_owned());
    let (known, reference) = match Kind::ALL.into_iter().find(|kind| kind.name() == word) {
        Some(kind) => (kind.ids(spec), Reference::Finding(kind, id.clone())),
        None if word == "figure" => (figure_ids(spec), Reference::Figure(id.clone())),
        None => {
            let kinds = ["claim", "formula", "theorem", "figure"];
            return Err(vec![unknown(whole, "kind of reference", word, &kinds)]);
        }
    };
    if known.contains(&id.as_str()) {
        Ok(Some(reference))
    } else {
        Err(vec![unknown(whole, word, &id, &known)])
    }
}

fn value(text: &str, spec: &Spec) -> Result<Reference, Vec<Error>> {
    let (source, digits) = match text.rsplit_once('|') {
        None => (text, audit::format::DIGITS),
        Some((source, digits)) => match digits.trim().parse() {
            Ok(digits @ 1..=MOST_DIGITS) => (source, digits),
            _ => {
                let message =
                    format!("`|` takes a number of significant digits from 1 to {MOST_DIGITS}");
                let error = Error::new(source.len()..text.len(), message);
                return Err(vec![error.help("write `{{ onset.value | 4 }}`")]);
            }
        },
    };
    let names = spec.experiments.keys().chain(spec.equilibria.keys());
    let names: Vec<&str> = names.map(String::as_str).collect();
    let expression = expr::parse_with_names(source, &names)?;
    let errors = audit::results::check_value(spec, &expression);
    if errors.is_empty() {
        Ok(Reference::Value(expression, digits))
    } else {
        Err(errors)
    }
}
