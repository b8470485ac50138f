//! What numerical methods find out about a case. Each is run at most once.

use super::case::{Case, View};
use super::run::Course;
use super::switches::{Switches, sole_delay};
use crate::language::{Approx, Move, Probe, modulus};
use analysis::{Linearisation, linalg, spectrum, stochastic};
use expr::Scalar;
use num_complex::Complex64;
use std::sync::{Mutex, OnceLock, PoisonError};

/// Past this product of a delay and a rate, the roots are too many to count in a search.
const LONGEST_DELAY: f64 = 500.0;
/// A real part below this share of a root's size is taken for zero by `imaginary_pair`.
const ON_AXIS: f64 = 1e-8;

/// The most rounding in a Jacobian, as a share of its fastest rate, at which it still decides stability.
const NOISE: f64 = 1e-11;

type Equilibria = Option<Vec<Vec<f64>>>;

/// The results that are known so far.
#[derive(Debug, Default)]
pub(super) struct Facts {
    equilibria: OnceLock<Equilibria>,
    members: Mutex<Vec<(Option<usize>, Equilibria)>>,
    pub moves: Mutex<Vec<(Move, Option<Case>)>>,
    /// The linearisation, with its eigenvalues without delay.
    linearisation: OnceLock<Option<(Linearisation, Vec<Complex64>)>>,
    stability: OnceLock<Option<spectrum::Stability>>,
    switches: OnceLock<Option<Switches>>,
    pub course: OnceLock<Option<Course>>,
}

/// The answer to a question, with a margin that a search can follow.
fn answer(yes: bool, margin: f64) -> Approx {
    Approx {
        size: 1.0,
        ..Approx::exact(margin.clamp(1e-5, 1.0) * if yes { 1.0 } else { -1.0 })
    }
}

fn counted(count: usize) -> Approx {
    Approx::exact(count as f64)
}

impl View<'_> {
    fn linearised(&self) -> Option<&(Linearisation, Vec<Complex64>)> {
        let linearise = || {
            let (point, at) = (self.case.point()?, |state: &[f64]| {
                Linearisation::at(&self.world.spec.model, &self.case.parameters, state).ok()
            });
            let linearisation = at(&point)?;
            let eigenvalues = linalg::eigenvalues(&linearisation.undelayed()).ok()?;
            // Where the terms of a diagonal entry cancel, rounding alone could give a real part its sign.
            let nudged: Vec<f64> = point
                .iter()
                .map(|value| value * (1.0 + 4.0 * f64::EPSILON))
                .collect();
            let noise = (at(&nudged)?.undelayed() - linearisation.undelayed())
                .diagonal()
                .amax();
            let scale = eigenvalues
                .iter()
                .copied()
                .map(modulus)
                .fold(linearisation.current.diagonal().amax(), f64::max);
            (noise <= NOISE * scale).then_some((linearisation, eigenvalues))
        };
        self.case
            .facts
            .linearisation
            .get_or_init(linearise)
            .as_ref()
    }

    pub fn linearisation(&self) -> Option<&Linearisation> {
        self.linearised().map(|(linearisation, _)| linearisation)
    }

    /// The largest modulus of a root without delay.
    pub(super) fn fastest_rate(&self) -> Option<f64> {
        Some(
            self.linearised()?
                .1
                .iter()
                .copied()
                .map(modulus)
                .fold(0.0, f64::max),
        )
        .filter(|rate| rate.is_normal())
    }

    /// Whether the case's own point is an equilibrium of this kind.
    pub(super) fn stands_at(&self, kind: Option<usize>) -> bool {
        !self.case.lagged
            && self.case.point().is_some_and(|point| {
                self.world
                    .fits(self.world.kind(kind), &self.case.parameters, &point)
            })
    }

    /// Every equilibrium at the case's parameters.
    pub fn equilibria(&self) -> Option<&Vec<Vec<f64>>> {
        self.case
            .facts
            .equilibria
            .get_or_init(|| {
                self.world
                    .equilibria(&self.case.parameters, self.case.effort)
            })
            .as_ref()
    }

    /// The equilibria of one kind at the case's parameters.
    pub fn members(&self, kind: Option<usize>) -> Equilibria {
        let mut known = self
            .case
            .facts
            .members
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        if let Some((_, members)) = known.iter().find(|(own, _)| *own == kind) {
            return members.clone();
        }
        let members = self.world.members(
            self.world.kind(kind),
            &self.case.parameters,
            self.case.effort,
        );
        let members = members.map(|found| {
            if found.is_empty() && self.stands_at(kind) {
                self.case.point().into_iter().collect()
            } else {
                found
            }
        });
        known.push((kind, members.clone()));
        members
    }

    /// The linearisation, unless its delays are too long to work with.
    fn tractable(&self) -> Option<&Linearisation> {
        self.linearisation()
            .filter(|_| self.longest_delay() * self.fastest_rate().unwrap_or(0.0) <= LONGEST_DELAY)
    }

    pub fn stability(&self) -> Option<spectrum::Stability> {
        *self
            .case
            .facts
            .stability
            .get_or_init(|| spectrum::stability(self.tractable()?).ok())
    }

    pub fn switches(&self) -> Option<&Switches> {
        self.case
            .facts
            .switches
            .get_or_init(|| {
                sole_delay(&self.world.spec.model).and_then(|_| Switches::of(self.linearisation()?))
            })
            .as_ref()
    }

    /// The least damping ratio without delay: positive where every root decays.
    fn damping(&self) -> Option<f64> {
        let (eigenvalues, fastest) = (&self.linearised()?.1, self.fastest_rate()?);
        let ratio = |root: &Complex64| {
            if root.re.abs() <= 1e-10 * fastest {
                0.0
            } else {
                -root.re / modulus(*root)
            }
        };
        Some(eigenvalues.iter().map(ratio).fold(1.0, f64::min))
    }

    pub(super) fn probe(&self, probe: Probe) -> Option<Approx> {
        let clearly = |yes: bool| answer(yes, 1.0);
        Some(match probe {
            Probe::CountAll => counted(self.equilibria()?.len()),
            Probe::Count(kind) => counted(self.members(kind.or(self.kind))?.len()),
            Probe::Exists(kind) => clearly(
                self.stands_at(kind.or(self.kind)) || !self.members(kind.or(self.kind))?.is_empty(),
            ),
            Probe::UnstableRoots => counted(self.stability()?.unstable),
            Probe::Abscissa => {
                let root = *spectrum::rightmost(self.tractable()?, 1).ok()?.first()?;
                let size = self.fastest_rate().unwrap_or(0.0).max(modulus(root));
                Approx {
                    size,
                    ..Approx::new(root.re, 1e-10 * size)
                }
            }
            Probe::Stable => answer(
                self.stability()?.is_stable()?,
                self.damping().map_or(1.0, f64::abs),
            ),
            Probe::StableUndelayed => self
                .damping()
                .filter(|&damping| damping != 0.0)
                .map(|damping| answer(damping > 0.0, damping.abs()))?,
            Probe::ImaginaryPair => {
                let stability = self.stability()?;
                let roots = spectrum::rightmost(
                    self.tractable()?,
                    stability.unstable + stability.on_axis + 2,
                )
                .ok()?;
                let nearest = roots
                    .iter()
                    .filter(|root| root.im > 0.0)
                    .map(|root| root.re.abs() / root.im)
                    .fold(1.0, f64::min);
                (nearest <= ON_AXIS || nearest > 1e3 * ON_AXIS)
                    .then(|| clearly(nearest <= ON_AXIS))?
            }
            Probe::MeanSquareStable => {
                let moments = stochastic::mean_square(
                    &self.world.spec.model,
                    &self.case.parameters,
                    &self.case.point()?,
                )
                .ok()?;
                answer(
                    moments.stable?,
                    moments.growth_rate.abs() / self.fastest_rate()?,
                )
            }
            Probe::Frequencies => counted(self.switches()?.crossings.len()),
            Probe::FirstCrossing => self
                .switches()?
                .first()
                .map_or(Approx::exact(f64::INFINITY), |first| {
                    Approx::new(first.delay, 1e-9 * first.delay)
                }),
            Probe::StableAlways => clearly(self.switches()?.keeps(true)?),
            Probe::UnstableAlways => clearly(self.switches()?.keeps(false)?),
            Probe::LosesStability => clearly(
                self.switches()?.is_stable_at_zero()? && !self.switches()?.crossings.is_empty(),
            ),
            Probe::SingleSwitch => match self.switches()?.is_stable_at_zero()?
                && self.switches()?.changes(2)?.len() == 1
            {
                true => answer(
                    true,
                    self.switches()?
                        .distance_from_regain(self.linearisation()?)
                        .unwrap_or(1.0),
                ),
                false => clearly(false),
            },
            Probe::Positive => clearly(self.course()?.stays_positive()?),
            Probe::Bounded => clearly(self.course()?.stays_bounded()),
            Probe::Attracts => clearly(self.attracts()?),
        })
    }
}
