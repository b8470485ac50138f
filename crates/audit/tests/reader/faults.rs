//! Each fault gives one error, at its own characters, with its cause.

use crate::{MODEL, read_files, refused};

/// Asserts that the only diagnostic marks the text between `«` and `»`, and holds `words`.
#[track_caller]
fn assert_fault(marked: &str, words: &str) {
    let text = marked.replace(['«', '»'], "");
    let outcome = read_files(text.as_bytes(), &[]);
    let shown = audit::diagnostic::render(&outcome.diagnostics, false);
    let [fault] = &outcome.diagnostics[..] else {
        panic!("expected one fault in\n{marked}\nfound\n{shown}");
    };
    assert!(outcome.spec.is_none() && shown.contains(words), "{shown}");
    if let Some((start, end)) = marked.find('«').zip(marked.find('»')) {
        assert_eq!(fault.span, start..end - '«'.len_utf8(), "{shown}");
    }
}

fn with_rate(rate: &str) -> String {
    format!(
        "title: τ₀ ≈ π\nmodel:\n  equations:\n    x: {rate}\n    y: -r*y(t - tau)\n  parameters: {{r: 1, tau: 1}}\n"
    )
}

#[test]
fn columns_are_exact_in_every_style_of_scalar() {
    for rate in [
        "r×x − «q»",
        "'r*x - «q»'",
        "\"r*x - «q»\"",
        "\"x(t - \\u03c4)\\t- «q»\"",
        "\"r*x \\\n      - «q»\"",
        "r*x\n      - «q»*x",
        ">-\n      r*x\n      - «q»*x",
        "| # a comment\n      r*x\n\n      - «q»*x",
        "&rate r*x - «q»",
        "!!str r*x - «q»",
        "[r - x]*x - «q»",
        "[r - «q»]",
        "“r*x - «q»”",
    ] {
        assert_fault(&with_rate(rate), "unknown name `q`");
    }
}

#[test]
fn ambiguous_and_unsupported_equations_name_their_cause() {
    for (rate, words) in [
        ("2xy", "*"),
        ("«x(1 - x)»", "`x*(1 - x)`"),
        ("«0,5»*x", "decimal comma"),
        ("-x(«t + tau»)", "future"),
        ("-x(t - «y»)", "state-dependent"),
        ("-x«'»(t - tau)", "neutral"),
        ("«integral(x)»", "distributed"),
        ("\"-x(t - «\\tau»)\"", "double quotes"),
        ("\"-«\\mu»*x\"", "double quotes"),
        ("«-x(t - (1 - 2)*3)»", "negative"),
    ] {
        assert_fault(&with_rate(rate), words);
    }
}

#[test]
fn faults_of_the_model() {
    for (from, to, words) in [
        ("r: 1", "r: «0,5»", "write `0.5`"),
        ("{r: 1", "&base {r: «0,5»", "write `0.5`"),
        ("tau: 1", "tau: «1 000»", "thousands"),
        ("tau: 1", "tau: «1.5 days»", "unit"),
        ("tau: 1", "tau: «.inf»", "finite"),
        (
            "{r: 1, K: 10, tau: 1}",
            "«{»r: 1, K: 10, tau: 1\nsets: {}",
            "not closed",
        ),
        ("model:", "«history»: 1\nmodel:", "belongs under `model`"),
        (
            "  parameters",
            "  «sets»: {}\n  parameters",
            "belongs beside `model`",
        ),
        (
            "  parameters",
            "  history: «sqrt(-1)»\n  parameters",
            "finite",
        ),
        ("tau: 1", "tau: «-1»", "the delay `tau` is negative"),
        ("tau: 1", "tau: 1, «τ»: 2", "duplicate key `tau`"),
        ("tau: 1", "tau: 1, «x»: 2", "already one of the states"),
        ("tau: 1", "tau: 1, «t»: 2", "the time"),
        ("tau: 1", "tau: 2*«r»", "model.define"),
        ("tau: 1", "tau: «1/0»", "finite"),
        ("tau: 1", "«tau»: ", "found nothing"),
        ("tau: 1", "«tau:1»", "write `tau: 1`"),
        ("    y:", "    «dy/dt»:", "write just `y`"),
        ("    y:", "«\t»y:", "tab"),
        (
            "  parameters",
            "  «paramters»",
            "did you mean `parameters`?",
        ),
        (
            "  parameters",
            "  history: «{x: 1}»\n  parameters",
            "no value for `y`",
        ),
        (
            "  parameters",
            "  history: {x: 1, y: «2*x»}\n  parameters",
            "cannot depend on the state",
        ),
        (
            "  parameters",
            "  domain: «reals»\n  parameters",
            "did you mean `real`?",
        ),
        (
            "  parameters",
            "  define: {P: Q, Q: «P»}\n  parameters",
            "P → Q → P",
        ),
        (
            "model:",
            "format: «2»\nnew-key: 1\nmodel:",
            "format 2 is newer",
        ),
        ("model:", "id: «../up»\nmodel:", "cannot be an id"),
        ("model:", "id: «index.html»\nmodel:", "cannot be an id"),
        ("model:", "crate: «mine»\nmodel:", "drop `crate:`"),
        (
            "model:",
            "include: «../other.yaml»\nmodel:",
            "inside the spec's folder",
        ),
        (
            "model:",
            "include: «/other.yaml»\nmodel:",
            "inside the spec's folder",
        ),
        ("model:", "include: [«other.yaml»]\nmodel:", "no such file"),
        ("model:", "title: Delays«:» a study\nmodel:", "in quotes"),
    ] {
        assert_fault(&MODEL.replace(from, to), words);
    }
}

#[test]
fn faults_of_experiments() {
    for (experiment, words) in [
        ("«treshold»: {}", "did you mean `threshold`?"),
        (
            "threshold: {vary: «tua», range: [0, 1]}",
            "did you mean `tau`?",
        ),
        ("threshold: {vary: «x», range: [0, 1]}", "is a state"),
        ("threshold: {vary: tau, range: «[1, 1]»}", "empty"),
        ("threshold: {vary: tau, range: «[3, 1]»}", "empty"),
        (
            "threshold: {vary: tau, range: «[-1, 1]»}",
            "negative at tau = -1",
        ),
        ("threshold: «{vary: tau}»", "needs `range`"),
        (
            "threshold: {vary: tau, «rnage»: [0, 1]}",
            "did you mean `range`?",
        ),
        ("spectrum: {at: «E1»}", "declares no equilibrium"),
        ("spectrum: {count: «2.5»}", "whole number"),
        ("spectrum: {set: «fast»}", "unknown set"),
        ("spectrum: {with: {r: 2, tau: «-2»}}", "negative"),
        ("simulate: {until: «0»}", "above 0"),
        ("simulate: {until: 5, times: [1, «6»]}", "after the run"),
        ("simulate: {times: [«1,5», 6]}", "decimal comma"),
        ("simulate: {rtol: «0»}", "rtol"),
        ("simulate: {history: 1, «histories»: [2]}", "not both"),
        ("sweep: {vary: r, range: [0, 1], points: «1e9»}", "limit"),
        (
            "chart: {x: {vary: r, range: [0, 1]}, y: {vary: «r», range: [0, 1]}}",
            "same parameter",
        ),
        ("reproduction: {new: {y: x*«z»}}", "unknown name `z`"),
        ("stochastic: «{}»", "noise"),
        ("simulate:\n    «until»: 5", "inside the kind"),
        ("simulate:\n    «spectrum»:", "one kind"),
    ] {
        assert_fault(
            &format!("{MODEL}experiments:\n  it:\n    {experiment}\n"),
            words,
        );
    }
}

#[test]
fn faults_of_claims_and_figures() {
    for (rest, words) in [
        (
            "claims: [{id: a, value: run.period, printed: «1,5»}]",
            "decimal comma",
        ),
        (
            "claims:\n- id: a\n  value: run.period\n  printed: «1,5»",
            "decimal comma",
        ),
        (
            "claims: [{id: a, value: run.period, printed: «≈ 1.5»}]",
            "printed value",
        ),
        (
            "claims: [{id: a, value: run.period, printed: «1.5 days»}]",
            "printed value",
        ),
        (
            "claims: [{id: a, says: «This», and that, missing: b}]",
            "quotes",
        ),
        ("claims: [«{id: a, value: run.period}»]", "needs `printed`"),
        (
            "claims: [{id: a, missing: b}, {id: «a», missing: c}]",
            "duplicate id",
        ),
        (
            "claims: [{id: a, missing: b, tolerance: «-5%»}]",
            "negative",
        ),
        (
            "claims: [{id: first, missing: b}]\nheadline: «frist»",
            "did you mean `first`?",
        ),
        (
            "figures: [{id: f, of: «run», plot: roots}]",
            "offers `series`, `phase`",
        ),
        ("figures: [{id: f, panels: [«rum»]}]", "did you mean `run`?"),
        ("figures: [{id: «a/b», of: run}]", "cannot be an id"),
        ("equilibria: {E: «{}»}", "`positive` or `near`"),
        ("«experiments»: {}", "duplicate key"),
        ("---\n«title: Another»", "second YAML document"),
    ] {
        assert_fault(
            &format!("{MODEL}experiments: {{run: simulate}}\n{rest}\n"),
            words,
        );
    }
}

#[test]
fn files_without_a_spec() {
    for text in ["", "\n\n", "# a comment\n", "---\n", "\u{feff}"] {
        assert_fault(text, "the file is empty");
    }
    assert_fault("just words", "expected the keys of a spec");
    assert_fault("title: No model", "needs `model`");
    assert_fault("\u{89}PNG\0\0", "not text");
}

#[test]
fn all_faults_come_at_once() {
    let text = MODEL
        .replace("x*y - y", "xy - y")
        .replace("K: 10", "K: 10,5")
        + "titel: A\nexperiments:\n  onset:\n    threshold: {vary: tua, range: [3, 0]}\n";
    insta::assert_snapshot!(refused(&text));
}

#[test]
fn an_unused_parameter_is_a_warning() {
    let outcome = read_files(MODEL.replace("K: 10", "K: 10, q: 2").as_bytes(), &[]);
    assert!(outcome.spec.is_some());
    insta::assert_snapshot!(audit::diagnostic::render(&outcome.diagnostics, false));
}

#[test]
fn a_fault_in_an_included_file_names_that_file() {
    let main = format!("{MODEL}sets: {{a: {{r: 2}}}}\ninclude: [parts/more.yaml]");
    let outcome = read_files(
        main.as_bytes(),
        &[("parts/more.yaml", "sets:\n  a: {r: 3}\n")],
    );
    insta::assert_snapshot!(audit::diagnostic::render(&outcome.diagnostics, false));
}
