//! Finding the bifurcations along one arm of the curve.
//!
//! A step is halved until the change in the number of unstable roots is what the roots' rates at
//! both of its ends foretell. So two crossings that undo each other within a step are still seen.

mod events;

use super::curve::{Curve, Node};
use super::roots::Station;
use super::trace::Arm;
use super::{Crossing, End, Sample};
use crate::bracket::zero_between;
use crate::{Error, Result};
use events::Event;
use num_complex::Complex64;

/// Crossings that undo each other within this scaled distance are not resolved.
const RESOLUTION: f64 = 1e-7;

const MOST_STATIONS: usize = 30_000;

/// What lies along an arm, in the order of travel.
pub(super) struct Survey {
    pub samples: Vec<Sample>,
    pub crossings: Vec<Crossing>,
    pub end: End,
}

struct Scan<'a, 'b> {
    curve: &'a mut Curve<'b>,
    samples: Vec<Sample>,
    events: Vec<Event>,
    stations: usize,
}

/// Surveys the part of `arm` that can lie in `range`.
pub(super) fn survey(curve: &mut Curve, arm: Arm, range: [f64; 2]) -> Survey {
    let mut scan = Scan {
        curve,
        samples: Vec::new(),
        events: Vec::new(),
        stations: 0,
    };
    let end = match scan.arm(&arm, range) {
        Ok(()) => arm.end,
        Err(error) => End::Failed(error.to_string()),
    };
    scan.merge_turns();
    let crossings = scan
        .events
        .iter()
        .map(|event| event.crossing(scan.curve))
        .collect();
    Survey {
        samples: scan.samples,
        crossings,
        end,
    }
}

impl Scan<'_, '_> {
    fn arm(&mut self, arm: &Arm, range: [f64; 2]) -> Result<()> {
        let mut last: Option<Station> = None;
        for pair in arm.nodes.windows(2) {
            let (low, high) = (
                pair[0].value().min(pair[1].value()),
                pair[0].value().max(pair[1].value()),
            );
            let turns = (pair[0].advance() > 0.0) != (pair[1].advance() > 0.0);
            if !turns && (high <= range[0] || low >= range[1]) {
                last.take().inspect(|station| self.edge(station, 1.0));
                continue;
            }
            let from = match last {
                Some(station) => station,
                None => self.first_station(&pair[0], range)?,
            };
            let to = match self.station(pair[1].clone(), Some(&from)) {
                Ok(station) => station,
                Err(error) => return self.salvage(&from, &pair[1]).and(Err(error)),
            };
            let known = self.events.len();
            self.step(&from, &to)?;
            if turns && !self.has_folded(&from.node, known) {
                self.turn(&from, &to, known);
            }
            last = Some(to);
        }
        let final_node = &arm.nodes[arm.nodes.len() - 1];
        let last = match last {
            Some(station) => station,
            None if (range[0]..=range[1])
                .contains(&arm.exit.as_ref().unwrap_or(final_node).value()) =>
            {
                let station = self.station(final_node.clone(), None)?;
                self.sample(&station.node, station.unstable());
                station
            }
            None => return Ok(()),
        };
        match &arm.exit {
            Some(exit) => self.exit(&last, exit),
            None if arm.end == End::Range => self.edge(&last, 1.0),
            None => {}
        }
        Ok(())
    }

    /// Surveys what it can of a step at whose far end the roots cannot be had.
    fn salvage(&mut self, from: &Station, to: &Node) -> Result<()> {
        let nearer = (1..10).find_map(|k| {
            let node = self.curve.between(&from.node, to, 0.1f64.powi(k));
            self.station(node, Some(from)).ok()
        });
        nearer.map_or(Ok(()), |station| self.step(from, &station))
    }

    fn first_station(&mut self, node: &Node, range: [f64; 2]) -> Result<Station> {
        let station = self.station(node.clone(), None)?;
        if range.contains(&node.value()) {
            self.edge(&station, -1.0);
        }
        self.sample(node, station.unstable());
        Ok(station)
    }

    fn station(&mut self, node: Node, near: Option<&Station>) -> Result<Station> {
        self.stations += 1;
        if self.stations > MOST_STATIONS {
            return Err(Error::Limit(
                "the characteristic roots move too fast along the branch to be followed".into(),
            ));
        }
        Station::new(self.curve, node, near)?.with_rates(self.curve)
    }

    fn sample(&mut self, node: &Node, unstable: usize) {
        self.samples.push(Sample {
            value: node.value(),
            state: self.curve.state(&node.point),
            unstable,
        });
    }

    fn step(&mut self, from: &Station, to: &Station) -> Result<()> {
        let length = from.node.distance(&to.node.point);
        let (gained, lost) = (
            to.unstable().saturating_sub(from.unstable()),
            from.unstable().saturating_sub(to.unstable()),
        );
        let back = to.node.distance(&from.node.point);
        let is_foretold = from.forecast(1.5 * length) == (gained, lost)
            && to.forecast(-1.5 * back) == (lost, gained);
        if !is_foretold && length > RESOLUTION {
            let node = self.curve.between(&from.node, &to.node, 0.5);
            let middle = self.station(node, Some(from))?;
            self.step(from, &middle)?;
            return self.step(&middle, to);
        }
        let mut count = from.unstable();
        while count != to.unstable() {
            count = self.cross(from, to, count)?;
        }
        self.sample(&to.node, count);
        Ok(())
    }

    /// Locates the next change from `count` unstable roots, and gives the count after it.
    fn cross(&mut self, from: &Station, to: &Station, mut count: usize) -> Result<usize> {
        let goal = to.unstable();
        let place = if goal > count { count } else { count - 1 };
        let pinned = if goal > count {
            to.pinned()
        } else {
            from.pinned()
        };
        // The real part of the root in that place is continuous, even where roots overtake each other.
        let height = |station: &Station| {
            without(&station.roots, &pinned)
                .get(place)
                .map_or(station.floor, |root| root.re)
        };
        let mut best = if height(from).abs() < height(to).abs() {
            from.clone()
        } else {
            to.clone()
        };
        let at = |part: f64| {
            let node = self.curve.between(&from.node, &to.node, part);
            let station = Station::new(self.curve, node, Some(&best))?;
            let value = height(&station);
            if value.abs() < height(&best).abs() {
                best = station;
            }
            Ok::<_, Error>(value)
        };
        let tolerance = 1e-14 / from.node.distance(&to.node.point);
        zero_between(at, (0.0, height(from)), (1.0, height(to)), tolerance)?;
        let miss = height(&best).abs();
        let mut critical = without(&best.roots, &pinned);
        critical.retain(|root| root.re.abs() <= miss + 10.0 * best.margin());
        if critical.is_empty()
            || miss > 1e-5 * from.radius.max(to.radius) + (height(from) - height(to)).abs() * 1e-3
        {
            return Err(Error::NotConverged(format!(
                "the roots jump across the imaginary axis near {}, where the model is not smooth",
                best.node.value()
            )));
        }
        for (omega, size) in by_frequency(&critical) {
            let next = if goal > count {
                goal.min(count + size)
            } else {
                goal.max(count.saturating_sub(size))
            };
            if next != count {
                // At a double zero, the pair splits on the real axis and only one root crosses.
                let is_real = next.abs_diff(count) == 1 && omega < 1e-4 * best.radius;
                let omega = if is_real { 0.0 } else { omega };
                let event = self.event(&best.node, &from.node, omega, [count, next]);
                self.record(event);
            }
            count = next;
        }
        Ok(count)
    }
}

/// `roots` without the one nearest to each of `pinned`.
fn without(roots: &[Complex64], pinned: &[Complex64]) -> Vec<Complex64> {
    let mut rest = roots.to_vec();
    for pin in pinned {
        let distance = |&k: &usize| 1e6 * rest[k].re.abs() + (rest[k].im - pin.im).abs();
        if let Some(nearest) = (0..rest.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            rest.remove(nearest);
        }
    }
    rest
}

/// Each distinct frequency among `roots`, with the number of roots that have it.
fn by_frequency(roots: &[Complex64]) -> Vec<(f64, usize)> {
    let mut groups: Vec<(f64, usize)> = Vec::new();
    for omega in roots.iter().map(|root| root.im.abs()) {
        match groups
            .iter_mut()
            .find(|group| (group.0 - omega).abs() <= 1e-8 * omega)
        {
            Some(group) => group.1 += 1,
            None => groups.push((omega, 1)),
        }
    }
    groups
}
