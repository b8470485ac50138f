//! One finding as plain text.

use crate::escape;
use crate::view::Finding;
use audit::Findings;

const WIDTH: usize = 100;
const INDENT: usize = 16;

/// The names under which `hopfcheck show` knows the findings: each one's id, with its kind in front
/// where two kinds share it.
pub fn finding_ids(findings: &Findings) -> Vec<String> {
    Finding::all(findings)
        .into_iter()
        .map(|finding| finding.name)
        .collect()
}

/// The text of `hopfcheck show`, or `None` if nothing has this id.
///
/// `id` may start with `claim:`, `formula:` or `theorem:`. Without that, it gives all that share it.
pub fn finding_text(findings: &Findings, id: &str) -> Option<String> {
    let texts: Vec<String> = Finding::all(findings)
        .iter()
        .filter(|finding| {
            finding.id == id || format!("{}:{}", finding.kind.name(), finding.id) == id
        })
        .map(text)
        .collect();
    (!texts.is_empty()).then(|| texts.join("\n"))
}

fn text(finding: &Finding) -> String {
    let heading = format!(
        "{} {}: {}",
        finding.kind.name(),
        finding.id,
        finding.verdict
    );
    let mut text = escape::plain(&heading) + "\n\n";
    let mut row = |label: &str, value: &str| text.push_str(&labelled(label, value));
    row("Where", &finding.place);
    row("Statement", &finding.says);
    for side in &finding.sides {
        for (line, place) in side.lines.iter().zip(0..) {
            row(if place == 0 { side.label } else { "" }, &line.text);
        }
    }
    row("Reason", &finding.reason);
    row(
        "Standing",
        match finding.rigour {
            Some("computed") => "computed, not proved",
            other => other.unwrap_or_default(),
        },
    );
    for note in finding.notes.iter().chain(&finding.details) {
        for (sentence, place) in note.sentences.iter().zip(0..) {
            row(if place == 0 { note.label } else { "" }, sentence);
        }
    }
    for group in &finding.related {
        let ids: Vec<&str> = group.links.iter().map(|link| link.id.as_str()).collect();
        row(group.label, &ids.join(", "));
    }
    if let Some(counterexample) = &finding.counterexample {
        text.push_str("\nThis spec runs the counterexample:\n\n");
        for line in counterexample.spec.lines() {
            text.push_str(format!("    {}", escape::plain(line)).trim_end());
            text.push('\n');
        }
    }
    text
}

/// A label with its value wrapped beside it; nothing if there is no value.
fn labelled(label: &str, value: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in escape::plain(value).split_whitespace() {
        let fits = |line: &String| line.chars().count() + word.chars().count() < WIDTH;
        match lines.last_mut() {
            Some(line) if fits(line) => line.extend([" ", word]),
            Some(_) => lines.push(format!("{:INDENT$} {word}", "")),
            None => lines.push(format!("{:INDENT$} {word}", format!("  {label}"))),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}
