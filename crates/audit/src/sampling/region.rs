//! What a statement ranges over.

use super::axis::{self, Axis};
use super::case::{Case, View};
use super::world::World;
use crate::format;
use crate::language::{Approx, Atom, Condition, Frame, Language, Leaf, Probe};
use crate::spec::{Context, Hopf, Place, Setting};
use analysis::Domain;
use analysis::equilibria::Effort;

use expr::{Node, Scalar};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The points that a region holds at each parameter set.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Site {
    /// None: the statement is about the parameters alone.
    Nowhere,
    Anywhere,
    AnyEquilibrium,
    /// The equilibria of a named kind or of the fullest one, and if `or_none` the parameters that have none.
    Kind {
        named: Option<usize>,
        or_none: bool,
    },
}

/// The cases that one statement ranges over.
pub(crate) struct Region<'a> {
    pub world: &'a World<'a>,
    pub site: Site,
    pub hopf: Option<Hopf>,
    setting: Setting,
    /// The parameters that the statement itself sends past their presumed limits.
    opened: Vec<usize>,
    /// The paper's own parameter sets, with the held parameters put in, the statement's own first.
    pub(super) centres: Vec<Vec<f64>>,
    pub(super) axes: Vec<Axis>,
    own_cases: OnceLock<Vec<Case>>,
    pub(super) pools: [OnceLock<Vec<Case>>; 2],
}

/// The regions of one spec, so that statements about the same points share their samples.
pub(crate) struct Regions<'a> {
    pub world: &'a World<'a>,
    known: Mutex<Vec<Arc<Region<'a>>>>,
}

impl<'a> Regions<'a> {
    pub fn new(world: &'a World<'a>) -> Self {
        Self {
            world,
            known: Mutex::default(),
        }
    }

    /// The region of a statement that is made of `nodes`, and is asserted where `premise` holds.
    pub fn of(
        &self,
        language: &Language<'_>,
        (context, frame): (&Context, &Frame),
        premise: &Condition<Node>,
        nodes: &[Node],
    ) -> Arc<Region<'a>> {
        let (algebra, nodes) = (&language.algebra, [nodes, &premise.sides()].concat());
        let is_own_kind = |leaf: &Leaf<'_>| matches!(leaf, Leaf::Atom(Atom::Probe(Probe::Exists(kind) | Probe::Count(kind))) if *kind == frame.equilibrium);
        let (needs_point, speaks_of_existence) = (
            algebra.needs_point(&nodes),
            algebra.leaves(&nodes).iter().any(is_own_kind),
        );
        let opened: Vec<usize> = premise
            .conjuncts()
            .into_iter()
            .filter_map(|part| axis::opened_by(self.world.spec, &algebra.graph, part))
            .collect();
        let site = match context.place {
            Place::Anywhere => Site::Anywhere,
            Place::Any => Site::AnyEquilibrium,
            _ if frame.equilibrium.is_none()
                && frame.hopf.is_none()
                && !needs_point
                && !speaks_of_existence =>
            {
                Site::Nowhere
            }
            _ => Site::Kind {
                named: frame.equilibrium,
                or_none: speaks_of_existence && frame.hopf.is_none(),
            },
        };
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(region) = known.iter().find(|region| {
            (region.site, region.hopf, &region.setting, &region.opened)
                == (site, frame.hopf, &context.setting, &opened)
        }) {
            return region.clone();
        }
        let region = Arc::new(Region::new(
            self.world,
            site,
            frame.hopf,
            &context.setting,
            opened,
        ));
        known.push(region.clone());
        region
    }
}

impl<'a> Region<'a> {
    fn new(
        world: &'a World<'a>,
        site: Site,
        hopf: Option<Hopf>,
        setting: &Setting,
        opened: Vec<usize>,
    ) -> Self {
        let spec = world.spec;
        let mut centres = vec![spec.values_under(setting)];
        for mut own in world.own_sets.iter().cloned() {
            setting
                .with
                .iter()
                .for_each(|(place, value)| own[*place] = value.value);
            if !centres.contains(&own) {
                centres.push(own);
            }
        }
        let is_free = |&place: &usize| {
            !setting.with.iter().any(|(held, _)| *held == place)
                && hopf.is_none_or(|hopf| hopf.parameter != place)
        };
        let time_scale = || {
            let rest = world.bounded(
                centres[0].clone(),
                &world.equilibria(&centres[0], Effort::Quick)?.pop()?,
                0,
            )?;
            world.view(&rest, None).fastest_rate().map(f64::recip)
        };
        let usual = |place: usize| {
            if spec.model.sets_a_delay(place) && centres.iter().all(|centre| centre[place] == 0.0) {
                time_scale().unwrap_or(1.0)
            } else {
                1.0
            }
        };
        let axes = (0..spec.parameters.len())
            .filter(is_free)
            .map(|place| {
                Axis::new(
                    place,
                    if opened.contains(&place) {
                        [f64::NEG_INFINITY, f64::INFINITY]
                    } else {
                        axis::limits(spec, place)
                    },
                    centres.iter().map(|centre| centre[place]),
                    usual(place),
                )
            })
            .collect();
        Self {
            world,
            site,
            hopf,
            setting: setting.clone(),
            opened,
            centres,
            axes,
            own_cases: OnceLock::new(),
            pools: Default::default(),
        }
    }

    pub fn view<'v>(&'v self, case: &'v Case) -> View<'v> {
        self.world.view(
            case,
            if let Site::Kind { named, .. } = self.site {
                named
            } else {
                None
            },
        )
    }

    /// Whether a case has one of the paper's own parameter sets, but for a tuned parameter.
    pub fn is_own(&self, case: &Case) -> bool {
        self.centres.iter().any(|centre| {
            self.axes
                .iter()
                .all(|axis| centre[axis.parameter] == case.parameters[axis.parameter])
        })
    }

    /// As [`Region::is_own`], where each parameter that is held is zero or has one of the paper's values.
    pub fn is_printed(&self, case: &Case) -> bool {
        self.is_own(case)
            && self.setting.with.iter().all(|(place, held)| {
                held.value == 0.0
                    || self
                        .world
                        .own_sets
                        .iter()
                        .any(|own| own[*place] == held.value)
            })
    }

    /// The cases at these parameters, found afresh.
    pub fn cases_at(&self, parameters: Vec<f64>, seed: u64, effort: Effort) -> Vec<Case> {
        let (world, bare) = (self.world, Case::new(parameters.clone(), None, seed));
        let found = match self.site {
            _ if world.spec.model.delays(&parameters).is_err() => None,
            Site::Nowhere => return vec![bare],
            Site::Anywhere => return vec![self.at_random_state(bare)],
            Site::AnyEquilibrium => world.equilibria(&parameters, effort),
            Site::Kind { named, or_none } => {
                match world.members(world.kind(named), &parameters, effort) {
                    Some(none) if none.is_empty() && or_none => return vec![bare],
                    members => members,
                }
            }
        };
        found
            .into_iter()
            .flatten()
            .filter_map(|state| self.admitted(world.bounded(parameters.clone(), &state, seed)?))
            .collect()
    }

    fn at_random_state(&self, case: Case) -> Case {
        let (mut random, signed) = (
            case.random("state"),
            self.world.spec.model.domain() == Domain::Real,
        );
        let value = |size: &f64| {
            Approx::rounded(
                format::round(size * random.log_uniform(0.02, 20.0), 3)
                    * if signed && random.below(2) == 0 {
                        -1.0
                    } else {
                        1.0
                    },
            )
        };
        Case {
            state: Some(self.world.sizes().iter().map(value).collect()),
            lagged: true,
            ..case
        }
    }

    /// The case tuned, if the region asks for that, unless it then lies outside.
    fn admitted(&self, case: Case) -> Option<Case> {
        let case = match self.hopf {
            Some(hopf) => self.world.tuned(&case, hopf).filter(|tuned| {
                let [low, high] = axis::limits(self.world.spec, hopf.parameter);
                (low..high).contains(&tuned.parameters[hopf.parameter])
            })?,
            None => case,
        };
        (!matches!(self.site, Site::Kind { .. })
            || self.view(&case).stands_at(self.view(&case).kind))
        .then_some(case)
    }

    /// The case that `from` becomes at other parameters.
    pub fn step(&self, from: &Case, parameters: Vec<f64>, seed: u64) -> Option<Case> {
        self.world.spec.model.delays(&parameters).ok()?;
        let followed = || {
            self.admitted(Case {
                tuned: from.tuned,
                ..self
                    .world
                    .followed(parameters.clone(), &from.point()?, seed)?
            })
        };
        let afresh = || {
            self.cases_at(parameters.clone(), seed, Effort::Quick)
                .into_iter()
                .next()
        };
        let case = match self.site {
            Site::Nowhere | Site::Anywhere => afresh(),
            Site::Kind { or_none: true, .. } => followed().or_else(afresh),
            Site::Kind { .. } | Site::AnyEquilibrium => followed(),
        };
        case.map(|case| Case {
            history: from.history.clone(),
            ..case
        })
    }

    /// The cases at the paper's own parameter sets.
    pub fn own_cases(&self) -> &[Case] {
        let is_repeat = |k: usize| {
            self.centres[..k].iter().any(|earlier| {
                self.axes
                    .iter()
                    .all(|axis| earlier[axis.parameter] == self.centres[k][axis.parameter])
            })
        };
        self.own_cases.get_or_init(|| {
            (0..self.centres.len())
                .filter(|&k| !is_repeat(k))
                .flat_map(|k| self.cases_at(self.centres[k].clone(), k as u64, Effort::Thorough))
                .collect()
        })
    }

    /// The other equilibria of the same kind at a case's parameters.
    pub fn siblings(&self, case: &Case) -> Vec<Case> {
        let (Site::Kind { named, .. }, Some(point)) = (self.site, case.point()) else {
            return Vec::new();
        };
        let is_other = |state: &&Vec<f64>| {
            state
                .iter()
                .zip(&point)
                .any(|(a, b)| (a - b).abs() > 1e-7 * b.abs())
        };
        let members = self
            .view(case)
            .members(named)
            .filter(|_| self.hopf.is_none())
            .unwrap_or_default();
        let sibling = |state: &Vec<f64>| {
            Some(Case {
                history: case.history.clone(),
                ..self
                    .world
                    .bounded(case.parameters.clone(), state, case.seed)?
            })
        };
        members
            .iter()
            .filter(is_other)
            .filter_map(sibling)
            .collect()
    }
}
