//! From the outcomes of a trial, case by case, to a verdict with its witness.

use super::Ruling;
use super::trial::{Outcome, Sides, Trial};
use crate::findings::{Verdict, Witness};
use crate::format::{self, counted, listed};
use crate::language::{Approx, modulus};
use crate::refutation::{at_parameters, with_variables};
use crate::sampling::{Case, Extent, Region, SEED, Site, Test};
use analysis::random::Random;

/// A formula is reproduced only if it agrees in this many cases.
pub(super) const AGREEMENTS: usize = 8;
/// A formula is contradicted only if it fails in this many cases.
const FAILURES: usize = 3;
/// The cases at which a wrong branch of an inverse function is looked for.
const ONSETS: usize = 200;

/// The cases of a trial, by outcome.
#[derive(Default)]
pub(super) struct Tally {
    agreeing: Vec<Case>,
    failing: Vec<Case>,
    blurred: usize,
    /// How many agree only at another equilibrium of the same kind.
    elsewhere: usize,
}

/// A trial with the region that it is held in.
pub(super) struct Hearing<'h, 'a> {
    pub region: &'h Region<'a>,
    pub given: &'h Test,
    pub trial: &'h Trial,
    pub is_equation: bool,
    /// The columns of a matrix; 0 for a number or a list.
    pub columns: usize,
}

impl Hearing<'_, '_> {
    pub fn outcome(&self, case: &Case) -> Outcome {
        self.trial.outcome(&self.region.view(case))
    }

    fn is_rescued(&self, case: &Case) -> bool {
        self.region
            .siblings(case)
            .iter()
            .any(|sibling| self.outcome(sibling) == Outcome::Agrees)
    }

    pub fn tally(&self, cases: &[Case]) -> Tally {
        let mut tally = Tally::default();
        for case in cases {
            match self.outcome(case) {
                Outcome::Agrees => tally.agreeing.push(case.clone()),
                Outcome::Blurred => tally.blurred += 1,
                // Once enough cases have failed at every equilibrium of the kind, the rest need not be searched.
                Outcome::Differs
                    if (tally.elsewhere > 0 || tally.failing.len() < FAILURES)
                        && (self.is_rescued(case)
                            || (tally.elsewhere > 0 && self.is_rescued(&case.thorough()))) =>
                {
                    tally.elsewhere += 1
                }
                Outcome::Differs => tally.failing.push(case.clone()),
            }
        }
        if let Some(first) = tally
            .failing
            .first()
            .cloned()
            .filter(|_| tally.failing.len() < FAILURES)
        {
            let mut random = Random::new(SEED, 6);
            let nearby = (0..4 * FAILURES).filter_map(|_| {
                self.region.step(
                    &first,
                    self.region.jittered(&first.parameters, 0.01, &mut random),
                    first.seed,
                )
            });
            tally.failing.extend(
                nearby
                    .filter(|case| self.fails(case) && !self.is_rescued(&case.thorough()))
                    .take(FAILURES - 1),
            );
        }
        tally
    }

    /// Whether a case meets the assumptions, and the values differ in the digits that a witness shows.
    fn fails(&self, case: &Case) -> bool {
        let view = self.region.view(case);
        self.given.truth(&view).holds == Some(true) && self.trial.outcome(&view) == Outcome::Differs
    }

    /// Cases that meet the assumptions, with one at which the formula fails if a climb to wider angles ωτ finds any.
    pub fn onsets(&self) -> Vec<Case> {
        const CLIMBS: usize = 4;
        let angle = |case: &Case| {
            case.tuned.map_or(0.0, |tuned| {
                tuned.omega.value.re * case.parameters[tuned.hopf.parameter]
            })
        };
        let mut cases = self.region.gather(self.given, Extent::Wide, ONSETS).cases;
        let mut widest: Vec<&Case> = cases.iter().collect();
        widest.sort_by(|a, b| angle(b).total_cmp(&angle(a)));
        let mut score = |case: Case, _: &mut Random| {
            (self.given.truth(&self.region.view(&case)).holds == Some(true)).then(|| {
                (
                    if self.fails(&case) {
                        0.0
                    } else {
                        7.0 - angle(&case)
                    },
                    case,
                )
            })
        };
        let mut random = Random::new(SEED, 7);
        let found = widest
            .into_iter()
            .step_by(5)
            .take(CLIMBS)
            .find_map(|start| {
                self.region.descend(
                    start,
                    (Extent::Wide, Extent::Wide.reach(3)),
                    ONSETS,
                    &mut random,
                    &mut score,
                )
            });
        cases.extend(found);
        cases
    }

    /// How far apart the two sides are, beside their size.
    fn visibility(&self, case: &Case) -> f64 {
        let (printed, truth) = self.trial.sides(&self.region.view(case));
        printed
            .iter()
            .zip(&truth)
            .map(|(a, b)| {
                modulus(a.value - b.value)
                    / (modulus(a.value)
                        + modulus(b.value)
                        + 1e6 * (a.error + b.error)
                        + f64::MIN_POSITIVE)
            })
            .fold(0.0, f64::max)
    }

    /// The paper's own case if the slip shows there, else the simplest one found in which it does.
    fn witness(&self, failing: &[Case]) -> Case {
        const PLAIN: f64 = 1e-3;
        let clearest = || {
            failing
                .iter()
                .max_by(|a, b| self.visibility(a).total_cmp(&self.visibility(b)))
                .unwrap_or(&failing[0])
        };
        let start = failing
            .iter()
            .find(|case| self.visibility(case) >= PLAIN)
            .unwrap_or_else(clearest);
        let least = PLAIN.min(0.01 * self.visibility(start));
        match self.region.is_own(start) {
            true => start.clone(),
            false => self
                .region
                .simplified(start.clone(), self.given, &mut |case| {
                    self.fails(case) && self.visibility(case) >= least
                }),
        }
    }

    fn values_in(&self, case: &Case) -> String {
        let [printed, truth] = self.shown(&self.trial.sides(&self.region.view(case)));
        if self.is_equation {
            format!("its left side is {printed} and its right side {truth}")
        } else {
            format!("it gives {printed}, where the model gives {truth}")
        }
    }

    pub fn ruling(&self, tally: &Tally) -> Ruling {
        let samples = tally.agreeing.len() + tally.elsewhere + tally.failing.len();
        let mut ruling = if tally.failing.len() >= FAILURES {
            self.contradiction(tally, samples)
        } else if !tally.failing.is_empty() {
            Ruling::new(
                Verdict::Inconclusive,
                format!(
                    "it fails in {} of {samples} samples, but not near them",
                    tally.failing.len()
                ),
            )
        } else if samples < AGREEMENTS {
            Ruling::new(Verdict::Inconclusive, self.shortage(samples, tally.blurred))
        } else {
            let convention = self
                .trial
                .convention()
                .map(|words| format!(", {words}"))
                .unwrap_or_default();
            Ruling::new(
                Verdict::Reproduced,
                format!(
                    "it {} in all {samples} samples{convention}",
                    if self.is_equation {
                        "holds"
                    } else {
                        "agrees with the model"
                    }
                ),
            )
        };
        ruling.evidence.extend((samples > 0).then(|| format!("The samples are seeded random parameter sets and the paper's own, {}; values are compared within bounds on their rounding errors.", self.points())));
        ruling.evidence.extend((tally.elsewhere > 0).then(|| {
            "Where there are several equilibria of this kind, it describes only one of them."
                .to_owned()
        }));
        let cases = tally
            .failing
            .iter()
            .rev()
            .take(3)
            .chain(tally.agreeing.iter().rev().take(3))
            .cloned()
            .collect();
        Ruling {
            samples,
            failures: tally.failing.len(),
            cases,
            ..ruling
        }
    }

    fn contradiction(&self, tally: &Tally, samples: usize) -> Ruling {
        let (case, failures) = (self.witness(&tally.failing), tally.failing.len());
        let (view, share) = (
            self.region.view(&case),
            if failures == samples {
                format!("all {samples}")
            } else {
                format!("{failures} of {samples}")
            },
        );
        let (sides, instance) = (
            self.trial.sides(&view),
            view.instance(&[&self.trial.forms[0]]),
        );
        let [printed, truth] = self.shown(&sides);
        let mut ruling = Ruling::new(
            Verdict::Contradicted,
            format!(
                "it {} in {share} samples",
                if self.is_equation {
                    "fails"
                } else {
                    "differs from the model"
                }
            ),
        );
        ruling.example = format!(
            "At {}{}, {}.",
            at_parameters(self.region, &case),
            with_variables(&instance),
            self.values_in(&case)
        );
        if sides.0.len() > 1 && self.trial.convention().is_none() {
            let entry = |k: &usize| {
                k.checked_div(self.columns)
                    .map_or((k + 1).to_string(), |row| {
                        format!("({}, {})", row + 1, k % self.columns + 1)
                    })
            };
            let entries = self.trial.differing(&sides);
            ruling.evidence.push(format!(
                "The difference lies in {} {}.",
                if entries.len() == 1 {
                    "entry"
                } else {
                    "the entries"
                },
                listed(entries.iter().map(entry))
            ));
        }
        let has_own = |cases: &[Case]| {
            self.region.site != Site::Anywhere
                && cases.iter().any(|case| self.region.is_printed(case))
        };
        ruling.at_home = match (has_own(&tally.failing), has_own(&tally.agreeing)) {
            (true, _) => Some((
                "It gives a wrong value at the paper's own parameters.".to_owned(),
                false,
            )),
            (false, true) => Some((
                "At the paper's own parameters it happens to give the right value.".to_owned(),
                false,
            )),
            (false, false) => None,
        };
        Ruling {
            witness: Some(Witness {
                instance,
                printed,
                truth,
            }),
            ..ruling
        }
    }

    fn shortage(&self, samples: usize, blurred: usize) -> String {
        match (samples + blurred, self.region.hopf) {
            (0, _) if !self.region.pool(Extent::Generic).is_empty() => {
                "no sample meets the standing assumptions".to_owned()
            }
            (0, Some(_)) => {
                "no Hopf point of this kind was found at any parameters tried".to_owned()
            }
            (0, None) => "no equilibrium of this kind was found at any parameters tried".to_owned(),
            _ => format!(
                "only {} could be compared; in {blurred} more, a side has no value or is lost in rounding",
                counted(samples, "sample", "samples")
            ),
        }
    }

    fn points(&self) -> String {
        let spec = self.region.world.spec;
        let equilibrium = match self.region.site {
            Site::Nowhere => return "with no equilibrium involved".to_owned(),
            Site::Anywhere => return "each with a random state".to_owned(),
            Site::AnyEquilibrium => "every equilibrium".to_owned(),
            Site::Kind { named, .. } => named
                .and_then(|named| spec.equilibria.get_index(named))
                .map_or(
                    "the equilibrium with the most non-zero states".to_owned(),
                    |(name, _)| format!("the equilibrium {name}"),
                ),
        };
        match self.region.hopf {
            Some(hopf) => format!(
                "each with {} tuned to a Hopf point of {equilibrium}",
                expr::name_to_unicode(&spec.model.parameters()[hopf.parameter])
            ),
            None => format!("each at {equilibrium}"),
        }
    }

    /// Both sides as text, with more digits if the usual ones are the same.
    fn shown(&self, (printed, truth): &Sides) -> [String; 2] {
        let bracketed = |items: Vec<String>| {
            if let [only] = &items[..] {
                only.clone()
            } else {
                format!("({})", items.join(", "))
            }
        };
        let text = |values: &[Approx], one: &dyn Fn(&Approx) -> String| {
            bracketed(
                values
                    .chunks(self.columns.max(1))
                    .map(|row| bracketed(row.iter().map(one).collect()))
                    .collect(),
            )
        };
        let usual = [printed, truth].map(|values| text(values, &Approx::to_string));
        let precise = |value: &Approx| {
            value.real().map_or_else(
                || value.value.to_string(),
                |real| format::significant(real, 15),
            )
        };
        if usual[0] == usual[1] {
            [printed, truth].map(|values| text(values, &precise))
        } else {
            usual
        }
    }
}
