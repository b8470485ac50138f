//! One sample, and the values that programs read from it.

use super::SEED;
use super::facts::Facts;
use super::world::World;
use crate::findings::Instance;
use crate::format;
use crate::language::{Approx, Environment, Move, Program, Source};
use crate::spec::Hopf;
use analysis::equilibria::Effort;
use analysis::random::Random;
use expr::Scalar;
use num_complex::Complex64;
use std::sync::{Arc, PoisonError};

/// A parameter set with its point. Whatever else it leaves open is drawn from its seed.
#[derive(Debug, Clone)]
pub(crate) struct Case {
    pub parameters: Vec<f64>,
    /// The equilibrium or other state; `None` where none is needed, or none exists.
    pub state: Option<Vec<Approx>>,
    pub tuned: Option<Tuned>,
    /// Whether delayed states differ from current ones.
    pub lagged: bool,
    pub seed: u64,
    /// A constant history, in place of a random one.
    pub history: Option<Vec<f64>>,
    /// How hard numerical methods work on it.
    pub effort: Effort,
    pub(super) facts: Arc<Facts>,
}

/// The Hopf point of a case.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Tuned {
    pub hopf: Hopf,
    pub omega: Approx,
    /// The error of the parameter that was tuned.
    pub error: f64,
}

impl Case {
    pub fn new(parameters: Vec<f64>, state: Option<Vec<Approx>>, seed: u64) -> Self {
        Self {
            parameters,
            state,
            tuned: None,
            lagged: false,
            seed,
            history: None,
            effort: Effort::Quick,
            facts: Arc::default(),
        }
    }

    /// The state, without its errors.
    pub fn point(&self) -> Option<Vec<f64>> {
        self.state
            .as_ref()
            .map(|state| state.iter().map(|value| value.value.re).collect())
    }

    /// The same case after `change`, with all that was found out about it forgotten.
    pub fn changed(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut case = Self {
            facts: Arc::default(),
            ..self.clone()
        };
        change(&mut case);
        case
    }

    /// The same case, taken to be at a Hopf point with this value of the parameter and this frequency.
    pub fn at_hopf(&self, hopf: Hopf, value: f64, omega: f64) -> Self {
        self.changed(|case| {
            case.parameters[hopf.parameter] = value;
            case.tuned = Some(Tuned {
                hopf,
                omega: Approx::exact(omega),
                error: 0.0,
            });
        })
    }

    /// The same case, for the slowest and surest methods.
    pub fn thorough(&self) -> Self {
        self.changed(|case| case.effort = Effort::Thorough)
    }

    /// The random numbers that this case has for one purpose.
    pub(super) fn random(&self, purpose: &str) -> Random {
        Random::new(
            SEED ^ self.seed.rotate_left(20),
            purpose.bytes().fold(0, |hash: u64, byte| {
                hash.wrapping_mul(257) ^ u64::from(byte)
            }),
        )
    }
}

/// A case in its world, which is all that a program needs.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub world: &'a World<'a>,
    pub case: &'a Case,
    /// The named kind of the case's equilibrium.
    pub kind: Option<usize>,
}

impl World<'_> {
    pub fn view<'v>(&'v self, case: &'v Case, kind: Option<usize>) -> View<'v> {
        View {
            world: self,
            case,
            kind,
        }
    }
}

/// A random number with few digits, which a reader can copy.
fn short(random: &mut Random, low: f64, high: f64) -> f64 {
    format::round(random.log_uniform(low, high), 3)
}

fn either_sign(random: &mut Random) -> f64 {
    if random.below(2) == 0 { 1.0 } else { -1.0 }
}

impl Environment for View<'_> {
    fn value(&self, source: &Source) -> Approx {
        let case = self.case;
        match source {
            &Source::Parameter(place) => {
                match case.tuned.filter(|tuned| tuned.hopf.parameter == place) {
                    Some(tuned) => Approx::new(case.parameters[place], tuned.error),
                    None => Approx::rounded(case.parameters[place]),
                }
            }
            &Source::State { slot, state } => match &case.state {
                Some(now) if case.lagged && slot > 0 => Approx::rounded(format::round(
                    now[state].value.re
                        * short(&mut case.random(&format!("{slot} {state}")), 0.1, 10.0),
                    3,
                )),
                Some(now) => now[state],
                None => Approx::UNDEFINED,
            },
            Source::Omega => case.tuned.map_or_else(
                || {
                    Approx::rounded(short(
                        &mut case.random("omega"),
                        0.2 * self.pace(),
                        3.0 * self.pace(),
                    ))
                },
                |tuned| tuned.omega,
            ),
            Source::Lambda => case.tuned.map_or_else(
                || self.free_root(),
                |tuned| tuned.omega.map(|omega| omega * Complex64::I),
            ),
            Source::Free(name) => {
                let (mut random, most) = (case.random(name), (3.0 / self.longest_delay()).min(1.0));
                let [low, high] =
                    [[0.1, 1.0], [0.001, 10.0]][random.below(2)].map(|share| share * most);
                Approx::rounded(
                    either_sign(&mut random)
                        * short(&mut random, low, high.min(3.0 / self.longest_delay())),
                )
            }
            &Source::Probe(probe) => self.probe(probe).unwrap_or(Approx::UNDEFINED),
            Source::Elsewhere(to, program) => {
                self.elsewhere(*to).map_or(Approx::UNDEFINED, |there| {
                    program.value(&self.world.view(&there, to.equilibrium.or(self.kind)))
                })
            }
            Source::Extreme(extreme, program) => {
                self.extreme(*extreme, program).unwrap_or(Approx::UNDEFINED)
            }
        }
    }
}

impl View<'_> {
    pub(super) fn longest_delay(&self) -> f64 {
        self.world
            .spec
            .model
            .delays(&self.case.parameters)
            .unwrap_or_default()
            .into_iter()
            .fold(0.0, f64::max)
    }

    /// A rate at which neither λ nor e^(−λτ) swamps the other terms.
    fn pace(&self) -> f64 {
        self.fastest_rate()
            .unwrap_or(1.0)
            .min(1.0 / self.longest_delay())
    }

    fn free_root(&self) -> Approx {
        let (mut random, pace) = (self.case.random("lambda"), self.pace());
        let root = Complex64::new(
            either_sign(&mut random) * short(&mut random, 0.1 * pace, pace),
            short(&mut random, 0.2 * pace, 3.0 * pace),
        );
        Approx::new(root, f64::EPSILON * pace)
    }

    /// The point that a move leads to, if there is exactly one.
    pub fn elsewhere(&self, to: Move) -> Option<Case> {
        let moves = || {
            self.case
                .facts
                .moves
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        if let Some((_, known)) = moves().iter().find(|(known, _)| *known == to) {
            return known.clone();
        }
        let (world, case) = (self.world, self.case);
        let there = match to.equilibrium.filter(|&named| !self.stands_at(Some(named))) {
            None => Some(case.changed(|_| ())),
            Some(named) => match self.members(Some(named)).as_deref() {
                Some([only]) => {
                    world
                        .bounded(case.parameters.clone(), only, case.seed)
                        .map(|there| Case {
                            tuned: case.tuned,
                            history: case.history.clone(),
                            effort: case.effort,
                            ..there
                        })
                }
                _ => None,
            },
        };
        let there = there.and_then(|there| {
            to.hopf.map_or(Some(there.clone()), |hopf| {
                world.tuned(
                    &Case {
                        tuned: None,
                        ..there
                    },
                    hopf,
                )
            })
        });
        moves().push((to, there.clone()));
        there
    }

    /// The case for a reader, with the further values that `programs` read.
    pub fn instance(&self, programs: &[&Program]) -> Instance {
        let (spec, case) = (self.world.spec, self.case);
        let (parameters, states) = (spec.model.parameters(), spec.model.states());
        let mut instance = Instance {
            parameters: parameters
                .iter()
                .cloned()
                .zip(case.parameters.iter().copied())
                .collect(),
            changed: (0..parameters.len())
                .filter(|&k| case.parameters[k] != spec.parameters[k].value)
                .map(|k| parameters[k].clone())
                .collect(),
            state: states
                .iter()
                .cloned()
                .zip(case.point().unwrap_or_default())
                .collect(),
            variables: Default::default(),
        };
        for source in programs
            .iter()
            .flat_map(|program| program.sources())
            .chain(case.tuned.map(|_| &Source::Omega))
        {
            let name = match source {
                Source::Lambda if case.tuned.is_none() => "lambda".to_owned(),
                Source::Omega => "omega".to_owned(),
                Source::Free(name) => name.clone(),
                &Source::State {
                    slot: slot @ 1..,
                    state,
                } if case.lagged => spec
                    .model
                    .input_expr(spec.model.input(slot, state))
                    .to_string(),
                _ => continue,
            };
            instance
                .variables
                .insert(name, self.value(source).to_string());
        }
        instance.variables.sort_keys();
        instance
    }
}
