//! Numbers and names as plain text.

use expr::name_to_unicode;
use serde_json::Value;

/// The significant digits shown where nothing asks for more or fewer.
pub const DIGITS: usize = 6;

/// `value` to `digits` significant digits, without trailing zeros; with an exponent if it is very small or large.
pub fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 || !value.is_finite() {
        return (value + 0.0).to_string();
    }
    let rounded = round(value, digits);
    if (1e-4..1e9).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// The double nearest to `value` at `digits` significant digits.
pub fn round(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.clamp(1, 17) - 1)
        .parse()
        .unwrap_or(value)
}

/// `value` to the usual number of digits.
pub fn number(value: f64) -> String {
    significant(value, DIGITS)
}

/// A point, as `(1.5, 0, 0.25)`. Of many coordinates only the first are shown.
pub fn point(values: &[f64]) -> String {
    const SHOWN: usize = 8;
    let rest = (values.len() > SHOWN).then(|| "…".to_owned());
    format!(
        "({})",
        values
            .iter()
            .take(SHOWN)
            .map(|&value| number(value))
            .chain(rest)
            .collect::<Vec<_>>()
            .join(", ")
    )
}

/// A complex number, as `-0.5 + 1.2i`.
pub fn complex(re: f64, im: f64) -> String {
    if im == 0.0 {
        number(re)
    } else {
        format!(
            "{} {} {}i",
            number(re),
            if im < 0.0 { '-' } else { '+' },
            number(im.abs())
        )
    }
}

/// A parameter or state with its value, as `τ = 1.5`.
pub fn assignment(name: &str, value: f64) -> String {
    format!("{} = {}", name_to_unicode(name), number(value))
}

/// Items in prose: `a, b and c`.
pub fn listed<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> String {
    let items: Vec<S> = items.into_iter().collect();
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        None => String::new(),
        Some((last, [])) => (*last).to_owned(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
    }
}

/// A count with its noun: `1 root`, `2 roots`.
pub fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

/// `text` with a capital and a full stop. A Greek letter or a one-letter name keeps its case.
pub fn sentence(text: &str) -> String {
    let starts_with_word =
        text.bytes().take(2).all(|b| b.is_ascii_lowercase()) || text.starts_with("a ");
    let mut sentence = text.trim_end_matches('.').to_owned() + ".";
    if starts_with_word {
        sentence[..1].make_ascii_uppercase();
    }
    sentence
}

/// A part of a result, with numbers to `digits` significant digits.
pub fn value(json: &Value, digits: usize) -> String {
    let joined = |items: Vec<&Value>| {
        format!(
            "({})",
            items
                .into_iter()
                .map(|item| value(item, digits))
                .collect::<Vec<_>>()
                .join(", ")
        )
    };
    match json {
        Value::Null => "none".to_owned(),
        Value::Bool(truth) => truth.to_string(),
        Value::String(label) => label.clone(),
        Value::Number(number) => number
            .as_f64()
            .filter(|_| number.is_f64())
            .map_or_else(|| number.to_string(), |x| significant(x, digits)),
        Value::Array(items) => joined(items.iter().collect()),
        Value::Object(fields) => joined(fields.values().collect()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_significant_digits_at_any_size() {
        let shown = [
            0.220283203,
            -3.1262073e-5,
            1234567.0,
            0.99999999,
            -0.0,
            6.02e23,
        ]
        .map(number);
        assert_eq!(
            shown,
            ["0.220283", "-3.12621e-5", "1234570", "1", "0", "6.02e23"]
        );
    }

    #[test]
    fn sentences_capitalise_words_but_not_symbols() {
        assert_eq!(
            ["the run ends", "x turns negative.", "τ is 0", ""].map(sentence),
            ["The run ends.", "x turns negative.", "τ is 0.", "."]
        );
    }
}
