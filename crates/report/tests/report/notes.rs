//! References, mathematics and faults in notes.

use crate::sample::with_notes;
use crate::{Rendered, between};
use insta::assert_snapshot;

/// The notes as each format has them.
fn rendered(notes: &str) -> [String; 2] {
    let findings = with_notes(&format!("# Notes\n\n{notes}"));
    assert_eq!(report::check_notes(&findings.spec), []);
    let rendered = Rendered::of(&findings);
    let html = between(rendered.text("report.html"), "Notes</h2>", "</section>").next();
    let markdown = between(
        rendered.text("report.md"),
        "</a>Notes",
        "## <a id=\"discrepancies",
    )
    .next();
    [html, markdown].map(|text| text.unwrap().trim().to_owned())
}

/// Each fault with its line.
fn faults(notes: &str) -> Vec<String> {
    let faults = report::check_notes(&with_notes(notes).spec).into_iter();
    let line = |offset: usize| notes[..offset].matches('\n').count() + 1;
    faults
        .map(|it| format!("{}: {}", line(it.span.start), it.message))
        .collect()
}

#[test]
fn references_give_values_and_links() {
    let cases = [
        ("{{ onset.value }}", "1.5708"),
        ("{{onset.value|9}}", "1.57079633"),
        ("**{{ 2*onset.value*2 | 3 }}**", "**6.28**"),
        ("a {{ onset.value\n| 2 }} b", "a 1.6 b"),
        ("{{ long-run.period }}", r"[\[not computed\]](#experiments)"),
        (
            "{{ claim: onset }}",
            "[Section 2 (contradicted)](#claim-onset)",
        ),
        (
            "See {{ figure: growth }}.",
            "See [Figure 1](#figure-growth).",
        ),
        (
            "| a |\n|-|\n| {{ onset.value | 2 }} |",
            "| a |\n|---|\n| 1.6 |",
        ),
        (
            "`{{ a }}` $x^{{2}}$ \\{{ b }} {{ 7*7 }}",
            r"`{{ a }}` $`x^{{2}}`$ {{ b }} {{ 7\*7 }}",
        ),
        ("It costs $5, or \\$x.", r"It costs \$5, or \$x."),
    ];
    for (notes, expected) in cases {
        assert_eq!(rendered(notes)[1], expected);
    }
}

#[test]
fn a_figure_is_placed_once() {
    let findings = with_notes("{{ figure: growth }}\n\nText.\n\n{{ figure: growth }}");
    let rendered = Rendered::of(&findings);
    let page = rendered.text("report.html");
    assert_eq!(page.matches("<figure id=\"figure-growth\"").count(), 1);
    assert!(page.find("<figure id=\"figure-growth\"") < page.find("<p>Text."));
    assert!(!page.contains("id=\"figures\""));
}

#[test]
fn markdown_keeps_its_structure_in_both_formats() {
    let [html, markdown] = rendered(
        r"Text with *stress*, a [link](#the-delay-τ), a note[^1] and $a_1 < b_2$.

# The delay $\tau$

## Within

1. First
   - inner $x$
2. Second, with
   $$\begin{aligned} a &= 1 \\ % a comment
   b &= |c| \end{aligned}$$
   and more.

> Quoted
> text.

| Left | Right |
|:--|--:|
| $\lvert x \rvert$ | `a\|b` |

```text
one


two
```

[^1]: The note.
",
    );
    assert_snapshot!(format!("{markdown}\n\n{html}"));
}

#[test]
fn every_fault_is_found_with_its_line() {
    let notes = r"é {{ onest.value }} and {{ onset.valu }}
{{ claim: onest }} {{ figure: none }} {{ lemma: a }}
{{ onset.value | 40 }} {{ 1 + * r }}

$\frak{a}{b} \nonsense$ and $\tau = {{ onset.value }}$

Unbalanced $\frac{a}{b$ braces.

| a |
|---|
| $|x|$ |

$$
a
- b
$$

[a](#nowhere) [b]({{onset.value}}) {{ onset.value
";
    assert_snapshot!(faults(notes).join("\n"));
}

#[test]
fn extreme_nesting_is_refused_or_typeset() {
    assert_eq!(
        faults(&">".repeat(5000)),
        ["1: the notes are nested more than 40 deep"]
    );
    let roots = |count| format!("${} x$", r"\sqrt".repeat(count));
    assert_eq!(
        faults(&roots(5000)),
        ["1: this formula is too long to typeset"]
    );
    assert_eq!(faults(&roots(600)), [""; 0]);
}

#[test]
fn no_jumble_of_markup_panics() {
    const TOKENS: [&str; 30] = [
        "{{",
        "}}",
        "{{ onset.value }}",
        "{{ figure: growth }}",
        "$",
        "$$",
        "\\",
        "`",
        "```",
        "\n",
        "\n\n",
        "|",
        "|-|",
        "- ",
        "> ",
        "# ",
        "[",
        "](",
        ")",
        "![",
        "[^1]",
        ":",
        "<b>",
        "*",
        "τ",
        " ",
        "\t",
        "&amp;",
        "\0",
        "    ",
    ];
    let templates = report::Templates::built_in();
    let mut findings = with_notes("");
    findings.sliders.clear();
    let mut state = 1_u64;
    for round in 0..3000 {
        let mut token = |_| {
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1);
            TOKENS[(state >> 33) as usize % TOKENS.len()]
        };
        let text: String = (0..14).map(&mut token).collect();
        let source = audit::Source {
            name: String::new(),
            text: text.clone(),
        };
        std::sync::Arc::make_mut(&mut findings.spec).notes = Some(source.into());
        for fault in report::check_notes(&findings.spec) {
            assert!(text.get(fault.span).is_some(), "{text:?}");
        }
        if round % 20 == 0 {
            let rendered = Rendered(report::render_paper(&findings, &templates).unwrap().files);
            assert!(
                rendered
                    .text("report.html")
                    .contains("id=\"figure-growth\""),
                "{text:?}"
            );
        }
    }
}
