//! The text of each kind of page.

use crate::sample::{NOTES, with_notes};
use crate::{Rendered, between, without};
use insta::assert_snapshot;
use report::{Error, Summary, Templates};

/// A page without its styles, scripts, figures and mathematics.
fn skeleton(html: &str) -> String {
    ["style", "script", "svg", "math"]
        .iter()
        .fold(html.to_owned(), |html, it| without(&html, it))
}

#[test]
fn every_page_reads_as_before() {
    let rendered = Rendered::of(&with_notes(NOTES));
    for name in [
        "report.md",
        "errata.md",
        "README.md",
        "growth-a.svg",
        "growth-a.csv",
    ] {
        assert_snapshot!(name, rendered.text(name));
    }
    for name in ["report.html", "index.html"] {
        assert_snapshot!(name, skeleton(rendered.text(name)));
    }
    let paths: Vec<&str> = rendered.0.iter().map(|file| file.path.as_str()).collect();
    assert_snapshot!("files", paths.join("\n"));
}

#[test]
fn the_terminal_shows_each_finding_under_its_own_command() {
    let findings = with_notes("");
    let names = report::finding_ids(&findings);
    let texts = names
        .iter()
        .map(|name| report::finding_text(&findings, name).unwrap());
    assert_snapshot!(texts.collect::<Vec<_>>().join("\n"));
    assert_eq!(report::finding_text(&findings, "theorem:onset"), None);

    let shared = report::finding_text(&findings, "onset").unwrap();
    assert!(shared.contains("claim onset") && shared.contains("formula onset"));
    let rendered = Rendered::of(&findings);
    for name in names {
        assert!(
            rendered
                .text("report.html")
                .contains(&format!("hopfcheck show logistic {name}<"))
        );
    }
}

#[test]
fn every_link_within_a_page_has_one_target() {
    let rendered = Rendered::of(&with_notes(NOTES));
    for (name, open, close) in [("report.html", "href=\"#", "\""), ("report.md", "](#", ")")] {
        let page = rendered.text(name);
        assert!(between(page, open, close).count() > 20);
        for target in between(page, open, close) {
            assert_eq!(
                page.matches(&format!(" id=\"{target}\"")).count(),
                1,
                "{target} in {name}"
            );
        }
    }
}

#[test]
fn a_model_without_claims_shows_what_it_does() {
    let mut findings = with_notes("");
    findings.claims.clear();
    findings.formulas.clear();
    findings.theorems.clear();
    findings.readings.clear();
    findings.explanations.clear();
    findings.explanation_search = Default::default();
    let rendered = Rendered::of(&findings);
    assert_snapshot!(rendered.text("report.md"));
    assert!(
        rendered
            .text("report.html")
            .contains("id=\"experiment-onset\" open")
    );
    assert_eq!(rendered.all("errata.md").count(), 0);
}

#[test]
fn a_stored_summary_gives_the_same_index() {
    let templates = Templates::built_in();
    let summary = report::render_paper(&with_notes(""), &templates)
        .unwrap()
        .summary;
    let stored: Summary = serde_json::from_str(&serde_json::to_string(&summary).unwrap()).unwrap();
    let index = |summary| report::render_index(&[summary], &templates).unwrap();
    assert_eq!(index(stored), index(summary));
    assert!(report::render_index(&[], &templates).is_ok());
}

#[test]
fn overrides_replace_templates_by_name() {
    let with = |name: &str, text: &str| Templates::with_overrides([(name.into(), text.into())]);
    let render = |templates: &Templates| report::render_paper(&with_notes(""), templates);

    let paper = render(&with("report.md", "{{ paper.id }} has {{ findings | length }}").unwrap());
    assert_eq!(
        Rendered(paper.unwrap().files).text("report.md"),
        "logistic has 9\n"
    );
    let paper = render(&with("style.css", "a{#b:{{c}}}").unwrap());
    assert!(
        Rendered(paper.unwrap().files)
            .text("report.html")
            .contains("a{#b:{{c}}}")
    );

    assert!(matches!(
        with("reprot.md", ""),
        Err(Error::UnknownTemplate(_))
    ));
    assert!(
        with("report.md", "{% if %}")
            .unwrap_err()
            .to_string()
            .contains("report.md:1")
    );
    let unknown = render(&with("report.md", "\n{{ nothing }}").unwrap());
    assert!(unknown.unwrap_err().to_string().contains("report.md:2"));
}
