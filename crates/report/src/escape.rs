//! Keeps a user's text as text, in each format.

use std::fmt::Write;

/// Text on one line, without the control characters that XML forbids and terminals obey.
pub fn plain(text: &str) -> String {
    text.replace(
        |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}

/// Text for the content or a quoted attribute of an HTML or SVG element.
pub fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in plain(text).chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            c => escaped.push(c),
        }
    }
    escaped
}

/// Text for any place in Markdown, table cells and the start of a line included.
pub fn markdown(text: &str) -> String {
    let text: Vec<char> = plain(text).chars().collect();
    let start = text.iter().take_while(|c| **c == ' ').count();
    let digits = text[start..]
        .iter()
        .take_while(|c| c.is_ascii_digit())
        .count();
    let mut escaped = String::from(if start > 0 { " " } else { "" });
    for (i, &c) in text.iter().enumerate().skip(start) {
        let (before, after) = (i.checked_sub(1).map(|i| text[i]), text.get(i + 1).copied());
        let in_word = |side: Option<char>| side.is_some_and(char::is_alphanumeric);
        let ends_word = after.is_none_or(|c| c == ' ');
        let special = match c {
            '\\' | '`' | '*' | '[' | ']' | '|' | '~' | '$' | '#' => true,
            '_' => !(in_word(before) && in_word(after)),
            '&' => !ends_word || after.is_none(),
            '!' => after.is_none(),
            '>' | '=' => i == start,
            '-' | '+' => i == start && !in_word(after),
            '.' | ')' => digits > 0 && i == start + digits && ends_word,
            _ => false,
        };
        match c {
            '<' if !ends_word || after.is_none() => escaped.push_str("&lt;"),
            c if special => escaped.extend(['\\', c]),
            c => escaped.push(c),
        }
    }
    escaped
}

/// A run of at least `least` backticks that is longer than any in `text`.
fn backticks(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

/// A Markdown code span.
pub fn code_span(text: &str) -> String {
    let fence = backticks(text, 1);
    let space = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{space}{}{space}{fence}", plain(text))
}

/// A fenced block of Markdown code.
pub fn code_block(language: &str, text: &str) -> String {
    let fence = backticks(text, 3);
    let text = text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), " ");
    format!("{fence}{}\n{}\n{fence}", slug(language), text.trim_end())
}

/// An id in the characters that are safe in an anchor, an address and a file's name.
pub fn slug(id: &str) -> String {
    encoded(
        id,
        |byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte),
        '_',
    )
}

/// One part of a path in an address.
pub fn url_part(text: &str) -> String {
    encoded(
        text,
        |byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte),
        '%',
    )
}

/// An address as it may stand in a link of either format; `None` unless it is relative, the web's or mail.
pub fn url(address: &str) -> Option<String> {
    let head = address.split(['/', '?', '#']).next().unwrap_or_default();
    let scheme = head
        .split_once(':')
        .map(|(scheme, _)| scheme.to_ascii_lowercase());
    let allowed = match scheme.as_deref() {
        Some(scheme) => matches!(scheme, "http" | "https" | "mailto"),
        // Markdown would decode an entity, which could spell a colon.
        None => !head.contains('&'),
    };
    let keep = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.~/:?#&=%+@,".contains(&byte);
    allowed.then(|| encoded(address, keep, '%'))
}

fn encoded(text: &str, keep: impl Fn(u8) -> bool, sign: char) -> String {
    text.bytes().fold(String::new(), |mut encoded, byte| {
        if keep(byte) {
            encoded.push(char::from(byte));
        } else {
            let _ = write!(encoded, "{sign}{byte:02X}");
        }
        encoded
    })
}

/// One word of a shell command.
pub fn shell(word: &str) -> String {
    if word
        .chars()
        .all(|c| c.is_alphanumeric() || "-_.:".contains(c))
    {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
