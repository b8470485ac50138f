//! Where YAML and mathematics disagree: what can be read anyway, and messages for the rest.

use super::node::Node;
use crate::spec::limits;
use crate::{Diagnostic, Source};
use expr::Span;
use std::sync::Arc;

/// The characters that YAML takes for structure, each with a private-use character that hides it.
const MASKS: [(char, char); 5] = [
    ('[', '\u{f700}'),
    (']', '\u{f701}'),
    ('{', '\u{f702}'),
    ('}', '\u{f703}'),
    ('-', '\u{f704}'),
];

/// The text with the brackets and leading signs of expressions hidden from YAML, if it has any.
///
/// This lets `x: [a - y]*x`, `x: - a*x` and `{value: onset.crossings[0].value}` be read as they were meant.
pub(super) fn masked(text: &str) -> Option<String> {
    let masked: String = text.split_inclusive('\n').flat_map(masked_line).collect();
    (masked != text).then_some(masked)
}

fn masked_line(line: &str) -> Vec<char> {
    let mut line: Vec<char> = line.chars().collect();
    let visible: Vec<(usize, char)> = line
        .iter()
        .copied()
        .enumerate()
        .filter(|(_, c)| !c.is_whitespace())
        .collect();
    let content = visible
        .iter()
        .position(|&(_, c)| c != '-')
        .unwrap_or(visible.len());
    let (mut open, mut hidden, mut word) = (Vec::new(), Vec::new(), ' ');
    for (k, &(at, character)) in visible.iter().enumerate().skip(content) {
        let before = (k > content).then(|| visible[k - 1].1);
        match character {
            '-' if before == Some(':') => hidden.push(at),
            '[' | '{' => {
                let starts_value = matches!(before, None | Some(':' | ',' | '[' | '{'))
                    || matches!(word, '&' | '!');
                open.push((at, !starts_value));
            }
            ']' | '}' => {
                let goes_on = visible
                    .get(k + 1)
                    .is_some_and(|(_, after)| !",]}#:".contains(*after));
                if let Some((start, _)) = open.pop().filter(|&(_, inside)| inside || goes_on) {
                    hidden.extend([start, at]);
                }
            }
            _ => {}
        }
        if at == 0 || line[at - 1].is_whitespace() {
            word = character;
        }
    }
    for at in hidden {
        line[at] = MASKS
            .iter()
            .find(|(plain, _)| *plain == line[at])
            .map_or(line[at], |&(_, mask)| mask);
    }
    line
}

/// Undoes [`masked`] in one scalar.
pub(super) fn unmasked(text: &str) -> String {
    text.chars()
        .map(|c| {
            MASKS
                .iter()
                .find(|(_, mask)| *mask == c)
                .map_or(c, |&(plain, _)| plain)
        })
        .collect()
}

/// The text between the quotes that a word processor puts in place of straight ones.
pub(super) fn inside_curly_quotes(text: &str) -> Option<&str> {
    [('“', '”'), ('‘', '’')]
        .into_iter()
        .find_map(|(open, close)| {
            text.strip_prefix(open)?
                .strip_suffix(close)
                .filter(|inner| !inner.contains(open))
        })
}

const BACKSLASH_HELP: &str = "use single quotes, in which a backslash is itself; in an expression, write the name without it";

/// The error for LaTeX in the double-quoted scalar at `span`, where `\tau` is a tab and `au`.
pub(super) fn swallowed_backslash(source: &Arc<Source>, span: &Span) -> Option<Diagnostic> {
    let typed = &source.text[span.clone()];
    let mut rest = typed.char_indices();
    while let Some((at, _)) = rest.find(|&(_, c)| c == '\\') {
        rest.next();
        let word = typed[at + 1..]
            .split(|c: char| !c.is_ascii_alphabetic())
            .next()
            .unwrap_or_default();
        let is_latex = match word.as_bytes() {
            [b'n', ..] => matches!(
                word,
                "nu" | "ne" | "neq" | "nabla" | "not" | "notin" | "neg"
            ),
            [b'x' | b'u' | b'U', ..] => false,
            letters => letters.len() > 1,
        };
        if is_latex {
            let start = span.start + at;
            let message = format!(
                "in double quotes, YAML reads the `\\{}` of `\\{word}` as an escape",
                &word[..1]
            );
            return Some(
                Diagnostic::error(source, start..start + 1 + word.len(), message)
                    .help(BACKSLASH_HELP),
            );
        }
    }
    None
}

/// The error for a decimal comma between two neighbours in brackets, if that is what parts them.
fn decimal_comma(left: &Node, right: &Node) -> Option<Diagnostic> {
    let (whole, fraction) = (left.plain()?, right.plain()?);
    let is_digit = |c: char| c.is_ascii_digit();
    let tight = left.source.text.get(left.span.end..right.span.start) == Some(",");
    let has_no_point = !whole.trim_end_matches(is_digit).ends_with('.') && !fraction.contains('.');
    (tight && has_no_point && whole.ends_with(is_digit) && fraction.starts_with(is_digit)).then(
        || {
            Diagnostic::error(
                &left.source,
                left.span.start..right.span.end,
                "a decimal comma cannot be told from a separator",
            )
            .help(format!("write `{whole}.{fraction}`"))
        },
    )
}

fn split_by_comma(value: &Node) -> Diagnostic {
    value
        .error("a comma ends this value, since it stands inside `{…}` or `[…]`")
        .help("put the whole value in quotes")
}

fn is_unclosed(value: &Node) -> bool {
    value
        .plain()
        .is_some_and(|text| text.matches('(').count() > text.matches(')').count())
}

/// Removes the keys without values that a comma in a value leaves in `{…}`, and gives their errors.
pub(super) fn remove_split_values(entries: &mut Vec<(Node, Node)>) -> Vec<Diagnostic> {
    let mut faults = Vec::new();
    let mut kept: Vec<(Node, Node)> = Vec::new();
    for (key, value) in entries.drain(..) {
        let text = &key.source.text;
        let has_colon = text[key.span.end..].trim_start().starts_with(':')
            || key.scalar().is_some_and(|key| key.contains([':', '=']));
        match kept.last() {
            Some((_, before))
                if value.is_blank()
                    && !has_colon
                    && !before.is_blank()
                    && before.plain().is_some() =>
            {
                faults.push(decimal_comma(before, &key).unwrap_or_else(|| split_by_comma(before)));
            }
            _ => kept.push((key, value)),
        }
    }
    *entries = kept;
    faults
}

/// The error for a comma that cuts an item of `[…]` in two.
pub(super) fn split_item(items: &[Node]) -> Option<Diagnostic> {
    if let Some(at) = items.iter().position(is_unclosed)
        && items[at + 1..].iter().any(|item| {
            item.plain()
                .is_some_and(|text| text.matches(')').count() > text.matches('(').count())
        })
    {
        return Some(split_by_comma(&items[at]));
    }
    // `[0,5]` is two numbers, but in `[0,5, 2]` the commas are of two kinds.
    let spaced = items.windows(2).any(|pair| {
        pair[1].span.start > pair[0].span.end + 1
            && !pair[0].source.text[pair[0].span.end..pair[1].span.start].contains('\n')
    });
    let fault = items
        .windows(2)
        .find_map(|pair| decimal_comma(&pair[0], &pair[1]))
        .filter(|_| spaced)?;
    let help = format!(
        "{}, or put a space after every comma",
        fault.help.as_deref().unwrap_or_default()
    );
    Some(fault.help(help))
}

/// What to say when YAML stops at byte `at` with the message `info`.
pub(super) fn syntax_errors(source: &Arc<Source>, at: usize, info: &str) -> Vec<Diagnostic> {
    let tabs = indenting_tabs(source);
    if !tabs.is_empty() {
        return tabs;
    }
    let text = &source.text;
    let at = text.floor_char_boundary(at.min(text.trim_end().len()));
    let error =
        |span, message: &str, help: &str| vec![Diagnostic::error(source, span, message).help(help)];
    let here = at..text.ceil_char_boundary(at + 1);
    if info.contains("escape") || info.contains("hexadecimal") {
        let start = text[at..].find('\\').map_or(at, |offset| at + offset);
        let end = text[start..]
            .char_indices()
            .skip(1)
            .find(|(_, c)| !c.is_ascii_alphabetic())
            .map_or(text.len(), |(offset, _)| start + offset);
        return error(
            start..end,
            "in double quotes, YAML reads a backslash as an escape",
            BACKSLASH_HELP,
        );
    }
    let opening = innermost_bracket(&text[..at]).filter(|_| info.contains("flow"));
    // A bracket that is never closed is noticed only on a later line.
    let here = opening
        .filter(|&start| text[start..at].contains('\n'))
        .map_or(here, |start| start..start + 1);
    let (_, message, help) = SYNTAX_ERRORS
        .iter()
        .find(|(clue, ..)| info.contains(clue))
        .unwrap_or(&(
            "",
            "",
            "put text that holds `: `, ` #` or brackets in quotes",
        ));
    if message.is_empty() {
        return error(here, &format!("this is not valid YAML: {info}"), help);
    }
    error(here, message, help)
}

/// Where the last bracket stands that `text` leaves open.
fn innermost_bracket(text: &str) -> Option<usize> {
    let mut depth = 0_isize;
    let mut brackets = text.rmatch_indices(['[', '{', ']', '}']);
    let opening = brackets.find(|(_, bracket)| {
        depth += if matches!(*bracket, "[" | "{") { -1 } else { 1 };
        depth < 0
    });
    opening.map(|(at, _)| at)
}

/// A part of the parser's message, then ours with its fix.
const SYNTAX_ERRORS: [(&str, &str, &str); 9] = [
    (
        "mapping values are not allowed",
        "a `:` cannot stand here",
        "put text that holds `: ` in quotes, or line this key up with its neighbours",
    ),
    (
        "simple key expect",
        "expected a `:` after the key",
        "write `key: value`, with a space after the colon; indent a value's further lines",
    ),
    (
        "did not find expected key",
        "this does not line up with the keys above it",
        "indent the keys of one map alike and a value's further lines more; if a value starts with a quote, end it with one",
    ),
    (
        "expected '-' indicator",
        "this does not line up with the list above it",
        "start each item with `- `, and line up the keys of an item",
    ),
    (
        "flow mapping",
        "a `{` is not closed, or a comma is missing",
        "write `{a: 1, b: 2}`",
    ),
    (
        "flow sequence",
        "a `[` is not closed, or a comma is missing",
        "write `[1, 2]`",
    ),
    (
        "flow construct",
        "a bracket is not closed, or a line inside it is indented too little",
        "close the `{` or `[`, or indent all of its lines",
    ),
    (
        "quoted scalar",
        "a quote is not closed",
        "close it; inside single quotes, write an apostrophe twice",
    ),
    (
        "unknown anchor",
        "this alias names no anchor",
        "set `&name` before `*name`, in the same file; put text that starts with `*` in quotes",
    ),
];

fn indenting_tabs(source: &Arc<Source>) -> Vec<Diagnostic> {
    let mut start = 0;
    let tabs = source.text.split_inclusive('\n').filter_map(|line| {
        let content = line.trim_start();
        let tab = line[..line.len() - content.len()]
            .find('\t')
            .map(|offset| start + offset);
        start += line.len();
        tab.filter(|_| !content.is_empty() && !content.starts_with('#'))
    });
    tabs.take(limits::DIAGNOSTICS)
        .map(|at| {
            Diagnostic::error(source, at..at + 1, "a tab cannot indent YAML")
                .help("indent with spaces")
        })
        .collect()
}
