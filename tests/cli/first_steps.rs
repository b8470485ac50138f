//! What a new user meets: the scaffold, the tutorial, the example and the help.

use crate::folder::{Folder, SMALL, assert_holds, in_checkout, verdicts};
use std::f64::consts::{FRAC_PI_2, PI};
use std::fs;

#[test]
fn the_scaffold_runs_as_it_is() {
    let folder = Folder::new();
    assert_holds(
        &folder.run(&["new", "my paper"], 0).stdout,
        "hopfcheck reproduce 'my paper'",
    );
    assert_eq!(
        folder.run(&["reproduce", "my paper", "--strict"], 0).stderr,
        ""
    );
    let results = folder.results("my paper");
    assert_eq!(verdicts(&results), ["reproduced"; 3]);
    assert!((results["experiments"]["onset"]["value"].as_f64().unwrap() - PI).abs() < 1e-9);
    assert_holds(&folder.read("reports/my paper/report.md"), "3.1416");
    assert_holds(
        &folder.read("my paper/paper.yaml"),
        "$schema=hopfcheck.schema.json",
    );
    assert_eq!(
        folder.read("my paper/hopfcheck.schema.json"),
        folder.run(&["schema"], 0).stdout
    );
}

#[test]
fn new_overwrites_nothing() {
    let folder = Folder::with(&[("mine/notes.md", "Mine.")]);
    assert_holds(&folder.run(&["new", "mine"], 2).stderr, "already exists");
    assert_eq!(folder.files("mine").len(), 1);
    folder.run(&["new", "draft.yaml"], 0);
    assert_holds(&folder.read("draft.md"), "onset.value");
    folder.run(&["new", "copy", "--from", "pal-refuge"], 0);
    folder.run(&["validate", "draft.yaml", "copy"], 0);
}

#[test]
fn the_example_gives_the_known_answers() {
    let folder = Folder::new();
    let example = in_checkout("examples/delayed-logistic.yaml");
    let example = example.to_str().unwrap();
    insta::assert_snapshot!(folder.run(&["reproduce", example], 0).stdout);
    let results = folder.results("delayed-logistic");
    assert_eq!(
        verdicts(&results),
        ["reproduced", "reproduced", "contradicted", "reproduced"]
    );
    assert_eq!(results["claims"][2]["printed"], "1.20");
    assert!((results["claims"][2]["computed"].as_f64().unwrap() - FRAC_PI_2).abs() < 1e-10);
    folder.run(&["reproduce", example, "--strict"], 1);
}

#[test]
fn a_model_alone_gets_a_survey() {
    let folder = Folder::with(&[("bare.yaml", SMALL.split("experiments").next().unwrap())]);
    assert_holds(&folder.run(&["reproduce", "bare.yaml"], 0).stdout, "0.7853");
    assert!(folder.files("reports/bare/figures").len() >= 2);
}

/// The tutorial's blocks of one language, in order.
fn blocks(language: &str) -> Vec<String> {
    let tutorial = fs::read_to_string(in_checkout("docs/tutorial.md")).unwrap();
    let fenced = tutorial.split("```").skip(1).step_by(2);
    fenced
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .map(str::to_owned)
        .collect()
}

#[test]
fn the_tutorial_runs_and_prints_what_it_shows() {
    let (yaml, printed) = (blocks("yaml"), blocks("text"));
    let folder = Folder::with(&[("blood/paper.yaml", &yaml[0])]);
    folder.run(&["reproduce", "blood"], 0);

    folder.write(
        "blood/paper.yaml",
        yaml.concat().replace("beta*P(t - tau)", "beta*P(t - tua)"),
    );
    assert_holds(&folder.run(&["validate", "blood"], 2).stderr, &printed[1]);

    folder.write("blood/paper.yaml", yaml.concat());
    folder.write("blood/notes.md", &blocks("markdown")[0]);
    assert_holds(&folder.run(&["reproduce", "blood"], 0).stdout, &printed[0]);
    // The linearisation is y′ = −0.1·y − 0.4·y(t − τ).
    let exact = (-0.25_f64).acos() / 0.15_f64.sqrt();
    assert!(
        (folder.results("blood")["experiments"]["onset"]["value"]
            .as_f64()
            .unwrap()
            - exact)
            .abs()
            < 1e-9
    );
    folder.run(&["show", "blood", "onset-abstract"], 0);
    folder.run(&["bless", "blood"], 0);
    folder.run(&["check", "blood"], 0);
}

#[test]
fn show_prints_one_finding_and_writes_nothing() {
    let folder = Folder::with(&[("a.yaml", SMALL)]);
    for id in ["onset", "claim:onset"] {
        let shown = folder.run(&["show", "a.yaml", id], 0).stdout;
        ["Section 1", "0.785", "reproduced"]
            .iter()
            .for_each(|part| assert_holds(&shown, part));
    }
    assert_holds(
        &folder.run(&["show", "a.yaml", "onest"], 2).stderr,
        "did you mean `onset`?",
    );
    assert_eq!(folder.files("").len(), 1);
}

#[test]
fn help_has_examples_and_bad_arguments_exit_with_2() {
    let folder = Folder::new();
    for command in [
        "reproduce",
        "check",
        "bless",
        "show",
        "new",
        "list",
        "validate",
        "schema",
        "completions",
    ] {
        assert_holds(
            &folder.run(&[command, "--help"], 0).stdout,
            &format!("Examples:\n  hopfcheck {command}"),
        );
    }
    for shell in ["bash", "zsh", "fish"] {
        assert_holds(&folder.run(&["completions", shell], 0).stdout, "reproduce");
    }
    assert_holds(&folder.run(&["reprodcue"], 2).stderr, "reproduce");
    folder.run(&["check", "--jobs", "0"], 2);
    folder.run(&[], 2);
}
