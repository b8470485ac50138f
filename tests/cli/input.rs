//! Unusable input exits with 2 before any computing, and untidy input changes nothing.

use crate::folder::{Folder, SMALL, assert_holds};

#[test]
fn errors_in_the_spec_and_the_notes_come_together() {
    let spec = SMALL
        .replace("a*x(t - tau)", "a*x(t + tau)")
        .replace("onset.value", "onset.valeu")
        .replace("range:", "count: 2, range:");
    let folder = Folder::with(&[
        ("a/paper.yaml", &spec),
        ("a/notes.md", "Fine.\n\nSee {{ claim: onest }}.\n"),
    ]);
    let errors = folder.run(&["reproduce", "a"], 2).stderr;
    insta::assert_snapshot!(errors);
    assert!(!folder.path("reports").exists());
    for command in ["validate", "check", "bless", "list"] {
        assert_eq!(folder.run(&[command, "a"], 2).stderr, errors);
    }
}

#[test]
fn a_warning_does_not_stop_the_run() {
    let folder = Folder::with(&[("a.yaml", &SMALL.replace("b: 1", "b: 1, c: 1"))]);
    assert_holds(
        &folder.run(&["reproduce", "a.yaml", "--strict"], 0).stderr,
        "warning: unused parameter `c`",
    );
}

#[test]
fn a_failed_experiment_is_a_warning_unless_strict() {
    let spec = "model:\n  equations: {x: -sqrt(x(t - 1))}\n  history: 1\nexperiments:\n  run: {simulate: {until: 5}}";
    let folder = Folder::with(&[("a.yaml", spec)]);
    assert_holds(
        &folder.run(&["reproduce", "a.yaml"], 0).stderr,
        "warning: a: the experiment `run` failed",
    );
    folder.run(&["reproduce", "a.yaml", "--strict"], 1);
}

#[test]
fn untidy_files_agree_with_the_lock_of_a_clean_one() {
    let folder = Folder::with(&[("a.yaml", SMALL)]);
    folder.run(&["bless", "a.yaml"], 0);
    let windows = |text: &str| -> Vec<u8> {
        format!("\u{feff}{}", text.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    };
    let lock = folder.read("a.lock");
    folder.write("a.lock", windows(&lock));
    folder.write(
        "a.yaml",
        windows(&SMALL.replace("b - a*x(t - tau)", "[b\u{a0}− a·x(t − τ)]×1²")),
    );
    folder.write("a.md", b"Caf\xe9 notes");
    assert_holds(&folder.run(&["check", "a.yaml"], 0).stderr, "Windows-1252");
}

#[test]
fn a_changed_equation_must_drop_its_crate() {
    let folder = Folder::new();
    folder.run(&["new", "copy", "--from", "rajawat-recovery"], 0);
    let spec = folder
        .read("copy/paper.yaml")
        .replacen("r*S*(1 - S/K)", "r*S*(1 - 2*S/K)", 1);
    folder.write("copy/paper.yaml", spec);
    let errors = folder.run(&["validate", "copy"], 2).stderr;
    assert_holds(&errors, "the equation of `S`");
    assert_holds(&errors, "drop `crate:`");
}

#[test]
fn a_huge_file_is_refused_unread() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("huge.yaml"))
        .unwrap()
        .set_len(1 << 28)
        .unwrap();
    assert_holds(
        &folder.run(&["validate", "huge.yaml"], 2).stderr,
        "limit of 4 MiB",
    );
}

#[test]
fn the_longest_expression_fits_on_the_stack() {
    let long = SMALL.replace("b - a*x", &format!("b{} - a*x", " + x - x".repeat(990)));
    Folder::with(&[("a.yaml", &long)]).run(&["reproduce", "a.yaml", "--strict"], 0);
}

#[cfg(unix)]
#[test]
fn an_include_cannot_follow_a_link_out_of_the_folder() {
    let folder = Folder::with(&[
        ("a/paper.yaml", "include: more.yaml"),
        ("outside.yaml", SMALL),
    ]);
    std::os::unix::fs::symlink("../outside.yaml", folder.path("a/more.yaml")).unwrap();
    assert_holds(
        &folder.run(&["validate", "a"], 2).stderr,
        "leads out of the spec's folder",
    );
}

#[test]
fn a_discrepancy_that_damage_could_explain_is_counted_apart() {
    let spec = SMALL.replace("0.785", "785, damage: A point may be lost");
    let printed = Folder::with(&[("a.yaml", &spec)]).run(&["reproduce", "a.yaml", "--strict"], 1);
    assert_holds(
        &printed.stdout,
        "claims: 1 that extraction damage could explain",
    );
}
