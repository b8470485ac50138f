//! The run of a case, for statements about positivity, bounds and global stability.

use super::case::View;
use crate::format;
use crate::language::{Approx, Environment, Extreme, Program, Source, modulus};
use analysis::attractor::{Attractor, Label, attractor};
use analysis::equilibria::Effort;
use analysis::simulate::{Escape, History, Run, Tolerance, simulate};
use analysis::{Domain, Linearisation, linalg};
use expr::Scalar;

/// The share of its own size within which a state has arrived at an equilibrium.
const ARRIVED: f64 = 1e-3;

/// The factor by which a value must have grown, as its run blows up, to count as infinite.
const ESCAPED: f64 = 1e6;

/// How a run is made: in a search, and to confirm what a search found.
struct Care {
    /// The length, in the model's own time scales.
    length: f64,
    tolerance: f64,
    samples: usize,
    steps: usize,
}

const QUICK: Care = Care {
    length: 150.0,
    tolerance: 1e-6,
    samples: 150,
    steps: 1_500,
};
const THOROUGH: Care = Care {
    length: 1_000.0,
    tolerance: 1e-10,
    samples: 6_000,
    steps: 200_000,
};

/// What a run did.
#[derive(Debug)]
pub(crate) struct Course {
    /// The constant history.
    pub history: Vec<f64>,
    pub until: f64,
    /// The first state to turn negative, with the time.
    pub negative: Option<(usize, f64)>,
    pub escape: Option<Escape>,
    /// Where it ends up, for a thorough run.
    pub attractor: Option<Attractor>,
    /// Whether a quick run had to be shortened, because it took too many steps.
    is_shortened: bool,
    tolerance: f64,
    /// At ascending times, the state in each slot, one after another.
    samples: Vec<(f64, Vec<f64>)>,
}

impl Course {
    pub(super) fn stays_positive(&self) -> Option<bool> {
        self.history
            .iter()
            .all(|&value| value > 0.0)
            .then_some(self.negative.is_none())
    }

    /// Whether the run stays bounded. A quick run's "no" is only a suspicion, for which growth is enough,
    /// or leaving the orthant and becoming hard to follow.
    pub(super) fn stays_bounded(&self) -> bool {
        let reach = |third: u8| {
            self.third(third)
                .flatten()
                .fold(0.0, |reach: f64, value| reach.max(value.abs()))
        };
        let is_suspect = reach(2) > (2.0 * reach(1)).max(10.0 * reach(0))
            || (self.is_shortened && self.stays_positive() == Some(false));
        self.escape.is_none()
            && self
                .attractor
                .as_ref()
                .map_or(!is_suspect, |attractor| attractor.label != Label::Unbounded)
    }

    /// The samples in one third of the run, from 0 to 2.
    fn third(&self, number: u8) -> impl Iterator<Item = &[f64]> {
        let times = self.until * f64::from(number) / 3.0..=self.until * f64::from(number + 1) / 3.0;
        self.samples
            .iter()
            .filter(move |(time, _)| times.contains(time))
            .map(|(_, states)| states.as_slice())
    }

    fn is_decided(&self) -> bool {
        self.attractor
            .as_ref()
            .is_none_or(|attractor| attractor.label != Label::Undecided)
    }
}

/// A view with the states of one moment of a run.
struct Moment<'a>(&'a View<'a>, &'a [f64]);

impl Environment for Moment<'_> {
    fn value(&self, source: &Source) -> Approx {
        match *source {
            Source::State { slot, state } => {
                Approx::rounded(self.1[slot * self.0.world.spec.model.dimension() + state])
            }
            _ => self.0.value(source),
        }
    }
}

impl View<'_> {
    /// The case's own history, or a random one within a decade or so of its equilibrium.
    pub fn history(&self) -> Vec<f64> {
        let (mut random, point) = (self.case.random("history"), self.case.point());
        let signed = self.world.spec.model.domain() == Domain::Real && random.below(2) == 0;
        let value = |(state, &size): (usize, &f64)| {
            let size = point
                .as_ref()
                .map(|point| point[state].abs())
                .filter(|&own| own > 0.0)
                .unwrap_or(size);
            format::round(size * random.log_uniform(0.03, 10.0), 2)
                * if signed && random.below(2) == 0 {
                    -1.0
                } else {
                    1.0
                }
        };
        self.case
            .history
            .clone()
            .unwrap_or_else(|| self.world.sizes().iter().enumerate().map(value).collect())
    }

    pub fn course(&self) -> Option<&Course> {
        self.case.facts.course.get_or_init(|| self.run()).as_ref()
    }

    /// The geometric mean of the rates at a state, as a time.
    fn time_scale(&self, state: &[f64]) -> Option<f64> {
        let jacobian = Linearisation::at(&self.world.spec.model, &self.case.parameters, state)
            .ok()?
            .undelayed();
        let rates: Vec<f64> = linalg::eigenvalues(&jacobian)
            .ok()?
            .into_iter()
            .map(modulus)
            .collect();
        let fastest = rates.iter().copied().fold(0.0, f64::max);
        Some(
            (-rates
                .iter()
                .map(|rate| rate.max(1e-3 * fastest).ln())
                .sum::<f64>()
                / rates.len() as f64)
                .exp(),
        )
        .filter(|scale| scale.is_normal())
    }

    fn run(&self) -> Option<Course> {
        let (model, parameters, history) = (
            &self.world.spec.model,
            &self.case.parameters,
            self.history(),
        );
        let (care, past) = (
            if self.case.effort == Effort::Quick {
                QUICK
            } else {
                THOROUGH
            },
            History::constant(&history),
        );
        let scale = self
            .time_scale(&self.case.point().unwrap_or_else(|| history.clone()))
            .unwrap_or(1.0)
            .max(0.2 * self.longest_delay());
        let mut run = Run {
            tolerance: Tolerance {
                relative: care.tolerance,
                absolute: None,
            },
            max_steps: care.steps,
            ..Run::until(format::round(care.length * scale, 1))
        };
        let attractor = match self.case.effort {
            Effort::Quick => None,
            Effort::Thorough => Some(attractor(model, parameters, &past, &run).ok()?.1),
        };
        run.until = attractor.as_ref().map_or(run.until, |attractor| {
            format::round(attractor.horizon, 2).max(run.until)
        });
        let lags = [vec![0.0], model.delays(parameters).ok()?].concat();
        let (whole, tries) = (run.until, if attractor.is_some() { 1 } else { 3 });
        let (times, simulation) = (0..tries).find_map(|shortened| {
            run.until = whole / 4f64.powi(shortened);
            // Squares crowd the samples into the start, where a transient peaks.
            let times: Vec<f64> = (0..=care.samples)
                .map(|k| run.until * (k as f64 / care.samples as f64).powi(2))
                .collect();
            run.times = times
                .iter()
                .flat_map(|time| lags.iter().map(move |lag| time - lag))
                .collect();
            Some((times, simulate(model, parameters, &past, &run).ok()?))
        })?;
        let states = simulation.samples.chunks_exact(lags.len()).map(|slots| {
            slots
                .iter()
                .flat_map(|sample| sample.state.iter().copied())
                .collect()
        });
        let mut samples: Vec<(f64, Vec<f64>)> = times
            .into_iter()
            .take_while(|&time| time <= simulation.end)
            .zip(states)
            .collect();
        if let Some((_, last)) = samples.last().filter(|_| simulation.unbounded.is_some()) {
            samples.push((
                simulation.end,
                [&simulation.final_state, &last[history.len()..]].concat(),
            ));
        }
        Some(Course {
            samples,
            negative: simulation
                .first_negative
                .iter()
                .enumerate()
                .filter_map(|(state, time)| Some((state, (*time)?)))
                .min_by(|a, b| a.1.total_cmp(&b.1)),
            escape: simulation
                .unbounded
                .or(attractor.as_ref().and_then(|attractor| attractor.escape)),
            history,
            until: run.until,
            attractor,
            is_shortened: run.until < whole,
            tolerance: care.tolerance,
        })
    }

    /// Whether the run tends to the case's equilibrium. A quick run's "no" is only a suspicion.
    pub(super) fn attracts(&self) -> Option<bool> {
        let (target, course) = (self.case.point()?, self.course()?);
        let size = |state: usize| {
            if target[state] == 0.0 {
                course.history[state].abs()
            } else {
                target[state].abs()
            }
            .max(f64::MIN_POSITIVE)
        };
        let distance = |states: &[f64]| {
            (0..target.len())
                .map(|state| (states[state] - target[state]).abs() / size(state))
                .fold(0.0, f64::max)
        };
        if let Some(attractor) = &course.attractor {
            let has_stalled =
                attractor.label == Label::Equilibrium && attractor.stable != Some(true);
            let arrives = attractor
                .equilibrium
                .as_deref()
                .is_some_and(|rest| distance(rest) <= ARRIVED);
            return (course.is_decided() && (arrives || !has_stalled)).then_some(arrives);
        }
        let [earlier, later] =
            [1, 2].map(|third| course.third(third).map(distance).fold(0.0, f64::max));
        match course.escape {
            Some(_) => Some(false),
            None if course.is_shortened && later > ARRIVED => None,
            None if later <= ARRIVED || later < 0.3 * earlier => Some(true),
            None => (later > 0.95 * earlier).then_some(false),
        }
    }

    pub(super) fn extreme(&self, extreme: Extreme, program: &Program) -> Option<Approx> {
        let course = self
            .course()
            .filter(|course| course.is_decided() || !extreme.eventual)?;
        let sign = if extreme.largest { 1.0 } else { -1.0 };
        if course.escape.is_some() {
            let value = |(_, states): &(f64, Vec<f64>)| {
                sign * program.value(&Moment(self, states)).value.re
            };
            let has_escaped =
                value(course.samples.last()?) > ESCAPED * value(course.samples.first()?).abs();
            return has_escaped.then(|| Approx::exact(sign * f64::INFINITY));
        }
        // The highest value, and how much higher the curve could rise between the samples beside it.
        let peak = |thirds: std::ops::Range<u8>| {
            let values = thirds
                .flat_map(|third| course.third(third))
                .map(|states| Some(sign * program.value(&Moment(self, states)).real()?))
                .collect::<Option<Vec<f64>>>()?;
            let top = (0..values.len()).max_by(|&a, &b| values[a].total_cmp(&values[b]))?;
            let bend = top
                .checked_sub(1)
                .and_then(|before| values.get(before..top + 2))
                .map_or(0.0, |around| 2.0 * around[1] - around[0] - around[2]);
            Some((values[top], bend / 8.0))
        };
        let (value, error) = match extreme.eventual {
            true => peak(2..3)
                .zip(peak(1..2))
                .map(|((late, bend), (earlier, _))| (late, bend + (late - earlier).abs()))?,
            false => peak(0..3)?,
        };
        // A value that tends to zero is known only beside the size that it had.
        let size = value.abs().max(
            modulus(
                program
                    .value(&Moment(self, &course.samples.first()?.1))
                    .value,
            ) * 1e-3,
        );
        let result = Approx::new(sign * value, error / 4.0 + course.tolerance * size);
        // A run that has settled on a bound meets it, although its error is more than rounding.
        Some(Approx {
            size: if error <= 1e-5 * size {
                size.max(1e7 * result.tolerance())
            } else {
                size
            },
            ..result
        })
    }
}
