//! A user's text stays text.

use crate::sample::{findings, with_notes};
use crate::{Rendered, between};
use pulldown_cmark::{Event, Options, Parser, Tag};
use report::{Error, Templates};

const ATTACKS: [&str; 8] = [
    "</title></svg></pre><script>alert(1)</script><img src=x onerror=alert(1)>",
    "\" onmouseover=\"alert(1)\" x='",
    "[a](javascript:alert(1)) ![b](javascript:alert(1)) <javascript:alert(1)>",
    "{{ 7*191 }} {% include \"base.html\" %} {# #}",
    "a | b \\| c\n\n# d\n```\n$x$ *e* _f_ `g` ~~h~~ &lt;",
    "=cmd|'/c calc'!A1,\"\r\n@x",
    "../../up\\C:\u{1b}[31m\u{0}\u{ffff}",
    "1. - > ",
];

/// The sample with `attack` in every field of text, ids included.
fn attacked(attack: &str) -> audit::Findings {
    findings("", &|usual| format!("{attack}{usual}"))
}

/// The names of a page's tags and attributes, in order. Text in figures is left out, as it wraps.
fn markup(page: &str) -> Vec<String> {
    let names = |tag: &str| tag.split('"').step_by(2).collect::<String>();
    let tags = between(page, "<", ">").map(names);
    tags.filter(|tag| {
        !["text", "tspan", "path"]
            .iter()
            .any(|it| tag.trim_start_matches('/').starts_with(it))
    })
    .collect()
}

fn markdown(text: &str) -> Parser<'_> {
    Parser::new_ext(
        text,
        Options::ENABLE_TABLES | Options::ENABLE_MATH | Options::ENABLE_STRIKETHROUGH,
    )
}

/// The elements of some Markdown, without their text.
fn structure(text: &str) -> Vec<String> {
    let shape = |event: Event| match event {
        Event::Text(_) => None,
        Event::Start(tag) => Some(format!("{:?}", tag.to_end())),
        other => Some(format!("{:?}", std::mem::discriminant(&other))),
    };
    markdown(text).filter_map(shape).collect()
}

#[test]
fn no_field_changes_the_structure_of_any_page() {
    let plain = Rendered::of(&attacked("x"));
    for attack in ATTACKS {
        let rendered = Rendered::of(&attacked(attack));
        for extension in [".html", ".svg"] {
            for ((path, page), (_, usual)) in rendered.all(extension).zip(plain.all(extension)) {
                assert_eq!(markup(page), markup(usual), "{attack:?} in {path}");
                assert!(!page.contains("1337 ") || usual.contains("1337 "), "{path}");
            }
        }
        for ((path, page), (_, usual)) in rendered.all(".md").zip(plain.all(".md")) {
            assert_eq!(structure(page), structure(usual), "{attack:?} in {path}");
        }
        for (path, svg) in rendered.all(".svg") {
            assert!(!svg.contains(['\u{0}', '\u{1b}', '\u{ffff}']), "{path}");
        }
    }
}

#[test]
fn escaped_markdown_reads_back_as_typed() {
    for attack in &ATTACKS[..5] {
        let rendered = Rendered::of(&attacked(attack));
        let texts = markdown(rendered.text("report.md")).filter_map(|event| match event {
            Event::Text(text) => Some(text.into_string()),
            _ => None,
        });
        let expected = format!("{}The frequency.", attack.replace('\n', " "));
        assert!(texts.collect::<String>().contains(&expected), "{attack:?}");
    }
}

#[test]
fn no_cell_of_data_starts_a_formula() {
    for attack in ATTACKS {
        for (path, text) in Rendered::of(&attacked(attack)).all(".csv") {
            let mut reader = csv::ReaderBuilder::new()
                .has_headers(false)
                .from_reader(text.as_bytes());
            for record in reader.records() {
                let is_formula = |cell: &str| {
                    cell.starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err()
                };
                assert!(
                    !record.unwrap().iter().any(is_formula),
                    "{attack:?} in {path}"
                );
            }
        }
    }
}

#[test]
fn no_id_leaves_the_folder_or_reaches_the_terminal_raw() {
    for attack in ATTACKS {
        let findings = attacked(attack);
        for file in report::render_paper(&findings, &Templates::built_in())
            .unwrap()
            .files
        {
            let parts: Vec<&str> = file.path.split(['/', '\\', ':']).collect();
            assert!(parts[0] == "logistic" && parts.len() <= 3, "{}", file.path);
            assert!(
                parts.iter().all(|part| !part.starts_with('.')),
                "{}",
                file.path
            );
        }
        for name in report::finding_ids(&findings) {
            let text = report::finding_text(&findings, &name).unwrap();
            assert!(!text.contains(|c: char| c.is_control() && c != '\n'));
        }
    }
    for id in ["..", "../up", "/root", "a\\b", "C:", ""] {
        let mut findings = with_notes("");
        findings.id = id.into();
        let outcome = report::render_paper(&findings, &Templates::built_in());
        assert!(matches!(outcome, Err(Error::UnsafeId(_))), "{id}");
    }
}

#[test]
fn notes_bring_no_script_request_or_unsafe_link() {
    let notes = r#"
<script>alert(1)</script>

Inline <img src=x onerror=alert(1)>, [a](javascript:alert(1)), [b](JaVa&#x09;Script:alert(1)),
<javascript:alert(1)>, [c][d], [e](data:text/html,x), [f](javascript&amp;colon;alert(1)),
![image](https://example.org/a.png "x\" onload=\"y"), $\text{<script>alert(1)</script>}$,
[kept](https://example.org/a_(b)) {% raw %}[^"><script>]

[d]: vbscript:alert(1)

[^"><script>]: A note.

```"><script>
</pre><script>alert(1)</script>
```
"#;
    let rendered = Rendered::of(&with_notes(notes));
    let html = between(
        rendered.text("report.html"),
        "class=\"notes\">",
        "</section>",
    )
    .next()
    .unwrap();
    assert!(
        !html.contains("<script") && !html.contains("<img"),
        "{html}"
    );
    let kept = ["https://example.org/a.png", "https://example.org/a_%28b%29"];
    let outside = between(html, "href=\"", "\"").filter(|to| !to.starts_with('#'));
    assert_eq!(outside.collect::<Vec<_>>(), kept);

    let text = between(rendered.text("report.md"), "</a>Notes", "## <a")
        .next()
        .unwrap();
    let links = Parser::new_ext(text, Options::all()).filter_map(|event| match event {
        Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Image { .. }) => {
            panic!("{event:?}")
        }
        Event::Start(Tag::Link { dest_url, .. }) => Some(dest_url.into_string()),
        _ => None,
    });
    assert_eq!(links.collect::<Vec<_>>(), kept);
}
