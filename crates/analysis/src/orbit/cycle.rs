//! An approximation to a periodic orbit, and changes to one.

use super::basis::DEGREE;
use super::coordinates::Coordinates;
use super::profile::Profile;

/// A closed curve with its period and the parameters at which it is meant to solve the model.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Cycle {
    pub coordinates: Coordinates,
    pub profile: Profile,
    pub period: f64,
    pub parameters: Vec<f64>,
}

/// A change to a [`Cycle`], on its mesh.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Change {
    pub profile: Profile,
    pub log_period: f64,
    /// The change of the parameter that varies.
    pub value: f64,
}

/// The sizes against which a [`Change`] is measured.
#[derive(Debug, Clone)]
pub(super) struct Metric {
    /// The unit of each component.
    pub units: Vec<f64>,
    /// The parameter that varies, if one does, and its unit.
    pub parameter: Option<(usize, f64)>,
}

impl Metric {
    pub fn value_unit(&self) -> f64 {
        self.parameter.map_or(1.0, |(_, unit)| unit)
    }

    pub fn dot(&self, a: &Change, b: &Change) -> f64 {
        let unit = self.value_unit();
        a.profile.dot(&b.profile, &self.units)
            + a.log_period * b.log_period
            + (a.value / unit) * (b.value / unit)
    }

    pub fn norm(&self, change: &Change) -> f64 {
        self.dot(change, change).sqrt()
    }

    /// `cycle` moved by `factor` times `change`.
    pub fn moved(&self, cycle: &Cycle, factor: f64, change: &Change) -> Cycle {
        let mut moved = cycle.with_profile(cycle.profile.plus(factor, &change.profile));
        moved.period *= (factor * change.log_period).exp();
        if let Some((parameter, _)) = self.parameter {
            moved.parameters[parameter] += factor * change.value;
        }
        moved
    }

    /// The change that leads from one cycle to another on the same mesh.
    pub fn between(&self, from: &Cycle, to: &Cycle) -> Change {
        Change {
            profile: to.profile.plus(-1.0, &from.profile),
            log_period: (to.period / from.period).ln(),
            value: self.parameter.map_or(0.0, |(parameter, _)| {
                to.parameters[parameter] - from.parameters[parameter]
            }),
        }
    }
}

impl Change {
    /// A change of the profile alone.
    pub fn of_profile(profile: Profile) -> Self {
        Self {
            profile,
            log_period: 0.0,
            value: 0.0,
        }
    }

    /// A change of the parameter alone.
    pub fn of_value(cycle: &Cycle, value: f64) -> Self {
        Self {
            value,
            ..Self::of_profile(cycle.profile.plus(-1.0, &cycle.profile))
        }
    }

    pub fn scaled(mut self, factor: f64) -> Self {
        self.profile
            .values
            .iter_mut()
            .for_each(|value| *value *= factor);
        self.log_period *= factor;
        self.value *= factor;
        self
    }

    pub fn resampled(&self, mesh: &[f64], origin: f64) -> Self {
        Self {
            profile: self.profile.resampled(mesh, origin),
            ..*self
        }
    }
}

impl Cycle {
    pub fn with_profile(&self, profile: Profile) -> Self {
        Self {
            coordinates: self.coordinates.clone(),
            profile,
            period: self.period,
            parameters: self.parameters.clone(),
        }
    }

    pub fn resampled(&self, mesh: &[f64], origin: f64) -> Self {
        self.with_profile(self.profile.resampled(mesh, origin))
    }

    /// The cycle with each interval of its mesh cut in two.
    pub fn bisected(&self) -> Self {
        self.resampled(&self.profile.subdivided_mesh(|_| 2), 0.0)
    }

    /// The same curve in other coordinates.
    pub fn in_coordinates(&self, coordinates: Coordinates) -> Self {
        let profile = Profile::from_fn(
            self.profile.mesh.clone(),
            coordinates.states.len(),
            |phase| coordinates.components(&self.state(phase)),
        );
        Self {
            coordinates,
            ..self.with_profile(profile)
        }
    }

    /// The model's state at a phase.
    pub fn state(&self, phase: f64) -> Vec<f64> {
        self.coordinates.state(&self.profile.at(phase))
    }

    /// Each state's least value for a `sign` of −1, and its greatest for 1.
    pub fn extremes(&self, sign: f64) -> Vec<f64> {
        let extreme = |c| {
            sign * self
                .profile
                .summits(c, sign)
                .into_iter()
                .fold(f64::NEG_INFINITY, f64::max)
        };
        self.coordinates
            .state(&(0..self.profile.width).map(extreme).collect::<Vec<f64>>())
    }

    /// The size of each component: 1 for a logarithm, unless it spans many decades.
    pub fn units(&self) -> Vec<f64> {
        let size = |c| {
            let [low, high] = self.profile.bounds(c);
            if self.coordinates.is_logarithmic(c) {
                (0.25 * (high - low)).max(1.0)
            } else {
                high.max(-low)
            }
        };
        let sizes: Vec<f64> = (0..self.profile.width).map(size).collect();
        // A component that is zero but for rounding has no size of its own.
        let linear = (0..sizes.len()).filter(|&c| !self.coordinates.is_logarithmic(c));
        let largest = linear.map(|c| sizes[c]).fold(0.0, f64::max);
        let fallback = if largest > 0.0 { largest } else { 1.0 };
        let own = |c: usize| self.coordinates.is_logarithmic(c) || sizes[c] > 1e-14 * largest;
        (0..sizes.len())
            .map(|c| if own(c) { sizes[c] } else { fallback })
            .collect()
    }

    /// The metric for corrections at fixed parameters.
    pub fn metric(&self) -> Metric {
        Metric {
            units: self.units(),
            parameter: None,
        }
    }

    /// The largest range of a component, in its unit.
    pub fn amplitude(&self, units: &[f64]) -> f64 {
        let range = |(c, unit): (usize, &f64)| {
            let [low, high] = self.profile.bounds(c);
            (high - low) / unit
        };
        units.iter().enumerate().map(range).fold(0.0, f64::max)
    }

    /// Whether two converged cycles are one orbit, by their periods and their states' means and bounds.
    pub fn coincides(&self, other: &Self) -> bool {
        if self.coordinates != other.coordinates {
            return self.coordinates.states == other.coordinates.states
                && self.coincides(&other.in_coordinates(self.coordinates.clone()));
        }
        let units = self.units();
        let allowed = 1e-3 * self.amplitude(&units);
        let agrees = |c: usize| {
            let measures = |cycle: &Self| {
                [
                    cycle.profile.mean(c),
                    cycle.profile.summits(c, 1.0)[0],
                    cycle.profile.summits(c, -1.0)[0],
                ]
            };
            measures(self)
                .iter()
                .zip(measures(other))
                .all(|(a, b)| (a - b).abs() <= allowed * units[c])
        };
        (self.period / other.period - 1.0).abs() < 1e-4 && (0..units.len()).all(agrees)
    }

    /// [`Profile::demands`] for an error of `tolerance` relative to each component's range.
    pub fn demands(&self, tolerance: f64) -> Vec<f64> {
        let units = self.units();
        let floor = (1e-2 * self.amplitude(&units)).max(1e-7);
        let allowed = |c: usize| {
            let [low, high] = self.profile.bounds(c);
            let range = (high - low).max(floor * units[c]);
            tolerance
                * if self.coordinates.is_logarithmic(c) {
                    range.min(1.0).max(1e-5 * range)
                } else {
                    range
                }
        };
        self.profile
            .demands(&(0..units.len()).map(allowed).collect::<Vec<f64>>())
    }

    /// The most intervals for which the factorised equations fit in about 100 MB.
    pub fn most_intervals(&self) -> usize {
        (12_000_000 / (DEGREE * self.profile.width).pow(2)).clamp(32, 4096)
    }

    /// A mesh that meets `tolerance` and the phase at which it starts, unless the present one serves.
    ///
    /// It starts where the speed is middling: the direction of the flow there is divided out of
    /// the Floquet multipliers, and is poorly known both near an equilibrium and within a jump.
    pub fn better_mesh(&self, tolerance: f64) -> Option<(Vec<f64>, f64)> {
        let (profile, demands) = (&self.profile, self.demands(tolerance));
        let (units, velocity) = (self.units(), profile.derivative());
        let speed = |i: usize| {
            (0..profile.width)
                .map(|c| velocity.piece(i, c)[0].abs() / units[c])
                .fold(0.0, f64::max)
        };
        let mut by_speed: Vec<usize> = (0..profile.intervals()).collect();
        by_speed.sort_by(|&a, &b| speed(a).total_cmp(&speed(b)));
        let middling = by_speed[by_speed.len() / 2];
        let first = if (0.25..4.0).contains(&(speed(0) / speed(middling))) {
            0
        } else {
            middling
        };
        let mesh = profile.mesh_for(&demands, first, self.most_intervals() / 2);
        let serves = first == 0
            && demands.iter().all(|&demand| demand < 1.15)
            && 3 * mesh.len() > 2 * profile.mesh.len();
        (!serves).then(|| (mesh, profile.mesh[first]))
    }
}
