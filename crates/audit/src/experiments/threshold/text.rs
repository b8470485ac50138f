//! A branch's bifurcations in words.

use super::Found;
use crate::claims::digits::CLOSE;
use crate::experiments::Failure;
use crate::experiments::outcome::{table, to_json};
use crate::findings::Table;
use crate::format::{self, number};
use crate::results::{Crossing, CrossingKind, Path};

/// The most rows in the table of crossings, and the most switches in a sentence.
const MOST_ROWS: usize = 40;
const MOST_LISTED: usize = 12;

/// Such as `supercritical Hopf`.
fn kind(crossing: &Crossing) -> String {
    match (crossing.kind, crossing.criticality) {
        (CrossingKind::Hopf, Some(criticality)) => {
            format!("{} Hopf", format::value(&to_json(&criticality), 0))
        }
        (CrossingKind::Hopf, None) => "Hopf".to_owned(),
        (other, _) => format::value(&to_json(&other), 0),
    }
}

fn switch(found: &Found, verb: &str, crossing: &Crossing) -> String {
    let frequency = if crossing.kind == CrossingKind::Hopf {
        format!(" with ω = {}", number(crossing.omega))
    } else {
        String::new()
    };
    format!(
        "Stability is first {verb} at {} = {}, at a {} point{frequency}.",
        found.symbol,
        format::significant(crossing.value, 8),
        kind(crossing)
    )
}

/// What holds where stability never changes in the range.
fn without_switches(found: &Found) -> String {
    let result = &found.result;
    let Some([low, high]) = result.covers.map(|covers| covers.map(number)) else {
        return "the branch does not enter the range".to_owned();
    };
    match (result.stable_for_every_delay, result.unstable_for_every_delay) {
        (Some(true), _) => "the equilibrium is stable for every delay: it is stable without one, and no root can reach the imaginary axis".to_owned(),
        (_, Some(true)) => "the equilibrium is unstable for every delay".to_owned(),
        _ => format!("the equilibrium is {} for {} from {low} to {high}", if result.stable_intervals.is_empty() { "unstable" } else { "stable" }, found.symbol),
    }
}

pub(super) fn summary(found: &Found) -> Vec<String> {
    let result = &found.result;
    let mut firsts: Vec<(&str, &Crossing)> = [("lost", &result.loss), ("gained", &result.gain)]
        .into_iter()
        .filter_map(|(verb, one)| Some((verb, one.as_ref()?)))
        .collect();
    firsts.sort_by(|a, b| a.1.value.total_cmp(&b.1.value));
    let mut sentences: Vec<String> = firsts
        .iter()
        .map(|(verb, crossing)| switch(found, verb, crossing))
        .collect();
    if firsts.is_empty() {
        sentences.push(format::sentence(&without_switches(found)));
    }
    if result.switches.len() > firsts.len() {
        let listed = format::listed(
            result
                .switches
                .iter()
                .take(MOST_LISTED)
                .map(|&value| format::significant(value, 5)),
        );
        let which = if result.switches.len() > MOST_LISTED {
            "first at"
        } else {
            "at"
        };
        sentences.push(format!(
            "It changes {} times in the range, {which} {listed}.",
            result.switches.len()
        ));
    }
    if let Some([low, high]) = result
        .covers
        .filter(|covers| *covers != found.variation.range)
    {
        sentences.push(format!(
            "Within the range, the branch exists for {} from {} to {}.",
            found.symbol,
            number(low),
            number(high)
        ));
    }
    sentences.extend(
        result
            .loss_beyond_range
            .filter(|_| result.value.is_none())
            .map(|value| {
                format!(
                    "Beyond the range, stability is lost at {} = {}.",
                    found.symbol,
                    number(value)
                )
            }),
    );
    sentences.extend(result.note.clone());
    sentences
}

pub(super) fn tables(found: &Found) -> Vec<Table> {
    let crossings = &found.result.crossings;
    let row = |one: &Crossing| {
        let of_hopf = |value: Option<f64>| {
            value
                .filter(|_| one.kind == CrossingKind::Hopf)
                .map_or("—".to_owned(), number)
        };
        let rigour = if one.enclosure.is_some() {
            "proved"
        } else {
            "computed"
        };
        vec![
            format::significant(one.value, 9),
            kind(one),
            of_hopf(Some(one.omega)),
            format!("{} → {}", one.unstable_before, one.unstable_after),
            of_hopf(one.l1),
            rigour.to_owned(),
        ]
    };
    let caption = if crossings.len() > MOST_ROWS {
        format!("The first {MOST_ROWS} of {} crossings", crossings.len())
    } else {
        "Crossings".to_owned()
    };
    let table = table(
        &caption,
        &[
            &found.symbol,
            "Kind",
            "ω",
            "Unstable roots",
            "l₁",
            "Position",
        ],
        crossings.iter().take(MOST_ROWS).map(row),
    );
    if crossings.is_empty() {
        Vec::new()
    } else {
        vec![table]
    }
}

/// A missing crossing counts against the paper only if we looked where the paper puts it.
pub(super) fn absence(found: &Found, path: Path<'_>, printed: &[f64]) -> Failure {
    let result = &found.result;
    let missing = match path.field(0) {
        Some("value" | "loss") if result.stable_intervals.is_empty() => {
            "there is no stability to lose"
        }
        Some("value" | "loss") if result.loss.is_none() => "stability is never lost",
        Some("gain") if result.gain.is_none() => "stability is never gained",
        Some("crossings") if path.index(1, result.count).is_none() => "there is no such crossing",
        Some("switches") => "there is no such change of stability",
        Some("stable_intervals") if path.index(1, result.stable_intervals.len()).is_none() => {
            "there is no such interval of stability"
        }
        _ => return Failure::Failed(format!("we have no value for `{path}`")),
    };
    let [low, high] = found.variation.range;
    let is_settled = result.stable_for_every_delay == Some(true)
        || (result.unstable_for_every_delay == Some(true) && path.field(0) != Some("crossings"));
    let is_position = path.field(path.steps.len() - 1) == Some("value")
        || matches!(path.field(0), Some("switches" | "stable_intervals"));
    let is_outside =
        |&value: &f64| value + CLOSE * value.abs() > high || value - CLOSE * value.abs() < low;
    let range = format!("{} from {} to {}", found.symbol, number(low), number(high));
    match &result.note {
        _ if is_settled => Failure::Absent(without_switches(found)),
        Some(note) => Failure::Failed(note.clone()),
        None if is_position && printed.iter().any(is_outside) => Failure::Failed(format!(
            "{missing} for {range}, but the printed value is not well inside that range; widen it"
        )),
        None if !is_position && result.loss_beyond_range.is_some() => Failure::Failed(format!(
            "{missing} for {range}, but stability is lost beyond that range; widen it"
        )),
        None => Failure::Absent(format!("{missing} for {range}")),
    }
}
