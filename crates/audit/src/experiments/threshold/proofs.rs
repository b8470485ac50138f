//! What interval arithmetic proves of a branch, and which claims that settles.

use crate::experiments::{Job, proving};
use crate::results::{Enclosure, Path};
use crate::spec::Variation;
use analysis::interval::Interval;
use analysis::proof::{Crossing, Equilibrium, RangeStability};
use analysis::threshold::{self, EveryDelay, Threshold};

/// The most crossings of one branch that are enclosed.
const MOST_ENCLOSED: usize = 64;

#[derive(Default)]
pub(super) struct Proofs {
    equilibrium: Option<String>,
    crossings: Vec<Option<(Enclosure, String)>>,
    every_delay: Option<String>,
    range: Option<Range>,
}

/// A proof that the branch has no crossings but ours, from its start in the range on.
struct Range {
    statement: String,
    /// How far it reaches, allowing for the last sliver before a fold or a face.
    reach: f64,
    crossings: usize,
}

impl Proofs {
    pub fn attempt(
        job: &Job<'_>,
        parameters: &[f64],
        state: &[f64],
        variation: Variation,
        followed: &Threshold,
    ) -> Self {
        let (model, vary) = (job.model(), variation.parameter);
        let Some(mut enclosed) = job.enclosed_parameters() else {
            return Self::default();
        };
        if parameters[vary] != job.parameters[vary] {
            enclosed[vary] = Interval::point(parameters[vary]);
        }
        let enclose = |one: &threshold::Crossing| {
            let proved =
                Crossing::enclose(model, &enclosed, vary, one.value, one.omega, &one.state).ok()?;
            let value_is_narrow = proving::is_narrow(&[proved.value()])
                || proved.value().magnitude() < 1e-12 * (variation.range[1] - variation.range[0]);
            (value_is_narrow
                && proving::is_narrow(&[proved.omega()])
                && proving::is_narrow(proved.state()))
            .then_some(proved)
        };
        let crossings: Vec<Option<Crossing<'_>>> = followed
            .crossings
            .iter()
            .take(MOST_ENCLOSED)
            .map(enclose)
            .collect();
        let describe = |proved: &Crossing<'_>| {
            let enclosure = Enclosure {
                value: proving::ends(proved.value()),
                omega: proving::ends(proved.omega()),
                state: proving::state_box(model, proved.state()),
            };
            (enclosure, proving::statement(proved))
        };
        let mut proofs = Self {
            crossings: crossings
                .iter()
                .map(|proved| proved.as_ref().map(describe))
                .collect(),
            ..Self::default()
        };
        if let Ok(equilibrium) = Equilibrium::enclose(model, &enclosed, state) {
            proofs.equilibrium =
                proving::is_narrow(equilibrium.state()).then(|| proving::statement(&equilibrium));
            let agreeing = |known| {
                equilibrium
                    .for_every_delay(vary)
                    .ok()
                    .filter(|proved| proved.is_stable() == (known == EveryDelay::Stable))
            };
            proofs.every_delay = followed
                .every_delay
                .and_then(agreeing)
                .as_ref()
                .map(proving::statement);
            if proofs.every_delay.is_none() || !followed.crossings.is_empty() {
                proofs.range = range(
                    &equilibrium,
                    variation,
                    followed,
                    &crossings.into_iter().flatten().collect::<Vec<_>>(),
                );
            }
        }
        proofs
    }

    pub fn enclosure(&self, place: usize) -> Option<Enclosure> {
        Some(self.crossings.get(place)?.as_ref()?.0.clone())
    }

    pub fn all(&self) -> Vec<String> {
        let crossings = self
            .crossings
            .iter()
            .flatten()
            .map(|(_, statement)| statement);
        let range = self.range.iter().map(|range| &range.statement);
        self.equilibrium
            .iter()
            .chain(crossings)
            .chain(&self.every_delay)
            .chain(range)
            .cloned()
            .collect()
    }

    fn crossing(&self, place: usize) -> Option<String> {
        Some(self.crossings.get(place)?.as_ref()?.1.clone())
    }

    fn range_to(&self, value: f64) -> Option<String> {
        Some(
            self.range
                .as_ref()
                .filter(|range| value <= range.reach)?
                .statement
                .clone(),
        )
    }

    /// That the crossing at `place` is there, and that we have missed none before it.
    fn in_its_place(&self, place: usize, followed: &Threshold) -> Option<Vec<String>> {
        Some(vec![
            self.crossing(place)?,
            self.range_to(followed.crossings[place].value)?,
        ])
    }

    /// That the crossings listed are all that there are in the range.
    fn whole_range(&self, followed: &Threshold) -> Option<Vec<String>> {
        let every_delay = self
            .every_delay
            .clone()
            .filter(|_| followed.every_delay == Some(EveryDelay::Stable));
        let has_all = self
            .range
            .as_ref()
            .is_some_and(|range| range.crossings == followed.crossings.len());
        Some(vec![every_delay.or_else(|| {
            self.range_to(followed.covered?[1]).filter(|_| has_all)
        })?])
    }

    /// The statements that settle the value at `path`.
    pub fn of(&self, path: Path<'_>, followed: &Threshold) -> Option<Vec<String>> {
        let is_enclosed = |field: Option<&str>| {
            matches!(
                field,
                Some("value" | "omega" | "state" | "period" | "enclosure")
            )
        };
        let first =
            |is_wanted: fn(&threshold::Crossing) -> bool, field: Option<&str>| match followed
                .crossings
                .iter()
                .position(is_wanted)
            {
                Some(place) => self
                    .in_its_place(place, followed)
                    .filter(|_| is_enclosed(field)),
                None => self
                    .every_delay
                    .clone()
                    .map(|statement| vec![statement])
                    .or_else(|| self.whole_range(followed)),
            };
        match path.field(0)? {
            "value" => first(threshold::Crossing::is_loss, Some("value")),
            "loss" => first(threshold::Crossing::is_loss, path.field(1)),
            "gain" => first(threshold::Crossing::is_gain, path.field(1)),
            "crossings" => match path.index(1, followed.crossings.len()) {
                Some(place) if is_enclosed(path.field(2)) => self
                    .in_its_place(place, followed)
                    .or_else(|| Some(vec![self.crossing(place)?])),
                Some(place) => self.in_its_place(place, followed).filter(|_| {
                    matches!(path.field(2), Some("unstable_before" | "unstable_after"))
                }),
                None => self.whole_range(followed),
            },
            "count" | "switches" | "stable_intervals" => self.whole_range(followed),
            "stable_for_every_delay" | "unstable_for_every_delay" => self
                .every_delay
                .clone()
                .map(|statement| vec![statement])
                .or_else(|| {
                    self.in_its_place(
                        followed
                            .crossings
                            .iter()
                            .position(|one| one.is_loss() || one.is_gain())?,
                        followed,
                    )
                }),
            "state" => Some(vec![self.equilibrium.clone()?]),
            _ => None,
        }
    }
}

/// Along the whole branch if that closes, else up to the first loss or the first gain of stability.
fn range(
    equilibrium: &Equilibrium<'_>,
    variation: Variation,
    followed: &Threshold,
    enclosed: &[Crossing<'_>],
) -> Option<Range> {
    let Variation { parameter, range } = variation;
    let (start, sliver) = (
        followed.covered?[0],
        1e-6 * (range[1] - range[0]).max(range[1].abs()),
    );
    let agrees = |proved: &RangeStability| {
        let is_ours = |(value, &counts): (&Interval, &[usize; 2])| {
            followed.crossings.iter().any(|one| {
                (one.value - value.middle()).abs() <= sliver
                    && [one.unstable_before, one.unstable_after] == counts
            })
        };
        let has_count = followed
            .branch
            .iter()
            .any(|sample| Some(&sample.unstable) == proved.unstable().first());
        proved.range()[0] <= start + sliver
            && has_count
            && proved
                .crossings()
                .iter()
                .zip(proved.unstable().array_windows())
                .all(is_ours)
    };
    let up_to = |is_wanted: fn(&threshold::Crossing) -> bool| {
        let last = followed.crossings.iter().find(|one| is_wanted(one))?.value;
        let before =
            &enclosed[..enclosed.partition_point(|proved| proved.value().low() <= last + sliver)];
        equilibrium
            .up_to(parameter, range[0], before)
            .ok()
            .filter(agrees)
    };
    let whole = equilibrium
        .along_branch(parameter, range, enclosed)
        .ok()
        .filter(agrees);
    let proved = whole
        .or_else(|| up_to(threshold::Crossing::is_loss))
        .or_else(|| up_to(threshold::Crossing::is_gain))?;
    Some(Range {
        statement: proving::statement(&proved),
        reach: proved.range()[1] + sliver,
        crossings: proved.crossings().len(),
    })
}
