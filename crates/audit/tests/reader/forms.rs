//! Files as people make them mean what clean ones do.

use crate::{MODEL, accepted, read_files};
use audit::Spec;
use audit::spec::{Decimal, Kind, Printed, Start, Tolerance};

/// The derivatives at one point, which tell two models apart.
fn rates(spec: &Spec) -> Vec<f64> {
    let inputs = spec.model.slots() * spec.model.dimension();
    let arguments: Vec<f64> = (0..inputs).map(|i| 0.25 + i as f64).collect();
    spec.model
        .rate_tape()
        .evaluate(&spec.values_under(&Default::default()), &arguments)
}

#[test]
fn encodings_and_line_ends_leave_even_the_hash_alone() {
    let text = format!("title: Café × thé\n{MODEL}");
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let forms: [Vec<u8>; 9] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        marked
            .chars()
            .flat_map(|c| u32::from(c).to_le_bytes())
            .collect(),
        text.chars().map(|c| c as u8).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\u{a0}").into(),
    ];
    for (k, bytes) in forms.iter().enumerate() {
        let spec = read_files(bytes, &[])
            .spec
            .unwrap_or_else(|| panic!("form {k} is refused"));
        assert_eq!(spec.title.as_deref(), Some("Café × thé"), "form {k}");
        assert_eq!(spec.hash, accepted(&text).hash, "form {k}");
    }
}

#[test]
fn pasted_mathematics_is_the_same_model() {
    for (from, to) in [
        ("r*x*(1 - x(t - tau)/K)", "r·x(t)×[1 − x(t − τ)/K]"),
        ("r*x*(1 - x(t - tau)/K)", "[1 - x(t - tau)/K]*r*x"),
        ("r*x*(1 - x(t - tau)/K)", "{1 - [x(t - tau)/K]}*r*x"),
        ("x*y - y", "- y + x*y"),
        ("x*y - y", "[x*y - y]"),
        ("x*y - y", "x*y²/y - y**1"),
        ("tau: 1", "τ: 1."),
        ("K: 10", "K: 1e1"),
        ("K: 10", "K: 5/.5"),
        ("K: 10", "'K': \"+10\""),
        ("{r: 1, K: 10,", "{<<: [{r: 1, tau: 7}, {K: 10, r: 3}],"),
        ("{r: 1, K: 10, tau: 1}", "{r: &one 1, K: 10, tau: *one}"),
    ] {
        assert_eq!(
            rates(&accepted(&MODEL.replace(from, to))),
            rates(&accepted(MODEL)),
            "{to}"
        );
    }
}

#[test]
fn yaml_words_are_ordinary_names() {
    let spec = accepted(
        "model:\n  equations: {y: -e*y, n: on*n, no: I*no, null: -null}\n  parameters: {e: 2, on: 3, I: 4}\n\
         equilibria: {off: {positive: [no, y]}}\nexperiments: {yes: {threshold: {at: off, vary: on, range: [0,5]}}}",
    );
    assert_eq!(rates(&spec), [-0.5, 3.75, 9.0, -3.25]);
    assert_eq!(spec.equilibria["off"].positive, Some(vec![0, 2]));
}

#[test]
fn printed_values_keep_their_digits() {
    let number = |text: &str| {
        Printed::Number(Decimal {
            value: text.parse().unwrap(),
            text: text.to_owned(),
        })
    };
    for (value, typed, printed) in [
        ("period", "0.230", number("0.230")),
        ("period", "'0.230'", number("0.230")),
        ("period", "−0.50", number("-0.50")),
        ("period", "1.50×10⁻³", number("1.50e-3")),
        ("period", "none", Printed::Nothing),
        (
            "final",
            "(0.50, 0)",
            Printed::List(vec![number("0.50"), number("0")]),
        ),
        (
            "final",
            "[0.50, 0]",
            Printed::List(vec![number("0.50"), number("0")]),
        ),
        (
            "attractor",
            "periodic",
            Printed::Label("periodic".to_owned()),
        ),
        ("period > 1", "True", Printed::Truth(true)),
    ] {
        let claim = format!(
            "claims:\n- id: a\n  value: long-run.{value}\n  printed: {typed}\n  tolerance: 2 %"
        );
        let spec = accepted(&format!(
            "{MODEL}experiments: {{long-run: simulate}}\n{claim}"
        ));
        assert_eq!(spec.claims[0].printed, Some(printed));
        assert_eq!(spec.claims[0].tolerance, Some(Tolerance::Relative(0.02)));
    }
}

#[test]
fn a_kind_needs_no_options() {
    for form in [
        "equilibria",
        "{equilibria: {}}",
        "\n    equilibria:",
        "{equilibria}",
    ] {
        let spec = accepted(&format!("{MODEL}experiments:\n  all: {form}"));
        assert_eq!(spec.experiments["all"].kind, Kind::Equilibria);
    }
}

#[test]
fn histories_may_be_partial_short_or_use_shorthands() {
    let spec = accepted(&format!(
        "{MODEL}  define: {{half: K/2}}\n  history: 1\nexperiments:\n  run:\n    simulate: {{history: {{y: half + t}}}}"
    ));
    assert_eq!(spec.history.past.len(), 2);
    let Kind::Simulate { starts, .. } = &spec.experiments["run"].kind else {
        panic!()
    };
    let [Start::Given(history)] = &starts[..] else {
        panic!()
    };
    assert_eq!(history.past, [(1, expr::parse("K/2 + t").unwrap())]);
}

#[test]
fn included_files_add_to_lists_and_maps_in_order() {
    let main =
        format!("{MODEL}include: [a.yaml, ./b.yaml]\nclaims: [{{id: one, missing: [r, K]}}]");
    let a = "claims: [{id: two, missing: r}]\nsets: {slow: {r: 0.5}}\nmodel: {history: 1}";
    let b = "claims: [{id: three, missing: r}]\nsets: {fast: {r: 2}}";
    let spec = read_files(main.as_bytes(), &[("a.yaml", a), ("b.yaml", b)])
        .spec
        .unwrap();
    let ids: Vec<&str> = spec
        .claims
        .iter()
        .map(|claim| claim.heading.id.as_str())
        .collect();
    assert_eq!(ids, ["one", "two", "three"]);
    assert_eq!(spec.sets.keys().collect::<Vec<_>>(), ["slow", "fast"]);
    assert_eq!(spec.history.past.len(), 2);
    let edited = read_files(
        main.as_bytes(),
        &[("a.yaml", a), ("b.yaml", &b.replace('2', "3"))],
    );
    assert_ne!(edited.spec.unwrap().hash, spec.hash);
}

#[test]
fn a_stray_byte_or_a_markdown_fence_spoils_nothing() {
    let bytes = [
        &b"```yaml\ntitle: Caf\xe9 "[..],
        "τ₀\n".as_bytes(),
        MODEL.as_bytes(),
        b"```",
    ]
    .concat();
    let outcome = read_files(&bytes, &[]);
    assert_eq!(outcome.spec.unwrap().title.as_deref(), Some("Café τ₀"));
    assert_eq!(outcome.diagnostics[0].line(), 2);
}
