//! `cargo xtask browser`: opens every report in headless Chromium, and uses it as a reader would.

mod devtools;

use devtools::{Browser, Result};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use xshell::Shell;

const PHONE: u32 = 390;
const DESKTOP: u32 = 1280;
const LARGEST_PAGE: u64 = 3_000_000;

/// Functions that look at a page from within.
const PROBES: &str = include_str!("browser/probes.js");
/// A page with one fault of each kind, which shows that the checks can fail.
const FAULTY: &str = include_str!("browser/faulty.html");
const EXPECTED: [&str; 8] = [
    "console error",
    "outside request",
    "dead anchor",
    "dead link",
    "scrolls sideways",
    "the filter",
    "the slider",
    "with scripts off",
];

/// Checks the index and every paper's page under `reports`.
pub fn run(sh: &Shell, reports: &Path) -> Result<()> {
    let scratch = sh.create_temp_dir()?;
    let mut browser = Browser::start(&scratch.path().join("profile"))?;

    let faulty = scratch.path().join("faulty.html");
    sh.write_file(&faulty, FAULTY)?;
    let found = check(&mut browser, &faulty)?.faults;
    let is_missed = |kind: &&str| !found.iter().any(|fault| fault.contains(kind));
    if let Some(missed) = EXPECTED.into_iter().find(is_missed) {
        return Err(format!("the browser test missed a planted fault: {missed}").into());
    }

    let papers = sh.read_dir(reports)?.into_iter();
    let mut pages: Vec<PathBuf> = papers.map(|folder| folder.join("report.html")).collect();
    pages.retain(|page| page.is_file());
    pages.insert(0, sh.current_dir().join(reports).join("index.html"));
    let (mut faults, mut filters, mut sliders) = (0, 0, 0);
    for page in &pages {
        let outcome = check(&mut browser, page)?;
        let word = if outcome.faults.is_empty() {
            "ok"
        } else {
            "FAILED"
        };
        println!("{word:6} {}", page.display());
        for fault in &outcome.faults {
            println!("         {fault}");
        }
        faults += outcome.faults.len();
        filters += outcome.filters;
        sliders += outcome.sliders;
    }
    println!(
        "pages: {}, filters: {filters}, sliders: {sliders}",
        pages.len()
    );
    match (faults, filters.min(sliders)) {
        (0, 0) => Err("the reports hold no filter or no slider to test".into()),
        (0, _) => Ok(()),
        _ => Err(format!("faults in the reports: {faults}").into()),
    }
}

/// What was wrong with a page, and how many of its controls were worked.
#[derive(Default)]
struct Outcome {
    faults: Vec<String>,
    filters: usize,
    sliders: usize,
}

fn check(browser: &mut Browser, page: &Path) -> Result<Outcome> {
    let mut outcome = Outcome::default();
    let size = page
        .metadata()
        .map_err(|error| format!("{}: {error}", page.display()))?
        .len();
    if size > LARGEST_PAGE {
        outcome
            .faults
            .push(format!("{size} bytes, over the limit of {LARGEST_PAGE}"));
    }

    browser.open(page, DESKTOP, false)?;
    outcome.faults.extend(probe(browser, "withoutScripts()")?);

    browser.open(page, DESKTOP, true)?;
    outcome.faults.extend(probe(browser, "anchors()")?);
    outcome
        .faults
        .extend(dead_links(page, &probe(browser, "files()")?));
    probe(browser, "unfold()")?;
    work_filter(browser, &mut outcome)?;
    work_sliders(browser, &mut outcome)?;
    for width in [DESKTOP, PHONE] {
        browser.resize(width)?;
        outcome
            .faults
            .extend(probe(browser, &format!("overflow({width})"))?);
    }
    outcome
        .faults
        .extend(browser.take_events().iter().filter_map(complaint));
    Ok(outcome)
}

/// The lines that a function of `probes.js` gives.
fn probe(browser: &mut Browser, call: &str) -> Result<Vec<String>> {
    let lines = browser.evaluate(&format!("(() => {{ {PROBES}; return {call}; }})()"))?;
    Ok(serde_json::from_value(lines)?)
}

/// The links, each a relative path with perhaps an anchor, that lead nowhere.
fn dead_links(page: &Path, links: &[String]) -> Vec<String> {
    let is_dead = |link: &&String| match link.split_once('#') {
        None => !page.with_file_name(link).is_file(),
        Some((file, anchor)) => !std::fs::read_to_string(page.with_file_name(file))
            .is_ok_and(|text| text.contains(&format!("id=\"{anchor}\""))),
    };
    links
        .iter()
        .filter(is_dead)
        .map(|link| format!("dead link: {link}"))
        .collect()
}

fn complaint(event: &Value) -> Option<String> {
    let details = &event["params"];
    let error = |text: &Value| format!("console error: {text}");
    match event["method"].as_str()? {
        "Runtime.exceptionThrown" => Some(error(
            &details["exceptionDetails"]["exception"]["description"],
        )),
        "Runtime.consoleAPICalled" if details["type"] == "error" => {
            Some(error(&details["args"][0]["value"]))
        }
        "Log.entryAdded" if details["entry"]["level"] == "error" => {
            Some(error(&details["entry"]["text"]))
        }
        "Network.requestWillBeSent" => {
            let address = details["request"]["url"].as_str()?;
            let is_page = details["type"] == "Document" && details["initiator"]["type"] == "other";
            (!is_page && !address.starts_with("data:"))
                .then(|| format!("outside request: {address}"))
        }
        _ => None,
    }
}

/// Steps through the verdicts with the arrow key, then types a search.
fn work_filter(browser: &mut Browser, outcome: &mut Outcome) -> Result<()> {
    let verdicts = probe(browser, "focusAll('#filter [name=verdict]', 0)")?;
    if verdicts.is_empty() {
        return Ok(());
    }
    outcome.filters += 1;
    for verdict in verdicts.iter().cycle().skip(1).take(verdicts.len()) {
        browser.press("ArrowRight", 39)?;
        outcome.faults.extend(probe(
            browser,
            &format!("showsVerdict({})", json!(verdict)),
        )?);
    }
    let name = probe(browser, "lastFindingName()")?.concat();
    probe(browser, "focusAll('#filter [name=words]', 0)")?;
    for (words, finds) in [(name.as_str(), true), (" qzxqzx", false)] {
        browser.call("Input.insertText", json!({ "text": words }))?;
        outcome
            .faults
            .extend(probe(browser, &format!("searchFinds({finds})"))?);
    }
    outcome.faults.extend(probe(browser, "clearSearch()")?);
    Ok(())
}

/// Takes each slider to both its ends with the keyboard.
fn work_sliders(browser: &mut Browser, outcome: &mut Outcome) -> Result<()> {
    let count = probe(browser, "focusAll('.slider input', 0)")?.len();
    for place in 0..count {
        outcome.sliders += 1;
        probe(browser, &format!("focusAll('.slider input', {place})"))?;
        for (key, code, end) in [("Home", 36, "min"), ("End", 35, "max")] {
            browser.press(key, code)?;
            outcome
                .faults
                .extend(probe(browser, &format!("sliderShows({place}, '{end}')"))?);
        }
    }
    Ok(())
}
