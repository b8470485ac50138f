//! Branches of periodic orbits in one parameter.

use super::cycle::{Change, Cycle};
use super::tracer::Tracer;
use super::{Orbit, onset, refine};
use crate::{Error, Model, Result};
use num_complex::Complex64;

/// An equilibrium with the characteristic roots ±iω.
#[derive(Debug, Clone, PartialEq)]
pub struct Hopf {
    /// The parameter that varies.
    pub parameter: usize,
    /// Its value at the point.
    pub value: f64,
    /// The equilibrium.
    pub state: Vec<f64>,
    /// ω.
    pub omega: f64,
}

/// What happens to an orbit as a multiplier crosses the unit circle.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BifurcationKind {
    /// The orbit is an equilibrium: the branch starts or ends here.
    Hopf,
    /// A multiplier passes 1, and the branch turns back.
    Fold,
    /// A multiplier passes 1 and the branch goes on, as where a symmetry breaks.
    BranchPoint,
    /// A multiplier passes −1.
    PeriodDoubling,
    /// A complex pair crosses.
    Torus,
    /// A transverse multiplier crosses: states are lost or invade.
    Transverse,
}

impl BifurcationKind {
    /// The name in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hopf => "hopf",
            Self::Fold => "fold",
            Self::BranchPoint => "branch-point",
            Self::PeriodDoubling => "period-doubling",
            Self::Torus => "torus",
            Self::Transverse => "transverse",
        }
    }
}

/// A bifurcation on a branch of orbits.
#[derive(Debug, Clone, PartialEq)]
pub struct Bifurcation {
    /// What happens.
    pub kind: BifurcationKind,
    /// The parameter's value.
    pub value: f64,
    /// An estimate of that value's error, from halving the mesh.
    pub error: f64,
    /// The orbit's period.
    pub period: f64,
    /// The multiplier on the unit circle.
    pub multiplier: Complex64,
    /// The states that are lost or invade, at a transverse bifurcation.
    pub states: Vec<usize>,
    /// The numbers of multipliers outside the unit circle just before and after, along the branch.
    pub unstable: [usize; 2],
}

/// An orbit on a branch, to about five digits. [`Branch::orbits_at`] gives full accuracy.
#[derive(Debug, Clone, PartialEq)]
pub struct BranchPoint {
    /// The parameter's value.
    pub value: f64,
    /// The period.
    pub period: f64,
    /// Each state's least value.
    pub min: Vec<f64>,
    /// Each state's greatest value.
    pub max: Vec<f64>,
    /// The number of multipliers outside the unit circle, transverse ones included.
    pub unstable: usize,
    /// Whether it attracts; `None` at a bifurcation, and where the multipliers do not decide.
    pub stable: Option<bool>,
    /// The bifurcation that this point is, if any.
    pub bifurcation: Option<Bifurcation>,
    pub(super) cycle: Cycle,
}

impl BranchPoint {
    pub(super) fn new(
        cycle: Cycle,
        parameter: usize,
        unstable: usize,
        stable: Option<bool>,
    ) -> Self {
        Self {
            value: cycle.parameters[parameter],
            period: cycle.period,
            min: cycle.extremes(-1.0),
            max: cycle.extremes(1.0),
            unstable,
            stable,
            bifurcation: None,
            cycle,
        }
    }

    pub(super) fn at_bifurcation(cycle: Cycle, parameter: usize, bifurcation: Bifurcation) -> Self {
        let unstable = bifurcation.unstable[0].min(bifurcation.unstable[1]);
        Self {
            value: bifurcation.value,
            bifurcation: Some(bifurcation),
            ..Self::new(cycle, parameter, unstable, None)
        }
    }

    /// The state at any time.
    pub fn state(&self, time: f64) -> Vec<f64> {
        self.cycle.state(time / self.period)
    }

    /// Whether each state is other than zero throughout.
    pub fn present(&self) -> Vec<bool> {
        self.cycle.coordinates.present()
    }
}

/// Why a branch stops.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EndKind {
    /// It leaves the parameter's range.
    Range,
    /// The orbit shrinks to an equilibrium.
    Hopf,
    /// The orbit becomes two turns of another, at that one's period doubling.
    PeriodHalving,
    /// Some states vanish, and the orbit meets one in a face of the orthant.
    Face,
    /// The period grows without bound while the parameter comes to rest.
    InfinitePeriod,
    /// The branch is a loop, and is back at its start.
    Closed,
    /// The limit on steps or on the mesh is reached. The branch goes on.
    StepLimit,
    /// No further step converges. The branch may go on.
    Lost,
}

impl EndKind {
    /// The name in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Range => "range",
            Self::Hopf => "hopf",
            Self::PeriodHalving => "period-halving",
            Self::Face => "face",
            Self::InfinitePeriod => "infinite-period",
            Self::Closed => "closed",
            Self::StepLimit => "step-limit",
            Self::Lost => "lost",
        }
    }
}

/// One end of a branch.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct End {
    /// Why it stops.
    pub kind: EndKind,
    /// The parameter's value.
    pub value: f64,
    /// An estimate of that value's error; 0 where it is simply the last value reached.
    pub error: f64,
}

/// A curve of periodic orbits, by pseudo-arclength continuation. A multiplier that crosses the
/// circle and returns within one step is missed; a step is at most a sixteenth of the range.
#[derive(Debug, Clone, PartialEq)]
pub struct Branch {
    /// The parameter that varies.
    pub parameter: usize,
    /// The orbits in order along the curve, with its bifurcations among them.
    pub points: Vec<BranchPoint>,
    /// The ends at the first and at the last point.
    pub ends: [End; 2],
}

impl Branch {
    /// The bifurcations in order along the curve, those at its ends included.
    pub fn bifurcations(&self) -> impl Iterator<Item = &Bifurcation> {
        self.points
            .iter()
            .filter_map(|point| point.bifurcation.as_ref())
    }

    /// Every orbit of the branch at this value of the parameter, in order along the curve.
    pub fn orbits_at(&self, model: &Model, value: f64) -> Result<Vec<Orbit>> {
        self.passes(value)
            .map(|place| refine::finish(model, self.cycle_between(model, place, value)?))
            .collect()
    }

    /// The points after which the branch passes `value`.
    pub(super) fn passes(&self, value: f64) -> impl Iterator<Item = usize> {
        (0..self.points.len().saturating_sub(1)).filter(move |&place| {
            let (from, to) = (self.points[place].value, self.points[place + 1].value);
            (from - value) * (to - value) < 0.0
                || (to == value && from != value)
                || (place == 0 && from == value)
        })
    }

    /// The cycle at `value`, which lies between the point at `place` and the next.
    pub(super) fn cycle_between(&self, model: &Model, place: usize, value: f64) -> Result<Cycle> {
        let unreached = || {
            Error::NotConverged(format!(
                "the branch of orbits could not be followed to {value}"
            ))
        };
        let is_fold = |point: &BranchPoint| {
            point
                .bifurcation
                .as_ref()
                .is_some_and(|bifurcation| bifurcation.kind == BifurcationKind::Fold)
        };
        let ordinary = |point: &&BranchPoint| point.bifurcation.is_none();
        let before = self.points[..=place]
            .iter()
            .rev()
            .take_while(|point| !is_fold(point))
            .find(ordinary);
        let after = self.points[place + 1..]
            .iter()
            .take_while(|point| !is_fold(point))
            .find(ordinary);
        let start = before
            .into_iter()
            .chain(after)
            .min_by(|a, b| (a.value - value).abs().total_cmp(&(b.value - value).abs()))
            .ok_or_else(unreached)?;
        if start.value == value {
            return Ok(start.cycle.clone());
        }
        let beyond = start.value + 16.0 * (start.value - value);
        let tracer = Tracer::new(
            model,
            self.parameter,
            [value.min(beyond), value.max(beyond)],
            Detail::None,
        )?;
        let (mut points, end) = tracer.follow(
            start.cycle.clone(),
            &Change::of_value(&start.cycle, value - start.value),
        )?;
        points
            .pop()
            .filter(|_| end.value == value)
            .map(|point| point.cycle)
            .ok_or_else(unreached)
    }

    /// The branch that splits off at the period doubling or the invasion at
    /// `place` in [`Branch::points`].
    pub fn offshoot(&self, model: &Model, place: usize, range: [f64; 2]) -> Result<Self> {
        let point = self
            .points
            .get(place)
            .ok_or_else(|| Error::Invalid("the branch has no such point".into()))?;
        onset::offshoot(
            &Tracer::new(model, self.parameter, range, Detail::All)?,
            point,
        )
    }
}

/// Which bifurcations to locate.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    None,
    /// Folds, and those that change stability.
    Stability,
    All,
}

/// The orbits born at a Hopf point, stable or not, as far as they stay within `range`.
pub fn branch_from_hopf(
    model: &Model,
    parameters: &[f64],
    hopf: &Hopf,
    range: [f64; 2],
) -> Result<Branch> {
    onset::from_hopf(
        &Tracer::new(model, hopf.parameter, range, Detail::All)?,
        parameters,
        hopf,
    )
}

/// The branch through `orbit`, followed both ways within `range`.
pub fn branch_through(
    model: &Model,
    orbit: &Orbit,
    parameter: usize,
    range: [f64; 2],
) -> Result<Branch> {
    Tracer::new(model, parameter, range, Detail::All)?.through(&orbit.cycle)
}

/// The first orbit on the branch born at `hopf` that has these `parameters`. The branch may set
/// out the other way and turn back.
pub fn at_parameter(model: &Model, parameters: &[f64], hopf: &Hopf) -> Result<Orbit> {
    model.delays(parameters)?;
    let value = *parameters
        .get(hopf.parameter)
        .ok_or_else(|| Error::Invalid("the model has no such parameter".into()))?;
    let name = &model.parameters()[hopf.parameter];
    let reach = (4.0 * (hopf.value - value).abs()).max(hopf.value.abs());
    let far = hopf.value + reach.copysign(hopf.value - value);
    if value == hopf.value {
        return Err(Error::Invalid(format!(
            "{name} = {value} is the Hopf point itself, where the orbit has no size"
        )));
    }
    let tracer = Tracer::new(
        model,
        hopf.parameter,
        [value.min(far), value.max(far)],
        Detail::None,
    )?;
    let mut branch = onset::from_hopf(&tracer, parameters, hopf)?;
    let end = branch.ends[1];
    match branch.points.pop().filter(|point| point.value == value) {
        Some(point) => refine::finish(model, point.cycle),
        None => Err(Error::NotConverged(format!(
            "the orbits born at {name} = {:.6} do not reach {name} = {value}: their branch was followed to {name} = {:.6} ({})",
            hopf.value,
            end.value,
            end.kind.name()
        ))),
    }
}
