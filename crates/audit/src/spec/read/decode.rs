//! Bytes to text, however an editor saved them.

use super::File;
use crate::{Diagnostic, Source};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::sync::Arc;

/// The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with `\n` line ends.
///
/// Windows-1252 cannot be told from other code pages, so it comes with a warning. An error means
/// that the file has more than `limit` bytes, or is damaged or not text.
pub fn decode(file: &File, limit: usize) -> Result<(Arc<Source>, Option<Diagnostic>), Diagnostic> {
    let source = |text: String| {
        Arc::new(Source {
            name: file.name.clone(),
            text,
        })
    };
    let refuse = |message: String| Diagnostic::error(&source(String::new()), 0..0, message);
    if file.bytes.len() > limit {
        let limit = limit >> 20;
        return Err(refuse(format!(
            "the file is larger than the limit of {limit} MiB"
        )));
    }
    let (text, guessed) = characters(&file.bytes)
        .filter(|(text, _)| !text.contains('\0'))
        .ok_or_else(|| {
            refuse("the file is not text, or its encoding is damaged".to_owned())
                .help("save it as plain text in UTF-8")
        })?;
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}');
    let source = source(
        text.replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n"),
    );
    let first_guess = source
        .text
        .char_indices()
        .find(|(_, c)| guessed == Some(*c));
    let warning = first_guess.map(|(at, c)| {
        Diagnostic::error(
            &source,
            at..at + c.len_utf8(),
            "the file is not UTF-8, and was read as Windows-1252",
        )
        .help("if this character is not what you typed, save the file as UTF-8")
        .warning()
    });
    Ok((source, warning))
}

/// The characters, and the first of them whose encoding is a guess.
fn characters(bytes: &[u8]) -> Option<(String, Option<char>)> {
    let strictly = |encoding: &'static Encoding, bytes| {
        encoding
            .decode_without_bom_handling_and_without_replacement(bytes)
            .map(String::from)
    };
    // Without a byte-order mark, the zero bytes around a first ASCII character give the encoding away.
    let known = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [_, 0, ..] => strictly(UTF_16LE, bytes),
        [0xFE, 0xFF, ..] | [0, ..] => strictly(UTF_16BE, bytes),
        _ => return Some(utf8_or_windows(bytes)),
    };
    known.map(|text| (text, None))
}

/// A file that is mostly UTF-8 has had a little pasted in, and only its stray bytes are guessed at.
fn utf8_or_windows(bytes: &[u8]) -> (String, Option<char>) {
    let windows = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let sound = bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|c| !c.is_ascii())
        .count();
    let stray = || {
        bytes
            .utf8_chunks()
            .map(|chunk| chunk.invalid())
            .filter(|stray| !stray.is_empty())
    };
    let text = if sound > stray().count() || bytes.starts_with("\u{feff}".as_bytes()) {
        bytes
            .utf8_chunks()
            .flat_map(|chunk| [chunk.valid().into(), windows(chunk.invalid())])
            .collect()
    } else {
        windows(bytes).into_owned()
    };
    (
        text,
        stray()
            .next()
            .and_then(|first| windows(first).chars().next()),
    )
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    units
        .iter()
        .map(|&bytes| char::from_u32(unit(bytes)))
        .collect()
}

/// The same lines without what copying leaves: typographic spaces, which YAML takes for letters, and Markdown's fences.
pub(super) fn tidied(source: &Source) -> Arc<Source> {
    let plain = |character| match character {
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' | '\u{c}' => {
            Some(' ')
        }
        '\u{2028}' | '\u{2029}' | '\u{85}' => Some('\n'),
        '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => None,
        other => Some(other),
    };
    let unfenced = |line| {
        if str::starts_with(line, "```") {
            "\n"
        } else {
            line
        }
    };
    Arc::new(Source {
        name: source.name.clone(),
        text: source
            .text
            .split_inclusive('\n')
            .map(unfenced)
            .flat_map(str::chars)
            .filter_map(plain)
            .collect(),
    })
}
