//! What each slip does: who inherits it, which thresholds it moves, and its rank.

use super::effects::{Effect, Thresholds};
use super::{Bench, Ruling, Slipped, Subject};
use crate::findings::{FormulaFinding, Impact, Verdict};
use crate::format::counted;
use crate::language::Mode;
use std::cmp::Reverse;

/// A threshold that moves by more than this share changes a conclusion, as it would make a claim more than `close`.
const MATERIAL: f64 = 0.05;

type Judged<'s> = (Subject<'s>, Ruling);

/// Fills in the inheritance and the impact of every slip, and gives the thresholds that move.
pub(super) fn assess(
    bench: &mut Bench<'_>,
    judged: &[Judged<'_>],
    findings: &mut [FormulaFinding],
) -> Vec<Slipped> {
    let slips: Vec<usize> = (0..judged.len())
        .filter(|&place| judged[place].1.verdict == Verdict::Contradicted)
        .collect();
    if slips.is_empty() {
        return Vec::new();
    }
    let heirs = inheritance(bench, judged, findings);
    let subjects: Vec<&Subject<'_>> = judged.iter().map(|(subject, _)| subject).collect();
    let thresholds = Thresholds::new(&mut bench.language, bench.regions.world, &subjects);
    let mut effects = |touched: Vec<&Subject<'_>>, mode| {
        thresholds
            .as_ref()
            .map(|thresholds| thresholds.effects(&mut bench.language, &touched, mode))
            .unwrap_or_default()
    };
    let (mut slipped, mut ranked) = (Vec::new(), Vec::new());
    for slip in slips {
        let touched = std::iter::once(&slip)
            .chain(&heirs[slip])
            .map(|&place| &judged[place].0)
            .collect();
        let (impact, severity) = impact(
            effects(touched, Mode::Slip(slip)),
            &judged[slip].1,
            heirs[slip].len(),
        );
        slipped.extend(impact.thresholds.iter().map(|threshold| Slipped {
            formula: Some(findings[slip].heading.id.clone()),
            threshold: threshold.clone(),
        }));
        // Severities are rounded so that the last digits of two equal ones do not order them.
        ranked.push((
            Reverse((
                impact.changes_conclusion,
                (severity * 1e4).round() as i64,
                heirs[slip].len(),
            )),
            slip,
            impact,
        ));
    }
    ranked.sort_by_key(|&(gravity, slip, _)| (gravity, slip));
    for (rank, (_, slip, impact)) in (1..).zip(ranked) {
        findings[slip].impact = Some(Impact { rank, ..impact });
    }
    let together = effects(subjects, Mode::Printed);
    slipped.extend(together.into_iter().filter_map(|effect| {
        Some(Slipped {
            formula: None,
            threshold: effect.threshold?,
        })
    }));
    slipped
}

/// The impact of one slip, still unranked, with its severity.
fn impact(effects: Vec<Effect>, ruling: &Ruling, heirs: usize) -> (Impact, f64) {
    let gravest = effects
        .iter()
        .rev()
        .max_by(|a, b| a.severity.total_cmp(&b.severity));
    let severity = gravest.map_or(0.0, |effect| effect.severity);
    let own = gravest
        .map(|effect| effect.says.clone())
        .or_else(|| ruling.at_home.clone().map(|(says, _)| says));
    let spread = (heirs > 0).then(|| {
        format!(
            "It passes into {}.",
            counted(heirs, "later formula", "later formulas")
        )
    });
    let says = own
        .into_iter()
        .chain(spread)
        .reduce(|own, spread| format!("{own} {spread}"));
    let impact = Impact {
        rank: 0,
        changes_conclusion: severity > MATERIAL.ln_1p()
            || ruling
                .at_home
                .as_ref()
                .is_some_and(|(_, misleads)| *misleads),
        says: says.unwrap_or_else(|| {
            "No effect on the paper's thresholds or on a later formula was found.".to_owned()
        }),
        thresholds: effects
            .into_iter()
            .filter_map(|effect| effect.threshold)
            .collect(),
    };
    (impact, severity)
}

/// For each formula, the later ones whose values its slip spoils.
fn inheritance(
    bench: &mut Bench<'_>,
    judged: &[Judged<'_>],
    findings: &mut [FormulaFinding],
) -> Vec<Vec<usize>> {
    let (language, mut heirs) = (&mut bench.language, vec![Vec::new(); judged.len()]);
    for (subject, ruling) in judged {
        let Some(printed) = language.as_printed(subject.place) else {
            continue;
        };
        let (Ok((_, used)), Ok(sound)) = (
            language.lower_tracing(printed, &subject.frame.in_mode(Mode::Printed)),
            language.lower(printed, &subject.frame),
        ) else {
            continue;
        };
        for slip in used
            .into_iter()
            .filter(|&slip| judged[slip].1.verdict == Verdict::Contradicted)
        {
            let Ok(spoiled) = language.lower(printed, &subject.frame.in_mode(Mode::Slip(slip)))
            else {
                continue;
            };
            let (sound, spoiled) = (sound.nodes(), spoiled.nodes());
            let program = language.algebra.program(&[&sound[..], &spoiled].concat());
            let shows = |case| {
                let values =
                    program.evaluate(&bench.regions.world.view(case, subject.frame.equilibrium));
                values
                    .iter()
                    .zip(&values[sound.len()..])
                    .any(|(&a, &b)| (a - b).is_finite() && !(a - b).may_be_zero())
            };
            if sound != spoiled && (ruling.cases.is_empty() || ruling.cases.iter().any(shows)) {
                heirs[slip].push(subject.place);
                let (heir, source) = (
                    subject.formula.heading.id.clone(),
                    findings[slip].heading.id.clone(),
                );
                findings[slip].inherited_by.push(heir);
                findings[subject.place].inherits.push(source);
            }
        }
    }
    heirs
}
