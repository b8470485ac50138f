//! The outcome of `check` as JUnit XML, with one test case for each paper.

/// What became of one paper.
pub enum Outcome {
    /// It agrees with its lock.
    Passed,
    /// It has drifted or has no lock: a summary, then the details.
    Failed(String, String),
    /// Its files are unusable: the details.
    Unusable(String),
}

/// The XML for papers by their ids.
pub fn xml(cases: &[(String, Outcome)]) -> String {
    let count =
        |wanted: fn(&Outcome) -> bool| cases.iter().filter(|(_, outcome)| wanted(outcome)).count();
    let totals = format!(
        r#"tests="{}" failures="{}" errors="{}""#,
        cases.len(),
        count(|outcome| matches!(outcome, Outcome::Failed(..))),
        count(|outcome| matches!(outcome, Outcome::Unusable(_))),
    );
    let cases: String = cases
        .iter()
        .map(|(id, outcome)| case(id, outcome))
        .collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  \
         <testsuite name=\"hopfcheck check\" {totals}>\n{cases}  </testsuite>\n</testsuites>\n"
    )
}

fn case(id: &str, outcome: &Outcome) -> String {
    let start = format!(
        r#"    <testcase classname="hopfcheck" name="{}""#,
        escaped(id)
    );
    let (tag, summary, details) = match outcome {
        Outcome::Passed => return format!("{start}/>\n"),
        Outcome::Failed(summary, details) => ("failure", summary.as_str(), details),
        Outcome::Unusable(details) => ("error", "unusable input", details),
    };
    format!(
        "{start}>\n      <{tag} message=\"{}\">{}</{tag}>\n    </testcase>\n",
        escaped(summary),
        escaped(details)
    )
}

/// Text for an element or an attribute, without the characters that XML forbids.
fn escaped(text: &str) -> String {
    let is_forbidden =
        |c: char| c.is_control() && c != '\n' || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_forbidden, " ")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
