//! How targets become papers.

use crate::folder::{Folder, SMALL, assert_holds};

fn listed(folder: &Folder, targets: &[&str]) -> Vec<String> {
    let table = folder.run(&[&["list"], targets].concat(), 0).stdout;
    table
        .lines()
        .skip(1)
        .map(|line| line.split("  ").next().unwrap().to_owned())
        .collect()
}

#[test]
fn outside_a_checkout_the_built_in_papers_are_sound() {
    let folder = Folder::with(&[("papers/theirs/paper.yaml", SMALL)]);
    let ids = listed(&folder, &[]);
    for id in [
        "aljubouri-fear",
        "pal-refuge",
        "rajawat-recovery",
        "reddy-gestation",
        "sarwardi-crowley-martin",
    ] {
        assert!(ids.contains(&id.to_owned()), "{ids:?}");
    }
    assert!(!ids.contains(&"theirs".to_owned()));
    assert_holds(
        &folder.run(&["validate", "pal-refgue"], 2).stderr,
        "did you mean `pal-refuge`?",
    );
}

#[test]
fn in_a_checkout_papers_and_templates_are_read_at_run_time() {
    let folder = Folder::with(&[
        ("crates/hopfcheck/src/bundled.rs", ""),
        ("papers/added/paper.yaml", SMALL),
        ("templates/index.html", "Edited"),
    ]);
    assert_eq!(listed(&folder, &[]), ["added"]);
    folder.run(&["reproduce", "added"], 0);
    assert_holds(&folder.read("reports/index.html"), "Edited");
    let below = folder
        .command(&["bless"])
        .current_dir(folder.path("crates"))
        .output()
        .unwrap();
    assert!(below.status.success() && folder.path("papers/added/results.lock").is_file());
}

#[test]
fn a_folder_holds_its_specs_but_not_their_parts_or_other_yaml() {
    let (model, claims) = SMALL.split_at(SMALL.find("claims").unwrap());
    let folder = Folder::with(&[
        (
            "split.yaml",
            &format!("{model}include: [parts/claims.yaml]"),
        ),
        ("parts/claims.yaml", claims),
        ("2024/own/paper.yaml", SMALL),
        ("2024/own/draft.yaml", "model:"),
        ("Müller et al.yml", SMALL),
        ("site.yml", "theme: plain"),
        (".hidden/paper.yaml", SMALL),
    ]);
    assert_eq!(
        listed(&folder, &[".", "split.yaml", "2024/own/"]),
        ["own", "Müller et al", "split"]
    );
    folder.run(&["reproduce", "Müller et al.yml"], 0);
    assert_eq!(folder.results("Müller et al")["id"], "Müller et al");
    assert_holds(
        &folder.run(&["list", "reports"], 2).stderr,
        "no spec in reports",
    );
}

#[test]
fn a_broken_paper_does_not_stop_the_others() {
    let folder = Folder::with(&[("a.yaml", ""), ("b.yaml", SMALL)]);
    let errors = folder
        .run(&["reproduce", "a.yaml", "absent.yaml", "b.yaml"], 2)
        .stderr;
    assert_holds(&errors, "the file is empty");
    assert_holds(&errors, "`absent.yaml` is not a file");
    assert_eq!(folder.results("b")["id"], "b");
    assert_holds(&folder.read("reports/index.html"), "b/report.html");
}

#[test]
fn two_papers_cannot_share_an_id() {
    let folder = Folder::with(&[
        ("a.yaml", SMALL),
        (
            "other.yaml",
            &format!("id: A\n{}", SMALL.replace("0.785", "1")),
        ),
    ]);
    assert_holds(
        &folder.run(&["reproduce", "."], 2).stderr,
        "have the same id",
    );
    assert_eq!(folder.results("a")["claims"][0]["printed"], "0.785");
}

#[test]
fn notes_belong_to_one_spec() {
    let folder = Folder::with(&[("a.yaml", SMALL), ("notes.md", "Shared words.")]);
    let report = || {
        folder.run(&["reproduce", "a.yaml"], 0);
        folder.read("reports/a/report.md")
    };
    assert_holds(&report(), "Shared words.");
    folder.write("b.yaml", SMALL);
    assert!(!report().contains("Shared words."));
    folder.write("a.md", "Own words.");
    assert_holds(&report(), "Own words.");
}
