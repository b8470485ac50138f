//! `check` and `bless`.

use crate::folder::{Folder, SMALL, assert_holds};

#[test]
fn a_change_of_one_part_in_ten_thousand_trips_check() {
    let folder = Folder::with(&[("my paper/paper.yaml", SMALL)]);
    assert_holds(
        &folder.run(&["check", "my paper"], 1).stdout,
        "run `hopfcheck bless 'my paper'`",
    );
    assert_holds(
        &folder.run(&["bless", "my paper"], 0).stdout,
        "wrote my paper/results.lock",
    );
    folder.run(&["check", "my paper"], 0);

    folder.write("my paper/paper.yaml", SMALL.replace("a: 2", "a: 2.0002"));
    let before = folder.files("");
    let drift = folder.run(&["check", "my paper"], 1).stdout;
    // π/4, and π/4.0004.
    let line = drift
        .lines()
        .find(|line| line.contains("onset.value"))
        .unwrap();
    ["0.785398", "0.785319"]
        .iter()
        .for_each(|value| assert_holds(line, value));
    assert_holds(&drift, "run `hopfcheck bless 'my paper'`");
    assert_eq!(folder.files(""), before);

    assert_holds(&folder.run(&["bless", "my paper"], 0).stdout, line);
    folder.run(&["check", "my paper"], 0);
}

#[test]
fn a_wrong_paper_passes_check_and_new_wording_is_no_drift() {
    let wrong = SMALL.replace("0.785", "2.5");
    let folder = Folder::with(&[("a.yaml", &wrong)]);
    folder.run(&["bless", "a.yaml"], 0);
    assert_holds(&folder.read("a.lock"), "contradicted");
    folder.write("a.yaml", format!("title: New # comment\n{wrong}"));
    folder.run(&["check", "a.yaml"], 0);
}

#[test]
fn an_unreadable_lock_says_what_to_do() {
    let folder = Folder::with(&[("a.yaml", SMALL), ("a.lock", "<<<<<<< ours\n{[\n=======\n")]);
    assert_holds(
        &folder.run(&["check", "a.yaml"], 2).stderr,
        "run `hopfcheck bless a.yaml`",
    );
    folder.run(&["bless", "a.yaml"], 0);
    folder.run(&["check", "a.yaml"], 0);
}

#[test]
fn junit_has_a_case_for_each_paper() {
    let folder = Folder::with(&[("good.yaml", SMALL)]);
    folder.run(&["bless", "."], 0);
    folder.write("new & unlocked.yaml", SMALL);
    folder.write("broken.yaml", "model: <none>");
    folder.run(&["check", ".", "--junit", "out/junit.xml"], 2);
    insta::assert_snapshot!(
        folder
            .read("out/junit.xml")
            .replace(env!("CARGO_BIN_EXE_hopfcheck"), "hopfcheck")
    );
}

#[test]
fn a_built_in_lock_cannot_be_blessed() {
    assert_holds(
        &Folder::new().run(&["bless", "pal-refuge"], 2).stderr,
        "--from pal-refuge",
    );
}
