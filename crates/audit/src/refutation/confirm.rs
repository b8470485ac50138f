//! Second methods: no counterexample stands on the word of the search alone.

use super::{Question, Refutation, moments, wording};
use crate::findings::Rigour;
use crate::format::{self, counted, listed, number};
use crate::language::{Approx, Probe};
use crate::sampling::{Case, Site, View, sole_delay};
use analysis::characteristic::{coefficients, hurwitz};
use analysis::interval::Interval;
use analysis::proof::{Census, Equilibrium};
use analysis::{Domain, Linearisation, spectrum, stochastic};
use expr::name_to_unicode;
use std::cmp::Ordering;

/// A census of equilibria covers this factor either side of each state's usual size.
const CENSUS_REACH: f64 = 1e6;

/// Why a candidate is dropped.
pub(super) enum Doubt {
    /// It was an error of the quick methods.
    Unfounded,
    /// Two careful methods disagree.
    Disputed,
}

/// The second opinions on one case.
struct Review<'a> {
    view: View<'a>,
    parameters: Vec<Interval>,
    evidence: Vec<String>,
    proofs: Vec<String>,
}

impl Question<'_> {
    /// Repeats a case with the thorough methods, then checks each thing that it rests on in another way.
    pub(super) fn confirmed(&self, case: &Case) -> Result<Refutation, Doubt> {
        let case = case.thorough();
        if !self.is_refuted_by(&case) || self.is_rescued(&case) {
            return Err(Doubt::Unfounded);
        }
        let view = self.region.view(&case);
        let mut review = Review {
            view,
            parameters: case
                .parameters
                .iter()
                .copied()
                .map(Interval::decimal)
                .collect(),
            evidence: Vec::new(),
            proofs: Vec::new(),
        };
        let failing: Vec<_> = self
            .consequences
            .iter()
            .filter(|clause| clause.test.truth(&view).holds == Some(false))
            .collect();
        review.evidence.extend(
            self.premises
                .iter()
                .chain(failing.iter().copied())
                .filter_map(|clause| clause.reading(&view)),
        );
        if let Some(enclosed) = review.enclosed().filter(|_| !self.needs_run()) {
            self.is_refuted_by(&enclosed)
                .then_some(())
                .ok_or(Doubt::Disputed)?;
            review.evidence.push(format!("The equilibrium is {}; interval arithmetic encloses it, and every condition comes out the same on that enclosure.", format::point(&case.point().unwrap_or_default())));
        }
        let mut checked = Vec::new();
        for clause in failing.iter().copied().chain(&self.premises) {
            let proved_before = review.proofs.len();
            for probe in clause.test.probes().into_iter().map(representative) {
                if !checked.contains(&probe) {
                    checked.push(probe);
                    review.check(probe).ok_or(Doubt::Disputed)?;
                }
            }
            if !failing.iter().any(|failed| std::ptr::eq(*failed, clause)) {
                review.proofs.truncate(proved_before);
            }
        }
        if let Some(course) = self.needs_run().then(|| view.course()).flatten() {
            let signs_matter = view.world.spec.model.domain() == Domain::Nonnegative
                || checked.contains(&Probe::Positive);
            review
                .evidence
                .push(wording::of_run(course, &view, signs_matter));
            review.evidence.push("The run of the search was repeated with a tolerance 10000 times as tight, and followed until its roots or its returns showed where it ends.".to_owned());
        } else if checked.is_empty()
            && (self.region.hopf.is_some()
                || case.state.is_none()
                || self.region.site == Site::Anywhere)
        {
            review.evidence.push("Each side was evaluated with a bound on its rounding error, which the difference far exceeds.".to_owned());
        }
        let Review {
            evidence, proofs, ..
        } = review;
        Ok(Refutation {
            rigour: if proofs.is_empty() {
                Rigour::Computed
            } else {
                Rigour::Proved(proofs)
            },
            evidence,
            case,
        })
    }
}

/// One probe for all that the same second method serves.
fn representative(probe: Probe) -> Probe {
    match probe {
        Probe::UnstableRoots | Probe::Abscissa | Probe::ImaginaryPair => Probe::Stable,
        Probe::Exists(kind) => Probe::Count(kind),
        _ if probe.varies_the_delay() => Probe::SingleSwitch,
        _ => probe,
    }
}

impl<'a> Review<'a> {
    fn enclose(&self, state: &[f64]) -> Option<Equilibrium<'a>> {
        Equilibrium::enclose(&self.view.world.spec.model, &self.parameters, state).ok()
    }

    /// The case with its equilibrium taken from a proved enclosure.
    fn enclosed(&self) -> Option<Case> {
        let case = Some(self.view.case).filter(|case| case.tuned.is_none() && !case.lagged)?;
        let state = self
            .enclose(&case.point()?)?
            .state()
            .iter()
            .map(|side| Approx::new(side.middle(), side.width()))
            .collect();
        Some(case.changed(|case| case.state = Some(state)))
    }

    /// Checks what a probe found. `None` means that the second method disagrees.
    fn check(&mut self, probe: Probe) -> Option<()> {
        match probe {
            Probe::CountAll => self.equilibria(&self.view.equilibria()?.clone(), None),
            Probe::Count(kind) => self.equilibria(
                &self.view.members(kind.or(self.view.kind))?,
                Some(kind.or(self.view.kind)),
            ),
            // The conclusion has failed without asking about a point.
            _ if self.view.case.state.is_none() => Some(()),
            Probe::Stable => self.roots(),
            Probe::StableUndelayed => self.hurwitz(),
            Probe::SingleSwitch => self.switches(),
            Probe::MeanSquareStable => self.moments(),
            _ => Some(()),
        }
    }

    fn roots(&mut self) -> Option<()> {
        let (system, unstable) = (self.view.linearisation()?, self.view.stability()?.unstable);
        let (roots, margin) = (
            spectrum::rightmost(system, unstable + 1).ok()?,
            spectrum::margin(system).ok()?,
        );
        let proved = self
            .enclose(&self.view.case.point()?)
            .and_then(|equilibrium| equilibrium.roots().ok());
        if roots.iter().filter(|root| root.re > margin).count() != unstable
            || proved.is_some_and(|count| count.unstable() != unstable)
        {
            return None;
        }
        let rightmost = format::complex(roots[0].re, roots[0].im);
        self.evidence.push(format!("The rightmost characteristic root is {rightmost}, and the argument principle also gives {}.", counted(unstable, "unstable root", "unstable roots")));
        let undelayed = spectrum::stability(&Linearisation {
            current: system.undelayed(),
            delayed: Vec::new(),
        })
        .ok()
        .and_then(spectrum::Stability::is_stable);
        if let Some(stable) =
            undelayed.filter(|_| system.delayed.iter().any(|(delay, _)| *delay > 0.0))
        {
            let word = if stable { "stable" } else { "unstable" };
            self.evidence.push(if stable == (unstable == 0) { format!("Without delay it is {word} too.") } else { format!("Without delay it is {word}, so this case counts only if the statement is meant for positive delays as well.") });
        }
        self.proofs.extend(proved.map(|count| count.to_string()));
        Some(())
    }

    fn hurwitz(&mut self) -> Option<()> {
        let system = Linearisation {
            current: self.view.linearisation()?.undelayed(),
            delayed: Vec::new(),
        };
        let root = *spectrum::rightmost(&system, 1).ok()?.first()?;
        let passes = coefficients(&system).ok().map(|table| {
            hurwitz(&table[0])
                .iter()
                .all(|&determinant| determinant > 0.0)
        });
        let second = if passes.is_some() {
            ", and the Routh–Hurwitz criterion agrees"
        } else {
            ""
        };
        self.evidence.push(format!(
            "Without delay the rightmost eigenvalue is {}{second}.",
            format::complex(root.re, root.im)
        ));
        passes
            .is_none_or(|passes| passes == (root.re < 0.0))
            .then_some(())
    }

    /// Counts the roots at a delay inside each stretch that the crossing frequencies give.
    fn switches(&mut self) -> Option<()> {
        const SHOWN: usize = 3;
        let (switches, model) = (self.view.switches()?, &self.view.world.spec.model);
        let (Some(mut changes), Some(stable_at_zero)) =
            (switches.changes(SHOWN + 1), switches.is_stable_at_zero())
        else {
            return Some(());
        };
        let mut ends: Vec<f64> = [0.0]
            .into_iter()
            .chain(changes.iter().map(|change| change.delay))
            .collect();
        let own = self.view.case.parameters[sole_delay(model)?];
        ends.extend((changes.len() <= SHOWN).then(|| {
            changes
                .last()
                .or(switches.first())
                .map_or(2.0 * own, |last| 1.5 * last.delay)
        }));
        let mut system = self.view.linearisation()?.clone();
        for (stretch, ends) in ends.windows(2).enumerate() {
            system.delayed[0].0 = 0.5 * (ends[0] + ends[1]);
            (spectrum::stability(&system).ok()?.is_stable()?
                == (stable_at_zero == (stretch % 2 == 0)))
                .then_some(())?;
        }
        changes.truncate(SHOWN);
        let name = name_to_unicode(&model.parameters()[sole_delay(model)?]);
        let later = match changes.is_empty() {
            true => "stays so at every delay".to_owned(),
            false => format!(
                "its stability changes at {name} = {}",
                listed(changes.iter().map(|change| number(change.delay)))
            ),
        };
        let start = if stable_at_zero { "stable" } else { "unstable" };
        self.evidence.push(format!("By its crossing frequencies the equilibrium is {start} without delay and {later}; counting the roots inside each stretch agrees."));
        Some(())
    }

    fn moments(&mut self) -> Option<()> {
        let (model, case) = (&self.view.world.spec.model, self.view.case);
        let rate = stochastic::mean_square(model, &case.parameters, &case.point()?)
            .ok()?
            .growth_rate;
        let second = moments::growth_rate(
            model,
            &case.parameters,
            &case.point()?,
            &self.view.linearisation()?.undelayed(),
        );
        let agreement = if second.is_some() {
            ", both as an eigenvalue of the moment equations and by integrating them"
        } else {
            ""
        };
        self.evidence.push(format!(
            "The second moments of the linearisation change at the rate {}{agreement}.",
            number(rate)
        ));
        second
            .is_none_or(|second| (second - rate).abs() <= 0.01 * rate.abs())
            .then_some(())
    }

    /// Encloses each equilibrium, and for those of one kind tries to prove that there is no other.
    fn equilibria(&mut self, states: &[Vec<f64>], kind: Option<Option<usize>>) -> Option<()> {
        let (world, enclosed) = (
            self.view.world,
            states
                .iter()
                .filter_map(|state| self.enclose(state))
                .collect::<Vec<_>>(),
        );
        let which = match kind
            .flatten()
            .and_then(|named| world.spec.equilibria.get_index(named))
        {
            Some((name, _)) => format!(" of the kind {name}"),
            None => kind.map_or("", |_| " of this kind").to_owned(),
        };
        self.evidence.push(match states {
            [] => format!("A search from hundreds of starts finds no equilibrium{which}."),
            _ => format!("A search from hundreds of starts finds {}{which}: {}; interval arithmetic encloses {}.", counted(states.len(), "equilibrium", "equilibria"), listed(states.iter().map(|state| format::point(state))), enclosed.len()),
        });
        let side = |(sign, size): (&Option<Ordering>, &f64)| match sign {
            Some(Ordering::Equal) => Some([0.0; 2]),
            Some(Ordering::Greater) => {
                Some([size / CENSUS_REACH, size * CENSUS_REACH].map(|end| format::round(end, 1)))
            }
            _ => None,
        };
        let region = kind.and_then(|kind| {
            world
                .kind(kind)
                .signs
                .iter()
                .zip(world.sizes())
                .map(side)
                .collect::<Option<Vec<_>>>()
        });
        let census = region.and_then(|region| {
            Census::of(&world.spec.model, &self.parameters, &region, &enclosed).ok()
        });
        self.proofs.extend(
            enclosed
                .iter()
                .map(ToString::to_string)
                .chain(census.map(|census| census.to_string())),
        );
        Some(())
    }
}
