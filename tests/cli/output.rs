//! The files that `reproduce` writes, keeps and removes.

use crate::folder::{Folder, SMALL, assert_holds, verdicts};
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc;
use std::time::Duration;

fn with_figures(ids: &[&str]) -> String {
    let figures: String = ids
        .iter()
        .map(|id| format!("  - {{id: {id}, of: onset}}\n"))
        .collect();
    format!("{SMALL}figures:\n{figures}")
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let sweep = SMALL.replace(
        "  rest: spectrum",
        "  scan: {sweep: {vary: tau, range: [0.1, 0.7], points: 9, until: 40, history: 1}}",
    );
    let folder = Folder::with(&[
        ("in/a.yaml", &sweep),
        ("in/b.yaml", &SMALL.replace("0.785", "7.85")),
    ]);
    let [one, two] = ["1", "2"].map(|jobs| {
        folder
            .run(&["reproduce", "in", "--jobs", jobs, "--out", jobs], 0)
            .stdout
    });
    assert_eq!(one.replace("1/index", "2/index"), two);
    assert!(folder.files("1") == folder.files("2"));
}

#[test]
fn only_our_own_stale_files_are_removed() {
    let folder = Folder::with(&[
        ("a.yaml", &with_figures(&["kept", "dropped", "edited"])),
        ("reports/README.md", "Mine."),
        ("reports/a/figures/mine.svg", "Mine."),
    ]);
    assert_holds(
        &folder.run(&["reproduce", "a.yaml"], 0).stderr,
        "README.md was not written by hopfcheck",
    );
    let names = || {
        Vec::from_iter(
            folder
                .files("reports/a/figures")
                .into_keys()
                .map(|path| path.display().to_string()),
        )
    };
    let named = |part: &str| names().into_iter().find(|name| name.contains(part));
    assert!(named("dropped").is_some());
    folder.write(
        &format!("reports/a/figures/{}", named("edited").unwrap()),
        "Retouched.",
    );

    folder.write("a.yaml", with_figures(&["kept"]));
    folder.run(&["reproduce", "a.yaml"], 0);
    assert_eq!(
        ["kept", "dropped", "edited", "mine"].map(|part| named(part).is_some()),
        [true, false, true, true]
    );
    assert_eq!(folder.read("reports/README.md"), "Mine.");
}

#[test]
fn a_failed_write_leaves_the_old_report_whole() {
    let folder = Folder::with(&[("a.yaml", SMALL)]);
    folder.run(&["reproduce", "a.yaml"], 0);
    for (name, b) in [("report.html", "b: 2"), ("results.json", "b: 3")] {
        let path = folder.path(&format!("reports/a/{name}"));
        fs::remove_file(&path).unwrap();
        fs::create_dir(&path).unwrap();
        let before = folder.files("reports");
        folder.write("a.yaml", SMALL.replace("b: 1", b));
        assert_holds(
            &folder.run(&["reproduce", "a.yaml"], 2).stderr,
            "cannot write",
        );
        assert!(folder.files("reports") == before);
        fs::remove_dir(&path).unwrap();
        folder.run(&["reproduce", "a.yaml"], 0);
    }
}

#[test]
fn the_index_keeps_the_other_reports_in_its_folder() {
    let folder = Folder::with(&[("first.yaml", SMALL), ("second.yaml", SMALL)]);
    folder.run(&["reproduce", "second.yaml"], 0);
    folder.run(&["reproduce", "first.yaml"], 0);
    folder.run(
        &[
            "reproduce",
            "first.yaml",
            "second.yaml",
            "--out",
            "together",
        ],
        0,
    );
    assert!(folder.files("reports") == folder.files("together"));
}

#[test]
fn templates_are_replaced_only_when_asked() {
    let folder = Folder::with(&[
        ("a.yaml", SMALL),
        ("templates/index.html", "House style"),
        ("papers/x/paper.yaml", SMALL),
    ]);
    folder.run(&["reproduce", "a.yaml"], 0);
    assert!(!folder.read("reports/index.html").contains("House style"));
    folder.run(&["reproduce", "a.yaml", "--templates", "templates"], 0);
    assert_holds(&folder.read("reports/index.html"), "House style");
    folder.write("templates/index.html", "{% broken");
    assert_holds(
        &folder
            .run(&["reproduce", "a.yaml", "--templates", "templates"], 2)
            .stderr,
        "index.html",
    );
    folder.run(&["reproduce", "a.yaml", "--templates", "nowhere"], 2);
}

#[test]
fn a_closed_pipe_stops_nothing() {
    let folder = Folder::with(&[("a.yaml", &SMALL.replace("b: 1", "b: 1, unused: 1"))]);
    for arguments in [
        &["reproduce", "a.yaml"][..],
        &["schema"],
        &["completions", "bash"],
        &["--help"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = folder
            .command(arguments)
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .status();
        assert_eq!(status.unwrap().code(), Some(0));
    }
    assert_eq!(verdicts(&folder.results("a")), ["reproduced"]);
}

/// Ends the process even if the test fails.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
fn watch_outlives_an_error_and_finds_a_new_paper() {
    let folder = Folder::with(&[("in/a.yaml", SMALL)]);
    let mut command = folder.command(&["reproduce", "in", "--watch"]);
    let mut watcher = Running(
        command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap(),
    );
    let lines = BufReader::new(watcher.0.stdout.take().unwrap())
        .lines()
        .map_while(Result::ok);
    let (sender, rounds) = mpsc::channel();
    std::thread::spawn(move || {
        lines
            .filter(|line| line.starts_with("Watching"))
            .try_for_each(|_| sender.send(()))
    });
    let wait = || rounds.recv_timeout(Duration::from_secs(120)).unwrap();
    let save = |name: &str, text: &str| {
        folder.write("draft", text);
        fs::rename(folder.path("draft"), folder.path(name)).unwrap();
        wait();
    };
    wait();
    save("in/a.yaml", "model: [");
    assert_eq!(verdicts(&folder.results("a")), ["reproduced"]);
    save("in/a.yaml", &SMALL.replace("0.785", "2.5"));
    assert_eq!(verdicts(&folder.results("a")), ["contradicted"]);
    save("in/b.yaml", SMALL);
    assert_eq!(verdicts(&folder.results("b")), ["reproduced"]);
}
